#include "shear/frame.h"

#include "base/random.h"
#include "number/bounded/interval.h"
#include "number/bounded/range.h"
#include "number/poly/substitute.h"

#include <string.h>

/* Each scene forbids finitely many directions, so this many failures would be a fault of ours. */
enum { MAX_ATTEMPTS = 64, MAX_SHEAR_BITS = 60 };

void agn_frame_init(agn_frame *frame) {
  for (int i = 0; i < 4; i++) {
    fmpq_init(frame->forward + i);
    fmpq_init(frame->backward + i);
  }
  fmpq_init(frame->origin);
  fmpq_init(frame->origin + 1);
  agn_frame_set(frame, 1, 0, 0, 1, 1);
}

void agn_frame_clear(agn_frame *frame) {
  for (int i = 0; i < 4; i++) {
    fmpq_clear(frame->forward + i);
    fmpq_clear(frame->backward + i);
  }
  fmpq_clear(frame->origin);
  fmpq_clear(frame->origin + 1);
}

void agn_frame_complete(agn_frame *frame) {
  const fmpq *forward = frame->forward;
  fmpq_t determinant;
  fmpq_init(determinant);
  fmpq_mul(determinant, forward, forward + 3);
  fmpq_submul(determinant, forward + 1, forward + 2);
  frame->is_identity = true;
  for (int i = 0; i < 4; i++) {
    bool is_diagonal = i % 3 == 0;
    fmpq_div(frame->backward + i, forward + (is_diagonal ? 3 - i : i), determinant);
    if (!is_diagonal)
      fmpq_neg(frame->backward + i, frame->backward + i);
    frame->backward_range[i] = agn_fmpq_range(frame->backward + i);
    frame->is_identity &= is_diagonal ? fmpq_is_one(forward + i) : fmpq_is_zero(forward + i);
  }
  for (int i = 0; i < 2; i++) {
    frame->origin_range[i] = agn_fmpq_range(frame->origin + i);
    frame->is_identity &= fmpq_is_zero(frame->origin + i);
  }
  fmpq_clear(determinant);
}

void agn_frame_set(agn_frame *frame, slong a, slong b, slong c, slong d, slong denominator) {
  const slong entries[4] = {a, b, c, d};
  for (int i = 0; i < 4; i++)
    fmpq_set_si(frame->forward + i, entries[i], (ulong)denominator);
  fmpq_zero(frame->origin);
  fmpq_zero(frame->origin + 1);
  agn_frame_complete(frame);
}

static void apply(fmpq_t x, fmpq_t y, const fmpq *matrix) {
  fmpq_t image;
  fmpq_init(image);
  fmpq_mul(image, matrix, x);
  fmpq_addmul(image, matrix + 1, y);
  fmpq_mul(y, matrix + 3, y);
  fmpq_addmul(y, matrix + 2, x);
  fmpq_swap(x, image);
  fmpq_clear(image);
}

void agn_frame_prepend(agn_frame *frame, const agn_frame *first) {
  const fmpq *m = first->forward, transposed[4] = {m[0], m[2], m[1], m[3]};
  apply(frame->forward, frame->forward + 1, transposed);
  apply(frame->forward + 2, frame->forward + 3, transposed);
  fmpq_set(frame->origin, first->origin);
  fmpq_set(frame->origin + 1, first->origin + 1);
  agn_frame_complete(frame);
}

/* 1/4 < |r| < 1 keeps the scene well conditioned, and a power of two below keeps r a double. */
void agn_frame_set_shear(agn_frame *frame, uint64_t seed, unsigned attempt) {
  uint64_t random = agn_mix(seed) + attempt;
  slong denominator = WORD(1) << FLINT_MIN(1 + 3 * (slong)attempt, MAX_SHEAR_BITS);
  slong numerator = attempt ? agn_random_between(&random, denominator / 4, denominator - 1) | 1 : 0;
  agn_frame_set(frame, denominator, agn_random(&random) & 1 ? numerator : -numerator, 0, denominator,
                denominator);
}

void agn_frame_set_shear_of(agn_frame *frame, const agn_run *run, unsigned attempt) {
  static const slong small[][2] = {{1, 1},  {-1, 1}, {2, 1},  {-2, 1}, {1, 2},
                                   {-1, 2}, {3, 1},  {-3, 1}, {1, 3},  {-1, 3}};
  unsigned count = run->explanation ? sizeof small / sizeof *small : 0;
  if (attempt && attempt <= count)
    agn_frame_set(frame, small[attempt - 1][1], small[attempt - 1][0], 0, small[attempt - 1][1],
                  small[attempt - 1][1]);
  else
    agn_frame_set_shear(frame, run->options.seed, attempt ? attempt - count : 0);
}

/* f after the map p -> matrix * p + shift. */
static void substitute(agn_poly2 *out, const agn_poly2 *f, const fmpq *matrix, const fmpq *shift,
                       const agn_field *field) {
  agn_poly2_substitute(out, f, (const fmpq[]){matrix[0], matrix[1], shift[0]},
                       (const fmpq[]){matrix[2], matrix[3], shift[1]}, field);
  agn_poly2_remove_content(out);
}

void agn_frame_curve_to_working(agn_poly2 *out, const agn_poly2 *f, const agn_frame *frame,
                                const agn_field *field) {
  if (frame->is_identity)
    agn_poly2_set(out, f);
  else
    substitute(out, f, frame->backward, frame->origin, field);
}

void agn_frame_curve_to_user(agn_poly2 *out, const agn_poly2 *f, const agn_frame *frame,
                             const agn_field *field) {
  if (frame->is_identity) {
    agn_poly2_set(out, f);
    return;
  }
  fmpq shift[2] = {{0, 1}, {0, 1}};
  agn_frame_point_to_working(shift, shift + 1, frame);
  substitute(out, f, frame->forward, shift, field);
  fmpq_clear(shift);
  fmpq_clear(shift + 1);
}

void agn_frame_point_to_working(fmpq_t x, fmpq_t y, const agn_frame *frame) {
  if (frame->is_identity)
    return;
  fmpq_sub(x, x, frame->origin);
  fmpq_sub(y, y, frame->origin + 1);
  apply(x, y, frame->forward);
}

void agn_frame_point_to_user(fmpq_t x, fmpq_t y, const agn_frame *frame) {
  if (frame->is_identity)
    return;
  apply(x, y, frame->backward);
  fmpq_add(x, x, frame->origin);
  fmpq_add(y, y, frame->origin + 1);
}

void agn_frame_field_point_to_working(agn_field_point *point, const agn_frame *frame) {
  if (frame->is_identity)
    return;
  // The linear part acts on each power of t alone, and the origin on the rational part.
  slong length = FLINT_MAX(1, FLINT_MAX(point->x->length, point->y->length));
  fmpq *xy = _fmpq_vec_init(2 * length);
  fmpz *integers = _fmpz_vec_init(2 * length);
  for (slong k = 0; k < 2 * length; k++) {
    fmpz_poly_get_coeff_fmpz(integers + k, k % 2 ? point->y : point->x, k / 2);
    fmpq_set_fmpz_frac(xy + k, integers + k, point->denominator);
  }
  agn_frame_point_to_working(xy, xy + 1, frame);
  for (slong k = 1; k < length; k++)
    apply(xy + 2 * k, xy + 2 * k + 1, frame->forward);
  _fmpq_vec_get_fmpz_vec_fmpz(integers, point->denominator, xy, 2 * length);
  for (slong k = 0; k < 2 * length; k++)
    fmpz_poly_set_coeff_fmpz(k % 2 ? point->y : point->x, k / 2, integers + k);
  agn_field_point_normalise(point);
  _fmpq_vec_clear(xy, 2 * length);
  _fmpz_vec_clear(integers, 2 * length);
}

void agn_frame_intervals_to_user(mpfi_t x, mpfi_t y, const agn_frame *frame) {
  if (frame->is_identity)
    return;
  mpfi_ptr terms = agn_intervals_new(4, FLINT_MAX(mpfi_get_prec(x), mpfi_get_prec(y)));
  for (int i = 0; i < 4; i++) {
    agn_interval_set_fmpq(terms + i, frame->backward + i);
    mpfi_mul(terms + i, terms + i, i % 2 ? y : x);
  }
  for (ptrdiff_t i = 0; i < 2; i++) {
    mpfi_ptr row = terms + 2 * i;
    mpfi_add(row, row, row + 1);
    agn_interval_set_fmpq(row + 1, frame->origin + i);
    mpfi_add(i ? y : x, row, row + 1);
  }
  agn_intervals_free(terms, 4);
}

static bool is_exactly(agn_range range, double value) {
  return range.lo == value && range.hi == value;
}

static agn_range times(agn_range factor, agn_range range) {
  return is_exactly(factor, 0) ? factor : is_exactly(factor, 1) ? range : agn_range_mul(factor, range);
}

static agn_range plus(agn_range a, agn_range b) {
  return is_exactly(a, 0) ? b : is_exactly(b, 0) ? a : agn_range_add(a, b);
}

static agn_range combine(const agn_range *row, agn_box box, agn_range origin) {
  return agn_range_meet(AGN_WHOLE_LINE, plus(plus(times(row[0], box.x), times(row[1], box.y)), origin));
}

agn_box agn_frame_box_to_user(agn_box box, const agn_frame *frame) {
  if (frame->is_identity)
    return box;
  return (agn_box){combine(frame->backward_range, box, frame->origin_range[0]),
                   combine(frame->backward_range + 2, box, frame->origin_range[1])};
}

/* The first failure is told where it arises, under the heading of its abscissa if that is still bare. The
 * story of each further one, from `start` on, shrinks to a line. */
static void explain_obstacle(agn_text *story, const char *obstacle, size_t start, bool is_first) {
  bool is_bare = story->count > start + 1 && !strcmp(story->at + story->count - 2, ":\n");
  if (!is_first)
    story->count = start;
  agn_text_printf(story,
                  !is_first ? "The next shear will not do either: %s.\n\n"
                  : is_bare ? "  These coordinates will not do: %s. Shear, and start again.\n\n"
                            : "These coordinates will not do: %s. Shear, and start again.\n\n",
                  obstacle);
}

bool agn_try_frames(agn_run *run, void (*attempt)(void *context, unsigned number), void *context) {
  for (unsigned tried = 0; tried < MAX_ATTEMPTS; tried++) {
    size_t start = run->explanation ? run->explanation->count : 0;
    attempt(context, run->options.first_shear + tried);
    if (run->fate.status != AGN_OK || !run->frames.obstacle)
      return run->fate.status == AGN_OK;
    if (run->explanation)
      explain_obstacle(run->explanation, run->frames.obstacle, start, !tried);
    agn_run_count(run, AGN_COUNT_SHEARS, 1);
    run->frames.obstacle = NULL;
  }
  return agn_run_fail(run, AGN_FAILED, (agn_position){0},
                      "internal error: no generic coordinates were found");
}

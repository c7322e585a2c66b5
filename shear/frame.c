#include "shear/frame.h"

#include "base/random.h"
#include "number/bounded/interval.h"
#include "number/bounded/range.h"

/* Each scene forbids finitely many directions, so this many failures would be a fault of ours. */
enum { MAX_ATTEMPTS = 64, MAX_SHEAR_BITS = 60 };

void agn_frame_init(agn_frame *frame) {
  for (int i = 0; i < 4; i++) {
    fmpq_init(frame->forward + i);
    fmpq_init(frame->backward + i);
  }
  agn_frame_set(frame, 1, 0, 0, 1, 1);
}

void agn_frame_clear(agn_frame *frame) {
  for (int i = 0; i < 4; i++) {
    fmpq_clear(frame->forward + i);
    fmpq_clear(frame->backward + i);
  }
}

void agn_frame_set(agn_frame *frame, slong a, slong b, slong c, slong d, slong denominator) {
  const slong entries[4] = {a, b, c, d}, adjugate[4] = {d, -b, -c, a};
  fmpq_t determinant;
  fmpq_init(determinant);
  for (int i = 0; i < 4; i++) {
    fmpq_set_si(frame->forward + i, entries[i], (ulong)denominator);
    fmpq_set_si(frame->backward + i, adjugate[i], (ulong)denominator);
  }
  fmpq_mul(determinant, frame->forward, frame->forward + 3);
  fmpq_submul(determinant, frame->forward + 1, frame->forward + 2);
  for (int i = 0; i < 4; i++) {
    fmpq_div(frame->backward + i, frame->backward + i, determinant);
    frame->backward_range[i] = agn_fmpq_range(frame->backward + i);
  }
  frame->is_identity = a == denominator && d == denominator && !b && !c;
  fmpq_clear(determinant);
}

/* 1/4 < |r| < 1 keeps the scene well conditioned, and a power of two below keeps r a double. */
void agn_frame_set_shear(agn_frame *frame, uint64_t seed, unsigned attempt) {
  uint64_t random = agn_mix(seed) + attempt;
  slong denominator = WORD(1) << FLINT_MIN(1 + 3 * (slong)attempt, MAX_SHEAR_BITS);
  slong numerator = attempt ? agn_random_between(&random, denominator / 4, denominator - 1) | 1 : 0;
  agn_frame_set(frame, denominator, agn_random(&random) & 1 ? numerator : -numerator, 0, denominator,
                denominator);
}

/* f after the linear map `matrix`. */
static void substitute(agn_poly2 *out, const agn_poly2 *f, const fmpq *matrix, const agn_field *field) {
  agn_poly2 rows[2] = {{0}, {0}};
  fmpz_t common, entry;
  fmpz_init_set_ui(common, 1);
  fmpz_init(entry);
  for (int i = 0; i < 4; i++)
    fmpz_lcm(common, common, fmpq_denref(matrix + i));
  for (int i = 0; i < 4; i++) {
    fmpz_divexact(entry, common, fmpq_denref(matrix + i));
    fmpz_mul(entry, entry, fmpq_numref(matrix + i));
    agn_poly2_set_term(rows + i / 2, i % 2 ? 0 : field->degree, i % 2, entry);
  }
  agn_poly2_compose(out, f, rows, rows + 1, common, field);
  agn_poly2_clear(rows);
  agn_poly2_clear(rows + 1);
  fmpz_clear(common);
  fmpz_clear(entry);
}

void agn_frame_curve_to_working(agn_poly2 *out, const agn_poly2 *f, const agn_frame *frame,
                                const agn_field *field) {
  if (frame->is_identity)
    agn_poly2_set(out, f);
  else
    substitute(out, f, frame->backward, field);
}

void agn_frame_curve_to_user(agn_poly2 *out, const agn_poly2 *f, const agn_frame *frame,
                             const agn_field *field) {
  if (frame->is_identity)
    agn_poly2_set(out, f);
  else
    substitute(out, f, frame->forward, field);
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

void agn_frame_point_to_working(fmpq_t x, fmpq_t y, const agn_frame *frame) {
  if (!frame->is_identity)
    apply(x, y, frame->forward);
}

void agn_frame_point_to_user(fmpq_t x, fmpq_t y, const agn_frame *frame) {
  if (!frame->is_identity)
    apply(x, y, frame->backward);
}

void agn_frame_field_point_to_working(agn_field_point *point, const agn_frame *frame) {
  if (frame->is_identity)
    return;
  fmpz_t common;
  fmpq_t x, y;
  fmpz_init_set_ui(common, 1);
  fmpq_init(x);
  fmpq_init(y);
  for (int i = 0; i < 4; i++)
    fmpz_lcm(common, common, fmpq_denref(frame->forward + i));
  // The map is linear, so it acts on each power of t alone; scaling first keeps the images integral.
  for (slong k = FLINT_MAX(point->x->length, point->y->length); k-- > 0;) {
    fmpz_poly_get_coeff_fmpz(fmpq_numref(x), point->x, k);
    fmpz_poly_get_coeff_fmpz(fmpq_numref(y), point->y, k);
    fmpq_mul_fmpz(x, x, common);
    fmpq_mul_fmpz(y, y, common);
    apply(x, y, frame->forward);
    fmpz_poly_set_coeff_fmpz(point->x, k, fmpq_numref(x));
    fmpz_poly_set_coeff_fmpz(point->y, k, fmpq_numref(y));
  }
  fmpz_mul(point->denominator, point->denominator, common);
  agn_field_point_normalise(point);
  fmpz_clear(common);
  fmpq_clear(x);
  fmpq_clear(y);
}

void agn_frame_intervals_to_user(mpfi_t x, mpfi_t y, const agn_frame *frame) {
  if (frame->is_identity)
    return;
  mpfi_ptr terms = agn_intervals_new(4, FLINT_MAX(mpfi_get_prec(x), mpfi_get_prec(y)));
  for (int i = 0; i < 4; i++) {
    agn_interval_set_fmpq(terms + i, frame->backward + i);
    mpfi_mul(terms + i, terms + i, i % 2 ? y : x);
  }
  mpfi_add(x, terms, terms + 1);
  mpfi_add(y, terms + 2, terms + 3);
  agn_intervals_free(terms, 4);
}

static agn_range combine(const agn_range *row, agn_box box) {
  if (row[0].lo == 0 && row[0].hi == 0 && row[1].lo == 1 && row[1].hi == 1)
    return box.y;
  return agn_range_meet(AGN_WHOLE_LINE,
                        agn_range_add(agn_range_mul(row[0], box.x), agn_range_mul(row[1], box.y)));
}

agn_box agn_frame_box_to_user(agn_box box, const agn_frame *frame) {
  if (frame->is_identity)
    return box;
  return (agn_box){combine(frame->backward_range, box), combine(frame->backward_range + 2, box)};
}

bool agn_try_frames(agn_run *run, void (*attempt)(void *context, unsigned number), void *context) {
  for (unsigned tried = 0; tried < MAX_ATTEMPTS; tried++) {
    attempt(context, run->options.first_shear + tried);
    if (run->fate.status != AGN_OK || !run->frames.obstacle)
      return run->fate.status == AGN_OK;
    if (run->explanation)
      agn_text_printf(run->explanation, "\nThese coordinates will not do: %s. Shear, and start again.\n\n",
                      run->frames.obstacle);
    agn_run_count(run, AGN_COUNT_SHEARS, 1);
    run->frames.obstacle = NULL;
  }
  return agn_run_fail(run, AGN_FAILED, (agn_position){0},
                      "internal error: no generic coordinates were found");
}

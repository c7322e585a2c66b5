/* Doubles lose a drawing that is far away, tiny, huge or squeezed. A sample of its control points shows that,
 * and gives a frame that centres and rounds it. Any frame is right, so nothing here needs a proof. */
#include "arrange/outline/state.h"
#include "number/bounded/interval.h"
#include "scene/affine.h"
#include "scene/motion.h"

/* A drawing is left as it is while it loses at most HARMLESS_BITS, and is within 2^ORDINARY_SIZE of 1. */
enum { SAMPLED_ITEMS = 24, HARMLESS_BITS = 10, ORDINARY_SIZE = 60, MAX_PRECISION = 1 << 13 };

/* The second moments about the first point, which is (X, Y). y - SLOPE x has the moment REST. */
enum { X, Y, XX, XY, YY, SLOPE, REST, NUM_MOMENTS };

static void add_sample(arb_ptr m, size_t *count, const agn_shape *shape, slong precision) {
  arb_ptr matrix = _arb_vec_init(10), given = matrix + 6, p = matrix + 8;
  arb_one(matrix);
  arb_one(matrix + 3);
  for (; shape->parts.count; shape = shape->parts.at)
    if (agn_shape_is_motion(shape))
      agn_affine_prepend(matrix, shape, precision);
  bool has_points = shape->kind == AGN_SHAPE_SEGMENT || shape->kind == AGN_SHAPE_BEZIER;
  for (size_t i = 0; has_points && i < shape->num_numbers; i += 2) {
    arb_set_fmpq(given, shape->numbers + i, precision);
    arb_set_fmpq(given + 1, shape->numbers + i + 1, precision);
    agn_affine_apply(p, p + 1, matrix, given, true, precision);
    if (!(*count)++)
      _arb_vec_set(m + X, p, 2);
    _arb_vec_sub(p, p, m + X, 2, precision);
    for (int k = 0; k < 3; k++)
      arb_addmul(m + XX + k, p + k / 2, p + (k > 0), precision);
  }
  _arb_vec_clear(matrix, 10);
}

/* False if the sample lies on a line, as far as this precision tells. */
static bool find_moments(arb_ptr m, const agn_scene *scene, slong precision) {
  size_t count = 0;
  _arb_vec_zero(m, NUM_MOMENTS);
  for (size_t i = 0; i < scene->items.count; i += scene->items.count / SAMPLED_ITEMS + 1)
    add_sample(m, &count, &scene->items.at[i]->shape, precision);
  arb_div(m + SLOPE, m + XY, m + XX, precision);
  arb_set(m + REST, m + YY);
  arb_submul(m + REST, m + SLOPE, m + XY, precision);
  return arb_is_positive(m + REST) && arb_rel_accuracy_bits(m + REST) > 32;
}

static slong size_of(const arb_t value) {
  return arf_is_zero(arb_midref(value)) ? -WORD(1 << 28) : arf_abs_bound_lt_2exp_si(arb_midref(value));
}

/* The nearest multiple of 2^unit. */
static void round_to(fmpq_t out, arb_t value, slong unit) {
  arb_mul_2exp_si(value, value, -unit);
  arf_get_fmpz(fmpq_numref(out), arb_midref(value), ARF_RND_NEAR);
  fmpz_one(fmpq_denref(out));
  agn_fmpq_scale(out, unit);
}

/* (x, y) goes to (x / 2^width, (y - slope x) / 2^height), counted from the first point. */
static void set_frame(agn_frame *frame, arb_ptr m, slong width, slong height) {
  round_to(frame->origin, m + X, width - 2);
  round_to(frame->forward + 2, m + SLOPE, height - width - 2);
  // The origin follows the slope, since x is rounded more coarsely than y may need.
  arb_t moved;
  arb_init(moved);
  arb_mul_2exp_si(m + X, m + X, width - 2);
  arb_set_fmpq(moved, frame->origin, MAX_PRECISION);
  arb_sub(moved, moved, m + X, MAX_PRECISION);
  arb_mul_2exp_si(m + SLOPE, m + SLOPE, height - width - 2);
  arb_addmul(m + Y, moved, m + SLOPE, MAX_PRECISION);
  arb_clear(moved);
  round_to(frame->origin + 1, m + Y, height - 2);
  fmpq_neg(frame->forward + 2, frame->forward + 2);
  for (int i = 0; i < 4; i++) {
    slong size = i < 2 ? width : height;
    (size < 0 ? fmpq_mul_2exp : fmpq_div_2exp)(frame->forward + i, frame->forward + i,
                                               (ulong)FLINT_ABS(size));
  }
  agn_frame_complete(frame);
}

void agn_outline_adapt_frame(agn_outlines *e, const agn_scene *scene) {
  arb_ptr m = _arb_vec_init(NUM_MOMENTS);
  bool found = false;
  for (slong precision = 128; !found && precision <= MAX_PRECISION; precision *= 8)
    found = find_moments(m, scene, precision);
  slong width = found ? size_of(m + XX) / 2 : 0, height = found ? size_of(m + REST) / 2 : 0;
  slong largest =
      found ? AGN_MAX(AGN_MAX(size_of(m + X), size_of(m + Y)), AGN_MAX(width, size_of(m + YY) / 2)) : 0;
  slong lost = largest - AGN_MIN(width, height);
  if (lost > HARMLESS_BITS || FLINT_ABS(largest) > ORDINARY_SIZE) {
    agn_frame rounding;
    agn_frame_init(&rounding);
    set_frame(&rounding, m, width, height);
    agn_frame_prepend(&e->base.frame, &rounding);
    agn_frame_prepend(&e->exact->frame, &rounding);
    agn_frame_clear(&rounding);
    e->lost_bits = lost + 1;
  }
  _arb_vec_clear(m, NUM_MOMENTS);
}

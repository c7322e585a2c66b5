#include "scene/motion.h"

#include "number/bounded/interval.h"
#include "number/field/join.h"
#include "number/field/turn.h"

/* `m` is a b c d e f, as in AGN_SHAPE_AFFINE, over the map's denominator. */
static void set_rows(agn_affine *map, const fmpz_poly_struct *m, const agn_field *field) {
  for (int i = 0; i < 2; i++)
    agn_poly2_set_line(map->row + i, m + i, m + 2 + i, m + 4 + i, field);
}

/* The adjugate, over the determinant. `out` is zero. */
static void invert(fmpz_poly_struct *out, fmpz_t denominator, const fmpz_poly_struct *m, const fmpz_t scale,
                   const agn_field *field) {
  static const int adjugate[4] = {3, 1, 2, 0};
  fmpz_poly_t inverse, term;
  fmpz_poly_init(inverse);
  fmpz_poly_init(term);
  agn_poly_mul(inverse, m, m + 3, field);
  agn_poly_mul(term, m + 1, m + 2, field);
  fmpz_poly_sub(term, inverse, term);
  agn_field_invert(inverse, denominator, term, field);
  for (int i = 0; i < 4; i++) {
    agn_poly_mul(out + i, m + adjugate[i], inverse, field);
    if (adjugate[i] == i)
      fmpz_poly_neg(out + i, out + i);
    agn_poly_mul(term, out + i, m + 4 + i / 2, field);
    fmpz_poly_sub(out + 4 + i % 2, out + 4 + i % 2, term);
    fmpz_poly_scalar_mul_fmpz(out + i, out + i, scale);
  }
  fmpz_poly_clear(inverse);
  fmpz_poly_clear(term);
}

static void set_affine(agn_motion *motion, const agn_shape *shape) {
  fmpz_poly_struct m[12] = {{0}};
  agn_cleared given;
  agn_embedding embedding;
  agn_cleared_init(&given, shape);
  agn_embedding_init(&embedding, agn_shape_field(shape), motion->field);
  fmpz *scale = motion->forward.denominator;
  fmpz_mul(scale, given.denominator, embedding.denominator);
  fmpz_poly_set_fmpz(m, scale);
  fmpz_poly_set_fmpz(m + 3, scale);
  for (size_t i = 0; i < given.count; i++)
    agn_embed_poly(m + 6 - given.count + i, given.at + i, &embedding);
  invert(m + 6, motion->inverse.denominator, m, scale, motion->field);
  set_rows(&motion->forward, m, motion->field);
  set_rows(&motion->inverse, m + 6, motion->field);
  for (int i = 0; i < 12; i++)
    fmpz_poly_clear(m + i);
  agn_cleared_clear(&given);
  agn_embedding_clear(&embedding);
}

static void set_rotation(agn_motion *motion, const fmpq_t degrees) {
  const fmpz_poly_struct zero = {0};
  fmpz_poly_t cosine, sine;
  fmpz_poly_init(cosine);
  fmpz_poly_init(sine);
  agn_field_rotation(cosine, sine, motion->forward.denominator, degrees, motion->field);
  agn_poly2_set_line(motion->forward.row + 1, sine, cosine, &zero, motion->field);
  agn_poly2_set_line(motion->inverse.row, cosine, sine, &zero, motion->field);
  fmpz_poly_neg(sine, sine);
  agn_poly2_set_line(motion->forward.row, cosine, sine, &zero, motion->field);
  agn_poly2_set_line(motion->inverse.row + 1, sine, cosine, &zero, motion->field);
  fmpz_set(motion->inverse.denominator, motion->forward.denominator);
  fmpz_poly_clear(cosine);
  fmpz_poly_clear(sine);
}

void agn_shape_wrap(agn_shape *out, const agn_shape *core, const agn_shape *like) {
  if (!agn_shape_is_motion(like)) {
    agn_shape_copy(out, core);
    return;
  }
  agn_shape motion = *like;
  motion.parts.count = 0;
  agn_shape_copy(out, &motion);
  agn_shape_wrap(AGN_PUSH(out->parts), core, like->parts.at);
}

void agn_motion_init(agn_motion *motion, const agn_shape *shape, const agn_field *field) {
  *motion = (agn_motion){.field = field};
  fmpz_init_set_ui(motion->forward.denominator, 1);
  fmpz_init_set_ui(motion->inverse.denominator, 1);
  if (shape->kind == AGN_SHAPE_ROTATE)
    set_rotation(motion, shape->numbers);
  else
    set_affine(motion, shape);
}

void agn_motion_clear(agn_motion *motion) {
  for (int i = 0; i < 2; i++) {
    agn_poly2_clear(motion->forward.row + i);
    agn_poly2_clear(motion->inverse.row + i);
  }
  fmpz_clear(motion->forward.denominator);
  fmpz_clear(motion->inverse.denominator);
}

void agn_motion_move_curve(agn_poly2 *f, const agn_motion *motion) {
  const agn_affine *back = &motion->inverse;
  if (f->rows)
    agn_poly2_compose(f, f, back->row, back->row + 1, back->denominator, motion->field);
}

void agn_motion_move_point(agn_field_point *point, const agn_motion *motion) {
  const agn_field *field = motion->field;
  fmpz_poly_t image[2], term;
  fmpz_poly_init(term);
  for (int i = 0; i < 2; i++) {
    const agn_poly2 *row = motion->forward.row + i;
    fmpz_poly_init(image[i]);
    agn_poly_evaluate(image[i], row->row, point->x, point->denominator, 1, field);
    if (row->rows > 1) {
      agn_poly_mul(term, row->row + 1, point->y, field);
      fmpz_poly_add(image[i], image[i], term);
    }
  }
  for (int i = 0; i < 2; i++) {
    fmpz_poly_swap(i ? point->y : point->x, image[i]);
    fmpz_poly_clear(image[i]);
  }
  fmpz_mul(point->denominator, point->denominator, motion->forward.denominator);
  agn_field_point_normalise(point);
  fmpz_poly_clear(term);
}

void agn_motions_enclose(mpfi_t x, mpfi_t y, const agn_shape *shape, bool backward, const agn_field *field) {
  if (!agn_shape_is_motion(shape))
    return;
  if (!backward)
    agn_motions_enclose(x, y, shape->parts.at, false, field);
  agn_motion motion;
  agn_motion_init(&motion, shape, field);
  const agn_affine *map = backward ? &motion.inverse : &motion.forward;
  mpfi_ptr t = agn_intervals_new(3, mpfi_get_prec(x));
  for (int axis = 0; axis < 2; axis++)
    agn_poly2_enclose(t + axis, map->row + axis, x, y, field);
  agn_interval_set_fmpz(t + 2, map->denominator);
  mpfi_div(x, t, t + 2);
  mpfi_div(y, t + 1, t + 2);
  agn_intervals_free(t, 3);
  agn_motion_clear(&motion);
  if (backward)
    agn_motions_enclose(x, y, shape->parts.at, true, field);
}

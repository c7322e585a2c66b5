#include "scene/motion.h"

/* `m` is a b c d e f, as in AGN_SHAPE_AFFINE. */
static void set_rational(agn_affine *map, const fmpq *m, const agn_field *field) {
  fmpz_t entry;
  fmpz_init(entry);
  for (int i = 0; i < 6; i++)
    fmpz_lcm(map->denominator, map->denominator, fmpq_denref(m + i));
  for (int i = 0; i < 6; i++) {
    fmpz_divexact(entry, map->denominator, fmpq_denref(m + i));
    fmpz_mul(entry, entry, fmpq_numref(m + i));
    agn_poly2_set_term(map->row + i % 2, i < 2 ? field->degree : 0, i / 2 == 1, entry);
  }
  fmpz_clear(entry);
}

static void invert(fmpq *out, const fmpq *m) {
  static const int adjugate[4] = {3, 1, 2, 0};
  fmpq_t determinant;
  fmpq_init(determinant);
  fmpq_mul(determinant, m, m + 3);
  fmpq_submul(determinant, m + 1, m + 2);
  for (int i = 0; i < 4; i++) {
    fmpq_div(out + i, m + adjugate[i], determinant);
    if (adjugate[i] == i)
      fmpq_neg(out + i, out + i);
    fmpq_submul(out + 4 + i % 2, out + i, m + 4 + i / 2);
  }
  fmpq_clear(determinant);
}

static void set_affine(agn_motion *motion, const agn_shape *shape) {
  fmpq *m = _fmpq_vec_init(12);
  fmpq_one(m);
  fmpq_one(m + 3);
  for (size_t i = 0; i < shape->num_numbers; i++)
    fmpq_set(m + 6 - shape->num_numbers + i, shape->numbers + i);
  invert(m + 6, m);
  set_rational(&motion->forward, m, motion->field);
  set_rational(&motion->inverse, m + 6, motion->field);
  _fmpq_vec_clear(m, 12);
}

static void set_rotation(agn_motion *motion, const fmpq_t degrees) {
  const fmpz_poly_struct zero = {0};
  fmpz_poly_t cosine, sine;
  fmpz_poly_init(cosine);
  fmpz_poly_init(sine);
  agn_field_turn(cosine, sine, degrees, motion->field);
  agn_poly2_set_line(motion->forward.row + 1, sine, cosine, &zero, motion->field);
  agn_poly2_set_line(motion->inverse.row, cosine, sine, &zero, motion->field);
  fmpz_poly_neg(sine, sine);
  agn_poly2_set_line(motion->forward.row, cosine, sine, &zero, motion->field);
  agn_poly2_set_line(motion->inverse.row + 1, sine, cosine, &zero, motion->field);
  fmpz_set_ui(motion->forward.denominator, 2);
  fmpz_set_ui(motion->inverse.denominator, 2);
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

/* From a direction in the working coordinates to the user's, for rim.h. */
#include "arrange/projective/rim.h"

#include <flint/fmpq_vec.h>

/* The user's vector for the working vector (u, v). */
static void vector_to_user(fmpq *out, slong u, const fmpq_t v, const agn_frame *frame) {
  fmpq *origin = _fmpq_vec_init(2);
  fmpq_set_si(out, u, 1);
  fmpq_set(out + 1, v);
  agn_frame_point_to_user(out, out + 1, frame);
  agn_frame_point_to_user(origin, origin + 1, frame);
  for (int axis = 0; axis < 2; axis++)
    fmpq_sub(out + axis, out + axis, origin + axis);
  _fmpq_vec_clear(origin, 2);
}

bool agn_direction_init_along(agn_direction *out, const fmpq *vector, const agn_frame *frame) {
  fmpq *origin = _fmpq_vec_init(4), *step = origin + 2;
  fmpq_set(step, vector);
  fmpq_set(step + 1, vector + 1);
  agn_frame_point_to_working(origin, origin + 1, frame);
  agn_frame_point_to_working(step, step + 1, frame);
  for (int axis = 0; axis < 2; axis++)
    fmpq_sub(step + axis, step + axis, origin + axis);
  *out = (agn_direction){.vertical = fmpq_is_zero(step)};
  agn_real_init(&out->slope);
  bool opposite = fmpq_sgn(step + out->vertical) < 0;
  if (!out->vertical) {
    fmpq_div(step, step + 1, step);
    agn_real_set_fmpq(&out->slope, step);
  }
  _fmpq_vec_clear(origin, 4);
  return opposite;
}

/* The polynomial whose roots are x / y on the user's images of the lines that have p's roots as slopes. */
static void polynomial_to_user(fmpz_poly_t out, const fmpz_poly_t p, const agn_frame *frame,
                               const agn_field *field) {
  slong degree = agn_poly_degree(p, field);
  agn_poly2 lines = {0};
  fmpz_poly_t term;
  fmpz_poly_init(term);
  for (slong j = 0; j <= degree; j++) {
    agn_poly_coefficient(term, p, j, field);
    fmpz_poly_shift_left(agn_poly2_row(&lines, j), term, (degree - j) * field->degree);
  }
  agn_frame_curve_to_user(&lines, &lines, frame, field);
  fmpz_poly_zero(out);
  for (slong j = 0; j < lines.rows; j++) {
    agn_poly_coefficient(term, lines.row + j, degree - j, field);
    fmpz_poly_shift_left(term, term, (degree - j) * field->degree);
    fmpz_poly_add(out, out, term);
  }
  agn_poly2_clear(&lines);
  fmpz_poly_clear(term);
}

/* The user's y is linear in the slope. If it vanishes inside the interval, the slope may be that rational. */
static void settle_horizontal(agn_real *slope, const fmpq *low, const fmpq *high, const agn_field *field) {
  fmpq *zero = _fmpq_vec_init(2), *step = zero + 1;
  fmpq_sub(zero, low + 1, high + 1);
  fmpq_div(zero, low + 1, zero);
  fmpq_sub(step, slope->hi, slope->lo);
  fmpq_mul(zero, zero, step);
  fmpq_add(zero, zero, slope->lo);
  if (!agn_real_compare_fmpq(slope, zero, field))
    agn_real_set_fmpq(slope, zero);
  else
    agn_real_refine(slope, field);
  _fmpq_vec_clear(zero, 2);
}

/* Where y keeps its sign, x / y is monotone in the slope, so it takes an isolating interval to another. */
void agn_heading_init(agn_heading *out, agn_direction *direction, const agn_map *affine) {
  const agn_frame *frame = agn_map_frame(affine);
  const agn_field *field = agn_map_field(affine);
  const fmpq one = {1, 1};
  agn_real *slope = &direction->slope;
  fmpq *low = _fmpq_vec_init(4), *high = low + 2;
  while (true) {
    vector_to_user(low, !direction->vertical, direction->vertical ? &one : slope->lo, frame);
    vector_to_user(high, !direction->vertical, direction->vertical ? &one : slope->hi, frame);
    if (fmpq_sgn(low + 1) == fmpq_sgn(high + 1))
      break;
    settle_horizontal(slope, low, high, field);
  }
  agn_real_init(&out->x);
  out->horizontal = fmpq_is_zero(low + 1);
  if (out->horizontal) {
    agn_real_set_fmpq(&out->x, &one);
  } else {
    fmpq_div(low, low, low + 1);
    fmpq_div(high, high, high + 1);
    int order = fmpq_cmp(low, high);
    if (order) {
      polynomial_to_user(out->x.poly, slope->poly, frame, field);
      agn_real_set_root(&out->x, out->x.poly, order < 0 ? low : high, order < 0 ? high : low, field);
    } else {
      agn_real_set_fmpq(&out->x, low);
    }
  }
  _fmpq_vec_clear(low, 4);
}

/* Threads share the heading, so it is a copy that gets narrowed. */
void agn_heading_enclose(mpfi_t x, mpfi_t y, const agn_heading *heading, const agn_field *field) {
  agn_real *copy = agn_real_new(&heading->x);
  agn_real_enclose(x, copy, field);
  agn_real_free(copy);
  mpfi_set_ui(y, !heading->horizontal);
}

void agn_heading_equations(agn_poly2 *f, agn_poly2 *g, const agn_heading *heading, const agn_field *field) {
  agn_poly2_clear(f);
  agn_poly2_clear(g);
  if (agn_real_is_rational(&heading->x)) {
    agn_poly2_set_term(f, 0, 0, fmpq_numref(heading->x.lo));
    agn_poly2_neg(f);
    agn_poly2_set_term(f, field->degree, 0, fmpq_denref(heading->x.lo));
  } else {
    fmpz_poly_set(agn_poly2_row(f, 0), heading->x.poly);
  }
  fmpz_poly_one(agn_poly2_row(g, 1));
  fmpz_poly_set_si(g->row, heading->horizontal ? 0 : -1);
}

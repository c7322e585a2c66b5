/* The rules for degenerate shapes, which hold in every format. */
#include "number/poly/elements.h"
#include "scene/kinds/operations.h"

static bool points_equal(const agn_shape *shape, size_t p, size_t q) {
  bool equal = true;
  for (size_t i = 2 * p, k = 2 * q; i < 2 * p + 2; i++, k++)
    equal &= shape->field ? fmpq_poly_equal(shape->elements + i, shape->elements + k)
                          : fmpq_equal(shape->numbers + i, shape->numbers + k);
  return equal;
}

static void shrink_to_point(agn_shape *shape) {
  agn_shape_truncate(shape, 2);
  shape->kind = AGN_SHAPE_POINT;
}

const char *agn_settle_nothing(agn_shape *shape) {
  (void)shape;
  return NULL;
}

const char *agn_settle_curve(agn_shape *shape) {
  if (shape->field && agn_poly2_make_rational(&shape->polynomial, shape->field)) {
    agn_poly2_to_rational(&shape->polynomial, &shape->polynomial, shape->field);
    agn_field_release(shape->field);
    shape->field = NULL;
  }
  return NULL;
}

const char *agn_settle_points(agn_shape *shape) {
  bool coincide = true;
  for (size_t p = 1; coincide && 2 * p < shape->num_numbers; p++)
    coincide = points_equal(shape, 0, p);
  if (coincide)
    shrink_to_point(shape);
  else if (shape->num_numbers == 4)
    shape->kind = AGN_SHAPE_SEGMENT;
  return NULL;
}

/* Whether the vectors (v[0], v[1]) and (v[2], v[3]) are parallel. Spoils them. */
static bool are_parallel(fmpz_poly_struct *v, const agn_field *field) {
  agn_poly_mul(v, v, v + 3, field);
  agn_poly_mul(v + 1, v + 1, v + 2, field);
  return fmpz_poly_equal(v, v + 1);
}

const char *agn_settle_arc(agn_shape *shape) {
  agn_settle_points(shape);
  if (shape->kind != AGN_SHAPE_ARC)
    return NULL;
  if (points_equal(shape, 0, 2))
    return "the arc ends where it starts, so its points are collinear and fix no circle; "
           "write circle(x, y, r) for a whole circle";
  agn_cleared p;
  agn_cleared_init(&p, shape);
  for (int i = 2; i < 6; i++)
    fmpz_poly_sub(p.at + i, p.at + i, p.at + i % 2);
  bool collinear = are_parallel(p.at + 2, agn_shape_field(shape));
  agn_cleared_clear(&p);
  return collinear ? "the three points of the arc are collinear, so no circle passes through them; "
                     "write segment(x1, y1, x2, y2) instead"
                   : NULL;
}

/* An irrational circle becomes its inequality, which is rational if only the radius is a square root. */
const char *agn_settle_circle(agn_shape *shape) {
  int sign = shape->field ? agn_field_sign(shape->elements[2].coeffs, shape->elements[2].length, shape->field)
                          : fmpq_sgn(shape->numbers + 2);
  if (!sign) {
    shrink_to_point(shape);
  } else if (sign > 0 && shape->field) {
    agn_circle_polynomial(&shape->polynomial, shape);
    agn_shape_truncate(shape, 0);
    shape->kind = AGN_SHAPE_CURVE;
    shape->relation = AGN_LESS_EQUAL;
    agn_settle_curve(shape);
  }
  return sign < 0 ? "the radius is negative" : NULL;
}

const char *agn_settle_affine(agn_shape *shape) {
  agn_cleared m;
  agn_cleared_init(&m, shape);
  bool singular = are_parallel(m.at, agn_shape_field(shape));
  agn_cleared_clear(&m);
  return singular ? "the transformation is singular: it flattens the plane" : NULL;
}

#include "scene/extent.h"

#include "number/bounded/decimal.h"
#include "scene/affine.h"
#include "scene/motion.h"
#include "scene/strokes.h"

enum { PRECISION = 256, DIGITS = 19 };

/* The least x and y, and then the greatest. */
typedef struct {
  arb_ptr at;
  bool is_empty;
} extent;

static void include(extent *e, int axis, const arb_t value) {
  arb_min(e->at + axis, e->at + axis, value, PRECISION);
  arb_max(e->at + 2 + axis, e->at + 2 + axis, value, PRECISION);
}

static void include_point(extent *e, arb_srcptr xy) {
  for (int i = 0; i < 4 && e->is_empty; i++)
    arb_set(e->at + i, xy + i % 2);
  e->is_empty = false;
  include(e, 0, xy);
  include(e, 1, xy + 1);
}

static void place(arb_ptr out, arb_srcptr matrix, const fmpq *xy) {
  arb_ptr given = _arb_vec_init(2);
  arb_set_fmpq(given, xy, PRECISION);
  arb_set_fmpq(given + 1, xy + 1, PRECISION);
  agn_affine_apply(out, out + 1, matrix, given, true, PRECISION);
  _arb_vec_clear(given, 2);
}

/* c[0], c[2], c[4] and c[6] are a cubic's control values. Its derivative a t^2 + 2 b t + d has the roots
 * q / a and d / q, for q = -b -+ sqrt(b^2 - a d). Any parameter in [0, 1] is harmless, and all stand in for a
 * doubt. */
static void include_turns(extent *e, int axis, arb_srcptr c) {
  arb_ptr d = _arb_vec_init(9), b = d + 1, a = d + 2, root = d + 3, t = d + 4, rest = d + 5, range = d + 6,
          value = d + 7, quotient = d + 8;
  for (int i = 0; i < 3; i++)
    arb_sub(d + i, c + 2 * (size_t)i + 2, c + 2 * (size_t)i, PRECISION);
  arb_sub(a, a, b, PRECISION);
  arb_sub(b, b, d, PRECISION);
  arb_sub(a, a, b, PRECISION);
  arb_sqr(root, b, PRECISION);
  arb_submul(root, a, d, PRECISION);
  arb_sqrtpos(root, root, PRECISION);
  arb_unit_interval(range);
  (arf_sgn(arb_midref(b)) < 0 ? arb_sub : arb_add)(quotient, b, root, PRECISION);
  arb_neg(quotient, quotient);
  for (int k = 0; k < 2; k++) {
    arb_mul(t, range, k ? quotient : a, PRECISION);
    if (!arb_overlaps(t, k ? d : quotient))
      continue;
    arb_div(t, k ? d : quotient, k ? quotient : a, PRECISION);
    if (!arb_is_finite(t) || !arb_intersection(t, t, range, PRECISION))
      arb_set(t, range);
    // c[0] + t (3 d + t (3 b + t a))
    arb_mul(rest, a, t, PRECISION);
    arb_addmul_ui(rest, b, 3, PRECISION);
    arb_mul(rest, rest, t, PRECISION);
    arb_addmul_ui(rest, d, 3, PRECISION);
    arb_set(value, c);
    arb_addmul(value, rest, t, PRECISION);
    include(e, axis, value);
  }
  _arb_vec_clear(d, 9);
}

static bool is_inside(const extent *e, int axis, const arb_t value) {
  return arb_ge(value, e->at + axis) && arb_le(value, e->at + 2 + axis);
}

/* A point, a segment, or a Bezier curve of degree 2 or 3. */
static void include_bezier(extent *e, const agn_shape *shape, arb_srcptr matrix) {
  size_t last = shape->num_numbers - 2;
  arb_ptr c = _arb_vec_init(8);
  for (size_t i = 0; i < 4; i++)
    place(c + 2 * i, matrix,
          shape->numbers + (i == 3                ? last
                            : i == 2 && last == 4 ? 2
                                                  : AGN_MIN(2 * i, last)));
  include_point(e, c);
  include_point(e, c + 6);
  for (int axis = 0; axis < 2 && last > 2; axis++) {
    if (is_inside(e, axis, c + 2 + axis) && is_inside(e, axis, c + 4 + axis))
      continue;
    for (int i = 2 + axis; i < 6 && last == 4; i += 2) {
      arb_mul_2exp_si(c + i, c + i, 1);
      arb_add(c + i, c + i, c + axis + (i < 4 ? 0 : 6), PRECISION);
      arb_div_ui(c + i, c + i, 3, PRECISION);
    }
    include_turns(e, axis, c + axis);
  }
  _arb_vec_clear(c, 8);
}

enum { XX, XY, YY, X, Y, ONE, NUM_TERMS };

static void enclose_terms(arb_ptr out, const agn_poly2 *f) {
  static const int powers[NUM_TERMS][2] = {{2, 0}, {1, 1}, {0, 2}, {1, 0}, {0, 1}, {0, 0}};
  for (int i = 0; i < NUM_TERMS; i++)
    if (powers[i][1] < f->rows && powers[i][0] < f->row[powers[i][1]].length)
      arb_set_fmpz(out + i, f->row[powers[i][1]].coeffs + powers[i][0]);
}

/* The vector v at which the quadratic terms have the gradient (p, q). */
static void solve_gradient(arb_ptr v, arb_srcptr c, const arb_t p, const arb_t q) {
  arb_t determinant;
  arb_init(determinant);
  arb_mul(determinant, c + XX, c + YY, PRECISION);
  arb_mul_2exp_si(determinant, determinant, 2);
  arb_submul(determinant, c + XY, c + XY, PRECISION);
  for (int i = 0; i < 2; i++) {
    arb_mul(v + i, c + (i ? XX : YY), i ? q : p, PRECISION);
    arb_mul_2exp_si(v + i, v + i, 1);
    arb_submul(v + i, c + XY, i ? p : q, PRECISION);
    arb_div(v + i, v + i, determinant, PRECISION);
  }
  arb_clear(determinant);
}

/* A row l of the matrix is extreme on the ellipse at its centre m plus s v, where v has the gradient l and
 * s^2 = -2 f(m) / (l . v). Such a point counts unless it is surely off the arc. */
static void include_ellipse(extent *e, const agn_poly2 *f, const agn_poly2 *side, arb_srcptr matrix) {
  arb_ptr c = _arb_vec_init(2 * NUM_TERMS + 11), chord = c + NUM_TERMS, centre = chord + NUM_TERMS,
          v = centre + 2, point = v + 2, image = point + 2, level = image + 2, s = level + 1, value = s + 1;
  enclose_terms(c, f);
  enclose_terms(chord, side);
  solve_gradient(centre, c, c + X, c + Y);
  _arb_vec_neg(centre, centre, 2);
  arb_mul_si(value, c + ONE, -2, PRECISION);
  arb_dot(level, value, 1, c + X, 1, centre, 1, 2, PRECISION);
  for (int k = 0; k < 4; k++) {
    solve_gradient(v, c, matrix + k / 2, matrix + 2 + k / 2);
    arb_dot(s, NULL, 0, matrix + k / 2, 2, v, 1, 2, PRECISION);
    arb_div(s, level, s, PRECISION);
    arb_sqrt(s, s, PRECISION);
    _arb_vec_set(point, centre, 2);
    for (int i = 0; i < 2; i++)
      (k % 2 ? arb_addmul : arb_submul)(point + i, s, v + i, PRECISION);
    arb_dot(value, chord + ONE, 0, chord + X, 1, point, 1, 2, PRECISION);
    agn_affine_apply(image, image + 1, matrix, point, true, PRECISION);
    if (!arb_is_negative(value))
      include_point(e, image);
  }
  _arb_vec_clear(c, 2 * NUM_TERMS + 11);
}

/* An arc, a circle or a disc. */
static void include_conic(extent *e, const agn_shape *shape, arb_srcptr matrix) {
  agn_strokes strokes = {0};
  arb_ptr end = _arb_vec_init(2);
  for (int i = 0; i < 2 && shape->num_numbers > 3; i++) {
    place(end, matrix, shape->numbers + (!i ? 0 : shape->kind == AGN_SHAPE_ARC ? 4 : 2));
    include_point(e, end);
  }
  if (agn_strokes_add(&strokes, shape, 0, &agn_rationals))
    include_ellipse(e, &strokes.at->factors.at->polynomial, &strokes.at->side, matrix);
  agn_strokes_clear(&strokes);
  _arb_vec_clear(end, 2);
}

static void include_shape(extent *e, const agn_shape *shape, arb_srcptr matrix) {
  if (agn_shape_is_motion(shape)) {
    arb_ptr inner = _arb_vec_init(6);
    _arb_vec_set(inner, matrix, 6);
    agn_affine_prepend(inner, shape, PRECISION);
    include_shape(e, shape->parts.at, inner);
    _arb_vec_clear(inner, 6);
  } else if (shape->kind == AGN_SHAPE_PATH) {
    for (size_t i = 0; i < shape->parts.count; i++)
      include_shape(e, shape->parts.at + i, matrix);
  } else if (shape->kind == AGN_SHAPE_POINT || shape->kind == AGN_SHAPE_SEGMENT ||
             shape->kind == AGN_SHAPE_BEZIER) {
    include_bezier(e, shape, matrix);
  } else {
    include_conic(e, shape, matrix);
  }
}

static arb_ptr new_identity(void) {
  arb_ptr matrix = _arb_vec_init(6);
  arb_one(matrix);
  arb_one(matrix + 3);
  return matrix;
}

/* True if the ball holds the result. */
static bool round_to_digits(fmpq_t out, const arb_t value, slong exponent) {
  fmpz_t units;
  fmpz_init(units);
  arf_get_fmpq(out, arb_midref(value));
  agn_fmpq_round_to_units(units, out, exponent);
  agn_fmpq_power_of_ten(out, exponent);
  fmpq_mul_fmpz(out, out, units);
  fmpz_clear(units);
  return arb_contains_fmpq(value, out);
}

bool agn_scene_bounding_box(fmpq *box, const agn_scene *scene) {
  extent e = {_arb_vec_init(4), true};
  arb_ptr matrix = new_identity();
  for (size_t i = 0; i < scene->items.count; i++)
    include_shape(&e, &scene->items.at[i]->shape, matrix);
  _arb_vec_sub(e.at + 2, e.at + 2, e.at, 2, PRECISION);
  bool is_exact = true;
  for (int i = 0; i < 4; i++) {
    slong bits = arf_abs_bound_lt_2exp_si(arb_midref(e.at + 2 + i % 2));
    bool is_ordinary = arb_is_finite(e.at + i) && FLINT_ABS(bits) < PRECISION;
    is_exact &= round_to_digits(box + i, arb_is_finite(e.at + i) ? e.at + i : matrix + 1,
                                (is_ordinary ? bits * 3 / 10 : 0) - DIGITS);
  }
  _arb_vec_clear(matrix, 6);
  _arb_vec_clear(e.at, 4);
  return is_exact;
}

/* Its sides are level and upright by turns, and its motions keep them so. */
static bool is_rectangle(const agn_shape *shape) {
  for (; agn_shape_is_motion(shape); shape = shape->parts.at)
    if (shape->kind == AGN_SHAPE_ROTATE ||
        (shape->kind == AGN_SHAPE_AFFINE &&
         !(fmpq_is_zero(shape->numbers + 1) && fmpq_is_zero(shape->numbers + 2))))
      return false;
  if (shape->kind != AGN_SHAPE_PATH || shape->parts.count != 4)
    return false;
  const agn_shape *sides = shape->parts.at;
  for (int i = 0; i < 4; i++)
    if (sides[i].kind != AGN_SHAPE_SEGMENT || (i && sides[i].starts_subpath))
      return false;
  int fixed = fmpq_equal(sides->numbers + 1, sides->numbers + 3);
  for (int i = 0; i < 4; i++, fixed = !fixed)
    if (!fmpq_equal(sides[i].numbers + fixed, sides[i].numbers + 2 + fixed))
      return false;
  return fmpq_equal(sides->numbers, sides[3].numbers + 2) &&
         fmpq_equal(sides->numbers + 1, sides[3].numbers + 3);
}

bool agn_rectangle_holds(const agn_shape *window, const agn_shape *shape, const agn_shape *const *motions,
                         size_t count) {
  if (!is_rectangle(window))
    return false;
  extent outer = {_arb_vec_init(8), true}, inner = {outer.at + 4, true};
  arb_ptr matrix = new_identity();
  include_shape(&outer, window, matrix);
  while (count--)
    agn_affine_prepend(matrix, motions[count], PRECISION);
  include_shape(&inner, shape, matrix);
  bool holds = true;
  for (int i = 0; i < 4 && !inner.is_empty; i++)
    holds &= is_inside(&outer, i % 2, inner.at + i);
  _arb_vec_clear(matrix, 6);
  _arb_vec_clear(outer.at, 8);
  return holds;
}

#include "scene/bezier.h"

#include "number/elimination/resultant.h"

void agn_bezier_polynomials(fmpz_poly_t x, fmpz_poly_t y, fmpz_t denominator, const agn_stroke *stroke,
                            const agn_field *field) {
  slong degree = stroke->num_points - 1, d = field->degree;
  fmpz_t weight;
  fmpz_init(weight);
  fmpz_one(denominator);
  for (slong i = 0; i <= degree; i++)
    fmpz_lcm(denominator, denominator, stroke->points[i].denominator);
  // The coefficient of t^k is a binomial times the k-th difference of the control points.
  for (int axis = 0; axis < 2; axis++) {
    fmpz_poly_struct *p = axis ? y : x;
    fmpz_poly_zero(p);
    fmpz_poly_fit_length(p, (degree + 1) * d);
    _fmpz_vec_zero(p->coeffs, (degree + 1) * d);
    for (slong i = 0; i <= degree; i++) {
      const fmpz_poly_struct *given = axis ? stroke->points[i].y : stroke->points[i].x;
      fmpz_divexact(weight, denominator, stroke->points[i].denominator);
      _fmpz_vec_scalar_mul_fmpz(p->coeffs + i * d, given->coeffs, given->length, weight);
    }
    for (slong k = 1; k <= degree; k++) {
      for (slong i = degree; i >= k; i--)
        _fmpz_vec_sub(p->coeffs + i * d, p->coeffs + i * d, p->coeffs + (i - 1) * d, d);
    }
    for (slong k = 1; k < degree; k++) {
      fmpz_bin_uiui(weight, (ulong)degree, (ulong)k);
      _fmpz_vec_scalar_mul_fmpz(p->coeffs + k * d, p->coeffs + k * d, d, weight);
    }
    _fmpz_poly_set_length(p, (degree + 1) * d);
    _fmpz_poly_normalise(p);
  }
  fmpz_clear(weight);
}

/* A parametrisation keeps its first polynomials, and the images of the axes say where it has moved. */
void agn_stroke_path_of(fmpz_poly_struct path[3], const agn_stroke *stroke, const agn_field *field) {
  agn_parametrisation *given = stroke->parametrisation;
  fmpz_t denominator;
  fmpz_init(denominator);
  if (!given) {
    agn_bezier_polynomials(path, path + 1, denominator, stroke, field);
    fmpz_poly_set_fmpz(path + 2, denominator);
    fmpz_clear(denominator);
    return;
  }
  fmpz_poly_t weight, term;
  fmpz_poly_init(weight);
  fmpz_poly_init(term);
  const fmpz_poly_struct *row = given->path.row;
  fmpz_poly_zero(path);
  fmpz_poly_zero(path + 1);
  for (int i = 0; i < 3; i++) {
    fmpz_poly_set(weight, row + (i + 2) % 3);
    for (int k = 0; k < 2 && i == 0; k++)
      fmpz_poly_sub(weight, weight, row + k);
    fmpz_mul(denominator, given->axes[(i + 1) % 3].denominator, given->axes[(i + 2) % 3].denominator);
    for (int axis = 0; axis < 2; axis++) {
      agn_poly_mul(term, weight, axis ? given->axes[i].y : given->axes[i].x, field);
      fmpz_poly_scalar_addmul_fmpz(path + axis, term, denominator);
    }
  }
  fmpz_mul(denominator, denominator, given->axes[2].denominator);
  fmpz_poly_scalar_mul_fmpz(path + 2, row + 2, denominator);
  fmpz_poly_clear(weight);
  fmpz_poly_clear(term);
  fmpz_clear(denominator);
}

/* The numerator of the derivative of a coordinate. */
static void find_speed(fmpz_poly_t out, const fmpz_poly_struct path[3], int axis, const agn_field *field) {
  fmpz_poly_t term;
  fmpz_poly_init(term);
  agn_poly_derivative(out, path + axis, field);
  agn_poly_mul(out, out, path + 2, field);
  agn_poly_derivative(term, path + 2, field);
  agn_poly_mul(term, term, path + axis, field);
  fmpz_poly_sub(out, out, term);
  fmpz_poly_clear(term);
}

void agn_path_halts(fmpz_poly_t out, const fmpz_poly_struct path[3], const agn_field *field) {
  fmpz_poly_t other;
  fmpz_poly_init(other);
  find_speed(out, path, 0, field);
  find_speed(other, path, 1, field);
  agn_poly_gcd(out, out, other, field);
  if (agn_poly_degree(out, field) > 0) {
    agn_poly_squarefree_part(out, out, field);
    agn_poly_gcd(other, out, path + 2, field);
    agn_poly_divide(out, out, other, field);
  }
  fmpz_poly_clear(other);
}

/* slope(t) x - offset(t), with t in the place of y. */
static void spread(agn_poly2 *out, const fmpz_poly_t slope, const fmpz_poly_t offset,
                   const agn_field *field) {
  fmpz_poly_t term;
  fmpz_poly_init(term);
  agn_poly2_clear(out);
  for (slong j = FLINT_MAX(agn_poly_degree(slope, field), agn_poly_degree(offset, field)); j >= 0; j--) {
    fmpz_poly_struct *row = agn_poly2_row(out, j);
    agn_poly_coefficient(row, slope, j, field);
    fmpz_poly_shift_left(row, row, field->degree);
    agn_poly_coefficient(term, offset, j, field);
    fmpz_poly_sub(row, row, term);
  }
  fmpz_poly_clear(term);
}

/* The polynomial whose roots are the values of a coordinate at the roots of p, scaled as the resultant is. */
static bool find_values(fmpz_poly_t out, const fmpz_poly_struct path[3], int axis, const fmpz_poly_t p,
                        const agn_field *field, agn_run *run) {
  agn_poly2 f = {0}, g = {0};
  spread(&f, path + 2, path + axis, field);
  spread(&g, &(fmpz_poly_struct){0}, p, field);
  bool done = agn_principal_subresultants(out, 1, &f, &g, field, run);
  agn_poly2_clear(&f);
  agn_poly2_clear(&g);
  return done;
}

/* The resultant in t of w x = u and w y = v, interpolated from rows of whole y at which the degree stays. */
static bool eliminate(agn_poly2 *out, const fmpz_poly_struct path[3], const agn_field *field, agn_run *run) {
  slong degrees[2];
  for (int axis = 0; axis < 2; axis++)
    degrees[axis] = FLINT_MAX(agn_poly_degree(path + axis, field), agn_poly_degree(path + 2, field));
  slong count = degrees[0] + 1, width = (degrees[1] + 1) * field->degree;
  fmpz *heights = _fmpz_vec_init(count * (width + 1)), *values = heights + count;
  fmpz_poly_t p, row;
  fmpz_poly_init(p);
  fmpz_poly_init(row);
  bool going = true;
  for (slong k = 0, y = -count / 2; going && k < count; y++) {
    fmpz_poly_scalar_mul_si(p, path + 2, y);
    fmpz_poly_sub(p, p, path + 1);
    if (agn_poly_degree(p, field) < degrees[1])
      continue;
    going = find_values(row, path, 0, p, field, run) && !(run && agn_run_poll(run));
    for (slong i = 0; going && i < row->length; i++)
      fmpz_swap(values + i * count + k, row->coeffs + i);
    fmpz_poly_zero(row);
    fmpz_set_si(heights + k++, y);
  }
  for (slong i = width; going && i-- > 0;) {
    fmpz_poly_interpolate_fmpz_vec(p, heights, values + i * count, count);
    for (slong j = 0; j < p->length; j++)
      agn_poly2_set_term(out, i, j, p->coeffs + j);
  }
  _fmpz_vec_clear(heights, count * (width + 1));
  fmpz_poly_clear(p);
  fmpz_poly_clear(row);
  return going;
}

/* The lines on which a coordinate is a root of p. */
static bool add_lines(agn_factors *out, const fmpz_poly_t p, int axis, const agn_field *field) {
  agn_poly2 lines = {0};
  if (axis)
    spread(&lines, &(fmpz_poly_struct){0}, p, field);
  else
    fmpz_poly_set(agn_poly2_row(&lines, 0), p);
  bool factored = agn_poly2_factor_over(out, &lines, field);
  agn_poly2_clear(&lines);
  return factored;
}

/* The line on which a coordinate has the ratio of the coefficients of t^k. */
static bool add_line(agn_factors *out, const fmpz_poly_struct path[3], int axis, slong k,
                     const agn_field *field) {
  agn_poly2 terms = {0};
  spread(&terms, path + 2, path + axis, field);
  bool factored = add_lines(out, terms.row + k, axis, field);
  agn_poly2_clear(&terms);
  return factored;
}

/* Whether the control points of a straight curve keep one direction in a coordinate that varies. */
static bool is_monotone(const agn_stroke *stroke, int axis, const agn_field *field) {
  fmpz_poly_t step;
  fmpz_poly_init(step);
  bool rises = false, falls = false;
  for (const agn_field_point *p = stroke->points; p + 1 < stroke->points + stroke->num_points; p++) {
    fmpz_poly_scalar_mul_fmpz(step, axis ? p[1].y : p[1].x, p[0].denominator);
    fmpz_poly_scalar_submul_fmpz(step, axis ? p[0].y : p[0].x, p[1].denominator);
    int sign = agn_field_sign(step->coeffs, step->length, field);
    rises |= sign > 0;
    falls |= sign < 0;
  }
  fmpz_poly_clear(step);
  return !rises || !falls;
}

static void become_segment(agn_stroke *stroke) {
  agn_field_point_set(stroke->points + 1, stroke->points + stroke->num_points - 1);
  while (stroke->num_points > 2)
    agn_field_point_clear(stroke->points + --stroke->num_points);
  stroke->kind = AGN_STROKE_SEGMENT;
}

/* A one to one path halts only at cusps of its support, which is cut there anyway. Any other may turn back
 * where it halts. A path over all t may do so at its limit, which it never reaches. */
static bool find_turns(agn_stroke *stroke, const fmpz_poly_struct path[3], int axis, const agn_field *field,
                       agn_run *run) {
  fmpz_poly_t halts;
  fmpz_poly_init(halts);
  agn_path_halts(halts, path, field);
  bool is_endless = stroke->parametrisation && !stroke->parametrisation->is_bounded, done = true;
  stroke->has_cusp = agn_poly_degree(halts, field) > 0;
  if (stroke->has_cusp && stroke->retraces)
    done = find_values(halts, path, axis, halts, field, run) && add_lines(&stroke->turns, halts, axis, field);
  slong top = agn_poly_degree(path + 2, field);
  if (is_endless && top >= FLINT_MAX(agn_poly_degree(path, field), agn_poly_degree(path + 1, field)))
    done = done && add_line(&stroke->turns, path, axis, top, field);
  fmpz_poly_clear(halts);
  return done;
}

/* The resultant is the irreducible support, to the power of how often the path covers it. */
bool agn_stroke_implicitise(agn_stroke *stroke, const agn_field *field, agn_run *run) {
  fmpz_poly_struct path[4] = {{0}}, *speed = path + 3;
  agn_poly2 resultant = {0};
  agn_stroke_path_of(path, stroke, field);
  int fixed = -1;
  for (int axis = 0; axis < 2; axis++) {
    find_speed(speed, path, axis, field);
    fixed = speed->length ? fixed : axis;
  }
  int varying = fixed == 0;
  bool done = fixed >= 0 ? add_line(&stroke->factors, path, fixed, agn_poly_degree(path + 2, field), field)
                         : eliminate(&resultant, path, field, run) &&
                               agn_poly2_factor_over(&stroke->factors, &resultant, field);
  if (done) {
    slong degree = agn_poly2_degree(&stroke->factors.at[0].polynomial, field);
    stroke->factors.at[0].exponent = 1;
    for (int i = 0; i < 3; i++)
      stroke->retraces |= agn_poly_degree(path + i, field) > degree;
    if (!stroke->parametrisation && degree == 1 && (!stroke->retraces || is_monotone(stroke, varying, field)))
      become_segment(stroke);
    else
      done = find_turns(stroke, path, varying, field, run);
  }
  agn_poly2_clear(&resultant);
  for (int i = 0; i < 4; i++)
    fmpz_poly_clear(path + i);
  return done;
}

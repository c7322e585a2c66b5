/* Points with algebraic coordinates: signs at them, and finding them. */
#include "arrange/kernel/kernel.h"
#include "base/host.h"
#include "number/bounded/interval.h"
#include "number/poly/factor.h"

#include <flint/fmpz_mpoly.h>

static agn_plane_point *point_on(const agn_poly2 *column, const agn_number *x, const agn_number *y) {
  agn_plane_point *p = AGN_NEW(agn_plane_point, 1);
  p->x = agn_number_copy(x);
  p->y = agn_number_copy(y);
  atomic_init(&p->owners, 1);
  if (column && column->rows < y->real.poly->length)
    agn_poly2_set(&p->column, column);
  else
    for (slong j = 0; j < y->real.poly->length; j++)
      fmpz_poly_set_fmpz(agn_poly2_row(&p->column, j), y->real.poly->coeffs + j);
  return p;
}

agn_plane_point *agn_plane_point_new(const agn_number *x, const agn_number *y) {
  AGN_ENTER();
  return point_on(NULL, x, y);
}

agn_plane_point *agn_point_of_fmpq(const fmpq_t x, const fmpq_t y) {
  agn_number *abscissa = agn_number_of_fmpq(x), *height = agn_number_of_fmpq(y);
  agn_plane_point *p = agn_plane_point_new(abscissa, height);
  agn_number_free(abscissa);
  agn_number_free(height);
  return p;
}

agn_plane_point *agn_plane_point_copy(const agn_plane_point *p) {
  agn_plane_point *shared = (agn_plane_point *)p;
  if (shared)
    shared->owners++;
  return shared;
}

void agn_plane_point_free(agn_plane_point *p) {
  if (!p || --p->owners)
    return;
  agn_number_free(p->x);
  agn_number_free(p->y);
  agn_poly2_clear(&p->column);
  agn_poly2_clear(p->parents);
  agn_poly2_clear(p->parents + 1);
  agn_free(p);
}

void agn_plane_points_free(agn_plane_point **points, size_t count) {
  for (size_t i = 0; i < count; i++)
    agn_plane_point_free(points[i]);
  agn_free(points);
}

const agn_number *agn_plane_point_x(const agn_plane_point *p) {
  return p->x;
}

const agn_number *agn_plane_point_y(const agn_plane_point *p) {
  return p->y;
}

int agn_compare_x(const agn_plane_point *p, const agn_plane_point *q) {
  return agn_number_compare(p->x, q->x);
}

int agn_compare_xy(const agn_plane_point *p, const agn_plane_point *q) {
  int order = agn_compare_x(p, q);
  return order ? order : agn_number_compare(p->y, q->y);
}

static bool vanishes_at(const agn_poly2 *f, const agn_plane_point *p) {
  agn_poly2 common = {0};
  agn_column_reduce(&common, f, p->x);
  bool vanishes = agn_poly2_equal(&common, p->parents) || agn_poly2_equal(&common, p->parents + 1);
  if (!vanishes) {
    agn_column_gcd(&common, &p->column, &common, p->x);
    vanishes = agn_column_has_root(&common, p->x, p->y);
  }
  agn_poly2_clear(&common);
  return vanishes;
}

int agn_point_sign_of(const agn_poly2 *f, const agn_plane_point *p) {
  if (f->rows < 2)
    return f->rows ? agn_number_sign_of(f->row, p->x) : 0;
  agn_real *x = agn_real_new(&p->x->real), *y = agn_real_new(&p->y->real);
  int sign = 0;
  for (slong precision = AGN_FIRST_PRECISION; !sign; precision *= 2) {
    mpfi_ptr t = agn_intervals_new(3, precision);
    agn_real_enclose(t, x, &agn_rationals);
    agn_real_enclose(t + 1, y, &agn_rationals);
    agn_poly2_enclose(t + 2, f, t, t + 1, &agn_rationals);
    sign = agn_interval_sign(t + 2);
    agn_intervals_free(t, 3);
    if (!sign && precision == AGN_FIRST_PRECISION && vanishes_at(f, p))
      break;
  }
  agn_real_free(x);
  agn_real_free(y);
  return sign;
}

int agn_sign_at_point(const agn_polynomial *f, const agn_plane_point *p) {
  AGN_ENTER();
  return agn_point_sign_of(&f->f, p);
}

int agn_sign_at(const agn_polynomial *f, const agn_number *x, const agn_number *y) {
  AGN_ENTER();
  if (!y)
    return agn_number_sign_of(f->f.row, x);
  agn_plane_point *p = agn_plane_point_new(x, y);
  int sign = agn_sign_at_point(f, p);
  agn_plane_point_free(p);
  return sign;
}

/* Unlike number/poly/resultant.h, this asks nothing of the leading coefficients. */
void agn_eliminate(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g, bool y) {
  fmpz_mpoly_ctx_t ring;
  fmpz_mpoly_struct terms[3];
  fmpz_mpoly_ctx_init(ring, 2, ORD_LEX);
  for (int i = 0; i < 3; i++)
    fmpz_mpoly_init(terms + i, ring);
  agn_poly2_to_mpoly(terms, f, ring);
  agn_poly2_to_mpoly(terms + 1, g, ring);
  // It fails only for exponents that overflow a word.
  fmpz_mpoly_resultant(terms + 2, terms, terms + 1, !y, ring);
  fmpz_poly_zero(out);
  for (slong k = 0; k < terms[2].length; k++)
    fmpz_poly_set_coeff_fmpz(out, fmpz_mpoly_get_term_var_exp_si(terms + 2, k, y, ring), terms[2].coeffs + k);
  for (int i = 0; i < 3; i++)
    fmpz_mpoly_clear(terms + i, ring);
  fmpz_mpoly_ctx_clear(ring);
}

/* Appends the common zeros of f and g over x, whose heights are among those listed. */
static void pick_points(agn_point_list *out, const agn_poly2 *f, const agn_poly2 *g, const agn_number *x,
                        agn_number_list heights) {
  agn_poly2 column = {0};
  agn_column_gcd(&column, f, g, x);
  agn_column_squarefree(&column, &column, x);
  for (size_t i = 0; i < heights.count; i++)
    if (agn_column_has_root(&column, x, heights.at[i])) {
      agn_plane_point *p = *AGN_PUSH(*out) = point_on(&column, x, heights.at[i]);
      agn_column_reduce(p->parents, f, x);
      agn_column_reduce(p->parents + 1, g, x);
    }
  agn_poly2_clear(&column);
}

void agn_points_over(agn_point_list *out, const agn_poly2 *f, const agn_number *x) {
  agn_poly2 vertical = {0};
  fmpz_poly_t norm;
  fmpz_poly_init(norm);
  fmpz_poly_set(agn_poly2_row(&vertical, 0), x->real.poly);
  agn_eliminate(norm, f, &vertical, false);
  agn_number_list heights = agn_number_roots(norm);
  pick_points(out, f, &vertical, x, heights);
  agn_numbers_free(heights.at, heights.count);
  agn_poly2_clear(&vertical);
  fmpz_poly_clear(norm);
}

bool agn_common_points(agn_point_list *out, const agn_poly2 *f, const agn_poly2 *g) {
  agn_number_list roots[2] = {{0}, {0}};
  fmpz_poly_t resultant;
  fmpz_poly_init(resultant);
  bool coprime = true;
  for (int axis = 0; coprime && axis < 2; axis++) {
    agn_eliminate(resultant, f, g, !axis);
    if ((coprime = resultant->length))
      roots[axis] = agn_number_roots(resultant);
  }
  AGN_RESERVE(*out, out->count);
  for (size_t i = 0; roots[1].count && i < roots[0].count; i++)
    pick_points(out, f, g, roots[0].at[i], roots[1]);
  for (int axis = 0; axis < 2; axis++)
    agn_numbers_free(roots[axis].at, roots[axis].count);
  fmpz_poly_clear(resultant);
  return coprime;
}

agn_plane_point **agn_polynomials_solve(const agn_polynomial *f, const agn_polynomial *g, size_t *count,
                                        agn_error *error) {
  AGN_ENTER();
  agn_point_list points = {0};
  bool finite = agn_common_points(&points, &f->f, &g->f);
  *count = points.count;
  if (finite)
    return points.at;
  agn_free(points.at);
  agn_fail(error, AGN_BAD_INPUT, "the two polynomials have a common factor");
  return NULL;
}

agn_plane_point **agn_x_critical_points(const agn_polynomial *f, size_t *count, agn_error *error) {
  AGN_ENTER();
  agn_factors factors = {0};
  agn_polynomial curve = {0}, slope = {0};
  agn_point_list points = {0};
  if (agn_poly2_factor(&factors, &f->f)) {
    fmpz_poly_one(agn_poly2_row(&curve.f, 0));
    for (size_t i = 0; i < factors.count; i++)
      if (factors.at[i].polynomial.rows > 1)
        agn_poly2_mul(&curve.f, &curve.f, &factors.at[i].polynomial, &agn_rationals);
    agn_poly2_derivative_y(&slope.f, &curve.f);
    agn_common_points(&points, &curve.f, slope.f.rows ? &slope.f : &curve.f);
  } else {
    agn_fail(error, AGN_FAILED, "FLINT could not factor this polynomial");
  }
  agn_factors_clear(&factors);
  agn_poly2_clear(&curve.f);
  agn_poly2_clear(&slope.f);
  *count = points.count;
  return points.at;
}

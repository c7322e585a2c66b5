#include "number/elimination/projection.h"

/* Up to this many rows the resultant is a small determinant, which looking for symmetries in x would not
 * repay. */
enum { FEW_ROWS = 4 };

/* Lines of one direction, which is not vertical, meet over no abscissa. */
static bool are_parallel_lines(const agn_poly2 *f, const agn_poly2 *g, const agn_field *field) {
  fmpz_poly_t a, b;
  fmpz_poly_init(a);
  fmpz_poly_init(b);
  bool parallel = agn_poly2_find_form(a, b, f, field) && agn_poly2_is_in_form(g, a, b, field);
  fmpz_poly_clear(a);
  fmpz_poly_clear(b);
  return parallel;
}

static void append(fmpz_poly_factor_t factors, const fmpz_poly_t p, slong exponent, const agn_field *field) {
  if (agn_poly_degree(p, field) < 1)
    return;
  fmpz_poly_factor_fit_length(factors, factors->num + 1);
  fmpz_poly_set(factors->p + factors->num, p);
  factors->exp[factors->num++] = exponent;
}

/* Multiplies coprime factors by a power of the square-free p, which it spoils, and keeps them coprime. Some
 * may become constant. */
static void merge(fmpz_poly_factor_t factors, fmpz_poly_t p, slong exponent, slong earlier,
                  const agn_field *field) {
  fmpz_poly_t common;
  fmpz_poly_init(common);
  for (slong k = 0; k < earlier && agn_poly_degree(p, field) > 0; k++) {
    agn_poly_gcd(common, factors->p + k, p, field);
    agn_poly_divide(factors->p + k, factors->p + k, common, field);
    agn_poly_divide(p, p, common, field);
    append(factors, common, factors->exp[k] + exponent, field);
  }
  append(factors, p, exponent, field);
  fmpz_poly_clear(common);
}

/* p(x^from) becomes p(x^to). */
static void restride(fmpz_poly_t p, slong from, slong to, const agn_field *field) {
  if (from == to)
    return;
  fmpz_poly_t moved;
  fmpz_poly_init(moved);
  for (slong i = p->length, d = field->degree; i-- > 0;)
    if (!fmpz_is_zero(p->coeffs + i))
      fmpz_poly_set_coeff_fmpz(moved, i / d / from * to * d + i % d, p->coeffs + i);
  fmpz_poly_swap(p, moved);
  fmpz_poly_clear(moved);
}

/* Multiplies the factors by a power of the nonzero p. With p = x^zeros q(x^stride), only q is factored. */
static bool multiply(fmpz_poly_factor_t factors, const fmpz_poly_t p, slong exponent, const agn_field *field,
                     agn_run *run) {
  slong d = field->degree, first = 0, stride = 0, earlier = factors->num;
  if (!exponent || agn_poly_degree(p, field) < 1)
    return true;
  while (fmpz_is_zero(p->coeffs + first))
    first++;
  slong zeros = first / d;
  for (slong i = (zeros + 1) * d; i < p->length && stride != 1; i++)
    if (!fmpz_is_zero(p->coeffs + i))
      stride = (slong)n_gcd((ulong)stride, (ulong)(i / d - zeros));
  stride = FLINT_MAX(stride, 1);
  fmpz_poly_t q;
  fmpz_poly_factor_t own;
  fmpz_poly_init(q);
  fmpz_poly_factor_init(own);
  fmpz_poly_shift_right(q, p, zeros * d);
  restride(q, stride, 1, field);
  agn_poly_factor_by_multiplicity(own, q, field);
  for (slong k = 0; k < own->num && !agn_run_poll(run); k++) {
    restride(own->p + k, 1, stride, field);
    merge(factors, own->p + k, own->exp[k] * exponent, earlier, field);
  }
  if (zeros) {
    fmpz_poly_zero(q);
    fmpz_poly_set_coeff_ui(q, d, 1);
    merge(factors, q, zeros * exponent, earlier, field);
  }
  fmpz_poly_clear(q);
  fmpz_poly_factor_clear(own);
  return !run || !agn_run_stopped(run);
}

static bool multiply_by_resultant(fmpz_poly_factor_t factors, const agn_poly2 *f, const agn_poly2 *g,
                                  slong exponent, const agn_field *field, agn_run *run) {
  // A polynomial without y has a power of itself as the resultant.
  if (f->rows == 1 || g->rows == 1)
    return multiply(factors, f->rows == 1 ? f->row : g->row, exponent * (f->rows + g->rows - 2), field, run);
  fmpz_poly_t resultant;
  fmpz_poly_init(resultant);
  bool going =
      agn_resultant(resultant, f, g, field, run) && multiply(factors, resultant, exponent, field, run);
  fmpz_poly_clear(resultant);
  return going;
}

/* With f = y^a F(y^k) and g = y^b G(y^k), the resultant is res(F, G)^k f(x, 0)^b g(x, 0)^a. */
static bool project(fmpz_poly_factor_t out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field,
                    agn_run *run) {
  slong a = agn_poly2_lowest_row(f), b = agn_poly2_lowest_row(g);
  slong k = agn_poly2_row_stride(g, b, g->rows - 1, agn_poly2_row_stride(f, a, f->rows - 1, 0));
  if (k < 2)
    return multiply_by_resultant(out, f, g, 1, field, run);
  agn_poly2 thin[2] = {{0}, {0}};
  agn_poly2_take_rows(thin, f, (agn_rows){a, f->rows - 1, k});
  agn_poly2_take_rows(thin + 1, g, (agn_rows){b, g->rows - 1, k});
  bool going = multiply(out, f->row, b, field, run) && multiply(out, g->row, a, field, run) &&
               multiply_by_resultant(out, thin, thin + 1, k, field, run);
  agn_poly2_clear(thin);
  agn_poly2_clear(thin + 1);
  return going;
}

/* Whether the roots of each row have one rational mean, as they do if f is a polynomial in a power of
 * x - mean. Sets it unless it is `known`. */
static bool rows_share_mean(fmpq_t mean, bool *known, const agn_poly2 *f, const agn_field *field) {
  const fmpz zero = 0;
  fmpq_t own;
  fmpq_init(own);
  bool shared = true;
  for (const fmpz_poly_struct *row = f->row; shared && row < f->row + f->rows; row++) {
    slong d = field->degree, degree = agn_poly_degree(row, field);
    for (slong at = degree * d; shared && degree > 0 && at < (degree + 1) * d; at++) {
      const fmpz *lead = at < row->length ? row->coeffs + at : &zero, *next = row->coeffs + at - d;
      if (fmpz_is_zero(lead)) {
        shared = fmpz_is_zero(next);
        continue;
      }
      fmpz_set(fmpq_numref(own), next);
      fmpz_mul_si(fmpq_denref(own), lead, -degree);
      fmpq_canonicalise(own);
      shared = !*known || fmpq_equal(own, mean);
      fmpq_set(mean, own);
      *known = true;
    }
  }
  fmpq_clear(own);
  return shared;
}

/* p becomes q^degree p(x + offset), where q is the offset's denominator. */
static void translate(fmpz_poly_t p, const fmpq_t offset, slong degree, const agn_field *field) {
  slong d = field->degree, top = agn_poly_degree(p, field);
  fmpz_poly_t part;
  fmpz *powers = _fmpz_vec_init(degree + 1);
  fmpz_poly_init(part);
  fmpz_one(powers);
  for (slong i = 1; i <= degree; i++)
    fmpz_mul(powers + i, powers + i - 1, fmpq_denref(offset));
  for (slong k = 0; k < d; k++) {
    fmpz_poly_zero(part);
    for (slong i = top; i >= 0; i--)
      if (i * d + k < p->length && !fmpz_is_zero(p->coeffs + i * d + k)) {
        fmpz_poly_set_coeff_fmpz(part, i, p->coeffs + i * d + k);
        fmpz_mul(part->coeffs + i, part->coeffs + i, powers + degree - i);
      }
    fmpz_poly_taylor_shift(part, part, fmpq_numref(offset));
    for (slong i = 0; i < part->length; i++)
      fmpz_mul(p->coeffs + i * d + k, part->coeffs + i, powers + i);
  }
  fmpz_poly_clear(part);
  _fmpz_vec_clear(powers, degree + 1);
}

static bool project_about(fmpz_poly_factor_t out, const agn_poly2 *f, const agn_poly2 *g, fmpq_t centre,
                          const agn_field *field, agn_run *run) {
  agn_poly2 moved[2] = {{0}, {0}};
  for (int side = 0; side < 2; side++) {
    agn_poly2_set(moved + side, side ? g : f);
    for (slong j = 0, degree = agn_poly2_degree_x(moved + side, field); j < moved[side].rows; j++)
      translate(moved[side].row + j, centre, degree, field);
    agn_poly2_remove_content(moved + side);
  }
  bool going = project(out, moved, moved + 1, field, run);
  fmpq_neg(centre, centre);
  for (slong k = 0; going && k < out->num; k++) {
    translate(out->p + k, centre, agn_poly_degree(out->p + k, field), field);
    agn_poly_remove_content(out->p + k);
    going = !agn_run_poll(run);
  }
  agn_poly2_clear(moved);
  agn_poly2_clear(moved + 1);
  return going;
}

/* Also drops the constants. */
static void sort_by_multiplicity(fmpz_poly_factor_t factors, const agn_field *field) {
  for (slong k = 0; k < factors->num; k++) {
    if (agn_poly_degree(factors->p + k, field) < 1)
      factors->exp[k] = 0;
    for (slong i = k; i > 0 && factors->exp[i - 1] < factors->exp[i]; i--) {
      slong exponent = factors->exp[i];
      factors->exp[i] = factors->exp[i - 1];
      factors->exp[i - 1] = exponent;
      fmpz_poly_swap(factors->p + i, factors->p + i - 1);
    }
  }
  while (factors->num && !factors->exp[factors->num - 1])
    factors->num--;
}

bool agn_resultant_factors(fmpz_poly_factor_t out, const agn_poly2 *f, const agn_poly2 *g,
                           const agn_field *field, agn_run *run) {
  bool large = FLINT_MAX(f->rows, g->rows) > FEW_ROWS, known = false;
  if (large && are_parallel_lines(f, g, field))
    return true;
  fmpq_t centre;
  fmpq_init(centre);
  bool off_centre = large && rows_share_mean(centre, &known, f, field) &&
                    rows_share_mean(centre, &known, g, field) && !fmpq_is_zero(centre);
  bool going = off_centre ? project_about(out, f, g, centre, field, run) : project(out, f, g, field, run);
  sort_by_multiplicity(out, field);
  fmpq_clear(centre);
  return going;
}

bool agn_squarefree_resultant(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field,
                              agn_run *run) {
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  bool going = agn_resultant_factors(factors, f, g, field, run);
  fmpz_poly_one(out);
  for (slong k = 0; going && k < factors->num; k++)
    agn_poly_mul(out, out, factors->p + k, field);
  fmpz_poly_factor_clear(factors);
  return going;
}

bool agn_real_roots_of_resultant(agn_roots *out, const agn_poly2 *f, const agn_poly2 *g,
                                 const agn_field *field, agn_run *run) {
  fmpz_poly_t resultant;
  fmpz_poly_factor_t factors;
  fmpz_poly_init(resultant);
  fmpz_poly_factor_init(factors);
  // A paper's isolator is given the whole polynomial, as in the paper.
  bool going = field->isolator != AGN_ISOLATE_DESCARTES
                   ? agn_resultant(resultant, f, g, field, run) && agn_real_roots(out, resultant, field, run)
                   : agn_resultant_factors(factors, f, g, field, run) &&
                         agn_real_roots_of_factors(out, factors, field, run);
  fmpz_poly_clear(resultant);
  fmpz_poly_factor_clear(factors);
  return going;
}

/* The Hessian and the dual, for constructions.h. */
#include "number/poly/factor.h"
#include "scene/read/locus/constructions.h"
#include "scene/read/locus/tower.h"

/* By x, y or z, of the form of this degree that f is the chart of. `out` is 0. */
static bool differentiate(agn_reader *reader, const char *at, agn_term *out, const agn_term *f, int variable,
                          slong degree) {
  const agn_field *field = agn_term_field(f);
  agn_poly2 p = {0};
  fmpz_t denominator;
  fmpz_init(denominator);
  agn_term_get(&p, denominator, f);
  if (variable == 0)
    agn_poly2_derivative_x(&p, &p, field);
  else if (variable == 1)
    agn_poly2_derivative_y(&p, &p);
  for (slong j = 0; variable == 2 && j < p.rows; j++)
    for (slong i = 0; i < p.row[j].length; i++)
      fmpz_mul_si(p.row[j].coeffs + i, p.row[j].coeffs + i, degree - j - i / field->degree);
  bool ok = agn_term_set(reader, at, out, &p, denominator, field);
  fmpz_clear(denominator);
  return ok;
}

static bool is_polynomial(agn_reader *reader, const char *at, const agn_term *f) {
  return !f->node ||
         AGN_REFUSE(reader, at, "this takes a polynomial; clear its denominators and roots first");
}

bool agn_term_hessian(agn_reader *reader, const char *at, agn_term *f) {
  static const int columns[6][3] = {{0, 1, 2}, {1, 2, 0}, {2, 0, 1}, {0, 2, 1}, {1, 0, 2}, {2, 1, 0}};
  slong degree = f->is_form ? f->weight : agn_term_degree(f);
  agn_term matrix[3][4];
  bool ok = is_polynomial(reader, at, f) && agn_reader_allows_degree(reader, at, 3 * (double)(degree - 2));
  for (int i = 0; i < 3; i++)
    for (int k = 3; k >= 0; k--) {
      matrix[i][k] = agn_term_integer(0);
      ok = ok && (k == 3 ? differentiate(reader, at, &matrix[i][3], f, i, degree)
                         : differentiate(reader, at, &matrix[i][k], &matrix[i][3], k, degree - 1));
    }
  agn_terms products = {0};
  for (int n = 0; n < 6; n++) {
    *AGN_PUSH(products) = agn_term_integer(n < 3 ? 1 : -1);
    for (int i = 0; ok && i < 3; i++)
      ok = agn_term_multiply(reader, at, products.at + n, &matrix[i][columns[n][i]]);
  }
  ok = ok && agn_terms_add_up(reader, at, &products, 0);
  if (ok) {
    products.at->is_form = f->is_form && !fmpq_is_zero(&products.at->coefficient);
    products.at->weight = 3 * ((int)degree - 2);
    agn_term_clear(f);
    *f = products.at[--products.count];
  }
  agn_terms_truncate(&products, 0);
  agn_free(products.at);
  for (int n = 0; n < 12; n++)
    agn_term_clear(&matrix[n / 4][n % 4]);
  return ok;
}

/* The discriminant of the form f on the line u x + v y + z = 0, where y = 1; with u and v as x and y. */
static void find_discriminant(agn_poly2 *out, const agn_poly2 *f, const agn_field *field) {
  enum { ALONG, U, V, T, COUNT };
  fmpz_mpoly_ctx_t ring;
  fmpz_mpoly_t z, sum;
  fmpz_mpoly_ctx_init(ring, COUNT, ORD_LEX);
  fmpz_mpoly_init(z, ring);
  fmpz_mpoly_init(sum, ring);
  fmpz_mpoly_set_coeff_si_ui(z, -1, (const ulong[COUNT]){[ALONG] = 1, [U] = 1}, ring);
  fmpz_mpoly_set_coeff_si_ui(z, -1, (const ulong[COUNT]){[V] = 1}, ring);
  for (slong total = 0, d = field->degree; total <= agn_poly2_degree(f, field); total++) {
    fmpz_mpoly_mul(sum, sum, z, ring);
    fmpz_mpoly_t part;
    fmpz_mpoly_init(part, ring);
    for (slong j = 0; j <= total && j < f->rows; j++)
      for (slong i = (total - j) * d; i < FLINT_MIN((total - j + 1) * d, f->row[j].length); i++)
        fmpz_mpoly_set_coeff_fmpz_ui(part, f->row[j].coeffs + i,
                                     (const ulong[COUNT]){[ALONG] = (ulong)(i / d), [T] = (ulong)(i % d)},
                                     ring);
    fmpz_mpoly_add(sum, sum, part, ring);
    fmpz_mpoly_clear(part, ring);
  }
  fmpz_mpoly_discriminant(sum, sum, ALONG, ring);
  agn_poly2_lower(out, sum, (agn_variables){U, V, T}, field, ring);
  fmpz_mpoly_clear(z, ring);
  fmpz_mpoly_clear(sum, ring);
  fmpz_mpoly_ctx_clear(ring);
}

static bool pay_for_dual(agn_reader *reader, const char *at, const agn_poly2 *f, const agn_field *field) {
  double degree = (double)agn_poly2_degree(f, field), bits = 0, cube = degree * degree * degree;
  for (slong j = 0; j < f->rows; j++)
    bits = AGN_MAX(bits, degree * (double)FLINT_ABS(fmpz_poly_max_bits(f->row + j)));
  double d = field->degree > 1 ? degree * (double)field->degree : 1;
  return (degree <= AGN_MAX_DUAL_DEGREE ||
          AGN_EXCEED(reader, at, "the degree of a curve whose dual is taken passes the limit of %d",
                     AGN_MAX_DUAL_DEGREE)) &&
         agn_reader_spend(reader, at, 4 * cube * cube * d * d * agn_product_work(bits, bits));
}

static bool factor(agn_reader *reader, const char *at, agn_factors *out, const agn_poly2 *f,
                   const agn_field *field) {
  if (!agn_poly2_factor_over(out, f, field))
    agn_reader_report(reader, AGN_FAILED, at, "FLINT could not factor this polynomial");
  return !reader->status;
}

/* The discriminant holds the dual once, and at least twice the lines through each singular point. */
static bool multiply_by_dual(agn_reader *reader, const char *at, agn_poly2 *product, const agn_poly2 *f,
                             const agn_field *field) {
  agn_poly2 discriminant = {0};
  agn_factors factors = {0};
  bool ok = pay_for_dual(reader, at, f, field), found = false;
  if (ok && agn_poly2_degree(f, field) > 1) {
    find_discriminant(&discriminant, f, field);
    ok = factor(reader, at, &factors, &discriminant, field);
  }
  for (size_t i = 0; i < factors.count; i++)
    if (factors.at[i].exponent == 1) {
      agn_poly2_mul(product, product, &factors.at[i].polynomial, field);
      found = true;
    }
  agn_factors_clear(&factors);
  agn_poly2_clear(&discriminant);
  return ok &&
         (found || AGN_REFUSE(reader, at, "the dual of a line is a point, and this curve holds a line")) &&
         agn_reader_allows_degree(reader, at, (double)agn_poly2_degree(product, field));
}

bool agn_term_dual(agn_reader *reader, const char *at, agn_term *f) {
  if (!is_polynomial(reader, at, f))
    return false;
  if (f->is_form && f->weight > agn_term_degree(f))
    return AGN_REFUSE(reader, at, "the dual of a line is a point, and this curve holds the line z = 0");
  if (!agn_term_degree(f))
    return AGN_REFUSE(reader, at, "a constant has no dual; give a curve, as in dual(y = x^3)");
  const agn_field *field = agn_term_field(f);
  agn_poly2 p = {0};
  agn_factors factors = {0};
  fmpz_t denominator;
  fmpz_init(denominator);
  agn_term_get(&p, denominator, f);
  double size = (double)(agn_term_degree(f) * field->degree);
  bool ok = agn_reader_spend(reader, at, 100 * size * size * size * size) &&
            factor(reader, at, &factors, &p, field);
  agn_poly2_clear(&p);
  fmpz_poly_one(agn_poly2_row(&p, 0));
  for (size_t i = 0; ok && i < factors.count; i++)
    ok = multiply_by_dual(reader, at, &p, &factors.at[i].polynomial, field);
  agn_term_clear(f);
  ok = ok && agn_term_set(reader, at, f, &p, &(fmpz){1}, field);
  agn_poly2_clear(&p);
  agn_factors_clear(&factors);
  fmpz_clear(denominator);
  return ok;
}

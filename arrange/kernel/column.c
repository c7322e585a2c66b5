/* Arithmetic with polynomials in y, over the field of an abscissa.
 *
 * Coefficients stay in Z[x], and are not reduced modulo the minimal polynomial: so the remainders of Euclid's
 * algorithm keep the factors that subresultants predict, and dividing those out keeps them short. */
#include "arrange/kernel/kernel.h"

void agn_column_reduce(agn_poly2 *out, const agn_poly2 *f, const agn_number *x) {
  fmpz_poly_t content;
  fmpz_poly_init(content);
  agn_poly2_set(out, f);
  for (; out->rows && fmpz_poly_divides(content, out->row + out->rows - 1, x->real.poly); agn_poly2_trim(out))
    fmpz_poly_zero(out->row + out->rows - 1);
  fmpz_poly_zero(content);
  for (slong j = 0; j < out->rows; j++)
    fmpz_poly_gcd(content, content, out->row + j);
  if (content->length > 1 && agn_number_sign_of(content, x) < 0)
    fmpz_poly_neg(content, content);
  for (slong j = 0; j < out->rows; j++)
    fmpz_poly_div(out->row + j, out->row + j, content);
  fmpz_poly_clear(content);
}

/* Each step multiplies by g's leading coefficient, instead of dividing by it. */
void agn_column_divide(agn_poly2 *out, agn_division wanted, const agn_poly2 *f, const agn_poly2 *g,
                       const agn_number *x) {
  slong degree = g->rows - 1, steps = FLINT_MAX(f->rows - degree, 0);
  const fmpz_poly_struct *lead = g->row + degree;
  agn_poly2 rest = {0}, parts = {0};
  fmpz_poly_t term;
  fmpz_poly_init(term);
  agn_poly2_set(&rest, f);
  for (slong k = steps; k-- > 0;) {
    fmpz_poly_swap(agn_poly2_row(&parts, k), rest.row + k + degree);
    for (slong j = k + 1; wanted == AGN_QUOTIENT && j < steps; j++)
      fmpz_poly_mul(parts.row + j, parts.row + j, lead);
    for (slong j = 0; j < k + degree; j++)
      fmpz_poly_mul(rest.row + j, rest.row + j, lead);
    for (slong j = 0; j < degree; j++) {
      fmpz_poly_mul(term, parts.row + k, g->row + j);
      fmpz_poly_sub(rest.row + k + j, rest.row + k + j, term);
    }
  }
  agn_poly2 *result = wanted == AGN_QUOTIENT ? &parts : &rest;
  agn_poly2_trim(result);
  if (steps % 2 && agn_number_sign_of(lead, x) < 0)
    agn_poly2_neg(result);
  agn_column_reduce(out, result, x);
  agn_poly2_clear(&rest);
  agn_poly2_clear(&parts);
  fmpz_poly_clear(term);
}

void agn_column_gcd(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *g, const agn_number *x) {
  agn_poly2 current = {0}, next = {0};
  agn_column_reduce(&current, f, x);
  agn_column_reduce(&next, g, x);
  while (next.rows) {
    agn_poly2 divisor = next;
    agn_column_divide(&current, AGN_REMAINDER, &current, &divisor, x);
    next = current;
    current = divisor;
  }
  agn_poly2_clear(&next);
  agn_poly2_clear(out);
  *out = current;
}

void agn_column_squarefree(agn_poly2 *out, const agn_poly2 *f, const agn_number *x) {
  agn_poly2 repeated = {0};
  agn_column_reduce(out, f, x);
  if (out->rows <= 2)
    return;
  agn_poly2_derivative_y(&repeated, out);
  agn_column_gcd(&repeated, out, &repeated, x);
  if (repeated.rows > 1)
    agn_column_divide(out, AGN_QUOTIENT, out, &repeated, x);
  agn_poly2_clear(&repeated);
}

void agn_poly2_at_height(fmpz_poly_t out, const agn_poly2 *f, const fmpq_t y) {
  fmpz_t power;
  fmpz_init_set_ui(power, 1);
  fmpz_poly_zero(out);
  for (slong j = f->rows; j-- > 0;) {
    fmpz_poly_scalar_mul_fmpz(out, out, fmpq_numref(y));
    fmpz_poly_scalar_addmul_fmpz(out, f->row + j, power);
    fmpz_mul(power, power, fmpq_denref(y));
  }
  fmpz_clear(power);
}

bool agn_column_has_root(const agn_poly2 *column, const agn_number *x, const agn_number *y) {
  if (column->rows < 2)
    return false;
  fmpz_poly_t value;
  fmpz_poly_init(value);
  int product = 1;
  for (int end = 0; product && end < 2; end++) {
    agn_poly2_at_height(value, column, end ? y->real.hi : y->real.lo);
    product *= agn_number_sign_of(value, x);
  }
  fmpz_poly_clear(value);
  return product <= 0;
}

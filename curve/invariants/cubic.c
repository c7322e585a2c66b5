/* A cubic F and its Hessian H, the determinant of its second derivatives over -2, span a pencil that holds
 * the Hessians of all its members. The invariants c4 and c6 are the coefficients in that:
 *
 *   H(F + m H) = H + 3 c4 F m + (6 c6 F - 3 c4 H) m^2 + ...
 */
#include "curve/invariants/cubic.h"

#include <flint/fmpz_mpoly.h>
#include <flint/ulong_extras.h>

enum { VAR_M = 3, NUM_VARS, LARGEST_SCALE = 1000 };

static void hessian(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring) {
  fmpz_mpoly_t second[10], *term = second + 9;
  for (int k = 0; k < 10; k++) {
    fmpz_mpoly_init(second[k], ring);
    fmpz_mpoly_derivative(second[k], f, k / 3, ring);
    fmpz_mpoly_derivative(second[k], second[k], k % 3, ring);
  }
  fmpz_mpoly_zero(out, ring);
  for (int first = 0; first < 3; first++)
    for (int step = 1; step <= 2; step++) {
      fmpz_mpoly_mul(*term, second[first], second[3 + (first + step) % 3], ring);
      fmpz_mpoly_mul(*term, *term, second[6 + (first + 2 * step) % 3], ring);
      (step == 1 ? fmpz_mpoly_add : fmpz_mpoly_sub)(out, out, *term, ring);
    }
  fmpz_mpoly_scalar_divexact_si(out, out, -2, ring);
  for (int k = 0; k < 10; k++)
    fmpz_mpoly_clear(second[k], ring);
}

/* 3 c4 and 6 c6, by comparing the coefficients of one monomial of F. */
static void find_invariants(fmpz_t c4, fmpz_t c6, const agn_poly2 *f, const agn_field *field) {
  fmpz_mpoly_ctx_t ring;
  fmpz_mpoly_t form, h, member;
  fmpz_t lead, term;
  fmpz_mpoly_ctx_init(ring, NUM_VARS, ORD_LEX);
  fmpz_mpoly_init(form, ring);
  fmpz_mpoly_init(h, ring);
  fmpz_mpoly_init(member, ring);
  fmpz_init(lead);
  fmpz_init(term);
  for (ulong j = 0; j < (ulong)f->rows; j++)
    for (ulong i = 0; i + j <= 3; i++) {
      fmpz_poly_get_coeff_fmpz(term, f->row + j, (slong)i * field->degree);
      fmpz_mpoly_set_coeff_fmpz_ui(form, term, (const ulong[]){i, j, 3 - i - j, 0}, ring);
    }
  hessian(h, form, ring);
  fmpz_mpoly_gen(member, VAR_M, ring);
  fmpz_mpoly_mul(member, member, h, ring);
  fmpz_mpoly_add(member, member, form, ring);
  hessian(member, member, ring);
  ulong monomial[NUM_VARS];
  fmpz_mpoly_get_term_exp_ui(monomial, form, 0, ring);
  fmpz_mpoly_get_coeff_fmpz_ui(lead, form, monomial, ring);
  fmpz_mpoly_get_coeff_fmpz_ui(term, h, monomial, ring);
  monomial[VAR_M] = 1;
  fmpz_mpoly_get_coeff_fmpz_ui(c4, member, monomial, ring);
  fmpz_divexact(c4, c4, lead);
  monomial[VAR_M] = 2;
  fmpz_mpoly_get_coeff_fmpz_ui(c6, member, monomial, ring);
  fmpz_addmul(c6, c4, term);
  fmpz_divexact(c6, c6, lead);
  fmpz_clear(lead);
  fmpz_clear(term);
  fmpz_mpoly_clear(form, ring);
  fmpz_mpoly_clear(h, ring);
  fmpz_mpoly_clear(member, ring);
  fmpz_mpoly_ctx_clear(ring);
}

/* Scaling x and y divides a by u^4 and b by u^6. Not both are zero. */
static void shrink(fmpz_t a, fmpz_t b) {
  for (slong u = 2; u < LARGEST_SCALE; u = (slong)n_nextprime((ulong)u, 1))
    for (slong fourth = u * u * u * u;
         fmpz_divisible_si(a, fourth) && fmpz_divisible_si(b, fourth * u * u);) {
      fmpz_divexact_si(a, a, fourth);
      fmpz_divexact_si(b, b, fourth * u * u);
    }
}

/* The Jacobian is y^2 = x^3 - 27 c4 x - 54 c6, and j = 1728 * 4 a^3 / (4 a^3 + 27 b^2). */
bool agn_cubic_weierstrass(fmpz_t a, fmpz_t b, fmpq_t j, const agn_poly2 *f, const agn_field *field) {
  if (agn_poly2_degree(f, field) != 3 || !agn_poly2_is_rational(f, field))
    return false;
  fmpz *top = fmpq_numref(j), *bottom = fmpq_denref(j);
  find_invariants(a, b, f, field);
  fmpz_mul_si(a, a, -9);
  fmpz_mul_si(b, b, -9);
  fmpz_pow_ui(top, a, 3);
  fmpz_mul_ui(top, top, 4);
  fmpz_mul(bottom, b, b);
  fmpz_mul_ui(bottom, bottom, 27);
  fmpz_add(bottom, bottom, top);
  if (fmpz_is_zero(bottom)) {
    fmpq_zero(j);
    return false;
  }
  fmpz_mul_ui(top, top, 1728);
  fmpq_canonicalise(j);
  shrink(a, b);
  return true;
}

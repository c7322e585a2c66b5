#include "number/roots/minimal.h"

#include "number/bounded/interval.h"
#include "number/elimination/resultant.h"

/* With y in the place of t, the norm is the resultant with t's minimal polynomial. That is monic, so adding
 * it to p changes nothing but makes p y-regular. */
void agn_poly_norm(fmpz_poly_t out, const fmpz_poly_t p, const agn_field *field) {
  if (agn_poly_is_rational(p, field)) {
    agn_poly_to_rational(out, p, field);
    return;
  }
  agn_poly2 minimal = {0}, lifted = {0};
  for (slong k = 0; k <= field->degree; k++)
    agn_poly2_set_term(&minimal, 0, k, field->minimal->coeffs + k);
  for (slong i = 0; i < p->length; i++)
    agn_poly2_set_term(&lifted, i / field->degree, i % field->degree, p->coeffs + i);
  agn_poly2_add(&lifted, &lifted, &minimal);
  agn_resultant(out, &minimal, &lifted, &agn_rationals, NULL);
  agn_poly2_clear(&minimal);
  agn_poly2_clear(&lifted);
}

slong agn_vanishing_factor(const fmpz_poly_factor_t factors, const mpfi_t root) {
  slong found = -1, candidates = 0;
  mpfi_t value;
  mpfi_init2(value, mpfi_get_prec(root));
  for (slong k = 0; k < factors->num; k++) {
    agn_poly_enclose(value, factors->p + k, root, &agn_rationals);
    if (!agn_interval_sign(value))
      found = k, candidates++;
  }
  mpfi_clear(value);
  return candidates == 1 ? found : -1;
}

void agn_real_minimal_polynomial(fmpz_poly_t out, agn_real *a, const agn_field *field) {
  if (agn_real_is_rational(a)) {
    fmpz_poly_set_fmpz(out, fmpq_numref(a->lo));
    fmpz_poly_neg(out, out);
    fmpz_poly_set_coeff_fmpz(out, 1, fmpq_denref(a->lo));
    return;
  }
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  agn_poly_norm(out, a->poly, field);
  fmpz_poly_factor(factors, out);
  slong found = -1;
  for (slong precision = AGN_FIRST_PRECISION; found < 0; precision *= 2) {
    mpfi_ptr root = agn_intervals_new(1, precision);
    agn_real_enclose(root, a, field);
    found = agn_vanishing_factor(factors, root);
    agn_intervals_free(root, 1);
  }
  fmpz_poly_primitive_part(out, factors->p + found);
  fmpz_poly_factor_clear(factors);
}

/* From polynomials over a field to polynomials over the integers with the same roots. */
#ifndef AGN_NUMBER_ROOTS_MINIMAL_H
#define AGN_NUMBER_ROOTS_MINIMAL_H

#include "number/roots/real.h"

/* The product of p's conjugates, a plain integer polynomial; just p if its coefficients are integers. */
void agn_poly_norm(fmpz_poly_t out, const fmpz_poly_t p, const agn_field *field);
/* Which of these coprime integer polynomials has the enclosed root of their product; -1 if it is too wide. */
slong agn_vanishing_factor(const fmpz_poly_factor_t factors, const mpfi_t root);
/* The irreducible, primitive integer polynomial of the number, with a positive leading coefficient. */
void agn_real_minimal_polynomial(fmpz_poly_t out, agn_real *a, const agn_field *field);

#endif

/* The multiple factors of an integer polynomial, guessed from one residue and proved by division. */
#ifndef AGN_MODULAR_MULTIPLE_H
#define AGN_MODULAR_MULTIPLE_H

#include "base/arithmetic.h"

#include <flint/fmpz_poly_factor.h>

/* Fills the empty `factors` with square-free, coprime factors of p, by falling multiplicity and up to
 * constants. False, with `factors` still empty, if p's degree is high or a multiple factor has long
 * coefficients. Those of special points seldom do, however long p's are. */
bool agn_guess_multiple_factors(fmpz_poly_factor_t factors, const fmpz_poly_t p);

#endif

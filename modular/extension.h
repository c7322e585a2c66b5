/* Polynomials over Z[t] modulo a prime, where t's minimal polynomial may split in any way. */
#ifndef AGN_MODULAR_EXTENSION_H
#define AGN_MODULAR_EXTENSION_H

#include "base/arithmetic.h"

/* The monic gcd of two nonzero polynomials, laid out as in number/poly/poly.h, modulo the prime of `out`.
 * Returns its degree, which is no less than that over Q(t), or -1 if the prime is of no use. */
slong agn_extension_gcd(nmod_poly_t out, const fmpz_poly_t a, const fmpz_poly_t b, const fmpz_poly_t minimal);

#endif

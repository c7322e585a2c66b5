/* The degrees of a polynomial's irreducible factors modulo a prime. */
#ifndef AGN_MODULAR_PATTERN_H
#define AGN_MODULAR_PATTERN_H

#include "base/arithmetic.h"

#include <flint/nmod_poly.h>

/* counts[k], for k up to the degree of p, gets the number of factors of degree k, with multiplicity. p is not
 * constant. */
void agn_factor_pattern(slong *counts, const nmod_poly_t p);

#endif

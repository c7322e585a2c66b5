/* Factors and common factors of polynomials in x and y. */
#ifndef AGN_NUMBER_POLY_FACTOR_H
#define AGN_NUMBER_POLY_FACTOR_H

#include "base/memory.h"
#include "modular/prime.h"
#include "number/poly/poly2.h"

#include <flint/fmpz_mpoly.h>

typedef struct {
  agn_poly2 polynomial;
  slong exponent;
} agn_factor;

typedef AGN_ARRAY(agn_factor) agn_factors;

/* Appends the normalised irreducible factors over Q of a nonzero f; a constant has none. False if FLINT gives
 * up. */
bool agn_poly2_factor(agn_factors *out, const agn_poly2 *f);
/* The same over any field. A factor with rational ratios is rational; others are normalised only up to an
 * element. */
bool agn_poly2_factor_over(agn_factors *out, const agn_poly2 *f, const agn_field *field);
/* A quick test that may fail to prove it. f is not constant. */
bool agn_poly2_proved_irreducible(const agn_poly2 *f, const agn_field *field);
/* The normalised product of the factors, each taken once. */
void agn_factors_multiply(agn_poly2 *out, const agn_factors *factors, const agn_field *field);
void agn_factors_clear(agn_factors *factors);

/* f(x, slope * x + offset) in the prime's first embedding. `out` has the prime's modulus, and f is not zero.
 */
void agn_poly2_on_line(nmod_poly_t out, const agn_poly2 *f, ulong slope, ulong offset, const agn_prime *prime,
                       const agn_field *field);

/* The greatest common factor of two nonzero polynomials, and what is left of each, all up to constants.
 * The outputs are not the inputs. */
void agn_poly2_split_common(agn_poly2 *common, agn_poly2 *rest_f, agn_poly2 *rest_g, const agn_poly2 *f,
                            const agn_poly2 *g, const agn_field *field);

#endif

/* Resultants modulo an odd prime below 2^62, by evaluation, Euclid's algorithm and interpolation. */
#ifndef AGN_MODULAR_ELIMINATION_H
#define AGN_MODULAR_ELIMINATION_H

#include "base/arithmetic.h"
#include "base/run/run.h"

/* The coefficient of x^i y^j is at j * width + i. */
typedef struct {
  ulong *at;
  slong degree, width;
} agn_residues2;

/* The next prime below `previous`, or the first if that is 0, that serves the following and is 1 modulo
 * `order`. */
ulong agn_elimination_prime(ulong previous, ulong order);
/* The principal subresultant coefficients 0 to count - 1 in y, polynomials in x of at most `length` terms.
 * Coefficient i of number k goes to out[k * length + i]. Their signs depend on the degrees alone. False if
 * the prime will not do, since a leading coefficient vanishes at one of its points, or if the run stops. */
bool agn_residues_eliminate(ulong *out, slong count, slong length, agn_residues2 f, agn_residues2 g,
                            nmod_t mod, agn_run *run);

/* For polynomials in one variable with nonzero leading coefficients; overwrites both. */
bool agn_residues_coprime(ulong *a, slong degree_a, ulong *b, slong degree_b, nmod_t mod);
/* A multiple of their gcd, and its length. These take lengths, the first no smaller. */
slong agn_residues_gcd(ulong *out, ulong *a, slong length_a, ulong *b, slong length_b, nmod_t mod);

#endif

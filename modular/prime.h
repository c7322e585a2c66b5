/* Word-size primes, each with some values for the generator t of a field: its embeddings. */
#ifndef AGN_MODULAR_PRIME_H
#define AGN_MODULAR_PRIME_H

#include "base/arithmetic.h"

/* agn_prime_next returns primes between 2^61 and 2^62. */
enum { AGN_PRIME_BITS = 61 };

typedef struct {
  nmod_t mod;
  slong degree, embeddings;
  ulong *powers; /* t^k in embedding e is at e * degree + k; NULL over Q */
  ulong *basis;  /* the way back: the coefficient of t^k takes embedding e times k * embeddings + e */
} agn_prime;

/* The next prime below `previous`, or the first if that is 0. For a degree above 1 it is one modulo which
 * 2 cos(2 pi / order) has all its conjugates. */
ulong agn_prime_next(ulong previous, ulong order, slong degree);
/* The first `count` of those. */
void agn_prime_cosines(ulong *roots, slong count, ulong value, ulong order);
/* For a field of this degree, and any prime. Over Q there are no points, and one embedding. */
void agn_prime_init_at(agn_prime *prime, ulong value, slong degree, const ulong *points, slong count);
void agn_prime_clear(agn_prime *prime);

/* The first `length` coefficients of p, laid out as in number/poly/poly.h, in the first `embeddings`
 * embeddings. Coefficient i in embedding e goes to images[e * length + i]. */
void agn_prime_reduce(ulong *images, const fmpz_poly_t p, slong length, slong embeddings,
                      const agn_prime *prime);
/* Prepares agn_prime_combine, for distinct points. */
void agn_prime_find_basis(agn_prime *prime, const fmpz_poly_t minimal);
/* The converse of reducing, from all embeddings: it interpolates in t. So they are either all the roots of
 * the minimal polynomial, or more than the degree in t before that reduces it. `out` has the prime's modulus.
 */
void agn_prime_combine(nmod_poly_t out, const ulong *images, slong length, const agn_prime *prime);

#endif

/* Word-size primes in which the field Q(t), t = 2 cos(2 pi / order), splits: modulo such a prime, Z[t] is
 * `degree` copies of the integers, its embeddings. */
#ifndef AGN_MODULAR_PRIME_H
#define AGN_MODULAR_PRIME_H

#include "base/arithmetic.h"

/* agn_prime_next returns primes between 2^61 and 2^62. */
enum { AGN_PRIME_BITS = 61 };

typedef struct {
  nmod_t mod;
  slong degree;
  ulong *powers; /* t^k in embedding e is at e * degree + k; NULL over Q */
  ulong *basis;  /* the inverse matrix: the coefficient of t^k takes embedding e times k * degree + e */
} agn_prime;

/* The next such prime below `previous`, or the first if that is 0. */
ulong agn_prime_next(ulong previous, ulong order, slong degree);
/* Over Q, `value` is any prime. */
void agn_prime_init(agn_prime *prime, ulong value, ulong order, slong degree);
void agn_prime_clear(agn_prime *prime);

/* The first `length` coefficients of p, laid out as in number/poly/poly.h, in the first `embeddings`
 * embeddings. Coefficient i in embedding e goes to images[e * length + i]. */
void agn_prime_reduce(ulong *images, const fmpz_poly_t p, slong length, slong embeddings,
                      const agn_prime *prime);
/* The converse, from all embeddings. `out` has the prime's modulus. */
void agn_prime_combine(nmod_poly_t out, const ulong *images, slong length, const agn_prime *prime);

#endif

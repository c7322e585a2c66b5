#include "modular/prime.h"

#include "base/memory.h"

ulong agn_prime_next(ulong previous, ulong order, slong degree) {
  // The largest primes below 2^62, by their distance from it; a primality test costs more than a small gcd.
  static const unsigned short gaps[] = {57,  87,  117, 143, 153, 167, 171, 195,  203,  273, 287,
                                        317, 443, 483, 495, 575, 581, 603, 633,  663,  765, 773,
                                        777, 791, 813, 831, 923, 981, 993, 1001, 1007, 1017};
  const ulong top = UWORD(1) << (AGN_PRIME_BITS + 1), step = degree == 1 ? 2 : order;
  if (!previous)
    previous = top;
  for (size_t i = 0; degree == 1 && i < sizeof gaps / sizeof *gaps; i++)
    if (top - gaps[i] < previous)
      return top - gaps[i];
  ulong candidate = (previous - 2) / step * step + 1;
  while (!n_is_prime(candidate))
    candidate -= step;
  return candidate;
}

static ulong root_of_unity(ulong order, nmod_t mod) {
  n_factor_t factors;
  n_factor_init(&factors);
  n_factor(&factors, order, 1);
  for (ulong base = 2;; base++) {
    ulong root = nmod_pow_ui(base, (mod.n - 1) / order, mod);
    bool primitive = true;
    for (int i = 0; i < factors.num; i++)
      primitive = primitive && nmod_pow_ui(root, order / factors.p[i], mod) != 1;
    if (primitive)
      return root;
  }
}

void agn_prime_cosines(ulong *roots, slong count, ulong value, ulong order) {
  nmod_t mod;
  nmod_init(&mod, value);
  ulong zeta = root_of_unity(order, mod), inverse = nmod_inv(zeta, mod), up = 1, down = 1;
  for (slong e = 0, k = 1; e < count; k++) {
    up = nmod_mul(up, zeta, mod);
    down = nmod_mul(down, inverse, mod);
    if (n_gcd(order, (ulong)k) == 1)
      roots[e++] = nmod_add(up, down, mod);
  }
}

void agn_prime_init_at(agn_prime *prime, ulong value, slong degree, const ulong *points, slong count) {
  *prime = (agn_prime){.degree = 1, .embeddings = 1};
  nmod_init(&prime->mod, value);
  if (degree == 1)
    return;
  prime->degree = degree;
  prime->embeddings = count;
  ulong *power = prime->powers = AGN_NEW(ulong, count * degree);
  for (slong e = 0; e < count; e++)
    for (slong k = 0; k < degree; k++, power++)
      *power = k ? nmod_mul(power[-1], points[e], prime->mod) : 1;
}

/* Column e is Lagrange's polynomial for point e, reduced. */
void agn_prime_find_basis(agn_prime *prime, const fmpz_poly_t minimal) {
  slong d = prime->degree, count = prime->embeddings;
  if (d == 1)
    return;
  nmod_t mod = prime->mod;
  ulong *points = AGN_NEW(ulong, 3 * count + 2 * d + 2), *product = points + count;
  ulong *quotient = product + count + 1, *modulus = quotient + count, *reduced = modulus + d + 1;
  for (slong e = 0; e < count; e++)
    points[e] = prime->powers[e * d + 1];
  _nmod_poly_product_roots_nmod_vec(product, points, count, mod);
  _fmpz_vec_get_nmod_vec(modulus, minimal->coeffs, d + 1, mod);
  prime->basis = AGN_NEW(ulong, d * count);
  for (slong e = 0; e < count; e++) {
    _nmod_poly_div_root(quotient, product, count + 1, points[e], mod);
    ulong scale = nmod_inv(_nmod_poly_evaluate_nmod(quotient, count, points[e], mod), mod);
    if (count > d)
      _nmod_poly_rem(reduced, quotient, count, modulus, d + 1, mod);
    for (slong k = 0; k < FLINT_MIN(d, count); k++)
      prime->basis[k * count + e] = nmod_mul((count > d ? reduced : quotient)[k], scale, mod);
  }
  agn_free(points);
}

void agn_prime_clear(agn_prime *prime) {
  agn_free(prime->powers);
  agn_free(prime->basis);
}

void agn_prime_reduce(ulong *images, const fmpz_poly_t p, slong length, slong embeddings,
                      const agn_prime *prime) {
  slong d = prime->degree, used = FLINT_MIN(p->length, length * d);
  _nmod_vec_zero(images, embeddings * length);
  if (d == 1) {
    _fmpz_vec_get_nmod_vec(images, p->coeffs, used, prime->mod);
    return;
  }
  for (slong at = 0; at < used; at++) {
    ulong residue = fmpz_fdiv_ui(p->coeffs + at, prime->mod.n);
    for (slong e = 0; residue && e < embeddings; e++) {
      ulong *image = images + e * length + at / d;
      *image = nmod_add(*image, nmod_mul(residue, prime->powers[e * d + at % d], prime->mod), prime->mod);
    }
  }
}

void agn_prime_combine(nmod_poly_t out, const ulong *images, slong length, const agn_prime *prime) {
  slong d = prime->degree, count = prime->embeddings;
  nmod_poly_fit_length(out, length * d);
  for (slong i = 0; i < length; i++)
    for (slong k = 0; k < d; k++) {
      ulong sum = d == 1 ? images[i] : 0;
      for (slong e = 0; d > 1 && e < count; e++)
        sum = nmod_add(sum, nmod_mul(images[e * length + i], prime->basis[k * count + e], prime->mod),
                       prime->mod);
      out->coeffs[i * d + k] = sum;
    }
  out->length = length * d;
  _nmod_poly_normalise(out);
}

/* Euclid's algorithm runs as if the ring were a field, and gives up at a divisor of zero. */
#include "modular/extension.h"

#include "base/memory.h"

typedef struct {
  nmod_poly_struct *at;
  slong length, capacity;
} polynomial;

static polynomial reduce(const fmpz_poly_t p, const nmod_poly_t modulus) {
  slong d = modulus->length - 1, length = (p->length - 1) / d + 1;
  polynomial image = {AGN_NEW(nmod_poly_struct, length), length, length};
  for (slong i = 0; i < length; i++)
    nmod_poly_init_mod(image.at + i, modulus->mod);
  for (slong i = p->length; i-- > 0;)
    nmod_poly_set_coeff_ui(image.at + i / d, i % d, fmpz_fdiv_ui(p->coeffs + i, modulus->mod.n));
  return image;
}

static void release(polynomial p) {
  for (slong i = 0; i < p.capacity; i++)
    nmod_poly_clear(p.at + i);
  agn_free(p.at);
}

/* `scale` is the product of all divisors' leading coefficients. It is a unit only if
 * they all are, and one inversion serves for the whole algorithm. */
static bool make_monic(polynomial p, nmod_poly_t scale, const nmod_poly_t modulus) {
  nmod_poly_struct *lead = p.at + p.length - 1;
  nmod_poly_mulmod(lead, lead, scale, modulus);
  if (!lead->length || !nmod_poly_invmod(lead, lead, modulus))
    return false;
  nmod_poly_mulmod(scale, scale, lead, modulus);
  for (nmod_poly_struct *c = p.at; c < lead; c++)
    nmod_poly_mulmod(c, c, scale, modulus);
  nmod_poly_one(lead);
  return true;
}

/* The remainder times a power of the divisor's leading coefficient. The quotient is found first, from the top
 * coefficients alone, so that each of the others is reduced only once. */
static void take_remainder(polynomial *p, polynomial divisor, const nmod_poly_t modulus,
                           nmod_poly_struct *spare) {
  slong n = divisor.length - 1;
  nmod_poly_struct *lead = divisor.at + n, *power = spare + 1, *quotient = p->at + n;
  nmod_poly_one(power);
  for (slong top = p->length - 1; top >= n; top--) {
    for (slong i = n; i < p->length; i++) {
      if (i != top)
        nmod_poly_mul(p->at + i, p->at + i, lead);
      if (i < top && top - i <= n) {
        nmod_poly_mul(spare, p->at + top, lead - (top - i));
        nmod_poly_sub(p->at + i, p->at + i, spare);
      }
      nmod_poly_rem(p->at + i, p->at + i, modulus);
    }
    nmod_poly_mulmod(power, power, lead, modulus);
  }
  for (slong i = 0; i < n && n < p->length; i++) {
    nmod_poly_mul(p->at + i, p->at + i, power);
    for (slong k = 0; k <= i && n + k < p->length; k++) {
      nmod_poly_mul(spare, quotient + k, divisor.at + i - k);
      nmod_poly_sub(p->at + i, p->at + i, spare);
    }
    nmod_poly_rem(p->at + i, p->at + i, modulus);
  }
  p->length = FLINT_MIN(p->length, n);
  while (p->length && !p->at[p->length - 1].length)
    p->length--;
}

/* Where the minimal polynomial has a repeated factor, the prime may divide a denominator of the true gcd. */
slong agn_extension_gcd(nmod_poly_t out, const fmpz_poly_t a, const fmpz_poly_t b,
                        const fmpz_poly_t minimal) {
  nmod_poly_t modulus, scale;
  nmod_poly_struct spare[2];
  nmod_poly_init_mod(modulus, out->mod);
  nmod_poly_init_mod(scale, out->mod);
  nmod_poly_init_mod(spare, out->mod);
  nmod_poly_init_mod(spare + 1, out->mod);
  nmod_poly_one(scale);
  fmpz_poly_get_nmod_poly(modulus, minimal);
  nmod_poly_derivative(spare, modulus);
  nmod_poly_gcd(spare, spare, modulus);
  bool usable = spare->length == 1;
  polynomial gcd = reduce(a, modulus), rest = reduce(b, modulus);
  while (usable && rest.length) {
    nmod_poly_mulmod(scale, scale, rest.at + rest.length - 1, modulus);
    take_remainder(&gcd, rest, modulus, spare);
    polynomial divisor = rest;
    rest = gcd;
    gcd = divisor;
  }
  usable = usable && make_monic(gcd, scale, modulus);
  nmod_poly_zero(out);
  for (slong i = gcd.length; usable && i-- > 0;)
    for (slong k = 0; k < gcd.at[i].length; k++)
      nmod_poly_set_coeff_ui(out, i * (modulus->length - 1) + k, gcd.at[i].coeffs[k]);
  release(gcd);
  release(rest);
  nmod_poly_clear(modulus);
  nmod_poly_clear(scale);
  nmod_poly_clear(spare);
  nmod_poly_clear(spare + 1);
  return usable ? gcd.length - 1 : -1;
}

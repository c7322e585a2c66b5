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

static bool make_monic(polynomial p, const nmod_poly_t modulus, nmod_poly_t spare) {
  nmod_poly_struct *lead = p.at + p.length - 1;
  if (!lead->length || !nmod_poly_invmod(spare, lead, modulus))
    return false;
  for (nmod_poly_struct *c = p.at; c < lead; c++)
    nmod_poly_mulmod(c, c, spare, modulus);
  nmod_poly_one(lead);
  return true;
}

/* By a monic divisor. A coefficient is reduced only once it has all its terms. */
static void take_remainder(polynomial *p, polynomial divisor, const nmod_poly_t modulus, nmod_poly_t spare) {
  for (slong top = p->length; top-- > 0;) {
    nmod_poly_rem(p->at + top, p->at + top, modulus);
    for (slong i = 1; top >= divisor.length - 1 && i < divisor.length; i++) {
      nmod_poly_mul(spare, p->at + top, divisor.at + divisor.length - 1 - i);
      nmod_poly_sub(p->at + top - i, p->at + top - i, spare);
    }
  }
  p->length = FLINT_MIN(p->length, divisor.length - 1);
  while (p->length && !p->at[p->length - 1].length)
    p->length--;
}

/* Where the minimal polynomial has a repeated factor, the prime may divide a denominator of the true gcd. */
slong agn_extension_gcd(nmod_poly_t out, const fmpz_poly_t a, const fmpz_poly_t b,
                        const fmpz_poly_t minimal) {
  nmod_poly_t modulus, spare;
  nmod_poly_init_mod(modulus, out->mod);
  nmod_poly_init_mod(spare, out->mod);
  fmpz_poly_get_nmod_poly(modulus, minimal);
  nmod_poly_derivative(spare, modulus);
  nmod_poly_gcd(spare, spare, modulus);
  bool usable = spare->length == 1;
  polynomial gcd = reduce(a, modulus), rest = reduce(b, modulus);
  while (usable && rest.length && (usable = make_monic(rest, modulus, spare))) {
    take_remainder(&gcd, rest, modulus, spare);
    polynomial divisor = rest;
    rest = gcd;
    gcd = divisor;
  }
  nmod_poly_zero(out);
  for (slong i = gcd.length; usable && i-- > 0;)
    for (slong k = 0; k < gcd.at[i].length; k++)
      nmod_poly_set_coeff_ui(out, i * (modulus->length - 1) + k, gcd.at[i].coeffs[k]);
  release(gcd);
  release(rest);
  nmod_poly_clear(modulus);
  nmod_poly_clear(spare);
  return usable ? gcd.length - 1 : -1;
}

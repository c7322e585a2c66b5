#include "modular/multiple.h"

enum { TERMS = 65 };
/* A Mersenne prime, so that a product is reduced by a shift and a sum. */
static const ulong PRIME = (UWORD(1) << 61) - 1;
/* Fractions this short are the only ones with their residue. */
static const slong SHORT = (WORD(1) << 30) - 1;

typedef struct {
  int length;
  ulong at[TERMS];
} residues;

/* a b + c d. */
static inline ulong dot(ulong a, ulong b, ulong c, ulong d) {
  __extension__ unsigned __int128 sum = (unsigned __int128)a * b + (unsigned __int128)c * d;
  ulong folded = ((ulong)sum & PRIME) + (ulong)(sum >> 61);
  folded = (folded & PRIME) + (folded >> 61);
  return folded >= PRIME ? folded - PRIME : folded;
}

/* Leaves a nonzero multiple of the remainder in a, which needs no inverse. */
static void reduce(residues *a, const residues *b) {
  ulong lead = b->at[b->length - 1];
  while (a->length >= b->length) {
    int shift = a->length - b->length;
    ulong factor = PRIME - a->at[--a->length];
    for (int i = 0; i < a->length; i++)
      a->at[i] = dot(a->at[i], lead, i < shift ? 0 : b->at[i - shift], factor);
    while (a->length && !a->at[a->length - 1])
      a->length--;
  }
}

/* The monic gcd of p and its derivative. It has each factor of p once less. */
static void lower_multiplicities(residues *out, const residues *p) {
  residues room[2], *a = room, *b = room + 1;
  *a = *p;
  b->length = p->length - 1;
  for (int i = 1; i < p->length; i++)
    b->at[i - 1] = dot(p->at[i], (ulong)i, 0, 0);
  while (b->length) {
    residues *remainder = a;
    reduce(a, b);
    a = b, b = remainder;
  }
  ulong inverse = a->length > 1 ? n_invmod(a->at[a->length - 1], PRIME) : 0;
  out->length = a->length;
  for (int i = 0; i < a->length; i++)
    out->at[i] = i + 1 < a->length ? dot(a->at[i], inverse, 0, 0) : 1;
}

/* In place, by a monic divisor. */
static void divide(residues *a, const residues *b) {
  int degree = b->length - 1;
  for (int top = a->length - 1; top >= degree; top--)
    for (int i = 0; i < degree; i++)
      a->at[top - degree + i] = dot(a->at[top - degree + i], 1, b->at[i], PRIME - a->at[top]);
  a->length -= degree;
  for (int i = 0; i < a->length; i++)
    a->at[i] = a->at[i + degree];
}

/* By Euclid's algorithm, stopped half way. */
static bool short_fraction(slong *top, slong *bottom, ulong residue) {
  slong r[2] = {(slong)PRIME, (slong)residue}, t[2] = {0, 1};
  while (r[1] > SHORT) {
    slong quotient = r[0] / r[1], next_r = r[0] - quotient * r[1], next_t = t[0] - quotient * t[1];
    r[0] = r[1], r[1] = next_r;
    t[0] = t[1], t[1] = next_t;
  }
  *top = t[1] < 0 ? -r[1] : r[1];
  *bottom = FLINT_ABS(t[1]);
  return *bottom <= SHORT;
}

/* An integer polynomial with a multiple of these residues. Each denominator found is cleared from the rest.
 */
static bool lift(fmpz_poly_t out, const residues *monic) {
  ulong scale = 1;
  fmpz_poly_zero(out);
  for (int i = monic->length - 1; i >= 0; i--) {
    slong top, bottom;
    if (!short_fraction(&top, &bottom, dot(monic->at[i], scale, 0, 0)))
      return false;
    scale = dot(scale, (ulong)bottom, 0, 0);
    fmpz_poly_scalar_mul_si(out, out, bottom);
    fmpz_poly_set_coeff_si(out, i, top);
  }
  return true;
}

/* In place. False if there is a remainder, and then `p` is spoiled. */
static bool divide_exactly(fmpz_poly_t p, const fmpz_poly_t divisor) {
  slong degree = divisor->length - 1;
  fmpz_t remainder = {0};
  for (slong top = p->length - 1; top >= degree && fmpz_is_zero(remainder); top--) {
    fmpz_tdiv_qr(p->coeffs + top, remainder, p->coeffs + top, divisor->coeffs + degree);
    for (slong i = 0; i < degree; i++)
      fmpz_submul(p->coeffs + top - degree + i, p->coeffs + top, divisor->coeffs + i);
  }
  bool exact = fmpz_is_zero(remainder) && _fmpz_vec_is_zero(p->coeffs, degree);
  fmpz_clear(remainder);
  for (slong i = degree; i < p->length; i++)
    fmpz_swap(p->coeffs + i - degree, p->coeffs + i);
  _fmpz_poly_set_length(p, p->length - degree);
  return exact;
}

static fmpz_poly_struct *append(fmpz_poly_factor_t factors, slong multiplicity) {
  fmpz_poly_factor_fit_length(factors, factors->num + 1);
  factors->exp[factors->num] = multiplicity;
  return factors->p + factors->num++;
}

/* The factors' residues keep their degrees, and are square-free and coprime. So the factors are too. */
bool agn_guess_multiple_factors(fmpz_poly_factor_t factors, const fmpz_poly_t p) {
  if (p->length > TERMS || p->length < 2)
    return false;
  residues chain[TERMS + 1];
  for (slong k = 1; k <= p->length; k++)
    chain[k].length = 0;
  chain[0].length = (int)p->length;
  for (slong i = 0; i < p->length; i++)
    chain[0].at[i] = fmpz_fdiv_ui(p->coeffs + i, PRIME);
  if (!chain[0].at[p->length - 1])
    return false;
  int highest = 0;
  for (; chain[highest].length > 1; highest++)
    lower_multiplicities(chain + highest + 1, chain + highest);
  // One round of quotients leaves the factors of multiplicity above k in chain[k], and a second those of k
  // + 1.
  for (int round = 0; round < 2; round++)
    for (int k = 1; k < highest; k++)
      divide(chain + k, chain + k + 1);
  fmpz_poly_t rest;
  fmpz_poly_init(rest);
  fmpz_poly_set(rest, p);
  bool proved = true;
  for (int k = highest - 1; proved && k > 0; k--) {
    fmpz_poly_struct *factor = chain[k].length > 1 ? append(factors, k + 1) : NULL;
    proved = !factor || lift(factor, chain + k);
    for (int times = 0; proved && factor && times <= k; times++)
      proved = divide_exactly(rest, factor);
  }
  if (!proved)
    factors->num = 0;
  else if (rest->length > 1)
    fmpz_poly_swap(append(factors, 1), rest);
  fmpz_poly_clear(rest);
  return proved;
}

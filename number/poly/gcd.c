/* Greatest common divisors and multiplicities, for poly.h. */
#include "number/poly/poly.h"

#include "base/memory.h"
#include "modular/elimination.h"
#include "modular/extension.h"
#include "modular/filter.h"
#include "modular/prime.h"

enum { LARGE_BITS = 64, FEW_PRIMES = 4, SHORT_LENGTH = 9 };

/* The gcd's image in the prime's one embedding, and its degree, which is no less than the true one; -1 if the
 * prime hits a leading coefficient. a is no shorter than b, and `out` may be NULL. */
static slong gcd_in_embedding(nmod_poly_t out, const fmpz_poly_t a, const fmpz_poly_t b,
                              const agn_prime *prime, const agn_field *field) {
  slong m = agn_poly_degree(a, field) + 1, n = agn_poly_degree(b, field) + 1;
  ulong *first = AGN_NEW(ulong, m + 2 * n), *second = first + m, *gcd = second + n;
  agn_prime_reduce(first, a, m, 1, prime);
  agn_prime_reduce(second, b, n, 1, prime);
  slong length = first[m - 1] && second[n - 1] ? agn_residues_gcd(gcd, first, m, second, n, prime->mod) : 0;
  if (out && length > 1) {
    _nmod_poly_make_monic(gcd, gcd, length, prime->mod);
    agn_prime_combine(out, gcd, length, prime);
  }
  agn_free(first);
  return length - 1;
}

/* The same for the monic gcd in all of Z[t], modulo the prime of `out`. */
static slong gcd_modulo(nmod_poly_t out, const fmpz_poly_t a, const fmpz_poly_t b, const agn_field *field) {
  if (field->degree > 1)
    return agn_extension_gcd(out, a, b, field->minimal);
  agn_prime prime;
  agn_prime_init_at(&prime, out->mod.n, 1, NULL, 0);
  return gcd_in_embedding(out, a, b, &prime, field);
}

/* Most of a common denominator is known after the first coefficients, so a small one is tried first. */
static bool reconstruct_one(fmpq_t out, const fmpz_t residue, const fmpz_t modulus) {
  ulong bits = fmpz_bits(modulus);
  fmpz_t top, bottom;
  fmpz_init(top);
  fmpz_init(bottom);
  fmpz_setbit(top, bits - bits / 16 - FLINT_MIN(bits / 2, LARGE_BITS));
  fmpz_setbit(bottom, bits / 16);
  bool found =
      (bits > 4 * (ulong)LARGE_BITS && fmpq_reconstruct_fmpz_2(out, residue, modulus, top, bottom)) ||
      fmpq_reconstruct_fmpz(out, residue, modulus);
  fmpz_clear(top);
  fmpz_clear(bottom);
  return found;
}

/* Rational reconstruction, with denominators cleared. */
static bool reconstruct(fmpz_poly_t out, const fmpz_poly_t residues, const fmpz_t modulus) {
  fmpz_t denominator, residue;
  fmpq_t value;
  fmpz_init_set_ui(denominator, 1);
  fmpz_init(residue);
  fmpq_init(value);
  fmpz_poly_zero(out);
  bool found = true;
  for (slong i = 0; found && i < residues->length; i++) {
    fmpz_mul(residue, residues->coeffs + i, denominator);
    fmpz_mod(residue, residue, modulus);
    found = reconstruct_one(value, residue, modulus) && fmpz_bits(denominator) < fmpz_bits(modulus);
    if (found) {
      fmpz_mul(denominator, denominator, fmpq_denref(value));
      fmpz_poly_scalar_mul_fmpz(out, out, fmpq_denref(value));
      fmpz_poly_set_coeff_fmpz(out, i, fmpq_numref(value));
    }
  }
  fmpz_clear(denominator);
  fmpz_clear(residue);
  fmpq_clear(value);
  return found;
}

static bool divides(const fmpz_poly_t divisor, const fmpz_poly_t p, const agn_field *field) {
  fmpz_poly_t quotient, remainder;
  fmpz_poly_init(quotient);
  fmpz_poly_init(remainder);
  if (field->degree > 1)
    agn_poly_pseudo_divide(quotient, remainder, p, divisor, field);
  bool exact = field->degree > 1 ? fmpz_poly_is_zero(remainder) : fmpz_poly_divides(quotient, p, divisor);
  fmpz_poly_clear(quotient);
  fmpz_poly_clear(remainder);
  return exact;
}

/* Whether the candidate is a multiple of a monic image. */
static bool agrees(const fmpz_poly_t candidate, const nmod_poly_t image) {
  nmod_poly_t own;
  nmod_poly_init_mod(own, image->mod);
  fmpz_poly_get_nmod_poly(own, candidate);
  if (own->length)
    nmod_poly_make_monic(own, own);
  bool equal = nmod_poly_equal(own, image);
  nmod_poly_clear(own);
  return equal;
}

/* If the square of a polynomial divides p, it divides p and p'. One division then proves both, and gives the
 * quotient. */
static bool square_divides(fmpz_poly_t quotient, const fmpz_poly_t divisor, const fmpz_poly_t p,
                           const agn_field *field) {
  fmpz_poly_t rest;
  fmpz_poly_init(rest);
  agn_poly_mul(rest, divisor, divisor, field);
  agn_poly_remove_content(rest);
  agn_poly_pseudo_divide(quotient, rest, p, rest, field);
  bool exact = fmpz_poly_is_zero(rest);
  fmpz_poly_clear(rest);
  return exact;
}

/* A common divisor whose degree is that of a modular gcd is the gcd. Its cost follows the size of the answer,
 * where Euclid's algorithm would pay for inverses in the field. False if the primes do not suffice. If b is
 * the derivative of a, `simple` may be given: where the gcd is linear, it gets a over the square of that. */
static bool modular_gcd(fmpz_poly_t out, fmpz_poly_struct *simple, const fmpz_poly_t a, const fmpz_poly_t b,
                        slong most_primes, const agn_field *field) {
  fmpz_poly_t residues, candidate;
  fmpz_t modulus;
  fmpz_poly_init(residues);
  fmpz_poly_init(candidate);
  fmpz_init(modulus);
  slong least = WORD_MAX, used = 0, next_try = 1;
  bool done = false, is_pending = false;
  for (ulong value = 0; !done && most_primes-- > 0;) {
    nmod_poly_t image;
    value = agn_prime_next(value, 4, 1);
    nmod_poly_init(image, value);
    slong degree = gcd_modulo(image, a, b, field);
    if (degree >= 0 && degree < least) {
      least = degree, used = 0, next_try = 1, is_pending = false;
      fmpz_poly_zero(residues);
      fmpz_one(modulus);
    }
    if (least == 0) {
      fmpz_poly_one(candidate);
      done = true;
    } else if (degree == least) {
      // Over a field the proof costs more than all primes, so one more of them is asked first.
      bool is_due = is_pending && agrees(candidate, image);
      fmpz_poly_CRT_ui(residues, residues, modulus, image, 0);
      fmpz_mul_ui(modulus, modulus, value);
      is_pending = false;
      if (!is_due && ++used == next_try) {
        next_try += used / (used < 32 ? 2 : 6) + 1;
        *(field->degree > 1 ? &is_pending : &is_due) = reconstruct(candidate, residues, modulus);
      }
      done = is_due && (simple && least == 1 ? square_divides(simple, candidate, a, field)
                                             : divides(candidate, b, field) && divides(candidate, a, field));
    }
    nmod_poly_clear(image);
  }
  if (done)
    fmpz_poly_swap(out, candidate);
  fmpz_poly_clear(residues);
  fmpz_poly_clear(candidate);
  fmpz_clear(modulus);
  return done;
}

/* A degeneracy's factor is mostly far smaller than the polynomials. FLINT's gcd pays for their size. */
static void rational_gcd(fmpz_poly_t out, const fmpz_poly_t a, const fmpz_poly_t b, bool modular_filter) {
  if (a->length < b->length) {
    rational_gcd(out, b, a, modular_filter);
    return;
  }
  if (!modular_filter)
    fmpz_poly_gcd_subresultant(out, a, b);
  else if (agn_proved_coprime(a, b))
    fmpz_poly_one(out);
  else if (b->length < 2 || fmpz_bits(fmpz_poly_lead(a)) < LARGE_BITS ||
           !modular_gcd(out, NULL, a, b, FEW_PRIMES, &agn_rationals))
    fmpz_poly_gcd(out, a, b);
  fmpz_poly_primitive_part(out, out);
}

void agn_poly_gcd(fmpz_poly_t out, const fmpz_poly_t a, const fmpz_poly_t b, const agn_field *field) {
  if (field->degree == 1) {
    rational_gcd(out, a, b, field->modular_filter);
  } else if (a->length < b->length) {
    agn_poly_gcd(out, b, a, field);
  } else if (agn_poly_is_rational(a, field) && agn_poly_is_rational(b, field)) {
    fmpz_poly_t first;
    fmpz_poly_init(first);
    agn_poly_to_rational(first, a, field);
    agn_poly_to_rational(out, b, field);
    rational_gcd(out, first, out, field->modular_filter);
    agn_poly_from_rational(out, out, field);
    fmpz_poly_clear(first);
  } else if (b->length && !gcd_in_embedding(NULL, a, b, &field->residue, field)) {
    fmpz_poly_one(out);
  } else {
    modular_gcd(out, NULL, a, b->length ? b : a, WORD_MAX, field);
  }
}

void agn_poly_divide(fmpz_poly_t out, const fmpz_poly_t a, const fmpz_poly_t b, const agn_field *field) {
  fmpz_poly_t spare;
  fmpz_poly_init(spare);
  if (agn_poly_degree(b, field) == 0) {
    fmpz_poly_set(out, a);
  } else if (agn_poly_is_rational(b, field)) {
    // A rational divisor divides the part of each power of t, and by Gauss's lemma over the integers.
    fmpz_poly_primitive_part(spare, b);
    fmpz_poly_div(out, a, spare);
  } else {
    agn_poly_pseudo_divide(out, spare, a, b, field);
    agn_poly_remove_content(out);
  }
  fmpz_poly_clear(spare);
}

static void add_factor(fmpz_poly_factor_t factors, const fmpz_poly_t p, slong exponent) {
  fmpz_poly_factor_fit_length(factors, factors->num + 1);
  fmpz_poly_set(factors->p + factors->num, p);
  factors->exp[factors->num++] = exponent;
}

/* Each level of the recursion lowers a multiplicity by one, which is too slow for those of singular curves of
 * high degree. Yun's method in FLINT has no such cost. */
static void factor_repeated(fmpz_poly_factor_t factors, const fmpz_poly_t p, const agn_field *field) {
  if (p->length <= SHORT_LENGTH || field->degree > 1 || !field->modular_filter) {
    agn_poly_factor_by_multiplicity(factors, p, field);
    return;
  }
  fmpz_poly_factor_t rising;
  fmpz_poly_factor_init(rising);
  fmpz_poly_factor_squarefree(rising, p);
  for (slong k = rising->num; k-- > 0;)
    add_factor(factors, rising->p + k, rising->exp[k]);
  fmpz_poly_factor_clear(rising);
}

/* Sets `repeated` to gcd(p, p'). True if that is linear and the empty `simple` has become the rest of p. */
static bool find_repeated(fmpz_poly_t repeated, fmpz_poly_t simple, const fmpz_poly_t p,
                          const agn_field *field) {
  agn_poly_derivative(repeated, p, field);
  if (!repeated->length || agn_poly_is_rational(p, field) ||
      !gcd_in_embedding(NULL, p, repeated, &field->residue, field)) {
    agn_poly_gcd(repeated, p, repeated, field);
    return false;
  }
  modular_gcd(repeated, simple, p, repeated, WORD_MAX, field);
  agn_poly_remove_content(simple);
  return agn_poly_degree(repeated, field) == 1;
}

/* The factors of gcd(p, p') are the multiple ones, each once less. So only one gcd involves all of p. */
void agn_poly_factor_by_multiplicity(fmpz_poly_factor_t factors, const fmpz_poly_t p,
                                     const agn_field *field) {
  fmpz_poly_t repeated, simple;
  fmpz_poly_init(repeated);
  fmpz_poly_init(simple);
  bool is_split = false;
  if (agn_poly_degree(p, field) > 1 &&
      !(field->degree == 1 && field->modular_filter && agn_proved_squarefree(p))) {
    is_split = find_repeated(repeated, simple, p, field);
  }
  if (is_split) {
    add_factor(factors, repeated, 2);
    p = simple;
  } else if (agn_poly_degree(repeated, field) > 0) {
    factor_repeated(factors, repeated, field);
    for (slong k = 0; k < factors->num; k++) {
      factors->exp[k]++;
      agn_poly_mul(repeated, repeated, factors->p + k, field);
    }
    agn_poly_divide(simple, p, repeated, field);
    p = simple;
  }
  if (agn_poly_degree(p, field) > 0)
    add_factor(factors, p, 1);
  fmpz_poly_clear(repeated);
  fmpz_poly_clear(simple);
}

void agn_poly_squarefree_part(fmpz_poly_t out, const fmpz_poly_t p, const agn_field *field) {
  fmpz_poly_t repeated, simple;
  fmpz_poly_init(repeated);
  fmpz_poly_init(simple);
  if (find_repeated(repeated, simple, p, field))
    agn_poly_mul(out, simple, repeated, field);
  else
    agn_poly_divide(out, p, repeated, field);
  fmpz_poly_clear(repeated);
  fmpz_poly_clear(simple);
}

#include "number/poly/factor.h"

#include "base/random.h"
#include "modular/pattern.h"
#include "number/poly/rows.h"

#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <string.h>

enum { SMALL_PRIMES = 16, LINES_OVER_A_FIELD = 24 };

void agn_poly2_on_line(nmod_poly_t out, const agn_poly2 *f, ulong slope, ulong offset, const agn_prime *prime,
                       const agn_field *field) {
  slong length = agn_poly2_degree(f, field) + 1;
  ulong *row = AGN_NEW(ulong, length);
  nmod_t mod = prime->mod;
  nmod_poly_fit_length(out, length);
  ulong *sum = out->coeffs;
  _nmod_vec_zero(sum, length);
  for (slong j = f->rows; j-- > 0;) {
    agn_prime_reduce(row, f->row + j, length - j, 1, prime);
    for (slong i = length - j; i-- > 0;) {
      ulong carried = i ? nmod_mul(sum[i - 1], slope, mod) : 0;
      sum[i] = nmod_add(nmod_add(nmod_mul(sum[i], offset, mod), carried, mod), row[i], mod);
    }
  }
  out->length = length;
  _nmod_poly_normalise(out);
  agn_free(row);
}

/* Clears possible[k] unless p, over its prime, has a factor of degree k. */
static void exclude_degrees(bool *possible, const nmod_poly_t p) {
  slong degree = nmod_poly_degree(p);
  if (degree <= 3 && p->mod.n < UINT8_MAX) {
    bool has_root = false;
    for (unsigned x = 0; !has_root && x < p->mod.n; x++) {
      unsigned value = 0;
      for (slong i = degree; i >= 0; i--)
        value = value * x + (unsigned)p->coeffs[i];
      has_root = value % (unsigned)p->mod.n == 0;
    }
    possible[1] &= has_root;
    return;
  }
  bool *reached = AGN_NEW(bool, degree + 1);
  slong *counts = AGN_NEW(slong, degree + 1);
  agn_factor_pattern(counts, p);
  reached[0] = true;
  for (slong step = 1; step <= degree; step++)
    for (slong copy = 0; copy < counts[step]; copy++)
      for (slong k = degree; k >= step; k--)
        reached[k] |= reached[k - step];
  for (slong k = 1; 2 * k <= degree; k++)
    possible[k] &= reached[k];
  agn_free(counts);
  agn_free(reached);
}

/* False if t has no value modulo this small prime. */
static bool embed_in_small_prime(agn_prime *prime, ulong value, const agn_field *field) {
  ulong root = 0;
  while (field->degree > 1 && root < value && fmpz_poly_evaluate_mod(field->minimal, root, value))
    root++;
  if (root < value)
    agn_prime_init_at(prime, value, field->degree, &root, 1);
  return root < value;
}

/* A factor of degree k stays one on any line and in any embedding that keep the total degree. Ruling out
 * every k so is far cheaper than factoring. */
bool agn_poly2_proved_irreducible(const agn_poly2 *f, const agn_field *field) {
  static const ulong primes[SMALL_PRIMES] = {11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71};
  slong degree = agn_poly2_degree(f, field), half = degree / 2;
  bool *possible = AGN_NEW(bool, half + 1), proved = degree == 1;
  memset(possible + 1, true, (size_t)half);
  uint64_t random = 0;
  for (int i = 0; !proved && i < SMALL_PRIMES + (field->degree > 1 ? LINES_OVER_A_FIELD : 0); i++) {
    agn_prime small = {0};
    if (i < SMALL_PRIMES && !embed_in_small_prime(&small, primes[i], field))
      continue;
    const agn_prime *prime = i < SMALL_PRIMES ? &small : &field->residue;
    nmod_poly_t section;
    nmod_poly_init_mod(section, prime->mod);
    ulong slope = agn_random(&random) % prime->mod.n, offset = agn_random(&random) % prime->mod.n;
    agn_poly2_on_line(section, f, slope, offset, prime, field);
    if (nmod_poly_degree(section) == degree)
      exclude_degrees(possible, section);
    proved = !memchr(possible, true, (size_t)half + 1);
    nmod_poly_clear(section);
    agn_prime_clear(&small);
  }
  agn_free(possible);
  return proved;
}

static agn_poly2 *push_factor(agn_factors *out, slong exponent) {
  agn_factor *factor = AGN_PUSH(*out);
  *factor = (agn_factor){.exponent = exponent};
  return &factor->polynomial;
}

static void to_mpoly(fmpz_mpoly_t out, const agn_poly2 *f, const fmpz_mpoly_ctx_t ring) {
  for (slong j = f->rows; j-- > 0;)
    for (slong i = f->row[j].length; i-- > 0;)
      if (!fmpz_is_zero(f->row[j].coeffs + i))
        fmpz_mpoly_push_term_fmpz_ui(out, f->row[j].coeffs + i, (const ulong[]){(ulong)j, (ulong)i}, ring);
}

static bool factor_with_flint(agn_factors *out, const agn_poly2 *f) {
  fmpz_mpoly_ctx_t ring;
  fmpz_mpoly_t whole;
  fmpz_mpoly_factor_t factors;
  fmpz_mpoly_ctx_init(ring, 2, ORD_LEX);
  fmpz_mpoly_init(whole, ring);
  fmpz_mpoly_factor_init(factors, ring);
  to_mpoly(whole, f, ring);
  bool done = fmpz_mpoly_factor(factors, whole, ring);
  for (slong k = 0; done && k < factors->num; k++) {
    agn_poly2 *factor = push_factor(out, fmpz_get_si(factors->exp + k));
    for (slong term = 0; term < factors->poly[k].length; term++) {
      slong exponents[2];
      fmpz_mpoly_get_term_exp_si(exponents, factors->poly + k, term, ring);
      agn_poly2_set_term(factor, exponents[1], exponents[0], factors->poly[k].coeffs + term);
    }
    agn_poly2_normalise(factor);
  }
  fmpz_mpoly_factor_clear(factors, ring);
  fmpz_mpoly_clear(whole, ring);
  fmpz_mpoly_ctx_clear(ring);
  return done;
}

/* A polynomial in one form a x + b y has the factors of its fibre over 0. False if f is none. */
static bool factor_in_form(agn_factors *out, const agn_poly2 *f) {
  agn_poly2 x = {0}, form = {0};
  fmpz_poly_t fibre;
  fmpz_poly_factor_t factors;
  fmpz_poly_init(fibre);
  fmpz_poly_factor_init(factors);
  fmpz_poly_struct *b = agn_poly2_row(&form, 1), *a = form.row;
  bool found = agn_poly2_find_form(a, b, f, &agn_rationals);
  if (found) {
    fmpz_poly_shift_left(a, a, 1);
    agn_poly2_normalise(&form);
    agn_poly2_fibre_at(fibre, f, &(const fmpq){0, 1}, &agn_rationals);
    fmpz_poly_factor(factors, fibre);
  }
  for (slong k = 0; k < factors->num; k++) {
    agn_poly2 *factor = push_factor(out, factors->exp[k]);
    for (slong j = factors->p[k].length; j-- > 0;)
      agn_poly2_set_term(factor, 0, j, factors->p[k].coeffs + j);
    agn_poly2_compose(factor, factor, &x, &form, b->coeffs, &agn_rationals);
    agn_poly2_normalise(factor);
  }
  agn_poly2_clear(&form);
  fmpz_poly_clear(fibre);
  fmpz_poly_factor_clear(factors);
  return found;
}

bool agn_poly2_factor(agn_factors *out, const agn_poly2 *f) {
  if (agn_poly2_degree(f, &agn_rationals) < 1)
    return true;
  agn_poly2 primitive = {0};
  agn_poly2_set(&primitive, f);
  agn_poly2_normalise(&primitive);
  if (agn_poly2_proved_irreducible(&primitive, &agn_rationals)) {
    *push_factor(out, 1) = primitive;
    return true;
  }
  bool done = factor_in_form(out, &primitive) || factor_with_flint(out, &primitive);
  agn_poly2_clear(&primitive);
  return done;
}

void agn_factors_clear(agn_factors *factors) {
  for (size_t i = 0; i < factors->count; i++)
    agn_poly2_clear(&factors->at[i].polynomial);
  agn_free(factors->at);
  *factors = (agn_factors){0};
}

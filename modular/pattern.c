/* The trace of the k-th power of Frobenius on F_p[x] / (f) counts the distinct roots of f in the field of p^k
 * elements, modulo p. For a small degree and a small prime above it, those traces cost far less than
 * factoring.
 */
#include "modular/pattern.h"

#include <flint/nmod_poly_factor.h>
#include <string.h>

/* Sums of products then fit 32 bits. */
enum { SMALL_DEGREE = 10, SMALL_PRIME = 256 };

typedef uint32_t matrix[SMALL_DEGREE][SMALL_DEGREE];

typedef struct {
  int degree;
  uint32_t prime, inverse; /* 2^32 / prime, rounded up */
} ring;

/* Exact for a value below 2^24. */
static uint32_t residue(ring r, uint32_t value) {
  return value - (uint32_t)((uint64_t)value * r.inverse >> 32) * r.prime;
}

static void apply(uint32_t *out, const uint32_t *vector, matrix m, ring r) {
  uint32_t sums[SMALL_DEGREE] = {0};
  for (int i = 0; i < r.degree; i++)
    for (int j = 0; j < SMALL_DEGREE; j++)
      sums[j] += vector[i] * m[i][j];
  for (int j = 0; j < r.degree; j++)
    out[j] = residue(r, sums[j]);
}

/* Row i is x^(i p). */
static void find_frobenius(matrix out, const nmod_poly_t p, ring r) {
  uint32_t tail[SMALL_DEGREE], power[SMALL_DEGREE] = {1};
  uint32_t scale = r.prime - (uint32_t)n_invmod(p->coeffs[r.degree], r.prime);
  for (int j = 0; j < r.degree; j++)
    tail[j] = residue(r, (uint32_t)p->coeffs[j] * scale);
  matrix times = {{0}}; /* x^p */
  for (uint32_t exponent = 1; exponent < r.prime + (uint32_t)r.degree; exponent++) {
    uint32_t top = power[r.degree - 1];
    for (int j = r.degree - 1; j >= 0; j--)
      power[j] = residue(r, (j ? power[j - 1] : 0) + top * tail[j]);
    if (exponent >= r.prime)
      memcpy(times[exponent - r.prime], power, sizeof power);
  }
  out[0][0] = 1;
  for (int i = 1; i < r.degree; i++)
    apply(out[i], out[i - 1], times, r);
}

/* False if p has a repeated factor. */
static bool count_by_traces(slong *counts, const nmod_poly_t p, ring r) {
  matrix frobenius = {{0}}, power;
  find_frobenius(frobenius, p, r);
  memcpy(power, frobenius, sizeof power);
  slong left = r.degree;
  for (int k = 1; k <= left; k++) {
    uint32_t trace = 0;
    for (int i = 0; i < r.degree; i++) {
      if (k > 1)
        apply(power[i], power[i], frobenius, r);
      trace += power[i][i];
    }
    slong roots = residue(r, trace);
    for (int divisor = 1; divisor < k; divisor++)
      roots -= k % divisor ? 0 : divisor * counts[divisor];
    counts[k] = roots / k;
    left -= roots;
  }
  return !left;
}

void agn_factor_pattern(slong *counts, const nmod_poly_t p) {
  slong degree = nmod_poly_degree(p);
  memset(counts, 0, (size_t)(degree + 1) * sizeof *counts);
  if (degree <= SMALL_DEGREE && p->mod.n > (ulong)degree && p->mod.n < SMALL_PRIME &&
      count_by_traces(counts, p,
                      (ring){(int)degree, (uint32_t)p->mod.n, (uint32_t)(UINT32_MAX / p->mod.n + 1)}))
    return;
  nmod_poly_factor_t factors;
  nmod_poly_factor_init(factors);
  nmod_poly_factor(factors, p);
  memset(counts, 0, (size_t)(degree + 1) * sizeof *counts);
  for (slong i = 0; i < factors->num; i++)
    counts[nmod_poly_degree(factors->p + i)] += factors->exp[i];
  nmod_poly_factor_clear(factors);
}

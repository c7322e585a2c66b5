#include "modular/grid.h"

#include "base/random.h"
#include "modular/elimination.h"
#include "modular/prime.h"

enum { MOST_SIZE = 256 };

ulong agn_elimination_prime(ulong previous, ulong order) {
  // The largest such primes, by their steps down from 2^62 + 1; a search costs more than a small resultant.
  static const unsigned short steps[] = {34,  49,  57,  61,  84,  88,  102, 111, 126, 139, 153,
                                         198, 202, 238, 256, 259, 271, 321, 358, 373, 384, 396,
                                         399, 432, 534, 552, 553, 562, 573, 579, 621, 624};
  const ulong top = (UWORD(1) << (AGN_PRIME_BITS + 1)) + 1;
  ulong step = order / n_gcd(order, MOST_SIZE) * MOST_SIZE;
  previous = previous ? previous : top;
  for (size_t i = 0; step == MOST_SIZE && i < sizeof steps / sizeof *steps; i++)
    if (top - step * steps[i] < previous)
      return top - step * steps[i];
  ulong candidate = (previous - 2) / step * step + 1;
  while (!n_is_prime(candidate))
    candidate -= step;
  return candidate;
}

static ulong power(ulong base, ulong exponent, ring r) {
  ulong result = r.one;
  for (; exponent; exponent /= 2, base = times(base, base, r))
    result = exponent % 2 ? times(result, base, r) : result;
  return result;
}

static void find_turns(agn_grid *grid) {
  ring r = grid->r;
  ulong root = 0;
  for (ulong base = 2; power(root, (ulong)grid->size / 2, r) != r.p - r.one; base++)
    root = power(base, (r.p - 1) / (ulong)grid->size, r);
  for (slong i = 0; i < grid->size; i++)
    grid->turns[i] = i ? times(grid->turns[i - 1], root, r) : r.one;
}

/* On circle c, x^size is a constant z_c. The basis also divides by the size. */
static bool find_basis(agn_grid *grid, ulong *spare) {
  ring r = grid->r;
  slong n = grid->circles;
  ulong *z = spare, *product = z + n, *weights = product + n + 1, square = nmod_mul(r.one, r.one, grid->mod);
  product[0] = r.one;
  for (slong c = 0; c < n; c++) {
    z[c] = power(grid->radii[c], (ulong)grid->size, r);
    for (slong q = c + 1; q >= 0; q--)
      product[q] = minus(q ? product[q - 1] : 0, times(product[q], z[c], r), r);
  }
  for (slong c = 0; c < n; c++) {
    ulong quotient = 0, value = 0;
    for (slong q = n; q-- > 0;) {
      grid->basis[q * n + c] = quotient = nmod_add(product[q + 1], times(quotient, z[c], r), grid->mod);
      value = nmod_add(quotient, times(value, z[c], r), grid->mod);
    }
    if (!(weights[c] = nmod_mul(value, (ulong)grid->size, grid->mod)))
      return false;
  }
  for (slong c = 0; c < n; c++)
    z[c] = grid->inverse_radii[c] = square;
  divide_all(z, weights, n, grid->mod, r);
  divide_all(grid->inverse_radii, grid->radii, n, grid->mod, r);
  for (slong i = 0; i < n * n; i++)
    grid->basis[i] = times(grid->basis[i], z[i % n], r);
  return true;
}

bool agn_grid_init(agn_grid *grid, slong length, nmod_t mod) {
  slong size = 2;
  while (size < MOST_SIZE && 2 * size * size <= length)
    size *= 2;
  slong n = (length + size - 1) / size;
  ulong *block = AGN_NEW(ulong, size + n * (n + 5) + 1);
  *grid = (agn_grid){mod, ring_of(mod), size, n, block, block + size, block + size + n, block + size + 2 * n};
  for (slong c = 0; c < n; c++)
    grid->radii[c] = agn_mix(mod.n) % (mod.n / 2) + 1 + (ulong)c;
  find_turns(grid);
  return find_basis(grid, grid->basis + n * n);
}

void agn_grid_clear(agn_grid *grid) {
  agn_free(grid->turns);
}

/* From coefficients to the values at the roots of unity, in bit-reversed order. */
static void transform(ulong *v, const agn_grid *grid) {
  const ring r = grid->r;
  for (slong half = grid->size / 2, step = 1; half; half /= 2, step *= 2)
    for (ulong *low = v, *high = v + half; low < v + grid->size; low += 2 * half, high += 2 * half)
      for (slong i = 0; i < half; i++) {
        ulong difference = minus(low[i], high[i], r);
        low[i] = minus(low[i], r.p - high[i], r);
        high[i] = i ? times(difference, grid->turns[i * step], r) : difference;
      }
}

/* The converse, times the size. */
static void transform_back(ulong *v, const agn_grid *grid) {
  const ring r = grid->r;
  for (slong half = 1, step = grid->size / 2; step; half *= 2, step /= 2)
    for (ulong *low = v, *high = v + half; low < v + grid->size; low += 2 * half, high += 2 * half)
      for (slong i = 0; i < half; i++) {
        ulong turned = i ? times(high[i], grid->turns[grid->size - i * step], r) : high[i];
        high[i] = minus(low[i], turned, r);
        low[i] = minus(low[i], r.p - turned, r);
      }
}

void agn_grid_evaluate(ulong *out, const agn_grid *grid, slong circle, const ulong *polynomials, slong count,
                       slong width, ulong scale) {
  const ring r = grid->r;
  slong size = grid->size;
  ulong factor = nmod_mul(scale, r.one, grid->mod);
  _nmod_vec_zero(out, count * size);
  for (slong i = 0; i < width; i++, factor = times(factor, grid->radii[circle], r))
    for (slong j = 0; j < count; j++) {
      ulong *sum = out + j * size + (i & (size - 1)), coefficient = polynomials[j * width + i];
      *sum = coefficient ? minus(*sum, r.p - times(coefficient, factor, r), r) : *sum;
    }
  for (slong j = 0; j < count; j++)
    transform(out + j * size, grid);
}

/* Each circle gives the remainder modulo x^size - z. Lagrange's formula in z joins them. */
void agn_grid_interpolate(ulong *out, slong length, const agn_grid *grid, ulong *values) {
  const ring r = grid->r;
  slong size = grid->size, n = grid->circles;
  for (slong c = 0; c < n; c++) {
    ulong *remainder = values + c * size, factor = r.one;
    transform_back(remainder, grid);
    for (slong i = 0; i < size; i++, factor = times(factor, grid->inverse_radii[c], r))
      remainder[i] = times(remainder[i], factor, r);
  }
  for (slong at = 0; at < length; at++) {
    const ulong *weights = grid->basis + at / size * n, *terms = values + (at & (size - 1));
    ulong sum = 0;
    // Four products are still below p 2^64.
    for (slong first = 0; first < n; first += 4) {
      wide part = 0;
      for (slong c = first; c < FLINT_MIN(first + 4, n); c++)
        part += (wide)weights[c] * terms[c * size];
      sum = minus(sum, r.p - reduce(part, r), r);
    }
    out[at] = sum;
  }
}

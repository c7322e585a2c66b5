#include "modular/elimination.h"

#include "base/memory.h"
#include "base/random.h"

/* From this length on, FLINT's subquadratic interpolation wins. */
enum { LONG_INTERPOLATION = 2500 };

__extension__ typedef unsigned __int128 wide;

/* Montgomery's arithmetic, in which v stands as v 2^64. */
typedef struct {
  ulong p, inverse, one;
} ring;

static ring ring_of(nmod_t mod) {
  ulong inverse = mod.n;
  for (int i = 0; i < 5; i++)
    inverse *= 2 - mod.n * inverse;
  return (ring){mod.n, inverse, -mod.n % mod.n};
}

/* For a value below p 2^64. */
static inline ulong reduce(wide value, ring r) {
  ulong high = (ulong)(value >> 64), taken = (ulong)((wide)((ulong)value * r.inverse) * r.p >> 64);
  return high - taken + (high < taken ? r.p : 0);
}

static inline ulong times(ulong a, ulong b, ring r) {
  return reduce((wide)a * b, r);
}

static inline ulong minus(ulong a, ulong b, ring r) {
  return a - b + (a < b ? r.p : 0);
}

typedef struct {
  ulong top, bottom;
} fraction;

/* Euclid without inverses. With l leading b, clearing the top term of l a divides the resultant by
 * (-1)^n l^(n - 1), and dropping a vanishing top term multiplies it by (-1)^n l. */
static fraction resultant(ulong *a, slong m, ulong *b, slong n, ring r) {
  fraction out = {r.one, r.one};
  ulong leads = r.one; // joins the denominator each time n falls
  bool negative = false;
  while (n > 0) {
    ulong lead = b[n], top = r.p - a[m];
    if (a[m] && m < n) {
      negative ^= m & n & 1;
      for (slong k = FLINT_MAX(m, 1); k < n; k++)
        out.bottom = times(out.bottom, leads, r);
      ulong *shorter = a;
      slong degree = m;
      a = b, m = n, b = shorter, n = degree;
      continue;
    }
    if (a[m] && m == n + 1) {
      // The usual step clears two terms in one pass.
      ulong square = times(lead, lead, r), first = times(top, lead, r);
      ulong second = r.p - reduce((wide)a[n] * lead + (wide)b[n - 1] * top, r);
      for (slong i = 1; i < n; i++)
        a[i] = reduce((wide)a[i] * square + (wide)b[i - 1] * first + (wide)b[i] * second, r);
      a[0] = reduce((wide)a[0] * square + (wide)b[0] * second, r);
      leads = times(leads, square, r);
      m -= 2;
      continue;
    }
    if (a[m]) {
      for (slong i = 0; i < m - n; i++)
        a[i] = times(a[i], lead, r);
      for (slong i = m - n; i < m; i++)
        a[i] = reduce((wide)a[i] * lead + (wide)b[i - m + n] * top, r);
      leads = times(leads, lead, r);
    } else {
      out.top = times(out.top, lead, r);
    }
    negative ^= n & 1;
    if (m-- == 0)
      return (fraction){0, r.one};
  }
  while (m-- > 0)
    out.top = times(out.top, b[0], r);
  return (fraction){negative ? minus(0, out.top, r) : out.top, out.bottom};
}

bool agn_residues_coprime(ulong *a, slong degree_a, ulong *b, slong degree_b, nmod_t mod) {
  return resultant(a, degree_a, b, degree_b, ring_of(mod)).top != 0;
}

slong agn_residues_gcd(ulong *out, ulong *a, slong length_a, ulong *b, slong length_b, nmod_t mod) {
  ring r = ring_of(mod);
  while (length_b) {
    for (; length_a >= length_b || (length_a && !a[length_a - 1]); length_a--) {
      ulong lead = b[length_b - 1], top = r.p - a[length_a - 1];
      for (slong i = 0, offset = length_a - length_b; top != r.p && i + 1 < length_a; i++)
        a[i] = reduce((wide)a[i] * lead + (i < offset ? 0 : (wide)b[i - offset] * top), r);
    }
    ulong *remainder = a;
    slong length = length_a;
    a = b, length_a = length_b, b = remainder, length_b = length;
  }
  _nmod_vec_set(out, a, length_a);
  return length_a;
}

/* With r = a mod b, psc_k(a, b) = (-1)^((m - k)(n - k)) lead(b)^(m - deg r) psc_k(b, r) for k <= deg r,
 * and psc_n(a, b) = lead(b)^(m - n). The others vanish. Number k goes to out[k * step]. */
static void subresultants(ulong *out, slong step, slong count, ulong *a, slong m, ulong *b, slong n,
                          nmod_t mod) {
  ulong factor = 1;
  bool negative[2] = {false, false}; // for even and for odd k
  for (slong k = 0; k < count; k++)
    out[k * step] = 0;
  while (n >= 0) {
    if (n < count) {
      ulong value = nmod_mul(factor, nmod_pow_ui(b[n], (ulong)(m - n), mod), mod);
      out[n * step] = negative[n & 1] ? nmod_neg(value, mod) : value;
    }
    ulong inverse = nmod_neg(nmod_inv(b[n], mod), mod);
    slong rest = m;
    for (; rest >= 0 && (rest >= n || !a[rest]); rest--)
      if (a[rest])
        _nmod_vec_scalar_addmul_nmod(a + rest - n, b, n, nmod_mul(a[rest], inverse, mod), mod);
    factor = nmod_mul(factor, nmod_pow_ui(b[n], (ulong)(m - rest), mod), mod);
    negative[0] ^= m & n & 1;
    negative[1] ^= ~m & ~n & 1;
    ulong *remainder = a;
    a = b, m = n, b = remainder, n = rest;
  }
}

/* values[k] becomes the k-th forward difference at 0. */
static void take_differences(ulong *values, slong length, ring r) {
  for (slong k = 1; k < length; k++)
    for (slong i = length - 1; i >= k; i--)
      values[i] = minus(values[i], values[i - 1], r);
}

/* The fibres of a curve over x = origin, origin + 1, ... by additions alone: a table of differences for each
 * row. */
typedef struct {
  agn_residues2 table;
  slong *lengths;
} fibres;

static fibres fibres_new(agn_residues2 f, ulong origin, ulong scale, nmod_t mod, ring r) {
  fibres out = {{AGN_NEW(ulong, (f.degree + 1) * f.width), f.degree, f.width}, AGN_NEW(slong, f.degree + 1)};
  for (slong j = 0; j <= f.degree; j++) {
    const ulong *row = f.at + j * f.width;
    ulong *table = out.table.at + j * f.width;
    slong length = f.width;
    while (length && !row[length - 1])
      length--;
    for (slong x = 0; x < length; x++)
      table[x] = nmod_mul(_nmod_poly_evaluate_nmod(row, length, origin + (ulong)x, mod), scale, mod);
    take_differences(table, length, r);
    out.lengths[j] = length;
  }
  return out;
}

static void fibres_next(ulong *out, fibres *f, ring r) {
  for (slong j = 0; j <= f->table.degree; j++) {
    ulong *table = f->table.at + j * f->table.width;
    out[j] = table[0];
    for (slong i = 0; i + 1 < f->lengths[j]; i++)
      table[i] = minus(table[i], r.p - table[i + 1], r);
  }
}

/* One inverse serves all: tops[i] becomes tops[i] / bottoms[i], out of Montgomery's form. */
static void divide_all(ulong *tops, const ulong *bottoms, slong length, nmod_t mod, ring r) {
  ulong product = r.one;
  for (slong i = 0; i < length; i++) {
    tops[i] = times(tops[i], product, r);
    product = times(product, bottoms[i], r);
  }
  ulong inverse = nmod_inv(reduce(product, r), mod);
  for (slong i = length; i-- > 0;) {
    tops[i] = times(tops[i], inverse, r);
    inverse = times(inverse, bottoms[i], r);
  }
}

/* Values at origin, origin + 1, ... become coefficients, through Newton's form. `spare` holds 2 * length
 * words. */
static void interpolate(ulong *values, slong length, ulong origin, ulong *spare, nmod_t mod, ring r) {
  if (length >= LONG_INTERPOLATION) {
    for (slong i = 0; i < length; i++)
      spare[i] = origin + (ulong)i, spare[length + i] = values[i];
    _nmod_poly_interpolate_nmod_vec_fast(values, spare, spare + length, length, mod);
    return;
  }
  take_differences(values, length, r);
  ulong *points = spare, factorial = r.one;
  for (slong k = 0; k < length; k++) {
    points[k] = k ? nmod_add(points[k - 1], r.one, mod) : 0;
    factorial = k ? times(factorial, points[k], r) : factorial;
  }
  ulong inverse = nmod_mul(nmod_inv(reduce(factorial, r), mod), r.one, mod);
  origin = nmod_mul(origin, r.one, mod);
  for (slong k = length; k-- > 0;) {
    ulong point = nmod_add(origin, points[k], mod);
    values[k] = times(values[k], inverse, r);
    inverse = times(inverse, points[k], r);
    for (slong i = k; i + 1 < length; i++)
      values[i] = minus(values[i], times(values[i + 1], point, r), r);
  }
}

bool agn_residues_eliminate(ulong *out, slong count, slong length, agn_residues2 f, agn_residues2 g,
                            nmod_t mod) {
  if (f.degree < g.degree)
    return agn_residues_eliminate(out, count, length, g, f, mod);
  ring r = ring_of(mod);
  // The points differ from prime to prime, so that no root of a leading coefficient is always among them.
  ulong scale = count == 1 ? r.one : 1, origin = agn_mix(mod.n) % (mod.n / 2);
  fibres first = fibres_new(f, origin, scale, mod, r), second = fibres_new(g, origin, scale, mod, r);
  ulong *spare = AGN_NEW(ulong, 2 * length + f.degree + g.degree + 2), *a = spare + 2 * length;
  ulong *b = a + f.degree + 1;
  bool usable = true;
  for (slong x = 0; x < length; x++) {
    fibres_next(a, &first, r);
    fibres_next(b, &second, r);
    if (!(usable = a[f.degree] && b[g.degree]))
      break;
    if (count > 1) {
      subresultants(out + x, length, count, a, f.degree, b, g.degree, mod);
    } else {
      fraction value = resultant(a, f.degree, b, g.degree, r);
      out[x] = value.top, spare[x] = value.bottom;
    }
  }
  if (usable && count == 1)
    divide_all(out, spare, length, mod, r);
  for (slong k = 0; usable && k < count; k++)
    interpolate(out + k * length, length, origin, spare, mod, r);
  agn_free(spare);
  agn_free(first.table.at);
  agn_free(first.lengths);
  agn_free(second.table.at);
  agn_free(second.lengths);
  return usable;
}

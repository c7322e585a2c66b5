#include "modular/elimination.h"

#include "modular/grid.h"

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

/* Both curves' rows at the points of one circle, and room for one fibre of each. */
typedef struct {
  agn_residues2 f, g;
  ulong *rows, *a, *b;
} fibres;

/* False if a leading coefficient vanishes there. */
static bool take_fibres(const fibres *at, slong point, slong size) {
  for (slong j = 0; j <= at->f.degree + at->g.degree + 1; j++)
    at->a[j] = at->rows[j * size + point];
  return at->a[at->f.degree] && at->b[at->g.degree];
}

bool agn_residues_eliminate(ulong *out, slong count, slong length, agn_residues2 f, agn_residues2 g,
                            nmod_t mod, agn_run *run) {
  if (f.degree < g.degree)
    return agn_residues_eliminate(out, count, length, g, f, mod, run);
  agn_grid grid;
  bool usable = agn_grid_init(&grid, length, mod);
  ring r = grid.r;
  slong size = grid.size, points = size * grid.circles, rows = f.degree + g.degree + 2;
  ulong *values = AGN_NEW(ulong, (count + 1) * points + rows * (size + 1)),
        *bottoms = values + count * points;
  fibres at = {f, g, bottoms + points + rows, bottoms + points, bottoms + points + f.degree + 1};
  ulong scale = count == 1 ? r.one : 1;
  for (slong x = 0; usable && x < points; x++) {
    if (x % size == 0) {
      agn_grid_evaluate(at.rows, &grid, x / size, f.at, f.degree + 1, f.width, scale);
      agn_grid_evaluate(at.rows + (f.degree + 1) * size, &grid, x / size, g.at, g.degree + 1, g.width, scale);
      usable = !agn_run_poll(run);
    }
    if (!(usable = usable && take_fibres(&at, x % size, size)))
      break;
    if (count > 1) {
      subresultants(values + x, points, count, at.a, f.degree, at.b, g.degree, mod);
    } else {
      fraction value = resultant(at.a, f.degree, at.b, g.degree, r);
      values[x] = value.top, bottoms[x] = value.bottom;
    }
  }
  if (usable && count == 1)
    divide_all(values, bottoms, points, mod, r);
  for (slong k = 0; usable && k < count; k++)
    agn_grid_interpolate(out + k * length, length, &grid, values + k * points);
  agn_free(values);
  agn_grid_clear(&grid);
  return usable;
}

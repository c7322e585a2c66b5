/* The filter's arithmetic, for one width of vector. Each of filter.c, filter_avx2.c and filter_avx512.c sets
 * LANES and FILTER_PAIRS and includes this once. No lane depends on another, so every width gives the same
 * bits.
 *
 * The resultants of LANES pairs are expanded together. Then each pair's roots share the lanes. */
#include "number/bounded/float_roots.h"
#include "pair/filter.h"
#include "pair/match.h"

#include <string.h>

typedef double lanes __attribute__((vector_size(8 * LANES)));
typedef int64_t masks __attribute__((vector_size(8 * LANES)));

/* With sanitizers, the unrolled determinant takes minutes to compile. */
#ifdef AGN_SANITIZED
#define INLINE static
#define UNROLLED
#else
#define INLINE __attribute__((always_inline)) static inline
#define UNROLLED _Pragma("GCC unroll 10")
#endif

enum { TERMS = 10, MAX_STEPS = 40 };
static const double SLACK = 1 + 0x1p-30;
/* A term of the determinant takes at most 59 roundings, those of its six coefficients included. */
static const double EXPANSION_ERROR = 64 * AGN_UNIT;
/* Where the coefficients of y^j start among the ten of a cubic. */
static const int ROW[5] = {0, 4, 7, 9, 10};

INLINE lanes all(double value) {
  return value - (lanes){0};
}

INLINE lanes absolute(lanes a) {
  return (lanes)((masks)a & INT64_MAX);
}

INLINE lanes choose(masks which, lanes yes, lanes no) {
  return (lanes)((which & (masks)yes) | (~which & (masks)no));
}

INLINE bool every(masks which) {
  int64_t joined = -1;
  for (int i = 0; i < LANES; i++)
    joined &= which[i];
  return joined;
}

/* A coefficient, beside the same sum over absolute values. */
typedef struct {
  lanes value, size;
} term;

/* out += sign * a * b, for polynomials of these lengths. */
INLINE void accumulate(term *out, int sign, const term *a, int length_a, const term *b, int length_b) {
  UNROLLED
  for (int i = 0; i < length_a; i++) {
    UNROLLED
    for (int j = 0; j < length_b; j++) {
      lanes product = a[i].value * b[j].value;
      out[i + j].value = sign > 0 ? out[i + j].value + product : out[i + j].value - product;
      out[i + j].size += a[i].size * b[j].size;
    }
  }
}

/* f_i g_j - f_j g_i, of 7 - i - j terms. */
INLINE void bezout_entry(term *out, const term *f, const term *g, int i, int j) {
  memset(out, 0, (size_t)(7 - i - j) * sizeof *out);
  accumulate(out, 1, f + ROW[i], 4 - i, g + ROW[j], 4 - j);
  accumulate(out, -1, f + ROW[j], 4 - j, g + ROW[i], 4 - i);
}

/* Over a common point, the resultant vanishes and y = -offset / slope. */
typedef struct {
  term resultant[TERMS], slope[5], offset[6];
} elimination;

/* By Bezout's matrix for the larger degree in y; see number/poly/resultant.c. */
static void eliminate(elimination *out, const term *f, const term *g, int degree) {
  term c10[6], c20[5], c21[4], c30[4], c31[3], c32[2], minor[7] = {0};
  memset(out, 0, sizeof *out);
  bezout_entry(c10, f, g, 1, 0);
  if (degree == 1) {
    memcpy(out->resultant, c10, sizeof c10);
    memcpy(out->slope, f + ROW[1], 3 * sizeof *f);
    memcpy(out->offset, f, 4 * sizeof *f);
    return;
  }
  bezout_entry(c20, f, g, 2, 0);
  bezout_entry(c21, f, g, 2, 1);
  if (degree == 2) {
    accumulate(out->resultant, 1, c21, 4, c10, 6);
    accumulate(out->resultant, -1, c20, 5, c20, 5);
    memcpy(out->slope, c21, sizeof c21);
    memcpy(out->offset, c20, sizeof c20);
    return;
  }
  bezout_entry(c30, f, g, 3, 0);
  bezout_entry(c31, f, g, 3, 1);
  bezout_entry(c32, f, g, 3, 2);
  for (int i = 0; i < 4; i++)
    c21[i] = (term){c21[i].value + c30[i].value, c21[i].size + c30[i].size};
  accumulate(out->slope, 1, c32, 2, c21, 4);
  accumulate(out->slope, -1, c31, 3, c31, 3);
  accumulate(out->offset, 1, c32, 2, c20, 5);
  accumulate(out->offset, -1, c31, 3, c30, 4);
  accumulate(minor, 1, c31, 3, c20, 5);
  accumulate(minor, -1, c21, 4, c30, 4);
  accumulate(out->resultant, 1, c10, 6, out->slope, 5);
  accumulate(out->resultant, -1, c20, 5, out->offset, 6);
  accumulate(out->resultant, 1, c30, 4, minor, 7);
}

/* One pair's polynomial. */
typedef struct {
  double values[TERMS], errors[TERMS];
  int degree;
} polynomial;

/* Nothing underflows, so a coefficient whose terms sum to no size is zero. */
INLINE void extract(polynomial *out, const term *p, int length, int lane) {
  out->degree = -1;
  for (int i = 0; i < length; i++) {
    out->values[i] = p[i].value[lane];
    out->errors[i] = EXPANSION_ERROR * p[i].size[lane];
    out->degree = p[i].size[lane] != 0 ? i : out->degree;
  }
}

/* Numbers within `radius` of `centre`. */
typedef struct {
  lanes centre, radius;
} balls;

INLINE lanes reach_of(balls a) {
  return (absolute(a.centre) + a.radius) * (1 + 0x1p-50);
}

INLINE lanes horner(const polynomial *p, lanes x) {
  lanes value = all(p->values[p->degree]);
  for (int i = p->degree - 1; i >= 0; i--)
    value = value * x + p->values[i];
  return value;
}

/* Bounds the error of `horner` wherever |x| <= reach. */
INLINE lanes noise(const polynomial *p, lanes reach) {
  lanes bound = {0};
  for (int i = p->degree; i >= 0; i--)
    bound = bound * reach + (p->errors[i] + 2 * TERMS * AGN_UNIT * fabs(p->values[i]) + AGN_TINY);
  return bound * SLACK;
}

INLINE balls evaluate(const polynomial *p, balls x) {
  if (p->degree < 0)
    return (balls){{0}, {0}};
  lanes reach = reach_of(x), total = {0}, steepness = {0};
  for (int i = p->degree; i >= 0; i--) {
    steepness = steepness * reach + total;
    total = total * reach + (fabs(p->values[i]) + p->errors[i]);
  }
  return (balls){horner(p, x.centre), (noise(p, reach) + steepness * x.radius) * SLACK};
}

/* Halley's method within the brackets. It proves nothing. Also gives the slope at the last step. */
INLINE lanes approach(lanes *slope_there, const polynomial *p, const agn_bracket *brackets, int count) {
  lanes x = {0}, lo = {0}, hi = {0};
  masks rising = {0}, settled = {0};
  for (int i = 0; i < LANES; i++) {
    const agn_bracket *b = brackets + (i < count ? i : 0);
    x[i] = b->guess, lo[i] = b->lo, hi[i] = b->hi, rising[i] = -(int64_t)b->rising;
  }
  *slope_there = x;
  for (int step = 0; step < MAX_STEPS && !every(settled); step++) {
    lanes value = all(p->values[p->degree]), slope = {0}, half_bend = {0};
    for (int i = p->degree - 1; i >= 0; i--) {
      half_bend = half_bend * x + slope;
      slope = slope * x + value;
      value = value * x + p->values[i];
    }
    masks short_of = (value > 0) ^ rising;
    lo = choose(short_of, x, lo);
    hi = choose(short_of, hi, x);
    lanes bend = value * half_bend, square = slope * slope, move = value * slope / (square - bend),
          next = x - move;
    masks inside = (next >= lo) & (next <= hi);
    lanes middle = 0.5 * (lo + hi), stride = absolute(x) + 1;
    middle = choose(absolute(middle) < INFINITY, middle, choose(middle > 0, x + stride, x - stride));
    *slope_there = choose(settled, *slope_there, slope);
    x = choose(settled, x, choose(inside, next, middle));
    settled |= inside & (absolute(bend) < 0x1p-16 * square) & (absolute(move) <= 0x1p-16 * absolute(next));
  }
  return x;
}

/* Opposite certain signs at the ends prove a root between them. Returns the lanes where that is so. */
INLINE masks certify(lanes *lo, lanes *hi, const polynomial *p, lanes x, lanes slope) {
  lanes radius =
      1.5 * (absolute(horner(p, x)) + noise(p, absolute(x))) / absolute(slope) + 0x1p-52 * absolute(x);
  lanes bound = noise(p, reach_of((balls){x, radius}));
  *lo = x - radius;
  *hi = x + radius;
  lanes below = horner(p, *lo), above = horner(p, *hi);
  return (absolute(below + above) < INFINITY) &
         (((below > bound) & (above < -bound)) | ((below < -bound) & (above > bound)));
}

/* -top / bottom; the radius is infinite where `bottom` may be zero. */
INLINE balls negated_quotient(balls top, balls bottom) {
  lanes centre = -top.centre / bottom.centre, margin = absolute(bottom.centre) - bottom.radius;
  lanes spread = (top.radius + absolute(centre) * bottom.radius) / margin + 2 * AGN_UNIT * absolute(centre);
  return (balls){centre,
                 choose((margin > 0) & (margin < INFINITY), spread * SLACK + AGN_TINY, all(INFINITY))};
}

typedef struct {
  lanes first, second; /* f_y and f_yy / 2 */
} derivatives;

INLINE derivatives differentiate(const double *c, lanes x, lanes y) {
  lanes linear = (c[6] * x + c[5]) * x + c[4], square = c[8] * x + c[7], second = square + 3 * c[9] * y;
  return (derivatives){linear + (square + second) * y, second};
}

/* A cubic's coefficients with the leading one positive, and their sizes. */
typedef struct {
  const agn_curve *curve;
  double values[TERMS], sizes[TERMS];
} cubic;

/* The rank of a point among two or three on its fibre, from the signs of the derivatives; -1 if undecided.
 * With absolute values, a polynomial's growth from the centre to the reach bounds its change over the balls.
 */
INLINE masks rank_on(const cubic *f, balls x, balls y) {
  derivatives at = differentiate(f->values, x.centre, y.centre);
  derivatives near = differentiate(f->sizes, absolute(x.centre), absolute(y.centre));
  derivatives far = differentiate(f->sizes, reach_of(x), reach_of(y));
  lanes first = far.first * (1 + 64 * AGN_UNIT) - near.first + AGN_TINY;
  lanes second = far.second * (1 + 64 * AGN_UNIT) - near.second + AGN_TINY;
  masks rises = at.first > first, falls = at.first < -first;
  if (f->curve->approximation.rows < 4)
    return (falls & 1) + (rises & 2) - 1;
  return (falls & 2) + (rises & (at.second < -second) & 1) + (rises & (at.second > second) & 3) - 1;
}

/* As agn_curve_column_of_range. */
INLINE masks column_on(const agn_curve *curve, lanes lo, lanes hi) {
  masks passed = {0}, clear = ~passed;
  for (size_t s = 0; s < curve->critical.count; s++) {
    masks beyond = lo > curve->critical.at[s].x.hi;
    clear &= beyond | (hi < curve->critical.at[s].x.lo);
    passed += beyond & 2;
  }
  return passed | ~clear;
}

typedef struct {
  const cubic *curve[2];
  polynomial resultant, slope, offset;
} pair;

/* Fills a hit for each of at most LANES brackets. */
INLINE bool solve_roots(agn_hit *hits, const pair *p, const agn_bracket *brackets, int count) {
  lanes slope, guess = approach(&slope, &p->resultant, brackets, count), lo, hi;
  if (!every(certify(&lo, &hi, &p->resultant, guess, slope)))
    return false;
  balls x = {guess, choose(hi - guess > guess - lo, hi - guess, guess - lo) * (1 + 0x1p-50)};
  balls y = negated_quotient(evaluate(&p->offset, x), evaluate(&p->slope, x));
  lanes margin = y.radius + 0x1p-51 * reach_of(y), bottom = y.centre - margin, top = y.centre + margin;
  masks finite = margin < INFINITY, column[2], rank[2];
  for (int side = 0; side < 2; side++) {
    column[side] = column_on(p->curve[side]->curve, lo, hi);
    rank[side] = rank_on(p->curve[side], x, y);
  }
  if (!every((column[0] | column[1]) >= 0))
    return false;
  for (int i = 0; i < count; i++) {
    agn_hit *hit = hits + i;
    *hit = (agn_hit){{{lo[i], hi[i]}, {bottom[i], top[i]}}, .multiplicity = 1};
    bool placed = finite[i];
    for (int side = 0; side < 2; side++) {
      const agn_curve *curve = p->curve[side]->curve;
      int known = agn_curve_column_size(curve, (int)column[side][i]) == 1 ? 0 : (int)rank[side][i];
      placed &= known >= 0;
      hit->place[side] = placed ? agn_curve_place(curve, (int)column[side][i], known) : 0;
    }
    if (!placed && !agn_match_in_doubles(hit, 1, p->curve[0]->curve, p->curve[1]->curve, (int)column[0][i],
                                         (int)column[1][i]))
      return false;
  }
  return true;
}

/* As many disjoint intervals with a root as there are roots isolate them all. Returns their number, or -1. */
static int solve_pair(agn_hits *out, pair *p, const elimination *expanded, int lane) {
  const polynomial *r = &p->resultant;
  extract(&p->resultant, expanded->resultant, TERMS, lane);
  if (r->degree < 0 || !(fabs(r->values[r->degree]) > r->errors[r->degree]))
    return -1;
  agn_bracket brackets[TERMS];
  int count = r->degree ? agn_float_brackets(brackets, r->values, r->errors, r->degree) : 0;
  if (count <= 0)
    return count;
  extract(&p->slope, expanded->slope, 5, lane);
  extract(&p->offset, expanded->offset, 6, lane);
  AGN_RESERVE(*out, out->count + TERMS);
  agn_hit *hits = out->at + out->count;
  for (int first = 0; first < count; first += LANES)
    if (!solve_roots(hits + first, p, brackets + first, FLINT_MIN(count - first, LANES)))
      return -1;
  for (int i = 1; i < count; i++)
    if (!(hits[i - 1].box.x.hi < hits[i].box.x.lo))
      return -1;
  out->count += (size_t)count;
  return count;
}

static bool is_eligible(const agn_curve *curve) {
  return curve->approximation.degree <= 3 && curve->approximation.tame;
}

static void unpack(cubic *out, const agn_curve *curve) {
  const agn_float_poly2 *f = &curve->approximation;
  double sign = f->at[(ptrdiff_t)(f->rows - 1) * f->width] > 0 ? 1 : -1;
  *out = (cubic){.curve = curve};
  for (int j = 0; j < f->rows; j++)
    for (int i = 0; i < f->width && i + j <= 3; i++) {
      out->values[ROW[j] + i] = sign * f->at[j * f->width + i];
      out->sizes[ROW[j] + i] = fabs(f->at[j * f->width + i]);
    }
}

/* The larger degree in y, or 0 if the filter does not apply. */
static int degree_with(const agn_curve *f, const agn_curve *g) {
  return is_eligible(g) ? FLINT_MAX(f->approximation.rows, g->approximation.rows) - 1 : 0;
}

void FILTER_PAIRS(agn_hits *out, int *counts, const agn_curve *f, const agn_curve *const *others,
                  size_t count) {
  if (!is_eligible(f))
    return;
  cubic first, second[LANES];
  term on_f[TERMS], on_g[TERMS] = {0};
  unpack(&first, f);
  for (int k = 0; k < TERMS; k++)
    on_f[k] = (term){all(first.values[k]), all(first.sizes[k])};
  for (size_t start = 0, used; start < count; start += used ? used : 1) {
    int degree = degree_with(f, others[start]);
    for (used = 0;
         degree && used < LANES && start + used < count && degree_with(f, others[start + used]) == degree;
         used++) {
      unpack(second + used, others[start + used]);
      for (int k = 0; k < TERMS; k++)
        on_g[k].value[used] = second[used].values[k];
    }
    if (!used)
      continue;
    for (int k = 0; k < TERMS; k++)
      on_g[k].size = absolute(on_g[k].value);
    elimination expanded;
    eliminate(&expanded, on_f, on_g, degree);
    for (size_t lane = 0; lane < used; lane++) {
      pair p;
      p.curve[0] = &first;
      p.curve[1] = second + lane;
      counts[start + lane] = solve_pair(out, &p, &expanded, (int)lane);
    }
  }
}

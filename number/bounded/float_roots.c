/* Descartes' rule counts the roots; Halley's method, which needs no proof, finds them; and a certain change
 * of sign in each of as many disjoint intervals proves that each holds exactly one. */
#include "number/bounded/float_roots.h"

#include <string.h>

enum { MAX_DEPTH = 48, MAX_STEPS = 60 };

/* Covers the roundings in computing a bound itself: fewer than 2^20, each by a factor below 1 + 2^-53. */
static const double SLACK = 1 + 0x1p-30;
/* Keeps split points off the simple rationals where roots tend to be. */
static const double IRREGULAR = 0.8731926483;

/* A value and a bound on its error. */
typedef double bounded __attribute__((vector_size(16)));
/* The point top / bottom of the projective line. */
typedef struct {
  double top, bottom;
} ratio;

typedef struct {
  int degree, found;
  double origin;
  agn_bracket *brackets;
} search;

static inline int certain_sign(bounded b) {
  return (b[0] > b[1]) - (b[0] < -b[1]);
}

static inline double position(const search *s, ratio a, ratio b, double t) {
  return s->origin + (a.top * (1 - t) + b.top * t) / (a.bottom * (1 - t) + b.bottom * t);
}

#define INLINE __attribute__((always_inline)) static inline

/* Lower bounds on a number and on its negative, so that one comparison finds its sign. */
typedef double fenced __attribute__((vector_size(16)));
typedef int64_t signs __attribute__((vector_size(16)));

static inline fenced fenced_of(bounded b) {
  return (fenced){b[0] - b[1], -b[0] - b[1]};
}

/* The control polygon's zero is a good first guess. */
INLINE void add_bracket(search *s, const fenced *b, ratio from, ratio to, const int n) {
  signs positive = {0};
#pragma GCC unroll 10
  for (int i = 0; i <= n; i++)
    positive -= b[i] > 0;
  bool rising = b[0][1] > 0;
  int k = (int)positive[rising] - 1;
  double t = (k + b[k][0] / (b[k][0] - b[k + 1][0])) / n;
  s->brackets[s->found++] = (agn_bracket){s->origin + from.top / from.bottom, s->origin + to.top / to.bottom,
                                          position(s, from, to, t), rising};
}

/* An uncertain coefficient counts against both neighbours, so this is never too small. */
INLINE int most_sign_changes(const fenced *b, const int n) {
  signs kept = {0};
#pragma GCC unroll 9
  for (int i = 1; i <= n; i++)
    kept -= (b[i - 1] > 0) & (b[i] > 0);
  return n - (int)(kept[0] + kept[1]);
}

/* De Casteljau's algorithm at 1/2, leaving the right half in b. Halving is exact, so it is done last. */
INLINE void bisect(fenced *restrict left, fenced *restrict b, const int n) {
  double half = 1;
#pragma GCC unroll 10
  for (int k = 0; k <= n; k++) {
    left[k] = b[0] * half;
#pragma GCC unroll 9
    for (int i = 0; i < n - k; i++)
      b[i] += b[i + 1];
    b[n - k] *= half;
    half *= 0.5;
  }
}

typedef bool subdivider(search *s, fenced *b, ratio from, ratio to, int depth);

/* Brackets the roots under Bernstein coefficients b, which it overwrites, from left to right. Those at both
 * ends have certain signs. */
INLINE bool subdivide(search *s, fenced *b, ratio from, ratio to, int depth, fenced *left, const int n,
                      subdivider *recurse) {
  for (int changes = most_sign_changes(b, n);; changes = most_sign_changes(b, n)) {
    if (changes == 1 && s->found < n)
      add_bracket(s, b, from, to, n);
    if (changes <= 1 || depth++ == MAX_DEPTH)
      return changes <= 1;
    bisect(left, b, n);
    ratio middle = {0.5 * (from.top + to.top), 0.5 * (from.bottom + to.bottom)};
    if (!((b[0][0] > 0) | (b[0][1] > 0)) || !recurse(s, left, from, middle, depth))
      return false;
    from = middle;
  }
}

static bool subdivide_any(search *s, fenced *b, ratio from, ratio to, int depth) {
  fenced left[s->degree + 1];
  return subdivide(s, b, from, to, depth, left, s->degree, subdivide_any);
}

/* With a constant degree the triangle stays in registers. Those of cubics and their resultants are worth it.
 */
#define SUBDIVIDER(n)                                                                                        \
  static bool subdivide_##n(search *s, fenced *b, ratio from, ratio to, int depth) {                         \
    fenced left[(n) + 1];                                                                                    \
    return subdivide(s, b, from, to, depth, left, n, subdivide_##n);                                         \
  }
SUBDIVIDER(3)
SUBDIVIDER(6)
SUBDIVIDER(7)
SUBDIVIDER(8)
SUBDIVIDER(9)

static subdivider *subdivider_for(int degree) {
  static subdivider *const unrolled[] = {
      [3] = subdivide_3, [6] = subdivide_6, subdivide_7, subdivide_8, subdivide_9};
  return degree <= 9 && unrolled[degree] ? unrolled[degree] : subdivide_any;
}

/* Moves the origin off a possible root. Each coefficient takes at most 2n roundings of sums of absolute
 * values. */
static void shift_origin(search *s, bounded *p) {
  int n = s->degree;
  double reach = fabs(p[1][0] / p[n][0]);
  s->origin = IRREGULAR / 8 * (n > 1 && fabs(p[1][0]) > p[1][1] ? pow(reach, 1.0 / (n - 1)) : 1);
  for (int i = 0; i <= n; i++)
    p[i][1] += (2 * n + 2) * AGN_UNIT * fabs(p[i][0]) + AGN_TINY;
  for (int k = 0; k < n; k++)
    for (int i = n - 1; i >= k; i--)
      p[i] += p[i + 1] * s->origin;
}

static int exponent_of(double value) {
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  return (int)(bits >> 52 & 0x7ff);
}

/* With x = scale * t / (1 - t), the Bernstein coefficients over 0 < t < 1 are p_i scale^i / binomial(n, i).
 */
static bool count_roots(search *s, const double *values, const double *errors) {
  const int n = s->degree;
  bounded p[n + 1];
  fenced positive[n + 1], negative[n + 1];
  for (int i = 0; i <= n; i++)
    p[i] = (bounded){values[i], errors[i]};
  if (!certain_sign(p[0]))
    shift_origin(s, p);
  int spread = (exponent_of(p[0][0]) - exponent_of(values[n])) / n;
  double scale = ldexp(IRREGULAR, spread), weight = 1, total = 0;
  for (int i = 0; i <= n; i++) {
    bounded b = p[i] * weight;
    b[1] = (b[1] + ((MAX_DEPTH + 5) * n + 1) * AGN_UNIT * fabs(b[0])) * SLACK + AGN_TINY;
    p[i] = b;
    positive[i] = fenced_of(b);
    negative[n - i] = fenced_of((bounded){i % 2 ? -b[0] : b[0], b[1]});
    total += weight > AGN_TINY ? fabs(b[0]) + b[1] : INFINITY;
    weight *= scale * ((i + 1.0) / (i < n ? n - i : 1));
  }
  subdivider *isolate = subdivider_for(n);
  // Bisection adds up to 2^n coefficients before it halves them.
  return total < 0x1p600 && certain_sign(p[0]) && certain_sign(p[n]) &&
         isolate(s, negative, (ratio){-scale, 0}, (ratio){0, 1}, 0) &&
         isolate(s, positive, (ratio){0, 1}, (ratio){scale, 0}, 0);
}

int agn_float_brackets(agn_bracket *brackets, const double *values, const double *errors, int degree) {
  search s = {.degree = degree, .brackets = brackets};
  return count_roots(&s, values, errors) ? s.found : -1;
}

/* One step within the bracket. True once the step is so short that the next would be lost in rounding. */
static inline bool halley_step(agn_bracket *b, const double *values, int degree) {
  double x = b->guess, value = values[degree], slope = 0, half_bend = 0;
  for (int i = degree - 1; i >= 0; i--) {
    half_bend = half_bend * x + slope;
    slope = slope * x + value;
    value = value * x + values[i];
  }
  bool beyond = (value > 0) == b->rising;
  b->lo = beyond ? b->lo : x;
  b->hi = beyond ? x : b->hi;
  double newton = value / slope, bend = newton * (half_bend / slope), next = x - newton / (1 - bend);
  if (next >= b->lo && next <= b->hi) {
    b->guess = next;
    return fabs(bend) < 0x1p-20 && fabs(newton) <= 0x1p-18 * fabs(next);
  }
  b->guess = isinf(b->lo) || isinf(b->hi) ? x + copysign(fabs(x) + 1, b->lo + b->hi) : 0.5 * (b->lo + b->hi);
  return b->hi - b->lo <= 0x1p-50 * fabs(x);
}

/* Bounds the error of Horner's rule, and the effect of the coefficients' errors, wherever |x| <= size. */
static inline double noise(const double *values, const double *errors, int degree, double size) {
  double bound = 0;
  for (int i = degree; i >= 0; i--)
    bound = bound * size + (errors[i] + (2 * degree + 2) * AGN_UNIT * fabs(values[i]) + AGN_TINY);
  return bound * SLACK;
}

static bool certify(agn_range *root, double x, const double *values, const double *errors, int degree) {
  double value = values[degree], slope = 0;
  for (int i = degree - 1; i >= 0; i--) {
    slope = slope * x + value;
    value = value * x + values[i];
  }
  double size = fabs(x) * (1 + 0x1p-12) + 0x1p-200, bound = noise(values, errors, degree, size);
  double radius = 1.25 * (fabs(value) + bound) / fabs(slope) + 0x1p-52 * fabs(x);
  for (int tries = 0; tries < 2; tries++, radius *= 4) {
    *root = (agn_range){x - radius, x + radius};
    if (!(agn_range_magnitude(*root) <= size))
      bound = noise(values, errors, degree, size = agn_range_magnitude(*root));
    double below = values[degree], above = below;
    for (int i = degree - 1; i >= 0; i--) {
      below = below * root->lo + values[i];
      above = above * root->hi + values[i];
    }
    if (fabs(below) > bound && fabs(above) > bound && (below > 0) != (above > 0) && isfinite(below + above))
      return true;
  }
  return false;
}

static int find_roots(agn_range *roots, const double *values, const double *errors, int degree) {
  if (degree > AGN_FLOAT_MAX_DEGREE || !(fabs(values[degree]) > errors[degree]))
    return -1;
  if (degree == 0)
    return 0;
  agn_bracket brackets[degree];
  search s = {.degree = degree, .brackets = brackets};
  int count = count_roots(&s, values, errors) ? s.found : -1;
  // All roots step together, which lets the processor overlap their chains of multiplications.
  bool settled = false;
  for (int step = 0; step < MAX_STEPS && !settled; step++) {
    settled = true;
    for (int i = 0; i < count; i++)
      settled &= halley_step(brackets + i, values, degree);
  }
  for (int i = 0; i < count; i++)
    if (!certify(roots + i, brackets[i].guess, values, errors, degree) ||
        (i && !(roots[i - 1].hi < roots[i].lo)))
      return -1;
  return count;
}

int agn_float_roots(agn_range *roots, const double *values, const double *errors, int degree) {
  if (degree != 1)
    return find_roots(roots, values, errors, degree);
  roots[0] = agn_range_div(agn_range_around(-values[0], errors[0]), agn_range_around(values[1], errors[1]));
  return isfinite(roots[0].hi - roots[0].lo) ? 1 : -1;
}

agn_range agn_float_evaluate(const double *values, const double *errors, int degree, agn_range x) {
  double middle = agn_range_middle(x), size = agn_range_magnitude(x), value = 0, total = 0, steepness = 0;
  for (int i = degree; i >= 0; i--) {
    value = value * middle + values[i];
    steepness = steepness * size + total;
    total = total * size + fabs(values[i]) + AGN_TINY;
  }
  return agn_range_around(value,
                          noise(values, errors, degree, size) + steepness * agn_range_radius(x) * SLACK);
}

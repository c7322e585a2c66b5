/* Interval arithmetic on doubles, in the default rounding mode.
 *
 * A rounded result r is within 2^-53 |r| + 2^-1075 of the truth, so stepping outward by 2^-52 |r| + AGN_TINY
 * encloses it, the step's own rounding included. Overflow leaves infinite or NaN ends, which decide nothing.
 */
#ifndef AGN_NUMBER_BOUNDED_RANGE_H
#define AGN_NUMBER_BOUNDED_RANGE_H

#include "agnesi/core.h"

#include <math.h>

/* The unit roundoff. */
#define AGN_UNIT 0x1p-53
/* Added to error bounds to cover underflow; far enough from it to keep the arithmetic fast. */
#define AGN_TINY 0x1p-900
#define AGN_WHOLE_LINE ((agn_range){-INFINITY, INFINITY})

/* NaN if either is. */
static inline double agn_max(double a, double b) {
  return a > b || isnan(a) ? a : b;
}

static inline double agn_min(double a, double b) {
  return a < b || isnan(a) ? a : b;
}

static inline agn_range agn_range_outward(double lo, double hi) {
  return (agn_range){lo - (fabs(lo) * 0x1p-52 + AGN_TINY), hi + (fabs(hi) * 0x1p-52 + AGN_TINY)};
}

static inline agn_range agn_range_around(double centre, double radius) {
  return agn_range_outward(centre - radius, centre + radius);
}

static inline double agn_range_middle(agn_range a) {
  return 0.5 * a.lo + 0.5 * a.hi;
}

/* Bounds the distance from agn_range_middle to either end. */
static inline double agn_range_radius(agn_range a) {
  double middle = agn_range_middle(a);
  return agn_max(a.hi - middle, middle - a.lo) * (1 + 0x1p-51);
}

static inline double agn_range_magnitude(agn_range a) {
  return agn_max(fabs(a.lo), fabs(a.hi));
}

/* A point well inside a range, whose ends may be infinite. Rounding may put it on an end. */
static inline double agn_range_inside(agn_range a) {
  if (isinf(a.lo))
    return isinf(a.hi) ? 0 : a.hi - fabs(a.hi) - 1;
  return isinf(a.hi) ? a.lo + fabs(a.lo) + 1 : agn_range_middle(a);
}

/* 0 if the sign is not certain. */
static inline int agn_range_sign(agn_range a) {
  return (a.lo > 0) - (a.hi < 0);
}

/* 0 if the order is not certain. */
static inline int agn_range_order(agn_range a, agn_range b) {
  return (a.lo > b.hi) - (a.hi < b.lo);
}

static inline agn_range agn_range_add(agn_range a, agn_range b) {
  return agn_range_outward(a.lo + b.lo, a.hi + b.hi);
}

static inline agn_range agn_range_moved(agn_range a, double by) {
  return by == 0 ? a : agn_range_outward(a.lo + by, a.hi + by);
}

static inline agn_range agn_range_sub(agn_range a, agn_range b) {
  return agn_range_outward(a.lo - b.hi, a.hi - b.lo);
}

static inline agn_range agn_range_hull_of(double p, double q, double r, double s) {
  return agn_range_outward(agn_min(agn_min(p, q), agn_min(r, s)), agn_max(agn_max(p, q), agn_max(r, s)));
}

static inline agn_range agn_range_mul(agn_range a, agn_range b) {
  return agn_range_hull_of(a.lo * b.lo, a.lo * b.hi, a.hi * b.lo, a.hi * b.hi);
}

static inline agn_range agn_range_div(agn_range a, agn_range b) {
  return agn_range_sign(b) ? agn_range_hull_of(a.lo / b.lo, a.lo / b.hi, a.hi / b.lo, a.hi / b.hi)
                           : AGN_WHOLE_LINE;
}

/* The common part of two enclosures of one number. NaN ends of `b` are ignored. */
static inline agn_range agn_range_meet(agn_range a, agn_range b) {
  return (agn_range){b.lo > a.lo ? b.lo : a.lo, b.hi < a.hi ? b.hi : a.hi};
}

#endif

/* Intervals as a midpoint and a radius, which cost fewer operations than two ends.
 *
 * A radius is itself computed with rounding. It is a sum of nonnegative terms, so each rounding shrinks it by
 * a factor of at most 1 - 2^-53; agn_ball_radius makes up for 4,000 of them. AGN_TINY covers underflow.
 * Overflow leaves an infinite or NaN radius, which decides nothing. */
#ifndef AGN_NUMBER_BOUNDED_BALL_H
#define AGN_NUMBER_BOUNDED_BALL_H

#include "number/bounded/range.h"

typedef struct {
  double mid, rad;
} agn_ball;

#define AGN_ANY_BALL ((agn_ball){0, INFINITY})

static inline double agn_ball_radius(agn_ball a) {
  return a.rad * (1 + 0x1p-40);
}

static inline agn_ball agn_ball_of(agn_range a) {
  return (agn_ball){agn_range_middle(a), agn_range_radius(a)};
}

/* Its ends may be NaN. */
static inline agn_range agn_ball_range(agn_ball a) {
  return agn_range_around(a.mid, agn_ball_radius(a));
}

/* 0 if the sign is not certain. */
static inline int agn_ball_sign(agn_ball a) {
  return (a.mid > agn_ball_radius(a)) - (a.mid < -agn_ball_radius(a));
}

/* `sign` is -1, 0 or 1. */
static inline agn_ball agn_ball_signed(agn_ball a, int sign) {
  return (agn_ball){sign * a.mid, a.rad};
}

static inline agn_ball agn_ball_add(agn_ball a, agn_ball b) {
  double sum = a.mid + b.mid;
  return (agn_ball){sum, a.rad + b.rad + AGN_UNIT * fabs(sum)};
}

static inline agn_ball agn_ball_sub(agn_ball a, agn_ball b) {
  return agn_ball_add(a, (agn_ball){-b.mid, b.rad});
}

static inline agn_ball agn_ball_mul(agn_ball a, agn_ball b) {
  double product = a.mid * b.mid;
  return (agn_ball){product, a.rad * (fabs(b.mid) + b.rad) + fabs(a.mid) * b.rad +
                                 (AGN_UNIT * fabs(product) + AGN_TINY)};
}

/* a b - c d and a b + c d. */
static inline agn_ball agn_ball_cross(agn_ball a, agn_ball b, agn_ball c, agn_ball d) {
  return agn_ball_sub(agn_ball_mul(a, b), agn_ball_mul(c, d));
}

static inline agn_ball agn_ball_dot(agn_ball a, agn_ball b, agn_ball c, agn_ball d) {
  return agn_ball_add(agn_ball_mul(a, b), agn_ball_mul(c, d));
}

/* With a relative radius t of at most 1/2, that of the inverse is t / (1 - t) <= t (1 + 2 t). */
static inline agn_ball agn_ball_inverse(agn_ball a) {
  double inverse = 1 / a.mid, t = agn_ball_radius(a) * fabs(inverse);
  return t < 0.49 && fabs(inverse) > AGN_TINY
             ? (agn_ball){inverse, fabs(inverse) * (t * (1 + 2 * t) + AGN_UNIT) + AGN_TINY}
             : AGN_ANY_BALL;
}

/* For a number that is not negative: |sqrt v - sqrt m| <= |v - m| / sqrt m. */
static inline agn_ball agn_ball_sqrt(agn_ball a) {
  if (!(a.mid > a.rad))
    return (agn_ball){0, sqrt(fabs(a.mid) + a.rad)};
  double root = sqrt(a.mid);
  return (agn_ball){root, a.rad / root + AGN_UNIT * root};
}

#endif

/* Vectors of LANES doubles, for lanes.h. */
#include "number/bounded/range.h"

typedef double lanes __attribute__((vector_size(8 * LANES), aligned(8)));
typedef int64_t masks __attribute__((vector_size(8 * LANES), aligned(8)));

/* With sanitizers, inlining takes minutes to compile. */
#ifdef AGN_SANITIZED
#define INLINE static
#else
#define INLINE __attribute__((always_inline)) static inline
#endif

static const double SLACK = 1 + 0x1p-30;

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

/* Numbers within `radius` of `centre`. */
typedef struct {
  lanes centre, radius;
} balls;

INLINE lanes reach_of(balls a) {
  return (absolute(a.centre) + a.radius) * (1 + 0x1p-50);
}

/* -top / bottom; the radius is infinite where `bottom` may be zero. */
INLINE balls negated_quotient(balls top, balls bottom) {
  lanes centre = -top.centre / bottom.centre, margin = absolute(bottom.centre) - bottom.radius;
  lanes spread = (top.radius + absolute(centre) * bottom.radius) / margin + 2 * AGN_UNIT * absolute(centre);
  return (balls){centre,
                 choose((margin > 0) & (margin < INFINITY), spread * SLACK + AGN_TINY, all(INFINITY))};
}

/* Encloses `origin` plus a number from `end` downward if `direction` is -1, and upward if it is 1. */
INLINE lanes moved(lanes end, double origin, double direction) {
  return origin == 0 ? end : end + origin + direction * (absolute(end + origin) * 0x1p-52 + AGN_TINY);
}

/* Arithmetic modulo an odd prime below 2^62, for the files of this folder alone. */
#ifndef AGN_MODULAR_MONTGOMERY_H
#define AGN_MODULAR_MONTGOMERY_H

#include "base/arithmetic.h"

__extension__ typedef unsigned __int128 wide;

/* Montgomery's arithmetic, in which v stands as v 2^64. */
typedef struct {
  ulong p, inverse, one;
} ring;

static inline ring ring_of(nmod_t mod) {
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

/* One inverse serves all: tops[i] becomes tops[i] / bottoms[i], out of Montgomery's form. */
static inline void divide_all(ulong *tops, const ulong *bottoms, slong length, nmod_t mod, ring r) {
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

#endif

/* A pair seen from above: what the filter's files share. */
#ifndef AGN_PAIR_FILTER_PROJECTION_H
#define AGN_PAIR_FILTER_PROJECTION_H

#include "number/elimination/bezout.h"
#include "pair/pair.h"

/* A polynomial in x. The errors cover the rounding of Horner's rule too. */
typedef struct {
  double values[AGN_BEZOUT_TERMS], errors[AGN_BEZOUT_TERMS];
  int degree;
} agn_rounded;

/* For a value within roundings * AGN_UNIT * size of the truth, and a degree of at most `degree`. */
static inline void agn_rounded_set(agn_rounded *p, int i, double value, double size, int roundings,
                                   int degree) {
  p->values[i] = value;
  p->errors[i] = (roundings * size + (2 * degree + 2) * fabs(value)) * AGN_UNIT + AGN_TINY;
}

/* A curve about the origin of its pair, with a positive leading coefficient in y. */
typedef struct {
  const agn_curve *curve;
  int rows, degree;
  int roundings; /* that a value has taken, in units of its size */
  double values[AGN_BEZOUT_MAX + 1][AGN_BEZOUT_MAX + 1], sizes[AGN_BEZOUT_MAX + 1][AGN_BEZOUT_MAX + 1];
} agn_centred;

/* Over a root of the resultant where the slope is not zero lies one common point, at y = -offset / slope. All
 * are about the origin. */
typedef struct {
  const double *origin;
  const agn_centred *side[2];
  agn_rounded minor[AGN_NUM_MINORS];
} agn_projection;

/* Whether the curve is y-regular, and of a degree that the filter takes. */
bool agn_fits_filter(const agn_curve *curve);
/* Then a combination of the two has a lower degree, and the resultant is that with the combination. */
bool agn_have_one_leading_form(const agn_curve *f, const agn_curve *g);
/* That of the smaller curve, since the larger has no detail at that scale. */
const double *agn_pair_origin(const agn_curve *f, const agn_curve *g);
/* The curve fits the filter. False if a product of `factors` coefficients might underflow. */
bool agn_centre(agn_centred *out, const agn_curve *curve, const double *origin, int factors);

/* The filter in one instruction set. */
typedef struct {
  /* As agn_filter_pairs. */
  void (*pairs)(agn_hits *out, int *counts, const agn_curve *f, const agn_curve *const *others, size_t count);
  /* Isolates the real roots of the projection's resultant, which may be any factor of the true one, and
   * returns their number; -1 unless doubles show that they are simple. Each gets a hit. Its height is bounded
   * only if the slope is not zero, and its first place is AGN_NIL if it is not placed. */
  int (*place)(agn_hit *hits, const agn_projection *p);
} agn_lanes;

extern const agn_lanes agn_lanes_baseline, agn_lanes_avx2, agn_lanes_avx512;
/* The widest that the processor has if `wide`, which changes no bit. */
const agn_lanes *agn_lanes_for(bool wide);

/* Places a hit over which exactly one common point lies, by lifting both fibres in doubles. */
bool agn_place_by_lifting(agn_hit *hit, const agn_curve *f, const agn_curve *g);

#endif

/* A polynomial of any degree and precision, seen on one short interval: its Taylor expansion there, cut off
 * and rounded to doubles, with a bound on all that was lost. docs/filters.md derives the bounds. */
#ifndef AGN_NUMBER_TAYLOR_H
#define AGN_NUMBER_TAYLOR_H

#include "base/calcium.h"
#include "base/run/run.h"

/* Exponents e with 2^(lower) <= |coefficient| < 2^upper, and an uncertainty below 2^noise. -INFINITY is zero.
 */
typedef struct {
  double lower, upper, noise;
  int sign; /* 0 unless it is certain */
} agn_term_size;

/* It stands for every polynomial within the coefficients' balls. */
typedef struct {
  arb_srcptr coefficients;
  slong degree;
  agn_term_size *sizes;
  agn_run *run;    /* or NULL */
  slong precision; /* that the next expansion starts with */
  AGN_ARRAY(ulong) limbs;
} agn_expander;

/* With x = centre + radius t and -1 <= t <= 1, the polynomial is a positive multiple of |x|^k (q(t) + e(t))
 * for some k. Here q has the coefficients `at`, |e| <= error and |e'| <= slope_error. */
typedef struct {
  double *at;
  slong degree;
  double error, slope_error;
  double tilt; /* bounds k radius / |x| */
} agn_taylor;

typedef enum {
  AGN_EXPANDED,
  AGN_TOO_WIDE, /* the halves of the interval are cheaper */
  AGN_TOO_NOISY /* the coefficients' uncertainty hides the polynomial there, or the run has stopped */
} agn_expansion;

/* The coefficients are finite and borrowed. None counts as known to more than `most_bits`. */
void agn_expander_init(agn_expander *p, arb_srcptr coefficients, slong degree, double most_bits,
                       agn_run *run);
void agn_expander_clear(agn_expander *p);

/* The radius is 2^exponent; the centre is zero or at least as large. out->at has room for p's coefficients.
 */
agn_expansion agn_expand(agn_taylor *out, agn_expander *p, const arf_t centre, slong exponent);
/* The same for the left (-1) or right (1) half of an interval. out->at has room for those of `whole`. */
void agn_taylor_half(agn_taylor *out, const agn_taylor *whole, int side);
/* The sum of the coefficients' sizes. */
double agn_taylor_norm(const agn_taylor *q);

#endif

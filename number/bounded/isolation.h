/* Real root isolation whose cost follows the roots' distances, and not the size of the coefficients. */
#ifndef AGN_NUMBER_ISOLATION_H
#define AGN_NUMBER_ISOLATION_H

#include "base/calcium.h"
#include "base/run/run.h"

/* An interval at whose ends the polynomial is not zero. */
typedef struct {
  arf_struct lo, hi;
  int sign_at_lo;
  bool is_cluster; /* it holds any number of roots; otherwise exactly one, which is simple */
} agn_isolated;

typedef AGN_ARRAY(agn_isolated) agn_isolation;

/* Fills the empty `out` with disjoint, ascending intervals that hold all real roots of every polynomial
 * within the balls, whose last is not zero. Where `most_bits` of each coefficient do not tell roots apart,
 * they make a cluster; with INFINITY, the polynomial must be exact and square-free. False at more clusters
 * than `most_clusters`, or if the run, which may be NULL, stops. Clear `out` either way. */
bool agn_isolate(agn_isolation *out, arb_srcptr coefficients, slong degree, double most_bits,
                 int most_clusters, agn_run *run);
void agn_isolation_clear(agn_isolation *roots);

#endif

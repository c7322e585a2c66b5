/* Crowded vertical lines: asymptotes, and lines with several nodes, as symmetric curves have. */
#ifndef AGN_CURVE_COVERTICAL_H
#define AGN_CURVE_COVERTICAL_H

#include "curve/curve.h"

/* Gives each real node and each escape over the last critical abscissa an entry of its own. That entry is
 * lifted, and is root `index` of the discriminant. `polar` pairs f with f_x. False if the run stops. */
bool agn_curve_split_critical(agn_curve *curve, agn_eliminants *polar, agn_roots *roots, size_t index);

#endif

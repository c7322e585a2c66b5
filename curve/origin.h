/* Origins for curves that lie far from (0, 0) for their size, where their terms would cancel in doubles. The
 * choice is a guess, and decides only how often doubles suffice. */
#ifndef AGN_CURVE_ORIGIN_H
#define AGN_CURVE_ORIGIN_H

#include "curve/curve.h"

enum { AGN_RECENT_ORIGINS = 32 };

/* Those chosen last, which neighbours then share. Empty when zeroed. */
typedef struct {
  double at[AGN_RECENT_ORIGINS][2];
  size_t count;
} agn_origins;

/* Expands the approximation of a curve that is not analysed yet about a better origin, if it needs one. */
void agn_curve_choose_origin(agn_curve *curve, agn_origins *known);

#endif

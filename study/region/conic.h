/* Supports whose tracks have elementary integrals: the graphs of polynomials, and conics. */
#ifndef AGN_STUDY_REGION_CONIC_H
#define AGN_STUDY_REGION_CONIC_H

#include "arrange/pieces.h"

typedef enum {
  AGN_CONIC_LINES,
  AGN_CONIC_ELLIPSE,
  AGN_CONIC_PARABOLA,
  AGN_CONIC_HYPERBOLA,
  AGN_NO_CONIC
} agn_conic;

/* Of a support in working coordinates. */
agn_conic agn_conic_kind(const agn_poly2 *f, const agn_field *field);
/* Encloses the integral of y dx along a bounded half-edge on the support f. False if f is of another kind. */
bool agn_integrate_elementary(mpfi_t out, const agn_map *map, uint32_t half, const agn_poly2 *f);

#endif

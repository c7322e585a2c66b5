/* Other affine charts of the projective plane. */
#ifndef AGN_SHEAR_CHART_H
#define AGN_SHEAR_CHART_H

#include "base/run/run.h"
#include "number/poly/poly2.h"

/* The chart's point (u, v) is the user's (x : y : z) = rows * (u, v, 1). The determinant is 1 or -1. */
typedef struct {
  slong rows[3][3];
} agn_chart;

/* Seeded, with larger entries at each attempt, so that no curve of bad charts holds them all. */
agn_chart agn_chart_generic(unsigned attempt);

/* f as a form of this degree, which is at least its own, in the chart. `out` may be f, and is
 * nonsense if the run stops. */
void agn_chart_curve(agn_poly2 *out, const agn_poly2 *f, slong degree, const agn_chart *chart,
                     const agn_field *field, agn_run *run);
/* f, with or without the line at infinity, in the chart (u : 1 : v), or else in (1 : u : v). That line is v =
 * 0 there, and sparse curves stay sparse. `out` may be f. */
void agn_curve_at_infinity(agn_poly2 *out, const agn_poly2 *f, bool with_line, bool horizontal,
                           const agn_field *field);
/* In place, from the user's (x : y : 1), or (x : y : 0) at infinity, to the chart's (u, v). */
void agn_chart_intervals(mpfi_t x, mpfi_t y, bool at_infinity, const agn_chart *chart);

#endif

/* A polyline as a few cubic Bezier pieces. */
#ifndef AGN_WRITE_DRAW_FIGURE_BEZIERS_H
#define AGN_WRITE_DRAW_FIGURE_BEZIERS_H

#include "write/draw/figure/figure.h"

/* Appends three points for each piece: two control points, which are NaN for a straight piece, and its end.
 * The pieces start at line[0], keep the corners, and pass within `tolerance` of points at most two pixels
 * apart along the line. Consecutive points of the line differ. */
void agn_fit_beziers(agn_polyline *out, const agn_xy *line, size_t count, double tolerance);

#endif

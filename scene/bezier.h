/* The algebra of Bezier curves of any degree, and of other parametrised strokes. */
#ifndef AGN_SCENE_BEZIER_H
#define AGN_SCENE_BEZIER_H

#include "scene/strokes.h"

/* x(t) / denominator and y(t) / denominator, as polynomials over the field. */
void agn_bezier_polynomials(fmpz_poly_t x, fmpz_poly_t y, fmpz_t denominator, const agn_stroke *stroke,
                            const agn_field *field);
/* The same for a parametric stroke too: it is (path[0], path[1]) / path[2], and the three share no root. */
void agn_stroke_path_of(fmpz_poly_struct path[3], const agn_stroke *stroke, const agn_field *field);
/* The square-free polynomial of the parameters, poles apart, at which the path stands still. */
void agn_path_halts(fmpz_poly_t out, const fmpz_poly_struct path[3], const agn_field *field);

/* Finds the support, the turns and whether there is a cusp, for a stroke that is not constant. A straight
 * Bezier curve that never turns back becomes a segment. False if factoring fails or the run, which may be
 * NULL, stops. */
bool agn_stroke_implicitise(agn_stroke *stroke, const agn_field *field, agn_run *run);

#endif

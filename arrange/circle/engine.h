/* The engine for circles, arcs, lines, segments and points with rational data. */
#ifndef AGN_ARRANGE_CIRCLE_ENGINE_H
#define AGN_ARRANGE_CIRCLE_ENGINE_H

#include "arrange/engine.h"

/* Whether the items from `first` on are all of these kinds, after transformations that keep them so. */
bool agn_circle_engine_takes(const agn_scene *scene, size_t first);
/* If f is a circle, sets its centre and its squared radius, which may be zero or negative. */
bool agn_circle_of_polynomial(fmpq *out, const agn_poly2 *f);
/* Attempt 0 works in the user's coordinates; later ones multiply the plane by a Gaussian integer. */
agn_engine *agn_circle_engine_new(agn_run *run, unsigned attempt);

#endif

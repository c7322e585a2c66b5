/* Which singular points of its support are singular on a parametrised stroke. */
#ifndef AGN_ARRANGE_ALGEBRAIC_CUSPS_H
#define AGN_ARRANGE_ALGEBRAIC_CUSPS_H

#include "arrange/algebraic/state.h"

/* For a singular node that the stroke reaches. False if its path only passes smoothly, once or more. */
bool agn_stroke_is_singular_at(agn_algebraic *e, const agn_stroke *stroke, const agn_support *support,
                               agn_point_id node);

#endif

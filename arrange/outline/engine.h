/* The engine for scenes made mostly of segments and Bezier curves. It works in their parameters, and passes
 * each tie on to an algebraic engine. */
#ifndef AGN_ARRANGE_OUTLINE_ENGINE_H
#define AGN_ARRANGE_OUTLINE_ENGINE_H

#include "arrange/engine.h"

bool agn_outline_engine_takes(const agn_scene *scene);
/* Takes over `exact`, an algebraic engine without items whose field holds the scene. */
agn_engine *agn_outline_engine_new(agn_engine *exact, unsigned attempt);

#endif

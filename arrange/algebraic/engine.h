/* The engine for items of every kind and degree. */
#ifndef AGN_ARRANGE_ALGEBRAIC_ENGINE_H
#define AGN_ARRANGE_ALGEBRAIC_ENGINE_H

#include "arrange/engine.h"

/* An engine without items, in the shear of this attempt, over a field that it retains. */
agn_engine *agn_algebraic_engine_new(agn_run *run, unsigned attempt, const agn_field *field);

#endif

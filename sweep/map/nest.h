/* Which boundary of a face is its outer one. */
#ifndef AGN_SWEEP_MAP_NEST_H
#define AGN_SWEEP_MAP_NEST_H

#include "sweep/map/subdivision.h"

/* Sets the outer boundaries and the islands of all faces anew, from the pieces and the isolated vertices. */
void agn_subdivision_nest(agn_subdivision *s);

#endif

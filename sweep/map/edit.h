/* Local changes to a subdivision. They keep the links right, and leave the faces to the caller. */
#ifndef AGN_SWEEP_MAP_EDIT_H
#define AGN_SWEEP_MAP_EDIT_H

#include "sweep/map/subdivision.h"

/* Puts the isolated `vertex`, which no face lists, inside a piece. The piece keeps its left part. */
void agn_subdivision_split(agn_subdivision *s, uint32_t piece, uint32_t vertex);
/* Adds a piece inside a face and returns it. At each end, its half-edge comes clockwise after before[end],
 * which is AGN_NIL at an isolated vertex. */
uint32_t agn_subdivision_connect(agn_subdivision *s, const uint32_t ends[2], const uint32_t before[2],
                                 uint32_t face, uint32_t cover);

#endif

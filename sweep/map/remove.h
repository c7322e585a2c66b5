/* Taking items out of a subdivision. That needs no geometry. */
#ifndef AGN_SWEEP_MAP_REMOVE_H
#define AGN_SWEEP_MAP_REMOVE_H

#include "sweep/map/subdivision.h"

/* `heirs` has each item's new number, or AGN_NIL if it goes. What only those items cover goes with them, and
 * pieces that they cut are joined again. If `face_of` is not NULL, it gets the new number of each old face.
 */
void agn_subdivision_remove(agn_subdivision *s, const uint32_t *heirs, uint32_t *face_of);

#endif

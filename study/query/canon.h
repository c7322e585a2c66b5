/* An order of a map's cells that depends on its geometry alone, and not on frames, engines or the sweep. It
 * matches the cells of two maps of one scene. Saved maps rely on it, so it never changes; docs/locate.md
 * defines it. */
#ifndef AGN_STUDY_QUERY_CANON_H
#define AGN_STUDY_QUERY_CANON_H

#include "arrange/map.h"

/* All maps here are affine. */

/* Faces such that each connected part has an edge between two of them, or within one. For the caller to free.
 */
agn_ids agn_witness_faces(const agn_map *map);
/* Fills the zeroed `out`, starting from such faces in the order given. False if they do not reach every edge.
 */
bool agn_canonical_numbering(agn_numbering *out, const agn_map *map, const agn_ids *witnesses);

#endif

/* Maps of the real projective plane, which agn_options_set_projective asks for. Each item is its closure.
 * docs/projective.md defines the terms.
 *
 * The accessors of map.h take a projective map, and these things differ:
 * - Its last vertices may lie at infinity. Their coordinates are X and Y of (X : 1 : 0) or (1 : 0 : 0).
 * - Only a closed edge has no source and no target.
 * - Left, right and clockwise are as seen at a vertex: in the plane with y up, and for a vertex at infinity
 * far out along (X, Y). An edge's faces are those seen at its source. Along a twisted edge the hands change.
 * - A face is bounded if it stays away from infinity, and has no outer boundary if it is not orientable. */
#ifndef AGNESI_PROJECTIVE_H
#define AGNESI_PROJECTIVE_H

#include "locate.h"

AGN_API bool agn_map_is_projective(const agn_map *map);
/* The affine map from which a projective one was made, with the same finite vertices; an affine map itself.
 */
AGN_API const agn_map *agn_map_affine(const agn_map *map);

/* In an affine map these are false, false and true. */
AGN_API bool agn_vertex_is_at_infinity(const agn_map *map, size_t vertex);
/* True if clockwise at its source arrives as counter-clockwise. A closed edge is then one-sided. */
AGN_API bool agn_edge_is_twisted(const agn_map *map, size_t edge);
/* False if it holds a one-sided loop. */
AGN_API bool agn_face_is_orientable(const agn_map *map, size_t face);

/* As agn_map_locate, for the point (x : y : 0) with rational x and y. Each call takes time in proportion to
 * the number of unbounded ends. */
AGN_API agn_status agn_map_locate_at_infinity(const agn_map *map, const char *x, const char *y, agn_cell *out,
                                              agn_error *error);

#endif

/* Certified areas. By Green's theorem, an area is the integral of -y dx around its boundary. */
#ifndef AGN_STUDY_REGION_AREA_H
#define AGN_STUDY_REGION_AREA_H

#include "agnesi/areas.h"
#include "arrange/map.h"

/* The user's half-edges that have an open set on their left, in any order; NULL if it is unbounded. */
typedef struct {
  const uint32_t *half_edges;
  size_t count;
} agn_boundary;

/* Whether an edge lies on a support with a vertical asymptote, real or not, or on a vertical line if those
 * count. Only a map that spares a curve of high degree the shear has such edges. */
bool agn_map_has_verticals(const agn_map *map, bool lines_count);
/* The map of a scene in a frame without either. NULL on failure. */
agn_map *agn_arrange_sheared(const agn_scene *scene, agn_options options, agn_error *error);

/* As agn_map_areas, for any sets in place of the faces. The map has no vertical asymptote. */
agn_areas *agn_measure(const agn_map *map, const agn_boundary *sets, size_t count, unsigned digits,
                       const agn_options *options, agn_error *error);

#endif

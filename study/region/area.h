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

/* As agn_map_areas, for any sets in place of the faces. */
agn_areas *agn_measure(const agn_map *map, const agn_boundary *sets, size_t count, unsigned digits,
                       const agn_options *options, agn_error *error);

#endif

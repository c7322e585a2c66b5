/* What surrounds some faces of an affine map, in the user's coordinates. The caller holds the engine. */
#ifndef AGN_STUDY_QUERY_SCENERY_H
#define AGN_STUDY_QUERY_SCENERY_H

#include "agnesi/exact.h"
#include "arrange/pieces.h"
#include "number/roots/real.h"

/* A piece, or an isolated vertex. The other member is AGN_NIL. */
typedef struct {
  agn_range extent[2]; /* by agn_axis */
  uint32_t piece, vertex;
} agn_feature;

/* Empty when zeroed, apart from the map. */
typedef struct {
  const agn_map *map;
  AGN_ARRAY(agn_feature) features;
  agn_table faces; /* those that have been added */
  agn_support_list supports;
  AGN_ARRAY(agn_poly2) curves; /* the supports, in the user's coordinates */
} agn_scenery;

/* Adds the faces that touch a cell. */
void agn_scenery_add(agn_scenery *scenery, agn_cell cell);
void agn_scenery_clear(agn_scenery *scenery);
/* An index into `supports` and `curves`. */
uint32_t agn_scenery_support(agn_scenery *scenery, uint32_t piece);

/* These take vertices of the subdivision. Those at infinity are in no cell, and have no coordinates. */

bool agn_is_in_plane(const agn_map *map, uint32_t vertex);
void agn_enclose_vertex(mpfi_ptr xy, const agn_map *map, uint32_t vertex);
/* Sets an initialised number over any field. */
void agn_vertex_coordinate(agn_real *out, const agn_map *map, uint32_t vertex, agn_axis axis,
                           const agn_field *field);

#endif

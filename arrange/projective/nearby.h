/* A vertex in a chart where it is finite: the user's own, or for one at infinity that of
 * agn_curve_at_infinity. */
#ifndef AGN_ARRANGE_PROJECTIVE_NEARBY_H
#define AGN_ARRANGE_PROJECTIVE_NEARBY_H

#include "arrange/map.h"

typedef struct {
  const agn_map *map;
  size_t vertex;
} agn_vertex_ref;

/* Both serve as an agn_enclosable. The first is agn_vertex_enclose, and the second is in that chart. */
void agn_vertex_ref_enclose(const void *vertex, mpfi_t x, mpfi_t y);
void agn_nearby_enclose(const void *vertex, mpfi_t x, mpfi_t y);
/* Two coprime polynomials that vanish there. */
void agn_nearby_equations(agn_poly2 *f, agn_poly2 *g, agn_vertex_ref at);
/* In place: a curve of the user's, with or without the line at infinity, in that chart. */
void agn_nearby_curve(agn_poly2 *f, bool with_line, agn_vertex_ref at);
/* The track on which a half-edge leaves a vertex at infinity; AGN_NIL along the line. */
agn_track_id agn_far_half_edge_track(const agn_map *map, size_t half_edge);

#endif

#include "arrange/projective/nearby.h"

#include "arrange/arrangement.h"
#include "shear/chart.h"

void agn_vertex_ref_enclose(const void *vertex, mpfi_t x, mpfi_t y) {
  const agn_vertex_ref *at = vertex;
  agn_vertex_enclose(at->map, at->vertex, x, y);
}

void agn_nearby_enclose(const void *vertex, mpfi_t x, mpfi_t y) {
  const agn_vertex_ref *at = vertex;
  const agn_far_vertex *far = agn_far_vertex_of(at->map, at->vertex);
  agn_vertex_enclose(at->map, at->vertex, x, y);
  if (far)
    mpfi_set_ui(y, 0);
  if (far && far->heading.horizontal)
    mpfi_set_ui(x, 0);
}

void agn_nearby_equations(agn_poly2 *f, agn_poly2 *g, agn_vertex_ref at) {
  const agn_far_vertex *far = agn_far_vertex_of(at.map, at.vertex);
  agn_vertex_equations(at.map, at.vertex, f, g);
  if (far)
    fmpz_poly_set_coeff_si(far->heading.horizontal ? f->row : g->row, 0, 0);
}

void agn_nearby_curve(agn_poly2 *f, bool with_line, agn_vertex_ref at) {
  const agn_far_vertex *far = agn_far_vertex_of(at.map, at.vertex);
  if (far)
    agn_curve_at_infinity(f, f, with_line, far->heading.horizontal, agn_map_field(at.map));
}

agn_track_id agn_far_half_edge_track(const agn_map *map, size_t half_edge) {
  return agn_glue_spoke(map->glue, map->glue->edges.at[half_edge / 2].start[half_edge % 2])->track;
}

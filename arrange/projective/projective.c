/* A projective map is a handle on an affine map and its glue. */
#include "agnesi/projective.h"

#include "arrange/arrangement.h"

agn_map *agn_map_close(agn_map *affine, const agn_options *options, agn_error *error) {
  agn_run run;
  agn_run_init(&run, options, error);
  agn_run_enter(&run, AGN_STAGE_MAP);
  agn_map *map = AGN_NEW(agn_map, 1);
  map->affine = affine;
  map->glue = agn_glue_new(affine, &run);
  agn_run_enter(&run, AGN_STAGE_MAP);
  affine->run.stats.seconds[AGN_STAGE_MAP] += run.stats.seconds[AGN_STAGE_MAP];
  if (map->glue)
    return map;
  agn_map_free(map);
  return NULL;
}

agn_status agn_map_glue_again(agn_map *map, agn_status edit) {
  agn_run run;
  agn_run_init(&run, NULL, NULL);
  agn_glue_free(map->glue);
  map->glue = agn_glue_new(map->affine, &run);
  AGN_REQUIRE(map->glue); /* nothing cancels this run, and the items have been factored before */
  return edit;
}

bool agn_map_is_projective(const agn_map *map) {
  return map->glue;
}

bool agn_vertex_is_at_infinity(const agn_map *map, size_t vertex) {
  return agn_far_vertex_of(map, vertex);
}

bool agn_edge_is_twisted(const agn_map *map, size_t edge) {
  return map->glue && map->glue->edges.at[edge].twisted;
}

bool agn_face_is_orientable(const agn_map *map, size_t face) {
  return !map->glue || map->glue->one_sided_face != face;
}

uint32_t agn_half_edge_corner(const agn_map *map, size_t half_edge) {
  if (map->glue)
    return agn_glue_corner(map->glue, half_edge);
  return 2 * (uint32_t)(half_edge % 2 ? agn_edge_right : agn_edge_left)(map, half_edge / 2);
}

size_t agn_map_line_item(const agn_map *map) {
  return map->glue && map->glue->line_items.count ? map->glue->line_items.at[0] : AGN_NONE;
}

size_t agn_map_one_sided_part(const agn_map *map) {
  const agn_glue *glue = map->glue;
  return glue && glue->one_sided_link != AGN_NIL ? agn_glue_half(glue, glue->one_sided_link) : AGN_NONE;
}

size_t agn_face_affine(const agn_map *map, size_t face) {
  return map->glue ? map->glue->faces.at[face].affine : face;
}

agn_cell agn_cell_from_affine(const agn_map *map, agn_cell cell) {
  if (map->glue && cell.kind != AGN_VERTEX)
    cell.index = (cell.kind == AGN_FACE ? map->glue->face_of : map->glue->half_of)[cell.index] / 2;
  return cell;
}

size_t agn_edge_affine(const agn_map *map, size_t edge, size_t previous) {
  const agn_glue *glue = map->glue;
  if (!glue)
    return previous == AGN_NONE ? 2 * edge : AGN_NONE;
  const uint32_t *start = glue->edges.at[edge].start;
  if (previous == AGN_NONE)
    return start[0] / 2 < glue->first_arc ? start[0] : AGN_NONE;
  return previous == (start[1] ^ 1) ? AGN_NONE : agn_glue_spoke(glue, (uint32_t)previous ^ 1)->turn;
}

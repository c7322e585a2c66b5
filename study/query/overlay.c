/* An overlay is the map of both scenes. Without the items of one, it is the other's map again, in another
 * numbering; the canonical order matches the two. */
#include "agnesi/edit.h"
#include "arrange/edit.h"
#include "base/run/host.h"
#include "study/query/canon.h"
#include "study/region/sample.h"

/* The faces of another map of the same scene that are these faces of the first. */
static agn_ids find_again(const agn_map *other, const agn_map *map, const agn_ids *faces, agn_run *run) {
  agn_ids found = {0};
  fmpq_t x, y;
  fmpq_init(x);
  fmpq_init(y);
  for (size_t i = 0; i < faces->count && !agn_run_advance(run, i, faces->count); i++) {
    agn_face_sample(x, y, map, faces->at[i]);
    agn_cell cell = agn_map_find(other, x, y);
    if (cell.kind == AGN_FACE)
      *AGN_PUSH(found) = (uint32_t)cell.index;
  }
  fmpq_clear(x);
  fmpq_clear(y);
  return found;
}

/* Per face of `part`, the same face of `operand`; NULL if the run stops. */
static uint32_t *match_faces(const agn_map *part, const agn_map *operand, agn_run *run) {
  agn_ids witnesses = agn_witness_faces(operand), found = find_again(part, operand, &witnesses, run);
  agn_numbering ours = {0}, theirs = {0};
  uint32_t *match = NULL;
  if (!agn_run_stopped(run) && agn_canonical_numbering(&ours, part, &found) &&
      agn_canonical_numbering(&theirs, operand, &witnesses) && ours.faces.count == theirs.faces.count) {
    match = AGN_NEW(uint32_t, ours.faces.count);
    for (size_t i = 0; i < ours.faces.count; i++)
      match[ours.faces.at[i]] = theirs.faces.at[i];
  } else {
    agn_run_fail(run, AGN_FAILED, (agn_position){0},
                 "internal error: an overlay does not hold one of its maps");
  }
  agn_numbering_clear(&ours);
  agn_numbering_clear(&theirs);
  agn_free(witnesses.at);
  agn_free(found.at);
  return match;
}

/* Sets every other source. The operand's items start at `first`. */
static void trace_faces(uint32_t *sources, const agn_map *map, const agn_map *operand, size_t first,
                        agn_run *run) {
  uint32_t *face_of = AGN_NEW(uint32_t, agn_map_num_faces(agn_map_affine(map)));
  agn_map *part = agn_map_part(map, first, first + agn_scene_num_items(agn_map_scene(operand)), face_of);
  uint32_t *match = match_faces(part, agn_map_affine(operand), run);
  for (size_t face = 0; match && face < agn_map_num_faces(map); face++) {
    agn_cell source = {AGN_FACE, match[face_of[agn_face_affine(map, face)]]};
    sources[2 * face] = (uint32_t)agn_cell_from_affine(operand, source).index;
  }
  agn_map_free(part);
  agn_free(match);
  agn_free(face_of);
}

agn_map *agn_overlay(const agn_map *first, const agn_map *second, const agn_options *options,
                     agn_error *error) {
  AGN_ENTER();
  if (agn_map_is_projective(first) != agn_map_is_projective(second)) {
    agn_fail(error, AGN_BAD_INPUT, "one map of the overlay is projective, and the other is not");
    return NULL;
  }
  agn_run run;
  agn_run_init(&run, options, error);
  run.options.projective = agn_map_is_projective(first);
  agn_scene *scene = agn_scene_copy(agn_map_scene(first));
  for (size_t i = 0; i < agn_scene_num_items(agn_map_scene(second)); i++)
    agn_scene_append_item(scene, agn_map_scene(second), i);
  agn_map *map = agn_arrange(scene, &run.options, error);
  agn_scene_free(scene);
  if (!map)
    return NULL;
  size_t count = 2 * agn_map_num_faces(map);
  agn_ids sources = {AGN_NEW(uint32_t, count), count, count};
  agn_run_enter(&run, AGN_STAGE_MAP);
  trace_faces(sources.at, map, first, 0, &run);
  trace_faces(sources.at + 1, map, second, agn_scene_num_items(agn_map_scene(first)), &run);
  agn_map_set_sources(map, sources);
  if (!agn_run_stopped(&run))
    return map;
  agn_map_free(map);
  return NULL;
}

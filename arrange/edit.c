/* Changes to a finished map. */
#include "arrange/edit.h"

#include "agnesi/edit.h"

#include "arrange/arrangement.h"
#include "base/run/host.h"
#include "sweep/map/remove.h"
#include "sweep/sweep.h"
#include "sweep/walk/locator.h"

void agn_map_drop_searches(agn_map *map) {
  agn_locator_free(map->locator);
  agn_inserter_free(map->inserter);
  map->locator = NULL;
  map->inserter = NULL;
}

/* Whatever was derived from the subdivision, except by the inserter, is made again when it is needed. */
static void note_change(agn_map *map) {
  agn_locator_free(map->locator);
  map->locator = NULL;
  map->view_is_stale = true;
  map->sources.count = 0;
}

/* Builds the whole scene in whatever frame it needs. The old map is given up only once the new one stands. */
static void rebuild(agn_map *map) {
  agn_engine *engine = map->engine;
  agn_subdivision subdivision = map->subdivision;
  agn_range (*track_heights)(const void *, agn_track_id) = map->track_heights;
  agn_map_drop_searches(map);
  map->engine = NULL;
  map->subdivision = (agn_subdivision){0};
  map->run.frames.obstacle = NULL;
  map->run.frames.is_fixed = false;
  if (agn_map_build(map)) {
    engine->ops->free(engine);
    agn_subdivision_clear(&subdivision);
  } else {
    map->engine = engine;
    map->subdivision = subdivision;
    map->track_heights = track_heights;
  }
  map->run.frames.is_fixed = true;
}

static void insert_items(agn_map *map, size_t first) {
  agn_engine *engine = map->engine;
  agn_layout layout = {0};
  if (engine->ops->add_items(engine, map->scene, first, &layout)) {
    agn_run_enter(&map->run, AGN_STAGE_SWEEP);
    if (!map->inserter)
      map->inserter = agn_inserter_new(&map->subdivision, engine->ops->geometry, engine, &layout);
    agn_inserter_add(map->inserter, &layout, &map->run);
  }
  agn_layout_clear(&layout);
}

static agn_status glue_again(agn_map *map, agn_status edit) {
  map->sources.count = edit == AGN_OK ? 0 : map->sources.count;
  return agn_map_glue_again(map, edit);
}

agn_status agn_map_insert(agn_map *map, const agn_scene *items, agn_error *error) {
  AGN_ENTER();
  if (map->affine)
    return glue_again(map, agn_map_insert(map->affine, items, error));
  agn_run *run = &map->run;
  size_t first = map->scene->items.count, count = items->items.count;
  for (size_t i = 0; i < count; i++)
    agn_scene_append_item(map->scene, items, i);
  agn_run_resume(run, error);
  agn_options_set_progress(&run->options, map->later.progress, map->later.progress_user);
  if (!map->engine_is_spoiled)
    insert_items(map, first);
  if (run->fate.status == AGN_OK && (run->frames.obstacle || map->engine_is_spoiled))
    rebuild(map);
  agn_status status = (agn_status)run->fate.status;
  map->engine_is_spoiled = status != AGN_OK;
  if (status == AGN_OK)
    note_change(map);
  else
    agn_scene_truncate(map->scene, first);
  agn_run_enter(run, AGN_STAGE_MAP);
  agn_run_resume(run, NULL);
  run->options.progress = NULL;
  return status;
}

/* Numbers the items whose heirs are not AGN_NIL, and keeps only those in the scene. */
static void close_ranks(agn_scene *scene, uint32_t *heirs) {
  size_t kept = 0;
  for (size_t i = 0; i < scene->items.count; i++) {
    if (heirs[i] == AGN_NIL)
      continue;
    agn_item *item = scene->items.at[i];
    scene->items.at[i] = scene->items.at[kept];
    scene->items.at[kept] = item;
    heirs[i] = (uint32_t)kept++;
  }
  agn_scene_truncate(scene, kept);
}

agn_status agn_map_remove(agn_map *map, const size_t *items, size_t count, agn_error *error) {
  AGN_ENTER();
  if (map->affine)
    return glue_again(map, agn_map_remove(map->affine, items, count, error));
  size_t before = map->scene->items.count;
  for (size_t i = 0; i < count; i++)
    if (items[i] >= before)
      return agn_fail(error, AGN_BAD_INPUT, "there is no item %zu; the map has %zu, numbered from 0",
                      items[i], before);
  if (!count)
    return AGN_OK;
  uint32_t *heirs = AGN_NEW(uint32_t, before);
  for (size_t i = 0; i < count; i++)
    heirs[items[i]] = AGN_NIL;
  close_ranks(map->scene, heirs);
  agn_map_drop_searches(map);
  agn_subdivision_remove(&map->subdivision, heirs, NULL);
  // An engine takes its first items for a new scene, and may choose another frame for them.
  map->engine_is_spoiled |= !map->scene->items.count;
  note_change(map);
  agn_free(heirs);
  return AGN_OK;
}

agn_map *agn_map_part(const agn_map *map, size_t first, size_t end, uint32_t *face_of) {
  const agn_scene *scene = agn_map_scene(map);
  agn_map *part = agn_map_new(scene, agn_map_options(map), NULL);
  uint32_t *heirs = AGN_NEW(uint32_t, scene->items.count);
  for (size_t i = 0; i < scene->items.count; i++)
    heirs[i] = first <= i && i < end ? 0 : AGN_NIL;
  close_ranks(part->scene, heirs);
  part->engine = agn_map_engine(map);
  part->borrows_engine = true;
  agn_subdivision_copy(&part->subdivision, agn_map_subdivision(map));
  agn_subdivision_remove(&part->subdivision, heirs, face_of);
  note_change(part);
  agn_free(heirs);
  return part;
}

void agn_map_renumber(agn_map *map, const agn_numbering *from, const agn_numbering *to) {
  if (map->affine) {
    agn_map_renumber(map->affine, from, to);
    agn_map_glue_again(map, AGN_OK);
    return;
  }
  agn_view_of(map);
  agn_inserter_free(map->inserter);
  map->inserter = NULL;
  agn_view_renumber(&map->view, &map->subdivision, from, to);
}

void agn_map_set_sources(agn_map *map, agn_ids sources) {
  agn_free(map->sources.at);
  map->sources = sources;
}

bool agn_map_is_overlay(const agn_map *map) {
  return map->sources.count;
}

size_t agn_face_source(const agn_map *map, size_t face, unsigned which) {
  return map->sources.count ? map->sources.at[2 * face + which] : AGN_NONE;
}

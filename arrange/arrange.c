/* From a scene to its map. */
#include "arrange/arrangement.h"
#include "base/host.h"
#include "sweep/sweep.h"
#include "sweep/walk/locator.h"

static void drop_engine(agn_map *map) {
  if (map->engine)
    map->engine->ops->free(map->engine);
  map->engine = NULL;
  agn_subdivision_clear(&map->subdivision);
}

static void build_in_frame(void *context, unsigned attempt) {
  agn_map *map = context;
  agn_run *run = &map->run;
  drop_engine(map);
  for (int counter = AGN_COUNT_CURVES; counter <= AGN_COUNT_SEGMENT_JOINTS; counter++)
    run->stats.counters[counter] = 0;
  agn_engine *engine = map->engine = agn_engine_for(map->scene, run, attempt);
  agn_layout layout = {0};
  if (engine && engine->ops->add_items(engine, map->scene, 0, &layout)) {
    agn_run_enter(run, AGN_STAGE_SWEEP);
    (run->options.incremental ? agn_insert_layout : agn_sweep_layout)(
        &map->subdivision, engine->ops->geometry, engine, &layout, run);
  }
  agn_layout_clear(&layout);
}

static void count_pieces(agn_run *run, const agn_subdivision *s) {
  size_t ends = 0;
  for (uint32_t end = AGN_LEFT_END; end <= AGN_RIGHT_END; end++)
    for (uint32_t first = s->vertices.at[end].half, half = first; (half = agn_half_turn(s, half)) != first;)
      ends++;
  run->stats.counters[AGN_COUNT_SWEEP_VERTICES] = s->vertices.count - AGN_FIRST_VERTEX;
  run->stats.counters[AGN_COUNT_SWEEP_EDGES] = s->pieces.count - AGN_FIRST_PIECE;
  run->stats.counters[AGN_COUNT_UNBOUNDED_ENDS] = ends - 2;
}

/* The caller's error and callback need not outlive the call that passed them. */
static void finish(agn_map *map) {
  agn_run *run = &map->run;
  agn_run_enter(run, AGN_STAGE_MAP);
  agn_view_build(&map->view, &map->subdivision, run);
  count_pieces(run, &map->subdivision);
  *AGN_PUSH(map->batches) = (uint32_t)map->scene->items.count;
  agn_locator_free(map->locator);
  map->locator = NULL;
  agn_run_enter(run, AGN_STAGE_MAP);
  run->fate.error = NULL;
  run->options.progress = NULL;
  run->frames.is_fixed = true;
}

agn_map *agn_arrange(const agn_scene *scene, const agn_options *options, agn_error *error) {
  AGN_ENTER();
  agn_map *map = AGN_NEW(agn_map, 1);
  pthread_mutexattr_t nesting;
  pthread_mutexattr_init(&nesting);
  pthread_mutexattr_settype(&nesting, PTHREAD_MUTEX_RECURSIVE);
  pthread_mutex_init(&map->lock, &nesting);
  pthread_mutexattr_destroy(&nesting);
  map->scene = agn_scene_copy(scene);
  agn_run_init(&map->run, options, error);
  if (!agn_try_frames(&map->run, build_in_frame, map)) {
    agn_map_free(map);
    return NULL;
  }
  finish(map);
  return map->run.options.projective ? agn_map_close(map, options, error) : map;
}

/* Builds the whole scene in whatever frame it needs. The old map is given up only once the new one stands. */
static void rebuild(agn_map *map) {
  agn_engine *engine = map->engine;
  agn_subdivision subdivision = map->subdivision;
  map->engine = NULL;
  map->subdivision = (agn_subdivision){0};
  map->run.frames.obstacle = NULL;
  map->run.frames.is_fixed = false;
  if (agn_try_frames(&map->run, build_in_frame, map)) {
    engine->ops->free(engine);
    agn_subdivision_clear(&subdivision);
    return;
  }
  drop_engine(map);
  map->engine = engine;
  map->subdivision = subdivision;
  map->run.frames.is_fixed = true;
}

agn_status agn_map_insert(agn_map *map, const agn_scene *items, agn_error *error) {
  AGN_ENTER();
  if (map->affine)
    return agn_map_glue_again(map, agn_map_insert(map->affine, items, error));
  agn_run *run = &map->run;
  agn_engine *engine = map->engine;
  agn_layout layout = {0};
  size_t first = map->scene->items.count, count = items->items.count;
  for (size_t i = 0; i < count; i++)
    agn_scene_append_item(map->scene, items, i);
  agn_run_resume(run, error);
  if (!map->engine_is_spoiled && engine->ops->add_items(engine, map->scene, first, &layout)) {
    agn_run_enter(run, AGN_STAGE_SWEEP);
    agn_insert_layout(&map->subdivision, engine->ops->geometry, engine, &layout, run);
  }
  agn_layout_clear(&layout);
  if (run->fate.status == AGN_OK && (run->frames.obstacle || map->engine_is_spoiled))
    rebuild(map);
  agn_status status = (agn_status)run->fate.status;
  map->engine_is_spoiled = status != AGN_OK;
  if (status == AGN_OK)
    finish(map);
  else
    agn_scene_truncate(map->scene, first);
  agn_run_resume(run, NULL);
  return status;
}

void agn_map_free(agn_map *map) {
  if (!map)
    return;
  if (map->affine) {
    agn_glue_free(map->glue);
    agn_map_free(map->affine);
    agn_free(map);
    return;
  }
  agn_locator_free(map->locator);
  drop_engine(map);
  agn_view_clear(&map->view);
  agn_free(map->batches.at);
  agn_scene_free(map->scene);
  pthread_mutex_destroy(&map->lock);
  agn_free(map);
}

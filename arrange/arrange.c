/* From a scene to its map. */
#include "arrange/arrangement.h"
#include "arrange/watch.h"
#include "base/run/aside.h"
#include "base/run/host.h"
#include "sweep/sweep.h"

static void drop_engine(agn_map *map) {
  if (map->engine && !map->borrows_engine)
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
    map->track_heights = layout.track_heights;
    (run->options.incremental ? agn_insert_layout : agn_sweep_layout)(
        &map->subdivision, engine->ops->geometry, engine, &layout, run);
  }
  agn_layout_clear(&layout);
}

bool agn_map_build(agn_map *map) {
  if (agn_try_frames(&map->run, build_in_frame, map))
    return true;
  drop_engine(map);
  return false;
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

void agn_map_renew_view(agn_map *map) {
  AGN_ENTER();
  agn_map_acquire(map);
  if (map->view_is_stale) {
    agn_view_build(&map->view, &map->subdivision, &map->run);
    count_pieces(&map->run, &map->subdivision);
    map->view_is_stale = false;
  }
  agn_map_release(map);
}

agn_map *agn_map_new(const agn_scene *scene, const agn_options *options, agn_error *error) {
  agn_map *map = AGN_NEW(agn_map, 1);
  pthread_mutexattr_t nesting;
  pthread_mutexattr_init(&nesting);
  pthread_mutexattr_settype(&nesting, PTHREAD_MUTEX_RECURSIVE);
  pthread_mutex_init(&map->lock, &nesting);
  pthread_mutexattr_destroy(&nesting);
  map->scene = agn_scene_copy(scene);
  agn_run_init(&map->run, options, error);
  map->view_is_stale = true;
  return map;
}

static void *arrange(void *scene, const agn_options *options, agn_error *error) {
  agn_map *map = agn_map_new(scene, options, error);
  agn_run *run = &map->run;
  if (!agn_map_build(map)) {
    agn_map_free(map);
    return NULL;
  }
  agn_run_enter(run, AGN_STAGE_MAP);
  agn_map_renew_view(map);
  agn_run_enter(run, AGN_STAGE_MAP);
  // The caller's error and callback need not outlive this call.
  run->fate.error = NULL;
  run->options.progress = NULL;
  run->frames.is_fixed = true;
  return run->options.projective ? agn_map_close(map, options, error) : map;
}

static void free_scene(void *scene) {
  agn_scene_free(scene);
}

static void free_map(void *map) {
  agn_map_free(map);
}

agn_map *agn_arrange(const agn_scene *scene, const agn_options *options, agn_error *error) {
  AGN_ENTER();
  static const agn_errand errand = {arrange, free_scene, free_map};
  return options && options->progress && agn_scene_is_heavy(scene)
             ? agn_run_aside(&errand, agn_scene_copy(scene), options, error)
             : arrange((void *)scene, options, error);
}

void agn_map_free(agn_map *map) {
  if (!map)
    return;
  agn_free(map->sources.at);
  if (map->affine) {
    agn_glue_free(map->glue);
    agn_map_free(map->affine);
    agn_free(map);
    return;
  }
  agn_map_drop_searches(map);
  drop_engine(map);
  agn_view_clear(&map->view);
  agn_scene_free(map->scene);
  pthread_mutex_destroy(&map->lock);
  agn_free(map);
}

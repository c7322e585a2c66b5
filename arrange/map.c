#include "arrange/arrangement.h"
#include "base/run/host.h"
#include "pair/analysis.h"

const agn_map *agn_map_affine(const agn_map *map) {
  return map->affine ? map->affine : map;
}

const agn_subdivision *agn_map_subdivision(const agn_map *map) {
  return &agn_map_affine(map)->subdivision;
}

const agn_view *agn_map_view(const agn_map *map) {
  return agn_view_of(agn_map_affine(map));
}

agn_vertex agn_map_vertex(const agn_map *map, size_t vertex) {
  return agn_map_subdivision(map)->vertices.at[agn_map_view(map)->vertices.at[vertex]];
}

uint32_t agn_map_first_half(const agn_map *map, size_t edge) {
  return agn_map_view(map)->edges.at[edge];
}

const agn_field *agn_map_field(const agn_map *map) {
  return agn_map_affine(map)->engine->field;
}

const agn_frame *agn_map_frame(const agn_map *map) {
  return &agn_map_affine(map)->engine->frame;
}

const agn_options *agn_map_options(const agn_map *map) {
  return &agn_map_affine(map)->run.options;
}

agn_engine *agn_map_engine(const agn_map *map) {
  return agn_map_affine(map)->engine;
}

const agn_scene *agn_map_scene(const agn_map *map) {
  return agn_map_affine(map)->scene;
}

const char *agn_map_substitution(const agn_map *map) {
  AGN_ENTER();
  return agn_substitution(agn_map_options(map), agn_map_field(map));
}

agn_status agn_map_validate(const agn_map *map, agn_error *error) {
  const char *fault = agn_subdivision_fault(&agn_map_affine(map)->subdivision);
  if (!fault && map->glue)
    fault = agn_glue_fault(map->glue);
  return fault ? agn_fail(error, AGN_FAILED, "the map is not valid: %s", fault) : AGN_OK;
}

agn_engine *agn_map_acquire(const agn_map *map) {
  pthread_mutex_lock((pthread_mutex_t *)&agn_map_affine(map)->lock);
  return agn_map_affine(map)->engine;
}

void agn_map_release(const agn_map *map) {
  pthread_mutex_unlock((pthread_mutex_t *)&agn_map_affine(map)->lock);
}

size_t agn_map_num_stats(const agn_map *map) {
  (void)map;
  return AGN_NUM_STAGES + AGN_NUM_COUNTERS;
}

const char *agn_map_stat_name(const agn_map *map, size_t index) {
  (void)map;
  return index < AGN_NUM_STAGES ? agn_stage_seconds_name((agn_stage)index)
                                : agn_counter_name((agn_counter)(index - AGN_NUM_STAGES));
}

double agn_map_stat_value(const agn_map *map, size_t index) {
  AGN_ENTER();
  agn_view_of(agn_map_affine(map)); // the counters are renewed with it
  return index < AGN_NUM_STAGES ? agn_map_affine(map)->run.stats.seconds[index]
                                : (double)agn_map_affine(map)->run.stats.counters[index - AGN_NUM_STAGES];
}

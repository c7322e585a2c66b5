/* Measurements, for run.h. */
#include "agnesi/read.h"
#include "base/run/run.h"
#include "experiments/run.h"

#include <errno.h>
#include <math.h>

enum { MOST_REPEATS = 5 };
static const double ENOUGH_SECONDS = 0.2;

bool exp_recall(exp_run *run, void *figures, size_t size) {
  return exp_journal_recall(&run->journal, run->stage, figures, size / sizeof(double));
}

void exp_record(exp_run *run, const void *figures, size_t size) {
  if (!exp_journal_record(&run->journal, run->stage, figures, size / sizeof(double)))
    exp_fail(run, AGN_FAILED, "cannot write %s: %s", run->journal.path, strerror(errno));
}

agn_scene *exp_scene(exp_run *run, const char *text) {
  agn_scene *scene = agn_scene_new();
  exp_check(run, agn_scene_read(scene, text, strlen(text), run->name, NULL, run->error) == AGN_OK);
  return scene;
}

agn_map *exp_arrange(exp_run *run, const agn_scene *scene, const agn_options *options, double *seconds) {
  double began = agn_seconds();
  agn_map *map = agn_arrange(scene, options, run->error);
  *seconds = agn_seconds() - began;
  exp_check(run, map && agn_map_validate(map, run->error) == AGN_OK);
  return map;
}

static double stat_of(const agn_map *map, const char *name) {
  for (size_t i = 0; i < agn_map_num_stats(map); i++)
    if (!strcmp(agn_map_stat_name(map, i), name))
      return agn_map_stat_value(map, i);
  return NAN;
}

exp_timing exp_time(exp_run *run, const char *text, const agn_options *options,
                    double (*more)(const agn_map *map)) {
  exp_timing timing;
  if (exp_recall(run, &timing, sizeof timing))
    return timing;
  agn_scene *scene = exp_scene(run, text);
  double spent = 0, seconds, best = INFINITY;
  for (int k = 0; k < MOST_REPEATS && spent < ENOUGH_SECONDS / (run->request.quick ? 10 : 1); k++) {
    agn_map *map = exp_arrange(run, scene, options, &seconds);
    timing = (exp_timing){.seconds = best = fmin(best, seconds),
                          .vertices = (double)agn_map_num_vertices(map),
                          .half_edges = 2 * (double)agn_map_num_edges(map),
                          .faces = (double)agn_map_num_faces(map),
                          .shears = stat_of(map, "shears"),
                          .segments = stat_of(map, "segments"),
                          .sweep_vertices = stat_of(map, "sweep vertices"),
                          .sweep_edges = stat_of(map, "sweep edges"),
                          .unbounded_ends = stat_of(map, "unbounded ends"),
                          .more = more ? more(map) : 0};
    spent += seconds;
    agn_map_free(map);
  }
  agn_scene_free(scene);
  exp_record(run, &timing, sizeof timing);
  return timing;
}

void exp_expect_same(const exp_run *run, exp_timing a, exp_timing b) {
  if (a.vertices != b.vertices || a.half_edges != b.half_edges || a.faces != b.faces)
    exp_fail(run, AGN_FAILED, "internal error: two ways to one map disagree (%s)", run->stage);
}

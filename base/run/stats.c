#include "base/run/stats.h"

#include <time.h>

const char *agn_counter_name(agn_counter counter) {
  static const char *const names[AGN_NUM_COUNTERS] = {
      "shears",         "curves",      "segments",       "segment joints",
      "pairs filtered", "pairs exact", "subresultants",  "exact comparisons",
      "sweep vertices", "sweep edges", "unbounded ends", "fibres lifted"};
  return names[counter];
}

const char *agn_stage_seconds_name(agn_stage stage) {
  static const char *const names[AGN_NUM_STAGES] = {"curves seconds", "pairs seconds", "sweep seconds",
                                                    "map seconds"};
  return names[stage];
}

double agn_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void agn_stats_enter(agn_stats *stats, agn_stage stage) {
  double now = agn_seconds();
  stats->seconds[stats->stage] += now - stats->stage_began;
  stats->stage = stage;
  stats->stage_began = now;
}

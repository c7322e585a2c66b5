/* What a computation counts and times. */
#ifndef AGN_BASE_RUN_STATS_H
#define AGN_BASE_RUN_STATS_H

#include <stdatomic.h>

/* The public name of each is in stats.c. */
typedef enum {
  AGN_COUNT_SHEARS,
  AGN_COUNT_CURVES,
  AGN_COUNT_SEGMENTS,
  AGN_COUNT_SEGMENT_JOINTS,
  AGN_COUNT_PAIRS_FILTERED,
  AGN_COUNT_PAIRS_EXACT,
  AGN_COUNT_SUBRESULTANTS,
  AGN_COUNT_EXACT_COMPARISONS,
  AGN_COUNT_SWEEP_VERTICES,
  AGN_COUNT_SWEEP_EDGES,
  AGN_COUNT_UNBOUNDED_ENDS,
  AGN_COUNT_FIBRES_LIFTED,
  AGN_NUM_COUNTERS
} agn_counter;

typedef enum { AGN_STAGE_CURVES, AGN_STAGE_PAIRS, AGN_STAGE_SWEEP, AGN_STAGE_MAP, AGN_NUM_STAGES } agn_stage;

typedef struct {
  atomic_size_t counters[AGN_NUM_COUNTERS];
  double seconds[AGN_NUM_STAGES];
  agn_stage stage;
  double stage_began;
} agn_stats;

/* Charges the time since the last call to the current stage, and starts another. */
void agn_stats_enter(agn_stats *stats, agn_stage stage);

const char *agn_counter_name(agn_counter counter);
const char *agn_stage_seconds_name(agn_stage stage);
/* A monotonic clock. */
double agn_seconds(void);

#endif

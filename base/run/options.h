/* The layout of the public options. */
#ifndef AGN_BASE_RUN_OPTIONS_H
#define AGN_BASE_RUN_OPTIONS_H

#include "agnesi/core.h"

/* All zero is the default. */
struct agn_options {
  uint64_t seed;
  unsigned threads, first_shear;
  unsigned switched_off; /* a bit for each agn_acceleration */
  agn_method method;
  agn_isolator isolator;
  bool incremental, projective;
  bool released_frames; /* choose frames and number cells as version 1.0 did, for its saved maps */
  bool keeps_verticals; /* sweep vertical lines and asymptotes even where a shear is cheap, for tests */
  agn_progress progress;
  void *progress_user;
};

static inline bool agn_uses(const agn_options *options, agn_acceleration which) {
  return !(options->switched_off >> which & 1);
}

/* Whether doubles may decide questions of algebra: the exact methods are the filter's oracles. */
static inline bool agn_uses_filter(const agn_options *options) {
  return options->method == AGN_METHOD_AUTO && agn_uses(options, AGN_DOUBLE_FILTER);
}

#endif

#include "base/run/options.h"

#include "base/memory.h"

agn_options *agn_options_new(void) {
  return AGN_NEW(agn_options, 1);
}

void agn_options_free(agn_options *options) {
  agn_free(options);
}

void agn_options_set_seed(agn_options *options, uint64_t seed) {
  options->seed = seed;
}

void agn_options_set_threads(agn_options *options, unsigned threads) {
  options->threads = threads;
}

void agn_options_set_method(agn_options *options, agn_method method) {
  options->method = method;
}

void agn_options_set_incremental(agn_options *options, bool incremental) {
  options->incremental = incremental;
}

void agn_options_set_projective(agn_options *options, bool projective) {
  options->projective = projective;
}

void agn_options_set_acceleration(agn_options *options, agn_acceleration which, bool on) {
  unsigned bit = 1U << (which & 31);
  options->switched_off = on ? options->switched_off & ~bit : options->switched_off | bit;
}

void agn_options_set_isolator(agn_options *options, agn_isolator isolator) {
  options->isolator = isolator;
}

void agn_options_set_first_shear(agn_options *options, unsigned attempt) {
  options->first_shear = attempt;
}

void agn_options_set_progress(agn_options *options, agn_progress callback, void *user) {
  options->progress = callback;
  options->progress_user = user;
}

/* The tables of the cubics paper, for cubics.h. */
#include "arrange/algebraic/state.h"
#include "arrange/map.h"
#include "experiments/cubics.h"
#include "experiments/published.h"

#include <math.h>

enum { SEGMENTS, NODES, HALF_EDGES, BITS, SECONDS, NUM_MEASURES };
enum { USUAL_SEEDS = 5 };

/* The paper cuts all arcs of a curve at each of its critical abscissae; we cut only those that end there. */
static double further_cuts(const agn_map *map) {
  const agn_algebraic *engine = (const agn_algebraic *)agn_map_engine(map);
  int cuts = 0;
  for (size_t i = 0; i < engine->supports.count; i++) {
    const agn_curve *curve = &engine->supports.at[i].curve;
    for (size_t s = 0; s < curve->critical.count; s++)
      cuts += curve->critical.at[s].points - (curve->critical.at[s].node >= 0);
  }
  return cuts;
}

static exp_timing measure(exp_sample *samples, exp_run *run, exp_instance instance, agn_method method) {
  agn_options options = run->options;
  options.method = method;
  exp_timing t = exp_time(run, instance.text, &options, further_cuts);
  exp_sample_add(samples + SEGMENTS, t.segments + t.more);
  exp_sample_add(samples + NODES, t.sweep_vertices + t.unbounded_ends + t.more);
  exp_sample_add(samples + HALF_EDGES, 2 * (t.sweep_edges + t.more));
  exp_sample_add(samples + BITS, instance.bits);
  exp_sample_add(samples + SECONDS, t.seconds);
  return t;
}

static void measure_instance(exp_sample (*samples)[NUM_MEASURES], exp_run *run, exp_series series, size_t n,
                             int64_t scale, unsigned long long seed) {
  const char *name = exp_series_name(series);
  exp_instance instance = exp_cubics(series, n, scale, seed);
  exp_timing previous = {0};
  if (strcmp(run->name, name) != 0)
    exp_save_scene(run, instance.text, "%s-%zu-scale%lld-seed%llu", name, n, (long long)scale, seed);
  else
    exp_save_scene(run, instance.text, "%zu-seed%llu", n, seed);
  for (int m = 0; m < EXP_NUM_METHODS; m++) {
    if (!exp_wants(run, exp_methods[m], exp_methods[m] == AGN_METHOD_AUTO))
      continue;
    exp_stage(run, "%zu %s cubics, scale %lld, seed %llu, %s", n, name, (long long)scale, seed,
              exp_method_name(exp_methods[m]));
    exp_timing timing = measure(samples[m], run, instance, exp_methods[m]);
    exp_expect_same(run, timing, previous.faces > 0 ? previous : timing);
    previous = timing;
  }
  agn_free(instance.text);
}

static void add_keys(exp_table *table, exp_series series, size_t n, int64_t scale) {
  exp_text(table, "%s", exp_series_name(series));
  exp_number(table, (double)n, 0);
  exp_number(table, (double)scale, 0);
}

void exp_cubics_rows(exp_run *run, exp_table *table, exp_series series, size_t n, int64_t scale) {
  exp_sample samples[EXP_NUM_METHODS][NUM_MEASURES] = {{{0}}};
  char key[64];
  snprintf(key, sizeof key, "%s,%zu,%lld", exp_series_name(series), n, (long long)scale);
  if (!isnan(exp_published(table->data, "seconds", "%s", key))) {
    add_keys(table, series, n, scale);
    exp_published_row(table, "%s", key);
  }
  for (size_t i = 0; i < exp_get_seeds(run, USUAL_SEEDS); i++)
    measure_instance(samples, run, series, n, scale, run->options.seed + i);
  for (int m = 0; m < EXP_NUM_METHODS; m++) {
    if (!samples[m]->count)
      continue;
    add_keys(table, series, n, scale);
    exp_method(table, exp_method_name(exp_methods[m]));
    for (int k = 0; k < NUM_MEASURES; k++)
      exp_mean(table, samples[m][k], k == SECONDS ? EXP_TIME : 0);
  }
}

exp_table *exp_cubics_table(exp_run *run, const char *title, const char *abscissa, unsigned scales) {
  exp_table *table = exp_table_new(
      &run->tables,
      (exp_table){run->name, title, "cubics", .plot = {abscissa, "seconds", "series", .scales = scales}},
      "series, n, scale, method, source, segments, nodes, half-edges, bits, seconds");
  exp_note(table,
           "Instances a row: %zu here, and 1 in the paper. Counted as there: all arcs of a curve are cut "
           "above and "
           "below its extreme and singular points, each unbounded end is a node, and bits are the mean "
           "length of a "
           "curve's longest coefficient. %s",
           exp_get_seeds(run, USUAL_SEEDS), EXP_TIMING_NOTE);
  return table;
}

exp_table *exp_cubics_by_size(exp_run *run, exp_series series, const char *sizes) {
  exp_sizes n = exp_get_sizes(run, sizes, run->request.report ? "30,60" : "30", EXP_MAX_CURVES);
  exp_table *table = exp_cubics_table(run, series == EXP_RANDOM ? "Random cubics" : "Degenerate cubics",
                                      "half-edges", EXP_LOG_X | EXP_LOG_Y);
  for (size_t i = 0; i < n.count; i++)
    exp_cubics_rows(run, table, series, n.at[i], 1);
  return table;
}

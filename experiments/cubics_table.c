/* The tables of the cubics paper, for series.h. */
#include "arrange/algebraic/state.h"
#include "arrange/arrangement.h"
#include "experiments/series.h"

#include <math.h>
#include <string.h>

enum { SEGMENTS, NODES, HALF_EDGES, BITS, SECONDS, NUM_MEASURES };
enum { USUAL_SEEDS = 5 };

static const char *const MEASURES[NUM_MEASURES] = {"segments", "nodes", "half-edges", "bits", "seconds"};

/* The paper cuts all arcs of a curve at each of its critical abscissae; we cut only those that end there. */
static double further_cuts(const agn_map *map) {
  const agn_algebraic *engine = (const agn_algebraic *)map->engine;
  int cuts = 0;
  for (size_t i = 0; i < engine->supports.count; i++) {
    const agn_curve *curve = &engine->supports.at[i].curve;
    for (size_t s = 0; s < curve->critical.count; s++)
      cuts += curve->critical.at[s].points - (curve->critical.at[s].node >= 0);
  }
  return cuts;
}

static void measure(exp_sample *samples, exp_run *run, exp_series series, size_t n, int64_t scale,
                    uint64_t seed) {
  exp_instance instance = exp_cubics(series, n, scale, seed);
  if (strcmp(run->name, exp_series_name(series)) != 0)
    exp_save_scene(run, instance.text, "%s-%zu-scale%lld-seed%llu", exp_series_name(series), n,
                   (long long)scale, (unsigned long long)seed);
  else
    exp_save_scene(run, instance.text, "%zu-seed%llu", n, (unsigned long long)seed);
  agn_scene *scene = exp_scene(run, instance.text);
  double seconds;
  agn_map *map = exp_arrange(run, scene, &run->options, &seconds);
  double cuts = further_cuts(map);
  exp_sample_add(samples + SEGMENTS, exp_stat(map, "segments") + cuts);
  exp_sample_add(samples + NODES, exp_stat(map, "sweep vertices") + exp_stat(map, "unbounded ends") + cuts);
  exp_sample_add(samples + HALF_EDGES, 2 * (exp_stat(map, "sweep edges") + cuts));
  exp_sample_add(samples + BITS, instance.bits);
  exp_sample_add(samples + SECONDS, seconds);
  agn_map_free(map);
  agn_scene_free(scene);
  agn_free(instance.text);
}

static void add_row(exp_table *table, exp_plot *plot, const char *abscissa, exp_series series, size_t n,
                    int64_t scale, const char *source, const exp_sample *samples) {
  char line[64];
  snprintf(line, sizeof line, "%s, %s", exp_series_name(series), source);
  exp_text(table, "%s", exp_series_name(series));
  exp_number(table, (double)n, 0);
  exp_number(table, (double)scale, 0);
  exp_text(table, "%s", source);
  for (int k = 0; k < NUM_MEASURES; k++) {
    exp_mean(table, samples[k], k < SECONDS ? 0 : strcmp(source, "paper") ? EXP_SIGNIFICANT : 1);
    if (!strcmp(MEASURES[k], abscissa))
      exp_plot_add(plot, line, samples[k].mean, samples[SECONDS].mean);
  }
}

void exp_cubics_rows(exp_run *run, exp_table *table, exp_plot *plot, const char *abscissa, exp_series series,
                     size_t n, int64_t scale) {
  const char *name = exp_series_name(series);
  exp_sample published[NUM_MEASURES] = {0}, ours[NUM_MEASURES] = {0};
  for (int k = 0; k < NUM_MEASURES; k++)
    exp_sample_add(published + k,
                   exp_published("cubics", MEASURES[k], "%s,%zu,%lld", name, n, (long long)scale));
  if (!isnan(published[SECONDS].mean))
    add_row(table, plot, abscissa, series, n, scale, "paper", published);
  for (size_t i = 0, seeds = exp_get_seeds(run, USUAL_SEEDS); i < seeds; i++) {
    exp_stage(run, "%s %zu, scale %lld, instance %zu of %zu", name, n, (long long)scale, i + 1, seeds);
    measure(ours, run, series, n, scale, run->seed + i);
  }
  add_row(table, plot, abscissa, series, n, scale, "here", ours);
}

void exp_cubics_notes(const exp_run *run, exp_table *table) {
  size_t seeds = exp_get_seeds(run, USUAL_SEEDS);
  exp_note(table,
           "Here: mean ± standard deviation of %zu instance%s; the paper's are not published. All arcs of a "
           "curve are cut above and below its extreme and singular points. Nodes include those cuts, and one "
           "for each unbounded end. Bits: the mean length of a curve's longest coefficient.",
           seeds, cli_plural(seeds));
  exp_cite(table, "cubics");
}

void exp_cubics_by_size(exp_run *run, exp_series series, const char *sizes) {
  const char *title = series == EXP_RANDOM ? "Random cubics" : "Degenerate cubics";
  exp_table *table = exp_table_new(run, run->name, title, EXP_CUBICS_COLUMNS);
  exp_plot *plot = exp_plot_new(run, run->name, title, "half-edges", "seconds", EXP_LOG_X | EXP_LOG_Y);
  exp_sizes n = exp_get_sizes(run, sizes, "30", EXP_MAX_CURVES);
  for (size_t i = 0; i < n.count; i++)
    exp_cubics_rows(run, table, plot, "half-edges", series, n.at[i], 1);
  exp_cubics_notes(run, table);
}

/* Table 1 of the paper on rotated conics: random conics, all turned by 45 degrees. */
#include "experiments/series.h"

#include <math.h>

enum { BITS = 16, DEGREES = 45 };
enum { UNROTATED, S_T, DESCARTES, AUTO_UNROTATED, AUTO_ROTATED, NUM_VARIANTS };

static const char *const NAMES[NUM_VARIANTS] = {"unrotated", "s-t", "Descartes", "auto unrotated",
                                                "auto rotated"};

static void measure(exp_sample *seconds, exp_run *run, size_t n, uint64_t seed) {
  agn_scene *scenes[2];
  for (int turned = 0; turned < 2; turned++) {
    char *text = exp_dense_curves(n, 2, BITS, turned * DEGREES, seed);
    exp_save_scene(run, text, "%zu-by%d-seed%llu", n, turned * DEGREES, (unsigned long long)seed);
    scenes[turned] = exp_scene(run, text);
    agn_free(text);
  }
  exp_timing timings[NUM_VARIANTS];
  for (int k = 0; k < NUM_VARIANTS; k++) {
    agn_options options = run->options;
    options.method = k < AUTO_UNROTATED ? AGN_METHOD_GENERAL : AGN_METHOD_AUTO;
    options.isolator = k == S_T ? AGN_ISOLATE_S_T : AGN_ISOLATE_DESCARTES;
    exp_stage(run, "%zu conics, %s", n, NAMES[k]);
    timings[k] = exp_time(run, scenes[k != UNROTATED && k != AUTO_UNROTATED], &options);
    exp_expect_same(timings[k], timings[0]);
    exp_sample_add(seconds + k, timings[k].seconds);
  }
  agn_scene_free(scenes[0]);
  agn_scene_free(scenes[1]);
}

static void add_row(exp_table *table, exp_plot *plot, size_t n, bool published, const exp_sample *seconds) {
  const char *source = published ? "paper" : "here";
  exp_number(table, (double)n, 0);
  exp_text(table, "%s", source);
  for (int k = 0; k < NUM_VARIANTS; k++) {
    char line[64];
    snprintf(line, sizeof line, "%s, %s", NAMES[k], source);
    exp_mean(table, seconds[k], published ? 1 : EXP_SIGNIFICANT);
    exp_plot_add(plot, line, (double)n, seconds[k].mean);
  }
  exp_number(table, seconds[S_T].mean / seconds[UNROTATED].mean, 2);
  exp_number(table, seconds[DESCARTES].mean / seconds[UNROTATED].mean, 2);
  exp_number(table, seconds[AUTO_ROTATED].mean / seconds[AUTO_UNROTATED].mean, 2);
}

static void perform(exp_run *run) {
  const char *title = "Conics rotated by 45 degrees";
  exp_table *table = exp_table_new(run, "rotated", title,
                                   "n, source, unrotated, s-t, Descartes, auto unrotated, auto rotated, "
                                   "s-t ratio, Descartes ratio, auto ratio");
  exp_plot *plot = exp_plot_new(run, "rotated", title, "conics", "seconds", EXP_LOG_X | EXP_LOG_Y);
  exp_sizes n = exp_get_sizes(run, "10,100,200", "10", EXP_MAX_CURVES);
  for (size_t i = 0; i < n.count; i++) {
    exp_sample published[NUM_VARIANTS] = {0}, ours[NUM_VARIANTS] = {0};
    for (int k = 0; k < NUM_VARIANTS; k++)
      exp_sample_add(published + k, exp_published("rotated-conics", NAMES[k], "%zu", n.at[i]));
    if (!isnan(published[0].mean))
      add_row(table, plot, n.at[i], true, published);
    for (size_t k = 0; k < exp_get_seeds(run, 1); k++)
      measure(ours, run, n.at[i], run->seed + k);
    add_row(table, plot, n.at[i], false, ours);
  }
  exp_note(
      table,
      "Seconds; each ratio is against the unrotated time of its method. Here the conics have random %d-bit "
      "coefficients, and the first three columns use the exact method without the double filter. %s",
      BITS, EXP_TIMING_NOTE);
  exp_cite(table, "rotated-conics");
}

const exp_experiment exp_experiment_rotated = {
    "rotated", "Two root isolators on rotated conics (rotated conics paper)", "numbers of conics", perform};

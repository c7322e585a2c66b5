/* Cost against degree and against bit size, and what a shear costs on sparse curves. */
#include "experiments/series.h"

enum { BITS = 16, CURVES = 4, MOST_DEGREE = 200, BITS_STEP = 4, MOST_BITS = 1024, QUICK_BITS = 64 };

static exp_timing time_dense(exp_run *run, size_t n, size_t degree, slong bits, uint64_t seed) {
  char *text = exp_dense_curves(n, (slong)degree, bits, 0, seed);
  exp_stage(run, "%zu of degree %zu, %ld bits", n, degree, (long)bits);
  exp_save_scene(run, text, "%zu-degree%zu-bits%ld-seed%llu", n, degree, (long)bits,
                 (unsigned long long)seed);
  agn_scene *scene = exp_scene(run, text);
  exp_timing timing = exp_time(run, scene, &run->options);
  agn_scene_free(scene);
  agn_free(text);
  return timing;
}

/* Adds a row, and returns the time for several curves. */
static double add_dense(exp_run *run, exp_table *table, size_t degree, slong bits, double *single) {
  exp_sample one = {0}, several = {0}, vertices = {0};
  for (size_t k = 0; k < exp_get_seeds(run, 1); k++) {
    exp_timing timing = time_dense(run, CURVES, degree, bits, run->seed + k);
    exp_sample_add(&several, timing.seconds);
    exp_sample_add(&vertices, (double)timing.vertices);
    exp_sample_add(&one, time_dense(run, 1, degree, bits, run->seed + k).seconds);
  }
  exp_number(table, (double)degree, 0);
  exp_number(table, (double)bits, 0);
  exp_mean(table, one, EXP_SIGNIFICANT);
  exp_mean(table, several, EXP_SIGNIFICANT);
  exp_mean(table, vertices, 0);
  *single = one.mean;
  return several.mean;
}

static const char COLUMNS[] = "degree, bits, seconds for 1 curve, seconds for 4, vertices of 4";

static void by_degree(exp_run *run) {
  const char *title = "Dense curves by degree";
  exp_table *table = exp_table_new(run, "degree", title, COLUMNS);
  exp_plot *plot = exp_plot_new(run, "degree", title, "degree", "seconds", EXP_LOG_Y);
  exp_sizes degrees = exp_get_sizes(run, "2,3,4,6,8,10,12,16,20", "3,4,6", MOST_DEGREE);
  for (size_t i = 0; i < degrees.count; i++) {
    double one, several = add_dense(run, table, degrees.at[i], BITS, &one);
    exp_plot_add(plot, "1 curve", (double)degrees.at[i], one);
    exp_plot_add(plot, "4 curves", (double)degrees.at[i], several);
  }
  exp_note(table, "Every coefficient is random. %s", EXP_TIMING_NOTE);
}

static void by_bits(exp_run *run) {
  const char *title = "Dense curves by bit size";
  exp_table *table = exp_table_new(run, "degree-bits", title, COLUMNS);
  exp_plot *plot =
      exp_plot_new(run, "degree-bits", title, "bits", "seconds for 4 curves", EXP_LOG_X | EXP_LOG_Y);
  for (size_t degree = 4; degree <= (run->quick ? 4 : 8); degree *= 2)
    for (slong bits = BITS; bits <= (run->quick ? QUICK_BITS : MOST_BITS); bits *= BITS_STEP) {
      char line[32];
      double one;
      snprintf(line, sizeof line, "degree %zu", degree);
      exp_plot_add(plot, line, (double)bits, add_dense(run, table, degree, bits, &one));
    }
}

static void by_shear(exp_run *run) {
  static const char *const curves[] = {"x^8 + y^8 + x*y - 1", "y^2 - x^15 + x", "x^16 + y^16 - 1",
                                       "x^16 + y^16 + x*y - 1", "(x^2 + y^2)^8 - (x^3 - 3x*y^2)^2 - y"};
  exp_table *table = exp_table_new(run, "degree-shear", "What a shear costs on sparse and symmetric curves",
                                   "curve, shears needed, seconds, seconds if sheared, slowdown");
  for (size_t i = 0; i < (run->quick ? 1 : sizeof curves / sizeof *curves); i++) {
    agn_scene *scene = exp_scene(run, curves[i]);
    agn_options options = run->options;
    exp_stage(run, "%s", curves[i]);
    exp_timing plain = exp_time(run, scene, &options);
    options.first_shear = 1;
    exp_timing sheared = exp_time(run, scene, &options);
    exp_expect_same(plain, sheared);
    exp_text(table, "%s", curves[i]);
    exp_number(table, (double)plain.shears, 0);
    exp_number(table, plain.seconds, EXP_SIGNIFICANT);
    exp_number(table, sheared.seconds, EXP_SIGNIFICANT);
    exp_number(table, sheared.seconds / plain.seconds, 1);
    agn_scene_free(scene);
  }
}

static void perform(exp_run *run) {
  by_degree(run);
  by_bits(run);
  by_shear(run);
}

const exp_experiment exp_experiment_degree = {"degree", "Cost against degree, bit size and shearing",
                                              "degrees", perform};

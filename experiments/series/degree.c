/* Cost against degree and against bit size, and what a shear costs on sparse curves. */
#include "experiments/cubics.h"

enum { BITS = 16, CURVES = 4, MOST_DEGREE = 200, BITS_STEP = 4, MOST_BITS = 1024, QUICK_BITS = 64 };

static const char COLUMNS[] = "degree, bits, method, seconds for 1 curve, seconds for 4, vertices of 4";

static exp_timing time_dense(exp_run *run, size_t n, size_t degree, slong bits, unsigned long long seed) {
  char *text = exp_dense_curves(n, (slong)degree, bits, 0, seed);
  exp_stage(run, "%zu of degree %zu, %ld bits, seed %llu, %s", n, degree, (long)bits, seed,
            exp_method_name(run->options.method));
  exp_save_scene(run, text, "%zu-degree%zu-bits%ld-seed%llu", n, degree, (long)bits, seed);
  exp_timing timing = exp_time(run, text, &run->options, NULL);
  agn_free(text);
  return timing;
}

static void add_dense(exp_run *run, exp_table *table, size_t degree, slong bits) {
  exp_sample one = {0}, several = {0}, vertices = {0};
  for (size_t k = 0; k < exp_get_seeds(run, 1); k++) {
    exp_timing timing = time_dense(run, CURVES, degree, bits, run->options.seed + k);
    exp_sample_add(&several, timing.seconds);
    exp_sample_add(&vertices, timing.vertices);
    exp_sample_add(&one, time_dense(run, 1, degree, bits, run->options.seed + k).seconds);
  }
  exp_number(table, (double)degree, 0);
  exp_number(table, (double)bits, 0);
  exp_method(table, exp_method_name(run->options.method));
  exp_mean(table, one, EXP_TIME);
  exp_mean(table, several, EXP_TIME);
  exp_mean(table, vertices, 0);
}

static void by_degree(exp_run *run) {
  exp_sizes degrees = exp_get_sizes(run, "2,3,4,6,8,10,12,16,20", "3,4,6", MOST_DEGREE);
  const exp_plot plot = {"degree", "seconds for 1 curve, seconds for 4", NULL, "seconds", EXP_LOG_Y};
  exp_table *table =
      exp_table_new(&run->tables, (exp_table){"degree", "Dense curves by degree", .plot = plot}, COLUMNS);
  for (size_t i = 0; i < degrees.count; i++)
    add_dense(run, table, degrees.at[i], BITS);
  exp_note(table, "Every coefficient is random. %s", EXP_TIMING_NOTE);
}

static void by_bits(exp_run *run) {
  const exp_plot plot = {"bits", "seconds for 4", "degree", .scales = EXP_LOG_X | EXP_LOG_Y};
  exp_table *table = exp_table_new(
      &run->tables, (exp_table){"degree-bits", "Dense curves by bit size", .plot = plot}, COLUMNS);
  for (size_t degree = 4; degree <= (run->request.quick ? 4 : 8); degree *= 2)
    for (slong bits = BITS; bits <= (run->request.quick ? QUICK_BITS : MOST_BITS); bits *= BITS_STEP)
      add_dense(run, table, degree, bits);
}

static void by_shear(exp_run *run) {
  static const char *const curves[] = {"x^8 + y^8 + x*y - 1", "y^2 - x^15 + x", "x^16 + y^16 - 1",
                                       "x^16 + y^16 + x*y - 1", "(x^2 + y^2)^8 - (x^3 - 3x*y^2)^2 - y"};
  const char *method = exp_method_name(run->options.method);
  exp_table *table = exp_table_new(
      &run->tables, (exp_table){"degree-shear", .title = "What a shear costs on sparse and symmetric curves"},
      "curve, method, shears needed, seconds, seconds if sheared, slowdown");
  for (size_t i = 0; i < (run->request.quick ? 1 : sizeof curves / sizeof *curves); i++) {
    exp_timing timings[2];
    for (unsigned sheared = 0; sheared < 2; sheared++) {
      agn_options options = run->options;
      options.first_shear = sheared;
      exp_stage(run, "%s, %s%s", curves[i], method, sheared ? ", sheared" : "");
      timings[sheared] = exp_time(run, curves[i], &options, NULL);
    }
    exp_expect_same(run, timings[0], timings[1]);
    exp_text(table, "%s", curves[i]);
    exp_method(table, method);
    exp_number(table, timings[0].shears, 0);
    exp_number(table, timings[0].seconds, EXP_TIME);
    exp_number(table, timings[1].seconds, EXP_TIME);
    exp_number(table, timings[1].seconds / timings[0].seconds, 1);
  }
}

static void perform(exp_run *run) {
  by_degree(run);
  by_bits(run);
  by_shear(run);
}

const exp_experiment exp_experiment_degree = {"degree", "Cost against degree, bit size and shearing",
                                              "degrees", .run = perform};

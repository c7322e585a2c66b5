/* Table 1 of the paper on rotated conics: random conics, all turned by 45 degrees; and the same by 36. */
#include "experiments/cubics.h"
#include "experiments/published.h"

#include <math.h>

enum { BITS = 16, PUBLISHED_DEGREES = 45, FURTHER_DEGREES = 36 };
enum { UNROTATED, S_T, DESCARTES, AUTO_UNROTATED, AUTO_ROTATED, NUM_VARIANTS };

static const char *const NAMES[NUM_VARIANTS] = {"unrotated", "s-t", "Descartes", "auto unrotated",
                                                "auto rotated"};

static bool wants_exact(const exp_run *run) {
  return exp_wants(run, AGN_METHOD_PAPER, true) || exp_wants(run, AGN_METHOD_GENERAL, true);
}

static void measure(exp_sample *seconds, exp_run *run, size_t n, int degrees, unsigned long long seed) {
  exp_timing previous = {0};
  for (int k = 0; k < NUM_VARIANTS; k++) {
    bool is_exact = k < AUTO_UNROTATED;
    int angle = k == UNROTATED || k == AUTO_UNROTATED ? 0 : degrees;
    if (is_exact ? !wants_exact(run) || (k == S_T && degrees != PUBLISHED_DEGREES)
                 : !exp_wants(run, AGN_METHOD_AUTO, true))
      continue;
    agn_options options = run->options;
    options.method = is_exact ? AGN_METHOD_GENERAL : AGN_METHOD_AUTO;
    if (is_exact)
      options.isolator = k == S_T ? AGN_ISOLATE_S_T : AGN_ISOLATE_EXACT_DESCARTES;
    char *text = exp_dense_curves(n, 2, BITS, angle, seed);
    exp_save_scene(run, text, "%zu-by%d-seed%llu", n, angle, seed);
    exp_stage(run, "%zu conics for %d degrees, seed %llu, %s", n, degrees, seed, NAMES[k]);
    exp_timing timing = exp_time(run, text, &options, NULL);
    exp_expect_same(run, timing, previous.faces > 0 ? previous : timing);
    exp_sample_add(seconds + k, (previous = timing).seconds);
    agn_free(text);
  }
}

static void add_row(exp_table *table, size_t n, const char *method, const exp_sample *seconds) {
  static const int ratios[][2] = {{S_T, UNROTATED}, {DESCARTES, UNROTATED}, {AUTO_ROTATED, AUTO_UNROTATED}};
  exp_number(table, (double)n, 0);
  exp_method(table, method);
  for (int k = 0; k < NUM_VARIANTS; k++)
    exp_mean(table, seconds[k], strcmp(method, EXP_PUBLISHED) ? EXP_TIME : 1);
  for (int k = 0; k < 3; k++)
    exp_number(table,
               seconds[ratios[k][0]].count ? seconds[ratios[k][0]].mean / seconds[ratios[k][1]].mean : NAN,
               2);
}

/* A report gives each method a row of its own. */
static void add_own_rows(const exp_run *run, exp_table *table, size_t n, const exp_sample *seconds) {
  if (!run->request.report && seconds[UNROTATED].count && seconds[AUTO_UNROTATED].count) {
    add_row(table, n, "general and auto", seconds);
    return;
  }
  for (int is_auto = 0; is_auto < 2; is_auto++) {
    exp_sample part[NUM_VARIANTS] = {0};
    for (int k = 0; k < NUM_VARIANTS; k++)
      part[k] = (k >= AUTO_UNROTATED) == is_auto ? seconds[k] : part[k];
    if (part[UNROTATED].count || part[AUTO_UNROTATED].count)
      add_row(table, n, is_auto ? "auto" : "general", part);
  }
}

static exp_table *tabulate(exp_run *run, const char *name, const char *title, int degrees) {
  exp_sizes n = exp_get_sizes(run, "10,100,200", run->request.report ? "10,30" : "10", EXP_MAX_CURVES);
  const exp_plot plot = {"n", "unrotated, s-t, Descartes, auto unrotated, auto rotated", NULL, "seconds",
                         EXP_LOG_X | EXP_LOG_Y};
  exp_table *table =
      exp_table_new(&run->tables, (exp_table){name, title, "rotated-conics", .plot = plot},
                    "n, method, source, unrotated, s-t, Descartes, auto unrotated, auto rotated, "
                    "s-t ratio, Descartes ratio, auto ratio");
  for (size_t i = 0; i < n.count; i++) {
    exp_sample published[NUM_VARIANTS] = {0}, ours[NUM_VARIANTS] = {0};
    for (int k = 0; k < AUTO_UNROTATED; k++)
      exp_sample_add(published + k, exp_published(table->data, NAMES[k], "%zu", n.at[i]));
    if (degrees == PUBLISHED_DEGREES && !isnan(published[0].mean))
      add_row(table, n.at[i], EXP_PUBLISHED, published);
    for (size_t k = 0; k < exp_get_seeds(run, 1); k++)
      measure(ours, run, n.at[i], degrees, run->options.seed + k);
    add_own_rows(run, table, n.at[i], ours);
  }
  return table;
}

static void perform(exp_run *run) {
  exp_note(
      tabulate(run, "rotated", "Conics rotated by 45 degrees", PUBLISHED_DEGREES),
      "Seconds; each ratio is against the unrotated time of its method. The paper's part is its two root "
      "isolators, both on exact coefficients. They run within the method 'general', also under --method "
      "paper, "
      "since the cubics paper's analysis needs rational coefficients. The paper does not say how its conics "
      "were drawn; here they have random %d-bit coefficients. %s",
      BITS, EXP_TIMING_NOTE);
  exp_note(tabulate(run, "rotated-36", "The same conics, rotated by 36 degrees", FURTHER_DEGREES),
           "The paper gives no figures for this angle, and says only that times rise markedly. Its field has "
           "degree 4, so s-t does not apply.");
}

const exp_experiment exp_experiment_rotated = {"rotated",
                                               "Two root isolators on rotated conics (rotated conics paper)",
                                               "numbers of conics", perform, .place = 7};

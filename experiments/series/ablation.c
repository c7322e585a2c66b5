/* What each acceleration is worth, by switching off one at a time. */
#include "experiments/cubics.h"
#include "experiments/published.h"

enum { NOTHING = -1 };
/* Without its cache, an exact method is some ten times slower. */
enum { MOST_UNCACHED = 10 };

/* The baseline comes first. */
static const struct {
  const char *name;
  int off;
  bool needs_auto;
} variants[] = {{"nothing", NOTHING, false},
                {"double filter", AGN_DOUBLE_FILTER, true},
                {"modular filter", AGN_MODULAR_FILTER, false},
                {"cache", AGN_PAIR_CACHE, false},
                {"vector lanes", AGN_VECTOR_LANES, true}};

static void ablate(exp_run *run, exp_table *table, exp_series series, size_t n, unsigned long long seed,
                   agn_method method) {
  const char *name = exp_series_name(series), *method_name = exp_method_name(method);
  char *text = exp_cubics(series, n, 1, seed).text;
  exp_save_scene(run, text, "%s-%zu-seed%llu", name, n, seed);
  exp_timing baseline = {0};
  for (size_t k = 0; k < sizeof variants / sizeof *variants; k++) {
    bool is_slow = variants[k].off == AGN_PAIR_CACHE && n > MOST_UNCACHED && !run->request.sizes;
    if (method != AGN_METHOD_AUTO && (variants[k].needs_auto || is_slow))
      continue;
    agn_options options = run->options;
    options.method = method;
    if (k)
      agn_options_set_acceleration(&options, (agn_acceleration)variants[k].off, false);
    exp_stage(run, "%s %zu, seed %llu, %s without %s", name, n, seed, method_name, variants[k].name);
    exp_timing timing = exp_time(run, text, &options, NULL);
    baseline = k ? baseline : timing;
    exp_expect_same(run, timing, baseline);
    double published =
        exp_published(table->data, "slowdown", "%s,%zu,%s,%s", name, n, method_name, variants[k].name);
    exp_text(table, "%s", name);
    exp_number(table, (double)n, 0);
    exp_text(table, "%s", variants[k].name);
    exp_method(table, method_name);
    exp_number(table, timing.seconds, EXP_TIME);
    exp_number(table, timing.seconds / baseline.seconds, 1);
    exp_against(table, published);
    exp_number(table, published, 0);
  }
  agn_free(text);
}

static void perform(exp_run *run) {
  exp_sizes n = exp_get_sizes(run, "10,30", run->request.report ? "30" : "5", EXP_MAX_CURVES);
  exp_table *table =
      exp_table_new(&run->tables,
                    (exp_table){"ablation", "Accelerations, switched off one at a time", "cubics-ablation",
                                .plot = {.y = "slowdown", .scales = EXP_LOG_Y}},
                    "series, n, switched off, method, seconds, slowdown, published slowdown");
  for (exp_series series = EXP_RANDOM; series <= EXP_DEGENERATE; series++)
    for (size_t i = 0; i < n.count; i++)
      for (size_t k = 0; k < exp_get_seeds(run, 1); k++)
        for (int m = EXP_NUM_METHODS - 1; m >= 0; m--)
          if (exp_wants(run, exp_methods[m], exp_methods[m] != AGN_METHOD_GENERAL))
            ablate(run, table, series, n.at[i], run->options.seed + k, exp_methods[m]);
  exp_note(
      table,
      "The slowdown is against the same method with nothing off. Without the modular filter each gcd runs "
      "the "
      "subresultant algorithm, as in the paper. The filter gains less here because fewer gcds are asked for: "
      "each root is narrowed to 18 bits at once, so the sweep seldom tests two for equality. An exact method "
      "runs without its cache on more than %d curves only if --sizes asks for them. %s",
      MOST_UNCACHED, EXP_TIMING_NOTE);
}

const exp_experiment exp_experiment_ablation = {
    "ablation", "The filters and the cache, switched off in turn (cubics paper)", "numbers of curves",
    perform, .place = 4};

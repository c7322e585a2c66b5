/* What each acceleration is worth, by switching off one at a time. */
#include "experiments/series.h"

enum { NOTHING = -1 };
/* Without its cache, the paper's method takes minutes on more curves than this. */
enum { MOST_UNCACHED = 10 };

/* Each method's baseline comes before its variants. */
static const struct {
  agn_method method;
  int off;
  const char *name;
} variants[] = {{AGN_METHOD_AUTO, NOTHING, "nothing"},
                {AGN_METHOD_AUTO, AGN_DOUBLE_FILTER, "double filter"},
                {AGN_METHOD_AUTO, AGN_MODULAR_FILTER, "modular filter"},
                {AGN_METHOD_AUTO, AGN_PAIR_CACHE, "cache"},
                {AGN_METHOD_AUTO, AGN_VECTOR_LANES, "vector lanes"},
                {AGN_METHOD_PAPER, NOTHING, "nothing"},
                {AGN_METHOD_PAPER, AGN_MODULAR_FILTER, "modular filter"},
                {AGN_METHOD_PAPER, AGN_PAIR_CACHE, "cache"}};

static void ablate(exp_run *run, exp_table *table, exp_plot *plot, exp_series series, size_t n,
                   uint64_t seed) {
  const char *name = exp_series_name(series);
  char *text = exp_cubics(series, n, 1, seed).text;
  exp_save_scene(run, text, "%s-%zu-seed%llu", name, n, (unsigned long long)seed);
  agn_scene *scene = exp_scene(run, text);
  exp_timing baseline = {0};
  for (size_t k = 0; k < sizeof variants / sizeof *variants; k++) {
    const char *method = variants[k].method == AGN_METHOD_AUTO ? "auto" : "paper";
    if (variants[k].method == AGN_METHOD_PAPER && variants[k].off == AGN_PAIR_CACHE && n > MOST_UNCACHED &&
        !cli_has(run->call, "--sizes"))
      continue;
    agn_options options = run->options;
    options.method = variants[k].method;
    if (variants[k].off != NOTHING)
      agn_options_set_acceleration(&options, (agn_acceleration)variants[k].off, false);
    exp_stage(run, "%s %zu, %s without %s", name, n, method, variants[k].name);
    exp_timing timing = exp_time(run, scene, &options);
    if (k)
      exp_expect_same(timing, baseline);
    if (variants[k].off == NOTHING)
      baseline = timing;
    exp_text(table, "%s", name);
    exp_number(table, (double)n, 0);
    exp_text(table, "%s", method);
    exp_text(table, "%s", variants[k].name);
    exp_number(table, timing.seconds, EXP_SIGNIFICANT);
    exp_number(table, timing.seconds / baseline.seconds, 1);
    exp_number(
        table,
        exp_published("cubics-ablation", "slowdown", "%s,%zu,%s,%s", name, n, method, variants[k].name), 0);
    char line[64];
    snprintf(line, sizeof line, "%s, %s off", method, variants[k].name);
    if (series == EXP_RANDOM)
      exp_plot_add(plot, line, (double)timing.half_edges, timing.seconds);
  }
  agn_scene_free(scene);
  agn_free(text);
}

static void perform(exp_run *run) {
  exp_table *table = exp_table_new(run, "ablation", "Accelerations, switched off one at a time",
                                   "series, n, method, switched off, seconds, slowdown, published slowdown");
  exp_plot *plot = exp_plot_new(run, "ablation", "Random cubics, with one acceleration off", "half-edges",
                                "seconds", EXP_LOG_X | EXP_LOG_Y);
  exp_sizes n = exp_get_sizes(run, "10,30", "5", EXP_MAX_CURVES);
  for (exp_series series = EXP_RANDOM; series <= EXP_DEGENERATE; series++)
    for (size_t i = 0; i < n.count; i++)
      for (size_t k = 0; k < exp_get_seeds(run, 1); k++)
        ablate(run, table, plot, series, n.at[i], run->seed + k);
  exp_note(table,
           "The slowdown is against the same method with nothing off. The paper's method runs without its "
           "cache on more than %d curves only if --sizes asks for them. %s",
           MOST_UNCACHED, EXP_TIMING_NOTE);
  exp_cite(table, "cubics-ablation");
}

const exp_experiment exp_experiment_ablation = {
    "ablation", "The filters and the cache, switched off in turn (cubics paper)", "numbers of curves",
    perform};

/* Table 1 of the curved kernel paper: arrangements of circles and circular arcs, by method and by number
 * type. */
#include "experiments/circles/arcs.h"
#include "agnesi/sweep.h"
#include "arrange/circle/engine.h"
#include "experiments/published.h"
#include "experiments/run.h"

#include <math.h>

enum { MOST_ARCS = 5000, USUAL_SEEDS = 5 };

static const struct {
  const char *name, *published;
} inputs[EXP_NUM_INPUTS] = {{"RFC", "RFC"},       {"G", "G"},     {"G-corners", "G"}, {"PG", "PG"},
                            {"PG-corners", "PG"}, {"RMA", "RMA"}, {"RNMA", "RNMA"}};

/* Vertices include x-extreme points, as in the paper. */
typedef struct {
  double seconds, vertices, half_edges;
} figures;

static figures sweep_arcs(exp_run *run, const exp_arcs *arcs, agn_layout *circles,
                          const agn_geometry_ops *ops, void *geometry, const agn_options *options,
                          double began) {
  agn_layout layout = {0};
  exp_arcs_lay_out(&layout, arcs, circles, ops, geometry);
  agn_graph *graph =
      agn_sweep(ops, geometry, layout.spans.at, layout.spans.count, NULL, 0, options, run->error);
  exp_check(run, graph);
  figures found = {agn_seconds() - began, (double)agn_graph_num_vertices(graph),
                   2 * (double)agn_graph_num_edges(graph)};
  agn_graph_free(graph);
  agn_layout_clear(&layout);
  agn_layout_clear(circles);
  return found;
}

static figures by_kernel(exp_run *run, const exp_arcs *arcs, const exp_number_type *type,
                         const agn_options *options) {
  agn_layout circles = {0};
  double began = agn_seconds();
  exp_kernel *kernel = exp_kernel_new(arcs, type, &circles);
  figures found = sweep_arcs(run, arcs, &circles, &exp_kernel_geometry, kernel, options, began);
  exp_kernel_free(kernel);
  return found;
}

/* No scene has arcs with such ends, so the engine gets all the circles, and is asked where they cross. */
static figures by_engine(exp_run *run, const exp_arcs *arcs, const agn_scene *scene, agn_options options) {
  agn_layout circles = {0};
  agn_run work;
  agn_options_set_acceleration(&options, AGN_PAIR_CACHE, false);
  agn_run_init(&work, &options, run->error);
  double began = agn_seconds();
  agn_engine *engine = agn_circle_engine_new(&work, 0);
  exp_check(run, engine->ops->add_items(engine, scene, 0, &circles));
  figures found = sweep_arcs(run, arcs, &circles, engine->ops->geometry, engine, &options, began);
  engine->ops->free(engine);
  return found;
}

/* `type` counts for the paper's method. */
static figures measure(exp_run *run, const exp_arcs *arcs, const exp_number_type *type,
                       const agn_options *options) {
  figures found;
  if (options->method != AGN_METHOD_PAPER && !arcs->cuts.count) {
    char *text = exp_circles_text(arcs);
    exp_timing timing = exp_time(run, text, options, NULL);
    agn_free(text);
    return (figures){timing.seconds, timing.sweep_vertices, 2 * timing.sweep_edges};
  }
  if (exp_recall(run, &found, sizeof found))
    return found;
  if (options->method == AGN_METHOD_PAPER) {
    found = by_kernel(run, arcs, type, options);
  } else {
    char *text = exp_circles_text(arcs);
    agn_scene *scene = exp_scene(run, text);
    found = by_engine(run, arcs, scene, *options);
    agn_scene_free(scene);
    agn_free(text);
  }
  exp_record(run, &found, sizeof found);
  return found;
}

/* Zeroed `expected` takes anything. */
static void expect_same(const exp_run *run, figures *expected, figures found) {
  if (expected->vertices > 0 &&
      (expected->vertices != found.vertices || expected->half_edges != found.half_edges))
    exp_fail(run, AGN_FAILED, "internal error: two ways to one map disagree (%s)", run->stage);
  *expected = found;
}

typedef struct {
  exp_sample counts[2], seconds[2]; /* vertices and half-edges; the sweep and insertion */
} samples;

static void measure_methods(samples *out, exp_run *run, exp_input input, size_t n, unsigned long long seed) {
  exp_arcs arcs = exp_arcs_draw(input, n, seed);
  char *text = exp_arcs_text(&arcs);
  exp_save_scene(run, text, "%s-%zu-%llu", inputs[input].name, n, seed);
  agn_free(text);
  figures found = {0};
  for (int m = 0; m < EXP_NUM_METHODS; m++) {
    agn_options options = run->options;
    options.method = exp_methods[m];
    if (!exp_wants(run, options.method, options.method == AGN_METHOD_AUTO) ||
        (options.method == AGN_METHOD_GENERAL && arcs.cuts.count))
      continue;
    for (int inserts = 0; inserts < 2; inserts++) {
      options.incremental = inserts;
      exp_stage(run, "%s %zu, seed %llu, %s, %s", inputs[input].name, n, seed,
                exp_method_name(options.method), inserts ? "insertion" : "sweep");
      expect_same(run, &found, measure(run, &arcs, exp_number_types, &options));
      exp_sample_add(out[m].seconds + inserts, found.seconds);
    }
    exp_sample_add(out[m].counts, found.vertices);
    exp_sample_add(out[m].counts + 1, found.half_edges);
  }
  exp_arcs_clear(&arcs);
}

static void add_keys(exp_table *table, exp_input input, size_t n) {
  exp_text(table, "%s", inputs[input].name);
  exp_number(table, (double)n, 0);
}

static void add_methods(exp_run *run, exp_table *table, exp_input input, size_t n) {
  static const char *const columns[] = {"vertices", "half-edges", "mpz", "CGAL conics"};
  samples found[EXP_NUM_METHODS] = {0};
  double published[4];
  for (int k = 0; k < 4; k++)
    published[k] = exp_published(table->data, columns[k], "%s,%zu", inputs[input].published, n);
  for (size_t i = 0; i < exp_get_seeds(run, USUAL_SEEDS); i++)
    measure_methods(found, run, input, n, run->options.seed + i);
  for (int m = 0; m < EXP_NUM_METHODS; m++) {
    if (!found[m].counts->count)
      continue;
    add_keys(table, input, n);
    exp_method(table, exp_method_name(exp_methods[m]));
    for (int k = 0; k < 2; k++) {
      exp_mean(table, found[m].counts[k], 0);
      exp_against(table, published[k]);
      exp_number(table, published[k], 0);
    }
    exp_number(table, found[m].seconds[0].mean, EXP_TIME);
    exp_against(table, published[2]);
    exp_number(table, found[m].seconds[1].mean, EXP_TIME);
    exp_number(table, published[2], EXP_SIGNIFICANT);
    exp_number(table, published[3], EXP_SIGNIFICANT);
  }
}

static void by_method(exp_run *run, exp_sizes sizes) {
  const exp_plot plot = {.y = "sweep seconds", .scales = EXP_LOG_Y};
  exp_table *table =
      exp_table_new(&run->tables, (exp_table){"arcs", "Circles and circular arcs", "arcs", .plot = plot},
                    "input, n, method, vertices, paper's vertices, half-edges, paper's half-edges, "
                    "sweep seconds, insertion seconds, paper's kernel, paper's CGAL");
  for (exp_input input = EXP_RFC; input < EXP_NUM_INPUTS; input++)
    for (size_t i = 0; i < sizes.count; i++)
      add_methods(run, table, input, sizes.at[i]);
  exp_note(table,
           "The method 'paper' is the curved kernel on integers, with no filter. Vertices include x-extreme "
           "points. The last two columns are the published seconds for a sweep, with that kernel and with "
           "CGAL's conics on LEDA.");
  exp_note(table,
           "RFC: random circles, with centres of 16 bits and radii of 15. G: circles on the corners and the "
           "centres of a square grid's cells, as the paper describes it; it gives no radius, and half a cell "
           "makes all crossings integers, as it says they are. PG: the same, jittered. The published counts "
           "are instead those of circles on the corners alone, so those grids are shown too.");
  exp_note(table,
           "RMA and RNMA: x-monotone and any arcs of a random circle, between its exact crossings with two "
           "others. Those two are drawn until they fit, and either crossing is taken with equal chance.%s",
           exp_wants(run, AGN_METHOD_GENERAL, false) ? " The method 'general' cannot take such ends." : "");
}

static void add_types(exp_run *run, exp_table *table, exp_input input, size_t n) {
  exp_arcs arcs = exp_arcs_draw(input, n, run->options.seed);
  agn_options options = run->options;
  figures found = {0};
  options.method = AGN_METHOD_PAPER, options.incremental = false;
  if (!isnan(exp_published(table->data, "mpz", "%s,%zu", inputs[input].published, n))) {
    add_keys(table, input, n);
    exp_published_row(table, "%s,%zu", inputs[input].published, n);
  }
  add_keys(table, input, n);
  exp_method(table, "paper");
  for (const exp_number_type *type = exp_number_types; type < exp_number_types + EXP_NUM_TYPES; type++) {
    exp_stage(run, "%s %zu, on %s", inputs[input].name, n, type->name);
    expect_same(run, &found, measure(run, &arcs, type, &options));
    exp_number(table, found.seconds, EXP_TIME);
  }
  while (table->cells.count % table->columns)
    exp_number(table, NAN, 0);
  exp_arcs_clear(&arcs);
}

static void by_type(exp_run *run, exp_sizes sizes) {
  static const exp_input published[] = {EXP_RFC, EXP_G_CORNERS, EXP_PG_CORNERS, EXP_RMA, EXP_RNMA};
  const exp_plot plot = {.y = "mpz, mpz Root_of2, mpq, Lazy, LEDA", .unit = "seconds", .scales = EXP_LOG_Y};
  exp_table *table = exp_table_new(
      &run->tables, (exp_table){"arcs-numbers", "Seconds for a sweep, by number type", "arcs", .plot = plot},
      "input, n, method, mpz, mpz Root_of2, mpq, MP_Float, Lazy, LEDA, Quotient, CORE");
  for (size_t k = 0; k < sizeof published / sizeof *published; k++)
    for (size_t i = 0; i < sizes.count; i++)
      add_types(run, table, published[k], sizes.at[i]);
  exp_note(
      table,
      "One instance a row, and each type must give the same counts. The columns keep the paper's names. Here "
      "mpz is the polynomial method of Devillers and others on FLINT's integers; Root_of2 is a static Sturm "
      "sequence with the isolating points of Lemma 1, by the code for degree 4; mpq takes monic equations in "
      "rationals; MP_Float takes exact binary floats; Lazy tries intervals of doubles before mpz; and LEDA "
      "tries them before floats of growing precision with a separation bound. Quotient and CORE are further "
      "libraries of the kinds of mpq and LEDA, and have no counterpart here.");
}

static void perform(exp_run *run) {
  exp_sizes sizes = exp_get_sizes(run, "150,300,500", run->request.report ? "150" : "30,150", MOST_ARCS);
  by_method(run, sizes);
  if (exp_wants(run, AGN_METHOD_PAPER, false))
    by_type(run, sizes);
}

const exp_experiment exp_experiment_arcs = {
    "arcs", "Circles and arcs, by method and by number type (curved kernel paper)", "numbers of arcs",
    perform, .place = 5};

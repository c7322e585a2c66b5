/* The controlled perturbation paper's tables 2 to 6, with the exact kernel's time beside them. */
#include "agnesi/perturb.h"
#include "base/random.h"
#include "experiments/published.h"
#include "experiments/run.h"

#include <math.h>
#include <string.h>

/* The paper derives its bounds for this size, whatever the input. */
enum { PAPER_SIZE = 1000, QUICK_CIRCLES = 1000, USUAL_SEEDS = 5 };

/* Three tables take these in turn. */
enum {
  MEAN,
  LARGEST,
  VARIANCE,
  PLACING,
  TOTAL,
  EXACT,
  EXACT_MOVED,
  TYPE_1,
  VERTICES = TYPE_1 + 4,
  HALF_EDGES,
  FACES,
  RESOLUTION,
  DENSITY,
  BOUND,
  LONGEST,
  PRECISION,
  NUM_FIGURES
};
enum { MOVES, COUNTS, BOUNDS, NUM_TABLES };
static const int FIRST_FIGURES[NUM_TABLES + 1] = {MEAN, TYPE_1, RESOLUTION, NUM_FIGURES};

/* The columns of the first two are named as in paper-data, where the paper has them. */
static const char *const PUBLISHED[RESOLUTION] = {
    "mean move", "largest move", "variance", "placing seconds", "total seconds", "",           "",
    "type 1",    "type 2",       "type 3",   "type 4",          "vertices",      "half-edges", "faces"};

typedef struct {
  agn_method method;
  const char *name, *source;
  double separation;
} variant;

static const variant variants[] = {{AGN_METHOD_PAPER, "paper", "paper's bounds", 6},
                                   {AGN_METHOD_PAPER, "paper with 2η", "paper's bounds with 2η", 2},
                                   {AGN_METHOD_AUTO, "auto", "default", 6}};
enum { NUM_VARIANTS = sizeof variants / sizeof *variants };

static long published(const char *input, const char *column) {
  return lround(exp_published("perturbation", column, "%s", input));
}

/* The grid has 64 touching circles, with four of half the radius inside each. */
static char *draw_input(const char *input, uint64_t random) {
  static const int offsets[5][2] = {{0, 0}, {5, 0}, {0, 5}, {-5, 0}, {0, -5}};
  long n = published(input, "n"), radius = published(input, "radius"), size = published(input, "size");
  agn_text text = {0};
  for (int i = 0; i < n; i++)
    if (!strcmp(input, "grid")) {
      agn_text_printf(&text, "circle(%d, %d, %d)\n", i / 5 % 8 * 20 + offsets[i % 5][0],
                      i / 40 * 20 + offsets[i % 5][1], i % 5 ? 5 : 10);
    } else if (!strcmp(input, "flower")) {
      double angle = 2 * M_PI * i / (double)n, length = 1e12 * (double)radius;
      agn_text_printf(&text, "circle(%lde-12, %lde-12, %ld)\n", lround(length * cos(angle)),
                      lround(length * sin(angle)), radius);
    } else {
      long x = agn_random_between(&random, 0, size), y = agn_random_between(&random, 0, size);
      agn_text_printf(&text, "circle(%ld, %ld, %ld)\n", x, y, (long)agn_random_between(&random, 1, radius));
    }
  return agn_text_take(&text);
}

static double variance_of_moves(const agn_perturbed *map) {
  exp_sample moves = {0};
  for (size_t i = 0; i < agn_perturbed_num_circles(map); i++)
    if (agn_perturbed_move(map, i) > 0)
      exp_sample_add(&moves, agn_perturbed_move(map, i));
  return moves.count ? moves.squares / (double)moves.count : 0;
}

/* Also checks the map against the exact one of the moved circles. */
static void time_exactly(exp_run *run, double *values, const agn_scene *scene, const agn_perturbed *map) {
  agn_options options = run->options;
  options.method = AGN_METHOD_AUTO;
  agn_map_free(exp_arrange(run, scene, &options, values + EXACT));
  agn_scene *moved = agn_perturbed_scene(map);
  agn_map *exact = exp_arrange(run, moved, &options, values + EXACT_MOVED);
  if (agn_map_num_vertices(exact) != agn_perturbed_num_vertices(map) ||
      agn_map_num_faces(exact) != agn_perturbed_num_faces(map))
    exp_fail(run, AGN_FAILED, "internal error: the perturbed map differs from the exact one");
  agn_map_free(exact);
  agn_scene_free(moved);
}

static void measure(exp_run *run, double *values, const char *text, const variant *v, uint64_t seed) {
  agn_scene *scene = exp_scene(run, text);
  agn_options options = run->options;
  agn_perturb_options *how = agn_perturb_options_new();
  options.seed = seed;
  agn_perturb_options_set_bounds(how, v->method == AGN_METHOD_PAPER ? AGN_BOUNDS_PAPER : AGN_BOUNDS_TIGHT);
  agn_perturb_options_set_size(how, v->method == AGN_METHOD_PAPER ? PAPER_SIZE : 0);
  agn_perturb_options_set_separation(how, v->separation);
  agn_perturb_options_set_target_move(how, 1);
  agn_perturbed *map = agn_perturb(scene, &options, how, run->error);
  exp_check(run, map);
  values[MEAN] = agn_perturbed_mean_move(map);
  values[LARGEST] = values[LONGEST] = agn_perturbed_largest_move(map);
  values[VARIANCE] = variance_of_moves(map);
  values[PLACING] = agn_perturbed_seconds(map, false);
  values[TOTAL] = agn_perturbed_seconds(map, true);
  for (int type = 0; type < 4; type++)
    values[TYPE_1 + type] = (double)agn_perturbed_count(map, (agn_near_degeneracy)type);
  values[VERTICES] = (double)agn_perturbed_num_vertices(map);
  values[HALF_EDGES] = 2 * (double)agn_perturbed_num_edges(map);
  values[FACES] = (double)agn_perturbed_num_faces(map);
  values[RESOLUTION] = agn_perturbed_resolution(map);
  values[DENSITY] = (double)agn_perturbed_density(map);
  values[BOUND] = agn_perturbed_move_bound(map);
  values[PRECISION] = agn_perturbed_precision(map);
  time_exactly(run, values, scene, map);
  agn_scene_free(scene);
  agn_perturbed_free(map);
  agn_perturb_options_free(how);
}

/* The moves count only if there were some. */
static void sample(exp_run *run, exp_sample *figures, const char *input, const char *text, const variant *v,
                   unsigned long long seed) {
  double values[NUM_FIGURES];
  exp_stage(run, "%s, seed %llu, %s", input, seed, v->name);
  if (!exp_recall(run, values, sizeof values)) {
    measure(run, values, text, v, seed);
    exp_record(run, values, sizeof values);
  }
  for (int i = values[LARGEST] > 0 ? MEAN : PLACING; i < NUM_FIGURES; i++)
    exp_sample_add(figures + i, values[i]);
}

static int decimals_for(int figure) {
  bool is_count = (figure >= TYPE_1 && figure <= FACES) || figure == DENSITY || figure == PRECISION;
  return is_count ? 0 : figure >= PLACING && figure <= EXACT_MOVED ? EXP_TIME : EXP_SIGNIFICANT;
}

/* A row of each table; with no variant, the published ones. */
static void add_rows(exp_table **tables, const char *input, const variant *v, const exp_sample *figures) {
  for (int t = 0; t < (v ? NUM_TABLES : BOUNDS); t++) {
    exp_text(tables[t], "%s", input);
    exp_text(tables[t], "%s", v ? v->name : EXP_PUBLISHED);
    exp_text(tables[t], "%s", v ? v->source : "paper");
    for (int i = FIRST_FIGURES[t]; i < FIRST_FIGURES[t + 1]; i++)
      exp_number(tables[t],
                 !v                 ? exp_published("perturbation", PUBLISHED[i], "%s", input)
                 : figures[i].count ? figures[i].mean
                                    : NAN,
                 decimals_for(i));
  }
}

/* The method 'general' has no bounds of its own. */
static bool wants(const exp_run *run, const variant *v) {
  return exp_wants(run, v->method, true) ||
         (v->method == AGN_METHOD_AUTO && exp_wants(run, AGN_METHOD_GENERAL, false));
}

static void run_input(exp_run *run, exp_table **tables, const char *input) {
  add_rows(tables, input, NULL, NULL);
  for (const variant *v = variants; v < variants + NUM_VARIANTS; v++) {
    exp_sample figures[NUM_FIGURES] = {{0}};
    if (!wants(run, v))
      continue;
    for (unsigned long long seed = run->options.seed; figures[TOTAL].count < exp_get_seeds(run, USUAL_SEEDS);
         seed++) {
      char *text = draw_input(input, seed);
      exp_save_scene(run, text, "%s-%llu", input, seed);
      sample(run, figures, input, text, v, seed);
      agn_free(text);
    }
    add_rows(tables, input, v, figures);
  }
}

static exp_table *new_table(exp_run *run, const char *name, const char *title, const char *plotted,
                            const char *columns) {
  return exp_table_new(&run->tables,
                       (exp_table){name, title, "perturbation", .plot = {.y = plotted, .scales = EXP_LOG_Y}},
                       columns);
}

static void close_centres(exp_run *run) {
  exp_table *table = new_table(run, "perturbation-centres", "Table 6: two circles of radius 1000, 0.02 apart",
                               NULL, "bounds, method, type 4, move");
  for (const variant *v = variants; v < variants + NUM_VARIANTS; v++) {
    exp_sample figures[NUM_FIGURES] = {{0}};
    if (!wants(run, v))
      continue;
    sample(run, figures, "close centres", "circle(0, 0, 1000)\ncircle(0.02, 0, 1000)", v, run->options.seed);
    exp_text(table, "%s", v->source);
    exp_method(table, v->name);
    exp_number(table, figures[TYPE_1 + AGN_CLOSE_CENTRES].mean, 0);
    exp_number(table, figures[LONGEST].mean, EXP_SIGNIFICANT);
  }
  exp_note(table, "The paper gives this input as one in which type 4 arises.");
}

static void add_notes(const exp_run *run, exp_table *sizes, exp_table **tables) {
  exp_note(
      sizes,
      "The paper shows its inputs only in pictures. Here random centres are integers from 0 to the size, "
      "and radii from 1 to the largest. The grid has 64 touching circles, with four inside each.");
  exp_note(
      tables[MOVES],
      "Means over %zu instance%s, and over the circles that moved. 'paper' has the published bounds for a "
      "size of "
      "%d, and keeps vertices 6η apart, as the paper's text says. With 2η they are just far enough apart for "
      "their error discs to be disjoint. The last two columns time the exact engine for circles.",
      exp_get_seeds(run, USUAL_SEEDS), exp_get_seeds(run, USUAL_SEEDS) > 1 ? "s" : "", PAPER_SIZE);
  exp_note(tables[COUNTS],
           "The paper does not say how it counts near degeneracies. Here each rejected placement counts "
           "once, under the first fault found. The random maps differ since the instances do.");
  exp_note(tables[BOUNDS],
           "The paper tabulates none of these. The density ρ is taken for a largest allowed move Δ of 1. "
           "Within δ, at least half of all placements are valid (its inequality 1). The precision is the "
           "shortest mantissa, from 53 bits on, for which δ is at most Δ.");
}

static void perform(exp_run *run) {
  static const char *const inputs[] = {"grid",      "flower",    "rand_sparse", "rand_100",
                                       "rand_1000", "rand_2000", "rand_10000"};
  exp_table *sizes = new_table(run, "perturbation-inputs", "Table 2: the inputs", NULL,
                               "input, method, n, largest radius, size"),
            *tables[NUM_TABLES];
  tables[MOVES] = new_table(run, "perturbation", "Table 3: moves, and times in seconds", "mean move",
                            "input, method, source, mean move, largest move, variance, placing, total, "
                            "exact on given, exact on moved");
  tables[COUNTS] =
      new_table(run, "perturbation-counts", "Tables 4 and 5: near degeneracies, and the maps", "type 3",
                "input, method, source, type 1, type 2, type 3, type 4, vertices, half-edges, faces");
  for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
    if (run->request.quick && published(inputs[i], "n") > QUICK_CIRCLES)
      continue;
    exp_text(sizes, "%s", inputs[i]);
    exp_method(sizes, EXP_PUBLISHED);
    for (int k = 0; k < 3; k++)
      exp_number(sizes, (double)published(inputs[i], (const char *[]){"n", "radius", "size"}[k]), 0);
  }
  close_centres(run);
  tables[BOUNDS] =
      new_table(run, "perturbation-bounds", "Section 3: the bound on a move, and the precision",
                "bound δ, largest move",
                "input, method, source, resolution ε, density ρ, bound δ, largest move, precision");
  for (size_t row = 1; row < exp_rows(sizes); row++)
    run_input(run, tables, exp_cell_at(sizes, row, 0)->shown);
  add_notes(run, sizes, tables);
}

const exp_experiment exp_experiment_perturbation = {
    "perturbation", "Moves, near degeneracies and times (controlled perturbation paper)", NULL, perform,
    .place = 8};

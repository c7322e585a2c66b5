/* The controlled perturbation paper's tables 2 to 6, with the exact kernel's time beside them. */
#include "agnesi/perturb.h"
#include "base/random.h"
#include "experiments/experiment.h"

#include <math.h>
#include <string.h>

/* The paper derives its bounds for this size, whatever the input. */
enum { PAPER_SIZE = 1000, QUICK_CIRCLES = 320 };

/* Named as the published columns; the last two are ours. */
enum {
  MEAN,
  LARGEST,
  VARIANCE,
  PLACING,
  TOTAL,
  TYPE_1,
  VERTICES = TYPE_1 + 4,
  HALF_EDGES,
  FACES,
  EXACT,
  EXACT_MOVED,
  NUM_FIGURES
};
static const char *const columns[EXACT] = {"mean move",     "largest move", "variance",   "placing seconds",
                                           "total seconds", "type 1",       "type 2",     "type 3",
                                           "type 4",        "vertices",     "half-edges", "faces"};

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

static void measure(exp_run *run, exp_sample *figures, const char *text, agn_perturb_bounds bounds,
                    uint64_t seed) {
  agn_scene *scene = exp_scene(run, text);
  agn_options options = run->options;
  agn_perturb_options *how = agn_perturb_options_new();
  options.seed = seed;
  agn_perturb_options_set_bounds(how, bounds);
  agn_perturb_options_set_size(how, bounds == AGN_BOUNDS_PAPER ? PAPER_SIZE : 0);
  agn_perturbed *map = agn_perturb(scene, &options, how, run->call->error);
  if (!map)
    cli_die((int)agn_error_status(run->call->error), "%s", agn_error_message(run->call->error));
  double values[NUM_FIGURES] = {agn_perturbed_mean_move(map), agn_perturbed_largest_move(map),
                                variance_of_moves(map), agn_perturbed_seconds(map, false),
                                agn_perturbed_seconds(map, true)};
  for (int type = 0; type < 4; type++)
    values[TYPE_1 + type] = (double)agn_perturbed_count(map, (agn_near_degeneracy)type);
  values[VERTICES] = (double)agn_perturbed_num_vertices(map);
  values[HALF_EDGES] = 2 * (double)agn_perturbed_num_edges(map);
  values[FACES] = (double)agn_perturbed_num_faces(map);
  agn_map_free(exp_arrange(run, scene, &run->options, values + EXACT));
  agn_scene *moved = agn_perturbed_scene(map);
  agn_map *exact = exp_arrange(run, moved, &run->options, values + EXACT_MOVED);
  if (agn_map_num_vertices(exact) != agn_perturbed_num_vertices(map) ||
      agn_map_num_faces(exact) != agn_perturbed_num_faces(map))
    cli_die(1, "internal error: the perturbed map differs from the exact one");
  for (int i = agn_perturbed_num_moved(map) ? 0 : PLACING; i < NUM_FIGURES; i++)
    exp_sample_add(figures + i, values[i]);
  agn_map_free(exact);
  agn_scene_free(moved);
  agn_scene_free(scene);
  agn_perturbed_free(map);
  agn_perturb_options_free(how);
}

/* A row of each table; NULL gives the published one. */
static void add_rows(exp_table *moves, exp_table *counts, const char *input, const char *source,
                     const exp_sample *figures) {
  for (int i = 0; i < 2; i++) {
    exp_text(i ? counts : moves, "%s", input);
    exp_text(i ? counts : moves, "%s", source);
  }
  for (int i = 0; i < NUM_FIGURES; i++) {
    bool is_count = i >= TYPE_1 && i < EXACT;
    double value = figures     ? (figures[i].count ? figures[i].mean : NAN)
                   : i < EXACT ? exp_published("perturbation", columns[i], "%s", input)
                               : NAN;
    exp_number(is_count ? counts : moves, value, is_count ? 0 : EXP_SIGNIFICANT);
  }
}

static void run_input(exp_run *run, exp_table *moves, exp_table *counts, exp_plot *plot, const char *input) {
  add_rows(moves, counts, input, "paper", NULL);
  for (int tight = 0; tight < 2; tight++) {
    exp_sample figures[NUM_FIGURES] = {{0}};
    size_t seeds = exp_get_seeds(run, 5);
    for (uint64_t seed = run->seed; figures[TOTAL].count < seeds; seed++) {
      char *text = draw_input(input, seed);
      exp_stage(run, "%s, %s bounds", input, tight ? "tight" : "published");
      exp_save_scene(run, text, "%s-%llu", input, (unsigned long long)seed);
      measure(run, figures, text, tight ? AGN_BOUNDS_TIGHT : AGN_BOUNDS_PAPER, seed);
      agn_free(text);
    }
    add_rows(moves, counts, input, tight ? "default" : "paper's bounds", figures);
    for (int exact = 0; tight && !strncmp(input, "rand", 4) && exact < 2; exact++)
      exp_plot_add(plot, exact ? "exact" : "perturbed", figures[VERTICES].mean,
                   figures[exact ? EXACT : TOTAL].mean);
  }
}

static void close_centres(exp_run *run) {
  exp_table *table = exp_table_new(run, "perturbation-centres",
                                   "Table 6: two circles of radius 1000, 0.02 apart", "bounds,type 4,move");
  for (int tight = 0; tight < 2; tight++) {
    exp_sample figures[NUM_FIGURES] = {{0}};
    measure(run, figures, "circle(0, 0, 1000)\ncircle(0.02, 0, 1000)",
            tight ? AGN_BOUNDS_TIGHT : AGN_BOUNDS_PAPER, run->seed);
    exp_text(table, "%s", tight ? "default" : "paper's bounds");
    exp_number(table, figures[TYPE_1 + AGN_CLOSE_CENTRES].mean, 0);
    exp_number(table, figures[LARGEST].mean, EXP_SIGNIFICANT);
  }
  exp_note(table, "The paper gives this input as one in which type 4 arises.");
}

static void perform(exp_run *run) {
  static const char *const inputs[] = {"grid",      "flower",    "rand_sparse", "rand_100",
                                       "rand_1000", "rand_2000", "rand_10000"};
  exp_table *sizes =
      exp_table_new(run, "perturbation-inputs", "Table 2: the inputs", "input,n,largest radius,size");
  exp_table *moves = exp_table_new(
      run, "perturbation", "Table 3: moves, and times in seconds",
      "input,source,mean move,largest move,variance,placing,total,exact on given,exact on moved");
  exp_table *counts =
      exp_table_new(run, "perturbation-counts", "Tables 4 and 5: near degeneracies, and the maps",
                    "input,source,type 1,type 2,type 3,type 4,vertices,half-edges,faces");
  exp_plot *plot =
      exp_plot_new(run, "perturbation", "Random circles", "vertices", "seconds", EXP_LOG_X | EXP_LOG_Y);
  for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
    if (run->quick && published(inputs[i], "n") > QUICK_CIRCLES)
      continue;
    exp_text(sizes, "%s", inputs[i]);
    for (int k = 0; k < 3; k++)
      exp_number(sizes, (double)published(inputs[i], (const char *[]){"n", "radius", "size"}[k]), 0);
    run_input(run, moves, counts, plot, inputs[i]);
  }
  exp_note(
      sizes,
      "Random centres are integers between 0 and the size, which gives the paper's numbers of vertices.");
  exp_note(moves,
           "Moves are those of the circles that moved. \"Paper's bounds\" is this program with the published "
           "bounds for a size of %d. The last columns time the exact kernel.",
           PAPER_SIZE);
  exp_cite(moves, "perturbation");
  exp_note(counts, "Here each rejected placement counts once, under the first fault found.");
  close_centres(run);
}

const exp_experiment exp_experiment_perturbation = {
    "perturbation", "Moves, near degeneracies and times (controlled perturbation paper)", NULL, perform};

/* The curved kernel paper: arrangements of circles and circular arcs, by sweep and by insertion. */
#include "base/random.h"
#include "experiments/experiment.h"

#include <math.h>

typedef enum { RFC, G, PG, RMA, RNMA, NUM_INPUTS } input_kind;
enum { SIDE = 1 << 16, CELL = 10000, JITTER = 100 };

typedef struct {
  long x, y, r;
} circle;

static circle random_circle(uint64_t *random) {
  circle c;
  c.x = agn_random_between(random, 0, SIDE - 1);
  c.y = agn_random_between(random, 0, SIDE - 1);
  c.r = agn_random_between(random, 1, SIDE / 2);
  return c;
}

static circle grid_circle(uint64_t *random, size_t index, size_t n, bool jittered) {
  size_t columns = (size_t)ceil(sqrt((double)n));
  long numbers[3] = {(long)(index % columns) * CELL, (long)(index / columns) * CELL, CELL / 2};
  for (int i = 0; jittered && i < 3; i++)
    numbers[i] += agn_random_between(random, -JITTER, JITTER - 1);
  return (circle){numbers[0], numbers[1], numbers[2]};
}

/* The angle in (-pi, pi] of a point where a random circle crosses this one; NAN if it does not. */
static double random_cut(uint64_t *random, circle c) {
  circle other = random_circle(random);
  double dx = (double)(other.x - c.x), dy = (double)(other.y - c.y), distance = hypot(dx, dy);
  double cosine =
      (distance * distance + (double)(c.r * c.r - other.r * other.r)) / (2 * distance * (double)c.r);
  return remainder(atan2(dy, dx) + (agn_random(random) % 2 ? 1 : -1) * acos(cosine), 2 * M_PI);
}

/* False if the three circles give no such arc. */
static bool put_arc(agn_text *text, uint64_t *random, bool monotone) {
  circle c = random_circle(random);
  double from = random_cut(random, c), to = random_cut(random, c);
  if (isnan(from + to) || (monotone && from * to <= 0))
    return false;
  to += !monotone && to < from ? 2 * M_PI : 0;
  long x[3], y[3];
  for (int i = 0; i < 3; i++) {
    x[i] = c.x + lround((double)c.r * cos(from + (to - from) * i / 2));
    y[i] = c.y + lround((double)c.r * sin(from + (to - from) * i / 2));
  }
  if ((x[1] - x[0]) * (y[2] - y[0]) == (x[2] - x[0]) * (y[1] - y[0]))
    return false;
  agn_text_printf(text, "arc(%ld, %ld, %ld, %ld, %ld, %ld)\n", x[0], y[0], x[1], y[1], x[2], y[2]);
  return true;
}

static char *draw_input(input_kind kind, size_t n, uint64_t random) {
  agn_text text = {0};
  for (size_t made = 0; made < n;) {
    if (kind >= RMA) {
      made += put_arc(&text, &random, kind == RMA);
      continue;
    }
    circle c = kind == RFC ? random_circle(&random) : grid_circle(&random, made, n, kind == PG);
    agn_text_printf(&text, "circle(%ld, %ld, %ld)\n", c.x, c.y, c.r);
    made++;
  }
  return agn_text_take(&text);
}

typedef struct {
  exp_sample vertices, half_edges, seconds[2]; /* of the sweep, and of insertion */
} figures;

static void measure(exp_run *run, figures *out, const char *text) {
  agn_scene *scene = exp_scene(run, text);
  agn_map *maps[2];
  for (int inserts = 0; inserts < 2; inserts++) {
    agn_options options = run->options;
    double seconds;
    options.incremental = inserts;
    maps[inserts] = exp_arrange(run, scene, &options, &seconds);
    exp_sample_add(out->seconds + inserts, seconds);
  }
  if (agn_map_num_edges(maps[0]) != agn_map_num_edges(maps[1]) ||
      agn_map_num_faces(maps[0]) != agn_map_num_faces(maps[1]))
    cli_die(1, "internal error: insertion and the sweep give different maps");
  exp_sample_add(&out->vertices, exp_stat(maps[0], "sweep vertices"));
  exp_sample_add(&out->half_edges, 2 * exp_stat(maps[0], "sweep edges"));
  agn_map_free(maps[0]);
  agn_map_free(maps[1]);
  agn_scene_free(scene);
}

static void perform(exp_run *run) {
  static const char *const names[NUM_INPUTS] = {"RFC", "G", "PG", "RMA", "RNMA"};
  const char *title = "Circles and circular arcs";
  exp_table *table =
      exp_table_new(run, "arcs", title,
                    "input,n,vertices,paper's vertices,half-edges,paper's half-edges,sweep seconds,"
                    "insertion seconds,paper's kernel,paper's CGAL");
  exp_plot *plot =
      exp_plot_new(run, "arcs", title, "half-edges", "seconds of the sweep", EXP_LOG_X | EXP_LOG_Y);
  exp_sizes sizes = exp_get_sizes(run, "150,300,500", "30,150", 5000);
  for (input_kind kind = RFC; kind < NUM_INPUTS; kind++)
    for (const size_t *n = sizes.at; n < sizes.at + sizes.count; n++) {
      figures f = {0};
      exp_stage(run, "%s %zu", names[kind], *n);
      for (uint64_t seed = run->seed; f.vertices.count < exp_get_seeds(run, 5); seed++) {
        char *text = draw_input(kind, *n, seed);
        exp_save_scene(run, text, "%s-%zu-%llu", names[kind], *n, (unsigned long long)seed);
        measure(run, &f, text);
        agn_free(text);
      }
      exp_text(table, "%s", names[kind]);
      exp_number(table, (double)*n, 0);
      for (int i = 0; i < 2; i++) {
        exp_mean(table, i ? f.half_edges : f.vertices, 0);
        exp_number(table, exp_published("arcs", i ? "half-edges" : "vertices", "%s,%zu", names[kind], *n), 0);
      }
      for (int i = 0; i < 2; i++)
        exp_number(table, f.seconds[i].mean, EXP_SIGNIFICANT);
      for (int i = 0; i < 2; i++)
        exp_number(table, exp_published("arcs", i ? "CGAL conics" : "mpz", "%s,%zu", names[kind], *n),
                   EXP_SIGNIFICANT);
      exp_plot_add(plot, names[kind], f.half_edges.mean, f.seconds[0].mean);
    }
  exp_note(table,
           "RFC: random circles, with centres of 16 bits and radii of 15. G: a square grid of touching "
           "circles. PG: the same, jittered. "
           "RMA and RNMA: x-monotone and any arcs, cut from a random circle by two others, with their three "
           "points rounded to integers. Vertices include x-extreme points, as in the paper. Its two times "
           "are seconds for a sweep, with Root_of_2 on GMP and with CGAL's conics on LEDA.");
  exp_cite(table, "arcs");
}

const exp_experiment exp_experiment_arcs = {
    "arcs", "Circles and arcs, by sweep and by insertion (curved kernel paper)", "numbers of arcs", perform};

/* The public call, and the accessors of its map. */
#include "arrange/perturb/perturbed.h"
#include "base/run/host.h"
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"

struct agn_perturb_options {
  double max_move, size, separation, target_move;
  agn_perturb_bounds bounds;
};

static const agn_perturb_options defaults = {.max_move = INFINITY, .separation = 6};

agn_perturb_options *agn_perturb_options_new(void) {
  agn_perturb_options *options = AGN_NEW(agn_perturb_options, 1);
  *options = defaults;
  return options;
}

void agn_perturb_options_free(agn_perturb_options *options) {
  agn_free(options);
}

void agn_perturb_options_set_max_move(agn_perturb_options *options, double distance) {
  AGN_ENTER();
  options->max_move = distance;
}

void agn_perturb_options_set_size(agn_perturb_options *options, double size) {
  AGN_ENTER();
  options->size = size;
}

void agn_perturb_options_set_bounds(agn_perturb_options *options, agn_perturb_bounds bounds) {
  options->bounds = bounds;
}

void agn_perturb_options_set_separation(agn_perturb_options *options, double factor) {
  AGN_ENTER();
  options->separation = factor;
}

void agn_perturb_options_set_target_move(agn_perturb_options *options, double distance) {
  AGN_ENTER();
  options->target_move = distance;
}

static bool choose_bounds(agn_perturbed *map, const agn_perturb_options *options, double largest,
                          agn_run *run) {
  if (!(options->max_move >= 0))
    return agn_run_fail(run, AGN_BAD_INPUT, (agn_position){0}, "the largest move must not be negative");
  if (options->size != 0 && !(options->size >= fmax(largest, 1e-60) && options->size <= 1e61))
    return agn_run_fail(run, AGN_BAD_INPUT, (agn_position){0},
                        "the size must be at least every coordinate and radius, and at most 1e61");
  // Vertices must be six proved errors apart, and the published eta is at least three of those.
  if (!(options->separation >= (options->bounds == AGN_BOUNDS_PAPER ? 2 : 6) && options->separation <= 1000))
    return agn_run_fail(run, AGN_BAD_INPUT, (agn_position){0},
                        "the separation must be from 6 to 1000, or from 2 with the paper's bounds");
  if (options->target_move != 0 && !(options->target_move >= 1e-100 && options->target_move <= 1e61))
    return agn_run_fail(run, AGN_BAD_INPUT, (agn_position){0}, "the target move must be from 1e-100 to 1e61");
  double size = options->size > 0 ? options->size : largest > 0 ? 1.125 * largest : 1;
  map->bounds = agn_resolution_for(size, options->bounds, options->separation);
  return true;
}

/* Rounding to doubles counts against the largest move. */
static bool prepare(agn_perturbed *map, const agn_perturb_options *options, double *leeway, agn_run *run) {
  size_t count = map->scene->items.count;
  double largest = agn_perturbed_read(map, leeway, run);
  if (agn_run_stopped(run) || !choose_bounds(map, options, largest, run))
    return false;
  agn_circle *given = AGN_NEW(agn_circle, count);
  for (size_t i = 0; i < count; i++) {
    given[i] = map->circles[i].given;
    leeway[i] = fmin(options->max_move - leeway[i], map->bounds.size);
    if (leeway[i] < 0)
      agn_run_fail(run, AGN_LIMIT, map->scene->items.at[i]->position,
                   "rounding this centre to doubles may already move it further than is allowed");
  }
  agn_kd_init(&map->tree, given, count);
  agn_free(given);
  return !agn_run_stopped(run);
}

static agn_perturbed *place_circles(const agn_scene *scene, const agn_perturb_options *options,
                                    agn_run *run) {
  agn_perturbed *map = AGN_NEW(agn_perturbed, 1);
  map->scene = agn_scene_copy(scene);
  map->circles = AGN_NEW(agn_placed_circle, scene->items.count);
  double *leeway = AGN_NEW(double, scene->items.count);
  bool placed =
      prepare(map, options ? options : &defaults, leeway, run) && agn_perturbed_place(map, leeway, run);
  agn_free(leeway);
  if (placed)
    return map;
  agn_perturbed_free(map);
  return NULL;
}

agn_perturbed *agn_perturb(const agn_scene *scene, const agn_options *options,
                           const agn_perturb_options *perturb_options, agn_error *error) {
  AGN_ENTER();
  agn_run run;
  agn_run_init(&run, options, error);
  agn_perturbed *map = place_circles(scene, perturb_options, &run);
  agn_run_enter(&run, AGN_STAGE_MAP);
  if (!map || !agn_perturbed_find_faces(map, &run)) {
    agn_perturbed_free(map);
    return NULL;
  }
  agn_run_enter(&run, AGN_STAGE_MAP);
  map->seconds[0] = run.stats.seconds[AGN_STAGE_CURVES];
  map->seconds[1] = run.stats.seconds[AGN_STAGE_MAP];
  if (perturb_options && perturb_options->target_move > 0 &&
      !agn_perturbed_guarantee(map, perturb_options->target_move, perturb_options->bounds, &run)) {
    agn_perturbed_free(map);
    return NULL;
  }
  return map;
}

void agn_perturbed_free(agn_perturbed *map) {
  if (!map)
    return;
  agn_scene_free(map->scene);
  agn_kd_clear(&map->tree);
  void *blocks[] = {
      map->circles, map->nodes.at, map->vertices.at, map->whole_circles.at, map->beside, map->faces, map};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
    agn_free(blocks[i]);
}

double agn_perturbed_seconds(const agn_perturbed *map, bool with_faces) {
  AGN_ENTER();
  return map->seconds[0] + (with_faces ? map->seconds[1] : 0);
}

size_t agn_perturbed_num_vertices(const agn_perturbed *map) {
  return map->vertices.count;
}

size_t agn_perturbed_num_edges(const agn_perturbed *map) {
  return 2 * map->vertices.count + map->whole_circles.count;
}

size_t agn_perturbed_num_faces(const agn_perturbed *map) {
  return map->num_faces;
}

void agn_perturbed_vertex_circles(const agn_perturbed *map, size_t vertex, size_t *circles) {
  const uint32_t *both = map->vertices.at[vertex].circles;
  circles[0] = FLINT_MIN(both[0], both[1]);
  circles[1] = FLINT_MAX(both[0], both[1]);
}

agn_perturbed_edge agn_perturbed_edge_at(const agn_perturbed *map, size_t edge) {
  size_t arcs = 2 * map->vertices.count, left = map->faces[2 * edge], right = map->faces[2 * edge + 1];
  if (edge >= arcs)
    return (agn_perturbed_edge){map->whole_circles.at[edge - arcs], AGN_NONE, AGN_NONE, left, right};
  return (agn_perturbed_edge){map->vertices.at[edge / 2].circles[edge % 2], edge / 2,
                              map->beside[2 * edge] / 2, left, right};
}

/* A vertex is at c + (s d + t d') / (2 |d|^2), where d leads from the entering circle's centre c to the
 * other, d' is d turned clockwise, s = |d|^2 + r^2 - r'^2, and t^2 = 4 r^2 |d|^2 - s^2. */
agn_box agn_perturbed_vertex_box(const agn_perturbed *map, size_t vertex) {
  AGN_ENTER();
  const agn_plain_vertex *v = map->vertices.at + vertex;
  agn_circle a = map->circles[v->circles[0]].moved, b = map->circles[v->circles[1]].moved;
  agn_ball x = {a.x, 0}, y = {a.y, 0}, r = {a.r, 0}, other = {b.r, 0}, diameter = {2 * a.r, 0};
  agn_ball dx = agn_ball_sub((agn_ball){b.x, 0}, x), dy = agn_ball_sub((agn_ball){b.y, 0}, y);
  agn_ball square = agn_ball_dot(dx, dx, dy, dy), scale = agn_ball_inverse(agn_ball_add(square, square));
  agn_ball s = agn_ball_add(square, agn_ball_mul(agn_ball_add(r, other), agn_ball_sub(r, other)));
  agn_ball t = agn_ball_sqrt(agn_ball_cross(agn_ball_mul(diameter, diameter), square, s, s));
  x = agn_ball_add(x, agn_ball_mul(agn_ball_dot(s, dx, t, dy), scale));
  y = agn_ball_add(y, agn_ball_mul(agn_ball_cross(s, dy, t, dx), scale));
  return (agn_box){agn_range_meet(agn_range_around(v->at.x, map->bounds.eta), agn_ball_range(x)),
                   agn_range_meet(agn_range_around(v->at.y, map->bounds.eta), agn_ball_range(y))};
}

/* The same formula, in the first two of eight zeroed intervals. */
static void enclose_vertex(mpfi_ptr out, agn_circle a, agn_circle b) {
  mpfi_ptr d = out + 2, square = out + 4, s = out + 5, t = out + 6, across = out + 7;
  for (int i = 0; i < 2; i++) {
    mpfi_set_d(d + i, i ? b.y : b.x);
    mpfi_sub_d(d + i, d + i, i ? a.y : a.x);
    mpfi_sqr(t, d + i);
    mpfi_add(square, square, t);
    mpfi_set_d(out + i, i ? b.r : a.r);
    mpfi_sqr(out + i, out + i);
  }
  mpfi_sub(s, out, out + 1);
  mpfi_add(s, s, square);
  mpfi_mul(t, out, square);
  mpfi_mul_2ui(t, t, 2);
  mpfi_sqr(out, s);
  mpfi_sub(t, t, out);
  mpfi_sqrt(t, t);
  for (int i = 0; i < 2; i++) {
    mpfi_mul(out + i, s, d + i);
    mpfi_mul(across, t, d + !i);
    (i ? mpfi_sub : mpfi_add)(out + i, out + i, across);
    mpfi_div(out + i, out + i, square);
    mpfi_div_2ui(out + i, out + i, 1);
    mpfi_add_d(out + i, out + i, i ? a.y : a.x);
  }
}

void agn_perturbed_vertex_decimals(const agn_perturbed *map, size_t vertex, unsigned digits, char *x,
                                   char *y) {
  AGN_ENTER();
  const uint32_t *circles = map->vertices.at[vertex].circles;
  agn_box box = agn_perturbed_vertex_box(map, vertex);
  if (agn_decimal_of_range(x, box.x, digits) && agn_decimal_of_range(y, box.y, digits))
    return;
  for (slong precision = 2 * (slong)AGN_FIRST_PRECISION + (slong)digits * 7 / 2;; precision *= 2) {
    mpfi_ptr xy = agn_intervals_new(8, precision);
    enclose_vertex(xy, map->circles[circles[0]].moved, map->circles[circles[1]].moved);
    bool written = agn_decimal_of_interval(x, xy, digits) && agn_decimal_of_interval(y, xy + 1, digits);
    agn_intervals_free(xy, 8);
    if (written)
      return;
  }
}

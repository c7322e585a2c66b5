/* Rays, envelopes, and the location of irrational points. */
#include "agnesi/edit.h"
#include "agnesi/query.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>

enum { ITEMS = 4, MOST = ITEMS + 1 };

/* A set of items as bits. */
static unsigned items_of(const agn_map *map, agn_cell cell) {
  size_t items[16],
      count = (cell.kind == AGN_EDGE ? agn_edge_items : agn_vertex_items)(map, cell.index, items, 16);
  unsigned set = 0;
  while (count)
    set |= 1U << items[--count];
  return set;
}

static char *some_text(int round) {
  static const char *const special[] = {
      "x^8 + y^8 = 4\nx*y = 0\nx*y = 1/3\nsegment(1/2, -2, 1/2, 2)",
      "circle(0, 0, 1)\narc(-1, 1, 0, 2, 1, 1)\nsegment(1, -1, 1, 1)\npoint(0, -3/2)",
      "bezier(-2, -1, 4, 2, -4, 2, 2, -1)\nbezier(-1, 0, 0, 2, 1, 0)\nsegment(-1, 1, 1, 1)\nsegment(0, -1, "
      "1, 0)",
      "rotate(x^2 = 3*y^2, 30)\nrotate(y = x^2, 45)\nx^2*y = -1\ny^2 = x^3"};
  return round < 4 ? agn_copy_string(special[round]) : scene_text((uint64_t)round + 300, ITEMS);
}

static double coordinate(const agn_map *map, size_t vertex, int axis) {
  char xy[2][AGN_DECIMAL_SIZE(15)];
  agn_vertex_decimals(map, vertex, 15, xy[0], xy[1]);
  return strtod(xy[axis], NULL);
}

typedef struct {
  unsigned items; /* 0 if nothing is met */
  double position;
  bool runs_along;
} sighting;

/* The oracle: the sweep of the scene with the ray as one more item. */
static sighting sweep_with_ray(const char *text, const char *across, const char *from, int axis, int sign) {
  agn_text all = {0};
  agn_text_printf(&all, "%s\nclip(%c = %s, %c %s %s)", text, "yx"[axis], across, "xy"[axis],
                  sign > 0 ? ">=" : "<=", from);
  agn_map *map = map_of(all.at, (agn_options){0});
  size_t start = AGN_NONE;
  for (size_t v = 0; v < agn_map_num_vertices(map); v++)
    if (items_of(map, (agn_cell){AGN_VERTEX, v}) >> ITEMS &&
        (start == AGN_NONE || sign * coordinate(map, v, axis) < sign * coordinate(map, start, axis)))
      start = v;
  size_t half = agn_vertex_half_edge(map, start);
  while (!(items_of(map, (agn_cell){AGN_EDGE, half / 2}) >> ITEMS))
    half = agn_half_edge_next(map, half ^ 1);
  size_t end = (half % 2 ? agn_edge_source : agn_edge_target)(map, half / 2);
  sighting seen = {items_of(map, (agn_cell){AGN_EDGE, half / 2}) ^ 1U << ITEMS, coordinate(map, start, axis),
                   true};
  if (!seen.items && end != AGN_NONE)
    seen = (sighting){items_of(map, (agn_cell){AGN_VERTEX, end}) ^ 1U << ITEMS, coordinate(map, end, axis),
                      false};
  agn_map_free(map);
  agn_free(all.at);
  return seen;
}

static void check_ray(const agn_map *map, const char *text, const char *const *start,
                      agn_ray_direction direction) {
  int axis = direction < AGN_RAY_LEFT, sign = direction == AGN_RAY_UP || direction == AGN_RAY_RIGHT ? 1 : -1;
  sighting expected = sweep_with_ray(text, start[!axis], start[axis], axis, sign);
  agn_ray *ray = agn_map_shoot(map, start[0], start[1], direction, NULL);
  agn_cell cell;
  char xy[2][AGN_DECIMAL_SIZE(15)];
  agn_ray_decimals(ray, 15, xy[0], xy[1]);
  bool agrees = agn_ray_meets(ray, &cell) ? items_of(map, cell) == expected.items &&
                                                fabs(strtod(xy[axis], NULL) - expected.position) < 1e-11
                                          : !expected.items;
  if (!agrees)
    printf("ray %d from (%s, %s) in\n%s\n", direction, start[0], start[1], text);
  CU_ASSERT(agrees);
  agn_exact *exact = agn_ray_exact(ray);
  const char *x = agn_exact_rational(exact, AGN_AXIS_X), *y = agn_exact_rational(exact, AGN_AXIS_Y);
  agn_cell located;
  if (x && y && expected.items && !expected.runs_along && agn_map_locate(map, x, y, &located, NULL) == AGN_OK)
    CU_ASSERT(located.kind == cell.kind && located.index == cell.index);
  agn_exact_free(exact);
  agn_ray_free(ray);
}

static const char *const NUMBERS[] = {"0",  "1",    "-1", "1/2", "-1/2",    "2",
                                      "-2", "-3/2", "0",  "1",   "sqrt(2)", "-sqrt(3)/2"};

static void a_ray_meets_what_the_sweep_finds_on_it(void) {
  for (int round = 0; round < test_rounds(12); round++) {
    char *text = some_text(round);
    uint64_t random = (uint64_t)round;
    agn_map *map = map_of(text, (agn_options){.first_shear = round % 3 == 2, .incremental = round % 5 == 4});
    for (int i = 0; i < (round < 4 ? 16 : 8); i++)
      check_ray(map, text,
                (const char *[]){NUMBERS[agn_random(&random) % 12], NUMBERS[agn_random(&random) % 12]},
                i % 4);
    agn_map_free(map);
    agn_free(text);
  }
}

static void irrational_points_are_located(void) {
  static const struct {
    const char *x, *y;
    agn_cell_kind kind;
    unsigned items;
  } points[] = {{"sqrt(2)", "2", AGN_VERTEX, 3},
                {"cbrt(2)", "cbrt(4)", AGN_EDGE, 1},
                {"sqrt(3)", "2", AGN_EDGE, 2},
                {"cos(pi/7)", "sin(pi/7) - 5", AGN_EDGE, 4},
                {"cos(pi/7)", "-sin(pi/7) - 5", AGN_FACE, 0},
                {"sqrt(2)", "2 + sqrt(2)/1e90", AGN_FACE, 0}};
  for (unsigned shear = 0; shear < 2; shear++) {
    agn_map *map = map_of("y = x^2\ny = 2\narc(1, -5, 0, -4, -1, -5)", (agn_options){.first_shear = shear});
    agn_cell cell, near;
    for (size_t i = 0; i < sizeof points / sizeof *points; i++) {
      CU_ASSERT_EQUAL_FATAL(agn_map_locate(map, points[i].x, points[i].y, &cell, NULL), AGN_OK);
      CU_ASSERT(cell.kind == points[i].kind && (!points[i].items || items_of(map, cell) == points[i].items));
    }
    agn_map_locate(map, "0", "3", &near, NULL);
    CU_ASSERT_EQUAL(cell.index, near.index);
    agn_map_free(map);
  }
}

static double end_of(agn_envelope *envelope, size_t piece, bool right) {
  char x[AGN_DECIMAL_SIZE(15)];
  return agn_envelope_decimal(envelope, piece, right, 15, x) ? strtod(x, NULL) : right ? INFINITY : -INFINITY;
}

static unsigned items_of_piece(const agn_envelope *envelope, size_t piece) {
  size_t items[MOST], count = agn_envelope_items(envelope, piece, items, MOST);
  unsigned set = 0;
  while (count)
    set |= 1U << items[--count];
  return set;
}

/* Over each eighth, a ray from far away meets the items of the piece there. Where none is, the two sides or
 * the ray differ. */
static void check_envelope(const agn_map *map, const char *text, bool upper) {
  agn_envelope *envelope = agn_map_envelope(map, upper, NULL, NULL);
  CU_ASSERT_PTR_NOT_NULL_FATAL(envelope);
  for (int eighths = -24; eighths <= 24; eighths++) {
    unsigned sides[2] = {0, 0}, inside = 0;
    for (size_t piece = 0; piece < agn_envelope_num_pieces(envelope); piece++) {
      double from = 8 * end_of(envelope, piece, false), to = 8 * end_of(envelope, piece, true);
      if (from <= eighths && eighths <= to)
        *(to == eighths ? sides : from == eighths ? sides + 1 : &inside) = items_of_piece(envelope, piece);
    }
    char x[16], xy[2][AGN_DECIMAL_SIZE(15)];
    snprintf(x, sizeof x, "%d/8", eighths);
    agn_ray *ray = agn_map_shoot(map, x, upper ? "1e9" : "-1e9", upper ? AGN_RAY_DOWN : AGN_RAY_UP, NULL);
    agn_cell cell;
    agn_ray_decimals(ray, 15, xy[0], xy[1]);
    unsigned seen = agn_ray_meets(ray, &cell) && fabs(strtod(xy[1], NULL)) < 1e9 ? items_of(map, cell) : 0;
    // Between two strips without a piece, a point or a vertical edge may be lowest.
    bool agrees = inside                ? seen == inside
                  : sides[0] | sides[1] ? sides[0] != sides[1] || seen != sides[0]
                                        : !seen || cell.kind == AGN_VERTEX;
    if (!agrees)
      printf("envelope %d at %s of\n%s\n", upper, x, text);
    CU_ASSERT(agrees);
    agn_ray_free(ray);
  }
  agn_envelope_free(envelope);
}

static void an_envelope_is_what_rays_see(void) {
  for (int round = 0; round < test_rounds(16); round++) {
    char *text = some_text(round);
    agn_map *map = map_of(text, (agn_options){.first_shear = round % 3 == 2});
    agn_map_remove(map, &(size_t){1}, round % 4 == 1, NULL);
    check_envelope(map, text, false);
    check_envelope(map, text, true);
    agn_map_free(map);
    agn_free(text);
  }
}

static void envelopes_of_textbook_scenes(void) {
  static const struct {
    const char *text;
    size_t count;
    double first_end;
  } scenes[] = {{"", 0, 0},
                {"x = 1\npoint(0, 0)", 0, 0},
                {"x = y^3 - 3*y", 1, INFINITY},          /* it jumps, but stays on one item */
                {"x*y = 1", 2, 0},                       /* nothing lies over 0 */
                {"(x^2*y + 1)*(y - 5)", 1, INFINITY},    /* here something does */
                {"y = 0\ny = (x^2 - 2)^2", 3, -M_SQRT2}, /* two items are lowest where they touch */
                {"y = 0\nx = 3", 2, 3},                  /* none is lowest on a vertical line */
                {"y = 0\ncircle(0, 5, 1)\npoint(0, 9)", 1, INFINITY}};
  for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
    agn_map *map = map_of(scenes[i].text, (agn_options){0});
    agn_envelope *envelope = agn_map_envelope(map, false, NULL, NULL);
    agn_map_free(map);
    CU_ASSERT_EQUAL_FATAL(agn_envelope_num_pieces(envelope), scenes[i].count);
    if (scenes[i].count)
      CU_ASSERT(end_of(envelope, 0, true) == scenes[i].first_end ||
                fabs(end_of(envelope, 0, true) - scenes[i].first_end) < 1e-14);
    agn_envelope_free(envelope);
  }
}

TEST_MAIN(TEST(a_ray_meets_what_the_sweep_finds_on_it), TEST(irrational_points_are_located),
          TEST(an_envelope_is_what_rays_see), TEST(envelopes_of_textbook_scenes))

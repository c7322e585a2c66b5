/* Controlled perturbation against the paper's figures, and against the exact map of the moved circles. */
#include "agnesi/locate.h"
#include "agnesi/perturb.h"
#include "arrange/perturb/perturbed.h"
#include "base/table.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <float.h>

static void bounds_match_the_numerical_example(void) {
  agn_resolution paper = agn_resolution_from(1000, sqrt(0.001), 0.009, 6);
  CU_ASSERT_DOUBLE_EQUAL(paper.epsilon[AGN_OUTER_TANGENCY], 0.00016323404237781946, 1e-18)
  CU_ASSERT_DOUBLE_EQUAL(paper.epsilon[AGN_INNER_TANGENCY], 0.00016323404237781946, 1e-18)
  CU_ASSERT_DOUBLE_EQUAL(paper.epsilon[AGN_COMMON_POINT], 0.05426656007499713885, 1e-13)
  CU_ASSERT_DOUBLE_EQUAL(paper.resolution, 0.05426656007499713885, 1e-13)
  // The printed epsilon 4 is xi + 10 * 2^-52 * 8 M^2, without the square root of equation 12.
  CU_ASSERT_DOUBLE_EQUAL(paper.xi + 80 * DBL_EPSILON * 1e6, 0.03162279436525219228, 1e-16)
  CU_ASSERT_DOUBLE_EQUAL(paper.epsilon[AGN_CLOSE_CENTRES], 0.03178047566875, 1e-13)
  double eta = agn_published_eta(1000, paper.xi);
  CU_ASSERT(eta > 0.008 && eta <= 0.009)
}

static agn_perturbed *perturbed(const char *text, uint64_t seed, agn_perturb_bounds bounds, double max_move,
                                agn_error *error) {
  agn_scene *scene = scene_of(text);
  agn_perturb_options *options = agn_perturb_options_new();
  agn_perturb_options_set_bounds(options, bounds);
  agn_perturb_options_set_max_move(options, max_move);
  agn_perturbed *map = agn_perturb(scene, &(agn_options){.seed = seed}, options, error);
  agn_perturb_options_free(options);
  agn_scene_free(scene);
  return map;
}

/* The exact map's vertex for each of ours: it has the same circles, and is within eta. */
static size_t *match_vertices(const agn_perturbed *map, const agn_map *exact) {
  size_t *match = AGN_NEW(size_t, map->vertices.count), circles[2] = {0, 0};
  agn_table by_circles = {0};
  for (uint32_t v = 0; v < map->vertices.count; v++) {
    CU_ASSERT_FATAL(agn_vertex_degree(exact, v) == 4 && agn_vertex_items(exact, v, circles, 2) == 2)
    agn_table_insert(&by_circles, circles[0] << 32 | circles[1], v);
  }
  for (size_t v = 0, cursor; cursor = 0, v < map->vertices.count; v++) {
    agn_perturbed_vertex_circles(map, v, circles);
    agn_box ours = agn_perturbed_vertex_box(map, v), theirs;
    do {
      match[v] = agn_table_next(&by_circles, circles[0] << 32 | circles[1], &cursor);
      CU_ASSERT_FATAL(match[v] != AGN_NIL)
      theirs = agn_vertex_box(exact, match[v]);
    } while (agn_range_order(ours.x, theirs.x) || agn_range_order(ours.y, theirs.y));
    agn_xy middle = {agn_range_middle(theirs.x), agn_range_middle(theirs.y)};
    CU_ASSERT(sqrt(agn_squared_distance(middle, map->vertices.at[v].at)) < map->bounds.eta)
  }
  agn_free(by_circles.slots);
  return match;
}

/* Whether one of the exact map's half-edges from `source` to `target` on the circle has these faces. */
static bool has_arc(const agn_map *exact, agn_perturbed_edge arc) {
  size_t half = agn_vertex_half_edge(exact, arc.source), item;
  for (int turn = 0; turn < 4; turn++, half = agn_half_edge_next(exact, half ^ 1)) {
    size_t e = half / 2, sides[2] = {agn_edge_left(exact, e), agn_edge_right(exact, e)};
    if (agn_edge_items(exact, e, &item, 1) == 1 && item == arc.circle && sides[half % 2] == arc.left &&
        sides[!(half % 2)] == arc.right &&
        (half % 2 ? agn_edge_source : agn_edge_target)(exact, e) == arc.target)
      return true;
  }
  return false;
}

/* Spreads the match from the unbounded face across the edges. */
static size_t *match_faces(const agn_perturbed *map, const agn_map *exact, const size_t *vertices) {
  size_t *match = AGN_NEW(size_t, map->num_faces), item, found = 1;
  for (size_t face = 0; face < map->num_faces; face++)
    match[face] = AGN_NONE;
  for (size_t face = 0; face < map->num_faces; face++)
    match[0] = agn_face_is_bounded(exact, face) ? match[0] : face;
  for (size_t before = 0; before < found;) {
    before = found;
    for (size_t e = 0; e < agn_perturbed_num_edges(map); e++) {
      agn_perturbed_edge arc = agn_perturbed_edge_at(map, e);
      size_t known = match[arc.left] == AGN_NONE ? arc.right : arc.left,
             unknown = arc.left ^ arc.right ^ known;
      bool closed = arc.source == AGN_NONE;
      size_t half = closed ? 0 : agn_vertex_half_edge(exact, vertices[arc.source]);
      for (size_t k = 0; match[unknown] == AGN_NONE && k < (closed ? agn_map_num_edges(exact) : 4); k++) {
        size_t left = agn_edge_left(exact, half / 2), right = agn_edge_right(exact, half / 2);
        if (agn_edge_items(exact, half / 2, &item, 1) && item == arc.circle &&
            (left == match[known] || right == match[known])) {
          match[unknown] = left ^ right ^ match[known];
          found++;
        }
        half = closed ? half + 2 : agn_half_edge_next(exact, half ^ 1);
      }
    }
  }
  CU_ASSERT_EQUAL_FATAL(found, map->num_faces)
  return match;
}

static void check_location(const agn_perturbed *map, const agn_map *exact, const size_t *faces) {
  uint64_t random = 3;
  size_t answered = 0;
  for (size_t i = 0; i < 100; i++) {
    bool close = i % 2 && map->vertices.count;
    agn_xy p = close ? map->vertices.at[agn_random(&random) % map->vertices.count].at : (agn_xy){0, 0};
    double spread = close ? map->bounds.eta : map->bounds.size;
    p = (agn_xy){p.x + spread * agn_random_unit(&random), p.y + spread * agn_random_unit(&random)};
    size_t face = agn_perturbed_locate(map, p.x, p.y);
    agn_text x = {0}, y = {0};
    agn_text_exact_double(&x, p.x);
    agn_text_exact_double(&y, p.y);
    agn_cell place;
    CU_ASSERT_EQUAL(agn_map_locate(exact, x.at, y.at, &place, NULL), AGN_OK)
    CU_ASSERT(face == AGN_NONE || (place.kind == AGN_FACE && place.index == faces[face]))
    answered += face != AGN_NONE;
    agn_free(x.at);
    agn_free(y.at);
  }
  CU_ASSERT(answered >= 98)
}

/* Returns the mean move, and frees the text. */
static double check_against_exact(agn_text *text, uint64_t seed, agn_perturb_bounds bounds) {
  agn_perturbed *map = perturbed(text->at, seed, bounds, INFINITY, NULL);
  CU_ASSERT_PTR_NOT_NULL_FATAL(map)
  if (!map)
    return NAN;
  agn_scene *moved = agn_perturbed_scene(map);
  agn_map *exact = agn_arrange(moved, NULL, NULL);
  CU_ASSERT_EQUAL_FATAL(agn_map_num_vertices(exact), agn_perturbed_num_vertices(map))
  CU_ASSERT_EQUAL_FATAL(agn_map_num_edges(exact), agn_perturbed_num_edges(map))
  CU_ASSERT_EQUAL_FATAL(agn_map_num_faces(exact), agn_perturbed_num_faces(map))
  size_t *vertices = match_vertices(map, exact), *faces = match_faces(map, exact, vertices);
  for (size_t e = 0; e < 2 * map->vertices.count; e++) {
    agn_perturbed_edge arc = agn_perturbed_edge_at(map, e);
    CU_ASSERT(has_arc(exact, (agn_perturbed_edge){arc.circle, vertices[arc.source], vertices[arc.target],
                                                  faces[arc.left], faces[arc.right]}))
  }
  check_location(map, exact, faces);
  double mean = agn_perturbed_mean_move(map);
  agn_free(vertices);
  agn_free(faces);
  agn_map_free(exact);
  agn_scene_free(moved);
  agn_perturbed_free(map);
  agn_free(agn_text_take(text));
  return mean;
}

static void degenerate_families_match_their_exact_maps(void) {
  agn_text text = {0};
  for (agn_perturb_bounds bounds = AGN_BOUNDS_TIGHT; bounds <= AGN_BOUNDS_PAPER; bounds++) {
    for (int i = 0; i < 40; i++)
      agn_text_printf(&text, "circle(%.17g, %.17g, 100)\n", 100 * cos(i * M_PI / 20),
                      100 * sin(i * M_PI / 20));
    double flower = check_against_exact(&text, 1, bounds);
    CU_ASSERT(flower > 0 && flower < 2 * 1.0359)
    for (int i = 0; i < 320; i++)
      agn_text_printf(&text, "circle(%d, %d, %d)\n", i / 5 % 8 * 20 + i % 5 / 2 * 5, i / 40 * 20,
                      i % 5 ? 5 : 10);
    double grid = check_against_exact(&text, 2, bounds);
    CU_ASSERT(grid > 0 && grid < 2 * 0.1122)
    for (int i = 0; i < 40; i++)
      agn_text_put(&text, "circle(0.1, 0.2, 1)\n");
    CU_ASSERT(check_against_exact(&text, 3, bounds) > 0)
  }
}

/* Small radii among large ones give nested islands, and gaps between discs. */
static void random_sets_match_their_exact_maps(void) {
  agn_text text = {0};
  for (int seed = 0; seed < test_rounds(60); seed++) {
    uint64_t random = (uint64_t)seed;
    int64_t side = (const int64_t[]){3, 12, 100, 1000}[seed % 4];
    const char *unit = (const char *[]){"", "e-30", "e40"}[seed % 3];
    for (int i = 0; i < (seed % 4 ? 90 : 25); i++) {
      long x = agn_random_between(&random, -side, side), y = agn_random_between(&random, -side, side);
      long radius = agn_random_between(&random, 1, i % 8 ? side / 5 + 1 : side);
      agn_text_printf(&text, "circle(%ld%s, %ld%s, %ld%s%s)\n", x, unit, y, unit, radius, unit,
                      i % 11 == 5 ? "/10^7" : "");
    }
    check_against_exact(&text, (uint64_t)seed, AGN_BOUNDS_TIGHT);
  }
}

static void each_type_is_told_apart(void) {
  static const char *const scenes[] = {"circle(0, 0, 1)\ncircle(2, 0, 1)", "circle(0, 0, 2)\ncircle(1, 0, 1)",
                                       "circle(5, 0, 5)\ncircle(0, 5, 5)\ncircle(-3, 4, 5)",
                                       "circle(0, 0, 1000)\ncircle(0.02, 0, 1000)"};
  for (agn_near_degeneracy type = AGN_OUTER_TANGENCY; type <= AGN_CLOSE_CENTRES; type++) {
    agn_perturbed *map = perturbed(scenes[type], 1, AGN_BOUNDS_PAPER, INFINITY, NULL);
    CU_ASSERT(agn_perturbed_count(map, type) > 0 && agn_perturbed_num_moved(map) == 1)
    CU_ASSERT(agn_perturbed_count(map, (type + 2) % 4) == 0 && agn_perturbed_move(map, 0) == 0)
    agn_perturbed_free(map);
  }
}

static void refusals_name_their_item(void) {
  static const struct {
    const char *text;
    double max_move;
    agn_status status;
  } cases[] = {{"circle(0, 0, 1)\ncircle(0, 0, 1)", 1e-9, AGN_LIMIT},
               {"circle(0, 0, 1)\ncircle(0.1, 0, 3)", 0, AGN_LIMIT},
               {"circle(0, 0, 1)\ncircle(1e400, 0, 1)", 1, AGN_LIMIT},
               {"circle(0, 0, 1)\ncircle(0, 0, 0)", 1, AGN_BAD_INPUT},
               {"circle(0, 0, 1)\nx^2 + 2y^2 = 1", 1, AGN_BAD_INPUT},
               {"circle(0, 0, 1)\nclip(circle(0, 0, 2), x >= 0)", 1, AGN_BAD_INPUT},
               {"circle(0, 0, 1)\nrotate(circle(1, 0, 2), 30)", 1, AGN_BAD_INPUT}};
  agn_error *error = agn_error_new();
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    CU_ASSERT_PTR_NULL(perturbed(cases[i].text, 0, AGN_BOUNDS_TIGHT, cases[i].max_move, error))
    CU_ASSERT(agn_error_status(error) == cases[i].status && agn_error_line(error) == 2)
  }
  agn_error_free(error);
}

static void other_forms_of_circles_are_taken(void) {
  agn_perturbed *map = perturbed("(x - 1)^2 + y^2 = 2\ntranslate(rotate(circle(1, 0, 3), 90), 4, 0)", 0,
                                 AGN_BOUNDS_TIGHT, 0, NULL);
  CU_ASSERT_PTR_NOT_NULL_FATAL(map)
  agn_circle first = agn_perturbed_circle(map, 0), second = agn_perturbed_circle(map, 1);
  CU_ASSERT(first.x == 1 && first.y == 0 && first.r == sqrt(2) && second.x == 4 && second.y == 1 &&
            second.r == 3)
  CU_ASSERT(agn_perturbed_locate(map, 1, 1) != 0 && agn_perturbed_locate(map, 7, 1) == AGN_NONE)
  CU_ASSERT(agn_perturbed_locate(map, INFINITY, 1) == 0 && agn_perturbed_locate(map, NAN, 1) == AGN_NONE)
  agn_perturbed_free(map);
}

TEST_MAIN(TEST(bounds_match_the_numerical_example), TEST(degenerate_families_match_their_exact_maps),
          TEST(random_sets_match_their_exact_maps), TEST(each_type_is_told_apart),
          TEST(refusals_name_their_item), TEST(other_forms_of_circles_are_taken))

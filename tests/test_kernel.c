/* The public kernel against textbook values, refinement, and the maps of the sweep. */
#include "agnesi/kernel.h"
#include "agnesi/read.h"
#include "arrange/kernel/kernel.h"
#include "number/bounded/range.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <string.h>

static agn_x_arc_list arcs_of(const char *text) {
  agn_scene *scene = scene_of(text);
  agn_x_arc_list arcs = {0};
  arcs.at = agn_make_x_monotone(scene, 0, &arcs.count, NULL);
  CU_ASSERT_PTR_NOT_NULL_FATAL(arcs.at)
  agn_scene_free(scene);
  return arcs;
}

static agn_point_list solutions(const char *first, const char *second) {
  agn_polynomial *f = agn_polynomial_new(first, NULL), *g = second ? agn_polynomial_new(second, NULL) : NULL;
  agn_point_list points = {0};
  points.at =
      g ? agn_polynomials_solve(f, g, &points.count, NULL) : agn_x_critical_points(f, &points.count, NULL);
  agn_polynomial_free(f);
  agn_polynomial_free(g);
  return points;
}

static agn_plane_point *point_at(const char *x, const char *y) {
  agn_number *numbers[2] = {agn_number_new(x, NULL), agn_number_new(y, NULL)};
  agn_plane_point *p = agn_plane_point_new(numbers[0], numbers[1]);
  agn_number_free(numbers[0]);
  agn_number_free(numbers[1]);
  return p;
}

static void put_point(agn_text *out, const agn_plane_point *p) {
  agn_text_printf(out, "(%.4g,%.4g)", agn_range_middle(agn_number_range(agn_plane_point_x(p))),
                  agn_range_middle(agn_number_range(agn_plane_point_y(p))));
}

static void expect_text(agn_text *got, const char *expected) {
  char *text = agn_text_take(got);
  if (strcmp(text, expected) != 0)
    printf("\ngot      %s\nexpected %s\n", text, expected);
  CU_ASSERT_STRING_EQUAL(text, expected)
  agn_free(text);
}

static void solving_gives_textbook_points(void) {
  static const char *const cases[][3] = {
      {"x^2 + y^2 = 4", "x*y = 1", "(-1.932,-0.5176)(-0.5176,-1.932)(0.5176,1.932)(1.932,0.5176)"},
      {"x^2 + 2y^2 = 3", "2x^2 + y^2 = 3", "(-1,-1)(-1,1)(1,-1)(1,1)"},
      {"x^2 = 2", "y^2 = 3", "(-1.414,-1.732)(-1.414,1.732)(1.414,-1.732)(1.414,1.732)"},
      {"x^2 = 2", "x*y = 2", "(-1.414,-1.414)(1.414,1.414)"},
      {"x*y = 1", "x*y + x = 1", ""},
      {"x = 1", "x = 2", ""},
      {"x^2 + y^2 = 1", "(x - 3)^2 + y^2 = 1", ""},
      {"x^2 + y^2 = 1", "(x - 2)^2 + y^2 = 1", "(1,0)"},
      {"x^2 + y^2 = 2", NULL, "(-1.414,0)(1.414,0)"},
      {"x^3 + y^3 = 3x*y", NULL, "(0,0)(1.587,1.26)"},
      {"(x - 5)*(y^2 - x)^2", NULL, "(0,0)"},
      {"x*y = 1", NULL, ""},
      {"x^2 = 3", NULL, ""}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    agn_point_list points = solutions(cases[i][0], cases[i][1]);
    agn_text got = {0};
    CU_ASSERT_PTR_NOT_NULL(points.at)
    for (size_t k = 0; points.at && k < points.count; k++)
      put_point(&got, points.at[k]);
    expect_text(&got, cases[i][2]);
    agn_plane_points_free(points.at, points.count);
  }
  CU_ASSERT_PTR_NULL(solutions("x*(y - 1)", "x*(y - 2)").at)
  CU_ASSERT_PTR_NULL(solutions("x^2 - y^2", "x - y").at)
}

static void put_end(agn_text *out, const agn_x_arc *arc, agn_x_arc_side side) {
  if (agn_x_arc_point(arc, side))
    put_point(out, agn_x_arc_point(arc, side));
  else if (agn_x_arc_x(arc, side))
    agn_text_printf(out, "(%.4g,%s)", agn_range_middle(agn_number_range(agn_x_arc_x(arc, side))),
                    agn_x_arc_escape(arc, side) > 0 ? "up" : "down");
  else
    agn_text_put(out, "far");
}

static void put_arc(agn_text *out, const agn_x_arc *arc) {
  put_end(out, arc, AGN_ARC_START);
  agn_text_printf(out, "%c", "-|="[agn_x_arc_kind_of(arc)]);
  put_end(out, arc, AGN_ARC_END);
  agn_text_put(out, " ");
}

static void items_fall_into_textbook_arcs(void) {
  static const char *const cases[][2] = {
      {"circle(0, 0, 1)", "(-1,0)-(1,0) (-1,0)-(1,0) "},
      {"arc(0, 1, 1, 0, 0, -1)", "(0,-1)-(1,0) (0,1)-(1,0) "},
      {"segment(1, 5, 1, 2)", "(1,2)|(1,5) "},
      {"rotate(segment(1, 0, 2, 0), 90)", "(0,1)|(0,2) "},
      {"point(1/2, 3)", "(0.5,3)=(0.5,3) "},
      {"x^2 = 2", "(-1.414,down)|(-1.414,up) (1.414,down)|(1.414,up) "},
      {"x*y = 1", "far-(0,down) (0,up)-far "},
      {"x*y^2 + y = 1", "(-0.25,2)-(0,1) (-0.25,2)-(0,up) (0,down)-far (0,1)-far "},
      {"y*(1 + x^2) = 1", "far-far "},
      {"y^2 = x^2*(x - 1)", "(1,0)-far (1,0)-far (0,0)=(0,0) "},
      {"x^2 + y^2 + 1", ""},
      {"clip(y = x^3, x >= 0, y <= 2)", "(0,0)-(1.26,2) "},
      {"clip(x^2 + y^2 = 1, y >= 1)", "(0,1)=(0,1) "},
      {"clip(y = x, x^2 >= 0)", "far-far "},
      {"clip(x = 1, y^2 >= 2)", "(1,down)|(1,-1.414) (1,1.414)|(1,up) "},
      {"bezier(0, 0, 2, 1, 0, 2)", "(0,0)-(1,1) (0,2)-(1,1) "},
      {"bezier(0, 0, 0, 4, 0, 0)", "(0,0)|(0,2) "}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    agn_x_arc_list arcs = arcs_of(cases[i][0]);
    agn_text got = {0};
    for (size_t k = 0; k < arcs.count; k++)
      put_arc(&got, arcs.at[k]);
    expect_text(&got, cases[i][1]);
    agn_x_arcs_free(arcs.at, arcs.count);
  }
}

static void comparison_agrees_with_refinement(void) {
  uint64_t random = 1;
  size_t ties = 0;
  fmpz_poly_t p;
  fmpz_poly_init(p);
  for (int round = 0; round < test_rounds(600); round++) {
    fmpz_poly_zero(p);
    for (slong i = 0, degree = 2 + round % 5; i <= degree; i++)
      fmpz_poly_set_coeff_si(p, i, agn_random_between(&random, i == degree ? 1 : -9, 9));
    agn_number_list first = agn_number_roots(p, &agn_rationals);
    // The same roots, roots that differ in the thirtieth digit, or others.
    fmpz_poly_scalar_mul_2exp(p, p, round % 3 == 1 ? 100 : 0);
    fmpz_add_ui(p->coeffs, p->coeffs, (ulong)(round % 3));
    agn_number_list second = agn_number_roots(p, &agn_rationals);
    for (size_t k = 0; k < first.count * second.count; k++) {
      const agn_number *a = first.at[k / second.count], *b = second.at[k % second.count];
      agn_real *x = agn_real_new(&a->real), *y = agn_real_new(&b->real);
      int order = agn_real_compare(x, y, &agn_rationals);
      CU_ASSERT_EQUAL(agn_number_compare(a, b), (order > 0) - (order < 0))
      ties += !order;
      agn_real_free(x);
      agn_real_free(y);
    }
    agn_numbers_free(first.at, first.count);
    agn_numbers_free(second.at, second.count);
  }
  CU_ASSERT(ties > 100)
  fmpz_poly_clear(p);
}

static void numbers_tell_what_they_are(void) {
  agn_polynomial *f = agn_polynomial_new("(x^2 - 2)^2*(x^2 - 3)", NULL);
  agn_polynomial *sum = agn_polynomial_new("(x + y)^4 - 10(x + y)^2 + 1", NULL);
  agn_polynomial *near = agn_polynomial_new("(x + y)^4 - 10(x + y)^2 + 1 - 10^-80", NULL);
  size_t count;
  agn_number **roots = agn_polynomial_roots(f, &count, NULL);
  CU_ASSERT_EQUAL_FATAL(count, 4)
  char *minimal = agn_number_minimal_polynomial(roots[2]), *digits = agn_number_decimal(roots[2], 30);
  CU_ASSERT_STRING_EQUAL(minimal, "x^2 - 2")
  CU_ASSERT_NSTRING_EQUAL(digits, "1.414213562373095048801688724", 29)
  CU_ASSERT_EQUAL(agn_sign_at(sum, roots[2], roots[3]), 0)
  CU_ASSERT_EQUAL(agn_sign_at(near, roots[2], roots[3]), -1)
  CU_ASSERT_EQUAL(agn_sign_at(sum, roots[2], NULL), -1)
  agn_numbers_free(roots, count);
  CU_ASSERT_PTR_NULL(agn_polynomial_roots(sum, &count, NULL))
  CU_ASSERT_PTR_NULL(agn_polynomial_new("segment(0, 0, 1, 1)", NULL))
  CU_ASSERT_PTR_NULL(agn_number_new("1/0", NULL))
  agn_string_free(minimal);
  agn_string_free(digits);
  agn_polynomial_free(f);
  agn_polynomial_free(sum);
  agn_polynomial_free(near);
}

static void predicates_give_textbook_answers(void) {
  // The last arc of each, a point, and then: the point against the first arc, and the arcs to its right and
  // left.
  static const struct {
    const char *a, *b, *x, *y;
    int height, right, left;
  } cases[] = {{"y = x^3", "y = 0", "0", "0", 0, 1, -1},
               {"y = x^4", "y = x^2/10^30", "0", "0", 0, -1, -1},
               {"circle(1, 0, 1)", "circle(2, 0, 2)", "0", "0", 0, -1, AGN_UNDEFINED},
               {"x = 0", "circle(1, 0, 1)", "0", "0", 0, 1, AGN_UNDEFINED},
               {"segment(0, -2, 0, 0)", "y = x", "0", "0", 0, AGN_UNDEFINED, -1},
               {"segment(0, -2, 0, 0)", "y = x", "0", "1", 1, AGN_UNDEFINED, AGN_UNDEFINED},
               {"x*y = 1", "x^2*y = 1", "0", "7", -1, -1, AGN_UNDEFINED},
               {"circle(0, 0, 5)", "arc(-3, 4, 0, 5, 4, 3)", "3", "-4", -1, 0, 0},
               {"circle(0, 0, 5)", "y = 0", "6", "0", AGN_UNDEFINED, AGN_UNDEFINED, AGN_UNDEFINED}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    agn_x_arc_list first = arcs_of(cases[i].a), second = arcs_of(cases[i].b);
    const agn_x_arc *a = first.at[first.count - 1], *b = second.at[second.count - 1];
    agn_plane_point *p = point_at(cases[i].x, cases[i].y);
    CU_ASSERT_EQUAL(agn_compare_y_at_x(p, a), cases[i].height)
    CU_ASSERT_EQUAL(agn_compare_y_to_right(a, b, p), cases[i].right)
    CU_ASSERT_EQUAL(agn_compare_y_to_left(a, b, p), cases[i].left)
    agn_plane_point_free(p);
    agn_x_arcs_free(first.at, first.count);
    agn_x_arcs_free(second.at, second.count);
  }
}

static void overlaps_and_splits_keep_their_ends(void) {
  agn_x_arc_list first = arcs_of("segment(1, 0, 1, 4)"), second = arcs_of("segment(1, 9, 1, 2)");
  agn_plane_point *inside = point_at("1", "3"), *end = point_at("1", "4"), *point;
  agn_x_arc *parts[4];
  agn_text got = {0};
  CU_ASSERT_EQUAL(agn_nearest_intersection_to_right(*first.at, *second.at, end, &point, parts),
                  AGN_MEET_NOWHERE)
  CU_ASSERT_EQUAL(agn_x_arc_split(*first.at, end, parts, parts + 1, NULL), AGN_BAD_INPUT)
  CU_ASSERT_EQUAL(agn_x_arc_split(*first.at, inside, parts, parts + 1, NULL), AGN_OK)
  for (int i = 0; i < 2; i++)
    CU_ASSERT_EQUAL(
        agn_nearest_intersection_to_right(*first.at, *second.at, i ? inside : NULL, &point, parts + 2 + i),
        AGN_MEET_ALONG_ARC)
  for (int i = 0; i < 4; i++) {
    put_arc(&got, parts[i]);
    agn_x_arc_free(parts[i]);
  }
  expect_text(&got, "(1,0)|(1,3) (1,3)|(1,4) (1,2)|(1,4) (1,3)|(1,4) ");
  agn_plane_point_free(inside);
  agn_plane_point_free(end);
  agn_x_arcs_free(first.at, first.count);
  agn_x_arcs_free(second.at, second.count);
}

static void note(agn_point_list *points, const agn_plane_point *p) {
  for (size_t i = 0; p && i < points->count; i++)
    if (!agn_compare_xy(p, points->at[i]))
      return;
  if (p)
    *AGN_PUSH(*points) = agn_plane_point_copy(p);
}

static void note_meetings(agn_point_list *points, const agn_x_arc *a, const agn_x_arc *b) {
  agn_x_arc *overlap;
  for (agn_plane_point *last = NULL, *next;; last = next) {
    agn_meeting_kind kind = agn_nearest_intersection_to_right(a, b, last, &next, &overlap);
    agn_plane_point_free(last);
    agn_x_arc_free(overlap);
    if (kind != AGN_MEET_AT_POINT)
      return;
    note(points, next);
  }
}

/* How many different arcs leave a point, to the right (direction 1) or to the left. */
static size_t count_leaving(agn_x_arc_list arcs, const agn_plane_point *p, int direction) {
  int (*compare)(const agn_x_arc *, const agn_x_arc *, const agn_plane_point *) =
      direction > 0 ? agn_compare_y_to_right : agn_compare_y_to_left;
  size_t count = 0;
  for (size_t i = 0; i < arcs.count; i++) {
    bool is_new = !agn_compare_y_at_x(p, arcs.at[i]) && !compare(arcs.at[i], arcs.at[i], p);
    for (size_t k = 0; is_new && k < i; k++)
      is_new = compare(arcs.at[i], arcs.at[k], p) != 0;
    count += is_new;
  }
  return count;
}

/* A quadratic algorithm on the kernel finds the vertices that the sweep finds, with the same degrees. */
static void brute_force_finds_the_sweeps_vertices(void) {
  for (int seed = 0; seed < test_rounds(60); seed++) {
    char *text = scene_text((uint64_t)seed, 3);
    agn_map *map = map_of(text, (agn_options){0});
    agn_x_arc_list arcs = {0}, own;
    agn_point_list points = {0};
    for (size_t item = 0; item < agn_scene_num_items(agn_map_scene(map)); item++) {
      own.at = agn_make_x_monotone(agn_map_scene(map), item, &own.count, NULL);
      CU_ASSERT_PTR_NOT_NULL(own.at)
      for (size_t k = 0; own.at && k < own.count; k++)
        *AGN_PUSH(arcs) = own.at[k];
      agn_free(own.at);
    }
    for (size_t i = 0; i < arcs.count; i++) {
      note(&points, agn_x_arc_point(arcs.at[i], AGN_ARC_START));
      note(&points, agn_x_arc_point(arcs.at[i], AGN_ARC_END));
      for (size_t k = 0; k < i; k++)
        note_meetings(&points, arcs.at[i], arcs.at[k]);
    }
    size_t degrees[32] = {0};
    for (size_t i = 0; i < points.count; i++)
      degrees[count_leaving(arcs, points.at[i], 1) + count_leaving(arcs, points.at[i], -1)]++;
    for (size_t degree = 0; degree < 32; degree++)
      if (degree != 2 && degrees[degree] != count_vertices_of_degree(map, degree)) {
        printf("\n%s: %zu vertices of degree %zu\n", text, degrees[degree], degree);
        CU_FAIL("the sweep disagrees")
      }
    agn_x_arcs_free(arcs.at, arcs.count);
    agn_plane_points_free(points.at, points.count);
    agn_map_free(map);
    agn_free(text);
  }
}

static void expect_points(agn_point_list points, const char *expected) {
  agn_text got = {0};
  for (size_t i = 0; i < points.count; i++)
    put_point(&got, points.at[i]);
  expect_text(&got, expected);
  agn_plane_points_free(points.at, points.count);
}

/* Each of these has a conjugate that must leave no trace. */
static void irrational_data_keep_their_own_points(void) {
  expect_points(solutions("y = sqrt(2) x", "x^2 + y^2 = 3"), "(-1,-1.414)(1,1.414)");
  expect_points(solutions("y = sqrt(2) x + 1", "y = 1 - sqrt(2) x"), "(0,1)");
  expect_points(solutions("y = x^2 + sqrt(2)", "y = cbrt(3)"), "(-0.1674,1.442)(0.1674,1.442)");
  expect_points(solutions("circle(sqrt(2), 0, 1)", NULL), "(0.4142,0)(2.414,0)");
  CU_ASSERT_PTR_NULL(solutions("x^2 = 2y^2", "x = sqrt(2) y").at)

  agn_polynomial *f = agn_polynomial_new("y - sqrt(2) x", NULL),
                 *g = agn_polynomial_new("x^2 - sqrt(2)", NULL);
  agn_plane_point *on = point_at("sqrt(3)", "sqrt(6)"), *mirrored = point_at("sqrt(3)", "-sqrt(6)");
  CU_ASSERT(agn_sign_at_point(f, on) == 0 && agn_sign_at_point(f, mirrored) == -1)
  agn_number_list roots = {0};
  roots.at = agn_polynomial_roots(g, &roots.count, NULL);
  agn_number *fourth = agn_number_new("2^(1/4)", NULL);
  CU_ASSERT(roots.count == 2 && agn_number_compare(roots.at[1], fourth) == 0)
  agn_number_free(fourth);
  agn_numbers_free(roots.at, roots.count);

  agn_x_arc_list arcs = arcs_of("rotate(segment(0, 0, 4, 0), 60)");
  CU_ASSERT_EQUAL_FATAL(arcs.count, 1)
  agn_plane_point *end = point_at("2", "sqrt(12)");
  CU_ASSERT_EQUAL(agn_compare_xy(agn_x_arc_point(arcs.at[0], AGN_ARC_END), end), 0)
  agn_x_arcs_free(arcs.at, arcs.count);
  arcs = arcs_of("circle(0, sqrt(2), 1)");
  CU_ASSERT_EQUAL(arcs.count, 2)
  agn_x_arcs_free(arcs.at, arcs.count);
  agn_plane_point_free(end);
  agn_plane_point_free(on);
  agn_plane_point_free(mirrored);
  agn_polynomial_free(f);
  agn_polynomial_free(g);
}

TEST_MAIN(TEST(irrational_data_keep_their_own_points), TEST(solving_gives_textbook_points),
          TEST(items_fall_into_textbook_arcs), TEST(comparison_agrees_with_refinement),
          TEST(numbers_tell_what_they_are), TEST(predicates_give_textbook_answers),
          TEST(overlaps_and_splits_keep_their_ends), TEST(brute_force_finds_the_sweeps_vertices))

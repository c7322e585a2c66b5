/* Curves and pairs in any position, against textbook values and against the maps of their sheared images. */
#include "agnesi/inspect.h"
#include "number/poly/factor.h"
#include "pair/pair.h"
#include "scene/scene.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <stdlib.h>

enum { MOST_DEGREE = 24 };

static void parse(agn_poly2 *out, const char *text) {
  agn_scene *scene = scene_of(text);
  agn_poly2_set(out, &scene->items.at[0]->shape.polynomial);
  agn_scene_free(scene);
}

static void analyse(agn_curve *curve, const char *text, agn_method method) {
  agn_poly2 f = {0};
  agn_run run;
  parse(&f, text);
  agn_run_init(&run, &(agn_options){.method = method}, NULL);
  agn_curve_init(curve, &f, &agn_rationals);
  CU_ASSERT_FATAL(agn_curve_analyse(curve, agn_curve_general, &run));
  agn_poly2_clear(&f);
}

/* Each entry as its kind and its branches on both sides; a bar starts a line. */
static void assert_entries(const char *text, const char *expected) {
  agn_curve curve;
  agn_text found = {0};
  analyse(&curve, text, AGN_METHOD_AUTO);
  agn_text_printf(&found, "%d", curve.arcs.at[0]);
  for (size_t s = 0; s < curve.critical.count; s++) {
    const agn_critical *c = curve.critical.at + s;
    const char *kind = c->escape ? (c->escape < 0 ? "v" : "^") : c->node < 0 ? "-" : c->milnor ? "*" : "o";
    agn_text_printf(&found, "%s%d%s%d", c->lower ? " " : " | ", c->before, kind, c->after);
  }
  if (strcmp(found.at, expected) != 0)
    printf("\n%s: %s\n", text, found.at);
  CU_ASSERT_STRING_EQUAL(found.at, expected);
  agn_free(found.at);
  agn_curve_clear(&curve);
}

static void asymptotes_are_escapes(void) {
  assert_entries("x*y = 1", "1 | 1v0 0^1");
  assert_entries("x^2*y = 1", "1 | 1^1");
  assert_entries("(x^2 - 2)*y = 1", "1 | 0v1 1^0 | 1v0 0^1");
  assert_entries("x*y^2 = 1", "0 | 0v1 0^1");
  assert_entries("x^2*y^2 + 1", "0 | 0-0");
  assert_entries("x*y^3 + y^2 = x^2", "1 | 0o2 | 0v1 2*2 1^0 | 2o0");
  assert_entries("y^2*(2 - x) = x^3", "0 | 0*2 | 1v0 1^0");
  assert_entries("x^40 + y^40 = 4", "0 | 0o2 | 2o0");
  assert_entries("(x^2 - 2)^2 + (y^2 - 3)^2", "0 | 0*0 0*0 | 0*0 0*0");
  assert_entries("(x^2 - 2)^3 = (y^2 - 3)^2", "2 | 0o2 | 2*0 2*0 | 0*2 0*2 | 2o0");
}

/* Irreducible, and no vertical line. */
static bool is_fit(const char *text) {
  agn_poly2 f = {0};
  agn_factors factors = {0};
  parse(&f, text);
  bool fit =
      agn_poly2_factor(&factors, &f) && factors.count == 1 && factors.at[0].exponent == 1 && f.rows > 1;
  agn_factors_clear(&factors);
  agn_poly2_clear(&f);
  return fit;
}

/* Substitutions move what is special at the origin to irrational places, and above one another. */
static char *random_curve(uint64_t *random) {
  static const char *const images[2][4] = {{"x", "x", "(x^2 - 2)", "(3*x - 1)"},
                                           {"y", "y", "(y^2 - 3)", "(x*y - 1)"}};
  for (;;) {
    agn_text plain = {0}, text = {0};
    const char *x = images[0][agn_random(random) % 4], *y = images[1][agn_random(random) % 4];
    put_sparse_curve(&plain, random, 4);
    for (const char *c = plain.at; *c; c++)
      agn_text_printf(&text, "%s", *c == 'x' ? x : *c == 'y' ? y : (char[]){*c, 0});
    agn_free(plain.at);
    if (is_fit(text.at))
      return text.at;
    agn_free(text.at);
  }
}

static void assert_curve_fits_map(const agn_curve *curve, const agn_map *map) {
  size_t singular[MOST_DEGREE] = {0},
         ends = (size_t)curve->arcs.at[0] + (size_t)curve->arcs.at[curve->critical.count];
  for (size_t s = 0; s < curve->critical.count; s++) {
    const agn_critical *c = curve->critical.at + s;
    singular[c->before + c->after] += c->milnor > 0;
    ends += c->escape ? (size_t)(c->before + c->after) : 0;
    CU_ASSERT_EQUAL(agn_curve_column_size(curve, 2 * (int)s + 1), c->points);
    CU_ASSERT_EQUAL(agn_curve_column_size(curve, 2 * (int)s + 2), curve->arcs.at[s + 1]);
  }
  for (size_t degree = 0; degree < MOST_DEGREE; degree++)
    CU_ASSERT_EQUAL(singular[degree], count_vertices_of_degree(map, degree));
  for (size_t e = 0; e < agn_map_num_edges(map); e++)
    if (!agn_edge_is_closed(map, e))
      ends -= (size_t)(agn_edge_source(map, e) == AGN_NONE) + (agn_edge_target(map, e) == AGN_NONE);
  CU_ASSERT_EQUAL(ends, 0);
}

static void curves_fit_their_sheared_maps(void) {
  uint64_t random = 1;
  for (int round = 0; round < test_rounds(60); round++) {
    char *text = random_curve(&random);
    agn_curve curve;
    analyse(&curve, text, round % 2 ? AGN_METHOD_AUTO : AGN_METHOD_GENERAL);
    agn_map *map = map_of(text, (agn_options){.first_shear = 1, .threads = 1});
    assert_curve_fits_map(&curve, map);
    agn_map_free(map);
    agn_curve_clear(&curve);
    agn_free(text);
  }
}

static void pairs_fit_their_sheared_maps(void) {
  uint64_t random = 2;
  for (int round = 0; round < test_rounds(40); round++) {
    char *f = random_curve(&random), *g = random_curve(&random);
    agn_method method = round % 2 ? AGN_METHOD_AUTO : AGN_METHOD_GENERAL;
    agn_text scene = {0};
    agn_text_printf(&scene, "%s\n%s\n", f, g);
    agn_curve curves[2];
    agn_hits hits = {0};
    agn_run run;
    agn_run_init(&run, &(agn_options){.method = method}, NULL);
    analyse(curves, f, method);
    analyse(curves + 1, g, method);
    if (!agn_poly2_equal(&curves[0].f, &curves[1].f)) {
      CU_ASSERT(agn_pair_general(&hits, curves, curves + 1, &run));
      agn_map *map = map_of(scene.at, (agn_options){.first_shear = 1, .threads = 1});
      size_t common = 0;
      for (size_t v = 0; v < agn_map_num_vertices(map); v++)
        common += agn_vertex_items(map, v, NULL, 0) == 2;
      CU_ASSERT_EQUAL(hits.count, common);
      agn_map_free(map);
    }
    agn_hits_clear(&hits);
    agn_curve_clear(curves);
    agn_curve_clear(curves + 1);
    agn_free(scene.at);
    agn_free(f);
    agn_free(g);
  }
}

static int by_text(const void *a, const void *b) {
  return strcmp(a, b);
}

/* The singular points of one item, or the common points of two, as sorted words that no coordinates change.
 */
static char *describe(const char *text) {
  enum { WIDTH = 32 };
  agn_scene *scene = scene_of(text);
  bool is_pair = scene->items.count == 2;
  agn_report_figure list = is_pair ? AGN_REPORT_INTERSECTIONS : AGN_REPORT_SINGULARITIES;
  agn_report *report = is_pair ? agn_inspect_pair(scene, 0, 1, 0, 6, NULL, NULL)
                               : agn_inspect_curve(scene, 0, AGN_INSPECT_NO_FLEXES, 6, NULL, NULL);
  CU_ASSERT_PTR_NOT_NULL_FATAL(report);
  size_t count = agn_report_count(report, list);
  char *words = AGN_NEW(char, (count + 1) * WIDTH);
  for (size_t i = 0; i < count; i++) {
    const agn_feature *p = agn_report_feature(report, list, i);
    const char *name = is_pair ? agn_feature_type(p) : agn_feature_name(p);
    snprintf(words + i * WIDTH, WIDTH, "%s:%u:%u ", name ? name : "", (unsigned)agn_feature_multiplicity(p),
             (unsigned)agn_feature_milnor(p));
  }
  qsort(words, count, WIDTH, by_text);
  agn_text all = {0};
  for (size_t i = 0; i <= count; i++)
    agn_text_printf(&all, "%s", words + i * WIDTH);
  if (is_pair)
    agn_text_printf(&all, "%zu", agn_report_count(report, AGN_REPORT_AT_INFINITY));
  agn_free(words);
  agn_report_free(report);
  agn_scene_free(scene);
  return agn_text_take(&all);
}

static void assert_described(const char *text, const char *expected) {
  char *found = describe(text);
  if (strcmp(found, expected) != 0)
    printf("\n%s: %s, not %s\n", text, found, expected);
  CU_ASSERT_STRING_EQUAL(found, expected);
  agn_free(found);
}

static void crowded_points_have_their_textbook_numbers(void) {
  assert_described("(x^2 - 2)^3 = (y^2 - 3)^4", "E6:3:6 E6:3:6 E6:3:6 E6:3:6 ");
  assert_described("(x^2 - 2)^2 = (y^2 - y - 1)^5", "A4:2:4 A4:2:4 A4:2:4 A4:2:4 ");
  assert_described("(x^2 - 2)*((x^2 - 2)^2 - y^3)", "E7:3:7 E7:3:7 ");
  assert_described("x*y*(x - y^2)", "D6:3:6 ");
  assert_described("x*y^3 + y^2 = x^3", "A2:2:2 ");
  assert_described("(x - 10^6)*(y + 3*10^6)^3 = 2*(x - 10^6)^4 + 2*(y + 3*10^6)^2", "A3:2:3 ");
  assert_described("x^40 + y^40 = 1\nx^2 + y^2 = 1", "touch:2:0 touch:2:0 touch:2:0 touch:2:0 0");
  assert_described("y^2 = x^3\nx = 0", "touch:2:0 1");
  assert_described("x^2 = y^3\nx = 0", "cross:3:0 0");
  assert_described("x*(y - 1)\ny = 1 + x^2", "cross:3:0 1");
  assert_described("x*y^2 + y = 0\nx*y^2 + y = x^3", "cross:3:0 6");
  assert_described("(x*y - 1)*(x^2 - 2)*y\n(x*y - 1)*(x^2 - 2)*(y - x^3)", "cross:3:0 0");
}

/* The text with x + 2y for x, and 3x - y for y. */
static char *mixed(const char *text) {
  agn_text out = {0};
  for (; *text; text++)
    agn_text_printf(&out, "%s", *text == 'x' ? "(x + 2*y)" : *text == 'y' ? "(3*x - y)" : (char[]){*text, 0});
  return agn_text_take(&out);
}

static void reports_do_not_depend_on_the_position(void) {
  static const char *const lines[] = {"1", "1", "x", "(x^2 - 2)"};
  uint64_t random = 3;
  for (int round = 0; round < test_rounds(30); round++) {
    char *f = random_curve(&random), *g = random_curve(&random);
    agn_text text = {0};
    agn_text_printf(&text, "%s*(%s)", lines[agn_random(&random) % 4], f);
    if (round % 2)
      agn_text_printf(&text, "\n%s*(%s)", lines[agn_random(&random) % 4], g);
    char *other = mixed(text.at), *expected = describe(other);
    assert_described(text.at, expected);
    char *const all[] = {f, g, text.at, other, expected};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
      agn_free(all[i]);
  }
}

/* The factors' powers multiply to the resultant, whichever symmetry found them. */
static void factors_make_the_resultant(void) {
  static const char *const pairs[][2] = {
      {"x*y^6 + (x^2 - 2)*y^3 + x^3 - 2*x", "2*x*y^5 + (x^2 - 2)*y^2"},
      {"y^5 + (3*x - 1)^4*y + (3*x - 1)^2", "(3*x - 1)^2*y^2 - 7"},
      {"(2*x - y)^6 - 2", "(2*x - y)^3 + 5*(2*x - y)"},
      {"y^4 + x^4 - 1", "x*y^3 - y"},
  };
  agn_poly2 f = {0}, g = {0};
  fmpz_poly_t product, power;
  fmpz_poly_init(product);
  fmpz_poly_init(power);
  for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    parse(&f, pairs[i][0]);
    parse(&g, pairs[i][1]);
    CU_ASSERT(agn_resultant_factors(factors, &f, &g, &agn_rationals, NULL));
    fmpz_poly_one(product);
    for (slong k = 0; k < factors->num; k++) {
      CU_ASSERT(fmpz_poly_is_squarefree(factors->p + k));
      fmpz_poly_gcd(power, product, factors->p + k);
      CU_ASSERT_EQUAL(power->length, 1);
      fmpz_poly_pow(power, factors->p + k, (ulong)factors->exp[k]);
      fmpz_poly_mul(product, product, power);
    }
    agn_resultant(power, &f, &g, &agn_rationals, NULL);
    fmpz_poly_primitive_part(power, power);
    fmpz_poly_primitive_part(product, product);
    CU_ASSERT(fmpz_poly_equal(product, power));
    fmpz_poly_factor_clear(factors);
  }
  fmpz_poly_clear(product);
  fmpz_poly_clear(power);
  agn_poly2_clear(&f);
  agn_poly2_clear(&g);
}

TEST_MAIN(TEST(asymptotes_are_escapes), TEST(curves_fit_their_sheared_maps),
          TEST(pairs_fit_their_sheared_maps), TEST(crowded_points_have_their_textbook_numbers),
          TEST(reports_do_not_depend_on_the_position), TEST(factors_make_the_resultant))

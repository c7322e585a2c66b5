/* Number fields: joins, the algebra of polynomials over them, and maps that they must not change. */
#include "number/bounded/interval.h"
#include "number/elimination/resultant.h"
#include "number/field/join.h"
#include "number/poly/elements.h"
#include "number/poly/factor.h"
#include "scene/read/read.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <math.h>
#include <string.h>

static agn_constant constant(const char *text) {
  agn_constant c;
  agn_constant_init(&c);
  CU_ASSERT_EQUAL(agn_read_constant(&c, text, strlen(text), (agn_position){"c", 1, 1}, NULL), AGN_OK);
  return c;
}

static double value_of(const fmpz_poly_t element, const fmpz_t denominator, const agn_field *field) {
  mpfi_ptr x = agn_intervals_new(2, 64);
  agn_field_enclose(x, element->coeffs, element->length, field);
  agn_interval_set_fmpz(x + 1, denominator);
  mpfi_div(x, x, x + 1);
  double value = mpfi_get_d(x);
  agn_intervals_free(x, 2);
  return value;
}

static void constants_have_their_values_and_degrees(void) {
  const struct {
    const char *text;
    double value;
    slong degree;
  } cases[] = {{"sqrt(8/9)", sqrt(8) / 3, 2},
               {"cbrt(-5)", cbrt(-5), 3},
               {"(-32)^(3/5)", -8, 1},
               {"2^(-2/5)", pow(2, -0.4), 5},
               {"sqrt(2 + sqrt(3))", sqrt(2 + sqrt(3)), 4},
               {"cos(2*pi/7)", cos(2 * M_PI / 7), 3},
               {"sin(-17pi/8)", sin(-M_PI / 8), 4},
               {"tan(36\u00B0)", tan(M_PI / 5), 4},
               {"sec(pi/3) + cot(pi/4) + csc(pi/6)", 5, 1},
               {"root(x^3 - 3*x + 1, 2)", 2 * cos(4 * M_PI / 9), 3},
               {"root((x - 1)^2 (x^2 - 2), 3)", sqrt(2), 2},
               {"root(12x^3 - 5, 1)", cbrt(5. / 12), 3},
               {"root(x^2 - sqrt(2), 1)", -pow(2, 0.25), 4},
               {"CRootOf(x**2 - x - 1, 0)", (1 - sqrt(5)) / 2, 2},
               {"sqrt(2) + cbrt(3)", sqrt(2) + cbrt(3), 6},
               {"cos(2pi/5) + cos(2pi/7)", cos(2 * M_PI / 5) + cos(2 * M_PI / 7), 6},
               {"1/(sqrt(2) + sqrt(3) + sqrt(5))", 1 / (sqrt(2) + sqrt(3) + sqrt(5)), 8},
               {"|1 - sqrt(2)|", sqrt(2) - 1, 2}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    agn_constant c = constant(cases[i].text);
    CU_ASSERT_EQUAL(c.field->degree, cases[i].degree);
    CU_ASSERT_DOUBLE_EQUAL(value_of(c.element, c.denominator, c.field), cases[i].value, 1e-13);
    if (c.field->degree > 1) {
      agn_text text = {0};
      agn_text_generator(&text, c.field);
      agn_constant again = constant(text.at);
      fmpz_poly_struct t = {(fmpz[]){0, 1}, 2, 2};
      CU_ASSERT_DOUBLE_EQUAL(value_of(again.element, again.denominator, again.field),
                             value_of(&t, &(fmpz){1}, c.field), 1e-12);
      agn_constant_clear(&again);
      agn_free(text.at);
    }
    agn_constant_clear(&c);
  }
}

static void identities_are_exact(void) {
  static const char *const zeros[] = {
      "sqrt(5 + 2sqrt(6)) - sqrt(2) - sqrt(3)",
      "cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5)) - 1",
      "cos(pi/7) - cos(2pi/7) + cos(3pi/7) - 1/2",
      "tan(3pi/11) + 4sin(2pi/11) - sqrt(11)",
      "cbrt(cbrt(2) - 1) - cbrt(1/9) + cbrt(2/9) - cbrt(4/9)",
      "root(x^3 - 4x + 1, 1) + root(x^3 - 4x + 1, 2) + root(x^3 - 4x + 1, 3)",
      "sqrt(2 + sqrt(2 + sqrt(2))) - 2cos(pi/16)",
      ("16cos(2pi/17) + 1 - sqrt(17) - sqrt(34 - 2sqrt(17))"
       " - 2sqrt(17 + 3sqrt(17) - sqrt(34 - 2sqrt(17)) - 2sqrt(34 + 2sqrt(17)))")};
  for (size_t i = 0; i < sizeof zeros / sizeof *zeros; i++) {
    agn_constant c = constant(zeros[i]);
    CU_ASSERT_EQUAL(c.element->length, 0);
    agn_constant_clear(&c);
  }
}

static const char *const GENERATORS[] = {"sqrt(2)", "root(3x^5 - 4x - 2, 1)", "cos(pi/9)",
                                         "sqrt(3) + cbrt(2)"};
enum { NUM_GENERATORS = sizeof GENERATORS / sizeof *GENERATORS };

/* With y^degree, and as many powers of t as the seed likes. */
static void random_curve(agn_poly2 *f, slong degree, const agn_field *field, uint64_t *random) {
  slong powers = agn_random_between(random, 1, field->degree);
  agn_poly2_clear(f);
  for (slong j = 0; j <= degree; j++)
    for (slong i = 0; i + j <= degree; i++)
      for (slong k = 0; k < powers; k++)
        agn_poly2_set_term(f, i * field->degree + k, j,
                           &(fmpz){agn_random_between(random, -40, 40) | (j == degree)});
}

/* The resultant of a product is the product of resultants, which for cubics come from a determinant. */
static void resultants_multiply(void) {
  uint64_t random = 1;
  for (int round = 0; round < test_rounds(12); round++) {
    agn_constant c = constant(GENERATORS[round % NUM_GENERATORS]);
    agn_poly2 f[4] = {{0}};
    fmpz_poly_struct r[3] = {{0}};
    for (int i = 0; i < 3; i++)
      random_curve(f + i, 3, c.field, &random);
    agn_poly2_mul(f + 3, f, f + 1, c.field);
    agn_resultant(r, f, f + 2, c.field, NULL);
    agn_resultant(r + 1, f + 1, f + 2, c.field, NULL);
    agn_poly_mul(r, r, r + 1, c.field);
    CU_ASSERT(agn_principal_subresultants(r + 2, 1, f + 3, f + 2, c.field, NULL));
    fmpz_poly_neg(r + 1, r);
    CU_ASSERT(r->length && (fmpz_poly_equal(r, r + 2) || fmpz_poly_equal(r + 1, r + 2)));
    for (int i = 0; i < 4; i++)
      agn_poly2_clear(f + i);
    for (int i = 0; i < 3; i++)
      fmpz_poly_clear(r + i);
    agn_constant_clear(&c);
  }
}

static bool are_proportional(agn_poly2 *f, agn_poly2 *g, const agn_field *field) {
  for (int i = 0; i < 2; i++) {
    agn_poly2_lead_with_integer(i ? g : f, field);
    agn_poly2_normalise(i ? g : f);
  }
  return agn_poly2_equal(f, g);
}

static void factors_are_found_again(void) {
  uint64_t random = 2;
  for (int round = 0; round < test_rounds(8); round++) {
    agn_constant c = constant(GENERATORS[round % NUM_GENERATORS]);
    agn_poly2 line = {0}, conic = {0}, product = {0};
    agn_factors factors = {0};
    random_curve(&line, 1, c.field, &random);
    random_curve(&conic, 2, c.field, &random);
    agn_poly2_mul(&product, &line, &line, c.field);
    agn_poly2_mul(&product, &product, &conic, c.field);
    CU_ASSERT(agn_poly2_factor_over(&factors, &product, c.field));
    CU_ASSERT_EQUAL(factors.count, 2);
    for (size_t i = 0; i < factors.count; i++)
      CU_ASSERT(
          are_proportional(&factors.at[i].polynomial, factors.at[i].exponent == 2 ? &line : &conic, c.field));
    agn_factors_clear(&factors);
    agn_poly2_clear(&line);
    agn_poly2_clear(&conic);
    agn_poly2_clear(&product);
    agn_constant_clear(&c);
  }
}

/* The same scene for one seed, with each item between `before` and `after`. */
static char *degenerate_scene(uint64_t seed, const char *before, const char *after) {
  agn_text text = {0};
  for (int item = 0; item < 5; item++) {
    agn_text_put(&text, before);
    put_any_item(&text, &seed, 3);
    agn_text_printf(&text, "%s\n", after);
  }
  return text.at;
}

/* Their determinants are positive. */
static void irrational_affine_maps_keep_the_topology(void) {
  static const char *const maps[] = {
      ", sqrt(2), 1, -1, 1 + sqrt(2), 1/3, sqrt(8))", ", 1, cbrt(2), 0, cbrt(4), -cbrt(2), 0)",
      ", cos(pi/7), 1, -1, 2, 0, cos(3pi/7))", ", sqrt(2), 0, sqrt(3), 1, 0, sqrt(6))",
      ", 1, 0, 0, root(x^5 - x - 1, 1), root(x^5 - x - 1, 1)^2, 0)"};
  for (int round = 0; round < test_rounds(40); round++) {
    char *plain = degenerate_scene((uint64_t)round, "", "");
    char *moved = degenerate_scene((uint64_t)round, "transform(", maps[round % 5]);
    agn_map *expected = map_of(plain, (agn_options){0});
    agn_map *map =
        map_of(moved, (agn_options){.incremental = round % 3 == 1,
                                    .method = round % 3 == 2 ? AGN_METHOD_GENERAL : AGN_METHOD_AUTO});
    if (topology_hash(map) != topology_hash(expected))
      fprintf(stderr, "\n%s\n", moved);
    CU_ASSERT_EQUAL(topology_hash(map), topology_hash(expected));
    agn_map_free(expected);
    agn_map_free(map);
    agn_free(plain);
    agn_free(moved);
  }
}

/* The same map, with the substitution left to the parser: the curves are then factored over the field. */
static void irrational_substitutions_keep_the_topology(void) {
  for (int round = 0; round < test_rounds(20); round++) {
    uint64_t random = (uint64_t)round;
    agn_text plain = {0}, moved = {0};
    for (int item = 0; item < 4; item++) {
      put_sparse_curve(&plain, &random, 3);
      agn_text_put(&plain, "\n");
    }
    agn_text_printf(&moved, "let a = %s\nlet u = x + a y + 1\nlet v = a^2 y - a\n", GENERATORS[round % 3]);
    for (const char *c = plain.at; *c; c++)
      agn_text_append(&moved, *c == 'x' ? "u" : *c == 'y' ? "v" : c, 1);
    agn_map *expected = map_of(plain.at, (agn_options){0}), *map = map_of(moved.at, (agn_options){0});
    CU_ASSERT_EQUAL(topology_hash(map), topology_hash(expected));
    agn_map_free(expected);
    agn_map_free(map);
    agn_free(plain.at);
    agn_free(moved.at);
  }
}

/* A Bezier curve is the parametric curve of its polynomials. */
static void beziers_of_any_degree_are_parametric_curves(void) {
  uint64_t random = 3;
  for (int round = 0; round < test_rounds(24); round++) {
    int degree = 2 + round % 4;
    agn_text bezier = {0}, path[2] = {{0}, {0}}, parametric = {0};
    for (int k = 0, binomial = 1; k <= degree; binomial = binomial * (degree - k) / (k + 1), k++)
      for (int axis = 0; axis < 2; axis++) {
        int value = (int)agn_random_between(&random, -2, 2);
        agn_text_printf(&bezier, "%s%d", k || axis ? ", " : "x = y\nbezier(", value);
        agn_text_printf(path + axis, "%+d (t/2)^%d (1 - t/2)^%d", value * binomial, k, degree - k);
      }
    agn_text_put(&bezier, ")\n");
    agn_text_printf(&parametric, "x = y\nparametric(%s, %s, 0, 2)\n", path[0].at, path[1].at);
    agn_map *map = map_of(bezier.at, (agn_options){0});
    assert_same_map(map, parametric.at, (agn_options){.incremental = round % 2});
    agn_map_free(map);
    char *texts[] = {bezier.at, path[0].at, path[1].at, parametric.at};
    for (int i = 0; i < 4; i++)
      agn_free(texts[i]);
  }
}

TEST_MAIN(TEST(constants_have_their_values_and_degrees), TEST(identities_are_exact),
          TEST(resultants_multiply), TEST(factors_are_found_again),
          TEST(irrational_affine_maps_keep_the_topology), TEST(irrational_substitutions_keep_the_topology),
          TEST(beziers_of_any_degree_are_parametric_curves))

/* The published isolators against the default one, over Q(sqrt 2) and Q(sqrt 3). */
#include "agnesi/map.h"
#include "agnesi/read.h"
#include "base/random.h"
#include "number/field/turn.h"
#include "number/roots/real.h"
#include "tests/support/suite.h"

#include <string.h>

/* A product of powers of small factors, some of them rational, so that roots repeat and coincide. */
static void random_polynomial(fmpz_poly_t p, const agn_field *field, uint64_t *random) {
  int64_t size = agn_random(random) % 4 ? 2 : 1000000;
  fmpz_poly_t factor;
  fmpz_poly_init(factor);
  fmpz_poly_one(p);
  for (int64_t count = agn_random_between(random, 1, 3); count--;) {
    bool rational = agn_random(random) % 3 == 0;
    fmpz_poly_zero(factor);
    for (slong i = 2 * agn_random_between(random, 1, 4); i-- > 0;)
      fmpz_poly_set_coeff_si(factor, i, rational && i % 2 ? 0 : agn_random_between(random, -size, size));
    for (int64_t power = agn_random(random) % 2 ? 1 : agn_random_between(random, 2, 4);
         factor->length && power--;)
      agn_poly_mul(p, p, factor, field);
  }
  fmpz_poly_clear(factor);
}

/* Returns the largest multiplicity. */
static slong compare_isolator(agn_isolator isolator, const fmpz_poly_t p, agn_field *field) {
  agn_roots found = {0}, expected = {0};
  slong largest = 0;
  field->isolator = isolator;
  agn_real_roots(&found, p, field, NULL);
  field->isolator = AGN_ISOLATE_DESCARTES;
  agn_real_roots(&expected, p, field, NULL);
  CU_ASSERT_EQUAL_FATAL(found.count, expected.count);
  for (size_t i = 1; i < found.count; i++)
    CU_ASSERT(fmpq_cmp(found.at[i - 1].value.hi, found.at[i].value.lo) < 0);
  for (size_t i = 0; i < found.count; i++) {
    CU_ASSERT_EQUAL(found.at[i].multiplicity, expected.at[i].multiplicity);
    agn_real_refine_to(&found.at[i].value, 40, field);
    CU_ASSERT_EQUAL(agn_real_compare(&found.at[i].value, &expected.at[i].value, field), 0);
    largest = FLINT_MAX(largest, found.at[i].multiplicity);
  }
  agn_roots_clear(&found);
  agn_roots_clear(&expected);
  return largest;
}

static slong compare_isolators(const fmpz_poly_t p, agn_field *field) {
  compare_isolator(AGN_ISOLATE_EXACT_DESCARTES, p, field);
  return compare_isolator(AGN_ISOLATE_S_T, p, field);
}

static void random_polynomials_agree(void) {
  size_t seen[5] = {0};
  uint64_t random = 1;
  for (ulong order = 8; order <= 12; order += 4) {
    agn_field field = *agn_field_of_order(order);
    fmpz_poly_t p;
    fmpz_poly_init(p);
    for (int round = 0; round < 300; round++) {
      random_polynomial(p, &field, &random);
      slong largest = compare_isolators(p, &field);
      seen[FLINT_MIN(largest, 4)]++;
    }
    fmpz_poly_clear(p);
    agn_field_release(&field);
  }
  for (int multiplicity = 0; multiplicity <= 4; multiplicity++)
    CU_ASSERT(seen[multiplicity] > 10);
}

static void a_root_may_be_shared_with_the_rational_part(void) {
  agn_field field = *agn_field_of_order(8);
  fmpz_poly_t p;
  fmpz_poly_init(p);
  fmpz_poly_set_str(p, "7  0 2 -2 0 0 -1 1"); // (x^2 - 2) (x - sqrt 2)
  CU_ASSERT_EQUAL(compare_isolators(p, &field), 2);
  fmpz_poly_clear(p);
  agn_field_release(&field);
}

/* A unit circle, touched from inside by four ellipses. */
static void tangent_conics_give_one_map(void) {
  const char *text = "x^2 + y^2 = 1\nx^2 + 4y^2 = 1\nrotate(x^2 + 4y^2 = 1, 45)\nrotate(x^2 + 4y^2 = 1, 90)\n"
                     "rotate(x^2 + 4y^2 = 1, 135)\n";
  agn_scene *scene = agn_scene_new();
  agn_scene_read(scene, text, strlen(text), NULL, NULL, NULL);
  for (agn_isolator isolator = AGN_ISOLATE_DESCARTES; isolator <= AGN_ISOLATE_EXACT_DESCARTES; isolator++) {
    agn_map *map =
        agn_arrange(scene, &(agn_options){.method = AGN_METHOD_GENERAL, .isolator = isolator}, NULL);
    CU_ASSERT(map && agn_map_num_vertices(map) == 6 * 4 + 4 * 2 && agn_map_num_faces(map) == 34);
    CU_ASSERT_PTR_NULL(agn_map_substitution(map));
    agn_map_free(map);
  }
  agn_scene_free(scene);
}

static void a_substitute_is_named(void) {
  const struct {
    agn_options options;
    const char *named;
  } cases[] = {{{.method = AGN_METHOD_PAPER}, "'general' ran"},
               {{.isolator = AGN_ISOLATE_S_T}, "default isolator ran"}};
  agn_scene *scene = agn_scene_new();
  agn_scene_add(scene, "rotate(y = x^2, 36)", NULL);
  for (size_t i = 0; i < 2; i++) {
    agn_map *map = agn_arrange(scene, &cases[i].options, NULL);
    CU_ASSERT(agn_map_substitution(map) && strstr(agn_map_substitution(map), cases[i].named));
    agn_map_free(map);
  }
  agn_scene_free(scene);
}

TEST_MAIN(TEST(a_substitute_is_named), TEST(random_polynomials_agree),
          TEST(a_root_may_be_shared_with_the_rational_part), TEST(tangent_conics_give_one_map))

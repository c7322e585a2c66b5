/* Maps of the projective plane, and their forms. */
#include "agnesi/agnesi.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <string.h>

/* map_of audits the map, which checks that its Euler characteristic is 1. */
static char *form_of(const char *text, agn_options options, unsigned distinctions) {
  options.projective = true;
  agn_map *map = map_of(text, options);
  char *form = agn_map_canonical_form(map, distinctions);
  agn_map_free(map);
  return form;
}

static bool alike(const char *a, const char *b, agn_options options, unsigned distinctions) {
  char *first = form_of(a, (agn_options){0}, distinctions), *second = form_of(b, options, distinctions);
  bool same = !strcmp(first, second);
  agn_string_free(first);
  agn_string_free(second);
  return same;
}

static void assert_alike(const char *a, const char *b, agn_options options, unsigned distinctions) {
  if (alike(a, b, options, distinctions))
    return;
  printf("\nThese differ:\n%s\n%s\n", a, b);
  CU_FAIL("the forms differ");
}

/* Saved censuses hold these strings, so they must never change. */
static void forms_are_as_documented(void) {
  static const char *const cases[][2] = {{"", "~{}"},
                                         {"x*y = 1", "~{o}"},
                                         {"y = x^2\npoint(0, 1)", "~{o{.}}"},
                                         {"y", "J"},
                                         {"y^2 = x^3 - x", "J{o}"},
                                         {"y*(x^2 + 4) = 8", "J{.}"},
                                         {"y = x^3", "<~~>"},
                                         {"x^2 = 1", "<~~~~>"},
                                         {"clip(y = 0, x >= 0)", "~{<()>}"},
                                         {"clip(y = 0, x^2 >= 1)", "~{<()>}"},
                                         {"clip(y = x^2, x >= 0)", "~{<()>}"},
                                         {"clip(y = -x^2, x >= 0)", "~{<()>}"},
                                         {"x^2 + 1", "~{.}"},
                                         {"(x^2 + y^2 + 1)^2*(x - y)^2", "J"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    char *form = form_of(cases[i][0], (agn_options){0}, 0);
    CU_ASSERT_STRING_EQUAL(form, cases[i][1]);
    agn_string_free(form);
  }
}

/* Beside a line, two hooks keep their hands. Without it, one can be slid round and comes back mirrored. */
static void only_the_one_sided_face_forgets_hands(void) {
  const char *hook = "path(\"M0 0H4V4H0Z M0 0L-1 -1 M4 0L3 1 M4 4L5 5 M4 4L5 4\")";
  agn_text same = {0}, opposite = {0};
  agn_text_printf(&same, "%s\ntranslate(%s, 20, 0)\n", hook, hook);
  agn_text_printf(&opposite, "%s\ntransform(%s, -1, 0, 0, 1, 20, 0)\n", hook, hook);
  CU_ASSERT(alike(same.at, opposite.at, (agn_options){0}, 0));
  agn_text_put(&same, "y = 9\n");
  agn_text_put(&opposite, "y = 9\n");
  CU_ASSERT(!alike(same.at, opposite.at, (agn_options){0}, 0));
  agn_free(same.at);
  agn_free(opposite.at);
}

/* Each pair has one type, until contacts count. */
static void contacts_tell_apart(void) {
  static const char *const cases[][2] = {{"y^2 = x^3 - x^4 - y^4", "y^2 = x^5 - x^6 - y^6"},
                                         {"y^2 = x^3 + 1\ny = 1", "y^2 = x^3 + 1\ny = 2"},
                                         {"x^2 + y^2", "x^4 + y^4"},
                                         {"y^2 = x^3 + 1\nz", "y^2 = x^3 + 1\ny = 2"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    CU_ASSERT(alike(cases[i][0], cases[i][1], (agn_options){0}, 0));
    CU_ASSERT(!alike(cases[i][0], cases[i][1], (agn_options){0}, AGN_CONTACTS));
  }
  // Where all is generic, they add nothing.
  char *plain = form_of("x\ny\nx*y = x + y + 1\n", (agn_options){0}, 0);
  char *noted = form_of("x\ny\nx*y = x + y + 1\n", (agn_options){0}, AGN_CONTACTS);
  CU_ASSERT_STRING_EQUAL(plain, noted);
  agn_string_free(plain);
  agn_string_free(noted);
}

typedef struct {
  char row[3][48];
} substitution;

static substitution random_substitution(uint64_t *random) {
  int m[3][3], determinant = 0;
  while (!determinant) {
    for (int i = 0; i < 9; i++)
      m[i / 3][i % 3] = (int)agn_random_between(random, -1, 1);
    for (int j = 0; j < 3; j++)
      determinant +=
          m[0][j] * (m[1][(j + 1) % 3] * m[2][(j + 2) % 3] - m[1][(j + 2) % 3] * m[2][(j + 1) % 3]);
  }
  substitution s;
  for (int i = 0; i < 3; i++)
    snprintf(s.row[i], sizeof s.row[i], "((%d)*x + (%d)*y + (%d)*z)", m[i][0], m[i][1], m[i][2]);
  return s;
}

/* A line of text for a sparse form, and one for its image. */
static void put_form_twice(agn_text *texts, const substitution *s, uint64_t *random, int degree) {
  static const substitution identity = {{"x", "y", "z"}};
  bool used[6][6] = {{false}};
  for (int term = 0; term < 4; term++) {
    int i = (int)agn_random_between(random, 0, degree), j = (int)agn_random_between(random, 0, degree - i);
    int coefficient = (int)agn_random_between(random, 1, 2) * (agn_random(random) & 1 ? 1 : -1);
    for (int k = 0; k < 2 && !used[i][j]; k++) {
      const substitution *by = k ? s : &identity;
      agn_text_printf(texts + k, "%s(%d)*%s^%d*%s^%d*%s^%d", term ? " + " : "", coefficient, by->row[0], i,
                      by->row[1], j, by->row[2], degree - i - j);
    }
    used[i][j] = true;
  }
  agn_text_put(texts, "\n");
  agn_text_put(texts + 1, "\n");
}

static void projective_transformations_keep_the_form(void) {
  uint64_t random = 15;
  for (int round = 0; round < test_rounds(150); round++) {
    agn_text texts[2] = {{0}, {0}};
    substitution s = random_substitution(&random);
    for (int i = 0; i <= round % 3; i++)
      put_form_twice(texts, &s, &random, (int)agn_random_between(&random, 1, 5 - round % 3));
    assert_alike(texts[0].at, texts[1].at, (agn_options){.seed = random},
                 (round % 2 ? AGN_LABELLED : 0) | (round % 4 < 2 ? AGN_CONTACTS : 0));
    agn_free(texts[0].at);
    agn_free(texts[1].at);
  }
}

static void assert_at_infinity(const agn_map *map, const char *x, const char *y, agn_cell_kind kind,
                               const char *near_x, const char *near_y) {
  agn_cell far, near;
  CU_ASSERT_FATAL(agn_map_locate_at_infinity(map, x, y, &far, NULL) == AGN_OK);
  CU_ASSERT_FATAL(agn_map_locate(map, near_x, near_y, &near, NULL) == AGN_OK);
  CU_ASSERT(far.kind == kind && (kind == AGN_VERTEX || far.index == near.index));
}

static void points_at_infinity_are_located(void) {
  for (unsigned shear = 0; shear < 3; shear++) {
    agn_map *map =
        map_of("x*y = 1\ny = 0\nx + y = 0\nx = 3*y", (agn_options){.projective = true, .first_shear = shear});
    assert_at_infinity(map, "-2", "0", AGN_VERTEX, "0", "0");
    assert_at_infinity(map, "0", "1", AGN_EDGE, "1/100", "100");
    assert_at_infinity(map, "1", "-1", AGN_EDGE, "9", "-9");
    assert_at_infinity(map, "1", "1", AGN_FACE, "-90", "-90");
    assert_at_infinity(map, "-5", "1", AGN_FACE, "500", "-100");
    assert_at_infinity(map, "9", "1", AGN_FACE, "900", "100");
    agn_map_free(map);
  }
}

static bool same_far_vertices(const agn_map *a, const agn_map *b) {
  bool same = agn_map_num_vertices(a) == agn_map_num_vertices(b);
  for (size_t v = agn_map_num_vertices(agn_map_affine(a)); same && v < agn_map_num_vertices(a); v++) {
    char decimals[2][2][AGN_DECIMAL_SIZE(9)];
    for (int k = 0; k < 2; k++)
      agn_vertex_decimals(k ? b : a, v, 9, decimals[k][0], decimals[k][1]);
    same = !strcmp(decimals[0][0], decimals[1][0]) && !strcmp(decimals[0][1], decimals[1][1]) &&
           agn_vertex_degree(a, v) == agn_vertex_degree(b, v);
  }
  return same;
}

static void no_frame_leaves_a_trace(void) {
  for (int round = 0; round < test_rounds(60); round++) {
    char *text = scene_text((uint64_t)round, 1 + round % 4);
    agn_options other = {
        .seed = (uint64_t)round, .first_shear = 2, .incremental = round % 2, .projective = true};
    assert_alike(text, text, other, round % 2 ? AGN_LABELLED : AGN_CONTACTS);
    agn_map *first = map_of(text, (agn_options){.projective = true}), *second = map_of(text, other);
    CU_ASSERT(same_far_vertices(first, second));
    agn_map_free(first);
    agn_map_free(second);
    agn_free(text);
  }
}

TEST_MAIN(TEST(forms_are_as_documented), TEST(only_the_one_sided_face_forgets_hands),
          TEST(projective_transformations_keep_the_form), TEST(contacts_tell_apart),
          TEST(points_at_infinity_are_located), TEST(no_frame_leaves_a_trace))

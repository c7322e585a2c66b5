/* The canonical form of a map. */
#include "agnesi/census.h"
#include "agnesi/read.h"
#include "base/arithmetic.h"
#include "base/random.h"
#include "tests/support/suite.h"

#include <string.h>

static char *form_of(const char *text, unsigned distinctions) {
  agn_scene *scene = agn_scene_new();
  CU_ASSERT_FATAL(agn_scene_read(scene, text, strlen(text), NULL, NULL, NULL) == AGN_OK);
  agn_map *map = agn_arrange(scene, NULL, NULL);
  CU_ASSERT_FATAL(map != NULL);
  char *form = agn_map_canonical_form(map, distinctions);
  agn_map_free(map);
  agn_scene_free(scene);
  return form;
}

static bool alike(const char *a, const char *b, unsigned distinctions) {
  char *first = form_of(a, distinctions), *second = form_of(b, distinctions);
  bool same = !strcmp(first, second);
  agn_string_free(first);
  agn_string_free(second);
  return same;
}

/* Saved censuses hold these strings, so they must never change. */
static void forms_are_as_documented(void) {
  static const char *const cases[][2] = {{"", "{}"},
                                         {"circle(0,0,1)\ncircle(0,0,2)\npoint(5,5)", "{.o{o}}"},
                                         {"segment(0,0,1,1)", "{<()>}"},
                                         {"x", "*[]"},
                                         {"x*y", "*([[[)]]]"},
                                         {"y^2 = x^3 - x", "*[{o}]"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    char *form = form_of(cases[i][0], 0);
    CU_ASSERT_STRING_EQUAL(form, cases[i][1]);
    agn_string_free(form);
  }
}

/* Each pair has equal counts, and is the same on the sphere or as a graph. */
static void near_misses_differ(void) {
  static const char *const cases[][2] = {
      {"circle(0,0,1)\ncircle(0,0,2)", "circle(0,0,1)\ncircle(5,0,2)"},
      {"circle(0,0,1)\ncircle(1,0,2)", "circle(0,0,1)\ncircle(3,0,2)"},
      {"circle(0,0,2)\ncircle(2,0,2)\npoint(1,0)", "circle(0,0,2)\ncircle(2,0,2)\npoint(3,0)"},
      {"x*y\npoint(1,1)\npoint(-1,1)", "x*y\npoint(1,1)\npoint(-1,-1)"},
      {"x^2 = 1\npoint(0,0)", "x^2 = 1\npoint(2,0)"},
      {"y = x^2", "circle(0,0,1)"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    CU_ASSERT(!alike(cases[i][0], cases[i][1], 0));
}

static void distinctions(void) {
  const char *left = "x*y\npoint(1,1)\ncircle(-3,3,1)", *right = "x*y\npoint(1,1)\ncircle(3,-3,1)";
  CU_ASSERT(alike(left, right, 0) && !alike(left, right, AGN_ORIENTED));
  const char *inner = "circle(0,0,1)\ncircle(0,0,2)", *outer = "circle(0,0,2)\ncircle(0,0,1)";
  CU_ASSERT(alike(inner, outer, 0) && !alike(inner, outer, AGN_LABELLED));
  /* Each part may be reflected only together with all others. */
  const char *hook = "path(\"M0 0H4V4H0Z M0 0L-1 -1 M4 0L3 1\")\n";
  agn_text same = {0}, opposite = {0};
  agn_text_printf(&same, "%stranslate(%.*s, 20, 0)", hook, (int)strlen(hook) - 1, hook);
  agn_text_printf(&opposite, "%stransform(%.*s, -1, 0, 0, 1, 20, 0)", hook, (int)strlen(hook) - 1, hook);
  CU_ASSERT(!alike(same.at, opposite.at, 0));
  agn_free(same.at);
  agn_free(opposite.at);
}

static void random_item(agn_text *item, uint64_t *seed) {
  static const char *const FORMS[] = {"circle(#, #, 1)",        "circle(#, #, 4)", "point(#, #)",
                                      "segment(#, #, #, #)",    "x + #*y + #",     "x*y + #*x + #",
                                      "y^2 = x^3 + #*x^2 + #*x"};
  for (const char *c = FORMS[agn_random(seed) % (sizeof FORMS / sizeof *FORMS)]; *c; c++)
    if (*c == '#')
      agn_text_printf(item, "(%d)", (int)agn_random_between(seed, -2, 2));
    else
      agn_text_append(item, c, 1);
}

static void affine_maps_keep_the_form(void) {
  static const char *const MATRICES[] = {"2, 1, 1, 1", "-1, 0, 0, -1", "0, 1, 1, 0", "1, 2, 1, -1"};
  for (uint64_t trial = 0, seed = 5; trial < 120; trial++) {
    agn_text scene = {0}, image = {0};
    for (uint64_t i = 0; i < 2 + trial % 3; i++) {
      size_t start = scene.count;
      random_item(&scene, &seed);
      agn_text_printf(&image, "transform(%s, %s, 3, -1)\n", scene.at + start, MATRICES[trial % 4]);
      agn_text_put(&scene, "\n");
    }
    CU_ASSERT(alike(scene.at, image.at, trial % 4 < 2 ? AGN_ORIENTED : 0));
    CU_ASSERT(alike(scene.at, image.at, AGN_LABELLED));
    agn_free(scene.at);
    agn_free(image.at);
  }
}

TEST_MAIN(TEST(forms_are_as_documented), TEST(near_misses_differ), TEST(distinctions),
          TEST(affine_maps_keep_the_form))

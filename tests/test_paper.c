/* The cubics paper's method against the general one. */
#include "base/random.h"
#include "curve/paper.h"
#include "number/elimination/resultant.h"
#include "pair/paper.h"
#include "scene/scene.h"
#include "shear/frame.h"
#include "tests/support/maps.h"
#include "tests/support/suite.h"

#include "agnesi/map.h"
#include "agnesi/read.h"

#include <string.h>

static void parse(agn_poly2 *out, const char *text) {
  agn_scene *scene = agn_scene_new();
  CU_ASSERT_EQUAL_FATAL(agn_scene_add(scene, text, NULL), AGN_OK);
  agn_poly2_set(out, &scene->items.at[0]->shape.polynomial);
  agn_scene_free(scene);
}

static bool same_curves(const agn_curve *a, const agn_curve *b) {
  bool same = a->critical.count == b->critical.count &&
              !memcmp(a->arcs.at, b->arcs.at, a->arcs.count * sizeof *a->arcs.at);
  for (size_t s = 0; same && s < a->critical.count; s++) {
    const agn_critical *p = a->critical.at + s, *q = b->critical.at + s;
    same = p->points == q->points && p->node == q->node && p->milnor == q->milnor &&
           !agn_real_compare(p->exact, q->exact, &agn_rationals);
  }
  return same;
}

static bool same_hits(const agn_hits *a, const agn_hits *b) {
  bool same = a->count == b->count;
  for (size_t i = 0; same && i < a->count; i++) {
    const agn_hit *p = a->at + i, *q = b->at + i;
    same = p->place[0] == q->place[0] && p->place[1] == q->place[1] && p->multiplicity == q->multiplicity &&
           !agn_real_compare(p->exact, q->exact, &agn_rationals);
  }
  return same;
}

/* False if the two are not square-free and coprime. */
static bool is_fit(const agn_curve *curves) {
  fmpz_poly_t resultant;
  fmpz_poly_init(resultant);
  bool fit = true;
  for (int k = 0; fit && k < 3; k++) {
    agn_resultant(resultant, &curves[k % 2].f, k < 2 ? &curves[k].fy : &curves[1].f, &agn_rationals, NULL);
    fit = !fmpz_poly_is_zero(resultant);
  }
  fmpz_poly_clear(resultant);
  return fit;
}

typedef struct {
  agn_poly2 f[2];
  agn_run run;
} comparison;

static void compare_in_frame(void *context, unsigned attempt) {
  comparison *c = context;
  agn_curve paper[2], general[2];
  agn_hits found = {0}, expected = {0};
  agn_poly2 sheared = {0};
  agn_frame frame;
  agn_frame_init(&frame);
  agn_frame_set_shear(&frame, 0, attempt);
  for (int k = 0; k < 2; k++) {
    agn_frame_curve_to_working(&sheared, c->f + k, &frame, &agn_rationals);
    agn_curve_init(paper + k, &sheared, &agn_rationals);
    agn_curve_init(general + k, &sheared, &agn_rationals);
    if (!agn_poly2_is_y_regular(&sheared, &agn_rationals))
      agn_run_obstruct(&c->run, AGN_NOT_Y_REGULAR);
  }
  if (!agn_run_stopped(&c->run) && is_fit(paper) && agn_curve_analyse(paper, agn_curve_paper, &c->run) &&
      agn_curve_analyse(paper + 1, agn_curve_paper, &c->run) &&
      agn_pair_paper(&found, paper, paper + 1, &c->run) &&
      agn_hits_make_exact(&found, paper, paper + 1, &c->run)) {
    agn_run oracle;
    agn_run_init(&oracle, &(agn_options){.method = AGN_METHOD_GENERAL}, NULL);
    for (int k = 0; k < 2; k++)
      CU_ASSERT_FATAL(agn_curve_analyse(general + k, agn_curve_general, &oracle) &&
                      same_curves(paper + k, general + k));
    CU_ASSERT(agn_pair_general(&expected, general, general + 1, &oracle) && same_hits(&found, &expected));
  }
  for (int k = 0; k < 2; k++) {
    agn_curve_clear(paper + k);
    agn_curve_clear(general + k);
  }
  agn_hits_clear(&found);
  agn_hits_clear(&expected);
  agn_poly2_clear(&sheared);
  agn_frame_clear(&frame);
}

/* Compares the methods in the first frame that the paper accepts, and appends its reasoning. */
static void compare(agn_text *story, const char *f, const char *g) {
  comparison c = {0};
  parse(c.f, f);
  parse(c.f + 1, g);
  agn_run_init(&c.run, &(agn_options){.method = AGN_METHOD_PAPER}, NULL);
  c.run.explanation = story;
  CU_ASSERT(agn_try_frames(&c.run, compare_in_frame, &c));
  agn_poly2_clear(c.f);
  agn_poly2_clear(c.f + 1);
}

static void expect_told(const agn_text *story, const char *words) {
  bool told = story->at && strstr(story->at, words);
  if (!told)
    printf("the reasoning lacks '%s'\n", words);
  CU_ASSERT(told);
}

/* The norm form of Q(2^(1/3)): three lines, one of them real, with an acnode at (2^(2/3), 2^(1/3)). */
#define TRIANGLE "x^3 + 2y^3 + 4 - 6x*y"

static void each_lemma_and_check_has_its_case(void) {
  static const char *const cases[][3] = {
      {"y^3 - y - x", "y - 3x", "Theorem 6"},
      {"y^2 - x^2(x - 1)", "y - x", "an acnode"},
      {"y^2 - x^2(x + 1)", "y - x", "a crunode"},
      {"y^2 - x^3", "y", "a cusp"},
      {"y(y - x^2)", "y + x", "a tacnode"},
      {"y^3 - x^2 y", "y - 2x", "a real triple point"},
      {"y^3 - x^3", "y - 2x", "a complex triple point"},
      {"(y - x)(x^2 + y^2 - 1)", "2y^2 - 1", "irrational crunode"},
      {"x^3 - 3x*y^2 - y^3 + 6x^2 + 3x*y + 9x + 3y + 1", "x + 3 - y^2", "irrational crunode"},
      {TRIANGLE, "x - y^2", "irrational acnode"},
      {TRIANGLE, "y^3 - 2", "irrational acnode"},
      {"y - x^3 + 2x", "y - x^3 + 2x - (x - 1)^2", "Theorem 10"},
      {"y - x^2", "y - x^2 + (y - 2)^2 x", "Theorem 10"},
      {"(y - 5)(y - x^2)", "(y - 6)(y - 2x + 1)", "Theorem 10"},
      {"y - x^2", "y - x^2 + y^2", "Proposition 11"},
      {"y - x^2", "y - x^2 + y^3", "Proposition 11"},
      {"y^2 - x^3", "y^2 - x^2 + y^3", "Proposition 13"},
      {"x*y - 1", "y", "vertical asymptote"},
      {"y^3 - x", "y - 1", "flex with a vertical tangent"},
      {"y^3 - x^2", "y - 1", "vertical tangent at a singular point"},
      {"y^3 - x*y", "y - 1", "vertical tangent at a singular point"},
      {"(y - x)(x^2 + (y - x)^2 - 2)", "y - 5", "vertical tangent at a singular point"},
      {"x^2 + y^2 - 2", "(x - 2)^2 + y^2 - 2", "intersections lie on one vertical line"},
      {"x^2 + y^2 - 1", "(x - 4)^2 + y^2 - 1", "intersections lie on one vertical line"},
      {"x^2 + y^2 - 1", "y", "x-extreme point"},
      {"(y - 3)(y^2 - x^2)", "y - 3 + 5x", "above or below a singular point"},
      {TRIANGLE, "(x - y^2)(x + y + 1)", "does not cross f_y"},
      {"y - x^2", "y", "Jacobi curve has a vertical"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    agn_text story = {0};
    compare(&story, cases[i][0], cases[i][1]);
    expect_told(&story, cases[i][2]);
    agn_free(story.at);
  }
}

/* With small coefficients, and terms of degree `lowest` to `degree`. */
static void put_random(agn_text *text, int lowest, int degree, uint64_t *random) {
  agn_text_printf(text, "(%c^%d", agn_random(random) % 4 ? 'y' : 'x', degree);
  for (int i = 0; i <= degree; i++)
    for (int j = FLINT_MAX(lowest - i, 0); i + j <= degree; j++)
      if (agn_random(random) % 2)
        agn_text_printf(text, " + (%d)*x^%d*y^%d", (int)agn_random_between(random, -2, 3) * 2, i, j);
  agn_text_put(text, ")");
}

static void put_curve(agn_text *text, uint64_t *random) {
  static const int shapes[][3] = {{3}, {3}, {2}, {1}, {2, 1}, {1, 1, 1}, {1, 1}};
  const int *degrees = shapes[agn_random(random) % (sizeof shapes / sizeof *shapes)];
  for (int k = 0; k < 3 && degrees[k]; k++)
    put_random(text, (int)agn_random_between(random, 0, FLINT_MIN(degrees[k], 2)), degrees[k], random);
}

/* g = f + l^k m meets f with multiplicity k on the line l. */
static void put_partner(agn_text *text, const char *f, uint64_t *random) {
  int power = (int)agn_random_between(random, 0, 3);
  if (!power) {
    put_curve(text, random);
    return;
  }
  agn_text_printf(text, "%s + 5", f);
  put_random(text, 0, 1, random);
  agn_text_printf(text, "^%d", power);
  if (power < 3)
    put_random(text, 0, 3 - power, random);
}

static void random_and_degenerate_pairs_agree(void) {
  static const char *const lemmas[] = {"Theorem 6",      "Theorem 9", "Theorem 10",         "Proposition 11",
                                       "Proposition 13", "a cusp",    "event of the Jacobi"};
  agn_text story = {0};
  uint64_t random = 1;
  for (int round = 0; round < 700; round++) {
    agn_text f = {0}, g = {0};
    put_curve(&f, &random);
    put_partner(&g, f.at, &random);
    compare(&story, f.at, g.at);
    agn_free(f.at);
    agn_free(g.at);
  }
  for (size_t i = 0; i < sizeof lemmas / sizeof *lemmas; i++)
    expect_told(&story, lemmas[i]);
  agn_free(story.at);
}

/* The partner lies in the ideal of the singular points. */
static void pairs_through_irrational_singularities_agree(void) {
  static const char *const families[][3] = {
      {"(y - x - 1)(x^2 + 2y^2 - 7)", "y - x - 1", "x^2 + 2y^2 - 7"},
      {"y(y - x^2 + 3)", "y", "x^2 - 3"},
      {TRIANGLE, "x - y^2", "x*y - 2"},
      {"x^3 - 3x*y^2 - y^3 + 6x^2 + 3x*y + 9x + 3y + 1", "x + 3 - y^2", "x*y + 1"}};
  agn_text story = {0};
  uint64_t random = 2;
  for (size_t round = 0; round < 200; round++) {
    const char *const *family = families[round % 4];
    agn_text g = {0};
    for (int k = 1; k <= 2; k++) {
      agn_text_printf(&g, " + (%s)", family[k]);
      put_random(&g, 0, 1, &random);
    }
    compare(&story, family[0], g.at);
    agn_free(g.at);
  }
  expect_told(&story, "irrational crunode");
  expect_told(&story, "irrational acnode");
  agn_free(story.at);
}

static void assert_slices_agree(const char *text) {
  agn_map *expected = map_of(text, (agn_options){.threads = 1});
  for (int inserts = 0; inserts < 2; inserts++)
    assert_same_map(expected, text,
                    (agn_options){.method = AGN_METHOD_PAPER, .threads = 1, .incremental = inserts});
  agn_map_free(expected);
}

/* Isolated points have no interval beside them, and nor have extreme points that face away from each other.
 */
static void slices_order_what_has_no_arc_beside_it(void) {
  static const char *const scenes[] = {
      "x^2 + y^2\ny^3 - 7y + x + 1\ny = x^2 - 1\ny^3 + y + x = 1",
      TRIANGLE "\ny^3 - 7y + x + 1\n(x - 1)^2 + (y - 1)^2 = 4\ny = x",
      "y^2 = x\n(y - 3)^2 = -x\n(y + 1)^2 (y + 5) = x\ny^2 - 8y + 16 = x^2 (x - 1)",
      "y^2 = x^2 - 2\n(y - 9)^2 = 2 - x^2\ny^3 - 3y = x^2 - 4",
      "y^3 - 3y = x\npoint(2, -1)\npoint(2, 0)\npoint(2, 2)\npoint(2, 3)\npoint(2, -2)\npoint(0, "
      "0)\npoint(9, 1)",
      "segment(0, 0, 4, 2)\nsegment(0, 1, 4, -1)\ny^2 = x^3\npoint(0, 1)\narc(0, 2, 1, 3, 2, 2)"};
  for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++)
    assert_slices_agree(scenes[i]);
}

static void slices_give_the_same_maps(void) {
  uint64_t random = 3;
  for (int round = 0; round < 60; round++) {
    agn_text scene = {0};
    for (int k = 0; k < 4; k++) {
      put_curve(&scene, &random);
      agn_text_printf(&scene, "\npoint(%d, %d)\n", k % 2, (int)agn_random_between(&random, -2, 2));
    }
    assert_slices_agree(scene.at);
    agn_free(scene.at);
  }
}

static void higher_degree_is_refused(void) {
  agn_scene *scene = agn_scene_new();
  agn_error *error = agn_error_new();
  agn_scene_add(scene, "x^4 + y^4 = 1", NULL);
  CU_ASSERT_PTR_NULL(agn_arrange(scene, &(agn_options){.method = AGN_METHOD_PAPER}, error));
  CU_ASSERT_EQUAL(agn_error_status(error), AGN_LIMIT);
  agn_error_free(error);
  agn_scene_free(scene);
}

TEST_MAIN(TEST(each_lemma_and_check_has_its_case), TEST(random_and_degenerate_pairs_agree),
          TEST(pairs_through_irrational_singularities_agree), TEST(slices_order_what_has_no_arc_beside_it),
          TEST(slices_give_the_same_maps), TEST(higher_degree_is_refused))

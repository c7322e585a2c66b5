/* The filter in doubles against the exact method, on pairs that are nudged off a degeneracy. */
#include "curve/origin.h"
#include "pair/filter.h"
#include "scene/scene.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <string.h>

enum { LEAST_NUDGE = 40 };

/* A curve through (2/3, -5/7), or that far from (far, far). From `contact` 2 on its tangent there is fixed,
 * and from 3 on its curvature. */
static void put_curve(agn_text *out, uint64_t *random, int degree, int far, int contact, int nudge) {
  static const char *const fixed[] = {"0", "0", "V - 3U", "V - 3U - 2U^2"};
  agn_text_put(out, "(");
  for (const char *c = fixed[contact]; *c; c++)
    if (*c == 'U' || *c == 'V')
      agn_text_printf(out, *c == 'U' ? "(x - %d - 2/3)" : "(y - %d + 5/7)", far);
    else
      agn_text_append(out, c, 1);
  for (int i = 0; i <= degree; i++)
    for (int j = FLINT_MAX(contact - i, 0); i + j <= degree; j++)
      agn_text_printf(out, " %+d (x - %d - 2/3)^%d (y - %d + 5/7)^%d",
                      (int)agn_random_between(random, -99, 99) | 1, far, i, far, j);
  agn_text_printf(out, ") %+d * 10^-%d\n", nudge ? (int)agn_random_between(random, -9, 9) | 1 : 0, nudge);
}

static bool analyse(agn_curve *curves, const char *text, agn_run *run) {
  agn_scene *scene = scene_of(text);
  bool generic = true;
  for (int i = 0; i < 2; i++) {
    agn_curve_init(curves + i, &scene->items.at[i]->shape.polynomial, &agn_rationals);
    agn_curve_choose_origin(curves + i, &(agn_origins){0});
    generic = generic && agn_curve_analyse(curves + i, agn_curve_general, run);
  }
  agn_scene_free(scene);
  return generic;
}

static void assert_encloses(const agn_hit *rough, agn_hit *exact, const agn_curve *f) {
  CU_ASSERT(rough->multiplicity == exact->multiplicity && rough->place[0] == exact->place[0] &&
            rough->place[1] == exact->place[1]);
  mpfi_t y;
  mpfi_init2(y, 300);
  int column = agn_curve_column(f, exact->exact);
  agn_curve_height(y, f, column, agn_curve_rank(f, column, exact->place[0]), exact->exact);
  agn_range x = agn_real_range(exact->exact);
  CU_ASSERT(rough->box.x.lo <= x.lo && x.hi <= rough->box.x.hi);
  CU_ASSERT(mpfr_cmp_d(&y->left, rough->box.y.lo) >= 0 && mpfr_cmp_d(&y->right, rough->box.y.hi) <= 0);
  mpfi_clear(y);
}

/* True if the filter decided. */
static bool check_pair(const char *text) {
  agn_run run;
  agn_curve curves[2];
  agn_hits exact = {0}, wide = {0}, narrow = {0}, rounded = {0};
  const agn_curve *other = curves + 1;
  int count = -1, narrow_count = -1;
  agn_run_init(&run, &(agn_options){.method = AGN_METHOD_GENERAL}, NULL);
  if (analyse(curves, text, &run) && agn_pair_general(&exact, curves, other, &run)) {
    agn_filter_pairs(&wide, &count, curves, &other, 1, true);
    agn_filter_pairs(&narrow, &narrow_count, curves, &other, 1, false);
    agn_run_init(&run, NULL, NULL);
    CU_ASSERT(agn_pair_rounded(&rounded, curves, other, &run) && rounded.count == exact.count);
  }
  for (size_t i = 0; i < rounded.count && i < exact.count; i++)
    assert_encloses(rounded.at + i, exact.at + i, curves);
  agn_hits_clear(&rounded);
  CU_ASSERT(count == narrow_count && (count < 0 || (size_t)count == exact.count));
  for (size_t i = 0; count == narrow_count && i < wide.count && i < exact.count; i++) {
    assert_encloses(wide.at + i, exact.at + i, curves);
    CU_ASSERT(wide.at[i].box.x.lo == narrow.at[i].box.x.lo && wide.at[i].box.y.hi == narrow.at[i].box.y.hi);
  }
  agn_hits_clear(&exact);
  agn_hits_clear(&wide);
  agn_hits_clear(&narrow);
  agn_curve_clear(curves);
  agn_curve_clear(curves + 1);
  return count >= 0;
}

static void pairs_nudged_off_tangency(void) {
  uint64_t random = 3;
  int decided[LEAST_NUDGE + 1] = {0}, rounds = test_rounds(6);
  for (int round = 0; round < rounds; round++)
    for (int nudge = 0; nudge <= LEAST_NUDGE; nudge++) {
      agn_text text = {0};
      put_curve(&text, &random, 3, 0, 2 + round % 2, 0);
      put_curve(&text, &random, 3, 0, 2 + round % 2, nudge);
      decided[nudge] += check_pair(text.at);
      agn_free(text.at);
    }
  CU_ASSERT(decided[1] > rounds / 2);
  CU_ASSERT(decided[0] == 0 && decided[LEAST_NUDGE] == 0);
}

/* Each curve takes its own origin, so one of a far pair is translated in doubles. */
static void pairs_far_away_and_of_higher_degree(void) {
  uint64_t random = 6;
  int decided = 0, rounds = test_rounds(48);
  for (int round = 0; round < rounds; round++) {
    agn_text text = {0};
    for (int side = 0; side < 2; side++)
      put_curve(&text, &random, 3 + (round + side * (round / 8)) % 4, round / 4 % 2 * 100000,
                round / 8 % 3 + 1, side * (round % 3 ? 0 : round % 17));
    decided += check_pair(text.at);
    agn_free(text.at);
  }
  CU_ASSERT(decided > rounds / 8 && decided < rounds);
}

/* Whole maps, so the later rungs and the comparisons of events are tested too. */
static void maps_nudged_off_common_points(void) {
  uint64_t random = 4;
  for (int round = 0; round < test_rounds(3); round++)
    for (int nudge = 0; nudge <= LEAST_NUDGE; nudge++) {
      agn_text text = {0};
      for (int curve = 0; curve < 3; curve++)
        put_curve(&text, &random, 3, 0, 1 + round % 3, curve ? nudge : 0);
      agn_map *exact = map_of(text.at, (agn_options){.method = AGN_METHOD_GENERAL});
      assert_same_map(exact, text.at, (agn_options){0});
      agn_map_free(exact);
      agn_free(text.at);
    }
}

static void pairs_of_every_shape(void) {
  static const char *const leads[] = {"y", "y + x^3", "y^2 - x y", "y^2 + x^3 - 2x^2 y", "y^3 + x^2 y"};
  uint64_t random = 5;
  int decided = 0, rounds = test_rounds(250);
  for (int round = 0; round < rounds; round++) {
    agn_text text = {0};
    for (int side = 0; side < 2; side++)
      agn_text_printf(&text, "%d y^%d + %s %+d x %+d\n", 1 + side, 1 + (side ? round % 5 : round / 5 % 5) / 2,
                      leads[side ? round % 5 : round / 5 % 5],
                      (int)agn_random_between(&random, -999, 999) * 2 + side,
                      (int)agn_random_between(&random, 1, 999));
    decided += check_pair(text.at);
    agn_free(text.at);
  }
  CU_ASSERT(decided > rounds / 2);
}

TEST_MAIN(TEST(pairs_nudged_off_tangency), TEST(maps_nudged_off_common_points), TEST(pairs_of_every_shape),
          TEST(pairs_far_away_and_of_higher_degree))

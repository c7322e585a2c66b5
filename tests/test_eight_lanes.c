/* The filter in eight lanes, compiled without AVX-512 so that any processor runs it, against the baseline. */
#define LANES 8
#define LANES_NAME eight_lanes
#include "pair/filter/lanes.h"

#include "scene/scene.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

enum { CURVES = 30 };

static agn_scene *curves_of_low_degree(void) {
  uint64_t random = 9;
  agn_text text = {0};
  for (int k = 0; k < CURVES; k++) {
    for (int degree = k < 20 ? 3 : 1 + k % 5, i = 0; i <= degree; i++)
      for (int j = 0; i + j <= degree; j++)
        agn_text_printf(&text, " %+d x^%d y^%d", (int)agn_random_between(&random, -999, 999) | 1, i, j);
    agn_text_put(&text, "\n");
  }
  agn_scene *scene = scene_of(text.at);
  agn_free(text.at);
  return scene;
}

static bool same_range(agn_range a, agn_range b) {
  return a.lo == b.lo && a.hi == b.hi;
}

/* Curve k meets the k before it, so every number of lanes is left over. */
static void eight_lanes_give_the_same_bits(void) {
  agn_scene *scene = curves_of_low_degree();
  agn_curve curves[CURVES];
  const agn_curve *others[CURVES];
  size_t hits = 0;
  agn_run run;
  agn_run_init(&run, NULL, NULL);
  for (size_t k = 0; k < CURVES; k++) {
    others[k] = curves + k;
    agn_curve_init(curves + k, &scene->items.at[k]->shape.polynomial, &agn_rationals);
    CU_ASSERT_FATAL(agn_curve_analyse(curves + k, agn_curve_general, &run));
    agn_hits wide = {0}, narrow = {0};
    int counts[2][CURVES];
    memset(counts, -1, sizeof counts);
    eight_lanes.pairs(&wide, counts[0], curves + k, others, k);
    agn_lanes_baseline.pairs(&narrow, counts[1], curves + k, others, k);
    CU_ASSERT_FATAL(!memcmp(counts[0], counts[1], sizeof counts[0]) && wide.count == narrow.count);
    for (size_t i = 0; i < wide.count; i++, hits++) {
      const agn_hit *a = wide.at + i, *b = narrow.at + i;
      CU_ASSERT(same_range(a->box.x, b->box.x) && same_range(a->box.y, b->box.y) &&
                a->place[0] == b->place[0] && a->place[1] == b->place[1]);
    }
    agn_hits_clear(&wide);
    agn_hits_clear(&narrow);
  }
  CU_ASSERT(hits > CURVES * CURVES / 2);
  for (size_t k = 0; k < CURVES; k++)
    agn_curve_clear(curves + k);
  agn_scene_free(scene);
}

TEST_MAIN(TEST(eight_lanes_give_the_same_bits))

/* The outline engine against the algebraic one, on drawings that are degenerate or nearly so. */
#include "agnesi/areas.h"
#include "agnesi/locate.h"
#include "agnesi/region.h"
#include "arrange/map.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>

static const agn_options ALGEBRAIC = {.released_frames = true};

typedef struct {
  uint64_t random;
  int range;
  int points[4][2]; /* of the latest cubic, times 8 */
  agn_text text;
} artist;

static int pick(artist *a, int lo, int hi) {
  return (int)agn_random_between(&a->random, lo, hi);
}

/* A new cubic, perhaps with equal control points; or the last one again, backward, or its first half. */
static void choose_cubic(artist *a) {
  int how = pick(a, 0, 9), (*p)[2] = a->points;
  bool can_halve = !((p[1][0] | p[1][1] | p[2][0] | p[2][1] | p[3][0] | p[3][1] | p[0][0] | p[0][1]) & 7);
  for (int axis = 0; axis < 2; axis++) {
    int c[4] = {p[0][axis], p[1][axis], p[2][axis], p[3][axis]};
    const int half[4] = {c[0], (c[0] + c[1]) / 2, (c[0] + 2 * c[1] + c[2]) / 4,
                         (c[0] + 3 * c[1] + 3 * c[2] + c[3]) / 8};
    for (int i = 0; i < 4; i++)
      p[i][axis] = how == 0 ? c[3 - i] : how <= 2 && can_halve ? half[i] : 8 * pick(a, -a->range, a->range);
    if (how == 3 || how == 4)
      p[how == 3 ? 1 : 2][axis] = p[how == 3 ? 0 : 3][axis];
    if (how == 5)
      p[3][axis] = p[0][axis];
  }
}

static void put_pairs(artist *a, const char *before, int count) {
  agn_text_put(&a->text, before);
  for (int i = 0; i < 2 * count; i++)
    agn_text_printf(&a->text, " %d", 8 * pick(a, -a->range, a->range));
}

static void put_path(artist *a) {
  choose_cubic(a);
  agn_text_put(&a->text, "path(\"");
  for (int i = 0; i < 4; i++)
    agn_text_printf(&a->text, "%s %d %d ", i > 1 ? "" : i ? "C" : "M", a->points[i][0], a->points[i][1]);
  static const char *const commands[] = {"L", "L", "T", "A 8 8 0 0 1", "Q", "S"};
  for (int more = pick(a, 0, 2); more--;) {
    int which = pick(a, 0, 5);
    put_pairs(a, commands[which], which < 4 ? 1 : 2);
  }
  agn_text_put(&a->text, pick(a, 0, 1) ? "\")" : " Z\", evenodd)");
}

/* Some items are nudged, by less than doubles can see or by a little more. */
static char *drawing(int round, const char *before, const char *after) {
  artist a = {.random = (uint64_t)round, .range = 1 + round % 3};
  for (int item = 0; item < 4; item++) {
    bool is_nudged = round % 4 == 3 && item % 2;
    agn_text_printf(&a.text, "%s%s", before, is_nudged ? "translate(" : "");
    if (pick(&a, 0, 7))
      put_path(&a);
    else
      agn_text_printf(&a.text, "circle(0, %d, 8)", 8 * pick(&a, -1, 1));
    if (is_nudged)
      agn_text_printf(&a.text, ", 1e-%d, 0)", pick(&a, 5, 18));
    agn_text_printf(&a.text, "%s\n", after);
  }
  return a.text.at;
}

static bool uses_outlines(const agn_map *map) {
  return agn_map_engine(map)->ops->bezier_part;
}

static bool agree(const char *a, const char *b) {
  return a && b && fabs(strtod(a, NULL) - strtod(b, NULL)) <= 4e-12 * strtod(a, NULL);
}

static void assert_same_cells(const agn_map *a, const agn_map *b) {
  static const char *const values[] = {"-8", "0", "1", "4", "8"};
  for (int i = 0; i < 25; i++) {
    agn_cell cells[2];
    agn_map_locate(a, values[i / 5], values[i % 5], cells, NULL);
    agn_map_locate(b, values[i / 5], values[i % 5], cells + 1, NULL);
    CU_ASSERT_EQUAL(cells[0].kind, cells[1].kind)
  }
}

static void both_engines_give_one_map(void) {
  for (int round = 0; round < test_rounds(60); round++) {
    char *text = drawing(round, "", "");
    agn_map *expected = map_of(text, ALGEBRAIC), *map = map_of(text, (agn_options){.seed = (uint64_t)round});
    CU_ASSERT(!uses_outlines(expected))
    assert_same_map(expected, text, (agn_options){.incremental = round % 2});
    assert_same_cells(expected, map);
    agn_map_free(expected);
    agn_map_free(map);
    agn_free(text);
  }
}

static void motions_and_scales_change_nothing(void) {
  static const char *const motions[][2] = {{"rotate(", ", 45)"},
                                           {"translate(", ", 1e13, -1e9)"},
                                           {"transform(", ", 1e-330, 0, 0, 1e-330, 0, 0)"},
                                           {"transform(", ", 1e55, 0, 0, 1e55, 0, 0)"},
                                           {"transform(", ", 1e310, 0, 0, 1, 0, 0)"},
                                           {"transform(", ", 1, 1, 1, 1.000001, 0, 0)"}};
  for (int round = 0; round < test_rounds(6); round++) {
    char *plain = drawing(4 * round, "", ""),
         *moved = drawing(4 * round, motions[round % 6][0], motions[round % 6][1]);
    agn_map *expected = map_of(plain, ALGEBRAIC), *map = map_of(moved, (agn_options){0});
    CU_ASSERT(topology_hash(expected) == topology_hash(map))
    if (round % 6 < 2) {
      agn_areas *areas[2] = {agn_map_areas(expected, 12, NULL, NULL), agn_map_areas(map, 12, NULL, NULL)};
      CU_ASSERT(agree(agn_areas_total(areas[0]), agn_areas_total(areas[1])))
      assert_same_map(map, moved, ALGEBRAIC);
      agn_areas_free(areas[0]);
      agn_areas_free(areas[1]);
    }
    agn_map_free(expected);
    agn_map_free(map);
    agn_free(plain);
    agn_free(moved);
  }
}

/* Undoing the engine's shear leaves it with vertical tangents, and with points above each other. */
static void its_own_frame_may_be_degenerate(void) {
  agn_map *any = map_of("bezier(0, 0, 1, 1, 2, 0)", (agn_options){0});
  agn_text after = {0};
  agn_text_put(&after, ", 1, 0, ");
  agn_text_fmpq(&after, agn_map_frame(any)->backward + 1);
  agn_text_put(&after, ", 1, 0, 0)");
  for (int round = 0; round < test_rounds(30); round++) {
    char *text = drawing(4000 + 3 * round + 2, "transform(", after.at);
    agn_map *expected = map_of(text, ALGEBRAIC);
    assert_same_map(expected, text, (agn_options){.incremental = round % 2});
    agn_map_free(expected);
    agn_free(text);
  }
  agn_free(after.at);
  agn_map_free(any);
}

static void insertion_finds_overlaps_with_earlier_items(void) {
  static const char *const last[] = {"", "y = 0", "rotate(segment(-8, 8, 8, -8), 45)", "x^4 + y^4 = 8^4"};
  for (int round = 0; round < test_rounds(16); round++) {
    char *paths = drawing(1000 + round, "", "");
    agn_text text = {0};
    agn_text_printf(&text, "bezier(0, 0, 8, 8, 16, 0)\n%s%s", paths, last[round / 4 % 4]);
    agn_scene *scene = scene_of(text.at);
    agn_map *grown = map_of(agn_scene_item_text(scene, 0), (agn_options){0});
    for (size_t i = 1; i < agn_scene_num_items(scene); i++) {
      agn_scene *one = agn_scene_new();
      agn_scene_append_item(one, scene, i);
      CU_ASSERT(uses_outlines(grown) && agn_map_insert(grown, one, NULL) == AGN_OK)
      agn_scene_free(one);
    }
    assert_same_map(grown, text.at, ALGEBRAIC);
    agn_map_free(grown);
    agn_scene_free(scene);
    agn_free(text.at);
    agn_free(paths);
  }
}

static void both_engines_give_one_region(void) {
  for (int round = 0; round < test_rounds(24); round++) {
    char *text = drawing(2000 + round, "", ""), *areas[2];
    agn_scene *scene = scene_of(text);
    size_t holes[2];
    for (int k = 0; k < 2; k++) {
      agn_region *region = agn_region_new(scene, "(0 ^ 1) | 2 - 3", k ? &ALGEBRAIC : NULL, NULL);
      areas[k] = agn_region_area(region, AGN_NONE, 12, NULL, NULL);
      holes[k] = agn_region_num_holes(region, AGN_NONE) + 100 * agn_region_num_components(region);
      agn_region_free(region);
    }
    CU_ASSERT(holes[0] == holes[1] && agree(areas[0], areas[1]))
    agn_free(areas[0]);
    agn_free(areas[1]);
    agn_scene_free(scene);
    agn_free(text);
  }
}

/* All is drawn inside a square, or inside a quartic whose area is 4 Gamma(5/4)^2 / Gamma(3/2) 100^2. */
static void bounded_faces_add_up_to_their_union(void) {
  for (int round = 0; round < test_rounds(12); round++) {
    char *paths = drawing(3000 + round, "", "");
    agn_text text = {0};
    agn_text_printf(&text, "%s%s", paths, round % 4 ? "path(\"M-99-99H99V99H-99Z\")" : "x^4 + y^4 = 100^4");
    agn_map *map = map_of(text.at, (agn_options){0});
    agn_areas *areas = agn_map_areas(map, 13, NULL, NULL);
    double sum = 0, expected = round % 4 ? 198 * 198 : 37081.493546027438;
    for (size_t face = 0; face < agn_map_num_faces(map); face++) {
      CU_ASSERT_EQUAL(agn_areas_at(areas, face) != NULL, agn_face_is_bounded(map, face))
      sum += agn_areas_at(areas, face) ? strtod(agn_areas_at(areas, face), NULL) : 0;
    }
    CU_ASSERT(fabs(sum - expected) < 1e-12 * expected)
    CU_ASSERT(fabs(strtod(agn_areas_total(areas), NULL) - expected) < 1e-12 * expected)
    agn_areas_free(areas);
    agn_map_free(map);
    agn_free(text.at);
    agn_free(paths);
  }
}

TEST_MAIN(TEST(both_engines_give_one_map), TEST(motions_and_scales_change_nothing),
          TEST(its_own_frame_may_be_degenerate), TEST(insertion_finds_overlaps_with_earlier_items),
          TEST(both_engines_give_one_region), TEST(bounded_faces_add_up_to_their_union))

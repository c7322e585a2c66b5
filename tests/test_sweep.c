/* The sweep along an agenda against the sweep by the queue alone, and circles at the ends of the doubles'
 * range. */
#include "base/radix.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <math.h>

static const agn_options WITHOUT_AGENDA = {.switched_off = 1U << AGN_PAIR_CACHE};

static void keys_are_sorted_stably(void) {
  uint64_t random = 1;
  for (size_t count = 0; count < 9000; count = 3 * count + 1)
    for (int bits = 2; bits <= 64; bits *= 2) {
      agn_keyed *at = AGN_NEW(agn_keyed, count);
      for (uint32_t i = 0; i < count; i++) {
        uint64_t key = agn_random(&random) >> (64 - bits);
        at[i] = (agn_keyed){key >> agn_random(&random) % (uint64_t)bits, i};
      }
      agn_sort_keyed(at, count);
      bool sorted = true;
      for (size_t i = 1; i < count; i++)
        sorted &= at[i - 1].key < at[i].key || (at[i - 1].key == at[i].key && at[i - 1].id < at[i].id);
      CU_ASSERT(sorted);
      agn_free(at);
    }
  CU_ASSERT(agn_key_of(-INFINITY) < agn_key_of(-1) && agn_key_of(-0.0) == agn_key_of(0) &&
            agn_key_of(0) < agn_key_of(5e-324));
}

/* Circles, and some arcs and segments, with coordinates up to `size`. Each number is a multiple of `unit`,
 * and the scene is moved by `offset`. A mirrored scene has each item twice, so its crossings come in pairs
 * above each other. */
static char *circles_text(uint64_t random, int items, int size, bool mirrored, const char *unit,
                          const char *offset) {
  agn_text text = {0};
  for (int i = 0; i < items; i++) {
    int x = (int)agn_random_between(&random, 0, size), y = (int)agn_random_between(&random, -size, size) / 2;
    int r = (int)agn_random_between(&random, 1, size / 2);
    for (int sign = 1; sign >= (mirrored ? -1 : 1); sign -= 2) {
      int points = i % 7 == 5 ? 2 : i % 7 == 6 ? 3 : 1;
      agn_text_put(&text, (const char *[]){"circle(", "segment(", "arc("}[points - 1]);
      for (int k = 0; k < points; k++)
        agn_text_printf(&text, "%s%d*%s + %s, %d*%s - %s", k ? ", " : "", x + k * r, unit, offset,
                        sign * (y + k % 2 * r + k), unit, offset);
      if (points == 1)
        agn_text_printf(&text, ", %d*%s", r, unit);
      agn_text_put(&text, ")\n");
    }
  }
  return text.at;
}

static bool same_numbers(const agn_map *a, const agn_map *b) {
  bool same = agn_map_num_edges(a) == agn_map_num_edges(b) && topology_hash(a) == topology_hash(b);
  for (size_t e = 0; same && e < agn_map_num_edges(a); e++)
    same = agn_edge_source(a, e) == agn_edge_source(b, e) && agn_edge_left(a, e) == agn_edge_left(b, e);
  return same;
}

static void an_agenda_changes_no_map(void) {
  for (int round = 0; round < test_rounds(6); round++) {
    char *text = circles_text((uint64_t)round, round % 2 ? 90 : 180, (int[]){100000, 2000, 150}[round % 3],
                              round % 2, "1", "0");
    agn_map *plain = map_of(text, WITHOUT_AGENDA),
            *strict = map_of(text, (agn_options){.released_frames = true});
    agn_map *alone = map_of(text, (agn_options){.threads = 1}),
            *helped = map_of(text, (agn_options){.threads = 3});
    CU_ASSERT(agn_map_num_vertices(plain) > 5000);
    CU_ASSERT(same_numbers(plain, strict));
    CU_ASSERT_EQUAL(topology_hash(plain), topology_hash(alone));
    assert_same_bytes(alone, helped);
    agn_map_free(plain);
    agn_map_free(strict);
    agn_map_free(alone);
    agn_map_free(helped);
    agn_free(text);
  }
}

static void crossings_above_each_other_need_no_order(void) {
  agn_text text = {0};
  uint64_t random = 3;
  for (int i = 0; i < 70; i++)
    agn_text_printf(&text, "%d*y^2 = (x - %d)*(x^2 - %d)\n", 1 + i, (int)(agn_random(&random) % 41) - 20,
                    i * i % 97);
  agn_map *strict = map_of(text.at, (agn_options){.released_frames = true}),
          *map = map_of(text.at, (agn_options){0});
  CU_ASSERT(agn_map_num_vertices(map) > 4096);
  CU_ASSERT_EQUAL(topology_hash(strict), topology_hash(map));
  agn_map_free(strict);
  agn_map_free(map);
  agn_free(text.at);
}

static double exact_comparisons(const agn_map *map) {
  size_t i = 0;
  while (strcmp(agn_map_stat_name(map, i), "exact comparisons") != 0)
    i++;
  return agn_map_stat_value(map, i);
}

static void circles_are_the_same_anywhere_and_at_any_size(void) {
  static const char *const moves[][2] = {
      {"1", "10^30"}, {"1e-200", "1/3"}, {"1e200", "0"}, {"2^1000", "2^1023"}, {"1e-320", "0"}};
  char *text = circles_text(1, 30, 10000, false, "1", "0");
  agn_map *near = map_of(text, (agn_options){0});
  for (size_t i = 0; i < sizeof moves / sizeof *moves; i++) {
    char *moved = circles_text(1, 30, 10000, false, moves[i][0], moves[i][1]);
    agn_map *far = map_of(moved, (agn_options){0});
    CU_ASSERT(same_numbers(near, far));
    CU_ASSERT(exact_comparisons(far) < (double)agn_map_num_vertices(far));
    agn_map_free(far);
    agn_free(moved);
  }
  agn_map_free(near);
  agn_free(text);
}

/* Scenes of a few items keep the user's origin and unit, so here doubles overflow and underflow. */
static void overflow_loses_no_vertex(void) {
  agn_map *map = map_of("circle(0, 2^971 - 2^1024, 1)\n"
                        "132938988996207040x + 99003544638325884(y + 2^1024 - 2^971) = 165754265846422916",
                        (agn_options){0});
  CU_ASSERT(agn_map_num_vertices(map) == 1 && agn_map_num_edges(map) == 3);
  agn_map_free(map);
  static const char *const moves[][2] = {{"1", "(2^1024 - 2^971)"},
                                         {"2^970", "(2^1024 - 2^974)"},
                                         {"2^510", "0"},
                                         {"2^254", "2^1023"},
                                         {"2^1021", "0"},
                                         {"1/2^270", "0"},
                                         {"1/2^538", "0"},
                                         {"1/2^1074", "0"}};
  for (int round = 0; round < test_rounds(64); round++) {
    char *text = circles_text((uint64_t)round, 7, 8, false, "1", "0");
    char *moved = circles_text((uint64_t)round, 7, 8, false, moves[round % 8][0], moves[round % 8][1]);
    agn_map *near = map_of(text, (agn_options){0}),
            *far = map_of(moved, (agn_options){.incremental = round % 3 == 2});
    CU_ASSERT_EQUAL(topology_hash(near), topology_hash(far));
    agn_map_free(near);
    agn_map_free(far);
    agn_free(text);
    agn_free(moved);
  }
}

TEST_MAIN(TEST(keys_are_sorted_stably), TEST(an_agenda_changes_no_map),
          TEST(crossings_above_each_other_need_no_order), TEST(circles_are_the_same_anywhere_and_at_any_size),
          TEST(overflow_loses_no_vertex))

/* Small scenes of mixed kinds, degenerate by accident, give one map by every way to it.
 * AGNESI_TEST_SCALE=1000 makes them 100,000. */
#include "agnesi/locate.h"
#include "agnesi/sample.h"
#include "agnesi/write.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <stdio.h>

/* Each keeps the orientation. */
static const char *const IMAGES[] = {"1, 0, 0, 1, 1000000, -3000000", "1, 1, 1, 1.000001, 0, 0",
                                     "1e-9, 0, 0, 1e9, 1e20, 1/3", "3, 1000, -1e-5, 0, -1e7, 1e12"};

static char *random_scene(uint64_t seed, const char *image) {
  agn_text text = {0};
  uint64_t random = agn_mix(seed);
  for (uint64_t items = 4 + seed % 5; items > 0; items--) {
    agn_text_put(&text, image ? "transform(" : "");
    put_any_item(&text, &random, seed % 8 ? 3 : 4);
    agn_text_printf(&text, image ? ", %s)\n" : "\n", image);
  }
  return text.at;
}

static void assert_same_topology(const agn_map *expected, char *text) {
  agn_map *map = map_of(text, (agn_options){.threads = 1});
  if (topology_hash(map) != topology_hash(expected))
    printf("\n%s", text);
  CU_ASSERT_EQUAL(topology_hash(map), topology_hash(expected));
  agn_map_free(map);
  agn_free(text);
}

static void every_way_gives_one_map(void) {
  for (uint64_t seed = 0; seed < (uint64_t)test_rounds(100); seed++) {
    char *text = random_scene(seed, NULL);
    agn_map *map = map_of(text, (agn_options){.threads = 1, .method = AGN_METHOD_GENERAL, .seed = seed});
    assert_same_map(map, text, (agn_options){.threads = 1, .keeps_verticals = seed % 2});
    assert_same_map(
        map, text,
        (agn_options){.threads = 1, .incremental = true, .keeps_verticals = seed % 3, .seed = seed});
    assert_same_topology(map, random_scene(seed, IMAGES[seed % 4]));
    agn_map_free(map);
    agn_free(text);
  }
}

static bool count_bytes(void *total, const char *bytes, size_t length) {
  (void)bytes;
  *(size_t *)total += length;
  return true;
}

static void assert_faces_are_found(const agn_map *map) {
  agn_sampler *sampler = agn_sampler_new(map);
  for (size_t face = 0; face < agn_map_num_faces(map); face++) {
    const char *x, *y;
    agn_cell cell;
    agn_sampler_point(sampler, face, &x, &y);
    CU_ASSERT(agn_map_locate(map, x, y, &cell, NULL) == AGN_OK && cell.kind == AGN_FACE &&
              cell.index == face);
  }
  agn_sampler_free(sampler);
}

/* A point of the grid lies on what it lies on in a sheared frame. */
static void assert_same_places(const agn_map *upright, const agn_map *sheared) {
  static const char *const grid[] = {"-1", "0", "1/2", "1", "2"};
  for (int i = 0; i < 25; i++) {
    agn_cell a = {0}, b = {0};
    CU_ASSERT_FATAL(agn_map_locate(upright, grid[i / 5], grid[i % 5], &a, NULL) == AGN_OK &&
                    agn_map_locate(sheared, grid[i / 5], grid[i % 5], &b, NULL) == AGN_OK);
    CU_ASSERT_EQUAL_FATAL(a.kind, b.kind);
    CU_ASSERT(a.kind != AGN_FACE ||
              agn_face_is_bounded(upright, a.index) == agn_face_is_bounded(sheared, b.index));
  }
}

static void maps_with_verticals_answer_and_draw(void) {
  for (uint64_t seed = 0; seed < (uint64_t)test_rounds(20); seed++) {
    char *text = random_scene(5 * seed, NULL);
    agn_map *upright = map_of(text, (agn_options){.keeps_verticals = true}),
            *sheared = map_of(text, (agn_options){.first_shear = 1});
    size_t bytes = 0;
    assert_faces_are_found(upright);
    assert_same_places(upright, sheared);
    CU_ASSERT(agn_map_write_svg(upright, NULL, (agn_sink){count_bytes, &bytes}, NULL) == AGN_OK && bytes);
    agn_map_free(upright);
    agn_map_free(sheared);
    agn_free(text);
  }
}

/* Too few curves are left where they are, so these are many. Those of two groups have origins of their own.
 */
static void crowds_keep_their_topology_anywhere(void) {
  for (uint64_t round = 0; round < (uint64_t)test_rounds(4); round++) {
    agn_text plain = {0}, moved = {0};
    for (int i = 0; i < 16; i++) {
      agn_text item = {0};
      uint64_t random = agn_mix(16 * round + (uint64_t)i);
      put_sparse_curve(&item, &random, 3);
      agn_text_printf(&plain, "translate(%s, %d, 0)\n", item.at, round % 2 && i % 2 ? 1000000 : 0);
      agn_text_printf(&moved, "transform(translate(%s, %d, 0), %s)\n", item.at,
                      round % 2 && i % 2 ? 1000000 : 0, IMAGES[round / 2 % 4]);
      agn_free(item.at);
    }
    agn_map *map = map_of(plain.at, (agn_options){.method = AGN_METHOD_GENERAL});
    assert_same_map(map, plain.at, (agn_options){0});
    assert_same_topology(map, moved.at);
    agn_map_free(map);
    agn_free(plain.at);
  }
}

TEST_MAIN(TEST(every_way_gives_one_map), TEST(maps_with_verticals_answer_and_draw),
          TEST(crowds_keep_their_topology_anywhere))

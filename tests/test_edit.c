/* Removal, overlay, and the numbering of saved maps. */
#include "agnesi/edit.h"
#include "agnesi/locate.h"
#include "agnesi/sample.h"
#include "agnesi/store.h"
#include "base/io/writer.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

/* Small circles, points and segments, many of which lie apart or inside others. */
static char *islands_text(uint64_t random, int items) {
  agn_text text = {0};
  for (int i = 0; i < items; i++) {
    int x = (int)agn_random_between(&random, 0, 40), y = (int)agn_random_between(&random, 0, 40);
    int size = (int)agn_random_between(&random, 1, i % 8 ? 2 : 16);
    if (i % 5 == 3)
      agn_text_printf(&text, "point(%d, %d)\n", x, y);
    else if (i % 5 == 4)
      agn_text_printf(&text, "segment(%d, %d, %d, %d)\n", x, y, x + size, y + i % 3 - 1);
    else
      agn_text_printf(&text, "circle(%d, %d, %d)\n", x, y, size);
  }
  return text.at;
}

static char *some_text(int round, uint64_t salt) {
  uint64_t seed = 1000 * salt + (uint64_t)round;
  return round % 3 == 2 ? islands_text(seed, 40) : scene_text(seed, 2 + round % 4);
}

static void inserting_and_removing_gives_the_first_map(void) {
  for (int round = 0; round < test_rounds(18); round++) {
    char *text = some_text(round, 1), *more = some_text(round, 2);
    agn_options options = {.projective = round % 6 == 1};
    agn_map *first = map_of(text, options), *map = map_of(text, options);
    agn_scene *items = scene_of(more);
    size_t kept = agn_scene_num_items(agn_map_scene(map)), added[40];
    for (size_t i = 0; i < agn_scene_num_items(items); i++)
      added[i] = kept + i;
    for (int twice = 0; twice < 2; twice++) {
      CU_ASSERT_EQUAL(agn_map_insert(map, items, NULL), AGN_OK);
      CU_ASSERT_EQUAL(agn_map_validate(map, NULL), AGN_OK);
      CU_ASSERT_EQUAL(agn_map_remove(map, added, agn_scene_num_items(items), NULL), AGN_OK);
      CU_ASSERT_EQUAL(agn_map_validate(map, NULL), AGN_OK);
      CU_ASSERT(agn_map_num_vertices(map) == agn_map_num_vertices(first) &&
                agn_map_num_edges(map) == agn_map_num_edges(first) &&
                agn_map_num_faces(map) == agn_map_num_faces(first));
      CU_ASSERT(options.projective || same_map(first, map));
    }
    agn_map_free(first);
    agn_map_free(map);
    agn_scene_free(items);
    agn_free(text);
    agn_free(more);
  }
}

static void assert_is_map_of_its_scene(const agn_map *map) {
  agn_text text = {0};
  agn_text_put(&text, "");
  agn_scene_write(agn_map_scene(map), agn_text_sink(&text), NULL);
  CU_ASSERT_EQUAL_FATAL(agn_map_validate(map, NULL), AGN_OK);
  assert_same_map(map, text.at, (agn_options){0});
  agn_free(text.at);
}

static void a_map_taken_apart_is_that_of_what_is_left(void) {
  for (int round = 0; round < test_rounds(15); round++) {
    char *text = some_text(round, 3);
    uint64_t random = (uint64_t)round;
    agn_map *map = map_of(text, (agn_options){.incremental = round % 2});
    agn_scene *all = scene_of(text);
    size_t beyond = agn_scene_num_items(all);
    CU_ASSERT_EQUAL(agn_map_remove(map, &beyond, 1, NULL), AGN_BAD_INPUT);
    for (size_t left; (left = agn_scene_num_items(agn_map_scene(map)));) {
      size_t items[8], count = 1 + left / 6;
      for (size_t i = 0; i < count; i++)
        items[i] = agn_random(&random) % left;
      CU_ASSERT_EQUAL(agn_map_remove(map, items, count, NULL), AGN_OK);
      assert_is_map_of_its_scene(map);
    }
    CU_ASSERT_EQUAL(agn_map_insert(map, all, NULL), AGN_OK);
    assert_is_map_of_its_scene(map);
    agn_map_free(map);
    agn_scene_free(all);
    agn_free(text);
  }
}

static void many_islands_go_in_one_by_one(void) {
  for (int round = 0; round < test_rounds(4); round++) {
    char *text = islands_text((uint64_t)round, 150);
    agn_scene *all = scene_of(text);
    agn_map *map = map_of("", (agn_options){0});
    for (size_t i = 0; i < agn_scene_num_items(all); i++) {
      agn_scene *one = scene_of(agn_scene_item_text(all, i));
      CU_ASSERT_EQUAL(agn_map_insert(map, one, NULL), AGN_OK);
      agn_scene_free(one);
    }
    assert_is_map_of_its_scene(map);
    agn_map_free(map);
    agn_scene_free(all);
    agn_free(text);
  }
}

static void each_face_of_an_overlay_lies_in_the_two_that_it_names(void) {
  for (int round = 0; round < test_rounds(15); round++) {
    char *texts[2] = {some_text(round, 4), some_text(round + round % 2, round % 5 ? 5 : 4)};
    bool projective = round % 6 == 1;
    agn_map *maps[2] = {map_of(texts[0], (agn_options){.first_shear = 1, .projective = projective}),
                        map_of(texts[1], (agn_options){.incremental = true, .projective = projective})};
    agn_map *overlay = agn_overlay(maps[0], maps[1], NULL, NULL);
    CU_ASSERT_FATAL(overlay && agn_map_is_overlay(overlay));
    agn_text both = {0};
    agn_text_printf(&both, "%s%s", texts[0], texts[1]);
    if (!projective)
      assert_same_map(overlay, both.at, (agn_options){.seed = 3});
    agn_sampler *sampler = agn_sampler_new(overlay);
    for (size_t i = 0; i < 2 * agn_map_num_faces(overlay); i++) {
      const char *x, *y;
      agn_cell cell = {AGN_EDGE, 0};
      agn_sampler_point(sampler, i / 2, &x, &y);
      agn_map_locate(maps[i % 2], x, y, &cell, NULL);
      CU_ASSERT(cell.kind == AGN_FACE && cell.index == agn_face_source(overlay, i / 2, i % 2));
    }
    agn_sampler_free(sampler);
    agn_map_remove(overlay, &(size_t){0}, 1, NULL);
    CU_ASSERT(!agn_map_is_overlay(overlay) && agn_face_source(overlay, 0, 0) == AGN_NONE);
    agn_map_free(overlay);
    agn_free(both.at);
    for (int i = 0; i < 2; i++) {
      agn_map_free(maps[i]);
      agn_free(texts[i]);
    }
  }
}

static agn_text saved_text(const agn_map *map) {
  agn_text saved = {0};
  CU_ASSERT_EQUAL(agn_map_save(map, agn_text_sink(&saved), NULL), AGN_OK);
  return saved;
}

static void assert_same_numbers(const agn_map *a, const agn_map *b) {
  CU_ASSERT_FATAL(agn_map_num_vertices(a) == agn_map_num_vertices(b) &&
                  agn_map_num_edges(a) == agn_map_num_edges(b) &&
                  agn_map_num_faces(a) == agn_map_num_faces(b));
  for (size_t v = 0; v < agn_map_num_vertices(a); v++) {
    agn_box p = agn_vertex_box(a, v), q = agn_vertex_box(b, v);
    CU_ASSERT(p.x.lo <= q.x.hi && q.x.lo <= p.x.hi && p.y.lo <= q.y.hi && q.y.lo <= p.y.hi);
  }
  for (size_t e = 0; e < agn_map_num_edges(a); e++)
    CU_ASSERT(agn_edge_source(a, e) == agn_edge_source(b, e) && agn_edge_left(a, e) == agn_edge_left(b, e) &&
              agn_half_edge_next(a, 2 * e) == agn_half_edge_next(b, 2 * e));
  agn_sampler *sampler = agn_sampler_new(a);
  for (size_t f = 0; f < agn_map_num_faces(a); f++) {
    const char *x, *y;
    agn_cell cell = {AGN_EDGE, 0};
    agn_sampler_point(sampler, f, &x, &y);
    agn_map_locate(b, x, y, &cell, NULL);
    CU_ASSERT(cell.kind == AGN_FACE && cell.index == f &&
              agn_face_source(a, f, 1) == agn_face_source(b, f, 1));
  }
  agn_sampler_free(sampler);
}

/* Another first shear stands for a later release that chooses its frames differently. */
static void a_saved_map_keeps_its_numbers_in_any_frame(void) {
  for (int round = 0; round < test_rounds(18); round++) {
    char *text = some_text(round, 6);
    agn_options options = {.seed = (uint64_t)round, .incremental = round % 2, .projective = round % 6 == 1};
    agn_map *map = map_of(text, options), *other = map_of("x^2 + y^2 = 2\nx^2 + y^2 = 1\nx*y = 0", options);
    agn_map *overlay = agn_overlay(map, other, &options, NULL), *original = round % 4 ? map : overlay;
    agn_map_remove(map, &(size_t){0}, round % 3 == 0, NULL);
    agn_text saved = saved_text(original);
    strstr(saved.at, "first-shear 0")[strlen("first-shear ")] = '2';
    agn_map *loaded = agn_map_load(saved.at, saved.count, NULL, NULL, NULL);
    CU_ASSERT_PTR_NOT_NULL_FATAL(loaded);
    CU_ASSERT_EQUAL(agn_map_validate(loaded, NULL), AGN_OK);
    assert_same_numbers(original, loaded);
    agn_map_free(map);
    agn_map_free(other);
    agn_map_free(overlay);
    agn_map_free(loaded);
    agn_free(saved.at);
    agn_free(text);
  }
}

/* A changed file is refused, or else holds a valid map. */
static void a_changed_digit_does_no_harm(void) {
  agn_map *map =
      map_of("circle(0, 0, 2)\ncircle(9, 0, 1)\nsegment(0, 0, 3, 1)\npoint(5, 5)", (agn_options){0});
  agn_text saved = saved_text(map);
  size_t refused = 0;
  for (char *at = strstr(saved.at, "witness"); *at; at++) {
    char digit = *at;
    for (*at = '0'; digit >= '0' && digit <= '9' && *at <= '9'; ++*at) {
      agn_map *loaded = agn_map_load(saved.at, saved.count, NULL, NULL, NULL);
      CU_ASSERT(!loaded || (agn_map_validate(loaded, NULL) == AGN_OK && same_map(map, loaded)));
      refused += !loaded;
      agn_map_free(loaded);
    }
    *at = digit;
  }
  CU_ASSERT(refused > 300);
  agn_map_free(map);
  agn_free(saved.at);
}

TEST_MAIN(TEST(inserting_and_removing_gives_the_first_map), TEST(a_map_taken_apart_is_that_of_what_is_left),
          TEST(many_islands_go_in_one_by_one), TEST(each_face_of_an_overlay_lies_in_the_two_that_it_names),
          TEST(a_saved_map_keeps_its_numbers_in_any_frame), TEST(a_changed_digit_does_no_harm))

/* Point location and saved maps. */
#include "agnesi/locate.h"
#include "agnesi/store.h"
#include "base/io/writer.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

enum { ITEMS = 6, SIDE = 9, POINTS = SIDE * SIDE };

/* Point k of a grid of halves around the origin. */
static agn_cell locate(const agn_map *map, int k) {
  char x[16], y[16];
  agn_cell cell = {AGN_FACE, AGN_NONE};
  snprintf(x, sizeof x, "%d/2", k % SIDE - SIDE / 2);
  snprintf(y, sizeof y, "%d/2", k / SIDE - SIDE / 2);
  agn_map_locate(map, x, y, &cell, NULL);
  return cell;
}

/* The vertex that the point item ITEMS + k became. */
static size_t vertex_of_point(const agn_map *map, int k, size_t *items, size_t *count) {
  for (size_t v = 0; v < agn_map_num_vertices(map); v++)
    if ((*count = agn_vertex_items(map, v, items, ITEMS + 1)) && items[*count - 1] == ITEMS + (size_t)k)
      return v;
  return AGN_NONE;
}

/* The oracle is the sweep, given the same points as items. */
static void compare_with_sweep(const agn_map *map, const agn_map *dotted) {
  size_t face_of[POINTS];
  for (int k = 0; k < POINTS; k++) {
    size_t expected[ITEMS + 1], found[ITEMS + 1], count = 0,
                                                  vertex = vertex_of_point(dotted, k, expected, &count);
    agn_cell cell = locate(map, k);
    CU_ASSERT_FATAL(vertex != AGN_NONE && (cell.kind == AGN_FACE) == (count == 1));
    face_of[k] = cell.kind == AGN_FACE ? agn_vertex_face(dotted, vertex) : AGN_NONE;
    if (cell.kind == AGN_FACE) {
      for (int j = 0; j < k; j++)
        CU_ASSERT(face_of[j] == AGN_NONE ||
                  (face_of[j] == face_of[k]) == (locate(map, j).index == cell.index));
      continue;
    }
    CU_ASSERT_EQUAL(
        (cell.kind == AGN_EDGE ? agn_edge_items : agn_vertex_items)(map, cell.index, found, ITEMS),
        count - 1);
    CU_ASSERT(!memcmp(found, expected, (count - 1) * sizeof *found));
    CU_ASSERT_EQUAL(agn_vertex_degree(dotted, vertex),
                    cell.kind == AGN_EDGE ? 2 : agn_vertex_degree(map, cell.index));
  }
}

static void location_agrees_with_the_sweep(void) {
  for (int round = 0; round < test_rounds(16); round++) {
    agn_text dots = {0};
    char *text = scene_text((uint64_t)round, ITEMS);
    agn_text_put(&dots, text);
    for (int k = 0; k < POINTS; k++)
      agn_text_printf(&dots, "point(%d/2, %d/2)\n", k % SIDE - SIDE / 2, k / SIDE - SIDE / 2);
    agn_map *map = map_of(text, (agn_options){.incremental = round % 2}),
            *dotted = map_of(dots.at, (agn_options){0});
    compare_with_sweep(map, dotted);
    agn_map_free(map);
    agn_map_free(dotted);
    agn_free(text);
    agn_free(dots.at);
  }
}

static void a_saved_map_loads_with_its_numbers(void) {
  for (int round = 0; round < test_rounds(12); round++) {
    char *text = scene_text((uint64_t)round + 50, 4), *more = scene_text((uint64_t)round + 99, 2);
    agn_map *map =
        map_of(text, (agn_options){.seed = (uint64_t)round, .method = round % 3, .incremental = round % 2});
    agn_scene *items = scene_of(more);
    agn_text saved = {0};
    CU_ASSERT_EQUAL(agn_map_insert(map, items, NULL), AGN_OK);
    CU_ASSERT_EQUAL(agn_map_save(map, agn_text_sink(&saved), NULL), AGN_OK);
    agn_map *loaded = agn_map_load(saved.at, saved.count, NULL, NULL, NULL);
    CU_ASSERT_PTR_NOT_NULL_FATAL(loaded);
    assert_same_bytes(map, loaded);
    CU_ASSERT_PTR_NULL(agn_map_load(saved.at, saved.count * (size_t)(round % 12) / 12, NULL, NULL, NULL));
    agn_map_free(map);
    agn_map_free(loaded);
    agn_scene_free(items);
    agn_free(saved.at);
    agn_free(text);
    agn_free(more);
  }
}

TEST_MAIN(TEST(location_agrees_with_the_sweep), TEST(a_saved_map_loads_with_its_numbers))

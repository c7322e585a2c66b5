/* The validator must notice damage. */
#include "arrange/map.h"
#include "tests/support/maps.h"
#include "tests/support/suite.h"

#include <string.h>

/* Crossings, unbounded edges, a hole, a dangling edge and an isolated point. */
static const char SCENE[] =
    "y^2 = x^3 - x\ncircle(0, 0, 1)\ncircle(9, 0, 1)\npoint(5, 0)\nsegment(0, 0, 0.1, 3)";

static void assert_fault(const agn_map *map, const char *words) {
  agn_error *error = agn_error_new();
  CU_ASSERT_EQUAL(agn_map_validate(map, error), AGN_FAILED);
  CU_ASSERT_PTR_NOT_NULL(strstr(agn_error_message(error), words));
  agn_error_free(error);
}

/* Tries every other value below `end`, and one that is out of range. */
static void assert_forced(const agn_map *map, uint32_t *field, size_t end) {
  uint32_t right = *field;
  for (*field = 0; *field <= end; ++*field)
    if (*field != right)
      assert_fault(map, "the map is not valid");
  *field = right;
}

static void every_wrong_link_is_found(void) {
  agn_map *map = map_of(SCENE, (agn_options){0});
  const agn_subdivision *s = agn_map_subdivision(map);
  for (agn_piece *piece = s->pieces.at; piece < s->pieces.at + s->pieces.count; piece++)
    for (int side = 0; side < 2; side++) {
      assert_forced(map, piece->origin + side, s->vertices.count);
      assert_forced(map, piece->face + side, s->faces.count);
      assert_forced(map, piece->next + side, 2 * s->pieces.count);
    }
  CU_ASSERT_EQUAL(agn_map_validate(map, NULL), AGN_OK);
  agn_map_free(map);
}

static void assert_named(const agn_map *map, uint32_t *field, uint32_t wrong, const char *words) {
  uint32_t right = *field;
  *field = wrong;
  assert_fault(map, words);
  *field = right;
}

static void damage_to_faces_and_vertices_is_named(void) {
  agn_map *map = map_of(SCENE, (agn_options){0});
  const agn_subdivision *s = agn_map_subdivision(map);
  size_t isolated = 0, with_islands = 0;
  for (size_t f = 0; f < s->faces.count; f++) {
    agn_face *face = s->faces.at + f;
    face->bounded ^= true;
    assert_fault(map, "wrong about being bounded");
    face->bounded ^= true;
    assert_named(map, &face->outer, s->faces.at[(f + 1) % s->faces.count].outer, "not its own");
    if (face->islands != AGN_NIL) {
      with_islands++;
      assert_named(map, &face->islands, AGN_NIL, "listed by no face");
      assert_named(map, &face->islands, (uint32_t)s->islands.count, "does not exist");
      assert_named(map, &s->islands.at[face->islands].next, face->islands, "the map is not valid");
    }
  }
  for (agn_vertex *v = s->vertices.at; v < s->vertices.at + s->vertices.count; v++) {
    if (v->half != AGN_NIL) {
      assert_named(map, &v->half, v->half ^ 1, "does not leave it");
      continue;
    }
    isolated++;
    assert_named(map, &v->marks, 0, "belongs to no item");
    assert_named(map, &v->face, v->face + 1, "isolated vertex that is not its own");
  }
  assert_named(map, &s->covers.at[s->pieces.at[AGN_FIRST_PIECE].cover].items, 0, "belongs to no item");
  CU_ASSERT(isolated == 1 && with_islands && agn_map_validate(map, NULL) == AGN_OK);
  agn_map_free(map);
}

TEST_MAIN(TEST(every_wrong_link_is_found), TEST(damage_to_faces_and_vertices_is_named))

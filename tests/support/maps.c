#include "tests/support/maps.h"

#include "agnesi/read.h"
#include "agnesi/write.h"
#include "base/io/writer.h"
#include "base/random.h"
#include "number/bounded/range.h"

#include <CUnit/CUnit.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ITEMS = 256, ROUNDS = 6 };

/* No test can go on without its scene or its map. */
static void require(bool succeeded, const char *text, const agn_error *error) {
  if (succeeded)
    return;
  fprintf(stderr, "%s\n%s\n", text, agn_error_message(error));
  exit(EXIT_FAILURE);
}

agn_scene *scene_of(const char *text) {
  agn_error *error = agn_error_new();
  agn_scene *scene = agn_scene_new();
  require(agn_scene_read(scene, text, strlen(text), NULL, NULL, error) == AGN_OK, text, error);
  agn_error_free(error);
  return scene;
}

agn_map *map_of(const char *text, agn_options options) {
  agn_error *error = agn_error_new();
  agn_scene *scene = scene_of(text);
  agn_map *map = agn_arrange(scene, &options, error);
  require(map && agn_map_validate(map, error) == AGN_OK, text, error);
  agn_scene_free(scene);
  agn_error_free(error);
  return map;
}

static uint64_t hash_items(const agn_map *map, size_t index,
                           size_t (*list)(const agn_map *, size_t, size_t *, size_t)) {
  size_t items[MOST_ITEMS], count = index == AGN_NONE ? 0 : list(map, index, items, MOST_ITEMS);
  uint64_t hash = count;
  for (size_t i = 0; count <= MOST_ITEMS && i < count; i++)
    hash = agn_mix(hash + items[i] + 1);
  return hash;
}

static size_t face_of(const agn_map *map, size_t half) {
  return half % 2 ? agn_edge_right(map, half / 2) : agn_edge_left(map, half / 2);
}

static void colour_faces(uint64_t *faces, const agn_map *map, const uint64_t *halves) {
  for (size_t f = 0; f < agn_map_num_faces(map); f++)
    faces[f] = agn_face_is_bounded(map, f);
  for (size_t v = 0; v < agn_map_num_vertices(map); v++)
    if (agn_vertex_face(map, v) != AGN_NONE)
      faces[agn_vertex_face(map, v)] += hash_items(map, v, agn_vertex_items);
  for (size_t h = 0; h < 2 * agn_map_num_edges(map); h++)
    faces[face_of(map, h)] += agn_mix(halves[h]);
}

/* Colour refinement on the half-edges. */
uint64_t topology_hash(const agn_map *map) {
  size_t count = 2 * agn_map_num_edges(map);
  uint64_t *now = AGN_NEW(uint64_t, count), *next = AGN_NEW(uint64_t, count);
  uint64_t *faces = AGN_NEW(uint64_t, agn_map_num_faces(map)), hash = agn_map_num_vertices(map);
  for (size_t h = 0; h < count; h++) {
    size_t origin = h % 2 ? agn_edge_target(map, h / 2) : agn_edge_source(map, h / 2);
    now[h] = agn_mix(hash_items(map, h / 2, agn_edge_items)) + hash_items(map, origin, agn_vertex_items) +
             agn_edge_is_closed(map, h / 2);
  }
  for (int round = 0; round < ROUNDS; round++) {
    colour_faces(faces, map, now);
    for (size_t h = 0; h < count; h++)
      next[h] = agn_mix(agn_mix(agn_mix(now[h]) + now[h ^ 1]) + now[agn_half_edge_next(map, h)]) +
                faces[face_of(map, h)];
    memcpy(now, next, count * sizeof *now);
  }
  for (size_t f = 0; f < agn_map_num_faces(map); f++)
    hash += agn_mix(faces[f] + 1);
  agn_free(now);
  agn_free(next);
  agn_free(faces);
  return hash;
}

bool same_map(const agn_map *a, const agn_map *b) {
  size_t count = agn_map_num_vertices(a);
  bool same = count == agn_map_num_vertices(b) && topology_hash(a) == topology_hash(b);
  agn_box *boxes = AGN_NEW(agn_box, count);
  for (size_t w = 0; same && w < count; w++)
    boxes[w] = agn_vertex_box(b, w);
  for (size_t v = 0; same && v < count; v++) {
    agn_box box = agn_vertex_box(a, v);
    same = false;
    for (size_t w = 0; !same && w < count; w++)
      same = !agn_range_order(box.x, boxes[w].x) && !agn_range_order(box.y, boxes[w].y) &&
             hash_items(a, v, agn_vertex_items) == hash_items(b, w, agn_vertex_items);
  }
  agn_free(boxes);
  return same;
}

void assert_same_map(const agn_map *expected, const char *text, agn_options options) {
  agn_map *map = map_of(text, options);
  bool same = same_map(expected, map);
  if (!same)
    fprintf(stderr, "\nmethod %d, incremental %d, shear %u:\n%s\n", options.method, options.incremental,
            options.first_shear, text);
  CU_ASSERT(same);
  agn_map_free(map);
}

size_t count_vertices_of_degree(const agn_map *map, size_t degree) {
  size_t count = 0;
  for (size_t v = 0; v < agn_map_num_vertices(map); v++)
    count += agn_vertex_degree(map, v) == degree;
  return count;
}

size_t count_unbounded_faces(const agn_map *map) {
  size_t count = 0;
  for (size_t f = 0; f < agn_map_num_faces(map); f++)
    count += !agn_face_is_bounded(map, f);
  return count;
}

static char *json_of(const agn_map *map) {
  agn_text text = {0};
  agn_map_write_json(map, NULL, agn_text_sink(&text), NULL);
  return text.at;
}

void assert_same_bytes(const agn_map *a, const agn_map *b) {
  char *first = json_of(a), *second = json_of(b);
  CU_ASSERT_STRING_EQUAL(first, second);
  agn_free(first);
  agn_free(second);
}

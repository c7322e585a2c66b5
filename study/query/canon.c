#include "study/query/canon.h"

#include "base/sort.h"
#include "number/bounded/interval.h"
#include "number/bounded/range.h"

/* A connected map is rigid: one half-edge fixes the order of all others. */
typedef struct {
  const agn_map *map;
  agn_ids *halves;
  bool *reached; /* per edge */
} tour;

static void reach(tour *t, size_t half) {
  if (t->reached[half / 2])
    return;
  t->reached[half / 2] = true;
  *AGN_PUSH(*t->halves) = (uint32_t)half;
}

static void go_round(tour *t, size_t seed) {
  size_t next = t->halves->count;
  for (reach(t, seed); next < t->halves->count; next++) {
    reach(t, agn_half_edge_next(t->map, t->halves->at[next]));
    reach(t, agn_half_edge_next(t->map, t->halves->at[next] ^ 1));
  }
}

static size_t face_of(const agn_map *map, size_t half) {
  return (half % 2 ? agn_edge_right : agn_edge_left)(map, half / 2);
}

static size_t origin_of(const agn_map *map, size_t half) {
  return (half % 2 ? agn_edge_target : agn_edge_source)(map, half / 2);
}

/* Appends an id unless it is AGN_NONE or has been listed. */
static void list_once(agn_ids *out, bool *listed, size_t id) {
  if (id == AGN_NONE || listed[id])
    return;
  listed[id] = true;
  *AGN_PUSH(*out) = (uint32_t)id;
}

agn_ids agn_witness_faces(const agn_map *map) {
  agn_ids faces = {0}, halves = {0};
  tour t = {map, &halves, AGN_NEW(bool, agn_map_num_edges(map))};
  bool *listed = AGN_NEW(bool, agn_map_num_faces(map));
  for (size_t edge = 0; edge < agn_map_num_edges(map); edge++) {
    if (t.reached[edge])
      continue;
    list_once(&faces, listed, agn_edge_left(map, edge));
    list_once(&faces, listed, agn_edge_right(map, edge));
    go_round(&t, 2 * edge);
  }
  agn_free(halves.at);
  agn_free(t.reached);
  agn_free(listed);
  return faces;
}

static agn_range rough_key(const agn_map *map, size_t vertex) {
  agn_box box = agn_vertex_box(map, vertex);
  return agn_range_add(box.x, agn_range_mul(agn_range_around(M_PI, 0), box.y));
}

/* By x + pi y, after AGN_NONE. As pi is transcendental, distinct vertices differ in that, and intervals show
 * it. */
static int compare_vertices(const agn_map *map, size_t a, size_t b) {
  if (a == b || a == AGN_NONE || b == AGN_NONE)
    return (b == AGN_NONE) - (a == AGN_NONE);
  int order = agn_range_order(rough_key(map, a), rough_key(map, b));
  for (slong precision = AGN_FIRST_PRECISION; !order; precision *= 2) {
    mpfi_ptr keys = agn_intervals_new(4, precision), y = keys + 2, pi = keys + 3;
    mpfi_const_pi(pi);
    for (int i = 0; i < 2; i++) {
      agn_vertex_enclose(map, i ? b : a, keys + i, y);
      mpfi_mul(y, y, pi);
      mpfi_add(keys + i, keys + i, y);
    }
    order = agn_interval_order(keys, keys + 1);
    agn_intervals_free(keys, 4);
  }
  return order;
}

static int by_vertex(void *map, uint32_t a, uint32_t b) {
  return compare_vertices(map, a, b);
}

typedef struct {
  const agn_map *map;
  const uint32_t *rank; /* per face, 1 + its place among the witnesses; 0 for others */
} seed_order;

/* No two half-edges of a plane map agree in both faces and both ends. */
static int by_faces_and_ends(void *context, uint32_t a, uint32_t b) {
  const seed_order *by = context;
  for (uint32_t side = 0; side < 2; side++) {
    uint32_t first = by->rank[face_of(by->map, a ^ side)], second = by->rank[face_of(by->map, b ^ side)];
    if (first != second)
      return first < second ? -1 : 1;
  }
  int order = compare_vertices(by->map, origin_of(by->map, a), origin_of(by->map, b));
  return order ? order : compare_vertices(by->map, origin_of(by->map, a ^ 1), origin_of(by->map, b ^ 1));
}

static void order_edges(agn_ids *out, const agn_map *map, const agn_ids *witnesses) {
  uint32_t *rank = AGN_NEW(uint32_t, agn_map_num_faces(map));
  for (uint32_t i = 0; i < witnesses->count; i++)
    rank[witnesses->at[i]] = i + 1;
  agn_ids seeds = {0};
  for (uint32_t half = 0; half < 2 * agn_map_num_edges(map); half++)
    if (rank[face_of(map, half)] && rank[face_of(map, half ^ 1)])
      *AGN_PUSH(seeds) = half;
  agn_sort_ids(seeds.at, seeds.count, by_faces_and_ends, &(seed_order){map, rank});
  tour t = {map, out, AGN_NEW(bool, agn_map_num_edges(map))};
  for (size_t i = 0; i < seeds.count; i++)
    go_round(&t, seeds.at[i]);
  agn_free(t.reached);
  agn_free(seeds.at);
  agn_free(rank);
}

bool agn_canonical_numbering(agn_numbering *out, const agn_map *map, const agn_ids *witnesses) {
  order_edges(&out->halves, map, witnesses);
  if (out->halves.count < agn_map_num_edges(map))
    return false;
  bool *has_vertex = AGN_NEW(bool, agn_map_num_vertices(map)),
       *has_face = AGN_NEW(bool, agn_map_num_faces(map));
  for (size_t i = 0; i < 2 * out->halves.count; i++) {
    list_once(&out->vertices, has_vertex, origin_of(map, out->halves.at[i / 2] ^ i % 2));
    list_once(&out->faces, has_face, face_of(map, out->halves.at[i / 2] ^ i % 2));
  }
  list_once(&out->faces, has_face, 0); // the only one, if there is no edge
  size_t joined = out->vertices.count;
  for (size_t vertex = 0; vertex < agn_map_num_vertices(map); vertex++)
    list_once(&out->vertices, has_vertex, vertex);
  if (out->vertices.count > joined)
    agn_sort_ids(out->vertices.at + joined, out->vertices.count - joined, by_vertex, (void *)map);
  agn_free(has_vertex);
  agn_free(has_face);
  return true;
}

/* From the rings of vertices to faces. Only placing one connected part inside another needs geometry. */
#include "arrange/perturb/perturbed.h"
#include "base/sort.h"

#include <string.h>

enum { MOST_RAYS = 4096 };

/* A connected set of circles. */
typedef struct {
  uint32_t outer; /* a half-edge of the cycle around it */
  uint32_t top;   /* its highest circle */
  size_t begin, end;
} island;

typedef struct {
  agn_perturbed *map;
  AGN_ARRAY(island) islands;
  agn_ids members;     /* the circles of each island, from `begin` to `end` */
  uint32_t *island_of; /* per circle */
} builder;

/* Orders the edges along a circle, and adds the circles that cross it to its island. */
static void link_circle(builder *b, uint32_t circle, agn_ring_entry *entries) {
  agn_perturbed *map = b->map;
  const agn_ring *ring = &map->circles[circle].ring;
  agn_ring_list(entries, ring, &map->nodes);
  for (uint32_t i = 0, before = ring->last.edge; i < ring->count; before = entries[i++].edge) {
    uint32_t edge = entries[i].edge, other = map->vertices.at[edge / 2].circles[1 - edge % 2];
    map->beside[2 * (size_t)before] = edge;
    map->beside[2 * edge + 1] = before;
    if (b->island_of[other] == AGN_NIL) {
      b->island_of[other] = b->island_of[circle];
      *AGN_PUSH(b->members) = other;
    }
  }
}

static double top_of(const agn_perturbed *map, uint32_t circle) {
  return map->circles[circle].moved.y + map->circles[circle].moved.r;
}

static void find_islands(builder *b, size_t count) {
  agn_perturbed *map = b->map;
  agn_ring_entry *entries = AGN_NEW(agn_ring_entry, 2 * count);
  memset(b->island_of, 0xFF, count * sizeof *b->island_of);
  for (uint32_t first = 0; first < count; first++) {
    if (b->island_of[first] != AGN_NIL)
      continue;
    island found = {.outer = 2 * map->circles[first].whole_edge + 1, .top = first, .begin = b->members.count};
    b->island_of[first] = (uint32_t)b->islands.count;
    *AGN_PUSH(b->members) = first;
    for (found.end = found.begin; found.end < b->members.count; found.end++) {
      uint32_t circle = b->members.at[found.end];
      link_circle(b, circle, entries);
      found.top = top_of(map, circle) > top_of(map, found.top) ? circle : found.top;
    }
    *AGN_PUSH(b->islands) = found;
  }
  agn_free(entries);
}

/* The edge of a half-edge's circle that leaves the vertex where it ends. Indexing, here and below, saves
 * branches that cannot be predicted. */
static uint32_t edge_at_head(const agn_perturbed *map, uint32_t half) {
  uint32_t choices[2] = {map->beside[half], half / 2};
  return choices[half % 2];
}

/* Anticlockwise around vertex v, edge 2 v + 1 leaves, then 2 v, and then they arrive in the same order. */
static uint32_t next_half(const agn_perturbed *map, uint32_t half) {
  if (half / 4 >= map->vertices.count)
    return half;
  uint32_t edge = edge_at_head(map, half), other = edge ^ 1;
  uint32_t choices[2] = {2 * map->beside[2 * other + 1] + 1, 2 * other};
  return choices[(edge ^ half) % 2];
}

static uint32_t bearing_of(const agn_perturbed *map, uint32_t edge) {
  const agn_plain_vertex *v = map->vertices.at + edge / 2;
  return agn_bearing_on(map->circles[v->circles[edge % 2]].moved, v->at);
}

/* Whether a cycle that runs clockwise along all its circles goes around an island, and not around a gap
 * between discs: then its tangent turns once clockwise. At a vertex it turns left by less than a half turn,
 * so bearings that are off by less than an eighth of a turn still give the sum exactly. */
static bool surrounds_island(const agn_perturbed *map, uint32_t first) {
  const uint32_t quarter = 1U << 30;
  int64_t turning = 0;
  for (uint32_t half = first, steps = 0; !steps++ || half != first; half = next_half(map, half)) {
    uint32_t edge = half / 2, arrival = bearing_of(map, edge);
    turning -= (uint32_t)(bearing_of(map, map->beside[half - 1]) - arrival);
    turning += (int64_t)(uint32_t)(bearing_of(map, edge ^ 1) - arrival + quarter) - quarter;
  }
  return turning < 0;
}

/* Returns whether all the cycle's half-edges run clockwise. */
static bool label_cycle(agn_perturbed *map, uint32_t first, uint32_t face) {
  uint32_t half = first, clockwise = 1;
  do {
    map->faces[half] = face;
    clockwise &= half;
  } while ((half = next_half(map, half)) != first);
  return clockwise;
}

static void find_faces_at(builder *b, uint32_t circle) {
  agn_perturbed *map = b->map;
  const agn_placed_circle *c = map->circles + circle;
  size_t end = circle + 1 < map->scene->items.count ? c[1].first_vertex : map->vertices.count;
  if (!c->ring.count)
    map->faces[2 * (size_t)c->whole_edge] = (uint32_t)map->num_faces++;
  for (uint32_t half = 4 * c->first_vertex; half < 4 * end; half++) {
    if (map->faces[half] != AGN_NIL)
      continue;
    if (label_cycle(map, half, (uint32_t)map->num_faces) && surrounds_island(map, half))
      b->islands.at[b->island_of[circle]].outer = half;
    else
      map->num_faces++;
  }
}

/* In the kd-tree's order, the neighbours of a circle are mostly in the cache. */
static void find_bounded_faces(builder *b, size_t halves) {
  const agn_kd_tree *tree = &b->map->tree;
  memset(b->map->faces, 0xFF, halves * sizeof *b->map->faces);
  b->map->num_faces = 1;
  for (size_t bucket = 0; bucket < tree->leaves; bucket++)
    for (size_t i = 0; i < tree->filled[bucket]; i++)
      find_faces_at(b, tree->entries[bucket * AGN_KD_BUCKET + i].index);
}

/* Any point of any of its circles will do, since the tree holds only other islands. */
static uint32_t face_around(const agn_perturbed *map, const island *part, uint64_t *random) {
  agn_circle c = map->circles[part->top].moved;
  uint32_t face = AGN_NIL;
  for (int ray = 0; face == AGN_NIL && ray < MOST_RAYS; ray++) {
    agn_ball t = {agn_random_unit(random) * (ray ? 4 : 0), 0}, one = {1, 0};
    agn_ball scale = agn_ball_mul((agn_ball){c.r, 0}, agn_ball_inverse(agn_ball_dot(one, one, t, t)));
    face = agn_perturbed_shoot(map, agn_ball_add((agn_ball){c.x, 0}, agn_ball_mul(scale, agn_ball_add(t, t))),
                               agn_ball_dot(one, (agn_ball){c.y, 0}, scale, agn_ball_cross(one, one, t, t)),
                               agn_random_unit(random) / 2);
  }
  return face;
}

static int by_falling_top(void *context, uint32_t i, uint32_t j) {
  const builder *b = context;
  double first = top_of(b->map, b->islands.at[i].top), second = top_of(b->map, b->islands.at[j].top);
  return (first < second) - (first > second);
}

/* What surrounds an island reaches higher, so it has entered the tree before. */
static bool nest_islands(builder *b, agn_run *run) {
  agn_perturbed *map = b->map;
  uint32_t *order = AGN_NEW(uint32_t, b->islands.count);
  uint64_t random = 0;
  for (uint32_t i = 0; i < b->islands.count; i++)
    order[i] = i;
  agn_sort_ids(order, b->islands.count, by_falling_top, b);
  agn_kd_remove_all(&map->tree);
  for (size_t i = 0; i < b->islands.count && !agn_run_advance(run, i, b->islands.count); i++) {
    const island *part = b->islands.at + order[i];
    uint32_t face = face_around(map, part, &random);
    if (face == AGN_NIL)
      agn_run_fail(run, AGN_FAILED, (agn_position){0}, "internal error: an island of circles has no face");
    label_cycle(map, part->outer, face);
    for (const uint32_t *circle = b->members.at + part->begin; circle < b->members.at + part->end; circle++)
      agn_kd_insert(&map->tree, *circle, map->circles[*circle].moved, map->bounds.resolution);
  }
  agn_free(order);
  return !agn_run_stopped(run);
}

bool agn_perturbed_find_faces(agn_perturbed *map, agn_run *run) {
  size_t count = map->scene->items.count;
  for (uint32_t i = 0; i < count; i++)
    if (!map->circles[i].ring.count) {
      map->circles[i].whole_edge = (uint32_t)agn_perturbed_num_edges(map);
      *AGN_PUSH(map->whole_circles) = i;
    }
  size_t halves = 2 * agn_perturbed_num_edges(map);
  builder b = {.map = map, .island_of = AGN_NEW(uint32_t, count)};
  map->beside = AGN_NEW(uint32_t, halves);
  map->faces = AGN_NEW(uint32_t, halves);
  AGN_RESERVE(b.islands, 1);
  find_islands(&b, count);
  find_bounded_faces(&b, halves);
  bool done = nest_islands(&b, run);
  agn_free(b.islands.at);
  agn_free(b.members.at);
  agn_free(b.island_of);
  return done;
}

#include "sweep/map/subdivision.h"

#include "base/forest.h"

void agn_subdivision_add_island(agn_subdivision *s, uint32_t face, uint32_t half, uint32_t vertex) {
  uint32_t island = (uint32_t)s->islands.count;
  *AGN_PUSH(s->islands) = (agn_island){half, vertex, s->faces.at[face].islands};
  s->faces.at[face].islands = island;
  if (vertex != AGN_NIL)
    s->vertices.at[vertex].face = face;
}

#define UNSHARE(array)                                                                                       \
  ((array).at = agn_copy_block((array).at, (array).capacity = (array).count, sizeof *(array).at))

void agn_subdivision_copy(agn_subdivision *out, const agn_subdivision *s) {
  *out = *s;
  UNSHARE(out->vertices);
  UNSHARE(out->pieces);
  UNSHARE(out->faces);
  UNSHARE(out->islands);
  UNSHARE(out->covers);
  UNSHARE(out->sets.words);
  UNSHARE(out->sets.singles);
  out->sets.index.slots = agn_copy_block(s->sets.index.slots, s->sets.index.capacity, sizeof(agn_table_slot));
}

void agn_subdivision_clear(agn_subdivision *s) {
  agn_free(s->vertices.at);
  agn_free(s->pieces.at);
  agn_free(s->faces.at);
  agn_free(s->islands.at);
  agn_free(s->covers.at);
  agn_sets_clear(&s->sets);
  *s = (agn_subdivision){0};
}

/* The half-edges outside the floor and the ceiling. */
enum { UNDER_FLOOR = 2 * AGN_FLOOR + 1, OVER_CEILING = 2 * AGN_CEILING };

typedef struct {
  const agn_subdivision *s;
  size_t num_halves;
  bool *reached;       /* per half-edge: some half-edge has it as its next */
  bool *claimed;       /* per half-edge: it is on a boundary that a face lists */
  uint32_t *component; /* per vertex, a union-find forest */
  bool *placed;        /* per root of that forest: a face lists it as an island */
} audit;

static const char *range_fault(const audit *a) {
  const agn_subdivision *s = a->s;
  if (s->vertices.count < AGN_FIRST_VERTEX || s->pieces.count < AGN_FIRST_PIECE || !s->faces.count)
    return "the frame at infinity is missing";
  for (uint32_t half = 0; half < a->num_halves; half++) {
    uint32_t face = agn_half_face(s, half);
    if (agn_half_origin(s, half) >= s->vertices.count || agn_half_next(s, half) >= a->num_halves ||
        s->pieces.at[half >> 1].cover >= s->covers.count)
      return "a half-edge refers to nothing";
    if (half == UNDER_FLOOR || half == OVER_CEILING ? face != AGN_NIL : face >= s->faces.count)
      return "a half-edge has no proper face";
  }
  return NULL;
}

/* Once this passes, `next` is a permutation, so every walk along it comes back. */
static const char *link_fault(audit *a) {
  const agn_subdivision *s = a->s;
  for (uint32_t half = 0; half < a->num_halves; half++) {
    uint32_t next = agn_half_next(s, half), from = agn_half_origin(s, half),
             to = agn_half_origin(s, half ^ 1);
    if (a->reached[next])
      return "two half-edges have the same successor";
    a->reached[next] = true;
    if (from == to)
      return "a piece begins where it ends";
    if (agn_half_origin(s, next) != to)
      return "a half-edge does not begin where its predecessor ends";
    if (agn_half_face(s, next) != agn_half_face(s, half))
      return "the face changes along a boundary";
    if (half >> 1 >= AGN_FIRST_PIECE && !agn_half_cover(s, half).items)
      return "a piece belongs to no item";
  }
  return NULL;
}

static const char *vertex_fault(const audit *a) {
  const agn_subdivision *s = a->s;
  size_t leaving = 0;
  for (uint32_t v = 0; v < s->vertices.count; v++) {
    uint32_t first = s->vertices.at[v].half, half = first;
    if (first == AGN_NIL) {
      if (!s->vertices.at[v].marks)
        return "an isolated vertex belongs to no item";
      continue;
    }
    if (first >= a->num_halves || agn_half_origin(s, first) != v)
      return "a vertex's half-edge does not leave it";
    do
      leaving++;
    while ((half = agn_half_turn(s, half)) != first);
  }
  return leaving == a->num_halves ? NULL : "a turn around a vertex misses some of its half-edges";
}

static const char *claim_boundary(audit *a, uint32_t face, uint32_t first, bool *bounded) {
  if (first >= a->num_halves || agn_half_face(a->s, first) != face)
    return "a face lists a boundary that is not its own";
  if (a->claimed[first])
    return "a boundary is listed twice";
  *bounded = true;
  for (uint32_t half = first; !a->claimed[half]; half = agn_half_next(a->s, half)) {
    a->claimed[half] = true;
    *bounded &= agn_half_origin(a->s, half) >= AGN_FIRST_VERTEX;
  }
  return NULL;
}

static const char *claim_island(audit *a, uint32_t face, agn_island island) {
  const agn_subdivision *s = a->s;
  uint32_t vertex = island.vertex;
  if (vertex == AGN_NIL) {
    bool bounded;
    const char *fault = claim_boundary(a, face, island.half, &bounded);
    if (fault)
      return fault;
    vertex = agn_half_origin(s, island.half);
  } else if (vertex >= s->vertices.count || s->vertices.at[vertex].half != AGN_NIL ||
             s->vertices.at[vertex].face != face) {
    return "a face lists an isolated vertex that is not its own";
  }
  uint32_t root = agn_forest_root(a->component, vertex);
  if (a->placed[root])
    return "an island is joined to another boundary";
  a->placed[root] = true;
  return NULL;
}

static const char *face_fault(audit *a) {
  const agn_subdivision *s = a->s;
  for (uint32_t v = 0; v < s->vertices.count; v++)
    a->component[v] = v;
  size_t components = s->vertices.count, islands = 0;
  for (uint32_t e = 0; e < s->pieces.count; e++)
    components -= agn_forest_unite(a->component, s->pieces.at[e].origin[0], s->pieces.at[e].origin[1]);
  a->placed[agn_forest_root(a->component, AGN_LEFT_END)] = true;

  bool bounded = false;
  const char *fault = claim_boundary(a, AGN_NIL, UNDER_FLOOR, &bounded);
  for (uint32_t f = 0; !fault && f < s->faces.count; f++) {
    fault = claim_boundary(a, f, s->faces.at[f].outer, &bounded);
    if (!fault && bounded != s->faces.at[f].bounded)
      return "a face is wrong about being bounded";
    for (uint32_t i = s->faces.at[f].islands; !fault && i != AGN_NIL; i = s->islands.at[i].next, islands++) {
      if (i >= s->islands.count)
        return "a face lists an island that does not exist";
      fault = claim_island(a, f, s->islands.at[i]);
    }
  }
  if (fault)
    return fault;
  for (size_t half = 0; half < a->num_halves; half++)
    if (!a->claimed[half])
      return "a boundary is listed by no face";
  if (islands + 1 != components)
    return "an island is listed by no face";
  /* The outside of the frame is not among the faces. */
  return s->vertices.count + s->faces.count == s->pieces.count + components ? NULL : "Euler's formula fails";
}

const char *agn_subdivision_fault(const agn_subdivision *s) {
  size_t halves = 2 * s->pieces.count, vertices = s->vertices.count;
  audit a = {s,
             halves,
             AGN_NEW(bool, halves),
             AGN_NEW(bool, halves),
             AGN_NEW(uint32_t, vertices),
             AGN_NEW(bool, vertices)};
  const char *fault = range_fault(&a);
  if (!fault)
    fault = link_fault(&a);
  if (!fault)
    fault = vertex_fault(&a);
  if (!fault)
    fault = face_fault(&a);
  agn_free(a.reached);
  agn_free(a.claimed);
  agn_free(a.component);
  agn_free(a.placed);
  return fault;
}

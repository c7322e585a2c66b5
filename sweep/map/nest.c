/* A face and a connected component share at most one boundary, and those boundaries make a tree of all faces
 * and components. Its root is the component of the floor, and a face's outer boundary is the one towards the
 * root.
 */
#include "sweep/map/nest.h"

#include "base/forest.h"
#include "base/radix.h"
#include "base/sort.h"

/* An edge of the tree. Its nodes are the least vertex of each component, and after all vertices the faces. */
typedef struct {
  uint32_t half, component, face;
} boundary;

typedef AGN_ARRAY(boundary) boundaries;

/* Per vertex, the least that it is connected to. */
static uint32_t *find_components(const agn_subdivision *s) {
  uint32_t *component = agn_first_ids(s->vertices.count);
  for (size_t e = 0; e < s->pieces.count; e++)
    agn_forest_unite(component, s->pieces.at[e].origin[0], s->pieces.at[e].origin[1]);
  for (size_t v = 0; v < s->vertices.count; v++)
    component[v] = component[component[v]];
  return component;
}

/* Gives each face its first half-edge as its outer one, and lists all boundaries of those that have several.
 */
static void list_boundaries(boundaries *out, agn_subdivision *s, const uint32_t *component) {
  agn_table listed = {0};
  // Meanwhile a face's `islands` holds the component of that half-edge.
  for (uint32_t half = 2 * (uint32_t)s->pieces.count; half-- > 0;)
    if (agn_half_face(s, half) != AGN_NIL) {
      s->faces.at[agn_half_face(s, half)].outer = half;
      s->faces.at[agn_half_face(s, half)].islands = component[agn_half_origin(s, half)];
    }
  for (uint32_t half = 0; half < 2 * s->pieces.count; half++) {
    boundary here = {half, component[agn_half_origin(s, half)], agn_half_face(s, half)};
    if (here.face == AGN_NIL || here.component == s->faces.at[here.face].islands)
      continue;
    boundary both[2] = {{s->faces.at[here.face].outer, s->faces.at[here.face].islands, here.face}, here};
    for (int i = 0; i < 2; i++) {
      uint64_t key = (uint64_t)both[i].component << 32 | both[i].face;
      if (agn_table_find(&listed, key) == AGN_NIL) {
        agn_table_insert(&listed, key, 0);
        *AGN_PUSH(*out) = both[i];
      }
    }
  }
  for (size_t f = 0; f < s->faces.count; f++)
    s->faces.at[f].islands = AGN_NIL;
  agn_free(listed.slots);
}

/* The first place of a node among the sorted ends of boundaries. */
static size_t first_end(const agn_keyed *ends, size_t count, uint64_t node) {
  size_t first = 0;
  while (first < count) {
    size_t middle = (first + count) / 2;
    if (ends[middle].key < node)
      first = middle + 1;
    else
      count = middle;
  }
  return first;
}

/* Goes down the tree, breadth first. */
static void descend(agn_subdivision *s, const boundaries *all) {
  size_t count = 2 * all->count;
  agn_keyed *ends = AGN_NEW(agn_keyed, count);
  for (uint32_t i = 0; i < count; i++)
    ends[i] = (agn_keyed){i % 2 ? s->vertices.count + all->at[i / 2].face : all->at[i / 2].component, i / 2};
  agn_sort_keyed(ends, count);
  agn_keyed *queue = AGN_NEW(agn_keyed, all->count + 1); // nodes, with the boundaries that led to them
  queue[0] = (agn_keyed){AGN_LEFT_END, AGN_NIL};
  for (size_t next = 0, queued = 1; next < queued; next++)
    for (size_t i = first_end(ends, count, queue[next].key); i < count && ends[i].key == queue[next].key;
         i++) {
      boundary b = all->at[ends[i].id];
      if (ends[i].id == queue[next].id)
        continue;
      bool is_outer = ends[i].key == b.component;
      if (is_outer)
        s->faces.at[b.face].outer = b.half;
      else
        agn_subdivision_add_island(s, b.face, b.half, AGN_NIL);
      queue[queued++] = (agn_keyed){is_outer ? s->vertices.count + b.face : b.component, ends[i].id};
    }
  agn_free(ends);
  agn_free(queue);
}

void agn_subdivision_nest(agn_subdivision *s) {
  uint32_t *component = find_components(s);
  boundaries all = {0};
  list_boundaries(&all, s, component);
  s->islands.count = 0;
  descend(s, &all);
  for (uint32_t v = 0; v < s->vertices.count; v++)
    if (s->vertices.at[v].half == AGN_NIL)
      agn_subdivision_add_island(s, s->vertices.at[v].face, AGN_NIL, v);
  agn_free(all.at);
  agn_free(component);
}

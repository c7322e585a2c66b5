/* The islands of a subdivision by their boxes, so that insertion looks only at those that are near.
 *
 * They form a treap along Morton's curve, in which each node has the hull of the boxes under it. While the
 * index lives, the faces' lists of islands change only through it. */
#ifndef AGN_SWEEP_WALK_ISLANDS_H
#define AGN_SWEEP_WALK_ISLANDS_H

#include "sweep/map/subdivision.h"

typedef struct {
  agn_box hull;
  double innermost; /* the greatest left side under the node */
  uint32_t child[2];
  uint32_t face, previous; /* in the face's list, or AGN_NIL */
  agn_box box;
  uint64_t key[2];
} agn_island_node;

/* Empty when zeroed. */
typedef struct {
  AGN_ARRAY(agn_island_node) nodes; /* node i + 1 is island i's, and 0 is no node */
  uint32_t root;
} agn_islands;

/* Boxes hold no NaN. */
static inline agn_box agn_box_around(agn_box a, agn_box b) {
  return (agn_box){{AGN_MIN(a.x.lo, b.x.lo), AGN_MAX(a.x.hi, b.x.hi)},
                   {AGN_MIN(a.y.lo, b.y.lo), AGN_MAX(a.y.hi, b.y.hi)}};
}

static inline agn_box agn_island_box(const agn_islands *index, uint32_t island) {
  return index->nodes.at[island + 1].box;
}

/* Enters an island that its face lists, after the one before it in that list. */
void agn_islands_enter(agn_islands *index, const agn_subdivision *s, uint32_t island, uint32_t face,
                       agn_box box);
/* Makes its box hold another too. */
void agn_islands_grow(agn_islands *index, uint32_t island, agn_box box);
void agn_islands_move(agn_islands *index, agn_subdivision *s, uint32_t island, uint32_t face);
void agn_islands_drop(agn_islands *index, agn_subdivision *s, uint32_t island);

/* Sets `out` to the islands of a face whose boxes meet this one. */
void agn_islands_near(agn_ids *out, const agn_islands *index, const agn_subdivision *s, uint32_t face,
                      agn_box box);
/* The face around the island that is likely the innermost of those that surround the box; or AGN_NIL. */
uint32_t agn_islands_guess_face(const agn_islands *index, agn_box box);

#endif

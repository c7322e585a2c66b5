/* The vertices around each circle, in one B-tree per circle. */
#ifndef AGN_ARRANGE_PERTURB_RING_H
#define AGN_ARRANGE_PERTURB_RING_H

#include "base/memory.h"

#include <math.h>

enum { AGN_RING_ORDER = 32 };

/* A measure of direction that grows anticlockwise, by 2^30 a quarter turn and by at most 2^30 a radian. It
 * takes the place of the paper's four trees a circle. (x, y) is not (0, 0). */
static inline uint32_t agn_bearing(double x, double y) {
  double rise = y / (fabs(x) + fabs(y)) * 0x1p30;
  return (uint32_t)(int64_t)(0x1p31 * (x < 0) + copysign(1, x + 0.0) * rise);
}

/* A vertex on a circle, by the edge that leaves it there. */
typedef struct {
  uint32_t bearing, edge;
} agn_ring_entry;

typedef struct {
  uint32_t count, is_inner;
  uint32_t bearings[AGN_RING_ORDER]; /* AGN_NIL from `count` on, so that a search needs no branch */
  uint32_t edges[AGN_RING_ORDER];
  uint32_t children[AGN_RING_ORDER];
} agn_ring_node;

typedef AGN_ARRAY(agn_ring_node) agn_ring_nodes;

/* Empty when zeroed. */
typedef struct {
  uint32_t count, root;
  agn_ring_entry first, last;
} agn_ring;

/* Asks the cache for the root, which is soon searched. */
static inline void agn_ring_prefetch(const agn_ring *ring, const agn_ring_nodes *nodes) {
  for (size_t offset = 0; ring->count && offset < sizeof(agn_ring_node); offset += 64)
    __builtin_prefetch((const char *)(nodes->at + ring->root) + offset);
}

/* The bearing is not in the ring yet. */
void agn_ring_insert(agn_ring *ring, agn_ring_nodes *nodes, agn_ring_entry entry);
/* The entries before and after a bearing, cyclically, in a ring that is not empty. */
void agn_ring_neighbours(agn_ring_entry *out, const agn_ring *ring, const agn_ring_nodes *nodes,
                         uint32_t bearing);
/* Writes its `count` entries in order. */
void agn_ring_list(agn_ring_entry *out, const agn_ring *ring, const agn_ring_nodes *nodes);

#endif

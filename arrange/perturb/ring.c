#include "arrange/perturb/ring.h"

#include <string.h>

enum { HALF = AGN_RING_ORDER / 2 };

static uint32_t rank_in(const agn_ring_node *node, uint32_t bearing) {
  uint32_t rank = 0;
  for (uint32_t i = 0; i < AGN_RING_ORDER; i++)
    rank += node->bearings[i] < bearing;
  return rank;
}

static agn_ring_entry entry_at(const agn_ring_node *node, uint32_t rank) {
  return (agn_ring_entry){node->bearings[rank], node->edges[rank]};
}

static uint32_t new_node(agn_ring_nodes *nodes, uint32_t is_inner) {
  agn_ring_node *node = AGN_PUSH(*nodes);
  node->count = 0;
  node->is_inner = is_inner;
  memset(node->bearings, 0xFF, sizeof node->bearings);
  return (uint32_t)nodes->count - 1;
}

static void put_entry(agn_ring_node *node, uint32_t rank, agn_ring_entry entry) {
  size_t bytes = (node->count++ - rank) * sizeof rank;
  if (bytes) {
    memmove(node->bearings + rank + 1, node->bearings + rank, bytes);
    memmove(node->edges + rank + 1, node->edges + rank, bytes);
  }
  node->bearings[rank] = entry.bearing;
  node->edges[rank] = entry.edge;
}

/* Halves a full child, whose middle entry moves up. */
static void split(agn_ring_nodes *nodes, uint32_t parent_id, uint32_t rank) {
  uint32_t left_id = nodes->at[parent_id].children[rank];
  uint32_t right_id = new_node(nodes, nodes->at[left_id].is_inner);
  agn_ring_node *parent = nodes->at + parent_id, *left = nodes->at + left_id, *right = nodes->at + right_id;
  left->count = right->count = HALF - 1;
  memcpy(right->bearings, left->bearings + HALF, (HALF - 1) * sizeof *left->bearings);
  memcpy(right->edges, left->edges + HALF, (HALF - 1) * sizeof *left->edges);
  if (left->is_inner)
    memcpy(right->children, left->children + HALF, HALF * sizeof *left->children);
  memmove(parent->children + rank + 1, parent->children + rank, (parent->count - rank + 1) * sizeof left_id);
  parent->children[rank + 1] = right_id;
  put_entry(parent, rank, entry_at(left, HALF - 1));
  memset(left->bearings + HALF - 1, 0xFF, HALF * sizeof *left->bearings);
}

void agn_ring_insert(agn_ring *ring, agn_ring_nodes *nodes, agn_ring_entry entry) {
  if (!ring->count++)
    *ring = (agn_ring){1, new_node(nodes, 0), entry, entry};
  ring->first = entry.bearing < ring->first.bearing ? entry : ring->first;
  ring->last = entry.bearing > ring->last.bearing ? entry : ring->last;
  if (nodes->at[ring->root].count == AGN_RING_ORDER - 1) {
    uint32_t root = new_node(nodes, 1);
    nodes->at[root].children[0] = ring->root;
    ring->root = root;
  }
  uint32_t id = ring->root;
  while (nodes->at[id].is_inner) {
    uint32_t rank = rank_in(nodes->at + id, entry.bearing);
    if (nodes->at[nodes->at[id].children[rank]].count == AGN_RING_ORDER - 1) {
      split(nodes, id, rank);
      rank += nodes->at[id].bearings[rank] < entry.bearing;
    }
    id = nodes->at[id].children[rank];
  }
  put_entry(nodes->at + id, rank_in(nodes->at + id, entry.bearing), entry);
}

void agn_ring_neighbours(agn_ring_entry *out, const agn_ring *ring, const agn_ring_nodes *nodes,
                         uint32_t bearing) {
  out[0] = ring->last;
  out[1] = ring->first;
  for (const agn_ring_node *node = nodes->at + ring->root;;) {
    uint32_t rank = rank_in(node, bearing);
    if (rank)
      out[0] = entry_at(node, rank - 1);
    if (rank < node->count)
      out[1] = entry_at(node, rank);
    if (!node->is_inner)
      return;
    node = nodes->at + node->children[rank];
  }
}

static agn_ring_entry *list_below(agn_ring_entry *out, const agn_ring_nodes *nodes, uint32_t id) {
  const agn_ring_node *node = nodes->at + id;
  for (uint32_t i = 0; i <= node->count; i++) {
    if (node->is_inner)
      out = list_below(out, nodes, node->children[i]);
    if (i < node->count)
      *out++ = entry_at(node, i);
  }
  return out;
}

void agn_ring_list(agn_ring_entry *out, const agn_ring *ring, const agn_ring_nodes *nodes) {
  if (ring->count)
    list_below(out, nodes, ring->root);
}

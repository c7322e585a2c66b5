#include "sweep/walk/islands.h"

#include "base/radix.h"

#include <math.h>

/* A face with no more islands than this is searched by its list. */
enum { SHORT_LIST = 8 };

static bool boxes_meet(const agn_box *a, const agn_box *b) {
  return (a->x.lo <= b->x.hi) & (b->x.lo <= a->x.hi) & (a->y.lo <= b->y.hi) & (b->y.lo <= a->y.hi);
}

/* Whether node a follows b. The coordinate with the higher differing bit decides. */
static bool follows(const agn_island_node *nodes, uint32_t a, uint32_t b) {
  uint64_t x = nodes[a].key[0] ^ nodes[b].key[0], y = nodes[a].key[1] ^ nodes[b].key[1];
  int axis = x < y && x < (x ^ y);
  return x | y ? nodes[a].key[axis] > nodes[b].key[axis] : a > b;
}

static uint32_t refit(agn_island_node *nodes, uint32_t node) {
  agn_island_node *at = nodes + node;
  const agn_island_node *left = nodes + at->child[0], *right = nodes + at->child[1];
  at->hull = agn_box_around(at->box, agn_box_around(left->hull, right->hull));
  at->innermost = AGN_MAX(at->box.x.lo, AGN_MAX(left->innermost, right->innermost));
  return node;
}

/* These three return the new root. */
static uint32_t attach(agn_island_node *nodes, uint32_t root, uint32_t node) {
  if (!root || root == node)
    return refit(nodes, node);
  bool side = follows(nodes, node, root);
  uint32_t child = nodes[root].child[side] = attach(nodes, nodes[root].child[side], node);
  if (agn_mix(child) <= agn_mix(root))
    return refit(nodes, root);
  nodes[root].child[side] = nodes[child].child[!side];
  nodes[child].child[!side] = refit(nodes, root);
  return refit(nodes, child);
}

static uint32_t join(agn_island_node *nodes, uint32_t left, uint32_t right) {
  if (!left || !right)
    return left | right;
  if (agn_mix(left) > agn_mix(right)) {
    nodes[left].child[1] = join(nodes, nodes[left].child[1], right);
    return refit(nodes, left);
  }
  nodes[right].child[0] = join(nodes, left, nodes[right].child[0]);
  return refit(nodes, right);
}

static uint32_t detach(agn_island_node *nodes, uint32_t root, uint32_t node) {
  if (root == node)
    return join(nodes, nodes[node].child[0], nodes[node].child[1]);
  bool side = follows(nodes, node, root);
  nodes[root].child[side] = detach(nodes, nodes[root].child[side], node);
  return refit(nodes, root);
}

void agn_islands_enter(agn_islands *index, const agn_subdivision *s, uint32_t island, uint32_t face,
                       agn_box box) {
  static const agn_island_node empty = {
      .hull = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}}, .innermost = -INFINITY, .previous = AGN_NIL};
  while (index->nodes.count <= s->islands.count)
    *AGN_PUSH(index->nodes) = empty;
  agn_island_node *nodes = index->nodes.at, *at = nodes + island + 1;
  at->face = face;
  at->box = box;
  at->key[0] = agn_key_of(box.x.lo);
  at->key[1] = agn_key_of(box.y.lo);
  if (s->islands.at[island].next != AGN_NIL)
    nodes[s->islands.at[island].next + 1].previous = island;
  index->root = attach(nodes, index->root, island + 1);
}

void agn_islands_grow(agn_islands *index, uint32_t island, agn_box box) {
  agn_island_node *at = index->nodes.at + island + 1;
  at->box = agn_box_around(at->box, box);
  index->root = attach(index->nodes.at, index->root, island + 1);
}

static void unlist(agn_islands *index, agn_subdivision *s, uint32_t island) {
  const agn_island_node *at = index->nodes.at + island + 1;
  uint32_t next = s->islands.at[island].next;
  *(at->previous == AGN_NIL ? &s->faces.at[at->face].islands : &s->islands.at[at->previous].next) = next;
  if (next != AGN_NIL)
    index->nodes.at[next + 1].previous = at->previous;
}

void agn_islands_move(agn_islands *index, agn_subdivision *s, uint32_t island, uint32_t face) {
  unlist(index, s, island);
  uint32_t next = s->islands.at[island].next = s->faces.at[face].islands;
  s->faces.at[face].islands = island;
  if (next != AGN_NIL)
    index->nodes.at[next + 1].previous = island;
  index->nodes.at[island + 1].face = face;
  index->nodes.at[island + 1].previous = AGN_NIL;
}

void agn_islands_drop(agn_islands *index, agn_subdivision *s, uint32_t island) {
  unlist(index, s, island);
  index->root = detach(index->nodes.at, index->root, island + 1);
}

static void collect(agn_ids *out, const agn_island_node *nodes, uint32_t node, uint32_t face,
                    const agn_box *box) {
  for (; node && boxes_meet(&nodes[node].hull, box); node = nodes[node].child[1]) {
    if (nodes[node].face == face && boxes_meet(&nodes[node].box, box))
      *AGN_PUSH(*out) = node - 1;
    collect(out, nodes, nodes[node].child[0], face, box);
  }
}

void agn_islands_near(agn_ids *out, const agn_islands *index, const agn_subdivision *s, uint32_t face,
                      agn_box box) {
  uint32_t island = s->faces.at[face].islands;
  out->count = 0;
  for (int i = 0; i < SHORT_LIST && island != AGN_NIL; i++, island = s->islands.at[island].next)
    if (boxes_meet(&index->nodes.at[island + 1].box, &box))
      *AGN_PUSH(*out) = island;
  if (island == AGN_NIL)
    return;
  out->count = 0;
  collect(out, index->nodes.at, index->root, face, &box);
}

/* Of `best` and the nodes under one, that with the greatest left side among those that meet the box. */
static uint32_t innermost(const agn_island_node *nodes, uint32_t node, const agn_box *box, uint32_t best) {
  const agn_island_node *at = nodes + node;
  if (!node || (best && at->innermost <= nodes[best].box.x.lo) || !boxes_meet(&at->hull, box))
    return best;
  if (boxes_meet(&at->box, box) && (!best || at->box.x.lo > nodes[best].box.x.lo))
    best = node;
  bool first = nodes[at->child[1]].innermost > nodes[at->child[0]].innermost;
  return innermost(nodes, at->child[!first], box, innermost(nodes, at->child[first], box, best));
}

uint32_t agn_islands_guess_face(const agn_islands *index, agn_box box) {
  uint32_t node = index->root ? innermost(index->nodes.at, index->root, &box, 0) : 0;
  return node ? index->nodes.at[node].face : AGN_NIL;
}

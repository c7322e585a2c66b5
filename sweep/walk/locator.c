#include "sweep/walk/locator.h"

#include "base/sort.h"
#include "sweep/line.h"

/* A node of the tree as it stands after the first `time` vertices. Node 0 has the root as its first child,
 * and node s + 1 is slot s. */
typedef struct {
  uint32_t node, time;
  uint32_t piece, child[2];
} version;

struct agn_locator {
  agn_walker walker;
  uint32_t *order; /* the vertices from left to right, infinity included */
  version *versions;
  uint32_t *first_version; /* per node, with one more at the end */
};

typedef struct {
  const agn_walker *walker;
  agn_sweep_line line;
  agn_ids touched, sides[2];
  uint32_t *slot_of; /* per piece */
  AGN_ARRAY(version) log;
} replay;

static int by_position(void *context, uint32_t a, uint32_t b) {
  const agn_walker *w = context;
  return agn_walker_order(w, w->stops.at + a, w->stops.at + b);
}

static int from_below(void *context, uint32_t half, uint32_t other) {
  return agn_walker_compare_beside(context, half, other);
}

/* Lists the half-edges that leave a vertex to the right, and to the left, each from below. */
static void list_sides(replay *r, uint32_t vertex) {
  const agn_subdivision *s = r->walker->map;
  uint32_t first = s->vertices.at[vertex].half, half = first;
  r->sides[0].count = r->sides[1].count = 0;
  if (first == AGN_NIL)
    return;
  while ((half % 2 == 0 || agn_half_turn(s, half) % 2) && (half = agn_half_turn(s, half)) != first)
    continue;
  for (first = half = agn_half_turn(s, half); half != AGN_NIL; half = half == first ? AGN_NIL : half) {
    *AGN_PUSH(r->sides[half % 2]) = half;
    half = agn_half_turn(s, half);
  }
  uint32_t *right = r->sides[0].at;
  for (size_t i = 0, j = r->sides[0].count; i + 1 < j--; i++) {
    uint32_t lower = right[j];
    right[j] = right[i];
    right[i] = lower;
  }
  // With pieces on one side only, the cyclic order does not say which is lowest.
  if (!r->sides[1].count)
    agn_sort_ids(right, r->sides[0].count, from_below, (void *)r->walker);
}

static uint32_t slot_below(const replay *r, uint32_t vertex) {
  const agn_slot *at = r->line.slots.at;
  uint32_t below = AGN_FLOOR;
  for (uint32_t slot = r->line.root; vertex != AGN_LEFT_END && slot != AGN_NIL;) {
    bool above = agn_walker_side(r->walker, r->walker->stops.at[vertex].point, at[slot].piece) > 0;
    below = above ? slot : below;
    slot = at[slot].child[above];
  }
  return below;
}

static void pass_vertex(replay *r, uint32_t vertex) {
  list_sides(r, vertex);
  size_t arriving = r->sides[1].count, used = 0;
  uint32_t slot = arriving ? AGN_NIL : slot_below(r, vertex);
  for (size_t i = 0; i < r->sides[0].count; i++) {
    uint32_t piece = r->sides[0].at[i] / 2;
    if (piece < AGN_FIRST_PIECE)
      continue;
    slot = used < arriving ? r->slot_of[r->sides[1].at[used++] / 2] : agn_sweep_line_insert(&r->line, slot);
    r->line.slots.at[r->slot_of[piece] = slot].piece = piece;
    *AGN_PUSH(r->touched) = slot;
  }
  while (used < arriving)
    agn_sweep_line_remove(&r->line, r->slot_of[r->sides[1].at[used++] / 2]);
}

static void log_changes(replay *r, uint32_t time) {
  for (size_t i = 0, count = agn_sort_unique(r->touched.at, r->touched.count); i < count; i++) {
    uint32_t slot = r->touched.at[i];
    version now = {0, time, AGN_NIL, {r->line.root + 1, 0}};
    if (slot != AGN_NIL) {
      const agn_slot *at = r->line.slots.at + slot;
      now = (version){slot + 1, time, at->piece, {at->child[0] + 1, at->child[1] + 1}};
    }
    *AGN_PUSH(r->log) = now;
  }
  r->touched.count = 0;
}

static void group_by_node(agn_locator *locator, const replay *r) {
  size_t nodes = r->line.slots.count + 1;
  uint32_t *first = locator->first_version = AGN_NEW(uint32_t, nodes + 1);
  locator->versions = AGN_NEW(version, r->log.count);
  for (size_t i = 0; i < r->log.count; i++)
    first[r->log.at[i].node]++;
  for (size_t node = 0; node < nodes; node++)
    first[node + 1] += first[node];
  for (size_t i = r->log.count; i-- > 0;)
    locator->versions[--first[r->log.at[i].node]] = r->log.at[i];
}

agn_locator *agn_locator_new(agn_subdivision *s, const agn_geometry_ops *ops, void *geometry) {
  agn_locator *locator = AGN_NEW(agn_locator, 1);
  agn_walker_init(&locator->walker, s, ops, geometry);
  locator->order = agn_first_ids(s->vertices.count);
  agn_sort_ids(locator->order, s->vertices.count, by_position, &locator->walker);
  replay r = {.walker = &locator->walker, .slot_of = AGN_NEW(uint32_t, s->pieces.count)};
  agn_sweep_line_init(&r.line);
  r.line.touched = &r.touched;
  *AGN_PUSH(r.touched) = AGN_NIL;
  for (uint32_t e = AGN_FLOOR; e <= AGN_CEILING; e++)
    *AGN_PUSH(r.touched) = r.line.slots.at[e].piece = e;
  for (uint32_t time = 1; time < s->vertices.count; time++) {
    pass_vertex(&r, locator->order[time - 1]);
    log_changes(&r, time);
  }
  group_by_node(locator, &r);
  agn_sweep_line_clear(&r.line);
  agn_free(r.touched.at);
  agn_free(r.sides[0].at);
  agn_free(r.sides[1].at);
  agn_free(r.slot_of);
  agn_free(r.log.at);
  return locator;
}

void agn_locator_free(agn_locator *locator) {
  if (!locator)
    return;
  agn_walker_clear(&locator->walker);
  agn_free(locator->order);
  agn_free(locator->versions);
  agn_free(locator->first_version);
  agn_free(locator);
}

static const version *version_at(const agn_locator *locator, uint32_t node, size_t time) {
  uint32_t lo = locator->first_version[node], hi = locator->first_version[node + 1];
  while (hi - lo > 1) {
    uint32_t middle = lo + (hi - lo) / 2;
    *(locator->versions[middle].time <= time ? &lo : &hi) = middle;
  }
  return locator->versions + lo;
}

agn_spot agn_locator_find(const agn_locator *locator, agn_point_id p) {
  const agn_walker *w = &locator->walker;
  agn_stop stop = agn_stop_at(w->ops, w->geometry, p);
  size_t time = 1;
  for (size_t end = w->stops.count - 1; time < end;) {
    size_t middle = (time + end) / 2;
    int order = agn_walker_order(w, &stop, w->stops.at + locator->order[middle]);
    if (!order)
      return (agn_spot){AGN_AT_VERTEX, locator->order[middle]};
    if (order > 0)
      time = middle + 1;
    else
      end = middle;
  }
  uint32_t below = AGN_FLOOR;
  for (uint32_t node = version_at(locator, 0, time)->child[0]; node;) {
    const version *then = version_at(locator, node, time);
    int side = agn_walker_side(w, p, then->piece);
    if (!side)
      return (agn_spot){AGN_ON_PIECE, then->piece};
    below = side > 0 ? then->piece : below;
    node = then->child[side > 0];
  }
  return (agn_spot){AGN_IN_FACE, agn_half_face(w->map, 2 * below)};
}

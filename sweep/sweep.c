#include "sweep/sweep.h"

#include "base/sort.h"
#include "sweep/gaps.h"
#include "sweep/line.h"
#include "sweep/queue.h"
#include "sweep/reorder.h"

enum { EVENTS_PER_POLL = 64 };

typedef struct {
  const agn_geometry_ops *ops;
  void *geometry;
  agn_subdivision *map;
  agn_sites input;
  agn_sweep_line line;
  agn_queue queue;
  agn_gaps gaps;
  uint32_t *slot_of;    /* per arc */
  agn_point_id point;   /* of the current event */
  agn_ids leaving;      /* the arcs right of it, from below */
  agn_ids multiplicity; /* between the arcs left of it */
  agn_ids around;       /* the half-edges that leave it, anticlockwise */
} sweep;

/* The arcs strictly between two slots. */
typedef struct {
  uint32_t below, above;
} block;

static agn_track_id track_of(const sweep *w, uint32_t arc) {
  return w->map->covers.at[w->input.arcs.at[arc].cover].track;
}

static inline void schedule(sweep *w, uint32_t slot) {
  const agn_slot *lower = w->line.slots.at + slot;
  agn_crossing crossing;
  bool meet = slot != AGN_FLOOR && lower->above != AGN_CEILING &&
              w->ops->next_crossing(w->geometry, lower->track, w->line.slots.at[lower->above].track, w->point,
                                    &crossing);
  agn_queue_set(&w->queue, slot, meet ? &crossing : NULL);
}

static uint32_t add_vertex(sweep *w, uint32_t marks) {
  *AGN_PUSH(w->map->vertices) = (agn_vertex){w->point, AGN_NIL, marks, AGN_NIL};
  return (uint32_t)w->map->vertices.count - 1;
}

/* Starts the slot's next piece, with `gap` above it, or a new gap if that is AGN_NIL. */
static inline uint32_t start_piece(sweep *w, agn_slot *slot, uint32_t vertex, uint32_t gap) {
  slot->piece = (uint32_t)w->map->pieces.count;
  slot->gap = gap != AGN_NIL ? gap : agn_gap_open(&w->gaps, w->map, 2 * slot->piece, vertex != AGN_LEFT_END);
  *AGN_PUSH(w->map->pieces) = (agn_piece){
      {vertex, AGN_NIL}, {slot->gap, w->line.slots.at[slot->below].gap}, {AGN_NIL, AGN_NIL}, slot->cover};
  return 2 * slot->piece;
}

static inline void link_around(sweep *w, uint32_t vertex, const uint32_t *halves, size_t count) {
  for (size_t i = 0; i < count; i++) {
    w->map->pieces.at[halves[i] / 2].origin[halves[i] % 2] = vertex;
    agn_half_link(w->map, halves[i] ^ 1, halves[i ? i - 1 : count - 1]);
  }
  w->map->vertices.at[vertex].half = count ? halves[0] : AGN_NIL;
}

static void occupy(sweep *w, uint32_t slot, uint32_t arc) {
  agn_slot *place = w->line.slots.at + slot;
  place->arc = arc;
  place->cover = w->input.arcs.at[arc].cover;
  place->track = w->map->covers.at[place->cover].track;
  w->slot_of[arc] = slot;
}

/* Nearly every event: two arcs cross, and nothing else is there. */
static void cross_two(sweep *w, uint32_t slot) {
  agn_slot *lower = w->line.slots.at + slot, *upper = w->line.slots.at + lower->above;
  uint32_t vertex = add_vertex(w, 0);
  uint32_t halves[4] = {2 * upper->piece + 1, 2 * lower->piece + 1};
  agn_slot rising = *lower;
  lower->arc = upper->arc, lower->cover = upper->cover, lower->track = upper->track;
  upper->arc = rising.arc, upper->cover = rising.cover, upper->track = rising.track;
  w->slot_of[lower->arc] = slot;
  w->slot_of[upper->arc] = lower->above;
  halves[2] = start_piece(w, lower, vertex, AGN_NIL);
  halves[3] = start_piece(w, upper, vertex, upper->gap);
  link_around(w, vertex, halves, 4);
  schedule(w, slot);
  schedule(w, lower->below);
  schedule(w, lower->above);
}

/* Ends the block's pieces at the vertex, and leaves it with as many slots as there are arcs in `leaving`. */
static void resize_block(sweep *w, block b) {
  size_t count = w->around.count = 0;
  for (uint32_t slot = w->line.slots.at[b.above].below, next; slot != b.below; slot = next) {
    next = w->line.slots.at[slot].below;
    *AGN_PUSH(w->around) = 2 * w->line.slots.at[slot].piece + 1;
    agn_queue_set(&w->queue, slot, NULL);
    if (++count > w->leaving.count)
      agn_sweep_line_remove(&w->line, slot);
  }
  for (; count < w->leaving.count; count++)
    agn_sweep_line_insert(&w->line, b.below);
  agn_queue_reserve(&w->queue, w->line.slots.count);
}

/* Replaces the arcs of the block by those in `leaving`. */
static void pass_vertex(sweep *w, block b, uint32_t vertex) {
  uint32_t lowest_gap = w->line.slots.at[b.below].gap;
  uint32_t highest_gap = w->line.slots.at[w->line.slots.at[b.above].below].gap;
  resize_block(w, b);
  bool arrives = w->around.count;
  for (uint32_t i = 0, slot = b.below; i < w->leaving.count; i++) {
    slot = w->line.slots.at[slot].above;
    occupy(w, slot, w->leaving.at[i]);
    uint32_t half =
        start_piece(w, w->line.slots.at + slot, vertex, i + 1 < w->leaving.count ? AGN_NIL : highest_gap);
    *AGN_PUSH(w->around) = half;
  }
  link_around(w, vertex, w->around.at, w->around.count);
  if (!arrives)
    *AGN_PUSH(w->gaps.found) = w->leaving.count ? (agn_island){w->around.at[0] + 1, AGN_NIL, lowest_gap}
                                                : (agn_island){AGN_NIL, vertex, lowest_gap};
  if (!w->leaving.count)
    agn_forest_unite(w->gaps.elder.at, lowest_gap, highest_gap);
  for (uint32_t slot = b.below; slot != b.above; slot = w->line.slots.at[slot].above)
    schedule(w, slot);
}

static int by_height_to_right(void *context, uint32_t a, uint32_t b) {
  const sweep *w = context;
  return w->ops->compare_y_to_right(w->geometry, track_of(w, a), track_of(w, b), w->point);
}

static inline bool crosses_at(const sweep *w, uint32_t slot, const agn_stop *stop) {
  const agn_event *event = w->queue.events + slot;
  return event->state != AGN_NO_EVENT && !agn_stop_order(w->ops, w->geometry, &event->stop, stop);
}

static void handle_crossing(sweep *w, uint32_t slot) {
  const agn_slot *at = w->line.slots.at;
  const agn_event *events = w->queue.events;
  agn_stop stop = events[slot].stop;
  uint32_t lowest = slot, highest = at[slot].above;
  w->point = stop.point;
  while (crosses_at(w, at[lowest].below, &stop))
    lowest = at[lowest].below;
  while (crosses_at(w, highest, &stop))
    highest = at[highest].above;
  if (at[lowest].above == highest && events[slot].multiplicity % 2) {
    cross_two(w, slot);
    return;
  }
  bool known = true;
  w->leaving.count = w->multiplicity.count = 0;
  for (slot = lowest; slot != highest; slot = at[slot].above) {
    *AGN_PUSH(w->leaving) = at[slot].arc;
    *AGN_PUSH(w->multiplicity) = events[slot].multiplicity;
    known &= events[slot].multiplicity != 0;
  }
  *AGN_PUSH(w->leaving) = at[highest].arc;
  if (known)
    agn_reorder(w->leaving.at, w->multiplicity.at, w->leaving.count);
  else
    agn_sort_ids(w->leaving.at, w->leaving.count, by_height_to_right, w);
  pass_vertex(w, (block){at[lowest].below, at[highest].above}, add_vertex(w, 0));
}

/* Positive if the site is above the slot's arc. */
static int side_of(const sweep *w, uint32_t site, uint32_t slot) {
  const agn_slot *place = w->line.slots.at + slot;
  if (slot == AGN_FLOOR || slot == AGN_CEILING)
    return slot == AGN_FLOOR ? 1 : -1;
  if (w->input.arcs.at[place->arc].right == site)
    return 0;
  return w->ops->compare_y_at_x(w->geometry, w->point, place->track);
}

static block find_block(const sweep *w, uint32_t site) {
  const agn_slot *at = w->line.slots.at;
  uint32_t ending = w->input.sites.at[site].ending;
  uint32_t slot = ending == AGN_NIL ? w->line.root : w->slot_of[ending];
  for (int side; ending == AGN_NIL && (side = side_of(w, site, slot)); slot = at[slot].child[side > 0])
    if (at[slot].child[side > 0] == AGN_NIL)
      return side > 0 ? (block){slot, at[slot].above} : (block){at[slot].below, slot};
  block b = {at[slot].below, at[slot].above};
  while (!side_of(w, site, b.below))
    b.below = at[b.below].below;
  while (!side_of(w, site, b.above))
    b.above = at[b.above].above;
  return b;
}

/* Adds the arcs that start at the site to `leaving`, and sorts it. */
static void admit_arcs(sweep *w, uint32_t site) {
  for (uint32_t arc = w->input.sites.at[site].starting; arc != AGN_NIL; arc = w->input.arcs.at[arc].sibling)
    *AGN_PUSH(w->leaving) = arc;
  agn_sort_ids(w->leaving.at, w->leaving.count, by_height_to_right, w);
}

static void handle_site(sweep *w, uint32_t site) {
  w->point = w->input.sites.at[site].stop.point;
  block b = find_block(w, site);
  w->leaving.count = 0;
  for (uint32_t slot = b.below; (slot = w->line.slots.at[slot].above) != b.above;)
    if (w->input.arcs.at[w->line.slots.at[slot].arc].right != site)
      *AGN_PUSH(w->leaving) = w->line.slots.at[slot].arc;
  admit_arcs(w, site);
  pass_vertex(w, b, add_vertex(w, w->input.sites.at[site].marks));
}

/* Draws the floor, the ceiling, and the arcs that come from infinity. */
static void begin(sweep *w) {
  agn_subdivision *s = w->map;
  uint32_t frame = (uint32_t)s->covers.count;
  *AGN_PUSH(s->covers) = (agn_cover){AGN_NIL, 0};
  w->point = AGN_MINUS_INFINITY;
  add_vertex(w, 0);
  add_vertex(w, 0);
  s->vertices.at[AGN_RIGHT_END].point = AGN_PLUS_INFINITY;
  for (uint32_t e = AGN_FLOOR; e <= AGN_CEILING; e++) {
    *AGN_PUSH(s->pieces) = (agn_piece){.face = {AGN_NIL, AGN_NIL}, .cover = frame};
    w->line.slots.at[e].piece = e;
  }
  uint32_t top = AGN_FLOOR;
  s->pieces.at[AGN_FLOOR].face[0] = w->line.slots.at[top].gap =
      agn_gap_open(&w->gaps, s, 2 * AGN_FLOOR, false);
  admit_arcs(w, 0);
  *AGN_PUSH(w->around) = 2 * AGN_FLOOR;
  for (size_t i = 0; i < w->leaving.count; i++) {
    top = agn_sweep_line_insert(&w->line, top);
    occupy(w, top, w->leaving.at[i]);
    uint32_t half = start_piece(w, w->line.slots.at + top, AGN_LEFT_END, AGN_NIL);
    *AGN_PUSH(w->around) = half;
  }
  *AGN_PUSH(w->around) = 2 * AGN_CEILING;
  s->pieces.at[AGN_CEILING].face[1] = w->line.slots.at[top].gap;
  link_around(w, AGN_LEFT_END, w->around.at, w->around.count);
  agn_queue_reserve(&w->queue, w->line.slots.count);
  for (uint32_t slot = AGN_FLOOR; slot != AGN_CEILING; slot = w->line.slots.at[slot].above)
    schedule(w, slot);
}

static void end(sweep *w) {
  w->around.count = 0;
  for (uint32_t slot = AGN_CEILING; slot != AGN_NIL; slot = w->line.slots.at[slot].below) {
    *AGN_PUSH(w->around) = 2 * w->line.slots.at[slot].piece + 1;
    if (slot != AGN_CEILING)
      w->map->faces.at[w->line.slots.at[slot].gap].bounded = false;
  }
  link_around(w, AGN_RIGHT_END, w->around.at, w->around.count);
  agn_gaps_finish(&w->gaps, w->map);
}

static bool has_stopped(const sweep *w, agn_run *run) {
  return agn_run_stopped(run) || (w->ops->failed && w->ops->failed(w->geometry));
}

/* A site goes before a crossing at the same point, and takes it along. */
static bool handle_events(sweep *w, agn_run *run) {
  uint32_t site = 1, last = (uint32_t)w->input.sites.count - 1;
  for (size_t count = 0; !has_stopped(w, run); count++) {
    uint32_t slot = agn_queue_first(&w->queue);
    if (site < last && (slot == AGN_NIL || agn_stop_order(w->ops, w->geometry, &w->input.sites.at[site].stop,
                                                          &w->queue.events[slot].stop) <= 0))
      handle_site(w, site++);
    else if (slot != AGN_NIL)
      handle_crossing(w, slot);
    else
      return true;
    if (count % EVENTS_PER_POLL == 0)
      agn_run_advance(run, count, 0);
    if (w->map->pieces.count > INT32_MAX / 2)
      agn_run_fail(run, AGN_LIMIT, (agn_position){0}, "the map has more than 2^30 edges");
  }
  return false;
}

bool agn_sweep_layout(agn_subdivision *out, const agn_geometry_ops *ops, void *geometry,
                      const agn_layout *layout, agn_run *run) {
  sweep w = {.ops = ops, .geometry = geometry, .map = out, .queue = {.ops = ops, .geometry = geometry}};
  agn_sites_build(&w.input, out, ops, geometry, layout);
  agn_sweep_line_init(&w.line);
  w.slot_of = AGN_NEW(uint32_t, w.input.arcs.count);
  bool done = !has_stopped(&w, run);
  if (done) {
    begin(&w);
    done = handle_events(&w, run) && !has_stopped(&w, run);
  }
  if (done)
    end(&w);
  agn_sites_clear(&w.input);
  agn_sweep_line_clear(&w.line);
  agn_queue_clear(&w.queue);
  agn_gaps_clear(&w.gaps);
  agn_free(w.slot_of);
  agn_free(w.leaving.at);
  agn_free(w.multiplicity.at);
  agn_free(w.around.at);
  return done;
}

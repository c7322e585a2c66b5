/* What the sweep does at a crossing or a site. */
#include "base/sort.h"
#include "sweep/reorder.h"
#include "sweep/state.h"

enum { EVENTS_PER_POLL = 64 };

/* The arcs strictly between two slots. */
typedef struct {
  uint32_t below, above;
} block;

static agn_track_id track_of(const agn_sweeper *w, uint32_t arc) {
  return w->map->covers.at[w->input.arcs.at[arc].cover].track;
}

static inline void schedule(agn_sweeper *w, uint32_t slot) {
  const agn_slot *lower = w->line.slots.at + slot;
  agn_crossing crossing;
  if (isnan(w->horizon))
    return;
  bool meet = slot != AGN_FLOOR && lower->above != AGN_CEILING &&
              w->ops->next_crossing(w->geometry, lower->tenant.track,
                                    w->line.slots.at[lower->above].tenant.track, w->point, &crossing);
  agn_queue_set(&w->queue, slot, meet && !(crossing.x.hi > w->horizon) ? &crossing : NULL);
}

void agn_sweeper_schedule_all(agn_sweeper *w) {
  for (uint32_t slot = AGN_FLOOR; slot != AGN_CEILING; slot = w->line.slots.at[slot].above)
    schedule(w, slot);
}

static inline uint32_t add_vertex(agn_sweeper *w, uint32_t marks) {
  *AGN_PUSH(w->map->vertices) = (agn_vertex){w->point, AGN_NIL, marks, AGN_NIL};
  return (uint32_t)w->map->vertices.count - 1;
}

/* Starts the slot's next piece, with `gap` above it, or a new gap if that is AGN_NIL. */
static inline uint32_t start_piece(agn_sweeper *w, agn_slot *slot, uint32_t vertex, uint32_t gap) {
  slot->piece = (uint32_t)w->map->pieces.count;
  slot->gap = gap != AGN_NIL ? gap : agn_gap_open(&w->gaps, w->map, 2 * slot->piece, vertex != AGN_LEFT_END);
  *AGN_PUSH(w->map->pieces) = (agn_piece){{vertex, AGN_NIL},
                                          {slot->gap, w->line.slots.at[slot->below].gap},
                                          {AGN_NIL, AGN_NIL},
                                          slot->tenant.cover};
  return 2 * slot->piece;
}

static inline void link_around(agn_sweeper *w, uint32_t vertex, const uint32_t *halves, size_t count) {
  for (size_t i = 0; i < count; i++) {
    w->map->pieces.at[halves[i] / 2].origin[halves[i] % 2] = vertex;
    agn_half_link(w->map, halves[i] ^ 1, halves[i ? i - 1 : count - 1]);
  }
  w->map->vertices.at[vertex].half = count ? halves[0] : AGN_NIL;
}

static void occupy(agn_sweeper *w, uint32_t slot, uint32_t arc, uint32_t component) {
  agn_slot *place = w->line.slots.at + slot;
  place->tenant = (agn_tenant){arc, w->input.arcs.at[arc].cover, track_of(w, arc), component};
  w->slot_of[arc] = slot;
  if (w->arc_on)
    w->arc_on[place->tenant.track] = arc + 1;
}

/* Ends the block's pieces at the vertex, and leaves it with as many slots as there are arcs in `leaving`. */
static void resize_block(agn_sweeper *w, block b) {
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
static void pass_vertex(agn_sweeper *w, block b, uint32_t vertex) {
  uint32_t lowest_gap = w->line.slots.at[b.below].gap;
  uint32_t highest_gap = w->line.slots.at[w->line.slots.at[b.above].below].gap;
  uint32_t component = AGN_NIL;
  for (uint32_t slot = b.below; (slot = w->line.slots.at[slot].above) != b.above;)
    component = agn_gaps_connect(&w->gaps, w->line.slots.at[slot].tenant.component, component);
  if (component == AGN_NIL)
    component = agn_gaps_add_component(
        &w->gaps, w->leaving.count ? (agn_island){2 * (uint32_t)w->map->pieces.count + 1, AGN_NIL, lowest_gap}
                                   : (agn_island){AGN_NIL, vertex, lowest_gap});
  resize_block(w, b);
  for (uint32_t i = 0, slot = b.below; i < w->leaving.count; i++) {
    slot = w->line.slots.at[slot].above;
    occupy(w, slot, w->leaving.at[i], component);
    uint32_t half =
        start_piece(w, w->line.slots.at + slot, vertex, i + 1 < w->leaving.count ? AGN_NIL : highest_gap);
    *AGN_PUSH(w->around) = half;
  }
  link_around(w, vertex, w->around.at, w->around.count);
  if (!w->leaving.count)
    agn_forest_unite(w->gaps.elder.at, lowest_gap, highest_gap);
  for (uint32_t slot = b.below; slot != b.above; slot = w->line.slots.at[slot].above)
    schedule(w, slot);
}

static int by_height_to_right(void *context, uint32_t a, uint32_t b) {
  const agn_sweeper *w = context;
  return w->ops->compare_y_to_right(w->geometry, track_of(w, a), track_of(w, b), w->point);
}

static inline bool crosses_at(const agn_sweeper *w, uint32_t slot, const agn_stop *stop) {
  const agn_event *event = w->queue.events + slot;
  return event->state != AGN_NO_EVENT && !agn_stop_order(w->ops, w->geometry, &event->stop, stop);
}

static void handle_crossing(agn_sweeper *w, uint32_t slot) {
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
    agn_sweeper_swap(w, slot, stop.point);
    schedule(w, slot);
    schedule(w, at[slot].below);
    schedule(w, highest);
    return;
  }
  bool known = true;
  w->leaving.count = w->multiplicity.count = 0;
  for (slot = lowest; slot != highest; slot = at[slot].above) {
    *AGN_PUSH(w->leaving) = at[slot].tenant.arc;
    *AGN_PUSH(w->multiplicity) = events[slot].multiplicity;
    known &= events[slot].multiplicity != 0;
  }
  *AGN_PUSH(w->leaving) = at[highest].tenant.arc;
  if (known)
    agn_reorder(w->leaving.at, w->multiplicity.at, w->leaving.count);
  else
    agn_sort_ids(w->leaving.at, w->leaving.count, by_height_to_right, w);
  pass_vertex(w, (block){at[lowest].below, at[highest].above}, add_vertex(w, 0));
}

/* Positive if the site is above the slot's arc. */
static int side_of(const agn_sweeper *w, uint32_t site, uint32_t slot) {
  const agn_slot *place = w->line.slots.at + slot;
  if (slot == AGN_FLOOR || slot == AGN_CEILING)
    return slot == AGN_FLOOR ? 1 : -1;
  if (w->input.arcs.at[place->tenant.arc].right == site)
    return 0;
  return w->ops->compare_y_at_x(w->geometry, w->point, place->tenant.track);
}

static block find_block(const agn_sweeper *w, uint32_t site) {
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
static void admit_arcs(agn_sweeper *w, uint32_t site) {
  for (uint32_t arc = w->input.sites.at[site].starting; arc != AGN_NIL; arc = w->input.arcs.at[arc].sibling)
    *AGN_PUSH(w->leaving) = arc;
  agn_sort_ids(w->leaving.at, w->leaving.count, by_height_to_right, w);
}

static void handle_site(agn_sweeper *w, uint32_t site) {
  w->point = w->input.sites.at[site].stop.point;
  block b = find_block(w, site);
  w->leaving.count = 0;
  for (uint32_t slot = b.below; (slot = w->line.slots.at[slot].above) != b.above;)
    if (w->input.arcs.at[w->line.slots.at[slot].tenant.arc].right != site)
      *AGN_PUSH(w->leaving) = w->line.slots.at[slot].tenant.arc;
  admit_arcs(w, site);
  pass_vertex(w, b, add_vertex(w, w->input.sites.at[site].marks));
}

void agn_sweeper_begin(agn_sweeper *w) {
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
  agn_gaps_add_component(&w->gaps, (agn_island){0});
  admit_arcs(w, 0);
  *AGN_PUSH(w->around) = 2 * AGN_FLOOR;
  for (size_t i = 0; i < w->leaving.count; i++) {
    top = agn_sweep_line_insert(&w->line, top);
    occupy(w, top, w->leaving.at[i], AGN_FRAME_COMPONENT);
    uint32_t half = start_piece(w, w->line.slots.at + top, AGN_LEFT_END, AGN_NIL);
    *AGN_PUSH(w->around) = half;
  }
  *AGN_PUSH(w->around) = 2 * AGN_CEILING;
  s->pieces.at[AGN_CEILING].face[1] = w->line.slots.at[top].gap;
  link_around(w, AGN_LEFT_END, w->around.at, w->around.count);
  agn_queue_reserve(&w->queue, w->line.slots.count);
  agn_sweeper_schedule_all(w);
}

void agn_sweeper_end(agn_sweeper *w) {
  w->around.count = 0;
  for (uint32_t slot = AGN_CEILING; slot != AGN_NIL; slot = w->line.slots.at[slot].below) {
    *AGN_PUSH(w->around) = 2 * w->line.slots.at[slot].piece + 1;
    agn_gaps_connect(&w->gaps, w->line.slots.at[slot].tenant.component, AGN_FRAME_COMPONENT);
    if (slot != AGN_CEILING)
      w->map->faces.at[w->line.slots.at[slot].gap].bounded = false;
  }
  link_around(w, AGN_RIGHT_END, w->around.at, w->around.count);
  agn_gaps_finish(&w->gaps, w->map, w->run);
}

void agn_sweeper_report_progress(agn_sweeper *w) {
  agn_run_advance(w->run, w->map->vertices.count, 0);
  if (w->map->pieces.count > INT32_MAX / 2)
    agn_run_fail(w->run, AGN_LIMIT, (agn_position){0}, "the map has more than 2^30 edges");
}

/* A site goes before a crossing at the same point, and takes it along. */
void agn_sweeper_handle_events(agn_sweeper *w, uint32_t end) {
  while (!agn_sweeper_has_stopped(w)) {
    uint32_t slot = agn_queue_first(&w->queue);
    if (w->next_site < end &&
        (slot == AGN_NIL || agn_stop_order(w->ops, w->geometry, &w->input.sites.at[w->next_site].stop,
                                           &w->queue.events[slot].stop) <= 0))
      handle_site(w, w->next_site++);
    else if (slot != AGN_NIL)
      handle_crossing(w, slot);
    else
      return;
    if (w->map->vertices.count % EVENTS_PER_POLL == 0)
      agn_sweeper_report_progress(w);
  }
}

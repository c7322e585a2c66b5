#include "sweep/sweep.h"

#include "base/sort.h"
#include "sweep/agenda.h"
#include "sweep/gaps.h"
#include "sweep/line.h"
#include "sweep/queue.h"
#include "sweep/reorder.h"

enum { EVENTS_PER_POLL = 64, SWAPS_PER_POLL = 4096 };
/* A smaller map numbers its vertices strictly from left to right. */
enum { LARGE_AGENDA = 4096 };

typedef struct {
  const agn_geometry_ops *ops;
  void *geometry;
  agn_run *run;
  agn_subdivision *map;
  agn_sites input;
  agn_sweep_line line;
  agn_queue queue;
  agn_gaps gaps;
  agn_agenda agenda;
  double horizon; /* the queue takes the crossings whose ranges end by here; NaN for none */
  uint32_t next_site;
  uint32_t *arc_on;     /* per track of the agenda, its latest arc plus one, or 0 */
  size_t *last_cluster; /* per track of the agenda, where the last cluster ended that named it */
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
  if (isnan(w->horizon))
    return;
  bool meet = slot != AGN_FLOOR && lower->above != AGN_CEILING &&
              w->ops->next_crossing(w->geometry, lower->track, w->line.slots.at[lower->above].track, w->point,
                                    &crossing);
  agn_queue_set(&w->queue, slot, meet && !(crossing.x.hi > w->horizon) ? &crossing : NULL);
}

static void schedule_all(sweep *w) {
  for (uint32_t slot = AGN_FLOOR; slot != AGN_CEILING; slot = w->line.slots.at[slot].above)
    schedule(w, slot);
}

static inline uint32_t add_vertex(sweep *w, uint32_t marks) {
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
  if (w->arc_on)
    w->arc_on[place->track] = arc + 1;
}

/* Nearly every event: two arcs cross, and nothing else is there. */
static inline void cross_two(sweep *w, uint32_t slot) {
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
    schedule(w, slot);
    schedule(w, at[slot].below);
    schedule(w, highest);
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
  schedule_all(w);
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

static bool has_stopped(const sweep *w) {
  return agn_run_stopped(w->run) || (w->ops->failed && w->ops->failed(w->geometry));
}

static void report_progress(sweep *w) {
  agn_run_advance(w->run, w->map->vertices.count, 0);
  if (w->map->pieces.count > INT32_MAX / 2)
    agn_run_fail(w->run, AGN_LIMIT, (agn_position){0}, "the map has more than 2^30 edges");
}

/* Empties the queue, and passes the sites before `end`. A site goes before a crossing at the same point, and
 * takes it along. */
static void handle_events(sweep *w, uint32_t end) {
  while (!has_stopped(w)) {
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
      report_progress(w);
  }
}

/* The slot of a track, or AGN_NIL if the sweep line meets none of its arcs. */
static inline uint32_t slot_on(const sweep *w, agn_track_id track) {
  uint32_t arc = w->arc_on[track] - 1;
  return arc != AGN_NIL && w->input.arcs.at[arc].right >= w->next_site ? w->slot_of[arc] : AGN_NIL;
}

/* The lower slot of an entry's tracks if they are neighbours, or AGN_NIL. */
static inline uint32_t slot_of_entry(const sweep *w, const agn_entry *entry) {
  uint32_t a = slot_on(w, entry->tracks[0]), b = slot_on(w, entry->tracks[1]);
  if (a == AGN_NIL || b == AGN_NIL)
    return AGN_NIL;
  uint32_t lower = w->line.slots.at[a].above == b ? a : b;
  return w->line.slots.at[lower].above == (a ^ b ^ lower) ? lower : AGN_NIL;
}

/* The next entries and sites, as far as their ranges overlap. All others lie wholly to the left or right. */
typedef struct {
  size_t first, end; /* entries */
  uint32_t end_site;
  double reach;
} cluster;

static inline cluster find_cluster(sweep *w, size_t first) {
  const agn_site *sites = w->input.sites.at;
  const agn_entry *entry = agn_agenda_entry(&w->agenda, first);
  cluster c = {first, first, w->next_site, sites[w->next_site].stop.x.lo};
  c.reach = entry ? AGN_MIN(c.reach, entry->crossing.x.lo) : c.reach;
  for (;;) {
    agn_range x;
    if (entry && (x = entry->crossing.x).lo <= c.reach)
      entry = agn_agenda_entry(&w->agenda, ++c.end);
    else if ((x = sites[c.end_site].stop.x).lo <= c.reach && c.end_site + 1 < w->input.sites.count)
      c.end_site++;
    else
      return c;
    c.reach = AGN_MAX(c.reach, x.hi);
  }
}

/* Whether the cluster is only swaps that do not share a track. Then their points differ, and any order of
 * them gives the same map but for its numbering. */
static inline bool is_only_swaps(sweep *w, cluster c) {
  const agn_entry *entries = w->agenda.entries;
  if (c.end_site != w->next_site)
    return false;
  if (c.end == c.first + 1)
    return entries[c.first].crossing.multiplicity % 2 && entries[c.first].tracks[0] != AGN_NIL;
  if (w->agenda.count < LARGE_AGENDA || !w->agenda.names_all_tracks || w->run->options.released_frames)
    return false;
  for (size_t i = c.first; i < c.end; i++) {
    size_t *a = w->last_cluster + entries[i].tracks[0], *b = w->last_cluster + entries[i].tracks[1];
    if (entries[i].crossing.multiplicity % 2 == 0 || *a == c.end || *b == c.end)
      return false;
    *a = *b = c.end;
  }
  return true;
}

/* Gives the queue the first crossing in the cluster of each pair of neighbours. */
static void queue_cluster(sweep *w, cluster c) {
  const agn_entry *entries = w->agenda.entries;
  for (size_t i = c.first; i < c.end; i++) {
    if (entries[i].tracks[0] == AGN_NIL) {
      schedule_all(w);
      return;
    }
    uint32_t slot = slot_of_entry(w, entries + i);
    agn_stop stop = {entries[i].crossing.x, entries[i].crossing.point};
    if (slot != AGN_NIL && (w->queue.events[slot].state == AGN_NO_EVENT ||
                            agn_stop_order(w->ops, w->geometry, &stop, &w->queue.events[slot].stop) < 0))
      agn_queue_set(&w->queue, slot, &entries[i].crossing);
  }
}

/* Most clusters are one crossing, which takes neither the queue nor any geometry. */
static void follow_agenda(sweep *w) {
  for (cluster c = {0}; c.end < w->agenda.count || w->next_site + 1 < w->input.sites.count;) {
    c = find_cluster(w, c.end);
    if (!is_only_swaps(w, c)) {
      w->horizon = c.end > c.first ? c.reach : NAN;
      queue_cluster(w, c);
      handle_events(w, c.end_site);
    } else {
      for (size_t i = c.first; i < c.end; i++) {
        uint32_t slot = slot_of_entry(w, w->agenda.entries + i);
        if (slot != AGN_NIL) {
          w->point = w->agenda.entries[i].crossing.point;
          cross_two(w, slot);
        }
        if (i % SWAPS_PER_POLL == 0)
          report_progress(w);
      }
    }
    if (agn_run_stopped(w->run))
      return;
  }
}

/* Makes room for a vertex at each crossing, and lets the agenda fetch that memory. */
static void open_agenda(sweep *w, const agn_layout *layout) {
  agn_subdivision *s = w->map;
  agn_agenda *agenda = &w->agenda;
  agn_agenda_collect(agenda, w->ops, w->geometry, layout, w->run);
  size_t count = agenda->count + layout->spans.count,
         room = count + layout->spans.count + layout->marks.count + 2;
  AGN_RESERVE(s->vertices, room);
  AGN_RESERVE(s->pieces, 2 * room);
  AGN_RESERVE(s->faces, room);
  AGN_RESERVE(w->gaps.elder, room);
  agenda->outlays[0] = (agn_outlay){s->vertices.at, count * sizeof *s->vertices.at};
  agenda->outlays[1] = (agn_outlay){s->pieces.at, (count + agenda->count) * sizeof *s->pieces.at};
  agenda->outlays[2] = (agn_outlay){s->faces.at, agenda->count * sizeof *s->faces.at};
  agenda->outlays[3] = (agn_outlay){w->gaps.elder.at, agenda->count * sizeof *w->gaps.elder.at};
  w->arc_on = AGN_NEW(uint32_t, agenda->num_tracks);
  w->last_cluster = AGN_NEW(size_t, agenda->num_tracks);
  w->horizon = NAN;
  agn_agenda_start(agenda, w->run);
}

bool agn_sweep_layout(agn_subdivision *out, const agn_geometry_ops *ops, void *geometry,
                      const agn_layout *layout, agn_run *run) {
  sweep w = {.ops = ops,
             .geometry = geometry,
             .run = run,
             .map = out,
             .queue = {.ops = ops, .geometry = geometry},
             .horizon = INFINITY,
             .next_site = 1};
  if (layout->describe)
    open_agenda(&w, layout);
  agn_sites_build(&w.input, out, ops, geometry, layout);
  agn_sweep_line_init(&w.line);
  w.slot_of = AGN_NEW(uint32_t, w.input.arcs.count);
  if (!has_stopped(&w)) {
    begin(&w);
    report_progress(&w);
    if (layout->describe)
      follow_agenda(&w);
    else
      handle_events(&w, (uint32_t)w.input.sites.count - 1);
  }
  agn_agenda_clear(&w.agenda);
  bool done = !has_stopped(&w);
  if (done)
    end(&w);
  agn_sites_clear(&w.input);
  agn_sweep_line_clear(&w.line);
  agn_queue_clear(&w.queue);
  agn_gaps_clear(&w.gaps);
  agn_free(w.arc_on);
  agn_free(w.last_cluster);
  agn_free(w.slot_of);
  agn_free(w.leaving.at);
  agn_free(w.multiplicity.at);
  agn_free(w.around.at);
  return done;
}

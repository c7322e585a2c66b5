/* The sweep from end to end: by the queue alone, or along an agenda. */
#include "sweep/sweep.h"

#include "sweep/agenda.h"
#include "sweep/state.h"

enum { SWAPS_PER_POLL = 4096 };
/* A smaller map numbers its vertices strictly from left to right. */
enum { LARGE_AGENDA = 4096 };

/* The slot of a track, or AGN_NIL if the sweep line meets none of its arcs. */
static inline uint32_t slot_on(const agn_sweeper *w, agn_track_id track) {
  uint32_t arc = w->arc_on[track] - 1;
  return arc != AGN_NIL && w->input.arcs.at[arc].right >= w->next_site ? w->slot_of[arc] : AGN_NIL;
}

/* The lower slot of an entry's tracks if they are neighbours, or AGN_NIL. */
static inline uint32_t slot_of_entry(const agn_sweeper *w, const agn_entry *entry) {
  uint32_t a = slot_on(w, entry->tracks[0]), b = slot_on(w, entry->tracks[1]);
  if (a == AGN_NIL || b == AGN_NIL)
    return AGN_NIL;
  // Either is as likely to be the lower, so this avoids a branch.
  uint32_t lower = b ^ ((a ^ b) & -(uint32_t)(w->line.slots.at[a].above == b));
  return w->line.slots.at[lower].above == (a ^ b ^ lower) ? lower : AGN_NIL;
}

/* The next entries and sites, as far as their ranges overlap. All others lie wholly to the left or right. */
typedef struct {
  size_t first, end; /* entries */
  uint32_t end_site;
  double reach;
} cluster;

static inline cluster find_cluster(const agn_sweeper *w, agn_agenda *agenda, size_t first) {
  const agn_site *sites = w->input.sites.at;
  const agn_entry *entry = agn_agenda_entry(agenda, first);
  cluster c = {first, first, w->next_site, sites[w->next_site].stop.x.lo};
  c.reach = entry ? AGN_MIN(c.reach, entry->crossing.x.lo) : c.reach;
  for (;;) {
    agn_range x;
    if (entry && (x = entry->crossing.x).lo <= c.reach)
      entry = agn_agenda_entry(agenda, ++c.end);
    else if ((x = sites[c.end_site].stop.x).lo <= c.reach && c.end_site + 1 < w->input.sites.count)
      c.end_site++;
    else
      return c;
    c.reach = AGN_MAX(c.reach, x.hi);
  }
}

/* Whether the cluster is only swaps that do not share a track. Then their points differ, and any order of
 * them gives the same map but for its numbering. `last_cluster` has, per track, the end of the last cluster
 * that named it. */
static inline bool is_only_swaps(const agn_sweeper *w, const agn_agenda *agenda, cluster c,
                                 size_t *last_cluster) {
  const agn_entry *entries = agenda->entries;
  if (c.end_site != w->next_site)
    return false;
  if (c.end == c.first + 1)
    return entries[c.first].crossing.multiplicity % 2 && entries[c.first].tracks[0] != AGN_NIL;
  if (agenda->count < LARGE_AGENDA || !agenda->names_all_tracks || w->run->options.released_frames)
    return false;
  for (size_t i = c.first; i < c.end; i++) {
    size_t *a = last_cluster + entries[i].tracks[0], *b = last_cluster + entries[i].tracks[1];
    if (entries[i].crossing.multiplicity % 2 == 0 || *a == c.end || *b == c.end)
      return false;
    *a = *b = c.end;
  }
  return true;
}

/* Gives the queue the first crossing in the cluster of each pair of neighbours. */
static void queue_cluster(agn_sweeper *w, const agn_entry *entries, cluster c) {
  for (size_t i = c.first; i < c.end; i++) {
    if (entries[i].tracks[0] == AGN_NIL) {
      agn_sweeper_schedule_all(w);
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
static void follow_agenda(agn_sweeper *w, agn_agenda *agenda) {
  size_t *last_cluster = AGN_NEW(size_t, agenda->num_tracks);
  for (cluster c = {0}; c.end < agenda->count || w->next_site + 1 < w->input.sites.count;) {
    c = find_cluster(w, agenda, c.end);
    if (!is_only_swaps(w, agenda, c, last_cluster)) {
      w->horizon = c.end > c.first ? c.reach : NAN;
      queue_cluster(w, agenda->entries, c);
      agn_sweeper_handle_events(w, c.end_site);
    } else {
      for (size_t i = c.first; i < c.end; i++) {
        uint32_t slot = slot_of_entry(w, agenda->entries + i);
        if (slot != AGN_NIL)
          agn_sweeper_swap(w, slot, agenda->entries[i].crossing.point);
        if (i % SWAPS_PER_POLL == 0) {
          agn_sweeper_report_progress(w);
          agn_agenda_forget(agenda, i);
        }
      }
    }
    if (agn_run_stopped(w->run))
      break;
  }
  agn_free(last_cluster);
}

/* Makes room for a vertex at each crossing, and lets the agenda fetch that memory. */
static void open_agenda(agn_sweeper *w, agn_agenda *agenda, const agn_layout *layout) {
  agn_subdivision *s = w->map;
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
  w->horizon = NAN;
  agn_agenda_start(agenda, w->run);
}

bool agn_sweep_layout(agn_subdivision *out, const agn_geometry_ops *ops, void *geometry,
                      const agn_layout *layout, agn_run *run) {
  agn_sweeper w = {.ops = ops,
                   .geometry = geometry,
                   .run = run,
                   .map = out,
                   .queue = {.ops = ops, .geometry = geometry},
                   .horizon = INFINITY,
                   .next_site = 1};
  agn_agenda agenda = {0};
  if (layout->describe)
    open_agenda(&w, &agenda, layout);
  agn_sites_build(&w.input, out, ops, geometry, layout);
  agn_sweep_line_init(&w.line);
  w.slot_of = AGN_NEW(uint32_t, w.input.arcs.count);
  if (!agn_sweeper_has_stopped(&w)) {
    agn_sweeper_begin(&w);
    agn_sweeper_report_progress(&w);
    if (layout->describe)
      follow_agenda(&w, &agenda);
    else
      agn_sweeper_handle_events(&w, (uint32_t)w.input.sites.count - 1);
  }
  agn_agenda_clear(&agenda);
  bool done = !agn_sweeper_has_stopped(&w);
  if (done)
    agn_sweeper_end(&w);
  agn_sites_clear(&w.input);
  agn_sweep_line_clear(&w.line);
  agn_queue_clear(&w.queue);
  agn_gaps_clear(&w.gaps);
  agn_free(w.arc_on);
  agn_free(w.slot_of);
  agn_free(w.leaving.at);
  agn_free(w.multiplicity.at);
  agn_free(w.around.at);
  return done;
}

/* What the files of the sweep share, and the steps of its commonest event. */
#ifndef AGN_SWEEP_STATE_H
#define AGN_SWEEP_STATE_H

#include "sweep/gaps.h"
#include "sweep/line.h"
#include "sweep/queue.h"

typedef struct {
  const agn_geometry_ops *ops;
  void *geometry;
  agn_run *run;
  agn_subdivision *map;
  agn_sites input;
  agn_sweep_line line;
  agn_queue queue;
  agn_gaps gaps;
  double horizon; /* the queue takes the crossings whose ranges end by here; NaN for none */
  uint32_t next_site;
  uint32_t *slot_of;    /* per arc */
  uint32_t *arc_on;     /* if there is an agenda: per track, its latest arc plus one, or 0 */
  agn_point_id point;   /* of the current event */
  agn_ids leaving;      /* the arcs right of it, from below */
  agn_ids multiplicity; /* between the arcs left of it */
  agn_ids around;       /* the half-edges that leave it, anticlockwise */
} agn_sweeper;

/* Draws the floor, the ceiling, and the arcs that come from infinity. */
void agn_sweeper_begin(agn_sweeper *w);
/* Asks each pair of neighbours for its next crossing. */
void agn_sweeper_schedule_all(agn_sweeper *w);
/* Empties the queue, and passes the sites before `end`. */
void agn_sweeper_handle_events(agn_sweeper *w, uint32_t end);
void agn_sweeper_end(agn_sweeper *w);
void agn_sweeper_report_progress(agn_sweeper *w);

static inline bool agn_sweeper_has_stopped(const agn_sweeper *w) {
  return agn_run_stopped(w->run) || (w->ops->failed && w->ops->failed(w->geometry));
}

/* Nearly every event: the arc of a slot crosses the one above, and nothing else is there. */
static inline void agn_sweeper_swap(agn_sweeper *w, uint32_t slot, agn_point_id point) {
  agn_subdivision *s = w->map;
  agn_slot *lower = w->line.slots.at + slot, *upper = w->line.slots.at + lower->above;
  uint32_t vertex = (uint32_t)s->vertices.count, piece = (uint32_t)s->pieces.count;
  uint32_t rising = lower->piece, falling = upper->piece;
  agn_tenant tenants[2] = {upper->tenant, lower->tenant};
  uint32_t gaps[3] = {w->line.slots.at[lower->below].gap, agn_gap_open(&w->gaps, s, 2 * piece, true),
                      upper->gap};
  if (tenants[0].component != tenants[1].component)
    tenants[0].component = tenants[1].component =
        agn_gaps_connect(&w->gaps, tenants[0].component, tenants[1].component);
  *AGN_PUSH(s->vertices) = (agn_vertex){point, 2 * falling + 1, 0, AGN_NIL};
  AGN_RESERVE(s->pieces, (size_t)piece + 2);
  s->pieces.count += 2;
  agn_piece *at = s->pieces.at;
  at[piece] = (agn_piece){{vertex, AGN_NIL}, {gaps[1], gaps[0]}, {AGN_NIL, 2 * rising + 1}, tenants[0].cover};
  at[piece + 1] = (agn_piece){{vertex, AGN_NIL}, {gaps[2], gaps[1]}, {AGN_NIL, 2 * piece}, tenants[1].cover};
  at[rising].origin[1] = at[falling].origin[1] = vertex;
  at[rising].next[0] = 2 * falling + 1;
  at[falling].next[0] = 2 * piece + 2;
  w->slot_of[tenants[0].arc] = slot;
  w->slot_of[tenants[1].arc] = lower->above;
  lower->tenant = tenants[0], lower->piece = piece, lower->gap = gaps[1];
  upper->tenant = tenants[1], upper->piece = piece + 1;
  w->point = point;
}

#endif

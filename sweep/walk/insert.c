/* Insertion, for sweep.h: each span is followed from face to face, through its zone. */
#include "base/sort.h"
#include "sweep/map/edit.h"
#include "sweep/sweep.h"
#include "sweep/walk/walker.h"

struct agn_inserter {
  agn_walker walker;
  agn_run *run;
  agn_table vertex_of; /* by point */
  agn_table cover_of;  /* by track and set */
};

/* Where a track next meets the map: at a vertex, or inside a piece. */
typedef struct {
  agn_stop stop;
  agn_spot spot;
} landing;

static bool has_stopped(const agn_inserter *in) {
  const agn_walker *w = &in->walker;
  return agn_run_stopped(in->run) || (w->ops->failed && w->ops->failed(w->geometry));
}

static uint32_t make_vertex(agn_walker *w, landing at) {
  agn_subdivision *s = w->map;
  if (at.spot.kind == AGN_AT_VERTEX)
    return at.spot.index;
  uint32_t vertex = (uint32_t)s->vertices.count;
  *AGN_PUSH(s->vertices) = (agn_vertex){at.stop.point, AGN_NIL, 0, AGN_NIL};
  *AGN_PUSH(w->stops) = at.stop;
  if (at.spot.kind == AGN_ON_PIECE)
    agn_subdivision_split(s, at.spot.index, vertex);
  else
    agn_walker_isolate(w, vertex, at.spot.index);
  return vertex;
}

static uint32_t vertex_at(agn_inserter *in, agn_point_id point) {
  if (point >= AGN_MINUS_INFINITY)
    return point == AGN_MINUS_INFINITY ? AGN_LEFT_END : AGN_RIGHT_END;
  uint32_t vertex = agn_table_find(&in->vertex_of, point);
  if (vertex != AGN_NIL)
    return vertex;
  agn_walker *w = &in->walker;
  agn_stop stop = agn_stop_at(w->ops, w->geometry, point);
  vertex = make_vertex(w, (landing){stop, agn_walker_find(w, &stop)});
  agn_table_insert(&in->vertex_of, point, vertex);
  return vertex;
}

static uint32_t cover_with(agn_inserter *in, uint32_t items, const agn_span *span) {
  agn_subdivision *s = in->walker.map;
  agn_cover cover = {span->track, agn_sets_with(&s->sets, items, span->item)};
  uint64_t key = (uint64_t)cover.track << 32 | cover.items;
  if (agn_table_find(&in->cover_of, key) == AGN_NIL) {
    agn_table_insert(&in->cover_of, key, (uint32_t)s->covers.count);
    *AGN_PUSH(s->covers) = cover;
  }
  return agn_table_find(&in->cover_of, key);
}

/* The half-edge that leaves a vertex along a track, leftward or not; or AGN_NIL. */
static uint32_t half_along(const agn_subdivision *s, uint32_t vertex, agn_track_id track, bool leftward) {
  uint32_t first = s->vertices.at[vertex].half;
  for (uint32_t half = first; half != AGN_NIL; half = half == first ? AGN_NIL : half) {
    if (half % 2 == leftward && agn_half_cover(s, half).track == track)
      return half;
    half = agn_half_turn(s, half);
  }
  return AGN_NIL;
}

/* The sectors around a vertex, clockwise, as seen by a track that leaves it to one side. */
typedef enum { BEFORE_TRACK, AFTER_TRACK, OTHER_SIDE } sector;

static sector sector_of(const agn_walker *w, uint32_t half, agn_track_id track, bool leftward) {
  if (half % 2 != leftward)
    return OTHER_SIDE;
  bool higher = half / 2 == AGN_CEILING;
  if (half / 2 >= AGN_FIRST_PIECE)
    higher =
        (leftward ? w->ops->compare_y_to_left : w->ops->compare_y_to_right)(
            w->geometry, agn_half_cover(w->map, half).track, track, agn_walker_origin(w, half)->point) > 0;
  return higher != leftward ? BEFORE_TRACK : AFTER_TRACK;
}

/* The half-edge after which the track leaves the vertex, clockwise; AGN_NIL if the vertex is isolated. */
static uint32_t half_before(const agn_walker *w, uint32_t vertex, agn_track_id track, bool leftward) {
  uint32_t first = w->map->vertices.at[vertex].half, half = first;
  if (first == AGN_NIL)
    return AGN_NIL;
  sector here = sector_of(w, half, track, leftward);
  do {
    uint32_t next = agn_half_turn(w->map, half);
    sector there = sector_of(w, next, track, leftward);
    if (here == BEFORE_TRACK ? there != BEFORE_TRACK : here == OTHER_SIDE && there == AFTER_TRACK)
      return half;
    half = next, here = there;
  } while (half != first);
  // All lie in one sector, so the track follows the last of them.
  for (uint32_t next; (next = agn_half_turn(w->map, half)) != first; half = next)
    if ((agn_walker_compare_beside(w, half, next) > 0) == (half % 2))
      break;
  return half;
}

static void try_vertex(landing *best, const agn_walker *w, const agn_stop *from, agn_track_id track,
                       uint32_t vertex) {
  const agn_stop *stop = w->stops.at + vertex;
  if (agn_walker_order(w, stop, from) > 0 && agn_walker_order(w, stop, &best->stop) < 0 &&
      !w->ops->compare_y_at_x(w->geometry, stop->point, track))
    *best = (landing){*stop, {AGN_AT_VERTEX, vertex}};
}

static void try_piece(landing *best, const agn_walker *w, const agn_stop *from, agn_track_id track,
                      uint32_t piece) {
  const agn_piece *p = w->map->pieces.at + piece;
  const agn_stop *left = w->stops.at + p->origin[0], *right = w->stops.at + p->origin[1];
  agn_track_id other = w->map->covers.at[p->cover].track;
  agn_crossing c = {.point = from->point};
  while (other != track && w->ops->next_crossing(w->geometry, track, other, c.point, &c)) {
    agn_stop stop = {c.x, c.point};
    int past_left = agn_walker_order(w, &stop, left);
    if (past_left < 0)
      continue;
    int past_right = past_left ? agn_walker_order(w, &stop, right) : -1;
    if (past_right <= 0 && agn_walker_order(w, &stop, &best->stop) < 0)
      *best = (landing){stop, past_left && past_right ? (agn_spot){AGN_ON_PIECE, piece}
                                                      : (agn_spot){AGN_AT_VERTEX, p->origin[past_left > 0]}};
    return;
  }
}

/* The first point of the face's boundary that the track meets after a vertex, `last` at the latest. Crossings
 * need not be reported where a track ends, so such vertices are tested by themselves. */
static landing cross_face(agn_walker *w, uint32_t face, uint32_t vertex, agn_track_id track, uint32_t last) {
  const agn_subdivision *s = w->map;
  const agn_stop *from = w->stops.at + vertex;
  landing best = {w->stops.at[last], {AGN_AT_VERTEX, last}};
  agn_walker_trace_face(w, face, agn_walker_track_box(w, track, vertex, last));
  for (size_t i = 0; i < w->boundary.count; i++) {
    uint32_t half = w->boundary.at[i], origin = agn_half_origin(s, half);
    if (half / 2 < AGN_FIRST_PIECE || agn_walker_order(w, agn_walker_origin(w, half | 1), from) <= 0 ||
        agn_walker_order(w, agn_walker_origin(w, half & ~1U), &best.stop) >= 0)
      continue;
    agn_track_id other = agn_half_cover(s, half).track;
    if (origin >= AGN_FIRST_VERTEX &&
        (other == track || half_along(s, origin, other, half % 2 == 0) == AGN_NIL))
      try_vertex(&best, w, from, track, origin);
    try_piece(&best, w, from, track, half / 2);
  }
  for (size_t i = 0; i < w->near.count; i++)
    if (s->islands.at[w->near.at[i]].half == AGN_NIL)
      try_vertex(&best, w, from, track, s->islands.at[w->near.at[i]].vertex);
  return best;
}

static uint32_t face_after(const agn_subdivision *s, uint32_t vertex, uint32_t before) {
  return before == AGN_NIL ? s->vertices.at[vertex].face : agn_half_face(s, before ^ 1);
}

/* Draws the span from a vertex through one face, and returns the vertex where it arrives. */
static uint32_t draw_piece(agn_inserter *in, const agn_span *span, uint32_t vertex, uint32_t last) {
  agn_walker *w = &in->walker;
  agn_subdivision *s = w->map;
  uint32_t before[2] = {half_before(w, vertex, span->track, false)}, face = face_after(s, vertex, before[0]);
  landing at = cross_face(w, face, vertex, span->track, last);
  uint32_t ends[2] = {vertex, make_vertex(w, at)}, islands[2];
  before[1] = half_before(w, ends[1], span->track, true);
  if (!has_stopped(in) && face_after(s, ends[1], before[1]) != face)
    agn_run_fail(in->run, AGN_FAILED, (agn_position){0}, "the geometry's answers contradict each other");
  if (has_stopped(in))
    return last;
  for (int end = 0; end < 2; end++)
    islands[end] =
        agn_walker_find_island(w, face, ends[end], before[end] == AGN_NIL ? AGN_NIL : before[end] ^ 1);
  agn_walker_mend_faces(w, agn_subdivision_connect(s, ends, before, face, cover_with(in, 0, span)), islands);
  return ends[1];
}

static void insert_span(agn_inserter *in, const agn_span *span) {
  agn_subdivision *s = in->walker.map;
  uint32_t vertex = vertex_at(in, span->left), last = vertex_at(in, span->right);
  while (vertex != last && !has_stopped(in)) {
    uint32_t half = half_along(s, vertex, span->track, false);
    if (half == AGN_NIL) {
      vertex = draw_piece(in, span, vertex, last);
    } else {
      s->pieces.at[half / 2].cover = cover_with(in, agn_half_cover(s, half).items, span);
      vertex = agn_half_origin(s, half ^ 1);
    }
  }
}

/* Spans come first in the numbering, and then marks. */
static uint32_t item_of(const agn_layout *layout, uint32_t part) {
  return part < layout->spans.count ? layout->spans.at[part].item
                                    : layout->marks.at[part - layout->spans.count].item;
}

typedef struct {
  const agn_layout *layout;
  uint64_t salt;
} shuffle;

static int by_random_item(void *context, uint32_t a, uint32_t b) {
  const shuffle *by = context;
  uint64_t first = agn_mix(by->salt + item_of(by->layout, a)),
           second = agn_mix(by->salt + item_of(by->layout, b));
  return (first > second) - (first < second);
}

agn_inserter *agn_inserter_new(agn_subdivision *s, const agn_geometry_ops *ops, void *geometry,
                               const agn_layout *layout) {
  agn_inserter *in = AGN_NEW(agn_inserter, 1);
  agn_walker_init(&in->walker, s, ops, geometry);
  agn_walker_index_islands(&in->walker, layout);
  return in;
}

void agn_inserter_free(agn_inserter *in) {
  if (!in)
    return;
  agn_free(in->vertex_of.slots);
  agn_free(in->cover_of.slots);
  agn_walker_clear(&in->walker);
  agn_free(in);
}

bool agn_inserter_add(agn_inserter *in, const agn_layout *layout, agn_run *run) {
  agn_subdivision *s = in->walker.map;
  in->run = run;
  size_t count = layout->spans.count + layout->marks.count;
  uint32_t *order = agn_first_ids(count);
  agn_sort_ids(order, count, by_random_item, &(shuffle){layout, agn_mix(run->options.seed + 1)});
  for (size_t i = 0; i < count && !agn_run_advance(run, i, count) && !has_stopped(in); i++) {
    if (order[i] < layout->spans.count) {
      insert_span(in, layout->spans.at + order[i]);
      continue;
    }
    agn_mark mark = layout->marks.at[order[i] - layout->spans.count];
    uint32_t vertex = vertex_at(in, mark.point);
    s->vertices.at[vertex].marks = agn_sets_with(&s->sets, s->vertices.at[vertex].marks, mark.item);
  }
  agn_free(order);
  return !has_stopped(in);
}

bool agn_insert_layout(agn_subdivision *out, const agn_geometry_ops *ops, void *geometry,
                       const agn_layout *layout, agn_run *run) {
  if (!agn_sweep_layout(out, ops, geometry, &(agn_layout){0}, run))
    return false;
  agn_inserter *in = agn_inserter_new(out, ops, geometry, layout);
  bool done = agn_inserter_add(in, layout, run);
  agn_inserter_free(in);
  return done;
}

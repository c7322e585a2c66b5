#include "sweep/walk/walker.h"

#include "sweep/map/edit.h"

void agn_walker_init(agn_walker *w, agn_subdivision *s, const agn_geometry_ops *ops, void *geometry) {
  *w = (agn_walker){.ops = ops, .geometry = geometry, .map = s};
  for (size_t v = 0; v < s->vertices.count; v++)
    *AGN_PUSH(w->stops) = agn_stop_at(ops, geometry, s->vertices.at[v].point);
}

void agn_walker_clear(agn_walker *w) {
  agn_free(w->stops.at);
  agn_free(w->islands.nodes.at);
  agn_free(w->boundary.at);
  agn_free(w->near.at);
}

int agn_walker_side(const agn_walker *w, agn_point_id p, uint32_t piece) {
  if (piece < AGN_FIRST_PIECE)
    return piece == AGN_FLOOR ? 1 : -1;
  return w->ops->compare_y_at_x(w->geometry, p, agn_half_cover(w->map, 2 * piece).track);
}

int agn_walker_compare_beside(const agn_walker *w, uint32_t half, uint32_t other) {
  uint32_t a = half / 2, b = other / 2;
  if (a == b || a < AGN_FIRST_PIECE || b < AGN_FIRST_PIECE)
    return a == b ? 0 : a == AGN_FLOOR || b == AGN_CEILING ? -1 : 1;
  return (half % 2 ? w->ops->compare_y_to_left : w->ops->compare_y_to_right)(
      w->geometry, agn_half_cover(w->map, half).track, agn_half_cover(w->map, other).track,
      agn_walker_origin(w, half)->point);
}

static void trace_cycle(agn_ids *out, const agn_subdivision *s, uint32_t first) {
  for (uint32_t half = first; half != AGN_NIL; half = half == first ? AGN_NIL : half) {
    *AGN_PUSH(*out) = half;
    half = agn_half_next(s, half);
  }
}

static agn_box point_box(const agn_walker *w, const agn_stop *p) {
  agn_range y = w->point_heights ? w->point_heights(w->geometry, p->point) : (agn_range){NAN, NAN};
  return (agn_box){agn_range_without_nan(p->x), agn_range_without_nan(y)};
}

agn_box agn_walker_track_box(const agn_walker *w, agn_track_id track, uint32_t left, uint32_t right) {
  agn_range y =
      w->track_heights && track != AGN_NIL ? w->track_heights(w->geometry, track) : (agn_range){NAN, NAN};
  return (agn_box){agn_range_without_nan((agn_range){w->stops.at[left].x.lo, w->stops.at[right].x.hi}),
                   agn_range_without_nan(y)};
}

static agn_box piece_box(const agn_walker *w, uint32_t piece) {
  const agn_piece *at = w->map->pieces.at + piece;
  return agn_walker_track_box(w, w->map->covers.at[at->cover].track, at->origin[0], at->origin[1]);
}

static agn_box cycle_box(const agn_walker *w, uint32_t first) {
  agn_box box = piece_box(w, first / 2);
  for (uint32_t half = first; (half = agn_half_next(w->map, half)) != first;)
    box = agn_box_around(box, piece_box(w, half / 2));
  return box;
}

void agn_walker_index_islands(agn_walker *w, const agn_layout *layout) {
  const agn_subdivision *s = w->map;
  w->point_heights = layout->point_heights;
  w->track_heights = layout->track_heights;
  for (uint32_t face = 0; face < s->faces.count; face++)
    for (uint32_t i = s->faces.at[face].islands; i != AGN_NIL; i = s->islands.at[i].next) {
      agn_island island = s->islands.at[i];
      agn_islands_enter(&w->islands, s, i, face,
                        island.half == AGN_NIL ? point_box(w, w->stops.at + island.vertex)
                                               : cycle_box(w, island.half));
    }
}

void agn_walker_isolate(agn_walker *w, uint32_t vertex, uint32_t face) {
  agn_subdivision_add_island(w->map, face, AGN_NIL, vertex);
  agn_islands_enter(&w->islands, w->map, w->map->faces.at[face].islands, face,
                    point_box(w, w->stops.at + vertex));
}

void agn_walker_trace_face(agn_walker *w, uint32_t face, agn_box box) {
  const agn_subdivision *s = w->map;
  w->boundary.count = 0;
  trace_cycle(&w->boundary, s, s->faces.at[face].outer);
  agn_islands_near(&w->near, &w->islands, s, face, box);
  for (size_t i = 0; i < w->near.count; i++)
    trace_cycle(&w->boundary, s, s->islands.at[w->near.at[i]].half);
}

static bool cycle_holds(const agn_subdivision *s, uint32_t first, uint32_t half) {
  for (uint32_t at = first; at != half;)
    if ((at = agn_half_next(s, at)) == first)
      return false;
  return true;
}

uint32_t agn_walker_find_island(agn_walker *w, uint32_t face, uint32_t vertex, uint32_t half) {
  const agn_subdivision *s = w->map;
  if (vertex < AGN_FIRST_VERTEX)
    return AGN_NIL;
  agn_islands_near(&w->near, &w->islands, s, face, point_box(w, w->stops.at + vertex));
  for (size_t i = 0; i < w->near.count; i++) {
    agn_island island = s->islands.at[w->near.at[i]];
    if (half == AGN_NIL ? island.vertex == vertex
                        : island.half != AGN_NIL && cycle_holds(s, island.half, half))
      return w->near.at[i];
  }
  return AGN_NIL;
}

/* Two pieces over one point do not cross, so their order is the one where the later begins. */
static bool is_higher(const agn_walker *w, uint32_t a, uint32_t b) {
  const agn_stop *from_a = agn_walker_origin(w, 2 * a), *from_b = agn_walker_origin(w, 2 * b);
  if (from_a == from_b)
    return agn_walker_compare_beside(w, 2 * a, 2 * b) > 0;
  return agn_walker_order(w, from_a, from_b) > 0 ? agn_walker_side(w, from_a->point, b) > 0
                                                 : agn_walker_side(w, from_b->point, a) < 0;
}

/* Either the point is on the face's boundary, or this is the highest piece of it that passes below the point.
 * An island whose box does not hold the point makes no difference to where it is. */
static agn_spot look_down(agn_walker *w, const agn_stop *p, uint32_t face, uint32_t *below) {
  agn_walker_trace_face(w, face, point_box(w, p));
  for (size_t i = 0; i < w->boundary.count; i++) {
    uint32_t half = w->boundary.at[i], piece = half / 2;
    int from = agn_walker_order(w, p, agn_walker_origin(w, half));
    if (!from)
      return (agn_spot){AGN_AT_VERTEX, agn_half_origin(w->map, half)};
    if (piece == *below || from * agn_walker_order(w, p, agn_walker_origin(w, half ^ 1)) >= 0)
      continue;
    int side = agn_walker_side(w, p->point, piece);
    if (!side)
      return (agn_spot){AGN_ON_PIECE, piece};
    if (side > 0 && is_higher(w, piece, *below))
      *below = piece;
  }
  return (agn_spot){AGN_IN_FACE, agn_half_face(w->map, 2 * *below)};
}

agn_spot agn_walker_find(agn_walker *w, const agn_stop *p) {
  const agn_subdivision *s = w->map;
  uint32_t below = AGN_FLOOR;
  // The walk may start in any face; one that has nothing below the point sends it to the floor.
  agn_spot spot = {AGN_IN_FACE, agn_islands_guess_face(&w->islands, point_box(w, p))};
  spot.index = spot.index == AGN_NIL ? agn_half_face(s, 2 * AGN_FLOOR) : spot.index;
  // The ray meets no piece twice; the count only stops a geometry that has failed.
  for (size_t face = AGN_NIL, steps = 0;
       spot.kind == AGN_IN_FACE && spot.index != face && steps <= s->pieces.count; steps++)
    spot = look_down(w, p, (uint32_t)(face = spot.index), &below);
  if (spot.kind != AGN_IN_FACE)
    return spot;
  for (size_t i = 0; i < w->near.count; i++) {
    agn_island island = s->islands.at[w->near.at[i]];
    if (island.half == AGN_NIL && !agn_walker_order(w, p, w->stops.at + island.vertex))
      return (agn_spot){AGN_AT_VERTEX, island.vertex};
  }
  return spot;
}

/* A cycle goes around a hole if its face reaches around its first vertex from the left. */
static bool is_hole(const agn_walker *w, const agn_ids *cycle) {
  const agn_stop *first = agn_walker_origin(w, cycle->at[0]);
  for (size_t i = 1; i < cycle->count; i++)
    if (agn_walker_order(w, agn_walker_origin(w, cycle->at[i]), first) < 0)
      first = agn_walker_origin(w, cycle->at[i]);
  for (size_t i = 0; i < cycle->count; i++) {
    uint32_t back = cycle->at[i] ^ 1;
    if (agn_walker_origin(w, back) == first &&
        agn_walker_compare_beside(w, back, agn_half_turn(w->map, back)) <= 0)
      return true;
  }
  return false;
}

/* For a point that is not on the cycle. */
static bool surrounds(const agn_walker *w, const agn_ids *cycle, const agn_stop *p) {
  bool inside = false;
  for (size_t i = 0; i < cycle->count; i++) {
    uint32_t half = cycle->at[i];
    if (agn_walker_order(w, p, agn_walker_origin(w, half)) *
            agn_walker_order(w, p, agn_walker_origin(w, half ^ 1)) <
        0)
      inside ^= agn_walker_side(w, p->point, half / 2) > 0;
  }
  return inside;
}

static bool is_bounded(const agn_subdivision *s, const agn_ids *cycle) {
  for (size_t i = 0; i < cycle->count; i++)
    if (agn_half_origin(s, cycle->at[i]) < AGN_FIRST_VERTEX)
      return false;
  return true;
}

static void set_face(agn_subdivision *s, uint32_t first, uint32_t face) {
  for (uint32_t half = first; half != AGN_NIL && agn_half_face(s, half) != face;
       half = agn_half_next(s, half))
    s->pieces.at[half / 2].face[half % 2] = face;
}

/* Makes a face of the inside of a cycle, and moves the islands there, apart from the one that it came from.
 */
static void cut_out_face(agn_walker *w, const agn_ids *cycle, uint32_t source) {
  agn_subdivision *s = w->map;
  uint32_t old = agn_half_face(s, cycle->at[0]), face = (uint32_t)s->faces.count;
  agn_face cut = {cycle->at[0], AGN_NIL, is_bounded(s, cycle)};
  *AGN_PUSH(s->faces) = cut;
  set_face(s, cycle->at[0], face);
  agn_islands_near(&w->near, &w->islands, s, old, cycle_box(w, cycle->at[0]));
  for (size_t i = 0; i < w->near.count; i++) {
    const agn_island *island = s->islands.at + w->near.at[i];
    uint32_t vertex = island->half == AGN_NIL ? island->vertex : agn_half_origin(s, island->half);
    if (w->near.at[i] == source || !surrounds(w, cycle, w->stops.at + vertex))
      continue;
    agn_islands_move(&w->islands, s, w->near.at[i], face);
    s->vertices.at[vertex].face = face;
    set_face(s, island->half, face);
  }
}

/* The new piece has both ends on one boundary. */
static void split_face(agn_walker *w, uint32_t piece, uint32_t island) {
  agn_subdivision *s = w->map;
  agn_ids cycles[2] = {{0}, {0}};
  trace_cycle(cycles, s, 2 * piece);
  trace_cycle(cycles + 1, s, 2 * piece + 1);
  uint32_t inner = cycles[1].count < cycles[0].count, face = agn_half_face(s, 2 * piece);
  if (island != AGN_NIL) {
    inner ^= is_hole(w, cycles + inner);
    s->islands.at[island].half = 2 * piece + !inner;
    agn_islands_grow(&w->islands, island, piece_box(w, piece));
  } else {
    s->faces.at[face].outer = 2 * piece + !inner;
    s->faces.at[face].bounded = is_bounded(s, cycles + !inner);
  }
  cut_out_face(w, cycles + inner, island);
  agn_free(cycles[0].at);
  agn_free(cycles[1].at);
}

void agn_walker_mend_faces(agn_walker *w, uint32_t piece, const uint32_t islands[2]) {
  agn_subdivision *s = w->map;
  if (islands[0] == islands[1]) {
    split_face(w, piece, islands[0]);
    return;
  }
  uint32_t dropped = islands[0] == AGN_NIL, kept = islands[!dropped];
  agn_islands_drop(&w->islands, s, islands[dropped]);
  if (kept == AGN_NIL)
    return;
  s->islands.at[kept] = (agn_island){2 * piece, AGN_NIL, s->islands.at[kept].next};
  agn_islands_grow(&w->islands, kept,
                   agn_box_around(piece_box(w, piece), agn_island_box(&w->islands, islands[dropped])));
}

/* The sweep's questions: first of the sketches, and then of the twins. */
#include "arrange/outline/state.h"

enum { MAX_HALVINGS = 9 };

static agn_range x_range(void *geometry, agn_point_id p) {
  return ((const agn_outlines *)geometry)->points.at[p].box.x;
}

static int compare_twins(agn_outlines *e, agn_point_id p, agn_point_id q,
                         int (*compare)(void *, agn_point_id, agn_point_id)) {
  agn_point_id a = agn_twin_point(e, p), b = agn_twin_point(e, q);
  return a == AGN_NIL || b == AGN_NIL ? 0 : compare(e->exact, a, b);
}

static int compare_x(void *geometry, agn_point_id p, agn_point_id q) {
  agn_outlines *e = geometry;
  int order = agn_range_order(x_range(e, p), x_range(e, q));
  return order || agn_known_equal(e, p, q) ? order
                                           : compare_twins(e, p, q, e->exact->ops->geometry->compare_x);
}

static int compare_xy(void *geometry, agn_point_id p, agn_point_id q) {
  agn_outlines *e = geometry;
  int order = agn_range_order(x_range(e, p), x_range(e, q));
  if (order || agn_known_equal(e, p, q))
    return order;
  order = compare_twins(e, p, q, e->exact->ops->geometry->compare_xy);
  if (!order && p != AGN_OUTLINE_PROBE && q != AGN_OUTLINE_PROBE && !agn_run_stopped(e->base.run))
    agn_forest_unite(e->same.at, p, q);
  return order;
}

/* 0 or 1 if the point was made as a crossing with the track on that side, and otherwise -1. */
static int side_in_crossing(const agn_outline_point *p, agn_track_id track) {
  return p->kind != AGN_POINT_CROSSING ? -1 : p->on[0] == track ? 0 : p->on[1] == track ? 1 : -1;
}

agn_range agn_outline_parameter(const agn_outlines *e, agn_track_id track, agn_point_id p, bool *is_own) {
  const agn_outline_track *t = e->tracks.at + track;
  const agn_outline_point *point = e->points.at + p;
  int side = side_in_crossing(point, track);
  *is_own = true;
  if (side >= 0)
    return point->at.t[side];
  for (int end = 0; end < 2; end++)
    if (agn_known_equal(e, p, t->ends[end]))
      return end == (t->run.heading > 0) ? t->run.to : t->run.from;
  *is_own = false;
  return agn_sketch_parameter(agn_sketch_of(e, t), &t->run, point->box.x);
}

/* A box that the support misses, and over which the track is defined, lies on one side of it. */
static int side_of_support(agn_outlines *e, agn_box box, agn_track_id track) {
  const agn_outline_track *t = e->tracks.at + track;
  agn_range height;
  for (int end = 0; end < 2; end++)
    if (agn_is_finite_point(t->ends[end]) && !agn_range_order(box.x, x_range(e, t->ends[end])))
      return 0;
  return agn_range_sign(agn_float_value(t->support, box)) &&
                 e->base.ops->height_range(&e->base, track, box.x.lo, &height)
             ? agn_range_order(box.y, height)
             : 0;
}

static int compare_y_at_x(void *geometry, agn_point_id p, agn_track_id track) {
  agn_outlines *e = geometry;
  const agn_outline_track *t = e->tracks.at + track;
  agn_box box = e->points.at[p].box;
  int order = agn_range_order(box.y, t->box.y);
  bool is_on = false;
  if (!order && t->support) {
    is_on = agn_known_equal(e, p, t->ends[0]) || agn_known_equal(e, p, t->ends[1]);
    order = side_of_support(e, box, track);
  } else if (!order) {
    agn_range parameter = agn_outline_parameter(e, track, p, &is_on);
    order = agn_range_order(box.y, agn_sketch_coordinate(agn_sketch_of(e, t), 1, parameter));
  }
  if (order || is_on)
    return order;
  agn_point_id twin = agn_twin_point(e, p);
  agn_track_id other = twin == AGN_NIL ? AGN_NIL : agn_twin_track(e, track, twin, -1);
  return other == AGN_NIL ? 1 : e->exact->ops->geometry->compare_y_at_x(e->exact, twin, other);
}

/* The direction in which a track leaves a point of it, to the right (1) or the left (-1). Where a curve
 * rests, the next step gives it. */
static void find_direction(agn_ball out[2], const agn_outlines *e, agn_track_id track, agn_point_id p,
                           int side) {
  const agn_outline_track *t = e->tracks.at + track;
  const agn_sketch *s = agn_sketch_of(e, t);
  bool is_own;
  agn_range at = agn_outline_parameter(e, track, p, &is_own);
  bool rests = (s->rests[0] && at.hi == 0) || (s->rests[1] && at.lo == 1);
  for (int axis = 0; axis < 2; axis++)
    out[axis] = agn_ball_signed(rests ? (agn_ball){s->steps[axis][1], 2 * s->error}
                                      : agn_sketch_velocity(s, axis, at),
                                side * t->run.heading);
}

static int compare_beside(agn_outlines *e, agn_track_id a, agn_track_id b, agn_point_id p, int side) {
  if (!e->tracks.at[a].support && !e->tracks.at[b].support) {
    agn_ball u[2], v[2];
    find_direction(u, e, a, p, side);
    find_direction(v, e, b, p, side);
    int order = agn_ball_sign(u[1]) * agn_ball_sign(v[1]) < 0
                    ? agn_ball_sign(u[1])
                    : side * agn_ball_sign(agn_ball_cross(v[0], u[1], v[1], u[0]));
    if (order)
      return order;
  }
  const agn_geometry_ops *ops = e->exact->ops->geometry;
  agn_point_id twin = agn_twin_point(e, p);
  if (twin == AGN_NIL || (a = agn_twin_track(e, a, twin, side)) == AGN_NIL ||
      (b = agn_twin_track(e, b, twin, side)) == AGN_NIL)
    return 0;
  return (side > 0 ? ops->compare_y_to_right : ops->compare_y_to_left)(e->exact, a, b, twin);
}

static int compare_y_to_right(void *geometry, agn_track_id a, agn_track_id b, agn_point_id p) {
  return compare_beside(geometry, a, b, p, 1);
}

static int compare_y_to_left(void *geometry, agn_track_id a, agn_track_id b, agn_point_id p) {
  return compare_beside(geometry, a, b, p, -1);
}

/* Whether a sketch keeps off the support of a track, over that track's abscissae. */
static bool avoids(const agn_sketch *s, agn_range t, const agn_outline_track *other, int halvings) {
  agn_box box = {agn_sketch_extent(s, 0, t), agn_sketch_extent(s, 1, t)};
  if (agn_range_order(box.x, other->box.x) || agn_range_sign(agn_float_value(other->support, box)))
    return true;
  double middle = agn_range_middle(t);
  return halvings && avoids(s, (agn_range){t.lo, middle}, other, halvings - 1) &&
         avoids(s, (agn_range){middle, t.hi}, other, halvings - 1);
}

static void list_shared_ends(agn_junctions *out, const agn_outlines *e, const agn_part *a,
                             const agn_part *b) {
  out->count = 0;
  for (int i = 0; i < 2; i++)
    for (int k = 0; k < 2; k++)
      if ((a != b || i != k) && agn_known_equal(e, a->ends[i], b->ends[k]))
        out->at[out->count++] = (agn_junction){{{i, i}, {k, k}}};
}

/* False if two are too close to tell. */
static bool sort_along(agn_junctions *list, int heading) {
  for (int i = 1; i < list->count; i++)
    for (int k = i, order;
         k && (order = heading * agn_range_order(list->at[k - 1].t[0], list->at[k].t[0])) >= 0; k--) {
      if (!order)
        return false;
      agn_junction later = list->at[k - 1];
      list->at[k - 1] = list->at[k];
      list->at[k] = later;
    }
  return true;
}

static bool add_sketched_crossings(agn_outlines *e, agn_track_id first, agn_track_id second) {
  const agn_outline_track *a = e->tracks.at + first, *b = e->tracks.at + second;
  if (a->support || b->support) {
    const agn_outline_track *own = a->support ? b : a;
    return !own->support && avoids(agn_sketch_of(e, own), (agn_range){own->run.from.lo, own->run.to.hi},
                                   own == a ? b : a, MAX_HALVINGS);
  }
  const agn_sketch *sketches[2] = {agn_sketch_of(e, a), agn_sketch_of(e, b)};
  agn_junctions list;
  list_shared_ends(&list, e, e->parts.at + a->part, e->parts.at + b->part);
  if (!agn_sketches_cross(&list, sketches, (const agn_run_of_x *[]){&a->run, &b->run}) ||
      !sort_along(&list, a->run.heading))
    return false;
  for (int i = 0; i < list.count; i++) {
    agn_range at[2];
    for (int axis = 0; axis < 2; axis++)
      at[axis] = agn_range_meet(agn_sketch_coordinate(sketches[0], axis, list.at[i].t[0]),
                                agn_sketch_coordinate(sketches[1], axis, list.at[i].t[1]));
    agn_outline_add_point(
        e, (agn_outline_point){{at[0], at[1]}, list.at[i], {first, second}, AGN_NIL, 1, AGN_POINT_CROSSING});
  }
  return true;
}

static void add_exact_crossings(agn_outlines *e, agn_track_id a, agn_track_id b) {
  agn_crossing_list twins = {0};
  agn_twin_crossings(&twins, e, a, b);
  for (size_t i = 0; i < twins.count; i++) {
    agn_point_id p = agn_outline_adopt(e, twins.at[i].point);
    e->points.at[p].multiplicity = twins.at[i].multiplicity;
  }
  agn_free(twins.at);
}

static agn_slice meeting_of(agn_outlines *e, agn_track_id a, agn_track_id b) {
  uint32_t known = agn_table_find(&e->meeting_index, agn_key_of(a, b));
  if (known != AGN_NIL)
    return e->meetings.at[known];
  agn_slice meeting = {(uint32_t)e->points.count, 0};
  if (add_sketched_crossings(e, a, b))
    agn_run_count(e->base.run, AGN_COUNT_PAIRS_FILTERED, 1);
  else
    add_exact_crossings(e, a, b);
  if (agn_run_stopped(e->base.run))
    return meeting;
  meeting.count = (uint32_t)e->points.count - meeting.first;
  agn_table_insert(&e->meeting_index, agn_key_of(a, b), (uint32_t)e->meetings.count);
  return *AGN_PUSH(e->meetings) = meeting;
}

static bool next_crossing(void *geometry, agn_track_id a, agn_track_id b, agn_point_id after,
                          agn_crossing *out) {
  agn_outlines *e = geometry;
  if (agn_tracks_are_apart(e, e->tracks.at + a, e->tracks.at + b))
    return false;
  agn_slice meeting = meeting_of(e, AGN_MIN(a, b), AGN_MAX(a, b));
  for (agn_point_id p = meeting.first; p - meeting.first < meeting.count; p++)
    if (!agn_is_finite_point(after) || compare_xy(e, p, after) > 0) {
      *out = (agn_crossing){p, e->points.at[p].multiplicity, x_range(e, p)};
      return true;
    }
  return false;
}

const agn_geometry_ops agn_outline_geometry = {.size = sizeof(agn_geometry_ops),
                                               .x_range = x_range,
                                               .compare_x = compare_x,
                                               .compare_xy = compare_xy,
                                               .compare_y_at_x = compare_y_at_x,
                                               .compare_y_to_right = compare_y_to_right,
                                               .compare_y_to_left = compare_y_to_left,
                                               .next_crossing = next_crossing};

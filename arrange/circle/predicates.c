/* The sweep's questions: boxes first, and integers where they overlap. */
#include "arrange/circle/state.h"

static agn_range x_range(void *engine, agn_point_id p) {
  return ((agn_circles *)engine)->points.at[p].range[0];
}

static inline agn_point_id earliest_tie(agn_circle_point *points, agn_point_id p, int axis) {
  agn_point_id earliest = p;
  while (points[earliest].tie[axis] != AGN_NIL)
    earliest = points[earliest].tie[axis];
  if (earliest != p)
    points[p].tie[axis] = earliest;
  return earliest;
}

/* An equality is proved once, and remembered; not for the probe, which changes. */
static int break_tie(agn_circles *e, agn_point_id p, agn_point_id q, int axis) {
  agn_run_count(e->base.run, AGN_COUNT_EXACT_COMPARISONS, 1);
  int order = agn_circle_points_order(e, e->points.at + p, e->points.at + q, axis);
  if (!order && p != AGN_PROBE_POINT && q != AGN_PROBE_POINT)
    e->points.at[p > q ? p : q].tie[axis] = p > q ? q : p;
  return order;
}

static inline int compare_along(agn_circles *e, agn_point_id p, agn_point_id q, int axis) {
  agn_circle_point *points = e->points.at;
  int order = agn_range_order(points[p].range[axis], points[q].range[axis]);
  if (order)
    return order;
  p = earliest_tie(points, p, axis);
  q = earliest_tie(points, q, axis);
  return p == q ? 0 : break_tie(e, p, q, axis);
}

static int compare_x(void *engine, agn_point_id p, agn_point_id q) {
  return compare_along(engine, p, q, 0);
}

int agn_circle_compare_xy(void *engine, agn_point_id p, agn_point_id q) {
  int order = compare_along(engine, p, q, 0);
  return order ? order : compare_along(engine, p, q, 1);
}

/* A positive multiple of the support's gradient at a point. */
static inline void gradient(agn_ball *out, const agn_circle_sketch *s, const agn_circle_point *p) {
  out[0] = s->is_line ? agn_ball_signed(s->x, -1) : agn_ball_sub(agn_ball_of(p->range[0]), s->x);
  out[1] = s->is_line ? agn_ball_signed(s->y, -1) : agn_ball_sub(agn_ball_of(p->range[1]), s->y);
}

/* The sign of a point's height above the centre of a circle. */
static int half_at(const agn_circles *e, const agn_circle_point *p, uint32_t circle) {
  if (p->kind == AGN_EXTREME_POINT && p->on[0] == circle)
    return 0;
  int sign = agn_ball_sign(agn_ball_sub(agn_ball_of(p->range[1]), e->sketches.at[circle].y));
  return sign ? sign : agn_circle_exact_half(e, p, circle);
}

/* Positive outside a circle, and above a line. */
static int side_at(const agn_circles *e, const agn_circle_point *p, uint32_t support) {
  if (agn_point_is_made_on(p, support))
    return 0;
  const agn_circle_sketch *s = e->sketches.at + support;
  agn_ball g[2];
  gradient(g, s, p);
  int sign = agn_ball_sign(
      s->is_line ? agn_ball_add(agn_ball_dot(g[0], agn_ball_of(p->range[0]), g[1], agn_ball_of(p->range[1])),
                                s->size)
                 : agn_ball_sub(agn_ball_dot(g[0], g[0], g[1], g[1]), s->size));
  return sign ? sign : agn_circle_exact_side(e, p, support);
}

static int compare_y_at_x(void *engine, agn_point_id point, agn_track_id track) {
  const agn_circles *e = engine;
  const agn_circle_point *p = e->points.at + point;
  int half = agn_track_half(e, track), order = agn_range_order(p->range[1], e->reach.at[track].y);
  if (order && e->sketches.at[track / 2].is_whole)
    return order;
  if (half && half_at(e, p, track / 2) == -half)
    return -half;
  return (half ? half : 1) * side_at(e, p, track / 2);
}

/* Tracks with a common tangent keep their order on both sides of it: the one that bends up more is above. */
static int compare_bends(const agn_circles *e, agn_track_id a, agn_track_id b, const agn_circle_point *p) {
  int half = agn_track_half(e, a), other = agn_track_half(e, b);
  if (half == other)
    return half * agn_circle_compare_radii(e, a / 2, b / 2);
  bool is_vertical = half && other && !half_at(e, p, a / 2);
  return is_vertical ? half : other - half;
}

/* Two lines far to the left (direction -1) or right. */
static int compare_at_infinity(const agn_circles *e, uint32_t a, uint32_t b, int direction) {
  int steeper = -agn_circle_exact_turn(e, e->points.at + AGN_PROBE_POINT, a, b);
  if (steeper)
    return direction * steeper;
  const fmpz *f = e->supports.at[a].at, *g = e->supports.at[b].at;
  fmpz_t gap;
  fmpz_init(gap);
  fmpz_fmms(gap, f + AGN_C, g + AGN_BETA, g + AGN_C, f + AGN_BETA);
  int order = fmpz_sgn(gap);
  fmpz_clear(gap);
  return order;
}

static int compare_beside(const agn_circles *e, agn_track_id a, agn_track_id b, agn_point_id point,
                          int direction) {
  if (a / 2 == b / 2)
    return (a > b) - (a < b);
  if (point >= AGN_MINUS_INFINITY)
    return compare_at_infinity(e, a / 2, b / 2, -direction);
  const agn_circle_point *p = e->points.at + point;
  agn_ball g[2], h[2];
  gradient(g, e->sketches.at + a / 2, p);
  gradient(h, e->sketches.at + b / 2, p);
  int turn = agn_ball_sign(agn_ball_cross(g[0], h[1], g[1], h[0]));
  if (!turn && !(turn = agn_circle_exact_turn(e, p, a / 2, b / 2)))
    return compare_bends(e, a, b, p);
  // The gradient of a lower half points down; of two upward normals, the one further left is steeper.
  return (agn_track_half(e, a) < 0) == (agn_track_half(e, b) < 0) ? -direction * turn : direction * turn;
}

static int compare_y_to_right(void *engine, agn_track_id a, agn_track_id b, agn_point_id p) {
  return compare_beside(engine, a, b, p, 1);
}

static int compare_y_to_left(void *engine, agn_track_id a, agn_track_id b, agn_point_id p) {
  return compare_beside(engine, a, b, p, -1);
}

const agn_geometry_ops agn_circle_geometry = {.size = sizeof(agn_geometry_ops),
                                              .x_range = x_range,
                                              .compare_x = compare_x,
                                              .compare_xy = agn_circle_compare_xy,
                                              .compare_y_at_x = compare_y_at_x,
                                              .compare_y_to_right = compare_y_to_right,
                                              .compare_y_to_left = compare_y_to_left,
                                              .next_crossing = agn_circle_next_crossing};

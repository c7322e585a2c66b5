/* The curved kernel of Emiris, Kakargias, Pion, Teillaud and Tsigaridas (section 3) for circles. A point
 * keeps both coordinates as roots of degree 2, and the circles that define it. Every predicate comes down to
 * comparing such numbers, which is all that a number type does. Tracks 2 i and 2 i + 1 are the lower and
 * upper half of circle i, and points 2 i and 2 i + 1 its leftmost and rightmost. */
#include "experiments/circles/arcs.h"

#include <math.h>

/* p x + q y + s. */
typedef struct {
  slong p, q, s;
} line;

/* A common point of circles[0] and a line: the radical axis, or the horizontal diameter. */
typedef struct {
  exp_number_2 at[2];
  uint32_t circles[2];
  line cut;
} point;

struct exp_kernel {
  const exp_circle *circles;
  const exp_number_type *type;
  AGN_ARRAY(point) points;
};

static int sign_of(slong value) {
  return (value > 0) - (value < 0);
}

static slong power_of_origin(exp_circle c) {
  return c.x * c.x + c.y * c.y - c.r * c.r;
}

/* The equation of a minus that of b. */
static line radical_axis(exp_circle a, exp_circle b) {
  return (line){2 * (b.x - a.x), 2 * (b.y - a.y), power_of_origin(a) - power_of_origin(b)};
}

/* `side` -1 gives the lesser of the two points by x and then y. */
static point solve(const exp_kernel *k, uint32_t a, uint32_t b, line cut, int side) {
  exp_circle c = k->circles[a];
  point p = {.circles = {a, b}, .cut = cut};
  int y_side = cut.p && cut.q ? -side * sign_of(cut.p) * sign_of(cut.q) : side;
  agn_quadratic_set_end(&p.at[0].root, (fmpz[]){1, c.x, c.y, power_of_origin(c)},
                        (fmpz[]){cut.p, cut.q, cut.s}, side);
  agn_quadratic_set_end(&p.at[1].root, (fmpz[]){1, c.y, c.x, power_of_origin(c)},
                        (fmpz[]){cut.q, cut.p, cut.s}, y_side);
  for (int axis = 0; k->type->prepare && axis < 2; axis++)
    k->type->prepare(p.at + axis);
  return p;
}

static void clear_point(point *p) {
  exp_number_2_clear(p->at);
  exp_number_2_clear(p->at + 1);
}

/* The sign of (a b - c d) t + (e f - g h), for eight integers. */
static int sign_of_linear(const exp_kernel *k, const exp_number_2 *t, const fmpz *v) {
  fmpz_t slope, offset;
  fmpz_init(slope);
  fmpz_init(offset);
  fmpz_fmms(slope, v, v + 1, v + 2, v + 3);
  fmpz_fmms(offset, v + 6, v + 7, v + 4, v + 5);
  int sign = -fmpz_sgn(offset);
  if (!fmpz_is_zero(slope)) {
    exp_number_2 zero = {0};
    agn_quadratic_set_ratio(&zero.root, offset, slope);
    if (k->type->prepare)
      k->type->prepare(&zero);
    sign = k->type->compare(t, &zero) * fmpz_sgn(slope);
    exp_number_2_clear(&zero);
  }
  fmpz_clear(slope);
  fmpz_clear(offset);
  return sign;
}

/* On the point's own line, a linear form depends on one coordinate alone. */
static int sign_at(const exp_kernel *k, line m, const point *p) {
  line l = p->cut;
  if (!l.q)
    return sign_of(l.p) * sign_of_linear(k, p->at + 1, (fmpz[]){m.q, l.p, 0, 0, m.s, l.p, m.p, l.s});
  return sign_of(l.q) * sign_of_linear(k, p->at, (fmpz[]){m.p, l.q, m.q, l.p, m.s, l.q, m.q, l.s});
}

static int half_of(agn_track_id track) {
  return track % 2 ? 1 : -1;
}

static int side_of_centre(const exp_kernel *k, const point *p, agn_track_id track) {
  return sign_of_linear(k, p->at + 1, (fmpz[]){1, 1, 0, 0, 0, 0, k->circles[track / 2].y, 1});
}

/* The paper's geometric filter: points of the same two circles need no arithmetic. */
static int compare_points(const exp_kernel *k, const point *p, const point *q) {
  if (p->circles[0] == q->circles[0] && p->circles[1] == q->circles[1])
    return sign_of(p->at[0].root.side - q->at[0].root.side);
  int order = k->type->compare(p->at, q->at);
  return order ? order : k->type->compare(p->at + 1, q->at + 1);
}

/* Nothing is filtered outside the number type. */
static agn_range x_range(void *geometry, agn_point_id p) {
  (void)geometry, (void)p;
  return (agn_range){-INFINITY, INFINITY};
}

static int compare_x(void *geometry, agn_point_id p, agn_point_id q) {
  const exp_kernel *k = geometry;
  return k->type->compare(k->points.at[p].at, k->points.at[q].at);
}

static int compare_xy(void *geometry, agn_point_id p, agn_point_id q) {
  const exp_kernel *k = geometry;
  return compare_points(k, k->points.at + p, k->points.at + q);
}

/* At a point of its own circle, the equation of another is linear. */
static int compare_y_at_x(void *geometry, agn_point_id id, agn_track_id track) {
  const exp_kernel *k = geometry;
  const point *p = k->points.at + id;
  int half = half_of(track);
  if (side_of_centre(k, p, track) == -half)
    return -half;
  return half * sign_at(k, radical_axis(k->circles[track / 2], k->circles[p->circles[0]]), p);
}

/* By the tangents, and then by the curvatures. The tangent of a half points to the right, or straight up or
 * down at its ends. */
static int compare_beside(const exp_kernel *k, agn_track_id a, agn_track_id b, agn_point_id id,
                          int direction) {
  exp_circle c = k->circles[a / 2], d = k->circles[b / 2];
  int on_a = half_of(a), on_b = half_of(b);
  line through_centres = {c.y - d.y, d.x - c.x, c.x * d.y - c.y * d.x};
  int turn = a / 2 == b / 2 ? 0 : sign_at(k, through_centres, k->points.at + id);
  if (turn)
    return -turn * on_a * on_b * direction;
  if (on_a != on_b)
    return side_of_centre(k, k->points.at + id, a) ? on_b : on_a;
  return on_a * sign_of(c.r - d.r);
}

static int compare_y_to_right(void *geometry, agn_track_id a, agn_track_id b, agn_point_id p) {
  return compare_beside(geometry, a, b, p, 1);
}

static int compare_y_to_left(void *geometry, agn_track_id a, agn_track_id b, agn_point_id p) {
  return compare_beside(geometry, a, b, p, -1);
}

/* The paper's nearest_intersection_to_right, which solves the pair anew. */
static bool next_crossing(void *geometry, agn_track_id a, agn_track_id b, agn_point_id after,
                          agn_crossing *out) {
  exp_kernel *k = geometry;
  uint32_t first = AGN_MIN(a, b) / 2, second = AGN_MAX(a, b) / 2;
  exp_circle c = k->circles[first], d = k->circles[second];
  slong square = (c.x - d.x) * (c.x - d.x) + (c.y - d.y) * (c.y - d.y);
  slong outer = (c.r + d.r) * (c.r + d.r) - square, inner = square - (c.r - d.r) * (c.r - d.r);
  if (!square || outer < 0 || inner < 0)
    return false;
  bool touch = !outer || !inner;
  for (int side = touch ? 1 : -1; side <= 1; side += 2) {
    point p = solve(k, first, second, radical_axis(c, d), side);
    if ((after == AGN_MINUS_INFINITY || compare_points(k, &p, k->points.at + after) > 0) &&
        side_of_centre(k, &p, a) == half_of(a) && side_of_centre(k, &p, b) == half_of(b)) {
      *out = (agn_crossing){(agn_point_id)k->points.count, touch ? 2 : 1, x_range(k, 0)};
      *AGN_PUSH(k->points) = p;
      return true;
    }
    clear_point(&p);
  }
  return false;
}

const agn_geometry_ops exp_kernel_geometry = {.size = sizeof(agn_geometry_ops),
                                              .x_range = x_range,
                                              .compare_x = compare_x,
                                              .compare_xy = compare_xy,
                                              .compare_y_at_x = compare_y_at_x,
                                              .compare_y_to_right = compare_y_to_right,
                                              .compare_y_to_left = compare_y_to_left,
                                              .next_crossing = next_crossing};

exp_kernel *exp_kernel_new(const exp_arcs *arcs, const exp_number_type *type, agn_layout *out) {
  exp_kernel *k = AGN_NEW(exp_kernel, 1);
  *k = (exp_kernel){.circles = arcs->circles.at, .type = type};
  for (uint32_t i = 0; i < arcs->circles.count; i++)
    for (uint32_t end = 0; end < 2; end++) {
      *AGN_PUSH(k->points) = solve(k, i, i, (line){0, 1, -k->circles[i].y}, end ? 1 : -1);
      *AGN_PUSH(out->spans) = (agn_span){2 * i + end, 2 * i, 2 * i + 1, i};
    }
  return k;
}

void exp_kernel_free(exp_kernel *kernel) {
  for (size_t i = 0; i < kernel->points.count; i++)
    clear_point(kernel->points.at + i);
  agn_free(kernel->points.at);
  agn_free(kernel);
}

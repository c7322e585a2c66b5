/* The sweep's questions as section 8 of the cubics paper answers them: a point is an abscissa, a curve and an
 * arc number, and two curves are compared in their slice over that abscissa. No height is ever approximated.
 */
#include "arrange/algebraic/state.h"
#include "curve/points/extension_point.h"
#include "pair/slice.h"

/* A place where it meets one vertical line. */
typedef struct {
  const agn_curve *curve;
  uint32_t support;
  int column, rank;
} arc;

static arc arc_over(const agn_algebraic *e, uint32_t place, agn_real *x) {
  const agn_support *support = agn_support_of(e, place);
  int column = agn_curve_column(&support->curve, x);
  return (arc){&support->curve, e->owner.at[place], column,
               agn_curve_rank(&support->curve, column, place - support->first_place)};
}

/* The event of the arc's curve on its line, or NULL. */
static const agn_critical *event_of(arc a) {
  return a.column % 2 ? a.curve->critical.at + a.column / 2 : NULL;
}

static bool is_finite(agn_point_id p) {
  return p < AGN_MINUS_INFINITY;
}

static void approach(agn_point_id *nearest, agn_algebraic *e, agn_point_id p, int direction,
                     agn_point_id first, size_t count) {
  for (agn_point_id q = first; q - first < count; q++)
    if ((!is_finite(p) || agn_points_compare_x(e, q, p) * direction > 0) &&
        (!is_finite(*nearest) || agn_points_compare_x(e, q, *nearest) * direction < 0))
      *nearest = q;
}

/* The order of two tracks in the pair's interval that adjoins p in a direction, 1 or -1. By Lemma 8 it ends
 * at the next event of either curve or the next intersection. */
static int compare_beside(agn_algebraic *e, agn_track_id a, agn_track_id b, agn_point_id p, int direction) {
  agn_point_id end = direction > 0 ? AGN_PLUS_INFINITY : AGN_MINUS_INFINITY;
  bool is_one_curve = e->owner.at[a] == e->owner.at[b];
  agn_meeting meeting =
      is_one_curve ? (agn_meeting){0} : agn_supports_meet(e, e->owner.at[a], e->owner.at[b]);
  if (agn_run_stopped(e->base.run))
    return 0;
  approach(&end, e, p, direction, meeting.first, meeting.count);
  for (int side = 0; side < 2; side++) {
    const agn_support *support = agn_support_of(e, side ? b : a);
    approach(&end, e, p, direction, support->first_node, support->curve.critical.count);
  }
  agn_real x;
  agn_real_init(&x);
  agn_points_between(x.lo, e, direction > 0 ? p : end, direction > 0 ? end : p);
  agn_real_set_fmpq(&x, x.lo);
  arc on_a = arc_over(e, a, &x), on_b = arc_over(e, b, &x);
  int order = on_a.rank - on_b.rank;
  if (!is_one_curve)
    order = agn_slice_at(&on_a.curve->f, &on_b.curve->f, x.lo).below[on_a.rank] > on_b.rank ? 1 : -1;
  agn_real_clear(&x);
  return order;
}

/* A track that leaves the arc's point in a direction, or AGN_NIL. */
static agn_track_id track_from(const agn_algebraic *e, arc a, int direction) {
  const agn_critical *event = event_of(a);
  bool is_node = event && event->node == a.rank;
  if (is_node && !(direction > 0 ? event->after : event->before))
    return AGN_NIL;
  return e->supports.at[a.support].first_place +
         agn_curve_place(a.curve, a.column + is_node * direction, a.rank);
}

/* The side of an arc on which a point of its line lies. Up to degree 3, a fibre has only real roots, which
 * Descartes' rule counts, or else one real root that is simple. */
static int side_by_signs(const agn_extension_point *point, arc a) {
  const agn_poly2 *f = &a.curve->f;
  int sign = agn_extension_point_sign(point, f, 0, 0), size = agn_curve_column_size(a.curve, a.column);
  int missing = (int)f->rows - 1 - size;
  if (missing && !event_of(a))
    return sign * fmpz_sgn(f->row[f->rows - 1].coeffs);
  int above_arc = size - 1 - a.rank + (missing && event_of(a)->node > a.rank ? missing : 0);
  int above_point = agn_extension_point_roots_above(point, f);
  return above_point > above_arc ? -1 : above_point < above_arc || sign;
}

/* A node's height lies in the field of its abscissa. */
static int side_of_node(arc node, agn_real *x, arc other) {
  agn_extension_point point;
  agn_extension_point_init(&point, x, &node.curve->f, &node.curve->fy);
  int side = side_by_signs(&point, other);
  agn_extension_point_clear(&point);
  return side;
}

static void given_height(fmpq_t out, const agn_field_point *given) {
  fmpz_poly_get_coeff_fmpz(fmpq_numref(out), given->y, 0);
  fmpz_set(fmpq_denref(out), given->denominator);
  fmpq_canonicalise(out);
}

static int side_of_given(agn_record *record, arc other) {
  agn_extension_point point;
  fmpq_t y;
  fmpq_init(y);
  given_height(y, record->given);
  agn_extension_point_init_rational(&point, &record->x, y);
  int side = side_by_signs(&point, other);
  agn_extension_point_clear(&point);
  fmpq_clear(y);
  return side;
}

/* Which of a point's places is on a support; -1 if none. */
static int side_on(const agn_algebraic *e, agn_point_id p, uint32_t support) {
  for (int side = 0; side < 2; side++)
    if (e->points.at[p].place[side] != AGN_NIL && e->owner.at[e->points.at[p].place[side]] == support)
      return side;
  return -1;
}

/* The slice over an event: arcs that meet there are listed by the pair's analysis, and all others keep the
 * order that they have in an adjoining interval. Only an isolated point, or two extreme points that face away
 * from each other, have no such interval. */
static int compare_in_slice(agn_algebraic *e, agn_point_id p, arc mine, arc other) {
  agn_meeting meeting = agn_supports_meet(e, mine.support, other.support);
  if (agn_run_stopped(e->base.run))
    return 1;
  for (agn_point_id hit = meeting.first; hit - meeting.first < meeting.count; hit++) {
    int side = side_on(e, hit, mine.support);
    if (e->points.at[hit].place[side] == e->points.at[p].place[0] && !agn_points_compare_x(e, p, hit)) {
      agn_points_identify(e, p, hit);
      return arc_over(e, e->points.at[hit].place[!side], &agn_point_record(e, p)->x).rank - other.rank;
    }
  }
  for (int direction = -1; direction <= 1; direction += 2) {
    agn_track_id a = track_from(e, mine, direction), b = track_from(e, other, direction);
    if (a != AGN_NIL && b != AGN_NIL)
      return compare_beside(e, a, b, p, direction);
  }
  agn_real *x = &agn_point_record(e, p)->x;
  return event_of(mine) && event_of(mine)->node == mine.rank ? side_of_node(mine, x, other)
                                                             : -side_of_node(other, x, mine);
}

/* Positive if the point is above the place, which meets its vertical line. */
static int position(void *geometry, agn_point_id p, uint32_t place) {
  agn_algebraic *e = geometry;
  agn_record *record = agn_point_record(e, p);
  arc other = arc_over(e, place, &record->x);
  int side = side_on(e, p, other.support);
  if (side >= 0)
    return arc_over(e, e->points.at[p].place[side], &record->x).rank - other.rank;
  return record->given ? side_of_given(record, other)
                       : compare_in_slice(e, p, arc_over(e, e->points.at[p].place[0], &record->x), other);
}

static int compare_given(const agn_field_point *p, const agn_field_point *q) {
  fmpq_t first, second;
  fmpq_init(first);
  fmpq_init(second);
  given_height(first, p);
  given_height(second, q);
  int order = fmpq_cmp(first, second);
  fmpq_clear(first);
  fmpq_clear(second);
  return order;
}

/* The abscissae are equal. Events of single curves, whose coverticality the paper shears away, may be told
 * apart by what their own analyses found. */
static int compare_y(agn_algebraic *e, agn_point_id p, agn_point_id q) {
  agn_point first = e->points.at[p];
  const agn_record *a = agn_point_record(e, p), *b = agn_point_record(e, q);
  int order = agn_range_order(first.box.y, e->points.at[q].box.y);
  if (order || a == b)
    return order;
  if (a->given && b->given)
    return compare_given(a->given, b->given);
  if (first.place[0] == AGN_NIL)
    return position(e, p, e->points.at[q].place[0]);
  bool shares_second = first.place[1] != AGN_NIL && side_on(e, q, e->owner.at[first.place[1]]) >= 0;
  return -position(e, q, first.place[shares_second]);
}

static int compare_xy(void *geometry, agn_point_id p, agn_point_id q) {
  int order = agn_points_compare_x(geometry, p, q);
  if (!order && p != q && !(order = compare_y(geometry, p, q)))
    agn_points_identify(geometry, p, q);
  return order;
}

static agn_range x_range(void *geometry, agn_point_id p) {
  return ((const agn_algebraic *)geometry)->points.at[p].box.x;
}

static int compare_x(void *geometry, agn_point_id p, agn_point_id q) {
  return agn_points_compare_x(geometry, p, q);
}

static int compare_y_to_right(void *geometry, agn_track_id a, agn_track_id b, agn_point_id p) {
  return compare_beside(geometry, a, b, p, 1);
}

static int compare_y_to_left(void *geometry, agn_track_id a, agn_track_id b, agn_point_id p) {
  return compare_beside(geometry, a, b, p, -1);
}

/* The multiplicity is that of the root in the resultant. */
static bool next_crossing(void *geometry, agn_track_id a, agn_track_id b, agn_point_id after,
                          agn_crossing *out) {
  agn_algebraic *e = geometry;
  const agn_support *f = agn_support_of(e, a), *g = agn_support_of(e, b);
  if (f == g || !agn_boxes_meet(f->reach, g->reach))
    return false;
  agn_meeting meeting = agn_supports_meet(e, e->owner.at[a], e->owner.at[b]);
  for (agn_point_id hit = meeting.first; hit - meeting.first < meeting.count; hit++) {
    const uint32_t *place = e->points.at[hit].place;
    if (place[0] == AGN_MAX(a, b) && place[1] == AGN_MIN(a, b) &&
        (!is_finite(after) || compare_xy(e, hit, after) > 0)) {
      *out = (agn_crossing){hit, e->points.at[hit].multiplicity, x_range(e, hit)};
      return true;
    }
  }
  return false;
}

const agn_geometry_ops agn_slice_geometry = {.size = sizeof(agn_geometry_ops),
                                             .x_range = x_range,
                                             .compare_x = compare_x,
                                             .compare_xy = compare_xy,
                                             .compare_y_at_x = position,
                                             .compare_y_to_right = compare_y_to_right,
                                             .compare_y_to_left = compare_y_to_left,
                                             .next_crossing = next_crossing};

/* The sweep's questions. Boxes answer most. Equality is decided by algebra alone: two points are equal if
 * their abscissae are, and they have the same place on some curve. What is unequal is then refined until it
 * parts. */
#include "arrange/algebraic/state.h"
#include "number/bounded/interval.h"

static agn_range x_range(void *geometry, agn_point_id p) {
  const agn_algebraic *e = geometry;
  return e->points.at[p].box.x;
}

static int order_of_boxes(agn_algebraic *e, agn_point_id p, agn_point_id q) {
  int order = agn_range_order(x_range(e, p), x_range(e, q));
  if (order || !e->filter)
    return order;
  agn_point_polish(e, p);
  agn_point_polish(e, q);
  return agn_range_order(x_range(e, p), x_range(e, q));
}

int agn_points_compare_x(agn_algebraic *e, agn_point_id p, agn_point_id q) {
  int order = p == q ? 0 : order_of_boxes(e, p, q);
  if (order || p == q)
    return order;
  agn_record *a = agn_point_record(e, p), *b = agn_point_record(e, q);
  if (a == b)
    return 0;
  agn_run_count(e->base.run, AGN_COUNT_EXACT_COMPARISONS, 1);
  return agn_real_compare(&a->x, &b->x, &e->field);
}

static int compare_x(void *geometry, agn_point_id p, agn_point_id q) {
  return agn_points_compare_x(geometry, p, q);
}

static uint32_t own_place(const agn_algebraic *e, agn_point_id p, uint32_t support) {
  const uint32_t *place = e->points.at[p].place;
  for (int i = 0; i < 2; i++)
    if (place[i] != AGN_NIL && e->owner.at[place[i]] == support)
      return place[i];
  return AGN_NIL;
}

typedef struct {
  agn_algebraic *engine;
  agn_point_id point;
} point_of_engine;

static void enclose_height(mpfi_t out, void *context) {
  const point_of_engine *p = context;
  mpfi_t x;
  mpfi_init2(x, mpfi_get_prec(out));
  agn_point_enclose(p->engine, p->point, x, out);
  mpfi_clear(x);
}

/* A point of one curve lies on another if it is among their intersections. */
static uint32_t place_by_meeting(agn_algebraic *e, agn_point_id p, uint32_t support) {
  uint32_t known = e->points.at[p].place[0], carrier = e->owner.at[known];
  agn_meeting meeting = agn_supports_meet(e, carrier, support);
  for (agn_point_id hit = meeting.first; hit - meeting.first < meeting.count; hit++)
    if (own_place(e, hit, carrier) == known && !agn_points_compare_x(e, p, hit)) {
      agn_points_identify(e, p, hit);
      return own_place(e, hit, support);
    }
  return AGN_NIL;
}

uint32_t agn_point_place_on(agn_algebraic *e, agn_point_id p, uint32_t support) {
  uint32_t place = own_place(e, p, support);
  const agn_curve *curve = &e->supports.at[support].curve;
  if (agn_support_is_vertical(e->supports.at + support))
    return agn_points_compare_x(e, p, e->supports.at[support].first_node)
               ? AGN_NIL
               : e->supports.at[support].first_place;
  if (place != AGN_NIL ||
      (e->filter && agn_range_sign(agn_float_value(&curve->approximation, e->points.at[p].box))))
    return place;
  agn_record *record = agn_point_record(e, p);
  if (!record->given)
    return place_by_meeting(e, p, support);
  if (agn_poly2_sign_at(&curve->f, record->given, &e->field))
    return AGN_NIL;
  return agn_place_by_height(e, e->supports.at + support, &record->x, enclose_height,
                             &(point_of_engine){e, p});
}

/* Two places of one curve that meet one vertical line. A branch keeps its order with any other place. */
static int order_of_places(const agn_algebraic *e, uint32_t a, uint32_t b) {
  if (a == b)
    return 0;
  const agn_support *support = agn_support_of(e, a);
  const agn_curve *curve = &support->curve;
  a -= support->first_place;
  b -= support->first_place;
  uint32_t later = FLINT_MAX(a, b);
  int column = agn_curve_place_is_node(curve, later)
                   ? 2 * (int)(later - curve->branches.count) + 1
                   : 2 * FLINT_MAX(curve->branches.at[a].first, curve->branches.at[b].first);
  return agn_curve_rank(curve, column, a) - agn_curve_rank(curve, column, b);
}

/* The order of a point and another, or a track if `other` is AGN_NIL, at the same abscissa. They differ. */
static int separate_heights(agn_algebraic *e, agn_point_id p, agn_point_id other, agn_track_id track) {
  int order = 0;
  for (slong precision = AGN_FIRST_PRECISION; !order && !agn_run_poll(e->base.run); precision *= 2) {
    mpfi_ptr y = agn_intervals_new(2, precision);
    enclose_height(y, &(point_of_engine){e, p});
    if (other != AGN_NIL)
      enclose_height(y + 1, &(point_of_engine){e, other});
    else
      agn_place_height(y + 1, e, track, &agn_point_record(e, p)->x);
    order = agn_interval_order(y, y + 1);
    agn_intervals_free(y, 2);
  }
  return order ? order : 1;
}

static int compare_given_heights(const agn_field_point *p, const agn_field_point *q, const agn_field *field) {
  fmpz_poly_t difference;
  fmpz_poly_init(difference);
  fmpz_poly_scalar_mul_fmpz(difference, p->y, q->denominator);
  fmpz_poly_scalar_submul_fmpz(difference, q->y, p->denominator);
  int sign = agn_field_sign(difference->coeffs, difference->length, field);
  fmpz_poly_clear(difference);
  return sign;
}

/* The abscissae are equal. */
static int compare_y(agn_algebraic *e, agn_point_id p, agn_point_id q) {
  if (agn_point_escape(e, p) || agn_point_escape(e, q))
    return agn_escapes_compare_y(e, p, q);
  agn_point first = e->points.at[p];
  int order = agn_range_order(first.box.y, e->points.at[q].box.y);
  const agn_record *a = agn_point_record(e, p), *b = agn_point_record(e, q);
  if (order || a == b)
    return order;
  if (a->given && b->given)
    return compare_given_heights(a->given, b->given, &e->field);
  if (first.place[0] == AGN_NIL)
    return -compare_y(e, q, p);
  uint32_t mine =
      first.place[first.place[1] != AGN_NIL && own_place(e, q, e->owner.at[first.place[1]]) != AGN_NIL];
  uint32_t theirs = agn_point_place_on(e, q, e->owner.at[mine]);
  return theirs == AGN_NIL ? separate_heights(e, p, q, AGN_NIL) : order_of_places(e, mine, theirs);
}

static int compare_xy(void *geometry, agn_point_id p, agn_point_id q) {
  agn_algebraic *e = geometry;
  int order = agn_points_compare_x(e, p, q);
  if (!order && p != q && !(order = compare_y(e, p, q)))
    agn_points_identify(e, p, q);
  return order;
}

static int compare_y_at_x(void *geometry, agn_point_id p, agn_track_id track) {
  agn_algebraic *e = geometry;
  int order;
  if (e->keeps_verticals && agn_verticals_compare_y_at_x(&order, e, p, track))
    return order;
  uint32_t support = e->owner.at[track], place = own_place(e, p, support);
  agn_box box = e->points.at[p].box;
  agn_range height;
  if (place == AGN_NIL && e->filter && agn_track_height_range(e, track, box.x, &height) &&
      agn_range_order(box.y, height))
    return agn_range_order(box.y, height);
  place = agn_point_place_on(e, p, support);
  return place == AGN_NIL ? separate_heights(e, p, AGN_NIL, track) : order_of_places(e, place, track);
}

static bool is_finite(agn_point_id p) {
  return p < AGN_MINUS_INFINITY;
}

/* A double strictly between two abscissae and away from both, or NaN. */
static double double_between(agn_algebraic *e, agn_point_id p, agn_point_id q) {
  double lo = is_finite(p) ? x_range(e, p).hi : -INFINITY, hi = is_finite(q) ? x_range(e, q).lo : INFINITY;
  double x = agn_range_inside((agn_range){lo, hi});
  return lo < x && x < hi ? x : NAN;
}

void agn_points_between(fmpq_t out, agn_algebraic *e, agn_point_id p, agn_point_id q) {
  double x = double_between(e, p, q);
  if (!isnan(x)) {
    agn_fmpq_set_double(out, x);
    return;
  }
  agn_real *left = is_finite(p) ? &agn_point_record(e, p)->x : NULL;
  agn_real_between(out, left, is_finite(q) ? &agn_point_record(e, q)->x : NULL, &e->field);
}

/* The order of two tracks throughout an interval in which they do not meet. */
static int compare_between(agn_algebraic *e, agn_track_id a, agn_track_id b, agn_point_id left,
                           agn_point_id right) {
  double rough = double_between(e, left, right);
  agn_range on_a, on_b, at = {rough, rough};
  if (e->filter && !isnan(rough) && agn_track_height_range(e, a, at, &on_a) &&
      agn_track_height_range(e, b, at, &on_b) && agn_range_order(on_a, on_b))
    return agn_range_order(on_a, on_b);
  int order = 0;
  fmpq_t x;
  fmpq_init(x);
  agn_points_between(x, e, left, right);
  for (slong precision = AGN_FIRST_PRECISION; !order && !agn_run_poll(e->base.run); precision *= 2) {
    mpfi_ptr y = agn_intervals_new(2, precision);
    agn_track_height(y, e, a, x);
    agn_track_height(y + 1, e, b, x);
    order = agn_interval_order(y, y + 1);
    agn_intervals_free(y, 2);
  }
  fmpq_clear(x);
  return order;
}

static agn_range slope(const agn_algebraic *e, agn_track_id track, agn_point_id p) {
  agn_jet jet = agn_float_jet(&agn_support_of(e, track)->curve.approximation, e->points.at[p].box);
  return agn_range_div((agn_range){-jet.dx.hi, -jet.dx.lo}, jet.dy);
}

/* Whichever of two points comes first in the direction, 1 or -1. */
static agn_point_id nearer(agn_algebraic *e, agn_point_id p, agn_point_id q, int direction) {
  return !is_finite(q) || (is_finite(p) && agn_points_compare_x(e, p, q) * direction <= 0) ? p : q;
}

static bool joins(const agn_point *point, agn_track_id a, agn_track_id b) {
  return point->place[0] == FLINT_MAX(a, b) && point->place[1] == FLINT_MIN(a, b);
}

static int compare_beside(agn_algebraic *e, agn_track_id a, agn_track_id b, agn_point_id p, int direction) {
  if (agn_track_form_of(e, a) != AGN_GRAPH || agn_track_form_of(e, b) != AGN_GRAPH)
    return agn_verticals_compare_beside(e, a, b, direction);
  if (e->owner.at[a] == e->owner.at[b])
    return order_of_places(e, a, b);
  int order = is_finite(p) && e->filter ? agn_range_order(slope(e, a, p), slope(e, b, p)) : 0;
  if (order)
    return order * direction;
  agn_point_id bound =
      nearer(e, agn_track_end(e, a, direction > 0), agn_track_end(e, b, direction > 0), direction);
  agn_meeting meeting = agn_supports_meet(e, e->owner.at[a], e->owner.at[b]);
  for (uint32_t i = 0; i < meeting.count; i++) {
    agn_point_id hit = meeting.first + (direction > 0 ? i : meeting.count - 1 - i);
    if (joins(e->points.at + hit, a, b) &&
        (!is_finite(p) || agn_points_compare_x(e, hit, p) * direction > 0)) {
      bound = hit;
      break;
    }
  }
  if (agn_run_stopped(e->base.run))
    return 0;
  return direction > 0 ? compare_between(e, a, b, p, bound) : compare_between(e, a, b, bound, p);
}

static int compare_y_to_right(void *geometry, agn_track_id a, agn_track_id b, agn_point_id p) {
  return compare_beside(geometry, a, b, p, 1);
}

static int compare_y_to_left(void *geometry, agn_track_id a, agn_track_id b, agn_point_id p) {
  return compare_beside(geometry, a, b, p, -1);
}

static bool follows(agn_algebraic *e, agn_point_id p, agn_point_id q) {
  int order = is_finite(q) ? agn_range_order(x_range(e, p), x_range(e, q)) : 1;
  return (order ? order : compare_xy(e, p, q)) > 0;
}

/* A bit for each of the first points that may join the two tracks. */
static unsigned candidates(const agn_meeting *meeting, agn_track_id later, agn_track_id earlier) {
  unsigned matches = 0;
#pragma GCC unroll 10
  for (int i = 0; i < AGN_TAGS; i++)
    matches |= (unsigned)(meeting->tags[i] == agn_tag_of(later, earlier)) << i;
  return matches;
}

static bool next_crossing(void *geometry, agn_track_id a, agn_track_id b, agn_point_id after,
                          agn_crossing *out) {
  agn_algebraic *e = geometry;
  agn_track_id later = FLINT_MAX(a, b), earlier = FLINT_MIN(a, b);
  uint32_t f = e->owner.at[later], g = e->owner.at[earlier];
  if (f == g)
    return false;
  if (e->keeps_verticals && (agn_track_form_of(e, a) != AGN_GRAPH || agn_track_form_of(e, b) != AGN_GRAPH))
    return agn_verticals_next_crossing(e, a, b, after, out);
  agn_meeting meeting = f < e->tabled ? *agn_tabled_meeting(e, f, g) : (agn_meeting){.first = AGN_NIL};
  if (meeting.first == AGN_NIL && !agn_boxes_meet(e->supports.at[f].reach, e->supports.at[g].reach))
    return false;
  if (meeting.first == AGN_NIL)
    meeting = agn_supports_meet(e, f, g);
  unsigned tagged = candidates(&meeting, later, earlier) | 1U << AGN_TAGS;
  for (uint32_t i = 0;; i++) {
    i += i < AGN_TAGS ? (uint32_t)__builtin_ctz(tagged >> i) : 0;
    agn_point_id hit = meeting.first + i;
    if (i >= meeting.count)
      return false;
    if (hit != after && joins(e->points.at + hit, a, b) && follows(e, hit, after)) {
      *out = (agn_crossing){hit, e->points.at[hit].multiplicity, x_range(e, hit)};
      return true;
    }
  }
}

const agn_geometry_ops agn_algebraic_geometry = {
    sizeof(agn_geometry_ops), x_range,           compare_x,     compare_xy, compare_y_at_x,
    compare_y_to_right,       compare_y_to_left, next_crossing, NULL};

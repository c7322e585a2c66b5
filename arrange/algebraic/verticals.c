/* Vertical lines and asymptotes, as the sweep sees them. It needs no case of its own for them.
 *
 * Points are ordered by x and then by y, so a vertical line is a track that is steeper than all others. A
 * track that goes to (x, +infinity) or (x, -infinity) ends in an escape of its own, from which a ghost track
 * runs to x = +infinity, above or below all real ones. The map dissolves the escape, so the edge ends at
 * infinity. The escapes over one x are ordered as their tracks pass from left to right, and each ghost lies
 * inside the earlier ones, so that nothing crosses.
 *
 * A support with escapes has two more points and two more places for each branch, after the others. */
#include "arrange/algebraic/state.h"
#include "arrange/pieces.h"

#include <float.h>

void agn_vertical_describe(agn_curve *curve) {
  const fmpz *c = curve->f.row->coeffs;
  fmpq_t value;
  agn_real x;
  fmpq_init(value);
  agn_real_init(&x);
  fmpq_set_fmpz_frac(value, c, c + 1);
  fmpq_neg(value, value);
  agn_real_set_fmpq(&x, value);
  agn_curve_add_critical(curve, &x)->escape = -1;
  agn_curve_add_critical(curve, &x)->escape = 1;
  *AGN_PUSH(curve->branches) = (agn_branch){1, 1};
  agn_real_clear(&x);
  fmpq_clear(value);
}

/* The place on the line is AGN_NIL, since it tells no two points apart. */
void agn_vertical_meet(agn_hits *out, const agn_curve *f, const agn_curve *g) {
  const agn_curve *line = f->f.rows == 1 ? f : g, *curve = line == f ? g : f;
  if (curve->f.rows == 1)
    return;
  agn_real *x = agn_curve_critical_x(line, 0);
  int column = agn_curve_column(curve, x), count = agn_curve_column_size(curve, column);
  agn_range heights[count + 1];
  bool lifted = agn_curve_lift_range(heights, curve, column, agn_real_range(x));
  for (int rank = 0; rank < count; rank++) {
    uint32_t place = agn_curve_place(curve, column, rank);
    agn_hit *hit = agn_hits_add(out, x, line == f ? AGN_NIL : place, line == f ? place : AGN_NIL, 0);
    hit->box.y = lifted ? heights[rank] : AGN_WHOLE_LINE;
  }
  agn_real_free(x);
}

const agn_support *agn_vertical_through(agn_algebraic *e, agn_point_id p) {
  const agn_support *line = e->supports.at;
  while (!agn_support_is_vertical(line) || agn_points_compare_x(e, p, line->first_node))
    line++;
  return line;
}

void agn_escapes_add(agn_algebraic *e, uint32_t id) {
  agn_support *support = e->supports.at + id;
  const agn_curve *curve = &support->curve;
  support->has_escapes = false;
  for (size_t s = 0; s < curve->critical.count; s++)
    support->has_escapes |= curve->critical.at[s].escape != 0;
  for (size_t end = 0; support->has_escapes && end < 2 * curve->branches.count; end++) {
    agn_branch branch = curve->branches.at[end / 2];
    size_t s = (size_t)(end % 2 ? branch.last : branch.first - 1);
    s = s < curve->critical.count ? s : 0; // an end that is no escape is never asked for
    agn_range y =
        curve->critical.at[s].escape > 0 ? (agn_range){DBL_MAX, INFINITY} : (agn_range){-INFINITY, -DBL_MAX};
    uint32_t place = support->first_place + agn_curve_node_place(curve, s);
    agn_point_add(e, (agn_point){{curve->critical.at[s].x, y}, {place, AGN_NIL}, .polished = true}, NULL);
    *AGN_PUSH(e->owner) = id;
  }
}

static agn_point_id first_escape(const agn_support *support) {
  return support->first_node + (uint32_t)support->curve.critical.count;
}

static agn_track_id first_ghost(const agn_support *support) {
  return support->first_place + agn_curve_node_place(&support->curve, support->curve.critical.count);
}

agn_point_id agn_escape_at(const agn_support *support, uint32_t branch, bool right) {
  return first_escape(support) + 2 * branch + right;
}

int agn_point_escape(const agn_algebraic *e, agn_point_id p) {
  uint32_t place = e->keeps_verticals && p < AGN_MINUS_INFINITY ? e->points.at[p].place[0] : AGN_NIL;
  if (place == AGN_NIL)
    return 0;
  const agn_support *support = agn_support_of(e, place);
  const agn_curve *curve = &support->curve;
  place -= support->first_place;
  return agn_curve_place_is_node(curve, place) ? curve->critical.at[place - curve->branches.count].escape : 0;
}

agn_track_id agn_escape_ghost(const agn_algebraic *e, agn_point_id escape) {
  const agn_support *support = agn_support_of(e, e->points.at[escape].place[0]);
  return first_ghost(support) + (escape - first_escape(support));
}

static agn_point_id start_of_ghost(const agn_algebraic *e, agn_track_id ghost) {
  const agn_support *support = agn_support_of(e, ghost);
  return first_escape(support) + (ghost - first_ghost(support));
}

agn_track_form agn_track_form_of(const agn_algebraic *e, agn_track_id track) {
  const agn_support *support = e->keeps_verticals ? agn_support_of(e, track) : NULL;
  if (!support || !support->has_escapes)
    return AGN_GRAPH;
  return track >= first_ghost(support)      ? AGN_GHOST
         : agn_support_is_vertical(support) ? AGN_VERTICAL
                                            : AGN_GRAPH;
}

/* Sets the escape's track, and tells whether that lies left of it (-1), right of it (1), or along its line.
 */
static int side_of_track(agn_track_id *track, const agn_algebraic *e, agn_point_id escape) {
  const agn_support *support = agn_support_of(e, e->points.at[escape].place[0]);
  uint32_t end = escape - first_escape(support);
  *track = support->first_place + end / 2;
  return agn_support_is_vertical(support) ? 0 : end % 2 ? -1 : 1;
}

/* Of two tracks on one side of the line, that nearer to the end is further from the line. */
int agn_escapes_compare_y(agn_algebraic *e, agn_point_id p, agn_point_id q) {
  int end = agn_point_escape(e, p), order = end - agn_point_escape(e, q);
  if (order)
    return order;
  agn_track_id a, b;
  int side = side_of_track(&a, e, p);
  if ((order = side - side_of_track(&b, e, q)))
    return order;
  const agn_geometry_ops *ops = &agn_algebraic_geometry;
  return (side > 0 ? ops->compare_y_to_right : ops->compare_y_to_left)(e, a, b, p) * end * side;
}

bool agn_verticals_compare_y_at_x(int *order, agn_algebraic *e, agn_point_id p, agn_track_id track) {
  agn_track_form form = agn_track_form_of(e, track);
  if (form == AGN_GHOST) {
    agn_point_id start = start_of_ghost(e, track);
    *order = p == start ? 0 : -agn_point_escape(e, start);
    return true;
  }
  agn_point_id ends[2] = {agn_track_end(e, track, false), agn_track_end(e, track, true)};
  *order = p == ends[0] || p == ends[1] ? 0 : agn_point_escape(e, p);
  if (form == AGN_VERTICAL || agn_point_escape(e, p))
    return true;
  for (int side = 0; side < 2 && !*order; side++)
    if (agn_point_escape(e, ends[side]) && !agn_points_compare_x(e, p, ends[side]))
      *order = -agn_point_escape(e, ends[side]);
  return *order;
}

/* Ghosts lie outside vertical tracks, and those outside the others. */
static int level_of(const agn_algebraic *e, agn_track_id track, int direction) {
  agn_track_form form = agn_track_form_of(e, track);
  return form == AGN_GHOST      ? 2 * agn_point_escape(e, start_of_ghost(e, track))
         : form == AGN_VERTICAL ? direction
                                : 0;
}

int agn_verticals_compare_beside(agn_algebraic *e, agn_track_id a, agn_track_id b, int direction) {
  int level = level_of(e, a, direction), order = level - level_of(e, b, direction);
  if (order || a == b)
    return order;
  return agn_algebraic_geometry.compare_xy(e, start_of_ghost(e, b), start_of_ghost(e, a)) * level;
}

bool agn_verticals_next_crossing(agn_algebraic *e, agn_track_id a, agn_track_id b, agn_point_id after,
                                 agn_crossing *out) {
  agn_track_form forms[2] = {agn_track_form_of(e, a), agn_track_form_of(e, b)};
  if (forms[0] == AGN_GHOST || forms[1] == AGN_GHOST)
    return false;
  agn_meeting meeting = agn_supports_meet(e, e->owner.at[a], e->owner.at[b]);
  for (agn_point_id hit = meeting.first; hit - meeting.first < meeting.count; hit++)
    if (e->points.at[hit].place[0] == (forms[0] == AGN_VERTICAL ? b : a)) {
      bool follows = after == AGN_MINUS_INFINITY || agn_algebraic_geometry.compare_xy(e, hit, after) > 0;
      *out = (agn_crossing){hit, 1, e->points.at[hit].box.x};
      return follows;
    }
  return false;
}

agn_point_id agn_vertical_probe(agn_algebraic *e, agn_track_id track, agn_point_id p, agn_point_id q) {
  fmpq_t x, y;
  agn_field_point given;
  fmpq_init(x);
  fmpq_init(y);
  agn_field_point_init(&given);
  fmpq_set(x, agn_support_of(e, track)->curve.critical.at->exact->lo);
  agn_height_between(y, &e->base, p, q);
  agn_field_point_set_fmpq(&given, x, y);
  agn_point_id inside = agn_point_set_probe(e, &given);
  agn_field_point_clear(&given);
  fmpq_clear(x);
  fmpq_clear(y);
  return inside;
}

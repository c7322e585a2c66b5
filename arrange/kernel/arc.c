/* x-monotone arcs, and the predicates on them. */
#include "arrange/kernel/kernel.h"
#include "base/run/host.h"

agn_x_arc *agn_x_arc_new(const agn_x_arc *like, agn_x_end start, agn_x_end end) {
  agn_x_arc *arc = AGN_NEW(agn_x_arc, 1);
  *arc = (agn_x_arc){.kind = like->kind, .branch = like->branch, .ends = {start, end}};
  arc->carrier = agn_carrier_copy(like->carrier);
  for (int side = 0; side < 2; side++) {
    agn_number_copy(arc->ends[side].x);
    agn_plane_point_copy(arc->ends[side].point);
  }
  return arc;
}

agn_x_arc *agn_x_arc_copy(const agn_x_arc *arc) {
  AGN_ENTER();
  return agn_x_arc_new(arc, arc->ends[0], arc->ends[1]);
}

void agn_x_arc_free(agn_x_arc *arc) {
  if (!arc)
    return;
  for (int side = 0; side < 2; side++) {
    agn_number_free(arc->ends[side].x);
    agn_plane_point_free(arc->ends[side].point);
  }
  agn_carrier_free(arc->carrier);
  agn_free(arc);
}

void agn_x_arcs_free(agn_x_arc **arcs, size_t count) {
  for (size_t i = 0; i < count; i++)
    agn_x_arc_free(arcs[i]);
  agn_free(arcs);
}

agn_x_arc_kind agn_x_arc_kind_of(const agn_x_arc *arc) {
  return arc->kind;
}

const agn_polynomial *agn_x_arc_support(const agn_x_arc *arc) {
  return arc->kind == AGN_ARC_POINT ? NULL : &arc->carrier->polynomial;
}

const agn_plane_point *agn_x_arc_point(const agn_x_arc *arc, agn_x_arc_side side) {
  return arc->ends[side].point;
}

const agn_number *agn_x_arc_x(const agn_x_arc *arc, agn_x_arc_side side) {
  return arc->ends[side].x;
}

int agn_x_arc_escape(const agn_x_arc *arc, agn_x_arc_side side) {
  return arc->ends[side].x ? arc->ends[side].escape : 0;
}

static int compare_integers(slong a, slong b) {
  return (a > b) - (a < b);
}

static int compare_abscissae(agn_x_end a, agn_x_end b) {
  return a.x && b.x ? agn_number_compare(a.x, b.x) : compare_integers(a.x ? 0 : a.escape, b.x ? 0 : b.escape);
}

/* Over one abscissa. */
static int compare_heights(agn_x_end a, agn_x_end b) {
  return a.point && b.point ? agn_compare_xy(a.point, b.point) : compare_integers(a.escape, b.escape);
}

int agn_x_ends_compare(agn_x_end a, agn_x_end b) {
  int order = compare_abscissae(a, b);
  return order ? order : compare_heights(a, b);
}

/* x lies strictly between the graph's ends. */
static agn_level level_over(const agn_x_arc *arc, const agn_number *x) {
  return (agn_level){arc->carrier, agn_carrier_column(arc->carrier, x), (int)arc->branch};
}

int agn_compare_y_at_x(const agn_plane_point *p, const agn_x_arc *arc) {
  AGN_ENTER();
  agn_x_end here = agn_end_at(p);
  int from_start = compare_abscissae(here, arc->ends[0]), from_end = compare_abscissae(here, arc->ends[1]);
  if (from_start < 0 || from_end > 0)
    return AGN_UNDEFINED;
  if (arc->kind == AGN_ARC_VERTICAL)
    return (compare_heights(here, arc->ends[1]) > 0) - (compare_heights(here, arc->ends[0]) < 0);
  if (!from_start || !from_end)
    return compare_heights(here, arc->ends[from_start]);
  return agn_point_compare_level(p, level_over(arc, p->x));
}

bool agn_x_arc_passes(const agn_x_arc *arc, const agn_plane_point *p) {
  return agn_x_ends_compare(arc->ends[0], agn_end_at(p)) < 0 &&
         agn_x_ends_compare(agn_end_at(p), arc->ends[1]) < 0 && !agn_compare_y_at_x(p, arc);
}

static bool goes_on(const agn_x_arc *arc, const agn_plane_point *p, int direction) {
  int (*compare)(agn_x_end, agn_x_end) = arc->kind == AGN_ARC_GRAPH ? compare_abscissae : agn_x_ends_compare;
  return direction * compare(arc->ends[direction < 0], agn_end_at(p)) <= 0 &&
         direction * compare(arc->ends[direction > 0], agn_end_at(p)) > 0;
}

/* The order of two graphs over an abscissa where they differ. */
static int compare_over(const agn_x_arc *const *arcs, const fmpq_t value) {
  agn_number *x = agn_number_of_fmpq(value);
  agn_plane_point *p = agn_point_at_level(x, level_over(arcs[0], x), (agn_level){0});
  int order = agn_point_compare_level(p, level_over(arcs[1], x));
  agn_plane_point_free(p);
  agn_number_free(x);
  return order;
}

/* Two graphs of different curves keep their order until the curves next meet. */
static int compare_graphs(const agn_x_arc *const *arcs, const agn_number *x, int direction) {
  agn_point_list common = {0};
  agn_carriers_meet(&common, arcs[0]->carrier, arcs[1]->carrier);
  const agn_number *nearest = NULL;
  for (size_t i = 0; i < common.count + 2; i++) {
    const agn_number *other = i < 2 ? arcs[i]->ends[direction > 0].x : common.at[i - 2]->x;
    if (other && agn_number_compare(other, x) == direction &&
        (!nearest || agn_number_compare(nearest, other) == direction))
      nearest = other;
  }
  fmpq_t beside;
  fmpq_init(beside);
  agn_number_between(beside, direction > 0 ? x : nearest, direction > 0 ? nearest : x);
  int order = compare_over(arcs, beside);
  fmpq_clear(beside);
  agn_plane_points_free(common.at, common.count);
  return order;
}

static int compare_beside(const agn_x_arc *a, const agn_x_arc *b, const agn_plane_point *p, int direction) {
  if (!goes_on(a, p, direction) || !goes_on(b, p, direction))
    return AGN_UNDEFINED;
  if (a->kind == AGN_ARC_VERTICAL || b->kind == AGN_ARC_VERTICAL)
    return direction * compare_integers(a->kind == AGN_ARC_VERTICAL, b->kind == AGN_ARC_VERTICAL);
  if (agn_carriers_equal(a->carrier, b->carrier))
    return compare_integers((slong)a->branch, (slong)b->branch);
  return compare_graphs((const agn_x_arc *[]){a, b}, p->x, direction);
}

int agn_compare_y_to_right(const agn_x_arc *a, const agn_x_arc *b, const agn_plane_point *p) {
  AGN_ENTER();
  return compare_beside(a, b, p, 1);
}

int agn_compare_y_to_left(const agn_x_arc *a, const agn_x_arc *b, const agn_plane_point *p) {
  AGN_ENTER();
  return compare_beside(a, b, p, -1);
}

/* For arcs of one carrier. NULL unless they share a stretch that reaches beyond p. */
static agn_x_arc *find_overlap(const agn_x_arc *a, const agn_x_arc *b, const agn_plane_point *p) {
  int (*compare)(agn_x_end, agn_x_end) = a->kind == AGN_ARC_GRAPH ? compare_abscissae : agn_x_ends_compare;
  agn_x_arc common = *a;
  common.ends[0] = compare(a->ends[0], b->ends[0]) < 0 ? b->ends[0] : a->ends[0];
  common.ends[1] = compare(a->ends[1], b->ends[1]) > 0 ? b->ends[1] : a->ends[1];
  if (a->branch != b->branch || compare(common.ends[0], common.ends[1]) >= 0 ||
      (p && compare(agn_end_at(p), common.ends[1]) >= 0))
    return NULL;
  return agn_x_arc_new(a, p && agn_x_arc_passes(&common, p) ? agn_end_at(p) : common.ends[0], common.ends[1]);
}

agn_meeting_kind agn_nearest_intersection_to_right(const agn_x_arc *a, const agn_x_arc *b,
                                                   const agn_plane_point *p, agn_plane_point **point,
                                                   agn_x_arc **overlap) {
  AGN_ENTER();
  bool has_point = a->kind == AGN_ARC_POINT || b->kind == AGN_ARC_POINT;
  bool same = !has_point && agn_carriers_equal(a->carrier, b->carrier);
  *point = NULL;
  *overlap = same ? find_overlap(a, b, p) : NULL;
  if (*overlap)
    return AGN_MEET_ALONG_ARC;
  // The branches of one curve meet only over critical abscissae, where both end.
  agn_point_list candidates = {0};
  const agn_x_end *ends = b->kind == AGN_ARC_POINT ? b->ends : a->ends;
  if (!same && !has_point)
    agn_carriers_meet(&candidates, a->carrier, b->carrier);
  for (int side = 0; (same || has_point) && side < 2; side++)
    if (ends[side].point)
      *AGN_PUSH(candidates) = agn_plane_point_copy(ends[side].point);
  for (size_t i = 0; !*point && i < candidates.count; i++) {
    const agn_plane_point *q = candidates.at[i];
    if ((!p || agn_compare_xy(q, p) > 0) && !agn_compare_y_at_x(q, a) && !agn_compare_y_at_x(q, b))
      *point = agn_plane_point_copy(q);
  }
  agn_plane_points_free(candidates.at, candidates.count);
  return *point ? AGN_MEET_AT_POINT : AGN_MEET_NOWHERE;
}

agn_status agn_x_arc_split(const agn_x_arc *arc, const agn_plane_point *p, agn_x_arc **before,
                           agn_x_arc **after, agn_error *error) {
  AGN_ENTER();
  *before = *after = NULL;
  if (!agn_x_arc_passes(arc, p))
    return agn_fail(error, AGN_BAD_INPUT, "an arc can be split only at one of its points that is no end");
  *before = agn_x_arc_new(arc, arc->ends[0], agn_end_at(p));
  *after = agn_x_arc_new(arc, agn_end_at(p), arc->ends[1]);
  return AGN_OK;
}

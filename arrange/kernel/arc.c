/* x-monotone arcs, and the predicates on them. */
#include "arrange/kernel/kernel.h"
#include "base/host.h"

agn_x_arc *agn_x_arc_new(const agn_x_arc *like, agn_x_end start, agn_x_end end) {
  agn_x_arc *arc = AGN_NEW(agn_x_arc, 1);
  *arc = (agn_x_arc){.kind = like->kind, .branch = like->branch, .ends = {start, end}};
  agn_poly2_set(&arc->support.f, &like->support.f);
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
  agn_poly2_clear(&arc->support.f);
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
  return arc->kind == AGN_ARC_POINT ? NULL : &arc->support;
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

static int compare_heights(agn_x_end a, agn_x_end b) {
  return a.point && b.point ? agn_number_compare(a.point->y, b.point->y)
                            : compare_integers(a.escape, b.escape);
}

int agn_x_ends_compare(agn_x_end a, agn_x_end b) {
  int order = compare_abscissae(a, b);
  return order ? order : compare_heights(a, b);
}

/* Sturm's theorem over Q(x): the sequence loses a change of sign at each root up to p. */
static int compare_with_branch(const agn_plane_point *p, const agn_poly2 *f, size_t branch) {
  agn_poly2 current = {0}, next = {0};
  agn_column_reduce(&current, f, p->x);
  agn_poly2_derivative_y(&next, &current);
  int last_far = 0, last_near = 0, on_curve = -1;
  slong roots = 0;
  while (current.rows) {
    int far = agn_number_sign_of(current.row + current.rows - 1, p->x) * (current.rows % 2 ? 1 : -1);
    int near = agn_point_sign_of(&current, p);
    roots += (far * last_far < 0) - (near * last_near < 0);
    on_curve = on_curve < 0 ? !near : on_curve;
    last_far = far;
    last_near = near ? near : last_near;
    if (!next.rows)
      break;
    agn_poly2 divisor = next;
    agn_column_divide(&current, AGN_REMAINDER, &current, &divisor, p->x);
    agn_poly2_neg(&current);
    next = current;
    current = divisor;
  }
  agn_poly2_clear(&current);
  agn_poly2_clear(&next);
  return compare_integers(2 * roots - on_curve, 2 * (slong)branch + 1);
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
  return compare_with_branch(p, &arc->support.f, arc->branch);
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

/* Two graphs of different curves keep their order up to the next root of the resultant. */
static int compare_graphs(const agn_x_arc *const *arcs, const agn_number *x, int direction) {
  fmpz_poly_t p;
  fmpq_t beside;
  agn_roots heights[2] = {{0}, {0}};
  fmpz_poly_init(p);
  fmpq_init(beside);
  agn_eliminate(p, &arcs[0]->support.f, &arcs[1]->support.f, true);
  for (int i = 0; i < 2; i++)
    if (arcs[i]->ends[direction > 0].x)
      fmpz_poly_mul(p, p, arcs[i]->ends[direction > 0].x->real.poly);
  agn_number_beside(beside, x, direction, p);
  for (int i = 0; i < 2; i++) {
    agn_poly2_fibre_at(p, &arcs[i]->support.f, beside, &agn_rationals);
    agn_real_roots(heights + i, p, &agn_rationals, NULL);
  }
  int order = agn_real_separate(&heights[0].at[arcs[0]->branch].value, &heights[1].at[arcs[1]->branch].value,
                                &agn_rationals);
  agn_roots_clear(heights);
  agn_roots_clear(heights + 1);
  fmpz_poly_clear(p);
  fmpq_clear(beside);
  return compare_integers(order, 0);
}

static int compare_beside(const agn_x_arc *a, const agn_x_arc *b, const agn_plane_point *p, int direction) {
  if (!goes_on(a, p, direction) || !goes_on(b, p, direction))
    return AGN_UNDEFINED;
  if (a->kind == AGN_ARC_VERTICAL || b->kind == AGN_ARC_VERTICAL)
    return direction * compare_integers(a->kind == AGN_ARC_VERTICAL, b->kind == AGN_ARC_VERTICAL);
  if (agn_poly2_equal(&a->support.f, &b->support.f))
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

/* For arcs of one support. NULL unless they share a stretch that reaches beyond p. */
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
  bool same = !has_point && agn_poly2_equal(&a->support.f, &b->support.f);
  *point = NULL;
  *overlap = same ? find_overlap(a, b, p) : NULL;
  if (*overlap)
    return AGN_MEET_ALONG_ARC;
  // The branches of one curve meet only over critical abscissae, where both end.
  agn_point_list candidates = {0};
  const agn_x_end *ends = b->kind == AGN_ARC_POINT ? b->ends : a->ends;
  if (!same && !has_point)
    agn_common_points(&candidates, &a->support.f, &b->support.f);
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

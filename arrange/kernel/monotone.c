/* From an item to its arcs. The branches of its curves are cut wherever it may start or stop, and one point
 * decides each stretch in between. */
#include "arrange/kernel/kernel.h"
#include "base/host.h"
#include "scene/passage.h"

typedef struct {
  agn_x_arc_list *out;
  const agn_stroke *stroke;
  agn_point_list ends;   /* of the stroke, if it has any */
  agn_point_list cuts;   /* on the current curve */
  agn_point_list lonely; /* points of the stroke that may turn out isolated */
} cutter;

static agn_plane_point *point_of(const agn_field_point *given) {
  fmpq xy[2] = {{0, 1}, {0, 1}};
  for (int i = 0; i < 2; i++) {
    fmpz_poly_get_coeff_fmpz(fmpq_numref(xy + i), i ? given->y : given->x, 0);
    fmpq_div_fmpz(xy + i, xy + i, given->denominator);
  }
  agn_plane_point *p = agn_point_of_fmpq(xy, xy + 1);
  fmpq_clear(xy);
  fmpq_clear(xy + 1);
  return p;
}

/* The point's coordinate along `axis` is rational, and the other's interval holds no other point of the
 * curve. */
static bool bezier_covers(const agn_stroke *stroke, const agn_plane_point *p, int axis) {
  const agn_real *along = &(axis ? p->y : p->x)->real, *across = &(axis ? p->x : p->y)->real;
  agn_passages passages;
  agn_passages_init(&passages, stroke, axis, along->lo, &agn_rationals);
  bool covers = false;
  for (size_t i = 0; !covers && i < passages.count; i++)
    covers = agn_passage_compare(&passages, i, !axis, across->lo) >= 0 &&
             agn_passage_compare(&passages, i, !axis, across->hi) <= 0;
  agn_passages_clear(&passages);
  return covers;
}

/* Before the conditions, for a point from sample_of. */
static bool covers(const cutter *c, const agn_plane_point *p, bool is_vertical) {
  switch (c->stroke->kind) {
  case AGN_STROKE_SEGMENT:
    return agn_compare_xy(p, c->ends.at[0]) != agn_compare_xy(p, c->ends.at[1]);
  case AGN_STROKE_CONIC_ARC:
    return agn_point_sign_of(&c->stroke->side, p) > 0;
  case AGN_STROKE_BEZIER:
  case AGN_STROKE_PARAMETRIC:
    return bezier_covers(c->stroke, p, is_vertical);
  case AGN_STROKE_POINT:
  case AGN_STROKE_CURVE:
    break;
  }
  return true;
}

static bool conditions_hold(const agn_stroke *stroke, const agn_plane_point *p) {
  bool any = false;
  for (size_t k = 0; k < stroke->conditions.count; k++) {
    const agn_condition *condition = stroke->conditions.at + k;
    any = any || agn_point_sign_of(&condition->polynomial, p) >= condition->strict;
    if (!any && !condition->or_next)
      return false;
    any = any && condition->or_next;
  }
  return true;
}

static agn_plane_point *sample_of(const agn_x_arc *arc, agn_x_end from, agn_x_end to) {
  bool is_vertical = arc->kind == AGN_ARC_VERTICAL;
  fmpq_t value;
  fmpq_init(value);
  if (is_vertical)
    agn_number_between(value, from.point ? from.point->y : NULL, to.point ? to.point->y : NULL);
  else
    agn_number_between(value, from.x, to.x);
  agn_number *between = agn_number_of_fmpq(value);
  agn_number_list heights = {0};
  fmpz_poly_t fibre;
  fmpz_poly_init(fibre);
  if (!is_vertical) {
    agn_poly2_fibre_at(fibre, &arc->carrier->polynomial.f, value, &agn_rationals);
    heights = agn_number_roots(fibre);
  }
  agn_plane_point *sample = is_vertical ? agn_plane_point_new(from.x, between)
                                        : agn_plane_point_new(between, heights.at[arc->branch]);
  agn_numbers_free(heights.at, heights.count);
  agn_number_free(between);
  fmpz_poly_clear(fibre);
  fmpq_clear(value);
  return sample;
}

static bool keeps(cutter *c, const agn_x_arc *arc, agn_x_end from, agn_x_end to) {
  if (c->stroke->kind == AGN_STROKE_CURVE && !c->stroke->conditions.count)
    return true;
  agn_plane_point *sample = sample_of(arc, from, to);
  bool covered = covers(c, sample, arc->kind == AGN_ARC_VERTICAL);
  bool kept = covered && conditions_hold(c->stroke, sample);
  agn_plane_point_free(sample);
  for (int side = 0; covered && !kept && side < 2; side++)
    if ((side ? to : from).point)
      *AGN_PUSH(c->lonely) = agn_plane_point_copy((side ? to : from).point);
  return kept;
}

static void cut_branch(cutter *c, const agn_x_arc *arc) {
  agn_ids inside = {0};
  for (uint32_t i = 0; i < c->cuts.count; i++)
    if (agn_x_arc_passes(arc, c->cuts.at[i]))
      *AGN_PUSH(inside) = i;
  agn_x_end start = arc->ends[0], from = start;
  bool open = false;
  for (size_t i = 0; i <= inside.count; i++) {
    agn_x_end to = i < inside.count ? agn_end_at(c->cuts.at[inside.at[i]]) : arc->ends[1];
    bool kept = keeps(c, arc, from, to);
    if (open && !kept)
      *AGN_PUSH(*c->out) = agn_x_arc_new(arc, start, from);
    start = open && kept ? start : from;
    open = kept;
    from = to;
  }
  if (open)
    *AGN_PUSH(*c->out) = agn_x_arc_new(arc, start, from);
  agn_free(inside.at);
}

static void cut_by(cutter *c, agn_carrier *f, const agn_factors *factors) {
  for (size_t i = 0; i < factors->count; i++) {
    agn_carrier *other = agn_carrier_new(&factors->at[i].polynomial);
    agn_carriers_meet(&c->cuts, f, other);
    agn_carrier_free(other);
  }
}

static void add_curve(cutter *c, const agn_poly2 *polynomial) {
  const agn_stroke *stroke = c->stroke;
  agn_x_arc_list branches = {0};
  agn_point_list critical = {0};
  agn_carrier *f = agn_carrier_new(polynomial);
  agn_carrier_branches(&branches, stroke->kind == AGN_STROKE_CURVE ? &c->lonely : &critical, f);
  for (size_t i = 0; i < c->ends.count; i++)
    *AGN_PUSH(c->cuts) = agn_plane_point_copy(c->ends.at[i]);
  cut_by(c, f, &stroke->turns);
  for (size_t k = 0; k < stroke->conditions.count; k++)
    cut_by(c, f, &stroke->conditions.at[k].factors);
  agn_points_sort(&c->cuts);
  for (size_t i = 0; i < branches.count; i++)
    cut_branch(c, branches.at[i]);
  agn_x_arcs_free(branches.at, branches.count);
  agn_plane_points_free(critical.at, critical.count);
  agn_plane_points_free(c->cuts.at, c->cuts.count);
  c->cuts = (agn_point_list){0};
  agn_carrier_free(f);
}

static void add_if_isolated(agn_x_arc_list *out, size_t first, const agn_plane_point *p) {
  for (size_t i = first; i < out->count; i++)
    if (out->at[i]->ends[0].point == p || out->at[i]->ends[1].point == p)
      return;
  for (size_t i = first; i < out->count; i++)
    if (!agn_compare_y_at_x(p, out->at[i]))
      return;
  *AGN_PUSH(*out) = agn_x_arc_new(&(agn_x_arc){.kind = AGN_ARC_POINT}, agn_end_at(p), agn_end_at(p));
}

static void add_stroke(agn_x_arc_list *out, agn_stroke *stroke) {
  cutter c = {.out = out, .stroke = stroke};
  size_t first = out->count;
  if (stroke->num_points) {
    *AGN_PUSH(c.ends) = point_of(stroke->points);
    *AGN_PUSH(c.ends) = point_of(stroke->points + stroke->num_points - 1);
    if (stroke->kind == AGN_STROKE_POINT)
      *AGN_PUSH(c.lonely) = agn_plane_point_copy(c.ends.at[0]);
  }
  for (size_t i = 0; i < stroke->factors.count; i++)
    add_curve(&c, &stroke->factors.at[i].polynomial);
  for (size_t i = 0; i < c.lonely.count; i++)
    if (conditions_hold(stroke, c.lonely.at[i]))
      add_if_isolated(out, first, c.lonely.at[i]);
  agn_plane_points_free(c.ends.at, c.ends.count);
  agn_plane_points_free(c.lonely.at, c.lonely.count);
}

static const agn_item *rational_item(const agn_scene *scene, size_t index, agn_error *error) {
  if (index >= scene->items.count)
    agn_fail(error, AGN_BAD_INPUT, "the scene has no item %zu", index);
  else if (!agn_field_holds_shape(&agn_rationals, &scene->items.at[index]->shape))
    agn_fail_at(error, AGN_LIMIT, scene->items.at[index]->position,
                "the kernel takes rational data, so only rotations by multiples of 90 degrees");
  else
    return scene->items.at[index];
  return NULL;
}

agn_x_arc **agn_make_x_monotone(const agn_scene *scene, size_t item, size_t *count, agn_error *error) {
  AGN_ENTER();
  const agn_item *source = rational_item(scene, item, error);
  agn_x_arc_list arcs = {0};
  agn_strokes strokes = {0};
  if (source && agn_strokes_add(&strokes, &source->shape, 0, &agn_rationals)) {
    AGN_RESERVE(arcs, 1);
    for (size_t i = 0; i < strokes.count; i++)
      add_stroke(&arcs, strokes.at + i);
  } else if (source) {
    agn_fail_at(error, AGN_FAILED, source->position, "FLINT could not factor this polynomial");
  }
  agn_strokes_clear(&strokes);
  *count = arcs.count;
  return arcs.at;
}

agn_polynomial *agn_polynomial_of_item(const agn_scene *scene, size_t item, agn_error *error) {
  AGN_ENTER();
  const agn_item *source = rational_item(scene, item, error);
  if (!source)
    return NULL;
  agn_polynomial *f = AGN_NEW(agn_polynomial, 1);
  if (agn_shape_polynomial(&f->f, &source->shape, &agn_rationals))
    return f;
  agn_polynomial_free(f);
  agn_fail_at(error, AGN_BAD_INPUT, source->position, "this item is no polynomial or circle");
  return NULL;
}

void agn_polynomial_free(agn_polynomial *f) {
  if (f)
    agn_poly2_clear(&f->f);
  agn_free(f);
}

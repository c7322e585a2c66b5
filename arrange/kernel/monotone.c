/* From an item to its arcs. The branches of its curves are cut wherever it may start or stop, and one point
 * decides each stretch in between. */
#include "arrange/kernel/kernel.h"
#include "base/run/host.h"
#include "scene/passage.h"

typedef struct {
  agn_x_arc_list *out;
  const agn_stroke *stroke;
  const agn_field *field;
  const agn_poly2 *factor; /* the current curve, if it is not all of its carrier */
  agn_error *error;
  agn_point_list ends;   /* of the stroke, if it has any */
  agn_point_list cuts;   /* on the current curve */
  agn_point_list lonely; /* points of the stroke that may turn out isolated */
} cutter;

static agn_plane_point *point_of(const agn_field_point *given, const agn_field *field) {
  agn_number *x = agn_number_of_element(given->x, given->denominator, field);
  agn_number *y = agn_number_of_element(given->y, given->denominator, field);
  agn_plane_point *p = agn_plane_point_new(x, y);
  agn_number_free(x);
  agn_number_free(y);
  return p;
}

/* The point's coordinate along `axis` is rational, and the other's interval holds no other point of the
 * curve. */
static bool bezier_covers(const cutter *c, const agn_plane_point *p, int axis) {
  const agn_real *along = &(axis ? p->y : p->x)->real, *across = &(axis ? p->x : p->y)->real;
  agn_passages passages;
  agn_passages_init(&passages, c->stroke, axis, along->lo, c->field);
  bool covers = false;
  for (size_t i = 0; !covers && i < passages.count; i++)
    covers = agn_passage_compare(&passages, i, !axis, across->lo) >= 0 &&
             agn_passage_compare(&passages, i, !axis, across->hi) <= 0;
  agn_passages_clear(&passages);
  return covers;
}

/* Before the conditions, for a point from sample_of. */
static bool covers(const cutter *c, const agn_plane_point *p, bool is_vertical) {
  if (c->factor && agn_point_sign_of(c->factor, c->field, p))
    return false;
  switch (c->stroke->kind) {
  case AGN_STROKE_SEGMENT:
    return agn_compare_xy(p, c->ends.at[0]) != agn_compare_xy(p, c->ends.at[1]);
  case AGN_STROKE_CONIC_ARC:
    return agn_point_sign_of(&c->stroke->side, c->field, p) > 0;
  case AGN_STROKE_BEZIER:
  case AGN_STROKE_PARAMETRIC:
    return bezier_covers(c, p, is_vertical);
  case AGN_STROKE_POINT:
  case AGN_STROKE_CURVE:
    break;
  }
  return true;
}

static bool conditions_hold(const cutter *c, const agn_plane_point *p) {
  const agn_stroke *stroke = c->stroke;
  bool any = false;
  for (size_t k = 0; k < stroke->conditions.count; k++) {
    const agn_condition *condition = stroke->conditions.at + k;
    any = any || agn_point_sign_of(&condition->polynomial, c->field, p) >= condition->strict;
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
    heights = agn_number_roots(fibre, &agn_rationals);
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
  if (c->stroke->kind == AGN_STROKE_CURVE && !c->stroke->conditions.count && !c->factor)
    return true;
  agn_plane_point *sample = sample_of(arc, from, to);
  bool covered = covers(c, sample, arc->kind == AGN_ARC_VERTICAL);
  bool kept = covered && conditions_hold(c, sample);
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

static bool cut_by(cutter *c, agn_carrier *f, const agn_factors *factors) {
  agn_carrier_list others = {0};
  bool done = true;
  for (size_t i = 0; done && i < factors->count; i++)
    done = agn_carriers_of(&others, &factors->at[i].polynomial, c->field, c->error);
  for (size_t i = 0; i < others.count; i++)
    agn_carriers_meet(&c->cuts, f, others.at[i]);
  agn_carriers_clear(&others);
  return done;
}

static bool add_carrier(cutter *c, agn_carrier *f) {
  const agn_stroke *stroke = c->stroke;
  agn_x_arc_list branches = {0};
  agn_point_list critical = {0};
  size_t first = c->lonely.count;
  agn_carrier_branches(&branches, stroke->kind == AGN_STROKE_CURVE ? &c->lonely : &critical, f);
  if (c->factor)
    agn_points_keep_zeros(&c->lonely, first, c->factor, c->field);
  for (size_t i = 0; i < c->ends.count; i++)
    *AGN_PUSH(c->cuts) = agn_plane_point_copy(c->ends.at[i]);
  bool done = cut_by(c, f, &stroke->turns);
  for (size_t k = 0; done && k < stroke->conditions.count; k++)
    done = cut_by(c, f, &stroke->conditions.at[k].factors);
  agn_points_sort(&c->cuts);
  for (size_t i = 0; done && i < branches.count; i++)
    cut_branch(c, branches.at[i]);
  agn_x_arcs_free(branches.at, branches.count);
  agn_plane_points_free(critical.at, critical.count);
  agn_plane_points_free(c->cuts.at, c->cuts.count);
  c->cuts = (agn_point_list){0};
  return done;
}

static bool add_curve(cutter *c, const agn_poly2 *polynomial) {
  agn_carrier_list carriers = {0};
  c->factor = agn_poly2_is_rational(polynomial, c->field) ? NULL : polynomial;
  bool done = agn_carriers_of(&carriers, polynomial, c->field, c->error);
  for (size_t i = 0; done && i < carriers.count; i++)
    done = add_carrier(c, carriers.at[i]);
  agn_carriers_clear(&carriers);
  return done;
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

static bool add_stroke(cutter c) {
  const agn_stroke *stroke = c.stroke;
  size_t first = c.out->count;
  if (stroke->num_points) {
    *AGN_PUSH(c.ends) = point_of(stroke->points, c.field);
    *AGN_PUSH(c.ends) = point_of(stroke->points + stroke->num_points - 1, c.field);
    if (stroke->kind == AGN_STROKE_POINT)
      *AGN_PUSH(c.lonely) = agn_plane_point_copy(c.ends.at[0]);
  }
  bool done = true;
  for (size_t i = 0; done && i < stroke->factors.count; i++)
    done = add_curve(&c, &stroke->factors.at[i].polynomial);
  for (size_t i = 0; done && i < c.lonely.count; i++)
    if (conditions_hold(&c, c.lonely.at[i]))
      add_if_isolated(c.out, first, c.lonely.at[i]);
  agn_plane_points_free(c.ends.at, c.ends.count);
  agn_plane_points_free(c.lonely.at, c.lonely.count);
  return done;
}

/* For the caller to release; NULL on failure. */
static const agn_field *field_of_item(const agn_scene *scene, size_t index, agn_error *error) {
  if (index < scene->items.count)
    return agn_scene_field(&(agn_scene){{scene->items.at + index, 1, 1}}, error);
  agn_fail(error, AGN_BAD_INPUT, "the scene has no item %zu", index);
  return NULL;
}

agn_x_arc **agn_make_x_monotone(const agn_scene *scene, size_t item, size_t *count, agn_error *error) {
  AGN_ENTER();
  const agn_field *field = field_of_item(scene, item, error);
  agn_x_arc_list arcs = {0};
  agn_strokes strokes = {0};
  bool done = field && agn_strokes_add(&strokes, &scene->items.at[item]->shape, 0, field);
  if (field && !done)
    agn_fail_at(error, AGN_FAILED, scene->items.at[item]->position, "FLINT could not factor this polynomial");
  AGN_RESERVE(arcs, 1);
  for (size_t i = 0; done && i < strokes.count; i++)
    done = add_stroke((cutter){.out = &arcs, .stroke = strokes.at + i, .field = field, .error = error});
  agn_strokes_clear(&strokes);
  agn_field_release(field);
  if (!done)
    agn_x_arcs_free(arcs.at, arcs.count);
  *count = done ? arcs.count : 0;
  return done ? arcs.at : NULL;
}

agn_polynomial *agn_polynomial_of_item(const agn_scene *scene, size_t item, agn_error *error) {
  AGN_ENTER();
  const agn_field *field = field_of_item(scene, item, error);
  if (!field)
    return NULL;
  agn_polynomial *f = AGN_NEW(agn_polynomial, 1);
  f->field = field;
  if (agn_shape_polynomial(&f->f, &scene->items.at[item]->shape, field))
    return f;
  agn_polynomial_free(f);
  agn_fail_at(error, AGN_BAD_INPUT, scene->items.at[item]->position, "this item is no polynomial or circle");
  return NULL;
}

void agn_polynomial_free(agn_polynomial *f) {
  if (!f)
    return;
  agn_poly2_clear(&f->f);
  agn_field_release(f->field);
  agn_free(f);
}

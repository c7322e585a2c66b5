#include "arrange/algebraic/engine.h"

#include "arrange/algebraic/state.h"
#include "number/bounded/interval.h"
#include "pair/paper.h"

static agn_algebraic *algebraic(agn_engine *engine) {
  return (agn_algebraic *)engine;
}

static bool register_factors(agn_algebraic *e, agn_factors *factors, const agn_item *item) {
  for (size_t i = 0; i < factors->count; i++) {
    agn_poly2 *factor = &factors->at[i].polynomial;
    if (agn_poly2_degree(factor, &e->field) > e->analysis.max_degree)
      return agn_run_fail(e->base.run, AGN_LIMIT, item->position,
                          "the method 'paper' takes factors up to degree 3; choose 'auto' or 'general'");
    if (agn_factor_register(e, factor) == AGN_NIL)
      return false;
  }
  return true;
}

static bool register_stroke(agn_algebraic *e, agn_stroke *stroke, const agn_item *item) {
  agn_stroke_to_working(stroke, &e->base.frame, &e->field);
  bool going = register_factors(e, &stroke->factors, item) && register_factors(e, &stroke->turns, item);
  for (size_t k = 0; going && k < stroke->conditions.count; k++)
    going = register_factors(e, &stroke->conditions.at[k].factors, item);
  return going;
}

static bool describe(const void *engine, agn_point_id id, agn_known_crossing *out) {
  const agn_point *p = ((const agn_algebraic *)engine)->points.at + id;
  *out = (agn_known_crossing){p->box.x, {p->place[0], p->place[1]}, p->multiplicity};
  return p->place[1] != AGN_NIL;
}

static bool add_items(agn_engine *engine, const agn_scene *scene, size_t first, agn_layout *out) {
  agn_algebraic *e = algebraic(engine);
  agn_run *run = engine->run;
  for (size_t i = first; i < scene->items.count; i++)
    if (!agn_field_holds_shape(&e->field, &scene->items.at[i]->shape))
      return agn_run_obstruct(run, "a new item needs a larger field");
  agn_strokes strokes = {.run = run};
  bool going = true, is_first_batch = !e->supports.count;
  agn_run_enter(run, AGN_STAGE_CURVES);
  for (size_t i = first; going && i < scene->items.count; i++)
    going = !agn_run_poll(run) &&
            (agn_strokes_add(&strokes, &scene->items.at[i]->shape, (uint32_t)i, &e->field) ||
             (!agn_run_stopped(run) && agn_run_fail(run, AGN_FAILED, scene->items.at[i]->position,
                                                    "FLINT could not factor this polynomial")));
  if (going && !first)
    agn_frame_adapt(e, &strokes);
  for (size_t i = 0; going && i < strokes.count; i++)
    going = !agn_run_poll(run) && register_stroke(e, strokes.at + i, scene->items.at[strokes.at[i].item]);
  going = going && agn_supports_analyse(e);
  for (size_t i = 0; going && i < strokes.count; i++) {
    agn_stroke_lay_out(out, e, strokes.at + i);
    going = !agn_run_poll(run);
  }
  agn_strokes_clear(&strokes);
  agn_run_enter(run, AGN_STAGE_PAIRS);
  going = going && (!is_first_batch || agn_pairs_prepare(e));
  out->describe = e->tabled == e->supports.count ? describe : NULL;
  out->num_points = e->points.count;
  return going;
}

static agn_point_id probe(agn_engine *engine, const fmpq_t x, const fmpq_t y) {
  agn_field_point given;
  agn_field_point_init(&given);
  agn_field_point_set_fmpq(&given, x, y);
  agn_point_id p = agn_point_set_probe(algebraic(engine), &given);
  agn_field_point_clear(&given);
  return p;
}

static bool is_tight(agn_box box) {
  double size = agn_max(agn_range_magnitude(box.x), agn_range_magnitude(box.y));
  return agn_max(box.x.hi - box.x.lo, box.y.hi - box.y.lo) <= 0x1p-30 * size + 0x1p-100 && isfinite(size);
}

static agn_box box(agn_engine *engine, agn_point_id p) {
  agn_algebraic *e = algebraic(engine);
  agn_point_polish(e, p);
  agn_box known = e->points.at[p].box;
  if (is_tight(known) || agn_point_escape(e, p))
    return known;
  mpfi_ptr xy = agn_intervals_new(2, 2 * (slong)AGN_FIRST_PRECISION);
  agn_point_enclose(e, p, xy, xy + 1);
  known = (agn_box){agn_range_meet(known.x, agn_interval_range(xy)),
                    agn_range_meet(known.y, agn_interval_range(xy + 1))};
  agn_intervals_free(xy, 2);
  return e->points.at[p].box = known;
}

static void enclose(agn_engine *engine, agn_point_id p, mpfi_t x, mpfi_t y) {
  agn_point_enclose(algebraic(engine), p, x, y);
}

static bool height_range(agn_engine *engine, agn_track_id track, double x, agn_range *y) {
  return agn_track_height_range(algebraic(engine), track, (agn_range){x, x}, y);
}

static void height(agn_engine *engine, agn_track_id track, const fmpq_t x, mpfi_t y) {
  agn_track_height(y, algebraic(engine), track, x);
}

static void support(agn_engine *engine, agn_track_id track, agn_poly2 *out) {
  agn_poly2_set(out, &agn_support_of(algebraic(engine), track)->curve.f);
}

static void equations(agn_engine *engine, agn_point_id p, agn_poly2 *f, agn_poly2 *g) {
  agn_algebraic *e = algebraic(engine);
  agn_point point = e->points.at[p];
  const agn_field_point *given = point.record == AGN_NIL ? NULL : agn_point_record(e, p)->given;
  if (!given) {
    const agn_support *carrier = agn_support_of(e, point.place[0]);
    agn_poly2_set(f, &carrier->curve.f);
    if (point.place[1] != AGN_NIL)
      agn_poly2_set(g, &agn_support_of(e, point.place[1])->curve.f);
    else if (agn_curve_place_is_node(&carrier->curve, point.place[0] - carrier->first_place))
      agn_poly2_set(g, &carrier->curve.fy);
    else
      agn_poly2_set(g, &agn_vertical_through(e, p)->curve.f);
    return;
  }
  const fmpz_poly_struct zero = {0};
  fmpz_poly_t scale;
  fmpz_poly_init(scale);
  fmpz_poly_set_fmpz(scale, given->denominator);
  fmpz_poly_neg(scale, scale);
  agn_poly2_set_line(f, scale, &zero, given->x, &e->field);
  agn_poly2_set_line(g, &zero, scale, given->y, &e->field);
  fmpz_poly_clear(scale);
}

static agn_track_form form(agn_engine *engine, agn_track_id track) {
  return agn_track_form_of(algebraic(engine), track);
}

static int escape(agn_engine *engine, agn_point_id p) {
  return agn_point_escape(algebraic(engine), p);
}

static void free_engine(agn_engine *engine) {
  agn_algebraic *e = algebraic(engine);
  agn_points_clear(e);
  agn_supports_clear(e);
  agn_free(e->meetings.at);
  agn_free(e->meeting_index.slots);
  nmod_poly_clear(e->traces);
  agn_field_release(&e->field);
  agn_frame_clear(&engine->frame);
  agn_free(e);
}

agn_engine *agn_algebraic_engine_new(agn_run *run, unsigned attempt, const agn_field *field) {
  static const agn_engine_ops ops = {.geometry = &agn_algebraic_geometry,
                                     .add_items = add_items,
                                     .probe = probe,
                                     .box = box,
                                     .enclose = enclose,
                                     .height_range = height_range,
                                     .height = height,
                                     .support = support,
                                     .equations = equations,
                                     .form = form,
                                     .escape = escape,
                                     .free = free_engine};
  agn_algebraic *e = AGN_NEW(agn_algebraic, 1);
  e->base = (agn_engine){.ops = &ops, .run = run, .field = &e->field};
  agn_frame_init(&e->base.frame);
  e->field = *agn_field_retain(field);
  e->attempt = attempt;
  agn_frame_begin(e);
  e->field.modular_filter = agn_uses(&run->options, AGN_MODULAR_FILTER);
  e->field.isolator = run->options.isolator;
  e->analysis = agn_analysis_for(&run->options, &e->field);
  e->filter = agn_uses_filter(&run->options);
  e->probe = AGN_NIL;
  if (e->analysis.pair == agn_pair_paper) {
    e->own_ops = ops;
    e->own_ops.geometry = &agn_slice_geometry;
    e->base.ops = &e->own_ops;
  }
  if (e->field.degree > 1) {
    nmod_poly_init_mod(e->traces, field->residue.mod);
    nmod_poly_one(e->traces);
  }
  return &e->base;
}

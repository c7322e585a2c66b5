/* The outline engine's life, and what it tells about its points and tracks. */
#include "arrange/outline/state.h"
#include "number/bounded/interval.h"

/* The shear of this attempt has 16 bits. Unlike the user's frame, it leaves hardly a drawing with a vertical
 * line, an end with a vertical tangent, or two points above each other. */
enum { FIRST_SHEAR = 5 };

static agn_outlines *outlines(agn_engine *engine) {
  return (agn_outlines *)engine;
}

static agn_point_id probe(agn_engine *engine, const fmpq_t x, const fmpq_t y) {
  agn_outlines *e = outlines(engine);
  agn_outline_point *point = e->points.at + AGN_OUTLINE_PROBE;
  fmpq_set(e->probe, x);
  fmpq_set(e->probe + 1, y);
  point->twin = AGN_NIL;
  point->box = (agn_box){agn_fmpq_range(x), agn_fmpq_range(y)};
  return AGN_OUTLINE_PROBE;
}

static agn_box box(agn_engine *engine, agn_point_id p) {
  agn_outlines *e = outlines(engine);
  agn_box own = e->points.at[p].box;
  double size = agn_max(agn_range_magnitude(own.x), agn_range_magnitude(own.y));
  if (isfinite(size) && agn_max(own.x.hi - own.x.lo, own.y.hi - own.y.lo) <= 0x1p-30 * size + 0x1p-100)
    return own;
  agn_point_id twin = agn_twin_point(e, p);
  return twin == AGN_NIL ? own : e->exact->ops->box(e->exact, twin);
}

static void enclose(agn_engine *engine, agn_point_id p, mpfi_t x, mpfi_t y) {
  agn_outlines *e = outlines(engine);
  if (!agn_precise_point(x, y, e, p))
    e->exact->ops->enclose(e->exact, agn_twin_point(e, p), x, y);
}

static bool height_range(agn_engine *engine, agn_track_id track, double x, agn_range *y) {
  agn_outlines *e = outlines(engine);
  const agn_outline_track *t = e->tracks.at + track;
  if (t->support)
    return e->exact->ops->height_range(e->exact, e->twin_spans.at[t->twins.first].track, x, y);
  const agn_sketch *s = agn_sketch_of(e, t);
  agn_range parameter = agn_sketch_parameter(s, &t->run, (agn_range){x, x});
  *y = agn_sketch_coordinate(s, 1, parameter);
  return parameter.hi - parameter.lo < 0x1p-20;
}

/* Between two twins, the track passes through the point that ends them. */
static void height(agn_engine *engine, agn_track_id track, const fmpq_t x, mpfi_t y) {
  agn_outlines *e = outlines(engine);
  agn_engine *exact = e->exact;
  if (agn_precise_height(y, e, track, x))
    return;
  agn_twin_track(e, track, AGN_MINUS_INFINITY, 1);
  agn_slice twins = e->tracks.at[track].twins;
  const agn_span *span = e->twin_spans.at + twins.first;
  for (int order = 1; order > 0 && --twins.count; span += order > 0) {
    e->points.at[AGN_OUTLINE_PROBE].twin = AGN_NIL;
    order = agn_order_of_x(exact, exact->ops->probe(exact, x, x), span->right);
    if (!order) {
      mpfi_t unused;
      mpfi_init2(unused, mpfi_get_prec(y));
      exact->ops->enclose(exact, span->right, unused, y);
      mpfi_clear(unused);
      return;
    }
  }
  exact->ops->height(exact, span->track, x, y);
}

static void equations(agn_engine *engine, agn_point_id p, agn_poly2 *f, agn_poly2 *g) {
  agn_outlines *e = outlines(engine);
  e->exact->ops->equations(e->exact, agn_twin_point(e, p), f, g);
}

static int course(agn_engine *engine, agn_track_id track, uint32_t item) {
  const agn_outlines *e = outlines(engine);
  const agn_outline_track *t = e->tracks.at + track;
  if (e->parts.at[t->part].item == item)
    return t->run.heading;
  return (int)agn_table_find(&e->courses, agn_key_of(track, item)) - 1;
}

static void free_engine(agn_engine *engine) {
  agn_outlines *e = outlines(engine);
  for (size_t i = 0; i < e->tracks.count; i++) {
    if (e->tracks.at[i].support)
      agn_float_poly2_clear(e->tracks.at[i].support);
    agn_free(e->tracks.at[i].support);
  }
  fmpq_clear(e->probe);
  fmpq_clear(e->probe + 1);
  agn_precise_clear(e);
  e->exact->ops->free(e->exact);
  agn_scene_free(e->scene);
  void *blocks[] = {e->placements.at,
                    e->parts.at,
                    e->tracks.at,
                    e->points.at,
                    e->same.at,
                    e->twin_spans.at,
                    e->shares.at,
                    e->meetings.at,
                    e->courses.slots,
                    e->part_index.slots,
                    e->meeting_index.slots,
                    e->point_index.slots,
                    e->placement_index.slots};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
    agn_free(blocks[i]);
  agn_frame_clear(&engine->frame);
  agn_free(e);
}

agn_engine *agn_outline_engine_new(agn_engine *exact, unsigned attempt) {
  static const agn_engine_ops ops = {.geometry = &agn_outline_geometry,
                                     .add_items = agn_outline_add_items,
                                     .probe = probe,
                                     .box = box,
                                     .enclose = enclose,
                                     .height_range = height_range,
                                     .height = height,
                                     .support = agn_twin_support,
                                     .equations = equations,
                                     .free = free_engine,
                                     .course = course,
                                     .bezier_part = agn_precise_part};
  agn_outlines *e = AGN_NEW(agn_outlines, 1);
  *e = (agn_outlines){.base = {.ops = &ops, .run = exact->run, .field = exact->field},
                      .exact = exact,
                      .scene = agn_scene_new(),
                      .probe = {{0, 1}, {0, 1}},
                      .landmarks = {{-2.718281828, 1.324717957}, {1.202056903, -3.359885666}}};
  agn_frame_init(&e->base.frame);
  agn_frame_set_shear(&e->base.frame, exact->run->options.seed, FIRST_SHEAR + attempt);
  agn_frame_set_shear(&exact->frame, exact->run->options.seed, FIRST_SHEAR + attempt);
  agn_outline_add_point(e, (agn_outline_point){.twin = AGN_NIL, .kind = AGN_POINT_EXACT});
  return &e->base;
}

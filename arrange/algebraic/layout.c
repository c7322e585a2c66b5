/* From a stroke to spans and marks. Its support is cut wherever the stroke may start or stop, and one point
 * decides each stretch in between. */
#include "arrange/algebraic/cusps.h"
#include "base/sort.h"

/* A node of the support, or a cut. */
typedef struct {
  agn_point_id point;
  uint32_t place;
  int degree;  /* how many covered stretches end here */
  bool is_end; /* of the stroke as given */
  bool is_repeated;
  bool on_stroke; /* before the conditions */
} station;

typedef struct {
  agn_layout *out;
  agn_algebraic *engine;
  const agn_stroke *stroke;
  uint32_t support;
  AGN_ARRAY(station) stations; /* first one for each critical abscissa */
} cutter;

static void add_cut(cutter *c, agn_point_id point, uint32_t place, bool is_end) {
  const agn_support *support = c->engine->supports.at + c->support;
  uint32_t local = place - support->first_place;
  if (agn_curve_place_is_node(&support->curve, local))
    c->stations.at[local - support->curve.branches.count].is_end |= is_end;
  else
    *AGN_PUSH(c->stations) = (station){point, place, .is_end = is_end};
}

static void cut_by(cutter *c, const agn_factors *factors) {
  agn_algebraic *e = c->engine;
  agn_ids others = {0};
  agn_supports_of(&others, e, factors);
  for (size_t k = 0; k < others.count; k++) {
    agn_meeting meeting =
        others.at[k] == c->support ? (agn_meeting){0} : agn_supports_meet(e, c->support, others.at[k]);
    for (agn_point_id hit = meeting.first; hit - meeting.first < meeting.count; hit++)
      add_cut(c, hit, agn_point_place_on(e, hit, c->support), false);
  }
  agn_free(others.at);
}

static void find_stations(cutter *c) {
  agn_algebraic *e = c->engine;
  const agn_stroke *stroke = c->stroke;
  const agn_support *support = e->supports.at + c->support;
  AGN_RESERVE(c->stations, support->curve.critical.count);
  for (uint32_t s = 0; s < support->curve.critical.count; s++)
    *AGN_PUSH(c->stations) = (station){support->first_node + s, .place = AGN_NIL};
  for (int i = 0; i < stroke->num_points; i += stroke->num_points - 1) {
    agn_point_id end = agn_point_add_given(e, stroke->points + i);
    uint32_t place = agn_point_place_on(e, end, c->support);
    if (!agn_support_is_vertical(support))
      e->points.at[end].place[0] = place;
    add_cut(c, end, place, true);
  }
  cut_by(c, &stroke->turns);
  for (size_t k = 0; k < stroke->conditions.count; k++)
    cut_by(c, &stroke->conditions.at[k].factors);
}

static int order_along(const cutter *c, agn_point_id p, agn_point_id q) {
  return agn_support_is_vertical(c->engine->supports.at + c->support)
             ? agn_algebraic_geometry.compare_xy(c->engine, p, q)
             : agn_points_compare_x(c->engine, p, q);
}

static int by_position(void *context, uint32_t a, uint32_t b) {
  const cutter *c = context;
  return order_along(c, c->stations.at[a].point, c->stations.at[b].point);
}

/* A segment's ends are the first of its cuts. */
static bool covers_vertical(const cutter *c, agn_point_id inside) {
  AGN_REQUIRE(c->stations.at);
  const station *ends = c->stations.at + c->engine->supports.at[c->support].curve.critical.count;
  return c->stroke->kind == AGN_STROKE_CURVE ||
         (order_along(c, inside, ends[0].point) < 0) != (order_along(c, inside, ends[1].point) < 0);
}

static void add_span(cutter *c, agn_span span) {
  *AGN_PUSH(c->out->spans) = span;
  for (int side = 0; side < 2; side++) {
    agn_point_id end = side ? span.right : span.left;
    if (agn_point_escape(c->engine, end))
      *AGN_PUSH(c->out->spans) =
          (agn_span){agn_escape_ghost(c->engine, end), end, AGN_PLUS_INFINITY, span.item};
  }
}

/* The ends are stations, or NULL at infinity. */
static void decide_stretch(cutter *c, agn_track_id track, station *left, station *right) {
  agn_span span = {track, left ? left->point : agn_track_end(c->engine, track, false),
                   right ? right->point : agn_track_end(c->engine, track, true), c->stroke->item};
  bool on_stroke = true, covered = true;
  if (agn_track_form_of(c->engine, track) == AGN_VERTICAL) {
    agn_point_id inside = agn_vertical_probe(c->engine, track, span.left, span.right);
    on_stroke = covers_vertical(c, inside);
    covered = on_stroke && agn_conditions_hold_at(c->engine, c->stroke, inside);
  } else if (c->stroke->kind != AGN_STROKE_CURVE || c->stroke->conditions.count) {
    fmpq_t x;
    fmpq_init(x);
    agn_points_between(x, c->engine, span.left, span.right);
    on_stroke = (c->stroke->kind == AGN_STROKE_CURVE || c->stroke->parametrisation || (left && right)) &&
                agn_stroke_covers(c->engine, c->stroke, track, x);
    covered = on_stroke && agn_conditions_hold_on(c->engine, c->stroke, track, x);
    fmpq_clear(x);
  }
  if (covered)
    add_span(c, span);
  for (int side = 0; side < 2; side++) {
    station *end = side ? right : left;
    if (end) {
      end->degree += covered;
      end->on_stroke |= on_stroke;
    }
  }
}

static station *node_station(cutter *c, agn_point_id node) {
  return node >= AGN_MINUS_INFINITY || agn_point_escape(c->engine, node)
             ? NULL
             : c->stations.at + (node - c->engine->supports.at[c->support].first_node);
}

static void cut_track(cutter *c, agn_track_id track) {
  agn_ids cuts = {0};
  for (uint32_t i = 0; i < c->stations.count; i++)
    if (c->stations.at[i].place == track)
      *AGN_PUSH(cuts) = i;
  agn_sort_ids(cuts.at, cuts.count, by_position, c);
  station *left = node_station(c, agn_track_end(c->engine, track, false));
  for (size_t i = 0; i < cuts.count; i++) {
    station *cut = c->stations.at + cuts.at[i];
    if (i && !order_along(c, left->point, cut->point)) {
      left->is_end |= cut->is_end;
      cut->is_repeated = true;
      continue;
    }
    decide_stretch(c, track, left, cut);
    left = cut;
  }
  decide_stretch(c, track, left, node_station(c, agn_track_end(c->engine, track, true)));
  agn_free(cuts.at);
}

static bool is_vertex(cutter *c, const station *s, const agn_critical *critical) {
  const agn_stroke *stroke = c->stroke;
  if (s->is_repeated || (critical && critical->node < 0))
    return false;
  if (!s->degree)
    return (s->on_stroke || stroke->kind == AGN_STROKE_CURVE) &&
           agn_conditions_hold_at(c->engine, stroke, s->point);
  bool singular = critical && critical->milnor;
  return s->degree == 1 || s->is_end ||
         (singular &&
          agn_stroke_is_singular_at(c->engine, stroke, c->engine->supports.at + c->support, s->point));
}

static agn_box hull(agn_box a, agn_box b) {
  return (agn_box){{fmin(a.x.lo, b.x.lo), fmax(a.x.hi, b.x.hi)},
                   {fmin(a.y.lo, b.y.lo), fmax(a.y.hi, b.y.hi)}};
}

/* Segments and Bezier curves stay within the hull of their points. */
static void extend_reach(agn_support *support, const agn_stroke *stroke, const agn_field *field) {
  if (stroke->kind != AGN_STROKE_SEGMENT && stroke->kind != AGN_STROKE_BEZIER)
    support->reach = (agn_box){AGN_WHOLE_LINE, AGN_WHOLE_LINE};
  for (int i = 0; i < stroke->num_points; i++)
    support->reach = hull(support->reach, agn_field_point_box(stroke->points + i, field));
}

static void lay_out_on_support(cutter *c) {
  agn_support *support = c->engine->supports.at + c->support;
  const agn_curve *curve = &support->curve;
  c->stations.count = 0;
  find_stations(c);
  for (uint32_t b = 0; b < curve->branches.count && !agn_run_stopped(c->engine->base.run); b++)
    cut_track(c, support->first_place + b);
  for (size_t i = 0; i < c->stations.count && !agn_run_stopped(c->engine->base.run); i++)
    if (is_vertex(c, c->stations.at + i, i < curve->critical.count ? curve->critical.at + i : NULL))
      *AGN_PUSH(c->out->marks) = (agn_mark){c->stations.at[i].point, c->stroke->item};
  extend_reach(support, c->stroke, &c->engine->field);
}

void agn_stroke_lay_out(agn_layout *out, agn_algebraic *e, const agn_stroke *stroke) {
  if (stroke->kind == AGN_STROKE_POINT) {
    agn_mark mark = {agn_point_add_given(e, stroke->points), stroke->item};
    if (agn_conditions_hold_at(e, stroke, mark.point))
      *AGN_PUSH(out->marks) = mark;
    return;
  }
  cutter c = {.out = out, .engine = e, .stroke = stroke};
  agn_ids supports = {0};
  agn_supports_of(&supports, e, &stroke->factors);
  for (size_t i = 0; i < supports.count; i++) {
    c.support = supports.at[i];
    lay_out_on_support(&c);
  }
  agn_free(supports.at);
  agn_free(c.stations.at);
}

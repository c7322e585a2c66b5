/* The same points and tracks in the exact engine. A track has several twins where it runs through a singular
 * point of its support. */
#include "arrange/outline/state.h"
#include "arrange/pieces.h"
#include "base/sort.h"
#include "number/bounded/interval.h"
#include "scene/motion.h"

static bool lay_out_moved(agn_layout *out, agn_outlines *e, const agn_part *part, const agn_shape *shape) {
  agn_item item = {.text = part->source->text, .position = part->source->position};
  agn_shape_wrap(&item.shape, shape, &part->source->shape);
  // As the second item, it is an insertion, which keeps the frame.
  agn_scene scene = {.items = {(agn_item *[]){&item, &item}, 2, 2}};
  bool done = e->exact->ops->add_items(e->exact, &scene, 1, out);
  agn_shape_clear(&item.shape);
  return done;
}

/* The work counts toward the stage that needs it, and the part has been counted. */
bool agn_twin_lay_out(agn_layout *out, agn_outlines *e, const agn_part *part, const agn_shape *shape) {
  agn_run *run = e->base.run;
  agn_stats before = run->stats;
  agn_meter progress = run->progress;
  bool done = lay_out_moved(out, e, part, shape);
  run->stats = before;
  run->progress.done = progress.done;
  run->progress.total = progress.total;
  return done;
}

static bool make_stroke(agn_strokes *out, const agn_outlines *e, const agn_part *part) {
  agn_shape moved;
  agn_shape_wrap(&moved, part->shape, &part->source->shape);
  bool done = agn_strokes_add(out, &moved, part->item, e->base.field);
  if (done)
    agn_stroke_to_working(out->at, &e->base.frame, e->base.field);
  agn_shape_clear(&moved);
  return done;
}

/* Which of a part's tracks holds a span of it. Runs alternate in heading, so only the first and the third can
 * be confused, and the second lies between them. */
static uint32_t run_along(agn_outlines *e, const agn_part *part, const agn_stroke *stroke, agn_span twin) {
  const agn_outline_track *tracks = e->tracks.at + part->first_track;
  agn_passages passages;
  fmpq_t x;
  fmpq_init(x);
  agn_abscissa_between(x, e->exact, (agn_abscissa){twin.left, NULL}, (agn_abscissa){twin.right, NULL});
  agn_passages_along(&passages, e->exact, stroke, twin.track, x);
  uint32_t run = passages.at->heading != tracks->run.heading;
  if (!run && part->num_tracks == 3) {
    agn_fmpq_set_double(x, tracks[1].run.from.hi);
    run = agn_real_compare_fmpq(&passages.at->t, x, e->base.field) > 0 ? 2 : 0;
  }
  agn_passages_clear(&passages);
  fmpq_clear(x);
  return run;
}

typedef struct {
  agn_engine *exact;
  const agn_span *spans;
} span_order;

/* Here a span's `item` is its run. */
static int by_run_and_abscissa(void *context, uint32_t a, uint32_t b) {
  const span_order *by = context;
  int order = (int)by->spans[a].item - (int)by->spans[b].item;
  return order ? order : agn_order_of_x(by->exact, by->spans[a].left, by->spans[b].left);
}

static void assign_twins(agn_outlines *e, const agn_part *part, agn_span *spans, size_t count) {
  agn_strokes strokes = {0};
  if (part->num_tracks > 1)
    make_stroke(&strokes, e, part);
  for (size_t i = 0; i < count; i++)
    spans[i].item = strokes.count ? run_along(e, part, strokes.at, spans[i]) : 0;
  uint32_t *order = agn_first_ids(count);
  agn_sort_ids(order, count, by_run_and_abscissa, &(span_order){e->exact, spans});
  for (size_t i = 0; i < count; i++) {
    agn_slice *twins = &e->tracks.at[part->first_track + spans[order[i]].item].twins;
    if (!twins->count++)
      twins->first = (uint32_t)e->twin_spans.count;
    *AGN_PUSH(e->twin_spans) = spans[order[i]];
  }
  agn_free(order);
  agn_strokes_clear(&strokes);
}

static agn_slice twins_of(agn_outlines *e, agn_track_id track) {
  if (!e->tracks.at[track].twins.count && !agn_run_stopped(e->base.run)) {
    const agn_part *part = e->parts.at + e->tracks.at[track].part;
    agn_layout layout = {0};
    if (agn_twin_lay_out(&layout, e, part, part->shape))
      assign_twins(e, part, layout.spans.at, layout.spans.count);
    agn_layout_clear(&layout);
  }
  return e->tracks.at[track].twins;
}

agn_track_id agn_twin_track(agn_outlines *e, agn_track_id track, agn_point_id beside, int side) {
  agn_slice twins = twins_of(e, track);
  if (!twins.count)
    return AGN_NIL;
  const agn_span *span = e->twin_spans.at + twins.first;
  while (--twins.count && agn_order_of_x(e->exact, beside, span->right) >= (side < 0))
    span++;
  return span->track;
}

static bool is_inside(agn_engine *exact, agn_point_id p, agn_point_id left, agn_point_id right) {
  return agn_order_of_x(exact, left, p) < 0 && agn_order_of_x(exact, p, right) < 0;
}

/* Keeps the list in order, and without repeats. */
static void add_crossing(agn_crossing_list *out, agn_engine *exact, agn_crossing crossing) {
  size_t place = out->count;
  int order = 1;
  while (place && (order = agn_order_of_x(exact, crossing.point, out->at[place - 1].point)) < 0)
    place--;
  if (!order)
    return;
  (void)AGN_PUSH(*out);
  for (size_t i = out->count - 1; i > place; i--)
    out->at[i] = out->at[i - 1];
  out->at[place] = crossing;
}

static void cross_spans(agn_crossing_list *out, agn_engine *exact, agn_span a, agn_span b) {
  agn_crossing c = {.point = AGN_MINUS_INFINITY};
  while (a.track != b.track && exact->ops->geometry->next_crossing(exact, a.track, b.track, c.point, &c))
    if (is_inside(exact, c.point, a.left, a.right) && is_inside(exact, c.point, b.left, b.right))
      add_crossing(out, exact, c);
}

/* The points between a track's twins end them, so the exact engine need not report those. */
static void cross_joints(agn_crossing_list *out, agn_outlines *e, agn_slice own, agn_track_id other) {
  agn_engine *exact = e->exact;
  agn_slice theirs = e->tracks.at[other].twins;
  const agn_span *spans = e->twin_spans.at;
  for (uint32_t i = 1; i < own.count; i++) {
    agn_point_id joint = spans[own.first + i].left;
    if (is_inside(exact, joint, spans[theirs.first].left, spans[theirs.first + theirs.count - 1].right) &&
        !exact->ops->geometry->compare_y_at_x(exact, joint, agn_twin_track(e, other, joint, 1)))
      add_crossing(out, exact, (agn_crossing){.point = joint});
  }
}

void agn_twin_crossings(agn_crossing_list *out, agn_outlines *e, agn_track_id a, agn_track_id b) {
  agn_slice first = twins_of(e, a), second = twins_of(e, b);
  if (!first.count || !second.count)
    return;
  for (uint32_t i = 0; i < first.count; i++)
    for (uint32_t k = 0; k < second.count; k++)
      cross_spans(out, e->exact, e->twin_spans.at[first.first + i], e->twin_spans.at[second.first + k]);
  cross_joints(out, e, first, b);
  cross_joints(out, e, second, a);
}

static agn_point_id twin_of_given(agn_outlines *e, const agn_outline_point *point) {
  const agn_part *part = e->parts.at + point->on[0];
  agn_shape given = {
      .kind = AGN_SHAPE_POINT, .numbers = part->shape->numbers + 2 * (size_t)point->on[1], .num_numbers = 2};
  agn_layout layout = {0};
  agn_point_id twin = agn_twin_lay_out(&layout, e, part, &given) ? layout.marks.at->point : AGN_NIL;
  agn_layout_clear(&layout);
  return twin;
}

static agn_point_id twin_of_turn(agn_outlines *e, agn_track_id track) {
  agn_slice twins = twins_of(e, track);
  if (!twins.count)
    return AGN_NIL;
  const agn_span *spans = e->twin_spans.at + twins.first;
  return e->tracks.at[track].run.heading > 0 ? spans[twins.count - 1].right : spans->left;
}

/* Both engines list all crossings inside the two tracks, in the same order. */
static void find_twin_crossings(agn_outlines *e, const uint32_t on[2]) {
  agn_slice own = e->meetings.at[agn_table_find(&e->meeting_index, agn_key_of(on[0], on[1]))];
  agn_crossing_list twins = {0};
  agn_twin_crossings(&twins, e, on[0], on[1]);
  if (twins.count != own.count && !agn_run_stopped(e->base.run))
    agn_run_fail(e->base.run, AGN_FAILED, (agn_position){0},
                 "internal error: two methods find different crossings");
  for (size_t i = 0; i < twins.count && !agn_run_stopped(e->base.run); i++)
    e->points.at[own.first + i].twin = twins.at[i].point;
  agn_free(twins.at);
}

agn_point_id agn_twin_point(agn_outlines *e, agn_point_id p) {
  if (!agn_is_finite_point(p))
    return p;
  agn_outline_point *point = e->points.at + p;
  if (point->twin != AGN_NIL || agn_run_stopped(e->base.run))
    return point->twin;
  if (p == AGN_OUTLINE_PROBE)
    point->twin = e->exact->ops->probe(e->exact, e->probe, e->probe + 1);
  else if (point->kind == AGN_POINT_CROSSING)
    find_twin_crossings(e, point->on);
  else
    point->twin = point->kind == AGN_POINT_TURN ? twin_of_turn(e, point->on[0]) : twin_of_given(e, point);
  return point->twin;
}

void agn_twin_support(agn_engine *engine, agn_track_id track, agn_poly2 *out) {
  agn_outlines *e = (agn_outlines *)engine;
  const agn_outline_track *t = e->tracks.at + track;
  agn_strokes strokes = {0};
  if (t->twins.count) {
    e->exact->ops->support(e->exact, e->twin_spans.at[t->twins.first].track, out);
  } else if (make_stroke(&strokes, e, e->parts.at + t->part)) {
    agn_poly2_set(out, &strokes.at->factors.at->polynomial);
    agn_poly2_normalise(out);
  }
  agn_strokes_clear(&strokes);
}

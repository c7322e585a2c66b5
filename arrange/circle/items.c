/* Which items the circle engine takes, and the spans and marks that they become. */
#include "arrange/circle/state.h"
#include "base/radix.h"
#include "number/bounded/interval.h"

#include <flint/fmpq_vec.h>

enum { ITEMS_PER_POLL = 64, SAMPLE = 9 };

/* The motions around a shape, innermost first. */
typedef struct nesting {
  const agn_shape *motion;
  const struct nesting *outer;
} nesting;

typedef struct {
  agn_circles *engine;
  agn_layout *out;
  uint32_t item;
  const nesting *motions;
  fmpq *scratch;
} placer;

/* Where things stand in `scratch`: three points, a circle, a matrix, and room to compute. */
enum { POINTS = 0, CENTRE = 6, SQUARED_RADIUS = 8, MATRIX = 9, SPARE = 15, SCRATCH_SIZE = 19 };

static const fmpz *coefficient(const agn_poly2 *f, slong i, slong j) {
  static const fmpz zero = 0;
  return j < f->rows && i < f->row[j].length ? f->row[j].coeffs + i : &zero;
}

static bool is_circle_or_line(const agn_poly2 *f) {
  return agn_poly2_degree(f, &agn_rationals) <= 2 && fmpz_is_zero(coefficient(f, 1, 1)) &&
         fmpz_equal(coefficient(f, 2, 0), coefficient(f, 0, 2));
}

static bool are_opposite(const fmpq_t a, const fmpq_t b) {
  return fmpq_sgn(a) == -fmpq_sgn(b) && !fmpz_cmpabs(fmpq_numref(a), fmpq_numref(b)) &&
         fmpz_equal(fmpq_denref(a), fmpq_denref(b));
}

static bool keeps_orientation(const fmpq *m) {
  return fmpq_equal(m, m + 3) && are_opposite(m + 1, m + 2);
}

static bool takes(const agn_shape *shape) {
  const fmpq *m = shape->numbers;
  if (shape->field)
    return false;
  for (size_t i = 0; i < shape->parts.count; i++)
    if (!takes(shape->parts.at + i))
      return false;
  switch (shape->kind) {
  case AGN_SHAPE_POINT:
  case AGN_SHAPE_SEGMENT:
  case AGN_SHAPE_CIRCLE:
  case AGN_SHAPE_ARC:
  case AGN_SHAPE_PATH:
  case AGN_SHAPE_TRANSLATE:
    return true;
  case AGN_SHAPE_CURVE:
  case AGN_SHAPE_CONIC_ARC:
    return is_circle_or_line(&shape->polynomial);
  case AGN_SHAPE_ROTATE:
    return fmpz_is_one(fmpq_denref(m)) && !fmpz_fdiv_ui(fmpq_numref(m), 90);
  case AGN_SHAPE_AFFINE:
    return keeps_orientation(m) || (are_opposite(m, m + 3) && fmpq_equal(m + 1, m + 2));
  case AGN_SHAPE_BEZIER:
  case AGN_SHAPE_PARAMETRIC:
  case AGN_SHAPE_LOCUS:
  case AGN_SHAPE_CLIP:
  case AGN_SHAPE_INTERSECTION:
  case AGN_SHAPE_UNION:
    break;
  }
  return false;
}

bool agn_circle_engine_takes(const agn_scene *scene, size_t first) {
  for (size_t i = first; i < scene->items.count; i++)
    if (!takes(&scene->items.at[i]->shape))
      return false;
  return true;
}

/* In the form of AGN_SHAPE_AFFINE; NULL stands for the linear part of the engine's frame. */
static const fmpq *matrix_of(const placer *w, const agn_shape *motion) {
  static const int cosines[5] = {0, 1, 0, -1, 0};
  if (motion && motion->kind == AGN_SHAPE_AFFINE)
    return motion->numbers;
  fmpq *m = w->scratch + MATRIX;
  bool turns = motion && motion->kind == AGN_SHAPE_ROTATE;
  ulong quarters = turns ? fmpz_fdiv_ui(fmpq_numref(motion->numbers), 360) / 90 : 0;
  const int entries[6] = {cosines[quarters + 1], cosines[quarters], -cosines[quarters],
                          cosines[quarters + 1]};
  for (int i = 0; i < 6; i++)
    if (!motion && i < 4)
      fmpq_set(m + i, w->engine->base.frame.forward + (i % 2 ? 2 : 0) + i / 2);
    else if (motion && !turns && i >= 4)
      fmpq_set(m + i, motion->numbers + i - 4);
    else
      fmpq_set_si(m + i, entries[i], 1);
  return m;
}

/* Moves the first `count` points and the circle. Returns -1 for a reflection, and otherwise 1. */
static int move(const placer *w, const fmpq *m, ptrdiff_t count) {
  fmpq *image = w->scratch + SPARE;
  for (ptrdiff_t k = 0; k <= count; k++) {
    fmpq *p = w->scratch + (k < count ? POINTS + 2 * k : CENTRE);
    for (int i = 0; i < 2; i++) {
      fmpq_set(image + i, m + 4 + i);
      fmpq_addmul(image + i, m + i, p);
      fmpq_addmul(image + i, m + 2 + i, p + 1);
    }
    fmpq_swap(p, image);
    fmpq_swap(p + 1, image + 1);
  }
  fmpq_mul(image, m, m);
  fmpq_addmul(image, m + 1, m + 1);
  fmpq_mul(w->scratch + SQUARED_RADIUS, w->scratch + SQUARED_RADIUS, image);
  return keeps_orientation(m) ? 1 : -1;
}

static int move_to_frame(const placer *w, ptrdiff_t count) {
  int orientation = 1;
  for (const nesting *level = w->motions; level; level = level->outer)
    orientation *= move(w, matrix_of(w, level->motion), count);
  const agn_frame *frame = &w->engine->base.frame;
  for (ptrdiff_t i = 0; !frame->is_identity && i < 2 * count + 2; i++) {
    fmpq *coordinate = w->scratch + (i < 2 * count ? POINTS + i : CENTRE + i % 2);
    fmpq_sub(coordinate, coordinate, frame->origin + i % 2);
  }
  if (!frame->is_identity && !(fmpq_is_one(frame->forward) && fmpq_is_zero(frame->forward + 1)))
    move(w, matrix_of(w, NULL), count);
  return orientation;
}

static agn_point_id mark(const placer *w, const fmpq *xy) {
  agn_point_id p = agn_circle_add_point(w->engine, xy);
  *AGN_PUSH(w->out->marks) = (agn_mark){p, w->item};
  return p;
}

static void cover(const placer *w, agn_track_id track, agn_point_id left, agn_point_id right) {
  agn_span span = {track, left, right, w->item};
  *AGN_PUSH(w->out->spans) = span;
  agn_circle_extend_reach(w->engine, span);
}

static void place_line(const placer *w, bool bounded) {
  const fmpq *p = w->scratch + POINTS, *q = p + 2;
  move_to_frame(w, 2);
  int order = fmpq_cmp(p, q);
  if (!order) {
    agn_run_obstruct(w->engine->base.run, "a line or a segment is vertical");
    return;
  }
  agn_point_id left = bounded ? mark(w, order < 0 ? p : q) : AGN_MINUS_INFINITY;
  agn_point_id right = bounded ? mark(w, order < 0 ? q : p) : AGN_PLUS_INFINITY;
  cover(w, 2 * agn_circle_add_line(w->engine, p, q), left, right);
}

static void place_circle(const placer *w) {
  move_to_frame(w, 0);
  int sign = fmpq_sgn(w->scratch + SQUARED_RADIUS);
  if (!sign)
    mark(w, w->scratch + CENTRE);
  if (sign <= 0)
    return;
  uint32_t circle = agn_circle_add(w->engine, w->scratch + CENTRE, w->scratch + SQUARED_RADIUS);
  agn_point_id leftmost = w->engine->supports.at[circle].leftmost;
  w->engine->sketches.at[circle].is_whole = true;
  cover(w, 2 * circle, leftmost, leftmost + 1);
  cover(w, 2 * circle + 1, leftmost, leftmost + 1);
}

/* Whether an anticlockwise walk leaves (direction 1) or reaches (-1) a point on the upper half. */
static bool is_upper(const fmpq *p, const fmpq *centre, int direction) {
  int height = fmpq_cmp(p + 1, centre + 1);
  return height ? height > 0 : direction * fmpq_cmp(p, centre) > 0;
}

/* From the first point to the second, anticlockwise if `turn` is positive. */
static void place_arc(const placer *w, int turn) {
  turn *= move_to_frame(w, 2);
  const fmpq *centre = w->scratch + CENTRE;
  const fmpq *start = w->scratch + POINTS + (turn > 0 ? 0 : 2),
             *end = w->scratch + POINTS + (turn > 0 ? 2 : 0);
  uint32_t circle = agn_circle_add(w->engine, centre, w->scratch + SQUARED_RADIUS);
  agn_point_id from = mark(w, start), last = mark(w, end), leftmost = w->engine->supports.at[circle].leftmost;
  bool upper = is_upper(start, centre, 1), ends_upper = is_upper(end, centre, -1);
  for (bool ahead = upper == (fmpq_cmp(end, start) < 0); from != last; ahead = true, upper = !upper) {
    agn_point_id to = ahead && upper == ends_upper ? last : leftmost + !upper;
    cover(w, 2 * circle + upper, upper ? to : from, upper ? from : to);
    from = to;
  }
}

/* Sets the circle through the three points, and returns their orientation. */
static int circumscribe(const placer *w) {
  const fmpq *p = w->scratch + POINTS;
  fmpq *side = w->scratch + SPARE, *centre = w->scratch + CENTRE, *square = w->scratch + MATRIX;
  fmpq *area = square + 2, *squared_radius = w->scratch + SQUARED_RADIUS;
  for (int i = 0; i < 4; i++)
    fmpq_sub(side + i, p + 2 + i, p + i % 2);
  for (ptrdiff_t k = 0; k < 2; k++) {
    fmpq_mul(square + k, side + 2 * k, side + 2 * k);
    fmpq_addmul(square + k, side + 2 * k + 1, side + 2 * k + 1);
  }
  fmpq_mul(area, side, side + 3);
  fmpq_submul(area, side + 1, side + 2);
  fmpq_mul_2exp(area, area, 1);
  fmpq_zero(squared_radius);
  for (int i = 0; i < 2; i++) {
    fmpq_mul(centre + i, square + i, i ? side : side + 3);
    fmpq_submul(centre + i, square + !i, i ? side + 2 : side + 1);
    fmpq_div(centre + i, centre + i, area);
    fmpq_addmul(squared_radius, centre + i, centre + i);
    fmpq_add(centre + i, centre + i, p + i);
  }
  return fmpq_sgn(area);
}

bool agn_circle_of_polynomial(fmpq *out, const agn_poly2 *f) {
  fmpq *centre = out, *squared_radius = out + 2;
  if (!is_circle_or_line(f) || fmpz_is_zero(coefficient(f, 2, 0)))
    return false;
  fmpq_set_fmpz_frac(squared_radius, coefficient(f, 0, 0), coefficient(f, 2, 0));
  fmpq_neg(squared_radius, squared_radius);
  for (int i = 0; i < 2; i++) {
    fmpq_set_fmpz_frac(centre + i, coefficient(f, !i, i), coefficient(f, 2, 0));
    fmpq_div_2exp(centre + i, centre + i, 1);
    fmpq_neg(centre + i, centre + i);
    fmpq_addmul(squared_radius, centre + i, centre + i);
  }
  return true;
}

/* Sets two points of a line: where it meets an axis, and one step along. */
static void read_line(const placer *w, const agn_poly2 *f) {
  fmpq *p = w->scratch + POINTS;
  int axis = fmpz_is_zero(coefficient(f, 1, 0));
  fmpq_set_fmpz_frac(p + axis, coefficient(f, 0, 0), coefficient(f, !axis, axis));
  fmpq_neg(p + axis, p + axis);
  fmpq_zero(p + !axis);
  fmpq_add_fmpz(p + 2, p, coefficient(f, 0, 1));
  fmpq_sub_fmpz(p + 3, p + 1, coefficient(f, 1, 0));
}

static void place_curve(const placer *w, const agn_poly2 *f) {
  if (agn_circle_of_polynomial(w->scratch + CENTRE, f)) {
    place_circle(w);
  } else if (agn_poly2_degree(f, &agn_rationals) == 1) {
    read_line(w, f);
    place_line(w, false);
  }
}

static void place(const placer *w, const agn_shape *shape) {
  if (shape->parts.count) {
    nesting level = {shape, w->motions};
    placer inner = *w;
    inner.motions = shape->kind == AGN_SHAPE_PATH ? w->motions : &level;
    for (size_t i = 0; i < shape->parts.count; i++)
      place(&inner, shape->parts.at + i);
    return;
  }
  fmpq *numbers =
      w->scratch + (shape->kind == AGN_SHAPE_CIRCLE || shape->kind == AGN_SHAPE_POINT ? CENTRE : POINTS);
  for (int i = CENTRE; i <= SQUARED_RADIUS; i++)
    fmpq_zero(w->scratch + i);
  for (size_t i = 0; i < shape->num_numbers; i++)
    fmpq_set(numbers + i, shape->numbers + i);
  if (shape->kind == AGN_SHAPE_CIRCLE || shape->kind == AGN_SHAPE_POINT) {
    fmpq_mul(numbers + 2, numbers + 2, numbers + 2);
    place_circle(w);
  } else if (shape->kind == AGN_SHAPE_SEGMENT) {
    place_line(w, true);
  } else if (shape->kind == AGN_SHAPE_ARC) {
    int turn = circumscribe(w);
    fmpq_swap(numbers + 2, numbers + 4);
    fmpq_swap(numbers + 3, numbers + 5);
    place_arc(w, turn);
  } else if (shape->kind == AGN_SHAPE_CONIC_ARC) {
    agn_circle_of_polynomial(w->scratch + CENTRE, &shape->polynomial);
    place_arc(w, -fmpq_sgn(numbers + 4));
  } else if (shape->kind == AGN_SHAPE_CURVE) {
    place_curve(w, &shape->polynomial);
  }
}

static double roughly(const fmpq_t x) {
  return COEFF_IS_MPZ(x->num) || COEFF_IS_MPZ(x->den) ? agn_fmpq_range(x).lo
                                                      : (double)x->num / (double)x->den;
}

/* Roughly from left to right, so that what the sweep needs at one time lies together in memory. */
static agn_keyed *order_items(const placer *w, const agn_scene *scene, size_t first) {
  agn_keyed *order = AGN_NEW(agn_keyed, scene->items.count - first);
  const agn_frame *frame = &w->engine->base.frame;
  for (size_t i = first; i < scene->items.count; i++) {
    const agn_shape *shape = &scene->items.at[i]->shape;
    while (shape->parts.count)
      shape = shape->parts.at;
    const fmpq *x = shape->num_numbers ? shape->numbers : frame->origin;
    if (!frame->is_identity && shape == &scene->items.at[i]->shape) {
      fmpq_sub(w->scratch, x, frame->origin);
      x = w->scratch;
    }
    order[i - first] = (agn_keyed){agn_key_of(roughly(x)), (uint32_t)i};
  }
  agn_sort_keyed(order, scene->items.count - first);
  return order;
}

/* In that order, the items lie scattered in memory. */
static void prefetch(const agn_scene *scene, const agn_keyed *order, size_t count) {
  if (count <= 8)
    return;
  __builtin_prefetch(scene->items.at[order[8].id]);
  __builtin_prefetch((const char *)scene->items.at[order[8].id] + 64);
  __builtin_prefetch(scene->items.at[order[4].id]->shape.numbers);
}

/* A few items, placed in an engine of their own, tell where the scene is. */
static void fit_frame(const placer *w, const agn_scene *scene) {
  agn_frame *frame = &w->engine->base.frame;
  agn_run run;
  agn_run_init(&run, NULL, NULL);
  agn_layout layout = {0};
  placer sample = {(agn_circles *)agn_circle_engine_new(&run, 1), &layout, .scratch = w->scratch};
  for (size_t i = 0; i < SAMPLE; i++)
    place(&sample, &scene->items.at[agn_mix(i + 1) % scene->items.count]->shape);
  agn_circle_fit_frame(frame, sample.engine);
  agn_layout_clear(&layout);
  sample.engine->base.ops->free(&sample.engine->base);
}

static agn_range point_heights(const void *engine, agn_point_id p) {
  return ((const agn_circles *)engine)->points.at[p].range[1];
}

static agn_range track_heights(const void *engine, agn_track_id track) {
  return ((const agn_circles *)engine)->reach.at[track].y;
}

bool agn_circle_add_items(agn_engine *engine, const agn_scene *scene, size_t first, agn_layout *out) {
  agn_run *run = engine->run;
  if (!agn_circle_engine_takes(scene, first))
    return agn_run_obstruct(run, "a new item is no circle, arc, segment or point");
  agn_run_enter(run, AGN_STAGE_CURVES);
  placer w = {.engine = (agn_circles *)engine, .out = out, .scratch = _fmpq_vec_init(SCRATCH_SIZE)};
  size_t supports = w.engine->supports.count, spans = out->spans.count;
  agn_circle_reserve(w.engine, scene->items.count - first);
  AGN_RESERVE(out->spans, spans + 2 * (scene->items.count - first));
  if (!first && scene->items.count > SAMPLE && w.engine->filter)
    fit_frame(&w, scene);
  agn_keyed *order = order_items(&w, scene, first);
  for (size_t i = 0; i < scene->items.count - first && !agn_run_stopped(run); i++) {
    prefetch(scene, order + i, scene->items.count - first - i);
    place(&w, &scene->items.at[w.item = order[i].id]->shape);
    if (i % ITEMS_PER_POLL == 0)
      agn_run_poll(run);
  }
  agn_free(order);
  out->point_heights = point_heights;
  out->track_heights = track_heights;
  _fmpq_vec_clear(w.scratch, SCRATCH_SIZE);
  agn_run_count(run, AGN_COUNT_CURVES, w.engine->supports.count - supports);
  agn_run_count(run, AGN_COUNT_SEGMENTS, out->spans.count - spans);
  agn_run_enter(run, AGN_STAGE_PAIRS);
  if (!first && !run->options.incremental && agn_uses(&run->options, AGN_PAIR_CACHE) && !agn_run_stopped(run))
    agn_circle_list_crossings(w.engine, out);
  return !agn_run_stopped(run);
}

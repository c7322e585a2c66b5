/* From items to parts, tracks, spans and marks. */
#include "arrange/outline/state.h"
#include "number/bounded/interval.h"
#include "scene/motion.h"
#include "scene/passage.h"

/* Whole curves are worth the shear only beside many sketches. */
enum { SKETCHES_PER_CURVE = 8, MAX_CURVE_DEGREE = 3, ITEMS_PER_POLL = 64 };

/* A part that an item draws, perhaps not as the first, and perhaps backward. */
typedef struct {
  uint32_t part, item;
  int way;
} drawing;

typedef struct {
  agn_outlines *engine;
  agn_layout *out;
  AGN_ARRAY(drawing) drawings;
} builder;

static bool can_be_sketched(const agn_shape *shape) {
  return shape->kind == AGN_SHAPE_SEGMENT || (shape->kind == AGN_SHAPE_BEZIER && shape->num_numbers <= 8);
}

static bool is_group(const agn_shape *shape) {
  return shape->kind == AGN_SHAPE_UNION || shape->kind == AGN_SHAPE_INTERSECTION;
}

typedef struct {
  size_t sketches, curves;
  bool turns, has_others;
} tally;

static void count_parts(tally *t, const agn_shape *shape) {
  t->turns |= shape->kind == AGN_SHAPE_ROTATE;
  if (shape->field)
    t->has_others = true;
  else if (agn_shape_is_motion(shape) || is_group(shape) || shape->kind == AGN_SHAPE_PATH)
    for (size_t i = 0; i < shape->parts.count; i++)
      count_parts(t, shape->parts.at + i);
  else if (can_be_sketched(shape))
    t->sketches++;
  else if (shape->kind == AGN_SHAPE_CURVE &&
           agn_poly2_degree(&shape->polynomial, &agn_rationals) <= MAX_CURVE_DEGREE)
    t->curves++;
  else
    t->has_others |= shape->kind != AGN_SHAPE_POINT && shape->kind != AGN_SHAPE_CIRCLE &&
                     shape->kind != AGN_SHAPE_ARC && shape->kind != AGN_SHAPE_CONIC_ARC;
}

static tally count_items(const agn_scene *scene, size_t first) {
  tally t = {0};
  for (size_t i = first; i < scene->items.count; i++)
    count_parts(&t, &scene->items.at[i]->shape);
  return t;
}

/* Over a rotation's field, a whole curve may split. The exact engine could then refuse a part that it gets
 * late, and fingerprints would miss an overlap. */
static bool is_possible(tally t) {
  return !t.has_others && !(t.curves && t.turns);
}

bool agn_outline_engine_takes(const agn_scene *scene) {
  tally t = count_items(scene, 0);
  return is_possible(t) && t.sketches && t.sketches >= SKETCHES_PER_CURVE * t.curves;
}

static bool same_numbers(const fmpq *a, const fmpq *b, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (!fmpq_equal(a + i, b + i))
      return false;
  return true;
}

static uint64_t hash_numbers(uint64_t hash, const fmpq *numbers, size_t count) {
  for (size_t i = 0; i < count; i++)
    hash = agn_mix(agn_mix(hash + fmpz_get_ui(fmpq_numref(numbers + i)) * 2 + (fmpq_sgn(numbers + i) < 0)) +
                   fmpz_get_ui(fmpq_denref(numbers + i)));
  return hash;
}

static bool same_motions(const agn_shape *a, const agn_shape *b) {
  for (; agn_shape_is_motion(a); a = a->parts.at, b = b->parts.at)
    if (a->kind != b->kind || !same_numbers(a->numbers, b->numbers, a->num_numbers))
      return false;
  return !agn_shape_is_motion(b);
}

static uint32_t placement_of(agn_outlines *e, const agn_shape *outermost) {
  uint64_t hash = 0;
  size_t cursor = 0;
  for (const agn_shape *motion = outermost; agn_shape_is_motion(motion); motion = motion->parts.at)
    hash = hash_numbers(hash, motion->numbers, motion->num_numbers);
  for (uint32_t known; (known = agn_table_next(&e->placement_index, hash, &cursor)) != AGN_NIL;)
    if (same_motions(outermost, e->placements.at[known].outermost))
      return known;
  agn_table_insert(&e->placement_index, hash, (uint32_t)e->placements.count);
  agn_placement_init(AGN_PUSH(e->placements), outermost, e);
  return (uint32_t)e->placements.count - 1;
}

static void place_point(agn_ball out[2], agn_outlines *e, const agn_part *part, const fmpq *xy) {
  if (e->lost_bits) {
    agn_precise_place(out, e, part, xy);
    return;
  }
  const agn_ball *m = e->placements.at[part->placement].matrix;
  agn_ball x = agn_ball_of(agn_fmpq_range(xy)), y = agn_ball_of(agn_fmpq_range(xy + 1));
  for (int axis = 0; axis < 2; axis++)
    out[axis] = agn_ball_add(agn_ball_dot(m[axis], x, m[2 + axis], y), m[4 + axis]);
}

agn_point_id agn_outline_add_point(agn_outlines *e, agn_outline_point point) {
  agn_point_id p = (agn_point_id)e->points.count;
  *AGN_PUSH(e->points) = point;
  *AGN_PUSH(e->same) = p;
  return p;
}

agn_point_id agn_outline_adopt(agn_outlines *e, agn_point_id twin) {
  if (!agn_is_finite_point(twin))
    return twin;
  return agn_outline_add_point(
      e, (agn_outline_point){e->exact->ops->box(e->exact, twin), .twin = twin, .kind = AGN_POINT_EXACT});
}

/* Equal numbers under equal motions are one point, so that a joint is known and need not be found. */
static agn_point_id given_point(agn_outlines *e, const agn_part *part, size_t index) {
  const fmpq *xy = part->shape->numbers + 2 * index;
  uint64_t hash = hash_numbers(part->placement, xy, 2);
  size_t cursor = 0;
  for (agn_point_id p; (p = agn_table_next(&e->point_index, hash, &cursor)) != AGN_NIL;) {
    const uint32_t *on = e->points.at[p].on;
    const agn_part *other = e->parts.at + on[0];
    if (other->placement == part->placement && same_numbers(xy, other->shape->numbers + 2 * (size_t)on[1], 2))
      return p;
  }
  agn_ball at[2];
  place_point(at, e, part, xy);
  agn_box box = {agn_range_meet(AGN_WHOLE_LINE, agn_ball_range(at[0])),
                 agn_range_meet(AGN_WHOLE_LINE, agn_ball_range(at[1]))};
  agn_table_insert(&e->point_index, hash, (uint32_t)e->points.count);
  return agn_outline_add_point(e, (agn_outline_point){box,
                                                      .on = {(uint32_t)(part - e->parts.at), (uint32_t)index},
                                                      .twin = AGN_NIL, .kind = AGN_POINT_GIVEN});
}

/* 1 if two parts have the same control points, -1 if in reverse, and otherwise 0. */
static int likeness(const agn_part *a, const agn_part *b) {
  size_t count = a->shape->num_numbers;
  if (a->placement != b->placement || count != b->shape->num_numbers)
    return 0;
  if (same_numbers(a->shape->numbers, b->shape->numbers, count))
    return 1;
  for (size_t i = 0; i < count; i += 2)
    if (!same_numbers(a->shape->numbers + i, b->shape->numbers + count - 2 - i, 2))
      return 0;
  return -1;
}

static uint64_t key_of_ends(const agn_part *part) {
  return agn_key_of(AGN_MIN(part->ends[0], part->ends[1]), AGN_MAX(part->ends[0], part->ends[1]));
}

/* Its `way` is 0 if no earlier sketch has the same control points. */
static drawing find_original(const agn_outlines *e, const agn_part *part) {
  drawing found = {.item = part->item};
  size_t cursor = 0;
  while (!found.way && (found.part = agn_table_next(&e->part_index, key_of_ends(part), &cursor)) != AGN_NIL)
    found.way = likeness(part, e->parts.at + found.part);
  return found;
}

/* Whether the control points of a straight curve prove that it never turns back. */
static bool goes_one_way(const agn_ball *points, const fmpq *exact, int degree) {
  int way = agn_ball_sign(agn_ball_sub(points[2 * (size_t)degree], points[0]));
  for (int i = 0; i < 2 * degree; i += 2)
    if (agn_ball_sign(agn_ball_sub(points[i + 2], points[i])) != way &&
        !same_numbers(exact + i, exact + i + 2, 2))
      return false;
  return way;
}

static bool make_sketch(agn_part *part, agn_outlines *e, int true_degree) {
  const fmpq *exact = part->shape->numbers;
  size_t last = part->shape->num_numbers - 2;
  agn_ball points[8] = {{0}};
  for (size_t i = 0; i <= last; i += 2)
    place_point(points + i, e, part, exact + i);
  if (true_degree > 1)
    return agn_sketch_init(
        &part->sketch, points, (int)last / 2,
        (bool[]){same_numbers(exact, exact + 2, 2), same_numbers(exact + last - 2, exact + last, 2)});
  return goes_one_way(points, exact, (int)last / 2) &&
         agn_sketch_init(&part->sketch, (agn_ball[]){points[0], points[1], points[last], points[last + 1]}, 1,
                         (bool[]){false, false});
}

/* Any landmarks are right, but those far from the scene tell few supports apart. */
static void move_landmarks(agn_outlines *e, const agn_sketch *s) {
  for (int k = 0; k < 4; k++)
    e->landmarks[k / 2][k % 2] = s->origin[k % 2] + s->size * e->landmarks[k / 2][k % 2];
}

/* The polynomials of one support differ by a factor, which the quotient of two values lacks. */
static agn_range quotient(agn_range top, agn_range bottom) {
  return agn_range_meet(AGN_WHOLE_LINE, agn_range_div(top, bottom));
}

static agn_range range_between(const agn_outlines *e, const agn_point_id ends[2]) {
  return (agn_range){agn_is_finite_point(ends[0]) ? e->points.at[ends[0]].box.x.lo : -INFINITY,
                     agn_is_finite_point(ends[1]) ? e->points.at[ends[1]].box.x.hi : INFINITY};
}

static bool add_sketched_tracks(agn_outlines *e, agn_part *part) {
  const agn_sketch *s = &part->sketch;
  int degree = agn_bezier_true_degree(part->shape);
  agn_run_of_x runs[3];
  part->num_tracks = make_sketch(part, e, degree) ? (uint32_t)agn_sketch_runs(runs, s) : 0;
  if (!part->num_tracks)
    return false;
  if (!e->tracks.count)
    move_landmarks(e, s);
  agn_range fingerprint = quotient(agn_ball_range(agn_sketch_implicit(s, degree, e->landmarks[0])),
                                   agn_ball_range(agn_sketch_implicit(s, degree, e->landmarks[1])));
  agn_point_id from = part->ends[0];
  for (uint32_t i = 0; i < part->num_tracks; i++) {
    agn_range t = runs[i].to;
    agn_point_id to = part->ends[1];
    if (i + 1 < part->num_tracks)
      to = agn_outline_add_point(
          e, (agn_outline_point){{agn_sketch_coordinate(s, 0, t), agn_sketch_coordinate(s, 1, t)},
                                 .on = {part->first_track + i},
                                 .twin = AGN_NIL,
                                 .kind = AGN_POINT_TURN});
    agn_outline_track track = {
        .run = runs[i], .part = (uint32_t)(part - e->parts.at), .fingerprint = fingerprint};
    track.ends[runs[i].heading < 0] = from;
    track.ends[runs[i].heading > 0] = from = to;
    track.box =
        (agn_box){range_between(e, track.ends), agn_sketch_extent(s, 1, (agn_range){runs[i].from.lo, t.hi})};
    *AGN_PUSH(e->tracks) = track;
  }
  agn_table_insert(&e->part_index, key_of_ends(part), (uint32_t)(part - e->parts.at));
  return true;
}

static void add_exact_track(agn_outlines *e, agn_part *part, agn_span twin) {
  agn_outline_track track = {.ends = {agn_outline_adopt(e, twin.left), agn_outline_adopt(e, twin.right)},
                             .part = (uint32_t)(part - e->parts.at),
                             .twins = {(uint32_t)e->twin_spans.count, 1},
                             .support = AGN_NEW(agn_float_poly2, 1)};
  agn_poly2 f = {0};
  agn_range values[2];
  e->exact->ops->support(e->exact, twin.track, &f);
  agn_float_poly2_init(track.support, &f, e->base.field);
  agn_poly2_clear(&f);
  for (int k = 0; k < 2; k++) {
    const double *at = e->landmarks[k];
    values[k] = agn_float_value(track.support, (agn_box){{at[0], at[0]}, {at[1], at[1]}});
  }
  track.fingerprint = quotient(values[0], values[1]);
  track.box = (agn_box){range_between(e, track.ends), AGN_WHOLE_LINE};
  *AGN_PUSH(e->twin_spans) = twin;
  *AGN_PUSH(e->tracks) = track;
  part->num_tracks++;
}

static void add_exact_tracks(builder *b, agn_part *part) {
  agn_outlines *e = b->engine;
  agn_layout twins = {0};
  if (agn_twin_lay_out(&twins, e, part, part->shape)) {
    for (size_t i = 0; i < twins.spans.count; i++)
      add_exact_track(e, part, twins.spans.at[i]);
    for (size_t i = 0; i < twins.marks.count; i++)
      *AGN_PUSH(b->out->marks) = (agn_mark){agn_outline_adopt(e, twins.marks.at[i].point), part->item};
  }
  agn_layout_clear(&twins);
}

static void add_part(builder *b, agn_part fresh) {
  agn_outlines *e = b->engine;
  drawing own = {(uint32_t)e->parts.count, fresh.item, 1};
  agn_part *part = AGN_PUSH(e->parts);
  *part = fresh;
  part->first_track = (agn_track_id)e->tracks.count;
  if (part->shape->kind == AGN_SHAPE_POINT || can_be_sketched(part->shape))
    for (size_t end = 0; end < 2; end++) {
      part->ends[end] = given_point(e, part, end * (part->shape->num_numbers / 2 - 1));
      *AGN_PUSH(b->out->marks) = (agn_mark){part->ends[end], part->item};
    }
  if (part->shape->kind == AGN_SHAPE_POINT)
    return;
  drawing copy = can_be_sketched(part->shape) ? find_original(e, part) : (drawing){0};
  if (!copy.way && !(can_be_sketched(part->shape) && add_sketched_tracks(e, part)))
    add_exact_tracks(b, part);
  *AGN_PUSH(b->drawings) = copy.way ? copy : own;
}

static void add_item(builder *b, const agn_item *source, uint32_t item, bool is_inserted) {
  agn_outlines *e = b->engine;
  size_t placements = e->placements.count;
  agn_part part = {source, &source->shape, item, .placement = placement_of(e, &source->shape)};
  if (is_inserted && e->placements.count > placements) {
    // The exact engine must say now, and not at some later tie, if its field lacks these motions.
    agn_layout unused = {0};
    agn_twin_lay_out(
        &unused, e, &part,
        &(agn_shape){.kind = AGN_SHAPE_POINT, .numbers = (fmpq[]){{0, 1}, {0, 1}}, .num_numbers = 2});
    agn_layout_clear(&unused);
  }
  while (agn_shape_is_motion(part.shape))
    part.shape = part.shape->parts.at;
  const agn_shape *core = part.shape;
  if (!is_group(core) && core->kind != AGN_SHAPE_PATH)
    add_part(b, part);
  for (size_t i = 0; i < core->parts.count && !agn_run_stopped(e->base.run); i++) {
    part.shape = core->parts.at + i;
    if (is_group(core)) {
      // A member has motions of its own, so it becomes an item with all of them.
      agn_shape member;
      agn_shape_wrap(&member, part.shape, &source->shape);
      agn_scene_push(e->scene, &member, NULL, "", source->position);
      add_item(b, e->scene->items.at[e->scene->items.count - 1], item, is_inserted);
    } else {
      add_part(b, part);
    }
  }
}

static void add_spans(builder *b, drawing d) {
  agn_outlines *e = b->engine;
  const agn_part *part = e->parts.at + d.part;
  for (uint32_t i = 0; i < part->num_tracks; i++) {
    const agn_outline_track *track = e->tracks.at + part->first_track + i;
    for (uint32_t k = 0; k < track->shares.count; k++) {
      agn_span span = e->shares.at[track->shares.first + k];
      span.item = d.item;
      *AGN_PUSH(b->out->spans) = span;
      if (e->parts.at[e->tracks.at[span.track].part].item != d.item)
        agn_table_insert(&e->courses, agn_key_of(span.track, d.item),
                         (uint32_t)(1 + d.way * track->run.heading));
    }
  }
}

bool agn_outline_add_items(agn_engine *engine, const agn_scene *scene, size_t first, agn_layout *out) {
  agn_outlines *e = (agn_outlines *)engine;
  agn_run *run = engine->run;
  tally added = count_items(scene, first);
  added.turns |= engine->field->degree > 1;
  added.curves += added.turns && first ? count_items(scene, 0).curves : 0;
  if (!is_possible(added))
    return agn_run_obstruct(run, "a new item does not go with outlines");
  agn_run_enter(run, AGN_STAGE_CURVES);
  if (!e->scene->items.count)
    agn_outline_adapt_frame(e, scene);
  AGN_RESERVE(e->parts, e->parts.count + added.sketches);
  AGN_RESERVE(e->tracks, e->tracks.count + 3 * added.sketches);
  AGN_RESERVE(e->points, e->points.count + 4 * added.sketches);
  builder b = {.engine = e, .out = out};
  agn_track_id first_track = (agn_track_id)e->tracks.count;
  for (size_t i = first; i < scene->items.count && !agn_run_stopped(run); i++) {
    agn_scene_append_item(e->scene, scene, i);
    add_item(&b, scene->items.at[i], (uint32_t)i, first);
    if (i % ITEMS_PER_POLL == 0)
      agn_run_advance(run, i - first, scene->items.count - first);
  }
  if (!agn_run_stopped(run))
    agn_outline_share_tracks(e, first_track);
  for (size_t i = 0; i < b.drawings.count && !agn_run_stopped(run); i++)
    add_spans(&b, b.drawings.at[i]);
  agn_run_count(run, AGN_COUNT_CURVES, b.drawings.count);
  agn_run_count(run, AGN_COUNT_SEGMENTS, e->tracks.count - first_track);
  agn_free(b.drawings.at);
  return !agn_run_stopped(run);
}

#include "scene/strokes.h"

#include "number/field/join.h"
#include "scene/kinds/operations.h"
#include "scene/motion.h"

/* What happens to a stroke's curves and points. */
typedef struct {
  void (*curve)(agn_poly2 *f, const void *how, const agn_field *field);
  void (*point)(agn_field_point *point, const void *how);
  const void *how;
  const agn_field *field;
} change;

static void change_curve(agn_poly2 *f, const change *c) {
  if (f->rows)
    c->curve(f, c->how, c->field);
}

static void change_factors(agn_factors *factors, const change *c) {
  for (size_t i = 0; i < factors->count; i++)
    change_curve(&factors->at[i].polynomial, c);
}

static void change_condition(agn_condition *condition, const change *c) {
  change_curve(&condition->polynomial, c);
  change_factors(&condition->factors, c);
}

static void change_stroke(agn_stroke *stroke, const change *c) {
  change_factors(&stroke->factors, c);
  change_factors(&stroke->turns, c);
  change_curve(&stroke->side, c);
  for (size_t i = 0; i < stroke->conditions.count; i++)
    change_condition(stroke->conditions.at + i, c);
  for (int i = 0; i < stroke->num_points; i++)
    c->point(stroke->points + i, c->how);
  for (int i = 0; stroke->parametrisation && i < 3; i++)
    c->point(stroke->parametrisation->axes + i, c->how);
}

static void embed_curve(agn_poly2 *f, const void *embedding, const agn_field *field) {
  (void)field;
  agn_embed_poly2(f, f, embedding);
  if (((const agn_embedding *)embedding)->powers)
    agn_poly2_remove_content(f);
}

static void embed_point(agn_field_point *point, const void *embedding) {
  agn_embed_point(point, embedding);
}

void agn_stroke_embed(agn_stroke *stroke, const agn_field *from, const agn_field *to) {
  if (from->source == to->source)
    return;
  agn_embedding embedding;
  agn_embedding_init(&embedding, from, to);
  change_stroke(stroke, &(change){embed_curve, embed_point, &embedding, to});
  if (stroke->parametrisation)
    embed_curve(&stroke->parametrisation->path, &embedding, to);
  agn_embedding_clear(&embedding);
}

static void frame_curve(agn_poly2 *f, const void *frame, const agn_field *field) {
  agn_frame_curve_to_working(f, f, frame, field);
}

static void frame_point(agn_field_point *point, const void *frame) {
  agn_frame_field_point_to_working(point, frame);
}

void agn_stroke_to_working(agn_stroke *stroke, const agn_frame *frame, const agn_field *field) {
  change_stroke(stroke, &(change){frame_curve, frame_point, frame, field});
}

static void move_curve(agn_poly2 *f, const void *motion, const agn_field *field) {
  (void)field;
  agn_motion_move_curve(f, motion);
}

static void move_point(agn_field_point *point, const void *motion) {
  agn_motion_move_point(point, motion);
}

bool agn_stroke_motion(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  size_t first = out->count;
  bool done = agn_strokes_add(out, shape->parts.at, item, field);
  agn_motion motion;
  agn_motion_init(&motion, shape, field);
  for (size_t i = first; i < out->count; i++)
    change_stroke(out->at + i, &(change){move_curve, move_point, &motion, field});
  agn_motion_clear(&motion);
  return done;
}

static bool add_condition(agn_stroke *stroke, const agn_shape *shape, const agn_field *field) {
  agn_condition *condition = AGN_PUSH(stroke->conditions);
  *condition = (agn_condition){.strict = shape->relation == AGN_LESS || shape->relation == AGN_GREATER,
                               .or_next = shape->or_next};
  agn_poly2_set(&condition->polynomial, &shape->polynomial);
  if (shape->relation == AGN_LESS || shape->relation == AGN_LESS_EQUAL)
    agn_poly2_neg(&condition->polynomial);
  bool factored = agn_poly2_factor_over(&condition->factors, &shape->polynomial, agn_shape_field(shape));
  agn_embedding embedding;
  agn_embedding_init(&embedding, agn_shape_field(shape), field);
  change_condition(condition, &(change){embed_curve, embed_point, &embedding, field});
  agn_embedding_clear(&embedding);
  return factored;
}

bool agn_stroke_clip(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  size_t first = out->count;
  bool done = agn_strokes_add(out, shape->parts.at, item, field);
  for (size_t k = first; k < out->count; k++)
    for (size_t i = 1; done && i < shape->parts.count; i++)
      done = add_condition(out->at + k, shape->parts.at + i, field);
  return done;
}

static bool add_parts(agn_strokes *out, const agn_shape *shape, size_t first, uint32_t item,
                      const agn_field *field) {
  bool done = true;
  for (size_t i = first; done && i < shape->parts.count; i++)
    done = agn_strokes_add(out, shape->parts.at + i, item, field);
  return done;
}

bool agn_stroke_path(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  return add_parts(out, shape, 0, item, field);
}

bool agn_stroke_locus(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  return add_parts(out, shape, 1, item, field);
}

bool agn_strokes_add(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  AGN_RESERVE(*out, out->count + 1);
  return agn_kind_of(shape)->add_strokes(out, shape, item, field);
}

static void clear_stroke(agn_stroke *stroke) {
  agn_factors_clear(&stroke->factors);
  agn_factors_clear(&stroke->turns);
  agn_poly2_clear(&stroke->side);
  for (int i = 0; i < stroke->num_points; i++)
    agn_field_point_clear(stroke->points + i);
  for (size_t i = 0; i < stroke->conditions.count; i++) {
    agn_poly2_clear(&stroke->conditions.at[i].polynomial);
    agn_factors_clear(&stroke->conditions.at[i].factors);
  }
  if (stroke->parametrisation) {
    agn_poly2_clear(&stroke->parametrisation->path);
    for (int i = 0; i < 3; i++)
      agn_field_point_clear(stroke->parametrisation->axes + i);
  }
  agn_free(stroke->parametrisation);
  agn_free(stroke->points);
  agn_free(stroke->conditions.at);
}

void agn_strokes_clear(agn_strokes *strokes) {
  for (size_t k = 0; k < strokes->count; k++)
    clear_stroke(strokes->at + k);
  agn_free(strokes->at);
  *strokes = (agn_strokes){0};
}

const agn_shape *agn_shape_polynomial(agn_poly2 *out, const agn_shape *shape, const agn_field *field) {
  const agn_kind *kind = agn_kind_of(shape);
  if (kind->polynomial) {
    agn_embedding embedding;
    agn_embedding_init(&embedding, agn_shape_field(shape), field);
    kind->polynomial(out, shape);
    embed_curve(out, &embedding, field);
    agn_embedding_clear(&embedding);
    return shape;
  }
  if (shape->kind != AGN_SHAPE_CLIP && !kind->is_motion)
    return NULL;
  const agn_shape *curve = agn_shape_polynomial(out, shape->parts.at, field);
  if (curve && kind->is_motion) {
    agn_motion motion;
    agn_motion_init(&motion, shape, field);
    agn_motion_move_curve(out, &motion);
    agn_motion_clear(&motion);
  }
  return curve;
}

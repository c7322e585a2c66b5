/* Taking items apart into outlines, each a whole curve or one simple stroke, and into tests on faces. */
#include "number/poly/poly_text.h"
#include "scene/motion.h"
#include "study/region/region.h"

/* The motions around a shape, innermost first. */
typedef struct wrapping {
  const agn_shape *motion;
  const struct wrapping *outer;
} wrapping;

typedef struct {
  agn_region *region;
  agn_scene *scene; /* of the outlines */
  uint32_t item;
  bool is_plain; /* whether the item is its only outline */
} workshop;

static void put_arguments(agn_text *text, const agn_shape *shape) {
  for (size_t i = 0; i < shape->num_numbers; i++) {
    agn_text_put(text, i ? ", " : "");
    agn_text_fmpq(text, shape->numbers + i);
  }
  agn_text_put(text, ")");
}

static void put_conic_arc(agn_text *text, const agn_shape *shape) {
  agn_strokes strokes = {0};
  agn_strokes_add(&strokes, shape, 0, &agn_rationals);
  agn_text_put(text, "clip(");
  agn_text_poly2(text, &shape->polynomial, &agn_rationals);
  agn_text_put(text, ", ");
  agn_text_poly2(text, &strokes.at[0].side, &agn_rationals);
  agn_text_put(text, " >= 0)");
  agn_strokes_clear(&strokes);
}

static void put_shape(agn_text *text, const agn_shape *shape) {
  static const char *const names[] = {
      [AGN_SHAPE_SEGMENT] = "segment(", [AGN_SHAPE_CIRCLE] = "circle(", [AGN_SHAPE_ARC] = "arc(",
      [AGN_SHAPE_BEZIER] = "bezier(",   [AGN_SHAPE_ROTATE] = "rotate(", [AGN_SHAPE_TRANSLATE] = "translate(",
      [AGN_SHAPE_AFFINE] = "transform("};
  static const char *const relations[] = {" = 0", " < 0", " <= 0", " > 0", " >= 0"};
  if (shape->kind == AGN_SHAPE_CURVE) {
    agn_text_poly2(text, &shape->polynomial, &agn_rationals);
    agn_text_put(text, relations[shape->relation]);
  } else if (shape->kind == AGN_SHAPE_CONIC_ARC) {
    put_conic_arc(text, shape);
  } else {
    agn_text_put(text, names[shape->kind]);
    if (agn_shape_is_motion(shape)) {
      put_shape(text, shape->parts.at);
      agn_text_put(text, ", ");
    }
    put_arguments(text, shape);
  }
}

/* Adds an outline to the latest test. */
static void add_outline(workshop *w, const agn_shape *bare, const wrapping *around) {
  const agn_item *source = w->region->scene->items.at[w->item];
  agn_shape shape, wrapped;
  agn_shape_copy(&shape, bare);
  shape.starts_subpath = false;
  for (; around; around = around->outer) {
    agn_shape_init(&wrapped, around->motion->kind, around->motion->num_numbers);
    for (size_t i = 0; i < wrapped.num_numbers; i++)
      fmpq_set(wrapped.numbers + i, around->motion->numbers + i);
    *AGN_PUSH(wrapped.parts) = shape;
    shape = wrapped;
  }
  agn_text text = {0};
  if (!w->is_plain)
    put_shape(&text, &shape);
  agn_scene_push(w->scene, &shape, source->label, w->is_plain ? source->text : text.at, source->position);
  agn_free(text.at);
  *AGN_PUSH(w->region->outlines) = (agn_outline){w->item, (uint32_t)w->region->tests.count - 1};
}

static const fmpq *last_point(const agn_shape *part) {
  return part->numbers + (part->kind == AGN_SHAPE_CONIC_ARC ? 2 : part->num_numbers - 2);
}

/* A fill closes each subpath by a segment. */
static void close_subpath(workshop *w, const fmpq *from, const fmpq *to, const wrapping *around) {
  if (fmpq_equal(from, to) && fmpq_equal(from + 1, to + 1))
    return;
  agn_shape segment;
  agn_shape_init(&segment, AGN_SHAPE_SEGMENT, 4);
  for (int i = 0; i < 4; i++)
    fmpq_set(segment.numbers + i, (i < 2 ? from : to) + i % 2);
  add_outline(w, &segment, around);
  agn_shape_clear(&segment);
}

static void add_path(workshop *w, const agn_shape *path, const wrapping *around) {
  for (size_t i = 0, first = 0; i < path->parts.count; i++) {
    const agn_shape *part = path->parts.at + i;
    if (part->kind != AGN_SHAPE_POINT)
      add_outline(w, part, around);
    if (i + 1 == path->parts.count || part[1].starts_subpath) {
      close_subpath(w, last_point(part), path->parts.at[first].numbers, around);
      first = i + 1;
    }
  }
}

static agn_test test_of(const agn_shape *shape) {
  if (shape->kind == AGN_SHAPE_CURVE)
    return shape->relation == AGN_LESS || shape->relation == AGN_LESS_EQUAL ? AGN_TEST_NEGATIVE
                                                                            : AGN_TEST_POSITIVE;
  return shape->kind == AGN_SHAPE_CIRCLE ? AGN_TEST_NEGATIVE
         : shape->even_odd               ? AGN_TEST_ODD
                                         : AGN_TEST_NONZERO;
}

/* Adds tests that a face in the shape passes, all of them. A point gets one that no face passes. */
static void add_tests(workshop *w, const agn_shape *shape, const wrapping *around) {
  w->is_plain &= shape->kind != AGN_SHAPE_CLIP && shape->kind != AGN_SHAPE_PATH;
  if (agn_shape_is_motion(shape)) {
    add_tests(w, shape->parts.at, &(wrapping){shape, around});
  } else if (shape->kind == AGN_SHAPE_CLIP) {
    for (size_t i = 0; i < shape->parts.count; i++)
      add_tests(w, shape->parts.at + i, around);
  } else {
    *AGN_PUSH(w->region->tests) = test_of(shape);
    if (shape->kind == AGN_SHAPE_PATH)
      add_path(w, shape, around);
    else if (shape->kind != AGN_SHAPE_POINT)
      add_outline(w, shape, around);
  }
}

agn_scene *agn_region_take_apart(agn_region *region, const agn_formula *over_items) {
  workshop w = {.region = region, .scene = agn_scene_new()};
  size_t count = region->scene->items.count;
  // The tests of item i are first_test[i] up to first_test[i + 1].
  uint32_t *first_test = AGN_NEW(uint32_t, count + 1);
  for (size_t k = 0; k < over_items->count; k++)
    if (over_items->at[k].kind == AGN_STEP_OPERAND)
      first_test[over_items->at[k].operand + 1] = true;
  for (w.item = 0; w.item < count; w.item++) {
    w.is_plain = true;
    if (first_test[w.item + 1])
      add_tests(&w, &region->scene->items.at[w.item]->shape, NULL);
    first_test[w.item + 1] = (uint32_t)region->tests.count;
  }
  for (size_t k = 0; k < over_items->count; k++) {
    agn_step step = over_items->at[k];
    if (step.kind != AGN_STEP_OPERAND) {
      *AGN_PUSH(region->formula) = step;
      continue;
    }
    for (uint32_t test = first_test[step.operand]; test < first_test[step.operand + 1]; test++) {
      *AGN_PUSH(region->formula) = (agn_step){AGN_STEP_OPERAND, test};
      if (test > first_test[step.operand])
        *AGN_PUSH(region->formula) = (agn_step){AGN_STEP_AND, 0};
    }
  }
  agn_free(first_test);
  return w.scene;
}

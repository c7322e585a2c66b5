/* Taking items apart into outlines, each a whole curve or one simple stroke, and into tests on faces. */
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
  bool is_plain;           /* whether the item is its only outline */
  AGN_ARRAY(bool) or_next; /* of each test */
} workshop;

/* Adds an outline to the latest test. */
static void add_outline(workshop *w, const agn_shape *bare, const wrapping *around) {
  const agn_item *source = w->region->scene->items.at[w->item];
  agn_shape shape, wrapped;
  agn_shape_copy(&shape, bare);
  shape.starts_subpath = shape.or_next = false;
  for (; around; around = around->outer) {
    agn_shape motion = *around->motion;
    motion.parts.count = 0;
    agn_shape_copy(&wrapped, &motion);
    *AGN_PUSH(wrapped.parts) = shape;
    shape = wrapped;
  }
  agn_text text = {0};
  if (!w->is_plain)
    agn_text_shape(&text, &shape);
  agn_scene_push(w->scene, &shape, source->label, w->is_plain ? source->text : text.at, source->position);
  agn_free(text.at);
  *AGN_PUSH(w->region->outlines) = (agn_outline){w->item, (uint32_t)w->region->tests.count - 1};
}

static const fmpq *last_point(const agn_shape *part) {
  return part->numbers + (part->kind == AGN_SHAPE_CONIC_ARC ? 2 : part->num_numbers - 2);
}

/* A fill closes each subpath by a segment. Only polygons have irrational points, and they are closed. */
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
  bool may_be_open = agn_shape_is_rational(path);
  for (size_t i = 0, first = 0; i < path->parts.count; i++) {
    const agn_shape *part = path->parts.at + i;
    if (part->kind != AGN_SHAPE_POINT)
      add_outline(w, part, around);
    if (may_be_open && (i + 1 == path->parts.count || part[1].starts_subpath)) {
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

/* Adds tests that a face in the shape passes, as a clip's parts do. A point gets one that no face passes. */
static void add_tests(workshop *w, const agn_shape *shape, const wrapping *around) {
  w->is_plain &=
      shape->kind != AGN_SHAPE_CLIP && shape->kind != AGN_SHAPE_PATH && shape->kind != AGN_SHAPE_LOCUS;
  if (agn_shape_is_motion(shape)) {
    add_tests(w, shape->parts.at, &(wrapping){shape, around});
  } else if (shape->kind == AGN_SHAPE_LOCUS) {
    add_tests(w, shape->parts.at, around);
  } else if (shape->kind == AGN_SHAPE_CLIP) {
    for (size_t i = 0; i < shape->parts.count; i++)
      add_tests(w, shape->parts.at + i, around);
  } else {
    *AGN_PUSH(w->region->tests) = test_of(shape);
    *AGN_PUSH(w->or_next) = shape->or_next;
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
    for (uint32_t test = first_test[step.operand], clause = test; test < first_test[step.operand + 1];
         test++) {
      *AGN_PUSH(region->formula) = (agn_step){AGN_STEP_OPERAND, test};
      if (test > clause)
        *AGN_PUSH(region->formula) = (agn_step){AGN_STEP_OR, 0};
      if (w.or_next.at[test])
        continue;
      if (clause > first_test[step.operand])
        *AGN_PUSH(region->formula) = (agn_step){AGN_STEP_AND, 0};
      clause = test + 1;
    }
  }
  agn_free(w.or_next.at);
  agn_free(first_test);
  return w.scene;
}

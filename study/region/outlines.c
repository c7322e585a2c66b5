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
  bool is_plain;     /* whether the item is its only outline */
  agn_formula steps; /* of all items, one after another */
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
  w->scene->items.at[w->scene->items.count - 1]->y_down = source->y_down;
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

static void put_step(workshop *w, agn_step_kind kind) {
  *AGN_PUSH(w->steps) = (agn_step){kind, kind == AGN_STEP_OPERAND ? (uint32_t)w->region->tests.count - 1 : 0};
}

/* Adds the tests of a shape, and their formula. A point gets a test that no face passes. */
static void add_tests(workshop *w, const agn_shape *shape, const wrapping *around) {
  if (agn_shape_is_motion(shape)) {
    add_tests(w, shape->parts.at, &(wrapping){shape, around});
    return;
  }
  w->is_plain &= !shape->parts.count;
  if (!shape->parts.count || shape->kind == AGN_SHAPE_PATH) {
    *AGN_PUSH(w->region->tests) = test_of(shape);
    put_step(w, AGN_STEP_OPERAND);
    if (shape->kind == AGN_SHAPE_PATH)
      add_path(w, shape, around);
    else if (shape->kind != AGN_SHAPE_POINT)
      add_outline(w, shape, around);
    return;
  }
  size_t count = shape->kind == AGN_SHAPE_LOCUS ? 1 : shape->parts.count;
  for (size_t i = 0, clause = 0; i < count; i++) {
    add_tests(w, shape->parts.at + i, around);
    if (i > clause)
      put_step(w, AGN_STEP_OR);
    if (shape->parts.at[i].or_next || shape->kind == AGN_SHAPE_UNION)
      continue;
    if (clause)
      put_step(w, AGN_STEP_AND);
    clause = i + 1;
  }
}

agn_scene *agn_region_take_apart(agn_region *region, const agn_formula *over_items) {
  workshop w = {.region = region, .scene = agn_scene_new()};
  size_t count = region->scene->items.count;
  // The steps of item i are first_step[i] up to first_step[i + 1].
  size_t *first_step = AGN_NEW(size_t, count + 1);
  for (size_t k = 0; k < over_items->count; k++)
    if (over_items->at[k].kind == AGN_STEP_OPERAND)
      first_step[over_items->at[k].operand + 1] = true;
  for (w.item = 0; w.item < count; w.item++) {
    w.is_plain = true;
    if (first_step[w.item + 1])
      add_tests(&w, &region->scene->items.at[w.item]->shape, NULL);
    first_step[w.item + 1] = w.steps.count;
  }
  for (size_t k = 0; k < over_items->count; k++) {
    agn_step step = over_items->at[k];
    if (step.kind != AGN_STEP_OPERAND)
      *AGN_PUSH(region->formula) = step;
    else
      for (size_t i = first_step[step.operand]; i < first_step[step.operand + 1]; i++)
        *AGN_PUSH(region->formula) = w.steps.at[i];
  }
  agn_free(w.steps.at);
  agn_free(first_step);
  return w.scene;
}

#include "scene/scene.h"

void agn_shape_init(agn_shape *shape, agn_shape_kind kind, size_t num_numbers) {
  *shape = (agn_shape){.kind = kind, .num_numbers = num_numbers};
  shape->numbers = num_numbers ? AGN_NEW(fmpq, num_numbers) : NULL;
  for (size_t i = 0; i < num_numbers; i++)
    fmpq_init(shape->numbers + i);
}

void agn_shape_set_field(agn_shape *shape, const agn_field *field) {
  if (field->degree == 1)
    return;
  shape->field = agn_field_retain(field);
  agn_free(shape->numbers);
  shape->numbers = NULL;
  shape->elements = shape->num_numbers ? AGN_NEW(fmpq_poly_struct, shape->num_numbers) : NULL;
  for (size_t i = 0; i < shape->num_numbers; i++)
    fmpq_poly_init(shape->elements + i);
}

void agn_shape_truncate(agn_shape *shape, size_t count) {
  while (shape->num_numbers > count)
    if (shape->elements)
      fmpq_poly_clear(shape->elements + --shape->num_numbers);
    else
      fmpq_clear(shape->numbers + --shape->num_numbers);
}

void agn_shape_clear(agn_shape *shape) {
  agn_shape_truncate(shape, 0);
  for (size_t i = 0; i < shape->parts.count; i++)
    agn_shape_clear(&shape->parts.at[i]);
  agn_poly2_clear(&shape->polynomial);
  agn_field_release(shape->field);
  agn_free(shape->numbers);
  agn_free(shape->elements);
  agn_free(shape->parts.at);
  *shape = (agn_shape){0};
}

void agn_shape_copy(agn_shape *out, const agn_shape *shape) {
  agn_shape_init(out, shape->kind, shape->num_numbers);
  agn_shape_set_field(out, agn_shape_field(shape));
  out->relation = shape->relation;
  out->even_odd = shape->even_odd;
  out->starts_subpath = shape->starts_subpath;
  out->or_next = shape->or_next;
  out->is_bounded = shape->is_bounded;
  out->at_infinity = shape->at_infinity;
  agn_poly2_set(&out->polynomial, &shape->polynomial);
  for (size_t i = 0; i < shape->num_numbers; i++)
    if (out->elements)
      fmpq_poly_set(out->elements + i, shape->elements + i);
    else
      fmpq_set(out->numbers + i, shape->numbers + i);
  for (size_t i = 0; i < shape->parts.count; i++)
    agn_shape_copy(AGN_PUSH(out->parts), &shape->parts.at[i]);
}

static const fmpz *denominator_of(const agn_shape *shape, size_t i) {
  return shape->field ? fmpq_poly_denref(shape->elements + i) : fmpq_denref(shape->numbers + i);
}

/* Number i times a multiple of its denominator. */
static void clear_number(fmpz_poly_t out, const agn_shape *shape, size_t i, const fmpz_t multiple) {
  fmpz_t scale;
  fmpz_init(scale);
  fmpz_divexact(scale, multiple, denominator_of(shape, i));
  if (shape->field)
    fmpq_poly_get_numerator(out, shape->elements + i);
  else
    fmpz_poly_set_fmpz(out, fmpq_numref(shape->numbers + i));
  fmpz_poly_scalar_mul_fmpz(out, out, scale);
  fmpz_clear(scale);
}

void agn_shape_point(agn_field_point *out, const agn_shape *shape, size_t index) {
  agn_field_point_init(out);
  fmpz_lcm(out->denominator, denominator_of(shape, 2 * index), denominator_of(shape, 2 * index + 1));
  clear_number(out->x, shape, 2 * index, out->denominator);
  clear_number(out->y, shape, 2 * index + 1, out->denominator);
}

void agn_cleared_init(agn_cleared *out, const agn_shape *shape) {
  *out = (agn_cleared){AGN_NEW(fmpz_poly_struct, shape->num_numbers), shape->num_numbers, {1}};
  for (size_t i = 0; i < out->count; i++)
    fmpz_lcm(out->denominator, out->denominator, denominator_of(shape, i));
  for (size_t i = 0; i < out->count; i++)
    clear_number(out->at + i, shape, i, out->denominator);
}

void agn_cleared_clear(agn_cleared *numbers) {
  for (size_t i = 0; i < numbers->count; i++)
    fmpz_poly_clear(numbers->at + i);
  agn_free(numbers->at);
  fmpz_clear(numbers->denominator);
}

agn_scene *agn_scene_new(void) {
  return AGN_NEW(agn_scene, 1);
}

void agn_scene_push(agn_scene *scene, agn_shape *shape, const char *label, const char *text,
                    agn_position position) {
  agn_item *item = AGN_NEW(agn_item, 1);
  item->shape = *shape;
  *shape = (agn_shape){0};
  item->label = label ? agn_copy_string(label) : NULL;
  item->text = agn_copy_string(text);
  item->position = position;
  item->position.file = position.file ? agn_copy_string(position.file) : NULL;
  atomic_init(&item->owners, 1);
  *AGN_PUSH(scene->items) = item;
}

void agn_scene_append_item(agn_scene *scene, const agn_scene *source, size_t index) {
  agn_item *item = source->items.at[index];
  item->owners++;
  *AGN_PUSH(scene->items) = item;
}

agn_scene *agn_scene_copy(const agn_scene *scene) {
  agn_scene *copy = agn_scene_new();
  for (size_t i = 0; i < scene->items.count; i++)
    agn_scene_append_item(copy, scene, i);
  return copy;
}

void agn_scene_truncate(agn_scene *scene, size_t count) {
  while (scene->items.count > count) {
    agn_item *item = scene->items.at[--scene->items.count];
    if (--item->owners)
      continue;
    agn_shape_clear(&item->shape);
    agn_free(item->label);
    agn_free(item->text);
    agn_free((char *)item->position.file);
    agn_free(item);
  }
}

void agn_scene_free(agn_scene *scene) {
  if (!scene)
    return;
  agn_scene_truncate(scene, 0);
  agn_free(scene->items.at);
  agn_free(scene);
}

size_t agn_scene_num_items(const agn_scene *scene) {
  return scene->items.count;
}

const char *agn_scene_item_text(const agn_scene *scene, size_t index) {
  return scene->items.at[index]->text;
}

const char *agn_scene_item_label(const agn_scene *scene, size_t index) {
  return scene->items.at[index]->label;
}

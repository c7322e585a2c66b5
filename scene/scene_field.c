/* The field of a scene, for scene.h. */
#include "number/field/join.h"
#include "number/field/turn.h"
#include "scene/scene.h"

static ulong order_with(ulong order, const agn_shape *shape) {
  if (shape->kind == AGN_SHAPE_ROTATE)
    order = agn_field_order_with(order, shape->numbers);
  for (size_t i = 0; order && i < shape->parts.count; i++)
    order = order_with(order, shape->parts.at + i);
  return order;
}

/* Takes over `field`. `last` is the latest that was joined, which most items share. */
static const agn_field *join_shape(const agn_field *field, const agn_shape *shape, const agn_field **last) {
  if (shape->field && shape->field != *last) {
    const agn_field *joined = agn_field_join(field, *last = shape->field);
    agn_field_release(field);
    field = joined;
  }
  for (size_t i = 0; field && i < shape->parts.count; i++)
    field = join_shape(field, shape->parts.at + i, last);
  return field;
}

/* All angles go first, since their field is known without algebra. */
const agn_field *agn_scene_field(const agn_scene *scene, agn_error *error) {
  ulong order = 4;
  for (size_t i = 0; order && i < scene->items.count; i++)
    if (!(order = order_with(order, &scene->items.at[i]->shape)))
      agn_fail_at(
          error, AGN_LIMIT, scene->items.at[i]->position,
          "with this rotation, the scene's angles need a number field of degree above the limit of %d; "
          "angles with smaller denominators, such as whole and half degrees, fit",
          AGN_MAX_TURN_DEGREE);
  const agn_field *field = order ? agn_field_of_order(order) : NULL, *last = NULL;
  for (size_t i = 0; field && i < scene->items.count; i++)
    if (!(field = join_shape(field, &scene->items.at[i]->shape, &last)))
      agn_fail_at(error, AGN_LIMIT, scene->items.at[i]->position, "with this item, " AGN_FIELD_TOO_LARGE,
                  AGN_MAX_FIELD_DEGREE);
  return field;
}

bool agn_field_holds_shape(const agn_field *field, const agn_shape *shape) {
  ulong order = shape->kind == AGN_SHAPE_ROTATE ? agn_field_order_with(4, shape->numbers) : 4;
  bool holds =
      order && agn_field_holds_order(field, order) && (!shape->field || agn_field_holds(field, shape->field));
  for (size_t i = 0; holds && i < shape->parts.count; i++)
    holds = agn_field_holds_shape(field, shape->parts.at + i);
  return holds;
}

bool agn_shape_is_rational(const agn_shape *shape) {
  bool rational = !shape->field;
  for (size_t i = 0; rational && i < shape->parts.count; i++)
    rational = agn_shape_is_rational(shape->parts.at + i);
  return rational;
}

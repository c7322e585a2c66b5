/* Where the vertices are, in the user's coordinates. */
#include "arrange/arrangement.h"
#include "base/run/host.h"
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"

agn_box agn_vertex_box(const agn_map *map, size_t vertex) {
  AGN_ENTER();
  if (agn_far_vertex_of(map, vertex)) {
    mpfi_ptr xy = agn_intervals_new(2, AGN_FIRST_PRECISION);
    agn_vertex_enclose(map, vertex, xy, xy + 1);
    agn_box box = {agn_interval_range(xy), agn_interval_range(xy + 1)};
    agn_intervals_free(xy, 2);
    return box;
  }
  agn_engine *engine = agn_map_acquire(map);
  agn_box box = engine->ops->box(engine, agn_map_vertex(map, vertex).point);
  agn_map_release(map);
  return agn_frame_box_to_user(box, &engine->frame);
}

void agn_map_enclose(const agn_map *map, agn_point_id point, mpfi_t x, mpfi_t y) {
  agn_engine *engine = agn_map_acquire(map);
  engine->ops->enclose(engine, point, x, y);
  agn_map_release(map);
  agn_frame_intervals_to_user(x, y, &engine->frame);
}

void agn_vertex_enclose(const agn_map *map, size_t vertex, mpfi_t x, mpfi_t y) {
  const agn_far_vertex *far = agn_far_vertex_of(map, vertex);
  if (far)
    agn_heading_enclose(x, y, &far->heading, agn_map_field(map));
  else
    agn_map_enclose(map, agn_map_vertex(map, vertex).point, x, y);
}

void agn_vertex_equations(const agn_map *map, size_t vertex, agn_poly2 *f, agn_poly2 *g) {
  const agn_far_vertex *far = agn_far_vertex_of(map, vertex);
  if (far) {
    agn_heading_equations(f, g, &far->heading, agn_map_field(map));
    return;
  }
  agn_engine *engine = agn_map_acquire(map);
  engine->ops->equations(engine, agn_map_vertex(map, vertex).point, f, g);
  agn_frame_curve_to_user(f, f, &engine->frame, engine->field);
  agn_frame_curve_to_user(g, g, &engine->frame, engine->field);
  agn_map_release(map);
}

void agn_vertex_decimals(const agn_map *map, size_t vertex, unsigned digits, char *x, char *y) {
  AGN_ENTER();
  agn_box box = agn_vertex_box(map, vertex);
  bool written = agn_decimal_of_range(x, box.x, digits) && agn_decimal_of_range(y, box.y, digits);
  for (slong precision = AGN_FIRST_PRECISION + (slong)digits * 7 / 2; !written; precision *= 2) {
    mpfi_ptr xy = agn_intervals_new(2, precision);
    agn_vertex_enclose(map, vertex, xy, xy + 1);
    written = agn_decimal_of_interval(x, xy, digits) && agn_decimal_of_interval(y, xy + 1, digits);
    agn_intervals_free(xy, 2);
  }
}

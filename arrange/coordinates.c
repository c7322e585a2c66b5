/* Where the vertices are, in the user's coordinates. */
#include "arrange/arrangement.h"
#include "base/host.h"
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"

static agn_point_id point_of(const agn_map *map, size_t vertex) {
  return map->subdivision.vertices.at[map->view.vertices.at[vertex]].point;
}

agn_box agn_vertex_box(const agn_map *map, size_t vertex) {
  AGN_ENTER();
  agn_engine *engine = agn_map_acquire(map);
  agn_box box = engine->ops->box(engine, point_of(map, vertex));
  agn_map_release(map);
  return agn_frame_box_to_user(box, &engine->frame);
}

void agn_map_enclose(const agn_map *map, agn_point_id point, mpfi_t x, mpfi_t y) {
  agn_engine *engine = agn_map_acquire(map);
  engine->ops->enclose(engine, point, x, y);
  agn_map_release(map);
  agn_frame_intervals_to_user(x, y, &engine->frame);
}

void agn_vertex_decimals(const agn_map *map, size_t vertex, unsigned digits, char *x, char *y) {
  AGN_ENTER();
  agn_box box = agn_vertex_box(map, vertex);
  bool written = agn_decimal_of_range(x, box.x, digits) && agn_decimal_of_range(y, box.y, digits);
  for (slong precision = AGN_FIRST_PRECISION + (slong)digits * 7 / 2; !written; precision *= 2) {
    mpfi_ptr xy = agn_intervals_new(2, precision);
    agn_map_enclose(map, point_of(map, vertex), xy, xy + 1);
    written = agn_decimal_of_interval(x, xy, digits) && agn_decimal_of_interval(y, xy + 1, digits);
    agn_intervals_free(xy, 2);
  }
}

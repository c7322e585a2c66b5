/* Point location on the line at infinity. */
#include "arrange/arrangement.h"
#include "base/run/host.h"
#include "scene/read/read.h"

#include <flint/fmpq_vec.h>
#include <string.h>

static size_t find_vertex(const agn_map *map, const fmpq *vector) {
  fmpq_t x;
  fmpq_init(x);
  if (!fmpq_is_zero(vector + 1))
    fmpq_div(x, vector, vector + 1);
  size_t found = AGN_NONE;
  for (size_t v = 0; v < map->glue->vertices.count; v++) {
    const agn_heading *heading = &map->glue->vertices.at[v].heading;
    agn_real *copy = agn_real_new(&heading->x);
    if (heading->horizontal == fmpq_is_zero(vector + 1) &&
        (heading->horizontal || !agn_real_compare_fmpq(copy, x, agn_map_field(map))))
      found = map->glue->first_far_vertex + v;
    agn_real_free(copy);
  }
  fmpq_clear(x);
  return found;
}

/* For a point that is no vertex. The map keeps no directions but its vertices', so the rim is found again. */
static agn_cell find_on_rim(const agn_map *map, const fmpq *vector) {
  const fmpq axis[2] = {{1, 1}, {0, 1}};
  const agn_field *field = agn_map_field(map);
  agn_run run;
  agn_rim rim = {0};
  agn_direction wanted, horizontal;
  agn_run_init(&run, NULL, NULL);
  agn_rim_find(&rim, map->affine, &run);
  agn_direction_init_along(&wanted, vector, agn_map_frame(map));
  agn_direction_init_along(&horizontal, axis, agn_map_frame(map));
  agn_bearing bearing = {&wanted, agn_direction_compare(&wanted, &horizontal, field) < 0};
  size_t passed = 0, count = rim.points.count;
  int order = 1;
  while (passed < count && (order = agn_bearing_compare(&bearing, &rim.points.at[passed].bearing, field)) > 0)
    passed++;
  size_t arc = passed ? passed - 1 : AGN_MAX(count, 1) - 1;
  agn_cell cell = {AGN_EDGE, map->glue->first_arc + arc};
  if (!order)
    cell.index = rim.ends.at[rim.points.at[passed].first[!rim.points.at[passed].count[0]]].half / 2;
  else if (!rim.line_items.count)
    cell = (agn_cell){AGN_FACE, agn_rim_face_after(&rim, map->affine, arc, 0)};
  agn_real_clear(&wanted.slope);
  agn_real_clear(&horizontal.slope);
  agn_rim_clear(&rim);
  return agn_cell_from_affine(map, cell);
}

agn_status agn_map_locate_at_infinity(const agn_map *map, const char *x, const char *y, agn_cell *out,
                                      agn_error *error) {
  AGN_ENTER();
  if (!map->glue)
    return agn_fail(error, AGN_BAD_INPUT, "only a projective map has points at infinity");
  fmpq *vector = _fmpq_vec_init(2);
  agn_status status = agn_read_fmpq(vector, x, strlen(x), (agn_position){"<x>", 1, 1}, error);
  if (status == AGN_OK)
    status = agn_read_fmpq(vector + 1, y, strlen(y), (agn_position){"<y>", 1, 1}, error);
  if (status == AGN_OK && fmpq_is_zero(vector) && fmpq_is_zero(vector + 1))
    status = agn_fail(error, AGN_BAD_INPUT, "(0 : 0 : 0) is no point");
  if (status == AGN_OK) {
    size_t vertex = find_vertex(map, vector);
    *out = vertex == AGN_NONE ? find_on_rim(map, vector) : (agn_cell){AGN_VERTEX, vertex};
  }
  _fmpq_vec_clear(vector, 2);
  return status;
}

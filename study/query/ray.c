/* Points and rays that the user gives as text. */
#include "base/run/host.h"
#include "scene/read/read.h"
#include "study/query/query.h"
#include "study/query/transect.h"

#include <string.h>

/* A point on a line through it, with the map's engine held. */
typedef struct {
  agn_constant at[2];
  agn_scenery scenery;
  agn_transect line;
  agn_real position;
  agn_cell cell; /* of the affine map */
} origin;

static agn_cell find_rational(const agn_map *map, const agn_constant *at) {
  fmpq xy[2];
  for (int axis = 0; axis < 2; axis++) {
    fmpq_init(xy + axis);
    fmpz_poly_get_coeff_fmpz(fmpq_numref(xy + axis), at[axis].element, 0);
    fmpq_div_fmpz(xy + axis, xy + axis, at[axis].denominator);
  }
  agn_cell cell = agn_map_find(map, xy, xy + 1);
  fmpq_clear(xy);
  fmpq_clear(xy + 1);
  return cell;
}

static void clear_coordinates(origin *p) {
  agn_constant_clear(p->at);
  agn_constant_clear(p->at + 1);
}

/* On failure there is nothing to clear. */
static agn_status find_origin(origin *p, const agn_map *map, const char *x, const char *y, agn_axis along,
                              agn_error *error) {
  *p = (origin){.scenery.map = agn_map_affine(map)};
  agn_constant_init(p->at);
  agn_constant_init(p->at + 1);
  agn_status status = agn_read_constant(p->at, x, strlen(x), (agn_position){"<x>", 1, 1}, error);
  if (status == AGN_OK)
    status = agn_read_constant(p->at + 1, y, strlen(y), (agn_position){"<y>", 1, 1}, error);
  if (status == AGN_OK &&
      !agn_transect_init(&p->line, &p->scenery, along, p->at + !along, p->at[along].field))
    status =
        agn_fail(error, AGN_LIMIT, "the point and the scene need a number field past the limit of degree %d",
                 AGN_MAX_FIELD_DEGREE);
  if (status != AGN_OK) {
    clear_coordinates(p);
    return status;
  }
  agn_map_acquire(map);
  agn_real_init(&p->position);
  agn_transect_position(&p->position, &p->line, p->at + along);
  bool is_rational = p->at[0].element->length <= 1 && p->at[1].element->length <= 1;
  p->cell = is_rational ? find_rational(p->scenery.map, p->at) : agn_transect_find(&p->line, &p->position);
  return AGN_OK;
}

static void clear_origin(origin *p) {
  agn_map_release(p->scenery.map);
  agn_real_clear(&p->position);
  agn_transect_clear(&p->line);
  agn_scenery_clear(&p->scenery);
  clear_coordinates(p);
}

agn_status agn_map_locate(const agn_map *map, const char *x, const char *y, agn_cell *out, agn_error *error) {
  AGN_ENTER();
  origin p;
  agn_status status = find_origin(&p, map, x, y, AGN_AXIS_Y, error);
  if (status == AGN_OK) {
    *out = agn_cell_from_affine(map, p.cell);
    clear_origin(&p);
  }
  return status;
}

static void note_cell(agn_ray *ray, const agn_map *map, agn_spot spot) {
  ray->meets = true;
  ray->cell = agn_cell_from_affine(map, agn_map_cell_at(agn_map_affine(map), spot));
  size_t (*list)(const agn_map *, size_t, size_t *, size_t) =
      ray->cell.kind == AGN_EDGE ? agn_edge_items : agn_vertex_items;
  ray->items.count = list(map, ray->cell.index, NULL, 0);
  AGN_RESERVE(ray->items, ray->items.count);
  list(map, ray->cell.index, ray->items.at, ray->items.count);
}

agn_ray *agn_map_shoot(const agn_map *map, const char *x, const char *y, agn_ray_direction direction,
                       agn_error *error) {
  AGN_ENTER();
  agn_axis along = direction == AGN_RAY_UP || direction == AGN_RAY_DOWN ? AGN_AXIS_Y : AGN_AXIS_X;
  origin p;
  if (find_origin(&p, map, x, y, along, error) != AGN_OK)
    return NULL;
  agn_ray *ray = AGN_NEW(agn_ray, 1);
  ray->field = agn_field_retain(p.line.field);
  ray->along = along;
  ray->direction = direction == AGN_RAY_UP || direction == AGN_RAY_RIGHT ? 1 : -1;
  agn_landing landing;
  agn_scenery_add(&p.scenery, p.cell);
  agn_transect_shoot(&landing, &p.line, &p.position, ray->direction);
  if (landing.spot.kind != AGN_IN_FACE)
    note_cell(ray, map, landing.spot);
  for (agn_axis axis = AGN_AXIS_X; axis <= AGN_AXIS_Y; axis++) {
    agn_real_init(ray->start + axis);
    agn_real_init(ray->end + axis);
    agn_real_set(ray->start + axis, axis == along ? &p.position : &p.line.across);
    agn_real_set(ray->end + axis,
                 axis == along && ray->meets && !landing.runs_along ? &landing.position : ray->start + axis);
  }
  agn_real_clear(&landing.position);
  clear_origin(&p);
  return ray;
}

void agn_ray_free(agn_ray *ray) {
  if (!ray)
    return;
  for (int axis = 0; axis < 2; axis++) {
    agn_real_clear(ray->start + axis);
    agn_real_clear(ray->end + axis);
  }
  agn_field_release(ray->field);
  agn_free(ray->items.at);
  agn_free(ray);
}

bool agn_ray_meets(const agn_ray *ray, agn_cell *out) {
  if (ray->meets)
    *out = ray->cell;
  return ray->meets;
}

void agn_ray_decimals(agn_ray *ray, unsigned digits, char *x, char *y) {
  AGN_ENTER();
  agn_real_decimal(x, ray->end, ray->field, digits);
  agn_real_decimal(y, ray->end + 1, ray->field, digits);
}

agn_exact *agn_ray_exact(agn_ray *ray) {
  AGN_ENTER();
  return agn_exact_of_reals(ray->end, ray->end + 1, ray->field);
}

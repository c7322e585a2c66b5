#include "agnesi/sample.h"

#include "base/run/host.h"
#include "number/bounded/decimal.h"
#include "scene/strokes.h"
#include "study/region/sample.h"

struct agn_sampler {
  const agn_map *map;
  agn_poly2 *polynomials; /* per item, zero if it has no sign; NULL until a sign is asked for */
  size_t face;            /* the one that the rest describes */
  agn_field_point point;
  char *x, *y;
};

agn_sampler *agn_sampler_new(const agn_map *map) {
  AGN_ENTER();
  agn_sampler *sampler = AGN_NEW(agn_sampler, 1);
  sampler->map = map;
  sampler->face = AGN_NONE;
  agn_field_point_init(&sampler->point);
  return sampler;
}

void agn_sampler_free(agn_sampler *sampler) {
  if (!sampler)
    return;
  for (size_t i = 0; sampler->polynomials && i < agn_map_scene(sampler->map)->items.count; i++)
    agn_poly2_clear(&sampler->polynomials[i]);
  agn_free(sampler->polynomials);
  agn_field_point_clear(&sampler->point);
  agn_free(sampler->x);
  agn_free(sampler->y);
  agn_free(sampler);
}

/* The value is a multiple of 10^exponent. */
static char *exact_decimal(const fmpq_t value, slong exponent) {
  fmpz_t units;
  fmpz_init(units);
  agn_fmpq_round_to_units(units, value, exponent);
  char *text = agn_decimal_exactly(units, exponent);
  fmpz_clear(units);
  return text;
}

static void visit(agn_sampler *sampler, size_t face) {
  if (sampler->face == face)
    return;
  fmpq_t x, y;
  fmpq_init(x);
  fmpq_init(y);
  slong exponent =
      agn_face_sample(x, y, agn_map_affine(sampler->map), (uint32_t)agn_face_affine(sampler->map, face));
  agn_field_point_set_fmpq(&sampler->point, x, y);
  agn_free(sampler->x);
  agn_free(sampler->y);
  sampler->x = exact_decimal(x, exponent);
  sampler->y = exact_decimal(y, exponent);
  sampler->face = face;
  fmpq_clear(x);
  fmpq_clear(y);
}

void agn_sampler_point(agn_sampler *sampler, size_t face, const char **x, const char **y) {
  AGN_ENTER();
  visit(sampler, face);
  *x = sampler->x;
  *y = sampler->y;
}

/* Only part of a clipped curve is in the map, so its polynomial changes sign inside faces. */
static bool is_clipped(const agn_shape *shape) {
  while (shape->kind != AGN_SHAPE_CLIP && shape->parts.count)
    shape = &shape->parts.at[0];
  return shape->kind == AGN_SHAPE_CLIP;
}

static agn_poly2 *item_polynomials(const agn_scene *scene, const agn_field *field) {
  agn_poly2 *polynomials = AGN_NEW(agn_poly2, scene->items.count);
  for (size_t i = 0; i < scene->items.count; i++) {
    const agn_shape *shape = &scene->items.at[i]->shape;
    if (is_clipped(shape) || !agn_shape_polynomial(&polynomials[i], shape, field))
      agn_poly2_clear(&polynomials[i]);
  }
  return polynomials;
}

/* All zeros of the polynomial are on edges and vertices, so its sign at one point holds on the face. */
int agn_sampler_sign(agn_sampler *sampler, size_t face, size_t item) {
  AGN_ENTER();
  const agn_field *field = agn_map_field(sampler->map);
  if (!sampler->polynomials)
    sampler->polynomials = item_polynomials(agn_map_scene(sampler->map), field);
  if (!sampler->polynomials[item].rows)
    return 0;
  visit(sampler, face);
  return agn_poly2_sign_at(&sampler->polynomials[item], &sampler->point, field);
}

#include "arrange/watch.h"

#include "arrange/arrangement.h"

/* A curve is light if it has a low degree, or a moderate one and short coefficients. */
enum { LIGHT_DEGREE = 5, LIGHT_BITS = 2048, MODERATE_DEGREE = 10, SHORT_BITS = 64, LIGHT_NUMBERS = 8 };

static bool is_heavy(const agn_shape *shape) {
  const agn_poly2 *f = &shape->polynomial;
  bool heavy = shape->field || shape->kind == AGN_SHAPE_ROTATE || shape->num_numbers > LIGHT_NUMBERS;
  slong degree = f->rows - 1, bits = 0;
  for (slong j = 0; j < f->rows; j++) {
    degree = FLINT_MAX(degree, f->row[j].length - 1);
    bits = FLINT_MAX(bits, FLINT_ABS(fmpz_poly_max_bits(f->row + j)));
  }
  heavy |= bits > LIGHT_BITS || degree > (bits > SHORT_BITS ? LIGHT_DEGREE : MODERATE_DEGREE);
  for (size_t i = 0; !heavy && i < shape->num_numbers; i++)
    heavy = fmpq_height_bits(shape->numbers + i) > LIGHT_BITS;
  for (size_t i = 0; !heavy && i < shape->parts.count; i++)
    heavy = is_heavy(shape->parts.at + i);
  return heavy;
}

bool agn_scene_is_heavy(const agn_scene *scene) {
  for (size_t i = 0; i < scene->items.count; i++)
    if (is_heavy(&scene->items.at[i]->shape))
      return true;
  return false;
}

void agn_map_set_progress(agn_map *map, agn_progress callback, void *user) {
  agn_options_set_progress(&(map->affine ? map->affine : map)->later, callback, user);
}

void agn_map_start_run(agn_run *run, const agn_map *map, agn_error *error) {
  agn_options options = agn_map_affine(map)->later;
  options.threads = 1;
  agn_run_init(run, &options, error);
  agn_run_enter(run, AGN_STAGE_MAP);
}

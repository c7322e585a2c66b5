/* What a perturbation did to the circles. */
#include "arrange/perturb/perturbed.h"
#include "base/run/host.h"
#include "number/bounded/interval.h"

size_t agn_perturbed_num_circles(const agn_perturbed *map) {
  return map->scene->items.count;
}

agn_circle agn_perturbed_circle(const agn_perturbed *map, size_t index) {
  return map->circles[index].moved;
}

double agn_perturbed_move(const agn_perturbed *map, size_t index) {
  AGN_ENTER();
  const agn_placed_circle *c = map->circles + index;
  return sqrt(agn_squared_distance((agn_xy){c->given.x, c->given.y}, (agn_xy){c->moved.x, c->moved.y}));
}

size_t agn_perturbed_num_moved(const agn_perturbed *map) {
  size_t moved = 0;
  for (size_t i = 0; i < agn_perturbed_num_circles(map); i++)
    moved += agn_perturbed_move(map, i) > 0;
  return moved;
}

double agn_perturbed_mean_move(const agn_perturbed *map) {
  AGN_ENTER();
  double sum = 0;
  for (size_t i = 0; i < agn_perturbed_num_circles(map); i++)
    sum += agn_perturbed_move(map, i);
  return sum > 0 ? sum / (double)agn_perturbed_num_moved(map) : 0;
}

double agn_perturbed_largest_move(const agn_perturbed *map) {
  AGN_ENTER();
  double largest = 0;
  for (size_t i = 0; i < agn_perturbed_num_circles(map); i++)
    largest = fmax(largest, agn_perturbed_move(map, i));
  return largest;
}

size_t agn_perturbed_count(const agn_perturbed *map, agn_near_degeneracy type) {
  return map->counts[type];
}

double agn_perturbed_resolution(const agn_perturbed *map) {
  AGN_ENTER();
  return map->bounds.resolution;
}

/* A fraction m / 2^k has k decimals, and they are those of m 5^k. */
void agn_text_exact_double(agn_text *text, double value) {
  fmpq_t exact;
  fmpz_t whole, fraction;
  fmpq_init(exact);
  fmpz_init(whole);
  fmpz_init(fraction);
  agn_fmpq_set_double(exact, fabs(value));
  ulong decimals = fmpz_bits(fmpq_denref(exact)) - 1;
  fmpz_fdiv_qr(whole, fraction, fmpq_numref(exact), fmpq_denref(exact));
  agn_text_put(text, value < 0 ? "-" : "");
  agn_text_fmpz(text, whole);
  if (decimals) {
    // A leading 1 keeps the zeros, and then makes way for the point.
    size_t point = text->count;
    fmpz_add(fraction, fraction, fmpq_denref(exact));
    fmpz_set_ui(whole, 5);
    fmpz_pow_ui(whole, whole, decimals);
    fmpz_mul(fraction, fraction, whole);
    agn_text_fmpz(text, fraction);
    text->at[point] = '.';
  }
  fmpq_clear(exact);
  fmpz_clear(whole);
  fmpz_clear(fraction);
}

agn_scene *agn_perturbed_scene(const agn_perturbed *map) {
  AGN_ENTER();
  agn_scene *scene = agn_scene_new();
  agn_text text = {0};
  for (size_t i = 0; i < agn_perturbed_num_circles(map); i++) {
    const agn_item *item = map->scene->items.at[i];
    const double numbers[3] = {map->circles[i].moved.x, map->circles[i].moved.y, map->circles[i].moved.r};
    agn_shape shape;
    agn_shape_init(&shape, AGN_SHAPE_CIRCLE, 3);
    text.count = 0;
    for (int k = 0; k < 3; k++) {
      agn_fmpq_set_double(shape.numbers + k, numbers[k]);
      agn_text_put(&text, k ? ", " : "circle(");
      agn_text_exact_double(&text, numbers[k]);
    }
    agn_text_put(&text, ")");
    agn_scene_push(scene, &shape, item->label, text.at, item->position);
  }
  agn_free(text.at);
  return scene;
}

/* What section 3 of the paper promises for a largest allowed move: the density, the bound and the precision.
 */
#include "arrange/perturb/perturbed.h"
#include "base/run/host.h"

#include <float.h>

/* Each circle is widened by `move` to both sides. */
static bool annuli_meet(agn_circle a, agn_circle b, double move) {
  double distance = hypot(a.x - b.x, a.y - b.y);
  return distance <= a.r + b.r + 2 * move && distance >= fabs(a.r - b.r) - 2 * move;
}

bool agn_perturbed_guarantee(agn_perturbed *map, double move, agn_perturb_bounds bounds, agn_run *run) {
  size_t count = map->scene->items.count, density = 0;
  double radius = 0, margin = 2 * move + agn_perturbed_largest_move(map) + map->bounds.resolution;
  agn_kd_entries near = {0};
  for (size_t i = 0; i < count && (i % 16 || !agn_run_advance(run, i, count)); i++) {
    agn_circle c = map->circles[i].given;
    size_t met = 0;
    agn_kd_near(&near, &map->tree, c, margin);
    for (size_t k = 0; k < near.count; k++)
      met += near.at[k].index != i && annuli_meet(c, map->circles[near.at[k].index].given, move);
    density = AGN_MAX(density, met);
    radius = fmax(radius, c.r);
  }
  agn_free(near.at);
  map->density = density;
  map->move_bound = density ? agn_move_bound(map->bounds.resolution, (double)density, radius) : 0;
  map->precision = DBL_MANT_DIG;
  while (agn_move_bound(agn_resolution_at(map->bounds.resolution, bounds, map->precision), (double)density,
                        radius) > move)
    map->precision++;
  return !agn_run_stopped(run);
}

size_t agn_perturbed_density(const agn_perturbed *map) {
  return map->density;
}

double agn_perturbed_move_bound(const agn_perturbed *map) {
  AGN_ENTER();
  return map->move_bound;
}

unsigned agn_perturbed_precision(const agn_perturbed *map) {
  return map->precision;
}

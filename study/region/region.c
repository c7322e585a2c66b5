#include "study/region/region.h"

#include "base/run/host.h"
#include "base/sort.h"
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"

static bool build(agn_region *region, const agn_formula *over_items, const agn_options *options,
                  agn_error *error) {
  agn_scene *outlines = agn_region_take_apart(region, over_items);
  agn_options affine = options ? *options : (agn_options){0};
  affine.projective = false;
  region->map = agn_arrange(outlines, &affine, error);
  if (region->map && agn_map_has_verticals(region->map, true)) {
    agn_map_free(region->map);
    region->map = agn_arrange_sheared(outlines, affine, error);
  }
  agn_scene_free(outlines);
  if (!region->map)
    return false;
  bool *inside = agn_region_choose_faces(region);
  agn_region_link(region, inside);
  agn_free(inside);
  return true;
}

agn_region *agn_region_new(const agn_scene *scene, const char *expression, const agn_options *options,
                           agn_error *error) {
  AGN_ENTER();
  agn_region *region = AGN_NEW(agn_region, 1);
  agn_formula over_items = {0};
  region->scene = agn_scene_copy(scene);
  region->expression = agn_copy_string(expression);
  bool built = agn_formula_read(&over_items, expression, scene, error) == AGN_OK &&
               build(region, &over_items, options, error);
  agn_free(over_items.at);
  if (built)
    return region;
  agn_region_free(region);
  return NULL;
}

void agn_region_free(agn_region *region) {
  if (!region)
    return;
  agn_map_free(region->map);
  agn_scene_free(region->scene);
  agn_free(region->expression);
  agn_free(region->formula.at);
  agn_free(region->tests.at);
  agn_free(region->outlines.at);
  agn_free(region->component_of);
  agn_free(region->components.at);
  agn_free(region->cycles.at);
  agn_free(region->half_edges.at);
  agn_free(region);
}

const agn_scene *agn_region_scene(const agn_region *region) {
  return region->scene;
}

const char *agn_region_expression(const agn_region *region) {
  return region->expression;
}

const agn_map *agn_region_map(const agn_region *region) {
  return region->map;
}

size_t agn_region_edge_items(const agn_region *region, size_t edge, size_t *items, size_t capacity) {
  AGN_ENTER();
  const agn_subdivision *s = agn_map_subdivision(region->map);
  uint32_t set = agn_half_cover(s, agn_map_first_half(region->map, edge)).items;
  size_t count = agn_set_size(&s->sets, set);
  uint32_t *sources = AGN_NEW(uint32_t, count);
  for (size_t i = 0; i < count; i++)
    sources[i] = region->outlines.at[agn_set_member(&s->sets, set, i)].item;
  count = agn_sort_unique(sources, count);
  for (size_t i = 0; count <= capacity && i < count; i++)
    items[i] = sources[i];
  agn_free(sources);
  return count;
}

size_t agn_region_face_component(const agn_region *region, size_t face) {
  return region->component_of[face] == AGN_NIL ? AGN_NONE : region->component_of[face];
}

size_t agn_region_num_components(const agn_region *region) {
  return region->components.count;
}

bool agn_region_is_bounded(const agn_region *region, size_t component) {
  for (size_t i = agn_region_first(component); i < agn_region_end(region, component); i++)
    if (!region->components.at[i].bounded)
      return false;
  return true;
}

size_t agn_region_num_holes(const agn_region *region, size_t component) {
  size_t holes = 0;
  for (size_t i = agn_region_first(component); i < agn_region_end(region, component); i++)
    holes += region->components.at[i].num_holes;
  return holes;
}

size_t agn_region_num_cycles(const agn_region *region) {
  return region->cycles.count;
}

size_t agn_region_cycle_component(const agn_region *region, size_t cycle) {
  return region->cycles.at[cycle].component;
}

bool agn_region_cycle_is_hole(const agn_region *region, size_t cycle) {
  return region->cycles.at[cycle].is_hole;
}

size_t agn_region_cycle_length(const agn_region *region, size_t cycle) {
  return region->cycles.at[cycle].length;
}

size_t agn_region_cycle_half_edge(const agn_region *region, size_t cycle, size_t index) {
  return region->half_edges.at[region->cycles.at[cycle].first + index];
}

void agn_region_edge_decimals(const agn_region *region, size_t edge, unsigned digits, char *x, char *y) {
  AGN_ENTER();
  const agn_map *map = region->map;
  agn_engine *engine = agn_map_acquire(map);
  uint32_t half = agn_map_first_half(map, edge);
  fmpq_t abscissa;
  fmpq_init(abscissa);
  agn_half_abscissa(abscissa, map, half);
  for (slong precision = AGN_FIRST_PRECISION + (slong)digits * 7 / 2, written = false; !written;
       precision *= 2) {
    mpfi_ptr xy = agn_intervals_new(2, precision);
    agn_interval_set_fmpq(xy, abscissa);
    engine->ops->height(engine, agn_half_cover(agn_map_subdivision(map), half).track, abscissa, xy + 1);
    agn_frame_intervals_to_user(xy, xy + 1, &engine->frame);
    written = agn_decimal_of_interval(x, xy, digits) && agn_decimal_of_interval(y, xy + 1, digits);
    agn_intervals_free(xy, 2);
  }
  fmpq_clear(abscissa);
  agn_map_release(map);
}

agn_areas *agn_region_areas(const agn_region *region, size_t component, unsigned digits,
                            const agn_options *options, agn_error *error) {
  size_t first = agn_region_first(component), count = agn_region_end(region, component) - first;
  agn_boundary *sets = AGN_NEW(agn_boundary, count + 1);
  for (size_t i = 0; i < count; i++) {
    agn_component part = region->components.at[first + i];
    if (!part.bounded)
      continue;
    const agn_cycle *outer = region->cycles.at + part.first_cycle, *last = outer + part.num_cycles - 1;
    sets[i] = (agn_boundary){region->half_edges.at + outer->first, last->first + last->length - outer->first};
  }
  agn_areas *areas = agn_measure(region->map, sets, count, digits, options, error);
  agn_free(sets);
  return areas;
}

char *agn_region_area(const agn_region *region, size_t component, unsigned digits, const agn_options *options,
                      agn_error *error) {
  AGN_ENTER();
  if (!agn_region_is_bounded(region, component)) {
    agn_fail(error, AGN_BAD_INPUT, "the region is unbounded");
    return NULL;
  }
  agn_areas *areas = agn_region_areas(region, component, digits, options, error);
  char *total = areas ? agn_copy_string(agn_areas_total(areas)) : NULL;
  agn_areas_free(areas);
  return total;
}

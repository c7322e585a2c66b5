/* The components of a region, and the cycles around them. */
#include "study/region/region.h"

#include <string.h>

static uint32_t component_along(const agn_region *region, uint32_t half) {
  uint32_t face = agn_half_face(agn_map_subdivision(region->map), half);
  return face == AGN_NIL ? AGN_NIL : region->component_of[face];
}

/* The sharpest turn to the left keeps to one component where several meet at a vertex. */
uint32_t agn_region_follow(const agn_region *region, uint32_t half) {
  const agn_subdivision *s = agn_map_subdivision(region->map);
  half = agn_half_next(s, half);
  while (component_along(region, half ^ 1) != AGN_NIL)
    half = agn_half_turn(s, half);
  return half;
}

static bool comes_before(const agn_map *map, uint32_t half, uint32_t other) {
  const agn_subdivision *s = agn_map_subdivision(map);
  uint32_t a = agn_half_origin(s, half), b = agn_half_origin(s, other);
  if (a == b || a < AGN_FIRST_VERTEX || b < AGN_FIRST_VERTEX)
    return a < b;
  return agn_map_engine(map)->ops->geometry->compare_xy(agn_map_engine(map), s->vertices.at[a].point,
                                                        s->vertices.at[b].point) < 0;
}

/* Appends the cycle through `start`, unless it only runs along the floor and the ceiling. */
static void add_cycle(agn_region *region, uint32_t start, bool is_hole, bool *walked) {
  const agn_map *map = region->map;
  agn_cycle cycle = {component_along(region, start), start, is_hole, region->half_edges.count, 0};
  bool is_frame = true;
  for (uint32_t half = start; !walked[half]; half = agn_region_follow(region, half)) {
    walked[half] = true;
    if (half >> 1 < AGN_FIRST_PIECE)
      continue;
    is_frame = false;
    if (!agn_view_is_auxiliary(agn_map_view(map), agn_half_origin(agn_map_subdivision(map), half)))
      *AGN_PUSH(region->half_edges) = agn_view_half(agn_map_view(map), half);
  }
  if (is_frame)
    return;
  if (region->half_edges.count == cycle.first)
    *AGN_PUSH(region->half_edges) = agn_view_half(agn_map_view(map), start);
  cycle.length = region->half_edges.count - cycle.first;
  *AGN_PUSH(region->cycles) = cycle;
}

/* Spreads a new component from a face, and lists the half-edges around it, frame included. */
static void flood(agn_region *region, agn_ids *border, uint32_t face, const bool *inside,
                  const agn_sides *sides) {
  const agn_subdivision *s = agn_map_subdivision(region->map);
  uint32_t number = (uint32_t)region->components.count;
  agn_component *component = AGN_PUSH(region->components);
  *component = (agn_component){.first_cycle = region->cycles.count, .bounded = true};
  agn_ids faces = {0};
  *AGN_PUSH(faces) = face;
  region->component_of[face] = number;
  while (faces.count) {
    face = faces.at[--faces.count];
    component->bounded &= s->faces.at[face].bounded;
    for (uint32_t i = sides->first[face]; i < sides->first[face + 1]; i++) {
      uint32_t beyond = agn_half_face(s, sides->halves[i] ^ 1);
      if (!inside[beyond]) {
        *AGN_PUSH(*border) = sides->halves[i];
      } else if (region->component_of[beyond] == AGN_NIL) {
        region->component_of[beyond] = number;
        *AGN_PUSH(faces) = beyond;
      }
    }
  }
  for (uint32_t half = 0; half < 2 * AGN_FIRST_PIECE; half++)
    if (component_along(region, half) == number)
      *AGN_PUSH(*border) = half;
  agn_free(faces.at);
}

/* The outer cycle holds the leftmost vertex of the border, which may be at infinity. */
static void add_cycles(agn_region *region, const agn_ids *border, bool *walked) {
  agn_component *component = region->components.at + region->components.count - 1;
  uint32_t outer = AGN_NIL;
  for (size_t i = 0; i < border->count; i++)
    if (outer == AGN_NIL || comes_before(region->map, border->at[i], outer))
      outer = border->at[i];
  add_cycle(region, outer, false, walked);
  for (size_t i = 0; i < border->count; i++)
    if (!walked[border->at[i]]) {
      add_cycle(region, border->at[i], true, walked);
      component->num_holes++;
    }
  component->num_cycles = region->cycles.count - component->first_cycle;
}

void agn_region_link(agn_region *region, const bool *inside) {
  const agn_subdivision *s = agn_map_subdivision(region->map);
  agn_sides sides = agn_face_sides(s);
  agn_ids border = {0};
  bool *walked = AGN_NEW(bool, 2 * s->pieces.count);
  region->component_of = AGN_NEW(uint32_t, s->faces.count);
  memset(region->component_of, 0xff, s->faces.count * sizeof *region->component_of);
  for (uint32_t face = 0; face < s->faces.count; face++) {
    if (!inside[face] || region->component_of[face] != AGN_NIL)
      continue;
    border.count = 0;
    flood(region, &border, face, inside, &sides);
    add_cycles(region, &border, walked);
  }
  agn_free(walked);
  agn_free(border.at);
  agn_sides_clear(&sides);
}

/* The layout of the public region. */
#ifndef AGN_STUDY_REGION_REGION_H
#define AGN_STUDY_REGION_REGION_H

#include "agnesi/region.h"
#include "arrange/pieces.h"
#include "study/region/area.h"
#include "study/region/expression.h"

/* What a face must have to pass a test: a sign of one outline's polynomial, or a winding number. */
typedef enum { AGN_TEST_NEGATIVE, AGN_TEST_POSITIVE, AGN_TEST_NONZERO, AGN_TEST_ODD } agn_test;

/* An item of the region's map. */
typedef struct {
  uint32_t item; /* of the region's scene */
  uint32_t test;
} agn_outline;

typedef struct {
  uint32_t component;
  uint32_t start; /* a half-edge of the subdivision */
  bool is_hole;
  size_t first, length; /* in `half_edges` */
} agn_cycle;

typedef struct {
  size_t first_cycle, num_cycles, num_holes;
  bool bounded;
} agn_component;

struct agn_region {
  agn_scene *scene;
  char *expression;
  agn_formula formula; /* its operands are tests */
  AGN_ARRAY(agn_test) tests;
  AGN_ARRAY(agn_outline) outlines;
  agn_map *map;
  uint32_t *component_of; /* per face; AGN_NIL outside the region */
  AGN_ARRAY(agn_component) components;
  AGN_ARRAY(agn_cycle) cycles;
  agn_ids half_edges; /* of the user's map */
};

/* outlines.c: fills `formula`, `tests` and `outlines` from a formula over items, and returns the map's scene.
 */
agn_scene *agn_region_take_apart(agn_region *region, const agn_formula *over_items);
/* faces.c: whether each face of the map is in the region, for agn_free. */
bool *agn_region_choose_faces(const agn_region *region);
/* boundary.c: fills `component_of`, `components`, `cycles` and `half_edges`. */
void agn_region_link(agn_region *region, const bool *inside);

/* The subdivision's half-edge after `half` along the boundary, with the region on its left. */
uint32_t agn_region_follow(const agn_region *region, uint32_t half);

/* The areas of one component, or of each. NULL on failure. */
agn_areas *agn_region_areas(const agn_region *region, size_t component, unsigned digits,
                            const agn_options *options, agn_error *error);

/* The components that a public argument stands for. */
static inline size_t agn_region_first(size_t component) {
  return component == AGN_NONE ? 0 : component;
}

static inline size_t agn_region_end(const agn_region *region, size_t component) {
  return component == AGN_NONE ? region->components.count : component + 1;
}

#endif

/* How a bounded stroke runs along the pieces that it covers. All is in working coordinates. */
#ifndef AGN_STUDY_REGION_COURSE_H
#define AGN_STUDY_REGION_COURSE_H

#include "arrange/pieces.h"
#include "scene/strokes.h"

/* The strokes of a map's items. They are made only where the engine has no answer. Start from {map}. */
typedef struct {
  const agn_map *map;
  agn_strokes *of_item;
} agn_stroke_cache;

const agn_strokes *agn_item_strokes(agn_stroke_cache *cache, uint32_t item);
void agn_stroke_cache_clear(agn_stroke_cache *cache);

/* How often an item of one stroke runs along the half-edge, less how often it runs against it. */
int agn_item_course(agn_stroke_cache *cache, uint32_t item, uint32_t half);
/* Whether a half-edge runs counter-clockwise on its support f, an ellipse. */
bool agn_half_is_counter_clockwise(const agn_map *map, uint32_t half, const agn_poly2 *f);

/* Sets the initialised `out` to the way from the start of `first` to the end of `last`, along which the item
 * runs without meeting itself or ending. False if that is no Bezier curve, or one that is better taken by its
 * support. */
bool agn_item_bezier_part(struct agn_bezier_part *out, agn_stroke_cache *cache, uint32_t item, uint32_t first,
                          uint32_t last);

#endif

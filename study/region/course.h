/* How a bounded stroke runs along the pieces that it covers. All is in working coordinates. */
#ifndef AGN_STUDY_REGION_COURSE_H
#define AGN_STUDY_REGION_COURSE_H

#include "arrange/pieces.h"
#include "scene/strokes.h"

/* How often the stroke runs along the half-edge, less how often it runs against it. */
int agn_stroke_course(const agn_map *map, const agn_stroke *stroke, uint32_t half);
/* Whether a half-edge runs counter-clockwise on its support f, an ellipse. */
bool agn_half_is_counter_clockwise(const agn_map *map, uint32_t half, const agn_poly2 *f);

/* A part of a cubic Bezier curve: x[k] and y[k] are the coefficients of t^k, and t runs from `from` to `to`.
 */
typedef struct {
  mpfi_ptr x, y, from, to;
} agn_cubic_part;

/* The part from the start of `first` to the end of `last`. Its enclosures narrow as the precision grows. */
void agn_cubic_part_init(agn_cubic_part *part, const agn_map *map, const agn_stroke *stroke, uint32_t first,
                         uint32_t last, slong precision);
void agn_cubic_part_clear(agn_cubic_part *part);

#endif

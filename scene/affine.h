/* Motions with rational numbers as matrices of six balls, in the form of AGN_SHAPE_AFFINE. */
#ifndef AGN_SCENE_AFFINE_H
#define AGN_SCENE_AFFINE_H

#include "base/calcium.h"
#include "scene/scene.h"

/* The image of a point, or else of a vector. x and y are not in `xy`. */
static inline void agn_affine_apply(arb_t x, arb_t y, arb_srcptr matrix, arb_srcptr xy, bool is_point,
                                    slong precision) {
  for (int axis = 0; axis < 2; axis++)
    arb_dot(axis ? y : x, is_point ? matrix + 4 + axis : NULL, 0, matrix + axis, 2, xy, 1, 2, precision);
}

/* Makes the matrix do the motion first. */
void agn_affine_prepend(arb_ptr matrix, const agn_shape *motion, slong precision);

#endif

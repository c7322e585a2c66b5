/* Bounding boxes of the shapes of a drawing, whose numbers are rational. */
#ifndef AGN_SCENE_EXTENT_H
#define AGN_SCENE_EXTENT_H

#include "scene/scene.h"

/* Sets x, y, width and height; all 0 for no point. False if they had to be rounded, to 19 digits of their
 * size. */
bool agn_scene_bounding_box(fmpq *box, const agn_scene *scene);
/* True only if the window is a rectangle along the axes, and is proved to hold the shape after the motions,
 * which act in their order. */
bool agn_rectangle_holds(const agn_shape *window, const agn_shape *shape, const agn_shape *const *motions,
                         size_t count);

#endif

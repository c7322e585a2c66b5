/* The affine maps of rotate, translate and SVG's transforms, over a field. */
#ifndef AGN_SCENE_MOTION_H
#define AGN_SCENE_MOTION_H

#include "scene/kinds.h"

/* (x, y) goes to (row[0](x, y), row[1](x, y)) / denominator. */
typedef struct {
  agn_poly2 row[2];
  fmpz_t denominator;
} agn_affine;

typedef struct {
  agn_affine forward, inverse;
  const agn_field *field;
} agn_motion;

/* Sets the uninitialised `out` to a copy of `core` under the motions that `like` starts with. */
void agn_shape_wrap(agn_shape *out, const agn_shape *core, const agn_shape *like);

/* The shape is a motion, and the field holds it. */
void agn_motion_init(agn_motion *motion, const agn_shape *shape, const agn_field *field);
void agn_motion_clear(agn_motion *motion);
/* In place. The polynomial keeps its signs. */
void agn_motion_move_curve(agn_poly2 *f, const agn_motion *motion);
void agn_motion_move_point(agn_field_point *point, const agn_motion *motion);
/* Takes an enclosed point through the motions that a shape starts with, or back through them. */
void agn_motions_enclose(mpfi_t x, mpfi_t y, const agn_shape *shape, bool backward, const agn_field *field);

#endif

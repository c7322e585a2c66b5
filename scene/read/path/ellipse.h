/* SVG's angles and elliptical arcs, in rational numbers. docs/scenes.md says what is rounded. */
#ifndef AGN_SCENE_READ_PATH_ELLIPSE_H
#define AGN_SCENE_READ_PATH_ELLIPSE_H

#include "scene/read/reader.h"

/* The tangent, rounded to 64 significant bits; that is exact at multiples of 45 degrees. False at a pole. */
bool agn_rounded_tangent(fmpq_t out, const fmpq_t degrees);

typedef struct {
  const fmpq *from, *to; /* distinct points */
  const fmpq *radii;     /* two, both positive */
  const fmpq *degrees;
  bool large, counter_clockwise;
} agn_svg_arc;

/* Initialises `out` as an arc or a conic arc with exactly these ends. */
void agn_svg_arc_shape(agn_shape *out, const agn_svg_arc *arc);

#endif

/* Items with their transformations applied and their paths taken apart, over one field. */
#ifndef AGN_SCENE_STROKES_H
#define AGN_SCENE_STROKES_H

#include "number/poly/factor.h"
#include "scene/scene.h"
#include "shear/frame.h"

/* Holds where `polynomial` is positive, and where it is zero unless `strict`. */
typedef struct {
  agn_poly2 polynomial;
  bool strict;
  agn_factors factors; /* as in agn_stroke */
} agn_condition;

typedef enum {
  AGN_STROKE_POINT,     /* points[0] */
  AGN_STROKE_CURVE,     /* all of `factors` */
  AGN_STROKE_SEGMENT,   /* from points[0] to points[1] */
  AGN_STROKE_CONIC_ARC, /* from points[0] to points[1], where `side` is positive */
  AGN_STROKE_BEZIER     /* `points` are the control points */
} agn_stroke_kind;

/* The part of a point or curve that meets all `conditions`. */
typedef struct {
  agn_stroke_kind kind;
  uint32_t item;
  bool starts_subpath;
  agn_factors factors; /* the support: images of irreducible polynomials over Q, which a field may split */
  agn_factors turns;   /* lines through the points where a straight Bezier curve turns back */
  agn_field_point points[4];
  int num_points;
  bool has_cusp; /* of a Bezier curve's support */
  agn_poly2 side;
  AGN_ARRAY(agn_condition) conditions;
} agn_stroke;

typedef AGN_ARRAY(agn_stroke) agn_strokes;

/* The order of the least field for items `first` onward that contains the field of `order`; start from 4.
 * Returns 0, with AGN_LIMIT in the error, if it is too large. */
ulong agn_scene_field_order(const agn_scene *scene, size_t first, ulong order, agn_error *error);

/* Appends the strokes of a shape, in drawing order and in the user's coordinates. False if factoring fails.
 */
bool agn_strokes_add(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field);
void agn_stroke_to_working(agn_stroke *stroke, const agn_frame *frame, const agn_field *field);
void agn_strokes_clear(agn_strokes *strokes);

/* A positive multiple of the polynomial of a curve, or of a circle with the disc negative, under the shape's
 * transformations and ignoring clips. Returns the curve or circle itself, or NULL for other shapes. */
const agn_shape *agn_shape_polynomial(agn_poly2 *out, const agn_shape *shape, const agn_field *field);

#endif

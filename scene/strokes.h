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
  bool or_next;        /* it is enough that this one or the next holds */
  agn_factors factors; /* as in agn_stroke */
} agn_condition;

typedef enum {
  AGN_STROKE_POINT,     /* points[0] */
  AGN_STROKE_CURVE,     /* all of `factors` */
  AGN_STROKE_SEGMENT,   /* from points[0] to points[1] */
  AGN_STROKE_CONIC_ARC, /* from points[0] to points[1], where `side` is positive */
  AGN_STROKE_BEZIER,    /* `points` are the control points */
  AGN_STROKE_PARAMETRIC /* `points` are its two finite ends, or its only one twice, if it has any */
} agn_stroke_kind;

/* As in AGN_SHAPE_PARAMETRIC, before any change of coordinates; see agn_stroke_path_of. */
typedef struct {
  agn_poly2 path;
  bool is_bounded;
  agn_field_point axes[3]; /* where (0, 0), (1, 0) and (0, 1) have gone since */
} agn_parametrisation;

/* The part of a point or curve that meets all `conditions`. */
typedef struct {
  agn_stroke_kind kind;
  uint32_t item;
  bool starts_subpath;
  agn_factors factors; /* the support: irreducible over the shape's field, which the scene's may split */
  agn_factors turns;   /* lines through the points where a parametrised stroke may turn back */
  agn_field_point *points;
  int num_points;
  agn_parametrisation *parametrisation;
  bool has_cusp; /* its path halts at some parameter, real or not */
  bool retraces; /* its path covers the support more than once */
  agn_poly2 side;
  AGN_ARRAY(agn_condition) conditions;
} agn_stroke;

typedef struct {
  agn_stroke *at;
  size_t count, capacity;
  agn_run *run; /* polled in long work, or NULL */
} agn_strokes;

/* Appends the strokes of a shape, in drawing order and in the user's coordinates. The field holds the shape.
 * False if factoring fails or the run stops. */
bool agn_strokes_add(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field);
void agn_stroke_embed(agn_stroke *stroke, const agn_field *from, const agn_field *to);
void agn_stroke_to_working(agn_stroke *stroke, const agn_frame *frame, const agn_field *field);
void agn_strokes_clear(agn_strokes *strokes);

/* A positive multiple of the polynomial of a curve, or of a circle with the disc negative, under the shape's
 * transformations and ignoring clips. Returns the curve or circle itself, or NULL for other shapes. */
const agn_shape *agn_shape_polynomial(agn_poly2 *out, const agn_shape *shape, const agn_field *field);

#endif

/* The entries of the table of kinds. */
#ifndef AGN_SCENE_KINDS_OPERATIONS_H
#define AGN_SCENE_KINDS_OPERATIONS_H

#include "scene/kinds.h"

typedef const char *agn_settling(agn_shape *shape);
agn_settling agn_settle_nothing, agn_settle_curve, agn_settle_points, agn_settle_arc, agn_settle_circle,
    agn_settle_affine;

typedef bool agn_stroking(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field);
agn_stroking agn_stroke_curve, agn_stroke_point, agn_stroke_segment, agn_stroke_circle, agn_stroke_arc,
    agn_stroke_bezier, agn_stroke_parametric, agn_stroke_conic_arc, agn_stroke_path, agn_stroke_locus,
    agn_stroke_clip, agn_stroke_motion;

void agn_circle_polynomial(agn_poly2 *out, const agn_shape *circle);
/* The line from point `first` to point `second` of the shape, positive to their left. */
void agn_chord_polynomial(agn_poly2 *out, const agn_shape *shape, int first, int second);
/* The side of its chord on which a conic arc lies. */
void agn_conic_arc_side(agn_poly2 *out, const agn_shape *arc);

typedef void agn_wording(agn_text *text, const agn_shape *shape);
agn_wording agn_word_curve, agn_word_call, agn_word_conic_arc;

#endif

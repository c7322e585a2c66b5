#include "scene/kinds/operations.h"

static void own_polynomial(agn_poly2 *out, const agn_shape *shape) {
  agn_poly2_set(out, &shape->polynomial);
}

static bool always(const agn_shape *shape) {
  (void)shape;
  return true;
}

static bool never(const agn_shape *shape) {
  return !always(shape);
}

static bool is_inequality(const agn_shape *shape) {
  return shape->relation != AGN_EQUAL;
}

static bool as_first_part(const agn_shape *shape) {
  return agn_shape_is_region(shape->parts.at);
}

static bool as_all_parts(const agn_shape *shape) {
  for (size_t i = 0; i < shape->parts.count; i++)
    if (!agn_shape_is_region(shape->parts.at + i))
      return false;
  return true;
}

static const agn_kind KINDS[] = {
    [AGN_SHAPE_CURVE] = {NULL, false, agn_settle_curve, agn_stroke_curve, own_polynomial, is_inequality,
                         agn_word_curve},
    [AGN_SHAPE_POINT] = {"point", false, agn_settle_nothing, agn_stroke_point, NULL, always, agn_word_call},
    [AGN_SHAPE_SEGMENT] = {"segment", false, agn_settle_points, agn_stroke_segment, NULL, never,
                           agn_word_call},
    [AGN_SHAPE_CIRCLE] = {"circle", false, agn_settle_circle, agn_stroke_circle, agn_circle_polynomial,
                          always, agn_word_call},
    [AGN_SHAPE_ARC] = {"arc", false, agn_settle_arc, agn_stroke_arc, NULL, never, agn_word_call},
    [AGN_SHAPE_BEZIER] = {"bezier", false, agn_settle_points, agn_stroke_bezier, NULL, never, agn_word_call},
    [AGN_SHAPE_PARAMETRIC] = {"parametric", false, agn_settle_nothing, agn_stroke_parametric, NULL, never,
                              NULL},
    [AGN_SHAPE_CONIC_ARC] = {NULL, false, agn_settle_nothing, agn_stroke_conic_arc, NULL, never,
                             agn_word_conic_arc},
    [AGN_SHAPE_PATH] = {"path", false, agn_settle_nothing, agn_stroke_path, NULL, always, NULL},
    [AGN_SHAPE_UNION] = {"union", false, agn_settle_nothing, agn_stroke_path, NULL, as_all_parts, NULL},
    [AGN_SHAPE_INTERSECTION] = {"intersection", false, agn_settle_nothing, agn_stroke_path, NULL,
                                as_all_parts, NULL},
    [AGN_SHAPE_LOCUS] = {NULL, false, agn_settle_nothing, agn_stroke_locus, NULL, as_first_part, NULL},
    [AGN_SHAPE_CLIP] = {"clip", false, agn_settle_nothing, agn_stroke_clip, NULL, as_first_part, NULL},
    [AGN_SHAPE_ROTATE] = {"rotate", true, agn_settle_nothing, agn_stroke_motion, NULL, as_first_part,
                          agn_word_call},
    [AGN_SHAPE_TRANSLATE] = {"translate", true, agn_settle_nothing, agn_stroke_motion, NULL, as_first_part,
                             agn_word_call},
    [AGN_SHAPE_AFFINE] = {"transform", true, agn_settle_affine, agn_stroke_motion, NULL, as_first_part,
                          agn_word_call},
};

_Static_assert(sizeof KINDS / sizeof *KINDS == AGN_SHAPE_AFFINE + 1, "the last kind is AGN_SHAPE_AFFINE");

const agn_kind *agn_kind_of(const agn_shape *shape) {
  AGN_REQUIRE(KINDS[shape->kind].add_strokes);
  return KINDS + shape->kind;
}

const agn_shape *agn_shape_whole_curve(const agn_shape *shape) {
  while (agn_kind_of(shape)->is_motion)
    shape = shape->parts.at;
  return agn_kind_of(shape)->polynomial ? shape : NULL;
}

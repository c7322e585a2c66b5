/* Reports on one curve and on two. docs/curves.md defines the terms.
 *
 * An item must be a polynomial or a circle, perhaps rotated or translated. Repeated factors count once. */
#ifndef AGNESI_INSPECT_H
#define AGNESI_INSPECT_H

#include "exact.h"

typedef struct agn_report agn_report;

/* Flexes cost far more than the rest, so by default they are sought up to this degree of a factor. */
#define AGN_FLEX_DEGREE 8
/* The same for the invariants of docs/invariants.md, and the degree with each factor once. */
#define AGN_INVARIANT_DEGREE 24

/* Flags, to be joined with |. */
enum {
  AGN_INSPECT_EXACT = 1,
  AGN_INSPECT_EXPLAIN = 2,
  AGN_INSPECT_FLEXES = 4, /* at any degree */
  AGN_INSPECT_NO_FLEXES = 8,
  AGN_INSPECT_INVARIANTS = 16, /* at any degree */
  AGN_INSPECT_NO_INVARIANTS = 32
};

/* NULL on failure. `digits` is as in agn_vertex_decimals. */
AGN_API agn_report *agn_inspect_curve(const agn_scene *scene, size_t item, unsigned flags, unsigned digits,
                                      const agn_options *options, agn_error *error);
/* Takes any two items. Unless both are whole curves, the figures of Bezout's number are AGN_NONE. */
AGN_API agn_report *agn_inspect_pair(const agn_scene *scene, size_t first, size_t second, unsigned flags,
                                     unsigned digits, const agn_options *options, agn_error *error);
AGN_API void agn_report_free(agn_report *report);

AGN_API agn_status agn_report_write_text(const agn_report *report, agn_sink sink, agn_error *error);
AGN_API agn_status agn_report_write_json(const agn_report *report, agn_sink sink, agn_error *error);

/* The first four count features. */
typedef enum {
  AGN_REPORT_SINGULARITIES,
  AGN_REPORT_FLEXES,
  AGN_REPORT_DIRECTIONS, /* asymptotic ones, as the vectors (1, slope) and (0, 1) */
  AGN_REPORT_INTERSECTIONS,
  AGN_REPORT_DEGREE,
  AGN_REPORT_FACTORS,
  AGN_REPORT_COMPONENTS,
  AGN_REPORT_OVALS,
  AGN_REPORT_UNBOUNDED_ENDS,
  AGN_REPORT_BEZOUT, /* the sum of the next three, which count intersections with multiplicity */
  AGN_REPORT_REAL,
  AGN_REPORT_COMPLEX,
  AGN_REPORT_AT_INFINITY,          /* 0 in a projective report, whose real and complex ones include these */
  AGN_REPORT_COMPLEX_SINGULARITIES /* the singular points of the complex projective plane that are not real */
} agn_report_figure;

/* AGN_NONE if the figure belongs to the other kind of report, or was not sought. */
AGN_API size_t agn_report_count(const agn_report *report, agn_report_figure figure);
/* A curve's irreducible factor over Q, after its motions. `exponent` may be NULL. */
AGN_API const char *agn_report_factor(const agn_report *report, size_t index, size_t *exponent);
/* The geometric genus of each of that factor's components over the complex numbers. `conjugates`, unless it
 * is NULL, gets their number. Both are AGN_NONE if they were not sought. */
AGN_API size_t agn_report_genus(const agn_report *report, size_t index, size_t *conjugates);
/* Each of the following is NULL if the report has none. */
/* How a curve's ovals nest: "2 + 1<1>" is two empty ovals, and one around another. In a projective report
 * it is Viro's scheme of a smooth curve, such as "J + 1" or "0". */
AGN_API const char *agn_report_scheme(const agn_report *report);
/* Of a smooth cubic with rational coefficients, as in "-1728/5" and "y^2 = x^3 - x". */
AGN_API const char *agn_report_j(const agn_report *report);
AGN_API const char *agn_report_weierstrass(const agn_report *report);
/* The factor that a pair shares. */
AGN_API const char *agn_report_common(const agn_report *report);
AGN_API const char *agn_report_explanation(const agn_report *report);
/* As agn_map_substitution. */
AGN_API const char *agn_report_substitution(const agn_report *report);
/* The map of a curve. */
AGN_API const agn_map *agn_report_map(const agn_report *report);

/* A point or a direction. Each list is sorted by the printed x, and then y; points at infinity come last. */
typedef struct agn_feature agn_feature;

AGN_API const agn_feature *agn_report_feature(const agn_report *report, agn_report_figure list, size_t index);
AGN_API const char *agn_feature_decimal(const agn_feature *feature, agn_axis axis);
/* Only in a projective report. Its coordinates are then X and Y of (X : 1 : 0) or (1 : 0 : 0). */
AGN_API bool agn_feature_is_at_infinity(const agn_feature *feature);
/* NULL without AGN_INSPECT_EXACT. */
AGN_API const agn_exact *agn_feature_exact(const agn_feature *feature);
/* Of a singular point, an intersection or a direction; for a flex, the order of contact with its tangent.
 * AGN_NONE at a point item, and where two pieces of one curve meet end to end. */
AGN_API size_t agn_feature_multiplicity(const agn_feature *feature);
/* Such as "crunode", "flex", "cross" or "touch"; NULL for a direction. */
AGN_API const char *agn_feature_type(const agn_feature *feature);
/* Of a singular point; otherwise 0 or NULL. Only a simple singularity has a name, such as "A2" or "E6". */
AGN_API size_t agn_feature_milnor(const agn_feature *feature);
AGN_API size_t agn_feature_half_branches(const agn_feature *feature);
AGN_API const char *agn_feature_name(const agn_feature *feature);
/* Of a singular point, with the complex branches. AGN_NONE for any other, and if they were not sought. */
AGN_API size_t agn_feature_delta(const agn_feature *feature);
AGN_API size_t agn_feature_branches(const agn_feature *feature);

#endif

/* Exact numbers, points and x-monotone arcs, for writing algorithms of your own. See docs/kernel.md.
 *
 * Everything is in the user's coordinates. Objects never change, so threads may share them; a `_copy` is
 * cheap, and is freed like any other. A function that returns an array sets `*count`, and the array goes with
 * its members to the matching plural `_free`. Comparisons and signs are -1, 0 or 1. */
#ifndef AGNESI_KERNEL_H
#define AGNESI_KERNEL_H

#include "scene.h"

/* What a predicate returns if an arc is not defined where it is asked. */
enum { AGN_UNDEFINED = 2 };

typedef struct agn_polynomial agn_polynomial; /* in x and y, not zero, up to a positive factor */
typedef struct agn_number agn_number;         /* real and algebraic */
typedef struct agn_plane_point agn_plane_point;
typedef struct agn_x_arc agn_x_arc;

/* Polynomials. Both give NULL on failure. */

/* In the scene format; an equation stands for its left side minus its right. */
AGN_API agn_polynomial *agn_polynomial_new(const char *text, agn_error *error);
/* That of a curve or a circle; a clip is ignored. */
AGN_API agn_polynomial *agn_polynomial_of_item(const agn_scene *scene, size_t item, agn_error *error);
AGN_API void agn_polynomial_free(agn_polynomial *f);

/* Numbers. */

/* A constant, such as "-3/7", "1e-20" or "sqrt(2)". NULL on failure. */
AGN_API agn_number *agn_number_new(const char *text, agn_error *error);
/* The distinct real roots of a polynomial in x alone, ascending. NULL, with a count of 0, on failure. */
AGN_API agn_number **agn_polynomial_roots(const agn_polynomial *f, size_t *count, agn_error *error);
AGN_API agn_number *agn_number_copy(const agn_number *a);
AGN_API void agn_number_free(agn_number *a);
AGN_API void agn_numbers_free(agn_number **numbers, size_t count);
/* Of its minimal polynomial. */
AGN_API size_t agn_number_degree(const agn_number *a);
/* In x, with coprime integer coefficients. */
AGN_API char *agn_number_minimal_polynomial(const agn_number *a);
/* Contains it, to nearly the precision of doubles. */
AGN_API agn_range agn_number_range(const agn_number *a);
/* Within 10^-digits * max(1, its size). */
AGN_API char *agn_number_decimal(const agn_number *a, unsigned digits);
/* Up to degree 4, this takes a fixed number of operations, however close the two are. */
AGN_API int agn_number_compare(const agn_number *a, const agn_number *b);
/* The sign of f(x, y). `y` may be NULL for 0. */
AGN_API int agn_sign_at(const agn_polynomial *f, const agn_number *x, const agn_number *y);

/* Points. */

AGN_API agn_plane_point *agn_plane_point_new(const agn_number *x, const agn_number *y);
AGN_API agn_plane_point *agn_plane_point_copy(const agn_plane_point *p);
AGN_API void agn_plane_point_free(agn_plane_point *p);
AGN_API void agn_plane_points_free(agn_plane_point **points, size_t count);
AGN_API const agn_number *agn_plane_point_x(const agn_plane_point *p);
AGN_API const agn_number *agn_plane_point_y(const agn_plane_point *p);
/* As agn_sign_at, and faster for a point that was computed. */
AGN_API int agn_sign_at_point(const agn_polynomial *f, const agn_plane_point *p);
AGN_API int agn_compare_x(const agn_plane_point *p, const agn_plane_point *q);
/* By x, and then by y. The arrays below are in this order; they are NULL, with a count of 0, on failure. */
AGN_API int agn_compare_xy(const agn_plane_point *p, const agn_plane_point *q);
/* The real common zeros. A common factor is bad input. */
AGN_API agn_plane_point **agn_polynomials_solve(const agn_polynomial *f, const agn_polynomial *g,
                                                size_t *count, agn_error *error);
/* The singular points and those with a vertical tangent, of the curve without its vertical lines. */
AGN_API agn_plane_point **agn_x_critical_points(const agn_polynomial *f, size_t *count, agn_error *error);

/* Arcs. One that has an end contains it. */

typedef enum {
  AGN_ARC_GRAPH,    /* of a continuous function of x */
  AGN_ARC_VERTICAL, /* a segment, ray or line */
  AGN_ARC_POINT     /* an isolated point, which is both its ends */
} agn_x_arc_kind;

/* By agn_compare_xy; so a vertical arc starts below. */
typedef enum { AGN_ARC_START, AGN_ARC_END } agn_x_arc_side;

/* Cuts any item into arcs: at its ends, and at each abscissa where the support
 * of an arc has a critical point or an asymptote. NULL, with a count of 0, on failure. */
AGN_API agn_x_arc **agn_make_x_monotone(const agn_scene *scene, size_t item, size_t *count, agn_error *error);
AGN_API agn_x_arc *agn_x_arc_copy(const agn_x_arc *arc);
AGN_API void agn_x_arc_free(agn_x_arc *arc);
AGN_API void agn_x_arcs_free(agn_x_arc **arcs, size_t count);
AGN_API agn_x_arc_kind agn_x_arc_kind_of(const agn_x_arc *arc);
/* Rational, irreducible over Q, and zero on the arc; NULL for an isolated point. */
AGN_API const agn_polynomial *agn_x_arc_support(const agn_x_arc *arc);
/* NULL if the arc goes to infinity there. */
AGN_API const agn_plane_point *agn_x_arc_point(const agn_x_arc *arc, agn_x_arc_side side);
/* The abscissa of that end, or of its vertical asymptote; NULL if it is infinite. */
AGN_API const agn_number *agn_x_arc_x(const agn_x_arc *arc, agn_x_arc_side side);
/* 1 or -1 if the arc goes up or down to infinity at a finite abscissa, and otherwise 0. */
AGN_API int agn_x_arc_escape(const agn_x_arc *arc, agn_x_arc_side side);

/* 1 if p is above the arc, and 0 if it is on it; AGN_UNDEFINED if it is left or right of the arc. A point on
 * a vertical asymptote is below an arc that goes up along it. */
AGN_API int agn_compare_y_at_x(const agn_plane_point *p, const agn_x_arc *arc);
/* 1 if a is above b just right of p's abscissa, and 0 if they overlap there; AGN_UNDEFINED unless both go on
 * there. A vertical arc that goes up from p is above any other. */
AGN_API int agn_compare_y_to_right(const agn_x_arc *a, const agn_x_arc *b, const agn_plane_point *p);
/* The same to the left, where a vertical arc that goes down from p is below any other. */
AGN_API int agn_compare_y_to_left(const agn_x_arc *a, const agn_x_arc *b, const agn_plane_point *p);

typedef enum { AGN_MEET_NOWHERE, AGN_MEET_AT_POINT, AGN_MEET_ALONG_ARC } agn_meeting_kind;

/* What the arcs have in common after p by agn_compare_xy, or anywhere if p is NULL: the first point, or their
 * overlap, which starts at p if it passes through it. That goes to the caller, and the other becomes NULL. */
AGN_API agn_meeting_kind agn_nearest_intersection_to_right(const agn_x_arc *a, const agn_x_arc *b,
                                                           const agn_plane_point *p, agn_plane_point **point,
                                                           agn_x_arc **overlap);
/* The parts before and after p, for the caller. Bad input, and both NULL, unless p is on the arc and no end.
 */
AGN_API agn_status agn_x_arc_split(const agn_x_arc *arc, const agn_plane_point *p, agn_x_arc **before,
                                   agn_x_arc **after, agn_error *error);

#endif

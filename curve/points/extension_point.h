/* A point (a, b) with b in Q(a), and exact arithmetic there. Polynomials are over Q, and y-regular. */
#ifndef AGN_CURVE_POINTS_EXTENSION_POINT_H
#define AGN_CURVE_POINTS_EXTENSION_POINT_H

#include "number/poly/poly2.h"
#include "number/roots/real.h"

#include <flint/fmpq_poly.h>

typedef struct {
  agn_real *x;         /* borrowed */
  fmpq_poly_t minimal; /* of a */
  fmpq_poly_t y;       /* b, as a polynomial in a */
} agn_extension_point;

/* The common root of f and g over x, a root of their resultant. Returns the degree of the fibres' gcd; or 0,
 * leaving b unknown, if they share several roots. Clear the point either way. */
slong agn_extension_point_init(agn_extension_point *p, agn_real *x, const agn_poly2 *f, const agn_poly2 *g);
/* For a rational x. */
void agn_extension_point_init_rational(agn_extension_point *p, agn_real *x, const fmpq_t y);
void agn_extension_point_clear(agn_extension_point *p);
/* Any partial derivative of f at the point, as a polynomial in a. */
void agn_extension_point_partial(fmpq_poly_t out, const agn_extension_point *p, const agn_poly2 *f, int dx,
                                 int dy);
int agn_extension_point_sign(const agn_extension_point *p, const agn_poly2 *f, int dx, int dy);
/* The sign of any polynomial in a. */
int agn_extension_point_sign_of(const agn_extension_point *p, const fmpq_poly_t value);
/* How many roots of f(a, y) lie above b, with multiplicity. All its roots must be real. */
int agn_extension_point_roots_above(const agn_extension_point *p, const agn_poly2 *f);

#endif

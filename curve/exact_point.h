/* A point (a, b) with b in Q(a), and exact arithmetic there. Polynomials are over Q, and y-regular. */
#ifndef AGN_CURVE_EXACT_POINT_H
#define AGN_CURVE_EXACT_POINT_H

#include "number/poly/poly2.h"
#include "number/roots/real.h"

#include <flint/fmpq_poly.h>

typedef struct {
  agn_real *x;         /* borrowed */
  fmpq_poly_t minimal; /* of a */
  fmpq_poly_t y;       /* b, as a polynomial in a */
} agn_exact_point;

/* The common root of f and g over x, a root of their resultant. Returns the degree of the fibres' gcd; or 0,
 * leaving b unknown, if they share several roots. Clear the point either way. */
slong agn_exact_point_init(agn_exact_point *p, agn_real *x, const agn_poly2 *f, const agn_poly2 *g);
void agn_exact_point_clear(agn_exact_point *p);
/* Any partial derivative of f at the point, as a polynomial in a. */
void agn_exact_point_partial(fmpq_poly_t out, const agn_exact_point *p, const agn_poly2 *f, int dx, int dy);
int agn_exact_point_sign(const agn_exact_point *p, const agn_poly2 *f, int dx, int dy);
/* The sign of any polynomial in a. */
int agn_exact_point_sign_of(const agn_exact_point *p, const fmpq_poly_t value);
/* How many roots of f(a, y) lie above b, with multiplicity. All its roots must be real. */
int agn_exact_point_roots_above(const agn_exact_point *p, const agn_poly2 *f);

#endif

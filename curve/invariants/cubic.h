/* The Weierstrass form and the j-invariant of a plane cubic. */
#ifndef AGN_CURVE_INVARIANTS_CUBIC_H
#define AGN_CURVE_INVARIANTS_CUBIC_H

#include "number/poly/poly2.h"

/* y^2 = x^3 + a x + b is the cubic's Jacobian. A real projective transformation takes the cubic to it, and a
 * rational one does if the cubic has a rational flex. False unless f is a smooth cubic with integer
 * coefficients.
 */
bool agn_cubic_weierstrass(fmpz_t a, fmpz_t b, fmpq_t j, const agn_poly2 *f, const agn_field *field);

#endif

/* Curves modulo a prime, and their singular points over its algebraic closure. */
#ifndef AGN_CURVE_INVARIANTS_GERM_H
#define AGN_CURVE_INVARIANTS_GERM_H

#include "base/arithmetic.h"

#include <flint/nmod_poly.h>

/* Of total degree `degree`, which y reaches. row[j] is the coefficient of y^j. */
typedef struct {
  nmod_poly_struct *row;
  slong degree;
} agn_reduced_curve;

/* Milnor's number is 2 delta - branches + 1. All zero off the curve. */
typedef struct {
  slong multiplicity, delta, branches;
} agn_germ;

/* The first curve is square-free, and the others divide it. `abscissa` is an irreducible factor of its
 * discriminant, with this exponent. Over a root of it lies a point with f_y = 0: gives each curve's germ
 * there. False if there are several such points. The prime exceeds the degree. */
bool agn_germs_over(agn_germ *out, const agn_reduced_curve *curves, size_t count, const nmod_poly_t abscissa,
                    slong exponent);

#endif

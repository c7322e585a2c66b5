/* Eliminating either variable from polynomials in any position. */
#ifndef AGN_NUMBER_ROOTS_ELIMINANT_H
#define AGN_NUMBER_ROOTS_ELIMINANT_H

#include "agnesi/exact.h"
#include "number/poly/poly2.h"

/* A nonzero integer polynomial that vanishes at this coordinate of every common zero of the coprime f and g.
 */
void agn_eliminant(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g, agn_axis axis,
                   const agn_field *field);

#endif

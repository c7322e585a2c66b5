/* A curve after an affine change of coordinates with rational entries. */
#ifndef AGN_NUMBER_POLY_SUBSTITUTE_H
#define AGN_NUMBER_POLY_SUBSTITUTE_H

#include "number/poly/poly2.h"

/* A positive multiple of f(u[0] x + u[1] y + u[2], v[0] x + v[1] y + v[2]). `out` may be f. */
void agn_poly2_substitute(agn_poly2 *out, const agn_poly2 *f, const fmpq u[3], const fmpq v[3],
                          const agn_field *field);

#endif

/* The s-t method of Berberich, Caroli and Wolpert: real roots over Q(sqrt c) from integer polynomials' alone.
 * docs/rotations.md gives the reasoning. */
#ifndef AGN_NUMBER_ROOTS_S_T_H
#define AGN_NUMBER_ROOTS_S_T_H

#include "number/roots/real.h"

/* As agn_real_roots, for any degree and any multiplicities, over a field of degree 2. */
bool agn_s_t_roots(agn_roots *out, const fmpz_poly_t p, const agn_field *field, agn_run *run);

#endif

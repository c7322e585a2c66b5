/* Real root isolation for integer polynomials by Descartes' rule of signs and bisection. */
#ifndef AGN_NUMBER_ROOTS_USPENSKY_H
#define AGN_NUMBER_ROOTS_USPENSKY_H

#include "number/roots/real.h"

/* Appends the real roots of a square-free integer polynomial, in no order and with multiplicity 1, as numbers
 * over `field`. False if the run, which may be NULL, stopped first. */
bool agn_uspensky(agn_roots *out, const fmpz_poly_t p, const agn_field *field, agn_run *run);

#endif

/* Integer polynomials at Arb's balls, which is several times as fast as at MPFI's intervals. */
#ifndef AGN_NUMBER_POLY_BALLS_H
#define AGN_NUMBER_POLY_BALLS_H

#include "base/calcium.h"

/* `out` is not x. */
void agn_poly_at_ball(arb_t out, const fmpz_poly_t p, const arb_t x, slong precision);
/* Rounded outward. */
void agn_interval_set_arfs(mpfi_t out, const arf_t lo, const arf_t hi);
/* agn_poly_enclose over Q. False if x is so wide that a ball would lose much. */
bool agn_poly_enclose_by_ball(mpfi_t out, const fmpz_poly_t p, const mpfi_t x);

#endif

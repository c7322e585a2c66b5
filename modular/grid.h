/* Points at which polynomials modulo a prime are quickly evaluated and interpolated: a few circles, each a
 * multiple of the same roots of unity. The multiples differ from prime to prime, so that no root of a given
 * polynomial is always among the points. */
#ifndef AGN_MODULAR_GRID_H
#define AGN_MODULAR_GRID_H

#include "modular/montgomery.h"

typedef struct {
  nmod_t mod;
  ring r;
  slong size, circles; /* points on each, and how many there are */
  /* All in Montgomery's form: */
  ulong *turns; /* the roots of unity, in order */
  ulong *radii, *inverse_radii;
  ulong *basis; /* coefficient q of Lagrange's polynomial in x^size for circle c is at q * circles + c */
} agn_grid;

/* At least `length` points, for a prime from agn_elimination_prime. False if two circles happen to coincide;
 * clear it either way. */
bool agn_grid_init(agn_grid *grid, slong length, nmod_t mod);
void agn_grid_clear(agn_grid *grid);
/* `scale` times the values on one circle of `count` polynomials, each of `width` coefficients. */
void agn_grid_evaluate(ulong *out, const agn_grid *grid, slong circle, const ulong *polynomials, slong count,
                       slong width, ulong scale);
/* The first `length` coefficients, from the values on all circles, which it spoils. */
void agn_grid_interpolate(ulong *out, slong length, const agn_grid *grid, ulong *values);

#endif

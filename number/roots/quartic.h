/* Roots of degree up to 4 over Q as in section 5.1 of Emiris, Kakargias, Pion, Teillaud and Tsigaridas,
 * "Towards an open curved kernel": closed formulas isolate them, and one Sturm sequence compares them.
 * Nothing is bisected, so the cost does not depend on how close two numbers are. */
#ifndef AGN_NUMBER_ROOTS_QUARTIC_H
#define AGN_NUMBER_ROOTS_QUARTIC_H

#include "number/roots/real.h"

/* Fills the empty `out` with the real roots of a nonzero p, ascending. Neighbours' intervals may overlap. */
void agn_quartic_roots(agn_roots *out, const fmpz_poly_t p);
/* As agn_real_compare, for such roots. It narrows neither. */
int agn_quartic_compare(const agn_real *a, const agn_real *b);

#endif

/* The analysis of one cubic by Eigenwillig, Kettner, Schömer and Wolpert (SCG 2004, section 6), whose numbers
 * the lemmas keep, and what it shares with that of a pair. Everything is over Q. */
#ifndef AGN_CURVE_PAPER_H
#define AGN_CURVE_PAPER_H

#include "curve/curve.h"

/* Follows the number of a theorem in an explanation. */
#define AGN_CITED " of Eigenwillig et al."

/* An agn_curve_method for square-free curves up to degree 3. */
bool agn_curve_paper(agn_curve *curve, agn_run *run);

/* Appends the real roots of res(f, g) to the empty `out`. False if the resultant is zero. */
bool agn_resultant_roots(agn_roots *out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field);
/* Moves a < x and b > x inward until they enclose none of the roots but x. True if x is among them. */
bool agn_exclude_roots(fmpq_t a, fmpq_t b, agn_real *x, agn_roots *roots);

#endif

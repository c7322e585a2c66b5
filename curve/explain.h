/* Telling an analysis's reasoning. Each function does nothing unless the run has an explanation. */
#ifndef AGN_CURVE_EXPLAIN_H
#define AGN_CURVE_EXPLAIN_H

#include "curve/curve.h"

__attribute__((format(printf, 2, 3))) void agn_explain(agn_run *run, const char *format, ...);
void agn_explain_fmpq(agn_run *run, const fmpq_t value);
/* A line "NAME = f", which gives only the size of a long polynomial. */
void agn_explain_curve(agn_run *run, const char *name, const agn_poly2 *f, const agn_field *field);
/* Starts the paragraph on one abscissa. */
void agn_explain_abscissa(agn_run *run, const agn_real *x, const agn_field *field);
/* The resultant of two coprime curves, its factors by multiplicity, and its isolated real roots.
 */
void agn_explain_resultant(agn_run *run, const char *name, const agn_poly2 *f, const agn_poly2 *g,
                           const agn_field *field);
/* What the general method found on an analysed curve. */
void agn_explain_lifting(agn_run *run, const agn_curve *curve);
/* Starts a finished explanation with the paper that it cites, and the terms and symbols that it uses. */
void agn_explain_terms(agn_run *run, const agn_field *field);

#endif

/* Eliminating y. Neither polynomial is zero, and at least one has y in it. */
#ifndef AGN_NUMBER_ELIMINATION_RESULTANT_H
#define AGN_NUMBER_ELIMINATION_RESULTANT_H

#include "base/run/run.h"
#include "number/poly/poly2.h"
#include "number/roots/real.h"

/* The resultant, up to a nonzero constant. False if the run, which may be NULL, stopped first. */
bool agn_resultant(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field,
                   agn_run *run);

/* The principal subresultant coefficients 0 to count - 1, each up to its sign; the first is the resultant.
 * `count` is at most the smaller degree in y, and `out` holds that many initialised polynomials. */
bool agn_principal_subresultants(fmpz_poly_struct *out, slong count, const agn_poly2 *f, const agn_poly2 *g,
                                 const agn_field *field, agn_run *run);

/* The root of the resultant in `x`, which holds exactly one; for the caller to free. */
agn_real *agn_resultant_root(const agn_poly2 *f, const agn_poly2 *g, agn_range x, const agn_field *field);

#endif

/* The abscissae over which two curves meet, in the plane or at its top and bottom. */
#ifndef AGN_NUMBER_PROJECTION_H
#define AGN_NUMBER_PROJECTION_H

#include "number/elimination/resultant.h"
#include "number/poly/rows.h"

/* Fills the empty `out` with square-free, pairwise coprime factors of the resultant of the coprime f and g,
 * by falling multiplicity; several may have the same. Symmetries of the pair make it cheaper than the
 * resultant itself. False if the run, which may be NULL, stopped first. */
bool agn_resultant_factors(fmpz_poly_factor_t out, const agn_poly2 *f, const agn_poly2 *g,
                           const agn_field *field, agn_run *run);
/* Their product, each taken once. */
bool agn_squarefree_resultant(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field,
                              agn_run *run);
/* Fills the empty `out` with the real roots of that resultant, as agn_real_roots does. */
bool agn_real_roots_of_resultant(agn_roots *out, const agn_poly2 *f, const agn_poly2 *g,
                                 const agn_field *field, agn_run *run);

#endif

/* The abscissae over which two curves meet, in the plane or at its top and bottom. */
#ifndef AGN_NUMBER_PROJECTION_H
#define AGN_NUMBER_PROJECTION_H

#include "number/poly/resultant.h"

/* Fills the empty `out` with square-free, pairwise coprime factors of the resultant of the coprime f and g,
 * by falling multiplicity. Symmetries of the pair make it cheaper than the resultant itself. False if the
 * run, which may be NULL, stopped first. */
bool agn_resultant_factors(fmpz_poly_factor_t out, const agn_poly2 *f, const agn_poly2 *g,
                           const agn_field *field, agn_run *run);
/* Fills the empty `out` with the real roots of that resultant, as agn_real_roots does. */
bool agn_real_roots_of_resultant(agn_roots *out, const agn_poly2 *f, const agn_poly2 *g,
                                 const agn_field *field, agn_run *run);

/* Some rows of a polynomial: low, low + stride, ..., high. */
typedef struct {
  slong low, high, stride;
} agn_rows;

/* The gcd of `stride` and the distances between the nonzero rows from low to high. */
slong agn_poly2_row_stride(const agn_poly2 *f, slong low, slong high, slong stride);
/* Those rows as rows 0, 1, 2, ... of `out`, which is not f. */
void agn_poly2_take_rows(agn_poly2 *out, const agn_poly2 *f, agn_rows rows);
/* Whether f is a polynomial in a x + b y, for elements a and b that are not both zero. */
bool agn_poly2_is_in_form(const agn_poly2 *f, const fmpz_poly_t a, const fmpz_poly_t b,
                          const agn_field *field);

#endif

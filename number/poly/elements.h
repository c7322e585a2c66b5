/* Polynomials in x and y up to a factor in the field, and as FLINT's polynomials with t for a variable. */
#ifndef AGN_NUMBER_POLY_ELEMENTS_H
#define AGN_NUMBER_POLY_ELEMENTS_H

#include "number/poly/poly2.h"

#include <flint/fmpz_mpoly.h>

/* `element` may be any polynomial in x. */
void agn_poly2_scale(agn_poly2 *f, const fmpz_poly_t element, const agn_field *field);
/* The sign of the last coefficient of the last row; 0 for zero. */
int agn_poly2_leading_sign(const agn_poly2 *f, const agn_field *field);
/* The positive multiple of a nonzero f that leads with an integer and has no content. It is unique. */
void agn_poly2_lead_with_integer(agn_poly2 *f, const agn_field *field);
/* Makes f rational, if a positive multiple of it is. Returns whether it is. */
bool agn_poly2_make_rational(agn_poly2 *f, const agn_field *field);
/* The converse of agn_poly2_from_rational. */
void agn_poly2_to_rational(agn_poly2 *out, const agn_poly2 *f, const agn_field *field);

/* The product of the conjugates of f over a proper field, as a polynomial over Q. */
void agn_poly2_norm(agn_poly2 *out, const agn_poly2 *f, const agn_field *field);

/* The variables of a ring that stand for x, y and t. */
typedef struct {
  slong x, y, t;
} agn_variables;

void agn_poly2_lift(fmpz_mpoly_t out, const agn_poly2 *f, agn_variables variables, const agn_field *field,
                    const fmpz_mpoly_ctx_t ring);
/* p has no other variables. Any power of t is reduced. */
void agn_poly2_lower(agn_poly2 *out, const fmpz_mpoly_t p, agn_variables variables, const agn_field *field,
                     const fmpz_mpoly_ctx_t ring);

#endif

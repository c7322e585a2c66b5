/* Polynomials as text that the scene format reads back. Over a proper field, its generator is t. */
#ifndef AGN_NUMBER_POLY_POLY_TEXT_H
#define AGN_NUMBER_POLY_POLY_TEXT_H

#include "base/arithmetic.h"
#include "number/poly/poly2.h"

void agn_text_poly(agn_text *text, const fmpz_poly_t p, char variable, const agn_field *field);
/* By falling total degree. */
void agn_text_poly2(agn_text *text, const agn_poly2 *f, const agn_field *field);
/* f or -f, whichever starts without a sign. */
void agn_text_curve(agn_text *text, const agn_poly2 *f, const agn_field *field);

#endif

/* Polynomials in one variable over a field's ring Z[t].
 *
 * Each is an fmpz_poly that holds the coefficient of x^i t^k at i * field->degree + k. So over Q it is the
 * plain fmpz_poly, an element is a constant polynomial, and FLINT's sums, integer multiples, contents and
 * equality apply as they are. Outputs may alias inputs. */
#ifndef AGN_NUMBER_POLY_POLY_H
#define AGN_NUMBER_POLY_POLY_H

#include "number/field/field.h"

#include <flint/fmpz_poly_factor.h>

/* -1 for zero. */
static inline slong agn_poly_degree(const fmpz_poly_t p, const agn_field *field) {
  return p->length ? (p->length - 1) / field->degree : -1;
}

void agn_poly_coefficient(fmpz_poly_t element, const fmpz_poly_t p, slong i, const agn_field *field);
void agn_poly_enclose_coefficient(mpfi_t out, const fmpz_poly_t p, slong i, const agn_field *field);
/* True if every coefficient is an integer. */
bool agn_poly_is_rational(const fmpz_poly_t p, const agn_field *field);
/* Between an integer polynomial and the same polynomial over the field. */
void agn_poly_from_rational(fmpz_poly_t out, const fmpz_poly_t p, const agn_field *field);
void agn_poly_to_rational(fmpz_poly_t out, const fmpz_poly_t p, const agn_field *field);

/* From coefficients of `spacing` integers each, no fewer than the field's degree. Spoils p. */
void agn_poly_reduce(fmpz_poly_t out, fmpz_poly_t p, slong spacing, const agn_field *field);
void agn_poly_mul(fmpz_poly_t out, const fmpz_poly_t a, const fmpz_poly_t b, const agn_field *field);
void agn_poly_derivative(fmpz_poly_t out, const fmpz_poly_t p, const agn_field *field);
/* Divides by the positive gcd of the integers in p. */
void agn_poly_remove_content(fmpz_poly_t p);
/* A nonzero element times a equals quotient * b + remainder. b is not zero. */
void agn_poly_pseudo_divide(fmpz_poly_t quotient, fmpz_poly_t remainder, const fmpz_poly_t a,
                            const fmpz_poly_t b, const agn_field *field);
/* The element denominator^degree * p(numerator / denominator), for an element `numerator` and a `degree` no
 * less than p's. */
void agn_poly_evaluate(fmpz_poly_t out, const fmpz_poly_t p, const fmpz_poly_t numerator,
                       const fmpz_t denominator, slong degree, const agn_field *field);
/* Encloses p over x, at the precision of `out`, which is not x. */
void agn_poly_enclose(mpfi_t out, const fmpz_poly_t p, const mpfi_t x, const agn_field *field);
int agn_poly_sign_at(const fmpz_poly_t p, const fmpq_t x, const agn_field *field);

/* Up to a constant factor; over a proper field, a gcd of positive degree leads with an integer. */
void agn_poly_gcd(fmpz_poly_t out, const fmpz_poly_t a, const fmpz_poly_t b, const agn_field *field);
/* Up to a constant factor. b divides a. */
void agn_poly_divide(fmpz_poly_t out, const fmpz_poly_t a, const fmpz_poly_t b, const agn_field *field);
/* The factors of a nonzero p by falling multiplicity, up to constants. `factors` is initialised and empty. */
void agn_poly_factor_by_multiplicity(fmpz_poly_factor_t factors, const fmpz_poly_t p, const agn_field *field);
void agn_poly_squarefree_part(fmpz_poly_t out, const fmpz_poly_t p, const agn_field *field);

#endif

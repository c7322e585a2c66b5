/* Points with coordinates in a field, for poly2.h. */
#include "number/bounded/interval.h"
#include "number/poly/poly2.h"

void agn_field_point_init(agn_field_point *point) {
  fmpz_poly_init(point->x);
  fmpz_poly_init(point->y);
  fmpz_init_set_ui(point->denominator, 1);
}

void agn_field_point_clear(agn_field_point *point) {
  fmpz_poly_clear(point->x);
  fmpz_poly_clear(point->y);
  fmpz_clear(point->denominator);
}

void agn_field_point_set(agn_field_point *out, const agn_field_point *point) {
  fmpz_poly_set(out->x, point->x);
  fmpz_poly_set(out->y, point->y);
  fmpz_set(out->denominator, point->denominator);
}

void agn_field_point_normalise(agn_field_point *point) {
  fmpz_t content;
  fmpz_init_set(content, point->denominator);
  for (slong k = 0; k < point->x->length; k++)
    fmpz_gcd(content, content, point->x->coeffs + k);
  for (slong k = 0; k < point->y->length; k++)
    fmpz_gcd(content, content, point->y->coeffs + k);
  if (fmpz_sgn(point->denominator) < 0)
    fmpz_neg(content, content);
  fmpz_poly_scalar_divexact_fmpz(point->x, point->x, content);
  fmpz_poly_scalar_divexact_fmpz(point->y, point->y, content);
  fmpz_divexact(point->denominator, point->denominator, content);
  fmpz_clear(content);
}

void agn_field_point_set_fmpq(agn_field_point *out, const fmpq_t x, const fmpq_t y) {
  fmpz_poly_set_fmpz(out->x, fmpq_numref(x));
  fmpz_poly_scalar_mul_fmpz(out->x, out->x, fmpq_denref(y));
  fmpz_poly_set_fmpz(out->y, fmpq_numref(y));
  fmpz_poly_scalar_mul_fmpz(out->y, out->y, fmpq_denref(x));
  fmpz_mul(out->denominator, fmpq_denref(x), fmpq_denref(y));
  agn_field_point_normalise(out);
}

static void enclose_quotient(mpfi_t out, const fmpz_poly_t numerator, const fmpz_t denominator,
                             const agn_field *field) {
  mpfi_t divisor;
  mpfi_init2(divisor, mpfi_get_prec(out));
  agn_interval_set_fmpz(divisor, denominator);
  agn_field_enclose(out, numerator->coeffs, numerator->length, field);
  mpfi_div(out, out, divisor);
  mpfi_clear(divisor);
}

void agn_field_point_enclose(mpfi_t x, mpfi_t y, const agn_field_point *point, const agn_field *field) {
  enclose_quotient(x, point->x, point->denominator, field);
  enclose_quotient(y, point->y, point->denominator, field);
}

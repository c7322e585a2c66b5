/* The field of a scene's coefficients: Q, or Q(t) with t = 2 cos(2 pi / order).
 *
 * t is an algebraic integer, so denominators are cleared and all arithmetic stays in Z[t]. An element is an
 * fmpz_poly in t of length at most `degree`. */
#ifndef AGN_NUMBER_FIELD_FIELD_H
#define AGN_NUMBER_FIELD_FIELD_H

#include "agnesi/core.h"
#include "base/arithmetic.h"

enum { AGN_MAX_FIELD_DEGREE = 512 };

typedef struct {
  slong degree;
  ulong order;               /* a multiple of 4 */
  fmpz_poly_t minimal;       /* of t; unset over Q */
  slong reduction_bits;      /* bounds the coefficients of every 2 cos(2 pi k / order) */
  fmpz_poly_struct *cosines; /* those, up to a quarter turn */
  mpfi_ptr powers;           /* of t, at a fixed precision */
  bool modular_filter;
  agn_isolator isolator;
} agn_field;

extern const agn_field agn_rationals;

/* The least order whose field holds the cosine and sine of this angle and of those that `order` held; start
 * from 4. Returns 0 if the degree would pass AGN_MAX_FIELD_DEGREE. */
ulong agn_field_order_with(ulong order, const fmpq_t degrees);
void agn_field_init(agn_field *field, ulong order);
void agn_field_clear(agn_field *field);
/* Twice the cosine and twice the sine of an angle that the field's order admits. */
void agn_field_turn(fmpz_poly_t cosine, fmpz_poly_t sine, const fmpq_t degrees, const agn_field *field);
/* Encloses the element with these `length` coefficients, to about the relative precision of `out`. */
void agn_field_enclose(mpfi_t out, const fmpz *element, slong length, const agn_field *field);
int agn_field_sign(const fmpz *element, slong length, const agn_field *field);

#endif

/* The fields of rational angles: Q(t) with t = 2 cos(2 pi / order). */
#ifndef AGN_NUMBER_FIELD_TURN_H
#define AGN_NUMBER_FIELD_TURN_H

#include "number/field/field.h"

/* The least order whose field holds the cosine and sine of this angle and of those that `order` held; start
 * from 4, whose field is Q. Returns 0 if the degree would pass AGN_MAX_TURN_DEGREE. */
ulong agn_field_order_with(ulong order, const fmpq_t degrees);
/* For the caller to release; NULL if the degree would pass AGN_MAX_TURN_DEGREE. */
const agn_field *agn_field_of_order(ulong order);
/* 2 cos(2 pi k / order), in the field that agn_field_of_order gave. */
void agn_field_cosine(fmpz_poly_t out, ulong k, ulong order, const agn_field *field);
/* Whether the field was joined from one whose order is a multiple of this. */
bool agn_field_holds_order(const agn_field *field, ulong order);
/* The cosine and sine of an angle whose order the field holds, over a positive denominator. */
void agn_field_rotation(fmpz_poly_t cosine, fmpz_poly_t sine, fmpz_t denominator, const fmpq_t degrees,
                        const agn_field *field);

#endif

/* The field of a scene's coefficients: Q, or Q(t) for a real algebraic integer t.
 *
 * Denominators are cleared, so that all arithmetic stays in Z[t]. An element is an fmpz_poly in t of length
 * at most `degree`. Fields come from constant.h, turn.h and join.h. They are immutable and count their
 * owners; a copy by assignment, made to change the two options, stands for the original. */
#ifndef AGN_NUMBER_FIELD_H
#define AGN_NUMBER_FIELD_H

#include "agnesi/core.h"
#include "modular/prime.h"

/* The second holds for the cosines of one angle and its multiples. */
enum { AGN_MAX_FIELD_DEGREE = 100, AGN_MAX_TURN_DEGREE = 512 };

typedef struct {
  slong degree;
  fmpz_poly_t minimal; /* of t; unset over Q, as is all down to `source` */
  ulong order;         /* if t = 2 cos(2 pi / order), and else 0 */
  /* With t^k weighing 2^(k weight_bits), no integer of a sum of products passes the sum of the products of
   * the weights, times 2^reduction_bits. */
  slong weight_bits, reduction_bits;
  agn_prime residue; /* a large prime with one embedding */
  struct agn_field_source *source;
  bool modular_filter;
  agn_isolator isolator;
} agn_field;

extern const agn_field agn_rationals;

/* Returns the original, with one more owner. Both take NULL and Q, and then do nothing. */
const agn_field *agn_field_retain(const agn_field *field);
void agn_field_release(const agn_field *field);
/* Whether t is the same number in both. */
bool agn_field_equal(const agn_field *a, const agn_field *b);
/* Whether t is the positive square root of an integer. */
bool agn_field_is_square_root(const agn_field *field);

/* Encloses the element with these `length` coefficients, to about the relative precision of `out`. */
void agn_field_enclose(mpfi_t out, const fmpz *element, slong length, const agn_field *field);
int agn_field_sign(const fmpz *element, slong length, const agn_field *field);
/* 1 / element = inverse / denominator, with a positive denominator. The element is not zero. */
void agn_field_invert(fmpz_poly_t inverse, fmpz_t denominator, const fmpz_poly_t element,
                      const agn_field *field);

#endif

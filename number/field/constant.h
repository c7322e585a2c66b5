/* Real algebraic numbers as elements of their own fields, and as text. */
#ifndef AGN_NUMBER_FIELD_CONSTANT_H
#define AGN_NUMBER_FIELD_CONSTANT_H

#include "base/io/text.h"
#include "number/roots/real.h"

/* element / denominator. It may be moved by assignment. */
typedef struct {
  const agn_field *field; /* owned */
  fmpz_poly_t element;
  fmpz_t denominator; /* positive */
} agn_constant;

/* Zero. */
void agn_constant_init(agn_constant *c);
void agn_constant_clear(agn_constant *c);
/* The number, in the field that it generates. False if its degree passes AGN_MAX_FIELD_DEGREE. */
bool agn_constant_set_real(agn_constant *out, agn_real *a, const agn_field *field);

/* The generator t of a proper field, as the scene format reads it. */
void agn_text_generator(agn_text *text, const agn_field *field);

#endif

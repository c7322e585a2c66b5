/* What a field is made from. Only the files of this folder include this. */
#ifndef AGN_NUMBER_FIELD_SOURCE_H
#define AGN_NUMBER_FIELD_SOURCE_H

#include "base/calcium.h"
#include "base/memory.h"
#include "number/field/field.h"

#include <stdatomic.h>

/* The field of one constant, inside a field that was joined from several. */
typedef struct {
  const agn_field *field; /* owned, unless it is the field that lists it */
  fmpq_poly_t image;      /* of its generator */
  slong weight;           /* t is the sum of the generators times these */
} agn_subfield;

enum { AGN_PRECISION_LEVELS = 32 };

typedef struct agn_field_source {
  agn_field field;
  atomic_size_t owners;
  qqbar_t generator;
  AGN_ARRAY(agn_subfield) subfields;
  fmpz_poly_struct *cosines; /* in the field of an angle: 2 cos(2 pi k / order) */
  size_t num_cosines;
  _Atomic(mpfi_ptr) powers[AGN_PRECISION_LEVELS]; /* of t, at doubling precisions; each is made when needed */
} agn_field_source;

/* The field of a real, irrational algebraic integer, with one owner and as yet no subfield. */
agn_field_source *agn_field_source_new(const qqbar_t generator, ulong order);
/* The same, listing itself. */
agn_field_source *agn_field_source_of_constant(const qqbar_t generator, ulong order);

#endif

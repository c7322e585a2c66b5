/* The least field that holds two others, and the way into it. */
#ifndef AGN_NUMBER_FIELD_JOIN_H
#define AGN_NUMBER_FIELD_JOIN_H

#include "number/poly/poly2.h"

/* Finding a common generator costs a factorisation of this degree at most. */
enum { AGN_MAX_JOIN_DEGREE = 512 };

/* It holds all that either holds. For the caller to release; NULL if it passes a limit. */
const agn_field *agn_field_join(const agn_field *a, const agn_field *b);
/* Whether `field` is known to hold `part`: it is so if it was joined from it. */
bool agn_field_holds(const agn_field *field, const agn_field *part);

typedef struct {
  const agn_field *from, *to;
  fmpz_poly_struct *powers; /* of the old generator, times the denominator; NULL if t stays or is unused */
  fmpz_t denominator;
} agn_embedding;

/* `to` holds `from`, and both outlive the embedding. */
void agn_embedding_init(agn_embedding *embedding, const agn_field *from, const agn_field *to);
void agn_embedding_clear(agn_embedding *embedding);
/* The image of an element or of a polynomial, times the embedding's denominator. `out` may be `p`. */
void agn_embed_poly(fmpz_poly_t out, const fmpz_poly_t p, const agn_embedding *embedding);
void agn_embed_poly2(agn_poly2 *out, const agn_poly2 *f, const agn_embedding *embedding);
void agn_embed_point(agn_field_point *point, const agn_embedding *embedding);

#endif

/* The values of expressions. Arithmetic on them checks the limits before it starts. */
#ifndef AGN_SCENE_READ_TEXT_TERMS_H
#define AGN_SCENE_READ_TEXT_TERMS_H

#include "scene/read/reader.h"

/* coefficient * x^i * y^j * factor. Monomials, which most input consists of, allocate nothing.
 * A term may be moved by assignment. */
typedef struct {
  fmpq coefficient;
  slong i, j;
  agn_poly2 factor; /* has at least two monomials, or is empty and stands for 1 */
} agn_term;

typedef AGN_ARRAY(agn_term) agn_terms;

static inline agn_term agn_term_integer(slong value) {
  return (agn_term){.coefficient = {value, 1}};
}

static inline bool agn_term_is_constant(const agn_term *term) {
  return !term->i && !term->j && !term->factor.rows;
}

/* Leaves 0. */
void agn_term_clear(agn_term *term);
void agn_term_copy(agn_term *out, const agn_term *term);
/* These leave `term` valid on failure; `at` is the place to blame. */
bool agn_term_multiply(agn_reader *reader, const char *at, agn_term *term, const agn_term *other);
bool agn_term_divide(agn_reader *reader, const char *at, agn_term *term, const agn_term *divisor);
bool agn_term_raise(agn_reader *reader, const char *at, agn_term *term, const agn_term *exponent);

/* Replaces the terms from `first` on, of which there is at least one, by one: their sum. */
bool agn_terms_add_up(agn_reader *reader, const char *at, agn_terms *terms, size_t first);
void agn_terms_truncate(agn_terms *terms, size_t count);

/* Makes the curve of a positive multiple of the term, which it clears. The zero polynomial is refused. */
bool agn_term_to_curve(agn_reader *reader, const char *at, agn_term *term, agn_shape *curve);

#endif

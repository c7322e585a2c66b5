/* The values of expressions. Arithmetic on them checks the limits before it starts. A function that fails
 * leaves its terms valid; `at` is the place to blame. */
#ifndef AGN_SCENE_READ_VALUES_TERMS_H
#define AGN_SCENE_READ_VALUES_TERMS_H

#include "scene/read/reader.h"

/* coefficient * x^i * y^j * factor, or else coefficient * node. Monomials, which most input consists of,
 * allocate nothing. A term may be moved by assignment. */
typedef struct {
  fmpq coefficient;
  slong i, j;
  agn_poly2 factor;       /* is irrational or has at least two monomials, or is empty and stands for 1 */
  const agn_field *field; /* of an irrational factor, lent by the reader; else NULL */
  struct agn_node *node;  /* of a value that is no polynomial; see values.h */
  bool is_form;           /* it was written with z, which counts as 1 */
  int weight;             /* the degree of a form, z included */
} agn_term;

typedef AGN_ARRAY(agn_term) agn_terms;

static inline agn_term agn_term_integer(slong value) {
  return (agn_term){.coefficient = {value, 1}};
}

static inline const agn_field *agn_term_field(const agn_term *term) {
  return term->field ? term->field : &agn_rationals;
}

/* Of a polynomial, without z; 0 for zero. */
slong agn_term_degree(const agn_term *term);

static inline bool agn_term_is_rational(const agn_term *term) {
  return !term->i && !term->j && !term->factor.rows && !term->node && !term->is_form;
}

static inline bool agn_term_is_constant(const agn_term *term) {
  return !term->node && !term->is_form && !agn_term_degree(term);
}

/* Leaves 0. */
void agn_term_clear(agn_term *term);
void agn_term_copy(agn_term *out, const agn_term *term);
void agn_terms_truncate(agn_terms *terms, size_t count);
bool agn_reader_allows_degree(agn_reader *reader, const char *at, double degree);

/* The rest is for polynomials, and ignores z. */

/* The sign of a constant. */
int agn_term_sign(const agn_term *term);
/* Sets a term that is 0 to f / denominator, and takes over f. The reader holds the field. */
bool agn_term_set(agn_reader *reader, const char *at, agn_term *out, agn_poly2 *f, const fmpz_t denominator,
                  const agn_field *field);
/* The converse, over the term's field and with a positive denominator. */
void agn_term_get(agn_poly2 *out, fmpz_t denominator, const agn_term *term);
/* Writes the term over a field that holds its own. It is then fit only for agn_term_get. */
bool agn_term_embed(agn_reader *reader, const char *at, agn_term *term, const agn_field *field);
/* Does that for all, over the least field, which it returns; NULL on failure. */
const agn_field *agn_terms_share_field(agn_reader *reader, const char *at, agn_term *terms, size_t count);

bool agn_term_multiply(agn_reader *reader, const char *at, agn_term *term, const agn_term *other);
/* Of a constant. */
bool agn_term_invert(agn_reader *reader, const char *at, agn_term *term);
/* The exponent is not negative, unless the term is a constant. */
bool agn_term_raise(agn_reader *reader, const char *at, agn_term *term, const fmpz_t exponent);
/* Replaces the terms from `first` on, of which there is at least one, by one: their sum. */
bool agn_terms_add_up(agn_reader *reader, const char *at, agn_terms *terms, size_t first);

/* Makes the curve of a positive multiple of the term, which it clears. The zero polynomial is refused. */
bool agn_term_to_curve(agn_reader *reader, const char *at, agn_term *term, agn_shape *curve);

#endif

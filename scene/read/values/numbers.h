/* Irrational constants. The reader holds their fields until it closes, and remembers the latest ones, so a
 * constant that stands on every line is worked out once. */
#ifndef AGN_SCENE_READ_VALUES_NUMBERS_H
#define AGN_SCENE_READ_VALUES_NUMBERS_H

#include "number/field/join.h"
#include "scene/read/values/terms.h"

/* Takes over the field, and lends it. */
const agn_field *agn_reader_hold(agn_reader *reader, const agn_field *field);
/* Both take held fields, and lend the result; the embedding lasts until the next. NULL on failure. */
const agn_field *agn_reader_join(agn_reader *reader, const char *at, const agn_field *a, const agn_field *b);
const agn_embedding *agn_reader_embedding(agn_reader *reader, const agn_field *from, const agn_field *to);
void agn_reader_forget_numbers(agn_reader *reader);

/* Each replaces the term by a constant. */

/* The real root of a constant. */
bool agn_term_take_root(agn_reader *reader, const char *at, agn_term *term, const fmpz_t order);
/* Of the distinct real roots of a polynomial in x, the one with this rank from the left, counted from 1. */
bool agn_term_choose_root(agn_reader *reader, const char *at, agn_term *term, const fmpz_t rank);
/* The cosine of pi times a rational. */
bool agn_term_take_cosine(agn_reader *reader, const char *at, agn_term *term);

#endif

/* Numbers that stand alone, for read.h. */
#include "scene/read/text/tokens.h"

agn_status agn_read_constant(agn_constant *out, const char *text, size_t length, agn_position start,
                             agn_error *error) {
  agn_reader reader;
  agn_term value = agn_term_integer(0);
  if (agn_reader_open(&reader, text, length, start, NULL, error) && agn_read_lone_value(&reader, &value)) {
    agn_poly2 constant = {0};
    agn_term_get(&constant, out->denominator, &value);
    fmpz_poly_swap(out->element, agn_poly2_row(&constant, 0));
    agn_field_release(out->field);
    out->field = agn_field_retain(agn_term_field(&value));
    agn_poly2_clear(&constant);
  }
  agn_term_clear(&value);
  return agn_reader_close(&reader);
}

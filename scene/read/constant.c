/* Numbers that stand alone, for read.h. */
#include "base/run/host.h"
#include "scene/kinds.h"
#include "scene/read/text/tokens.h"

#include <string.h>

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

agn_status agn_read_fmpq(fmpq_t out, const char *text, size_t length, agn_position start, agn_error *error) {
  agn_reader reader;
  agn_term value = agn_term_integer(0);
  if (agn_reader_open(&reader, text, length, start, NULL, error) && agn_read_lone_value(&reader, &value) &&
      (!value.field || AGN_REFUSE(&reader, reader.text, "this number must be rational; write a decimal")))
    fmpq_swap(out, &value.coefficient);
  agn_term_clear(&value);
  return agn_reader_close(&reader);
}

char *agn_read_number(const char *text, const char *name, agn_error *error) {
  AGN_ENTER();
  agn_constant value;
  agn_text exact = {0};
  agn_constant_init(&value);
  if (agn_read_constant(&value, text, strlen(text), (agn_position){name ? name : "<text>", 1, 1}, error) ==
      AGN_OK) {
    if (value.field->degree > 1)
      agn_text_exact(&exact, &(agn_poly2){value.element, 1, 1}, value.denominator, value.field);
    else
      agn_text_fmpq(&exact, &(fmpq){value.element->length ? *value.element->coeffs : 0, *value.denominator});
  }
  agn_constant_clear(&value);
  return exact.at;
}

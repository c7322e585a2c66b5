#include "base/arithmetic.h"

#include "base/io/writer.h"

#include <string.h>

void agn_text_fmpz(agn_text *text, const fmpz_t value) {
  if (!COEFF_IS_MPZ(*value)) {
    char digits[1 + AGN_DIGITS_ROOM] = "-";
    size_t length = agn_write_digits(digits + 1, (uint64_t)FLINT_ABS(*value));
    agn_text_append(text, digits + (*value >= 0), length + (*value < 0));
    return;
  }
  AGN_RESERVE(*text, text->count + fmpz_sizeinbase(value, 10) + 2);
  text->count += strlen(fmpz_get_str(text->at + text->count, 10, value));
}

void agn_text_fmpq(agn_text *text, const fmpq_t value) {
  agn_text_fmpz(text, fmpq_numref(value));
  if (!fmpz_is_one(fmpq_denref(value))) {
    agn_text_put(text, "/");
    agn_text_fmpz(text, fmpq_denref(value));
  }
}

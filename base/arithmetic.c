#include "base/arithmetic.h"

#include <string.h>

void agn_text_fmpz(agn_text *text, const fmpz_t value) {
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

#include "base/io/text.h"

#include <stdio.h>
#include <string.h>

void agn_text_append(agn_text *text, const char *bytes, size_t length) {
  AGN_RESERVE(*text, text->count + length + 1);
  if (length)
    memcpy(text->at + text->count, bytes, length);
  text->count += length;
  text->at[text->count] = '\0';
}

void agn_text_put(agn_text *text, const char *string) {
  agn_text_append(text, string, strlen(string));
}

void agn_text_vprintf(agn_text *text, const char *format, va_list values) {
  va_list again;
  va_copy(again, values);
  int length = vsnprintf(NULL, 0, format, values);
  if (length >= 0) {
    AGN_RESERVE(*text, text->count + (size_t)length + 1);
    vsnprintf(text->at + text->count, (size_t)length + 1, format, again);
    text->count += (size_t)length;
  }
  va_end(again);
}

void agn_text_printf(agn_text *text, const char *format, ...) {
  va_list values;
  va_start(values, format);
  agn_text_vprintf(text, format, values);
  va_end(values);
}

char *agn_text_take(agn_text *text) {
  agn_text_put(text, "");
  char *string = text->at;
  *text = (agn_text){0};
  return string;
}

/* A growing string. */
#ifndef AGN_BASE_IO_TEXT_H
#define AGN_BASE_IO_TEXT_H

#include "base/memory.h"

#include <stdarg.h>

/* Empty when zeroed; `at` is terminated once anything was appended. Release it with agn_free(text.at). */
typedef AGN_ARRAY(char) agn_text;

void agn_text_append(agn_text *text, const char *bytes, size_t length);
void agn_text_put(agn_text *text, const char *string);
__attribute__((format(printf, 2, 3))) void agn_text_printf(agn_text *text, const char *format, ...);
__attribute__((format(printf, 2, 0))) void agn_text_vprintf(agn_text *text, const char *format,
                                                            va_list values);
/* Hands the string, never NULL, to the caller and leaves the text empty. */
char *agn_text_take(agn_text *text);

#endif

#include "base/error.h"

#include "base/io/text.h"

struct agn_error {
  agn_status status;
  size_t line, column;
  char *message;
};

const char *agn_version(void) {
  return AGN_VERSION;
}

agn_error *agn_error_new(void) {
  return AGN_NEW(agn_error, 1);
}

void agn_error_free(agn_error *error) {
  if (error)
    agn_free(error->message);
  agn_free(error);
}

agn_status agn_error_status(const agn_error *error) {
  return error->status;
}

const char *agn_error_message(const agn_error *error) {
  return error->message ? error->message : "";
}

size_t agn_error_line(const agn_error *error) {
  return error->line;
}

size_t agn_error_column(const agn_error *error) {
  return error->column;
}

__attribute__((format(printf, 4, 0))) static void
record(agn_error *error, agn_status status, agn_position position, const char *format, va_list values) {
  if (!error)
    return;
  agn_text text = {0};
  if (position.file)
    agn_text_printf(&text, "%s:%zu:%zu: ", position.file, position.line, position.column);
  agn_text_vprintf(&text, format, values);
  /* Quoted input must neither break the line nor drive the terminal. */
  for (size_t i = 0; i < text.count; i++)
    if ((unsigned char)text.at[i] < ' ')
      text.at[i] = ' ';
  agn_free(error->message);
  *error = (agn_error){status, position.line, position.column, agn_text_take(&text)};
}

agn_status agn_fail(agn_error *error, agn_status status, const char *format, ...) {
  va_list values;
  va_start(values, format);
  record(error, status, (agn_position){0}, format, values);
  va_end(values);
  return status;
}

agn_status agn_fail_at(agn_error *error, agn_status status, agn_position position, const char *format, ...) {
  va_list values;
  va_start(values, format);
  record(error, status, position, format, values);
  va_end(values);
  return status;
}

void agn_error_move(agn_error *to, agn_error *from) {
  if (!to)
    return;
  agn_free(to->message);
  *to = *from;
  *from = (agn_error){0};
}

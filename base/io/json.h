/* JSON on a writer, with the commas and line breaks seen to.
 *
 * `key` is a plain literal inside an object, and NULL in an array or at the top. Each member of the outermost
 * object, and each object or array directly inside such a member, starts a line. */
#ifndef AGN_BASE_IO_JSON_H
#define AGN_BASE_IO_JSON_H

#include "base/io/writer.h"

#include <math.h>

/* Inlined, the keys' lengths are constants, and a large map is written without a call per word. */
#define AGN_JSON_INLINE __attribute__((always_inline)) static inline

AGN_JSON_INLINE void agn_json_separate(agn_writer *out, const char *key, bool nests) {
  bool new_line = out->depth == 1 ? out->follows : out->depth == 2 && nests && !key;
  if (out->follows)
    agn_put_bytes(out, new_line ? ",\n" : ", ", 2);
  else if (new_line)
    agn_put_char(out, '\n');
  if (new_line)
    agn_put_bytes(out, "  ", out->depth);
  out->follows = !nests;
  if (key) {
    agn_put_char(out, '"');
    agn_put(out, key);
    agn_put(out, "\": ");
  }
}

/* Starts a member whose value the caller puts. */
AGN_JSON_INLINE void agn_json_key(agn_writer *out, const char *key) {
  agn_json_separate(out, key, false);
}

/* `bracket` is '{' or '['. */
AGN_JSON_INLINE void agn_json_open(agn_writer *out, const char *key, char bracket) {
  agn_json_separate(out, key, true);
  agn_put_char(out, bracket);
  out->depth++;
}

/* `bracket` is '}' or ']'. The outermost one ends the line. */
AGN_JSON_INLINE void agn_json_close(agn_writer *out, char bracket) {
  agn_put_char(out, bracket);
  out->follows = --out->depth;
  if (!out->depth)
    agn_put_char(out, '\n');
}

/* `value` is JSON already, such as the digits of a number. */
AGN_JSON_INLINE void agn_json_raw(agn_writer *out, const char *key, const char *value) {
  agn_json_key(out, key);
  agn_put(out, value);
}

AGN_JSON_INLINE void agn_json_bool(agn_writer *out, const char *key, bool value) {
  agn_json_raw(out, key, value ? "true" : "false");
}

/* A count or an index; null for AGN_NONE. */
AGN_JSON_INLINE void agn_json_size(agn_writer *out, const char *key, size_t value) {
  agn_json_key(out, key);
  if (value == AGN_NONE)
    agn_put(out, "null");
  else
    agn_put_size(out, value);
}

AGN_JSON_INLINE void agn_json_sizes(agn_writer *out, const char *key, const size_t *values, size_t count) {
  agn_json_open(out, key, '[');
  for (size_t i = 0; i < count; i++)
    agn_json_size(out, NULL, values[i]);
  agn_json_close(out, ']');
}

/* null for NULL. */
static inline void agn_json_string(agn_writer *out, const char *key, const char *value) {
  agn_json_key(out, key);
  if (value)
    agn_put_json_string(out, value);
  else
    agn_put(out, "null");
}

/* To `digits` significant digits; null if it is not finite. */
static inline void agn_json_double(agn_writer *out, const char *key, double value, unsigned digits) {
  agn_json_key(out, key);
  if (isfinite(value))
    agn_put_double(out, value, digits);
  else
    agn_put(out, "null");
}

#endif

/* Buffered text on its way to a sink, whatever the locale. A failed sink swallows all that follows. */
#ifndef AGN_BASE_IO_WRITER_H
#define AGN_BASE_IO_WRITER_H

#include "agnesi/sink.h"
#include "base/arithmetic.h"
#include "base/run/run.h"

#include <string.h>

enum { AGN_WRITER_BLOCK = 1 << 16 };

typedef struct {
  agn_sink sink;
  char *block;
  size_t used;
  bool failed;
  unsigned depth; /* of the open JSON objects and arrays */
  bool follows;   /* whether the innermost of them has a member yet */
} agn_writer;

void agn_writer_init(agn_writer *out, agn_sink sink);
/* Hands over the rest and releases the writer. AGN_FAILED if the sink refused anything. */
agn_status agn_writer_finish(agn_writer *out, agn_error *error);
/* The same after a run, whose failure comes first and drops the rest. */
agn_status agn_writer_conclude(agn_writer *out, const agn_run *run);
/* Appends to `text`. */
agn_sink agn_text_sink(agn_text *text);

/* Hands over the block, and then takes these bytes. */
void agn_writer_spill(agn_writer *out, const char *bytes, size_t length);

static inline void agn_put_bytes(agn_writer *out, const char *bytes, size_t length) {
  if (length > AGN_WRITER_BLOCK - out->used) {
    agn_writer_spill(out, bytes, length);
    return;
  }
  memcpy(out->block + out->used, bytes, length);
  out->used += length;
}

static inline void agn_put(agn_writer *out, const char *string) {
  agn_put_bytes(out, string, strlen(string));
}

static inline void agn_put_char(agn_writer *out, char c) {
  agn_put_bytes(out, &c, 1);
}

/* Writes the decimal digits, unterminated, and returns their number. It may touch AGN_DIGITS_ROOM bytes. */
enum { AGN_DIGITS_ROOM = 20 };
size_t agn_write_digits(char *out, uint64_t value);
void agn_put_size(agn_writer *out, uint64_t value);
/* At most 9 decimals, without trailing zeros. |value| * 10^decimals is below 2^63. */
void agn_put_fixed(agn_writer *out, double value, unsigned decimals);
/* A finite value to this many significant digits; 17 read back as the same double. */
void agn_put_double(agn_writer *out, double value, unsigned digits);
/* Not for doubles, which printf writes by the locale. */
__attribute__((format(printf, 2, 3))) void agn_putf(agn_writer *out, const char *format, ...);

/* As agn_write_json_string and agn_write_xml_text. */
void agn_put_json_string(agn_writer *out, const char *text);
void agn_put_xml(agn_writer *out, const char *text);

#endif

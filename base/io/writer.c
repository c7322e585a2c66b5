#include "base/io/writer.h"

#include "base/error.h"
#include "base/run/host.h"

#include <math.h>

void agn_writer_init(agn_writer *out, agn_sink sink) {
  *out = (agn_writer){.sink = sink, .block = agn_resize(NULL, AGN_WRITER_BLOCK, 1)};
}

static void hand_over(agn_writer *out, const char *bytes, size_t length) {
  AGN_CALL_HOST();
  if (length && !out->failed)
    out->failed = !out->sink.write(out->sink.user, bytes, length);
}

void agn_writer_spill(agn_writer *out, const char *bytes, size_t length) {
  hand_over(out, out->block, out->used);
  out->used = 0;
  if (length > AGN_WRITER_BLOCK) {
    hand_over(out, bytes, length);
    return;
  }
  memcpy(out->block, bytes, length);
  out->used = length;
}

agn_status agn_writer_finish(agn_writer *out, agn_error *error) {
  hand_over(out, out->block, out->used);
  agn_free(out->block);
  out->block = NULL;
  return out->failed ? agn_fail(error, AGN_FAILED, "the output could not be written") : AGN_OK;
}

agn_status agn_writer_conclude(agn_writer *out, const agn_run *run) {
  agn_status status = (agn_status)run->fate.status;
  out->failed |= status != AGN_OK;
  agn_status written = agn_writer_finish(out, status == AGN_OK ? run->fate.error : NULL);
  return status == AGN_OK ? written : status;
}

static bool append_to_text(void *text, const char *bytes, size_t length) {
  agn_text_append(text, bytes, length);
  return true;
}

agn_sink agn_text_sink(agn_text *text) {
  return (agn_sink){append_to_text, text};
}

/* The eight digits of a value below 10^8, one a byte, the first lowest. Each step halves all lanes at once;
 * the multipliers divide by 100 below 10^4, and by 10 below 100. */
static uint64_t spread_digits(uint32_t value) {
  uint64_t fours = value / 10000 | (uint64_t)(value % 10000) << 32;
  uint64_t hundreds = fours * 10486 >> 20 & 0x0000007F0000007F;
  uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  uint64_t tens = twos * 103 >> 10 & 0x000F000F000F000F;
  return tens | (twos - 10 * tens) << 8;
}

static void store_digits(char *out, uint64_t digits) {
  digits |= 0x3030303030303030;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  digits = __builtin_bswap64(digits);
#endif
  memcpy(out, &digits, sizeof digits);
}

size_t agn_write_digits(char *out, uint64_t value) {
  enum { EIGHT_DIGITS = 100000000 };
  if (value >= EIGHT_DIGITS) {
    size_t length = agn_write_digits(out, value / EIGHT_DIGITS);
    store_digits(out + length, spread_digits((uint32_t)(value % EIGHT_DIGITS)));
    return length + 8;
  }
  uint64_t digits = spread_digits((uint32_t)value);
  int zeros = __builtin_ctzll(digits | UINT64_C(1) << 56) / 8;
  store_digits(out, digits >> 8 * zeros);
  return (size_t)(8 - zeros);
}

void agn_put_size(agn_writer *out, uint64_t value) {
  if (AGN_WRITER_BLOCK - out->used < AGN_DIGITS_ROOM)
    agn_writer_spill(out, "", 0);
  out->used += agn_write_digits(out->block + out->used, value);
}

void agn_put_fixed(agn_writer *out, double value, unsigned decimals) {
  uint64_t unit = 1;
  while (decimals--)
    unit *= 10;
  uint64_t scaled = (uint64_t)llround(fabs(value) * (double)unit);
  if (value < 0 && scaled)
    agn_put_char(out, '-');
  agn_put_size(out, scaled / unit);
  if ((scaled %= unit))
    agn_put_char(out, '.');
  for (; scaled; scaled %= unit) {
    unit /= 10;
    agn_put_char(out, (char)('0' + scaled / unit));
  }
}

void agn_put_double(agn_writer *out, double value, unsigned digits) {
  char text[64];
  snprintf(text, sizeof text, "%.*g", (int)FLINT_MIN(digits, 17), value);
  // Whatever the locale puts after the leading digits is its decimal point.
  size_t whole = strspn(text, "-0123456789");
  size_t point = strcspn(text + whole, "0123456789e");
  agn_put_bytes(out, text, whole);
  agn_put(out, point ? "." : "");
  agn_put(out, text + whole + point);
}

void agn_putf(agn_writer *out, const char *format, ...) {
  agn_text text = {0};
  va_list values;
  va_start(values, format);
  agn_text_vprintf(&text, format, values);
  va_end(values);
  if (text.at)
    agn_put_bytes(out, text.at, text.count);
  agn_free(text.at);
}

static const char REPLACEMENT_CHARACTER[] = "\xEF\xBF\xBD";

/* The length of the well-formed UTF-8 character at `text`, or 0. U+FFFE and U+FFFF, which XML bans, are not.
 */
static size_t character_length(const char *text) {
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  const unsigned char *bytes = (const unsigned char *)text;
  if (bytes[0] < 0x80)
    return 1;
  size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
  uint32_t code = bytes[0] & (0xFFU >> length);
  for (size_t i = 1; i < length; i++) {
    if ((bytes[i] & 0xC0) != 0x80)
      return 0;
    code = code << 6 | (bytes[i] & 0x3FU);
  }
  bool banned = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;
  return bytes[0] < 0xC0 || code < least[length] || banned ? 0 : length;
}

/* Copies the text, leaving to `escape` the ASCII characters that it says it has written. */
static void put_escaped(agn_writer *out, const char *text, bool (*escape)(agn_writer *out, const char *at)) {
  while (*text) {
    size_t length = character_length(text);
    if (!length)
      agn_put(out, REPLACEMENT_CHARACTER);
    else if (length > 1 || !escape(out, text))
      agn_put_bytes(out, text, length);
    text += length ? length : 1;
  }
}

static bool escape_json(agn_writer *out, const char *at) {
  // Only "</" and "<!" mean anything inside a script element, so inequalities stay readable.
  bool opens_tag = *at == '<' && (at[1] == '/' || at[1] == '!');
  if (*at == '"' || *at == '\\')
    agn_put_bytes(out, (char[]){'\\', *at}, 2);
  else if (*at < ' ' || opens_tag)
    agn_putf(out, "\\u%04x", (unsigned)*at);
  else
    return false;
  return true;
}

static bool escape_xml(agn_writer *out, const char *at) {
  static const char special[] = "&<>\"'\t\n\r";
  static const char *const entities[] = {"&amp;", "&lt;", "&gt;",  "&quot;",
                                         "&#39;", "&#9;", "&#10;", "&#13;"};
  const char *found = strchr(special, *at);
  if (!found && *at >= ' ')
    return false;
  agn_put(out, found ? entities[found - special] : REPLACEMENT_CHARACTER);
  return true;
}

void agn_put_json_string(agn_writer *out, const char *text) {
  agn_put_char(out, '"');
  put_escaped(out, text, escape_json);
  agn_put_char(out, '"');
}

void agn_put_xml(agn_writer *out, const char *text) {
  put_escaped(out, text, escape_xml);
}

static bool write_with(agn_sink sink, const char *text, void (*put)(agn_writer *out, const char *text)) {
  agn_writer out;
  agn_writer_init(&out, sink);
  put(&out, text);
  return agn_writer_finish(&out, NULL) == AGN_OK;
}

bool agn_write_json_string(agn_sink sink, const char *text) {
  AGN_ENTER();
  return write_with(sink, text, agn_put_json_string);
}

bool agn_write_xml_text(agn_sink sink, const char *text) {
  AGN_ENTER();
  return write_with(sink, text, agn_put_xml);
}

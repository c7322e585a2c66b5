/* From bytes in any common encoding to UTF-8, and the characters that count as blank. */
#include "scene/read/reader.h"

#include <iconv.h>
#include <string.h>

enum { NOT_A_CHARACTER = 0x110000, END_OF_FILE_MARK = 0x1A };

typedef struct {
  size_t width; /* of a code unit */
  bool big_endian;
} encoding;

/* Without a byte-order mark, wide text shows by the zeros in its first character. */
static encoding detect_encoding(const unsigned char *b, size_t length) {
  if (length >= 4 && !b[2] && !b[3] && b[0] && (!b[1] || (b[0] == 0xFF && b[1] == 0xFE)))
    return (encoding){4, false};
  if (length >= 4 && !b[0] && !b[1] && b[3] && (!b[2] || (b[2] == 0xFE && b[3] == 0xFF)))
    return (encoding){4, true};
  if (length >= 2 && (b[0] + b[1] == 0xFF + 0xFE))
    return (encoding){2, b[0] == 0xFE};
  size_t zeros[2] = {0, 0}, sample = length < 256 ? length : 256;
  for (size_t i = 0; i < sample; i++)
    zeros[i % 2] += !b[i];
  bool big_endian = zeros[0] > zeros[1];
  return (encoding){length % 2 == 0 && 4 * zeros[!big_endian] > sample ? 2 : 1, big_endian};
}

static uint32_t next_unit(const unsigned char **at, const unsigned char *end, encoding code) {
  if ((size_t)(end - *at) < code.width)
    return NOT_A_CHARACTER;
  uint32_t unit = 0;
  for (size_t i = 0; i < code.width; i++)
    unit = unit << 8 | (*at)[code.big_endian ? i : code.width - 1 - i];
  *at += code.width;
  return unit;
}

static bool is_character(uint32_t c) {
  return c < NOT_A_CHARACTER && (c < 0xD800 || c > 0xDFFF);
}

static uint32_t next_wide(const unsigned char **at, const unsigned char *end, encoding code) {
  uint32_t high = next_unit(at, end, code);
  if (code.width == 4 || high >> 10 != 0xD800 >> 10)
    return high;
  uint32_t low = next_unit(at, end, code);
  return low >> 10 == 0xDC00 >> 10 ? 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF)) : NOT_A_CHARACTER;
}

static uint32_t from_windows_1252(unsigned char byte) {
  static const uint16_t unlike_latin_1[32] = {0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                              0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD,
                                              0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                              0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
  return byte >= 0x80 && byte < 0xA0 ? unlike_latin_1[byte - 0x80] : byte;
}

/* A byte that starts no valid UTF-8 is Windows-1252, so files that were joined from both kinds work too. */
static uint32_t next_narrow(const unsigned char **at, const unsigned char *end) {
  static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
  const unsigned char *b = (*at)++;
  int more = (*b >= 0xC0) + (*b >= 0xE0) + (*b >= 0xF0);
  uint32_t c = *b & (0x3FU >> more);
  bool valid = more && *b < 0xF8 && end - b > more;
  for (int i = 1; valid && i <= more; i++) {
    valid = (b[i] & 0xC0) == 0x80;
    c = c << 6 | (b[i] & 0x3F);
  }
  if (!valid || c < least[more] || !is_character(c))
    return from_windows_1252(*b);
  *at += more;
  return c;
}

static void put_character(agn_text *out, uint32_t c) {
  static const unsigned char lead[] = {0, 0xC0, 0xE0, 0xF0};
  int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
  AGN_RESERVE(*out, out->count + 5);
  out->at[out->count++] = (char)(lead[more] | c >> 6 * more);
  while (more--)
    out->at[out->count++] = (char)(0x80 | (c >> 6 * more & 0x3F));
}

/* Byte-order marks, soft hyphens, joiners and marks of direction. */
static bool is_invisible(uint32_t c) {
  return c == 0xFEFF || c == 0xAD || (c >= 0x200B && c <= 0x200F) || (c >= 0x202A && c <= 0x202E) ||
         (c >= 0x2060 && c <= 0x2062);
}

static bool is_wide_space(uint32_t c) {
  return c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000;
}

/* One character for one, so that columns stay as the user's editor counts them. */
static uint32_t plain_form(uint32_t c) {
  if (c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029)
    return '\n';
  if (c == '\f' || c == '\v' || is_wide_space(c))
    return ' ';
  if (c == 0x2212)
    return '-';
  /* Full-width ASCII, but for what would become markup in the text of an SVG file. */
  return c >= 0xFF01 && c <= 0xFF5E && !strchr("<&\"'", (int)(c - 0xFF01 + '!')) ? c - 0xFF01 + '!' : c;
}

/* The length of a prefix that needs no change, found eight bytes at a time. */
static size_t plain_prefix(const unsigned char *bytes, size_t length) {
  const uint64_t ones = UINT64_MAX / 255;
  size_t count = 0;
  for (; count < length; count++) {
    for (uint64_t word; count + sizeof word < length; count += sizeof word) {
      memcpy(&word, bytes + count, sizeof word);
      if ((word | (word - ' ' * ones)) & 0x80 * ones)
        break;
    }
    if (bytes[count] >= 0x80 || (bytes[count] < ' ' && bytes[count] != '\n'))
      break;
  }
  return count;
}

static const char *decode(agn_text *out, agn_respellings *changes, const unsigned char *bytes,
                          size_t length) {
  AGN_RESERVE(*out, length + 1);
  encoding code = detect_encoding(bytes, length);
  const char *fault = NULL;
  uint32_t previous = 0;
  for (const unsigned char *at = bytes, *end = length ? bytes + length : bytes; at != end && !fault;) {
    size_t plain = code.width == 1 && previous != '\r' ? plain_prefix(at, (size_t)(end - at)) : 0;
    if (plain) {
      agn_text_append(out, (const char *)at, plain);
      at += plain;
      continue;
    }
    uint32_t c = code.width == 1 ? next_narrow(&at, end) : next_wide(&at, end, code);
    if (changes && c >= 0xA0 && c != 0xFEFF && plain_form(c) != '\n' &&
        (is_invisible(c) || plain_form(c) != c))
      *AGN_PUSH(*changes) = (agn_respelling){(uint32_t)out->count, c};
    if (!is_character(c))
      fault = "the UTF-16 or UTF-32 text is damaged here; save the file again as UTF-8";
    else if (!c)
      fault = "a zero byte, so this is not a text file; save it as plain text, CSV or SVG";
    else if (!is_invisible(c) && !(c == '\n' && previous == '\r') && !(c == END_OF_FILE_MARK && at == end))
      put_character(out, plain_form(c));
    previous = c;
  }
  agn_text_put(out, "");
  return fault;
}

/* The encoding that an XML declaration names, if `decode` does not know it. Files that say Latin-1 are often
 * Windows-1252 or UTF-8, so they count as known. */
static bool declares_other_encoding(char name[32], const unsigned char *bytes, size_t length) {
  char head[128] = "";
  memcpy(head, bytes, FLINT_MIN(length, sizeof head - 1));
  head[strcspn(head, ">")] = '\0';
  const char *key = strncmp(head, "<?xml", 5) ? NULL : strstr(head, "encoding");
  if (!key || sscanf(key, "encoding%*[ =\"']%31[A-Za-z0-9_-]", name) != 1)
    return false;
  const char *end = name + strlen(name);
  return (*name | 32) != 'u' && !agn_is_word(name, end, "iso-8859-1") &&
         !agn_is_word(name, end, "windows-1252");
}

const char *agn_decode_noting(agn_text *out, agn_respellings *changes, const unsigned char *bytes,
                              size_t length) {
  char name[32], *from = (char *)bytes;
  iconv_t converter;
  if (!length || !declares_other_encoding(name, bytes, length) ||
      (intptr_t)(converter = iconv_open("UTF-8", name)) == -1)
    return decode(out, changes, bytes, length);
  size_t room = 3 * length, left = length;
  char *converted = AGN_NEW(char, room), *to = converted;
  iconv(converter, &from, &left, &to, &room);
  iconv_close(converter);
  const char *fault = decode(out, changes, (const unsigned char *)converted, (size_t)(to - converted));
  agn_free(converted);
  return fault || !left ? fault
                        : "this is not in the encoding that the file declares; save it again as UTF-8";
}

const char *agn_decode_text(agn_text *out, const unsigned char *bytes, size_t length) {
  return agn_decode_noting(out, NULL, bytes, length);
}

/* The index of the first change at or after a place. */
static size_t first_change(const agn_reader *reader, const char *at) {
  size_t lo = 0, hi = reader->changes.count;
  while (lo < hi) {
    size_t middle = (lo + hi) / 2;
    if (reader->text + reader->changes.at[middle].offset < at)
      lo = middle + 1;
    else
      hi = middle;
  }
  return lo;
}

bool agn_reader_is_as_typed(const agn_reader *reader, const char *at) {
  size_t next = first_change(reader, at + 1);
  return !next || reader->text + reader->changes.at[next - 1].offset != at ||
         is_invisible(reader->changes.at[next - 1].typed);
}

void agn_reader_put_as_typed(agn_text *out, const agn_reader *reader, const char *start, const char *end) {
  const char *at = start;
  for (size_t i = first_change(reader, start), last = first_change(reader, end); i < last; i++) {
    agn_respelling change = reader->changes.at[i];
    agn_text_append(out, at, (size_t)(reader->text + change.offset - at));
    at = reader->text + change.offset + !is_invisible(change.typed);
    if (at > start)
      put_character(out, change.typed);
  }
  agn_text_append(out, at, (size_t)(end - at));
}

bool agn_is_word(const char *start, const char *end, const char *word) {
  for (; start < end; start++, word++)
    if (!*word || (agn_is_letter(*start) ? *start | 32 : *start) != *word)
      return false;
  return !*word;
}

const char *agn_skip_spaces(const char *at) {
  while (*at == ' ' || *at == '\t')
    at++;
  return at;
}

const char *agn_skip_blank_lines(const char *at) {
  for (;; at++) {
    at = agn_skip_spaces(at);
    if (agn_starts_comment(at))
      at += strcspn(at, "\n");
    if (*at != '\n')
      return at;
  }
}

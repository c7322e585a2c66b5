/* CGAL's files: polynomials such as P[1(0,P[1(1,1)])(1,P[0(0,-1)])], and lists of Bezier curves. */
#include "scene/read/text/tokens.h"

#include <string.h>

enum { MAX_CONTROL_POINTS = AGN_MAX_DEGREE + 1 };

static const char *skip_digits(const char *at) {
  return at + strspn(at, "0123456789");
}

/* A value too large for a double to hold exactly is beyond every limit. */
static bool read_count(agn_reader *reader, const char **at, const char *what, double *out) {
  const char *end = skip_digits(*at);
  if (end == *at || *end == '.' || *end == '/')
    return AGN_REFUSE(reader, *at, "expected %s, a whole number%s", what, **at ? "" : ", but the file ends");
  for (*out = 0; *at < end; ++*at)
    *out = *out < 1e15 ? 10 * *out + (**at - '0') : *out;
  *at = agn_skip_blank_lines(end);
  return true;
}

static bool expect(agn_reader *reader, const char **at, char c) {
  if (**at != c)
    return AGN_REFUSE(reader, *at, "expected '%c'; CGAL's form is P[degree(exponent,coefficient)...]", c);
  *at = agn_skip_blank_lines(*at + 1);
  return true;
}

bool agn_starts_cgal_polynomial(const char *at) {
  return *at == 'P' && *agn_skip_spaces(at + 1) == '[' &&
         agn_is_digit(*agn_skip_blank_lines(strchr(at, '[') + 1));
}

static bool read_coefficient(agn_parser *parser, const char **at, const slong exponents[2], agn_text *text) {
  agn_term *term = AGN_PUSH(parser->terms);
  *term = (agn_term){.coefficient = {0, 1}, .i = exponents[1], .j = exponents[0]};
  if (!agn_read_fraction(parser->reader, at, &term->coefficient))
    return false;
  agn_text_monomial(text, &term->coefficient, term->i, term->j);
  *at = agn_skip_blank_lines(*at);
  return true;
}

/* Level 0 is the polynomial in y, and level 1 one of its coefficients. Leaves *at on the closing bracket. */
static bool read_level(agn_parser *parser, const char **at, int level, slong exponents[2], agn_text *text) {
  agn_reader *reader = parser->reader;
  bool seen[AGN_MAX_DEGREE + 1] = {false};
  double exponent;
  if (level == 2)
    return AGN_REFUSE(reader, *at, "a polynomial in a third variable; a plane curve has two");
  if (!expect(reader, at, 'P') || !expect(reader, at, '[') ||
      !read_count(reader, at, "the degree", &exponent))
    return false;
  while (**at == '(') {
    const char *place = *at = agn_skip_blank_lines(*at + 1);
    if (!read_count(reader, at, "an exponent", &exponent) || !expect(reader, at, ','))
      return false;
    if (exponent + (double)(level ? exponents[0] : 0) > AGN_MAX_DEGREE)
      return AGN_EXCEED(reader, place, "the degree passes the limit of %d", AGN_MAX_DEGREE);
    exponents[1] = 0;
    exponents[level] = (slong)exponent;
    if (seen[exponents[level]])
      return AGN_REFUSE(reader, place, "a second term with this exponent; add the two up, or remove one");
    seen[exponents[level]] = true;
    bool ok = **at == 'P' ? read_level(parser, at, level + 1, exponents, text) && expect(reader, at, ']')
                          : read_coefficient(parser, at, exponents, text);
    if (!ok || !expect(reader, at, ')'))
      return false;
  }
  return **at == ']' || expect(reader, at, ']');
}

bool agn_parse_cgal_summands(agn_parser *parser) {
  const char *at = parser->start;
  agn_text text = {0};
  *AGN_PUSH(parser->terms) = agn_term_integer(0);
  bool ok = read_level(parser, &at, 0, (slong[]){0, 0}, &text);
  if (ok) {
    parser->end = at + 1;
    agn_parser_respell(parser, parser->start, parser->end, text.at ? text.at : "0");
    agn_parser_advance(parser);
  }
  agn_free(text.at);
  return ok;
}

bool agn_is_cgal(const agn_reader *reader) {
  return agn_starts_cgal_polynomial(agn_skip_blank_lines(skip_digits(agn_skip_blank_lines(reader->text))));
}

bool agn_read_cgal(agn_reader *reader) {
  const char *start = agn_skip_blank_lines(reader->text), *at = start;
  double stated = -1;
  size_t before = reader->scene->items.count;
  if ((agn_is_digit(*at) && !read_count(reader, &at, "the number of polynomials", &stated)) ||
      !agn_read_lines_from(reader, at))
    return false;
  size_t count = reader->scene->items.count - before;
  return stated < 0 || stated == (double)count ||
         AGN_REFUSE(reader, start,
                    "this line counts %.0f polynomials, but the file has %zu; correct the count or remove it",
                    stated, count);
}

/* How many numbers the line holds, parted by spaces; 0 if it holds anything else. Moves to the next one. */
static size_t count_numbers(const char **at) {
  size_t count = 0;
  for (; **at && **at != '\n' && **at != '#'; count++) {
    const char *end = *at + strspn(*at, "0123456789+-./eE");
    if (count && *end == ',' && agn_is_digit(end[1]))
      end += strspn(end, ",0123456789"); /* a decimal comma, which the reader will explain */
    if (!agn_starts_decimal(*at + (**at == '-' || **at == '+')) || !strchr(" \t\n#", *end))
      return 0;
    *at = agn_skip_spaces(end);
  }
  *at = agn_skip_blank_lines(*at);
  return count;
}

/* Lines of one number each are also constants of a scene, and lines of three are circles. */
bool agn_is_bezier_list(const agn_reader *reader) {
  const char *at = agn_skip_blank_lines(reader->text);
  if (!agn_is_digit(*at) || !strchr(" \t\n#", *skip_digits(at)))
    return false;
  size_t first = count_numbers(&at), count = first;
  while (count == 1 && *at)
    count = count_numbers(&at);
  if (agn_reader_has_suffix(reader, ".dat") && count == 1)
    return true;
  return count > 1 && first != 3;
}

static bool read_bezier(agn_reader *reader, const char **at) {
  const char *start = *at;
  double count;
  if (!read_count(reader, at, "the number of control points", &count))
    return false;
  if (count == 0)
    return AGN_REFUSE(reader, start, "a curve without control points");
  if (count > MAX_CONTROL_POINTS)
    return AGN_EXCEED(reader, start, "a Bezier curve of %.0f control points passes the limit of %d", count,
                      MAX_CONTROL_POINTS);
  agn_shape shape;
  agn_shape_init(&shape, AGN_SHAPE_BEZIER, 2 * (size_t)count);
  for (size_t i = 0; i < shape.num_numbers && !reader->status; i++) {
    if (!**at)
      agn_reader_report(reader, AGN_BAD_INPUT, start,
                        "this curve needs %zu coordinates, but the file ends after %zu", shape.num_numbers,
                        i);
    else if (agn_read_fraction(reader, at, shape.numbers + i) && !strchr(" \t\n#", **at))
      agn_reader_report(reader, AGN_BAD_INPUT, *at, "expected a space after the number%s",
                        **at == ',' ? "; write decimals with a point, not a comma" : "");
    *at = agn_skip_blank_lines(*at);
  }
  return agn_reader_push_numbers(reader, start, &shape, NULL);
}

bool agn_read_bezier_list(agn_reader *reader) {
  const char *start = agn_skip_blank_lines(reader->text), *at = start;
  double stated;
  if (!read_count(reader, &at, "the number of curves", &stated))
    return false;
  size_t count = 0;
  for (; *at && (double)count < stated; count++)
    if (!read_bezier(reader, &at))
      return false;
  if (*at)
    return AGN_REFUSE(reader, at,
                      "more follows the %zu Bezier curves that the file counts; correct the count", count);
  return (double)count == stated ||
         AGN_REFUSE(reader, start, "this counts %.0f Bezier curves, but the file has %zu", stated, count);
}

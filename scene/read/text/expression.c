/* Polynomial expressions, by recursive descent:
 *
 *   sum     = product {("+" | "-") product}
 *   product = signed {("*" | "/") signed | power}
 *   signed  = {"+" | "-"} power
 *   power   = primary ["^" signed | superscript]
 *
 * Each function's `out` is 0 beforehand, and the caller clears it even after a failure. */
#include "scene/read/text/tokens.h"

/* Long sums are added up in parts of this size, to bound their memory. */
enum { MAX_OPEN_SUMMANDS = 1 << 15 };

static bool parse_signed(agn_parser *parser, agn_term *out);

bool agn_parser_descend(agn_parser *parser) {
  return ++parser->depth <= AGN_MAX_NESTING ||
         AGN_EXCEED(parser->reader, parser->start, "the nesting passes the limit of %d levels",
                    AGN_MAX_NESTING);
}

bool agn_parser_close(agn_parser *parser, int bracket, const char *opening) {
  int partner = bracket == '(' ? ')' : bracket == '[' ? ']' : '}';
  if (agn_parser_accept(parser, partner))
    return true;
  if (parser->kind == AGN_TOKEN_END)
    return AGN_REFUSE(parser->reader, opening, "this '%c' is not closed on its line; add '%c'", bracket,
                      partner);
  return agn_parser_expected(parser, (const char[]){'\'', (char)partner, '\'', '\0'});
}

static bool is_bracket(int kind) {
  return kind == '(' || kind == '[' || kind == '{';
}

static bool parse_bracketed(agn_parser *parser, agn_term *out) {
  int bracket = parser->kind;
  const char *opening = parser->start;
  if (!agn_parser_descend(parser))
    return false;
  agn_parser_advance(parser);
  bool ok = agn_parse_expression(parser, out) && agn_parser_close(parser, bracket, opening);
  parser->depth--;
  return ok;
}

static void take_value(agn_parser *parser, agn_term *out) {
  fmpq_swap(&out->coefficient, parser->value);
  agn_parser_advance(parser);
}

/* Without braces, an argument of a LaTeX command is one character, as in \frac12. */
static bool parse_latex_argument(agn_parser *parser, agn_term *out) {
  if (parser->kind == '{')
    return parse_bracketed(parser, out);
  if (parser->kind != AGN_TOKEN_NUMBER || !agn_is_digit(*parser->start) || parser->spelled > parser->start)
    return AGN_REFUSE(parser->reader, parser->start, "expected '{'; write a fraction as \\frac{1}{2}");
  fmpq_set_si(parser->value, *parser->start - '0', 1);
  parser->end = parser->start + 1;
  take_value(parser, out);
  return true;
}

static bool parse_latex_fraction(agn_parser *parser, agn_term *out) {
  const char *at = parser->start;
  agn_term divisor = agn_term_integer(0);
  agn_parser_advance(parser);
  bool ok = parse_latex_argument(parser, out) && parse_latex_argument(parser, &divisor) &&
            agn_term_divide(parser->reader, at, out, &divisor);
  agn_term_clear(&divisor);
  return ok;
}

/* SymPy's Rational(1, 2), and Mathematica's with square brackets. */
static bool parse_rational(agn_parser *parser, agn_term *out) {
  agn_parser_advance(parser);
  int bracket = parser->kind;
  const char *opening = parser->start;
  if (!is_bracket(bracket))
    return agn_parser_expected(parser, "'('");
  agn_term divisor = agn_term_integer(0);
  agn_parser_advance(parser);
  bool ok = agn_parser_descend(parser) && agn_parse_constant(parser, &out->coefficient) &&
            (agn_parser_accept(parser, ',') || agn_parser_expected(parser, "','")) &&
            agn_parse_constant(parser, &divisor.coefficient) && agn_parser_close(parser, bracket, opening) &&
            agn_term_divide(parser->reader, opening, out, &divisor);
  parser->depth--;
  agn_term_clear(&divisor);
  return ok;
}

static bool parse_primary(agn_parser *parser, agn_term *out) {
  int kind = parser->kind;
  if (kind == AGN_TOKEN_NUMBER || kind == AGN_TOKEN_FRACTION || kind == AGN_TOKEN_PARAMETER) {
    take_value(parser, out);
    return true;
  }
  if (kind == AGN_TOKEN_X || kind == AGN_TOKEN_Y) {
    *out = (agn_term){.coefficient = {1, 1}, .i = kind == AGN_TOKEN_X, .j = kind == AGN_TOKEN_Y};
    agn_parser_advance(parser);
    return true;
  }
  if (is_bracket(kind))
    return parse_bracketed(parser, out);
  if (kind == AGN_TOKEN_FRAC)
    return parse_latex_fraction(parser, out);
  if (agn_parser_at_word(parser, "rational"))
    return parse_rational(parser, out);
  return agn_parser_expected(parser, "a number, a variable or '('");
}

static bool parse_power(agn_parser *parser, agn_term *out) {
  if (!parse_primary(parser, out))
    return false;
  if (parser->kind != '^' && parser->kind != AGN_TOKEN_SUPERSCRIPT)
    return true;
  const char *at = parser->start;
  agn_term exponent = agn_term_integer(0);
  bool ok = agn_parser_descend(parser);
  if (agn_parser_accept(parser, '^'))
    ok = ok && parse_signed(parser, &exponent);
  else
    take_value(parser, &exponent);
  parser->depth--;
  ok = ok && agn_term_raise(parser->reader, at, out, &exponent);
  agn_term_clear(&exponent);
  return ok;
}

static bool parse_signed(agn_parser *parser, agn_term *out) {
  bool negative = false;
  for (; parser->kind == '+' || parser->kind == '-'; agn_parser_advance(parser))
    negative ^= parser->kind == '-';
  bool ok = parse_power(parser, out);
  if (negative)
    fmpq_neg(&out->coefficient, &out->coefficient);
  return ok;
}

/* A number is never a factor without a sign: x2 and 1 000 are more likely something else. */
static bool starts_factor(int kind) {
  return kind == AGN_TOKEN_X || kind == AGN_TOKEN_Y || is_bracket(kind) || kind == AGN_TOKEN_FRAC ||
         kind == AGN_TOKEN_FRACTION || kind == AGN_TOKEN_PARAMETER;
}

static bool parse_next_factor(agn_parser *parser, agn_term *out) {
  const char *at = parser->start;
  int kind = parser->kind;
  bool may_be_mixed = (kind == AGN_TOKEN_FRAC || kind == AGN_TOKEN_FRACTION) &&
                      parser->previous_kind == AGN_TOKEN_NUMBER && agn_term_is_constant(out);
  if (kind == '*' || kind == '/')
    agn_parser_advance(parser);
  if (kind == '/' && parser->kind == '/')
    return AGN_REFUSE(parser->reader, at, "unexpected '//'; comments start with #");
  agn_term factor = agn_term_integer(0);
  bool ok = parse_signed(parser, &factor);
  if (ok && may_be_mixed && agn_term_is_constant(&factor))
    ok = AGN_REFUSE(parser->reader, at, "this may be a mixed number or a product; write + or * before it");
  ok = ok && (kind == '/' ? agn_term_divide : agn_term_multiply)(parser->reader, at, out, &factor);
  agn_term_clear(&factor);
  return ok;
}

static bool parse_product(agn_parser *parser, agn_term *out) {
  bool ok = parse_signed(parser, out);
  while (ok && (parser->kind == '*' || parser->kind == '/' || starts_factor(parser->kind)))
    ok = parse_next_factor(parser, out);
  return ok;
}

/* The sign between two products is read as the sign of the second. */
bool agn_parse_summands(agn_parser *parser, bool negate) {
  size_t first = parser->terms.count;
  bool ok;
  do {
    const char *at = parser->start;
    agn_term term = agn_term_integer(0);
    ok = parse_product(parser, &term);
    if (negate)
      fmpq_neg(&term.coefficient, &term.coefficient);
    *AGN_PUSH(parser->terms) = term;
    if (ok && parser->terms.count > MAX_OPEN_SUMMANDS + first / 2 && parser->terms.count > first + 64)
      ok = agn_terms_add_up(parser->reader, at, &parser->terms, first);
  } while (ok && (parser->kind == '+' || parser->kind == '-'));
  return ok;
}

bool agn_parse_expression(agn_parser *parser, agn_term *out) {
  const char *at = parser->start;
  size_t first = parser->terms.count;
  if (!agn_parse_summands(parser, false) || !agn_terms_add_up(parser->reader, at, &parser->terms, first))
    return false;
  *out = parser->terms.at[--parser->terms.count];
  return true;
}

bool agn_parse_constant(agn_parser *parser, fmpq_t out) {
  const char *at = parser->start;
  if (parser->kind == AGN_TOKEN_NUMBER && (*parser->end == ',' || *parser->end == ')')) {
    fmpq_swap(out, parser->value);
    agn_parser_advance(parser);
    return true;
  }
  agn_term term = agn_term_integer(0);
  bool ok =
      agn_parse_expression(parser, &term) &&
      (agn_term_is_constant(&term) || AGN_REFUSE(parser->reader, at, "expected a number, not a polynomial"));
  fmpq_swap(out, &term.coefficient);
  agn_term_clear(&term);
  return ok;
}

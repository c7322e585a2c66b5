/* Expressions, by recursive descent:
 *
 *   sum     = product {("+" | "-") product}
 *   product = signed {("*" | "/") signed | power}
 *   signed  = {"+" | "-"} power
 *   power   = primary ["^" signed | superscript | degrees]
 *
 * Each function's `out` is 0 beforehand, and the caller clears it even after a failure. */
#include "scene/read/text/tokens.h"

#include <string.h>

/* Long sums are added up in parts of this size, to bound their memory. */
enum { MAX_OPEN_SUMMANDS = 1 << 15 };

static bool parse_signed(agn_parser *parser, agn_term *out);

bool agn_parser_descend(agn_parser *parser) {
  return ++parser->depth <= AGN_MAX_NESTING ||
         AGN_EXCEED(parser->reader, parser->start, "the nesting passes the limit of %d levels",
                    AGN_MAX_NESTING);
}

bool agn_parser_close(agn_parser *parser, int bracket, const char *opening) {
  int partner = bracket == '(' ? ')' : bracket == '[' ? ']' : bracket == '{' ? '}' : '|';
  if (agn_parser_accept(parser, partner))
    return true;
  if (parser->kind == AGN_TOKEN_END)
    return AGN_REFUSE(parser->reader, opening, "this '%c' is not closed on its line; add '%c'", bracket,
                      partner);
  return agn_parser_expected(parser, (const char[]){'\'', (char)partner, '\'', '\0'});
}

static bool parse_bracketed(agn_parser *parser, agn_term *out) {
  int bracket = parser->kind;
  const char *opening = parser->start;
  bool within_bars = parser->within_bars;
  if (!agn_parser_descend(parser))
    return false;
  agn_parser_advance(parser);
  parser->within_bars = bracket == '|';
  bool ok = agn_parse_expression(parser, out) && agn_parser_close(parser, bracket, opening);
  parser->within_bars = within_bars;
  parser->depth--;
  return ok && (bracket != '|' || agn_value_absolute(parser->reader, opening, out));
}

static void take_value(agn_parser *parser, agn_term *out) {
  fmpq_swap(&out->coefficient, parser->value);
  agn_parser_advance(parser);
}

bool agn_parse_latex_argument(agn_parser *parser, agn_term *out) {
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
  bool ok = agn_parse_latex_argument(parser, out) && agn_parse_latex_argument(parser, &divisor) &&
            agn_value_divide(parser->reader, at, out, &divisor);
  agn_term_clear(&divisor);
  return ok;
}

static bool is_variable(int kind) {
  return kind >= AGN_TOKEN_X && kind <= AGN_TOKEN_BOUND;
}

static bool refuse_in_scope(agn_parser *parser) {
  const char *name = parser->function;
  if (parser->scope == AGN_IN_ANGLE)
    return AGN_REFUSE(parser->reader, name,
                      "'%.*s' of a variable makes no polynomial; write a Taylor polynomial, or for a circle "
                      "parametric((1 - t^2)/(1 + t^2), 2*t/(1 + t^2))",
                      agn_quoted_length(name, name + strcspn(name, " ([{\n")), name);
  return AGN_REFUSE(parser->reader, parser->start, "%s",
                    parser->scope == AGN_IN_ROOT
                        ? "root takes a polynomial in one variable, as in root(x^3 - 2, 1)"
                        : "a parametric curve is written in t, as in parametric(t^2, t^3)");
}

static bool parse_variable(agn_parser *parser, agn_term *out) {
  int kind = parser->kind;
  if (parser->scope == AGN_IN_PLANE && kind == AGN_TOKEN_BOUND)
    return agn_parser_expected(parser, "a variable");
  if (parser->scope == AGN_IN_ROOT && !parser->root_variable)
    parser->root_variable = kind;
  if (parser->scope == AGN_IN_ANGLE || (parser->scope == AGN_IN_ROOT && kind != parser->root_variable) ||
      (parser->scope == AGN_IN_PARAMETER && (kind != AGN_TOKEN_BOUND || *parser->start != 't')))
    return refuse_in_scope(parser);
  kind = parser->scope == AGN_IN_PLANE ? kind : AGN_TOKEN_X;
  bool is_z = kind == AGN_TOKEN_Z;
  *out =
      (agn_term){{1, 1}, .i = kind == AGN_TOKEN_X, .j = kind == AGN_TOKEN_Y, .is_form = is_z, .weight = is_z};
  agn_parser_advance(parser);
  return true;
}

static bool parse_name(agn_parser *parser, agn_term *out) {
  const agn_term *value = &parser->names.all.at[parser->index].value;
  if (parser->scope == AGN_IN_PARAMETER && !strcmp(parser->names.all.at[parser->index].name, "t"))
    return AGN_REFUSE(parser->reader, parser->start,
                      "t names a value in this scene, so it cannot be the parameter; rename that value");
  bool is_open = parser->reader->options->on_symbolic && value->node;
  if (!agn_term_is_constant(value) && !is_open && parser->scope != AGN_IN_PLANE &&
      parser->scope != AGN_IN_ROOT)
    return refuse_in_scope(parser);
  agn_term_copy(out, value);
  double size = 0;
  for (slong j = 0; j < out->factor.rows; j++)
    size += (double)out->factor.row[j].length *
            agn_product_work((double)FLINT_ABS(fmpz_poly_max_bits(out->factor.row + j)), 0);
  agn_parser_advance(parser);
  return agn_reader_spend(parser->reader, parser->start,
                          size + agn_product_work((double)fmpq_height_bits(&out->coefficient), 0));
}

bool agn_parse_primary(agn_parser *parser, agn_term *out) {
  int kind = parser->kind;
  if (kind == AGN_TOKEN_PARAMETER && !parser->reader->options->values) {
    bool ok = agn_value_node(parser->reader, parser->start, AGN_NODE_SYMBOL, (int)parser->index, out, NULL);
    agn_parser_advance(parser);
    return ok;
  }
  if (kind == AGN_TOKEN_NUMBER || kind == AGN_TOKEN_FRACTION || kind == AGN_TOKEN_PARAMETER) {
    take_value(parser, out);
    return true;
  }
  if (is_variable(kind))
    return parse_variable(parser, out);
  if (agn_is_bracket(kind) || kind == '|')
    return parse_bracketed(parser, out);
  if (kind == AGN_TOKEN_NAME)
    return parse_name(parser, out);
  if (kind == AGN_TOKEN_FRAC)
    return parse_latex_fraction(parser, out);
  if (agn_parser_at_function(parser))
    return agn_parse_function(parser, out);
  return agn_parser_expected(parser, "a number, a variable or '('");
}

static bool parse_power(agn_parser *parser, agn_term *out) {
  if (!agn_parse_primary(parser, out))
    return false;
  if (parser->scope == AGN_IN_ANGLE && agn_parser_accept(parser, AGN_TOKEN_DEGREES))
    return agn_value_multiply(parser->reader, parser->start, out, &(agn_term){{1, 180}, .i = 1});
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
  ok = ok && agn_value_raise(parser->reader, at, out, &exponent);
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

/* A number is never a factor without a sign: x2 and 1 000 are more likely something else. A bar closes an
 * absolute value if one is open, and two of them mean "or". */
static bool starts_factor(const agn_parser *parser) {
  int kind = parser->kind;
  if (kind == '|')
    return !parser->within_bars && *parser->end != '|';
  return is_variable(kind) || agn_is_bracket(kind) || kind == AGN_TOKEN_FRAC || kind == AGN_TOKEN_FRACTION ||
         kind == AGN_TOKEN_PARAMETER || kind == AGN_TOKEN_NAME || agn_parser_at_function(parser);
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
  if (ok && kind == '/' && starts_factor(parser) &&
      !(agn_term_is_constant(out) && agn_term_is_constant(&factor)))
    agn_reader_warn(
        parser->reader, parser->start,
        "this multiplies the quotient before it, and is no part of the divisor, so a/bc is read as "
        "(a/b)*c; write a/(bc) for the other");
  ok = ok && (kind == '/' ? agn_value_divide : agn_value_multiply)(parser->reader, at, out, &factor);
  agn_term_clear(&factor);
  return ok;
}

static bool parse_product(agn_parser *parser, agn_term *out) {
  bool ok = parse_signed(parser, out);
  while (ok && (parser->kind == '*' || parser->kind == '/' || starts_factor(parser)))
    ok = parse_next_factor(parser, out);
  return ok;
}

/* The sign between two products is read as the sign of the second. */
bool agn_parse_expression(agn_parser *parser, agn_term *out) {
  const char *start = parser->start;
  size_t first = parser->terms.count;
  bool ok = parse_product(parser, out);
  if (!ok || (parser->kind != '+' && parser->kind != '-'))
    return ok;
  *AGN_PUSH(parser->terms) = *out;
  *out = agn_term_integer(0);
  while (ok && (parser->kind == '+' || parser->kind == '-')) {
    const char *at = parser->start;
    agn_term term = agn_term_integer(0);
    ok = parse_product(parser, &term);
    *AGN_PUSH(parser->terms) = term;
    if (ok && parser->terms.count > MAX_OPEN_SUMMANDS + first / 2 && parser->terms.count > first + 64)
      ok = agn_values_add_up(parser->reader, at, &parser->terms, first);
  }
  if (!ok || !agn_values_add_up(parser->reader, start, &parser->terms, first))
    return false;
  *out = parser->terms.at[--parser->terms.count];
  return true;
}

bool agn_parse_in_scope(agn_parser *parser, agn_scope scope, agn_term *out) {
  agn_scope outer = parser->scope;
  int root_variable = parser->root_variable;
  parser->scope = scope;
  parser->root_variable = 0;
  bool ok = agn_parse_expression(parser, out);
  parser->scope = outer;
  parser->root_variable = root_variable;
  return ok;
}

bool agn_parse_constant(agn_parser *parser, agn_term *out) {
  const char *at = parser->start;
  if (parser->kind == AGN_TOKEN_NUMBER && (*parser->end == ',' || *parser->end == ')')) {
    take_value(parser, out);
    return true;
  }
  return agn_parse_in_scope(parser, AGN_IN_PLANE, out) &&
         (agn_term_is_constant(out) || (out->node && parser->reader->options->on_symbolic) ||
          AGN_REFUSE(parser->reader, at, "expected a number, not a polynomial"));
}

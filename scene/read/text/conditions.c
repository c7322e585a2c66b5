/* Conditions, by recursive descent:
 *
 *   condition = conjunction {"||" conjunction}
 *   conjunction = simple {"&&" simple}
 *   simple = "(" condition ")" | ("And" | "Or") "(" condition {"," condition} ")" | chain
 *   chain = expression {relation expression} */
#include "scene/read/text/tokens.h"

/* -1 for other tokens. */
static int relation_of(int kind) {
  static const int kinds[] = {[AGN_EQUAL] = '=',
                              [AGN_LESS] = '<',
                              [AGN_LESS_EQUAL] = AGN_TOKEN_AT_MOST,
                              [AGN_GREATER] = '>',
                              [AGN_GREATER_EQUAL] = AGN_TOKEN_AT_LEAST};
  int relation = AGN_GREATER_EQUAL;
  while (relation >= 0 && kinds[relation] != kind)
    relation--;
  return relation;
}

/* Makes `left` the comparison. */
static bool compare(agn_parser *parser, const char *at, agn_term *left, int relation, const agn_term *right) {
  bool ok = true;
  if (!fmpq_is_zero(&right->coefficient)) {
    size_t first = parser->terms.count;
    *AGN_PUSH(parser->terms) = *left;
    agn_term *subtrahend = AGN_PUSH(parser->terms);
    agn_term_copy(subtrahend, right);
    fmpq_neg(&subtrahend->coefficient, &subtrahend->coefficient);
    ok = agn_values_add_up(parser->reader, at, &parser->terms, first);
    *left = parser->terms.at[--parser->terms.count];
  }
  return ok && agn_value_node(parser->reader, at, AGN_NODE_COMPARISON, relation, left, NULL);
}

/* Adds `next` to a condition that may be empty yet. */
static bool join(agn_parser *parser, agn_node_kind kind, agn_term *out, agn_term *next) {
  if (out->node)
    return agn_value_node(parser->reader, parser->start, kind, 0, out, next);
  *out = *next;
  *next = agn_term_integer(0);
  return true;
}

static bool parse_chain(agn_parser *parser, agn_term *out, bool *is_bare) {
  const char *at = parser->start;
  agn_term left = agn_term_integer(0), right = agn_term_integer(0);
  bool ok = agn_parse_expression(parser, &left);
  *is_bare = relation_of(parser->kind) < 0;
  if (ok && *is_bare)
    ok = compare(parser, at, &left, AGN_EQUAL, &right) && join(parser, AGN_NODE_AND, out, &left);
  for (int relation, previous = -1; ok && (relation = relation_of(parser->kind)) >= 0; previous = relation) {
    if (previous >= 0 && (previous == AGN_EQUAL || relation == AGN_EQUAL)) {
      ok = AGN_REFUSE(parser->reader, parser->start,
                      "a second comparison; only inequalities form chains: write one equation on each line, "
                      "or join conditions with &&");
      break;
    }
    agn_parser_advance(parser);
    ok = agn_parse_expression(parser, &right) && compare(parser, at, &left, relation, &right) &&
         join(parser, AGN_NODE_AND, out, &left);
    agn_term_clear(&left);
    left = right;
    right = agn_term_integer(0);
  }
  agn_term_clear(&left);
  agn_term_clear(&right);
  return ok;
}

static bool parse_comparisons(agn_parser *parser, agn_term *out) {
  const char *at = parser->start;
  bool is_bare;
  return agn_parse_condition(parser, out, &is_bare) &&
         (!is_bare || AGN_REFUSE(parser->reader, at, "expected a comparison, such as x > 0"));
}

/* SymPy's Eq(left, right). */
static bool parse_equation(agn_parser *parser, agn_term *out) {
  const char *at = parser->start;
  agn_term right = agn_term_integer(0);
  bool ok = agn_parse_expression(parser, out) &&
            (agn_parser_accept(parser, ',') || agn_parser_expected(parser, "','")) &&
            agn_parse_expression(parser, &right) && compare(parser, at, out, AGN_EQUAL, &right);
  agn_term_clear(&right);
  return ok;
}

static bool parse_operands(agn_parser *parser, agn_node_kind kind, bool is_call, agn_term *out) {
  bool ok;
  do {
    agn_term next = agn_term_integer(0);
    ok = parse_comparisons(parser, &next) && join(parser, kind, out, &next);
    agn_term_clear(&next);
  } while (ok && is_call && agn_parser_accept(parser, ','));
  return ok;
}

/* A comparison stands directly in these brackets, or in some that open at once, as in ((x > 0) & (y > 0)). */
static bool opens_condition(agn_parser *parser) {
  if (parser->kind != '(' || !agn_brackets_hold(parser, parser->start, "<>=", false))
    return false;
  for (const char *at = parser->start; *at == '('; at = agn_skip_spaces(at + 1))
    if (parser->reader->status || agn_brackets_hold(parser, at, "<>=", true))
      return true;
  return false;
}

static bool parse_simple(agn_parser *parser, agn_term *out, bool *is_bare) {
  bool is_equation = agn_parser_at_word(parser, "eq"), is_or = agn_parser_at_word(parser, "or");
  bool is_call = (is_equation || is_or || agn_parser_at_word(parser, "and")) &&
                 agn_is_bracket(*agn_skip_spaces(parser->end));
  if (!is_call && !opens_condition(parser))
    return parse_chain(parser, out, is_bare);
  *is_bare = false;
  if (!agn_parser_descend(parser))
    return false;
  if (is_call)
    agn_parser_advance(parser);
  int bracket = parser->kind;
  const char *opening = parser->start;
  agn_parser_advance(parser);
  bool ok = is_equation ? parse_equation(parser, out)
                        : parse_operands(parser, is_or ? AGN_NODE_OR : AGN_NODE_AND, is_call, out);
  parser->depth--;
  return ok && agn_parser_close(parser, bracket, opening);
}

/* SymPy joins bracketed conditions with one bar. */
static bool accept_joint(agn_parser *parser, agn_node_kind kind) {
  if (kind == AGN_NODE_AND)
    return agn_parser_accept(parser, AGN_TOKEN_AND);
  if (!agn_parser_accept(parser, '|'))
    return agn_parser_accept(parser, AGN_TOKEN_OR);
  if (parser->start == parser->previous_end)
    agn_parser_accept(parser, '|');
  return true;
}

static bool parse_joined(agn_parser *parser, agn_node_kind kind, agn_term *out, bool *is_bare) {
  bool ok, is_first = true, goes_on;
  do {
    const char *at = parser->start;
    agn_term next = agn_term_integer(0);
    ok = kind == AGN_NODE_OR ? parse_joined(parser, AGN_NODE_AND, &next, is_bare)
                             : parse_simple(parser, &next, is_bare);
    goes_on = ok && accept_joint(parser, kind);
    if (ok && *is_bare && (goes_on || !is_first))
      ok = AGN_REFUSE(parser->reader, at, "expected a comparison, such as x > 0, on each side of && and ||");
    ok = ok && join(parser, kind, out, &next);
    agn_term_clear(&next);
    is_first = false;
  } while (ok && goes_on);
  return ok;
}

bool agn_parse_condition(agn_parser *parser, agn_term *out, bool *is_bare) {
  if (!parse_joined(parser, AGN_NODE_OR, out, is_bare))
    return false;
  /* In 0,5*x the comma is at fault, not the zero before it. */
  return !(parser->kind == AGN_TOKEN_WORD || parser->kind == AGN_TOKEN_NUMBER ||
           (parser->kind == ',' && !parser->depth && agn_is_digit(*parser->end))) ||
         agn_parser_expected(parser, "an operator or the end of the item");
}

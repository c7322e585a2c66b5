/* The functions that stand within expressions. Each reads its arguments, between the brackets. */
#include "scene/kinds.h"
#include "scene/read/locus/constructions.h"
#include "scene/read/text/tokens.h"
#include "scene/read/values/numbers.h"

typedef struct function function;

struct function {
  const char *name;
  bool (*parse)(agn_parser *parser, const function *f, const char *at, agn_term *out);
  int detail;
};

static bool expect_comma(agn_parser *parser) {
  return agn_parser_accept(parser, ',') || agn_parser_expected(parser, "','");
}

static bool parse_radical(agn_parser *parser, const function *f, const char *at, agn_term *out) {
  return agn_parse_expression(parser, out) &&
         agn_value_raise(parser->reader, at, out, &(agn_term){.coefficient = {1, f->detail}});
}

static bool parse_absolute(agn_parser *parser, const function *f, const char *at, agn_term *out) {
  (void)f;
  return agn_parse_expression(parser, out) && agn_value_absolute(parser->reader, at, out);
}

/* SymPy's Rational(1, 2). */
static bool parse_rational(agn_parser *parser, const function *f, const char *at, agn_term *out) {
  (void)f;
  agn_term divisor = agn_term_integer(0);
  bool ok = agn_parse_constant(parser, out) && expect_comma(parser) && agn_parse_constant(parser, &divisor) &&
            agn_value_divide(parser->reader, at, out, &divisor);
  agn_term_clear(&divisor);
  return ok;
}

/* Adds `shift` to what it reads. */
static bool parse_positive_integer(agn_parser *parser, int shift, agn_term *out) {
  const char *at = parser->start;
  if (!agn_parse_constant(parser, out))
    return false;
  fmpq_add_si(&out->coefficient, &out->coefficient, shift);
  return (agn_term_is_rational(out) && fmpz_is_one(fmpq_denref(&out->coefficient)) &&
          agn_term_sign(out) > 0) ||
         AGN_REFUSE(parser->reader, at, "there is no such root: expected a whole number from %d on",
                    1 - shift);
}

/* SymPy's CRootOf counts from 0, and its root(2, 3) is the cube root of 2. */
static bool parse_root(agn_parser *parser, const function *f, const char *at, agn_term *out) {
  agn_term rank = agn_term_integer(0);
  bool ok = agn_parse_in_scope(parser, AGN_IN_ROOT, out) && expect_comma(parser) &&
            parse_positive_integer(parser, f->detail, &rank);
  const fmpz *count = fmpq_numref(&rank.coefficient);
  if (ok && (out->node || out->is_form))
    ok = AGN_REFUSE(parser->reader, at, "root takes a polynomial in one variable, as in root(x^3 - 2, 1)");
  ok = ok && (agn_term_is_constant(out) ? agn_term_take_root : agn_term_choose_root)(parser->reader, at, out,
                                                                                     count);
  agn_term_clear(&rank);
  return ok;
}

/* The numerator and the denominator of a trigonometric function. */
enum { ONE, COSINE, SINE, OVER = 4 };

static bool evaluate_part(agn_reader *reader, const char *at, agn_term *out, int part,
                          const fmpq_t half_turns) {
  fmpq_set_si(&out->coefficient, part == ONE ? 0 : part - COSINE, 2);
  if (part != ONE)
    fmpq_sub(&out->coefficient, half_turns, &out->coefficient);
  return agn_term_take_cosine(reader, at, out);
}

/* Within the angle, x stands for pi. */
static bool parse_trigonometric(agn_parser *parser, const function *f, const char *at, agn_term *out) {
  agn_reader *reader = parser->reader;
  agn_term angle = agn_term_integer(0), divisor = agn_term_integer(0);
  parser->function = at;
  bool ok = agn_parse_in_scope(parser, AGN_IN_ANGLE, &angle);
  if (ok && (angle.node || angle.factor.rows || (angle.i != 1 && !fmpq_is_zero(&angle.coefficient))))
    ok = AGN_REFUSE(reader, at,
                    "'%s' is algebraic only at a rational multiple of pi; write the angle as in %s(pi/7) or "
                    "%s(36\u00B0), or the value as a decimal",
                    f->name, f->name, f->name);
  ok = ok && evaluate_part(reader, at, out, f->detail % OVER, &angle.coefficient) &&
       evaluate_part(reader, at, &divisor, f->detail / OVER, &angle.coefficient) &&
       (agn_term_sign(&divisor) || AGN_REFUSE(reader, at, "'%s' is infinite at this angle", f->name)) &&
       agn_value_divide(reader, at, out, &divisor);
  agn_term_clear(&angle);
  agn_term_clear(&divisor);
  return ok;
}

/* The polynomial of a circle, or of a curve that was moved. */
static bool parse_whole_item(agn_parser *parser, agn_term *out) {
  const char *at = parser->start;
  agn_item item = {.position = agn_reader_position(parser->reader, at)}, *items = &item;
  agn_poly2 f = {0};
  bool ok = agn_parse_item(parser, &item.shape) &&
            (agn_shape_whole_curve(&item.shape) ||
             AGN_REFUSE(parser->reader, at, "expected a whole curve: a polynomial, a circle or an ellipse"));
  const agn_field *field = ok ? agn_scene_field(&(agn_scene){{&items, 1, 1}}, NULL) : NULL;
  ok = ok && (field || AGN_EXCEED(parser->reader, at, AGN_FIELD_TOO_LARGE, AGN_MAX_FIELD_DEGREE)) &&
       agn_reader_hold(parser->reader, field) &&
       agn_reader_spend(parser->reader, at,
                        100 * (double)(field->degree * field->degree) * agn_shape_bytes(&item.shape)) &&
       agn_shape_polynomial(&f, &item.shape, field) &&
       agn_term_set(parser->reader, at, out, &f, &(fmpz){1}, field);
  agn_shape_clear(&item.shape);
  return ok;
}

static bool parse_curve(agn_parser *parser, agn_term *out) {
  if (agn_parser_at_form(parser))
    return parse_whole_item(parser, out);
  const char *at = parser->start;
  agn_term condition = agn_term_integer(0);
  bool is_bare, ok = agn_parse_condition(parser, &condition, &is_bare) &&
                     (condition.node->kind == AGN_NODE_COMPARISON ||
                      AGN_REFUSE(parser->reader, at, "expected one polynomial or equation"));
  if (ok)
    agn_term_copy(out, condition.node->operands);
  agn_term_clear(&condition);
  return ok;
}

static bool parse_covariant(agn_parser *parser, const function *f, const char *at, agn_term *out) {
  return parse_curve(parser, out) && (f->detail ? agn_term_dual : agn_term_hessian)(parser->reader, at, out);
}

static const function FUNCTIONS[] = {
    {"sqrt", parse_radical, 2},
    {"\u221A", parse_radical, 2},
    {"cbrt", parse_radical, 3},
    {"cuberoot", parse_radical, 3},
    {"\u221B", parse_radical, 3},
    {"\u221C", parse_radical, 4},
    {"abs", parse_absolute, 0},
    {"rational", parse_rational, 0},
    {"root", parse_root, 0},
    {"crootof", parse_root, 1},
    {"cos", parse_trigonometric, COSINE},
    {"sin", parse_trigonometric, SINE},
    {"tan", parse_trigonometric, SINE + OVER *COSINE},
    {"cot", parse_trigonometric, COSINE + OVER *SINE},
    {"sec", parse_trigonometric, ONE + OVER *COSINE},
    {"csc", parse_trigonometric, ONE + OVER *SINE},
    {"hessian", parse_covariant, 0},
    {"dual", parse_covariant, 1},
    {"pi", NULL, 1},
    {"\u03C0", NULL, 1},
};

static const function *find_function(const char *start, const char *end) {
  start += *start == '\\';
  for (size_t i = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++)
    if (agn_is_word(start, end, FUNCTIONS[i].name))
      return FUNCTIONS + i;
  return NULL;
}

bool agn_is_function_name(const char *start, const char *end) {
  return start < end && find_function(start, end);
}

bool agn_parser_at_function(const agn_parser *parser) {
  return parser->kind == AGN_TOKEN_WORD && find_function(parser->start, parser->end);
}

static bool parse_pi(agn_parser *parser, agn_term *out) {
  if (parser->scope != AGN_IN_ANGLE)
    return AGN_REFUSE(
        parser->reader, parser->start,
        "pi is transcendental, and numbers must be algebraic, so it stands only in cos, sin and "
        "tan; write a decimal such as 3.14159, and the angle of rotate in degrees");
  *out = (agn_term){.coefficient = {1, 1}, .i = 1};
  agn_parser_advance(parser);
  return true;
}

/* The sign takes what follows it directly, and LaTeX's command may have an order in square brackets. */
static bool parse_root_sign(agn_parser *parser, const function *f, const char *at, agn_term *out) {
  agn_term order = agn_term_integer(f->detail);
  bool ok = true;
  if (*at == '\\' && parser->kind == '[') {
    const char *opening = parser->start;
    agn_parser_advance(parser);
    order = agn_term_integer(0);
    ok = parse_positive_integer(parser, 0, &order) && agn_parser_close(parser, '[', opening);
  }
  ok = ok &&
       (*at == '\\' && parser->kind == AGN_TOKEN_NUMBER ? agn_parse_latex_argument
                                                        : agn_parse_primary)(parser, out) &&
       agn_term_invert(parser->reader, at, &order) && agn_value_raise(parser->reader, at, out, &order);
  agn_term_clear(&order);
  return ok;
}

bool agn_parse_function(agn_parser *parser, agn_term *out) {
  const function *f = find_function(parser->start, parser->end);
  const char *at = parser->start;
  if (!f->parse)
    return parse_pi(parser, out);
  if (!agn_parser_descend(parser))
    return false;
  agn_parser_advance(parser);
  int bracket = parser->kind;
  const char *opening = parser->start;
  bool ok, within_bars = parser->within_bars;
  if (f->parse == parse_radical && !agn_is_letter(*at)) {
    ok = parse_root_sign(parser, f, at, out);
  } else if (agn_is_bracket(bracket)) {
    agn_parser_advance(parser);
    parser->within_bars = false;
    ok = f->parse(parser, f, at, out) && agn_parser_close(parser, bracket, opening);
  } else {
    ok = AGN_REFUSE(parser->reader, at, "'%s' takes its argument in brackets", f->name);
  }
  parser->within_bars = within_bars;
  parser->depth--;
  return ok;
}

#include "scene/read/text/tokens.h"

#include <string.h>

enum { SPACE = -1, UNKNOWN = -2 };

typedef struct {
  const char *written, *plain;
  int kind;
} symbol;

/* A symbol stands before those that are its prefixes. */
static const symbol SYMBOLS[] = {
    {"**", "^", '^'},
    {"==", "=", '='},
    {"<=", "<=", AGN_TOKEN_AT_MOST},
    {">=", ">=", AGN_TOKEN_AT_LEAST},
    {"&=", "=", '='},
    {".^", "^", '^'},
    {".*", "*", '*'},
    {"./", "/", '/'},
    {"&&", "&&", AGN_TOKEN_AND},
    {"&", "&&", AGN_TOKEN_AND},
    {"\u2227", "&&", AGN_TOKEN_AND},
    {"\\land", "&&", AGN_TOKEN_AND},
    {"\\wedge", "&&", AGN_TOKEN_AND},
    {"\u2228", " or ", AGN_TOKEN_OR},
    {"\\lor", " or ", AGN_TOKEN_OR},
    {"\\vee", " or ", AGN_TOKEN_OR},
    {"\\lvert", "|", '|'},
    {"\\rvert", "|", '|'},
    {"\\vert", "|", '|'},
    {"\u2223", "|", '|'},
    {"\u00B0", "\u00B0", AGN_TOKEN_DEGREES},
    {"\u00BA", "\u00B0", AGN_TOKEN_DEGREES},
    {"$", "", SPACE},
    {"~", " ", SPACE},
    {"\t", " ", SPACE},
    {"\u2010", "-", '-'},
    {"\u2011", "-", '-'},
    {"\u2012", "-", '-'},
    {"\u2013", "-", '-'},
    {"\u2014", "-", '-'},
    {"\u00D7", "*", '*'},
    {"\u00B7", "*", '*'},
    {"\u22C5", "*", '*'},
    {"\u2219", "*", '*'},
    {"\u2217", "*", '*'},
    {"\u2022", "*", '*'},
    {"\u00F7", "/", '/'},
    {"\u2044", "/", '/'},
    {"\u2215", "/", '/'},
    {"\u02C6", "^", '^'},
    {"\uFF1C=", "<=", AGN_TOKEN_AT_MOST},
    {"\uFF1C", "<", '<'},
    {"\u2264", "<=", AGN_TOKEN_AT_MOST},
    {"\u2A7D", "<=", AGN_TOKEN_AT_MOST},
    {"\u2265", ">=", AGN_TOKEN_AT_LEAST},
    {"\u2A7E", ">=", AGN_TOKEN_AT_LEAST},
    {"\\\\", ";", ';'},
    {"\\\n", " ", SPACE},
    {"\\,", " ", SPACE},
    {"\\;", " ", SPACE},
    {"\\:", " ", SPACE},
    {"\\ ", " ", SPACE},
    {"\\!", " ", SPACE},
    {"\\(", "", SPACE},
    {"\\)", "", SPACE},
    {"\\[", "", SPACE},
    {"\\]", "", SPACE},
    {"\\{", "(", '('},
    {"\\}", ")", ')'},
    {"\\left", "", SPACE},
    {"\\right", "", SPACE},
    {"\\big", "", SPACE},
    {"\\bigl", "", SPACE},
    {"\\bigr", "", SPACE},
    {"\\Big", "", SPACE},
    {"\\Bigl", "", SPACE},
    {"\\Bigr", "", SPACE},
    {"\\quad", " ", SPACE},
    {"\\displaystyle", "", SPACE},
    {"\\cdot", "*", '*'},
    {"\\times", "*", '*'},
    {"\\*", "*", '*'},
    {"\\div", "/", '/'},
    {"\\frac", "\\frac", AGN_TOKEN_FRAC},
    {"\\dfrac", "\\frac", AGN_TOKEN_FRAC},
    {"\\tfrac", "\\frac", AGN_TOKEN_FRAC},
    {"\\lt", "<", '<'},
    {"\\gt", ">", '>'},
    {"\\le", "<=", AGN_TOKEN_AT_MOST},
    {"\\leq", "<=", AGN_TOKEN_AT_MOST},
    {"\\leqslant", "<=", AGN_TOKEN_AT_MOST},
    {"\\ge", ">=", AGN_TOKEN_AT_LEAST},
    {"\\geq", ">=", AGN_TOKEN_AT_LEAST},
    {"\\geqslant", ">=", AGN_TOKEN_AT_LEAST},
};

static const struct {
  const char *written;
  unsigned char numerator, denominator;
} FRACTIONS[] = {{"\u00BD", 1, 2}, {"\u2153", 1, 3}, {"\u2154", 2, 3}, {"\u00BC", 1, 4}, {"\u00BE", 3, 4},
                 {"\u2155", 1, 5}, {"\u2156", 2, 5}, {"\u2157", 3, 5}, {"\u2158", 4, 5}, {"\u2159", 1, 6},
                 {"\u215A", 5, 6}, {"\u2150", 1, 7}, {"\u215B", 1, 8}, {"\u215C", 3, 8}, {"\u215D", 5, 8},
                 {"\u215E", 7, 8}, {"\u2151", 1, 9}, {"\u2152", 1, 10}};

static bool skip(const char **at, const char *prefix) {
  if (**at != *prefix || strncmp(*at, prefix, strlen(prefix)) != 0)
    return false;
  *at += strlen(prefix);
  return true;
}

static const char *skip_letters(const char *at) {
  while (agn_is_letter(*at))
    at++;
  return at;
}

void agn_parser_init(agn_parser *parser, agn_reader *reader) {
  *parser = (agn_parser){.reader = reader, .variables_end = reader->text, .kept_nodes = reader->nodes};
  fmpq_init(parser->value);
}

void agn_parser_clear(agn_parser *parser) {
  agn_terms_truncate(&parser->terms, 0);
  agn_free(parser->terms.at);
  agn_free(parser->spelling.at);
  agn_names_clear(&parser->names);
  fmpq_clear(parser->value);
}

void agn_parser_respell(agn_parser *parser, const char *start, const char *end, const char *plain) {
  if (start < parser->spelled)
    return;
  agn_text_append(&parser->spelling, parser->spelled, (size_t)(start - parser->spelled));
  agn_text_put(&parser->spelling, plain);
  parser->spelled = end;
}

const char *agn_parser_text(agn_parser *parser) {
  agn_text *text = &parser->spelling;
  agn_parser_respell(parser, parser->previous_end, parser->previous_end, "");
  while (text->count && (text->at[text->count - 1] == ' ' || text->at[text->count - 1] == ';'))
    text->at[--text->count] = '\0';
  return agn_skip_spaces(text->at);
}

/* The longer name wins, so that a and ab can both be variables. */
static int lex_variable(const agn_read_options *options, const char **at) {
  char *const *names = options->variables;
  if (!names[0]) {
    int letter = **at | 32;
    if (letter == 'x' || letter == 'y') {
      ++*at;
      return letter == 'x' ? AGN_TOKEN_X : AGN_TOKEN_Y;
    }
    return skip(at, "\U0001D465") ? AGN_TOKEN_X : skip(at, "\U0001D466") ? AGN_TOKEN_Y : UNKNOWN;
  }
  int first = strlen(names[1]) > strlen(names[0]);
  return skip(at, names[first])    ? AGN_TOKEN_X + first
         : skip(at, names[!first]) ? AGN_TOKEN_X + !first
                                   : UNKNOWN;
}

/* A variable, a parameter or a name, whichever is longest; the number of the last two goes to `index`. */
static int lex_known_name(const agn_parser *parser, const char **at, size_t *index) {
  const agn_read_options *options = parser->reader->options;
  const char *start = *at;
  int kind = lex_variable(options, at);
  for (size_t i = 0; i < options->num_parameters; i++) {
    const char *end = start;
    if (skip(&end, options->parameters[i]) && end > *at) {
      *at = end;
      *index = i;
      kind = AGN_TOKEN_PARAMETER;
    }
  }
  if (parser->names.all.count && agn_names_match(&parser->names, start, at, index))
    return AGN_TOKEN_NAME;
  if (kind != UNKNOWN)
    return kind;
  if (skip(at, "z") || skip(at, "Z") || skip(at, "\U0001D467"))
    return AGN_TOKEN_Z;
  return skip(at, "t") || skip(at, "x") ? AGN_TOKEN_BOUND : UNKNOWN;
}

bool agn_parser_knows(const agn_parser *parser, const char *start, const char *end) {
  size_t index;
  int kind = SPACE;
  while (start < end && kind != UNKNOWN && kind != AGN_TOKEN_BOUND)
    kind = lex_known_name(parser, &start, &index);
  return kind != UNKNOWN && kind != AGN_TOKEN_BOUND;
}

/* The value gets brackets wherever it could be read otherwise without them. */
static void respell_parameter(agn_parser *parser) {
  int before = parser->previous_kind;
  char after = *agn_skip_spaces(parser->end);
  agn_text plain = {0};
  agn_text_put(&plain, "(");
  agn_text_decimal(&plain, parser->value);
  bool bare = before < AGN_TOKEN_FAILED &&
              (strpbrk(plain.at, "-/") ? strchr("(,=<>", before) && strchr(",)+-\n", after)
                                       : strchr("(,=<>+-*/^", before) && strchr(",)=<>+-*/^\n", after));
  agn_text_put(&plain, bare ? "" : ")");
  agn_parser_respell(parser, parser->start, parser->end, plain.at + bare);
  agn_free(plain.at);
}

/* Takes along the arguments of a name that was defined with them, which must be the same. */
static int finish_name(agn_parser *parser) {
  const agn_name *name = parser->names.all.at + parser->index;
  const char *after = *parser->end == '(' ? agn_skip_variable_list(parser, parser->end, NULL) : NULL;
  if (after && (name->has_arguments || memchr(parser->end, ',', (size_t)(after - parser->end))))
    parser->end = after;
  else if (*parser->end == '(' && name->has_arguments)
    agn_reader_report(parser->reader, AGN_BAD_INPUT, parser->end,
                      "a name takes only its own variables as arguments; move its curve with translate or "
                      "transform, or write * for a product");
  if (parser->reader->status ||
      !agn_reader_spend(parser->reader, parser->start, 8 * (double)strlen(name->text)))
    return AGN_TOKEN_FAILED;
  agn_parser_respell(parser, parser->start, parser->end, name->text);
  return AGN_TOKEN_NAME;
}

const char *agn_skip_variable_list(const agn_parser *parser, const char *at, int *count) {
  static const int expected[] = {AGN_TOKEN_X, AGN_TOKEN_Y, AGN_TOKEN_Z};
  size_t index;
  for (int i = 0; i < 3 && *at == (i ? ',' : '('); i++) {
    at = agn_skip_spaces(at + 1);
    if (lex_known_name(parser, &at, &index) != expected[i])
      return NULL;
    if (*(at = agn_skip_spaces(at)) != ')')
      continue;
    if (count)
      *count = i + 1;
    return at + 1;
  }
  return NULL;
}

/* Letters are a product only if all of the run is, save a function at its end, so that "exp" and "yes" are
 * words. */
static bool starts_product(agn_parser *parser) {
  const char *rest = parser->end, *run_end = skip_letters(rest), *factors_end = rest;
  bool may_be_word = *run_end == '(' || parser->names.all.count;
  if (may_be_word && agn_is_reserved(parser->start, run_end))
    return false;
  for (size_t index; lex_known_name(parser, &rest, &index) != UNKNOWN;)
    if (run_end - (factors_end = rest) <= 4 && agn_is_function_name(rest, run_end))
      break;
  if (agn_is_letter(*rest) && !agn_is_function_name(rest, skip_letters(rest)))
    return false;
  parser->variables_end = factors_end;
  return true;
}

static int lex_word(agn_parser *parser) {
  parser->end = skip_letters(parser->start);
  if (agn_is_word(parser->start, parser->end, "and") || agn_is_word(parser->start, parser->end, "or"))
    if (*parser->start >= 'a')
      return *parser->start == 'a' ? AGN_TOKEN_AND : AGN_TOKEN_OR;
  if (parser->end > parser->start && !strncmp(parser->end, "2D", 2))
    parser->end += 2;
  return parser->end > parser->start ? AGN_TOKEN_WORD : UNKNOWN;
}

static int lex_name(agn_parser *parser) {
  int kind = lex_known_name(parser, &parser->end, &parser->index);
  if (kind == UNKNOWN || (kind == AGN_TOKEN_NAME && agn_starts_cgal_polynomial(parser->start)) ||
      (agn_is_letter(*parser->end) && parser->end > parser->variables_end && !starts_product(parser)))
    return lex_word(parser);
  if (kind == AGN_TOKEN_NAME)
    return finish_name(parser);
  const char *plain = kind == AGN_TOKEN_X ? "x" : kind == AGN_TOKEN_Y ? "y" : "z";
  if (kind == AGN_TOKEN_PARAMETER && parser->reader->options->values) {
    fmpq_set(parser->value, parser->reader->options->values + parser->index);
    respell_parameter(parser);
  } else if (kind <= AGN_TOKEN_Z && (*parser->start != *plain || parser->end != parser->start + 1)) {
    agn_parser_respell(parser, parser->start, parser->end, plain);
  }
  return kind;
}

static void respell_value(agn_parser *parser, const char *before, const char *after) {
  agn_text plain = {0};
  agn_text_put(&plain, before);
  agn_text_fmpq(&plain, parser->value);
  agn_text_put(&plain, after);
  agn_parser_respell(parser, parser->start, parser->end, plain.at);
  agn_free(plain.at);
}

/* Adds a character such as the one for a half to the value. */
static bool lex_fraction(agn_parser *parser) {
  for (size_t i = 0; i < sizeof FRACTIONS / sizeof *FRACTIONS; i++)
    if (skip(&parser->end, FRACTIONS[i].written)) {
      const fmpq fraction = {FRACTIONS[i].numerator, FRACTIONS[i].denominator};
      fmpq_add(parser->value, parser->value, &fraction);
      respell_value(parser, "(", ")");
      return true;
    }
  return false;
}

static bool lex_superscript(agn_parser *parser) {
  static const char *const DIGITS[] = {"\u2070", "\u00B9", "\u00B2", "\u00B3", "\u2074",
                                       "\u2075", "\u2076", "\u2077", "\u2078", "\u2079"};
  const char *at = parser->start;
  bool negative = skip(&at, "\u207B");
  slong value = 0;
  for (int digit = 0; digit < 10; digit++)
    if (value < WORD_MAX / 10 - 1 && skip(&at, DIGITS[digit])) {
      value = 10 * value + digit;
      parser->end = at;
      digit = -1;
    }
  if (parser->end == parser->start)
    return false;
  fmpq_set_si(parser->value, negative ? -value : value, 1);
  respell_value(parser, "^", "");
  return true;
}

static bool starts_integer(const char *at) {
  return agn_is_digit(at[*at == '-' || *at == '+']);
}

static bool names_e(const agn_read_options *options, char e) {
  const char name[] = {e, '\0'};
  for (size_t i = 0; i < options->num_parameters; i++)
    if (!strcmp(options->parameters[i], name))
      return true;
  return options->variables[0] &&
         (!strcmp(options->variables[0], name) || !strcmp(options->variables[1], name));
}

/* Mathematica writes 1.5`20.*^-7, with a precision that means nothing here, and PARI writes 1.5 E-7. */
static bool lex_foreign_exponent(agn_parser *parser) {
  const char *at = parser->end;
  if (*at == '`')
    parser->end = at += strspn(at, "`0123456789.");
  bool has_point = memchr(parser->start, '.', (size_t)(at - parser->start));
  if (!(skip(&at, "*^") || (has_point && !names_e(parser->reader->options, 'E') && skip(&at, " E"))) ||
      !starts_integer(at))
    return true;
  parser->end = at;
  return agn_read_power_of_ten(parser->reader, &parser->end, parser->value);
}

static int lex_number(agn_parser *parser) {
  agn_reader *reader = parser->reader;
  if (!agn_read_decimal(reader, &parser->end, parser->value))
    return AGN_TOKEN_FAILED;
  const char *next = parser->end;
  if (reader->options->variables[0] || reader->options->num_parameters) {
    const char *e = parser->start + strspn(parser->start, "0123456789.");
    if (e < next && names_e(reader->options, *e))
      return AGN_REFUSE(reader, e, "'%c' may be the variable or a power of ten; write *%c or *10^", *e, *e)
                 ? UNKNOWN
                 : AGN_TOKEN_FAILED;
  }
  if (*next == '`' || (*next == '*' && next[1] == '^') || (*next == ' ' && next[1] == 'E'))
    return lex_foreign_exponent(parser) ? AGN_TOKEN_NUMBER : AGN_TOKEN_FAILED;
  if (*next & 0x80 && parser->start + strspn(parser->start, "0123456789") == next &&
      parser->previous_kind != '^')
    lex_fraction(parser);
  return AGN_TOKEN_NUMBER;
}

static int lex_string(agn_parser *parser) {
  static const char *const QUOTES[][2] = {
      {"\"", "\""}, {"'", "'"}, {"\u201C", "\u201D"}, {"\u2018", "\u2019"}};
  for (size_t i = 0; i < sizeof QUOTES / sizeof *QUOTES; i++) {
    if (!skip(&parser->end, QUOTES[i][0]))
      continue;
    agn_parser_respell(parser, parser->start, parser->end, "\"");
    for (const char *at = parser->end; *at && (*at != '\n' || parser->spans_lines); at++) {
      parser->end = at;
      if (skip(&parser->end, QUOTES[i][1])) {
        agn_parser_respell(parser, at, parser->end, "\"");
        return AGN_TOKEN_STRING;
      }
      if (*at == '\n' || *at == '\t')
        agn_parser_respell(parser, at, at + 1, " ");
    }
    agn_reader_report(parser->reader, AGN_BAD_INPUT, parser->start, "this quote is not closed on its line");
    return AGN_TOKEN_FAILED;
  }
  return UNKNOWN;
}

static int lex_symbol(agn_parser *parser) {
  const char *command_end = *parser->start == '\\' ? skip_letters(parser->start + 1) : parser->start;
  for (const symbol *s = SYMBOLS; s < SYMBOLS + sizeof SYMBOLS / sizeof *SYMBOLS; s++) {
    const char *at = parser->start;
    if (skip(&at, s->written) && at >= command_end) {
      parser->end = at;
      /* What vanishes between two tokens must not join them. */
      bool joins = !*s->plain && !strchr("()[]{}\\", *at);
      agn_parser_respell(parser, parser->start, at, joins ? " " : s->plain);
      return s->kind;
    }
  }
  return UNKNOWN;
}

static bool starts_comparison(const char *at) {
  for (const symbol *s = SYMBOLS; s < SYMBOLS + sizeof SYMBOLS / sizeof *SYMBOLS; s++) {
    const char *end = at;
    if (*s->plain && strchr("<>", *s->plain) && skip(&end, s->written) &&
        (*at != '\\' || !agn_is_letter(*end)))
      return true;
  }
  return false;
}

static int lex_rare(agn_parser *parser) {
  int kind = lex_name(parser);
  if (kind == UNKNOWN)
    kind = lex_symbol(parser);
  if (kind == UNKNOWN)
    kind = lex_string(parser);
  if (kind != UNKNOWN)
    return kind;
  fmpq_zero(parser->value);
  if (lex_fraction(parser))
    return AGN_TOKEN_FRACTION;
  if (lex_superscript(parser))
    return AGN_TOKEN_SUPERSCRIPT;
  /* A command or a sign for a function, or something that the parser will explain. */
  parser->end = *parser->start == '\\' ? skip_letters(parser->start + 1) : parser->start + 1;
  while ((*parser->end & 0xC0) == 0x80)
    parser->end++;
  return AGN_TOKEN_WORD;
}

/* Algebra systems wrap a long result after an operator, and indent the rest. */
static bool is_wrapped(const agn_parser *parser, const char *at) {
  int kind = parser->previous_kind;
  const char *end = at + strcspn(at, "\n");
  bool is_open =
      kind != AGN_TOKEN_END && kind < AGN_TOKEN_FAILED && strchr(parser->depth ? "+-*/^=(," : "+-*/^=", kind);
  return is_open && *end && (end[1] == ' ' || end[1] == '\t') && !strchr("\n#", *agn_skip_spaces(end + 1));
}

static int respell_as(agn_parser *parser, const char *end, const char *plain, int kind) {
  agn_parser_respell(parser, parser->start, parser->end = end, plain);
  return kind;
}

static int lex(agn_parser *parser) {
  const char *at = parser->start;
  switch (*at) {
  case '\0':
    return AGN_TOKEN_END;
  case '#':
  case '\n':
    if (!parser->spans_lines && !is_wrapped(parser, at))
      return AGN_TOKEN_END;
    parser->end = agn_skip_blank_lines(at);
    agn_parser_respell(parser, at, parser->end, " ");
    return SPACE;
  case '*':
  case '=':
  case '<':
  case '>':
    if (at[1] == (*at == '*' ? '*' : '='))
      return lex_symbol(parser);
    return *parser->end++;
  case '/':
    /* OSCAR's 1//4. A comment in that style has a space before or after. */
    if (at[1] == '/' && at == parser->previous_end && (agn_is_digit(at[2]) || at[2] == '('))
      return respell_as(parser, at + 2, "/", '/');
    return *parser->end++;
  case '^':
    if (skip(&at, "^\\circ") || skip(&at, "^{\\circ}"))
      return respell_as(parser, at, "\u00B0", AGN_TOKEN_DEGREES);
    return *parser->end++;
  case '+':
  case '-':
  case '|':
  case ',':
  case ';':
  case ':':
  case '(':
  case ')':
  case '[':
  case ']':
  case '{':
  case '}':
    return *parser->end++;
  default:
    return agn_starts_decimal(at) ? lex_number(parser) : lex_rare(parser);
  }
}

void agn_parser_advance(agn_parser *parser) {
  parser->previous_kind = parser->kind;
  parser->previous_end = parser->end;
  do {
    while (*parser->end == ' ')
      parser->end++;
    parser->start = parser->end;
    parser->kind = lex(parser);
  } while (parser->kind == SPACE);
}

void agn_parser_start(agn_parser *parser, const char *at) {
  parser->item = parser->end = parser->spelled = at;
  parser->spelling.count = 0;
  parser->kind = AGN_TOKEN_END;
  agn_parser_advance(parser);
}

bool agn_parser_accept(agn_parser *parser, int kind) {
  if (parser->kind != kind)
    return false;
  agn_parser_advance(parser);
  return true;
}

bool agn_parser_at_word(const agn_parser *parser, const char *word) {
  return parser->kind == AGN_TOKEN_WORD && agn_is_word(parser->start, parser->end, word);
}

bool agn_brackets_hold(agn_parser *parser, const char *at, const char *characters, bool directly) {
  const char *start = at;
  bool found = false;
  for (int depth = 0; !found && *at && (depth || at == start); at++) {
    depth += agn_is_bracket(*at) - (*at == ')' || *at == ']' || *at == '}');
    found = (depth == 1 || !directly) && strchr(characters, *at);
    if (*at == '#')
      at += strcspn(at, "\n") - 1;
    /* Other spellings of a comparison. */
    if (strchr(characters, '<') && (*at == '\\' || *at == '\xE2'))
      found = (depth == 1 || !directly) && starts_comparison(at);
  }
  agn_reader_spend(parser->reader, start, (double)(at - start));
  return found;
}

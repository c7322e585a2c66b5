/* Explains a token that does not belong: the likeliest cause, and what to write instead. */
#include "scene/read/text/tokens.h"

#include <string.h>

static const struct {
  const char *word, *advice;
} KNOWN_WORDS[] = {
    {"inf", "numbers must be finite"},
    {"infinity", "numbers must be finite"},
    {"nan", "numbers must be finite"},
    {"!", "write an equation with =, or an inequality with <, <=, > or >="},
    {"\u2260", "write an equation with =, or an inequality with <, <=, > or >="},
    {"not", "write the opposite inequality"},
    {"%", "comments start with #, and a percentage is written as a fraction"},
    {"let", "a definition has a line of its own, as in: let a = sqrt(2)"},
    {"_", "if the variables have subscripts, name them, as in --vars x_1,x_2"},
};

static const char *const TRANSCENDENTAL[] = {"sinh", "cosh", "tanh", "asin",   "acos",   "atan",
                                             "exp",  "log",  "ln",   "arcsin", "arccos", "arctan"};
static const char *const KEYWORDS[] = {"let", "and", "or", "eq", "poly", "domain", "evenodd", "nonzero"};

static bool is_listed(const char *start, const char *end, const char *const *words, size_t count) {
  while (count--)
    if (agn_is_word(start, end, words[count]))
      return true;
  return false;
}

bool agn_is_reserved(const char *start, const char *end) {
  return agn_is_item_name(start, end) || agn_is_function_name(start, end) ||
         is_listed(start, end, KEYWORDS, sizeof KEYWORDS / sizeof *KEYWORDS);
}

static const char *variable(const agn_parser *parser, int which) {
  const char *name = parser->reader->options->variables[which];
  return name ? name : which ? "y" : "x";
}

/* Several letters at the start of a line that has no operator. */
static bool is_prose(const agn_parser *parser) {
  char stop = parser->item[strcspn(parser->item, "\n#+*^=<>(")];
  return parser->start == parser->item && (!stop || stop == '\n' || stop == '#') &&
         parser->end - parser->start > 1;
}

/* The only letter of the word that is no variable, as in xyz or ax; NULL if there are several. */
static const char *stray_letter(const agn_parser *parser) {
  const char *stray = NULL;
  for (const char *at = parser->start; at < parser->end; at++) {
    const char letter[] = {*at, '\0'};
    if (!strcmp(letter, variable(parser, 0)) || !strcmp(letter, variable(parser, 1)))
      continue;
    if (stray)
      return NULL;
    stray = at;
  }
  return stray;
}

static bool explain_name(agn_parser *parser, const char *name) {
  agn_reader *reader = parser->reader;
  const char *at = parser->start, *end = parser->end, *next = agn_skip_spaces(end);
  const char *x = variable(parser, 0), *y = variable(parser, 1), *stray = stray_letter(parser);
  int length = agn_quoted_length(at, end);
  if (agn_is_word(name, end, "min") || agn_is_word(name, end, "max"))
    return AGN_REFUSE(reader, at,
                      "write min(a, b) as (a + b - |a - b|)/2, and max(a, b) as (a + b + |a - b|)/2");
  if (is_listed(name, end, TRANSCENDENTAL, sizeof TRANSCENDENTAL / sizeof *TRANSCENDENTAL))
    return AGN_REFUSE(reader, at,
                      "'%.*s' makes no polynomial; write a polynomial in %s and %s, such as a Taylor "
                      "polynomial, instead",
                      length, at, x, y);
  if (agn_is_item_name(name, end) && *next == '(')
    return AGN_REFUSE(reader, at, "%.*s(...) is an item, not part of a polynomial; give it a line of its own",
                      length, at);
  if (reader->options->values || reader->options->num_parameters)
    return AGN_REFUSE(reader, at,
                      "unknown name '%.*s'; give a parameter its values, as in --param %.*s=-3..3", length,
                      at, length, at);
  if (is_prose(parser))
    return AGN_REFUSE(reader, at,
                      "'%.*s' starts no item; if this line is a title or a remark, start it with #", length,
                      at);
  if (stray)
    return AGN_REFUSE(reader, stray,
                      "unknown variable '%c'; a plane curve has two, now %s and %s: give it a value on an "
                      "earlier line, as in let %c = 2, or name others as in --vars u,v",
                      *stray, x, y, *stray);
  if (*next == '(' || *next == '[')
    return AGN_REFUSE(
        reader, at,
        "unknown function '%.*s'; write a polynomial, or one of point, segment, circle, "
        "ellipse, arc, polygon, bezier, path, parametric, through, hessian, dual, clip, rotate, "
        "translate and transform",
        length, at);
  return AGN_REFUSE(reader, at,
                    "unknown name '%.*s'; the variables are %s and %s (--vars names others), and a "
                    "title or a remark starts with #",
                    length, at, x, y);
}

static bool explain_word(agn_parser *parser, const char *what) {
  const char *at = parser->start, *name = at + (*at == '\\');
  int length = agn_quoted_length(at, parser->end);
  for (size_t i = 0; i < sizeof KNOWN_WORDS / sizeof *KNOWN_WORDS; i++)
    if (agn_is_word(name, parser->end, KNOWN_WORDS[i].word))
      return AGN_REFUSE(parser->reader, at, "'%.*s': %s", length, at, KNOWN_WORDS[i].advice);
  if (agn_is_letter(*name))
    return explain_name(parser, name);
  if ((unsigned char)*at < ' ' || *at == 0x7F)
    return AGN_REFUSE(parser->reader, at, "unexpected control character %d; is this a text file?", *at);
  return AGN_REFUSE(parser->reader, at, "unexpected '%.*s'; expected %s%s", length, at, what,
                    at == parser->item ? ", or # before a title or a remark" : "");
}

static bool explain_number(agn_parser *parser) {
  const char *at = parser->start;
  int length = agn_quoted_length(at, parser->end);
  if (parser->previous_kind >= AGN_TOKEN_X && parser->previous_kind <= AGN_TOKEN_Z &&
      at == parser->previous_end)
    return AGN_REFUSE(parser->reader, at,
                      "'%.*s' after a variable is ambiguous: it may be a power, as in Singular's short form "
                      "y2-x5, or a factor; write ^%.*s or *%.*s, and in Singular set short=0",
                      length, at, length, at, length, at);
  if (parser->previous_kind != AGN_TOKEN_NUMBER)
    return AGN_REFUSE(parser->reader, at, "'%.*s' may be a power or a factor here; write ^%.*s or *%.*s",
                      length, at, length, at, length, at);
  if (*at == '.')
    return AGN_REFUSE(parser->reader, at,
                      "a second decimal point; write numbers without grouping their digits");
  return AGN_REFUSE(parser->reader, at,
                    "two numbers in a row; put an operator or a comma between them, or close "
                    "the gap if they are one number");
}

bool agn_parser_expected(agn_parser *parser, const char *what) {
  const char *at = parser->start;
  if (parser->kind == AGN_TOKEN_WORD || parser->kind == AGN_TOKEN_BOUND)
    return explain_word(parser, what);
  if (parser->kind == AGN_TOKEN_DEGREES)
    return AGN_REFUSE(
        parser->reader, at,
        "'\u00B0' stands only in cos, sin and tan; the angles of rotate are always in degrees, so "
        "leave the sign out");
  if (parser->kind == AGN_TOKEN_END)
    return AGN_REFUSE(parser->reader, parser->previous_end, "expected %s, but the line ends", what);
  if (parser->kind == AGN_TOKEN_NUMBER && parser->previous_kind != AGN_TOKEN_END &&
      parser->previous_kind != ',')
    return explain_number(parser);
  if (*at == ',' && parser->previous_kind == AGN_TOKEN_NUMBER && agn_is_digit(at[-1]) && agn_is_digit(at[1]))
    return AGN_REFUSE(parser->reader, at,
                      "a comma in a number is ambiguous; write a decimal point, as in 1.5, and "
                      "no separator of thousands");
  if (at[0] == '/' && at[1] == '/')
    return AGN_REFUSE(parser->reader, at, "unexpected '//'; comments start with #");
  return AGN_REFUSE(parser->reader, at, "unexpected '%.*s'; expected %s", agn_quoted_length(at, parser->end),
                    at, what);
}

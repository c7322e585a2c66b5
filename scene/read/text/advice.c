/* Explains a token that does not belong: the likeliest cause, and what to write instead. */
#include "scene/read/text/tokens.h"

#include <string.h>

static const struct {
  const char *word, *advice;
} KNOWN_WORDS[] = {
    {"sqrt", "a root makes no polynomial; square it away, as in y^2 = x for y = sqrt(x)"},
    {"\u221A", "a root makes no polynomial; square it away, as in y^2 = x for y = sqrt(x)"},
    {"abs", "an absolute value makes no polynomial; write clip(y^2 = x^2, y >= 0) for y = |x|"},
    {"|", "an absolute value makes no polynomial; write clip(y^2 = x^2, y >= 0) for y = |x|"},
    {"pi", "numbers must be rational; write a decimal such as 3.14159, or use rotate(item, degrees)"},
    {"\u03C0", "numbers must be rational; write a decimal such as 3.14159, or use rotate(item, degrees)"},
    {"inf", "numbers must be finite"},
    {"infinity", "numbers must be finite"},
    {"nan", "numbers must be finite"},
    {"!", "write an equation with =, or an inequality with <, <=, > or >="},
    {"\u2260", "write an equation with =, or an inequality with <, <=, > or >="},
    {"\u00B0", "angles are always in degrees; leave the sign out"},
    {"%", "comments start with #, and a percentage is written as a fraction"},
    {"_", "if the variables have subscripts, name them, as in --vars x_1,x_2"},
};

static const char *const ITEM_NAMES[] = {"point", "segment", "circle",    "arc",    "bezier",
                                         "path",  "clip",    "translate", "rotate", "transform"};
static const char *const FUNCTIONS[] = {"sin",  "cos",    "tan",    "cot",    "sec",  "csc", "sinh",
                                        "cosh", "tanh",   "asin",   "acos",   "atan", "exp", "log",
                                        "ln",   "arcsin", "arccos", "arctan", "min",  "max"};

static bool is_listed(const char *start, const char *end, const char *const *words, size_t count) {
  while (count--)
    if (agn_is_word(start, end, words[count]))
      return true;
  return false;
}

bool agn_is_item_name(const char *start, const char *end) {
  return is_listed(start, end, ITEM_NAMES, sizeof ITEM_NAMES / sizeof *ITEM_NAMES);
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
  if (is_listed(name, end, FUNCTIONS, sizeof FUNCTIONS / sizeof *FUNCTIONS))
    return AGN_REFUSE(reader, at,
                      "'%.*s' makes no polynomial; write a polynomial in %s and %s, such as a Taylor "
                      "polynomial, instead",
                      length, at, x, y);
  if (agn_is_item_name(name, end) && *next == '(')
    return AGN_REFUSE(reader, at, "%.*s(...) is an item, not part of a polynomial; give it a line of its own",
                      length, at);
  if (reader->options->values)
    return AGN_REFUSE(reader, at,
                      "unknown name '%.*s'; give a parameter its values, as in --param %.*s=-3..3", length,
                      at, length, at);
  if (is_prose(parser))
    return AGN_REFUSE(reader, at,
                      "'%.*s' starts no item; if this line is a title or a remark, start it with #", length,
                      at);
  if (at == parser->item && stray && (*next == '=' || *next == '('))
    return AGN_REFUSE(reader, at,
                      "unknown variable '%.*s'; to label a curve write '%.*s: ...', or name the "
                      "variables, now %s and %s, with --vars",
                      length, at, length, at, x, y);
  if (stray)
    return AGN_REFUSE(reader, stray,
                      "unknown variable '%c'; a plane curve has two, now %s and %s: put a number in "
                      "its place, or name others as in --vars u,v",
                      *stray, x, y);
  if (*next == '(' || *next == '[')
    return AGN_REFUSE(reader, at,
                      "unknown function '%.*s'; write a polynomial, or one of point, segment, circle, "
                      "arc, bezier, path, clip, rotate, translate and transform",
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
  if (parser->kind == AGN_TOKEN_WORD)
    return explain_word(parser, what);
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

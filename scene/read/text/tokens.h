/* The tokens of the scene format, in all their spellings, and its expressions. */
#ifndef AGN_SCENE_READ_TEXT_TOKENS_H
#define AGN_SCENE_READ_TEXT_TOKENS_H

#include "scene/read/text/names.h"

/* The other tokens are characters: + - * / ^ = < > , ; : | and the three kinds of bracket. */
enum {
  AGN_TOKEN_END, /* of the item's line */
  AGN_TOKEN_FAILED = 256,
  AGN_TOKEN_NUMBER,
  AGN_TOKEN_FRACTION, /* a character such as the one for a half */
  AGN_TOKEN_SUPERSCRIPT,
  AGN_TOKEN_X,
  AGN_TOKEN_Y,
  AGN_TOKEN_Z,
  AGN_TOKEN_BOUND, /* t, or x when the variables are others: unknown, except in parametric and root */
  AGN_TOKEN_PARAMETER,
  AGN_TOKEN_NAME,
  AGN_TOKEN_WORD,
  AGN_TOKEN_STRING,
  AGN_TOKEN_FRAC, /* LaTeX's command */
  AGN_TOKEN_AT_MOST,
  AGN_TOKEN_AT_LEAST,
  AGN_TOKEN_AND,
  AGN_TOKEN_OR,
  AGN_TOKEN_DEGREES
};

/* What the variable x of a value stands for. */
typedef enum { AGN_IN_PLANE, AGN_IN_PARAMETER, AGN_IN_ROOT, AGN_IN_ANGLE } agn_scope;

typedef struct {
  agn_reader *reader;
  int kind, previous_kind;
  const char *start, *end;   /* of the current token */
  const char *previous_end;  /* of the token before */
  const char *item;          /* where the item starts */
  const char *variables_end; /* of a run of letters that is known to be a product of variables */
  fmpq_t value;              /* of a number, fraction or superscript */
  size_t index;              /* of a name or parameter */
  agn_names names;
  const agn_node *kept_nodes; /* the latest that a name needs */
  agn_scope scope;
  const char *function; /* the name of the one that opened the scope */
  int root_variable;    /* the kind of the first that root met */
  bool spans_lines;
  bool within_bars; /* of an absolute value, and not within brackets there */
  int depth;
  agn_terms terms;   /* the summands of the sums that are open */
  agn_text spelling; /* the item in plain characters, as far as `spelled` */
  const char *spelled;
} agn_parser;

void agn_parser_init(agn_parser *parser, agn_reader *reader);
void agn_parser_clear(agn_parser *parser);
/* Starts an item, and reads its first token. */
void agn_parser_start(agn_parser *parser, const char *at);
void agn_parser_advance(agn_parser *parser);
/* Advances if the token is of this kind. */
bool agn_parser_accept(agn_parser *parser, int kind);
bool agn_parser_at_word(const agn_parser *parser, const char *word);
/* Has the item's text say `plain` in place of these bytes, which lie beyond all that were respelled. */
void agn_parser_respell(agn_parser *parser, const char *start, const char *end, const char *plain);
/* The item's text, without the current token. The item ends here. */
const char *agn_parser_text(agn_parser *parser);

/* Whether the text would be read as a product of variables, parameters and names. */
bool agn_parser_knows(const agn_parser *parser, const char *start, const char *end);
/* Past "(x)", "(x, y)" or "(x, y, z)"; NULL if none stands there. `count` may be NULL. */
const char *agn_skip_variable_list(const agn_parser *parser, const char *at, int *count);
/* Whether the brackets that open at `at` hold one of these characters, directly or at any depth. */
bool agn_brackets_hold(agn_parser *parser, const char *at, const char *characters, bool directly);

static inline bool agn_is_bracket(int kind) {
  return kind == '(' || kind == '[' || kind == '{';
}

bool agn_is_item_name(const char *start, const char *end);
bool agn_is_function_name(const char *start, const char *end);
/* One of those, or another word of the format. */
bool agn_is_reserved(const char *start, const char *end);
/* Fails at the current token with the likeliest cause, and says what to write instead. */
bool agn_parser_expected(agn_parser *parser, const char *what);
/* Counts a level of nesting, which the caller takes off `depth` again. */
bool agn_parser_descend(agn_parser *parser);
/* Passes the partner of the bracket at `opening`. */
bool agn_parser_close(agn_parser *parser, int bracket, const char *opening);

/* In these, `out` is 0 or empty beforehand, and needs clearing even after a failure. */

bool agn_parse_expression(agn_parser *parser, agn_term *out);
bool agn_parse_in_scope(agn_parser *parser, agn_scope scope, agn_term *out);
bool agn_parse_primary(agn_parser *parser, agn_term *out);
/* Without braces, an argument of a LaTeX command is one character, as in \frac12. */
bool agn_parse_latex_argument(agn_parser *parser, agn_term *out);
bool agn_parse_constant(agn_parser *parser, agn_term *out);
bool agn_parser_at_function(const agn_parser *parser);
bool agn_parse_function(agn_parser *parser, agn_term *out);
/* Comparisons, chained or joined. An expression alone is compared with 0, and sets `is_bare`. */
bool agn_parse_condition(agn_parser *parser, agn_term *out, bool *is_bare);
/* Whether the item here is other than a condition. */
bool agn_parser_at_form(agn_parser *parser);
bool agn_parse_item(agn_parser *parser, agn_shape *out);
bool agn_parser_shape_of(agn_parser *parser, const char *at, agn_term *condition, agn_shape *out);

/* The number that is all of the reader's text. */
bool agn_read_lone_value(agn_reader *reader, agn_term *out);

/* CGAL's text for a polynomial, which may span lines. The item's text gets it in x and y. */
bool agn_starts_cgal_polynomial(const char *at);
bool agn_parse_cgal_summands(agn_parser *parser);

#endif

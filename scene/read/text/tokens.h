/* The tokens of the scene format, in all their spellings, and its expressions. */
#ifndef AGN_SCENE_READ_TEXT_TOKENS_H
#define AGN_SCENE_READ_TEXT_TOKENS_H

#include "scene/read/text/terms.h"

/* The other tokens are characters: + - * / ^ = < > , ; : and the three kinds of bracket. */
enum {
  AGN_TOKEN_END, /* of the item's line */
  AGN_TOKEN_FAILED = 256,
  AGN_TOKEN_NUMBER,
  AGN_TOKEN_FRACTION, /* a character such as the one for a half */
  AGN_TOKEN_SUPERSCRIPT,
  AGN_TOKEN_X,
  AGN_TOKEN_Y,
  AGN_TOKEN_PARAMETER,
  AGN_TOKEN_WORD,
  AGN_TOKEN_STRING,
  AGN_TOKEN_FRAC, /* LaTeX's command */
  AGN_TOKEN_AT_MOST,
  AGN_TOKEN_AT_LEAST
};

typedef struct {
  agn_reader *reader;
  int kind, previous_kind;
  const char *start, *end;   /* of the current token */
  const char *previous_end;  /* of the token before */
  const char *item;          /* where the item starts */
  const char *variables_end; /* of a run of letters that is known to be a product of variables */
  fmpq_t value;              /* of a number, fraction or superscript */
  bool spans_lines;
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

bool agn_is_item_name(const char *start, const char *end);
/* Fails at the current token with the likeliest cause, and says what to write instead. */
bool agn_parser_expected(agn_parser *parser, const char *what);
/* Counts a level of nesting, which the caller takes off `depth` again. */
bool agn_parser_descend(agn_parser *parser);
/* Passes the partner of the bracket at `opening`. */
bool agn_parser_close(agn_parser *parser, int bracket, const char *opening);

/* Pushes the summands of an expression, or of its negative, on `terms`. */
bool agn_parse_summands(agn_parser *parser, bool negate);
/* `out` is 0 beforehand, and needs clearing even after a failure. */
bool agn_parse_expression(agn_parser *parser, agn_term *out);
bool agn_parse_constant(agn_parser *parser, fmpq_t out);

/* CGAL's text for a polynomial, which may span lines. The item's text gets it in x and y. */
bool agn_starts_cgal_polynomial(const char *at);
bool agn_parse_cgal_summands(agn_parser *parser);

#endif

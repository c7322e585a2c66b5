/* The items and lines of the scene format. A function's shape is empty beforehand, and its caller clears it
 * even after a failure. */
#include "scene/read/path/path.h"
#include "scene/read/text/tokens.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  const char *name, *arguments;
  agn_shape_kind kind;
  size_t least, most; /* numbers */
} item_form;

static const item_form FORMS[] = {
    {"circle", "x, y, r", AGN_SHAPE_CIRCLE, 3, 3},
    {"arc", "x1, y1, x2, y2, x3, y3", AGN_SHAPE_ARC, 6, 6},
    {"segment", "x1, y1, x2, y2", AGN_SHAPE_SEGMENT, 4, 4},
    {"point", "x, y", AGN_SHAPE_POINT, 2, 2},
    {"bezier", "x0, y0, ... for 2 to 4 control points", AGN_SHAPE_BEZIER, 4, 8},
    {"path", "\"M 0 0 ...\"", AGN_SHAPE_PATH, 0, 0},
    {"clip", "curve, inequality, ...", AGN_SHAPE_CLIP, 0, 0},
    {"rotate", "item, degrees", AGN_SHAPE_ROTATE, 1, 1},
    {"translate", "item, dx, dy", AGN_SHAPE_TRANSLATE, 2, 2},
    {"transform", "item, a, b, c, d, e, f", AGN_SHAPE_AFFINE, 6, 6},
};

static bool parse_item(agn_parser *parser, agn_shape *shape);

static bool is_relation(int kind) {
  return kind == '=' || kind == '<' || kind == '>' || kind == AGN_TOKEN_AT_MOST || kind == AGN_TOKEN_AT_LEAST;
}

static agn_relation relation_of(int kind) {
  if (kind == '<' || kind == AGN_TOKEN_AT_MOST)
    return kind == '<' ? AGN_LESS : AGN_LESS_EQUAL;
  if (kind == '>' || kind == AGN_TOKEN_AT_LEAST)
    return kind == '>' ? AGN_GREATER : AGN_GREATER_EQUAL;
  return AGN_EQUAL;
}

/* Takes the parser's terms, which are all of one polynomial. */
static bool finish_curve(agn_parser *parser, const char *at, agn_relation relation, agn_shape *curve) {
  bool ok = agn_terms_add_up(parser->reader, at, &parser->terms, 0) &&
            agn_term_to_curve(parser->reader, at, parser->terms.at, curve);
  agn_terms_truncate(&parser->terms, 0);
  curve->relation = relation;
  return ok;
}

static bool parse_curve(agn_parser *parser, agn_shape *curve) {
  const char *at = parser->start;
  if (!agn_parse_summands(parser, false))
    return false;
  int relation = parser->kind;
  if (is_relation(relation)) {
    agn_parser_advance(parser);
    if (!agn_parse_summands(parser, true))
      return false;
    if (is_relation(parser->kind))
      return AGN_REFUSE(parser->reader, parser->start,
                        "a second comparison; write one on each line, or use clip");
  }
  /* In 0,5*x the comma is at fault, not the zero before it. */
  if (parser->kind == AGN_TOKEN_WORD || parser->kind == AGN_TOKEN_NUMBER ||
      (parser->kind == ',' && !parser->depth && agn_is_digit(*parser->end)))
    return agn_parser_expected(parser, "an operator or the end of the item");
  return finish_curve(parser, at, relation_of(relation), curve);
}

static agn_shape *new_part(agn_shape *shape) {
  agn_shape *part = AGN_PUSH(shape->parts);
  *part = (agn_shape){0};
  return part;
}

/* A chain such as 0 <= x <= 1 gives a condition for each link. */
static bool parse_conditions(agn_parser *parser, agn_shape *clip) {
  const char *at = parser->start;
  agn_term side = agn_term_integer(0);
  bool ok = agn_parse_expression(parser, &side);
  if (ok && (parser->kind == '=' || parser->kind == ')' || parser->kind == ','))
    ok = AGN_REFUSE(parser->reader, at, "a condition of clip must be an inequality, such as x >= 0");
  ok = ok && (is_relation(parser->kind) || agn_parser_expected(parser, "<, <=, > or >="));
  while (ok && relation_of(parser->kind) != AGN_EQUAL) {
    agn_relation relation = relation_of(parser->kind);
    *AGN_PUSH(parser->terms) = side;
    side = agn_term_integer(0);
    agn_parser_advance(parser);
    if (!agn_parse_expression(parser, &side))
      break;
    agn_term *subtrahend = AGN_PUSH(parser->terms);
    agn_term_copy(subtrahend, &side);
    fmpq_neg(&subtrahend->coefficient, &subtrahend->coefficient);
    ok = finish_curve(parser, at, relation, new_part(clip)) &&
         agn_reader_spend(parser->reader, at, 4 * sizeof(agn_shape));
  }
  agn_term_clear(&side);
  return !parser->reader->status;
}

static bool wrong_arguments(agn_parser *parser, const item_form *form, bool comma_in_digits) {
  if (parser->kind != ',' && parser->kind != ')')
    return agn_parser_expected(parser, parser->kind == ';' ? "',' between arguments" : "',' or ')'");
  return AGN_REFUSE(parser->reader, parser->start, "too %s arguments; write %s(%s)%s",
                    parser->kind == ',' ? "many" : "few", form->name, form->arguments,
                    comma_in_digits ? ", with a point and not a comma in decimals" : "");
}

static bool parse_numbers(agn_parser *parser, const item_form *form, agn_shape *shape) {
  size_t count = 0;
  bool comma_in_digits = false;
  for (; count < form->most; count++) {
    if (parser->kind == ')' && count >= form->least && count % 2 == 0)
      break;
    comma_in_digits |= parser->kind == ',' && agn_is_digit(*parser->end);
    if (parser->kind == ')' || ((count || shape->parts.count) && !agn_parser_accept(parser, ',')))
      return wrong_arguments(parser, form, false);
    if (!agn_parse_constant(parser, shape->numbers + count))
      return false;
  }
  shape->num_numbers = count; /* the rest are still 0, which owns no memory */
  return parser->kind != ',' || wrong_arguments(parser, form, comma_in_digits || agn_is_digit(*parser->end));
}

static bool parse_path(agn_parser *parser, agn_shape *path) {
  if (parser->kind != AGN_TOKEN_STRING)
    return AGN_REFUSE(parser->reader, parser->start, "path data goes in quotes, as in path(\"M 0 0 L 1 1\")");
  size_t quote = *parser->start & 0x80 ? strlen("\u201C") : 1;
  if (!agn_read_path(parser->reader, parser->start + quote, parser->end - quote, path))
    return false;
  agn_parser_advance(parser);
  if (!agn_parser_accept(parser, ','))
    return true;
  path->even_odd = agn_parser_at_word(parser, "evenodd");
  if (!path->even_odd && !agn_parser_at_word(parser, "nonzero"))
    return AGN_REFUSE(parser->reader, parser->start, "expected a fill rule: nonzero or evenodd");
  agn_parser_advance(parser);
  return true;
}

static bool parse_arguments(agn_parser *parser, const item_form *form, agn_shape *shape) {
  if (form->kind == AGN_SHAPE_PATH)
    return parse_path(parser, shape);
  if (form->kind >= AGN_SHAPE_CLIP && !parse_item(parser, new_part(shape)))
    return false;
  if (form->kind != AGN_SHAPE_CLIP)
    return parse_numbers(parser, form, shape);
  if (parser->kind != ',')
    return wrong_arguments(parser, form, false);
  while (agn_parser_accept(parser, ','))
    if (!parse_conditions(parser, shape))
      return false;
  return true;
}

/* SymPy's Eq(left, right). */
static bool parse_equation(agn_parser *parser, agn_shape *curve) {
  const char *at = parser->start;
  return agn_parse_summands(parser, false) &&
         (agn_parser_accept(parser, ',') || agn_parser_expected(parser, "','")) &&
         agn_parse_summands(parser, true) && finish_curve(parser, at, AGN_EQUAL, curve);
}

/* SymPy's Poly(expression, x, y, domain='QQ'). Other domains, and a modulus, would change the meaning. */
static bool parse_sympy_poly(agn_parser *parser, agn_shape *curve) {
  if (!parse_curve(parser, curve))
    return false;
  while (agn_parser_accept(parser, ',')) {
    if (agn_parser_accept(parser, AGN_TOKEN_X) || agn_parser_accept(parser, AGN_TOKEN_Y))
      continue;
    if (!agn_parser_at_word(parser, "domain"))
      return agn_parser_expected(parser, "a variable or the domain");
    agn_parser_advance(parser);
    if (!agn_parser_accept(parser, '=') || parser->kind != AGN_TOKEN_STRING ||
        !strchr("ZQR", parser->start[1]) || parser->start[2] != parser->start[1])
      return AGN_REFUSE(parser->reader, parser->start, "the domain must be 'ZZ', 'QQ' or 'RR'");
    agn_parser_advance(parser);
  }
  return true;
}

static const item_form *find_form(const agn_parser *parser) {
  for (size_t i = 0; i < sizeof FORMS / sizeof *FORMS; i++)
    if (agn_parser_at_word(parser, FORMS[i].name))
      return FORMS + i;
  return NULL;
}

static bool parse_item(agn_parser *parser, agn_shape *shape) {
  if (agn_starts_cgal_polynomial(parser->start))
    return agn_parse_cgal_summands(parser) && finish_curve(parser, parser->item, AGN_EQUAL, shape);
  if (parser->kind != AGN_TOKEN_WORD || *agn_skip_spaces(parser->end) != '(')
    return parse_curve(parser, shape);
  const item_form *form = find_form(parser);
  bool is_equation = !form && agn_parser_at_word(parser, "eq");
  if (!form && !is_equation && !agn_parser_at_word(parser, "poly"))
    return parse_curve(parser, shape);
  const char *at = parser->start;
  if (!agn_parser_descend(parser))
    return false;
  agn_parser_advance(parser);
  const char *opening = parser->start;
  agn_parser_advance(parser);
  if (form)
    agn_shape_init(shape, form->kind, form->most);
  bool ok = form ? parse_arguments(parser, form, shape)
                 : (is_equation ? parse_equation : parse_sympy_poly)(parser, shape);
  parser->depth--;
  return ok && agn_parser_close(parser, '(', opening) && agn_reader_settle(parser->reader, at, shape);
}

/* Past what a session shows before a result: PARI's "%1 =", Mathematica's "Out[1]=", IPython's "Out[1]:". */
static const char *skip_prompt(const char *at) {
  const char *number = *at == '%' ? at + 1 : *at == 'O' && !strncmp(at, "Out[", 4) ? at + 4 : NULL;
  if (!number || !agn_is_digit(*number))
    return at;
  const char *sign = agn_skip_spaces(number + strspn(number, "0123456789]"));
  return *sign == '=' || *sign == ':' ? agn_skip_spaces(sign + 1) : at;
}

static bool is_label_character(char c) {
  return agn_is_letter(c) || agn_is_digit(c) || c == '_' || c == '-' || c == '.' || c == '\'' || c & 0x80;
}

/* Appends what stands in quotes, and returns its end; NULL if the quote stays open. Between a closing quote
 * and an opening one, nothing stands for a quote, and %XX for that byte. */
static const char *read_quoted(const char *at, agn_text *out) {
  for (at++;;) {
    size_t length = strcspn(at, "\"\n");
    agn_text_append(out, at, length);
    if (at[length] != '"')
      return NULL;
    at += length + 1;
    bool is_byte = *at == '%' && strspn(at + 1, "0123456789ABCDEF") == 2 && at[3] == '"';
    char byte = (char)(is_byte ? strtoul(at + 1, NULL, 16) : *at == '"' ? '"' : 0);
    if (!byte)
      return at;
    agn_text_append(out, &byte, 1);
    at += is_byte ? 4 : 1;
  }
}

/* Reads "name:", Maple's "name :=" or any name in quotes, and returns where the item starts. */
static const char *read_label(const char *at, agn_text *label) {
  const char *end = at;
  label->count = 0;
  if (*at == '"')
    end = read_quoted(at, label);
  else
    for (; is_label_character(*end); end++)
      agn_text_append(label, end, 1);
  const char *colon = end ? agn_skip_spaces(end) : "";
  if (*colon == ':' && label->count)
    return agn_skip_spaces(colon + 1 + (colon[1] == '='));
  label->count = 0;
  return at;
}

static bool parse_end_of_line(agn_parser *parser) {
  agn_parser terminator = *parser;
  while (parser->kind == ';' || parser->kind == ',' || parser->kind == ':' || agn_parser_at_word(parser, "."))
    agn_parser_advance(parser);
  if (parser->kind == AGN_TOKEN_END || (!parser->spans_lines && agn_starts_cgal_polynomial(parser->item) &&
                                        agn_starts_cgal_polynomial(parser->start)))
    return true;
  if (terminator.kind == ':')
    return AGN_REFUSE(parser->reader, terminator.start,
                      "a label is one word; put other labels in double quotes");
  return agn_parser_expected(&terminator, parser->start == terminator.start
                                              ? "an operator or the end of the line"
                                              : "the end of the line, as each item has a line of its own");
}

static bool read_line(agn_parser *parser, const char *at, agn_text *label, agn_text *text) {
  agn_parser_start(parser, read_label(skip_prompt(at), label));
  if (label->count && parser->kind == AGN_TOKEN_END)
    return AGN_REFUSE(parser->reader, at,
                      "a label without an item; write the item after the colon, or start a "
                      "title with #");
  agn_shape shape = {0};
  bool ok = parse_item(parser, &shape);
  if (ok) {
    text->count = 0;
    agn_text_put(text, agn_parser_text(parser));
    ok = parse_end_of_line(parser);
  }
  if (ok)
    return agn_reader_push(parser->reader, at, &shape, label->count ? label->at : NULL, text->at);
  agn_shape_clear(&shape);
  return false;
}

static bool read_items(agn_reader *reader, const char *at, bool only_one) {
  agn_parser parser;
  agn_parser_init(&parser, reader);
  parser.spans_lines = only_one;
  agn_text label = {0}, text = {0};
  at = agn_skip_blank_lines(at);
  while ((*at || only_one) && read_line(&parser, at, &label, &text) && !only_one)
    at = agn_skip_blank_lines(parser.start);
  agn_free(label.at);
  agn_free(text.at);
  agn_parser_clear(&parser);
  return !reader->status;
}

bool agn_read_scene_lines(agn_reader *reader) {
  return read_items(reader, reader->text, false);
}

bool agn_read_lines_from(agn_reader *reader, const char *at) {
  return read_items(reader, at, false);
}

bool agn_reader_push_text(agn_reader *reader, const char *at, const char *text, const char *label) {
  const agn_read_options *options = reader->options, plain = {0};
  reader->options = &plain;
  reader->stand_in = at;
  agn_parser parser;
  agn_parser_init(&parser, reader);
  parser.variables_end = text;
  agn_parser_start(&parser, text);
  agn_shape shape = {0};
  bool ok = parse_item(&parser, &shape) && parse_end_of_line(&parser) &&
            agn_reader_push(reader, at, &shape, label, text);
  agn_shape_clear(&shape);
  agn_parser_clear(&parser);
  reader->options = options;
  return ok;
}

bool agn_reader_push_numbers(agn_reader *reader, const char *at, agn_shape *shape, const char *label) {
  if (!agn_reader_settle(reader, at, shape) ||
      !agn_reader_spend_on(reader, at, shape->numbers, shape->num_numbers, 8)) {
    agn_shape_clear(shape);
    return false;
  }
  const item_form *form = FORMS;
  while (form->kind != shape->kind)
    form++;
  agn_text text = {0};
  agn_text_put(&text, form->name);
  for (size_t i = 0; i < shape->num_numbers; i++) {
    agn_text_put(&text, i ? ", " : "(");
    agn_text_decimal(&text, shape->numbers + i);
  }
  agn_text_put(&text, ")");
  bool ok = agn_reader_push(reader, at, shape, label, text.at);
  agn_free(text.at);
  return ok;
}

bool agn_read_one_item(agn_reader *reader) {
  return read_items(reader, reader->text, true);
}

bool agn_read_lone_constant(agn_reader *reader, fmpq_t out) {
  agn_parser parser;
  agn_parser_init(&parser, reader);
  parser.spans_lines = true;
  agn_parser_start(&parser, reader->text);
  bool ok = agn_parse_constant(&parser, out) &&
            (parser.kind == AGN_TOKEN_END || agn_parser_expected(&parser, "the end of the number"));
  agn_parser_clear(&parser);
  return ok;
}

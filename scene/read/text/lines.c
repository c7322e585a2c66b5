/* The lines of the scene format: labels, definitions, lists and items. */
#include "scene/kinds.h"
#include "scene/read/text/tokens.h"
#include "scene/read/text/variables.h"

#include <stdlib.h>
#include <string.h>

/* What stands before a line's item or value. */
typedef struct {
  const char *at;
  agn_text label;
  const char *name, *name_end; /* NULL, or what later lines may call the value */
  enum { LABEL, EQUALS, LET } style;
  int arguments;
} heading;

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

static bool is_new_name(const agn_parser *parser, const char *start, const char *end) {
  return start < end && !agn_parser_knows(parser, start, end) && !agn_is_reserved(start, end);
}

static bool is_defined(const agn_parser *parser, const char *start, const char *end) {
  const char *found = start;
  size_t index;
  return agn_names_match(&parser->names, start, &found, &index) && found == end;
}

/* Reads "name =" or "name(x, y) =", whatever the name is. Returns what follows, or NULL. */
static const char *read_equals(const agn_parser *parser, const char *at, heading *h) {
  h->name = at;
  h->name_end = agn_skip_name(at);
  h->arguments = 0;
  at = *h->name_end == '(' ? agn_skip_variable_list(parser, h->name_end, &h->arguments) : h->name_end;
  at = at && at > h->name ? agn_skip_spaces(at) : "";
  at += *at == ':' && (h->arguments || h->style == LET);
  return *at == '=' && at[1] != '=' ? agn_skip_spaces(at + 1) : NULL;
}

static const char *read_let(agn_parser *parser, const char *at, heading *h) {
  h->style = LET;
  const char *value = read_equals(parser, at, h);
  int length = agn_quoted_length(h->name, h->name_end);
  bool is_z = length == 1 && *h->name == 'z';
  if (!value)
    agn_reader_report(parser->reader, AGN_BAD_INPUT, at, "expected a name and '=', as in: let a = sqrt(2)");
  else if (!is_new_name(parser, h->name, h->name_end) && !is_defined(parser, h->name, h->name_end) && !is_z)
    agn_reader_report(parser->reader, AGN_BAD_INPUT, at, "'%.*s' already has a meaning; choose another name",
                      length, at);
  return value ? value : at;
}

/* Returns where the item or the value starts. */
static const char *read_heading(agn_parser *parser, const char *at, heading *h) {
  *h = (heading){.at = at, .label = h->label};
  at = skip_prompt(at);
  const char *item = read_label(at, &h->label);
  if (h->label.count) {
    const char *end = agn_skip_name(at);
    if ((size_t)(end - at) == h->label.count && is_new_name(parser, at, end))
      h->name = at, h->name_end = end;
    return item;
  }
  if (!strncmp(at, "let", 3) && agn_skip_spaces(at + 3) > at + 3 && !agn_parser_knows(parser, at, at + 3))
    return read_let(parser, agn_skip_spaces(at + 3), h);
  if ((item = read_equals(parser, at, h)) && is_new_name(parser, h->name, h->name_end)) {
    h->style = EQUALS;
    agn_text_append(&h->label, h->name, (size_t)(h->name_end - h->name));
    return item;
  }
  if (item && is_defined(parser, h->name, h->name_end))
    agn_reader_warn(parser->reader, at,
                    "'%.*s' already has a value, so this line is read as an equation; write let to change it",
                    agn_quoted_length(h->name, h->name_end), at);
  h->name = NULL;
  h->arguments = 0;
  return at;
}

/* Leaves the shape empty. */
static bool push_item(agn_parser *parser, const heading *h, const char *at, agn_shape *shape,
                      const char *before) {
  const agn_read_options *options = parser->reader->options;
  agn_text text = {0};
  const char *own = agn_parser_text(parser);
  if (*before)
    agn_text_printf(&text, "%s%s", before, own);
  if (options->on_symbolic) {
    options->on_symbolic(options->symbolic_user, AGN_SHAPE_CURVE, NULL, 0, NULL);
    agn_shape_clear(shape);
  }
  bool ok =
      options->on_symbolic || agn_reader_push(parser->reader, at, shape, h->label.count ? h->label.at : NULL,
                                              *before ? text.at : own);
  agn_free(text.at);
  return ok;
}

/* A slip in an equation must not pass for a definition: y2 = x^3 has lost a power, and ay = x^2 a number. */
static bool check_name_of_curve(agn_parser *parser, const heading *h) {
  const char *digits = h->name + strcspn(h->name, "0123456789");
  int length = agn_quoted_length(h->name, h->name_end);
  if (digits < h->name_end && agn_parser_knows(parser, h->name, digits) &&
      !is_defined(parser, h->name, digits))
    return AGN_REFUSE(parser->reader, digits,
                      "'%.*s' is ambiguous: it may be a power, as in Singular's short form y2-x5, or a name; "
                      "write the power with ^, or the name as a label: '%.*s: ...'",
                      length, h->name, length, h->name);
  if (length > 1 && !h->arguments &&
      (agn_parser_knows(parser, h->name + 1, h->name_end) ||
       agn_parser_knows(parser, h->name, h->name_end - 1)) &&
      digits >= h->name_end)
    agn_reader_warn(
        parser->reader, h->name,
        "'%.*s' is read as the name of a curve, and not as a product, since a letter of it has no value",
        length, h->name);
  return true;
}

static bool define(agn_parser *parser, const heading *h, const agn_term *value, bool is_bare) {
  agn_name *name =
      agn_names_define(&parser->names, h->name, h->name_end, value, is_bare ? agn_parser_text(parser) : NULL);
  name->has_arguments = h->arguments;
  parser->kept_nodes = value->node ? parser->reader->nodes : parser->kept_nodes;
  parser->reader->retained_bytes += 4 * (double)strlen(name->text);
  return agn_reader_has_room(parser->reader, h->at,
                             agn_shape_bytes(&(agn_shape){.polynomial = value->factor}));
}

/* f(x) = x^2 is the graph of f. */
static bool make_graph(agn_parser *parser, const char *at, agn_term *value) {
  size_t first = parser->terms.count;
  fmpq_neg(&value->coefficient, &value->coefficient);
  *AGN_PUSH(parser->terms) = *value;
  *AGN_PUSH(parser->terms) = (agn_term){.coefficient = {1, 1}, .j = 1};
  bool ok = agn_values_add_up(parser->reader, at, &parser->terms, first);
  *value = parser->terms.at[--parser->terms.count];
  return ok;
}

/* A value or a condition, which the heading names. */
static bool read_named(agn_parser *parser, const heading *h) {
  const char *at = parser->start;
  agn_term condition = agn_term_integer(0);
  agn_shape shape = {0};
  bool is_bare;
  if (!agn_parse_condition(parser, &condition, &is_bare))
    return false;
  agn_term *value = condition.node->operands;
  bool has_value = condition.node->kind == AGN_NODE_COMPARISON && (is_bare || !value->node);
  if (h->style == LET && !has_value)
    return AGN_REFUSE(parser->reader, at,
                      "let names a number or an expression; to name an item, write 'name: item'");
  bool is_number = is_bare && !h->arguments && agn_value_is_number(value);
  bool is_item = h->style == LABEL || (h->style == EQUALS && !is_number);
  bool is_graph = is_bare && h->arguments == 1;
  bool ok = (h->style != EQUALS || !is_item || check_name_of_curve(parser, h)) &&
            (!has_value || define(parser, h, value, is_bare));
  if (ok && is_item)
    ok = (!is_graph || make_graph(parser, at, value)) &&
         agn_parser_shape_of(parser, at, &condition, &shape) &&
         push_item(parser, h, h->at, &shape, is_graph ? "y = " : "");
  agn_shape_clear(&shape);
  return ok;
}

static bool read_item(agn_parser *parser, const heading *h, const char *at) {
  agn_shape shape = {0};
  bool ok = agn_parse_item(parser, &shape) && push_item(parser, h, at, &shape, "");
  agn_shape_clear(&shape);
  return ok;
}

/* Each item of a list starts afresh, so that it has its own text. A `bracket` of 0 runs to the file's end. */
static bool read_list(agn_parser *parser, const heading *h, int bracket) {
  const char *opening = parser->start;
  bool spans_lines = parser->spans_lines, ok;
  parser->spans_lines = true;
  parser->depth++;
  do {
    agn_parser_start(parser, agn_skip_blank_lines(parser->end));
    bool is_empty =
        parser->kind == AGN_TOKEN_END || (bracket && (parser->kind == ']' || parser->kind == '}'));
    ok = is_empty || read_item(parser, h, parser->start);
    agn_reader_drop_nodes(parser->reader, parser->kept_nodes);
  } while (ok && parser->kind == ',');
  parser->depth--;
  parser->spans_lines = spans_lines;
  return ok && (!bracket || agn_parser_close(parser, bracket, opening));
}

static bool at_list(agn_parser *parser) {
  return (*parser->start == '{' || *parser->start == '[') &&
         agn_brackets_hold(parser, parser->start, ",<>=", true);
}

static bool read_line(agn_parser *parser, const char *at, heading *h) {
  agn_parser_start(parser, read_heading(parser, at, h));
  if (h->style == LABEL && h->label.count && parser->kind == AGN_TOKEN_END)
    return AGN_REFUSE(parser->reader, at,
                      "a label without an item; write the item after the colon, or start a "
                      "title with #");
  bool is_list = at_list(parser), is_value = h->name && !is_list && !agn_parser_at_form(parser);
  if (h->style == LET && !is_value)
    return AGN_REFUSE(parser->reader, parser->start,
                      "let names a number or an expression; to name an item, write 'name: item'");
  bool ok = !parser->reader->status && (is_list    ? read_list(parser, h, parser->kind)
                                        : is_value ? read_named(parser, h)
                                                   : read_item(parser, h, at));
  agn_reader_drop_nodes(parser->reader, parser->kept_nodes);
  agn_reader_earn(parser->reader, parser->previous_end);
  return ok && parse_end_of_line(parser);
}

static bool read_items(agn_reader *reader, const char *at, bool only_one) {
  agn_variable_choice choice;
  at = agn_choose_variables(&choice, reader, agn_skip_blank_lines(at), !only_one);
  agn_parser parser;
  agn_parser_init(&parser, reader);
  parser.spans_lines = only_one;
  heading h = {0};
  size_t count = reader->scene->items.count;
  if (choice.is_msolve && !reader->status) {
    parser.end = at;
    if (read_list(&parser, &h, 0))
      parse_end_of_line(&parser);
  }
  while (!choice.is_msolve && (*at || only_one) && read_line(&parser, at, &h) && !only_one)
    at = agn_skip_blank_lines(parser.start);
  if (only_one && !reader->options->on_symbolic && reader->scene->items.count != count + 1)
    agn_reader_report(reader, AGN_BAD_INPUT, at, "expected one item, but this is %s",
                      reader->scene->items.count > count ? "a list of them"
                                                         : "a definition or an empty list");
  agn_free(h.label.at);
  agn_parser_clear(&parser);
  agn_variable_choice_clear(&choice, reader);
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
  bool ok = agn_parse_item(&parser, &shape) && parse_end_of_line(&parser) &&
            agn_reader_push(reader, at, &shape, label, text);
  agn_shape_clear(&shape);
  agn_reader_drop_nodes(reader, parser.kept_nodes);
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
  agn_text text = {0};
  agn_text_put(&text, agn_kind_of(shape)->name);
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

bool agn_read_lone_value(agn_reader *reader, agn_term *out) {
  agn_parser parser;
  agn_parser_init(&parser, reader);
  parser.spans_lines = true;
  agn_parser_start(&parser, reader->text);
  bool ok = agn_parse_constant(&parser, out) &&
            (parser.kind == AGN_TOKEN_END || agn_parser_expected(&parser, "the end of the number"));
  agn_parser_clear(&parser);
  return ok;
}

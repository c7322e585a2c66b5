/* The items of the scene format. A function's shape is empty beforehand, and its caller clears it even after
 * a failure. */
#include "scene/kinds.h"
#include "scene/read/locus/constructions.h"
#include "scene/read/locus/locus.h"
#include "scene/read/locus/tower.h"
#include "scene/read/path/path.h"
#include "scene/read/text/tokens.h"

#include <string.h>

typedef struct item_form item_form;

struct item_form {
  const char *name, *arguments;
  /* Reads what stands between the brackets. */
  bool (*parse)(agn_parser *parser, const item_form *form, const char *at, agn_shape *shape);
  agn_shape_kind kind;
  size_t least, most; /* numbers; what is beyond the least comes in pairs */
  /* Makes the shape from the numbers; NULL if they are its own. */
  bool (*make)(agn_reader *reader, const char *at, agn_term *numbers, size_t count, agn_shape *shape);
};

static agn_shape *new_part(agn_shape *shape) {
  agn_shape *part = AGN_PUSH(shape->parts);
  *part = (agn_shape){0};
  return part;
}

/* Hands the values to the options' on_symbolic, in place of making a shape. */
static bool report_symbolic(agn_parser *parser, const char *at, agn_shape_kind kind, const agn_term *values,
                            size_t count) {
  const agn_read_options *options = parser->reader->options;
  agn_tower tower;
  agn_fraction *fractions = AGN_NEW(agn_fraction, count);
  agn_tower_init(&tower, parser->reader, at, values, count);
  for (size_t i = 0; i < count; i++)
    agn_tower_evaluate(&tower, fractions + i, values + i);
  if (!parser->reader->status)
    options->on_symbolic(options->symbolic_user, kind, fractions, count, &tower);
  for (size_t i = 0; i < count; i++)
    agn_fraction_clear(fractions + i, &tower);
  agn_free(fractions);
  agn_tower_clear(&tower);
  return !parser->reader->status;
}

static bool report_condition(agn_parser *parser, const char *at, const agn_node *node) {
  return node->kind == AGN_NODE_COMPARISON ? report_symbolic(parser, at, AGN_SHAPE_CURVE, node->operands, 1)
                                           : report_condition(parser, at, node->operands[0].node) &&
                                                 report_condition(parser, at, node->operands[1].node);
}

bool agn_parser_shape_of(agn_parser *parser, const char *at, agn_term *condition, agn_shape *out) {
  return parser->reader->options->on_symbolic ? report_condition(parser, at, condition->node)
                                              : agn_condition_to_shape(parser->reader, at, condition, out);
}

static bool parse_curve(agn_parser *parser, agn_shape *shape) {
  const char *at = parser->start;
  agn_term condition = agn_term_integer(0);
  bool is_bare;
  bool ok =
      agn_parse_condition(parser, &condition, &is_bare) && agn_parser_shape_of(parser, at, &condition, shape);
  agn_term_clear(&condition);
  return ok;
}

static bool wrong_arguments(agn_parser *parser, const item_form *form, bool too_many, bool comma_in_digits) {
  if (parser->kind != ',' && parser->kind != ')' && parser->kind != ']')
    return agn_parser_expected(parser, parser->kind == ';' ? "',' between arguments" : "',' or ')'");
  if (too_many && form->kind == AGN_SHAPE_BEZIER)
    return agn_reader_allows_degree(parser->reader, parser->start, AGN_MAX_DEGREE + 1);
  return AGN_REFUSE(parser->reader, parser->start, "too %s arguments; write %s(%s)%s",
                    too_many ? "many" : "few", form->name, form->arguments,
                    comma_in_digits ? ", with a point and not a comma in decimals" : "");
}

/* Pushes a number, or those of a point or list in brackets, such as (1, 2) or SymPy's Point2D(1, 2). */
static bool push_numbers(agn_parser *parser) {
  if (agn_parser_at_word(parser, "point2d") || agn_parser_at_word(parser, "point"))
    agn_parser_advance(parser);
  int bracket = parser->kind;
  const char *opening = parser->start;
  if (!agn_is_bracket(bracket) || !agn_brackets_hold(parser, opening, ",", true)) {
    agn_term number = agn_term_integer(0);
    bool ok = agn_parse_constant(parser, &number);
    *AGN_PUSH(parser->terms) = number;
    return ok && agn_reader_has_room(parser->reader, opening, (double)(parser->terms.count * sizeof number));
  }
  size_t first = parser->terms.count;
  bool ok = agn_parser_descend(parser);
  do
    agn_parser_advance(parser);
  while ((ok = ok && push_numbers(parser)) && parser->kind == ',');
  parser->depth--;
  return ok && agn_parser_close(parser, bracket, opening) &&
         ((parser->terms.count - first) % 2 == 0 ||
          AGN_REFUSE(parser->reader, opening, "a point in brackets has two coordinates"));
}

/* Takes the parser's terms from `first` on. */
static bool make_shape(agn_parser *parser, const item_form *form, const char *at, size_t first,
                       agn_shape *shape) {
  agn_term *numbers = parser->terms.at + first;
  size_t count = parser->terms.count - first;
  bool ok = parser->reader->options->on_symbolic ? report_symbolic(parser, at, form->kind, numbers, count)
            : form->make                         ? form->make(parser->reader, at, numbers, count, shape)
                         : agn_shape_of_numbers(parser->reader, at, form->kind, numbers, count, shape);
  agn_terms_truncate(&parser->terms, first);
  return ok;
}

static bool parse_numbers(agn_parser *parser, const item_form *form, const char *at, agn_shape *shape) {
  size_t first = parser->terms.count, count = 0;
  bool comma_in_digits = false;
  while (parser->kind != ')' || count) {
    if (!push_numbers(parser))
      return false;
    count = parser->terms.count - first;
    comma_in_digits |= parser->kind == ',' && agn_is_digit(*parser->end);
    if (count >= form->most || !agn_parser_accept(parser, ','))
      break;
  }
  bool too_many = count > form->most || parser->kind == ',';
  if (too_many || count < form->least || (count - form->least) % 2)
    return wrong_arguments(parser, form, too_many, too_many && comma_in_digits);
  if (form->kind == AGN_SHAPE_ROTATE && parser->terms.at[first].field)
    return AGN_REFUSE(
        parser->reader, at,
        "the angle of rotate must be a rational number of degrees; for another rotation, give its "
        "matrix to transform");
  return make_shape(parser, form, at, first, shape);
}

static bool parse_motion(agn_parser *parser, const item_form *form, const char *at, agn_shape *shape) {
  agn_shape moved = {0};
  bool ok = agn_parse_item(parser, &moved) &&
            (agn_parser_accept(parser, ',') || wrong_arguments(parser, form, false, false)) &&
            parse_numbers(parser, form, at, shape);
  *new_part(shape) = moved;
  return ok;
}

static bool parse_clip(agn_parser *parser, const item_form *form, const char *at, agn_shape *clip) {
  agn_shape_init(clip, form->kind, 0);
  bool ok = agn_parse_item(parser, new_part(clip)) &&
            (parser->kind == ',' || wrong_arguments(parser, form, false, false));
  while (ok && agn_parser_accept(parser, ',')) {
    agn_term condition = agn_term_integer(0);
    bool is_bare;
    at = parser->start;
    ok = agn_parse_condition(parser, &condition, &is_bare) &&
         (parser->reader->options->on_symbolic ? report_condition(parser, at, condition.node)
                                               : agn_condition_to_clip(parser->reader, at, &condition, clip));
    agn_term_clear(&condition);
  }
  return ok;
}

static bool parse_group(agn_parser *parser, const item_form *form, const char *at, agn_shape *group) {
  (void)at;
  agn_shape_init(group, form->kind, 0);
  bool ok;
  do
    ok = agn_parse_item(parser, new_part(group));
  while (ok && agn_parser_accept(parser, ','));
  return ok;
}

static bool parse_path(agn_parser *parser, const item_form *form, const char *at, agn_shape *path) {
  agn_shape_init(path, form->kind, 0);
  if (parser->reader->options->on_symbolic)
    return AGN_REFUSE(parser->reader, at,
                      "a family cannot follow a path exactly; use polygon, segment or arc");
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

/* SymPy's Poly(expression, x, y, domain='QQ'). Other domains, and a modulus, would change the meaning. */
static bool parse_sympy_poly(agn_parser *parser, const item_form *form, const char *at, agn_shape *curve) {
  (void)form, (void)at;
  if (!parse_curve(parser, curve))
    return false;
  while (agn_parser_accept(parser, ',')) {
    if (agn_parser_accept(parser, AGN_TOKEN_X) || agn_parser_accept(parser, AGN_TOKEN_Y) ||
        agn_parser_accept(parser, AGN_TOKEN_Z))
      continue;
    if (!agn_parser_at_word(parser, "domain"))
      return agn_parser_expected(parser, "a variable or the domain");
    agn_parser_advance(parser);
    if (!agn_parser_accept(parser, '=') || parser->kind != AGN_TOKEN_STRING ||
        (strncmp(parser->start + 1, "EX", 2) != 0 &&
         (!strchr("ZQR", parser->start[1]) || parser->start[2] != parser->start[1])))
      return AGN_REFUSE(parser->reader, parser->start, "the domain must be 'ZZ', 'QQ', 'RR' or 'EX'");
    agn_parser_advance(parser);
  }
  return true;
}

static bool push_value(agn_parser *parser, agn_scope scope) {
  agn_term value = agn_term_integer(0);
  bool ok =
      scope == AGN_IN_PLANE ? agn_parse_constant(parser, &value) : agn_parse_in_scope(parser, scope, &value);
  *AGN_PUSH(parser->terms) = value;
  return ok;
}

static bool parse_parametric(agn_parser *parser, const item_form *form, const char *at, agn_shape *shape) {
  size_t first = parser->terms.count;
  for (size_t count = 0; count < form->most && (count != form->least || parser->kind == ','); count++) {
    if (count && !agn_parser_accept(parser, ','))
      return wrong_arguments(parser, form, false, false);
    if (!push_value(parser, count < form->least ? AGN_IN_PARAMETER : AGN_IN_PLANE))
      return false;
  }
  return parser->kind == ',' ? wrong_arguments(parser, form, true, false)
                             : make_shape(parser, form, at, first, shape);
}

static const item_form FORMS[] = {
    {"parametric", "X, Y) or parametric(X, Y, t0, t1", parse_parametric, AGN_SHAPE_PARAMETRIC, 2, 4,
     agn_make_parametric},
    {"circle", "x, y, r", parse_numbers, AGN_SHAPE_CIRCLE, 3, 3, NULL},
    {"arc", "x1, y1, x2, y2, x3, y3", parse_numbers, AGN_SHAPE_ARC, 6, 6, NULL},
    {"segment", "x1, y1, x2, y2", parse_numbers, AGN_SHAPE_SEGMENT, 4, 4, NULL},
    {"point", "x, y", parse_numbers, AGN_SHAPE_POINT, 2, 2, NULL},
    {"bezier", "x0, y0, x1, y1, ...", parse_numbers, AGN_SHAPE_BEZIER, 4, 2 * AGN_MAX_DEGREE + 2, NULL},
    {"path", "\"M 0 0 ...\"", parse_path, AGN_SHAPE_PATH, 0, 0, NULL},
    {"clip", "curve, inequality, ...", parse_clip, AGN_SHAPE_CLIP, 0, 0, NULL},
    {"union", "item, item, ...", parse_group, AGN_SHAPE_UNION, 0, 0, NULL},
    {"intersection", "item, item, ...", parse_group, AGN_SHAPE_INTERSECTION, 0, 0, NULL},
    {"rotate", "item, degrees", parse_motion, AGN_SHAPE_ROTATE, 1, 1, NULL},
    {"translate", "item, dx, dy", parse_motion, AGN_SHAPE_TRANSLATE, 2, 2, NULL},
    {"transform", "item, a, b, c, d, e, f", parse_motion, AGN_SHAPE_AFFINE, 6, 6, NULL},
    {"ellipse", "x, y, a, b", parse_numbers, AGN_SHAPE_CONIC_ARC, 4, 4, agn_make_ellipse},
    {"polygon", "x1, y1, x2, y2, x3, y3, ...", parse_numbers, AGN_SHAPE_PATH, 6, SIZE_MAX, agn_make_polygon},
    {"triangle", "x1, y1, x2, y2, x3, y3", parse_numbers, AGN_SHAPE_PATH, 6, 6, agn_make_polygon},
    {"through", "d, x1, y1, x2, y2, ...", parse_numbers, AGN_SHAPE_LOCUS, 1, SIZE_MAX, agn_make_through},
    {"poly", "expression, x, y", parse_sympy_poly, AGN_SHAPE_CURVE, 0, 0, NULL},
};

/* SymPy writes Point2D and Segment2D. */
static const item_form *find_form(const char *start, const char *end) {
  if (end - start > 2 && !strncmp(end - 2, "2D", 2))
    end -= 2;
  for (size_t i = 0; i < sizeof FORMS / sizeof *FORMS; i++)
    if (agn_is_word(start, end, FORMS[i].name))
      return FORMS + i;
  return NULL;
}

bool agn_is_item_name(const char *start, const char *end) {
  return find_form(start, end);
}

static const item_form *form_here(const agn_parser *parser) {
  char next = *agn_skip_spaces(parser->end);
  return parser->kind == AGN_TOKEN_WORD && (next == '(' || next == '[')
             ? find_form(parser->start, parser->end)
             : NULL;
}

/* Past "(t) =" or "=" after a variable; NULL if neither stands there. */
static const char *skip_assignment(const char *at) {
  at = agn_skip_spaces(at + (strncmp(at, "(t)", 3) ? 0 : 3));
  return *at == '=' ? at + 1 + (at[1] == '=') : NULL;
}

/* "x = X, y = Y", where t stands somewhere. */
static bool at_parametric_equations(agn_parser *parser) {
  const char *at = parser->kind == AGN_TOKEN_X ? skip_assignment(parser->end) : NULL, *comma = NULL;
  bool has_t = false;
  int depth = 0;
  for (const char *c = at; c && *c && *c != '\n' && *c != '#' && depth >= 0; c++) {
    depth += agn_is_bracket(*c) - (*c == ')' || *c == ']' || *c == '}');
    has_t |=
        *c == 't' && !agn_is_letter(c[-1]) && !agn_is_letter(c[1]) && !agn_parser_knows(parser, c, c + 1);
    if (!depth && (*c == ',' || *c == ';') && comma)
      break;
    comma = !depth && (*c == ',' || *c == ';') ? c : comma;
    if (c - at > 1 << 16)
      return false;
  }
  const char *y = parser->reader->options->variables[1] ? parser->reader->options->variables[1] : "y";
  at = comma ? agn_skip_spaces(comma + 1) : "";
  return has_t && !strncmp(at, y, strlen(y)) && skip_assignment(at + strlen(y));
}

static bool accept_less(agn_parser *parser) {
  return agn_parser_accept(parser, AGN_TOKEN_AT_MOST) || agn_parser_accept(parser, '<') ||
         agn_parser_expected(parser, "a range such as 0 <= t <= 1");
}

static bool push_coordinate(agn_parser *parser) {
  while (parser->kind != '=' && parser->kind != AGN_TOKEN_END && parser->kind != AGN_TOKEN_FAILED)
    agn_parser_advance(parser);
  return (agn_parser_accept(parser, '=') || agn_parser_expected(parser, "'='")) &&
         push_value(parser, AGN_IN_PARAMETER);
}

/* At the top of a line, ", t0 <= t <= t1" may follow. */
static bool parse_parametric_equations(agn_parser *parser, agn_shape *shape) {
  const char *at = parser->start;
  size_t first = parser->terms.count;
  bool ok = push_coordinate(parser) &&
            (parser->kind == ',' || parser->kind == ';' || agn_parser_expected(parser, "','")) &&
            push_coordinate(parser);
  if (ok && !parser->depth && parser->kind == ',' && !strchr("\n#", *agn_skip_spaces(parser->end))) {
    agn_parser_advance(parser);
    ok = push_value(parser, AGN_IN_PLANE) && accept_less(parser) &&
         (agn_parser_accept(parser, AGN_TOKEN_BOUND) || agn_parser_expected(parser, "t")) &&
         accept_less(parser) && push_value(parser, AGN_IN_PLANE);
  }
  return ok && make_shape(parser, FORMS, at, first, shape);
}

bool agn_parser_at_form(agn_parser *parser) {
  return agn_starts_cgal_polynomial(parser->start) || form_here(parser) || at_parametric_equations(parser);
}

static bool parse_cgal(agn_parser *parser, agn_shape *curve) {
  const char *at = parser->start;
  size_t first = parser->terms.count;
  bool ok = agn_parse_cgal_summands(parser) && agn_terms_add_up(parser->reader, at, &parser->terms, first) &&
            (parser->reader->options->on_symbolic
                 ? report_symbolic(parser, at, AGN_SHAPE_CURVE, parser->terms.at + first, 1)
                 : agn_term_to_curve(parser->reader, at, parser->terms.at + first, curve));
  agn_terms_truncate(&parser->terms, first);
  return ok;
}

bool agn_parse_item(agn_parser *parser, agn_shape *out) {
  if (agn_starts_cgal_polynomial(parser->start))
    return parse_cgal(parser, out);
  const item_form *form = form_here(parser);
  if (!form)
    return (at_parametric_equations(parser) ? parse_parametric_equations : parse_curve)(parser, out);
  const char *at = parser->start;
  if (!agn_parser_descend(parser))
    return false;
  agn_parser_advance(parser);
  int bracket = parser->kind;
  const char *opening = parser->start;
  agn_parser_advance(parser);
  bool ok = form->parse(parser, form, at, out);
  parser->depth--;
  return ok && agn_parser_close(parser, bracket, opening);
}

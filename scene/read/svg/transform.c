/* SVG's transforms and viewports. */
#include "scene/read/path/ellipse.h"
#include "scene/read/path/path.h"
#include "scene/read/svg/svg.h"

#include <flint/fmpq_vec.h>

#include <string.h>

enum { MAX_ARGUMENTS = 6 };

/* What the percentages of a transform refer to, and where its origin is counted from. */
enum { BOX_X, BOX_Y, BOX_WIDTH, BOX_HEIGHT, BOX_SIZE };

fmpq *agn_svg_push_motion(agn_svg_reader *drawing, agn_shape_kind kind) {
  agn_svg_wrapper *wrapper = AGN_PUSH(drawing->wrappers);
  agn_shape *motion = &wrapper->shape;
  wrapper->window = NULL;
  agn_shape_init(motion, kind, kind == AGN_SHAPE_ROTATE ? 1 : kind == AGN_SHAPE_TRANSLATE ? 2 : 6);
  if (kind == AGN_SHAPE_AFFINE) {
    fmpq_one(motion->numbers);
    fmpq_one(motion->numbers + 3);
  }
  return motion->numbers;
}

static void push_translation(agn_svg_reader *drawing, const fmpq *by, slong sign) {
  if (fmpq_is_zero(by) && fmpq_is_zero(by + 1))
    return;
  fmpq *numbers = agn_svg_push_motion(drawing, AGN_SHAPE_TRANSLATE);
  fmpq_mul_si(numbers, by, sign);
  fmpq_mul_si(numbers + 1, by + 1, sign);
}

/* Whole and half degrees share one number field. Other angles become the rational rotation with the rounded
 * t = tan(angle / 2), whose cosine is 2 / (1 + t^2) - 1 and whose sine is 2 t / (1 + t^2). */
static void push_rotation(agn_svg_reader *drawing, const char *at, const fmpq_t degrees) {
  if (fmpz_cmp_ui(fmpq_denref(degrees), 2) <= 0) {
    fmpq_set(agn_svg_push_motion(drawing, AGN_SHAPE_ROTATE), degrees);
    return;
  }
  agn_reader_warn(drawing->reader, at, "this angle is no whole or half degree, and is rounded to 19 digits");
  fmpq *m = agn_svg_push_motion(drawing, AGN_SHAPE_AFFINE);
  fmpq_div_2exp(m + 2, degrees, 1);
  agn_rounded_tangent(m + 1, m + 2);
  fmpq_addmul(m, m + 1, m + 1);
  fmpq_inv(m, m);
  fmpq_mul_2exp(m, m, 1);
  fmpq_mul(m + 1, m + 1, m);
  fmpq_neg(m + 2, m + 1);
  fmpq_sub_si(m, m, 1);
  fmpq_set(m + 3, m);
}

/* The angles are those along x and along y. */
static bool push_skew(agn_svg_reader *drawing, const char *at, const fmpq *degrees) {
  fmpq *matrix = agn_svg_push_motion(drawing, AGN_SHAPE_AFFINE);
  for (int i = 0; i < 2; i++) {
    fmpq *slope = matrix + 2 - i;
    if (!agn_rounded_tangent(slope, degrees + i))
      return AGN_REFUSE(drawing->reader, at, "a skew by a right angle is infinite");
    if (!fmpq_is_zero(slope) && !fmpq_is_pm1(slope))
      agn_reader_warn(drawing->reader, at,
                      "the slope of this skew is irrational, and is rounded to 19 digits");
  }
  return true;
}

static bool read_angle(agn_svg_reader *drawing, const char **at, fmpq_t degrees) {
  static const struct {
    const char *name;
    fmpq size;
  } UNITS[] = {{"", {1, 1}},
               {"deg", {1, 1}},
               {"grad", {9, 10}},
               {"turn", {360, 1}},
               {"rad", {716197243913529011, 12500000000000000}}};
  if (!agn_read_signed(drawing->reader, at, degrees))
    return false;
  const char *unit = *at;
  while (agn_is_letter(**at))
    ++*at;
  for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++)
    if (agn_is_word(unit, *at, UNITS[i].name))
      return agn_reader_mul(drawing->reader, unit, degrees, degrees, &UNITS[i].size);
  return AGN_REFUSE(drawing->reader, unit, "expected an angle in deg, grad, rad or turn");
}

typedef enum { MATRIX, TRANSLATE, SCALE, ROTATE, SKEW } family;

/* A letter for each argument: x and y are lengths, a is an angle, n a number, and z a length that is passed
 * over. Bit k of `counts` allows k of them. They go to the numbers from `first` on. */
typedef struct {
  const char *name, *arguments;
  family family;
  unsigned counts, first;
} function;

static const function FUNCTIONS[] = {{"matrix", "nnnnnn", MATRIX, 0x40, 0},
                                     {"translate", "xy", TRANSLATE, 6, 0},
                                     {"scale", "nn", SCALE, 6, 0},
                                     {"rotate", "axy", ROTATE, 0xA, 0},
                                     {"skewx", "a", SKEW, 2, 0},
                                     {"skewy", "a", SKEW, 2, 1},
                                     {"skew", "aa", SKEW, 6, 0},
                                     {"translatex", "x", TRANSLATE, 2, 0},
                                     {"translatey", "y", TRANSLATE, 2, 1},
                                     {"translatez", "z", TRANSLATE, 2, 2},
                                     {"translate3d", "xyz", TRANSLATE, 8, 0},
                                     {"scalex", "n", SCALE, 2, 0},
                                     {"scaley", "n", SCALE, 2, 1},
                                     {"scale3d", "nnn", SCALE, 8, 0},
                                     {"rotatez", "a", ROTATE, 2, 0}};
enum { NUM_FUNCTIONS = sizeof FUNCTIONS / sizeof *FUNCTIONS };

static bool push_transform(agn_svg_reader *drawing, const char *at, const function *f, fmpq *v,
                           size_t count) {
  if (f->family == SKEW)
    return push_skew(drawing, at, v);
  if (f->family == TRANSLATE) {
    push_translation(drawing, v, 1);
  } else if (f->family == ROTATE) {
    push_translation(drawing, v + 1, 1);
    push_rotation(drawing, at, v);
    push_translation(drawing, v + 1, -1);
  } else {
    fmpq *m = agn_svg_push_motion(drawing, AGN_SHAPE_AFFINE);
    if (count == 1 && f->arguments[1])
      fmpq_set(v + count++, v);
    for (size_t i = f->first; i < f->first + count && (f->family == MATRIX || i < 2); i++)
      fmpq_set(m + (f->family == MATRIX ? i : 3 * i), v + i);
  }
  return true;
}

/* Lengths and angles have units in a style, and none in the attribute. */
static void check_unit(agn_svg_reader *drawing, const char *name, const char *end, const fmpq_t value) {
  const char *attribute = agn_element_attribute(&drawing->document, drawing->scope->element, "transform");
  bool has_unit = agn_is_letter(end[-1]) || end[-1] == '%';
  if (!fmpq_is_zero(value) && has_unit == (attribute && drawing->reader->copy == attribute))
    agn_reader_warn(drawing->reader, name,
                    "this transform is applied, though browsers ignore one %s a unit here",
                    has_unit ? "with" : "without");
}

/* Reads the arguments up to a closing bracket or the end, and pushes the motion. */
static bool apply_function(agn_svg_reader *drawing, const function *f, const char *name, const char **at,
                           const fmpq *box) {
  agn_reader *reader = drawing->reader;
  fmpq *v = _fmpq_vec_init(MAX_ARGUMENTS);
  size_t count = 0;
  for (*at = agn_skip_svg_separator(*at); f->arguments[count] && **at && **at != ')' && !reader->status;
       count++) {
    char kind = f->arguments[count];
    if (kind == 'a')
      read_angle(drawing, at, v + f->first + count);
    else
      agn_svg_read_length(drawing, at, kind == 'n' ? &(const fmpq){1, 1} : box + BOX_WIDTH + (kind == 'y'),
                          v + f->first + count);
    if (kind != 'n' && !reader->status)
      check_unit(drawing, name, *at, v + f->first + count);
    *at = agn_skip_svg_separator(*at);
  }
  bool ok = !reader->status &&
            ((f->counts >> count & 1 && (!**at || **at == ')')) ||
             AGN_REFUSE(reader, name, "%s has the wrong number of arguments", f->name)) &&
            agn_reader_spend_on(reader, name, v, MAX_ARGUMENTS, 10) &&
            push_transform(drawing, name, f, v, count);
  _fmpq_vec_clear(v, MAX_ARGUMENTS);
  return ok &&
         (drawing->wrappers.count < AGN_MAX_NESTING ||
          AGN_EXCEED(reader, name, "the transforms pass the limit of %d around one shape", AGN_MAX_NESTING));
}

static const function *function_called(const char *name, const char *end) {
  for (const function *f = FUNCTIONS; f < FUNCTIONS + NUM_FUNCTIONS; f++)
    if (agn_is_word(name, end, f->name))
      return f;
  return NULL;
}

static bool read_list(agn_svg_reader *drawing, const char *at, const fmpq *box) {
  for (; *(at = agn_skip_svg_separator(at)); at++) {
    const char *name = at;
    while (agn_is_letter(*at) || agn_is_digit(*at))
      at++;
    const function *f = function_called(name, at);
    if (!f || *(at = agn_skip_spaces(at)) != '(')
      return AGN_REFUSE(
          drawing->reader, name,
          "expected matrix(a b c d e f), translate(x [y]), scale(x [y]), rotate(degrees [x y]), "
          "skewX(degrees) or skewY(degrees)");
    at++;
    if (!apply_function(drawing, f, name, &at, box) ||
        (!*at && !AGN_REFUSE(drawing->reader, at, "expected ')'")))
      return false;
  }
  return true;
}

/* Up to two lengths or keywords, the latter in either order. What is missing is the centre. */
static bool read_origin(agn_svg_reader *drawing, const fmpq *box, fmpq *origin) {
  static const char *const KEYWORDS[] = {"left", "top", "center", "center", "right", "bottom"};
  const char *at = agn_svg_value(drawing, "transform-origin");
  if (at)
    agn_svg_blame(drawing, "transform-origin", at);
  for (int axis = 0; at && axis < 2; axis++)
    fmpq_div_2exp(origin + axis, box + BOX_WIDTH + axis, 1);
  for (int i = 0; at && i < 2 && *(at = agn_skip_svg_separator(at)); i++) {
    const char *end = at + strcspn(at, " \t\n\r");
    int word = 0;
    while (word < 6 && !agn_is_word(at, end, KEYWORDS[word]))
      word++;
    if (word == 6 && !agn_svg_read_length(drawing, &at, box + BOX_WIDTH + i, origin + i))
      return false;
    if (word < 6 && word != 2)
      fmpq_mul_si(origin + word % 2, box + BOX_WIDTH + word % 2, word / 4);
    at = end;
  }
  return agn_reader_add(drawing->reader, at, origin, origin, box + BOX_X) &&
         agn_reader_add(drawing->reader, at, origin + 1, origin + 1, box + BOX_Y);
}

static bool read_reference_box(agn_svg_reader *drawing, fmpq *box) {
  const char *kind = agn_svg_value(drawing, "transform-box");
  if (kind && !agn_css_is(kind, "view-box")) {
    if (!agn_css_is(kind, "fill-box") && !agn_css_is(kind, "content-box"))
      agn_reader_warn(drawing->reader, drawing->scope->element->at,
                      "this transform-box is taken without the stroke");
    return agn_svg_measure(drawing, box);
  }
  fmpq_set(box + BOX_WIDTH, drawing->viewport);
  fmpq_set(box + BOX_HEIGHT, drawing->viewport + 1);
  return true;
}

bool agn_svg_read_transform(agn_svg_reader *drawing) {
  static const char *const PROPERTIES[] = {"translate", "rotate", "scale", "transform"};
  fmpq *box = NULL, *origin = NULL;
  for (int i = 0; i < 4 && !drawing->reader->status; i++) {
    const char *name = PROPERTIES[i], *at = agn_svg_value(drawing, name);
    if (!at || agn_css_is(at, "none"))
      continue;
    if (!box) {
      box = _fmpq_vec_init(BOX_SIZE + 2);
      if (!read_reference_box(drawing, box) || !read_origin(drawing, box, origin = box + BOX_SIZE))
        break;
      push_translation(drawing, origin, 1);
    }
    agn_svg_blame(drawing, name, at);
    if (i < 3)
      apply_function(drawing, function_called(name, name + strlen(name)), at, &at, box);
    else
      read_list(drawing, at, box);
  }
  if (origin)
    push_translation(drawing, origin, -1);
  if (box)
    _fmpq_vec_clear(box, BOX_SIZE + 2);
  return !drawing->reader->status;
}

bool agn_svg_read_offset(agn_svg_reader *drawing) {
  fmpq *offset = _fmpq_vec_init(2);
  bool ok = agn_svg_length(drawing, "x", offset) && agn_svg_length(drawing, "y", offset + 1);
  push_translation(drawing, offset, 1);
  _fmpq_vec_clear(offset, 2);
  return ok;
}

/* As preserveAspectRatio says. */
static void fit_view_box(agn_svg_reader *drawing, const fmpq *box, const fmpq *viewport) {
  static const char *const ALIGNMENTS[2][2] = {{"xMin", "xMax"}, {"YMin", "YMax"}};
  const char *rule = agn_svg_value(drawing, "preserveAspectRatio");
  rule = rule ? rule : "";
  fmpq *m = agn_svg_push_motion(drawing, AGN_SHAPE_AFFINE);
  fmpq_div(m, viewport, box + 2);
  fmpq_div(m + 3, viewport + 1, box + 3);
  if (!strstr(rule, "none")) {
    bool takes_x = (fmpq_cmp(m, m + 3) < 0) != (strstr(rule, "slice") != NULL);
    fmpq_set(takes_x ? m + 3 : m, takes_x ? m : m + 3);
  }
  for (size_t i = 0; i < 2; i++) {
    fmpq *shift = m + 4 + i;
    if (!strstr(rule, ALIGNMENTS[i][0])) {
      fmpq_set(shift, viewport + i);
      fmpq_submul(shift, m + 3 * i, box + 2 + i);
      fmpq_div_2exp(shift, shift, !strstr(rule, ALIGNMENTS[i][1]));
    }
    fmpq_submul(shift, m + 3 * i, box + i);
  }
}

static bool read_box(agn_reader *reader, const char *at, fmpq *box) {
  for (int i = 0; i < BOX_SIZE; i++)
    if (!*(at = agn_skip_svg_separator(at)) || !agn_read_signed(reader, &at, box + i))
      return false;
  return !*agn_skip_svg_separator(at);
}

bool agn_svg_read_view_box(agn_svg_reader *drawing, fmpq *viewport, bool is_root) {
  agn_reader *reader = drawing->reader;
  const char *value = agn_svg_value(drawing, "viewBox");
  if (!value)
    return true;
  agn_svg_blame(drawing, "viewBox", value);
  fmpq *box = _fmpq_vec_init(4);
  if (!read_box(reader, value, box) || (!is_root && (fmpq_sgn(box + 2) <= 0 || fmpq_sgn(box + 3) <= 0)))
    agn_reader_report(reader, AGN_BAD_INPUT, value, "a viewBox is x, y, and a positive width and height");
  else if (!is_root && (fmpq_sgn(viewport) <= 0 || fmpq_sgn(viewport + 1) <= 0))
    agn_reader_report(reader, AGN_BAD_INPUT, value, "this viewBox needs a width and a height to fit into");
  else if (!is_root && agn_reader_spend_on(reader, value, box, 4, 20) &&
           agn_reader_spend_on(reader, value, viewport, 2, 20))
    fit_view_box(drawing, box, viewport);
  for (int i = 0; i < 2 && !reader->status; i++)
    fmpq_swap(viewport + i, box + BOX_WIDTH + i);
  _fmpq_vec_clear(box, 4);
  return !reader->status;
}

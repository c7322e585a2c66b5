/* SVG's lengths, transforms and viewports. */
#include "scene/read/path/ellipse.h"
#include "scene/read/path/path.h"
#include "scene/read/svg/svg.h"

#include <flint/fmpq_vec.h>

#include <string.h>

const char *agn_svg_attribute(const agn_svg_reader *drawing, const char *name) {
  return agn_element_attribute(&drawing->document, drawing->element, name);
}

void agn_svg_blame(agn_svg_reader *drawing, const char *name, const char *copy) {
  agn_reader *reader = drawing->reader;
  const char *place = agn_attribute_place(drawing->element, name);
  reader->stand_in = reader->copied = place;
  reader->copy = copy;
  /* After an entity, the value and the file are out of step. */
  reader->copy_length = place == drawing->element->at ? 0 : strcspn(place, "&\"'") + 1;
}

static bool scale_percentage(agn_svg_reader *drawing, const char *name, const char *at, fmpq_t out) {
  const fmpq *size = drawing->viewport + (strchr(name, 'y') || !strcmp(name, "height"));
  const fmpq hundredth = {1, 100};
  if (fmpq_is_zero(size) || (!strcmp(name, "r") && !fmpq_equal(size, size + 1)))
    return AGN_REFUSE(drawing->reader, at, "this percentage has no exact size to refer to; write a number");
  return agn_reader_mul(drawing->reader, at, out, out, size) &&
         agn_reader_mul(drawing->reader, at, out, out, &hundredth);
}

bool agn_svg_length(agn_svg_reader *drawing, const char *name, fmpq_t out) {
  static const struct {
    const char *name;
    fmpq size;
  } UNITS[] = {{"", {1, 1}},    {"px", {1, 1}},     {"pt", {4, 3}},      {"pc", {16, 1}},
               {"in", {96, 1}}, {"mm", {480, 127}}, {"cm", {4800, 127}}, {"q", {120, 127}}};
  const char *value = agn_svg_attribute(drawing, name);
  if (!value || !strcmp(value, "auto") || !*agn_skip_spaces(value))
    return true;
  agn_svg_blame(drawing, name, value);
  const char *at = agn_skip_spaces(value), *end = value + strlen(value);
  if (!agn_read_signed(drawing->reader, &at, out))
    return false;
  while (end[-1] == ' ')
    end--;
  if (agn_is_word(at, end, "%"))
    return scale_percentage(drawing, name, at, out);
  for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++)
    if (agn_is_word(at, end, UNITS[i].name))
      return agn_reader_mul(drawing->reader, at, out, out, &UNITS[i].size);
  return AGN_REFUSE(
      drawing->reader, at,
      "'%.*s' is no fixed unit; write a number with a decimal point, in px, pt, pc, mm, cm or in",
      agn_quoted_length(at, end), at);
}

/* An affine one starts as the identity. */
static fmpq *push_motion(agn_svg_reader *drawing, agn_shape_kind kind) {
  agn_shape *motion = AGN_PUSH(drawing->motions);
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
  fmpq *numbers = push_motion(drawing, AGN_SHAPE_TRANSLATE);
  fmpq_mul_si(numbers, by, sign);
  fmpq_mul_si(numbers + 1, by + 1, sign);
}

/* Whole and half degrees share one number field. Other angles become the rational rotation with the rounded
 * t = tan(angle / 2), whose cosine is 2 / (1 + t^2) - 1 and whose sine is 2 t / (1 + t^2). */
static void push_rotation(agn_svg_reader *drawing, const char *at, const fmpq_t degrees) {
  if (fmpz_cmp_ui(fmpq_denref(degrees), 2) <= 0) {
    fmpq_set(push_motion(drawing, AGN_SHAPE_ROTATE), degrees);
    return;
  }
  agn_reader_warn(drawing->reader, at, "this angle is no whole or half degree, and is rounded to 19 digits");
  fmpq *m = push_motion(drawing, AGN_SHAPE_AFFINE);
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

static bool push_skew(agn_svg_reader *drawing, const char *at, const fmpq_t degrees, bool along_x) {
  fmpq *slope = push_motion(drawing, AGN_SHAPE_AFFINE) + 1 + along_x;
  if (!agn_rounded_tangent(slope, degrees))
    return AGN_REFUSE(drawing->reader, at, "a skew by a right angle is infinite");
  if (!fmpq_is_zero(slope) && !fmpq_is_pm1(slope))
    agn_reader_warn(drawing->reader, at, "the slope of this skew is irrational, and is rounded to 19 digits");
  return true;
}

/* The numbers beyond `count` are 0. */
static bool push_transform(agn_svg_reader *drawing, const char *at, const char *end, const fmpq *v,
                           size_t count) {
  if (agn_is_word(at, end, "translate") && (count == 1 || count == 2)) {
    push_translation(drawing, v, 1);
  } else if (agn_is_word(at, end, "matrix") && count == 6) {
    fmpq *m = push_motion(drawing, AGN_SHAPE_AFFINE);
    for (size_t i = 0; i < count; i++)
      fmpq_set(m + i, v + i);
  } else if (agn_is_word(at, end, "scale") && (count == 1 || count == 2)) {
    fmpq *m = push_motion(drawing, AGN_SHAPE_AFFINE);
    fmpq_set(m, v);
    fmpq_set(m + 3, v + count - 1);
  } else if (agn_is_word(at, end, "rotate") && (count == 1 || count == 3)) {
    push_translation(drawing, v + 1, 1);
    push_rotation(drawing, at, v);
    push_translation(drawing, v + 1, -1);
  } else if ((agn_is_word(at, end, "skewx") || agn_is_word(at, end, "skewy")) && count == 1) {
    return push_skew(drawing, at, v, (end[-1] | 32) == 'x');
  } else {
    return AGN_REFUSE(drawing->reader, at,
                      "expected matrix(a b c d e f), translate(x [y]), scale(x [y]), rotate(degrees [x y]), "
                      "skewX(degrees) or skewY(degrees)");
  }
  return true;
}

/* Returns how many there were, up to `most`. */
static size_t read_numbers(agn_reader *reader, const char **at, fmpq *out, size_t most) {
  size_t count = 0;
  for (*at = agn_skip_svg_separator(*at); count < most && **at && **at != ')'; count++) {
    if (!agn_read_signed(reader, at, out + count))
      break;
    *at = agn_skip_svg_separator(*at);
  }
  return count;
}

static bool read_one_transform(agn_svg_reader *drawing, const char **at) {
  agn_reader *reader = drawing->reader;
  const char *name = *at, *end = name;
  while (agn_is_letter(*end))
    end++;
  *at = agn_skip_spaces(end);
  if (**at != '(')
    return AGN_REFUSE(reader, name, "expected a transform, such as translate(1 2)");
  ++*at;
  fmpq *numbers = _fmpq_vec_init(6);
  size_t count = read_numbers(reader, at, numbers, 6);
  bool ok = !reader->status && (**at == ')' || AGN_REFUSE(reader, *at, "expected ')'")) &&
            agn_reader_spend_on(reader, name, numbers, 6, 10) &&
            push_transform(drawing, name, end, numbers, count);
  _fmpq_vec_clear(numbers, 6);
  return ok &&
         (drawing->motions.count < AGN_MAX_NESTING ||
          AGN_EXCEED(reader, name, "the transforms pass the limit of %d around one shape", AGN_MAX_NESTING));
}

bool agn_svg_read_transform(agn_svg_reader *drawing) {
  const char *at = agn_svg_attribute(drawing, "transform");
  if (!at || !strcmp(at, "none"))
    return true;
  agn_svg_blame(drawing, "transform", at);
  for (; *(at = agn_skip_svg_separator(at)); at++)
    if (!read_one_transform(drawing, &at))
      return false;
  return true;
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
  const char *rule = agn_svg_attribute(drawing, "preserveAspectRatio");
  rule = rule ? rule : "";
  fmpq *m = push_motion(drawing, AGN_SHAPE_AFFINE);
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

bool agn_svg_read_view_box(agn_svg_reader *drawing, fmpq *viewport, bool is_root) {
  agn_reader *reader = drawing->reader;
  const char *value = agn_svg_attribute(drawing, "viewBox"), *at = value;
  if (!value)
    return true;
  agn_svg_blame(drawing, "viewBox", value);
  fmpq *box = _fmpq_vec_init(4);
  if (read_numbers(reader, &at, box, 4) < 4 || *at ||
      (!is_root && (fmpq_sgn(box + 2) <= 0 || fmpq_sgn(box + 3) <= 0)))
    agn_reader_report(reader, AGN_BAD_INPUT, value, "a viewBox is x, y, and a positive width and height");
  else if (!is_root && (fmpq_sgn(viewport) <= 0 || fmpq_sgn(viewport + 1) <= 0))
    agn_reader_report(reader, AGN_BAD_INPUT, value, "this viewBox needs a width and a height to fit into");
  else if (!is_root && agn_reader_spend_on(reader, value, box, 4, 20) &&
           agn_reader_spend_on(reader, value, viewport, 2, 20))
    fit_view_box(drawing, box, viewport);
  fmpq_swap(viewport, box + 2);
  fmpq_swap(viewport + 1, box + 3);
  _fmpq_vec_clear(box, 4);
  return !reader->status;
}

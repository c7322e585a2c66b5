/* The values of properties and attributes, and lengths. */
#include "scene/read/svg/svg.h"

#include <string.h>

const char *agn_svg_value(const agn_svg_reader *drawing, const char *name) {
  int property = agn_css_property(name);
  if (property < 0)
    return agn_element_attribute(&drawing->document, drawing->scope->element, name);
  for (const agn_svg_scope *scope = drawing->scope; scope; scope = scope->outer) {
    const char *value = scope->style.value[property];
    bool is_unset = !value || agn_css_is(value, "unset") || agn_css_is(value, "revert");
    if (is_unset ? !agn_css_inherits(property) : !agn_css_is(value, "inherit"))
      return is_unset || agn_css_is(value, "initial") ? NULL : value;
  }
  return NULL;
}

void agn_svg_blame(agn_svg_reader *drawing, const char *name, const char *copy) {
  agn_reader *reader = drawing->reader;
  const agn_element *element = drawing->scope->element;
  bool is_attribute =
      agn_svg_value(drawing, name) == agn_element_attribute(&drawing->document, element, name);
  const char *place = is_attribute ? agn_attribute_place(element, name) : element->at;
  reader->stand_in = reader->copied = place;
  reader->copy = copy;
  /* After an entity, the value and the file are out of step. */
  reader->copy_length = place == element->at ? 0 : strcspn(place, "&\"'") + 1;
}

/* It is worked out only where a length needs it, so a fault in it matters only then. */
static bool find_font_size(agn_svg_reader *drawing, const agn_svg_scope *scope, fmpq_t out) {
  static const struct {
    const char *name;
    slong size;
  } KEYWORDS[] = {{"xx-small", 9}, {"x-small", 10}, {"small", 13},   {"medium", 16},
                  {"initial", 16}, {"large", 18},   {"x-large", 24}, {"xx-large", 32}};
  const char *value = NULL;
  int property = agn_css_property("font-size");
  for (; scope && (!(value = scope->style.value[property]) || agn_css_is(value, "inherit"));
       scope = scope->outer)
    continue;
  value = scope ? value : "medium";
  for (size_t i = 0; i < sizeof KEYWORDS / sizeof *KEYWORDS; i++)
    if (agn_css_is(value, KEYWORDS[i].name)) {
      fmpq_set_si(out, KEYWORDS[i].size, 1);
      return true;
    }
  // A size refers to that of the element outside.
  const agn_svg_scope *current = drawing->scope;
  const char *at = agn_skip_spaces(value);
  bool is_percentage = strchr(at, '%');
  fmpq_t outer;
  fmpq_init(outer);
  drawing->scope = scope ? scope->outer : NULL;
  bool ok = (!is_percentage || find_font_size(drawing, drawing->scope, outer)) &&
            agn_svg_read_length(drawing, &at, outer, out);
  drawing->scope = current;
  fmpq_clear(outer);
  return ok;
}

static bool scale_by_font(agn_svg_reader *drawing, const char *at, const char *end, fmpq_t out) {
  const agn_svg_scope *scope = drawing->scope;
  while (agn_is_word(at, end, "rem") && scope && scope->outer)
    scope = scope->outer;
  if (agn_is_word(at, end, "ex")) {
    agn_reader_warn(drawing->reader, at, "an ex depends on the font, and is taken as half an em");
    fmpq_div_2exp(out, out, 1);
  }
  fmpq_t size;
  fmpq_init(size);
  bool ok = find_font_size(drawing, scope, size) && agn_reader_mul(drawing->reader, at, out, out, size);
  fmpq_clear(size);
  return ok;
}

bool agn_svg_read_length(agn_svg_reader *drawing, const char **at, const fmpq_t whole, fmpq_t out) {
  static const struct {
    const char *name;
    fmpq size;
  } UNITS[] = {{"", {1, 1}},    {"px", {1, 1}},     {"pt", {4, 3}},      {"pc", {16, 1}},
               {"in", {96, 1}}, {"mm", {480, 127}}, {"cm", {4800, 127}}, {"q", {120, 127}}};
  agn_reader *reader = drawing->reader;
  if (!agn_read_signed(reader, at, out))
    return false;
  const char *unit = *at;
  while (agn_is_letter(**at) || **at == '%')
    ++*at;
  if (agn_is_word(unit, *at, "%"))
    return (!fmpq_is_zero(whole) || fmpq_is_zero(out) ||
            AGN_REFUSE(reader, unit, "this percentage has no size to refer to; write a number")) &&
           agn_reader_mul(reader, unit, out, out, whole) &&
           agn_reader_mul(reader, unit, out, out, &(fmpq){1, 100});
  if (agn_is_word(unit, *at, "em") || agn_is_word(unit, *at, "rem") || agn_is_word(unit, *at, "ex"))
    return scale_by_font(drawing, unit, *at, out);
  for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++)
    if (agn_is_word(unit, *at, UNITS[i].name))
      return agn_reader_mul(reader, unit, out, out, &UNITS[i].size);
  return AGN_REFUSE(reader, unit, "'%.*s' is no fixed unit; write a number in px, pt, pc, mm, cm, in or em",
                    agn_quoted_length(unit, *at), unit);
}

bool agn_svg_length_of(agn_svg_reader *drawing, const char *name, const fmpq_t whole, fmpq_t out) {
  const char *value = agn_svg_value(drawing, name);
  if (!value || agn_css_is(value, "auto") || agn_css_is(value, ""))
    return true;
  agn_svg_blame(drawing, name, value);
  const char *at = agn_skip_spaces(value);
  return agn_svg_read_length(drawing, &at, whole, out) &&
         (agn_css_is(at, "") ||
          AGN_REFUSE(drawing->reader, at, "expected a unit; write one number, with a point for decimals"));
}

bool agn_svg_length(agn_svg_reader *drawing, const char *name, fmpq_t out) {
  return agn_svg_length_of(drawing, name, drawing->viewport + (strchr(name, 'y') || !strcmp(name, "height")),
                           out);
}

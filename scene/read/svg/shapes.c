/* SVG's shapes, in the scene format. */
#include "scene/read/svg/svg.h"

#include <flint/fmpq_vec.h>

#include <string.h>

enum { MAX_LENGTHS = 10 };

/* In `form`, a digit stands for that one of the numbers, and # keeps the next character as it is. */
static void put_form(agn_text *item, const char *form, const fmpq *numbers) {
  for (; *form; form++)
    if (agn_is_digit(*form))
      agn_text_decimal(item, numbers + (*form - '0'));
    else
      agn_text_append(item, *form == '#' ? ++form : form, 1);
}

/* Sizes start at index 2, and must not be negative. */
static bool read_lengths(agn_svg_reader *drawing, fmpq *out, const char *const *names, bool has_sizes) {
  for (size_t i = 0; names[i]; i++)
    if (!agn_svg_length(drawing, names[i], out + i) ||
        (has_sizes && i >= 2 && fmpq_sgn(out + i) < 0 &&
         !AGN_REFUSE(drawing->reader, agn_attribute_place(drawing->element, names[i]), "%s is negative",
                     names[i])))
      return false;
  return agn_reader_spend_on(drawing->reader, drawing->element->at, out, MAX_LENGTHS, 50);
}

/* A missing radius is the other one. */
static void complete_radii(const agn_svg_reader *drawing, fmpq *radii) {
  for (int i = 0; i < 2; i++) {
    const char *value = agn_svg_attribute(drawing, i ? "ry" : "rx");
    if (!value || !strcmp(value, "auto"))
      fmpq_set(radii + i, radii + !i);
  }
}

static void write_line(agn_svg_reader *drawing, fmpq *v) {
  if (read_lengths(drawing, v, (const char *[]){"x1", "y1", "x2", "y2", NULL}, false))
    put_form(&drawing->item, "segment(0, 1, 2, 3)", v);
}

static void write_circle(agn_svg_reader *drawing, fmpq *v) {
  if (read_lengths(drawing, v, (const char *[]){"cx", "cy", "r", NULL}, true))
    put_form(&drawing->item, "circle(0, 1, 2)", v);
}

static void write_ellipse(agn_svg_reader *drawing, fmpq *v) {
  if (!read_lengths(drawing, v, (const char *[]){"cx", "cy", "rx", "ry", NULL}, true))
    return;
  complete_radii(drawing, v + 2);
  put_form(&drawing->item,
           fmpq_equal(v + 2, v + 3)                     ? "circle(0, 1, 2)"
           : fmpq_is_zero(v + 2) || fmpq_is_zero(v + 3) ? "segment(0 - 2, 1 - 3, 0 + 2, 1 + 3)"
                                                        : "transform(circle(#0, #0, #1), 2, #0, #0, 3, 0, 1)",
           v);
}

/* Path data has no fractions, so a rectangle with such a number is drawn larger and scaled back. */
static bool clear_denominators(fmpq *v, fmpq_t scale) {
  agn_text probe = {0};
  fmpq_one(scale);
  for (int i = 0; i < 6; i++) {
    agn_text_decimal(&probe, v + i);
    fmpz_lcm(fmpq_denref(scale), fmpq_denref(scale), fmpq_denref(v + i));
  }
  bool has_fraction = strchr(probe.at, '/');
  for (int i = 0; has_fraction && i < 6; i++)
    fmpq_div(v + i, v + i, scale);
  agn_free(probe.at);
  return has_fraction;
}

static void write_rectangle(agn_svg_reader *drawing, fmpq *v) {
  if (!read_lengths(drawing, v, (const char *[]){"x", "y", "width", "height", "rx", "ry", NULL}, true))
    return;
  complete_radii(drawing, v + 4);
  bool rounded = true;
  for (int i = 0; i < 2; i++) {
    fmpq_div_2exp(v + 6, v + 2 + i, 1);
    if (fmpq_cmp(v + 4 + i, v + 6) > 0)
      fmpq_set(v + 4 + i, v + 6);
    rounded &= !fmpq_is_zero(v + 4 + i);
  }
  bool scaled = clear_denominators(v, v + 9);
  for (int i = 0; i < 2 && rounded; i++) {
    fmpq_sub(v + 2 + i, v + 2 + i, v + 4 + i);
    fmpq_sub(v + 2 + i, v + 2 + i, v + 4 + i);
  }
  agn_text_put(&drawing->item, scaled ? "transform(" : "");
  put_form(&drawing->item,
           rounded ? "path(\"M 0 1 m 4 #0 h 2 a 4 5 #0 #0 #1 4 5 v 3 a 4 5 #0 #0 #1 -4 5 "
                     "h -2 a 4 5 #0 #0 #1 -4 -5 v -3 a 4 5 #0 #0 #1 4 -5 Z\")"
                   : "path(\"M 0 1 h 2 v 3 h -2 Z\")",
           v);
  put_form(&drawing->item, scaled ? ", 9, #0, #0, 9, #0, #0)" : "", v);
}

/* The attribute is copied byte for byte, so that an error in it finds its place. */
static void write_data(agn_svg_reader *drawing, const char *name, const char *before, const char *after,
                       bool even_odd) {
  const char *data = agn_svg_attribute(drawing, name);
  data = data && strcmp(data, "none") != 0 ? data : "";
  bool is_blank = !data[strspn(data, " \t\n\r")];
  const char *stray = *before ? data + strspn(data, "0123456789+-.eE, \t\n\r") : data + strcspn(data, "\"");
  if (*stray) {
    agn_svg_blame(drawing, name, data);
    agn_reader_report(drawing->reader, AGN_BAD_INPUT, stray, "expected a number");
  }
  agn_text *item = &drawing->item;
  agn_text_printf(item, "path(\"%s", is_blank ? "" : before);
  drawing->data_start = item->count;
  drawing->copied = name;
  agn_text_put(item, data);
  for (char *at = item->at + drawing->data_start; *(at += strcspn(at, "\t\n\r"));)
    *at = ' ';
  agn_text_printf(item, "%s\"%s)", is_blank ? "" : after, even_odd ? ", evenodd" : "");
}

bool agn_svg_write_shape(agn_svg_reader *drawing, bool even_odd) {
  static const struct {
    const char *name;
    void (*write)(agn_svg_reader *, fmpq *);
  } SHAPES[] = {
      {"line", write_line}, {"circle", write_circle}, {"ellipse", write_ellipse}, {"rect", write_rectangle}};
  const char *name = agn_element_name(&drawing->document, drawing->element);
  size_t before = drawing->item.count;
  drawing->copied = NULL;
  if (!strcmp(name, "path"))
    write_data(drawing, "d", "", "", even_odd);
  else if (!strcmp(name, "polyline") || !strcmp(name, "polygon"))
    write_data(drawing, "points", "M ", !strcmp(name, "polygon") ? " Z" : "", even_odd);
  for (size_t i = 0; i < sizeof SHAPES / sizeof *SHAPES; i++)
    if (!strcmp(name, SHAPES[i].name)) {
      fmpq *lengths = _fmpq_vec_init(MAX_LENGTHS);
      SHAPES[i].write(drawing, lengths);
      _fmpq_vec_clear(lengths, MAX_LENGTHS);
    }
  return drawing->item.count > before && !drawing->reader->status;
}

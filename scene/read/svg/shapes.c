/* SVG's shapes, in the scene format. */
#include "scene/read/path/path.h"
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

static bool is_not_negative(agn_svg_reader *drawing, const char *name, const fmpq_t size) {
  return fmpq_sgn(size) >= 0 ||
         AGN_REFUSE(drawing->reader, agn_attribute_place(drawing->scope->element, name), "%s is negative",
                    name);
}

/* Sizes start at index 2. */
static bool read_lengths(agn_svg_reader *drawing, fmpq *out, const char *const *names, bool has_sizes) {
  for (size_t i = 0; names[i]; i++)
    if (!agn_svg_length(drawing, names[i], out + i) ||
        (has_sizes && i >= 2 && !is_not_negative(drawing, names[i], out + i)))
      return false;
  return agn_reader_spend_on(drawing->reader, drawing->scope->element->at, out, MAX_LENGTHS, 50);
}

/* A missing radius is the other one. */
static void complete_radii(const agn_svg_reader *drawing, fmpq *radii) {
  for (int i = 0; i < 2; i++) {
    const char *value = agn_svg_value(drawing, i ? "ry" : "rx");
    if (!value || agn_css_is(value, "auto"))
      fmpq_set(radii + i, radii + !i);
  }
}

static void write_line(agn_svg_reader *drawing, fmpq *v) {
  if (read_lengths(drawing, v, (const char *[]){"x1", "y1", "x2", "y2", NULL}, false))
    put_form(&drawing->shape, "segment(0, 1, 2, 3)", v);
}

/* A percentage is of the root mean square of the viewport's sides. Only the radius's square need be rational.
 */
static void write_circle(agn_svg_reader *drawing, fmpq *v) {
  const char *radius = agn_svg_value(drawing, "r");
  const fmpq *sides = drawing->viewport;
  fmpq *square = v + 3;
  if (!read_lengths(drawing, v, (const char *[]){"cx", "cy", NULL}, false) ||
      !agn_reader_spend_on(drawing->reader, drawing->scope->element->at, sides, 2, 10))
    return;
  fmpq_one(square);
  if (radius && strchr(radius, '%')) {
    fmpq_mul(square, sides, sides);
    fmpq_addmul(square, sides + 1, sides + 1);
    fmpq_div_2exp(square, square, 1);
  }
  bool is_rational = fmpz_is_square(fmpq_numref(square)) && fmpz_is_square(fmpq_denref(square));
  fmpq_set_si(v + 4, !fmpq_is_zero(sides) && !fmpq_is_zero(sides + 1), 1);
  if (is_rational && fmpq_is_one(v + 4)) {
    fmpz_sqrt(fmpq_numref(v + 4), fmpq_numref(square));
    fmpz_sqrt(fmpq_denref(v + 4), fmpq_denref(square));
  }
  if (agn_svg_length_of(drawing, "r", v + 4, v + 2) && is_not_negative(drawing, "r", v + 2))
    put_form(&drawing->shape,
             is_rational || fmpq_is_zero(v + 2) ? "circle(0, 1, 2)"
                                                : "(x - (0))^#2 + (y - (1))^#2 <= (3) * (2)^#2",
             v);
}

static void write_ellipse(agn_svg_reader *drawing, fmpq *v) {
  if (!read_lengths(drawing, v, (const char *[]){"cx", "cy", "rx", "ry", NULL}, true))
    return;
  complete_radii(drawing, v + 2);
  put_form(&drawing->shape,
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

void agn_svg_write_rectangle(agn_svg_reader *drawing, fmpq *v) {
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
  agn_text_put(&drawing->shape, scaled ? "transform(" : "");
  put_form(&drawing->shape,
           rounded ? "path(\"M 0 1 m 4 #0 h 2 a 4 5 #0 #0 #1 4 5 v 3 a 4 5 #0 #0 #1 -4 5 "
                     "h -2 a 4 5 #0 #0 #1 -4 -5 v -3 a 4 5 #0 #0 #1 4 -5 Z\")"
                   : "path(\"M 0 1 h 2 v 3 h -2 Z\")",
           v);
  put_form(&drawing->shape, scaled ? ", 9, #0, #0, 9, #0, #0)" : "", v);
}

static void write_rectangle(agn_svg_reader *drawing, fmpq *v) {
  if (!read_lengths(drawing, v, (const char *[]){"x", "y", "width", "height", "rx", "ry", NULL}, true))
    return;
  complete_radii(drawing, v + 4);
  agn_svg_write_rectangle(drawing, v);
}

/* As a style, path data stands in path("..."). */
static void copy_data(agn_text *out, const char *data) {
  const char *quote = data + strcspn(data, "\"'");
  if (*quote && quote - data >= 5 && agn_is_word(data, data + 5, "path("))
    agn_text_append(out, quote + 1, strcspn(quote + 1, "\"'"));
  else
    agn_text_put(out, data);
}

/* SVG draws the data up to a fault. Without a callback to tell that, the fault stays and is refused. */
static void cut_at_fault(agn_svg_reader *drawing, size_t start, bool is_list) {
  agn_text *text = &drawing->shape;
  char *data = text->at + drawing->data_start;
  char *stray = is_list ? data + strspn(data, "0123456789+-.eE, ") : data + strcspn(data, "\"");
  agn_svg_blame(drawing, drawing->copied, data);
  if (*stray && !drawing->reader->options->warning)
    agn_reader_report(drawing->reader, AGN_BAD_INPUT, stray, "expected a number");
  bool has_stray = *stray;
  *stray = '\0';
  char *fault = text->at + start + agn_sound_path_length(text->at + start);
  if ((*fault || has_stray) && drawing->reader->options->warning) {
    agn_reader_warn(drawing->reader, AGN_MAX(fault, data),
                    "left out: the rest of this shape, which has a fault");
    text->count = (size_t)(fault - text->at);
  }
}

/* The attribute is copied byte for byte, so that an error in it finds its place. */
static void write_data(agn_svg_reader *drawing, const char *name, const char *before, const char *after,
                       bool even_odd) {
  const char *data = agn_svg_value(drawing, name);
  bool is_blank = !data || agn_css_is(data, "none") || agn_css_is(data, "");
  agn_text *text = &drawing->shape;
  agn_text_printf(text, "path(\"%s", is_blank ? "" : before);
  size_t start = strlen("path(\"");
  drawing->data_start = text->count;
  drawing->copied = name;
  copy_data(text, is_blank ? "" : data);
  for (char *at = text->at + drawing->data_start; *(at += strcspn(at, "\t\n\r"));)
    *at = ' ';
  cut_at_fault(drawing, start, *before);
  agn_text_printf(text, "%s\"%s)", text->count == start ? "" : after, even_odd ? ", evenodd" : "");
}

static const struct {
  const char *name;
  void (*write)(agn_svg_reader *, fmpq *);
  const char *data, *before, *after; /* if there is no writer */
} SHAPES[] = {{"path", NULL, "d", "", ""},
              {"polyline", NULL, "points", "M ", ""},
              {"polygon", NULL, "points", "M ", " Z"},
              {"line", .write = write_line},
              {"circle", .write = write_circle},
              {"ellipse", .write = write_ellipse},
              {"rect", .write = write_rectangle}};
enum { NUM_SHAPES = sizeof SHAPES / sizeof *SHAPES };

static size_t shape_called(const char *name) {
  size_t i = 0;
  while (i < NUM_SHAPES && strcmp(name, SHAPES[i].name) != 0)
    i++;
  return i;
}

bool agn_svg_is_shape(const char *name) {
  return shape_called(name) < NUM_SHAPES;
}

bool agn_svg_write_shape(agn_svg_reader *drawing, bool even_odd) {
  size_t i = shape_called(agn_element_name(&drawing->document, drawing->scope->element));
  AGN_REQUIRE(i < NUM_SHAPES);
  drawing->shape.count = 0;
  drawing->copied = NULL;
  if (SHAPES[i].write) {
    fmpq *lengths = _fmpq_vec_init(MAX_LENGTHS);
    SHAPES[i].write(drawing, lengths);
    _fmpq_vec_clear(lengths, MAX_LENGTHS);
  } else {
    write_data(drawing, SHAPES[i].data, SHAPES[i].before, SHAPES[i].after, even_odd);
  }
  return !drawing->reader->status;
}

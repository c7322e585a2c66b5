/* The frame and its ticks, whose numbers are exact at any scale. */
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"
#include "write/draw/panel/panel.h"

enum { TICK_SPACING = 56, TICK_LENGTH = 4, MAX_LABEL_DIGITS = 6 };

/* The least of 1, 2 or 5 times a power of ten that is at least `least`; returns the exponent. */
static slong round_step(ulong *multiple, const fmpq_t least) {
  slong exponent =
      (slong)fmpz_sizeinbase(fmpq_numref(least), 10) - (slong)fmpz_sizeinbase(fmpq_denref(least), 10) - 2;
  fmpq_t step;
  fmpq_init(step);
  for (*multiple = 1;; *multiple = *multiple == 5 ? 1 : *multiple == 2 ? 5 : 2, exponent += *multiple == 1) {
    agn_fmpq_power_of_ten(step, exponent);
    fmpq_mul_ui(step, step, *multiple);
    if (fmpq_cmp(step, least) >= 0)
      break;
  }
  fmpq_clear(step);
  return exponent;
}

/* With an exponent in place of many zeros. */
static char *label_of(const fmpz_t units, slong exponent) {
  char *plain = agn_decimal_exactly(units, exponent);
  const char *digits = plain + (plain[0] == '-');
  agn_text label = {0};
  agn_text_put(&label, plain[0] == '-' ? "-" : "");
  if (exponent >= MAX_LABEL_DIGITS && !strchr(digits, 'e') && !fmpz_is_zero(units)) {
    int length = (int)strlen(digits), kept = length;
    while (digits[kept - 1] == '0')
      kept--;
    agn_text_printf(&label, "%c%s%.*se%d", digits[0], kept > 1 ? "." : "", kept - 1, digits + 1, length - 1);
  } else {
    agn_text_put(&label, digits);
  }
  agn_free(plain);
  return agn_text_take(&label);
}

static double pixel_of(const agn_panel *panel, const fmpq_t value, int axis) {
  const fmpq *centre = panel->drawing.window.centre;
  agn_xy pixel = agn_panel_point(panel, axis ? centre : value, axis ? value : centre + 1);
  return axis ? pixel.y : pixel.x;
}

/* A stroke across an axis: vertical for x, and horizontal for y. */
static void draw_across(agn_figure *figure, int axis, double at, double from, double length) {
  agn_figure_move(figure, axis ? (agn_xy){from, at} : (agn_xy){at, from});
  agn_figure_line(figure, axis ? (agn_xy){from + length, at} : (agn_xy){at, from + length});
}

/* Towards the rim of a disc the ticks crowd, and then stop. */
static bool is_crowded(const agn_panel *panel, const fmpq_t value, const fmpq_t step, int axis) {
  fmpq_t next;
  fmpq_init(next);
  (fmpq_cmp(value, panel->drawing.window.centre + axis) < 0 ? fmpq_add : fmpq_sub)(next, value, step);
  double gap = fabs(pixel_of(panel, value, axis) - pixel_of(panel, next, axis));
  fmpq_clear(next);
  return gap < TICK_SPACING / 2.0;
}

/* In a disc a tick is a whole line, and its number stands beside the diameter. Returns the place of that. */
static agn_xy draw_tick(agn_figure *figure, const agn_panel *panel, const fmpq_t value, int axis) {
  double pixel = pixel_of(panel, value, axis), middle = panel->width / 2;
  if (panel->drawing.is_disc) {
    agn_draw_disc_line(figure, panel, axis, value);
    return axis ? (agn_xy){middle - 4, pixel - 3} : (agn_xy){pixel, middle + 14};
  }
  draw_across(figure, axis, pixel, axis ? -TICK_LENGTH : panel->height, TICK_LENGTH);
  return axis ? (agn_xy){-7, pixel + 4} : (agn_xy){pixel, panel->height + 17};
}

/* Returns the base, or NULL. */
static char *draw_ticks(agn_figure *figure, const agn_panel *panel, int axis) {
  const agn_window *window = &panel->drawing.window;
  double length = axis ? panel->height : panel->width;
  char *base_label = NULL;
  agn_figure numbers = AGN_EMPTY_FIGURE;
  fmpq_t value, step;
  fmpz_t base, units;
  fmpq_init(value);
  fmpq_init(step);
  fmpz_init(base);
  fmpz_init(units);
  agn_fmpq_set_double(value, 2 * TICK_SPACING / fmax(length, 3 * TICK_SPACING));
  fmpq_mul(value, value, window->radius + axis);
  ulong multiple;
  slong exponent = round_step(&multiple, value), reach = (slong)length / TICK_SPACING / 2 + 8;
  agn_fmpq_round_to_units(base, window->centre + axis, exponent + 1);
  fmpz_mul_ui(base, base, 10);
  if (fmpz_sizeinbase(base, 10) > MAX_LABEL_DIGITS)
    base_label = label_of(base, exponent);
  for (slong k = -reach; k <= reach; k++) {
    fmpz_add_si(units, base, k * (slong)multiple);
    agn_fmpq_power_of_ten(value, exponent);
    fmpq_mul_ui(step, value, multiple);
    fmpq_mul_fmpz(value, value, units);
    double pixel = pixel_of(panel, value, axis);
    if (pixel < -0.01 || pixel > length + 0.01 ||
        (panel->drawing.is_disc && is_crowded(panel, value, step, axis)))
      continue;
    if (base_label)
      fmpz_sub(units, units, base);
    char *label = label_of(units, exponent);
    agn_figure_text(&numbers, draw_tick(figure, panel, value, axis),
                    (agn_font){.size = 11, .anchor = axis ? 1 : 0.5, .colour = AGN_GREY}, NULL, label);
    agn_free(label);
  }
  agn_figure_place(figure, &numbers, "numbers", (agn_xy){0, 0});
  fmpq_clear(value);
  fmpq_clear(step);
  fmpz_clear(base);
  fmpz_clear(units);
  return base_label;
}

void agn_draw_zero_lines(agn_figure *figure, const agn_panel *panel) {
  const double sides[2] = {panel->width, panel->height};
  fmpq_t zero;
  fmpq_init(zero);
  agn_figure_path(figure, agn_stroked("axis", AGN_PALE, 0.6));
  for (int axis = 0; axis < 2; axis++) {
    double pixel = pixel_of(panel, zero, axis);
    if (panel->drawing.is_disc)
      agn_draw_disc_line(figure, panel, axis, zero);
    else if (pixel > 0 && pixel < sides[axis])
      draw_across(figure, axis, pixel, 0, sides[!axis]);
  }
  fmpq_clear(zero);
}

void agn_draw_axes(agn_figure *figure, char *bases[2], const agn_panel *panel) {
  agn_figure_open(figure, "frame", (agn_xy){0, 0});
  if (!panel->drawing.is_disc)
    agn_figure_box(figure, agn_stroked(NULL, AGN_GREY, 0.75), agn_panel_box(panel));
  for (int axis = 0; axis < 2; axis++) {
    agn_figure_path(figure, panel->drawing.is_disc ? agn_stroked("ticks", AGN_GREY, 0.12)
                                                   : agn_stroked("ticks", AGN_GREY, 0.75));
    bases[axis] = draw_ticks(figure, panel, axis);
  }
  agn_figure_close(figure);
}

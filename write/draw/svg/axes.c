/* The frame and its ticks, whose numbers are exact at any scale. */
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"
#include "write/draw/svg/svg.h"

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

/* With a proper minus sign, and an exponent in place of many zeros. */
static char *label_of(const fmpz_t units, slong exponent) {
  char *plain = agn_decimal_exactly(units, exponent);
  const char *digits = plain + (plain[0] == '-');
  agn_text label = {0};
  agn_text_put(&label, plain[0] == '-' ? "\u2212" : "");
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

static double pixel_of(const agn_svg *svg, const fmpq_t value, int axis) {
  double upright = agn_canvas_coordinate(&svg->drawing.canvas, value, axis);
  agn_xy pixel = agn_svg_pixel(svg, (agn_xy){upright, upright});
  return axis ? pixel.y : pixel.x;
}

void agn_ticks_init(agn_ticks *ticks, const agn_svg *svg, int axis) {
  const agn_window *window = &svg->drawing.window;
  double length = axis ? svg->height : svg->width;
  *ticks = (agn_ticks){0};
  fmpq_t value;
  fmpz_t base, units;
  fmpq_init(value);
  fmpz_init(base);
  fmpz_init(units);
  agn_fmpq_set_double(value, 2 * TICK_SPACING / fmax(length, 3 * TICK_SPACING));
  fmpq_mul(value, value, window->radius + axis);
  ulong multiple;
  slong exponent = round_step(&multiple, value), reach = (slong)length / TICK_SPACING / 2 + 8;
  agn_fmpq_round_to_units(base, window->centre + axis, exponent + 1);
  fmpz_mul_ui(base, base, 10);
  if (fmpz_sizeinbase(base, 10) > MAX_LABEL_DIGITS)
    ticks->base = label_of(base, exponent);
  for (slong k = -reach; k <= reach; k++) {
    fmpz_add_si(units, base, k * (slong)multiple);
    agn_fmpq_power_of_ten(value, exponent);
    fmpq_mul_fmpz(value, value, units);
    double pixel = pixel_of(svg, value, axis);
    if (pixel < -0.01 || pixel > length + 0.01)
      continue;
    if (ticks->base)
      fmpz_sub(units, units, base);
    char *label = label_of(units, exponent);
    size_t letters = strlen(label) - (fmpz_sgn(units) < 0 ? 2 : 0);
    ticks->longest = FLINT_MAX(ticks->longest, letters);
    *AGN_PUSH(ticks->pixels) = pixel;
    *AGN_PUSH(ticks->labels) = label;
  }
  fmpq_clear(value);
  fmpz_clear(base);
  fmpz_clear(units);
}

void agn_ticks_clear(agn_ticks *ticks) {
  for (size_t i = 0; i < ticks->labels.count; i++)
    agn_free(ticks->labels.at[i]);
  agn_free(ticks->labels.at);
  agn_free(ticks->pixels.at);
  agn_free(ticks->base);
}

/* Path data for a stroke across an axis: vertical for x, and horizontal for y. */
static void put_across(agn_writer *out, int axis, double at, double from, double length) {
  agn_put_char(out, 'M');
  agn_put_fixed(out, axis ? from : at, 2);
  agn_put_char(out, ' ');
  agn_put_fixed(out, axis ? at : from, 2);
  agn_put_char(out, axis ? 'h' : 'v');
  agn_put_fixed(out, length, 2);
}

void agn_svg_put_zero_lines(const agn_svg *svg) {
  const double sides[2] = {svg->width, svg->height};
  fmpq_t zero;
  fmpq_init(zero);
  for (int axis = 0; axis < 2; axis++) {
    double pixel = pixel_of(svg, zero, axis);
    if (pixel <= 0 || pixel >= sides[axis])
      continue;
    agn_put(svg->out,
            "<path class=\"axis\" stroke=\"#000\" stroke-opacity=\"0.16\" stroke-width=\"0.75\" d=\"");
    put_across(svg->out, axis, pixel, 0, sides[!axis]);
    agn_put(svg->out, "\"/>\n");
  }
  fmpq_clear(zero);
}

void agn_svg_put_frame(const agn_svg *svg, const agn_ticks *ticks) {
  agn_writer *out = svg->out;
  agn_put(out, "<g id=\"frame\" font-size=\"11\" fill=\"#444\">\n"
               "<path fill=\"none\" stroke=\"#555\" stroke-width=\"0.75\" d=\"");
  agn_putf(out, "M0 0H%dV%dH0Z", (int)svg->width, (int)svg->height);
  for (int axis = 0; axis < 2; axis++)
    for (size_t i = 0; i < ticks[axis].pixels.count; i++)
      put_across(out, axis, ticks[axis].pixels.at[i], axis ? -TICK_LENGTH : svg->height, TICK_LENGTH);
  agn_put(out, "\"/>\n");
  for (size_t i = 0; i < ticks[0].pixels.count; i++)
    agn_svg_text(out, (agn_xy){ticks[0].pixels.at[i], svg->height + 17}, " text-anchor=\"middle\"",
                 ticks[0].labels.at[i]);
  for (size_t i = 0; i < ticks[1].pixels.count; i++)
    agn_svg_text(out, (agn_xy){-7, ticks[1].pixels.at[i] + 4}, " text-anchor=\"end\"", ticks[1].labels.at[i]);
  agn_put(out, "</g>\n");
}

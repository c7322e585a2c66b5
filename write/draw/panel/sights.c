/* Rays and envelopes in a picture. */
#include "base/run/host.h"
#include "number/bounded/interval.h"
#include "study/query/query.h"
#include "write/draw/panel/panel.h"

#include <flint/fmpq_vec.h>

enum { STOPS = 400, ENVELOPE_COLOUR = 0xFFE08A };

static void add_mark(agn_picture *picture, const agn_real *xy, const agn_field *field) {
  agn_text text[2] = {{0}, {0}};
  agn_real near;
  agn_real_init(&near);
  for (int axis = 0; axis < 2; axis++) {
    agn_real_set(&near, xy + axis);
    agn_real_refine_to(&near, AGN_MARK_BITS, field);
    agn_text_fmpq(text + axis, near.lo);
  }
  agn_picture_add_mark(picture, text[0].at, text[1].at, NULL, NULL);
  agn_real_clear(&near);
  agn_free(text[0].at);
  agn_free(text[1].at);
}

void agn_picture_show_ray(agn_picture *picture, const agn_ray *ray) {
  AGN_ENTER();
  agn_drawn_ray drawn = {picture->notes.count, ray->along, ray->direction, ray->meets};
  add_mark(picture, ray->start, ray->field);
  if (ray->meets)
    add_mark(picture, ray->end, ray->field);
  if (picture->notes.count == drawn.start + 1 + ray->meets)
    *AGN_PUSH(picture->rays) = drawn;
}

void agn_picture_show_envelope(agn_picture *picture, const agn_envelope *envelope) {
  picture->envelope = envelope;
}

/* STOPS + 1 ascending coordinates across the panel. */
static fmpq *stops_along(const agn_panel *panel, int axis) {
  const agn_window *window = &panel->drawing.window;
  fmpq *stops = _fmpq_vec_init(STOPS + 1);
  for (int i = 0; i <= STOPS; i++) {
    double share = 2.0 * i / STOPS - 1;
    agn_fmpq_set_double(stops + i, (float)(panel->drawing.is_disc ? tan(1.57 * share) : share));
    fmpq_mul(stops + i, stops + i, window->radius + axis);
    fmpq_add(stops + i, stops + i, window->centre + axis);
  }
  return stops;
}

/* Points far outside the panel are drawn nearer. */
static void go_to(agn_figure *figure, const agn_panel *panel, const fmpq_t x, const fmpq_t y,
                  bool *has_begun) {
  agn_xy at = agn_panel_point(panel, x, y);
  at = (agn_xy){fmax(-panel->width, fmin(at.x, 2 * panel->width)),
                fmax(-panel->height, fmin(at.y, 2 * panel->height))};
  (*has_begun ? agn_figure_line : agn_figure_move)(figure, at);
  *has_begun = true;
}

static void draw_ray(agn_figure *figure, const agn_panel *panel, agn_drawn_ray ray, const fmpq *stops) {
  const fmpq *start = panel->drawing.picture->notes.at[ray.start].at;
  const fmpq *end = panel->drawing.picture->notes.at[ray.start + ray.meets].at;
  bool has_begun = false;
  go_to(figure, panel, start, start + 1, &has_begun);
  for (int i = 0; i <= STOPS; i += panel->drawing.is_disc ? 1 : STOPS) {
    const fmpq *stop = stops + (ray.direction > 0 ? i : STOPS - i);
    if (fmpq_cmp(stop, start + ray.along) * ray.direction > 0 &&
        (!ray.meets || fmpq_cmp(end + ray.along, stop) * ray.direction > 0))
      go_to(figure, panel, ray.along ? start : stop, ray.along ? stop : start + 1, &has_begun);
  }
  if (ray.meets)
    go_to(figure, panel, end, end + 1, &has_begun);
}

/* A rational just inside a border of a strip, and within the stops. */
static void inner_end(fmpq_t out, const agn_envelope *envelope, size_t strip, bool right, const fmpq *stops) {
  const agn_real *border = agn_strip_border(envelope, strip, right);
  const fmpq *limit = stops + (right ? STOPS : 0);
  fmpq_set(out, limit);
  if (!border)
    return;
  agn_real near;
  agn_real_init(&near);
  agn_real_set(&near, border);
  agn_real_refine_to(&near, AGN_MARK_BITS, envelope->field);
  fmpq_sub(out, stops + STOPS / 2 + 1, stops + STOPS / 2);
  fmpq_div_2exp(out, out, 20);
  (right ? fmpq_sub : fmpq_add)(out, right ? near.lo : near.hi, out);
  if ((fmpq_cmp(out, limit) > 0) == right)
    fmpq_set(out, limit);
  agn_real_clear(&near);
}

static void draw_strip(agn_figure *figure, const agn_panel *panel, size_t strip, const fmpq *stops) {
  const agn_envelope *envelope = panel->drawing.picture->envelope;
  fmpq *ends = _fmpq_vec_init(3), *y = ends + 2;
  mpfi_ptr height = agn_intervals_new(1, AGN_MARK_BITS);
  bool has_begun = false;
  inner_end(ends, envelope, strip, false, stops);
  inner_end(ends + 1, envelope, strip, true, stops);
  for (int i = 0; i <= STOPS && fmpq_cmp(ends, ends + 1) < 0; i++) {
    const fmpq *x = !i ? ends : i == STOPS ? ends + 1 : stops + i;
    if (fmpq_cmp(x, ends) < 0 || fmpq_cmp(x, ends + 1) > 0)
      continue;
    agn_strip_height(height, envelope, strip, x);
    agn_fmpq_set_mpfr(y, &height->left);
    go_to(figure, panel, x, y, &has_begun);
  }
  agn_intervals_free(height, 1);
  _fmpq_vec_clear(ends, 3);
}

void agn_draw_sights(agn_figure *figure, const agn_panel *panel) {
  const agn_picture *picture = panel->drawing.picture;
  if (!picture->envelope && !picture->rays.count)
    return;
  fmpq *stops[2] = {stops_along(panel, 0), stops_along(panel, 1)};
  if (picture->envelope)
    agn_figure_path(figure, agn_stroked("envelope", ENVELOPE_COLOUR, 8));
  for (size_t strip = 0; picture->envelope && strip < picture->envelope->strips.count; strip++)
    if (picture->envelope->strips.at[strip].curve != AGN_NIL)
      draw_strip(figure, panel, strip, stops[0]);
  agn_brush brush = agn_stroked("ray", AGN_BLACK, 1);
  brush.dash = brush.gap = 3;
  if (picture->rays.count)
    agn_figure_path(figure, brush);
  for (size_t i = 0; i < picture->rays.count; i++)
    draw_ray(figure, panel, picture->rays.at[i], stops[picture->rays.at[i].along]);
  _fmpq_vec_clear(stops[0], STOPS + 1);
  _fmpq_vec_clear(stops[1], STOPS + 1);
}

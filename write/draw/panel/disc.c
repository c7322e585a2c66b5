/* The whole plane in a disc, for panel.h.
 *
 * A point p, measured from the window's centre in units of half its longer radius, goes to
 * p / (1 + sqrt(1 + |p|^2)). That projects the plane onto a hemisphere, and this stereographically onto the
 * disc. Lines become arcs of circles between opposite points of the rim. */
#include "write/draw/panel/panel.h"

/* In pixels. What is beyond the reach is set just outside the rim, where only faces are drawn. */
static const double FLATNESS = 0.04, LONGEST_CHORD = 12, BEYOND = 0.01;
enum { RIM_POINTS = 720, MAX_HALVINGS = 200 };

static double unit_of(const agn_panel *panel) {
  return agn_box_size(panel->drawing.view) / 4;
}

agn_xy agn_disc_pixel(const agn_panel *panel, agn_xy upright) {
  double radius = panel->width / 2, size = hypot(upright.x, upright.y), unit = unit_of(panel);
  double scale = size >= AGN_DISC_REACH ? (radius + BEYOND) / size : radius / (unit + hypot(unit, size));
  return (agn_xy){radius + scale * upright.x,
                  radius + scale * (panel->drawing.y_is_down ? upright.y : -upright.y)};
}

agn_xy agn_disc_direction(const agn_panel *panel, agn_xy vector) {
  double scale = 2 * AGN_DISC_REACH / hypot(vector.x, vector.y);
  return agn_disc_pixel(panel, (agn_xy){scale * vector.x, scale * vector.y});
}

bool agn_disc_holds(const agn_panel *panel, agn_xy pixel) {
  return agn_distance(pixel, agn_box_centre(agn_panel_box(panel))) < panel->width / 2 + BEYOND / 2;
}

static void bend(agn_polyline *out, const agn_panel *panel, agn_xy p, agn_xy q, int halvings) {
  // Dividing in the ratio of the distances from the eye halves the angle under which the chord is seen.
  double unit = unit_of(panel), to_p = hypot(unit, hypot(p.x, p.y)), to_q = hypot(unit, hypot(q.x, q.y));
  agn_xy middle = {(p.x * to_q + q.x * to_p) / (to_p + to_q), (p.y * to_q + q.y * to_p) / (to_p + to_q)};
  agn_xy from = agn_disc_pixel(panel, p), to = agn_disc_pixel(panel, q), via = agn_disc_pixel(panel, middle);
  double length = agn_distance(from, to);
  double bulge = fabs((to.x - from.x) * (via.y - from.y) - (to.y - from.y) * (via.x - from.x));
  if (halvings && (length > LONGEST_CHORD || bulge > FLATNESS * length)) {
    bend(out, panel, p, middle, halvings - 1);
    bend(out, panel, middle, q, halvings - 1);
  } else {
    *AGN_PUSH(*out) = to;
  }
}

void agn_disc_chord(agn_polyline *out, const agn_panel *panel, agn_xy p, agn_xy q) {
  bend(out, panel, p, q, MAX_HALVINGS);
}

static agn_xy far_point(const agn_panel *panel, agn_xy pixel) {
  double radius = panel->width / 2, scale = AGN_FAR / radius;
  return (agn_xy){scale * (pixel.x - radius),
                  scale * (panel->drawing.y_is_down ? pixel.y - radius : radius - pixel.y)};
}

void agn_disc_round_off(agn_polyline *cycle, const agn_panel *panel) {
  agn_polyline round = {0};
  for (size_t i = 0; i < cycle->count; i++) {
    agn_xy from = cycle->at[(i ? i : cycle->count) - 1], to = cycle->at[i];
    if (agn_disc_holds(panel, from) || agn_disc_holds(panel, to))
      *AGN_PUSH(round) = to;
    else
      agn_disc_chord(&round, panel, far_point(panel, from), far_point(panel, to));
  }
  agn_free(cycle->at);
  *cycle = round;
}

void agn_draw_disc_line(agn_figure *figure, const agn_panel *panel, int axis, const fmpq_t value) {
  double at = agn_canvas_coordinate(&panel->drawing.canvas, value, axis);
  agn_xy from = {at, -AGN_DISC_REACH}, to = {at, AGN_DISC_REACH}, foot = {at, 0};
  if (axis)
    from = (agn_xy){from.y, at}, to = (agn_xy){to.y, at}, foot = (agn_xy){0, at};
  agn_polyline line = {0};
  agn_disc_chord(&line, panel, from, foot);
  agn_disc_chord(&line, panel, foot, to);
  agn_figure_move(figure, agn_disc_pixel(panel, from));
  for (size_t i = 0; i < line.count; i++)
    agn_figure_line(figure, line.at[i]);
  agn_free(line.at);
}

void agn_draw_rim(agn_figure *figure, const agn_panel *panel, double width) {
  size_t item = agn_map_line_item(panel->drawing.whole);
  agn_brush brush = agn_stroked("rim", AGN_GREY, 0.75);
  if (item == AGN_NONE) {
    brush.dash = brush.gap = 3;
  } else {
    brush = agn_stroked("rim", panel->drawing.item_colours[item], width);
    brush.item = (uint32_t)item;
  }
  figure->bounds = agn_box_union(figure->bounds, agn_box_grown(agn_panel_box(panel), 3));
  agn_figure_path(figure, brush);
  for (int k = 0; k <= RIM_POINTS; k++) {
    double angle = 2 * M_PI * k / RIM_POINTS;
    (k ? agn_figure_line : agn_figure_move)(figure,
                                            agn_disc_direction(panel, (agn_xy){cos(angle), sin(angle)}));
  }
}

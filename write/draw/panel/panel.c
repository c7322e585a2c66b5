/* Tracing a map into pixels, for panel.h. */
#include "write/draw/panel/panel.h"

#include "number/bounded/interval.h"

/* In pixels. */
static const double TOLERANCE = 0.05, MARGIN = 8;
/* A window that is longer than this against its other side is stretched to 2:1. */
static const double MAX_ASPECT = 4;

agn_xy agn_panel_pixel(const agn_panel *panel, agn_xy upright) {
  if (panel->drawing.is_disc)
    return agn_disc_pixel(panel, upright);
  agn_box view = panel->drawing.view;
  double down = panel->drawing.y_is_down ? upright.y - view.y.lo : view.y.hi - upright.y;
  return (agn_xy){(upright.x - view.x.lo) / (view.x.hi - view.x.lo) * panel->width,
                  down / (view.y.hi - view.y.lo) * panel->height};
}

agn_xy agn_panel_point(const agn_panel *panel, const fmpq_t x, const fmpq_t y) {
  const agn_canvas *canvas = &panel->drawing.canvas;
  return agn_panel_pixel(panel,
                         (agn_xy){agn_canvas_coordinate(canvas, x, 0), agn_canvas_coordinate(canvas, y, 1)});
}

void agn_panel_close_up(agn_window *out, const agn_panel *panel, agn_xy centre, double radius) {
  const agn_window *window = &panel->drawing.window;
  const double sides[2] = {panel->width, panel->height};
  const double offsets[2] = {2 * centre.x - sides[0],
                             (2 * centre.y - sides[1]) * (panel->drawing.y_is_down ? 1 : -1)};
  for (int axis = 0; axis < 2; axis++) {
    agn_fmpq_set_double(out->centre + axis, (float)(offsets[axis] / sides[axis]));
    fmpq_mul(out->centre + axis, out->centre + axis, window->radius + axis);
    fmpq_add(out->centre + axis, out->centre + axis, window->centre + axis);
    agn_fmpq_set_double(out->radius + axis, (float)(2 * radius / sides[axis]));
    fmpq_mul(out->radius + axis, out->radius + axis, window->radius + axis);
  }
}

static agn_xy pressed(agn_xy p, agn_box box) {
  return (agn_xy){fmax(box.x.lo, fmin(box.x.hi, p.x)), fmax(box.y.lo, fmin(box.y.hi, p.y))};
}

/* Appends the chord without its start. What is outside the box is pressed onto its sides, which keeps the
 * faces inside it. */
static void press_chord(agn_polyline *out, agn_xy p, agn_xy q, agn_box box) {
  const double cuts[4] = {(box.x.lo - p.x) / (q.x - p.x), (box.x.hi - p.x) / (q.x - p.x),
                          (box.y.lo - p.y) / (q.y - p.y), (box.y.hi - p.y) / (q.y - p.y)};
  for (double t = 0; t < 1;) {
    double next = 1;
    for (int i = 0; i < 4; i++)
      next = cuts[i] > t && cuts[i] < next ? cuts[i] : next;
    t = next;
    *AGN_PUSH(*out) = pressed(t < 1 ? agn_between(p, q, t) : q, box);
  }
}

static void trace(agn_panel *panel) {
  agn_drawing *drawing = &panel->drawing;
  agn_box view = drawing->view, box = agn_box_grown(agn_panel_box(panel), MARGIN);
  double pixel = fmin((view.x.hi - view.x.lo) / panel->width, (view.y.hi - view.y.lo) / panel->height);
  double tolerance = TOLERANCE * pixel / agn_canvas_stretch(&drawing->canvas);
  drawing->canvas.accuracy = tolerance / 16;
  // A disc shrinks a length at least as its distance from the centre grows.
  agn_box reach = agn_box_grown((agn_box){{0, 0}, {0, 0}}, AGN_DISC_REACH);
  agn_drawing_trace(drawing, &(agn_trace_rule){.tolerance = tolerance,
                                               .growth = drawing->is_disc ? TOLERANCE / panel->width : 0,
                                               .box = agn_canvas_box_around(
                                                   &drawing->canvas, drawing->is_disc ? reach : view)});
  agn_polyline pixels = {0};
  for (size_t piece = 0, i = 0; piece < agn_map_subdivision(drawing->map)->pieces.count; piece++) {
    for (size_t first = i; i < drawing->starts[piece + 1]; i++) {
      agn_xy from = drawing->points.at[i - (i > first)], to = drawing->points.at[i];
      if (drawing->is_disc)
        agn_disc_chord(&pixels, panel, from, to);
      else
        press_chord(&pixels, agn_panel_pixel(panel, from), agn_panel_pixel(panel, to), box);
    }
    drawing->starts[piece + 1] = pixels.count;
  }
  agn_free(drawing->points.at);
  drawing->points = pixels;
  for (size_t v = 0; v < agn_map_num_vertices(drawing->is_disc ? drawing->whole : drawing->map); v++)
    *AGN_PUSH(panel->vertices) = agn_panel_pixel(panel, agn_drawing_vertex(drawing, v));
}

agn_status agn_panel_init(agn_panel *panel, const agn_map *map, const agn_picture *picture, double size,
                          agn_error *error) {
  *panel = (agn_panel){0};
  agn_status status = agn_drawing_init(&panel->drawing, map, picture, error);
  if (status != AGN_OK)
    return status;
  agn_box view = panel->drawing.view;
  double across = view.x.hi - view.x.lo, up = view.y.hi - view.y.lo, aspect = fmax(across / up, up / across);
  double shorter = panel->drawing.picture->is_inset ? size : rint(size / (aspect > MAX_ASPECT ? 2 : aspect));
  panel->width = across >= up ? size : shorter;
  panel->height = across >= up ? shorter : size;
  trace(panel);
  for (size_t v = 0; v < panel->vertices.count; v++)
    panel->visible += agn_panel_holds(panel, panel->vertices.at[v]);
  return AGN_OK;
}

void agn_panel_clear(agn_panel *panel) {
  agn_free(panel->vertices.at);
  agn_drawing_clear(&panel->drawing);
}

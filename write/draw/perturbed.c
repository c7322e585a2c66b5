/* A perturbation as a picture. Moves are too small to see in the whole scene, so a close-up stands below it.
 */
#include "arrange/perturb/perturbed.h"
#include "base/run/host.h"
#include "number/bounded/interval.h"
#include "write/draw/picture.h"

enum { GAP = 16, CAPTION = 24, CHORDS = 32, MOST_DOTS = 20000, MOVED = 0xD55E00, KEPT = 0x0072B2 };

/* A square of the plane, and its size on the page. */
typedef struct {
  agn_xy centre;
  double radius, pixels;
  bool after;
} panel;

static agn_xy pixel_of(const panel *p, agn_xy at) {
  return (agn_xy){(1 + (at.x - p->centre.x) / p->radius) * p->pixels / 2,
                  (1 - (at.y - p->centre.y) / p->radius) * p->pixels / 2};
}

/* Viewers misplace circles that are far larger than the page, so those are drawn by chords. */
static void draw_circle(agn_figure *figure, const panel *p, agn_circle c, bool by_chords) {
  double dx = p->centre.x - c.x, dy = p->centre.y - c.y;
  if (!(fabs(hypot(dx, dy) - c.r) <= 1.5 * p->radius) || (c.r >= 8 * p->radius) != by_chords)
    return;
  if (!by_chords)
    agn_figure_dot(figure, pixel_of(p, (agn_xy){c.x, c.y}), fmax(0.3, c.r / p->radius * p->pixels / 2));
  for (int i = 0; by_chords && i <= CHORDS; i++) {
    double angle = atan2(dy, dx) + 4 * p->radius / c.r * ((double)i / CHORDS - 0.5);
    (i ? agn_figure_line
       : agn_figure_move)(figure, pixel_of(p, (agn_xy){c.x + c.r * cos(angle), c.y + c.r * sin(angle)}));
  }
}

static bool holds(const panel *p, agn_xy at) {
  return fabs(at.x - p->centre.x) <= p->radius && fabs(at.y - p->centre.y) <= p->radius;
}

static void draw_contents(agn_figure *figure, const agn_perturbed *map, const panel *p, bool with_dots) {
  size_t visible = 0;
  for (size_t v = 0; v < map->vertices.count; v++)
    visible += holds(p, map->vertices.at[v].at);
  double spacing = p->pixels / sqrt((double)visible + 1), width = fmax(0.2, fmin(1.4, spacing / 16));
  for (int kind = 0; kind < 4; kind++) {
    bool moved = kind & 2, by_chords = kind & 1;
    (by_chords ? agn_figure_path
               : agn_figure_dots)(figure, agn_stroked(moved ? "moved" : "kept", moved ? MOVED : KEPT, width));
    for (size_t i = 0; i < agn_perturbed_num_circles(map); i++)
      if ((agn_perturbed_move(map, i) > 0) == moved)
        draw_circle(figure, p, p->after ? map->circles[i].moved : map->circles[i].given, by_chords);
  }
  agn_figure_dots(figure, agn_filled(NULL, AGN_BLACK));
  for (size_t v = 0; with_dots && p->after && visible <= MOST_DOTS && v < map->vertices.count; v++)
    if (holds(p, map->vertices.at[v].at))
      agn_figure_dot(figure, pixel_of(p, map->vertices.at[v].at), fmax(0.3, fmin(2.4, spacing / 16)));
}

/* `marked` is the close-up that a whole scene points out, or NULL. */
static void draw_panel(agn_figure *figure, const agn_perturbed *map, const agn_picture *picture,
                       const panel *p, const panel *marked) {
  agn_figure_open(figure, NULL, (agn_xy){p->pixels, p->pixels});
  draw_contents(figure, map, p, !picture || agn_picture_shows(picture, AGN_PICTURE_VERTICES));
  agn_figure_dots(figure, agn_stroked("enlarged", AGN_BLACK, 1));
  if (marked && holds(p, marked->centre))
    agn_figure_dot(figure, pixel_of(p, marked->centre), 8);
  agn_figure_close(figure);
  agn_figure_box(figure, agn_stroked("frame", AGN_GREY, 0.75), (agn_box){{0, p->pixels}, {0, p->pixels}});
}

static panel whole_scene(const agn_perturbed *map) {
  agn_box box = map->tree.boxes[1];
  if (!agn_perturbed_num_circles(map))
    return (panel){.radius = 1};
  return (panel){.centre = {agn_range_middle(box.x), agn_range_middle(box.y)},
                 .radius = 1.05 * fmax(agn_range_radius(box.x), agn_range_radius(box.y))};
}

/* Its radius is 0 if there is nothing to show. */
static panel close_up(const agn_perturbed *map, const agn_picture *picture) {
  panel p = {0};
  if (picture && picture->has_view) {
    const agn_window *view = &picture->view;
    p.centre = (agn_xy){agn_fmpq_range(view->centre).lo, agn_fmpq_range(view->centre + 1).lo};
    p.radius = fmax(agn_fmpq_range(view->radius).hi, agn_fmpq_range(view->radius + 1).hi);
    return p;
  }
  for (size_t i = 0; i < agn_perturbed_num_circles(map); i++)
    if (2 * agn_perturbed_move(map, i) > p.radius)
      p = (panel){.centre = map->circles[i].trouble, .radius = 2 * agn_perturbed_move(map, i)};
  return p;
}

static void draw_caption(agn_figure *figure, const panel *p, bool is_close_up) {
  agn_text words = {0}, width = {0};
  agn_text_printf(&words, "%s%s", p->after ? "After" : "Before", is_close_up ? ", in a width of " : "");
  agn_writer number;
  agn_writer_init(&number, agn_text_sink(&width));
  agn_put_double(&number, 2 * p->radius, 3);
  agn_writer_finish(&number, NULL);
  agn_figure_text(figure, (agn_xy){0, -6}, (agn_font){.size = 12, .colour = AGN_BLACK}, words.at,
                  is_close_up ? width.at : NULL);
  agn_free(words.at);
  agn_free(width.at);
}

static void draw_legend(agn_figure *figure, const agn_perturbed *map) {
  agn_xy at = {0, figure->bounds.y.hi + CAPTION - 6};
  for (int kept = 0; kept < 2; kept++) {
    agn_text words = {0};
    size_t moved = agn_perturbed_num_moved(map);
    agn_text_printf(&words, "%zu %s", kept ? agn_perturbed_num_circles(map) - moved : moved,
                    kept ? "kept in place" : "moved");
    at.x = agn_figure_text(figure, at, (agn_font){.size = 12, .colour = kept ? KEPT : MOVED}, words.at, NULL)
               .x.hi +
           GAP;
    agn_free(words.at);
  }
}

static agn_status write_figure(const agn_perturbed *map, const agn_picture *picture, agn_back_end back_end,
                               agn_sink sink, agn_error *error) {
  panel rows[2] = {whole_scene(map), close_up(map, picture)};
  if (picture && picture->has_view && !(rows[1].radius >= 1e-12 * map->bounds.size && rows[1].radius < 1e100))
    return agn_fail(error, AGN_LIMIT,
                    "doubles cannot draw a window so much smaller or larger than the scene");
  double side = floor(agn_picture_pixels(picture, back_end) * (back_end == AGN_SVG ? 0.75 : 0.5));
  int count = 1 + (rows[1].radius > 0);
  agn_figure figure = AGN_EMPTY_FIGURE, part = AGN_EMPTY_FIGURE;
  for (int row = 0; row < count; row++)
    for (int after = 0; after < 2; after++) {
      panel p = {rows[row].centre, rows[row].radius, side, after};
      draw_caption(&part, &p, row);
      draw_panel(&part, map, picture, &p, row + 1 < count ? rows + 1 : NULL);
      agn_figure_place(&figure, &part, "panel", (agn_xy){after * (side + GAP), row * (side + CAPTION)});
    }
  if (!picture || agn_picture_shows(picture, AGN_PICTURE_LEGEND))
    draw_legend(&figure, map);
  agn_draw_title(&figure, picture ? picture->title : NULL, 2 * side + GAP);
  return agn_figure_finish(&figure, back_end, sink, error);
}

agn_status agn_perturbed_write_svg(const agn_perturbed *map, const agn_picture *picture, agn_sink sink,
                                   agn_error *error) {
  AGN_ENTER();
  return write_figure(map, picture, AGN_SVG, sink, error);
}

agn_status agn_perturbed_write_tikz(const agn_perturbed *map, const agn_picture *picture, agn_sink sink,
                                    agn_error *error) {
  AGN_ENTER();
  return write_figure(map, picture, AGN_TIKZ, sink, error);
}

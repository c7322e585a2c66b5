/* A perturbation as a picture. Moves are too small to see in the whole scene, so a close-up stands below it.
 */
#include "arrange/perturb/perturbed.h"
#include "base/host.h"
#include "number/bounded/interval.h"
#include "write/draw/svg/svg.h"

enum { GAP = 16, CAPTION = 24, CHORDS = 32, MOST_DOTS = 20000 };

/* A square of the plane, and where it goes on the page. */
typedef struct {
  agn_xy centre;
  double radius, pixels;
  agn_xy corner;
  bool after;
} panel;

static agn_xy pixel_of(const panel *p, agn_xy at) {
  return (agn_xy){(1 + (at.x - p->centre.x) / p->radius) * p->pixels / 2,
                  (1 - (at.y - p->centre.y) / p->radius) * p->pixels / 2};
}

static void put_disc(agn_writer *out, agn_xy centre, double radius) {
  agn_put(out, "<circle");
  agn_svg_number(out, "cx", centre.x);
  agn_svg_number(out, "cy", centre.y);
  agn_svg_number(out, "r", radius);
  agn_put(out, "/>\n");
}

/* Viewers misplace circles that are far larger than the page, so those are drawn by chords. */
static void put_circle(agn_writer *out, const panel *p, agn_circle c) {
  double dx = p->centre.x - c.x, dy = p->centre.y - c.y;
  if (!(fabs(hypot(dx, dy) - c.r) <= 1.5 * p->radius))
    return;
  if (c.r < 8 * p->radius) {
    put_disc(out, pixel_of(p, (agn_xy){c.x, c.y}), fmax(0.3, c.r / p->radius * p->pixels / 2));
    return;
  }
  agn_put(out, "<polyline points=\"");
  for (int i = -CHORDS / 2; i <= CHORDS / 2; i++) {
    double angle = atan2(dy, dx) + 4 * p->radius / c.r * i / CHORDS;
    agn_xy at = pixel_of(p, (agn_xy){c.x + c.r * cos(angle), c.y + c.r * sin(angle)});
    agn_put_fixed(out, at.x, 2);
    agn_put_char(out, ',');
    agn_put_fixed(out, at.y, 2);
    agn_put_char(out, ' ');
  }
  agn_put(out, "\"/>\n");
}

static bool holds(const panel *p, agn_xy at) {
  return fabs(at.x - p->centre.x) <= p->radius && fabs(at.y - p->centre.y) <= p->radius;
}

static void put_contents(agn_writer *out, const agn_perturbed *map, const panel *p, bool with_dots) {
  size_t visible = 0;
  for (size_t v = 0; v < map->vertices.count; v++)
    visible += holds(p, map->vertices.at[v].at);
  double spacing = p->pixels / sqrt((double)visible + 1);
  for (int moved = 0; moved < 2; moved++) {
    agn_putf(out, "<g class=\"%s\" fill=\"none\" stroke=\"%s\"", moved ? "moved" : "kept",
             moved ? "#d55e00" : "#0072b2");
    agn_svg_number(out, "stroke-width", fmax(0.2, fmin(1.4, spacing / 16)));
    agn_put(out, ">\n");
    for (size_t i = 0; i < agn_perturbed_num_circles(map); i++)
      if ((agn_perturbed_move(map, i) > 0) == moved)
        put_circle(out, p, p->after ? map->circles[i].moved : map->circles[i].given);
    agn_put(out, "</g>\n");
  }
  for (size_t v = 0; with_dots && p->after && visible <= MOST_DOTS && v < map->vertices.count; v++)
    if (holds(p, map->vertices.at[v].at))
      put_disc(out, pixel_of(p, map->vertices.at[v].at), fmax(0.3, fmin(2.4, spacing / 16)));
}

/* `marked` is the close-up that a whole scene points out, or NULL. */
static void put_panel(agn_writer *out, const agn_perturbed *map, const agn_picture *picture, const panel *p,
                      const panel *marked) {
  agn_putf(out, "<svg x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\">\n", (int)p->corner.x, (int)p->corner.y,
           (int)p->pixels, (int)p->pixels);
  put_contents(out, map, p, !picture || agn_picture_shows(picture, AGN_PICTURE_VERTICES));
  agn_put(out, "<g fill=\"none\" stroke=\"#1a1a1a\">\n");
  if (marked && holds(p, marked->centre))
    put_disc(out, pixel_of(p, marked->centre), 8);
  agn_putf(out, "<rect width=\"%d\" height=\"%d\"/>\n</g>\n</svg>\n", (int)p->pixels, (int)p->pixels);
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

static void put_caption(agn_writer *out, const panel *p, bool is_close_up) {
  agn_put(out, "<text");
  agn_svg_number(out, "x", p->corner.x);
  agn_svg_number(out, "y", p->corner.y - 6);
  agn_put(out, p->after ? ">After" : ">Before");
  if (is_close_up) {
    agn_put(out, ", close up: ");
    agn_put_double(out, 2 * p->radius, 3);
    agn_put(out, " across");
  }
  agn_put(out, "</text>\n");
}

agn_status agn_perturbed_write_svg(const agn_perturbed *map, const agn_picture *picture, agn_sink sink,
                                   agn_error *error) {
  AGN_ENTER();
  panel rows[2] = {whole_scene(map), close_up(map, picture)};
  if (picture && picture->has_view && !(rows[1].radius >= 1e-12 * map->bounds.size && rows[1].radius < 1e100))
    return agn_fail(error, AGN_LIMIT,
                    "doubles cannot draw a window so much smaller or larger than the scene");
  const char *title = picture ? picture->title : NULL;
  int side = picture ? (int)picture->size * 3 / 4 : 480, count = 1 + (rows[1].radius > 0);
  int top = title ? CAPTION : 0, width = 2 * side + 3 * GAP, bottom = top + count * (side + CAPTION);
  agn_writer out;
  agn_writer_init(&out, sink);
  agn_putf(
      &out,
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %1$d %2$d\" width=\"%1$d\" height=\"%2$d\" "
      "font-family=\"sans-serif\" font-size=\"13\">\n<rect width=\"%1$d\" height=\"%2$d\" fill=\"#fff\"/>\n",
      width, bottom + CAPTION + GAP / 2);
  if (title)
    agn_svg_text(&out, (agn_xy){width / 2.0, CAPTION - 4}, " text-anchor=\"middle\" font-size=\"15\"", title);
  for (int row = 0; row < count; row++)
    for (int after = 0; after < 2; after++) {
      panel p = {rows[row].centre,
                 rows[row].radius,
                 side,
                 {GAP + after * (side + GAP), top + CAPTION + row * (side + CAPTION)},
                 after};
      put_caption(&out, &p, row);
      put_panel(&out, map, picture, &p, row + 1 < count ? rows + 1 : NULL);
    }
  if (!picture || agn_picture_shows(picture, AGN_PICTURE_LEGEND))
    agn_putf(&out,
             "<text x=\"%d\" y=\"%d\"><tspan fill=\"#d55e00\">%zu moved</tspan>, "
             "<tspan fill=\"#0072b2\">%zu kept in place</tspan></text>\n",
             GAP, bottom + CAPTION - 4, agn_perturbed_num_moved(map),
             agn_perturbed_num_circles(map) - agn_perturbed_num_moved(map));
  agn_put(&out, "</svg>\n");
  return agn_writer_finish(&out, error);
}

/* Finding room for labels, for panel.h. */
#include "write/draw/panel/panel.h"

/* Ink may be covered at a pinch, but another label or the frame should not be. */
enum { INK = 1, RESERVED = 8, MAX_CELLS = 512, DIRECTIONS = 16, RINGS = 6 };
static const double RING_STEP = 7;

static long cell_of(const agn_space *space, double pixel) {
  return lrint(floor(pixel / space->cell));
}

static void fill(agn_space *space, agn_box box, uint8_t weight) {
  for (long row = FLINT_MAX(cell_of(space, box.y.lo), 0); row <= cell_of(space, box.y.hi); row++)
    for (long column = FLINT_MAX(cell_of(space, box.x.lo), 0); column <= cell_of(space, box.x.hi); column++)
      if (row < space->rows && column < space->columns)
        space->taken[row * space->columns + column] |= weight;
}

void agn_space_take(agn_space *space, agn_box box) {
  fill(space, box, RESERVED);
}

void agn_space_init(agn_space *space, const agn_panel *panel) {
  *space = (agn_space){.cell = fmax(2, fmax(panel->width, panel->height) / MAX_CELLS)};
  space->columns = cell_of(space, panel->width);
  space->rows = cell_of(space, panel->height);
  space->taken = AGN_NEW(uint8_t, (size_t)(space->columns * space->rows));
  agn_polyline line = {0};
  for (size_t e = 0; e < agn_map_num_edges(panel->drawing.map); e++) {
    line.count = 0;
    agn_panel_edge(&line, panel, e);
    for (size_t i = 1; i < line.count; i++)
      for (long k = 0, steps = 1 + cell_of(space, agn_distance(line.at[i - 1], line.at[i])); k <= steps; k++)
        fill(space, agn_box_at(agn_between(line.at[i - 1], line.at[i], (double)k / (double)steps), 0, 0),
             INK);
  }
  agn_free(line.at);
  for (size_t v = 0; v < panel->vertices.count; v++)
    if (agn_panel_holds(panel, panel->vertices.at[v]))
      fill(space, agn_box_grown(agn_box_at(panel->vertices.at[v], 0, 0), 2), 2 * INK);
}

void agn_space_clear(agn_space *space) {
  agn_free(space->taken);
}

size_t agn_space_cost(const agn_space *space, agn_box box) {
  size_t cost = 0;
  for (long row = cell_of(space, box.y.lo), last = cell_of(space, box.y.hi); row <= last; row++)
    for (long column = cell_of(space, box.x.lo), end = cell_of(space, box.x.hi); column <= end; column++) {
      bool is_inside = row >= 0 && column >= 0 && row < space->rows && column < space->columns;
      cost += is_inside ? space->taken[row * space->columns + column] : RESERVED / 2;
    }
  return cost;
}

/* The box of this size that lies in a direction from a point, at a distance. */
static agn_box box_beside(agn_xy at, double angle, double distance, agn_xy size) {
  double across = fmax(-1, fmin(1, 2 * cos(angle))), down = fmax(-1, fmin(1, -2 * sin(angle)));
  return agn_box_at((agn_xy){at.x + distance * cos(angle) + (across - 1) * size.x / 2,
                             at.y - distance * sin(angle) + (down - 1) * size.y / 2},
                    size.x, size.y);
}

void agn_draw_label(agn_figure *figure, agn_space *space, agn_xy at, double distance, const char *words) {
  agn_font font = {.size = 12, .colour = AGN_BLACK};
  agn_box text = agn_text_box((agn_xy){0, 0}, font, words, NULL), best = text;
  size_t least = SIZE_MAX;
  int best_ring = 0;
  for (int ring = 0; ring < RINGS && least; ring++)
    for (int k = 0; k < DIRECTIONS; k++) {
      agn_box box = box_beside(at, M_PI / 4 + 2 * M_PI * k / DIRECTIONS, distance + ring * RING_STEP,
                               (agn_xy){text.x.hi, text.y.hi - text.y.lo});
      size_t cost = agn_space_cost(space, agn_box_grown(box, 1.5));
      if (cost ? cost + 2 * (size_t)(ring - best_ring) < least : least > 0)
        least = cost, best = box, best_ring = ring;
    }
  agn_xy near = {fmax(best.x.lo, fmin(best.x.hi, at.x)), fmax(best.y.lo, fmin(best.y.hi, at.y))};
  if (best_ring > 1) {
    agn_figure_path(figure, agn_stroked("leader", AGN_GREY, 0.5));
    agn_figure_move(figure, agn_between(at, near, (distance - 1) / agn_distance(at, near)));
    agn_figure_line(figure, near);
  }
  // The width is an estimate, so the label is held by its side nearest to the point.
  font.anchor = best.x.hi <= at.x ? 1 : best.x.lo < at.x ? 0.5 : 0;
  font.has_halo = least > 0;
  agn_figure_text(figure, (agn_xy){best.x.lo + font.anchor * text.x.hi, best.y.lo - text.y.lo}, font, words,
                  NULL);
  agn_space_take(space, best);
}

/* The faces, the curves and the vertices of a panel. */
#include "base/sort.h"
#include "write/draw/panel/panel.h"

/* Paths are cut after this many points, since XML parsers limit the length of an attribute. */
enum { MAX_PATH_POINTS = 100000, DASH = 7, MAX_DASH_COLOURS = 3 };
/* An oval smaller than this many pixels gets a ring around it. */
static const double SPECK = 2.5;

typedef struct {
  agn_figure *figure;
  const agn_panel *panel;
  agn_polyline line;
  size_t points; /* in the latest path */
} pen;

static void append_half(agn_polyline *out, const agn_drawing *drawing, uint32_t half) {
  size_t first = drawing->starts[half / 2], end = drawing->starts[half / 2 + 1];
  for (size_t i = first; i < end; i++)
    *AGN_PUSH(*out) = drawing->points.at[half & 1 ? end - 1 - (i - first) : i];
}

void agn_panel_edge(agn_polyline *out, const agn_panel *panel, size_t edge) {
  const agn_map *map = panel->drawing.map;
  uint32_t first = agn_map_first_half(map, edge);
  for (uint32_t half = first; half != AGN_NIL;
       half = agn_view_follow(agn_map_view(map), agn_map_subdivision(map), first, half))
    append_half(out, &panel->drawing, half);
}

static agn_box box_of(const agn_polyline *line) {
  agn_box box = AGN_EMPTY_BOX;
  for (size_t i = 0; i < line->count; i++)
    box = agn_box_with(box, line->at[i]);
  return box;
}

static bool is_in_view(const agn_panel *panel, agn_box box) {
  agn_box view = agn_box_grown(agn_panel_box(panel), 0.01);
  return !agn_range_order(box.x, view.x) && !agn_range_order(box.y, view.y) && box.x.lo <= box.x.hi;
}

static bool is_chord_seen(const agn_panel *panel, agn_xy from, agn_xy to) {
  return panel->drawing.is_disc ? agn_disc_holds(panel, from) || agn_disc_holds(panel, to)
                                : is_in_view(panel, agn_box_with(agn_box_at(from, 0, 0), to));
}

static void start_path(pen *p, agn_brush brush) {
  agn_figure_path(p->figure, brush);
  p->points = 0;
}

/* Adds the pen's line to the path. An open one leaves out its chords beside the window. */
static void draw_line(pen *p, bool is_open) {
  bool is_down = false;
  for (size_t i = 0; i < p->line.count; i++) {
    agn_xy from = p->line.at[i - (i > 0)], to = p->line.at[i];
    bool is_seen = !is_open || is_chord_seen(p->panel, from, to);
    if (is_seen && !is_down)
      agn_figure_move(p->figure, from);
    if ((is_down = is_seen))
      agn_figure_line(p->figure, to);
  }
  p->points += p->line.count;
}

static void draw_cycle(pen *p, uint32_t first) {
  uint32_t half = first;
  p->line.count = 0;
  do
    append_half(&p->line, &p->panel->drawing, half);
  while ((half = agn_half_next(agn_map_subdivision(p->panel->drawing.map), half)) != first);
  if (p->panel->drawing.is_disc)
    agn_disc_round_off(&p->line, p->panel);
  if (is_in_view(p->panel, box_of(&p->line)))
    draw_line(p, false);
}

static int by_key(void *keys, uint32_t a, uint32_t b) {
  uint32_t first = ((const uint32_t *)keys)[a], second = ((const uint32_t *)keys)[b];
  return (first > second) - (first < second);
}

/* The indices whose key is not AGN_NIL, in the order of the keys. */
static agn_ids grouped(uint32_t *keys, size_t count) {
  agn_ids ids = {0};
  for (uint32_t i = 0; i < count; i++)
    if (keys[i] != AGN_NIL)
      *AGN_PUSH(ids) = i;
  if (ids.count)
    agn_sort_ids(ids.at, ids.count, by_key, keys);
  return ids;
}

static void draw_faces(pen *p) {
  const agn_subdivision *s = agn_map_subdivision(p->panel->drawing.map);
  uint32_t *colours = p->panel->drawing.face_colours;
  agn_ids faces = grouped(colours, s->faces.count);
  for (size_t k = 0; k < faces.count;) {
    uint32_t colour = colours[faces.at[k]];
    agn_brush brush = agn_filled("face", colour);
    size_t end = p->panel->drawing.picture->faces_stand_apart ? k + 1 : faces.count;
    brush.item = p->panel->drawing.picture->faces_stand_apart ? faces.at[k] : AGN_NIL;
    start_path(p, brush);
    for (; k < end && colours[faces.at[k]] == colour && p->points < MAX_PATH_POINTS; k++) {
      agn_face face = s->faces.at[faces.at[k]];
      draw_cycle(p, face.outer);
      for (uint32_t i = face.islands; i != AGN_NIL; i = s->islands.at[i].next)
        if (s->islands.at[i].half != AGN_NIL)
          draw_cycle(p, s->islands.at[i].half);
    }
  }
  agn_free(faces.at);
}

static uint32_t item_colour(const agn_drawing *drawing, uint32_t set, size_t member) {
  return drawing->item_colours[agn_set_member(&agn_map_subdivision(drawing->map)->sets, set, member)];
}

static void take_edge(pen *p, size_t edge) {
  p->line.count = 0;
  agn_panel_edge(&p->line, p->panel, edge);
}

/* The first item of an overlap is drawn solid, and the next ones in dashes over it. */
static void draw_group(pen *p, double width, uint32_t set, const uint32_t *edges, size_t count) {
  const agn_drawing *drawing = &p->panel->drawing;
  const agn_sets *sets = &agn_map_subdivision(drawing->map)->sets;
  size_t layers = FLINT_MIN(agn_set_size(sets, set), MAX_DASH_COLOURS);
  for (size_t layer = 0; layer < layers; layer++) {
    agn_brush brush = agn_stroked(NULL, item_colour(drawing, set, layer), width);
    if (layer && brush.stroke == item_colour(drawing, set, 0))
      continue;
    brush.item = agn_set_member(sets, set, layer);
    brush.dash = layer ? DASH : 0;
    brush.gap = DASH * (double)(layers - 1);
    brush.phase = DASH * (double)layer;
    for (size_t k = 0; k < count; k++) {
      if (!k || p->points >= MAX_PATH_POINTS)
        start_path(p, brush);
      take_edge(p, edges[k]);
      draw_line(p, true);
    }
  }
}

static void draw_curves(pen *p, double width) {
  const agn_map *map = p->panel->drawing.map;
  size_t count = agn_map_num_edges(map);
  uint32_t *sets = AGN_NEW(uint32_t, count + 1);
  agn_figure_open(p->figure, "curves", (agn_xy){0, 0});
  for (uint32_t e = 0; e < count; e++) {
    take_edge(p, e);
    agn_box box = box_of(&p->line);
    sets[e] = is_in_view(p->panel, box)
                  ? agn_half_cover(agn_map_subdivision(map), agn_map_first_half(map, e)).items
                  : AGN_NIL;
    if (sets[e] != AGN_NIL && agn_edge_is_closed(map, e) && agn_box_size(box) < SPECK) {
      agn_figure_dots(p->figure, agn_stroked("speck", item_colour(&p->panel->drawing, sets[e], 0), 1));
      agn_figure_dot(p->figure, agn_box_centre(box), SPECK);
    }
  }
  agn_ids edges = grouped(sets, count);
  for (size_t start = 0, end = 0; start < edges.count; start = end) {
    while (end < edges.count && sets[edges.at[end]] == sets[edges.at[start]])
      end++;
    draw_group(p, width, sets[edges.at[start]], edges.at + start, end - start);
  }
  agn_figure_close(p->figure);
  agn_free(edges.at);
  agn_free(sets);
}

/* Isolated points are all there is to see of their items, so they are always drawn. A vertex at infinity is
 * on the rim twice. */
static void draw_vertices(agn_figure *figure, const agn_panel *panel, double radius) {
  const agn_drawing *drawing = &panel->drawing;
  const agn_map *map = drawing->whole;
  size_t capacity = agn_map_scene(map)->items.count, *items = AGN_NEW(size_t, capacity);
  agn_figure_open(figure, "vertices", (agn_xy){0, 0});
  agn_figure_dots(figure, agn_filled(NULL, AGN_BLACK));
  for (int isolated = !agn_picture_shows(drawing->picture, AGN_PICTURE_VERTICES); isolated < 2; isolated++)
    for (size_t v = 0; v < panel->vertices.count; v++) {
      agn_xy at = panel->vertices.at[v];
      if (!agn_panel_holds(panel, at) || (agn_vertex_face(map, v) != AGN_NONE) != isolated)
        continue;
      if (isolated && agn_vertex_items(map, v, items, capacity)) {
        agn_brush brush = agn_stroked("isolated", AGN_BLACK, 1);
        brush.fill = drawing->item_colours[items[0]];
        agn_figure_dots(figure, brush);
      }
      double size = isolated ? fmax(2, radius + 0.5) : radius;
      agn_figure_dot(figure, at, size);
      if (agn_vertex_is_at_infinity(map, v))
        agn_figure_dot(figure, (agn_xy){panel->width - at.x, panel->height - at.y}, size);
    }
  agn_figure_close(figure);
  agn_free(items);
}

void agn_draw_panel(agn_figure *figure, const agn_panel *panel, bool with_zero_lines) {
  // Lines and dots get finer as the vertices come closer, whose mean distance in pixels this is.
  double spacing = sqrt(panel->width * panel->height / (double)(panel->visible + 1));
  pen p = {.figure = figure, .panel = panel};
  double width = fmax(0.3, fmin(1.6, spacing / 22));
  agn_figure_open(figure, NULL,
                  panel->drawing.is_disc ? (agn_xy){0, 0} : (agn_xy){panel->width, panel->height});
  draw_faces(&p);
  if (with_zero_lines)
    agn_draw_zero_lines(figure, panel);
  if (panel->drawing.is_disc)
    agn_draw_rim(figure, panel, width);
  agn_draw_sights(figure, panel);
  draw_curves(&p, width);
  agn_figure_close(figure);
  draw_vertices(figure, panel, fmax(0.25, fmin(2.8, spacing / 18)));
  agn_free(p.line.at);
}

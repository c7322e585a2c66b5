/* The faces and the curves of an SVG picture. */
#include "base/sort.h"
#include "write/draw/svg/svg.h"

/* Paths are cut after this many points, since XML parsers limit the length of an attribute. */
enum { MAX_PATH_POINTS = 100000, DASH = 7, MAX_DASH_COLOURS = 3 };
/* An oval smaller than this many pixels gets a ring around it. */
static const double SPECK = 2.5;

/* Writes path data in hundredths of a pixel, without repeating a point. */
typedef struct {
  const agn_svg *svg;
  agn_xy last;
  bool drawing; /* whether a subpath is open */
  size_t points;
} pen;

static void pen_to(pen *p, agn_xy upright) {
  agn_xy pixel = agn_svg_pixel(p->svg, upright);
  pixel = (agn_xy){rint(pixel.x * 100) / 100, rint(pixel.y * 100) / 100};
  if (p->drawing && pixel.x == p->last.x && pixel.y == p->last.y)
    return;
  agn_put_char(p->svg->out, p->drawing ? ' ' : 'M');
  agn_put_fixed(p->svg->out, pixel.x, 2);
  agn_put_char(p->svg->out, ',');
  agn_put_fixed(p->svg->out, pixel.y, 2);
  *p = (pen){p->svg, pixel, true, p->points + 1};
}

static size_t half_length(const agn_drawing *drawing, uint32_t half) {
  return drawing->starts[half / 2 + 1] - drawing->starts[half / 2];
}

static agn_xy half_point(const agn_drawing *drawing, uint32_t half, size_t i) {
  return drawing->points.at[half & 1 ? drawing->starts[half / 2 + 1] - 1 - i : drawing->starts[half / 2] + i];
}

static agn_box with_half(agn_box box, const agn_drawing *drawing, uint32_t half) {
  for (size_t i = 0; i < half_length(drawing, half); i++)
    box = agn_box_with(box, half_point(drawing, half, i));
  return box;
}

static bool is_in_view(const agn_drawing *drawing, agn_box box) {
  return !agn_range_order(box.x, drawing->view.x) && !agn_range_order(box.y, drawing->view.y) &&
         box.x.lo <= box.x.hi;
}

static void pen_along(pen *p, uint32_t half) {
  for (size_t i = 0; i < half_length(&p->svg->drawing, half); i++)
    pen_to(p, half_point(&p->svg->drawing, half, i));
}

static void put_cycle(pen *p, uint32_t first) {
  const agn_drawing *drawing = &p->svg->drawing;
  const agn_subdivision *s = agn_map_subdivision(drawing->map);
  agn_box box = with_half(AGN_EMPTY_BOX, drawing, first);
  for (uint32_t half = first; (half = agn_half_next(s, half)) != first;)
    box = with_half(box, drawing, half);
  if (!is_in_view(drawing, box))
    return;
  pen_along(p, first);
  for (uint32_t half = first; (half = agn_half_next(s, half)) != first;)
    pen_along(p, half);
  agn_put_char(p->svg->out, 'Z');
  p->drawing = false;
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

void agn_svg_put_faces(const agn_svg *svg) {
  const agn_subdivision *s = agn_map_subdivision(svg->drawing.map);
  uint32_t *colours = svg->drawing.face_colours;
  agn_ids faces = grouped(colours, s->faces.count);
  for (size_t k = 0; k < faces.count;) {
    uint32_t colour = colours[faces.at[k]];
    pen p = {.svg = svg};
    agn_put(svg->out, "<path class=\"face\" fill=\"");
    agn_put_colour(svg->out, colour);
    agn_put(svg->out, "\" d=\"");
    for (; k < faces.count && colours[faces.at[k]] == colour && p.points < MAX_PATH_POINTS; k++) {
      agn_face face = s->faces.at[faces.at[k]];
      put_cycle(&p, face.outer);
      for (uint32_t i = face.islands; i != AGN_NIL; i = s->islands.at[i].next)
        if (s->islands.at[i].half != AGN_NIL)
          put_cycle(&p, s->islands.at[i].half);
    }
    agn_put(svg->out, "\"/>\n");
  }
  agn_free(faces.at);
}

static agn_box edge_box(const agn_drawing *drawing, uint32_t edge) {
  const agn_map *map = drawing->map;
  agn_box box = AGN_EMPTY_BOX;
  uint32_t first = agn_map_first_half(map, edge);
  for (uint32_t half = first; half != AGN_NIL;
       half = agn_view_follow(agn_map_view(map), agn_map_subdivision(map), first, half))
    box = with_half(box, drawing, half);
  return box;
}

/* Between two parts of an edge in the box, the pen runs along a side of the box, which is out of view. */
static void put_edge(pen *p, uint32_t edge) {
  const agn_map *map = p->svg->drawing.map;
  uint32_t first = agn_map_first_half(map, edge);
  size_t before = p->points;
  p->drawing = false;
  for (uint32_t half = first; half != AGN_NIL;
       half = agn_view_follow(agn_map_view(map), agn_map_subdivision(map), first, half))
    pen_along(p, half);
  if (p->points == before + 1)
    agn_put(p->svg->out, "h0");
}

static uint32_t item_colour(const agn_drawing *drawing, uint32_t set, size_t member) {
  return drawing->item_colours[agn_set_member(&agn_map_subdivision(drawing->map)->sets, set, member)];
}

/* The first item of an overlap is drawn solid, and the next ones in dashes over it. */
static void open_curve(const agn_svg *svg, uint32_t set, size_t layer, size_t layers) {
  agn_putf(svg->out, "<path data-item=\"%u\" stroke=\"",
           agn_set_member(&agn_map_subdivision(svg->drawing.map)->sets, set, layer));
  agn_put_colour(svg->out, item_colour(&svg->drawing, set, layer));
  if (layer)
    agn_putf(svg->out, "\" stroke-linecap=\"butt\" stroke-dasharray=\"%d %zu\" stroke-dashoffset=\"%zu", DASH,
             DASH * (layers - 1), DASH * layer);
  agn_put(svg->out, "\" d=\"");
}

static void put_group(const agn_svg *svg, uint32_t set, const uint32_t *edges, size_t count) {
  size_t layers =
      FLINT_MIN(agn_set_size(&agn_map_subdivision(svg->drawing.map)->sets, set), MAX_DASH_COLOURS);
  for (size_t layer = 0; layer < layers; layer++) {
    if (layer && item_colour(&svg->drawing, set, layer) == item_colour(&svg->drawing, set, 0))
      continue;
    for (size_t k = 0; k < count;) {
      pen p = {.svg = svg};
      open_curve(svg, set, layer, layers);
      while (k < count && p.points < MAX_PATH_POINTS)
        put_edge(&p, edges[k++]);
      agn_put(svg->out, "\"/>\n");
    }
  }
}

static void put_if_speck(const agn_svg *svg, agn_box box, uint32_t set) {
  agn_xy low = agn_svg_pixel(svg, (agn_xy){box.x.lo, box.y.lo}),
         high = agn_svg_pixel(svg, (agn_xy){box.x.hi, box.y.hi});
  if (high.x - low.x >= SPECK || low.y - high.y >= SPECK)
    return;
  agn_put(svg->out, "<circle class=\"speck\"");
  agn_svg_number(svg->out, "cx", (low.x + high.x) / 2);
  agn_svg_number(svg->out, "cy", (low.y + high.y) / 2);
  agn_svg_number(svg->out, "r", SPECK);
  agn_put(svg->out, " stroke-width=\"1\" stroke=\"");
  agn_put_colour(svg->out, item_colour(&svg->drawing, set, 0));
  agn_put(svg->out, "\"/>\n");
}

void agn_svg_put_curves(const agn_svg *svg, double thickness) {
  const agn_map *map = svg->drawing.map;
  size_t count = agn_map_num_edges(map);
  uint32_t *sets = AGN_NEW(uint32_t, count + 1);
  agn_put(svg->out, "<g id=\"curves\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\"");
  agn_svg_number(svg->out, "stroke-width", thickness);
  agn_put(svg->out, ">\n");
  for (uint32_t e = 0; e < count; e++) {
    agn_box box = edge_box(&svg->drawing, e);
    sets[e] = is_in_view(&svg->drawing, box)
                  ? agn_half_cover(agn_map_subdivision(map), agn_map_first_half(map, e)).items
                  : AGN_NIL;
    if (sets[e] != AGN_NIL && agn_edge_is_closed(map, e))
      put_if_speck(svg, box, sets[e]);
  }
  agn_ids edges = grouped(sets, count);
  for (size_t start = 0, end = 0; start < edges.count; start = end) {
    while (end < edges.count && sets[edges.at[end]] == sets[edges.at[start]])
      end++;
    put_group(svg, sets[edges.at[start]], edges.at + start, end - start);
  }
  agn_put(svg->out, "</g>\n");
  agn_free(edges.at);
  agn_free(sets);
}

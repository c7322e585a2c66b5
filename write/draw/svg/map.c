/* A map as an SVG picture: its layout, vertices and words. */
#include "base/host.h"
#include "write/draw/svg/svg.h"

enum { PADDING = 12, LINE_HEIGHT = 18, TITLE_HEIGHT = 24, LEGEND_ITEMS = 10, SWATCH = 30 };
/* In pixels. The width of a letter is an estimate, since the viewer chooses the font. */
static const double TOLERANCE = 0.05, LETTER_WIDTH = 7;
/* A window that is longer than this against its other side is stretched to 2:1. */
static const double MAX_ASPECT = 4;

typedef struct {
  agn_svg svg;
  agn_ticks ticks[2];
  agn_polyline vertices; /* in pixels */
  size_t visible, legend_rows;
  AGN_ARRAY(char *) remarks;
  bool has_axes;
} page;

void agn_svg_number(agn_writer *out, const char *name, double value) {
  agn_put_char(out, ' ');
  agn_put(out, name);
  agn_put(out, "=\"");
  agn_put_fixed(out, value, 2);
  agn_put_char(out, '"');
}

void agn_svg_text(agn_writer *out, agn_xy at, const char *attributes, const char *text) {
  agn_put(out, "<text");
  agn_svg_number(out, "x", at.x);
  agn_svg_number(out, "y", at.y);
  agn_put(out, attributes);
  agn_put_char(out, '>');
  agn_put_xml(out, text);
  agn_put(out, "</text>\n");
}

static bool is_visible(const agn_svg *svg, agn_xy pixel) {
  return agn_box_holds(agn_box_grown((agn_box){{0, svg->width}, {0, svg->height}}, 0.01), pixel);
}

static void trace(agn_svg *svg) {
  agn_drawing *drawing = &svg->drawing;
  double across = drawing->view.x.hi - drawing->view.x.lo, up = drawing->view.y.hi - drawing->view.y.lo;
  double size = drawing->picture->size, aspect = fmax(across / up, up / across);
  double shorter = rint(size / (aspect > MAX_ASPECT ? 2 : aspect));
  svg->width = across >= up ? size : shorter;
  svg->height = across >= up ? shorter : size;
  double tolerance =
      TOLERANCE * fmin(across / svg->width, up / svg->height) / agn_canvas_stretch(&drawing->canvas);
  drawing->canvas.accuracy = tolerance / 16;
  agn_drawing_trace(drawing,
                    &(agn_trace_rule){.tolerance = tolerance,
                                      .box = agn_canvas_box_around(&drawing->canvas, drawing->view)});
}

static const agn_scene *legend_of(const agn_drawing *drawing) {
  return drawing->picture->legend ? drawing->picture->legend : agn_map_scene(drawing->map);
}

static void lay_out(page *p) {
  agn_svg *svg = &p->svg;
  const agn_picture *picture = svg->drawing.picture;
  size_t num_items = legend_of(&svg->drawing)->items.count;
  agn_text remark = {0};
  for (size_t v = 0; v < agn_map_num_vertices(svg->drawing.map); v++) {
    agn_xy pixel = agn_svg_pixel(svg, agn_canvas_vertex(&svg->drawing.canvas, v));
    *AGN_PUSH(p->vertices) = pixel;
    p->visible += is_visible(svg, pixel);
  }
  p->has_axes = agn_picture_shows(picture, AGN_PICTURE_AXES);
  for (int axis = 0; p->has_axes && axis < 2; axis++) {
    agn_ticks_init(p->ticks + axis, svg, axis);
    if (p->ticks[axis].base) {
      agn_text_printf(&remark, "%c is counted from %s", "xy"[axis], p -> ticks[axis].base);
      *AGN_PUSH(p->remarks) = agn_text_take(&remark);
    }
  }
  if (p->has_axes && !picture->has_view && p->visible < p->vertices.count) {
    agn_text_printf(&remark, "The window holds %zu of the %zu vertices.", p->visible, p->vertices.count);
    *AGN_PUSH(p->remarks) = agn_text_take(&remark);
  }
  if (agn_picture_shows(picture, AGN_PICTURE_LEGEND) &&
      (num_items <= LEGEND_ITEMS || picture->demanded >> AGN_PICTURE_LEGEND & 1))
    p->legend_rows = num_items;
}

static void put_head(const page *p) {
  const agn_svg *svg = &p->svg;
  const char *title = svg->drawing.picture->title;
  int left = PADDING + (p->has_axes ? (int)(LETTER_WIDTH * (double)p->ticks[1].longest) : 0);
  int top = PADDING + (title ? TITLE_HEIGHT : 0);
  int width = left + (int)svg->width + PADDING + (p->has_axes ? 2 * (int)p->ticks[0].longest : 0);
  size_t lines = p->has_axes + p->remarks.count + p->legend_rows;
  size_t height = (size_t)(top + (int)svg->height + PADDING) + LINE_HEIGHT * lines;
  agn_putf(svg->out,
           "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
           "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%zu\" viewBox=\"%d %d %d %zu\""
           " font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">\n"
           "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%zu\" fill=\"#fff\"/>\n",
           width, height, -left, -top, width, height, -left, -top, width, height);
  // The id tells the size, so that pictures set in one page do not take each other's clip.
  agn_putf(svg->out,
           "<clipPath id=\"window-%1$dx%2$d\"><rect width=\"%1$d\" height=\"%2$d\"/></clipPath>\n"
           "<g clip-path=\"url(#window-%1$dx%2$d)\">\n",
           (int)svg->width, (int)svg->height);
}

static void open_circle(agn_writer *out, const char *kind, agn_xy at, double radius) {
  agn_put(out, "<circle");
  agn_put(out, kind);
  agn_svg_number(out, "cx", at.x);
  agn_svg_number(out, "cy", at.y);
  agn_svg_number(out, "r", radius);
}

/* Isolated points are all there is to see of their items, so they are always drawn. */
static void put_vertices(const page *p, double radius) {
  const agn_drawing *drawing = &p->svg.drawing;
  const agn_subdivision *s = agn_map_subdivision(drawing->map);
  agn_writer *out = p->svg.out;
  agn_put(out, "<g id=\"vertices\" fill=\"#1a1a1a\">\n");
  for (size_t v = 0; v < p->vertices.count; v++) {
    agn_vertex vertex = agn_map_vertex(drawing->map, v);
    if (!is_visible(&p->svg, p->vertices.at[v]))
      continue;
    if (vertex.half == AGN_NIL && vertex.marks) {
      open_circle(out, " class=\"isolated\"", p->vertices.at[v], fmax(2, radius + 0.5));
      agn_put(out, " stroke=\"#1a1a1a\" fill=\"");
      agn_put_colour(out, drawing->item_colours[agn_set_member(&s->sets, vertex.marks, 0)]);
      agn_put(out, "\"/>\n");
    } else if (agn_picture_shows(drawing->picture, AGN_PICTURE_VERTICES)) {
      open_circle(out, "", p->vertices.at[v], radius);
      agn_put(out, "/>\n");
    }
  }
  agn_put(out, "</g>\n");
}

/* On a white outline, and turned inward at the window's sides. */
static void put_label(const agn_svg *svg, agn_xy at, const char *label) {
  bool leftward = at.x + 7 + LETTER_WIDTH * (double)strlen(label) > svg->width && at.x > svg->width / 2;
  at = (agn_xy){at.x + (leftward ? -7 : 7), at.y + (at.y < LINE_HEIGHT ? 16 : -7)};
  agn_putf(svg->out, "<g class=\"label\"%s>\n", leftward ? " text-anchor=\"end\"" : "");
  agn_svg_text(svg->out, at, " stroke=\"#fff\" stroke-width=\"3\" stroke-linejoin=\"round\"", label);
  agn_svg_text(svg->out, at, "", label);
  agn_put(svg->out, "</g>\n");
}

static void put_notes(const page *p) {
  const agn_svg *svg = &p->svg;
  const agn_canvas *canvas = &svg->drawing.canvas;
  for (size_t i = 0; i < svg->drawing.picture->notes.count; i++) {
    const agn_note *note = svg->drawing.picture->notes.at + i;
    agn_xy at = note->vertex < p->vertices.count
                    ? p->vertices.at[note->vertex]
                    : agn_svg_pixel(svg, (agn_xy){agn_canvas_coordinate(canvas, note->at, 0),
                                                  agn_canvas_coordinate(canvas, note->at + 1, 1)});
    if (!is_visible(svg, at))
      continue;
    if (note->vertex == AGN_NONE) {
      open_circle(svg->out, " class=\"mark\"", at, 3);
      agn_put(svg->out, " fill=\"#fff\" stroke=\"#1a1a1a\" stroke-width=\"1.5\"/>\n");
    }
    if (note->label)
      put_label(svg, at, note->label);
  }
}

/* Ends the text with an ellipsis if it has more characters than fit. */
static void shorten(agn_text *text, double pixels) {
  size_t room = (size_t)fmax(pixels / (LETTER_WIDTH - 0.5), 4);
  for (size_t i = 0; i < text->count; i++)
    if ((text->at[i] & 0xC0) != 0x80 && !room--) {
      text->count = i;
      agn_text_put(text, "\u2026");
      return;
    }
}

static void put_legend_row(const agn_svg *svg, size_t index, double baseline) {
  const agn_item *item = legend_of(&svg->drawing)->items.at[index];
  agn_text words = {0};
  agn_text_printf(&words, "%s%s%s", item->label ? item->label : "", item->label ? ": " : "", item->text);
  shorten(&words, svg->width - SWATCH);
  agn_putf(svg->out, "<path d=\"M0 %dh22\" stroke-width=\"2\" stroke=\"", (int)baseline - 4);
  agn_put_colour(svg->out,
                 svg->drawing.picture->legend ? agn_item_ink(index) : svg->drawing.item_colours[index]);
  agn_put(svg->out, "\"/>\n");
  agn_svg_text(svg->out, (agn_xy){SWATCH, baseline}, "", words.at);
  agn_free(words.at);
}

static void put_words(const page *p) {
  const agn_svg *svg = &p->svg;
  double baseline = svg->height + LINE_HEIGHT * p->has_axes + 2;
  agn_put(svg->out, "<g id=\"legend\" fill=\"#222\">\n");
  if (svg->drawing.picture->title)
    agn_svg_text(svg->out, (agn_xy){svg->width / 2, -12}, " text-anchor=\"middle\" font-size=\"15\"",
                 svg->drawing.picture->title);
  for (size_t i = 0; i < p->remarks.count; i++)
    agn_svg_text(svg->out, (agn_xy){0, baseline += LINE_HEIGHT}, " font-size=\"11\"", p->remarks.at[i]);
  for (size_t i = 0; i < p->legend_rows; i++)
    put_legend_row(svg, i, baseline += LINE_HEIGHT);
  agn_put(svg->out, "</g>\n");
}

static void put_page(const page *p) {
  const agn_svg *svg = &p->svg;
  // Lines and dots get finer as the vertices come closer, whose mean distance in pixels this is.
  double spacing = sqrt(svg->width * svg->height / (double)(p->visible + 1));
  put_head(p);
  agn_svg_put_faces(svg);
  if (p->has_axes)
    agn_svg_put_zero_lines(svg);
  agn_svg_put_curves(svg, fmax(0.3, fmin(1.6, spacing / 22)));
  agn_put(svg->out, "</g>\n");
  if (p->has_axes)
    agn_svg_put_frame(svg, p->ticks);
  put_vertices(p, fmax(0.25, fmin(2.8, spacing / 18)));
  put_notes(p);
  put_words(p);
  agn_put(svg->out, "</svg>\n");
}

agn_status agn_map_write_svg(const agn_map *map, const agn_picture *picture, agn_sink sink,
                             agn_error *error) {
  AGN_ENTER();
  agn_writer out;
  page p = {.svg.out = &out};
  agn_status status = agn_drawing_init(&p.svg.drawing, map, picture, error);
  if (status != AGN_OK)
    return status;
  agn_writer_init(&out, sink);
  trace(&p.svg);
  lay_out(&p);
  put_page(&p);
  for (size_t i = 0; i < p.remarks.count; i++)
    agn_free(p.remarks.at[i]);
  agn_free(p.remarks.at);
  agn_free(p.vertices.at);
  agn_ticks_clear(p.ticks);
  agn_ticks_clear(p.ticks + 1);
  agn_drawing_clear(&p.svg.drawing);
  return agn_writer_finish(&out, error);
}

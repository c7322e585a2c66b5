/* A figure is a list of glyphs, which a back end writes as SVG or as TikZ. Lengths are pixels, and y points
 * down. */
#ifndef AGN_WRITE_DRAW_FIGURE_FIGURE_H
#define AGN_WRITE_DRAW_FIGURE_FIGURE_H

#include "base/io/writer.h"
#include "write/draw/canvas.h"

enum { AGN_BLACK = 0x1A1A1A, AGN_GREY = 0x555555, AGN_PALE = 0xC8C8C8, AGN_WHITE = 0xFFFFFF };

typedef enum { AGN_SVG, AGN_TIKZ } agn_back_end;

/* `role` is a literal that says what a glyph is, or NULL. Colours are 0xRRGGBB, or AGN_NIL for none. */
typedef struct {
  const char *role;
  uint32_t stroke, fill, item; /* the item that a curve stands for, or AGN_NIL */
  double width;
  double dash, gap, phase; /* solid if `dash` is 0 */
} agn_brush;

static inline agn_brush agn_stroked(const char *role, uint32_t colour, double width) {
  return (agn_brush){.role = role, .stroke = colour, .fill = AGN_NIL, .item = AGN_NIL, .width = width};
}

static inline agn_brush agn_filled(const char *role, uint32_t colour) {
  return (agn_brush){.role = role, .stroke = AGN_NIL, .fill = colour, .item = AGN_NIL};
}

typedef struct {
  double size;
  double anchor; /* the part of the line that lies left of its point: 0, 0.5 or 1 */
  uint32_t colour;
  bool is_bold, has_halo;
} agn_font;

typedef enum {
  AGN_GLYPH_OPEN,
  AGN_GLYPH_CLOSE,
  AGN_GLYPH_PATH,
  AGN_GLYPH_DOTS,
  AGN_GLYPH_TEXT
} agn_glyph_kind;

typedef struct {
  agn_glyph_kind kind;
  agn_brush brush;
  /* Of a path, a point with NaN for x comes before each stroke. Of dots, each centre is followed by (radius,
   * 0). */
  agn_polyline points;
  agn_xy at, clip; /* a group's offset and the size that it is cut to, or 0; the baseline of a text */
  bool is_placed;  /* whether a group was a figure of its own */
  agn_font font;
  char *words, *formula; /* a text is the words as they are, and then the formula typeset */
} agn_glyph;

typedef struct {
  AGN_ARRAY(agn_glyph) glyphs;
  agn_box bounds; /* holds the texts, the boxes and the placed figures; paths and dots stay inside those */
} agn_figure;

#define AGN_EMPTY_FIGURE ((agn_figure){.bounds = AGN_EMPTY_BOX})
void agn_figure_clear(agn_figure *figure);

/* A group, cut to the rectangle from (0, 0) to `clip` unless that is 0. */
void agn_figure_open(agn_figure *figure, const char *role, agn_xy clip);
void agn_figure_close(agn_figure *figure);
/* Moves the glyphs of `part` into the figure, with its origin at `offset`, and leaves `part` empty. */
void agn_figure_place(agn_figure *figure, agn_figure *part, const char *role, agn_xy offset);

/* These start a glyph, which the functions below them extend. A filled path closes each of its strokes. */
void agn_figure_path(agn_figure *figure, agn_brush brush);
void agn_figure_dots(agn_figure *figure, agn_brush brush);
void agn_figure_move(agn_figure *figure, agn_xy to);
void agn_figure_line(agn_figure *figure, agn_xy to);
void agn_figure_dot(agn_figure *figure, agn_xy centre, double radius);

void agn_figure_box(agn_figure *figure, agn_brush brush, agn_box box);
/* Either string may be NULL. Returns the room that the line takes. */
agn_box agn_figure_text(agn_figure *figure, agn_xy at, agn_font font, const char *words, const char *formula);
agn_box agn_text_box(agn_xy at, agn_font font, const char *words, const char *formula);
/* The same in lines of at most `width`. After `max_lines`, an ellipsis stands for the rest. Returns the
 * baseline of the next line. */
double agn_figure_paragraph(agn_figure *figure, agn_xy at, agn_font font, double width, size_t max_lines,
                            const char *words, const char *formula);

void agn_put_svg_element(agn_writer *out, const agn_figure *figure);
/* The same as a file. */
void agn_put_svg(agn_writer *out, const agn_figure *figure);
void agn_put_tikz(agn_writer *out, const agn_figure *figure);
/* Writes the figure, and clears it. */
agn_status agn_figure_finish(agn_figure *figure, agn_back_end back_end, agn_sink sink, agn_error *error);
/* "#rrggbb" */
void agn_put_colour(agn_writer *out, uint32_t colour);

/* The number of points from `first` on before the next stroke of a path. */
size_t agn_stroke_length(const agn_polyline *points, size_t first);

static inline double agn_distance(agn_xy p, agn_xy q) {
  return sqrt((p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y));
}

static inline agn_xy agn_between(agn_xy p, agn_xy q, double t) {
  return (agn_xy){p.x + t * (q.x - p.x), p.y + t * (q.y - p.y)};
}

static inline agn_box agn_box_at(agn_xy corner, double width, double height) {
  return (agn_box){{corner.x, corner.x + width}, {corner.y, corner.y + height}};
}

static inline agn_box agn_box_union(agn_box a, agn_box b) {
  return (agn_box){{agn_min(a.x.lo, b.x.lo), agn_max(a.x.hi, b.x.hi)},
                   {agn_min(a.y.lo, b.y.lo), agn_max(a.y.hi, b.y.hi)}};
}

static inline agn_xy agn_box_centre(agn_box box) {
  return (agn_xy){(box.x.lo + box.x.hi) / 2, (box.y.lo + box.y.hi) / 2};
}

#endif

#include "write/draw/figure/figure.h"

#include "write/draw/figure/typeset.h"

static const double LEADING = 1.4;

void agn_figure_clear(agn_figure *figure) {
  for (size_t i = 0; i < figure->glyphs.count; i++) {
    agn_free(figure->glyphs.at[i].points.at);
    agn_free(figure->glyphs.at[i].words);
    agn_free(figure->glyphs.at[i].formula);
  }
  agn_free(figure->glyphs.at);
  *figure = AGN_EMPTY_FIGURE;
}

void agn_figure_open(agn_figure *figure, const char *role, agn_xy clip) {
  *AGN_PUSH(figure->glyphs) = (agn_glyph){.kind = AGN_GLYPH_OPEN, .brush.role = role, .clip = clip};
  if (clip.x > 0)
    figure->bounds = agn_box_with(agn_box_with(figure->bounds, clip), (agn_xy){0, 0});
}

void agn_figure_close(agn_figure *figure) {
  *AGN_PUSH(figure->glyphs) = (agn_glyph){.kind = AGN_GLYPH_CLOSE};
}

void agn_figure_place(agn_figure *figure, agn_figure *part, const char *role, agn_xy offset) {
  agn_box box = part->bounds;
  *AGN_PUSH(figure->glyphs) =
      (agn_glyph){.kind = AGN_GLYPH_OPEN, .brush.role = role, .at = offset, .is_placed = true};
  for (size_t i = 0; i < part->glyphs.count; i++)
    *AGN_PUSH(figure->glyphs) = part->glyphs.at[i];
  agn_figure_close(figure);
  figure->bounds = agn_box_union(figure->bounds, (agn_box){{box.x.lo + offset.x, box.x.hi + offset.x},
                                                           {box.y.lo + offset.y, box.y.hi + offset.y}});
  part->glyphs.count = 0;
  agn_figure_clear(part);
}

void agn_figure_path(agn_figure *figure, agn_brush brush) {
  *AGN_PUSH(figure->glyphs) = (agn_glyph){.kind = AGN_GLYPH_PATH, .brush = brush};
}

void agn_figure_dots(agn_figure *figure, agn_brush brush) {
  *AGN_PUSH(figure->glyphs) = (agn_glyph){.kind = AGN_GLYPH_DOTS, .brush = brush};
}

/* Keeps hundredths of a pixel, and does not repeat a point. */
void agn_figure_line(agn_figure *figure, agn_xy to) {
  agn_polyline *points = &figure->glyphs.at[figure->glyphs.count - 1].points;
  agn_xy last = points->at[points->count - 1];
  to = (agn_xy){rint(to.x * 100) / 100, rint(to.y * 100) / 100};
  if (to.x != last.x || to.y != last.y)
    *AGN_PUSH(*points) = to;
}

void agn_figure_move(agn_figure *figure, agn_xy to) {
  *AGN_PUSH(figure->glyphs.at[figure->glyphs.count - 1].points) = (agn_xy){NAN, NAN};
  agn_figure_line(figure, to);
}

void agn_figure_dot(agn_figure *figure, agn_xy centre, double radius) {
  agn_polyline *points = &figure->glyphs.at[figure->glyphs.count - 1].points;
  *AGN_PUSH(*points) = centre;
  *AGN_PUSH(*points) = (agn_xy){radius, 0};
}

size_t agn_stroke_length(const agn_polyline *points, size_t first) {
  size_t end = first;
  while (end < points->count && !isnan(points->at[end].x))
    end++;
  return end - first;
}

void agn_figure_box(agn_figure *figure, agn_brush brush, agn_box box) {
  agn_figure_path(figure, brush);
  agn_figure_move(figure, (agn_xy){box.x.lo, box.y.lo});
  for (int corner = 1; corner <= 4; corner++)
    agn_figure_line(figure, (agn_xy){corner < 3 ? box.x.hi : box.x.lo, corner & 2 ? box.y.hi : box.y.lo});
  figure->bounds = agn_box_union(figure->bounds, box);
}

agn_box agn_text_box(agn_xy at, agn_font font, const char *words, const char *formula) {
  double width = font.size * agn_typeset_width(words ? words : "", formula ? formula : "");
  return agn_box_at((agn_xy){at.x - font.anchor * width, at.y - 0.85 * font.size}, width, 1.1 * font.size);
}

agn_box agn_figure_text(agn_figure *figure, agn_xy at, agn_font font, const char *words,
                        const char *formula) {
  agn_box box = agn_text_box(at, font, words, formula);
  *AGN_PUSH(figure->glyphs) = (agn_glyph){.kind = AGN_GLYPH_TEXT,
                                          .at = at,
                                          .font = font,
                                          .words = agn_copy_string(words ? words : ""),
                                          .formula = agn_copy_string(formula ? formula : "")};
  figure->bounds = agn_box_union(figure->bounds, box);
  return box;
}

double agn_figure_paragraph(agn_figure *figure, agn_xy at, agn_font font, double width, size_t max_lines,
                            const char *words, const char *formula) {
  agn_line_breaker rest = {words ? words : "", formula ? formula : "", false};
  for (size_t count = 1; count <= max_lines && (*rest.words || *rest.formula); count++) {
    agn_text line[2] = {{0}, {0}};
    agn_break_line(line, line + 1, &rest, width / font.size, count == max_lines);
    agn_figure_text(figure, at, font, line[0].at, line[1].at);
    at.y += LEADING * font.size;
    agn_free(line[0].at);
    agn_free(line[1].at);
  }
  return at.y;
}

agn_status agn_figure_finish(agn_figure *figure, agn_back_end back_end, agn_sink sink, agn_error *error) {
  agn_writer out;
  agn_writer_init(&out, sink);
  (back_end == AGN_TIKZ ? agn_put_tikz : agn_put_svg)(&out, figure);
  agn_figure_clear(figure);
  return agn_writer_finish(&out, error);
}

void agn_put_colour(agn_writer *out, uint32_t colour) {
  agn_put_char(out, '#');
  for (int shift = 20; shift >= 0; shift -= 4)
    agn_put_char(out, "0123456789abcdef"[colour >> shift & 15]);
}

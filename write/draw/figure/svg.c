/* A figure as SVG. */
#include "write/draw/figure/figure.h"
#include "write/draw/figure/typeset.h"

enum { PADDING = 8 };

static void put_number(agn_writer *out, const char *name, double value) {
  agn_put_char(out, ' ');
  agn_put(out, name);
  agn_put(out, "=\"");
  agn_put_fixed(out, value, 2);
  agn_put_char(out, '"');
}

static void put_paint(agn_writer *out, const char *name, uint32_t colour) {
  agn_putf(out, " %s=\"%s", name, colour == AGN_NIL ? "none" : "");
  if (colour != AGN_NIL)
    agn_put_colour(out, colour);
  agn_put_char(out, '"');
}

static void put_role(agn_writer *out, const agn_brush *brush) {
  if (brush->role)
    agn_putf(out, " class=\"%s\"", brush->role);
}

static void put_style(agn_writer *out, const agn_brush *brush) {
  if (brush->item != AGN_NIL)
    agn_putf(out, " data-item=\"%u\"", brush->item);
  put_paint(out, "fill", brush->fill);
  if (brush->stroke == AGN_NIL)
    return;
  put_paint(out, "stroke", brush->stroke);
  put_number(out, "stroke-width", brush->width);
  if (brush->dash > 0)
    agn_putf(out, " stroke-linecap=\"butt\" stroke-dasharray=\"%d %d\" stroke-dashoffset=\"%d\"",
             (int)brush->dash, (int)brush->gap, (int)brush->phase);
}

static void put_point(agn_writer *out, char before, agn_xy p) {
  agn_put_char(out, before);
  agn_put_fixed(out, p.x, 2);
  agn_put_char(out, ',');
  agn_put_fixed(out, p.y, 2);
}

static void put_path(agn_writer *out, const agn_glyph *glyph) {
  agn_put(out, "<path");
  put_role(out, &glyph->brush);
  put_style(out, &glyph->brush);
  agn_put(out, " d=\"");
  for (size_t first = 1, length; first < glyph->points.count; first += length + 1) {
    length = agn_stroke_length(&glyph->points, first);
    for (size_t i = 0; i < length; i++)
      put_point(out, i ? ' ' : 'M', glyph->points.at[first + i]);
    agn_put(out, glyph->brush.fill != AGN_NIL ? "Z" : length == 1 ? "h0" : "");
  }
  agn_put(out, "\"/>\n");
}

static void put_dots(agn_writer *out, const agn_glyph *glyph) {
  agn_put(out, "<g");
  put_style(out, &glyph->brush);
  agn_put(out, ">\n");
  for (size_t i = 0; i < glyph->points.count; i += 2) {
    agn_put(out, "<circle");
    put_role(out, &glyph->brush);
    put_number(out, "cx", glyph->points.at[i].x);
    put_number(out, "cy", glyph->points.at[i].y);
    put_number(out, "r", glyph->points.at[i + 1].x);
    agn_put(out, "/>\n");
  }
  agn_put(out, "</g>\n");
}

static void put_text(agn_writer *out, const agn_glyph *glyph) {
  agn_text line = {0};
  agn_text_put(&line, glyph->words);
  agn_typeset_unicode(&line, glyph->formula);
  for (int is_halo = glyph->font.has_halo; is_halo >= 0; is_halo--) {
    agn_put(out, "<text");
    put_number(out, "x", glyph->at.x);
    put_number(out, "y", glyph->at.y);
    put_number(out, "font-size", glyph->font.size);
    put_paint(out, "fill", glyph->font.colour);
    if (glyph->font.anchor > 0)
      agn_putf(out, " text-anchor=\"%s\"", glyph->font.anchor < 1 ? "middle" : "end");
    agn_put(out, glyph->font.is_bold ? " font-weight=\"bold\"" : "");
    agn_put(out, is_halo ? " stroke=\"#fff\" stroke-width=\"3\">" : ">");
    agn_put_xml(out, line.at);
    agn_put(out, "</text>\n");
  }
  agn_free(line.at);
}

/* The id tells the size, so that pictures set in one page do not take each other's clip. */
static void put_clips(agn_writer *out, const agn_figure *figure) {
  agn_polyline sizes = {0};
  for (size_t i = 0; i < figure->glyphs.count; i++) {
    agn_xy clip = figure->glyphs.at[i].clip;
    bool is_new = clip.x > 0;
    for (size_t k = 0; is_new && k < sizes.count; k++)
      is_new = agn_distance(clip, sizes.at[k]) > 0;
    if (!is_new)
      continue;
    *AGN_PUSH(sizes) = clip;
    agn_putf(out, "<clipPath id=\"window-%1$dx%2$d\"><rect width=\"%1$d\" height=\"%2$d\"/></clipPath>\n",
             (int)clip.x, (int)clip.y);
  }
  agn_free(sizes.at);
}

/* A role may come again inside a figure that was placed, so there it is no id. */
static void open_group(agn_writer *out, const agn_glyph *glyph, bool is_placed) {
  agn_put(out, "<g");
  if (glyph->brush.role)
    agn_putf(out, " %s=\"%s\"", is_placed ? "class" : "id", glyph->brush.role);
  if (glyph->at.x != 0 || glyph->at.y != 0) {
    agn_put(out, " transform=\"translate");
    put_point(out, '(', glyph->at);
    agn_put(out, ")\"");
  }
  if (glyph->clip.x > 0)
    agn_putf(out, " clip-path=\"url(#window-%dx%d)\"", (int)glyph->clip.x, (int)glyph->clip.y);
  agn_put(out, ">\n");
}

void agn_put_svg_element(agn_writer *out, const agn_figure *figure) {
  agn_box page = agn_box_grown(agn_box_with(figure->bounds, (agn_xy){0, 0}), PADDING);
  long left = lrint(page.x.lo), top = lrint(page.y.lo);
  agn_putf(out,
           "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%3$ld\" height=\"%4$ld\""
           " viewBox=\"%1$ld %2$ld %3$ld %4$ld\" font-family=\"Helvetica, Arial, sans-serif\""
           " stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
           "<rect x=\"%1$ld\" y=\"%2$ld\" width=\"%3$ld\" height=\"%4$ld\" fill=\"#fff\"/>\n",
           left, top, lrint(page.x.hi) - left, lrint(page.y.hi) - top);
  put_clips(out, figure);
  size_t placed = 0; /* how many of the open groups are a placed figure or inside one */
  for (size_t i = 0; i < figure->glyphs.count; i++) {
    const agn_glyph *glyph = figure->glyphs.at + i;
    if (glyph->kind == AGN_GLYPH_OPEN) {
      placed += placed || glyph->is_placed;
      open_group(out, glyph, placed);
    } else if (glyph->kind == AGN_GLYPH_CLOSE) {
      placed -= placed > 0;
      agn_put(out, "</g>\n");
    } else if (glyph->kind == AGN_GLYPH_TEXT) {
      put_text(out, glyph);
    } else if (glyph->points.count) {
      (glyph->kind == AGN_GLYPH_PATH ? put_path : put_dots)(out, glyph);
    }
  }
  agn_put(out, "</svg>\n");
}

void agn_put_svg(agn_writer *out, const agn_figure *figure) {
  agn_put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  agn_put_svg_element(out, figure);
}

/* A figure as a tikzpicture that needs no library. */
#include "write/draw/figure/beziers.h"
#include "write/draw/figure/typeset.h"

/* A pixel is 2/3 pt, so that text of 12 pixels is \footnotesize in a document of 10 pt. A figure is shrunk
 * where it could pass TeX's largest length. */
static const double CENTIMETRES = 2.54 / 72.27 * 2 / 3, POINTS = 2.0 / 3, LONGEST = 3000, TOLERANCE = 0.2;
enum { DOTS_IN_A_ROW = 5 };

typedef struct {
  agn_writer *out;
  double scale;
  agn_ids colours;
} writer;

static void put_length(const writer *w, double pixels) {
  agn_put_fixed(w->out, pixels * w->scale * CENTIMETRES, 3);
}

static void put_point(const writer *w, const char *before, agn_xy p) {
  agn_putf(w->out, "%s(", before);
  put_length(w, p.x);
  agn_put_char(w->out, ',');
  put_length(w, -p.y);
  agn_put_char(w->out, ')');
}

static void put_points(const writer *w, const char *before, double pixels) {
  agn_put(w->out, before);
  agn_put_fixed(w->out, pixels * POINTS, 2);
  agn_put(w->out, "pt");
}

/* Defines it on the first call. */
static size_t colour_number(writer *w, uint32_t colour) {
  size_t number = 0;
  while (number < w->colours.count && w->colours.at[number] != colour)
    number++;
  if (number == w->colours.count && colour != AGN_NIL) {
    *AGN_PUSH(w->colours) = colour;
    agn_putf(w->out, "\\definecolor{ink%zu}{HTML}{%06X}\n", number, colour);
  }
  return number;
}

static void start_path(writer *w, const agn_brush *brush) {
  if (brush->item != AGN_NIL)
    agn_putf(w->out, "%% %s %u\n", brush->role ? brush->role : "item", brush->item);
  else if (brush->role)
    agn_putf(w->out, "%% %s\n", brush->role);
  if (brush->stroke == AGN_NIL) {
    agn_putf(w->out, "\\fill[ink%zu]", colour_number(w, brush->fill));
    return;
  }
  agn_putf(w->out, "\\draw[ink%zu", colour_number(w, brush->stroke));
  put_points(w, ", line width=", brush->width);
  if (brush->fill != AGN_NIL)
    agn_putf(w->out, ", fill=ink%zu", colour_number(w, brush->fill));
  if (brush->dash > 0) {
    put_points(w, ", line cap=butt, dash pattern=on ", brush->dash);
    put_points(w, " off ", brush->gap);
    put_points(w, ", dash phase=", brush->phase);
  }
  agn_put_char(w->out, ']');
}

static void put_stroke(const writer *w, const agn_xy *line, size_t length, bool is_closed) {
  agn_polyline pieces = {0};
  agn_fit_beziers(&pieces, line, length, TOLERANCE);
  put_point(w, "\n  ", line[0]);
  for (const agn_xy *piece = pieces.at; piece && piece < pieces.at + pieces.count; piece += 3) {
    if (!isnan(piece[0].x)) {
      put_point(w, "\n  .. controls ", piece[0]);
      put_point(w, " and ", piece[1]);
    }
    put_point(w, isnan(piece[0].x) ? " -- " : " .. ", piece[2]);
  }
  agn_put(w->out, is_closed || !pieces.count ? " -- cycle" : "");
  agn_free(pieces.at);
}

static void put_path(writer *w, const agn_glyph *glyph) {
  start_path(w, &glyph->brush);
  for (size_t first = 1, length; first < glyph->points.count; first += length + 1) {
    length = agn_stroke_length(&glyph->points, first);
    put_stroke(w, glyph->points.at + first, length, glyph->brush.fill != AGN_NIL);
  }
  agn_put(w->out, ";\n");
}

static void put_dots(writer *w, const agn_glyph *glyph) {
  start_path(w, &glyph->brush);
  for (size_t i = 0; i < glyph->points.count; i += 2) {
    put_point(w, i / 2 % DOTS_IN_A_ROW ? " " : "\n  ", glyph->points.at[i]);
    agn_put(w->out, " circle (");
    put_length(w, glyph->points.at[i + 1].x);
    agn_put_char(w->out, ')');
  }
  agn_put(w->out, ";\n");
}

static void put_text(writer *w, const agn_glyph *glyph) {
  const agn_font *font = &glyph->font;
  agn_text line = {0};
  agn_text_put(&line, "");
  agn_latex_words(&line, glyph->words);
  if (*glyph->formula) {
    agn_text_put(&line, "$");
    agn_typeset_latex(&line, glyph->formula);
    agn_text_put(&line, "$");
  }
  agn_putf(w->out, "\\node[text=ink%zu, anchor=base%s%s%s%s]", colour_number(w, font->colour),
           font->anchor == 0  ? " west"
           : font->anchor < 1 ? ""
                              : " east",
           font->has_halo ? ", fill=white" : "",
           font->size > 12   ? ", font=\\normalsize"
           : font->size < 12 ? ", font=\\scriptsize"
                             : "",
           font->is_bold ? ", node font=\\bfseries" : "");
  put_point(w, " at ", glyph->at);
  agn_putf(w->out, " {%s};\n", line.at);
  agn_free(line.at);
}

static void open_scope(const writer *w, const agn_glyph *glyph) {
  agn_put(w->out, "\\begin{scope}");
  if (glyph->is_placed) {
    put_point(w, "[shift={", glyph->at);
    agn_put(w->out, "}]");
  }
  agn_putf(w->out, "%s%s\n", glyph->brush.role ? " % " : "", glyph->brush.role ? glyph->brush.role : "");
  if (glyph->clip.x > 0) {
    put_point(w, "\\clip (0,0) rectangle ", glyph->clip);
    agn_put(w->out, ";\n");
  }
}

static bool is_ascii(const char *text) {
  while (*text && !(*text & 0x80))
    text++;
  return !*text;
}

static void put_definitions(writer *w, const agn_figure *figure) {
  bool is_plain = true;
  for (const agn_glyph *m = figure->glyphs.at; m && m < figure->glyphs.at + figure->glyphs.count; m++)
    if (m->kind == AGN_GLYPH_TEXT) {
      colour_number(w, m->font.colour);
      is_plain &= is_ascii(m->words) && is_ascii(m->formula);
    } else if (m->points.count) {
      colour_number(w, m->brush.stroke);
      colour_number(w, m->brush.fill);
    }
  agn_put(w->out, is_plain ? "" : AGN_LATEX_CHARACTER);
}

void agn_put_tikz(agn_writer *out, const agn_figure *figure) {
  agn_box page = agn_box_with(figure->bounds, (agn_xy){0, 0});
  writer w = {.out = out, .scale = fmin(1, LONGEST / POINTS / agn_box_size(page))};
  agn_put(out,
          "\\begin{tikzpicture}[line cap=round, line join=round, inner sep=0.5pt, font=\\footnotesize]\n");
  put_definitions(&w, figure);
  for (size_t i = 0; i < figure->glyphs.count; i++) {
    const agn_glyph *glyph = figure->glyphs.at + i;
    if (glyph->kind == AGN_GLYPH_OPEN)
      open_scope(&w, glyph);
    else if (glyph->kind == AGN_GLYPH_CLOSE)
      agn_put(out, "\\end{scope}\n");
    else if (glyph->kind == AGN_GLYPH_TEXT)
      put_text(&w, glyph);
    else if (glyph->points.count)
      (glyph->kind == AGN_GLYPH_PATH ? put_path : put_dots)(&w, glyph);
  }
  agn_put(out, "\\end{tikzpicture}\n");
  agn_free(w.colours.at);
}

#include "write/draw/sheet.h"

#include "agnesi/census.h"

enum {
  SVG_COLUMNS = 5,
  TIKZ_PIXELS = 152,
  TIKZ_WIDTH = 520,
  TIKZ_HEIGHT = 800,
  GAP = AGN_CARD_GAP,
  CAPTION_LINES = 8
};

agn_picture agn_card_defaults(void) {
  return (agn_picture){.hidden = 1U << AGN_PICTURE_AXES | 1U << AGN_PICTURE_LEGEND};
}

double agn_card_pixels(const agn_picture *picture, agn_back_end back_end) {
  return picture && picture->size ? picture->size : back_end == AGN_TIKZ ? TIKZ_PIXELS : AGN_CENSUS_PIXELS;
}

void agn_text_counts(agn_text *text, const uint64_t counts[3]) {
  static const char *const NOUNS[3][2] = {{"vertex", "vertices"}, {"edge", "edges"}, {"face", "faces"}};
  for (int i = 0; i < 3; i++)
    agn_text_printf(text, "%s%zu %s", i ? ", " : "", (size_t)counts[i], NOUNS[i][counts[i] != 1]);
}

void agn_sheet_open(agn_sheet *sheet, agn_writer *out, agn_back_end back_end, const agn_picture *picture) {
  double side = agn_card_pixels(picture, back_end);
  size_t columns = back_end == AGN_SVG ? SVG_COLUMNS : (size_t)fmax(1, (TIKZ_WIDTH + GAP) / (side + GAP));
  *sheet =
      (agn_sheet){out, back_end, picture ? picture->title : NULL, side, columns, .figure = AGN_EMPTY_FIGURE};
}

static void write_page(agn_sheet *sheet) {
  agn_draw_title(&sheet->figure, sheet->title, fmax(sheet->figure.bounds.x.hi, 0));
  (sheet->back_end == AGN_TIKZ ? agn_put_tikz : agn_put_svg)(sheet->out, &sheet->figure);
  agn_figure_clear(&sheet->figure);
  sheet->title = NULL;
}

void agn_sheet_add(agn_sheet *sheet, agn_figure *card) {
  agn_box box = card->bounds;
  if (sheet->figure.glyphs.count && sheet->count % sheet->columns == 0) {
    sheet->next = (agn_xy){0, sheet->figure.bounds.y.hi + GAP};
    if (sheet->back_end == AGN_TIKZ && sheet->next.y + 1.7 * sheet->side > TIKZ_HEIGHT) {
      write_page(sheet);
      agn_put(sheet->out, "\n");
      sheet->next.y = 0;
    }
  }
  // Captions may reach into the gaps; only ticks push the cards apart.
  sheet->next.x -= fmin(0, box.x.lo + GAP / 2.0);
  agn_figure_place(&sheet->figure, card, "card", (agn_xy){sheet->next.x, sheet->next.y - box.y.lo});
  sheet->next.x += fmax(sheet->side, box.x.hi - GAP / 2.0) + GAP;
  sheet->count++;
}

void agn_sheet_close(agn_sheet *sheet, bool is_wanted) {
  if (is_wanted)
    write_page(sheet);
  agn_figure_clear(&sheet->figure);
}

agn_status agn_draw_card(agn_figure *card, const agn_map *map, const agn_picture *picture, double side,
                         agn_error *error) {
  agn_picture own = picture ? *picture : agn_card_defaults();
  own.is_square = true;
  own.title = NULL;
  return agn_draw_map(card, map, &own, side, error);
}

void agn_draw_caption(agn_figure *card, double side, bool is_bold, const char *words, const char *formula) {
  agn_font font = {.size = 11, .anchor = 0.5, .colour = AGN_BLACK, .is_bold = is_bold};
  agn_figure_paragraph(card, (agn_xy){side / 2, card->bounds.y.hi + (is_bold ? 15 : 13)}, font, side + GAP,
                       CAPTION_LINES, words, formula);
}

void agn_put_data_address(agn_writer *out, agn_figure *figure) {
  static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  agn_text svg = {0};
  agn_figure_finish(figure, AGN_SVG, agn_text_sink(&svg), NULL);
  agn_put(out, "data:image/svg+xml;base64,");
  for (size_t i = 0; i < svg.count; i += 3) {
    uint32_t group = 0;
    for (size_t k = i; k < i + 3; k++)
      group = group << 8 | (k < svg.count ? (unsigned char)svg.at[k] : 0U);
    for (size_t k = 0; k < 4; k++)
      agn_put_char(out, (char)(i + k <= svg.count ? DIGITS[group >> (18 - 6 * k) & 63] : '='));
  }
  agn_free(svg.at);
}

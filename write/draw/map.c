/* A map as a figure: its panel, with the notes, the insets and the words around it. */
#include "base/run/host.h"
#include "number/bounded/interval.h"
#include "write/draw/panel/panel.h"

enum { LEGEND_ITEMS = 10, LEGEND_LINES = 4, SWATCH = 30, LEAST_TEXT_WIDTH = 160 };
/* The longer side of the window by default. In TikZ, with its ticks, that fills a line of an article. */
enum { SVG_PIXELS = 640, TIKZ_PIXELS = 460 };

/* Outside the panel for a point at infinity, unless it is a disc. */
static agn_xy note_pixel(const agn_panel *panel, const agn_note *note) {
  if (note->vertex < panel->vertices.count)
    return panel->vertices.at[note->vertex];
  if (note->vertex == AGN_NONE && !note->at_infinity)
    return agn_panel_point(panel, note->at, note->at + 1);
  if (!panel->drawing.is_disc)
    return (agn_xy){-AGN_FAR, -AGN_FAR};
  double angle = atan2(agn_fmpq_range(note->at + 1).hi, agn_fmpq_range(note->at).hi);
  return agn_disc_direction(panel, (agn_xy){cos(angle), sin(angle)});
}

static void draw_marks(agn_figure *figure, agn_space *space, const agn_panel *panel) {
  const agn_picture *picture = panel->drawing.picture;
  agn_brush brush = agn_stroked("mark", AGN_BLACK, 1.2);
  brush.fill = AGN_WHITE;
  agn_figure_dots(figure, brush);
  for (size_t i = 0; i < picture->notes.count; i++) {
    agn_xy at = note_pixel(panel, picture->notes.at + i);
    if (picture->notes.at[i].vertex == AGN_NONE && agn_panel_holds(panel, at)) {
      agn_figure_dot(figure, at, 2.8);
      if (picture->notes.at[i].at_infinity)
        agn_figure_dot(figure, (agn_xy){panel->width - at.x, panel->height - at.y}, 2.8);
      agn_space_take(space, agn_box_grown(agn_box_at(at, 0, 0), 2.8));
    }
  }
}

static void draw_labels(agn_figure *figure, agn_space *space, const agn_panel *panel) {
  const agn_picture *picture = panel->drawing.picture;
  for (size_t i = 0; i < picture->notes.count; i++) {
    agn_xy at = note_pixel(panel, picture->notes.at + i);
    if (picture->notes.at[i].label && agn_panel_holds(panel, at))
      agn_draw_label(figure, space, at, 8, picture->notes.at[i].label);
  }
}

/* False if details stay hidden. */
static bool annotate(agn_figure *figure, const agn_panel *panel) {
  const agn_picture *picture = panel->drawing.picture;
  agn_blots blots = {0};
  bool is_clear = panel->drawing.is_disc || !agn_picture_shows(picture, AGN_PICTURE_INSETS) ||
                  agn_find_blots(&blots, panel);
  if (blots.count || picture->notes.count) {
    agn_space space;
    agn_space_init(&space, panel);
    draw_marks(figure, &space, panel);
    is_clear &= agn_draw_insets(figure, &space, panel, &blots);
    draw_labels(figure, &space, panel);
    agn_space_clear(&space);
  }
  agn_free(blots.at);
  return is_clear;
}

static double text_width(const agn_panel *panel) {
  return fmax(panel->width, LEAST_TEXT_WIDTH);
}

static void remark(agn_figure *figure, const agn_panel *panel, agn_text *words, const char *formula) {
  agn_figure_paragraph(figure, (agn_xy){0, figure->bounds.y.hi + 15},
                       (agn_font){.size = 11, .colour = AGN_GREY}, text_width(panel), SIZE_MAX, words->at,
                       formula);
  words->count = 0;
}

static void draw_remarks(agn_figure *figure, const agn_panel *panel, char *const *bases, bool is_clear) {
  const agn_picture *picture = panel->drawing.picture;
  agn_text words = {0};
  for (int axis = 0; axis < 2; axis++)
    if (bases[axis]) {
      agn_text_printf(&words, "%s is counted from ",
                      picture->axis_names[axis] ? picture->axis_names[axis]
                      : axis                    ? "y"
                                                : "x");
      remark(figure, panel, &words, bases[axis]);
    }
  bool speaks = agn_picture_shows(picture, AGN_PICTURE_AXES) || picture->is_square;
  if (speaks && (!picture->has_view || picture->is_square) && panel->visible < panel->vertices.count) {
    agn_text_printf(&words, "The window holds %zu of the %zu vertices.", panel->visible,
                    panel->vertices.count);
    remark(figure, panel, &words, NULL);
  }
  if (speaks && !is_clear) {
    agn_text_put(&words, "Some details may be too fine to see.");
    remark(figure, panel, &words, NULL);
  }
  agn_free(words.at);
}

static void draw_legend(agn_figure *figure, const agn_panel *panel) {
  const agn_picture *picture = panel->drawing.picture;
  const agn_scene *scene = agn_drawing_legend(&panel->drawing);
  if (scene->items.count > LEGEND_ITEMS && !(picture->demanded >> AGN_PICTURE_LEGEND & 1))
    return;
  double baseline = figure->bounds.y.hi + 18;
  for (size_t i = 0; i < scene->items.count; i++) {
    const agn_item *item = scene->items.at[i];
    agn_text label = {0};
    if (item->label)
      agn_text_printf(&label, "%s: ", item->label);
    agn_figure_path(figure,
                    agn_stroked(NULL, picture->legend ? agn_item_ink(i) : panel->drawing.item_colours[i], 2));
    agn_figure_move(figure, (agn_xy){1, baseline - 4});
    agn_figure_line(figure, (agn_xy){SWATCH - 8, baseline - 4});
    baseline =
        agn_figure_paragraph(figure, (agn_xy){SWATCH, baseline}, (agn_font){.size = 12, .colour = AGN_BLACK},
                             text_width(panel) - SWATCH, LEGEND_LINES, label.at, item->text);
    agn_free(label.at);
  }
}

void agn_draw_title(agn_figure *figure, const char *title, double width) {
  agn_figure lines = AGN_EMPTY_FIGURE;
  agn_figure_paragraph(&lines, (agn_xy){width / 2, 0},
                       (agn_font){.size = 15, .anchor = 0.5, .colour = AGN_BLACK},
                       fmax(width, LEAST_TEXT_WIDTH), SIZE_MAX, title, NULL);
  if (lines.glyphs.count)
    agn_figure_place(figure, &lines, "title",
                     (agn_xy){0, fmin(figure->bounds.y.lo, 0) - 8 - lines.bounds.y.hi});
}

agn_status agn_draw_map(agn_figure *figure, const agn_map *map, const agn_picture *picture, double size,
                        agn_error *error) {
  agn_panel panel;
  agn_status status = agn_panel_init(&panel, map, picture, size, error);
  if (status != AGN_OK)
    return status;
  picture = panel.drawing.picture;
  char *bases[2] = {NULL, NULL};
  bool has_axes = agn_picture_shows(picture, AGN_PICTURE_AXES);
  agn_draw_panel(figure, &panel, has_axes);
  if (has_axes)
    agn_draw_axes(figure, bases, &panel);
  else if (picture->is_square && !panel.drawing.is_disc)
    agn_figure_box(figure, agn_stroked("frame", AGN_PALE, 1), agn_panel_box(&panel));
  bool is_clear = annotate(figure, &panel);
  agn_figure_open(figure, "legend", (agn_xy){0, 0});
  draw_remarks(figure, &panel, bases, is_clear);
  if (agn_picture_shows(picture, AGN_PICTURE_LEGEND))
    draw_legend(figure, &panel);
  agn_figure_close(figure);
  agn_draw_title(figure, picture->title, panel.width);
  agn_free(bases[0]);
  agn_free(bases[1]);
  agn_panel_clear(&panel);
  return AGN_OK;
}

double agn_picture_pixels(const agn_picture *picture, agn_back_end back_end) {
  return picture && picture->size ? picture->size : back_end == AGN_TIKZ ? TIKZ_PIXELS : SVG_PIXELS;
}

static agn_status write_map(const agn_map *map, const agn_picture *picture, agn_back_end back_end,
                            agn_sink sink, agn_error *error) {
  agn_figure figure = AGN_EMPTY_FIGURE;
  agn_status status = agn_draw_map(&figure, map, picture, agn_picture_pixels(picture, back_end), error);
  return status == AGN_OK ? agn_figure_finish(&figure, back_end, sink, error) : status;
}

agn_status agn_map_write_svg(const agn_map *map, const agn_picture *picture, agn_sink sink,
                             agn_error *error) {
  AGN_ENTER();
  return write_map(map, picture, AGN_SVG, sink, error);
}

agn_status agn_map_write_tikz(const agn_map *map, const agn_picture *picture, agn_sink sink,
                              agn_error *error) {
  AGN_ENTER();
  return write_map(map, picture, AGN_TIKZ, sink, error);
}

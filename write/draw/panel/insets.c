/* Enlargements of the blots, for panel.h. An inset may have blots of its own, which get insets in turn. */
#include "write/draw/panel/panel.h"

enum { MAX_INSETS = 6, MAX_ZOOMS = 100, SPACING = 8, CAPTION = 16 };
/* In pixels: the least size that a traced thing is sure to have room in, and the width that a gap is given.
 */
static const double UNRESOLVED = 0.3, OPEN_GAP = 14;

typedef struct {
  agn_picture picture; /* shares all but its window with the main one */
  agn_panel panel;
  agn_blots blots;
  double decades; /* of its magnification */
  agn_figure figure;
  agn_space space;
} inset;

typedef struct {
  inset at[MAX_INSETS];
  size_t count;
  double side;
} inset_list;

/* Makes the panel of `in`, and returns whether the blot was large enough in `from` to be seen in it. */
static bool zoom(inset *in, const agn_panel *from, agn_blot blot, double side) {
  double size = agn_box_size(blot.box);
  double factor = fmax(2.5, (blot.is_gap ? OPEN_GAP : 0.55 * side) / fmax(size, UNRESOLVED));
  // A gap is placed along its curves only to a pixel, which must stay well inside.
  double most = blot.is_gap ? side / 6 : INFINITY;
  agn_panel_close_up(&in->picture.view, from, agn_box_centre(blot.box), side / 2 / fmin(factor, most));
  in->decades += log10(fmin(factor, most));
  agn_panel_init(&in->panel, from->drawing.whole, &in->picture, side, NULL);
  in->blots.count = 0;
  agn_find_blots(&in->blots, &in->panel);
  return size > UNRESOLVED && factor <= most;
}

/* The blot that is still in the middle, or NULL. A gap may be narrowest anywhere. */
static const agn_blot *central_blot(const inset *in, bool is_gap) {
  const agn_blot *best = NULL;
  double least = is_gap ? INFINITY : in->panel.width / 3;
  for (size_t i = 0; i < in->blots.count; i++) {
    double distance =
        agn_distance(agn_box_centre(in->blots.at[i].box), agn_box_centre(agn_panel_box(&in->panel)));
    if (distance < least)
      least = distance, best = in->blots.at + i;
  }
  return best;
}

static void enlarge(inset *in, const agn_panel *from, agn_blot blot, double side) {
  in->picture = *from->drawing.picture;
  in->picture.has_view = in->picture.is_inset = true;
  agn_window_init(&in->picture.view);
  bool is_seen = zoom(in, from, blot, side);
  for (int round = 0; !is_seen && round < MAX_ZOOMS; round++) {
    const agn_blot *again = central_blot(in, blot.is_gap);
    if (!again && !blot.is_gap)
      break;
    // A gap that has only just opened is widened once more.
    agn_xy middle = {side / 2, side / 2};
    blot = again ? *again : (agn_blot){agn_box_grown(agn_box_at(middle, 0, 0), OPEN_GAP / 4), true};
    agn_panel before = in->panel;
    is_seen = zoom(in, &before, blot, side);
    agn_panel_clear(&before);
  }
  in->figure = AGN_EMPTY_FIGURE;
  agn_figure_box(&in->figure, agn_filled(NULL, AGN_WHITE), agn_box_at((agn_xy){0, 0}, side, side + CAPTION));
  agn_draw_panel(&in->figure, &in->panel, false);
  agn_figure_box(&in->figure, agn_stroked(NULL, AGN_GREY, 0.75), agn_panel_box(&in->panel));
  agn_space_init(&in->space, &in->panel);
}

static void draw_caption(inset *in, const char *letter) {
  agn_text factor = {0};
  long whole = lrint(floor(in->decades));
  if (whole < 4)
    agn_text_printf(&factor, "%ld", lrint(pow(10, in->decades)));
  else
    agn_text_printf(&factor, "%lde%ld", (long)pow(10, in->decades - (double)whole), whole);
  agn_xy at = {0, in->panel.height + CAPTION - 4};
  agn_figure_text(&in->figure, at, (agn_font){.size = 11, .colour = AGN_BLACK}, letter, NULL);
  at.x = in->panel.width;
  agn_figure_text(&in->figure, at, (agn_font){.size = 11, .anchor = 1, .colour = AGN_GREY}, "×", factor.at);
  agn_free(factor.at);
}

/* Enlarges the blots of a panel, and points them out in its figure. False if there were too many. */
static bool add_insets(inset_list *list, agn_figure *figure, agn_space *space, const agn_panel *panel,
                       const agn_blots *blots, double decades) {
  for (size_t i = 0; i < blots->count; i++) {
    if (list->count == MAX_INSETS)
      return false;
    const char letter[] = {(char)('A' + list->count), '\0'};
    inset *in = list->at + list->count++;
    agn_xy centre = agn_box_centre(blots->at[i].box);
    double radius = fmax(7, agn_box_size(blots->at[i].box) / 2 + 3);
    in->decades = decades;
    enlarge(in, panel, blots->at[i], list->side);
    draw_caption(in, letter);
    agn_box around = agn_box_grown(agn_box_at(centre, 0, 0), radius);
    agn_figure_box(figure, agn_stroked("enlarged", AGN_GREY, 0.6), around);
    agn_space_take(space, around);
    agn_draw_label(figure, space, centre, 1.42 * radius + 3, letter);
  }
  return true;
}

/* A free place along the sides of the panel; the corners come first. */
static bool find_room(agn_xy *corner, const agn_space *space, const agn_panel *panel, agn_xy size) {
  static const agn_xy PLACES[] = {{1, 0}, {0, 0}, {1, 1}, {0, 1}, {1, 0.5}, {0, 0.5}, {0.5, 0}, {0.5, 1}};
  for (size_t k = 0; k < sizeof PLACES / sizeof *PLACES; k++) {
    *corner = (agn_xy){SPACING + PLACES[k].x * (panel->width - 2 * SPACING - size.x),
                       SPACING + PLACES[k].y * (panel->height - 2 * SPACING - size.y)};
    if (!agn_space_cost(space, agn_box_grown(agn_box_at(*corner, size.x, size.y), SPACING / 2.0)))
      return true;
  }
  return false;
}

bool agn_draw_insets(agn_figure *figure, agn_space *space, const agn_panel *panel, const agn_blots *blots) {
  double longer = fmax(panel->width, panel->height);
  inset_list *list = AGN_NEW(inset_list, 1);
  list->side = rint(fmax(longer / 5, fmin(84, fmax(longer / 3, 64))));
  bool is_complete = add_insets(list, figure, space, panel, blots, 0);
  for (inset *in = list->at; in < list->at + list->count; in++)
    is_complete &= add_insets(list, &in->figure, &in->space, &in->panel, &in->blots, in->decades);
  agn_xy size = {list->side, list->side + CAPTION}, corner;
  agn_xy outside = {0, fmax(panel->height, figure->bounds.y.hi) + SPACING};
  for (inset *in = list->at; in < list->at + list->count; in++) {
    if (!find_room(&corner, space, panel, size)) {
      if (outside.x > 0 && outside.x + size.x > panel->width)
        outside = (agn_xy){0, outside.y + size.y + SPACING};
      corner = outside;
      outside.x += size.x + SPACING / 2.0;
    }
    agn_space_take(space, agn_box_at(corner, size.x, size.y));
    agn_figure_place(figure, &in->figure, "inset", corner);
    agn_space_clear(&in->space);
    agn_panel_clear(&in->panel);
    agn_window_clear(&in->picture.view);
    agn_free(in->blots.at);
  }
  agn_free(list);
  return is_complete;
}

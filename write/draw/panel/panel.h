/* One window on a map, in pixels, and the parts that it adds to a figure. */
#ifndef AGN_WRITE_DRAW_PANEL_PANEL_H
#define AGN_WRITE_DRAW_PANEL_PANEL_H

#include "write/draw/picture.h"

/* Once it is traced, all that follows works on pixels alone. */
typedef struct {
  agn_drawing drawing;   /* its points are pixels */
  double width, height;  /* the upper left corner is (0, 0) */
  agn_polyline vertices; /* of the map; those at infinity only in a disc */
  size_t visible;        /* how many of them are in the window */
} agn_panel;

/* `size` is the longer side. On failure there is nothing to clear. */
agn_status agn_panel_init(agn_panel *panel, const agn_map *map, const agn_picture *picture, double size,
                          agn_error *error);
void agn_panel_clear(agn_panel *panel);
agn_xy agn_panel_pixel(const agn_panel *panel, agn_xy upright);
/* The pixel of an exact point. */
agn_xy agn_panel_point(const agn_panel *panel, const fmpq_t x, const fmpq_t y);
/* The window that has `centre` in its middle and reaches `radius` pixels to each side. */
void agn_panel_close_up(agn_window *out, const agn_panel *panel, agn_xy centre, double radius);
/* Appends the points of an edge. Between two parts in view they run outside the window. */
void agn_panel_edge(agn_polyline *out, const agn_panel *panel, size_t edge);

static inline agn_box agn_panel_box(const agn_panel *panel) {
  return (agn_box){{0, panel->width}, {0, panel->height}};
}

static inline bool agn_panel_holds(const agn_panel *panel, agn_xy pixel) {
  return agn_box_holds(agn_box_grown(agn_panel_box(panel), 0.02), pixel);
}

/* In a disc. */
agn_xy agn_disc_pixel(const agn_panel *panel, agn_xy upright);
/* The point of the rim in the direction of a vector. */
agn_xy agn_disc_direction(const agn_panel *panel, agn_xy vector);
/* False on the rim, along which run the parts of pieces that are beyond the reach. */
bool agn_disc_holds(const agn_panel *panel, agn_xy pixel);
/* Appends the image of an upright chord, without its start. */
void agn_disc_chord(agn_polyline *out, const agn_panel *panel, agn_xy p, agn_xy q);
/* A face's boundary jumps along the sides of the traced box. Closes it, and leads those jumps along the rim.
 */
void agn_disc_round_off(agn_polyline *cycle, const agn_panel *panel);
/* Adds the line on which a coordinate has this value to the latest path. */
void agn_draw_disc_line(agn_figure *figure, const agn_panel *panel, int axis, const fmpq_t value);
/* Dashed, unless an item holds the line at infinity; it then has this width. */
void agn_draw_rim(agn_figure *figure, const agn_panel *panel, double width);

/* Draws the faces, the curves and the vertices; and if asked, the lines x = 0 and y = 0. */
void agn_draw_panel(agn_figure *figure, const agn_panel *panel, bool with_zero_lines);
/* The rays and the envelope. */
void agn_draw_sights(agn_figure *figure, const agn_panel *panel);
void agn_draw_zero_lines(agn_figure *figure, const agn_panel *panel);
/* The frame with its ticks. Where their numbers would be long they count from a base, which is returned for
 * the caller to free; else NULL. */
void agn_draw_axes(agn_figure *figure, char *bases[2], const agn_panel *panel);

/* A place where the ink runs together, so that the picture misleads about the topology. */
typedef struct {
  agn_box box;
  bool
      is_gap; /* between two things that pass each other; else `box` holds a face or edge that is too small */
} agn_blot;

typedef AGN_ARRAY(agn_blot) agn_blots;

/* Fills the empty `out`. False if the picture is too crowded to tell, or for insets to help. */
bool agn_find_blots(agn_blots *out, const agn_panel *panel);

/* Which parts of a panel have ink on them. */
typedef struct {
  double cell;
  long columns, rows;
  uint8_t *taken;
} agn_space;

void agn_space_init(agn_space *space, const agn_panel *panel);
void agn_space_clear(agn_space *space);
void agn_space_take(agn_space *space, agn_box box);
/* How much of the box is taken, or outside the panel; 0 if it is free. */
size_t agn_space_cost(const agn_space *space, agn_box box);
/* Sets a label beside a point, at least `distance` from it, where it covers the least. */
void agn_draw_label(agn_figure *figure, agn_space *space, agn_xy at, double distance, const char *words);

/* Draws enlargements of the blots, in free parts of the panel or else below it. False if some blot is left
 * without one. */
bool agn_draw_insets(agn_figure *figure, agn_space *space, const agn_panel *panel, const agn_blots *blots);

#endif

/* What the parts of the SVG writer share. */
#ifndef AGN_WRITE_DRAW_SVG_SVG_H
#define AGN_WRITE_DRAW_SVG_SVG_H

#include "write/draw/picture.h"

typedef struct {
  agn_writer *out;
  agn_drawing drawing;
  double width, height; /* of the window, in pixels; its upper left corner is (0, 0) */
} agn_svg;

static inline agn_xy agn_svg_pixel(const agn_svg *svg, agn_xy upright) {
  agn_box view = svg->drawing.view;
  return (agn_xy){(upright.x - view.x.lo) / (view.x.hi - view.x.lo) * svg->width,
                  (view.y.hi - upright.y) / (view.y.hi - view.y.lo) * svg->height};
}

/* Writes ` name="value"`. */
void agn_svg_number(agn_writer *out, const char *name, double value);
/* A text element; `attributes` is empty or starts with a space. */
void agn_svg_text(agn_writer *out, agn_xy at, const char *attributes, const char *text);

/* The ticks of one axis. Where their numbers would be long, they count from `base`. */
typedef struct {
  AGN_ARRAY(double) pixels;
  AGN_ARRAY(char *) labels;
  char *base; /* or NULL */
  size_t longest;
} agn_ticks;

void agn_ticks_init(agn_ticks *ticks, const agn_svg *svg, int axis);
void agn_ticks_clear(agn_ticks *ticks);
/* The lines x = 0 and y = 0. */
void agn_svg_put_zero_lines(const agn_svg *svg);
/* The frame, with the ticks of x and of y. */
void agn_svg_put_frame(const agn_svg *svg, const agn_ticks *ticks);

/* These take the traced drawing. */
void agn_svg_put_faces(const agn_svg *svg);
void agn_svg_put_curves(const agn_svg *svg, double thickness);

#endif

/* Walking an SVG document. Each shape is translated into the scene format, and read as that. */
#ifndef AGN_SCENE_READ_SVG_SVG_H
#define AGN_SCENE_READ_SVG_SVG_H

#include "scene/read/svg/css.h"

/* An element as it is drawn, inside those from which it inherits. */
typedef struct agn_svg_scope {
  const agn_element *element;
  const struct agn_svg_scope *outer; /* or NULL */
  agn_style style;
} agn_svg_scope;

/* What stands around a shape: a motion without its part, or a window that clips. */
typedef struct {
  agn_shape shape; /* of a window only if that is one shape, and else a point */
  char *window;    /* its text; NULL for a motion */
} agn_svg_wrapper;

/* Where shapes go. Only the wrappers from `base` on apply to them. */
typedef struct {
  agn_scene *scene;
  size_t base;
  bool is_window, is_measured; /* they make up a clip path, or a bounding box */
} agn_svg_target;

typedef struct {
  agn_reader *reader;
  agn_document document;
  agn_css css;
  const agn_svg_scope *scope;          /* of the element being read */
  AGN_ARRAY(agn_svg_wrapper) wrappers; /* outermost first */
  agn_svg_target target;
  const fmpq *viewport; /* the width and height that percentages refer to; 0 if unknown */
  agn_text shape;       /* the text of the latest shape, without its wrappers */
  size_t data_start;    /* where in `shape` an attribute was copied */
  const char *copied;   /* the name of that attribute, or NULL */
  bool *is_open;        /* per element, whether it is being read */
  const char *first_unfilled;
  size_t unfilled;
  int depth;
} agn_svg_reader;

/* svg.c */

/* Reads the current element, or a clip path's children, into a scene of their own, for the caller to free. */
agn_scene *agn_svg_collect(agn_svg_reader *drawing, const agn_element *clip_path);

/* values.c */

/* A property with its inheritance, or else an attribute. NULL if it has no value. */
const char *agn_svg_value(const agn_svg_reader *drawing, const char *name);
/* Has failures in the value blamed on their place in the file. `copy` may be a copy of it. */
void agn_svg_blame(agn_svg_reader *drawing, const char *name, const char *copy);
/* Reads a number and its unit into user units. A percentage is of `whole`, which is 0 if it is unknown. */
bool agn_svg_read_length(agn_svg_reader *drawing, const char **at, const fmpq_t whole, fmpq_t out);
/* The same for a value. `out` stays as it is if that is missing or "auto". */
bool agn_svg_length_of(agn_svg_reader *drawing, const char *name, const fmpq_t whole, fmpq_t out);
/* The same with percentages of the viewport's width or height, as the name says. */
bool agn_svg_length(agn_svg_reader *drawing, const char *name, fmpq_t out);

/* transform.c: these push wrappers. */

/* Returns its numbers. An affine one starts as the identity. */
fmpq *agn_svg_push_motion(agn_svg_reader *drawing, agn_shape_kind kind);
bool agn_svg_read_transform(agn_svg_reader *drawing);
/* The offset of a use or an inner svg element. */
bool agn_svg_read_offset(agn_svg_reader *drawing);
/* Reads the viewBox, if there is one, into the size in `viewport`, and fits it there unless this is the root.
 */
bool agn_svg_read_view_box(agn_svg_reader *drawing, fmpq *viewport, bool is_root);

/* wrappers.c */

void agn_svg_drop_wrappers(agn_svg_reader *drawing, size_t kept);
/* Pushes the element's clip path, if it has one. False, without a failure, if that hides everything. */
bool agn_svg_read_clip_path(agn_svg_reader *drawing);
/* Pushes the window from the origin to `size`. */
bool agn_svg_push_viewport(agn_svg_reader *drawing, const fmpq *size);
/* Sets x, y, width and height of the current element's bounding box. */
bool agn_svg_measure(agn_svg_reader *drawing, fmpq *box);
/* Adds `shape`, inside its wrappers, to the target. `is_copy` if the file has paid for reading it once. */
bool agn_svg_emit(agn_svg_reader *drawing, const char *place, const char *label, bool is_copy);

/* shapes.c */

bool agn_svg_is_shape(const char *name);
/* Sets `shape` to the current element, which is a shape. */
bool agn_svg_write_shape(agn_svg_reader *drawing, bool even_odd);
/* The same for x, y, width, height and two radii. It uses ten numbers. */
void agn_svg_write_rectangle(agn_svg_reader *drawing, fmpq *v);

#endif

/* What each kind of shape can do, in one table. */
#ifndef AGN_SCENE_KINDS_H
#define AGN_SCENE_KINDS_H

#include "base/io/text.h"
#include "scene/strokes.h"

typedef struct {
  const char *name; /* in the scene format; NULL if it has none */
  bool is_motion;
  /* Gives a shape whose numbers are set its simplest kind. Returns NULL, or why it is no shape. */
  const char *(*settle)(agn_shape *shape);
  /* As agn_strokes_add. */
  bool (*add_strokes)(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field);
  /* That of a whole curve, over the shape's field; NULL for other kinds. */
  void (*polynomial)(agn_poly2 *out, const agn_shape *shape);
  /* A point counts, since it may be a disc or a path that has shrunk. */
  bool (*is_region)(const agn_shape *shape);
  /* Text that reads back as the same points, for motions and for all that can bound a region; else NULL. */
  void (*put_text)(agn_text *text, const agn_shape *shape);
} agn_kind;

const agn_kind *agn_kind_of(const agn_shape *shape);

static inline bool agn_shape_is_motion(const agn_shape *shape) {
  return agn_kind_of(shape)->is_motion;
}

static inline bool agn_shape_is_region(const agn_shape *shape) {
  return agn_kind_of(shape)->is_region(shape);
}

static inline void agn_text_shape(agn_text *text, const agn_shape *shape) {
  agn_kind_of(shape)->put_text(text, shape);
}

/* The polynomial or circle that the shape is, under any motions; NULL if it is something else. */
const agn_shape *agn_shape_whole_curve(const agn_shape *shape);

/* An element or a polynomial over a positive integer, with the field's generator written out. */
void agn_text_exact(agn_text *text, const agn_poly2 *f, const fmpz_t denominator, const agn_field *field);

#endif

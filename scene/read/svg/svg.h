/* Walking an SVG document. Each shape is translated into the scene format, and read as that. */
#ifndef AGN_SCENE_READ_SVG_SVG_H
#define AGN_SCENE_READ_SVG_SVG_H

#include "scene/read/svg/xml.h"

typedef struct {
  agn_reader *reader;
  agn_document document;
  const agn_element *element;   /* the one being read */
  AGN_ARRAY(agn_shape) motions; /* around it, outermost first, without parts */
  const fmpq *viewport;         /* the width and height that percentages refer to; 0 if unknown */
  agn_text item;
  size_t data_start;  /* where in `item` an attribute was copied */
  const char *copied; /* the name of that attribute, or NULL */
  int depth;
} agn_svg_reader;

const char *agn_svg_attribute(const agn_svg_reader *drawing, const char *name);
/* Has failures in the attribute's value blamed on their place in the file. `copy` may be a copy of it. */
void agn_svg_blame(agn_svg_reader *drawing, const char *name, const char *copy);
/* In user units; `out` stays as it is if the attribute is missing or "auto". */
bool agn_svg_length(agn_svg_reader *drawing, const char *name, fmpq_t out);

/* These push on `motions`. */
bool agn_svg_read_transform(agn_svg_reader *drawing);
/* The offset of a use or an inner svg element. */
bool agn_svg_read_offset(agn_svg_reader *drawing);
/* Reads the viewBox, if there is one, into the size in `viewport`, and fits it there unless this is the root.
 */
bool agn_svg_read_view_box(agn_svg_reader *drawing, fmpq *viewport, bool is_root);

/* Appends the element to `item`. Returns false, without a failure, if it is no shape. */
bool agn_svg_write_shape(agn_svg_reader *drawing, bool even_odd);

#endif

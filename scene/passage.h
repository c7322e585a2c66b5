/* Where a Bezier or parametric curve passes a vertical or horizontal line. */
#ifndef AGN_SCENE_PASSAGE_H
#define AGN_SCENE_PASSAGE_H

#include "number/roots/real.h"
#include "scene/strokes.h"

typedef struct {
  agn_real t;
  int heading; /* 1 if the coordinate rises through the value, -1 if it falls, and 0 if it turns back */
} agn_passage;

typedef struct {
  agn_passage *at; /* by ascending parameter, within its range */
  size_t count;
  fmpz_poly_struct path[3]; /* x(t) and y(t), times the third */
  fmpz_t denominator;       /* the third, of a Bezier curve */
  const agn_field *field;
} agn_passages;

/* The passages of a segment or parametrised stroke through x = value (axis 0) or y = value (axis 1). That
 * coordinate is not constant. */
void agn_passages_init(agn_passages *out, const agn_stroke *stroke, int axis, const fmpq_t value,
                       const agn_field *field);
void agn_passages_clear(agn_passages *p);
void agn_passages_drop(agn_passages *p, size_t index);
/* Encloses a coordinate of a passage, ever more tightly as the precision of `out` grows. */
void agn_passage_enclose(mpfi_t out, const agn_passages *p, size_t index, int axis);
/* The sign of a coordinate of a passage less a value. */
int agn_passage_compare(const agn_passages *p, size_t index, int axis, const fmpq_t value);

/* The degree of the curve that a segment, or a Bezier curve with up to four rational control points, is on.
 */
int agn_bezier_true_degree(const agn_shape *shape);

#endif

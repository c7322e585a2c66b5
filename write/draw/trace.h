/* Polylines that are proved to follow the pieces of a map. docs/pictures.md gives the argument. */
#ifndef AGN_WRITE_DRAW_TRACE_H
#define AGN_WRITE_DRAW_TRACE_H

#include "write/draw/canvas.h"

/* Doubles allow no tolerance below this part of the distance from the canvas's origin. */
#define AGN_LEAST_GROWTH 0x1p-42

/* All in local coordinates. The canvas's accuracy is at most a sixteenth of the tolerance. */
typedef struct {
  double tolerance;
  double growth; /* the tolerance is at least this part of the distance from the origin */
  agn_box box;
  /* If set, all of each piece is followed, and an unbounded one until it has left the box for good. If not,
   * what is outside the box is pressed onto its sides, which keeps the faces inside it. */
  bool whole;
} agn_trace_rule;

/* Appends the upright polyline of a piece, from left to right. It is empty if the piece is beside the box,
 * and has a point of size AGN_FAR if a whole piece gets that far. */
void agn_trace_piece(agn_polyline *out, agn_canvas *canvas, uint32_t piece, const agn_trace_rule *rule);
/* The same for an edge of the user's map, from source to target. */
void agn_trace_edge(agn_polyline *out, agn_canvas *canvas, size_t edge, const agn_trace_rule *rule);

#endif

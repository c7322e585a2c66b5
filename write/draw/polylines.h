/* A polyline for each edge of a map, in the user's coordinates. */
#ifndef AGN_WRITE_DRAW_POLYLINES_H
#define AGN_WRITE_DRAW_POLYLINES_H

#include "base/io/writer.h"
#include "write/draw/canvas.h"

/* Empty when zeroed. */
typedef struct {
  agn_polyline points; /* those of edge e start at starts[e] */
  size_t *starts;
  double tolerance;
} agn_polylines;

/* `view` may be NULL, and `tolerance` 0. AGN_LIMIT if doubles cannot hold the tolerance, or if it takes too
 * many points. */
agn_status agn_polylines_trace(agn_polylines *out, const agn_map *map, double tolerance,
                               const agn_window *view, agn_error *error);
void agn_polylines_clear(agn_polylines *lines);
/* A JSON array of [x, y], in the direction of the half-edge. */
void agn_put_polyline(agn_writer *out, const agn_polylines *lines, size_t half_edge);

#endif

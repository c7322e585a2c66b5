/* Proof that a stretch of a track stays on one side of a line. */
#ifndef AGN_WRITE_DRAW_FENCE_H
#define AGN_WRITE_DRAW_FENCE_H

#include "write/draw/canvas.h"

/* A finite point of a track: a point of the engine, or else the one over the working abscissa x. */
typedef struct {
  agn_point_id point;
  fmpq x[1];
  agn_xy at; /* local */
} agn_station;

typedef struct {
  agn_canvas *canvas;
  agn_track_id track;
  const agn_local_curve *curve;
  const agn_station *left, *right;
} agn_stretch;

/* The line through two local points, which lie left and right of the stretch. Both ends of the stretch are
 * strictly on `side` of it: 1 above, -1 below. */
typedef struct {
  agn_xy from, to;
  int side;
} agn_fence;

/* True if doubles prove that the support meets the fence at most once, so that no stretch passes it. The
 * fence is halved up to `halvings` times. */
bool agn_fence_is_clear(const agn_float_poly2 *f, agn_xy from, agn_xy to, int halvings);
/* Whether the stretch nowhere passes the fence. If it does, `witness` is a working abscissa where it has. */
bool agn_fence_holds(fmpq_t witness, const agn_stretch *stretch, agn_fence fence);

#endif

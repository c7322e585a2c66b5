/* Geometric questions about the vertices, pieces and faces of a subdivision. */
#ifndef AGN_SWEEP_WALK_WALKER_H
#define AGN_SWEEP_WALK_WALKER_H

#include "sweep/sites.h"

typedef struct {
  const agn_geometry_ops *ops;
  void *geometry;
  agn_subdivision *map;
  AGN_ARRAY(agn_stop) stops; /* per vertex */
  agn_ids boundary;          /* scratch */
} agn_walker;

typedef struct {
  enum { AGN_IN_FACE, AGN_ON_PIECE, AGN_AT_VERTEX } kind;
  uint32_t index;
} agn_spot;

void agn_walker_init(agn_walker *w, agn_subdivision *s, const agn_geometry_ops *ops, void *geometry);
void agn_walker_clear(agn_walker *w);

/* By x and then y. Either may be infinite. */
static inline int agn_walker_order(const agn_walker *w, const agn_stop *p, const agn_stop *q) {
  if (p->point < AGN_MINUS_INFINITY && q->point < AGN_MINUS_INFINITY)
    return agn_stop_order(w->ops, w->geometry, p, q);
  return p->point == q->point ? 0 : p->point == AGN_MINUS_INFINITY || q->point == AGN_PLUS_INFINITY ? -1 : 1;
}

static inline const agn_stop *agn_walker_origin(const agn_walker *w, uint32_t half) {
  return w->stops.at + agn_half_origin(w->map, half);
}

/* Positive if the point is above the piece, whose ends lie on either side of it. */
int agn_walker_side(const agn_walker *w, agn_point_id p, uint32_t piece);
/* Positive if the first piece is the higher just beside a vertex. Both half-edges leave it in one direction.
 */
int agn_walker_compare_beside(const agn_walker *w, uint32_t half, uint32_t other);
/* Lists the half-edges around a face and its holes in w->boundary. */
void agn_walker_trace_face(agn_walker *w, uint32_t face);
/* Finds a point by walking up to it from the floor. */
agn_spot agn_walker_find(agn_walker *w, const agn_stop *p);
/* Sets the faces and islands right after agn_subdivision_connect; `islands` are those of the piece's ends. */
void agn_walker_mend_faces(agn_walker *w, uint32_t piece, const uint32_t islands[2]);

#endif

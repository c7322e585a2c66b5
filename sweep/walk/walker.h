/* Geometric questions about the vertices, pieces and faces of a subdivision. */
#ifndef AGN_SWEEP_WALK_WALKER_H
#define AGN_SWEEP_WALK_WALKER_H

#include "sweep/map/spot.h"
#include "sweep/sites.h"
#include "sweep/walk/islands.h"

typedef struct {
  const agn_geometry_ops *ops;
  void *geometry;
  agn_subdivision *map;
  AGN_ARRAY(agn_stop) stops; /* per vertex */
  /* The rest serves insertion alone. */
  agn_range (*point_heights)(const void *geometry, agn_point_id p);
  agn_range (*track_heights)(const void *geometry, agn_track_id track);
  agn_islands islands;
  agn_ids boundary, near; /* scratch */
} agn_walker;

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

/* Readies the walker for what follows, with the layout's heights. */
void agn_walker_index_islands(agn_walker *w, const agn_layout *layout);
/* Holds a track between two vertices. */
agn_box agn_walker_track_box(const agn_walker *w, agn_track_id track, uint32_t left, uint32_t right);
/* Lists a face's islands that may meet a box in w->near, and the half-edges around those and the face in
 * w->boundary. */
void agn_walker_trace_face(agn_walker *w, uint32_t face, agn_box box);
/* Finds a point by walking up to it. */
agn_spot agn_walker_find(agn_walker *w, const agn_stop *p);
/* Makes an island of a new vertex. */
void agn_walker_isolate(agn_walker *w, uint32_t vertex, uint32_t face);
/* The island of the face that holds the vertex, or the half-edge if that is not AGN_NIL. AGN_NIL for the
 * outer boundary. */
uint32_t agn_walker_find_island(agn_walker *w, uint32_t face, uint32_t vertex, uint32_t half);
/* Sets the faces and islands right after agn_subdivision_connect; `islands` are those of the piece's ends. */
void agn_walker_mend_faces(agn_walker *w, uint32_t piece, const uint32_t islands[2]);

#endif

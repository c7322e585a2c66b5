/* The user's map: a subdivision without its auxiliary vertices. The faces are the subdivision's. */
#ifndef AGN_SWEEP_MAP_VIEW_H
#define AGN_SWEEP_MAP_VIEW_H

#include "base/run/run.h"
#include "sweep/map/subdivision.h"

typedef struct {
  agn_ids vertices;    /* the subdivision's vertex behind each of the user's */
  agn_ids edges;       /* the first of the subdivision's half-edges along each of the user's edges */
  uint32_t *vertex_of; /* per vertex of the subdivision; AGN_NIL if auxiliary or at infinity */
  uint32_t *half_of;   /* per piece, the user's half-edge that runs along it from left to right */
} agn_view;

/* Dissolves the unmarked vertices between two pieces with the same items. `view` is zeroed or built. The run
 * lends its threads, and may be NULL. */
void agn_view_build(agn_view *view, const agn_subdivision *s, const agn_run *run);
void agn_view_clear(agn_view *view);

/* All of the user's vertices and faces in some order, and one half of each edge. */
typedef struct {
  agn_ids vertices, halves, faces;
} agn_numbering;

void agn_numbering_clear(agn_numbering *numbering);
/* Gives each cell in `from` the number at the same place in `to`. */
void agn_view_renumber(agn_view *view, agn_subdivision *s, const agn_numbering *from,
                       const agn_numbering *to);

static inline bool agn_view_is_auxiliary(const agn_view *view, uint32_t vertex) {
  return vertex >= AGN_FIRST_VERTEX && view->vertex_of[vertex] == AGN_NIL;
}

/* The user's half-edge along one of the subdivision's, which is not on the floor or the ceiling. */
static inline uint32_t agn_view_half(const agn_view *view, uint32_t half) {
  return view->half_of[half >> 1] ^ (half & 1);
}

/* The half-edge after `half` along the user's edge that began with `first`; AGN_NIL at its end. */
static inline uint32_t agn_view_follow(const agn_view *view, const agn_subdivision *s, uint32_t first,
                                       uint32_t half) {
  if (!agn_view_is_auxiliary(view, agn_half_origin(s, half ^ 1)))
    return AGN_NIL;
  uint32_t next = agn_half_next(s, half);
  return next == first ? AGN_NIL : next;
}

#endif

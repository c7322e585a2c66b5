#include "sweep/map/view.h"

#include <string.h>

static bool is_dissolved(const agn_subdivision *s, agn_vertex vertex) {
  if (vertex.marks || vertex.half == AGN_NIL)
    return false;
  uint32_t other = agn_half_turn(s, vertex.half);
  return other != vertex.half && agn_half_turn(s, other) == vertex.half &&
         agn_half_cover(s, other).items == agn_half_cover(s, vertex.half).items;
}

/* Makes an edge of the pieces from `first` onward, and returns their number. */
static inline size_t trace_edge(agn_view *view, const agn_subdivision *s, uint32_t first) {
  uint32_t forward = 2 * (uint32_t)view->edges.count;
  size_t length = 0;
  view->edges.at[view->edges.count++] = first;
  for (uint32_t half = first; half != AGN_NIL; half = agn_view_follow(view, s, first, half), length++)
    view->half_of[half >> 1] = forward | (half & 1);
  return length;
}

void agn_view_build(agn_view *view, const agn_subdivision *s) {
  view->vertices.count = view->edges.count = 0;
  AGN_RESERVE(view->vertices, s->vertices.count);
  AGN_RESERVE(view->edges, s->pieces.count);
  view->vertex_of = agn_resize(view->vertex_of, s->vertices.count, sizeof *view->vertex_of);
  view->half_of = agn_resize(view->half_of, s->pieces.count, sizeof *view->half_of);
  memset(view->half_of, 0xff, s->pieces.count * sizeof *view->half_of);

  for (uint32_t v = 0; v < s->vertices.count; v++) {
    view->vertex_of[v] = AGN_NIL;
    if (v >= AGN_FIRST_VERTEX && !is_dissolved(s, s->vertices.at[v])) {
      view->vertex_of[v] = (uint32_t)view->vertices.count;
      view->vertices.at[view->vertices.count++] = v;
    }
  }

  size_t traced = AGN_FIRST_PIECE;
  for (uint32_t e = AGN_FIRST_PIECE; e < s->pieces.count; e++) {
    const uint32_t *ends = s->pieces.at[e].origin;
    if (view->vertex_of[ends[0]] != AGN_NIL && view->vertex_of[ends[1]] != AGN_NIL) {
      view->half_of[e] = 2 * (uint32_t)view->edges.count;
      view->edges.at[view->edges.count++] = 2 * e;
      traced++;
      continue;
    }
    for (uint32_t side = 0; side < 2 && view->half_of[e] == AGN_NIL; side++)
      if (!agn_view_is_auxiliary(view, s->pieces.at[e].origin[side]))
        traced += trace_edge(view, s, 2 * e + side);
  }
  /* What is left has only auxiliary vertices: the closed edges. */
  for (uint32_t e = AGN_FIRST_PIECE; traced < s->pieces.count; e++)
    if (view->half_of[e] == AGN_NIL)
      traced += trace_edge(view, s, 2 * e);
}

void agn_view_clear(agn_view *view) {
  agn_free(view->vertices.at);
  agn_free(view->edges.at);
  agn_free(view->vertex_of);
  agn_free(view->half_of);
  *view = (agn_view){0};
}

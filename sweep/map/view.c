#include "sweep/map/view.h"

/* No half-edge has this number. */
static const uint32_t WHOLE_EDGE = AGN_NIL - 1;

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

typedef struct {
  agn_view *view;
  const agn_subdivision *map;
} builder;

/* Leaves 0 for a vertex that stays. */
static void sift_vertices(void *context, size_t first, size_t end) {
  const builder *b = context;
  agn_fetch_pages(b->view->vertex_of + first, (end - first) * sizeof(uint32_t));
  agn_fetch_pages(b->view->vertices.at + first, (end - first) * sizeof(uint32_t));
  for (size_t v = first; v < end; v++)
    b->view->vertex_of[v] =
        v < AGN_FIRST_VERTEX || is_dissolved(b->map, b->map->vertices.at[v]) ? AGN_NIL : 0;
}

/* Leaves WHOLE_EDGE for a piece between two vertices that stay, and AGN_NIL for the others. */
static void sift_pieces(void *context, size_t first, size_t end) {
  const builder *b = context;
  const uint32_t *vertex_of = b->view->vertex_of;
  agn_fetch_pages(b->view->half_of + first, (end - first) * sizeof(uint32_t));
  agn_fetch_pages(b->view->edges.at + first, (end - first) * sizeof(uint32_t));
  for (size_t e = first; e < end; e++)
    b->view->half_of[e] =
        WHOLE_EDGE | vertex_of[b->map->pieces.at[e].origin[0]] | vertex_of[b->map->pieces.at[e].origin[1]];
}

void agn_view_build(agn_view *view, const agn_subdivision *s, const agn_run *run) {
  AGN_RESERVE(view->vertices, s->vertices.count);
  AGN_RESERVE(view->edges, s->pieces.count);
  view->vertex_of = agn_resize(view->vertex_of, s->vertices.count, sizeof *view->vertex_of);
  view->half_of = agn_resize(view->half_of, s->pieces.count, sizeof *view->half_of);
  agn_run_in_parts(run, s->vertices.count, sift_vertices, &(builder){view, s});
  agn_run_in_parts(run, s->pieces.count, sift_pieces, &(builder){view, s});

  uint32_t kept = 0;
  for (uint32_t v = 0; v < s->vertices.count; v++) {
    view->vertices.at[kept] = v;
    view->vertex_of[v] |= kept;
    kept += view->vertex_of[v] != AGN_NIL;
  }
  view->vertices.count = kept;
  view->edges.count = 0;

  size_t traced = AGN_FIRST_PIECE;
  for (uint32_t e = AGN_FIRST_PIECE; e < s->pieces.count; e++) {
    if (view->half_of[e] == WHOLE_EDGE) {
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

/* Other numbers for the cells of a view. */
#include "sweep/map/view.h"

void agn_numbering_clear(agn_numbering *numbering) {
  agn_free(numbering->vertices.at);
  agn_free(numbering->halves.at);
  agn_free(numbering->faces.at);
  *numbering = (agn_numbering){0};
}

static void renumber_vertices(agn_view *view, const agn_ids *from, const agn_ids *to) {
  uint32_t *old = agn_copy_block(view->vertices.at, from->count, sizeof *old);
  for (size_t i = 0; i < from->count; i++)
    view->vertex_of[view->vertices.at[to->at[i]] = old[from->at[i]]] = to->at[i];
  agn_free(old);
}

static void renumber_edges(agn_view *view, const agn_subdivision *s, const agn_ids *from, const agn_ids *to) {
  uint32_t *old = agn_copy_block(view->edges.at, from->count, sizeof *old);
  for (size_t i = 0; i < from->count; i++) {
    uint32_t first = old[from->at[i] / 2], last = first, forward = to->at[i] ^ (from->at[i] & 1);
    for (uint32_t half = first; half != AGN_NIL; half = agn_view_follow(view, s, first, half))
      view->half_of[(last = half) >> 1] = forward ^ (half & 1);
    view->edges.at[forward / 2] = forward % 2 ? last ^ 1 : first;
  }
  agn_free(old);
}

static void renumber_faces(agn_subdivision *s, const agn_ids *from, const agn_ids *to) {
  agn_face *old = agn_copy_block(s->faces.at, from->count, sizeof *old);
  uint32_t *face_of = AGN_NEW(uint32_t, from->count);
  for (size_t i = 0; i < from->count; i++)
    s->faces.at[face_of[from->at[i]] = to->at[i]] = old[from->at[i]];
  for (size_t e = 0; e < s->pieces.count; e++)
    for (uint32_t *face = s->pieces.at[e].face, side = 0; side < 2; side++)
      face[side] = face[side] == AGN_NIL ? AGN_NIL : face_of[face[side]];
  for (size_t v = 0; v < s->vertices.count; v++)
    if (s->vertices.at[v].half == AGN_NIL)
      s->vertices.at[v].face = face_of[s->vertices.at[v].face];
  agn_free(old);
  agn_free(face_of);
}

void agn_view_renumber(agn_view *view, agn_subdivision *s, const agn_numbering *from,
                       const agn_numbering *to) {
  renumber_vertices(view, &from->vertices, &to->vertices);
  renumber_edges(view, s, &from->halves, &to->halves);
  renumber_faces(s, &from->faces, &to->faces);
}

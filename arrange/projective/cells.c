/* The links between the cells of a projective map, and their audit. */
#include "arrange/projective/glue.h"

#include <string.h>

static uint32_t first_link(const agn_glue *glue, size_t half_edge) {
  return glue->edges.at[half_edge / 2].start[half_edge % 2];
}

size_t agn_glue_origin(const agn_glue *glue, size_t half_edge) {
  uint32_t link = first_link(glue, half_edge);
  const agn_spoke *spoke = agn_glue_spoke(glue, link);
  if (spoke)
    return spoke->vertex == AGN_NIL ? AGN_NONE : spoke->vertex;
  return (link % 2 ? agn_edge_target : agn_edge_source)(glue->affine, link / 2);
}

size_t agn_glue_next(const agn_glue *glue, size_t half_edge) {
  uint32_t back = first_link(glue, half_edge ^ 1);
  const agn_spoke *spoke = agn_glue_spoke(glue, back);
  return agn_glue_half(glue, spoke ? spoke->turn : (uint32_t)agn_half_edge_next(glue->affine, back ^ 1));
}

uint32_t agn_glue_corner(const agn_glue *glue, size_t half_edge) {
  uint32_t link = first_link(glue, half_edge);
  const agn_spoke *spoke = agn_glue_spoke(glue, link);
  if (spoke)
    return glue->face_of[spoke->face] ^ spoke->face_mirrored;
  return glue->face_of[(link % 2 ? agn_edge_right : agn_edge_left)(glue->affine, link / 2)];
}

/* A half-edge with the face on its left, on the part that holds a link which borders on the face. */
static size_t half_edge_beside(const agn_glue *glue, uint32_t link, size_t face) {
  size_t half_edge = agn_glue_half(glue, link);
  return agn_glue_corner(glue, half_edge) / 2 == face ? half_edge : agn_glue_next(glue, half_edge ^ 1);
}

size_t agn_glue_boundary(const agn_glue *glue, size_t face) {
  agn_glued_face at = glue->faces.at[face];
  if (agn_face_is_bounded(glue->affine, at.affine))
    at.boundary = (uint32_t)agn_face_boundary(glue->affine, at.affine);
  return at.boundary == AGN_NIL ? AGN_NONE : half_edge_beside(glue, at.boundary, face);
}

size_t agn_glue_islands(const agn_glue *glue, size_t face, bool holes, size_t *out) {
  size_t count = 0;
  for (uint32_t i = glue->faces.at[face].islands; i != AGN_NIL; i = glue->islands.at[i].next) {
    agn_island island = glue->islands.at[i];
    if ((island.half != AGN_NIL) != holes)
      continue;
    if (out)
      out[count] = holes ? half_edge_beside(glue, island.half, face) : island.vertex;
    count++;
  }
  return count;
}

/* Claims the corners of a boundary for its face. Past a twisted edge the face is on the other hand, so the
 * walk turns the other way. */
static const char *walk_fault(const agn_glue *glue, const size_t *before, bool *claimed, size_t start,
                              size_t face) {
  size_t half_edge = start;
  bool mirrored = false;
  do {
    size_t corner = mirrored ? agn_glue_next(glue, half_edge ^ 1) : half_edge;
    uint32_t difference = agn_glue_corner(glue, corner) ^ agn_glue_corner(glue, start);
    if (claimed[corner] || agn_glue_corner(glue, corner) / 2 != face)
      return "a boundary leaves its face, or is listed twice";
    if (face != glue->one_sided_face && difference != mirrored)
      return "a face has two orientations";
    claimed[corner] = true;
    mirrored ^= glue->edges.at[half_edge / 2].twisted;
    half_edge = mirrored ? before[half_edge ^ 1] ^ 1 : agn_glue_next(glue, half_edge);
  } while (half_edge != start || mirrored);
  return NULL;
}

const char *agn_glue_fault(const agn_glue *glue) {
  size_t count = 2 * glue->edges.count, *before = AGN_NEW(size_t, count);
  bool *claimed = AGN_NEW(bool, count);
  const char *fault = NULL;
  for (size_t h = 0; h < count; h++)
    before[agn_glue_next(glue, h)] = h;
  // Each face is a disc or the whole plane, less its islands, and a closed edge is a circle.
  size_t characteristic = glue->first_far_vertex + glue->vertices.count + glue->faces.count;
  for (size_t f = 0; !fault && f < glue->faces.count; f++) {
    size_t boundary = agn_glue_boundary(glue, f);
    if ((boundary == AGN_NONE) != (f == glue->one_sided_face))
      fault = "a face is neither a disc with holes nor one-sided";
    else if (boundary != AGN_NONE)
      fault = walk_fault(glue, before, claimed, boundary, f);
    for (uint32_t i = glue->faces.at[f].islands; !fault && i != AGN_NIL; i = glue->islands.at[i].next) {
      characteristic--;
      if (glue->islands.at[i].half != AGN_NIL)
        fault = walk_fault(glue, before, claimed, half_edge_beside(glue, glue->islands.at[i].half, f), f);
    }
  }
  for (size_t e = 0; e < glue->edges.count; e++)
    characteristic -= !glue->edges.at[e].closed;
  if (!fault && memchr(claimed, false, count))
    fault = "a boundary belongs to no face";
  agn_free(before);
  agn_free(claimed);
  return fault ? fault : characteristic != 1 ? "the Euler characteristic is not 1" : NULL;
}

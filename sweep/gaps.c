#include "sweep/gaps.h"

/* Afterwards `elder` maps gaps to faces. A face's oldest gap starts at its first vertex, which is on its
 * outer boundary. */
static void number_faces(agn_gaps *gaps, agn_subdivision *s) {
  uint32_t *face_of = gaps->elder.at, count = 0;
  for (uint32_t gap = 0; gap < gaps->elder.count; gap++) {
    agn_face part = s->faces.at[gap];
    if (face_of[gap] == gap) {
      s->faces.at[face_of[gap] = count++] = part;
    } else {
      face_of[gap] = face_of[face_of[gap]];
      s->faces.at[face_of[gap]].bounded &= part.bounded;
    }
  }
  s->faces.count = count;
  for (size_t e = 0; e < s->pieces.count; e++)
    for (uint32_t *face = s->pieces.at[e].face, side = 0; side < 2; side++)
      face[side] = face[side] == AGN_NIL ? AGN_NIL : face_of[face[side]];
}

/* False if the cycle was traced before. */
static bool trace(uint8_t *traced, const agn_subdivision *s, uint32_t half) {
  bool is_new = false;
  for (; !(traced[half / 8] >> half % 8 & 1); half = agn_half_next(s, half), is_new = true)
    traced[half / 8] |= (uint8_t)(1U << half % 8);
  return is_new;
}

/* The first vertex of a hole has nothing to its left. */
void agn_gaps_finish(agn_gaps *gaps, agn_subdivision *s) {
  number_faces(gaps, s);
  uint8_t *traced = AGN_NEW(uint8_t, s->pieces.count / 4 + 1);
  for (size_t i = 0; i < gaps->found.count; i++) {
    agn_island island = gaps->found.at[i];
    uint32_t face = gaps->elder.at[island.next];
    trace(traced, s, s->faces.at[face].outer);
    if (island.half == AGN_NIL || trace(traced, s, island.half))
      agn_subdivision_add_island(s, face, island.half, island.vertex);
  }
  agn_free(traced);
}

void agn_gaps_clear(agn_gaps *gaps) {
  agn_free(gaps->elder.at);
  agn_free(gaps->found.at);
}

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
}

typedef struct {
  agn_piece *pieces;
  const uint32_t *face_of;
} relabelling;

static void relabel(void *context, size_t first, size_t end) {
  const relabelling *r = context;
  for (size_t e = first; e < end; e++)
    for (uint32_t *face = r->pieces[e].face, side = 0; side < 2; side++)
      face[side] = face[side] == AGN_NIL ? AGN_NIL : r->face_of[face[side]];
}

void agn_gaps_finish(agn_gaps *gaps, agn_subdivision *s, agn_run *run) {
  number_faces(gaps, s);
  agn_run_in_parts(run, s->pieces.count, relabel, &(relabelling){s->pieces.at, gaps->elder.at});
  for (uint32_t i = AGN_FRAME_COMPONENT + 1; i < gaps->starts.count; i++) {
    agn_island start = gaps->starts.at[i];
    if (gaps->components.at[i] == i)
      agn_subdivision_add_island(s, gaps->elder.at[start.next], start.half, start.vertex);
  }
}

void agn_gaps_clear(agn_gaps *gaps) {
  agn_free(gaps->elder.at);
  agn_free(gaps->starts.at);
  agn_free(gaps->components.at);
}

#include "sweep/map/edit.h"

void agn_subdivision_split(agn_subdivision *s, uint32_t piece, uint32_t vertex) {
  uint32_t back = 2 * piece + 1, right = 2 * (uint32_t)s->pieces.count, before = back;
  while (agn_half_turn(s, before) != back)
    before = agn_half_turn(s, before);
  agn_piece rest = s->pieces.at[piece];
  rest.origin[0] = s->pieces.at[piece].origin[1] = vertex;
  rest.next[1] = back;
  *AGN_PUSH(s->pieces) = rest;
  agn_half_link(s, before == back ? right : before ^ 1, right + 1);
  agn_half_link(s, 2 * piece, right);
  s->vertices.at[vertex].half = right;
  s->vertices.at[rest.origin[1]].half = right + 1;
}

uint32_t agn_subdivision_connect(agn_subdivision *s, const uint32_t ends[2], const uint32_t before[2],
                                 uint32_t face, uint32_t cover) {
  uint32_t piece = (uint32_t)s->pieces.count;
  *AGN_PUSH(s->pieces) = (agn_piece){{ends[0], ends[1]}, {face, face}, {2 * piece + 1, 2 * piece}, cover};
  for (uint32_t end = 0; end < 2; end++) {
    uint32_t half = 2 * piece + end;
    s->vertices.at[ends[end]].half = half;
    if (before[end] == AGN_NIL)
      continue;
    agn_half_link(s, half ^ 1, agn_half_turn(s, before[end]));
    agn_half_link(s, before[end] ^ 1, half);
  }
  return piece;
}

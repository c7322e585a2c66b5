/* The half-edge structure that the sweep builds: x-monotone pieces, auxiliary vertices included.
 *
 * Vertices 0 and 1 stand for x = -infinity and +infinity. Pieces 0 and 1 join them below and above
 * everything, with face AGN_NIL on their outer sides, so every face has a closed outer boundary. Half-edge 2e
 * runs along piece e from left to right and has the face above it; 2e + 1 runs back and has the face below.
 */
#ifndef AGN_SWEEP_MAP_SUBDIVISION_H
#define AGN_SWEEP_MAP_SUBDIVISION_H

#include "agnesi/geometry.h"
#include "sweep/map/sets.h"

enum { AGN_LEFT_END, AGN_RIGHT_END, AGN_FIRST_VERTEX };
enum { AGN_FLOOR, AGN_CEILING, AGN_FIRST_PIECE };

/* What pieces lie on. */
typedef struct {
  agn_track_id track; /* AGN_NIL for the floor and the ceiling */
  uint32_t items;     /* a set */
} agn_cover;

/* The arrays are indexed by the half-edge's low bit. */
typedef struct {
  uint32_t origin[2], face[2], next[2];
  uint32_t cover;
} agn_piece;

typedef struct {
  agn_point_id point;
  uint32_t half;  /* one that leaves it; AGN_NIL if it is isolated */
  uint32_t marks; /* the set of items that marked it */
  uint32_t face;  /* if it is isolated */
} agn_vertex;

/* A hole, by one half-edge of the cycle around it, or an isolated vertex. The other member is AGN_NIL. */
typedef struct {
  uint32_t half, vertex;
  uint32_t next; /* in the same face, or AGN_NIL */
} agn_island;

typedef struct {
  uint32_t outer;   /* a half-edge */
  uint32_t islands; /* the first, or AGN_NIL */
  bool bounded;
} agn_face;

/* Every vertex, piece and face in the arrays is in use; islands may be left over. */
typedef struct {
  AGN_ARRAY(agn_vertex) vertices;
  AGN_ARRAY(agn_piece) pieces;
  AGN_ARRAY(agn_face) faces;
  AGN_ARRAY(agn_island) islands;
  AGN_ARRAY(agn_cover) covers;
  agn_sets sets;
} agn_subdivision;

static inline uint32_t agn_half_origin(const agn_subdivision *s, uint32_t half) {
  return s->pieces.at[half >> 1].origin[half & 1];
}

static inline uint32_t agn_half_face(const agn_subdivision *s, uint32_t half) {
  return s->pieces.at[half >> 1].face[half & 1];
}

static inline uint32_t agn_half_next(const agn_subdivision *s, uint32_t half) {
  return s->pieces.at[half >> 1].next[half & 1];
}

/* The next half-edge clockwise around the origin. */
static inline uint32_t agn_half_turn(const agn_subdivision *s, uint32_t half) {
  return agn_half_next(s, half ^ 1);
}

static inline agn_cover agn_half_cover(const agn_subdivision *s, uint32_t half) {
  return s->covers.at[s->pieces.at[half >> 1].cover];
}

static inline void agn_half_link(agn_subdivision *s, uint32_t half, uint32_t next) {
  s->pieces.at[half >> 1].next[half & 1] = next;
}

void agn_subdivision_add_island(agn_subdivision *s, uint32_t face, uint32_t half, uint32_t vertex);
/* `out` is not initialised. */
void agn_subdivision_copy(agn_subdivision *out, const agn_subdivision *s);
/* Leaves it zeroed. */
void agn_subdivision_clear(agn_subdivision *s);
/* NULL if the links, the faces and Euler's formula are in order; otherwise what is wrong. */
const char *agn_subdivision_fault(const agn_subdivision *s);

#endif

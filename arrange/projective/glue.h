/* A projective map, as an affine one whose rim is glued.
 *
 * Its edges are chains of links. A link is an edge of the affine map or, numbered after those, an arc of the
 * line at infinity that an item holds. Half-links are numbered as half-edges are. The finite vertices keep
 * their numbers, and those at infinity follow. */
#ifndef AGN_ARRANGE_PROJECTIVE_GLUE_H
#define AGN_ARRANGE_PROJECTIVE_GLUE_H

#include "arrange/projective/rim.h"

/* A half-link that leaves a point at infinity. */
typedef struct {
  uint32_t link;
  agn_track_id track; /* AGN_NIL along the line at infinity */
  uint32_t vertex;    /* AGN_NIL if an edge just passes through the point */
  uint32_t turn;      /* the next half-link clockwise */
  uint32_t face;      /* the affine face on its left */
  bool mirrored;      /* the point's orientation is not the plane's on this link */
  bool face_mirrored; /* the same on that face */
} agn_spoke;

typedef struct {
  agn_heading heading;
  uint32_t degree;
  uint32_t link; /* a half-link that leaves it, or AGN_NIL */
  uint32_t face; /* the affine face around it, if it has none */
  agn_ids items;
} agn_far_vertex;

typedef struct {
  uint32_t start[2]; /* the first half-link of each half-edge */
  bool twisted, closed;
} agn_chain;

typedef struct {
  uint32_t affine;   /* the first of the affine faces that make it */
  uint32_t boundary; /* a half-link, if it reaches infinity and has an outer boundary; else AGN_NIL */
  uint32_t islands;  /* the first, or AGN_NIL */
} agn_glued_face;

typedef struct agn_glue {
  const agn_map *affine;
  uint32_t first_far_vertex, first_arc; /* the affine map's numbers of vertices and of edges */
  agn_ids line_items;
  AGN_ARRAY(agn_far_vertex) vertices;
  AGN_ARRAY(agn_spoke) spokes;
  AGN_ARRAY(agn_chain) edges;
  AGN_ARRAY(agn_glued_face) faces;
  AGN_ARRAY(agn_island) islands;           /* with half-links */
  uint32_t one_sided_face, one_sided_link; /* a half-link of the one-sided part; one of the two is AGN_NIL */
  uint32_t *spoke_of;                      /* per half-link, 1 + its spoke; 0 if it leaves a finite point */
  uint32_t *half_of;                       /* per link, the half-edge that runs along it */
  uint32_t *face_of; /* per affine face, twice its face, plus 1 if their orientations differ */
} agn_glue;

/* The affine map outlives the result. NULL if the run stops. */
agn_glue *agn_glue_new(const agn_map *affine, agn_run *run);
void agn_glue_free(agn_glue *glue);

static inline const agn_spoke *agn_glue_spoke(const agn_glue *glue, uint32_t link) {
  return glue->spoke_of[link] ? glue->spokes.at + glue->spoke_of[link] - 1 : NULL;
}

static inline uint32_t agn_glue_half(const agn_glue *glue, uint32_t link) {
  return glue->half_of[link / 2] ^ (link & 1);
}

/* faces.c: fills `faces`, `face_of`, `islands` and what is one-sided, once the rest stands. */
void agn_glue_faces(agn_glue *glue, const agn_rim *rim);

/* cells.c: what the public accessors answer. */

size_t agn_glue_origin(const agn_glue *glue, size_t half_edge);
size_t agn_glue_next(const agn_glue *glue, size_t half_edge);
/* Twice the face on the left at the origin, plus 1 if the origin's orientation is not that face's. */
uint32_t agn_glue_corner(const agn_glue *glue, size_t half_edge);
size_t agn_glue_boundary(const agn_glue *glue, size_t face);
size_t agn_glue_islands(const agn_glue *glue, size_t face, bool holes, size_t *out);
const char *agn_glue_fault(const agn_glue *glue);

#endif

/* The rim of an affine map: its unbounded ends, and the points at infinity to which they go.
 *
 * Each point at infinity is approached from two sides. Side 0 lies along the user's (x, 1) or (1, 0), and
 * side 1 lies opposite. Points ascend by the angle of that vector, so no order here depends on the frame. */
#ifndef AGN_ARRANGE_PROJECTIVE_RIM_H
#define AGN_ARRANGE_PROJECTIVE_RIM_H

#include "arrange/pieces.h"
#include "curve/points/infinity.h"

/* A direction in the working coordinates. */
typedef struct {
  agn_direction *direction;
  bool wraps; /* its slope is below that of the user's x-axis, so it comes after those that are not */
} agn_bearing;

static inline int agn_bearing_compare(const agn_bearing *a, const agn_bearing *b, const agn_field *field) {
  return a->wraps != b->wraps ? a->wraps - b->wraps
                              : agn_direction_compare(a->direction, b->direction, field);
}

typedef struct {
  uint32_t half;  /* of the user's half-edges, the one that comes from infinity */
  uint32_t piece; /* the same of the subdivision's */
  uint32_t support, point;
  bool side;
  agn_bearing bearing; /* one of its support's directions */
} agn_end;

typedef struct {
  agn_bearing bearing;
  uint32_t first[2], count[2]; /* its ends on each side */
  agn_ids marks;               /* the whole curves that are singular here */
} agn_rim_point;

typedef struct {
  uint32_t item;
  agn_direction direction;
  agn_bearing bearing;
} agn_rim_mark;

typedef struct {
  AGN_ARRAY(agn_end) ends;         /* counter-clockwise: those of side 0, and then those of side 1 */
  AGN_ARRAY(agn_rim_point) points; /* ascending */
  agn_ids line_items;              /* those that hold the line at infinity */
  /* What the directions belong to: */
  agn_support_list supports;
  AGN_ARRAY(agn_directions) directions; /* per support */
  AGN_ARRAY(agn_rim_mark) marks;
} agn_rim;

/* `rim` is zeroed. False if the run stops; clear it either way. */
bool agn_rim_find(agn_rim *rim, const agn_map *affine, agn_run *run);
void agn_rim_clear(agn_rim *rim);

/* The affine face that follows a point counter-clockwise on one side; with no points, the unbounded one. */
uint32_t agn_rim_face_after(const agn_rim *rim, const agn_map *affine, size_t point, bool side);

/* A point at infinity in the user's coordinates: (x : 1 : 0), or (1 : 0 : 0) with x = 1 if it is horizontal.
 */
typedef struct {
  agn_real x;
  bool horizontal;
} agn_heading;

/* Initialises `out` with a nonzero vector of the user's. True if that points along -(1, slope) or -(0, 1). */
bool agn_direction_init_along(agn_direction *out, const fmpq *vector, const agn_frame *frame);
/* Initialises `out`. */
void agn_heading_init(agn_heading *out, agn_direction *direction, const agn_map *affine);
/* The vector as a point of the plane: an enclosure, and two coprime polynomials that vanish there. */
void agn_heading_enclose(mpfi_t x, mpfi_t y, const agn_heading *heading, const agn_field *field);
void agn_heading_equations(agn_poly2 *f, agn_poly2 *g, const agn_heading *heading, const agn_field *field);

#endif

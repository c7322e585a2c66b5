/* Numbers on the pieces of a map, in working coordinates, whatever the engine. The caller holds the engine.
 */
#ifndef AGN_ARRANGE_PIECES_H
#define AGN_ARRANGE_PIECES_H

#include "arrange/map.h"
#include "scene/passage.h"

/* That of a point of the engine, which may be infinite; or the rational x, if `point` is AGN_NIL. */
typedef struct {
  agn_point_id point;
  const fmpq *x;
} agn_abscissa;

/* The point at which a half-edge starts, or the infinity. */
agn_point_id agn_half_point(const agn_subdivision *s, uint32_t half);
/* A short rational strictly between left < right. */
void agn_abscissa_between(fmpq_t out, agn_engine *engine, agn_abscissa left, agn_abscissa right);
/* The same for the heights of two points on a vertical line, which may be escapes. */
void agn_height_between(fmpq_t out, agn_engine *engine, agn_point_id lower, agn_point_id upper);
/* The same for the abscissae of the ends of a half-edge's piece, which lies on a graph. */
void agn_half_abscissa(fmpq_t out, const agn_map *map, uint32_t half);
/* Encloses one point inside the piece, or inside the real piece beside a ghost, at the precision of x and y.
 */
void agn_half_enclose(mpfi_t x, mpfi_t y, const agn_map *map, uint32_t half);
/* The sign of f, the support of a half-edge's track, just above its piece. */
int agn_half_slope_sign(const agn_map *map, uint32_t half, const agn_poly2 *f);

/* The passages of a segment or Bezier curve through the point of a track over x. The stroke covers that
 * point, and no other branch of it passes there. */
void agn_passages_along(agn_passages *out, agn_engine *engine, const agn_stroke *stroke, agn_track_id track,
                        const fmpq_t x);

/* The half-edges around each face, without the floor and the ceiling: those of face f are at first[f] up to
 * first[f + 1]. */
typedef struct {
  uint32_t *first, *halves;
} agn_sides;

agn_sides agn_face_sides(const agn_subdivision *s);
void agn_sides_clear(agn_sides *sides);

/* The distinct supports of the tracks that were asked about. Empty when zeroed. */
typedef struct {
  AGN_ARRAY(agn_poly2) polynomials;
  agn_table by_track, by_hash;
} agn_support_list;

/* An index into `polynomials`, which grows by one if the support is new. */
uint32_t agn_support_number(agn_support_list *list, agn_engine *engine, agn_track_id track);
void agn_support_list_clear(agn_support_list *list);

#endif

/* Where a horizontal or vertical line of the user's coordinates meets a scenery, whatever the map's frame and
 * engine.
 *
 * A point of the line is its `position`, the coordinate along it. Positions are real algebraic numbers over a
 * field that holds the map's, and the line's other coordinate. The caller holds the engine. */
#ifndef AGN_STUDY_QUERY_TRANSECT_H
#define AGN_STUDY_QUERY_TRANSECT_H

#include "number/field/constant.h"
#include "number/field/join.h"
#include "study/query/scenery.h"

typedef struct {
  agn_scenery *scenery;
  agn_axis along;
  const agn_field *field; /* owned */
  agn_embedding from_map;
  fmpz_poly_t numerator; /* of the other coordinate */
  fmpz_t denominator;
  agn_real across; /* the same */
} agn_transect;

/* The line on which the other coordinate is `across`. Its field holds `also` too, which may be NULL. False if
 * that field would pass a limit; there is then nothing to clear. */
bool agn_transect_init(agn_transect *line, agn_scenery *scenery, agn_axis along, const agn_constant *across,
                       const agn_field *also);
void agn_transect_clear(agn_transect *line);
/* For a constant whose field the line's holds. `out` is initialised. */
void agn_transect_position(agn_real *out, const agn_transect *line, const agn_constant *value);
/* Encloses a point of the line in the user's coordinates, at the precision of xy. */
void agn_transect_enclose(mpfi_ptr xy, agn_transect *line, agn_real *position);

/* The cell of the affine map that holds a point of the line. It adds to the scenery. */
agn_cell agn_transect_find(agn_transect *line, agn_real *position);

typedef struct {
  agn_spot spot; /* in a face if nothing is met */
  agn_real position;
  bool runs_along; /* the ray starts inside the piece, and has no first point on it; then `position` is unset
                    */
  size_t rank;     /* on a piece that it crosses or touches: which real root of the support this is */
} agn_landing;

/* What an open ray meets first. It goes in the direction, 1 or -1, from a position or, for NULL, from
 * infinity. The scenery holds the faces in which it starts. The caller clears out->position. */
void agn_transect_shoot(agn_landing *out, agn_transect *line, agn_real *from, int direction);

#endif

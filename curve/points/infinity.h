/* The real points of a curve on the line at infinity. */
#ifndef AGN_CURVE_POINTS_INFINITY_H
#define AGN_CURVE_POINTS_INFINITY_H

#include "number/poly/poly2.h"
#include "number/roots/real.h"

/* The point (1 : slope : 0), or (0 : 1 : 0) if it is vertical. It may be moved by assignment. */
typedef struct {
  agn_real slope;
  bool vertical;
  bool singular;      /* on the curve */
  slong multiplicity; /* of the curve's intersection with the line */
} agn_direction;

typedef AGN_ARRAY(agn_direction) agn_directions;

/* The terms of this total degree, at x = 1: a polynomial in y. */
void agn_poly2_form(fmpz_poly_t out, const agn_poly2 *f, slong degree, const agn_field *field);

/* Fills the empty `out` with those of a nonzero f whose multiplicity is at least `least`, ascending. False if
 * the run stops first. */
bool agn_directions_of(agn_directions *out, const agn_poly2 *f, slong least, const agn_field *field,
                       agn_run *run);
void agn_directions_clear(agn_directions *directions);
/* By slope; the vertical is the greatest. */
int agn_direction_compare(agn_direction *a, agn_direction *b, const agn_field *field);

#endif

/* All that two square-free curves in any position have in common. */
#ifndef AGN_PAIR_ENCOUNTER_H
#define AGN_PAIR_ENCOUNTER_H

#include "curve/points/zeros.h"
#include "pair/pair.h"
#include "shear/frame.h"

/* Analyses a curve by the run's method, and explains it under this name. */
bool agn_analyse_and_explain(agn_curve *curve, const char *name, agn_run *run);
/* Explains the change of coordinates, if there is one. */
void agn_explain_frame(agn_run *run, const agn_frame *frame);

/* The curves, taken apart into a common factor and coprime rests. In the frame, a rest is its vertical lines
 * times a curve. Only the paper's method and the option first_shear need a frame other than the user's. */
typedef struct {
  const agn_field *field;
  agn_run *run;
  agn_frame frame;
  agn_poly2 common, rest[2]; /* in the user's coordinates */
  agn_zeros zeros;           /* of the rests */
  fmpz_poly_t lines[2];
  agn_curve curve[2]; /* zero if there is none */
  agn_hits hits;      /* each with its abscissa. A place is AGN_NIL if the point is on the lines alone */
} agn_encounter;

/* False if the run fails. Clear it either way, and do not move it. */
bool agn_encounter_init(agn_encounter *e, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field,
                        agn_run *run);
void agn_encounter_clear(agn_encounter *e);

/* A hit in the user's coordinates; it serves as an agn_enclosable. */
typedef struct {
  const agn_encounter *encounter;
  size_t hit;
} agn_encounter_point;

void agn_encounter_point_enclose(const void *point, mpfi_t x, mpfi_t y);
/* A hit in the frame, as a point of whichever curve is cheaper. */
agn_curve_point agn_encounter_curve_point(const agn_encounter *e, size_t hit);
/* The local intersection number; 0 if the run stops. */
size_t agn_encounter_multiplicity(agn_encounter *e, size_t hit);
bool agn_encounter_is_on_line(const agn_encounter *e, size_t hit, int side);
bool agn_encounter_is_singular(const agn_encounter *e, size_t hit, int side);
/* Whether the two curves' half-branches interleave around the hit. */
bool agn_encounter_crosses(agn_encounter *e, size_t hit);

#endif

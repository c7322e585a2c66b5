/* Curves in a frame of their own, their points, and where two of them meet. */
#ifndef AGN_STUDY_REPORT_MEETING_H
#define AGN_STUDY_REPORT_MEETING_H

#include "pair/pair.h"
#include "scene/strokes.h"

/* A point of an analysed curve. */
typedef struct {
  const agn_curve *curve;
  const agn_frame *frame;
  agn_real *x;
  int column, rank;
} agn_curve_point;

/* In the user's coordinates; it serves as an agn_enclosable. */
void agn_curve_point_enclose(const void *point, mpfi_t x, mpfi_t y);

/* The product of the factors, each taken once. */
void agn_factors_multiply(agn_poly2 *out, const agn_factors *factors, const agn_field *field);
/* Analyses a square-free curve by the run's method, and explains it under this name. */
bool agn_inspect_analyse(agn_curve *curve, const char *name, agn_run *run);
/* Explains the change of coordinates, if there is one. */
void agn_explain_frame(agn_run *run, const agn_frame *frame);

/* Two square-free curves, taken apart into a common factor and coprime rests. */
typedef struct {
  const agn_field *field;
  agn_frame frame;
  agn_poly2 common, rest[2]; /* in the user's coordinates */
  agn_curve curve[2];        /* the rests in the frame, unless one is constant */
  agn_hits hits;             /* each with its abscissa and its multiplicity */
  slong finite;              /* the real and complex intersections in the plane, with multiplicity */
} agn_encounter;

/* False if the run fails. Clear it either way. */
bool agn_encounter_init(agn_encounter *e, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field,
                        agn_run *run);
void agn_encounter_clear(agn_encounter *e);
/* A hit as a point of one of the curves. */
agn_curve_point agn_encounter_point(const agn_encounter *e, size_t hit, int side);
bool agn_encounter_is_singular(const agn_encounter *e, size_t hit, int side);
/* Whether the two curves' half-branches interleave around the hit. */
bool agn_encounter_crosses(const agn_encounter *e, size_t hit);

#endif

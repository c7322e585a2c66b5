/* How far from degenerate a placement must be for doubles to judge it. docs/perturbation.md has the proofs.
 */
#ifndef AGN_ARRANGE_PERTURB_BOUNDS_H
#define AGN_ARRANGE_PERTURB_BOUNDS_H

#include "agnesi/perturb.h"

typedef struct {
  double size; /* M: no coordinate or radius is larger */
  double xi;   /* the least distance between the centres of crossing circles */
  double eta;  /* bounds the distance from a computed vertex to the true one */
  /* A computed difference of squared lengths must exceed these. */
  double tangency_margin, vertex_margin, centre_margin;
  double epsilon[4], resolution; /* for each agn_near_degeneracy, and the largest */
} agn_resolution;

/* The paper's equations 3, 11 and 12, in which `separation` is 6. */
agn_resolution agn_resolution_from(double size, double xi, double eta, double separation);
/* The paper's eta, by the intervals of its section 4.4. */
double agn_published_eta(double size, double xi);
agn_resolution agn_resolution_for(double size, agn_perturb_bounds bounds, double separation);
/* The paper's delta, by its inequality 1. */
double agn_move_bound(double resolution, double density, double largest_radius);
/* What the resolution of doubles becomes with a longer mantissa. */
double agn_resolution_at(double resolution, agn_perturb_bounds bounds, unsigned precision);

#endif

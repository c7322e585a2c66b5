/* Integrals along the tracks of any support, with proved error bounds. docs/regions.md derives them. */
#ifndef AGN_STUDY_REGION_QUADRATURE_H
#define AGN_STUDY_REGION_QUADRATURE_H

#include "arrange/pieces.h"
#include "number/bounded/arb_interval.h"

/* Where the roots of f(x, y) in y meet, for real and complex x. Away from there they are analytic in x. */
typedef struct {
  fmpz_poly_t polynomial; /* square-free */
  agn_roots real;         /* with their multiplicities in the discriminant */
  /* That polynomial and the rows of f, in balls. */
  arb_poly_struct *balls;
  slong rows, precision;
} agn_branching;

/* False if the run stopped. Clear it anyway. */
bool agn_branching_init(agn_branching *out, const agn_poly2 *f, const agn_field *field, agn_run *run);
void agn_branching_clear(agn_branching *branching);

/* Gauss and Legendre's rule on [-1, 1]: the positive nodes, and then their weights. */
typedef struct {
  slong count; /* of all nodes; even */
  arb_ptr table;
} agn_rule;

typedef struct {
  const agn_map *map;
  agn_run *run;
  slong bits, precision; /* the relative error that is aimed at, and the working precision */
  AGN_ARRAY(agn_rule) rules;
} agn_quadrature;

void agn_quadrature_clear(agn_quadrature *q);
/* Encloses the integral of y dx along a bounded half-edge on the support f. The enclosure narrows to a point
 * as `bits` and `precision` grow; it is the whole line if they are far too small, or if the run stops. */
void agn_integrate(arb_t out, agn_quadrature *q, uint32_t half, const agn_poly2 *f, agn_branching *branching);

#endif

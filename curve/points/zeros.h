/* The common zeros of two coprime polynomials in any position, asked about one at a time. Neither curve is
 * analysed, and nothing is computed before a question needs it. */
#ifndef AGN_CURVE_POINTS_ZEROS_H
#define AGN_CURVE_POINTS_ZEROS_H

#include "curve/points/site.h"

/* Set the first four members, which it borrows, and zero the others. */
typedef struct {
  const agn_poly2 *f, *g;
  const agn_field *field;
  agn_run *run;
  agn_poly2 jacobian;
  AGN_ARRAY(struct agn_zeros_view *) views; /* from ever more directions */
} agn_zeros;

void agn_zeros_clear(agn_zeros *zeros);
/* The local intersection number at a real common zero; 0 if the run stops. */
slong agn_zeros_multiplicity(agn_zeros *zeros, agn_enclosable point);
/* A real common zero as a site, which borrows from `zeros`. False if the run stops; clear it either way. */
bool agn_zeros_site(agn_site *out, agn_zeros *zeros, agn_enclosable point);
/* How many there are in the complex plane, with multiplicity. */
slong agn_zeros_count(agn_zeros *zeros);

/* A point in the coordinates (x + shear y, y); it serves as an agn_enclosable. */
typedef struct {
  agn_enclosable point;
  slong shear;
} agn_sheared_point;

void agn_sheared_point_enclose(const void *point, mpfi_t x, mpfi_t y);

#endif

/* The type of a real singular point of a square-free curve in any position. */
#ifndef AGN_CURVE_POINTS_SINGULARITY_H
#define AGN_CURVE_POINTS_SINGULARITY_H

#include "curve/points/zeros.h"

typedef struct {
  size_t multiplicity, milnor, half_branches;
  const char *type;
  char name[16]; /* in Arnold's list, or empty */
} agn_singularity;

/* What the singular points of one curve share. Set the first three members, which it borrows, and zero the
 * others. */
typedef struct {
  const agn_poly2 *f;
  const agn_field *field;
  agn_run *run;
  agn_poly2 second[3]; /* f_xx, f_xy and f_yy */
  slong shear;         /* 0, unless f has a vertical line */
  agn_poly2 sheared, polar;
  agn_zeros critical; /* of those two */
} agn_classifier;

void agn_classifier_clear(agn_classifier *c);
/* Completes `out` from its half-branches. False if the run stops. */
bool agn_classify(agn_singularity *out, agn_classifier *classifier, agn_enclosable point);

#endif

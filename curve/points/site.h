/* Exact questions about one real point, which is known by its abscissa, a curve through it, and enclosures.
 */
#ifndef AGN_CURVE_POINTS_SITE_H
#define AGN_CURVE_POINTS_SITE_H

#include "curve/curve.h"

/* A real point. The enclosures, at the precision of x and y, shrink to it as that grows. */
typedef struct {
  void (*enclose)(const void *context, mpfi_t x, mpfi_t y);
  const void *context;
} agn_enclosable;

/* A point of an analysed curve. */
typedef struct {
  const agn_curve *curve;
  agn_real *x;
  int column, rank;
} agn_curve_point;

/* It serves as an agn_enclosable. */
void agn_curve_point_enclose(const void *point, mpfi_t x, mpfi_t y);
/* The sign of f at a point if intervals of moderate precision show it, and otherwise 0. */
int agn_rough_sign(const agn_poly2 *f, agn_enclosable point, const agn_field *field);

/* Set the first three members, which it borrows, and zero the others. */
typedef struct {
  agn_eliminants *slope; /* a polynomial through the point, and its derivative in y */
  agn_real *x;
  agn_enclosable point;
  agn_common *repeated; /* their gcd over x, once it is needed */
  mpfi_ptr box;         /* the tightest enclosure so far */
} agn_site;

void agn_site_clear(agn_site *site);
/* The multiplicity of the point's height in the gcd of the site's polynomial and g. Here and below, the
 * result means nothing if the run stops. */
slong agn_site_order(agn_site *site, const agn_poly2 *g, const agn_common *common);
/* The sign of any polynomial at the point. */
int agn_site_sign(agn_site *site, const agn_poly2 *g);

#endif

/* Polynomials rounded to floating point, and evaluation with proved error bounds (docs/filters.md). */
#ifndef AGN_NUMBER_BOUNDED_FLOAT_POLY_H
#define AGN_NUMBER_BOUNDED_FLOAT_POLY_H

#include "number/bounded/range.h"
#include "number/poly/poly2.h"

/* A positive multiple of an exact polynomial, expanded about an origin, with coefficients of size at most 1.
 * That of x^i y^j is at j * width + i. Each is within 2^-52 of its size, plus AGN_TINY; with its `low` part,
 * within 2^-63. */
typedef struct {
  int rows, width, degree;
  double *at, *low;
  int least_exponent; /* every nonzero coefficient is at least this power of two */
  double origin[2];
  double radius; /* roughly, that of the curve's details about the origin; infinite if none was chosen */
} agn_float_poly2;

void agn_float_poly2_init(agn_float_poly2 *out, const agn_poly2 *f, const agn_field *field);
/* The same about another origin than (0, 0). */
void agn_float_poly2_init_about(agn_float_poly2 *out, const agn_poly2 *f, const agn_field *field,
                                const double *origin);
void agn_float_poly2_clear(agn_float_poly2 *f);
/* A power of two times p, with error bounds. Both arrays have room for its coefficients. */
void agn_poly_to_doubles(double *values, double *errors, const fmpz_poly_t p, const agn_field *field);

/* The coefficients of f(x, y) in y - origin[1], with bounds that hold for all of the range x. */
void agn_float_fibre(double *values, double *errors, const agn_float_poly2 *f, agn_range x);

/* The discriminant in y, as a polynomial in x - origin[0]. f is y-regular, of total degree at most 3 and of
 * degree 2 or 3 in y, and no product of four coefficients underflows. Both arrays have room for 7
 * coefficients. Returns a degree above which they are zero. */
int agn_float_discriminant(double *values, double *errors, const agn_float_poly2 *f);

typedef struct {
  agn_range value;  /* at the middle of the box */
  agn_range dx, dy; /* over all of it */
} agn_jet;

agn_jet agn_float_jet(const agn_float_poly2 *f, agn_box box);
/* Encloses f over a box. */
agn_range agn_float_value(const agn_float_poly2 *f, agn_box box);
/* Shrinks a box that holds a common point of f and g, by one interval Newton step. */
agn_box agn_float_polish(const agn_float_poly2 *f, const agn_float_poly2 *g, agn_box box);

#endif

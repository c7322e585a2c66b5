/* The gcd of two curves' fibres over an algebraic abscissa, with interval coefficients and a proved degree.
 */
#ifndef AGN_CURVE_COMMON_H
#define AGN_CURVE_COMMON_H

#include "base/run.h"
#include "number/poly/poly2.h"
#include "number/roots/real.h"

/* Two y-regular curves, and those of their principal subresultants that were needed so far. */
typedef struct {
  const agn_poly2 *f, *g;
  const agn_field *field;
  agn_run *run; /* or NULL */
  fmpz_poly_struct *principal;
  slong count;
} agn_eliminants;

void agn_eliminants_clear(agn_eliminants *pair);

/* Only read once it is found, so threads may share it. */
typedef struct {
  slong degree;
  fmpz_poly_t exact; /* the gcd itself if the abscissa lies in the field; otherwise zero */
  bool *occurs;      /* otherwise, per degree: whether a remainder of Euclid's algorithm has it */
} agn_common;

/* x is a root of the resultant. NULL if the run stops first. */
agn_common *agn_common_new(agn_eliminants *pair, agn_real *x);
void agn_common_free(agn_common *common);

/* A fibre of f, at one precision, beside a divisor of it. */
typedef struct {
  mpfi_ptr fibre, divisor;
  slong degree, divisor_degree;
} agn_fibre;

/* f over x, with the divisor 1. */
void agn_fibre_init(agn_fibre *fibre, const agn_poly2 *f, agn_real *x, slong precision,
                    const agn_field *field);
void agn_fibre_clear(agn_fibre *fibre);
/* Makes the divisor the gcd with g's fibre. Here and below, false means that the precision does not suffice.
 */
bool agn_fibre_set_common(agn_fibre *fibre, const agn_common *common, const agn_poly2 *g, agn_real *x,
                          const agn_field *field);
/* Divides the fibre by its divisor. */
bool agn_fibre_reduce(agn_fibre *fibre);
/* The multiplicity of a root of a square-free fibre in the divisor of `other`, all of whose roots the fibre
 * has; -1 if the precision does not suffice. */
slong agn_fibre_order(const agn_fibre *fibre, const agn_fibre *other, const mpfi_t root);

#endif

/* The gcd of two curves' fibres over an algebraic abscissa, with interval coefficients and a proved degree.
 */
#ifndef AGN_CURVE_COMMON_H
#define AGN_CURVE_COMMON_H

#include "number/elimination/projection.h"

/* Two polynomials, and those subresultants that their fibres have needed so far. No fibre of f is zero. Zero
 * all but the first four members. */
typedef struct {
  const agn_poly2 *f, *g;
  const agn_field *field;
  agn_run *run;                /* or NULL */
  agn_poly2 reduced[2];        /* simpler ones with the same gcd over some abscissa */
  fmpz_poly_struct *principal; /* their first `count` principal subresultants */
  slong count;
} agn_eliminants;

void agn_eliminants_clear(agn_eliminants *pair);

/* Only read once it is found, so threads may share it. */
typedef struct {
  slong degree;
  agn_rows rows[2];  /* each fibre lies in these; `high` is its degree, and -1 if it is zero */
  fmpz_poly_t exact; /* the gcd itself if the abscissa lies in the field; otherwise zero */
  bool *occurs; /* otherwise, per degree: whether Euclid's algorithm on those rows has such a remainder */
} agn_common;

/* The degree of f over x; -1 if it vanishes there. */
slong agn_fibre_degree(const agn_poly2 *f, agn_real *x, const agn_field *field);
/* `shares_root` says that the fibres are known to have a common root, which saves work. NULL if the run stops
 * first. */
agn_common *agn_common_new(agn_eliminants *pair, agn_real *x, bool shares_root);
void agn_common_free(agn_common *common);

/* A fibre of f, at one precision, beside a divisor of it. */
typedef struct {
  mpfi_ptr fibre, divisor;
  slong degree, divisor_degree;
} agn_fibre;

/* f over x, where it has this degree, with the divisor 1. */
void agn_fibre_init(agn_fibre *fibre, const agn_poly2 *f, slong degree, agn_real *x, slong precision,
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
/* The same for several roots; false if the precision does not suffice. */
bool agn_fibre_orders(slong *orders, const agn_fibre *fibre, const agn_fibre *other, mpfi_srcptr roots,
                      slong count);

#endif

/* Descartes' rule of signs with bisection, on exact coefficients: Uspensky's method as the papers on cubics
 * and on rotated conics use it. Nothing is rounded, and there is no Newton step. */
#ifndef AGN_NUMBER_ROOTS_DESCARTES_H
#define AGN_NUMBER_ROOTS_DESCARTES_H

#include "number/roots/real.h"

/* A root of polynomial number `which`: index * 2^exponent if `sign` is 0. Otherwise it is the only root of
 * any of them in the open (index, index + 1) * 2^exponent, where its polynomial starts with that sign. */
typedef struct {
  slong which;
  fmpz index; /* lent */
  slong exponent;
  int sign;
} agn_dyadic_root;

typedef void (*agn_dyadic_visitor)(void *context, agn_dyadic_root root);

/* Visits the real roots of integer polynomials in ascending order. They are simple, and none is shared. */
void agn_descartes_visit(const fmpz_poly_struct *polys, slong count, agn_dyadic_visitor visit, void *context);

/* As agn_real_roots. */
bool agn_descartes_roots(agn_roots *out, const fmpz_poly_t p, const agn_field *field, agn_run *run);

#endif

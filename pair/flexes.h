/* The real flexes of a curve: the smooth points where a factor meets its Hessian. */
#ifndef AGN_PAIR_FLEXES_H
#define AGN_PAIR_FLEXES_H

#include "curve/points/site.h"
#include "number/poly/factor.h"

typedef struct {
  agn_enclosable point;
  const agn_poly2 *equations; /* two coprime ones */
  size_t contact;             /* with the tangent */
} agn_flex;

/* Shows `visit` each flex of the product of square-free, coprime factors. It explains nothing, and takes any
 * degree whatever the method. False if the run stops. */
bool agn_visit_flexes(const agn_factors *factors, const agn_field *field, agn_run *run,
                      void (*visit)(void *context, const agn_flex *flex), void *context);

#endif

/* The intersections of two curves, where doubles can tell. docs/filters.md derives the bounds. */
#ifndef AGN_PAIR_FILTER_H
#define AGN_PAIR_FILTER_H

#include "pair/pair.h"

/* The first rung, for low degrees: all in doubles. Appends the hits of f with each of the others in turn, and
 * sets counts[k] to their number; it leaves counts[k] alone where doubles do not decide. `wide` allows the
 * widest vectors of the processor, which changes no bit. */
void agn_filter_pairs(agn_hits *out, int *counts, const agn_curve *f, const agn_curve *const *others,
                      size_t count, bool wide);

/* The second, for any degree: the exact resultant is split by multiplicity, and each factor is rounded once.
 * It is an agn_pair_method, and passes to the general one what doubles do not decide. */
bool agn_pair_rounded(agn_hits *out, const agn_curve *f, const agn_curve *g, agn_run *run);

#endif

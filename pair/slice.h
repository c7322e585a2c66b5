/* The order of two curves' arcs over a rational abscissa where none of them meet. Everything is over Q. */
#ifndef AGN_PAIR_SLICE_H
#define AGN_PAIR_SLICE_H

#include "base/run/run.h"
#include "number/poly/poly2.h"

/* A Jacobi curve of two cubics has degree 4. */
enum { AGN_SLICE_MAX_ARCS = 4 };

typedef struct {
  int arcs[2];
  int below[AGN_SLICE_MAX_ARCS]; /* per arc of the first curve, how many of the second's lie below it */
} agn_slice;

agn_slice agn_slice_at(const agn_poly2 *f, const agn_poly2 *g, const fmpq_t x);
/* The arc of the second curve that changes sides with an arc of the first, which has these ranks in the two
 * slices; -1 if none does. */
int agn_slice_transposed(const agn_slice *left, int left_rank, const agn_slice *right, int right_rank);
/* Transposes two arcs of different curves, if no other two are neighbours. */
bool agn_slice_transpose_only_neighbours(agn_slice *slice);
/* A line that lists the arcs from below, by the curves' names. */
void agn_slice_explain(agn_run *run, const agn_slice *slice, const fmpq_t x, const char *f, const char *g);

#endif

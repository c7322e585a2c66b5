#include "pair/slice.h"

#include "curve/explain.h"
#include "number/roots/descartes.h"

static void add_arc(void *context, const agn_bracket *root) {
  agn_slice *slice = context;
  if (!root->which)
    slice->below[slice->arcs[0]] = slice->arcs[1];
  slice->arcs[root->which]++;
}

agn_slice agn_slice_at(const agn_poly2 *f, const agn_poly2 *g, const fmpq_t x) {
  agn_slice slice = {0};
  fmpz_poly_struct fibres[2];
  for (int side = 0; side < 2; side++) {
    fmpz_poly_init(fibres + side);
    agn_poly2_fibre_at(fibres + side, side ? g : f, x, &agn_rationals);
  }
  agn_descartes_visit(fibres, 2, &agn_rationals, NULL, add_arc, &slice);
  fmpz_poly_clear(fibres);
  fmpz_poly_clear(fibres + 1);
  return slice;
}

int agn_slice_transposed(const agn_slice *left, int left_rank, const agn_slice *right, int right_rank) {
  int before = left->below[left_rank], after = right->below[right_rank];
  return before == after ? -1 : FLINT_MIN(before, after);
}

void agn_slice_explain(agn_run *run, const agn_slice *slice, const fmpq_t x, const char *f, const char *g) {
  agn_explain(run, "    slice at x = ");
  agn_explain_fmpq(run, x);
  agn_explain(run, ", from below:");
  for (int i = 0, j = 0; i < slice->arcs[0] || j < slice->arcs[1];) {
    bool on_f = i < slice->arcs[0] && slice->below[i] <= j;
    agn_explain(run, " %s%d", on_f ? f : g, on_f ? ++i : ++j);
  }
  agn_explain(run, "\n");
}

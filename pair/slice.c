#include "pair/slice.h"

#include "curve/explain.h"
#include "number/roots/descartes.h"

static void add_arc(void *context, agn_dyadic_root root) {
  agn_slice *slice = context;
  if (!root.which)
    slice->below[slice->arcs[0]] = slice->arcs[1];
  slice->arcs[root.which]++;
}

/* The fibre over x, times a power of its denominator. It is most of a slice's cost unless done in place. */
static void init_fibre(fmpz_poly_t out, const agn_poly2 *f, const fmpz *powers, const fmpq_t x) {
  fmpz_poly_init2(out, f->rows);
  out->length = f->rows;
  for (slong j = 0; j < f->rows; j++)
    for (slong i = f->row[j].length - 1; i >= 0; i--) {
      fmpz_mul(out->coeffs + j, out->coeffs + j, fmpq_numref(x));
      fmpz_addmul(out->coeffs + j, f->row[j].coeffs + i, powers + AGN_SLICE_MAX_ARCS - i);
    }
}

agn_slice agn_slice_at(const agn_poly2 *f, const agn_poly2 *g, const fmpq_t x) {
  agn_slice slice = {0};
  fmpz powers[AGN_SLICE_MAX_ARCS + 1] = {1};
  fmpz_poly_struct fibres[2];
  for (int i = 1; i <= AGN_SLICE_MAX_ARCS; i++)
    fmpz_mul(powers + i, powers + i - 1, fmpq_denref(x));
  init_fibre(fibres, f, powers, x);
  init_fibre(fibres + 1, g, powers, x);
  agn_descartes_visit(fibres, 2, add_arc, &slice);
  _fmpz_vec_zero(powers, AGN_SLICE_MAX_ARCS + 1);
  fmpz_poly_clear(fibres);
  fmpz_poly_clear(fibres + 1);
  return slice;
}

int agn_slice_transposed(const agn_slice *left, int left_rank, const agn_slice *right, int right_rank) {
  int before = left->below[left_rank], after = right->below[right_rank];
  return before == after ? -1 : FLINT_MIN(before, after);
}

bool agn_slice_transpose_only_neighbours(agn_slice *slice) {
  int *lowest = slice->below, *highest = lowest + slice->arcs[0] - 1;
  if (*highest == 0)
    *highest = 1;
  else if (*lowest == slice->arcs[1])
    --*lowest;
  else
    return false;
  return true;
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

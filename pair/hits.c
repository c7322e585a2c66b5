/* Lists of intersections, for pair.h. */
#include "pair/pair.h"

#include "number/bounded/interval.h"

agn_hit *agn_hits_add(agn_hits *hits, const agn_real *x, uint32_t on_f, uint32_t on_g,
                      uint32_t multiplicity) {
  agn_hit *hit = AGN_PUSH(*hits);
  *hit = (agn_hit){{agn_real_range(x), AGN_WHOLE_LINE}, agn_real_new(x), {on_f, on_g}, multiplicity};
  return hit;
}

bool agn_hits_make_exact(agn_hits *hits, const agn_curve *f, const agn_curve *g, agn_run *run) {
  fmpz_poly_t distinct;
  fmpz_poly_init(distinct);
  for (size_t i = 0; i < hits->count && !agn_run_poll(run); i++) {
    agn_hit *hit = hits->at + i;
    if (hit->exact)
      continue;
    if (!distinct->length && !agn_squarefree_resultant(distinct, &f->f, &g->f, f->field, run))
      break;
    agn_real *x = hit->exact = agn_real_new(NULL);
    agn_fmpq_set_double(x->lo, hit->box.x.lo);
    agn_fmpq_set_double(x->hi, hit->box.x.hi);
    agn_real_set_root(x, distinct, x->lo, x->hi, f->field);
  }
  fmpz_poly_clear(distinct);
  return !agn_run_stopped(run);
}

void agn_hits_truncate(agn_hits *hits, size_t count) {
  while (hits->count > count)
    agn_real_free(hits->at[--hits->count].exact);
}

void agn_hits_clear(agn_hits *hits) {
  agn_hits_truncate(hits, 0);
  agn_free(hits->at);
  *hits = (agn_hits){0};
}

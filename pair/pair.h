/* The real intersections of two analysed, coprime curves. */
#ifndef AGN_PAIR_PAIR_H
#define AGN_PAIR_PAIR_H

#include "curve/curve.h"

typedef struct {
  agn_box box;           /* may be the whole plane in y */
  agn_real *exact;       /* the abscissa, owned; may be NULL if box.x holds no other root of the resultant */
  uint32_t place[2];     /* on each curve */
  uint32_t multiplicity; /* the local intersection number; 0 if a covertical point or asymptote hides it */
} agn_hit;

/* By x, and then by y. */
typedef AGN_ARRAY(agn_hit) agn_hits;

/* Appends the hits; false if the run stops, as it does at an obstacle. Threads may share the curves. */
typedef bool (*agn_pair_method)(agn_hits *out, const agn_curve *f, const agn_curve *g, agn_run *run);

/* Meets no obstacle. It takes shortcuts in doubles if the run's options allow them. */
bool agn_pair_general(agn_hits *out, const agn_curve *f, const agn_curve *g, agn_run *run);

/* Its step for one root of the resultant. `pair` holds the two polynomials and the run. */
bool agn_pair_slice(agn_hits *out, const agn_curve *f, const agn_curve *g, agn_real *x, slong multiplicity,
                    agn_eliminants *pair);

/* Appends a hit with a copy of x. */
agn_hit *agn_hits_add(agn_hits *hits, const agn_real *x, uint32_t on_f, uint32_t on_g, uint32_t multiplicity);
/* Gives each hit of these curves its exact abscissa. False if the run stops. */
bool agn_hits_make_exact(agn_hits *hits, const agn_curve *f, const agn_curve *g, agn_run *run);
/* Drops the hits from `count` on. */
void agn_hits_truncate(agn_hits *hits, size_t count);
void agn_hits_clear(agn_hits *hits);

/* A way to analyse curves and pairs. */
typedef struct {
  agn_curve_method curve;
  agn_pair_method pair;
  slong max_degree;
} agn_analysis;

/* The analysis that the options ask for, for curves over this field. */
agn_analysis agn_analysis_for(const agn_options *options, const agn_field *field);

#endif

/* Seeded scenes of curves, and how the cubics paper measures them. */
#ifndef EXPERIMENTS_CUBICS_H
#define EXPERIMENTS_CUBICS_H

#include "experiments/run.h"

enum { EXP_MAX_CURVES = 5000 };

typedef enum { EXP_RANDOM, EXP_DEGENERATE } exp_series;

typedef struct {
  char *text;  /* for agn_free */
  double bits; /* the mean length of a curve's longest coefficient */
} exp_instance;

const char *exp_series_name(exp_series series);
/* Section 10 of the cubics paper. A scale above 1 gives the same seed's points, stretched and jittered. */
exp_instance exp_cubics(exp_series series, size_t n, int64_t scale, uint64_t seed);
/* Curves with all their coefficients, each of up to `bits` bits, and turned by `degrees` unless that is 0. */
char *exp_dense_curves(size_t n, slong degree, slong bits, int degrees, uint64_t seed);

/* cubics_table.c */

/* A table named after the experiment, which plots seconds against the column `abscissa`. */
exp_table *exp_cubics_table(exp_run *run, const char *title, const char *abscissa, unsigned scales);
/* Adds the published row, if there is one, and one for each method. */
void exp_cubics_rows(exp_run *run, exp_table *table, exp_series series, size_t n, int64_t scale);
/* The whole experiment on one series. */
exp_table *exp_cubics_by_size(exp_run *run, exp_series series, const char *sizes);

#endif

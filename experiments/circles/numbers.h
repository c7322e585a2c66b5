/* The number types that the two papers on circles compare, for roots of degree 2. */
#ifndef EXPERIMENTS_CIRCLES_NUMBERS_H
#define EXPERIMENTS_CIRCLES_NUMBERS_H

#include "arrange/circle/abscissa.h"
#include "number/roots/real.h"

/* The polynomial method on binary floats of growing precision, until each integer's sign shows. */
int exp_compare_polynomials_in_reals(const agn_quadratic *x, const agn_quadratic *y);
/* Solves both equations at growing precision, until the sign shows or a separation bound proves zero. */
int exp_compare_roots_in_reals(const agn_quadratic *x, const agn_quadratic *y);
/* The polynomial method in doubles, which accepts a value beyond bounds[invariant]. */
int exp_compare_beyond(const agn_quadratic *x, const agn_quadratic *y, const double *bounds);

/* All zero is ready to be set, and then prepared. */
typedef struct {
  agn_quadratic root;
  agn_range range;    /* of a filtered type */
  agn_real *isolated; /* of the Sturm type */
} exp_number_2;

typedef struct {
  const char *name;                 /* its column in the curved kernel paper's table */
  void (*prepare)(exp_number_2 *x); /* may be NULL */
  int (*compare)(const exp_number_2 *x, const exp_number_2 *y);
} exp_number_type;

/* The first is the one that the paper recommends. */
enum { EXP_NUM_TYPES = 6 };
extern const exp_number_type exp_number_types[EXP_NUM_TYPES];

void exp_number_2_clear(exp_number_2 *x);

#endif

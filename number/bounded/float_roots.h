/* Real roots in doubles, with proof. docs/filters.md derives the bounds. */
#ifndef AGN_NUMBER_BOUNDED_FLOAT_ROOTS_H
#define AGN_NUMBER_BOUNDED_FLOAT_ROOTS_H

#include "number/bounded/range.h"

enum { AGN_FLOAT_MAX_DEGREE = 400 };

/* Encloses the real roots of every polynomial whose coefficient i is within errors[i] of values[i]:
 * ascending, disjoint and simple. Returns how many, or -1 if doubles do not decide. `roots` has room for
 * `degree`. */
int agn_float_roots(agn_range *roots, const double *values, const double *errors, int degree);

/* Surrounds one simple root. The guess is no more than that. */
typedef struct {
  double lo, hi, guess;
  bool rising;
} agn_bracket;

/* The first half of agn_float_roots, for a degree of 1 or more whose coefficient is certainly not zero. The
 * count is proved; the brackets' ends are rounded, and may be infinite. */
int agn_float_brackets(agn_bracket *brackets, const double *values, const double *errors, int degree);

/* Encloses the values of all those polynomials over x. */
agn_range agn_float_evaluate(const double *values, const double *errors, int degree, agn_range x);

#endif

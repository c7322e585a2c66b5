/* Algebraic numbers of degree 2, and the comparison of arc ends' abscissae by the polynomial method of
 * Devillers, Fronville, Mourrain and Teillaud (2002). docs/circles.md derives the tree and the bounds. */
#ifndef AGN_ARRANGE_CIRCLE_ABSCISSA_H
#define AGN_ARRANGE_CIRCLE_ABSCISSA_H

#include "base/arithmetic.h"

/* The lesser (side -1) or greater (side 1) root of a x^2 - 2 b x + c, where a > 0 and b^2 >= a c. All zero is
 * ready to be set. */
typedef struct {
  fmpz a, b, c;
  int side;
} agn_quadratic;

void agn_quadratic_clear(agn_quadratic *x);
void agn_quadratic_set_ratio(agn_quadratic *out, const fmpz_t numerator, const fmpz_t denominator);
/* The abscissa of an arc's end, from integers of any size in the order of agn_arc_end. */
void agn_quadratic_set_end(agn_quadratic *out, const fmpz *circle, const fmpz *line, int side);
/* -1, 0 or 1, like all comparisons here. */
int agn_quadratic_compare(const agn_quadratic *x, const agn_quadratic *y);

/* The left (side -1) or right (side 1) common point of the circle w (x^2 + y^2) - 2 alpha x - 2 beta y + c,
 * where w > 0, and the line p x + q y + s. They meet, and all seven are integers of at most 2^53. */
typedef struct {
  double w, alpha, beta, c, p, q, s;
  int side;
} agn_arc_end;

void agn_quadratic_of_end(agn_quadratic *out, const agn_arc_end *end);

/* What a filter returns when it cannot prove an order. */
enum { AGN_UNDECIDED = 2 };

/* The polynomials whose signs the method asks for. AGN_J1 and AGN_J2 are the paper's J' and J''. */
typedef enum { AGN_J, AGN_J1, AGN_J2, AGN_K, AGN_D, AGN_P4 } agn_invariant;
/* A sign, or AGN_UNDECIDED. */
typedef int (*agn_sign_oracle)(const void *numbers, agn_invariant which);
/* The method in an arithmetic of the caller's, for roots with these sides. */
int agn_order_by_signs(agn_sign_oracle sign, const void *numbers, int side, int other_side);

/* Whether w = 1, the centre is within 2^22, p and q within 2^24, and c and s within 2^47. */
bool agn_end_fits_static_filter(const agn_arc_end *end);
/* Both ends fit. */
int agn_ends_static(const agn_arc_end *first, const agn_arc_end *second);
int agn_ends_semi_static(const agn_arc_end *first, const agn_arc_end *second);
int agn_ends_interval(const agn_arc_end *first, const agn_arc_end *second);
/* Solves both equations in intervals, instead of following the tree. */
int agn_ends_naive_interval(const agn_arc_end *first, const agn_arc_end *second);
int agn_ends_exact(const agn_arc_end *first, const agn_arc_end *second);
/* The static, semi-static and interval filters in turn, and then integers. */
int agn_ends_compare(const agn_arc_end *first, const agn_arc_end *second);
/* The tree on rounded values. It may be wrong, and serves only to measure what exactness costs. */
int agn_ends_unchecked(const agn_arc_end *first, const agn_arc_end *second);

#endif

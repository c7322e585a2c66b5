/* Eliminating y from two curves of low degree, exactly. bezout_minors.h has the method. */
#ifndef AGN_NUMBER_ELIMINATION_BEZOUT_H
#define AGN_NUMBER_ELIMINATION_BEZOUT_H

#include "number/poly/poly2.h"

/* The highest degree, and the most coefficients that a minor then has. */
enum { AGN_BEZOUT_MAX = 6, AGN_BEZOUT_TERMS = AGN_BEZOUT_MAX * AGN_BEZOUT_MAX + 1 };
#define AGN_BEZOUT_STEPS(n) ((n) * ((n) + 1) / 2 + (1 << (n)))
enum { AGN_RESULTANT, AGN_SLOPE, AGN_OFFSET, AGN_NUM_MINORS };

/* f and g are y-regular, of degree at most AGN_BEZOUT_MAX in y. `out` holds initialised polynomials. */
void agn_bezout(fmpz_poly_struct out[AGN_NUM_MINORS], const agn_poly2 *f, const agn_poly2 *g,
                const agn_field *field);

typedef struct {
  __extension__ __int128 at[AGN_BEZOUT_TERMS];
  int length; /* the last coefficient is not zero */
} agn_word_poly;

/* The same over Q in two machine words, without allocation. False if the result may not fit. */
bool agn_bezout_in_words(agn_word_poly out[AGN_NUM_MINORS], const agn_poly2 *f, const agn_poly2 *g);
/* The same over Q for coefficients of moderate length; false for others. */
bool agn_bezout_in_limbs(fmpz_poly_struct out[AGN_NUM_MINORS], const agn_poly2 *f, const agn_poly2 *g);

#endif

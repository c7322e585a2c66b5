/* Real algebraic numbers over a field. Functions may narrow the numbers they are given. */
#ifndef AGN_NUMBER_ROOTS_REAL_H
#define AGN_NUMBER_ROOTS_REAL_H

#include "base/run/run.h"
#include "number/poly/poly.h"

/* The rational lo if lo = hi. Otherwise the only root in [lo, hi] of the square-free `poly`, and no end. */
typedef struct {
  fmpz_poly_t poly;
  fmpq_t lo, hi;
  int sign_at_lo;
  slong pace; /* the next refinement tries to gain this many bits */
  slong loss; /* about the bits that cancel where the polynomial is evaluated near the number */
  struct agn_shared_poly *shared; /* if set, it owns `poly`, which only the functions here may then change */
} agn_real;

/* Zero. A number may be moved by assignment. */
void agn_real_init(agn_real *a);
void agn_real_clear(agn_real *a);
/* A copy on the heap, or zero for NULL. */
agn_real *agn_real_new(const agn_real *a);
void agn_real_free(agn_real *a);
void agn_real_set(agn_real *out, const agn_real *a);
void agn_real_set_fmpq(agn_real *out, const fmpq_t value);
/* The only root in [lo, hi] of a square-free polynomial; it may be an end. */
void agn_real_set_root(agn_real *out, const fmpz_poly_t poly, const fmpq_t lo, const fmpq_t hi,
                       const agn_field *field);
/* Makes a number over Q one over the field. */
void agn_real_embed(agn_real *a, const agn_field *field);
/* numerator / denominator, for an element and a positive integer. */
void agn_real_set_element(agn_real *out, const fmpz_poly_t numerator, const fmpz_t denominator,
                          const agn_field *field);
/* The converse, if the number is known to lie in the field. */
bool agn_real_get_element(fmpz_poly_t numerator, fmpz_t denominator, const agn_real *a,
                          const agn_field *field);

/* True if the number is known to be the rational a->lo. */
static inline bool agn_real_is_rational(const agn_real *a) {
  return fmpq_equal(a->lo, a->hi);
}

/* Finds out whether a root of an integer polynomial is rational. */
void agn_real_find_rational(agn_real *a, const agn_field *field);
/* One step of quadratic interval refinement: at least halves the interval. */
void agn_real_refine(agn_real *a, const agn_field *field);
/* Narrows the interval to 2^-bits of the number's size. */
void agn_real_refine_to(agn_real *a, slong bits, const agn_field *field);
/* Encloses the number to about the precision of `out`. */
void agn_real_enclose(mpfi_t out, agn_real *a, const agn_field *field);
/* The current interval, rounded outward. */
agn_range agn_real_range(const agn_real *a);

/* Equality is decided by a gcd. Unequal numbers are left with disjoint intervals. */
int agn_real_compare(agn_real *a, agn_real *b, const agn_field *field);
/* The same for numbers that are known to differ. */
int agn_real_separate(agn_real *a, agn_real *b, const agn_field *field);
int agn_real_compare_fmpq(agn_real *a, const fmpq_t value, const agn_field *field);
/* The sign of any polynomial at the number. */
int agn_real_sign_of(const fmpz_poly_t p, agn_real *a, const agn_field *field);
/* A short rational strictly between a < b. NULL is minus infinity for a, and plus infinity for b. */
void agn_real_between(fmpq_t out, agn_real *a, agn_real *b, const agn_field *field);

typedef struct {
  agn_real value;
  slong multiplicity;
} agn_root;

typedef AGN_ARRAY(agn_root) agn_roots;

/* Fills the empty `out` with the real roots of a nonzero p, ascending and with disjoint intervals. False if
 * the run stopped first. The run may be NULL; its options say whether doubles are tried first. */
bool agn_real_roots(agn_roots *out, const fmpz_poly_t p, const agn_field *field, agn_run *run);
/* The same from the factors by multiplicity. */
bool agn_real_roots_of_factors(agn_roots *out, const fmpz_poly_factor_t factors, const agn_field *field,
                               agn_run *run);
/* Gives the irrational roots from `first` on one copy of their polynomial, which their copies will share too.
 */
void agn_roots_share_polynomial(agn_roots *roots, size_t first, const fmpz_poly_t p);
/* Sorts distinct numbers, and leaves their intervals disjoint. */
void agn_roots_sort(agn_roots *roots, const agn_field *field);
/* The only one of them whose interval meets the enclosure of one; NULL if several do. */
agn_root *agn_roots_find(const agn_roots *roots, const mpfi_t enclosure);
void agn_roots_clear(agn_roots *roots);

#endif

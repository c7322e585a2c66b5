/* MPFI intervals: vectors, conversions, and signs that NaN cannot fool. */
#ifndef AGN_NUMBER_BOUNDED_INTERVAL_H
#define AGN_NUMBER_BOUNDED_INTERVAL_H

#include "agnesi/core.h"
#include "base/arithmetic.h"

/* The first precision of every loop that doubles it. */
enum { AGN_FIRST_PRECISION = 64 };

/* `count` zeros. */
mpfi_ptr agn_intervals_new(slong count, slong precision);
void agn_intervals_free(mpfi_ptr intervals, slong count);

/* 0 if the sign is not certain. */
static inline int agn_interval_sign(const mpfi_t x) {
  return mpfi_is_strictly_pos(x) ? 1 : mpfi_is_strictly_neg(x) ? -1 : 0;
}

/* 0 if the order is not certain. */
static inline int agn_interval_order(const mpfi_t a, const mpfi_t b) {
  return mpfr_less_p(&b->right, &a->left) - mpfr_less_p(&a->right, &b->left);
}

void agn_interval_set_fmpz(mpfi_t out, const fmpz_t value);
void agn_interval_set_fmpq(mpfi_t out, const fmpq_t value);
void agn_interval_set_ends(mpfi_t out, const fmpq_t lo, const fmpq_t hi);
/* Rounded outward; the whole line for NaN. */
agn_range agn_interval_range(const mpfi_t x);
/* Horner's rule. `out` is none of the inputs. */
void agn_interval_evaluate(mpfi_t out, mpfi_srcptr coefficients, slong degree, const mpfi_t x);

/* Exact; the values are finite. */
void agn_fmpq_set_mpfr(fmpq_t out, const mpfr_t value);
void agn_fmpq_set_double(fmpq_t out, double value);
/* value * 2^exponent, in place. */
void agn_fmpq_scale(fmpq_t value, slong exponent);
/* The doubles next to a rational, or the rational itself twice. */
agn_range agn_fmpq_range(const fmpq_t value);
/* A dyadic rational with few bits, strictly between lo < hi and not close to either. */
void agn_fmpq_between(fmpq_t out, const fmpq_t lo, const fmpq_t hi);

#endif

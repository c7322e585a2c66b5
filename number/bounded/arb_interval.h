/* Between Arb's balls, which are faster, and MPFI's intervals. Like base/calcium.h, it is slow to compile. */
#ifndef AGN_NUMBER_BOUNDED_ARB_INTERVAL_H
#define AGN_NUMBER_BOUNDED_ARB_INTERVAL_H

#include "base/calcium.h"
#include "number/bounded/interval.h"
#include "number/poly/poly.h"

#include <math.h>

static inline void agn_interval_set_arb(mpfi_t out, const arb_t value) {
  if (!arb_is_finite(value)) {
    mpfi_interv_d(out, -INFINITY, INFINITY);
    return;
  }
  arb_get_interval_mpfr(&out->left, &out->right, value);
  // MPFI expects a zero right end to be negative.
  if (mpfr_zero_p(&out->right))
    mpfr_set_zero(&out->right, -1);
}

static inline void agn_arb_set_interval(arb_t out, const mpfi_t value) {
  if (mpfi_bounded_p(value))
    arb_set_interval_mpfr(out, &value->left, &value->right, mpfi_get_prec(value));
  else
    arb_zero_pm_inf(out);
}

static inline void agn_poly_enclose_all(arb_poly_t out, const fmpz_poly_t p, const agn_field *field,
                                        slong precision) {
  slong length = agn_poly_degree(p, field) + 1;
  mpfi_ptr coefficient = agn_intervals_new(1, precision);
  arb_poly_fit_length(out, length);
  _arb_poly_set_length(out, length);
  for (slong k = 0; k < length; k++) {
    agn_poly_enclose_coefficient(coefficient, p, k, field);
    agn_arb_set_interval(out->coeffs + k, coefficient);
  }
  agn_intervals_free(coefficient, 1);
}

#endif

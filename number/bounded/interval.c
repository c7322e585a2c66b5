#include "number/bounded/interval.h"

#include "base/memory.h"
#include "number/bounded/range.h"

mpfi_ptr agn_intervals_new(slong count, slong precision) {
  mpfi_ptr intervals = agn_resize(NULL, (size_t)count, sizeof *intervals);
  for (slong i = 0; i < count; i++) {
    mpfi_init2(intervals + i, precision);
    mpfi_set_ui(intervals + i, 0);
  }
  return intervals;
}

void agn_intervals_free(mpfi_ptr intervals, slong count) {
  for (slong i = 0; i < count; i++)
    mpfi_clear(intervals + i);
  agn_free(intervals);
}

void agn_interval_set_fmpz(mpfi_t out, const fmpz_t value) {
  if (COEFF_IS_MPZ(*value))
    mpfi_set_z(out, COEFF_TO_PTR(*value));
  else
    mpfi_set_si(out, *value);
}

void agn_interval_set_ends(mpfi_t out, const fmpq_t lo, const fmpq_t hi) {
  fmpq_get_mpfr(&out->left, lo, MPFR_RNDD);
  fmpq_get_mpfr(&out->right, hi, MPFR_RNDU);
  // MPFI expects a zero right end to be negative.
  if (mpfr_zero_p(&out->right))
    mpfr_set_zero(&out->right, -1);
}

void agn_interval_set_fmpq(mpfi_t out, const fmpq_t value) {
  agn_interval_set_ends(out, value, value);
}

agn_range agn_interval_range(const mpfi_t x) {
  if (mpfi_nan_p(x))
    return AGN_WHOLE_LINE;
  return (agn_range){mpfr_get_d(&x->left, MPFR_RNDD), mpfr_get_d(&x->right, MPFR_RNDU)};
}

void agn_interval_evaluate(mpfi_t out, mpfi_srcptr coefficients, slong degree, const mpfi_t x) {
  mpfi_set(out, coefficients + degree);
  while (degree-- > 0) {
    mpfi_mul(out, out, x);
    mpfi_add(out, out, coefficients + degree);
  }
}

static void scale_by_power_of_two(fmpq_t value, slong exponent) {
  if (exponent >= 0)
    fmpq_mul_2exp(value, value, (ulong)exponent);
  else
    fmpq_div_2exp(value, value, (ulong)-exponent);
}

void agn_fmpq_set_mpfr(fmpq_t out, const mpfr_t value) {
  fmpq_zero(out);
  if (mpfr_zero_p(value))
    return;
  mpz_t mantissa;
  mpz_init(mantissa);
  slong exponent = mpfr_get_z_2exp(mantissa, value);
  fmpz_set_mpz(fmpq_numref(out), mantissa);
  scale_by_power_of_two(out, exponent);
  mpz_clear(mantissa);
}

void agn_fmpq_scale(fmpq_t value, slong exponent) {
  (exponent < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(value, value, (ulong)FLINT_ABS(exponent));
}

void agn_fmpq_set_double(fmpq_t out, double value) {
  int exponent;
  fmpz_set_si(fmpq_numref(out), (slong)(frexp(value, &exponent) * 0x1p53));
  fmpz_one(fmpq_denref(out));
  scale_by_power_of_two(out, exponent - 53);
}

agn_range agn_fmpq_range(const fmpq_t value) {
  const fmpz *top = fmpq_numref(value), *bottom = fmpq_denref(value);
  if (fmpz_bits(top) <= 53 && fmpz_bits(bottom) <= 62 && (slong)(double)*bottom == *bottom) {
    // The residual of a rounded quotient is a double, so fma gives it exactly.
    double quotient = (double)*top / (double)*bottom;
    double excess = *bottom == 1 ? 0 : fma(quotient, (double)*bottom, -(double)*top);
    return (agn_range){excess > 0 ? nextafter(quotient, -INFINITY) : quotient,
                       excess < 0 ? nextafter(quotient, INFINITY) : quotient};
  }
  mpfi_t enclosure;
  mpfi_init2(enclosure, 53);
  agn_interval_set_fmpq(enclosure, value);
  agn_range range = agn_interval_range(enclosure);
  mpfi_clear(enclosure);
  return range;
}

void agn_fmpq_between(fmpq_t out, const fmpq_t lo, const fmpq_t hi) {
  fmpq_t width, middle;
  fmpq_init(width);
  fmpq_init(middle);
  fmpq_sub(width, hi, lo);
  fmpq_add(middle, lo, hi);
  // 2^step is below a quarter of the width, and the middle is rounded down to a multiple of it.
  slong step = (slong)fmpz_bits(fmpq_numref(width)) - (slong)fmpz_bits(fmpq_denref(width)) - 3;
  scale_by_power_of_two(middle, -step - 1);
  fmpz_fdiv_q(fmpq_numref(out), fmpq_numref(middle), fmpq_denref(middle));
  fmpz_one(fmpq_denref(out));
  scale_by_power_of_two(out, step);
  fmpq_clear(width);
  fmpq_clear(middle);
}

#include "number/poly/balls.h"

enum { NARROW_BITS = 24 };

void agn_poly_at_ball(arb_t out, const fmpz_poly_t p, const arb_t x, slong precision) {
  arb_t term;
  arb_init(term);
  arb_zero(out);
  // Runs of zeros are skipped by powering.
  for (slong i = p->length - 1, last = i; i >= 0; i--) {
    if (i && fmpz_is_zero(p->coeffs + i))
      continue;
    if (last - i > 1)
      arb_pow_ui(term, x, (ulong)(last - i), precision);
    arb_mul(out, out, last - i > 1 ? term : x, precision);
    fmpz *c = p->coeffs + i;
    if (COEFF_IS_MPZ(*c) && (slong)fmpz_bits(c) > 2 * precision) {
      arb_set_round_fmpz(term, c, precision);
      arb_add(out, out, term, precision);
    } else {
      arb_add_fmpz(out, out, c, precision);
    }
    last = i;
  }
  arb_clear(term);
}

void agn_interval_set_arfs(mpfi_t out, const arf_t lo, const arf_t hi) {
  arf_get_mpfr(&out->left, lo, MPFR_RNDD);
  arf_get_mpfr(&out->right, hi, MPFR_RNDU);
  // MPFI expects a zero right end to be negative.
  if (mpfr_zero_p(&out->right))
    mpfr_set_zero(&out->right, -1);
}

bool agn_poly_enclose_by_ball(mpfi_t out, const fmpz_poly_t p, const mpfi_t x) {
  if (!mpfi_bounded_p(x))
    return false;
  slong precision = mpfi_get_prec(out);
  arb_t point, value;
  arb_init(point);
  arb_init(value);
  arb_set_interval_mpfr(point, &x->left, &x->right, mpfi_get_prec(x) + 1);
  bool narrow = arb_rel_accuracy_bits(point) > NARROW_BITS;
  if (narrow) {
    arf_ptr lo = arb_midref(point), hi = arb_midref(value);
    agn_poly_at_ball(value, p, point, precision);
    arb_get_lbound_arf(lo, value, precision);
    arb_get_ubound_arf(hi, value, precision);
    agn_interval_set_arfs(out, lo, hi);
  }
  arb_clear(point);
  arb_clear(value);
  return narrow;
}

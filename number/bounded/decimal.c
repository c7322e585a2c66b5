#include "number/bounded/decimal.h"

#include "base/io/writer.h"
#include "number/bounded/interval.h"
#include "number/bounded/range.h"

#include <string.h>

enum { DOUBLE_DIGITS = 14, PLAIN_ZEROS = 4 };
/* Smaller numbers get significant digits and an exponent, if the enclosure has them. */
static const double SMALL = 1e-4;

/* Writes 0.DIGITS * 10^point. */
static void write_digits(char *out, bool negative, const char *digits, size_t length, long point) {
  while (length && digits[length - 1] == '0')
    length--;
  if (!length) {
    memcpy(out, "0", 2);
    return;
  }
  if (negative)
    *out++ = '-';
  bool plain = point > -PLAIN_ZEROS && point <= (long)length + 15;
  long whole = plain ? point : 1;
  if (whole <= 0)
    *out++ = '0';
  for (long i = FLINT_MIN(whole, 0); i < (long)length || i < whole; i++) {
    if (i == whole)
      *out++ = '.';
    *out++ = (char)(i >= 0 && i < (long)length ? digits[i] : '0');
  }
  *out = '\0';
  if (!plain)
    snprintf(out, 24, "e%ld", point - 1);
}

bool agn_decimal_of_range(char *out, agn_range value, unsigned digits) {
  static const double powers[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  double middle = agn_range_middle(value), size = fabs(middle);
  if (digits > DOUBLE_DIGITS || !(size < powers[digits + 1]) || (size < SMALL && agn_range_sign(value))) {
    mpfi_t interval;
    mpfi_init2(interval, 53);
    mpfi_interv_d(interval, value.lo, value.hi);
    bool written = agn_decimal_of_interval(out, interval, digits);
    mpfi_clear(interval);
    return written;
  }
  // In units of the last place: 0.35 for the enclosure, 0.12 for the product, 0.5 for rounding.
  unsigned decimals = digits;
  while (size >= powers[digits - decimals + 1])
    decimals--;
  if (!(agn_range_radius(value) * powers[decimals] <= 0.35))
    return false;
  char buffer[AGN_DIGITS_ROOM];
  size_t length = agn_write_digits(buffer, (uint64_t)(int64_t)(size * powers[decimals] + 0.5));
  write_digits(out, middle < 0, buffer, length, (long)length - (long)decimals);
  return true;
}

/* Whether the width is at most 0.4 * 10^exponent. */
static bool is_within(const mpfi_t value, long exponent) {
  MPFR_DECL_INIT(width, 32);
  MPFR_DECL_INIT(unit, 32);
  mpfr_sub(width, &value->right, &value->left, MPFR_RNDU);
  mpfr_set_ui(unit, 10, MPFR_RNDN);
  mpfr_pow_si(unit, unit, exponent, MPFR_RNDD);
  mpfr_mul_d(unit, unit, 0.39, MPFR_RNDD);
  return mpfr_lessequal_p(width, unit);
}

bool agn_decimal_of_interval(char *out, const mpfi_t value, unsigned digits) {
  if (!mpfi_bounded_p(value))
    return false;
  if (!agn_interval_sign(value)) {
    memcpy(out, "0", 2);
    return is_within(value, -(long)digits);
  }
  // The end nearer to zero lies in [10^(point - 1), 10^point).
  mpfr_srcptr end = agn_interval_sign(value) > 0 ? &value->left : &value->right;
  mpfr_exp_t point;
  mpfr_free_str(mpfr_get_str(NULL, &point, 10, 2, end, MPFR_RNDZ));
  long last_place = point - 1 - (long)digits;
  if (point <= 0 && (point > -PLAIN_ZEROS || !is_within(value, last_place)))
    last_place = -(long)digits;
  if (!is_within(value, last_place))
    return false;
  if (point <= last_place) {
    // Below one unit: a single digit is closer than that.
    last_place = point - 1;
  }
  char *text = mpfr_get_str(NULL, &point, 10, (size_t)(point - last_place), end, MPFR_RNDN);
  bool negative = text[0] == '-';
  write_digits(out, negative, text + negative, strlen(text + negative), point);
  mpfr_free_str(text);
  return true;
}

void agn_fmpq_power_of_ten(fmpq_t out, slong exponent) {
  fmpq_set_si(out, 10, 1);
  fmpq_pow_si(out, out, exponent);
}

void agn_fmpq_round_to_units(fmpz_t out, const fmpq_t value, slong exponent) {
  fmpq_t scaled;
  fmpq_init(scaled);
  agn_fmpq_power_of_ten(scaled, -exponent);
  fmpq_mul(scaled, scaled, value);
  fmpz_mul_2exp(out, fmpq_numref(scaled), 1);
  fmpz_fdiv_q(out, out, fmpq_denref(scaled));
  fmpz_add_ui(out, out, 1);
  fmpz_fdiv_q_2exp(out, out, 1);
  fmpq_clear(scaled);
}

char *agn_decimal_exactly(const fmpz_t units, slong exponent) {
  char *digits = fmpz_get_str(NULL, 10, units), *out = AGN_NEW(char, strlen(digits) + 48);
  bool negative = digits[0] == '-';
  size_t length = strlen(digits + negative);
  write_digits(out, negative, digits + negative, length, (long)length + exponent);
  flint_free(digits);
  return out;
}

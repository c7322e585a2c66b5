/* Decimal text for enclosed numbers, whatever the locale. */
#ifndef AGN_NUMBER_BOUNDED_DECIMAL_H
#define AGN_NUMBER_BOUNDED_DECIMAL_H

#include "agnesi/core.h"
#include "base/arithmetic.h"

/* Both write a JSON number, in at most digits + 40 bytes, that is within 10^-digits * max(1, |v|) of every v
 * in the enclosure. They return false if it is too wide for that. */
bool agn_decimal_of_range(char *out, agn_range value, unsigned digits);
bool agn_decimal_of_interval(char *out, const mpfi_t value, unsigned digits);

/* Text gives points that would print alike more digits, in these steps and up to this many. */
enum { AGN_MOST_TELLING_DIGITS = 10000 };

static inline unsigned agn_more_digits(unsigned digits) {
  return digits < 18 ? digits + 6 : 2 * digits;
}

void agn_fmpq_power_of_ten(fmpq_t out, slong exponent);
/* The integer nearest to value / 10^exponent. */
void agn_fmpq_round_to_units(fmpz_t out, const fmpq_t value, slong exponent);
/* units * 10^exponent as a JSON number, for agn_free. */
char *agn_decimal_exactly(const fmpz_t units, slong exponent);

#endif

/* Decimal numbers, read exactly. */
#include "scene/read/reader.h"

#include <string.h>

enum {
  WORD_DIGITS = FLINT_BITS == 64 ? 19 : 9,
  SHORT_WORDS = 64 /* up to here, Horner's rule beats GMP's divide and conquer */
};

static const char *skip_digits(const char *at) {
  while (agn_is_digit(*at))
    at++;
  return at;
}

static ulong word_value(const char *digits, size_t count) {
  ulong value = 0;
  for (size_t i = 0; i < count; i++)
    value = 10 * value + (ulong)(digits[i] - '0');
  return value;
}

static void set_digits(fmpz_t out, const char *digits, size_t count) {
  if (count <= WORD_DIGITS) {
    fmpz_set_ui(out, word_value(digits, count));
  } else if (count <= (size_t)SHORT_WORDS * WORD_DIGITS) {
    const ulong base = (ulong)(FLINT_BITS == 64 ? 10000000000000000000U : 1000000000U);
    size_t first = (count - 1) % WORD_DIGITS + 1;
    mp_limb_t words[SHORT_WORDS] = {word_value(digits, first)};
    slong size = 1;
    for (size_t i = first; i < count; i += WORD_DIGITS, size++) {
      words[size] = mpn_mul_1(words, words, size, base);
      mpn_add_1(words, words, size + 1, word_value(digits + i, WORD_DIGITS));
    }
    fmpz_set_ui_array(out, words, size);
  } else {
    agn_text copy = {0};
    agn_text_append(&copy, digits, count);
    fmpz_set_str(out, copy.at, 10);
    agn_free(copy.at);
  }
}

static bool scale_by_ten(agn_reader *reader, const char *at, fmpq_t value, double exponent) {
  double size = exponent < 0 ? -exponent : exponent;
  if (fmpq_is_zero(value) || size == 0)
    return true;
  if (size > AGN_MAX_NUMBER_DIGITS)
    return agn_reader_allows_bits(reader, at, 4 * size);
  if (size >= WORD_DIGITS && !agn_reader_spend(reader, at, agn_product_work(3 * size, 3 * size)))
    return false;
  fmpq_t power;
  fmpq_init(power);
  fmpq_one(power);
  fmpz *side = exponent < 0 ? fmpq_denref(power) : fmpq_numref(power);
  fmpz_set_ui(side, 10);
  fmpz_pow_ui(side, side, (ulong)size);
  bool ok = agn_reader_mul(reader, at, value, value, power);
  fmpq_clear(power);
  return ok;
}

/* A double holds every exponent within the limit exactly, and cannot wrap around beyond it. */
static double read_exponent(const char **at) {
  bool negative = **at == '-';
  double size = 0;
  for (*at += negative || **at == '+'; agn_is_digit(**at); ++*at)
    size = size < 1e15 ? 10 * size + (**at - '0') : size;
  return negative ? -size : size;
}

bool agn_read_power_of_ten(agn_reader *reader, const char **at, fmpq_t value) {
  const char *start = *at;
  return scale_by_ten(reader, start, value, read_exponent(at));
}

bool agn_read_decimal(agn_reader *reader, const char **at, fmpq_t out) {
  const char *start = *at, *point = skip_digits(start);
  const char *end = *point == '.' ? skip_digits(point + 1) : point;
  size_t whole = (size_t)(point - start), places = end > point ? (size_t)(end - point) - 1 : 0;
  if (whole + places > AGN_MAX_NUMBER_DIGITS)
    return agn_reader_allows_bits(reader, start, 4 * (double)(whole + places));
  if (places) {
    char nearby[64], *digits = whole + places <= sizeof nearby ? nearby : AGN_NEW(char, whole + places);
    memcpy(digits, start, whole);
    memcpy(digits + whole, point + 1, places);
    set_digits(fmpq_numref(out), digits, whole + places);
    if (digits != nearby)
      agn_free(digits);
  } else {
    set_digits(fmpq_numref(out), start, whole);
  }
  fmpz_one(fmpq_denref(out));
  *at = end;
  double exponent = 0;
  if ((*end | 32) == 'e' && agn_is_digit(end[1 + (end[1] == '-' || end[1] == '+')])) {
    ++*at;
    exponent = read_exponent(at);
  }
  return scale_by_ten(reader, start, out, exponent - (double)places);
}

bool agn_read_signed(agn_reader *reader, const char **at, fmpq_t out) {
  const char *start = *at, *digits = start + (*start == '-' || *start == '+');
  if (!agn_starts_decimal(digits))
    return AGN_REFUSE(reader, start, "expected a number");
  *at = digits;
  if (!agn_read_decimal(reader, at, out))
    return false;
  if (*start == '-')
    fmpq_neg(out, out);
  return true;
}

bool agn_read_fraction(agn_reader *reader, const char **at, fmpq_t out) {
  if (!agn_read_signed(reader, at, out))
    return false;
  if (**at != '/')
    return true;
  const char *slash = (*at)++;
  fmpq_t divisor;
  fmpq_init(divisor);
  bool ok = agn_read_signed(reader, at, divisor) &&
            (!fmpq_is_zero(divisor) || AGN_REFUSE(reader, slash, "division by zero"));
  if (ok) {
    fmpq_inv(divisor, divisor);
    ok = agn_reader_mul(reader, slash, out, out, divisor);
  }
  fmpq_clear(divisor);
  return ok;
}

void agn_text_decimal(agn_text *text, const fmpq_t value) {
  const fmpz denominator = *fmpq_denref(value);
  ulong power = 1;
  size_t places = 0;
  for (; !COEFF_IS_MPZ(denominator) && places < WORD_DIGITS && power % (ulong)denominator; places++)
    power *= 10;
  if (!places || places == WORD_DIGITS) {
    agn_text_fmpq(text, value);
    return;
  }
  fmpz_t digits;
  fmpz_init(digits);
  fmpz_abs(digits, fmpq_numref(value));
  fmpz_mul_ui(digits, digits, power / (ulong)denominator);
  ulong fraction = fmpz_fdiv_ui(digits, power);
  fmpz_fdiv_q_ui(digits, digits, power);
  agn_text_put(text, fmpq_sgn(value) < 0 ? "-" : "");
  agn_text_fmpz(text, digits);
  agn_text_printf(text, ".%0*llu", (int)places, (unsigned long long)fraction);
  fmpz_clear(digits);
}

void agn_text_monomial(agn_text *sum, const fmpq_t c, slong i, slong j) {
  if (fmpq_is_zero(c))
    return;
  bool negative = fmpq_sgn(c) < 0, has_factor = !fmpq_is_pm1(c) || i + j == 0;
  agn_text_put(sum, sum->count ? (negative ? " - " : " + ") : negative ? "-" : "");
  fmpq_t size;
  fmpq_init(size);
  fmpq_abs(size, c);
  if (has_factor)
    agn_text_fmpq(sum, size);
  fmpq_clear(size);
  for (int k = 0; k < 2; k++) {
    slong exponent = k ? j : i;
    if (exponent)
      agn_text_put(sum, &(k ? "*y" : "*x")[!has_factor]);
    if (exponent > 1)
      agn_text_printf(sum, "^%d", (int)exponent);
    has_factor |= exponent > 0;
  }
}

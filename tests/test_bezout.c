/* Bezout's minors in every kind of number, and the guess at multiple factors, against FLINT. */
#include "base/random.h"
#include "modular/multiple.h"
#include "number/elimination/bezout.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

/* Often as large as it may be, where an overflow would show. */
static void random_integer(fmpz_t out, uint64_t *random, int bits) {
  fmpz_one(out);
  for (int bit = 1, full = (int)(agn_random(random) % 2); bit < bits; bit++) {
    fmpz_mul_2exp(out, out, 1);
    fmpz_add_ui(out, out, full ? 1 : agn_random(random) % 2);
  }
  if (agn_random(random) % 2)
    fmpz_neg(out, out);
}

static void random_curve(agn_poly2 *out, uint64_t *random, int degree, int bits) {
  fmpz_t c = {0};
  for (int j = 0; j <= degree; j++)
    for (int i = 0; i + j <= degree; i++) {
      random_integer(c, random, bits);
      agn_poly2_set_term(out, i, j, c);
    }
  fmpz_clear(c);
}

static void assert_is_resultant(const fmpz_poly_t found, const agn_poly2 *pair) {
  fmpz_poly_t fibres[2];
  fmpz_t x = {3}, expected = {0}, value = {0};
  for (int side = 0; side < 2; side++) {
    fmpz_poly_init(fibres[side]);
    for (slong j = 0; j < pair[side].rows; j++) {
      fmpz_poly_evaluate_fmpz(value, pair[side].row + j, x);
      fmpz_poly_set_coeff_fmpz(fibres[side], j, value);
    }
  }
  fmpz_poly_resultant(expected, fibres[0], fibres[1]);
  fmpz_poly_evaluate_fmpz(value, found, x);
  CU_ASSERT(!fmpz_is_zero(value) && fmpz_cmpabs(value, expected) == 0);
  fmpz_poly_clear(fibres[0]);
  fmpz_poly_clear(fibres[1]);
  fmpz_clear(expected);
  fmpz_clear(value);
}

/* The lengths pass from words to limbs to FLINT's integers. */
static void minors_of_every_length(void) {
  static const int lengths[] = {4, 11, 12, 17, 18, 19, 29, 30, 61, 62, 63, 64, 65, 128, 200, 1100};
  uint64_t random = 1;
  for (int round = 0; round < 16 * 5; round++) {
    agn_poly2 pair[2] = {{0}, {0}};
    fmpz_poly_struct found[AGN_NUM_MINORS] = {{0}}, limbs[AGN_NUM_MINORS] = {{0}};
    for (int side = 0; side < 2; side++)
      random_curve(pair + side, &random, 1 + round / 16, lengths[round % 16] - side);
    agn_bezout(found, pair, pair + 1, &agn_rationals);
    assert_is_resultant(found + AGN_RESULTANT, pair);
    CU_ASSERT_EQUAL(agn_bezout_in_limbs(limbs, pair, pair + 1), round % 16 < 15);
    for (int k = 0; k < AGN_NUM_MINORS; k++) {
      CU_ASSERT(round % 16 == 15 || fmpz_poly_equal(found + k, limbs + k));
      fmpz_poly_clear(found + k);
      fmpz_poly_clear(limbs + k);
    }
    agn_poly2_clear(pair);
    agn_poly2_clear(pair + 1);
  }
}

/* True if there was a guess. */
static bool check_guess(const fmpz_poly_t p) {
  fmpz_poly_factor_t guessed, expected;
  fmpz_poly_factor_init(guessed);
  fmpz_poly_factor_init(expected);
  fmpz_poly_factor_squarefree(expected, p);
  bool found = agn_guess_multiple_factors(guessed, p);
  CU_ASSERT_EQUAL(guessed->num, found ? expected->num : 0);
  for (slong k = 0; k < guessed->num && guessed->num == expected->num; k++) {
    slong other = expected->num - 1 - k;
    fmpz_poly_primitive_part(guessed->p + k, guessed->p + k);
    fmpz_poly_primitive_part(expected->p + other, expected->p + other);
    CU_ASSERT(guessed->exp[k] == expected->exp[other] &&
              fmpz_poly_equal(guessed->p + k, expected->p + other));
  }
  fmpz_poly_factor_clear(guessed);
  fmpz_poly_factor_clear(expected);
  return found;
}

static void short_multiple_factors_are_found(void) {
  uint64_t random = 2;
  fmpz_poly_t p, factor;
  fmpz_t c = {0};
  fmpz_poly_init(p);
  fmpz_poly_init(factor);
  for (int round = 0; round < test_rounds(200); round++) {
    int bits = round % 4 ? 8 : 50;
    fmpz_poly_one(p);
    for (int multiplicity = 1; multiplicity <= 4; multiplicity++) {
      fmpz_poly_zero(factor);
      for (slong i = agn_random_between(&random, multiplicity == 2, 3); i >= 0; i--) {
        random_integer(c, &random, multiplicity == 1 ? 300 : bits - (int)i);
        fmpz_poly_set_coeff_fmpz(factor, i, c);
      }
      fmpz_poly_pow(factor, factor, (ulong)multiplicity);
      fmpz_poly_mul(p, p, factor);
    }
    CU_ASSERT(check_guess(p) || bits > 8);
  }
  // Its roots differ, but by the prime.
  fmpz_poly_zero(p);
  fmpz_poly_set_coeff_si(p, 2, 1);
  fmpz_poly_set_coeff_si(p, 1, (WORD(1) << 61) - 1);
  CU_ASSERT_FALSE(check_guess(p));
  fmpz_poly_clear(p);
  fmpz_poly_clear(factor);
  fmpz_clear(c);
}

TEST_MAIN(TEST(minors_of_every_length), TEST(short_multiple_factors_are_found))

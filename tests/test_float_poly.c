/* Polynomials in doubles, against MPFI at a precision that rounds nothing of weight. */
#include "number/bounded/float_poly.h"
#include "number/bounded/interval.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

enum { PRECISION = 4096 };

static double draw(uint64_t *random, int exponents) {
  return ldexp((double)(int64_t)agn_random(random),
               (int)agn_random_between(random, -exponents, exponents) - 63);
}

/* The coefficient of x^degree is 2^bits, and the others are smaller, so the doubles are f / 2^(bits + 1). */
static void draw_polynomial(agn_poly2 *f, uint64_t *random, slong degree, slong bits) {
  fmpz_t c;
  fmpz_init(c);
  for (slong j = 0; j <= degree; j++)
    for (slong i = 0; i + j <= degree; i++) {
      fmpz_set_si(c, (slong)agn_random(random) | 1);
      fmpz_pow_ui(c, c, 3);
      fmpz_mul_2exp(c, c, (ulong)agn_random_between(random, 0, bits - 190));
      if (i == degree)
        fmpz_one(c), fmpz_mul_2exp(c, c, (ulong)bits);
      agn_poly2_set_term(f, i, j, c);
    }
  fmpz_clear(c);
}

/* An end that is NaN decides nothing. */
static bool admits(agn_range range, const mpfi_t truth) {
  return (isnan(range.lo) || mpfr_cmp_d(&truth->left, range.lo) >= 0) &&
         (isnan(range.hi) || mpfr_cmp_d(&truth->right, range.hi) <= 0);
}

/* Half the points are moved onto the curve, by way of the constant term, so that all digits cancel. */
static void jets_enclose_the_truth(void) {
  uint64_t random = 1;
  int sharp = 0, rounds = test_rounds(1200);
  mpfi_ptr t = agn_intervals_new(3, PRECISION);
  fmpz_t constant;
  fmpz_init(constant);
  for (int round = 0; round < rounds; round++) {
    bool is_wild = round % 4 >= 2;
    slong bits = is_wild ? 1400 : 200;
    double x = draw(&random, is_wild ? 600 : 0) / 4, y = draw(&random, is_wild ? 600 : 0) / 4;
    agn_poly2 f = {0}, slope = {0};
    draw_polynomial(&f, &random, agn_random_between(&random, 1, 7), bits);
    mpfi_set_d(t, x);
    mpfi_set_d(t + 1, y);
    if (round % 4 == 1) {
      agn_poly2_set_term(&f, 0, 0, constant);
      agn_poly2_enclose(t + 2, &f, t, t + 1, &agn_rationals);
      mpz_t value;
      mpz_init(value);
      mpfr_get_z(value, &t[2].left, MPFR_RNDN);
      fmpz_set_mpz(constant, value);
      fmpz_neg(constant, constant);
      agn_poly2_set_term(&f, 0, 0, constant);
      fmpz_zero(constant);
      mpz_clear(value);
    }
    agn_float_poly2 rounded;
    agn_float_poly2_init(&rounded, &f, &agn_rationals);
    agn_jet jet = agn_float_jet(&rounded, (agn_box){{x, x}, {y, y}});
    agn_poly2_derivative_y(&slope, &f);
    for (int k = 0; k < 2; k++) {
      agn_poly2_enclose(t + 2, k ? &slope : &f, t, t + 1, &agn_rationals);
      mpfi_div_2si(t + 2, t + 2, bits + 1);
      CU_ASSERT(admits(k ? jet.dy : jet.value, t + 2));
    }
    sharp += round % 4 == 1 && jet.value.hi - jet.value.lo < 0x1p-62;
    agn_float_poly2_clear(&rounded);
    agn_poly2_clear(&f);
    agn_poly2_clear(&slope);
  }
  CU_ASSERT(sharp >= rounds / 4);
  fmpz_clear(constant);
  agn_intervals_free(t, 3);
}

TEST_MAIN(TEST(jets_enclose_the_truth))

/* Root isolation by Taylor expansions, against roots that were planted and against Uspensky's method. */
#include "number/bounded/interval_roots.h"
#include "number/roots/uspensky.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <stdlib.h>

enum { MOST_ROOTS = 12 };

static int pick(uint64_t *random, int lo, int hi) {
  return (int)agn_random_between(random, lo, hi);
}

static void scale(fmpq_t value, int exponent) {
  (exponent < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(value, value, (ulong)abs(exponent));
}

/* Multiplies by x - centre, or by (x - centre)^2 + height^2. */
static void plant(fmpz_poly_t p, const fmpq_t centre, const fmpq *height) {
  fmpz_poly_t factor;
  fmpz_poly_init(factor);
  fmpz_poly_set_coeff_fmpz(factor, 1, fmpq_denref(centre));
  fmpz_neg(factor->coeffs, fmpq_numref(centre));
  if (height) {
    fmpz_t lift;
    fmpz_init(lift);
    fmpz_mul(lift, fmpq_numref(height), fmpq_denref(centre));
    fmpz_poly_scalar_mul_fmpz(factor, factor, fmpq_denref(height));
    fmpz_poly_sqr(factor, factor);
    fmpz_addmul(factor->coeffs, lift, lift);
    fmpz_clear(lift);
  }
  fmpz_poly_mul(p, p, factor);
  fmpz_poly_clear(factor);
}

/* Ascending roots with gaps from 2^-spread to 2^spread, and complex ones as close to them. One may be zero.
 */
static int plant_roots(fmpz_poly_t p, fmpq *roots, uint64_t *random, int spread) {
  int count = pick(random, 1, MOST_ROOTS), zero = pick(random, 0, 2 * count);
  fmpq_t step;
  fmpq_init(step);
  for (int i = 0; i < count; i++) {
    fmpq_set_si(step, pick(random, 1, 9), (ulong)pick(random, 1, 3));
    scale(step, pick(random, -spread, spread));
    if (i)
      fmpq_add(roots + i, roots + i - 1, step);
    else
      fmpq_neg(roots, step);
  }
  fmpq_set(step, roots + zero % count);
  for (int i = 0; zero < count && i < count; i++)
    fmpq_sub(roots + i, roots + i, step);
  fmpz_poly_one(p);
  for (int i = 0; i < count; i++) {
    plant(p, roots + i, NULL);
    fmpq_one(step);
    scale(step, pick(random, -spread, spread));
    if (!pick(random, 0, 2))
      plant(p, roots + i, step);
  }
  fmpq_clear(step);
  return count;
}

static agn_roots roots_by_default(const fmpz_poly_t p) {
  agn_run run;
  agn_roots found = {0};
  agn_run_init(&run, NULL, NULL);
  CU_ASSERT(agn_real_roots(&found, p, &agn_rationals, &run));
  return found;
}

static void planted_roots_are_found(void) {
  static const int spreads[] = {3, 30, 100, 1000};
  uint64_t random = 1;
  fmpq *roots = _fmpq_vec_init(MOST_ROOTS);
  fmpz_poly_t p;
  fmpz_poly_init(p);
  for (int round = 0; round < test_rounds(80); round++) {
    int count = plant_roots(p, roots, &random, spreads[round % 4]);
    agn_roots found = roots_by_default(p);
    CU_ASSERT_EQUAL_FATAL(found.count, (size_t)count);
    for (int i = 0; i < count; i++)
      CU_ASSERT_EQUAL(agn_real_compare_fmpq(&found.at[i].value, roots + i, &agn_rationals), 0);
    agn_roots_clear(&found);
  }
  fmpz_poly_clear(p);
  _fmpq_vec_clear(roots, MOST_ROOTS);
}

static bool holds(const mpfi_t interval, const fmpq_t value) {
  mpq_t exact;
  mpq_init(exact);
  fmpq_get_mpq(exact, value);
  bool inside = mpfr_cmp_q(&interval->left, exact) <= 0 && mpfr_cmp_q(&interval->right, exact) >= 0;
  mpq_clear(exact);
  return inside;
}

/* Whatever is answered at one precision is right. Returns whether there is an answer. */
static bool check_intervals(const fmpz_poly_t p, const fmpq *roots, int count, slong doubled,
                            slong precision) {
  mpfi_ptr coefficients = agn_intervals_new(p->length + count, precision), found = coefficients + p->length;
  for (slong i = 0; i < p->length; i++) {
    agn_interval_set_fmpz(coefficients + i, p->coeffs + i);
    mpfi_div_ui(coefficients + i, coefficients + i, precision % 3 == 1 ? 7 : 1);
  }
  slong which = -1, degree = p->length - 1;
  slong answer = doubled < 0 ? agn_interval_roots(found, count, coefficients, degree)
                             : agn_interval_roots_with_double(found, &which, count, coefficients, degree);
  CU_ASSERT(answer == -1 || (answer == count && which == doubled));
  for (int i = 0; answer == count && i < count; i++)
    CU_ASSERT(holds(found + i, roots + i) && (!i || agn_interval_order(found + i - 1, found + i) < 0));
  if (doubled >= 0)
    CU_ASSERT_EQUAL(agn_interval_roots(found, count, coefficients, degree), -1);
  agn_intervals_free(coefficients, p->length + count);
  return answer >= 0;
}

static void intervals_are_right_or_undecided(void) {
  uint64_t random = 2;
  fmpq *roots = _fmpq_vec_init(MOST_ROOTS);
  fmpz_poly_t p;
  fmpz_poly_init(p);
  for (int round = 0; round < test_rounds(120); round++) {
    int count = plant_roots(p, roots, &random, round % 3 ? 4 : 40);
    slong doubled = round % 2 ? pick(&random, 0, count - 1) : -1, precision = AGN_FIRST_PRECISION;
    if (doubled >= 0)
      plant(p, roots + doubled, NULL);
    while (!check_intervals(p, roots, count, doubled, precision) && precision < 1 << 14)
      precision *= 2;
    CU_ASSERT(precision < 1 << 14);
  }
  fmpz_poly_clear(p);
  _fmpq_vec_clear(roots, MOST_ROOTS);
}

static void intervals_are_as_tight_as_their_precision(void) {
  mpfi_ptr t = agn_intervals_new(5, 1000);
  mpfi_set_si(t, -2);
  mpfi_set_si(t + 2, 1);
  CU_ASSERT_EQUAL(agn_interval_roots(t + 3, 1, t, 2), -1);
  CU_ASSERT_EQUAL_FATAL(agn_interval_roots(t + 3, 2, t, 2), 2);
  mpfi_diam_abs(&t->left, t + 4);
  CU_ASSERT(mpfr_get_exp(&t->left) < -990);
  agn_intervals_free(t, 5);
}

static void assert_same_as_uspensky(const fmpz_poly_t p) {
  agn_roots expected = {0}, found = roots_by_default(p);
  agn_uspensky(&expected, p, &agn_rationals, NULL);
  agn_roots_sort(&expected, &agn_rationals);
  CU_ASSERT_EQUAL_FATAL(found.count, expected.count);
  for (size_t i = 0; i < found.count; i++)
    CU_ASSERT_EQUAL(agn_real_compare(&found.at[i].value, &expected.at[i].value, &agn_rationals), 0);
  agn_roots_clear(&expected);
  agn_roots_clear(&found);
}

static void long_polynomials_agree_with_uspensky(void) {
  uint64_t random = 3;
  fmpz_poly_t p, q;
  fmpz_poly_init(p);
  fmpz_poly_init(q);
  fmpz_poly_chebyshev_t(p, 121);
  assert_same_as_uspensky(p);
  for (int round = 0; round < test_rounds(3); round++) {
    // A dense polynomial times one of Mignotte's, x^40 - 2 (a x - 1)^2.
    slong a = pick(&random, 3, 50);
    fmpz_poly_zero(q);
    fmpz_poly_set_coeff_si(q, 40, 1);
    fmpz_poly_set_coeff_si(q, 2, -2 * a * a);
    fmpz_poly_set_coeff_si(q, 1, 4 * a);
    fmpz_poly_set_coeff_si(q, 0, -2);
    fmpz_poly_zero(p);
    for (slong i = 0; i <= (round % 3 ? 60 : 380); i++)
      fmpz_poly_set_coeff_si(p, i, 2 * pick(&random, -99, 99) + 1);
    if (round % 3)
      fmpz_poly_mul(p, p, q);
    else
      fmpz_poly_set_coeff_si(p, 450, 1);
    assert_same_as_uspensky(p);
  }
  fmpz_poly_clear(p);
  fmpz_poly_clear(q);
}

TEST_MAIN(TEST(planted_roots_are_found), TEST(intervals_are_right_or_undecided),
          TEST(intervals_are_as_tight_as_their_precision), TEST(long_polynomials_agree_with_uspensky))

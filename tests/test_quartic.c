/* Static Sturm sequences and isolating points, and exact bisection, against the default root isolation. */
#include "base/random.h"
#include "number/roots/descartes.h"
#include "number/roots/quartic.h"
#include "tests/support/suite.h"

/* Small factors give shared and multiple roots and vanishing subresultants; the nudge gives very close roots.
 */
static void draw(fmpz_poly_t p, slong most, uint64_t *random) {
  fmpz_poly_t factor;
  fmpz_poly_init(factor);
  fmpz_poly_set_si(p, agn_random(random) % 2 ? 1 : -1);
  do {
    slong degree = agn_random_between(random, 1, most - fmpz_poly_degree(p));
    fmpz_poly_zero(factor);
    for (slong i = 0; i <= degree; i++)
      fmpz_poly_set_coeff_si(factor, i, agn_random_between(random, i == degree ? 1 : -2, 2));
    fmpz_poly_mul(p, p, factor);
  } while (fmpz_poly_degree(p) < most && agn_random(random) % 4);
  if (agn_random(random) % 4 == 0) {
    fmpz_poly_scalar_mul_2exp(p, p, 150);
    fmpz_add_ui(p->coeffs, p->coeffs, 1);
  }
  fmpz_poly_clear(factor);
}

static int compare_copies(const agn_real *a, const agn_real *b) {
  agn_real *first = agn_real_new(a), *second = agn_real_new(b);
  int order = agn_real_compare(first, second, &agn_rationals);
  agn_real_free(first);
  agn_real_free(second);
  return order;
}

static void assert_roots_of(const fmpz_poly_t p, const agn_roots *found) {
  agn_roots expected = {0};
  agn_real_roots(&expected, p, &agn_rationals, NULL);
  CU_ASSERT_EQUAL_FATAL(found->count, expected.count);
  for (size_t i = 0; i < found->count; i++)
    CU_ASSERT(found->at[i].multiplicity == expected.at[i].multiplicity &&
              !compare_copies(&found->at[i].value, &expected.at[i].value));
  agn_roots_clear(&expected);
}

static void quartics_are_isolated_and_compared(void) {
  uint64_t random = 1;
  size_t irrational_ties = 0;
  fmpz_poly_t p;
  fmpz_poly_init(p);
  for (int round = 0; round < 6000; round++) {
    agn_roots roots[2] = {{0}, {0}};
    for (int k = 0; k < 2; k++) {
      draw(p, 4, &random);
      agn_quartic_roots(roots + k, p);
      if (round % 8 == 0)
        assert_roots_of(p, roots + k);
    }
    for (size_t i = 0; i < roots[0].count * roots[1].count; i++) {
      const agn_real *a = &roots[0].at[i / roots[1].count].value, *b = &roots[1].at[i % roots[1].count].value;
      int order = agn_quartic_compare(a, b);
      CU_ASSERT_EQUAL(order, compare_copies(a, b));
      irrational_ties += !order && !agn_real_is_rational(a) && !agn_real_is_rational(b);
    }
    agn_roots_clear(roots);
    agn_roots_clear(roots + 1);
  }
  CU_ASSERT(irrational_ties > 50);
  fmpz_poly_clear(p);
}

static void bisection_gives_disjoint_intervals(void) {
  uint64_t random = 2;
  fmpz_poly_t p;
  fmpz_poly_init(p);
  for (int round = 0; round < 300; round++) {
    agn_roots roots = {0};
    draw(p, round % 50 ? 9 : 70, &random);
    CU_ASSERT(agn_descartes_roots(&roots, p, &agn_rationals, NULL));
    for (size_t i = 1; i < roots.count; i++)
      CU_ASSERT(fmpq_cmp(roots.at[i - 1].value.hi, roots.at[i].value.lo) < 0);
    assert_roots_of(p, &roots);
    agn_roots_clear(&roots);
  }
  fmpz_poly_clear(p);
}

TEST_MAIN(TEST(quartics_are_isolated_and_compared), TEST(bisection_gives_disjoint_intervals))

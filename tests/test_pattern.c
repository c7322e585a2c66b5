/* Factor patterns by traces, against FLINT's factors. */
#include "modular/pattern.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <flint/nmod_poly_factor.h>

static void patterns_are_those_of_the_factors(void) {
  static const ulong PRIMES[] = {3, 7, 11, 13, 71, 251, 257};
  uint64_t random = 6;
  for (int round = 0; round < test_rounds(700); round++) {
    slong degree = agn_random_between(&random, 1, 11), counts[12];
    nmod_poly_t p;
    nmod_poly_factor_t factors;
    nmod_poly_init(p, PRIMES[round % 7]);
    nmod_poly_factor_init(factors);
    for (slong i = 0; i <= degree; i++)
      nmod_poly_set_coeff_ui(p, i, agn_random(&random) % (p->mod.n - (i == degree)) + (i == degree));
    agn_factor_pattern(counts, p);
    nmod_poly_factor(factors, p);
    for (slong i = 0; i < factors->num; i++)
      counts[nmod_poly_degree(factors->p + i)] -= factors->exp[i];
    for (slong k = 0; k <= degree; k++)
      CU_ASSERT_EQUAL(counts[k], 0);
    nmod_poly_factor_clear(factors);
    nmod_poly_clear(p);
  }
}

TEST_MAIN(TEST(patterns_are_those_of_the_factors))

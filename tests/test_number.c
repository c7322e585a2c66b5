/* The number layer against FLINT's own algorithms. */
#include "base/random.h"
#include "modular/filter.h"
#include "number/bounded/interval.h"
#include "number/elimination/resultant.h"
#include "number/field/turn.h"
#include "number/roots/real.h"
#include "tests/support/suite.h"
#include <math.h>

#include <flint/fmpz_poly_mat.h>

static void random_poly(fmpz_poly_t out, uint64_t *random, slong degree, int64_t size) {
  fmpz_poly_zero(out);
  for (slong i = 0; i < degree; i++)
    fmpz_poly_set_coeff_si(out, i, agn_random_between(random, -size, size));
  fmpz_poly_set_coeff_si(out, degree, agn_random_between(random, 1, size));
}

static void random_curve(agn_poly2 *out, uint64_t *random, slong degree, int64_t size) {
  agn_poly2_clear(out);
  for (slong j = 0; j <= degree; j++)
    if (j == degree || agn_random(random) % 4)
      random_poly(agn_poly2_row(out, j), random, degree - j, size);
}

/* The determinant that defines principal subresultant coefficient k. */
static void sylvester_minor(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g, slong k) {
  slong size = f->rows + g->rows - 2 - 2 * k, of_f = g->rows - 1 - k;
  fmpz_poly_mat_t matrix;
  fmpz_poly_mat_init(matrix, size, size);
  for (slong row = 0; row < size; row++) {
    const agn_poly2 *p = row < of_f ? f : g;
    slong shift = row < of_f ? row : row - of_f;
    for (slong j = 0; j < p->rows && shift + j < size; j++)
      fmpz_poly_set(fmpz_poly_mat_entry(matrix, row, shift + j), p->row + p->rows - 1 - j);
  }
  fmpz_poly_mat_det(out, matrix);
  fmpz_poly_mat_clear(matrix);
}

static bool proportional(fmpz_poly_t a, fmpz_poly_t b) {
  fmpz_poly_primitive_part(a, a);
  fmpz_poly_primitive_part(b, b);
  return fmpz_poly_equal(a, b);
}

static void subresultants_are_sylvester_minors(void) {
  enum { MOST = 6 };
  uint64_t random = 1;
  agn_poly2 f = {0}, g = {0};
  fmpz_poly_struct found[MOST + 1], *expected = found + MOST;
  for (int k = 0; k <= MOST; k++)
    fmpz_poly_init(found + k);
  for (int trial = 0; trial < 150; trial++) {
    int64_t size = trial % 3 ? 1 : 1000000000;
    random_curve(&f, &random, agn_random_between(&random, 1, MOST), size);
    random_curve(&g, &random, agn_random_between(&random, 1, MOST), size);
    agn_resultant(found, &f, &g, &agn_rationals, NULL);
    sylvester_minor(expected, &f, &g, 0);
    CU_ASSERT(proportional(found, expected));
    slong count = FLINT_MIN(f.rows, g.rows) - 1;
    agn_principal_subresultants(found, count, &f, &g, &agn_rationals, NULL);
    for (slong k = 0; k < count; k++) {
      sylvester_minor(expected, &f, &g, k);
      CU_ASSERT(proportional(found + k, expected));
    }
  }
  for (int k = 0; k <= MOST; k++)
    fmpz_poly_clear(found + k);
  agn_poly2_clear(&f);
  agn_poly2_clear(&g);
}

static void residues_agree_with_gcds(void) {
  uint64_t random = 2;
  fmpz_poly_t a, b, gcd;
  fmpz_poly_init(a);
  fmpz_poly_init(b);
  fmpz_poly_init(gcd);
  for (int trial = 0; trial < 2000; trial++) {
    random_poly(a, &random, agn_random_between(&random, 1, 5), 1);
    random_poly(b, &random, agn_random_between(&random, 0, 5), 1);
    fmpz_poly_gcd(gcd, a, b);
    CU_ASSERT_EQUAL(agn_proved_coprime(a, b), gcd->length == 1);
    CU_ASSERT_EQUAL(agn_proved_squarefree(a), fmpz_poly_is_squarefree(a));
  }
  fmpz_poly_clear(a);
  fmpz_poly_clear(b);
  fmpz_poly_clear(gcd);
}

static void roots_match_sturm_counts(void) {
  uint64_t random = 3;
  fmpz_poly_t p, twice, distinct;
  fmpz_poly_init(p);
  fmpz_poly_init(twice);
  fmpz_poly_init(distinct);
  for (int trial = 0; trial < 300; trial++) {
    random_poly(p, &random, agn_random_between(&random, 1, 30), trial % 2 ? 2 : 1000000);
    random_poly(twice, &random, agn_random_between(&random, 0, 3), 5);
    fmpz_poly_mul(p, p, twice);
    fmpz_poly_mul(p, p, twice);
    agn_poly_squarefree_part(distinct, p, &agn_rationals);
    agn_run run;
    agn_run_init(&run, NULL, NULL);
    agn_roots exact = {0}, filtered = {0};
    agn_real_roots(&exact, p, &agn_rationals, NULL);
    agn_real_roots(&filtered, p, &agn_rationals, &run);
    CU_ASSERT_EQUAL((slong)exact.count, fmpz_poly_num_real_roots_sturm(distinct));
    CU_ASSERT_EQUAL_FATAL(exact.count, filtered.count);
    for (size_t i = 0; i < exact.count; i++) {
      agn_real_refine_to(&exact.at[i].value, 200, &agn_rationals);
      CU_ASSERT_EQUAL(agn_real_compare(&exact.at[i].value, &filtered.at[i].value, &agn_rationals), 0);
      CU_ASSERT(exact.at[i].multiplicity > 1 || agn_real_sign_of(twice, &exact.at[i].value, &agn_rationals));
      CU_ASSERT_EQUAL(agn_real_sign_of(p, &exact.at[i].value, &agn_rationals), 0);
    }
    agn_roots_clear(&exact);
    agn_roots_clear(&filtered);
  }
  fmpz_poly_clear(p);
  fmpz_poly_clear(twice);
  fmpz_poly_clear(distinct);
}

/* The roots of (x - 2 cos a)^2 (x - 2 sin a), for angles in the first octant. */
static void roots_over_a_field_are_its_cosines(void) {
  static const slong angles[] = {1, 15, 36, 40};
  for (size_t i = 0; i < sizeof angles / sizeof *angles; i++) {
    fmpq_t degrees;
    fmpz_poly_t cosine, sine;
    agn_roots roots = {0};
    fmpq_init(degrees);
    fmpz_poly_init(cosine);
    fmpz_poly_init(sine);
    fmpq_set_si(degrees, angles[i], 1);
    const agn_field field = *agn_field_of_order(agn_field_order_with(4, degrees));
    agn_field_rotation(cosine, sine, &(fmpz){0}, degrees, &field);
    fmpz_poly_set_coeff_si(cosine, field.degree, -1);
    fmpz_poly_set_coeff_si(sine, field.degree, -1);
    agn_poly_mul(sine, sine, cosine, &field);
    agn_poly_mul(sine, sine, cosine, &field);
    agn_real_roots(&roots, sine, &field, NULL);
    CU_ASSERT_EQUAL_FATAL(roots.count, 2);
    for (int k = 0; k < 2; k++) {
      double radians = (double)angles[i] * M_PI / 180;
      agn_real_refine_to(&roots.at[k].value, 60, &field);
      CU_ASSERT_EQUAL(roots.at[k].multiplicity, k + 1);
      CU_ASSERT_DOUBLE_EQUAL(agn_real_range(&roots.at[k].value).lo, 2 * (k ? cos(radians) : sin(radians)),
                             1e-14);
    }
    agn_roots_clear(&roots);
    agn_field_release(&field);
    fmpq_clear(degrees);
    fmpz_poly_clear(cosine);
    fmpz_poly_clear(sine);
  }
}

TEST_MAIN(TEST(subresultants_are_sylvester_minors), TEST(residues_agree_with_gcds),
          TEST(roots_match_sturm_counts), TEST(roots_over_a_field_are_its_cosines))

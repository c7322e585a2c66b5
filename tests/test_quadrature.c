/* The proved integrals, around faces whose areas are in the textbooks. */
#include "study/region/quadrature.h"
#include "tests/support/maps.h"
#include "tests/support/suite.h"

enum { TRUTH_BITS = 400 };

/* Green's theorem, in working coordinates, around the face that holds (x, 0.1). */
static void enclose_area(arb_t out, const agn_map *map, const char *x, slong bits) {
  agn_cell cell;
  CU_ASSERT_FATAL(agn_map_locate(map, x, "0.1", &cell, NULL) == AGN_OK && cell.kind == AGN_FACE);
  const agn_subdivision *s = agn_map_subdivision(map);
  agn_engine *engine = agn_map_acquire(map);
  agn_run run;
  agn_run_init(&run, NULL, NULL);
  agn_quadrature q = {.map = map, .run = &run, .bits = bits, .precision = 2 * bits + 64};
  arb_t part;
  arb_init(part);
  arb_zero(out);
  uint32_t first = s->faces.at[cell.index].outer, half = first;
  do {
    agn_poly2 f = {0};
    agn_branching branching;
    engine->ops->support(engine, agn_half_cover(s, half).track, &f);
    CU_ASSERT(agn_branching_init(&branching, &f, engine->field, &run));
    agn_integrate(part, &q, half, &f, &branching);
    arb_sub(out, out, part, q.precision);
    agn_branching_clear(&branching);
    agn_poly2_clear(&f);
  } while ((half = agn_half_next(s, half)) != first);
  fmpq_t determinant;
  fmpq_init(determinant);
  fmpq_mul(determinant, engine->frame.backward, engine->frame.backward + 3);
  fmpq_submul(determinant, engine->frame.backward + 1, engine->frame.backward + 2);
  arb_set_fmpq(part, determinant, q.precision);
  arb_mul(out, out, part, q.precision);
  fmpq_clear(determinant);
  arb_clear(part);
  agn_quadrature_clear(&q);
  agn_map_release(map);
}

static void assert_area(const char *text, const char *x, const arb_t truth) {
  agn_map *map = map_of(text, (agn_options){0});
  arb_t area;
  arb_init(area);
  for (slong bits = 24; bits <= 100; bits *= 4) {
    enclose_area(area, map, x, bits);
    CU_ASSERT(arb_contains(area, truth));
    CU_ASSERT(arb_rel_accuracy_bits(area) >= bits / 2);
  }
  arb_clear(area);
  agn_map_free(map);
}

static void a_smooth_oval_with_flat_ends(void) {
  arb_t truth, root;
  arb_init(truth);
  arb_init(root);
  // Gamma(1/4)^2 / (2 sqrt pi)
  arb_set_d(truth, 0.25);
  arb_gamma(truth, truth, TRUTH_BITS);
  arb_sqr(truth, truth, TRUTH_BITS);
  arb_const_sqrt_pi(root, TRUTH_BITS);
  arb_div(truth, truth, root, TRUTH_BITS);
  arb_mul_2exp_si(truth, truth, -1);
  assert_area("x^4 + y^4 = 1", "0", truth);
  arb_clear(truth);
  arb_clear(root);
}

static void loops_at_nodes_and_a_cusp(void) {
  arb_t truth;
  arb_init(truth);
  arb_set_d(truth, 1.5);
  assert_area("x^3 + y^3 = 3 x y", "0.1", truth);
  arb_set_d(truth, 0.5);
  assert_area("(x^2 + y^2)^2 = x^2 - y^2", "0.5", truth);
  arb_const_pi(truth, TRUTH_BITS);
  arb_mul_ui(truth, truth, 6, TRUTH_BITS);
  assert_area("(x^2 + y^2 - 2x)^2 = 4 (x^2 + y^2)", "1", truth);
  arb_clear(truth);
}

TEST_MAIN(TEST(a_smooth_oval_with_flat_ends), TEST(loops_at_nodes_and_a_cusp))

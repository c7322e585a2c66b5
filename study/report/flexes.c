/* The real flexes of a curve over Q: the smooth points where a factor meets its Hessian. */
#include "study/report/report.h"

static void scale(agn_poly2 *f, slong factor) {
  for (slong j = 0; j < f->rows; j++)
    fmpz_poly_scalar_mul_si(f->row + j, f->row + j, factor);
}

static void add_product(agn_poly2 *sum, slong factor, const agn_poly2 *a, const agn_poly2 *b,
                        const agn_poly2 *c) {
  agn_poly2 term = {0};
  agn_poly2_mul(&term, a, b, &agn_rationals);
  agn_poly2_mul(&term, &term, c, &agn_rationals);
  scale(&term, factor);
  agn_poly2_add(sum, sum, &term);
  agn_poly2_clear(&term);
}

/* The projective Hessian, of degree 3d - 6: on the curve it is a multiple of the curvature's numerator. */
static void hessian(agn_poly2 *out, const agn_poly2 *f) {
  enum { X, Y, XX, XY, YY, COUNT };
  agn_poly2 d[COUNT] = {{0}};
  slong degree = agn_poly2_degree(f, &agn_rationals);
  agn_poly2_derivative_x(d + X, f, &agn_rationals);
  agn_poly2_derivative_y(d + Y, f);
  agn_poly2_derivative_x(d + XX, d + X, &agn_rationals);
  agn_poly2_derivative_y(d + XY, d + X);
  agn_poly2_derivative_y(d + YY, d + Y);
  add_product(out, degree - 1, d + XX, d + Y, d + Y);
  add_product(out, 2 - 2 * degree, d + XY, d + X, d + Y);
  add_product(out, degree - 1, d + YY, d + X, d + X);
  add_product(out, -degree, f, d + XX, d + YY);
  add_product(out, degree, f, d + XY, d + XY);
  for (int k = 0; k < COUNT; k++)
    agn_poly2_clear(d + k);
}

/* A point where the curve meets another, and what it adds to the intersection number there. */
typedef struct {
  agn_exact *where;
  size_t multiplicity;
} sighting;

typedef struct {
  agn_report *report;
  agn_run run;       /* silent, and for any degree */
  agn_solver solver; /* over Q */
  const agn_poly2 *curve;
  AGN_ARRAY(sighting) seen;
} search;

static agn_exact *locate(search *s, const agn_encounter *e, size_t hit) {
  agn_curve_point point = agn_encounter_point(e, hit, 0);
  return agn_solve(&s->solver, e->rest, e->rest + 1, (agn_enclosable){agn_curve_point_enclose, &point});
}

/* Notes where the curve meets another. A weight of 0 marks the points as no flexes. */
static void sight(search *s, const agn_poly2 *other, size_t weight) {
  agn_encounter e;
  if (agn_encounter_init(&e, s->curve, other, &agn_rationals, &s->run))
    for (size_t i = 0; i < e.hits.count; i++) {
      sighting found = {locate(s, &e, i), weight * e.hits.at[i].multiplicity};
      *AGN_PUSH(s->seen) = found;
    }
  agn_encounter_clear(&e);
}

/* The intersection number with the whole Hessian, from that with its square-free part; 0 for no flex. */
static size_t weigh(search *s, const agn_encounter *e, size_t hit) {
  size_t weight = e->hits.at[hit].multiplicity;
  agn_exact *where = s->seen.count ? locate(s, e, hit) : NULL;
  for (size_t i = 0; weight && i < s->seen.count; i++)
    if (agn_exact_equal(where, s->seen.at[i].where))
      weight = s->seen.at[i].multiplicity ? weight + s->seen.at[i].multiplicity : 0;
  agn_exact_free(where);
  return weight;
}

/* A tangent with contact of order k makes the Hessian meet the curve k - 2 times. */
static void add_flexes(search *s, const agn_encounter *e) {
  for (size_t i = 0; i < e->hits.count && !agn_run_poll(&s->run); i++) {
    size_t weight = agn_encounter_is_singular(e, i, 0) ? 0 : weigh(s, e, i);
    if (!weight)
      continue;
    agn_feature *flex = agn_report_add_moved(s->report, AGN_REPORT_FLEXES, e->rest, e->rest + 1,
                                             agn_encounter_point(e, i, 0));
    flex->multiplicity = weight + 2;
    flex->type = weight % 2 ? "flex" : "undulation";
  }
}

/* A factor that divides its Hessian consists of lines; it is then left out as common, and has no hits. */
static void search_factor(search *s, const agn_factors *factors, size_t index) {
  agn_poly2 h = {0};
  agn_factors parts = {0};
  agn_encounter e;
  s->curve = &factors->at[index].polynomial;
  hessian(&h, s->curve);
  if (!agn_poly2_factor(&parts, &h))
    agn_run_fail(&s->run, AGN_FAILED, (agn_position){0}, "FLINT could not factor the Hessian");
  agn_factors_multiply(&h, &parts, &agn_rationals);
  if (agn_encounter_init(&e, s->curve, &h, &agn_rationals, &s->run) && e.hits.count) {
    for (size_t k = 0; k < factors->count; k++)
      if (k != index)
        sight(s, &factors->at[k].polynomial, 0);
    for (size_t k = 0; k < parts.count; k++)
      if (parts.at[k].exponent > 1)
        sight(s, &parts.at[k].polynomial, (size_t)parts.at[k].exponent - 1);
    add_flexes(s, &e);
  }
  while (s->seen.count)
    agn_exact_free(s->seen.at[--s->seen.count].where);
  agn_encounter_clear(&e);
  agn_factors_clear(&parts);
  agn_poly2_clear(&h);
}

bool agn_report_flexes(agn_report *report, const agn_factors *factors) {
  search s = {.report = report, .solver.field = &agn_rationals};
  agn_run_init(&s.run, &report->run.options, report->run.fate.error);
  if (s.run.options.method == AGN_METHOD_PAPER)
    s.run.options.method = AGN_METHOD_GENERAL;
  report->figures[AGN_REPORT_FLEXES] = 0;
  for (size_t i = 0; i < factors->count && !agn_run_stopped(&s.run); i++)
    if (agn_poly2_degree(&factors->at[i].polynomial, &agn_rationals) > 2)
      search_factor(&s, factors, i);
  agn_free(s.seen.at);
  agn_solver_clear(&s.solver);
  return !agn_run_stopped(&s.run);
}

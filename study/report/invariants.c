/* The complex invariants in a curve's report. */
#include "curve/invariants/invariants.h"
#include "curve/invariants/cubic.h"
#include "curve/points/infinity.h"
#include "scene/read/reader.h"
#include "study/report/report.h"

/* Those of an ordinary or a simple singularity; 0 for any other. */
static size_t branches_by_type(const agn_feature *s) {
  bool odd = s->milnor % 2;
  if (s->milnor == (s->multiplicity - 1) * (s->multiplicity - 1))
    return s->multiplicity;
  return !*s->name ? 0 : *s->name == 'D' ? 3 - odd : 1 + odd;
}

/* Until they are sorted, the singular points are the map's vertices in turn. `invariants` may be NULL. */
static void count_branches(agn_report *report, agn_invariants *invariants) {
  for (agn_vertex_ref v = {report->map, 0}; v.vertex < report->lists[AGN_REPORT_SINGULARITIES].count;
       v.vertex++) {
    agn_feature *s = report->lists[AGN_REPORT_SINGULARITIES].at + v.vertex;
    s->branches = branches_by_type(s);
    if (!s->branches && invariants)
      s->branches = (size_t)agn_invariants_germ(invariants, (slong)s->multiplicity, (slong)s->milnor,
                                                (agn_enclosable){agn_vertex_ref_enclose, &v}, s->at_infinity,
                                                &report->run)
                        .branches;
    s->delta = s->branches ? (s->milnor + s->branches - 1) / 2 : 0;
  }
}

static void describe_cubic(agn_report *report, const agn_poly2 *whole) {
  fmpq *numbers = _fmpq_vec_init(4), *j = numbers + 3;
  if (agn_cubic_weierstrass(fmpq_numref(numbers + 1), fmpq_numref(numbers), j, whole, report->solver.field)) {
    agn_text text = {0}, right = {0};
    agn_text_fmpq(&text, j);
    report->j = agn_text_take(&text);
    agn_text_put(&right, "x^3");
    agn_text_monomial(&right, numbers + 1, 1, 0);
    agn_text_monomial(&right, numbers, 0, 0);
    agn_text_printf(&text, "y^2 = %s", right.at);
    report->weierstrass = agn_text_take(&text);
    agn_free(right.at);
  }
  _fmpq_vec_clear(numbers, 4);
}

/* Those that an affine report does not list. */
static size_t count_far_singularities(agn_report *report, const agn_poly2 *whole) {
  agn_directions multiple = {0};
  size_t count = 0;
  agn_directions_of(&multiple, whole, 2, report->solver.field, &report->run);
  for (size_t i = 0; i < multiple.count; i++)
    count += multiple.at[i].singular;
  agn_directions_clear(&multiple);
  return count;
}

static void find_invariants(agn_report *report, const agn_factors *factors, const agn_poly2 *whole) {
  const agn_field *field = report->solver.field;
  size_t count = report->factors.count;
  agn_component *components = AGN_NEW(agn_component, count);
  agn_poly2 one = {0};
  agn_invariants invariants;
  fmpz_poly_one(agn_poly2_row(&one, 0));
  for (size_t i = 0; i < count; i++) {
    components[i].polynomial = i < factors->count ? &factors->at[i].polynomial : &one;
    components[i].degree = FLINT_MAX(agn_poly2_degree(components[i].polynomial, field), 1);
  }
  if (agn_invariants_init(&invariants, components, count, field, &report->run)) {
    for (size_t i = 0; i < count; i++) {
      report->factors.at[i].conjugates = (size_t)components[i].conjugates;
      report->factors.at[i].genus = (size_t)components[i].genus;
    }
    report->figures[AGN_REPORT_COMPLEX_SINGULARITIES] =
        (size_t)invariants.num_singular - agn_map_num_vertices(report->map) - report->num_unlisted;
    count_branches(report, &invariants);
    if (count == 1)
      describe_cubic(report, whole);
  }
  agn_invariants_clear(&invariants);
  agn_poly2_clear(&one);
  agn_free(components);
}

bool agn_report_invariants(agn_report *report, const agn_factors *factors, const agn_poly2 *whole) {
  bool wanted = !(report->flags & AGN_INSPECT_NO_INVARIANTS) &&
                (report->flags & AGN_INSPECT_INVARIANTS || report->degrees[0] <= AGN_INVARIANT_DEGREE);
  if (!report->run.options.projective)
    report->num_unlisted = count_far_singularities(report, whole);
  if (!wanted)
    count_branches(report, NULL);
  else if (report->factors.count)
    find_invariants(report, factors, whole);
  else
    report->figures[AGN_REPORT_COMPLEX_SINGULARITIES] = 0;
  return !agn_run_stopped(&report->run);
}

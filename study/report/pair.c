/* The report on two curves. */
#include "base/host.h"
#include "number/poly/elements.h"
#include "number/poly/poly_text.h"
#include "scene/kinds.h"
#include "study/report/report.h"

static void add_intersections(agn_report *report, agn_encounter *e) {
  size_t real = 0, finite = (size_t)agn_zeros_count(&e->zeros);
  report->figures[AGN_REPORT_INTERSECTIONS] = 0;
  for (size_t i = 0; i < e->hits.count && !agn_run_poll(&report->run); i++) {
    agn_feature *found =
        agn_report_add(report, AGN_REPORT_INTERSECTIONS, e->rest, e->rest + 1,
                       (agn_enclosable){agn_encounter_point_enclose, &(agn_encounter_point){e, i}});
    real += found->multiplicity = agn_encounter_multiplicity(e, i);
    found->type = agn_encounter_crosses(e, i) ? "cross" : "touch";
    for (int side = 0; side < 2; side++)
      found->singular[side] = agn_encounter_is_singular(e, i, side);
  }
  for (int side = 0; side < 2; side++)
    report->degrees[side] = (size_t)agn_poly2_degree(e->rest + side, e->field);
  report->figures[AGN_REPORT_BEZOUT] = report->degrees[0] * report->degrees[1];
  report->figures[AGN_REPORT_REAL] = real;
  report->figures[AGN_REPORT_COMPLEX] = finite - real;
  report->figures[AGN_REPORT_AT_INFINITY] = report->figures[AGN_REPORT_BEZOUT] - finite;
}

void agn_report_set_common(agn_report *report, agn_poly2 *common) {
  if (agn_poly2_degree(common, &report->field) < 1)
    return;
  agn_text text = {0};
  agn_poly2_make_rational(common, &report->field);
  agn_poly2_normalise(common);
  agn_text_curve(&text, common, &report->field);
  report->common = agn_text_take(&text);
}

static bool intersect(agn_report *report, const agn_poly2 *curves) {
  agn_encounter e;
  bool done = agn_encounter_init(&e, curves, curves + 1, &report->field, &report->run);
  if (done)
    add_intersections(report, &e);
  if (done)
    agn_report_set_common(report, &e.common);
  agn_encounter_clear(&e);
  return done;
}

agn_report *agn_inspect_pair(const agn_scene *scene, size_t first, size_t second, unsigned flags,
                             unsigned digits, const agn_options *options, agn_error *error) {
  AGN_ENTER();
  agn_report *report = agn_report_new(scene, (size_t[]){first, second}, 2, flags, digits, options, error);
  if (!report)
    return NULL;
  for (int side = 0; side < 2; side++)
    if (!agn_shape_whole_curve(&report->scene->items.at[side]->shape))
      return agn_report_finish(report, agn_report_parts(report, options, error));
  agn_poly2 curves[2] = {{0}, {0}};
  bool going = true;
  for (int side = 0; going && side < 2; side++) {
    agn_factors factors = {0};
    going = agn_report_factorise(&factors, report, &report->scene->items.at[side]->shape, &report->field);
    agn_factors_multiply(curves + side, &factors, &report->field);
    agn_factors_clear(&factors);
  }
  going = going && intersect(report, curves);
  agn_poly2_clear(curves);
  agn_poly2_clear(curves + 1);
  return agn_report_finish(report, going);
}

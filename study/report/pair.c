/* The report on two curves. */
#include "number/poly/elements.h"
#include "number/poly/poly_text.h"
#include "scene/kinds.h"
#include "study/report/report.h"

size_t agn_feature_set_intersection(agn_feature *feature, agn_encounter *e, size_t hit) {
  feature->multiplicity = agn_encounter_multiplicity(e, hit);
  feature->type = agn_encounter_crosses(e, hit) ? "cross" : "touch";
  for (int side = 0; side < 2; side++)
    feature->singular[side] = agn_encounter_is_singular(e, hit, side);
  return feature->multiplicity;
}

static bool add_intersections(agn_report *report, agn_encounter *e) {
  size_t *figures = report->figures;
  bool with_line[2];
  for (int side = 0; side < 2; side++) {
    with_line[side] = agn_report_line_power(report, side) && !agn_report_line_power(report, !side);
    report->has_repeated_factor |= agn_report_line_power(report, side) > 1;
    report->degrees[side] = (size_t)agn_poly2_degree(e->rest + side, e->field) + with_line[side];
  }
  figures[AGN_REPORT_BEZOUT] = report->degrees[0] * report->degrees[1];
  figures[AGN_REPORT_INTERSECTIONS] = figures[AGN_REPORT_REAL] = 0;
  for (size_t i = 0; i < e->hits.count && !agn_run_poll(&report->run); i++) {
    agn_feature *found =
        agn_report_add(report, AGN_REPORT_INTERSECTIONS, e->rest, e->rest + 1,
                       (agn_enclosable){agn_encounter_point_enclose, &(agn_encounter_point){e, i}});
    figures[AGN_REPORT_REAL] += agn_feature_set_intersection(found, e, i);
  }
  size_t counted = (size_t)agn_zeros_count(&e->zeros);
  if (report->run.options.projective && counted < figures[AGN_REPORT_BEZOUT]) {
    counted = figures[AGN_REPORT_BEZOUT];
    if (agn_run_stopped(&report->run) || !agn_report_far_intersections(report, e->rest, with_line))
      return false;
  }
  figures[AGN_REPORT_COMPLEX] = counted - figures[AGN_REPORT_REAL];
  figures[AGN_REPORT_AT_INFINITY] = figures[AGN_REPORT_BEZOUT] - counted;
  return true;
}

void agn_report_set_common(agn_report *report, agn_poly2 *common) {
  bool with_line = agn_report_line_power(report, 0) && agn_report_line_power(report, 1);
  agn_text text = {0};
  if (agn_poly2_degree(common, &report->field) > 0) {
    agn_poly2_make_rational(common, &report->field);
    agn_poly2_normalise(common);
    agn_text_put(&text, with_line ? "(" : "");
    agn_text_curve(&text, common, &report->field);
  }
  if (with_line)
    agn_text_put(&text, text.count ? ")*z" : "z");
  report->common = text.at;
}

static bool intersect(agn_report *report, const agn_poly2 *curves) {
  agn_encounter e;
  bool done = agn_encounter_init(&e, curves, curves + 1, &report->field, &report->run) &&
              add_intersections(report, &e);
  if (done)
    agn_report_set_common(report, &e.common);
  agn_encounter_clear(&e);
  return done;
}

agn_report *agn_report_on_pair(const agn_scene *scene, size_t first, size_t second, unsigned flags,
                               unsigned digits, const agn_options *options, agn_error *error) {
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

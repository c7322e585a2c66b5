/* The singular points and the flexes in a curve's report. */
#include "arrange/map.h"
#include "curve/explain.h"
#include "curve/points/singularity.h"
#include "pair/flexes.h"
#include "scene/motion.h"
#include "study/report/report.h"

typedef struct {
  const agn_report *report;
  size_t number;
} vertex;

static void enclose_unmoved(const void *context, mpfi_t x, mpfi_t y) {
  const vertex *v = context;
  agn_vertex_enclose(v->report->map, v->number, x, y);
  agn_motions_enclose(x, y, &v->report->scene->items.at[0]->shape, true, v->report->solver.field);
}

static bool add_singularity(agn_report *report, size_t number, agn_classifier *classifier,
                            agn_enclosable point) {
  agn_singularity kind = {.half_branches = agn_vertex_degree(report->map, number)}, *s = &kind;
  if (!agn_classify(s, classifier, point))
    return false;
  agn_feature *found =
      agn_report_add_vertex(report, AGN_REPORT_SINGULARITIES, (agn_vertex_ref){report->map, number});
  found->multiplicity = s->multiplicity;
  found->milnor = s->milnor;
  found->half_branches = s->half_branches;
  found->type = s->type;
  memcpy(found->name, s->name, sizeof found->name);
  agn_explain(
      &report->run,
      "In the user's coordinates, the singular point (%s%s%s%s) has multiplicity %zu, Milnor number %zu\n"
      "and %zu half-branches: %s.\n",
      found->decimal[0], found->at_infinity ? " : " : ", ", found->decimal[1],
      found->at_infinity ? " : 0" : "", s->multiplicity, s->milnor, s->half_branches, s->type);
  return true;
}

static void explain_in_frame(void *context, unsigned attempt) {
  const agn_classifier *whole = context;
  agn_run *run = whole->run;
  agn_poly2 f = {0};
  fmpz_poly_t lines;
  agn_frame frame;
  fmpz_poly_init(lines);
  agn_frame_init(&frame);
  agn_frame_set_shear_of(&frame, run, attempt);
  agn_explain_frame(run, &frame);
  agn_frame_curve_to_working(&f, whole->f, &frame, whole->field);
  if (agn_analysis_for(&run->options, whole->field).curve == agn_curve_general)
    agn_poly2_split_lines(lines, &f, whole->field);
  if (agn_poly_degree(lines, whole->field) > 0)
    agn_explain(run, "The factors in x alone are vertical lines, which need no analysis.\n");
  agn_poly2_normalise(&f);
  if (agn_poly2_degree(&f, whole->field) > 0) {
    agn_curve curve;
    agn_curve_init(&curve, &f, whole->field);
    agn_analyse_and_explain(&curve, "f", run);
    agn_curve_clear(&curve);
  }
  agn_frame_clear(&frame);
  fmpz_poly_clear(lines);
  agn_poly2_clear(&f);
}

/* The map's vertices are the singular points, so the curve is analysed again only to be explained. */
bool agn_report_singularities(agn_report *report, const agn_poly2 *whole, const agn_field *field) {
  agn_classifier classifier = {.f = whole, .field = field, .run = &report->run};
  bool going = !report->run.explanation || agn_try_frames(&report->run, explain_in_frame, &classifier);
  for (vertex v = {report, 0}; going && v.number < agn_map_num_vertices(agn_map_affine(report->map));
       v.number++)
    going = add_singularity(report, v.number, &classifier, (agn_enclosable){enclose_unmoved, &v});
  agn_classifier_clear(&classifier);
  return going;
}

bool agn_report_far_singularities(agn_report *report, const agn_poly2 *whole) {
  bool going = true;
  for (agn_vertex_ref v = {report->map, agn_map_num_vertices(agn_map_affine(report->map))};
       going && v.vertex < agn_map_num_vertices(report->map); v.vertex++) {
    agn_poly2 image = {0};
    agn_poly2_set(&image, whole);
    agn_nearby_curve(&image, agn_report_line_power(report, 0), v);
    agn_classifier classifier = {.f = &image, .field = &report->field, .run = &report->run};
    going = add_singularity(report, v.vertex, &classifier, (agn_enclosable){agn_nearby_enclose, &v});
    agn_classifier_clear(&classifier);
    agn_poly2_clear(&image);
  }
  return going;
}

void agn_feature_set_flex(agn_feature *feature, size_t contact) {
  feature->multiplicity = contact;
  feature->type = contact % 2 ? "flex" : "undulation";
}

static void add_flex(void *report, const agn_flex *flex) {
  agn_feature_set_flex(
      agn_report_add_moved(report, AGN_REPORT_FLEXES, flex->equations, flex->equations + 1, flex->point),
      flex->contact);
}

bool agn_report_flexes(agn_report *report, const agn_factors *factors, const agn_field *field) {
  report->figures[AGN_REPORT_FLEXES] = 0;
  return agn_visit_flexes(factors, field, &report->run, add_flex, report);
}

/* The real singular points of a curve over Q, and their types. */
#include "curve/explain.h"
#include "curve/extension_point.h"
#include "study/report/report.h"

/* The least order of a partial derivative that is not zero. The one in y of order `most` is not. */
static size_t multiplicity_at(const agn_extension_point *p, const agn_poly2 *f, int most) {
  for (int order = 2; order < most; order++)
    for (int dx = 1; dx <= order; dx++)
      if (agn_extension_point_sign(p, f, dx, order - dx))
        return (size_t)order;
  return (size_t)most;
}

/* The cubic part is a cube if its third derivatives form a geometric progression. */
static bool has_triple_tangent(const agn_extension_point *p, const agn_poly2 *f) {
  enum { LEFT = 4, RIGHT, COUNT };
  fmpq_poly_t d[COUNT];
  for (int k = 0; k < COUNT; k++)
    fmpq_poly_init(d[k]);
  for (int k = 0; k < 4; k++)
    agn_extension_point_partial(d[k], p, f, 3 - k, k);
  bool cube = true;
  for (int i = 0; i < 3; i++)
    for (int j = i + 1; j < 3; j++) {
      fmpq_poly_mul(d[LEFT], d[i], d[j + 1]);
      fmpq_poly_mul(d[RIGHT], d[j], d[i + 1]);
      fmpq_poly_sub(d[LEFT], d[LEFT], d[RIGHT]);
      cube = cube && !agn_extension_point_sign_of(p, d[LEFT]);
    }
  for (int k = 0; k < COUNT; k++)
    fmpq_poly_clear(d[k]);
  return cube;
}

static const char *type_of(const agn_feature *s) {
  bool isolated = !s->half_branches, ordinary = s->milnor == (s->multiplicity - 1) * (s->multiplicity - 1);
  if (s->multiplicity > 3)
    return ordinary ? "ordinary multiple point" : "multiple point";
  if (s->multiplicity == 3)
    return !ordinary ? "triple point" : s->half_branches == 6 ? "real triple point" : "complex triple point";
  if (s->milnor % 2 == 0)
    return s->milnor == 2 ? "cusp" : s->milnor == 4 ? "ramphoid cusp" : "higher cusp";
  if (isolated)
    return s->milnor == 1 ? "acnode" : s->milnor == 3 ? "isolated tacnode" : "isolated higher tacnode";
  return s->milnor == 1 ? "crunode" : s->milnor == 3 ? "tacnode" : "higher tacnode";
}

/* The multiplicity m is at most the order of the root in its fibre, and (m - 1)^2 is at most the Milnor
 * number. That settles most double points. In Arnold's list, a double point is A, a triple point is D unless
 * it has only one tangent, and then it is E up to Milnor number 8. */
static void classify(agn_feature *s, const agn_curve *curve, size_t index) {
  const agn_critical *critical = curve->critical.at + index;
  int order = (int)critical->common->degree + 1;
  char series = 'A';
  s->milnor = (size_t)critical->milnor;
  s->half_branches = (size_t)agn_curve_arcs_before(curve, index) + (size_t)agn_curve_arcs_after(curve, index);
  s->multiplicity = 2;
  if (order > 2 && s->milnor >= 4) {
    agn_extension_point p;
    agn_extension_point_init(&p, critical->exact, &curve->f, &curve->fy);
    s->multiplicity = multiplicity_at(&p, &curve->f, order);
    if (s->multiplicity == 3)
      series = has_triple_tangent(&p, &curve->f) ? 'E' : 'D';
    agn_extension_point_clear(&p);
  }
  s->type = type_of(s);
  if (s->multiplicity <= 3 && (series != 'E' || s->milnor <= 8))
    snprintf(s->name, sizeof s->name, "%c%d", series, critical->milnor);
}

static void add_singularities(agn_report *report, const agn_poly2 *whole, const agn_curve *curve,
                              const agn_frame *frame) {
  agn_poly2 polar = {0};
  agn_frame_curve_to_user(&polar, &curve->fy, frame, &agn_rationals);
  for (size_t s = 0; s < curve->critical.count && !agn_run_poll(&report->run); s++) {
    const agn_critical *critical = curve->critical.at + s;
    if (!critical->milnor)
      continue;
    agn_curve_point point = {curve, frame, critical->exact, 2 * (int)s + 1, critical->node};
    agn_feature *found = agn_report_add_moved(report, AGN_REPORT_SINGULARITIES, whole, &polar, point);
    classify(found, curve, s);
    agn_explain(
        &report->run,
        "In the user's coordinates, the singular point (%s, %s) has multiplicity %zu, Milnor number %zu\n"
        "and %zu half-branches: %s.\n",
        found->decimal[0], found->decimal[1], found->multiplicity, found->milnor, found->half_branches,
        found->type);
  }
  agn_poly2_clear(&polar);
}

typedef struct {
  agn_report *report;
  const agn_poly2 *whole;
} search;

static void search_in_frame(void *context, unsigned attempt) {
  const search *job = context;
  agn_run *run = &job->report->run;
  agn_poly2 sheared = {0};
  agn_frame frame;
  agn_curve curve;
  agn_frame_init(&frame);
  agn_frame_set_shear(&frame, run->options.seed, attempt);
  agn_explain_frame(run, &frame);
  agn_frame_curve_to_working(&sheared, job->whole, &frame, &agn_rationals);
  agn_poly2_normalise(&sheared);
  agn_curve_init(&curve, &sheared, &agn_rationals);
  if (agn_inspect_analyse(&curve, "f", run))
    add_singularities(job->report, job->whole, &curve, &frame);
  agn_curve_clear(&curve);
  agn_frame_clear(&frame);
  agn_poly2_clear(&sheared);
}

bool agn_report_singularities(agn_report *report, const agn_poly2 *whole) {
  return agn_try_frames(&report->run, search_in_frame, &(search){report, whole});
}

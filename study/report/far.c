/* The flexes and the intersections at infinity. They are found as finite ones are, in the two charts of
 * agn_curve_at_infinity, and kept if they lie on the line there. */
#include "curve/points/infinity.h"
#include "number/bounded/interval.h"
#include "pair/flexes.h"
#include "shear/chart.h"
#include "study/report/report.h"

typedef struct {
  agn_report *report;
  const agn_field *field;
  agn_run *run;
  bool horizontal; /* the chart of (1 : 0 : 0), which keeps only that point */
} search;

typedef struct {
  agn_enclosable point; /* in the chart */
  bool horizontal;
} far_point;

static bool is_kept(search *s, const agn_poly2 *equations, agn_enclosable point) {
  mpfi_ptr uv = agn_intervals_new(2, AGN_FIRST_PRECISION);
  point.enclose(point.context, uv, uv + 1);
  bool kept = !agn_interval_sign(uv + 1) && !(s->horizontal && agn_interval_sign(uv));
  agn_intervals_free(uv, 2);
  if (!kept)
    return false;
  agn_poly2 u = {0}, v = {0};
  fmpz_poly_set_coeff_si(agn_poly2_row(&u, 0), s->field->degree, 1);
  fmpz_poly_one(agn_poly2_row(&v, 1));
  agn_zeros zeros = {.f = equations, .g = equations + 1, .field = s->field, .run = s->run};
  agn_site site;
  kept = agn_zeros_site(&site, &zeros, point) && !agn_site_sign(&site, &v) &&
         !(s->horizontal && agn_site_sign(&site, &u));
  agn_site_clear(&site);
  agn_zeros_clear(&zeros);
  agn_poly2_clear(&u);
  agn_poly2_clear(&v);
  return kept;
}

static void enclose_heading(const void *context, mpfi_t x, mpfi_t y) {
  const far_point *s = context;
  s->point.enclose(s->point.context, x, y);
  if (s->horizontal)
    mpfi_set_ui(x, 1);
  mpfi_set_ui(y, !s->horizontal);
}

/* NULL unless the point is kept. On the line, one of the two coprime equations is not zero. */
static agn_feature *add_if_far(search *s, agn_report_figure list, const agn_poly2 *equations,
                               agn_enclosable point) {
  if (!is_kept(s, equations, point))
    return NULL;
  agn_poly2 in_x = {0}, in_y = {0};
  fmpz_poly_one(agn_poly2_row(&in_y, 1));
  if (s->horizontal) {
    fmpz_poly_set_si(agn_poly2_row(&in_x, 0), -1);
    fmpz_poly_set_coeff_si(in_x.row, s->field->degree, 1);
  } else {
    fmpz_poly_set(agn_poly2_row(&in_x, 0), equations[!equations->row->length].row);
    fmpz_poly_set_si(in_y.row, -1);
  }
  agn_feature *found = agn_report_add(s->report, list, &in_x, &in_y,
                                      (agn_enclosable){enclose_heading, &(far_point){point, s->horizontal}});
  found->at_infinity = true;
  agn_poly2_clear(&in_x);
  agn_poly2_clear(&in_y);
  return found;
}

/* Whether the curve has a real point at infinity that this chart would keep. */
static bool reaches(const search *s, const agn_poly2 *f) {
  agn_directions directions = {0};
  agn_directions_of(&directions, f, 1, s->field, s->run);
  bool found = false;
  for (agn_direction *d = directions.at; d && d < directions.at + directions.count; d++)
    found |= s->horizontal == (!d->vertical && !agn_real_compare_fmpq(&d->slope, &(fmpq){0, 1}, s->field));
  agn_directions_clear(&directions);
  return found;
}

static void add_far_flex(void *context, const agn_flex *flex) {
  agn_feature *found = add_if_far(context, AGN_REPORT_FLEXES, flex->equations, flex->point);
  if (found)
    agn_feature_set_flex(found, flex->contact);
}

/* The second search tells no story, and takes any position and degree. */
static void open_quiet_run(agn_run *run, const agn_report *report) {
  agn_run_init(run, &report->run.options, report->run.fate.error);
  if (run->options.method == AGN_METHOD_PAPER)
    run->options.method = AGN_METHOD_GENERAL;
}

bool agn_report_far_flexes(agn_report *report, const agn_factors *factors) {
  agn_run run;
  open_quiet_run(&run, report);
  search s = {.report = report, .field = report->solver.field, .run = &run};
  for (int chart = 0; chart < 2 && !agn_run_stopped(&run); chart++) {
    agn_factors images = {0};
    s.horizontal = chart;
    for (size_t i = 0; i < factors->count; i++)
      if (reaches(&s, &factors->at[i].polynomial)) {
        *AGN_PUSH(images) = (agn_factor){.exponent = 1};
        agn_curve_at_infinity(&images.at[images.count - 1].polynomial, &factors->at[i].polynomial, false,
                              s.horizontal, s.field);
      }
    agn_visit_flexes(&images, s.field, &run, add_far_flex, &s);
    agn_factors_clear(&images);
  }
  return !agn_run_stopped(&run);
}

static void add_far_intersections(search *s, const agn_poly2 *images) {
  agn_encounter e;
  bool going = agn_encounter_init(&e, images, images + 1, s->field, s->run);
  for (size_t i = 0; going && i < e.hits.count && !agn_run_poll(s->run); i++) {
    agn_feature *found =
        add_if_far(s, AGN_REPORT_INTERSECTIONS, e.rest,
                   (agn_enclosable){agn_encounter_point_enclose, &(agn_encounter_point){&e, i}});
    if (found)
      s->report->figures[AGN_REPORT_REAL] += agn_feature_set_intersection(found, &e, i);
  }
  agn_encounter_clear(&e);
}

bool agn_report_far_intersections(agn_report *report, const agn_poly2 *rests, const bool *with_line) {
  agn_run run;
  open_quiet_run(&run, report);
  search s = {.report = report, .field = report->solver.field, .run = &run};
  for (int chart = 0; chart < 2 && !agn_run_stopped(&run); chart++) {
    agn_poly2 images[2] = {{0}, {0}};
    s.horizontal = chart;
    if (!(with_line[0] || reaches(&s, rests)) || !(with_line[1] || reaches(&s, rests + 1)))
      continue;
    for (int side = 0; side < 2; side++)
      agn_curve_at_infinity(images + side, rests + side, with_line[side], s.horizontal, s.field);
    add_far_intersections(&s, images);
    agn_poly2_clear(images);
    agn_poly2_clear(images + 1);
  }
  return !agn_run_stopped(&run);
}

/* The report on one curve. Motions change no type, so points are found on the unmoved curve. */
#include "curve/explain.h"
#include "curve/points/infinity.h"
#include "number/poly/poly_text.h"
#include "scene/motion.h"
#include "study/report/report.h"

typedef struct {
  agn_real *slope; /* NULL for the vertical */
  const agn_field *field;
} direction;

static void enclose_direction(const void *context, mpfi_t x, mpfi_t y) {
  const direction *d = context;
  mpfi_set_ui(x, d->slope != NULL);
  if (d->slope)
    agn_real_enclose(y, d->slope, d->field);
  else
    mpfi_set_ui(y, 1);
}

/* The direction's second coordinate is a root of `ordinates`. */
static void add_direction(agn_report *report, agn_real *slope, const fmpz_poly_t ordinates,
                          slong multiplicity) {
  const agn_field *field = &report->field;
  agn_poly2 in_x = {0}, in_y = {0};
  fmpz_poly_set_coeff_si(agn_poly2_row(&in_x, 0), field->degree, 1);
  fmpz_poly_set_coeff_si(in_x.row, 0, slope ? -1 : 0);
  for (slong j = 0; j <= agn_poly_degree(ordinates, field); j++)
    agn_poly_coefficient(agn_poly2_row(&in_y, j), ordinates, j, field);
  agn_report_add(report, AGN_REPORT_DIRECTIONS, &in_x, &in_y,
                 (agn_enclosable){enclose_direction, &(direction){slope, field}})
      ->multiplicity = (size_t)multiplicity;
  agn_poly2_clear(&in_x);
  agn_poly2_clear(&in_y);
}

static bool find_directions(agn_report *report, const agn_poly2 *f) {
  const agn_field *field = &report->field;
  agn_directions directions = {0};
  fmpz_poly_t top, upright;
  fmpz_poly_init(top);
  fmpz_poly_init(upright);
  agn_poly2_top_form(top, f, field);
  fmpz_poly_set_si(upright, -1);
  fmpz_poly_set_coeff_si(upright, field->degree, 1);
  bool going = agn_directions_of(&directions, f, 1, field, &report->run);
  report->figures[AGN_REPORT_DIRECTIONS] = 0;
  for (agn_direction *d = directions.at; going && d && d < directions.at + directions.count; d++)
    add_direction(report, d->vertical ? NULL : &d->slope, d->vertical ? upright : top, d->multiplicity);
  agn_directions_clear(&directions);
  fmpz_poly_clear(top);
  fmpz_poly_clear(upright);
  return going;
}

static void describe_factors(agn_report *report, agn_factors *factors) {
  size_t line = agn_report_line_power(report, 0), degree = line;
  report->degrees[0] = line > 0;
  for (size_t i = 0; i < factors->count; i++) {
    agn_factor *factor = factors->at + i;
    agn_text text = {0};
    agn_poly2_normalise(&factor->polynomial);
    agn_text_curve(&text, &factor->polynomial, &report->field);
    *AGN_PUSH(report->factors) =
        (agn_written_factor){.text = agn_text_take(&text), .exponent = (size_t)factor->exponent};
    report->degrees[0] += (size_t)agn_poly2_degree(&factor->polynomial, &report->field);
    degree += (size_t)(factor->exponent * agn_poly2_degree(&factor->polynomial, &report->field));
  }
  if (line)
    *AGN_PUSH(report->factors) = (agn_written_factor){.text = agn_copy_string("z"), .exponent = line};
  report->has_repeated_factor |= line > 1;
  report->figures[AGN_REPORT_DEGREE] = degree;
  report->figures[AGN_REPORT_FACTORS] = report->factors.count;
}

static bool wants_flexes(const agn_report *report, const agn_factors *factors, const agn_field *field) {
  bool cheap = true;
  for (size_t i = 0; i < factors->count; i++)
    cheap &= agn_poly2_degree(&factors->at[i].polynomial, field) <= AGN_FLEX_DEGREE;
  return !(report->flags & AGN_INSPECT_NO_FLEXES) && (cheap || report->flags & AGN_INSPECT_FLEXES);
}

static bool find_points(agn_report *report) {
  const agn_shape *shape = &report->scene->items.at[0]->shape;
  if (agn_shape_is_motion(shape))
    agn_explain(&report->run, "Motions keep the topology, so this is the curve before it is moved.\n");
  shape = agn_shape_whole_curve(shape);
  const agn_field *field = agn_shape_field(shape);
  agn_factors factors = {0};
  agn_poly2 whole = {0};
  bool going = agn_report_factorise(&factors, report, shape, field);
  agn_factors_multiply(&whole, &factors, field);
  report->figures[AGN_REPORT_SINGULARITIES] = 0;
  if (going && factors.count)
    going = agn_report_singularities(report, &whole, field);
  if (going && wants_flexes(report, &factors, field))
    going = agn_report_flexes(report, &factors, field);
  agn_factors_clear(&factors);
  agn_poly2_clear(&whole);
  return going;
}

/* Where the line at infinity is a component, the curve's other points on it are singular, and no flexes. */
static bool find_far_points(agn_report *report, const agn_factors *factors, const agn_poly2 *whole) {
  bool has_flexes = report->figures[AGN_REPORT_FLEXES] != AGN_NONE && !agn_report_line_power(report, 0);
  return agn_report_far_singularities(report, whole) &&
         (!has_flexes || agn_report_far_flexes(report, factors));
}

static bool describe_curve(agn_report *report) {
  agn_factors factors = {0};
  agn_poly2 whole = {0};
  bool going = agn_report_factorise(&factors, report, &report->scene->items.at[0]->shape, &report->field);
  describe_factors(report, &factors);
  agn_factors_multiply(&whole, &factors, &report->field);
  going = going && find_directions(report, &whole) && find_points(report) &&
          (!report->run.options.projective || find_far_points(report, &factors, &whole)) &&
          agn_report_invariants(report, &factors, &whole);
  agn_factors_clear(&factors);
  agn_poly2_clear(&whole);
  return going;
}

agn_report *agn_report_on_curve(const agn_scene *scene, size_t item, unsigned flags, unsigned digits,
                                const agn_options *options, agn_error *error) {
  agn_report *report = agn_report_new(scene, &item, 1, flags, digits, options, error);
  if (!report)
    return NULL;
  report->map = agn_arrange(report->scene, options, error);
  if (report->map)
    agn_report_topology(report);
  return agn_report_finish(report, report->map && describe_curve(report));
}

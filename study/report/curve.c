/* The report on one curve. Motions change no type, so points are found on the unmoved curve. */
#include "base/host.h"
#include "curve/explain.h"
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

/* The real zeros of the terms of highest degree. */
static bool find_directions(agn_report *report, const agn_poly2 *f) {
  const agn_field *field = &report->field;
  slong degree = agn_poly2_degree(f, field);
  agn_roots slopes = {0};
  fmpz_poly_t top, term;
  fmpz_poly_init(top);
  fmpz_poly_init(term);
  agn_poly2_top_form(top, f, field);
  bool going = agn_real_roots(&slopes, top, field, &report->run);
  for (size_t i = 0; going && i < slopes.count; i++)
    add_direction(report, &slopes.at[i].value, top, slopes.at[i].multiplicity);
  fmpz_poly_set_si(term, -1);
  fmpz_poly_set_coeff_si(term, field->degree, 1);
  if (degree > agn_poly_degree(top, field))
    add_direction(report, NULL, term, degree - agn_poly_degree(top, field));
  agn_roots_clear(&slopes);
  fmpz_poly_clear(top);
  fmpz_poly_clear(term);
  return going;
}

static bool describe_polynomial(agn_report *report) {
  agn_factors factors = {0};
  agn_poly2 whole = {0};
  bool going = agn_report_factorise(&factors, report, &report->scene->items.at[0]->shape, &report->field);
  size_t degree = 0;
  for (size_t i = 0; going && i < factors.count; i++) {
    agn_factor *factor = factors.at + i;
    agn_text text = {0};
    agn_poly2_normalise(&factor->polynomial);
    agn_text_curve(&text, &factor->polynomial, &report->field);
    *AGN_PUSH(report->factors) = (agn_written_factor){agn_text_take(&text), (size_t)factor->exponent};
    degree += (size_t)(factor->exponent * agn_poly2_degree(&factor->polynomial, &report->field));
  }
  agn_factors_multiply(&whole, &factors, &report->field);
  report->degrees[0] = (size_t)agn_poly2_degree(&whole, &report->field);
  report->figures[AGN_REPORT_DEGREE] = degree;
  report->figures[AGN_REPORT_FACTORS] = factors.count;
  report->figures[AGN_REPORT_DIRECTIONS] = 0;
  going = going && find_directions(report, &whole);
  agn_factors_clear(&factors);
  agn_poly2_clear(&whole);
  return going;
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

agn_report *agn_inspect_curve(const agn_scene *scene, size_t item, unsigned flags, unsigned digits,
                              const agn_options *options, agn_error *error) {
  AGN_ENTER();
  agn_report *report = agn_report_new(scene, &item, 1, flags, digits, options, error);
  if (!report)
    return NULL;
  report->map = agn_arrange(report->scene, options, error);
  if (report->map)
    agn_report_topology(report);
  return agn_report_finish(report, report->map && describe_polynomial(report) && find_points(report));
}

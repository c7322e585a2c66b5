#include "pair/flexes.h"

#include "pair/encounter.h"

static void scale(agn_poly2 *f, slong factor) {
  for (slong j = 0; j < f->rows; j++)
    fmpz_poly_scalar_mul_si(f->row + j, f->row + j, factor);
}

static void add_product(agn_poly2 *sum, slong factor, const agn_poly2 *a, const agn_poly2 *b,
                        const agn_poly2 *c, const agn_field *field) {
  agn_poly2 term = {0};
  agn_poly2_mul(&term, a, b, field);
  agn_poly2_mul(&term, &term, c, field);
  scale(&term, factor);
  agn_poly2_add(sum, sum, &term);
  agn_poly2_clear(&term);
}

/* The projective Hessian, of degree 3d - 6: on the curve it is a multiple of the curvature's numerator. */
static void hessian(agn_poly2 *out, const agn_poly2 *f, const agn_field *field) {
  enum { X, Y, XX, XY, YY, COUNT };
  agn_poly2 d[COUNT] = {{0}};
  slong degree = agn_poly2_degree(f, field);
  agn_poly2_derivative_x(d + X, f, field);
  agn_poly2_derivative_y(d + Y, f);
  agn_poly2_derivative_x(d + XX, d + X, field);
  agn_poly2_derivative_y(d + XY, d + X);
  agn_poly2_derivative_y(d + YY, d + Y);
  add_product(out, degree - 1, d + XX, d + Y, d + Y, field);
  add_product(out, 2 - 2 * degree, d + XY, d + X, d + Y, field);
  add_product(out, degree - 1, d + YY, d + X, d + X, field);
  add_product(out, -degree, f, d + XX, d + YY, field);
  add_product(out, degree, f, d + XY, d + XY, field);
  for (int k = 0; k < COUNT; k++)
    agn_poly2_clear(d + k);
}

typedef struct {
  const agn_factors *factors;
  size_t index;         /* of the factor that is searched */
  agn_factors parts;    /* of its Hessian */
  agn_zeros *with_part; /* the factor and each of those */
  agn_encounter e;      /* the factor and their product */
} search;

/* The intersection number with the whole Hessian, from that with its square-free part; 0 on another factor.
 */
static size_t weigh(search *s, size_t hit) {
  agn_curve_point at = agn_encounter_curve_point(&s->e, hit);
  agn_eliminants slope = {.f = &at.curve->f, .g = &at.curve->fy, .field = s->e.field, .run = s->e.run};
  agn_site site = {.slope = &slope, .x = at.x, .point = {agn_curve_point_enclose, &at}};
  size_t weight = agn_encounter_multiplicity(&s->e, hit);
  for (size_t k = 0; weight && k < s->factors->count; k++)
    if (k != s->index && !agn_site_sign(&site, &s->factors->at[k].polynomial))
      weight = 0;
  for (size_t k = 0; weight && k < s->parts.count; k++)
    if (s->parts.at[k].exponent > 1 && !agn_site_sign(&site, &s->parts.at[k].polynomial))
      weight +=
          (size_t)((s->parts.at[k].exponent - 1) * agn_zeros_multiplicity(s->with_part + k, site.point));
  agn_site_clear(&site);
  agn_eliminants_clear(&slope);
  return weight;
}

/* A factor that divides its Hessian consists of lines; it is then left out as common, and has no hits.
 * Elsewhere a tangent with contact of order k makes the Hessian meet the curve k - 2 times. */
static void search_factor(search *s, const agn_field *field, agn_run *run,
                          void (*visit)(void *context, const agn_flex *flex), void *context) {
  const agn_poly2 *f = &s->factors->at[s->index].polynomial;
  agn_poly2 h = {0};
  hessian(&h, f, field);
  if (h.rows && !agn_poly2_factor_over(&s->parts, &h, field))
    agn_run_fail(run, AGN_FAILED, (agn_position){0}, "FLINT could not factor the Hessian");
  agn_factors_multiply(&h, &s->parts, field);
  s->with_part = AGN_NEW(agn_zeros, s->parts.count);
  for (size_t k = 0; k < s->parts.count; k++)
    s->with_part[k] = (agn_zeros){.f = f, .g = &s->parts.at[k].polynomial, .field = field, .run = run};
  agn_encounter_init(&s->e, f, &h, field, run);
  for (size_t i = 0; i < s->e.hits.count && !agn_run_poll(run); i++) {
    size_t weight = agn_encounter_is_singular(&s->e, i, 0) ? 0 : weigh(s, i);
    if (weight)
      visit(context, &(agn_flex){{agn_encounter_point_enclose, &(agn_encounter_point){&s->e, i}},
                                 s->e.rest,
                                 weight + 2});
  }
  agn_encounter_clear(&s->e);
  for (size_t k = 0; k < s->parts.count; k++)
    agn_zeros_clear(s->with_part + k);
  agn_free(s->with_part);
  agn_factors_clear(&s->parts);
  agn_poly2_clear(&h);
}

bool agn_visit_flexes(const agn_factors *factors, const agn_field *field, agn_run *run,
                      void (*visit)(void *context, const agn_flex *flex), void *context) {
  agn_options options = run->options;
  agn_text *explanation = run->explanation;
  run->options.method = options.method == AGN_METHOD_PAPER ? AGN_METHOD_GENERAL : options.method;
  run->options.first_shear = 0;
  run->explanation = NULL;
  for (size_t i = 0; i < factors->count && !agn_run_stopped(run); i++)
    if (agn_poly2_degree(&factors->at[i].polynomial, field) > 2)
      search_factor(&(search){.factors = factors, .index = i}, field, run, visit, context);
  run->options = options;
  run->explanation = explanation;
  return !agn_run_stopped(run);
}

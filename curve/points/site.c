#include "curve/points/site.h"

#include "number/bounded/interval.h"

/* Up to this precision, intervals cost less than the algebra that they may spare. */
enum { ROUGH_PRECISION = 256 };

void agn_curve_point_enclose(const void *point, mpfi_t x, mpfi_t y) {
  const agn_curve_point *p = point;
  agn_curve_height(y, p->curve, p->column, p->rank, p->x);
  agn_real_enclose(x, p->x, p->curve->field);
}

static int sign_over(const agn_poly2 *f, mpfi_srcptr box, const agn_field *field) {
  mpfi_t value;
  mpfi_init2(value, mpfi_get_prec(box));
  agn_poly2_enclose(value, f, box, box + 1, field);
  int sign = agn_interval_sign(value);
  mpfi_clear(value);
  return sign;
}

int agn_rough_sign(const agn_poly2 *f, agn_enclosable point, const agn_field *field) {
  int sign = 0;
  for (slong precision = AGN_FIRST_PRECISION; f->rows && !sign && precision <= ROUGH_PRECISION;
       precision *= 2) {
    mpfi_ptr box = agn_intervals_new(2, precision);
    point.enclose(point.context, box, box + 1);
    sign = sign_over(f, box, field);
    agn_intervals_free(box, 2);
  }
  return sign;
}

static mpfi_srcptr box_of(agn_site *site, slong precision) {
  if (site->box && mpfi_get_prec(site->box) >= precision)
    return site->box;
  if (site->box)
    agn_intervals_free(site->box, 2);
  site->box = agn_intervals_new(2, precision);
  site->point.enclose(site->point.context, site->box, site->box + 1);
  return site->box;
}

void agn_site_clear(agn_site *site) {
  agn_common_free(site->repeated);
  if (site->box)
    agn_intervals_free(site->box, 2);
}

slong agn_site_order(agn_site *site, const agn_poly2 *g, const agn_common *common) {
  const agn_eliminants *slope = site->slope;
  if (!common->degree || (!site->repeated && !(site->repeated = agn_common_new(site->slope, site->x, false))))
    return 0;
  slong order = -1, degree = common->rows[0].high;
  for (slong precision = AGN_FIRST_PRECISION; order < 0 && !agn_run_poll(slope->run); precision *= 2) {
    agn_fibre simple, both;
    agn_fibre_init(&simple, slope->f, degree, site->x, precision, slope->field);
    agn_fibre_init(&both, slope->f, degree, site->x, precision, slope->field);
    if (agn_fibre_set_common(&simple, site->repeated, slope->g, site->x, slope->field) &&
        agn_fibre_reduce(&simple) && agn_fibre_set_common(&both, common, g, site->x, slope->field))
      order = agn_fibre_order(&simple, &both, box_of(site, precision) + 1);
    agn_fibre_clear(&simple);
    agn_fibre_clear(&both);
  }
  return FLINT_MAX(order, 0);
}

static bool vanishes(agn_site *site, const agn_poly2 *g) {
  agn_eliminants pair = {.f = site->slope->f, .g = g, .field = site->slope->field, .run = site->slope->run};
  agn_common *common = agn_common_new(&pair, site->x, false);
  bool zero = !common || common->degree == common->rows[0].high || agn_site_order(site, g, common);
  agn_common_free(common);
  agn_eliminants_clear(&pair);
  return zero;
}

int agn_site_sign(agn_site *site, const agn_poly2 *g) {
  int sign = 0;
  for (slong precision = AGN_FIRST_PRECISION; g->rows && !sign && !agn_run_poll(site->slope->run);
       precision *= 2) {
    sign = sign_over(g, box_of(site, precision), site->slope->field);
    if (!sign && precision == 2 * (slong)AGN_FIRST_PRECISION && vanishes(site, g))
      break;
  }
  return sign;
}

#include "pair/filter/projection.h"

#include "pair/filter.h"
#include "pair/match.h"

bool agn_fits_filter(const agn_curve *curve) {
  return curve->approximation.degree <= AGN_BEZOUT_MAX && agn_poly2_is_y_regular(&curve->f, curve->field);
}

static fmpz leading_term(const agn_curve *curve, slong j, slong power) {
  slong i = (curve->approximation.degree - j) * curve->field->degree + power;
  return j < curve->f.rows && i < curve->f.row[j].length ? curve->f.row[j].coeffs[i] : 0;
}

/* Up to a rational factor. */
bool agn_have_one_leading_form(const agn_curve *f, const agn_curve *g) {
  fmpz first[2] = {0, 0};
  fmpz_t cross = {0};
  bool same = f->approximation.degree == g->approximation.degree;
  for (slong j = 0; same && j <= f->approximation.degree; j++)
    for (slong power = 0; same && power < f->field->degree; power++) {
      const fmpz here[2] = {leading_term(f, j, power), leading_term(g, j, power)};
      if (!first[0] && !first[1])
        first[0] = here[0], first[1] = here[1];
      fmpz_mul(cross, here, first + 1);
      fmpz_submul(cross, here + 1, first);
      same = fmpz_is_zero(cross);
    }
  fmpz_clear(cross);
  return same;
}

const double *agn_pair_origin(const agn_curve *f, const agn_curve *g) {
  return (g->approximation.radius < f->approximation.radius ? g : f)->approximation.origin;
}

/* Substitutes x + dx and y + dy by Horner's scheme. For each degree, a term takes a product and a sum in each
 * variable, and one factor of a rounded step. */
static void translate(agn_centred *c, double dx, double dy) {
  for (int j = 0; j < c->rows; j++)
    for (int pass = 0; pass < c->degree - j; pass++)
      for (int i = c->degree - j - 1; i >= pass; i--) {
        c->values[j][i] += c->values[j][i + 1] * dx;
        c->sizes[j][i] += c->sizes[j][i + 1] * fabs(dx);
      }
  for (int pass = 0; pass < c->rows - 1; pass++)
    for (int j = c->rows - 2; j >= pass; j--)
      for (int i = 0; i < c->degree - j; i++) {
        c->values[j][i] += c->values[j + 1][i] * dy;
        c->sizes[j][i] += c->sizes[j + 1][i] * fabs(dy);
      }
  c->roundings += 5 * c->degree;
}

bool agn_centre(agn_centred *out, const agn_curve *curve, const double *origin, int factors) {
  const agn_float_poly2 *f = &curve->approximation;
  double sign = f->at[(ptrdiff_t)(f->rows - 1) * f->width] > 0 ? 1 : -1;
  out->curve = curve;
  out->rows = f->rows;
  out->degree = f->degree;
  out->roundings = 2;
  for (int j = 0; j < f->rows; j++)
    for (int i = 0; i + j <= f->degree; i++) {
      double value = i < f->width ? f->at[j * f->width + i] : 0;
      out->values[j][i] = sign * value;
      out->sizes[j][i] = fabs(value);
    }
  int least = f->least_exponent;
  double dx = origin[0] - f->origin[0], dy = origin[1] - f->origin[1];
  if (dx != 0 || dy != 0) {
    translate(out, dx, dy);
    least += f->degree * AGN_MIN(0, AGN_MIN(dx != 0 ? ilogb(dx) : 0, dy != 0 ? ilogb(dy) : 0));
  }
  return least * factors > -900;
}

const agn_lanes *agn_lanes_for(bool wide) {
#ifdef __x86_64__
  if (wide && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
    return &agn_lanes_avx512;
  if (wide && __builtin_cpu_supports("avx2"))
    return &agn_lanes_avx2;
#endif
  (void)wide;
  return &agn_lanes_baseline;
}

void agn_filter_pairs(agn_hits *out, int *counts, const agn_curve *f, const agn_curve *const *others,
                      size_t count, bool wide) {
  agn_lanes_for(wide)->pairs(out, counts, f, others, count);
}

bool agn_place_by_lifting(agn_hit *hit, const agn_curve *f, const agn_curve *g) {
  return agn_match_in_doubles(hit, 1, f, g, agn_curve_column_of_range(f, hit->box.x),
                              agn_curve_column_of_range(g, hit->box.x));
}

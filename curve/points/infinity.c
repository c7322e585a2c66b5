#include "curve/points/infinity.h"

void agn_poly2_form(fmpz_poly_t out, const agn_poly2 *f, slong degree, const agn_field *field) {
  fmpz_poly_zero(out);
  for (slong j = FLINT_MIN(degree, f->rows - 1); j >= 0; j--)
    for (slong k = 0, at = (degree - j) * field->degree; k < field->degree && at < f->row[j].length; k++)
      fmpz_poly_set_coeff_fmpz(out, j * field->degree + k, f->row[j].coeffs + at++);
}

static bool find_slopes(agn_roots *out, const fmpz_poly_t top, slong least, const agn_field *field,
                        agn_run *run) {
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  agn_poly_factor_by_multiplicity(factors, top, field);
  fmpz_poly_factor_struct wanted = *factors;
  while (wanted.num && wanted.exp[wanted.num - 1] < least)
    wanted.num--;
  bool going = agn_real_roots_of_factors(out, &wanted, field, run);
  fmpz_poly_factor_clear(factors);
  return going;
}

/* With f = top + z next + ..., the gradient vanishes at a multiple zero of `top` that `next` shares. */
bool agn_directions_of(agn_directions *out, const agn_poly2 *f, slong least, const agn_field *field,
                       agn_run *run) {
  slong degree = agn_poly2_degree(f, field);
  agn_roots slopes = {0};
  fmpz_poly_t top, next;
  fmpz_poly_init(top);
  fmpz_poly_init(next);
  agn_poly2_form(top, f, degree, field);
  agn_poly2_form(next, f, degree - 1, field);
  slong upright = degree - agn_poly_degree(top, field);
  bool going = upright == degree || find_slopes(&slopes, top, least, field, run);
  for (size_t i = 0; going && i < slopes.count; i++) {
    agn_root *root = slopes.at + i;
    bool singular = root->multiplicity > 1 && (!next->length || !agn_real_sign_of(next, &root->value, field));
    *AGN_PUSH(*out) = (agn_direction){root->value, false, singular, root->multiplicity};
    agn_real_init(&root->value);
  }
  if (going && upright >= least) {
    agn_direction *vertical = AGN_PUSH(*out);
    *vertical = (agn_direction){.vertical = true, .multiplicity = upright};
    vertical->singular = upright > 1 && agn_poly_degree(next, field) < degree - 1;
    agn_real_init(&vertical->slope);
  }
  agn_roots_clear(&slopes);
  fmpz_poly_clear(top);
  fmpz_poly_clear(next);
  return going;
}

void agn_directions_clear(agn_directions *directions) {
  for (size_t i = 0; i < directions->count; i++)
    agn_real_clear(&directions->at[i].slope);
  agn_free(directions->at);
  *directions = (agn_directions){0};
}

int agn_direction_compare(agn_direction *a, agn_direction *b, const agn_field *field) {
  if (a == b || a->vertical || b->vertical)
    return a->vertical - b->vertical;
  return agn_real_compare(&a->slope, &b->slope, field);
}

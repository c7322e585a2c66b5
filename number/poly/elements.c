#include "number/poly/elements.h"

#include "base/memory.h"

void agn_poly2_scale(agn_poly2 *f, const fmpz_poly_t element, const agn_field *field) {
  for (slong j = 0; j < f->rows; j++)
    agn_poly_mul(f->row + j, f->row + j, element, field);
  agn_poly2_trim(f);
}

/* Lent: it shares f's integers. */
static fmpz_poly_struct leading_element(const agn_poly2 *f, const agn_field *field) {
  const fmpz_poly_struct *row = f->row + f->rows - 1;
  slong start = agn_poly_degree(row, field) * field->degree;
  return (fmpz_poly_struct){.coeffs = row->coeffs + start, .length = row->length - start};
}

int agn_poly2_leading_sign(const agn_poly2 *f, const agn_field *field) {
  if (!f->rows)
    return 0;
  fmpz_poly_struct lead = leading_element(f, field);
  return agn_field_sign(lead.coeffs, lead.length, field);
}

void agn_poly2_lead_with_integer(agn_poly2 *f, const agn_field *field) {
  fmpz_poly_struct lead = leading_element(f, field);
  if (lead.length > 1) {
    fmpz_poly_t inverse;
    fmpz_t denominator;
    fmpz_poly_init(inverse);
    fmpz_init(denominator);
    agn_field_invert(inverse, denominator, &lead, field);
    if (agn_poly2_leading_sign(f, field) < 0)
      fmpz_poly_neg(inverse, inverse);
    agn_poly2_scale(f, inverse, field);
    fmpz_poly_clear(inverse);
    fmpz_clear(denominator);
  }
  agn_poly2_remove_content(f);
}

/* Whether each coefficient is a rational multiple of the leading one, judged by its integer at t^top. */
static bool has_rational_ratios(const agn_poly2 *f, const agn_field *field) {
  fmpz_poly_struct lead = leading_element(f, field);
  fmpz_poly_t element, multiple;
  fmpz_poly_init(element);
  fmpz_poly_init(multiple);
  bool rational = true;
  for (slong j = 0; j < f->rows; j++)
    for (slong i = agn_poly_degree(f->row + j, field); rational && i >= 0; i--) {
      agn_poly_coefficient(element, f->row + j, i, field);
      if (!element->length)
        continue;
      fmpz_poly_scalar_mul_fmpz(multiple, &lead, fmpz_poly_lead(element));
      fmpz_poly_scalar_mul_fmpz(element, element, lead.coeffs + lead.length - 1);
      rational = fmpz_poly_equal(element, multiple);
    }
  fmpz_poly_clear(element);
  fmpz_poly_clear(multiple);
  return rational;
}

bool agn_poly2_make_rational(agn_poly2 *f, const agn_field *field) {
  if (agn_poly2_is_rational(f, field))
    return true;
  if (!has_rational_ratios(f, field))
    return false;
  int sign = agn_poly2_leading_sign(f, field);
  slong top = leading_element(f, field).length - 1;
  for (slong j = 0; j < f->rows; j++) {
    fmpz_poly_shift_right(f->row + j, f->row + j, top);
    agn_poly_to_rational(f->row + j, f->row + j, field);
    agn_poly_from_rational(f->row + j, f->row + j, field);
  }
  agn_poly2_normalise(f);
  if (sign < 0)
    agn_poly2_neg(f);
  return true;
}

void agn_poly2_to_rational(agn_poly2 *out, const agn_poly2 *f, const agn_field *field) {
  agn_poly2_set(out, f);
  for (slong j = 0; j < out->rows; j++)
    agn_poly_to_rational(out->row + j, out->row + j, field);
}

void agn_poly2_lift(fmpz_mpoly_t out, const agn_poly2 *f, agn_variables variables, const agn_field *field,
                    const fmpz_mpoly_ctx_t ring) {
  ulong *exponents = AGN_NEW(ulong, fmpz_mpoly_ctx_nvars(ring));
  fmpz_mpoly_zero(out, ring);
  for (slong j = f->rows; j-- > 0;)
    for (slong i = f->row[j].length; i-- > 0;) {
      if (fmpz_is_zero(f->row[j].coeffs + i))
        continue;
      exponents[variables.y] = (ulong)j;
      exponents[variables.x] = (ulong)(i / field->degree);
      exponents[variables.t] = (ulong)(i % field->degree);
      fmpz_mpoly_push_term_fmpz_ui(out, f->row[j].coeffs + i, exponents, ring);
    }
  fmpz_mpoly_sort_terms(out, ring);
  agn_free(exponents);
}

void agn_poly2_lower(agn_poly2 *out, const fmpz_mpoly_t p, agn_variables variables, const agn_field *field,
                     const fmpz_mpoly_ctx_t ring) {
  slong d = field->degree, spacing = FLINT_MAX(fmpz_mpoly_degree_si(p, variables.t, ring) + 1, d);
  agn_poly2_clear(out);
  for (slong term = 0; term < p->length; term++) {
    slong i = fmpz_mpoly_get_term_var_exp_si(p, term, variables.x, ring);
    slong k = fmpz_mpoly_get_term_var_exp_si(p, term, variables.t, ring);
    fmpz_poly_set_coeff_fmpz(agn_poly2_row(out, fmpz_mpoly_get_term_var_exp_si(p, term, variables.y, ring)),
                             i * spacing + k, p->coeffs + term);
  }
  for (slong j = 0; spacing > d && j < out->rows; j++)
    agn_poly_reduce(out->row + j, out->row + j, spacing, field);
  agn_poly2_trim(out);
}

void agn_poly2_norm(agn_poly2 *out, const agn_poly2 *f, const agn_field *field) {
  const agn_variables variables = {.t = 0, .y = 1, .x = 2};
  fmpz_mpoly_ctx_t ring;
  fmpz_mpoly_t lifted, minimal;
  fmpz_mpoly_ctx_init(ring, 3, ORD_LEX);
  fmpz_mpoly_init(lifted, ring);
  fmpz_mpoly_init(minimal, ring);
  agn_poly2_lift(lifted, f, variables, field, ring);
  for (slong k = 0; k <= field->degree; k++)
    fmpz_mpoly_set_coeff_fmpz_ui(minimal, field->minimal->coeffs + k, (const ulong[]){(ulong)k, 0, 0}, ring);
  fmpz_mpoly_resultant(lifted, minimal, lifted, variables.t, ring);
  agn_poly2_lower(out, lifted, variables, &agn_rationals, ring);
  fmpz_mpoly_clear(lifted, ring);
  fmpz_mpoly_clear(minimal, ring);
  fmpz_mpoly_ctx_clear(ring);
}

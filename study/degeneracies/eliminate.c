#include "study/degeneracies/eliminate.h"

#include "number/poly/resultant.h"
#include "number/roots/minimal.h"

#include <flint/fmpz_mpoly.h>

enum { VAR_Y, VAR_X, VAR_T, NUM_VARS };

static void transpose(agn_poly2 *out, const agn_poly2 *f, slong d) {
  for (slong j = f->rows; j-- > 0;)
    for (slong i = 0; i < f->row[j].length; i++)
      if (!fmpz_is_zero(f->row[j].coeffs + i))
        fmpz_poly_set_coeff_fmpz(agn_poly2_row(out, i / d), j * d + i % d, f->row[j].coeffs + i);
}

static void to_mpoly(fmpz_mpoly_t out, const agn_poly2 *f, slong d, const fmpz_mpoly_ctx_t ring) {
  for (slong j = f->rows; j-- > 0;)
    for (slong i = f->row[j].length; i-- > 0;)
      if (!fmpz_is_zero(f->row[j].coeffs + i))
        fmpz_mpoly_push_term_fmpz_ui(out, f->row[j].coeffs + i,
                                     (const ulong[]){(ulong)j, (ulong)(i / d), (ulong)(i % d)}, ring);
}

/* The terms of one power of x are adjacent, and make an element once t's minimal polynomial reduces them. */
static void from_mpoly(fmpz_poly_t out, const fmpz_mpoly_t p, const agn_field *field,
                       const fmpz_mpoly_ctx_t ring) {
  fmpz_poly_t element;
  fmpz_poly_init(element);
  fmpz_poly_zero(out);
  for (slong term = 0; term < p->length; term++) {
    slong i = fmpz_mpoly_get_term_var_exp_si(p, term, VAR_X, ring);
    fmpz_poly_set_coeff_fmpz(element, fmpz_mpoly_get_term_var_exp_si(p, term, VAR_T, ring), p->coeffs + term);
    if (term + 1 < p->length && fmpz_mpoly_get_term_var_exp_si(p, term + 1, VAR_X, ring) == i)
      continue;
    if (field->degree > 1)
      fmpz_poly_rem(element, element, field->minimal);
    for (slong k = 0; k < element->length; k++)
      fmpz_poly_set_coeff_fmpz(out, i * field->degree + k, element->coeffs + k);
    fmpz_poly_zero(element);
  }
  fmpz_poly_clear(element);
}

/* Slower than agn_resultant, but leading coefficients may depend on x. */
static void irregular_resultant(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g,
                                const agn_field *field) {
  fmpz_mpoly_ctx_t ring;
  fmpz_mpoly_t p[3];
  fmpz_mpoly_ctx_init(ring, NUM_VARS, ORD_LEX);
  for (int k = 0; k < 3; k++)
    fmpz_mpoly_init(p[k], ring);
  to_mpoly(p[0], f, field->degree, ring);
  to_mpoly(p[1], g, field->degree, ring);
  fmpz_mpoly_resultant(p[2], p[0], p[1], VAR_Y, ring);
  from_mpoly(out, p[2], field, ring);
  for (int k = 0; k < 3; k++)
    fmpz_mpoly_clear(p[k], ring);
  fmpz_mpoly_ctx_clear(ring);
}

void agn_eliminant(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g, agn_axis axis,
                   const agn_field *field) {
  agn_poly2 turned[2] = {{0}, {0}};
  if (axis == AGN_AXIS_Y) {
    transpose(turned, f, field->degree);
    transpose(turned + 1, g, field->degree);
    f = turned, g = turned + 1;
  }
  if (f->rows == 1 || g->rows == 1)
    fmpz_poly_set(out, f->rows == 1 ? f->row : g->row);
  else if (agn_poly2_is_y_regular(f, field) && agn_poly2_is_y_regular(g, field))
    agn_resultant(out, f, g, field, NULL);
  else
    irregular_resultant(out, f, g, field);
  agn_poly_squarefree_part(out, out, field);
  agn_poly_norm(out, out, field);
  agn_poly2_clear(turned);
  agn_poly2_clear(turned + 1);
}

/* The gcd of two curves over a field, for factor.h: gcds of fibres, interpolated and then checked by
 * division. */
#include "number/poly/factor.h"
#include "number/poly/rows.h"

static void drop_lines(agn_poly2 *f, const agn_field *field) {
  fmpz_poly_t lines;
  fmpz_poly_init(lines);
  agn_poly2_split_lines(lines, f, field);
  agn_poly2_normalise(f);
  fmpz_poly_clear(lines);
}

/* Divides, up to a constant. Neither polynomial has vertical lines. False if there is a remainder. */
static bool divide(agn_poly2 *quotient, const agn_poly2 *f, const agn_poly2 *divisor,
                   const agn_field *field) {
  agn_poly2 rest = {0}, lead = {0}, term = {0};
  agn_poly2_clear(quotient);
  agn_poly2_set(&rest, f);
  fmpz_poly_set(agn_poly2_row(&lead, 0), divisor->row + divisor->rows - 1);
  while (rest.rows >= divisor->rows) {
    agn_poly2_clear(&term);
    fmpz_poly_set(agn_poly2_row(&term, rest.rows - divisor->rows), rest.row + rest.rows - 1);
    agn_poly2_mul(quotient, quotient, &lead, field);
    agn_poly2_add(quotient, quotient, &term);
    agn_poly2_mul(&rest, &rest, &lead, field);
    agn_poly2_mul(&term, &term, divisor, field);
    agn_poly2_sub(&rest, &rest, &term);
  }
  bool exact = rest.rows == 0;
  if (exact)
    drop_lines(quotient, field);
  agn_poly2_clear(&rest);
  agn_poly2_clear(&lead);
  agn_poly2_clear(&term);
  return exact;
}

/* The polynomial whose fibres over first, first + 1, ... are multiples of these, which have equal degrees and
 * lead with integers. It is given the leading coefficient `lead`, and then loses its vertical lines.
 * Lagrange's formula on evenly spaced points has binomial weights. */
static void interpolate(agn_poly2 *out, const fmpz_poly_struct *fibres, slong count, slong first,
                        const fmpz_poly_t lead, const agn_field *field) {
  fmpz_t common, weight;
  fmpz_poly_t basis, term;
  fmpz_init_set_ui(common, 1);
  fmpz_init(weight);
  fmpz_poly_init(basis);
  fmpz_poly_init(term);
  agn_poly2_clear(out);
  for (slong i = 0; i < count; i++)
    fmpz_lcm(common, common, fmpz_poly_lead(fibres + i));
  for (slong i = 0; i < count; i++) {
    fmpz_bin_uiui(weight, (ulong)count - 1, (ulong)i);
    fmpz_mul(weight, weight, common);
    fmpz_divexact(weight, weight, fmpz_poly_lead(fibres + i));
    fmpz_mul_si(weight, weight, i % 2 ? -1 : 1);
    fmpz_poly_set_fmpz(basis, weight);
    for (slong k = 0; k < count; k++) {
      fmpz_poly_set_si(term, -(first + k));
      fmpz_poly_set_coeff_ui(term, field->degree, 1);
      if (k != i)
        fmpz_poly_mul(basis, basis, term);
    }
    fmpz_poly_set_si(term, first + i);
    agn_poly_evaluate(term, lead, term, &(const fmpz){1}, agn_poly_degree(lead, field), field);
    agn_poly_mul(basis, basis, term, field);
    for (slong j = agn_poly_degree(fibres + i, field); j >= 0; j--) {
      fmpz_poly_struct *row = agn_poly2_row(out, j);
      agn_poly_coefficient(term, fibres + i, j, field);
      agn_poly_mul(term, term, basis, field);
      fmpz_poly_add(row, row, term);
    }
  }
  drop_lines(out, field);
  fmpz_clear(common);
  fmpz_clear(weight);
  fmpz_poly_clear(basis);
  fmpz_poly_clear(term);
}

/* No fibre's gcd has a lower degree than the true one, so a common divisor of that degree is the gcd. Only
 * finitely many fibres have a higher degree. */
static void split_curves(agn_poly2 *common, agn_poly2 *rest_f, agn_poly2 *rest_g, const agn_poly2 *f,
                         const agn_poly2 *g, const agn_field *field) {
  // The gcd's leading coefficient divides that of both, so a multiple of it leads with theirs.
  fmpz_poly_t lead;
  fmpz_poly_init(lead);
  agn_poly_gcd(lead, f->row + f->rows - 1, g->row + g->rows - 1, field);
  slong count = FLINT_MIN(agn_poly2_degree_x(f, field), agn_poly2_degree_x(g, field)) +
                agn_poly_degree(lead, field) + 1;
  fmpz_poly_struct *fibres = AGN_NEW(fmpz_poly_struct, count + 1), *other = fibres + count;
  fmpq_t x;
  fmpq_init(x);
  for (slong i = 0; i <= count; i++)
    fmpz_poly_init(fibres + i);
  for (slong at = 0, agreeing = 0;; at++) {
    fmpq_set_si(x, at, 1);
    if (!agn_poly_sign_at(lead, x, field)) {
      agreeing = 0;
      continue;
    }
    agn_poly2_fibre_at(fibres + agreeing, f, x, field);
    agn_poly2_fibre_at(other, g, x, field);
    agn_poly_gcd(fibres + agreeing, fibres + agreeing, other, field);
    if (fibres[agreeing].length == 1) {
      agn_poly2_clear(common);
      fmpz_poly_one(agn_poly2_row(common, 0));
      agn_poly2_set(rest_f, f);
      agn_poly2_set(rest_g, g);
      break;
    }
    agreeing = fibres[agreeing].length == fibres[0].length ? agreeing + 1 : 0;
    if (agreeing < count)
      continue;
    agreeing = 0;
    interpolate(common, fibres, count, at - count + 1, lead, field);
    if (divide(rest_f, f, common, field) && divide(rest_g, g, common, field))
      break;
  }
  for (slong i = 0; i <= count; i++)
    fmpz_poly_clear(fibres + i);
  agn_free(fibres);
  fmpq_clear(x);
  fmpz_poly_clear(lead);
}

static void multiply_rows(agn_poly2 *f, const fmpz_poly_t lines, const agn_field *field) {
  for (slong j = 0; agn_poly_degree(lines, field) > 0 && j < f->rows; j++)
    agn_poly_mul(f->row + j, f->row + j, lines, field);
}

void agn_poly2_split_common(agn_poly2 *common, agn_poly2 *rest_f, agn_poly2 *rest_g, const agn_poly2 *f,
                            const agn_poly2 *g, const agn_field *field) {
  agn_poly2 curves[2] = {{0}, {0}};
  fmpz_poly_struct lines[3] = {{0}, {0}, {0}}, *shared = lines + 2;
  for (int side = 0; side < 2; side++) {
    agn_poly2_set(curves + side, side ? g : f);
    agn_poly2_split_lines(lines + side, curves + side, field);
  }
  split_curves(common, rest_f, rest_g, curves, curves + 1, field);
  agn_poly_gcd(shared, lines, lines + 1, field);
  multiply_rows(common, shared, field);
  for (int side = 0; side < 2; side++) {
    agn_poly_divide(lines + side, lines + side, shared, field);
    multiply_rows(side ? rest_g : rest_f, lines + side, field);
    agn_poly2_clear(curves + side);
    fmpz_poly_clear(lines + side);
  }
  fmpz_poly_clear(shared);
}

void agn_factors_multiply(agn_poly2 *out, const agn_factors *factors, const agn_field *field) {
  agn_poly2_clear(out);
  fmpz_poly_one(agn_poly2_row(out, 0));
  for (size_t i = 0; i < factors->count; i++)
    agn_poly2_mul(out, out, &factors->at[i].polynomial, field);
  agn_poly2_normalise(out);
}

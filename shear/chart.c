#include "shear/chart.h"

#include "base/memory.h"
#include "base/random.h"
#include "number/bounded/interval.h"

enum { MAX_ENTRY_BITS = 24 };

agn_chart agn_chart_generic(unsigned attempt) {
  uint64_t random = agn_mix(attempt);
  slong most = WORD(8) << FLINT_MIN(attempt, MAX_ENTRY_BITS), entry[3];
  for (int i = 0; i < 3; i++)
    entry[i] = agn_random_between(&random, 2, most);
  return (agn_chart){{{1, entry[0], 0}, {0, 1, 0}, {entry[1], -entry[2], 1}}};
}

static void set_row(agn_poly2 *out, const slong *row, const agn_field *field) {
  fmpz_poly_set_coeff_si(agn_poly2_row(out, 1), 0, row[1]);
  fmpz_poly_set_coeff_si(out->row, field->degree, row[0]);
  fmpz_poly_set_coeff_si(out->row, 0, row[2]);
  agn_poly2_trim(out);
}

/* Horner's rule in y around Horner's rule in x, with the powers of z at hand. */
void agn_chart_curve(agn_poly2 *out, const agn_poly2 *f, slong degree, const agn_chart *chart,
                     const agn_field *field, agn_run *run) {
  enum { X, Y, Z, SUM, INNER, TERM, POWERS };
  agn_poly2 *p = AGN_NEW(agn_poly2, POWERS + degree + 1), *power = p + POWERS;
  for (int k = X; k <= Z; k++)
    set_row(p + k, chart->rows[k], field);
  fmpz_poly_one(agn_poly2_row(power, 0));
  for (slong k = 1; k <= degree && !agn_run_poll(run); k++)
    agn_poly2_mul(power + k, power + k - 1, p + Z, field);
  for (slong j = f->rows; j-- > 0 && !agn_run_poll(run);) {
    agn_poly2_clear(p + INNER);
    for (slong i = agn_poly_degree(f->row + j, field); i >= 0 && !agn_run_poll(run); i--) {
      agn_poly2_clear(p + TERM);
      agn_poly_coefficient(agn_poly2_row(p + TERM, 0), f->row + j, i, field);
      agn_poly2_trim(p + TERM);
      agn_poly2_mul(p + TERM, p + TERM, power + degree - i - j, field);
      agn_poly2_mul(p + INNER, p + INNER, p + X, field);
      agn_poly2_add(p + INNER, p + INNER, p + TERM);
    }
    agn_poly2_mul(p + SUM, p + SUM, p + Y, field);
    agn_poly2_add(p + SUM, p + SUM, p + INNER);
  }
  agn_poly2_set(out, p + SUM);
  for (slong k = 0; k <= POWERS + degree; k++)
    agn_poly2_clear(p + k);
  agn_free(p);
}

void agn_curve_at_infinity(agn_poly2 *out, const agn_poly2 *f, bool with_line, bool horizontal,
                           const agn_field *field) {
  slong degree = agn_poly2_degree(f, field) + with_line, width = field->degree;
  agn_poly2 image = {0};
  for (slong j = 0; j < f->rows; j++)
    for (slong at = 0; at < f->row[j].length; at++)
      if (!fmpz_is_zero(f->row[j].coeffs + at))
        fmpz_poly_set_coeff_fmpz(agn_poly2_row(&image, degree - at / width - j),
                                 horizontal ? j * width + at % width : at, f->row[j].coeffs + at);
  agn_poly2_clear(out);
  *out = image;
}

/* By the adjugate matrix. */
void agn_chart_intervals(mpfi_t x, mpfi_t y, bool at_infinity, const agn_chart *chart) {
  const slong(*m)[3] = chart->rows;
  mpfi_ptr image = agn_intervals_new(4, mpfi_get_prec(x)), term = image + 3;
  for (int i = 0; i < 3; i++) {
    slong row[3];
    for (int j = 0; j < 3; j++)
      row[j] = m[(j + 1) % 3][(i + 1) % 3] * m[(j + 2) % 3][(i + 2) % 3] -
               m[(j + 1) % 3][(i + 2) % 3] * m[(j + 2) % 3][(i + 1) % 3];
    mpfi_mul_si(image + i, x, row[0]);
    mpfi_mul_si(term, y, row[1]);
    mpfi_add(image + i, image + i, term);
    mpfi_add_si(image + i, image + i, at_infinity ? 0 : row[2]);
  }
  mpfi_div(x, image, image + 2);
  mpfi_div(y, image + 1, image + 2);
  agn_intervals_free(image, 4);
}

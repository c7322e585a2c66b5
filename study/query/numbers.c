/* Real algebraic numbers, as the public results give them. */
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"
#include "number/poly/rows.h"
#include "study/degeneracies/exact.h"
#include "study/query/query.h"

void agn_real_decimal(char *out, agn_real *value, const agn_field *field, unsigned digits) {
  bool written = false;
  for (slong precision = AGN_FIRST_PRECISION + (slong)digits * 7 / 2; !written; precision *= 2) {
    mpfi_ptr enclosure = agn_intervals_new(1, precision);
    agn_real_enclose(enclosure, value, field);
    written = agn_decimal_of_interval(out, enclosure, digits);
    agn_intervals_free(enclosure, 1);
  }
}

typedef struct {
  agn_real *at[2];
  const agn_field *field;
} coordinates;

static void enclose(const void *context, mpfi_t x, mpfi_t y) {
  const coordinates *point = context;
  agn_real_enclose(x, point->at[0], point->field);
  agn_real_enclose(y, point->at[1], point->field);
}

/* A polynomial in x alone that vanishes at the number. */
static void set_equation(agn_poly2 *out, const agn_real *value, const agn_field *field) {
  fmpz_poly_struct *row = agn_poly2_row(out, 0);
  if (!agn_real_is_rational(value)) {
    fmpz_poly_set(row, value->poly);
    return;
  }
  fmpz_poly_set_fmpz(row, fmpq_numref(value->lo));
  fmpz_poly_neg(row, row);
  fmpz_poly_set_coeff_fmpz(row, field->degree, fmpq_denref(value->lo));
}

agn_exact *agn_exact_of_reals(agn_real *x, agn_real *y, const agn_field *field) {
  agn_poly2 f[3] = {{0}, {0}, {0}};
  agn_solver solver = {.field = field};
  set_equation(f, x, field);
  set_equation(f + 2, y, field);
  agn_poly2_transpose(f + 1, f + 2, field);
  agn_exact *exact = agn_solve(&solver, f, f + 1, (agn_enclosable){enclose, &(coordinates){{x, y}, field}});
  agn_solver_clear(&solver);
  for (int i = 0; i < 3; i++)
    agn_poly2_clear(f + i);
  return exact;
}

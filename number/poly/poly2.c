#include "number/poly/poly2.h"

#include "base/memory.h"
#include "base/random.h"
#include "number/bounded/interval.h"

void agn_poly2_clear(agn_poly2 *f) {
  for (slong j = 0; j < f->capacity; j++)
    fmpz_poly_clear(f->row + j);
  agn_free(f->row);
  *f = (agn_poly2){0};
}

/* Rows that come into use start at zero. */
static void set_rows(agn_poly2 *f, slong rows) {
  if (rows > f->capacity || (rows && !f->row)) {
    slong capacity = FLINT_MAX(rows, 4);
    f->row = agn_resize(f->row, (size_t)capacity, sizeof *f->row);
    while (f->capacity < capacity)
      fmpz_poly_init(f->row + f->capacity++);
  }
  for (slong j = f->rows; j < rows; j++)
    fmpz_poly_zero(f->row + j);
  f->rows = rows;
}

static void replace(agn_poly2 *out, agn_poly2 *result) {
  agn_poly2_trim(result);
  agn_poly2_clear(out);
  *out = *result;
}

void agn_poly2_set(agn_poly2 *out, const agn_poly2 *f) {
  set_rows(out, f->rows);
  for (slong j = 0; j < f->rows; j++)
    fmpz_poly_set(out->row + j, f->row + j);
}

fmpz_poly_struct *agn_poly2_row(agn_poly2 *f, slong j) {
  set_rows(f, FLINT_MAX(f->rows, j + 1));
  return f->row + j;
}

void agn_poly2_trim(agn_poly2 *f) {
  while (f->rows && !f->row[f->rows - 1].length)
    f->rows--;
}

void agn_poly2_set_term(agn_poly2 *f, slong i, slong j, const fmpz_t coefficient) {
  fmpz_poly_set_coeff_fmpz(agn_poly2_row(f, j), i, coefficient);
  agn_poly2_trim(f);
}

void agn_poly2_set_line(agn_poly2 *out, const fmpz_poly_t a, const fmpz_poly_t b, const fmpz_poly_t c,
                        const agn_field *field) {
  set_rows(out, 2);
  fmpz_poly_shift_left(out->row, a, field->degree);
  fmpz_poly_add(out->row, out->row, c);
  fmpz_poly_set(out->row + 1, b);
  agn_poly2_trim(out);
}

void agn_poly2_from_rational(agn_poly2 *out, const agn_poly2 *f, const agn_field *field) {
  set_rows(out, f->rows);
  for (slong j = 0; j < f->rows; j++)
    agn_poly_from_rational(out->row + j, f->row + j, field);
}

bool agn_poly2_is_rational(const agn_poly2 *f, const agn_field *field) {
  for (slong j = 0; j < f->rows; j++)
    if (!agn_poly_is_rational(f->row + j, field))
      return false;
  return true;
}

slong agn_poly2_degree(const agn_poly2 *f, const agn_field *field) {
  slong degree = -1;
  for (slong j = 0; j < f->rows; j++)
    if (f->row[j].length)
      degree = FLINT_MAX(degree, j + agn_poly_degree(f->row + j, field));
  return degree;
}

slong agn_poly2_degree_x(const agn_poly2 *f, const agn_field *field) {
  slong degree = -1;
  for (slong j = 0; j < f->rows; j++)
    degree = FLINT_MAX(degree, agn_poly_degree(f->row + j, field));
  return degree;
}

bool agn_poly2_is_y_regular(const agn_poly2 *f, const agn_field *field) {
  return f->rows > 1 && agn_poly_degree(f->row + f->rows - 1, field) == 0;
}

bool agn_poly2_equal(const agn_poly2 *f, const agn_poly2 *g) {
  bool equal = f->rows == g->rows;
  for (slong j = 0; equal && j < f->rows; j++)
    equal = fmpz_poly_equal(f->row + j, g->row + j);
  return equal;
}

uint64_t agn_poly2_hash(const agn_poly2 *f) {
  uint64_t hash = 0;
  for (slong j = 0; j < f->rows; j++)
    for (slong i = 0; i < f->row[j].length; i++)
      hash = agn_mix(hash + (uint64_t)j + fmpz_fdiv_ui(f->row[j].coeffs + i, UWORD(0xfffffffffffffc5)));
  return hash;
}

static void combine(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *g,
                    void (*operation)(fmpz_poly_t, const fmpz_poly_t, const fmpz_poly_t)) {
  const fmpz_poly_struct zero = {0};
  slong rows_f = f->rows, rows_g = g->rows;
  set_rows(out, FLINT_MAX(rows_f, rows_g));
  for (slong j = 0; j < out->rows; j++)
    operation(out->row + j, j < rows_f ? f->row + j : &zero, j < rows_g ? g->row + j : &zero);
  agn_poly2_trim(out);
}

void agn_poly2_add(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *g) {
  combine(out, f, g, fmpz_poly_add);
}

void agn_poly2_sub(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *g) {
  combine(out, f, g, fmpz_poly_sub);
}

void agn_poly2_neg(agn_poly2 *f) {
  for (slong j = 0; j < f->rows; j++)
    fmpz_poly_neg(f->row + j, f->row + j);
}

void agn_poly2_mul(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field) {
  agn_poly2 product = {0};
  fmpz_poly_t term;
  fmpz_poly_init(term);
  set_rows(&product, f->rows + g->rows);
  for (slong i = 0; i < f->rows; i++)
    for (slong j = 0; j < g->rows; j++) {
      agn_poly_mul(term, f->row + i, g->row + j, field);
      fmpz_poly_add(product.row + i + j, product.row + i + j, term);
    }
  fmpz_poly_clear(term);
  replace(out, &product);
}

void agn_poly2_derivative_x(agn_poly2 *out, const agn_poly2 *f, const agn_field *field) {
  set_rows(out, f->rows);
  for (slong j = 0; j < f->rows; j++)
    agn_poly_derivative(out->row + j, f->row + j, field);
  agn_poly2_trim(out);
}

void agn_poly2_derivative_y(agn_poly2 *out, const agn_poly2 *f) {
  slong rows = f->rows;
  set_rows(out, rows);
  for (slong j = 1; j < rows; j++)
    fmpz_poly_scalar_mul_si(out->row + j - 1, f->row + j, j);
  out->rows = FLINT_MAX(rows - 1, 0);
}

void agn_poly2_remove_content(agn_poly2 *f) {
  fmpz_t content;
  fmpz_init(content);
  for (slong j = f->rows; j-- > 0;)
    for (slong i = 0; i < f->row[j].length && !fmpz_is_one(content); i++)
      fmpz_gcd(content, content, f->row[j].coeffs + i);
  for (slong j = 0; j < f->rows && fmpz_cmp_ui(content, 1) > 0; j++)
    fmpz_poly_scalar_divexact_fmpz(f->row + j, f->row + j, content);
  fmpz_clear(content);
}

void agn_poly2_normalise(agn_poly2 *f) {
  agn_poly2_remove_content(f);
  if (f->rows && fmpz_sgn(fmpz_poly_lead(f->row + f->rows - 1)) < 0)
    agn_poly2_neg(f);
}

void agn_poly2_compose(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *u, const agn_poly2 *v,
                       const fmpz_t w, const agn_field *field) {
  slong degree = agn_poly2_degree(f, field), width = agn_poly2_degree_x(f, field) + 1;
  agn_poly2 sum = {0}, *powers = AGN_NEW(agn_poly2, width + 1);
  fmpz_poly_t coefficient, term;
  fmpz_t scale;
  fmpz_poly_init(coefficient);
  fmpz_poly_init(term);
  fmpz_init(scale);
  fmpz_poly_one(agn_poly2_row(powers, 0));
  for (slong i = 1; i < width; i++)
    agn_poly2_mul(powers + i, powers + i - 1, u, field);
  for (slong j = f->rows; j-- > 0;) {
    agn_poly2_mul(&sum, &sum, v, field);
    for (slong i = 0; i <= agn_poly_degree(f->row + j, field); i++) {
      agn_poly_coefficient(coefficient, f->row + j, i, field);
      fmpz_pow_ui(scale, w, (ulong)(degree - i - j));
      fmpz_poly_scalar_mul_fmpz(coefficient, coefficient, scale);
      for (slong k = 0; coefficient->length && k < powers[i].rows; k++) {
        fmpz_poly_struct *row = agn_poly2_row(&sum, k);
        agn_poly_mul(term, powers[i].row + k, coefficient, field);
        fmpz_poly_add(row, row, term);
      }
    }
  }
  for (slong i = 0; i <= width; i++)
    agn_poly2_clear(powers + i);
  agn_free(powers);
  fmpz_poly_clear(coefficient);
  fmpz_poly_clear(term);
  fmpz_clear(scale);
  replace(out, &sum);
  agn_poly2_remove_content(out);
}

void agn_poly2_fibre(fmpz_poly_t out, const agn_poly2 *f, const fmpz_poly_t numerator,
                     const fmpz_t denominator, const agn_field *field) {
  slong degree = agn_poly2_degree_x(f, field);
  fmpz_poly_t fibre, value;
  fmpz_poly_init(fibre);
  fmpz_poly_init(value);
  for (slong j = f->rows; j-- > 0;) {
    agn_poly_evaluate(value, f->row + j, numerator, denominator, degree, field);
    for (slong k = value->length; k-- > 0;)
      fmpz_poly_set_coeff_fmpz(fibre, j * field->degree + k, value->coeffs + k);
  }
  fmpz_poly_swap(out, fibre);
  fmpz_poly_clear(fibre);
  fmpz_poly_clear(value);
}

void agn_poly2_fibre_at(fmpz_poly_t out, const agn_poly2 *f, const fmpq_t x, const agn_field *field) {
  fmpz_poly_set_fmpz(out, fmpq_numref(x));
  agn_poly2_fibre(out, f, out, fmpq_denref(x), field);
}

int agn_poly2_sign_at(const agn_poly2 *f, const agn_field_point *point, const agn_field *field) {
  fmpz_poly_t value;
  fmpz_poly_init(value);
  agn_poly2_fibre(value, f, point->x, point->denominator, field);
  agn_poly_evaluate(value, value, point->y, point->denominator, f->rows, field);
  int sign = agn_field_sign(value->coeffs, value->length, field);
  fmpz_poly_clear(value);
  return sign;
}

void agn_poly2_enclose_fibre(mpfi_ptr out, const agn_poly2 *f, const mpfi_t x, const agn_field *field) {
  for (slong j = 0; j < f->rows; j++)
    agn_poly_enclose(out + j, f->row + j, x, field);
}

void agn_poly2_enclose(mpfi_t out, const agn_poly2 *f, const mpfi_t x, const mpfi_t y,
                       const agn_field *field) {
  slong length = FLINT_MAX(f->rows, 1);
  mpfi_ptr fibre = agn_intervals_new(length, mpfi_get_prec(out));
  agn_poly2_enclose_fibre(fibre, f, x, field);
  agn_interval_evaluate(out, fibre, length - 1, y);
  agn_intervals_free(fibre, length);
}

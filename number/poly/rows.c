#include "number/poly/rows.h"

slong agn_poly2_lowest_row(const agn_poly2 *f) {
  slong j = 0;
  while (!f->row[j].length)
    j++;
  return j;
}

slong agn_poly2_row_stride(const agn_poly2 *f, slong low, slong high, slong stride) {
  for (slong j = low + 1; j <= high && stride != 1; j++)
    if (f->row[j].length)
      stride = (slong)n_gcd((ulong)stride, (ulong)(j - low));
  return stride;
}

void agn_poly2_take_rows(agn_poly2 *out, const agn_poly2 *f, agn_rows rows) {
  out->rows = 0;
  for (slong j = rows.high; j >= rows.low; j -= rows.stride)
    fmpz_poly_set(agn_poly2_row(out, (j - rows.low) / rows.stride), f->row + j);
}

/* One division of all rows, laid end to end, gives them one constant factor. */
void agn_poly2_split_lines(fmpz_poly_t lines, agn_poly2 *f, const agn_field *field) {
  fmpz_poly_set(lines, f->row + f->rows - 1);
  for (slong j = 0; j + 1 < f->rows && agn_poly_degree(lines, field) > 0; j++)
    if (f->row[j].length)
      agn_poly_gcd(lines, lines, f->row + j, field);
  if (agn_poly_degree(lines, field) < 1) {
    fmpz_poly_one(lines);
    return;
  }
  slong width = (agn_poly2_degree_x(f, field) + 1) * field->degree;
  fmpz_poly_t all;
  fmpz_poly_init(all);
  for (slong j = f->rows; j-- > 0;)
    for (slong i = f->row[j].length; i-- > 0;)
      fmpz_poly_set_coeff_fmpz(all, j * width + i, f->row[j].coeffs + i);
  agn_poly_divide(all, all, lines, field);
  for (slong j = 0; j < f->rows; j++) {
    fmpz_poly_zero(f->row + j);
    for (slong i = FLINT_MIN(width, all->length - j * width); i-- > 0;)
      fmpz_poly_set_coeff_fmpz(f->row + j, i, all->coeffs + j * width + i);
  }
  fmpz_poly_clear(all);
}

void agn_poly2_transpose(agn_poly2 *out, const agn_poly2 *f, const agn_field *field) {
  out->rows = 0;
  for (slong j = f->rows, d = field->degree; j-- > 0;)
    for (slong i = 0; i < f->row[j].length; i++)
      if (!fmpz_is_zero(f->row[j].coeffs + i))
        fmpz_poly_set_coeff_fmpz(agn_poly2_row(out, i / d), j * d + i % d, f->row[j].coeffs + i);
}

void agn_poly2_shear(agn_poly2 *out, const agn_poly2 *f, slong shear, const agn_field *field) {
  if (!shear) {
    agn_poly2_set(out, f);
    return;
  }
  const fmpz one = 1;
  agn_poly2 u = {0}, v = {0};
  fmpz_poly_set_si(agn_poly2_row(&u, 1), -shear);
  fmpz_poly_set_coeff_si(u.row, field->degree, 1);
  fmpz_poly_one(agn_poly2_row(&v, 1));
  agn_poly2_compose(out, f, &u, &v, &one, field);
  agn_poly2_clear(&u);
  agn_poly2_clear(&v);
}

void agn_poly2_top_form(fmpz_poly_t out, const agn_poly2 *f, const agn_field *field) {
  slong d = field->degree, degree = agn_poly2_degree(f, field);
  fmpz_poly_zero(out);
  for (slong j = f->rows; j-- > 0;)
    for (slong i = (degree - j) * d; i < f->row[j].length; i++)
      fmpz_poly_set_coeff_fmpz(out, j * d + i % d, f->row[j].coeffs + i);
}

void agn_poly2_jacobian(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field) {
  agn_poly2 term[2] = {{0}, {0}}, along_y = {0};
  for (int side = 0; side < 2; side++) {
    agn_poly2_derivative_x(term + side, side ? g : f, field);
    agn_poly2_derivative_y(&along_y, side ? f : g);
    agn_poly2_mul(term + side, term + side, &along_y, field);
  }
  agn_poly2_sub(out, term, term + 1);
  agn_poly2_clear(term);
  agn_poly2_clear(term + 1);
  agn_poly2_clear(&along_y);
}

bool agn_poly2_find_form(fmpz_poly_t a, fmpz_poly_t b, const agn_poly2 *f, const agn_field *field) {
  if (!agn_poly2_is_y_regular(f, field))
    return false;
  agn_poly_coefficient(a, f->row + f->rows - 2, 1, field);
  fmpz_poly_scalar_mul_si(b, f->row + f->rows - 1, f->rows - 1);
  return agn_poly2_is_in_form(f, a, b, field);
}

/* That is when b f_x = a f_y. */
bool agn_poly2_is_in_form(const agn_poly2 *f, const fmpz_poly_t a, const fmpz_poly_t b,
                          const agn_field *field) {
  fmpz_poly_t left, right;
  fmpz_poly_init(left);
  fmpz_poly_init(right);
  bool equal = true;
  for (slong j = f->rows; equal && j-- > 0;) {
    agn_poly_derivative(left, f->row + j, field);
    agn_poly_mul(left, left, b, field);
    if (j + 1 < f->rows) {
      agn_poly_mul(right, f->row + j + 1, a, field);
      fmpz_poly_scalar_mul_si(right, right, j + 1);
    }
    equal = fmpz_poly_equal(left, right);
  }
  fmpz_poly_clear(left);
  fmpz_poly_clear(right);
  return equal;
}

/* Horner's scheme in both variables, on dense triangles of integers. The map is rational, so it acts on each
 * power of the field's generator alone. */
#include "number/poly/substitute.h"

/* That of x^i y^j is at j * side + i. */
typedef struct {
  fmpz *at;
  slong side;
} triangle;

/* In place, times line[0] x + line[1] y + line[2], to a polynomial of this degree. */
static void multiply(triangle p, slong degree, const fmpz *line) {
  for (slong j = degree; j >= 0; j--)
    for (slong i = degree - j; i >= 0; i--) {
      fmpz *c = p.at + j * p.side + i;
      fmpz_mul(c, c, line + 2);
      if (i)
        fmpz_addmul(c, c - 1, line);
      if (j)
        fmpz_addmul(c, c - p.side, line + 1);
    }
}

/* Adds the image of the terms with t^power to `out`. scale[k] is the k-th power of the lines' denominator. */
static void substitute_part(agn_poly2 *out, const agn_poly2 *f, slong power, slong stride, const fmpz *lines,
                            const fmpz *scale, triangle sum, triangle row) {
  const slong degree = sum.side - 1;
  for (slong j = f->rows - 1; j >= 0; j--) {
    const fmpz_poly_struct *given = f->row + j;
    slong top = given->length > power ? (given->length - 1 - power) / stride : -1;
    for (slong i = top; i >= 0; i--) {
      multiply(row, top - i, lines);
      fmpz_addmul(row.at, given->coeffs + i * stride + power, scale + degree - i - j);
    }
    multiply(sum, degree - j, lines + 3);
    for (slong k = 0; k <= top; k++) {
      _fmpz_vec_add(sum.at + k * sum.side, sum.at + k * sum.side, row.at + k * row.side, top - k + 1);
      _fmpz_vec_zero(row.at + k * row.side, top - k + 1);
    }
  }
  for (slong j = degree; j >= 0; j--)
    for (slong i = degree - j; i >= 0; i--) {
      fmpz *c = sum.at + j * sum.side + i;
      if (!fmpz_is_zero(c))
        fmpz_poly_set_coeff_fmpz(agn_poly2_row(out, j), i * stride + power, c);
      fmpz_zero(c);
    }
}

void agn_poly2_substitute(agn_poly2 *out, const agn_poly2 *f, const fmpq u[3], const fmpq v[3],
                          const agn_field *field) {
  slong side = agn_poly2_degree(f, field) + 1, count = 6 + (side + 2) + 2 * side * side;
  fmpz *lines = _fmpz_vec_init(count), *scale = lines + 6, *triangles = scale + side + 2;
  _fmpq_vec_get_fmpz_vec_fmpz(lines, scale + 1, (const fmpq[]){u[0], u[1], u[2], v[0], v[1], v[2]}, 6);
  fmpz_one(scale);
  for (slong k = 2; k < side; k++)
    fmpz_mul(scale + k, scale + k - 1, scale + 1);
  agn_poly2 image = {0};
  for (slong power = 0; power < field->degree; power++)
    substitute_part(&image, f, power, field->degree, lines, scale, (triangle){triangles, side},
                    (triangle){triangles + side * side, side});
  agn_poly2_clear(out);
  *out = image;
  _fmpz_vec_clear(lines, count);
}

/* Polynomials in x and y taken apart by their rows, and seen from other directions. */
#ifndef AGN_NUMBER_POLY_ROWS_H
#define AGN_NUMBER_POLY_ROWS_H

#include "number/poly/poly2.h"

/* Some rows of a polynomial: low, low + stride, ..., high. */
typedef struct {
  slong low, high, stride;
} agn_rows;

/* The first that is not zero, in a nonzero f. */
slong agn_poly2_lowest_row(const agn_poly2 *f);
/* The gcd of `stride` and the distances from row low to the nonzero rows up to high. */
slong agn_poly2_row_stride(const agn_poly2 *f, slong low, slong high, slong stride);
/* Those rows as rows 0, 1, 2, ... of `out`, which is not f. */
void agn_poly2_take_rows(agn_poly2 *out, const agn_poly2 *f, agn_rows rows);
/* Divides a nonzero f by `lines`, the gcd of its rows. Both are known up to a constant. */
void agn_poly2_split_lines(fmpz_poly_t lines, agn_poly2 *f, const agn_field *field);

/* f(y, x). `out` is not f. */
void agn_poly2_transpose(agn_poly2 *out, const agn_poly2 *f, const agn_field *field);
/* A positive multiple of f(x - shear y, y). */
void agn_poly2_shear(agn_poly2 *out, const agn_poly2 *f, slong shear, const agn_field *field);
/* The terms of highest degree at x = 1, a polynomial in y. */
void agn_poly2_top_form(fmpz_poly_t out, const agn_poly2 *f, const agn_field *field);
/* f_x g_y - g_x f_y. */
void agn_poly2_jacobian(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field);
/* Whether f is y-regular and a polynomial in one form a x + b y. Sets those two elements if it is y-regular.
 */
bool agn_poly2_find_form(fmpz_poly_t a, fmpz_poly_t b, const agn_poly2 *f, const agn_field *field);
bool agn_poly2_is_in_form(const agn_poly2 *f, const fmpz_poly_t a, const fmpz_poly_t b,
                          const agn_field *field);

#endif

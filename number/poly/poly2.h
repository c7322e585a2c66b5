/* Polynomials in x and y over a field's ring. Outputs may alias inputs. */
#ifndef AGN_NUMBER_POLY_POLY2_H
#define AGN_NUMBER_POLY_POLY2_H

#include "number/poly/poly.h"

/* All zero is the zero polynomial. row[j], laid out as in poly.h, is the coefficient of y^j. */
typedef struct {
  fmpz_poly_struct *row;
  slong rows, capacity; /* the last row is not zero */
} agn_poly2;

/* The point (x, y) / denominator, with x and y in Z[t] and a positive denominator. */
typedef struct {
  fmpz_poly_t x, y;
  fmpz_t denominator;
} agn_field_point;

/* Leaves the zero polynomial. */
void agn_poly2_clear(agn_poly2 *f);
void agn_poly2_set(agn_poly2 *out, const agn_poly2 *f);
/* Row j, for writing; call agn_poly2_trim afterwards if the last row may be zero. */
fmpz_poly_struct *agn_poly2_row(agn_poly2 *f, slong j);
void agn_poly2_trim(agn_poly2 *f);
/* Sets the coefficient of x^i y^j in a polynomial over Q. */
void agn_poly2_set_term(agn_poly2 *f, slong i, slong j, const fmpz_t coefficient);
/* a x + b y + c, for elements a, b and c. */
void agn_poly2_set_line(agn_poly2 *out, const fmpz_poly_t a, const fmpz_poly_t b, const fmpz_poly_t c,
                        const agn_field *field);
void agn_poly2_from_rational(agn_poly2 *out, const agn_poly2 *f, const agn_field *field);
bool agn_poly2_is_rational(const agn_poly2 *f, const agn_field *field);

/* The total degree; -1 for zero. */
slong agn_poly2_degree(const agn_poly2 *f, const agn_field *field);
slong agn_poly2_degree_x(const agn_poly2 *f, const agn_field *field);
/* True if y occurs and its highest power has a constant coefficient: no vertical line or asymptote. */
bool agn_poly2_is_y_regular(const agn_poly2 *f, const agn_field *field);
bool agn_poly2_equal(const agn_poly2 *f, const agn_poly2 *g);
uint64_t agn_poly2_hash(const agn_poly2 *f);

void agn_poly2_add(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *g);
void agn_poly2_sub(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *g);
void agn_poly2_neg(agn_poly2 *f);
void agn_poly2_mul(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field);
void agn_poly2_derivative_x(agn_poly2 *out, const agn_poly2 *f, const agn_field *field);
void agn_poly2_derivative_y(agn_poly2 *out, const agn_poly2 *f);
/* Divides by the positive gcd of the integers in f, so signs stay. */
void agn_poly2_remove_content(agn_poly2 *f);
/* Also makes the last integer positive: rational multiples become equal. */
void agn_poly2_normalise(agn_poly2 *f);
/* A positive multiple of f(u / w, v / w), for polynomials u and v and a positive integer w. */
void agn_poly2_compose(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *u, const agn_poly2 *v,
                       const fmpz_t w, const agn_field *field);

/* A positive multiple of f(numerator / denominator, y), a polynomial in y. The denominator is positive. */
void agn_poly2_fibre(fmpz_poly_t out, const agn_poly2 *f, const fmpz_poly_t numerator,
                     const fmpz_t denominator, const agn_field *field);
void agn_poly2_fibre_at(fmpz_poly_t out, const agn_poly2 *f, const fmpq_t x, const agn_field *field);
int agn_poly2_sign_at(const agn_poly2 *f, const agn_field_point *point, const agn_field *field);
/* Encloses the `rows` coefficients of f(x, y) as a polynomial in y. */
void agn_poly2_enclose_fibre(mpfi_ptr out, const agn_poly2 *f, const mpfi_t x, const agn_field *field);
/* Encloses f over a box, at the precision of `out`, which is neither x nor y. */
void agn_poly2_enclose(mpfi_t out, const agn_poly2 *f, const mpfi_t x, const mpfi_t y,
                       const agn_field *field);

void agn_field_point_init(agn_field_point *point);
void agn_field_point_clear(agn_field_point *point);
void agn_field_point_set(agn_field_point *out, const agn_field_point *point);
/* Brings it to lowest terms with a positive denominator, the form in which points are compared. */
void agn_field_point_normalise(agn_field_point *point);
void agn_field_point_set_fmpq(agn_field_point *out, const fmpq_t x, const fmpq_t y);
void agn_field_point_enclose(mpfi_t x, mpfi_t y, const agn_field_point *point, const agn_field *field);

#endif

#include "curve/points/extension_point.h"

#include "number/roots/minimal.h"

/* A polynomial in y over Q(a). */
typedef struct {
  fmpq_poly_struct *c;
  slong degree, size;
} fibre;

static fibre fibre_new(const agn_extension_point *p, const agn_poly2 *f) {
  fibre out = {AGN_NEW(fmpq_poly_struct, f->rows), f->rows - 1, f->rows};
  for (slong j = 0; j < f->rows; j++) {
    fmpq_poly_init(out.c + j);
    fmpq_poly_set_fmpz_poly(out.c + j, f->row + j);
    fmpq_poly_rem(out.c + j, out.c + j, p->minimal);
  }
  return out;
}

static void fibre_free(fibre a) {
  for (slong j = 0; j < a.size; j++)
    fmpq_poly_clear(a.c + j);
  agn_free(a.c);
}

static void multiply(fmpq_poly_t out, const fmpq_poly_t a, const fmpq_poly_t b,
                     const agn_extension_point *p) {
  fmpq_poly_mul(out, a, b);
  fmpq_poly_rem(out, out, p->minimal);
}

static void make_monic(fibre *a, const agn_extension_point *p) {
  fmpq_poly_t one, inverse, unused;
  fmpq_poly_init(one);
  fmpq_poly_init(inverse);
  fmpq_poly_init(unused);
  fmpq_poly_xgcd(one, inverse, unused, a->c + a->degree, p->minimal);
  for (slong j = 0; j <= a->degree; j++)
    multiply(a->c + j, a->c + j, inverse, p);
  fmpq_poly_clear(one);
  fmpq_poly_clear(inverse);
  fmpq_poly_clear(unused);
}

static void reduce(fibre *a, const fibre *monic, const agn_extension_point *p) {
  fmpq_poly_t term;
  fmpq_poly_init(term);
  for (; a->degree >= monic->degree; a->degree--)
    for (slong j = 0; j < monic->degree; j++) {
      fmpq_poly_struct *target = a->c + a->degree - monic->degree + j;
      multiply(term, a->c + a->degree, monic->c + j, p);
      fmpq_poly_sub(target, target, term);
    }
  while (a->degree >= 0 && fmpq_poly_is_zero(a->c + a->degree))
    a->degree--;
  fmpq_poly_clear(term);
}

/* The mean of the gcd's roots is a root of the gcd's multiplicity only if they all coincide. */
slong agn_extension_point_init(agn_extension_point *p, agn_real *x, const agn_poly2 *f, const agn_poly2 *g) {
  fmpz_poly_t minimal;
  fmpz_poly_init(minimal);
  agn_real_minimal_polynomial(minimal, x, &agn_rationals);
  p->x = x;
  fmpq_poly_init(p->minimal);
  fmpq_poly_init(p->y);
  fmpq_poly_set_fmpz_poly(p->minimal, minimal);
  fmpz_poly_clear(minimal);
  fibre gcd = fibre_new(p, f), rest = fibre_new(p, g);
  while (rest.degree >= 0) {
    fibre dividend = gcd;
    gcd = rest;
    make_monic(&gcd, p);
    reduce(&dividend, &gcd, p);
    rest = dividend;
  }
  slong degree = gcd.degree;
  fmpq_poly_scalar_div_si(p->y, gcd.c + degree - 1, -degree);
  fibre_free(gcd);
  fibre_free(rest);
  for (int k = 0; degree > 1 && k < degree; k++)
    if (agn_extension_point_sign(p, f, 0, k) || agn_extension_point_sign(p, g, 0, k))
      return 0;
  return degree;
}

void agn_extension_point_init_rational(agn_extension_point *p, agn_real *x, const fmpq_t y) {
  p->x = x;
  fmpq_poly_init(p->minimal);
  fmpq_poly_init(p->y);
  fmpq_poly_set_fmpq(p->minimal, x->lo);
  fmpq_poly_set_coeff_si(p->minimal, 1, -1);
  fmpq_poly_set_fmpq(p->y, y);
}

void agn_extension_point_clear(agn_extension_point *p) {
  fmpq_poly_clear(p->minimal);
  fmpq_poly_clear(p->y);
}

void agn_extension_point_partial(fmpq_poly_t out, const agn_extension_point *p, const agn_poly2 *f, int dx,
                                 int dy) {
  fmpq_poly_t term;
  fmpq_poly_init(term);
  fmpq_poly_zero(out);
  for (slong j = f->rows - 1; j >= dy; j--) {
    fmpq_poly_set_fmpz_poly(term, f->row + j);
    for (int k = 0; k < dx; k++)
      fmpq_poly_derivative(term, term);
    for (int k = 0; k < dy; k++)
      fmpq_poly_scalar_mul_si(term, term, j - k);
    fmpq_poly_mul(out, out, p->y);
    fmpq_poly_add(out, out, term);
    fmpq_poly_rem(out, out, p->minimal);
  }
  fmpq_poly_clear(term);
}

int agn_extension_point_sign_of(const agn_extension_point *p, const fmpq_poly_t value) {
  fmpz_poly_t numerator;
  fmpz_poly_init(numerator);
  fmpq_poly_get_numerator(numerator, value);
  int sign = agn_real_sign_of(numerator, p->x, &agn_rationals);
  fmpz_poly_clear(numerator);
  return sign;
}

int agn_extension_point_sign(const agn_extension_point *p, const agn_poly2 *f, int dx, int dy) {
  fmpq_poly_t value;
  fmpq_poly_init(value);
  agn_extension_point_partial(value, p, f, dx, dy);
  int sign = agn_extension_point_sign_of(p, value);
  fmpq_poly_clear(value);
  return sign;
}

/* Without complex roots, Descartes' rule counts exactly. */
int agn_extension_point_roots_above(const agn_extension_point *p, const agn_poly2 *f) {
  int changes = 0;
  for (int k = 0, last = 0; k < f->rows; k++) {
    int sign = agn_extension_point_sign(p, f, 0, k);
    changes += sign * last < 0;
    last = sign ? sign : last;
  }
  return changes;
}

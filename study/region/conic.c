#include "study/region/conic.h"

#include "number/bounded/interval.h"

/* For f = r2 y^2 + r1 y + r0, the square of f_y on the curve: q = r1^2 - 4 r2 r0 = a x^2 + b x + c. */
typedef struct {
  fmpz_poly_t q, discriminant;
  int a_sign;
} quadric;

static void subtract_four_times(fmpz_poly_t out, const fmpz_poly_t b, const fmpz_poly_t a,
                                const fmpz_poly_t c, const agn_field *field) {
  fmpz_poly_t product;
  fmpz_poly_init(product);
  agn_poly_mul(product, a, c, field);
  fmpz_poly_scalar_mul_si(product, product, 4);
  agn_poly_mul(out, b, b, field);
  fmpz_poly_sub(out, out, product);
  fmpz_poly_clear(product);
}

static void quadric_init(quadric *out, const agn_poly2 *f, const agn_field *field) {
  fmpz_poly_struct c[3];
  fmpz_poly_init(out->q);
  fmpz_poly_init(out->discriminant);
  subtract_four_times(out->q, f->row + 1, f->row + 2, f->row, field);
  for (int k = 0; k < 3; k++) {
    fmpz_poly_init(c + k);
    agn_poly_coefficient(c + k, out->q, k, field);
  }
  subtract_four_times(out->discriminant, c + 1, c + 2, c, field);
  out->a_sign = agn_field_sign(c[2].coeffs, c[2].length, field);
  for (int k = 0; k < 3; k++)
    fmpz_poly_clear(c + k);
}

static void quadric_clear(quadric *q) {
  fmpz_poly_clear(q->q);
  fmpz_poly_clear(q->discriminant);
}

agn_conic agn_conic_kind(const agn_poly2 *f, const agn_field *field) {
  slong degree = agn_poly2_degree(f, field);
  if (degree != 2 || f->rows == 2)
    return degree == 1 ? AGN_CONIC_LINES : degree == 2 ? AGN_CONIC_PARABOLA : AGN_NO_CONIC;
  quadric q;
  quadric_init(&q, f, field);
  agn_conic kind = q.discriminant->length ? (agn_conic)(AGN_CONIC_PARABOLA + q.a_sign) : AGN_CONIC_LINES;
  quadric_clear(&q);
  return kind;
}

/* The antiderivative of p that is 0 at 0. */
static void antiderivative(mpfi_t out, const fmpz_poly_t p, const mpfi_t x, const agn_field *field) {
  mpfi_ptr term = agn_intervals_new(1, mpfi_get_prec(out));
  mpfi_set_ui(out, 0);
  for (slong k = agn_poly_degree(p, field); k >= 0; k--) {
    agn_poly_enclose_coefficient(term, p, k, field);
    mpfi_div_si(term, term, k + 1);
    mpfi_add(out, out, term);
    mpfi_mul(out, out, x);
  }
  agn_intervals_free(term, 1);
}

/* The angle of (v, u), for v >= 0, by the half-angle formula, which has no jump there. */
static void angle_of(mpfi_t out, const mpfi_t u, const mpfi_t v) {
  mpfi_hypot(out, u, v);
  mpfi_add(out, out, v);
  mpfi_div(out, u, out);
  mpfi_atan(out, out);
  mpfi_mul_2ui(out, out, 1);
}

/* An antiderivative of 1 / sqrt(q), from u = q' and w = sqrt(q). It needs a and the discriminant nonzero. */
static void inverse_root_integral(mpfi_t out, int a_sign, const mpfi_t a, const mpfi_t u, const mpfi_t w) {
  mpfi_ptr root = agn_intervals_new(2, mpfi_get_prec(out)), v = root + 1;
  mpfi_abs(root, a);
  mpfi_sqrt(root, root);
  mpfi_mul(v, root, w);
  mpfi_mul_2ui(v, v, 1);
  if (a_sign < 0) {
    angle_of(out, u, v);
    mpfi_neg(out, out);
  } else {
    mpfi_add(out, u, v);
    mpfi_abs(out, out);
    mpfi_log(out, out);
  }
  mpfi_div(out, out, root);
  agn_intervals_free(root, 2);
}

/* An antiderivative of w = sqrt(q), given at x. */
static void root_integral(mpfi_t out, const quadric *q, const mpfi_t x, const mpfi_t w,
                          const agn_field *field) {
  mpfi_ptr a = agn_intervals_new(4, mpfi_get_prec(out)), b = a + 1, u = a + 2, term = a + 3;
  agn_poly_enclose_coefficient(a, q->q, 2, field);
  agn_poly_enclose_coefficient(b, q->q, 1, field);
  if (q->a_sign) {
    // (u w - discriminant / 2 * integral of 1 / w) / (4 a)
    mpfi_mul(u, a, x);
    mpfi_mul_2ui(u, u, 1);
    mpfi_add(u, u, b);
    mpfi_mul(out, u, w);
    if (q->discriminant->length) {
      inverse_root_integral(term, q->a_sign, a, u, w);
      agn_poly_enclose_coefficient(b, q->discriminant, 0, field);
      mpfi_mul(term, term, b);
      mpfi_div_2ui(term, term, 1);
      mpfi_sub(out, out, term);
    }
    mpfi_div(out, out, a);
    mpfi_div_2ui(out, out, 2);
  } else if (q->discriminant->length) {
    // 2 w^3 / (3 b)
    mpfi_sqr(out, w);
    mpfi_mul(out, out, w);
    mpfi_div(out, out, b);
    mpfi_div_d(out, out, 1.5);
  } else {
    mpfi_mul(out, w, x);
  }
  agn_intervals_free(a, 4);
}

/* An antiderivative of y at a point: y = -r0 / r1 if q is NULL, and (sign * sqrt(q) - r1) / (2 r2) if not. */
static void height_integral(mpfi_t out, const agn_poly2 *f, const quadric *q, int sign, agn_engine *engine,
                            agn_point_id point) {
  mpfi_ptr x = agn_intervals_new(5, mpfi_get_prec(out)), y = x + 1, lead = x + 2, w = x + 3, term = x + 4;
  engine->ops->enclose(engine, point, x, y);
  agn_poly_enclose_coefficient(lead, f->row + f->rows - 1, 0, engine->field);
  mpfi_mul_si(lead, lead, f->rows - 1);
  antiderivative(out, f->row + f->rows - 2, x, engine->field);
  mpfi_neg(out, out);
  if (q) {
    agn_poly_enclose(term, f->row + 1, x, engine->field);
    mpfi_mul(w, lead, y);
    mpfi_add(w, w, term);
    mpfi_abs(w, w);
    root_integral(term, q, x, w, engine->field);
    (sign > 0 ? mpfi_add : mpfi_sub)(out, out, term);
  }
  mpfi_div(out, out, lead);
  agn_intervals_free(x, 5);
}

bool agn_integrate_elementary(mpfi_t out, const agn_map *map, uint32_t half, const agn_poly2 *f) {
  if (f->rows > 3)
    return false;
  quadric storage, *q = f->rows == 3 ? &storage : NULL;
  if (q)
    quadric_init(q, f, agn_map_field(map));
  bool elementary = !q || agn_poly_degree(q->q, agn_map_field(map)) <= 2;
  if (elementary) {
    int sign = q ? agn_half_slope_sign(map, half, f) : 0;
    mpfi_ptr before = agn_intervals_new(1, mpfi_get_prec(out));
    height_integral(before, f, q, sign, agn_map_engine(map), agn_half_point(agn_map_subdivision(map), half));
    height_integral(out, f, q, sign, agn_map_engine(map), agn_half_point(agn_map_subdivision(map), half ^ 1));
    mpfi_sub(out, out, before);
    agn_intervals_free(before, 1);
  }
  if (q)
    quadric_clear(q);
  return elementary;
}

#include "arrange/circle/abscissa.h"

#include "number/bounded/ball.h"

/* One tree and one set of formulas are compiled into a function for each arithmetic. */
#define SPECIALISED __attribute__((always_inline)) static inline

/* The sign of P4 = J''^2 - 4 J J', which needs no degree 12 if J and J' differ in sign. */
SPECIALISED int sign_of_p4(agn_sign_oracle sign, const void *numbers, int j) {
  return sign(numbers, AGN_J1) == -j ? 1 : sign(numbers, AGN_P4);
}

/* With roots m + side h, the sign of J is that of d = m2 - m1, K that of d^2 - h1^2 - h2^2, D that of h1 -
 * h2, and P4 that of (d^2 - (h1 + h2)^2) (d^2 - (h1 - h2)^2). If d = 0, J'' has the sign of D. */
SPECIALISED int decide(agn_sign_oracle sign, const void *numbers, int side, int other_side) {
  int j = sign(numbers, AGN_J);
  if (j == AGN_UNDECIDED)
    return j;
  if (side != other_side && j == -side)
    return side;
  if (side == other_side && !j) {
    int wider = sign(numbers, AGN_J2);
    return wider == AGN_UNDECIDED ? wider : side * wider;
  }
  int k = sign(numbers, AGN_K);
  if (k == AGN_UNDECIDED)
    return k;
  if (side != other_side) {
    if (k < 0 || !j)
      return k < 0 ? side : 0;
    int apart = sign_of_p4(sign, numbers, j);
    return apart == AGN_UNDECIDED ? apart : -side * apart;
  }
  if (k > 0)
    return -j;
  int wider = sign(numbers, AGN_D);
  if (wider == AGN_UNDECIDED)
    return wider;
  if (side * wider != j)
    return -j;
  int nested = sign_of_p4(sign, numbers, j);
  return nested == AGN_UNDECIDED ? nested : j * nested;
}

int agn_order_by_signs(agn_sign_oracle sign, const void *numbers, int side, int other_side) {
  return decide(sign, numbers, side, other_side);
}

void agn_quadratic_clear(agn_quadratic *x) {
  fmpz_clear(&x->a);
  fmpz_clear(&x->b);
  fmpz_clear(&x->c);
}

void agn_quadratic_set_ratio(agn_quadratic *out, const fmpz_t numerator, const fmpz_t denominator) {
  fmpz_mul(&out->a, denominator, denominator);
  fmpz_mul(&out->b, numerator, denominator);
  fmpz_mul(&out->c, numerator, numerator);
  out->side = 1;
}

void agn_quadratic_set_end(agn_quadratic *out, const fmpz *circle, const fmpz *line, int side) {
  const fmpz *w = circle, *p = line, *q = line + 1, *s = line + 2;
  fmpz_t t;
  fmpz_init(t);
  fmpz_fmma(&out->a, p, p, q, q);
  fmpz_mul(&out->a, &out->a, w);
  fmpz_mul(t, w, s);
  fmpz_fmms(&out->b, q, circle + 1, p, circle + 2);
  fmpz_mul(&out->b, &out->b, q);
  fmpz_submul(&out->b, t, p);
  fmpz_mul(&out->c, circle + 2, s);
  fmpz_mul_2exp(&out->c, &out->c, 1);
  fmpz_addmul(&out->c, circle + 3, q);
  fmpz_mul(&out->c, &out->c, q);
  fmpz_addmul(&out->c, t, s);
  out->side = side;
  fmpz_clear(t);
}

/* The discriminant of x times the square of y's leading coefficient. */
static void scaled_discriminant(fmpz_t out, const agn_quadratic *x, const agn_quadratic *y) {
  fmpz_fmms(out, &x->b, &x->b, &x->a, &x->c);
  fmpz_mul(out, out, &y->a);
  fmpz_mul(out, out, &y->a);
}

static int exact_sign(const void *numbers, agn_invariant which) {
  const agn_quadratic *x = ((const agn_quadratic *const *)numbers)[0];
  const agn_quadratic *y = ((const agn_quadratic *const *)numbers)[1];
  fmpz plus = 0, minus = 0;
  if (which == AGN_J || which == AGN_J1 || which == AGN_J2) {
    fmpz_mul(&plus, which == AGN_J1 ? &x->b : &x->a, which == AGN_J ? &y->b : &y->c);
    fmpz_mul(&minus, which == AGN_J1 ? &y->b : &y->a, which == AGN_J ? &x->b : &x->c);
  } else if (which == AGN_K) {
    fmpz_fmma(&plus, &x->a, &y->c, &y->a, &x->c);
    fmpz_mul(&minus, &x->b, &y->b);
    fmpz_mul_2exp(&minus, &minus, 1);
  } else if (which == AGN_D) {
    scaled_discriminant(&plus, x, y);
    scaled_discriminant(&minus, y, x);
  } else {
    fmpz_fmms(&plus, &x->a, &y->b, &y->a, &x->b);
    fmpz_fmms(&minus, &x->b, &y->c, &y->b, &x->c);
    fmpz_mul(&minus, &minus, &plus);
    fmpz_mul_2exp(&minus, &minus, 2);
    fmpz_fmms(&plus, &x->a, &y->c, &y->a, &x->c);
    fmpz_mul(&plus, &plus, &plus);
  }
  int order = fmpz_cmp(&plus, &minus);
  fmpz_clear(&plus);
  fmpz_clear(&minus);
  return (order > 0) - (order < 0);
}

int agn_quadratic_compare(const agn_quadratic *x, const agn_quadratic *y) {
  return decide(exact_sign, (const agn_quadratic *[]){x, y}, x->side, y->side);
}

void agn_quadratic_of_end(agn_quadratic *out, const agn_arc_end *end) {
  const fmpz data[7] = {(slong)end->w, (slong)end->alpha, (slong)end->beta, (slong)end->c,
                        (slong)end->p, (slong)end->q,     (slong)end->s};
  agn_quadratic_set_end(out, data, data + 4, end->side);
}

int agn_ends_exact(const agn_arc_end *first, const agn_arc_end *second) {
  agn_quadratic x = {0}, y = {0};
  agn_quadratic_of_end(&x, first);
  agn_quadratic_of_end(&y, second);
  int order = agn_quadratic_compare(&x, &y);
  agn_quadratic_clear(&x);
  agn_quadratic_clear(&y);
  return order;
}

/* Beside a rounded value, `rad` is a radius in INTERVAL, the same sum over absolute values in SEMI_STATIC,
 * and otherwise unused. */
typedef enum { UNCHECKED, STATIC, SEMI_STATIC, INTERVAL } arithmetic;

typedef struct {
  agn_ball a, b, c;
} rounded_quadratic;

SPECIALISED agn_ball given(arithmetic how, double value) {
  return (agn_ball){value, how == INTERVAL ? 0 : fabs(value)};
}

SPECIALISED agn_ball mul(arithmetic how, agn_ball x, agn_ball y) {
  return how == INTERVAL ? agn_ball_mul(x, y) : (agn_ball){x.mid * y.mid, x.rad * y.rad};
}

/* x y + factor u v, where the factor is a power of two or its negative. */
SPECIALISED agn_ball combine(arithmetic how, agn_ball x, agn_ball y, double factor, agn_ball u, agn_ball v) {
  agn_ball left = mul(how, x, y), right = mul(how, u, v);
  right = (agn_ball){factor * right.mid, fabs(factor) * right.rad};
  if (how == INTERVAL)
    return agn_ball_add(left, right);
  // Integers below 2^53 were not rounded, so such a sum is as good as an input.
  double sum = left.mid + right.mid, size = left.rad + right.rad;
  return (agn_ball){sum, size < 0x1p53 ? fabs(sum) : size};
}

SPECIALISED rounded_quadratic round_end(arithmetic how, const agn_arc_end *end) {
  agn_ball w = given(how, end->w), alpha = given(how, end->alpha), beta = given(how, end->beta);
  agn_ball p = given(how, end->p), q = given(how, end->q), s = given(how, end->s), ws = mul(how, w, s);
  return (rounded_quadratic){mul(how, w, combine(how, p, p, 1, q, q)),
                             combine(how, q, combine(how, q, alpha, -1, p, beta), -1, ws, p),
                             combine(how, q, combine(how, given(how, end->c), q, 2, beta, s), 1, ws, s)};
}

SPECIALISED agn_ball evaluate(arithmetic how, const rounded_quadratic *x, agn_invariant which) {
  const rounded_quadratic *y = x + 1;
  agn_ball j = combine(how, x->a, y->b, -1, y->a, x->b), j1 = combine(how, x->b, y->c, -1, y->b, x->c);
  agn_ball j2 = combine(how, x->a, y->c, -1, y->a, x->c);
  switch (which) {
  case AGN_J:
    return j;
  case AGN_J1:
    return j1;
  case AGN_J2:
    return j2;
  case AGN_K:
    return combine(how, given(how, 1), combine(how, x->a, y->c, 1, y->a, x->c), -2, x->b, y->b);
  case AGN_D:
    return combine(how, combine(how, x->b, x->b, -1, x->a, x->c), mul(how, y->a, y->a), -1,
                   combine(how, y->b, y->b, -1, y->a, y->c), mul(how, x->a, x->a));
  default:
    return combine(how, j2, j2, -4, j, j1);
  }
}

SPECIALISED int rounded_sign(arithmetic how, const void *numbers, agn_invariant which) {
  // One more than the roundings in a term, and the sum over absolute values at the static filter's limits.
  static const double roundings[] = {
      [AGN_J] = 10, [AGN_J1] = 11, [AGN_J2] = 10, [AGN_K] = 11, [AGN_D] = 20, [AGN_P4] = 22};
  static const double greatest[] = {[AGN_J] = 0x1p122, [AGN_J1] = 0x1p169, [AGN_J2] = 0x1p146,
                                    [AGN_K] = 0x3p145, [AGN_D] = 0x3p243,  [AGN_P4] = 0x3p292};
  agn_ball value = evaluate(how, numbers, which);
  double error = how == INTERVAL
                     ? agn_ball_radius(value)
                     : roundings[which] * AGN_UNIT * (how == STATIC ? greatest[which] : value.rad);
  if (how == UNCHECKED || fabs(value.mid) > error || (how == SEMI_STATIC && value.rad == 0))
    return (value.mid > 0) - (value.mid < 0);
  return AGN_UNDECIDED;
}

SPECIALISED int unchecked_sign(const void *numbers, agn_invariant which) {
  return rounded_sign(UNCHECKED, numbers, which);
}

SPECIALISED int static_sign(const void *numbers, agn_invariant which) {
  return rounded_sign(STATIC, numbers, which);
}

SPECIALISED int semi_static_sign(const void *numbers, agn_invariant which) {
  return rounded_sign(SEMI_STATIC, numbers, which);
}

SPECIALISED int interval_sign(const void *numbers, agn_invariant which) {
  return rounded_sign(INTERVAL, numbers, which);
}

SPECIALISED int filter(arithmetic how, agn_sign_oracle sign, const agn_arc_end *first,
                       const agn_arc_end *second) {
  const rounded_quadratic numbers[2] = {round_end(how, first), round_end(how, second)};
  return decide(sign, numbers, first->side, second->side);
}

int agn_ends_unchecked(const agn_arc_end *first, const agn_arc_end *second) {
  return filter(UNCHECKED, unchecked_sign, first, second);
}

int agn_ends_static(const agn_arc_end *first, const agn_arc_end *second) {
  return filter(STATIC, static_sign, first, second);
}

int agn_ends_semi_static(const agn_arc_end *first, const agn_arc_end *second) {
  return filter(SEMI_STATIC, semi_static_sign, first, second);
}

int agn_ends_interval(const agn_arc_end *first, const agn_arc_end *second) {
  return filter(INTERVAL, interval_sign, first, second);
}

static agn_ball solve(const agn_arc_end *end) {
  rounded_quadratic x = round_end(INTERVAL, end);
  agn_ball root = agn_ball_sqrt(agn_ball_cross(x.b, x.b, x.a, x.c));
  return agn_ball_mul(agn_ball_add(x.b, agn_ball_signed(root, end->side)), agn_ball_inverse(x.a));
}

int agn_ends_naive_interval(const agn_arc_end *first, const agn_arc_end *second) {
  int order = agn_ball_sign(agn_ball_sub(solve(first), solve(second)));
  return order ? order : AGN_UNDECIDED;
}

bool agn_end_fits_static_filter(const agn_arc_end *end) {
  return end->w == 1 && fabs(end->alpha) <= 0x1p22 && fabs(end->beta) <= 0x1p22 && fabs(end->p) <= 0x1p24 &&
         fabs(end->q) <= 0x1p24 && fabs(end->c) <= 0x1p47 && fabs(end->s) <= 0x1p47;
}

int agn_ends_compare(const agn_arc_end *first, const agn_arc_end *second) {
  int order = AGN_UNDECIDED;
  if (agn_end_fits_static_filter(first) && agn_end_fits_static_filter(second))
    order = agn_ends_static(first, second);
  if (order == AGN_UNDECIDED)
    order = agn_ends_semi_static(first, second);
  if (order == AGN_UNDECIDED)
    order = agn_ends_interval(first, second);
  return order == AGN_UNDECIDED ? agn_ends_exact(first, second) : order;
}

#include "experiments/circles/numbers.h"

#include "base/calcium.h"
#include "number/bounded/ball.h"
#include "number/roots/quartic.h"

enum { FIRST_BITS = 53 };

/* The method's polynomials follow one another as sums x y + factor u v, in any ring. */
enum { A1 = AGN_P4 + 1, B1, C1, A2, B2, C2, ONE, SUM, I1, I2, SQUARE1, SQUARE2, NUM_VALUES };

static const struct {
  int x, y, factor, u, v;
} FORMULAS[NUM_VALUES] = {[AGN_J] = {A1, B2, -1, A2, B1},
                          [AGN_J1] = {B1, C2, -1, B2, C1},
                          [AGN_J2] = {A1, C2, -1, A2, C1},
                          [SUM] = {A1, C2, 1, A2, C1},
                          [AGN_K] = {SUM, ONE, -2, B1, B2},
                          [I1] = {B1, B1, -1, A1, C1},
                          [I2] = {B2, B2, -1, A2, C2},
                          [SQUARE1] = {A1, A1, 0, ONE, ONE},
                          [SQUARE2] = {A2, A2, 0, ONE, ONE},
                          [AGN_D] = {I1, SQUARE2, -1, I2, SQUARE1},
                          [AGN_P4] = {AGN_J2, AGN_J2, -4, AGN_J, AGN_J1}};

typedef union {
  arb_struct ball;
  fmpq rational;
  double rounded;
} value;

typedef struct evaluation evaluation;

typedef struct {
  /* Initialises `out` with a coefficient of x. */
  void (*set)(value *out, const fmpz_t coefficient, const agn_quadratic *x);
  void (*combine)(value *out, const value *const *operands, int factor, const evaluation *e);
  int (*sign)(const value *v, agn_invariant which, const evaluation *e);
  void (*clear)(value *v); /* may be NULL */
} ring;

struct evaluation {
  const ring *ring;
  slong precision;
  const double *bounds;
  value at[NUM_VALUES];
  bool known[NUM_VALUES];
};

static const value *evaluate(evaluation *e, int which) {
  if (!e->known[which]) {
    const value *operands[4] = {evaluate(e, FORMULAS[which].x), evaluate(e, FORMULAS[which].y),
                                evaluate(e, FORMULAS[which].u), evaluate(e, FORMULAS[which].v)};
    e->ring->combine(e->at + which, operands, FORMULAS[which].factor, e);
    e->known[which] = true;
  }
  return e->at + which;
}

static int sign_in_ring(const void *numbers, agn_invariant which) {
  evaluation *e = *(evaluation *const *)numbers;
  return e->ring->sign(evaluate(e, (int)which), which, e);
}

static int compare_in(const ring *r, slong precision, const double *bounds, const agn_quadratic *x,
                      const agn_quadratic *y) {
  static const agn_quadratic unit = {.a = 1};
  evaluation e = {.ring = r, .precision = precision, .bounds = bounds};
  const fmpz *given[] = {&x->a, &x->b, &x->c, &y->a, &y->b, &y->c, &unit.a};
  for (int k = A1; k <= ONE; k++) {
    r->set(e.at + k, given[k - A1], k == ONE ? &unit : k < A2 ? x : y);
    e.known[k] = true;
  }
  int order = agn_order_by_signs(sign_in_ring, &(evaluation *){&e}, x->side, y->side);
  for (int k = 0; r->clear && k < NUM_VALUES; k++)
    if (e.known[k])
      r->clear(e.at + k);
  return order;
}

static void set_ball(value *out, const fmpz_t coefficient, const agn_quadratic *x) {
  (void)x;
  arb_init(&out->ball);
  arb_set_fmpz(&out->ball, coefficient);
}

static void combine_balls(value *out, const value *const *operands, int factor, const evaluation *e) {
  arb_init(&out->ball);
  arb_mul(&out->ball, &operands[2]->ball, &operands[3]->ball, e->precision);
  arb_mul_si(&out->ball, &out->ball, factor, e->precision);
  arb_addmul(&out->ball, &operands[0]->ball, &operands[1]->ball, e->precision);
}

/* A ball around zero with a radius below 2^-separation is zero. */
static int sign_of_ball(const arb_t ball, slong separation) {
  if (!arb_contains_zero(ball))
    return arb_is_positive(ball) ? 1 : -1;
  return mag_cmp_2exp_si(arb_radref(ball), -separation - 1) < 0 ? 0 : AGN_UNDECIDED;
}

static int sign_of_integer_ball(const value *v, agn_invariant which, const evaluation *e) {
  (void)which, (void)e;
  return sign_of_ball(&v->ball, 0);
}

static void clear_ball(value *v) {
  arb_clear(&v->ball);
}

static const ring balls = {set_ball, combine_balls, sign_of_integer_ball, clear_ball};

/* Dividing by the positive leading coefficient changes no sign. */
static void set_rational(value *out, const fmpz_t coefficient, const agn_quadratic *x) {
  fmpq_init(&out->rational);
  fmpq_set_fmpz_frac(&out->rational, coefficient, &x->a);
}

static void combine_rationals(value *out, const value *const *operands, int factor, const evaluation *e) {
  (void)e;
  fmpq_init(&out->rational);
  fmpq_mul(&out->rational, &operands[2]->rational, &operands[3]->rational);
  fmpq_mul_si(&out->rational, &out->rational, factor);
  fmpq_addmul(&out->rational, &operands[0]->rational, &operands[1]->rational);
}

static int sign_of_rational(const value *v, agn_invariant which, const evaluation *e) {
  (void)which, (void)e;
  return fmpq_sgn(&v->rational);
}

static void clear_rational(value *v) {
  fmpq_clear(&v->rational);
}

static const ring rationals = {set_rational, combine_rationals, sign_of_rational, clear_rational};

static void set_rounded(value *out, const fmpz_t coefficient, const agn_quadratic *x) {
  (void)x;
  out->rounded = fmpz_get_d(coefficient);
}

static void combine_rounded(value *out, const value *const *operands, int factor, const evaluation *e) {
  (void)e;
  out->rounded =
      operands[0]->rounded * operands[1]->rounded + factor * operands[2]->rounded * operands[3]->rounded;
}

static int sign_beyond(const value *v, agn_invariant which, const evaluation *e) {
  return fabs(v->rounded) > e->bounds[which] ? (v->rounded > 0) - (v->rounded < 0) : AGN_UNDECIDED;
}

int exp_compare_beyond(const agn_quadratic *x, const agn_quadratic *y, const double *bounds) {
  return compare_in(&(ring){set_rounded, combine_rounded, sign_beyond, NULL}, 0, bounds, x, y);
}

int exp_compare_polynomials_in_reals(const agn_quadratic *x, const agn_quadratic *y) {
  int order = AGN_UNDECIDED;
  for (slong precision = FIRST_BITS; order == AGN_UNDECIDED; precision *= 2)
    order = compare_in(&balls, precision, NULL, x, y);
  return order;
}

static void enclose_root(arb_t out, const agn_quadratic *x, slong precision) {
  fmpz_t discriminant;
  fmpz_init(discriminant);
  fmpz_fmms(discriminant, &x->b, &x->b, &x->a, &x->c);
  arb_sqrt_fmpz(out, discriminant, precision);
  arb_mul_si(out, out, x->side, precision);
  arb_add_fmpz(out, out, &x->b, precision);
  arb_div_fmpz(out, out, &x->a, precision);
  fmpz_clear(discriminant);
}

static slong longest(const agn_quadratic *x) {
  return (slong)FLINT_MAX(fmpz_bits(&x->a), FLINT_MAX(fmpz_bits(&x->b), fmpz_bits(&x->c)));
}

/* The difference is a root of the paper's P(t), whose coefficients are below 32 H^2 H'^2 for heights H and
 * H'. */
int exp_compare_roots_in_reals(const agn_quadratic *x, const agn_quadratic *y) {
  int order = AGN_UNDECIDED;
  arb_t first, second;
  arb_init(first);
  arb_init(second);
  for (slong precision = FIRST_BITS; order == AGN_UNDECIDED; precision *= 2) {
    enclose_root(first, x, precision);
    enclose_root(second, y, precision);
    arb_sub(first, first, second, precision);
    order = sign_of_ball(first, 2 * (longest(x) + longest(y)) + 6);
  }
  arb_clear(first);
  arb_clear(second);
  return order;
}

static int compare_integers(const exp_number_2 *x, const exp_number_2 *y) {
  return agn_quadratic_compare(&x->root, &y->root);
}

static int compare_exact_floats(const exp_number_2 *x, const exp_number_2 *y) {
  return compare_in(&balls, ARF_PREC_EXACT, NULL, &x->root, &y->root);
}

static int compare_rationals(const exp_number_2 *x, const exp_number_2 *y) {
  return compare_in(&rationals, 0, NULL, &x->root, &y->root);
}

static void isolate(exp_number_2 *x) {
  agn_roots roots = {0};
  fmpz_poly_t p;
  fmpz_poly_init(p);
  fmpz_poly_set_coeff_fmpz(p, 2, &x->root.a);
  fmpz_mul_si(p->coeffs + 1, &x->root.b, -2);
  fmpz_set(p->coeffs, &x->root.c);
  agn_quartic_roots(&roots, p);
  x->isolated = agn_real_new(&roots.at[x->root.side > 0 ? roots.count - 1 : 0].value);
  agn_roots_clear(&roots);
  fmpz_poly_clear(p);
}

static int compare_isolated(const exp_number_2 *x, const exp_number_2 *y) {
  return agn_quartic_compare(x->isolated, y->isolated);
}

/* fmpz_get_d cuts off what is below the last bit. */
static agn_ball ball_of(const fmpz_t integer) {
  double rounded = fmpz_get_d(integer);
  return (agn_ball){rounded, 2 * AGN_UNIT * fabs(rounded)};
}

static void enclose(exp_number_2 *x) {
  agn_ball a = ball_of(&x->root.a), b = ball_of(&x->root.b), c = ball_of(&x->root.c);
  agn_ball root = agn_ball_signed(agn_ball_sqrt(agn_ball_cross(b, b, a, c)), x->root.side);
  x->range = agn_ball_range(agn_ball_mul(agn_ball_add(b, root), agn_ball_inverse(a)));
}

static int compare_lazily(const exp_number_2 *x, const exp_number_2 *y) {
  int order = agn_range_order(x->range, y->range);
  return order ? order : compare_integers(x, y);
}

static int compare_reals(const exp_number_2 *x, const exp_number_2 *y) {
  int order = agn_range_order(x->range, y->range);
  return order ? order : exp_compare_roots_in_reals(&x->root, &y->root);
}

const exp_number_type exp_number_types[EXP_NUM_TYPES] = {
    {"mpz", NULL, compare_integers},   {"mpz Root_of2", isolate, compare_isolated},
    {"mpq", NULL, compare_rationals},  {"MP_Float", NULL, compare_exact_floats},
    {"Lazy", enclose, compare_lazily}, {"LEDA", enclose, compare_reals}};

void exp_number_2_clear(exp_number_2 *x) {
  agn_quadratic_clear(&x->root);
  agn_real_free(x->isolated);
}

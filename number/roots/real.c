#include "number/roots/real.h"

#include "number/bounded/interval.h"
#include "number/poly/balls.h"

/* Up to this degree, exact evaluation over a field is cheaper than enclosing each coefficient. */
enum { SHORT_POLYNOMIAL = 24 };

struct agn_shared_poly {
  fmpz_poly_t poly;
  atomic_size_t owners;
};

static void release(struct agn_shared_poly *shared) {
  if (!shared || --shared->owners)
    return;
  fmpz_poly_clear(shared->poly);
  agn_free(shared);
}

/* Makes the polynomial the number's own, and zero if it was shared. Returns its share, to be released. */
static struct agn_shared_poly *detach(agn_real *a) {
  struct agn_shared_poly *shared = a->shared;
  if (shared)
    fmpz_poly_init(a->poly);
  a->shared = NULL;
  return shared;
}

static void attach(agn_real *a, struct agn_shared_poly *shared) {
  shared->owners++;
  release(detach(a));
  fmpz_poly_clear(a->poly);
  *a->poly = *shared->poly;
  a->shared = shared;
}

void agn_roots_share_polynomial(agn_roots *roots, size_t first, const fmpz_poly_t p) {
  if (first == roots->count)
    return;
  struct agn_shared_poly *shared = AGN_NEW(struct agn_shared_poly, 1);
  fmpz_poly_init(shared->poly);
  fmpz_poly_set(shared->poly, p);
  atomic_init(&shared->owners, 1);
  for (size_t i = first; i < roots->count; i++)
    if (!agn_real_is_rational(&roots->at[i].value))
      attach(&roots->at[i].value, shared);
  release(shared);
}

void agn_real_init(agn_real *a) {
  a->shared = NULL;
  fmpz_poly_init(a->poly);
  fmpq_init(a->lo);
  fmpq_init(a->hi);
  a->sign_at_lo = 0;
  a->pace = 2;
  a->loss = 0;
}

void agn_real_clear(agn_real *a) {
  release(detach(a));
  fmpz_poly_clear(a->poly);
  fmpq_clear(a->lo);
  fmpq_clear(a->hi);
}

void agn_real_set(agn_real *out, const agn_real *a) {
  if (a->shared) {
    attach(out, a->shared);
  } else {
    release(detach(out));
    fmpz_poly_set(out->poly, a->poly);
  }
  fmpq_set(out->lo, a->lo);
  fmpq_set(out->hi, a->hi);
  out->sign_at_lo = a->sign_at_lo;
  out->pace = a->pace;
  out->loss = a->loss;
}

agn_real *agn_real_new(const agn_real *a) {
  agn_real *copy = AGN_NEW(agn_real, 1);
  agn_real_init(copy);
  if (a)
    agn_real_set(copy, a);
  return copy;
}

void agn_real_free(agn_real *a) {
  if (a)
    agn_real_clear(a);
  agn_free(a);
}

void agn_real_set_fmpq(agn_real *out, const fmpq_t value) {
  fmpq_set(out->lo, value);
  fmpq_set(out->hi, value);
  release(detach(out));
  fmpz_poly_zero(out->poly);
}

static void enclose_value(arb_t out, const fmpz_poly_t p, const fmpq_t x, slong precision,
                          const agn_field *field) {
  if (field->degree > 1) {
    mpfi_ptr t = agn_intervals_new(2, precision);
    agn_interval_set_fmpq(t, x);
    agn_poly_enclose(t + 1, p, t, field);
    arb_set_interval_mpfr(out, &t[1].left, &t[1].right, precision);
    agn_intervals_free(t, 2);
    return;
  }
  arb_t point;
  arb_init(point);
  arb_set_fmpq(point, x, precision);
  agn_poly_at_ball(out, p, point, precision);
  arb_clear(point);
}

static void exact_value(arb_t out, const fmpz_poly_t p, const fmpq_t x, slong bits, const agn_field *field) {
  slong degree = FLINT_MAX(agn_poly_degree(p, field), 0);
  fmpz_poly_t value;
  mpfi_t element;
  arb_t power;
  fmpz_poly_init(value);
  mpfi_init2(element, bits + 8);
  arb_init(power);
  fmpz_poly_set_fmpz(value, fmpq_numref(x));
  agn_poly_evaluate(value, p, value, fmpq_denref(x), degree, field);
  agn_field_enclose(element, value->coeffs, value->length, field);
  arb_set_interval_mpfr(out, &element->left, &element->right, bits + 8);
  arb_set_fmpz(power, fmpq_denref(x));
  arb_pow_ui(power, power, (ulong)degree, bits + AGN_FIRST_PRECISION);
  arb_div(out, out, power, bits + 8);
  fmpz_poly_clear(value);
  mpfi_clear(element);
  arb_clear(power);
}

/* The sign of p(x); `out` gets the value to about `bits`. Balls are tried until they are as long as the exact
 * value would be on average. `loss` is a guess, which it improves. */
static int value_at(arb_t out, const fmpz_poly_t p, const fmpq_t x, slong bits, slong *loss,
                    const agn_field *field) {
  slong degree = FLINT_MAX(agn_poly_degree(p, field), 0), height = (slong)fmpq_height_bits(x);
  slong length =
      (slong)(fmpz_bits(fmpq_numref(x)) - (fmpq_is_zero(x) ? 0 : fmpz_val2(fmpq_numref(x)))) + bits;
  slong precision = FLINT_MAX(length + *loss + 16, 2 * (slong)AGN_FIRST_PRECISION);
  for (bool rounds = field->degree == 1 || degree > SHORT_POLYNOMIAL; rounds; precision *= 2) {
    enclose_value(out, p, x, precision, field);
    if (arb_is_zero(out) || arb_rel_accuracy_bits(out) > bits) {
      if (!arb_is_exact(out))
        *loss = FLINT_MAX(precision - arb_rel_accuracy_bits(out) - (length - bits), FLINT_MAX(*loss - 32, 0));
      return arf_sgn(arb_midref(out));
    }
    rounds = 4 * precision < degree * height;
  }
  exact_value(out, p, x, bits, field);
  return arf_sgn(arb_midref(out));
}

static int sign_near(const fmpz_poly_t p, const fmpq_t x, slong *loss, const agn_field *field) {
  if (field->degree > 1 && agn_poly_degree(p, field) <= SHORT_POLYNOMIAL)
    return agn_poly_sign_at(p, x, field);
  arb_t value;
  arb_init(value);
  int sign = value_at(value, p, x, 1, loss, field);
  arb_clear(value);
  return sign;
}

static int sign_at(const fmpz_poly_t p, const fmpq_t x, const agn_field *field) {
  return sign_near(p, x, &(slong){0}, field);
}

void agn_real_set_root(agn_real *out, const fmpz_poly_t poly, const fmpq_t lo, const fmpq_t hi,
                       const agn_field *field) {
  if (agn_poly_degree(poly, field) == 1 && agn_poly_is_rational(poly, field)) {
    fmpq_set_fmpz_frac(out->lo, poly->coeffs, poly->coeffs + field->degree);
    fmpq_neg(out->lo, out->lo);
    agn_real_set_fmpq(out, out->lo);
  } else if (!(out->sign_at_lo = sign_at(poly, lo, field))) {
    agn_real_set_fmpq(out, lo);
  } else if (!sign_at(poly, hi, field)) {
    agn_real_set_fmpq(out, hi);
  } else {
    if (poly != out->poly) {
      struct agn_shared_poly *old = detach(out);
      fmpz_poly_set(out->poly, poly);
      release(old);
    }
    fmpq_set(out->lo, lo);
    fmpq_set(out->hi, hi);
    out->pace = 2;
  }
}

void agn_real_embed(agn_real *a, const agn_field *field) {
  if (field->degree == 1)
    return;
  struct agn_shared_poly *old = detach(a);
  agn_poly_from_rational(a->poly, old ? old->poly : a->poly, field);
  release(old);
}

void agn_real_set_element(agn_real *out, const fmpz_poly_t numerator, const fmpz_t denominator,
                          const agn_field *field) {
  if (numerator->length <= 1) {
    fmpz_poly_get_coeff_fmpz(fmpq_numref(out->lo), numerator, 0);
    fmpz_set(fmpq_denref(out->lo), denominator);
    fmpq_canonicalise(out->lo);
    agn_real_set_fmpq(out, out->lo);
    return;
  }
  mpfi_t value;
  mpfi_init2(value, AGN_FIRST_PRECISION);
  agn_field_enclose(value, numerator->coeffs, numerator->length, field);
  agn_fmpq_set_mpfr(out->lo, &value->left);
  agn_fmpq_set_mpfr(out->hi, &value->right);
  fmpq_div_fmpz(out->lo, out->lo, denominator);
  fmpq_div_fmpz(out->hi, out->hi, denominator);
  release(detach(out));
  fmpz_poly_neg(out->poly, numerator);
  fmpz_poly_set_coeff_fmpz(out->poly, field->degree, denominator);
  out->sign_at_lo = -1;
  out->pace = AGN_FIRST_PRECISION;
  mpfi_clear(value);
}

bool agn_real_get_element(fmpz_poly_t numerator, fmpz_t denominator, const agn_real *a,
                          const agn_field *field) {
  if (agn_real_is_rational(a)) {
    fmpz_poly_set_fmpz(numerator, fmpq_numref(a->lo));
    fmpz_set(denominator, fmpq_denref(a->lo));
    return true;
  }
  if (a->poly->length != field->degree + 1)
    return false;
  agn_poly_coefficient(numerator, a->poly, 0, field);
  fmpz_abs(denominator, a->poly->coeffs + field->degree);
  if (fmpz_sgn(a->poly->coeffs + field->degree) > 0)
    fmpz_poly_neg(numerator, numerator);
  return true;
}

int agn_real_compare_fmpq(agn_real *a, const fmpq_t value, const agn_field *field) {
  if (agn_real_is_rational(a)) {
    int order = fmpq_cmp(a->lo, value);
    return (order > 0) - (order < 0);
  }
  if (fmpq_cmp(value, a->lo) <= 0)
    return 1;
  if (fmpq_cmp(value, a->hi) >= 0)
    return -1;
  int sign = sign_near(a->poly, value, &a->loss, field);
  if (!sign) {
    agn_real_set_fmpq(a, value);
    return 0;
  }
  fmpq_set(sign == a->sign_at_lo ? a->lo : a->hi, value);
  return sign == a->sign_at_lo ? 1 : -1;
}

/* Which of 2^pace + 1 evenly spaced points is nearest to where the secant meets the axis. */
static void secant_index(fmpz_t index, agn_real *a, const agn_field *field) {
  slong bits = a->pace + 6;
  arb_t at_lo, at_hi;
  arb_init(at_lo);
  arb_init(at_hi);
  value_at(at_lo, a->poly, a->lo, bits, &a->loss, field);
  value_at(at_hi, a->poly, a->hi, bits, &a->loss, field);
  arf_ptr share = arb_midref(at_hi);
  arf_sub(share, arb_midref(at_lo), share, bits, ARF_RND_UP);
  arf_div(share, arb_midref(at_lo), share, bits, ARF_RND_DOWN);
  arf_mul_2exp_si(share, share, a->pace);
  arf_get_fmpz(index, share, ARF_RND_NEAR);
  arb_clear(at_lo);
  arb_clear(at_hi);
}

static void bisect(agn_real *a, const agn_field *field) {
  fmpq_t middle;
  fmpq_init(middle);
  fmpq_add(middle, a->lo, a->hi);
  fmpq_div_2exp(middle, middle, 1);
  agn_real_compare_fmpq(a, middle, field);
  fmpq_clear(middle);
}

/* Abbott's method: if the secant points to the right cell of the grid, the next grid is quadratically finer.
 */
void agn_real_refine(agn_real *a, const agn_field *field) {
  if (agn_real_is_rational(a))
    return;
  fmpq_t cell, guess;
  fmpz_t index;
  fmpq_init(cell);
  fmpq_init(guess);
  fmpz_init(index);
  secant_index(index, a, field);
  fmpq_sub(cell, a->hi, a->lo);
  fmpq_div_2exp(cell, cell, (ulong)a->pace);
  fmpq_mul_fmpz(guess, cell, index);
  fmpq_add(guess, guess, a->lo);
  int side = agn_real_compare_fmpq(a, guess, field);
  fmpq_mul_si(cell, cell, side);
  fmpq_add(guess, guess, cell);
  if (side && agn_real_compare_fmpq(a, guess, field) == side) {
    a->pace = FLINT_MAX(a->pace / 2, 2);
    bisect(a, field);
  } else {
    a->pace *= 2;
  }
  fmpq_clear(cell);
  fmpq_clear(guess);
  fmpz_clear(index);
}

/* Within 1 of log2 |value|. */
static slong magnitude(const fmpq_t value) {
  return (slong)fmpz_bits(fmpq_numref(value)) - (slong)fmpz_bits(fmpq_denref(value));
}

void agn_real_refine_to(agn_real *a, slong bits, const agn_field *field) {
  fmpq_t width;
  fmpq_init(width);
  agn_real_compare_fmpq(a, width, field); // afterwards zero is the number or not inside
  while (!agn_real_is_rational(a)) {
    fmpq_sub(width, a->hi, a->lo);
    slong known = magnitude(fmpq_sgn(a->lo) >= 0 ? a->hi : a->lo) - magnitude(width) - 3;
    if (known >= bits)
      break;
    // Once many bits are known the secant is usually as good, so the first step need not be timid.
    if (a->pace == 2 && known >= 16 && a->poly->length <= 10)
      a->pace = known / 2;
    a->pace = FLINT_MIN(a->pace, bits - known + 2);
    agn_real_refine(a, field);
    a->pace = FLINT_MAX(a->pace, 3);
  }
  fmpq_clear(width);
}

void agn_real_find_rational(agn_real *a, const agn_field *field) {
  if (agn_real_is_rational(a) || !agn_poly_is_rational(a->poly, field))
    return;
  // The leading coefficient is a multiple of a rational root's denominator.
  fmpq_t candidate;
  fmpz_t lead;
  fmpq_init(candidate);
  fmpz_init(lead);
  fmpz_abs(lead, fmpz_poly_lead(a->poly));
  slong size = FLINT_MAX(magnitude(a->lo), magnitude(a->hi)) + 1;
  agn_real_refine_to(a, (slong)fmpz_bits(lead) + FLINT_MAX(size, 0) + 1, field);
  fmpq_mul_fmpz(candidate, a->hi, lead);
  fmpz_fdiv_q(fmpq_numref(candidate), fmpq_numref(candidate), fmpq_denref(candidate));
  fmpz_set(fmpq_denref(candidate), lead);
  fmpq_canonicalise(candidate);
  agn_real_compare_fmpq(a, candidate, field);
  fmpq_clear(candidate);
  fmpz_clear(lead);
}

void agn_real_enclose(mpfi_t out, agn_real *a, const agn_field *field) {
  agn_real_refine_to(a, mpfi_get_prec(out), field);
  agn_interval_set_ends(out, a->lo, a->hi);
}

agn_range agn_real_range(const agn_real *a) {
  return (agn_range){agn_fmpq_range(a->lo).lo, agn_fmpq_range(a->hi).hi};
}

static int interval_order(const agn_real *a, const agn_real *b) {
  return fmpq_cmp(a->hi, b->lo) < 0 ? -1 : fmpq_cmp(a->lo, b->hi) > 0;
}

int agn_real_separate(agn_real *a, agn_real *b, const agn_field *field) {
  int order = interval_order(a, b);
  if (order)
    return order;
  fmpq_t width_a, width_b;
  fmpq_init(width_a);
  fmpq_init(width_b);
  while (!(order = interval_order(a, b))) {
    fmpq_sub(width_a, a->hi, a->lo);
    fmpq_sub(width_b, b->hi, b->lo);
    agn_real_refine(fmpq_cmp(width_a, width_b) > 0 ? a : b, field);
  }
  fmpq_clear(width_a);
  fmpq_clear(width_b);
  return order;
}

/* A divisor of a's polynomial has at most one root in its interval, a simple one, and none at the ends. If it
 * has one, it describes the number more cheaply. */
static bool adopt_divisor(agn_real *a, const fmpz_poly_t divisor, const agn_field *field) {
  if (agn_poly_degree(divisor, field) < 1 || sign_at(divisor, a->lo, field) == sign_at(divisor, a->hi, field))
    return false;
  agn_real_set_root(a, divisor, a->lo, a->hi, field);
  return true;
}

static bool is_root_of(agn_real *a, const fmpz_poly_t p, const agn_field *field) {
  if (agn_real_is_rational(a))
    return !sign_at(p, a->lo, field);
  if (fmpz_poly_equal(a->poly, p))
    return true;
  fmpz_poly_t common;
  fmpz_t denominator;
  fmpz_poly_init(common);
  fmpz_init(denominator);
  bool is_root;
  if (agn_real_get_element(common, denominator, a, field)) {
    agn_poly_evaluate(common, p, common, denominator, agn_poly_degree(p, field), field);
    is_root = fmpz_poly_is_zero(common);
  } else {
    agn_poly_gcd(common, a->poly, p, field);
    is_root = adopt_divisor(a, common, field);
  }
  fmpz_poly_clear(common);
  fmpz_clear(denominator);
  return is_root;
}

static bool equal(agn_real *a, agn_real *b, const agn_field *field) {
  if (agn_real_is_rational(b))
    return !agn_real_compare_fmpq(a, b->lo, field);
  if (agn_real_is_rational(a) || a->poly->length > b->poly->length)
    return agn_real_is_rational(a) ? !agn_real_compare_fmpq(b, a->lo, field) : equal(b, a, field);
  if (agn_real_compare_fmpq(a, b->lo, field) <= 0 || agn_real_compare_fmpq(a, b->hi, field) >= 0 ||
      !is_root_of(a, b->poly, field))
    return false;
  agn_real_set(b, a);
  return true;
}

int agn_real_compare(agn_real *a, agn_real *b, const agn_field *field) {
  int order = interval_order(a, b);
  if (order || a == b)
    return order;
  return equal(a, b, field) ? 0 : agn_real_separate(a, b, field);
}

int agn_real_sign_of(const fmpz_poly_t p, agn_real *a, const agn_field *field) {
  int sign = 0;
  for (slong precision = AGN_FIRST_PRECISION; p->length && !sign; precision *= 2) {
    if (agn_real_is_rational(a))
      return sign_at(p, a->lo, field);
    mpfi_ptr t = agn_intervals_new(2, precision);
    agn_real_enclose(t, a, field);
    agn_poly_enclose(t + 1, p, t, field);
    sign = agn_interval_sign(t + 1);
    agn_intervals_free(t, 2);
    if (!sign && precision == AGN_FIRST_PRECISION && is_root_of(a, p, field))
      break;
  }
  return sign;
}

void agn_real_between(fmpq_t out, agn_real *a, agn_real *b, const agn_field *field) {
  if (a && b) {
    agn_real_separate(a, b, field);
    agn_fmpq_between(out, a->hi, b->lo);
  } else if (a || b) {
    // As far again from the origin, so that the fibre there is well conditioned.
    const fmpq *end = a ? a->hi : b->lo;
    fmpq_set_si(out, a ? 1 : -1, 1);
    if (fmpq_sgn(end) == fmpq_sgn(out))
      fmpq_mul_2exp(out, out, (ulong)FLINT_MAX(magnitude(end) + 2, 0));
  } else {
    fmpq_zero(out);
  }
}

agn_root *agn_roots_find(const agn_roots *roots, const mpfi_t enclosure) {
  mpfi_ptr interval = agn_intervals_new(1, mpfi_get_prec(enclosure));
  size_t found = 0, overlaps = 0;
  for (size_t i = 0; i < roots->count; i++) {
    agn_interval_set_ends(interval, roots->at[i].value.lo, roots->at[i].value.hi);
    if (!agn_interval_order(enclosure, interval))
      found = i, overlaps++;
  }
  agn_intervals_free(interval, 1);
  AGN_REQUIRE(overlaps > 0);
  return overlaps == 1 ? roots->at + found : NULL;
}

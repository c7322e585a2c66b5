#include "number/bounded/interval_roots.h"

#include "base/memory.h"
#include "base/random.h"

/* The Bernstein coefficients over an interval, whose two ends have certain signs; then the interval itself.
 */
typedef mpfi_ptr cell;

typedef struct {
  slong degree, precision;
  mpfi_ptr poly; /* moved to an origin where its sign is certain */
  mpfi_ptr roots;
  slong found, capacity;
  AGN_ARRAY(cell) pending;
  uint64_t random; /* differs with the precision, so no root stays under a split point for ever */
  mpfi_t point, value;
} search;

static void taylor_shift(mpfi_ptr p, slong degree, const mpfi_t offset, mpfi_t spare) {
  for (slong k = 0; k < degree; k++)
    for (slong i = degree - 1; i >= k; i--) {
      if (offset)
        mpfi_mul(spare, p + i + 1, offset);
      mpfi_add(p + i, p + i, offset ? spare : p + i + 1);
    }
}

/* Every root is below 2^result in size, by Fujiwara's bound with a bit to spare. */
static slong root_exponent(const search *s) {
  MPFR_DECL_INIT(size, 32);
  mpfi_mig(size, s->poly + s->degree);
  slong lead = mpfr_get_exp(size) - 1, bound = WORD_MIN;
  for (slong i = 0; i < s->degree; i++) {
    mpfi_mag(size, s->poly + i);
    if (!mpfr_zero_p(size))
      bound = FLINT_MAX(bound, (mpfr_get_exp(size) - lead) / (s->degree - i) + 3);
  }
  return bound;
}

/* The cell from the origin to 2^exponent, or from -2^exponent to the origin. */
static cell half_line(search *s, slong exponent, bool negative) {
  slong n = s->degree;
  cell c = agn_intervals_new(n + 2, s->precision);
  for (slong i = 0; i <= n; i++) {
    mpfi_mul_2si(c + n - i, s->poly + i, i * exponent);
    if (negative && i % 2)
      mpfi_neg(c + n - i, c + n - i);
  }
  taylor_shift(c, n, NULL, NULL);
  mpfi_set_ui(s->value, 1);
  for (slong i = 1; i < n; i++) {
    mpfi_mul_si(s->value, s->value, n - i + 1);
    mpfi_div_si(s->value, s->value, i);
    mpfi_div(c + i, c + i, s->value);
  }
  for (slong i = 0; !negative && i < n - i; i++)
    mpfi_swap(c + i, c + n - i);
  mpfi_interv_si(c + n + 1, -negative, !negative);
  mpfi_mul_2si(c + n + 1, c + n + 1, exponent);
  return c;
}

/* At least the number of sign changes, whatever the uncertain coefficients are. */
static slong most_sign_changes(cell c, slong degree) {
  slong changes = 0, uncertain = 0;
  for (slong i = 1, last = agn_interval_sign(c); i <= degree; i++) {
    int sign = agn_interval_sign(c + i);
    if (!sign) {
      uncertain++;
      continue;
    }
    changes += uncertain + (uncertain % 2 == (sign == last));
    uncertain = 0;
    last = sign;
  }
  return changes;
}

/* De Casteljau's algorithm at numerator / 2^16. False if the new end is inexact or has no certain sign. */
static bool split_at(search *s, cell whole, cell left, cell right, ulong numerator) {
  const ulong scale = 1 << 16;
  slong n = s->degree;
  for (slong i = 0; i <= n; i++)
    mpfi_set(right + i, whole + i);
  for (slong k = 0; k <= n; k++) {
    mpfi_set(left + k, right);
    for (slong i = 0; i < n - k; i++) {
      if (2 * numerator != scale) {
        mpfi_mul_ui(right + i, right + i, scale - numerator);
        mpfi_mul_ui(s->value, right + i + 1, numerator);
      }
      mpfi_add(right + i, right + i, 2 * numerator != scale ? s->value : right + i + 1);
      mpfi_div_2ui(right + i, right + i, 2 * numerator != scale ? 16 : 1);
    }
  }
  mpfr_srcptr lo = &whole[n + 1].left, hi = &whole[n + 1].right;
  mpfr_ptr cut = &s->point->left;
  bool exact = !mpfr_sub(cut, hi, lo, MPFR_RNDN) &&
               !mpfr_mul_d(cut, cut, (double)numerator / (double)scale, MPFR_RNDN) &&
               !mpfr_add(cut, cut, lo, MPFR_RNDN);
  mpfi_interv_fr(left + n + 1, lo, cut);
  mpfi_interv_fr(right + n + 1, cut, hi);
  return exact && agn_interval_sign(right);
}

static bool split(search *s, cell whole) {
  cell left = agn_intervals_new(s->degree + 2, s->precision),
       right = agn_intervals_new(s->degree + 2, s->precision);
  *AGN_PUSH(s->pending) = right;
  *AGN_PUSH(s->pending) = left;
  return split_at(s, whole, left, right, 1 << 15) ||
         split_at(s, whole, left, right, (ulong)agn_random_between(&s->random, 1 << 14, 3 << 14));
}

/* Moves an end of the root's interval to x if the sign there, left in s->value, is certain. */
static bool try_end(search *s, mpfi_t root, const mpfr_t x, int sign_at_lo) {
  mpfi_set_fr(s->point, x);
  agn_interval_evaluate(s->value, s->poly, s->degree, s->point);
  int sign = agn_interval_sign(s->value);
  if (sign && mpfr_greater_p(x, &root->left) && mpfr_less_p(x, &root->right))
    mpfr_set(sign == sign_at_lo ? &root->left : &root->right, x, MPFR_RNDN);
  return sign != 0;
}

static void approximate_slope(mpfr_t out, const search *s, const mpfr_t x, mpfr_t spare) {
  mpfr_set_ui(out, 0, MPFR_RNDN);
  for (slong i = s->degree; i > 0; i--) {
    mpfr_mul_si(spare, &s->poly[i].left, i, MPFR_RNDN);
    mpfr_fma(out, out, x, spare, MPFR_RNDN);
  }
}

/* Newton's method with bisection to fall back on. Only certain signs move the ends. */
static void narrow(search *s, mpfi_t root, int sign_at_lo) {
  mpfr_t x, next, slope, step, last_step;
  mpfr_inits2(s->precision, x, next, slope, step, last_step, (mpfr_ptr)NULL);
  mpfi_mid(x, root);
  mpfi_diam_abs(last_step, root);
  for (;; mpfr_swap(x, next)) {
    bool certain = try_end(s, root, x, sign_at_lo);
    approximate_slope(slope, s, x, step);
    if (!certain)
      break;
    mpfr_div(step, &s->value->left, slope, MPFR_RNDN);
    mpfr_sub(next, x, step, MPFR_RNDN);
    if (mpfr_equal_p(next, x))
      break;
    mpfr_div_2ui(last_step, last_step, 1, MPFR_RNDN);
    if (!mpfr_greater_p(next, &root->left) || !mpfr_less_p(next, &root->right) ||
        mpfr_cmpabs(step, last_step) > 0)
      mpfi_mid(next, root);
    if (mpfr_equal_p(next, &root->left) || mpfr_equal_p(next, &root->right))
      break;
    mpfr_sub(last_step, next, x, MPFR_RNDN);
  }
  // x is the root up to rounding: step away from it until the signs are certain.
  mpfi_mag(step, s->value);
  mpfr_div(step, step, slope, MPFR_RNDN);
  mpfr_mul_2si(next, x, 1 - s->precision, MPFR_RNDN);
  mpfr_hypot(step, step, next, MPFR_RNDU);
  for (int tries = 0, open = 3; tries < 8 && open && mpfr_number_p(step); tries++) {
    mpfr_mul_2si(step, step, 1 + tries, MPFR_RNDN);
    for (int side = 0; side < 2; side++) {
      mpfr_neg(step, step, MPFR_RNDN);
      mpfr_add(next, x, step, MPFR_RNDN);
      if (open >> side & 1 && try_end(s, root, next, sign_at_lo))
        open ^= 1 << side;
    }
  }
  mpfr_clears(x, next, slope, step, last_step, (mpfr_ptr)NULL);
}

static bool examine(search *s, cell c) {
  if (!agn_interval_sign(c) || !agn_interval_sign(c + s->degree))
    return false;
  slong changes = most_sign_changes(c, s->degree);
  if (changes > 1)
    return split(s, c);
  if (changes == 1) {
    if (s->found == s->capacity)
      return false;
    mpfi_set(s->roots + s->found, c + s->degree + 1);
    narrow(s, s->roots + s->found++, agn_interval_sign(c));
  }
  return true;
}

static bool isolate(search *s) {
  if (!agn_interval_sign(s->poly))
    return false;
  slong exponent = root_exponent(s);
  cell positive = half_line(s, exponent, false), negative = half_line(s, exponent, true);
  *AGN_PUSH(s->pending) = positive;
  *AGN_PUSH(s->pending) = negative;
  bool decided = true;
  while (s->pending.count) {
    cell c = s->pending.at[--s->pending.count];
    decided = decided && examine(s, c);
    agn_intervals_free(c, s->degree + 2);
  }
  return decided;
}

slong agn_interval_roots(mpfi_ptr roots, slong capacity, mpfi_srcptr coefficients, slong degree) {
  for (slong i = 0; i <= degree; i++)
    if (!mpfi_bounded_p(coefficients + i))
      return -1;
  if (!agn_interval_sign(coefficients + degree))
    return -1;
  if (degree == 0)
    return 0;
  if (degree == 1 && capacity > 0) {
    mpfi_div(roots, coefficients, coefficients + 1);
    mpfi_neg(roots, roots);
    return 1;
  }
  slong precision = mpfi_get_prec(coefficients);
  search s = {.degree = degree,
              .precision = precision,
              .roots = roots,
              .capacity = capacity,
              .random = (uint64_t)precision};
  s.poly = agn_intervals_new(degree + 2, precision);
  mpfi_ptr origin = s.poly + degree + 1;
  mpfi_init2(s.point, precision);
  mpfi_init2(s.value, precision);
  for (slong i = 0; i <= degree; i++)
    mpfi_set(s.poly + i, coefficients + i);
  if (!agn_interval_sign(s.poly)) {
    mpfi_set_d(origin, (double)agn_random_between(&s.random, 1 << 10, 1 << 11) * 0x1p-15);
    taylor_shift(s.poly, degree, origin, s.value);
  }
  bool decided = isolate(&s);
  for (slong i = 0; decided && i < s.found; i++) {
    mpfi_add(roots + i, roots + i, origin);
    decided = i == 0 || agn_interval_order(roots + i - 1, roots + i) < 0;
  }
  agn_intervals_free(s.poly, degree + 2);
  mpfi_clear(s.point);
  mpfi_clear(s.value);
  agn_free(s.pending.at);
  return decided ? s.found : -1;
}

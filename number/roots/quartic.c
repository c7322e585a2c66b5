#include "number/roots/quartic.h"

#include <flint/fmpq_vec.h>

enum { MOST = 4, FIRST_ROOT_BITS = 2, NUM_POINTS = 2 * MOST };

/* The signed subresultants of p and q. Each is a fixed determinant in their coefficients, whatever vanishes,
 * and that makes the sequence static. */
typedef struct {
  fmpz_poly_struct at[MOST + 1]; /* p first */
  slong count;
} sturm_sequence;

static const fmpz *coefficient(const fmpz_poly_t p, slong i) {
  static const fmpz zero = 0;
  return i < p->length ? p->coeffs + i : &zero;
}

/* Row i of the Bezout matrix is x times the row before, plus p_(n-i) q - q_(n-i) p. */
static void bezout_rows(fmpz_poly_struct *rows, const fmpz_poly_t p, const fmpz_poly_t q, slong n) {
  for (slong i = 0; i < n; i++) {
    fmpz_poly_init(rows + i);
    if (i)
      fmpz_poly_shift_left(rows + i, rows + i - 1, 1);
    fmpz_poly_scalar_addmul_fmpz(rows + i, q, p->coeffs + n - i);
    fmpz_poly_scalar_submul_fmpz(rows + i, p, coefficient(q, n - i));
  }
}

/* p leads with a positive coefficient, and q has no higher degree. Member k is the determinant of the first k
 * rows, whose last column holds all their remaining terms. */
static void sturm_init(sturm_sequence *s, const fmpz_poly_t p, const fmpz_poly_t q) {
  slong n = fmpz_poly_degree(p);
  fmpz_poly_struct rows[MOST];
  fmpz minors[1 << MOST] = {1}; // of a set of rows, in the first columns
  bezout_rows(rows, p, q, n);
  s->count = n + 1;
  for (slong k = 0; k <= n; k++)
    fmpz_poly_init(s->at + k);
  fmpz_poly_set(s->at, p);
  for (unsigned set = 1; set < 1U << n; set++) {
    slong size = __builtin_popcount(set), later = size;
    for (slong i = 0; i < n; i++) {
      if (!(set >> i & 1))
        continue;
      const fmpz *minor = minors + (set ^ 1U << i);
      bool is_odd = --later % 2;
      (is_odd ? fmpz_submul : fmpz_addmul)(minors + set, coefficient(rows + i, n - size), minor);
      if (set == (1U << size) - 1)
        (is_odd ? fmpz_poly_scalar_submul_fmpz : fmpz_poly_scalar_addmul_fmpz)(s->at + size, rows + i, minor);
    }
  }
  _fmpz_vec_zero(minors, 1 << MOST);
  for (slong i = 0; i < n; i++)
    fmpz_poly_clear(rows + i);
}

static void sturm_clear(sturm_sequence *s) {
  for (slong k = 0; k < s->count; k++)
    fmpz_poly_clear(s->at + k);
}

static int sign_at(const fmpz_poly_t p, const fmpq_t x) {
  return agn_poly_sign_at(p, x, &agn_rationals);
}

/* The modified count, which holds for subresultants: two zeros between equal signs are two changes. */
static int sign_changes(const sturm_sequence *s, const fmpq_t x) {
  int changes = 0, last = 0, zeros = 0;
  for (slong k = 0; k < s->count; k++) {
    int sign = sign_at(s->at + k, x);
    zeros += !sign && s->at[k].length;
    if (sign) {
      changes += sign == -last ? 1 : sign == last && zeros == 2 ? 2 : 0;
      last = sign, zeros = 0;
    }
  }
  return changes;
}

/* The sum of the signs of q / p' at the roots of p between two points that are none. */
static int cauchy_index(const fmpz_poly_t p, const fmpz_poly_t q, const fmpq_t lo, const fmpq_t hi) {
  sturm_sequence s;
  sturm_init(&s, p, q);
  int index = sign_changes(&s, lo) - sign_changes(&s, hi);
  sturm_clear(&s);
  return index;
}

static int compare_with_rational(const agn_real *a, const fmpq_t x) {
  if (agn_real_is_rational(a))
    return fmpq_cmp(a->lo, x) > 0 ? 1 : -!fmpq_equal(a->lo, x);
  if (fmpq_cmp(x, a->lo) <= 0 || fmpq_cmp(x, a->hi) >= 0)
    return fmpq_cmp(x, a->lo) <= 0 ? 1 : -1;
  return sign_at(a->poly, x) * a->sign_at_lo;
}

int agn_quartic_compare(const agn_real *a, const agn_real *b) {
  if (agn_real_is_rational(b))
    return compare_with_rational(a, b->lo);
  if (agn_real_is_rational(a) || a->poly->length < b->poly->length)
    return -agn_quartic_compare(b, a);
  if (compare_with_rational(a, b->lo) <= 0)
    return -1;
  if (compare_with_rational(a, b->hi) >= 0)
    return 1;
  // So a lies in b's interval, where b's polynomial changes sign at b alone; and p' has the sign -sign_at_lo.
  return cauchy_index(a->poly, b->poly, a->lo, a->hi) * a->sign_at_lo * b->sign_at_lo;
}

static agn_real *push_root(agn_roots *out, slong multiplicity) {
  agn_root *root = AGN_PUSH(*out);
  agn_real_init(&root->value);
  root->multiplicity = multiplicity;
  return &root->value;
}

/* Appends the real roots of a polynomial of degree up to 2, with the square root cut off after `bits` bits.
 */
static slong solve_roughly(fmpq *out, const fmpz_poly_t a, ulong bits) {
  if (a->length == 2) {
    fmpq_set_fmpz_frac(out, a->coeffs, a->coeffs + 1);
    fmpq_neg(out, out);
  }
  if (a->length < 3)
    return a->length == 2;
  fmpz_t root, middle, scale;
  fmpz_init(root), fmpz_init(middle), fmpz_init(scale);
  fmpz_poly_discriminant(root, a);
  slong count = fmpz_sgn(root) < 0 ? 0 : 2;
  fmpz_abs(root, root);
  fmpz_mul_2exp(root, root, 2 * bits);
  fmpz_sqrt(root, root);
  fmpz_mul_2exp(middle, a->coeffs + 1, bits);
  fmpz_mul_2exp(scale, a->coeffs + 2, bits + 1);
  for (slong k = 0; k < count; k++, fmpz_neg(root, root)) {
    fmpz_sub(fmpq_numref(out + k), root, middle);
    fmpz_set(fmpq_denref(out + k), scale);
    fmpq_canonicalise(out + k);
  }
  fmpz_clear(root), fmpz_clear(middle), fmpz_clear(scale);
  return count;
}

/* Takes the intervals between the points over which p changes sign, if there are as many as it has roots. */
static bool take_intervals(agn_roots *out, const fmpz_poly_t p, slong multiplicity, fmpq *points, slong count,
                           int roots) {
  int signs[MOST + 1], changes = 0;
  for (slong i = 1; i < count; i++)
    for (slong k = i; k && fmpq_cmp(points + k - 1, points + k) > 0; k--)
      fmpq_swap(points + k - 1, points + k);
  for (slong i = 0; i < count; i++) {
    signs[i] = sign_at(p, points + i);
    changes += i && signs[i] * signs[i - 1] < 0;
  }
  for (slong i = 1; changes == roots && i < count; i++)
    if (signs[i] * signs[i - 1] < 0)
      agn_real_set_root(push_root(out, multiplicity), p, points + i - 1, points + i, &agn_rationals);
  return changes == roots;
}

/* Lemma 1 with B = n a_n x + a_(n-1), which vanishes at the mean of the roots, and C = -n^2 a_n. The two
 * leading terms of A = B P' + C P cancel, so between two roots of P lies that mean, or a root of at most a
 * quadratic. Such a point is a root of P only if it is the mean. P is square-free, and leads with a positive
 * coefficient. */
static void isolate(agn_roots *out, const fmpz_poly_t p, slong multiplicity) {
  slong n = fmpz_poly_degree(p);
  if (n < 1)
    return;
  fmpz_poly_t a, b, derivative;
  fmpz_poly_init(a), fmpz_poly_init(b), fmpz_poly_init(derivative);
  fmpq *points = _fmpq_vec_init(NUM_POINTS), *mean = points + MOST + 1, *bounds = mean + 1;
  fmpz_poly_shift_right(b, p, n - 1);
  fmpz_mul_si(b->coeffs + 1, b->coeffs + 1, n);
  solve_roughly(mean, b, 0);
  if (!sign_at(p, mean)) {
    agn_real_set_fmpq(push_root(out, multiplicity), mean);
    fmpz_poly_primitive_part(b, b);
    fmpz_poly_div(a, p, b);
    isolate(out, a, multiplicity);
  } else {
    fmpz_poly_derivative(derivative, p);
    fmpz_poly_scalar_mul_fmpz(a, p, b->coeffs + 1);
    fmpz_poly_scalar_mul_si(a, a, -n);
    fmpz_poly_mul(b, b, derivative);
    fmpz_poly_add(a, a, b);
    fmpz_setbit(fmpq_numref(bounds + 1),
                (ulong)(FLINT_ABS(fmpz_poly_max_bits(p)) + 2) - fmpz_bits(p->coeffs + n));
    fmpq_neg(bounds, bounds + 1);
    int roots = cauchy_index(p, derivative, bounds, bounds + 1);
    for (ulong bits = FIRST_ROOT_BITS, done = !roots; !done; bits *= 2) {
      for (int i = 0; i < 3; i++)
        fmpq_set(points + i, mean + i);
      done = take_intervals(out, p, multiplicity, points, 3 + solve_roughly(points + 3, a, bits), roots);
    }
  }
  _fmpq_vec_clear(points, NUM_POINTS);
  fmpz_poly_clear(a), fmpz_poly_clear(b), fmpz_poly_clear(derivative);
}

void agn_quartic_roots(agn_roots *out, const fmpz_poly_t p) {
  AGN_REQUIRE(p->length && p->length <= MOST + 1);
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  agn_poly_factor_by_multiplicity(factors, p, &agn_rationals);
  for (slong k = 0; k < factors->num; k++) {
    if (fmpz_sgn(fmpz_poly_lead(factors->p + k)) < 0)
      fmpz_poly_neg(factors->p + k, factors->p + k);
    isolate(out, factors->p + k, factors->exp[k]);
  }
  fmpz_poly_factor_clear(factors);
  for (size_t i = 1; i < out->count; i++)
    for (agn_root *r = out->at + i; r > out->at && agn_quartic_compare(&r[-1].value, &r->value) > 0; r--) {
      agn_root later = r[-1];
      r[-1] = *r, *r = later;
    }
}

#include "number/bounded/interval_roots.h"

#include "number/bounded/isolation.h"
#include "number/poly/balls.h"

typedef struct {
  arb_srcptr p;
  slong degree, precision;
  agn_isolated *root;
  arb_t value;
} narrowing;

/* Moves an end of the root's interval to x if the sign there, left in n->value, is certain. */
static bool try_end(narrowing *n, const arf_t x) {
  arb_set(n->value, n->p + n->degree);
  for (slong i = n->degree; i-- > 0;) {
    arb_mul_arf(n->value, n->value, x, n->precision);
    arb_add(n->value, n->value, n->p + i, n->precision);
  }
  if (arb_contains_zero(n->value))
    return false;
  if (arf_cmp(x, &n->root->lo) > 0 && arf_cmp(x, &n->root->hi) < 0)
    arf_set(arf_sgn(arb_midref(n->value)) == n->root->sign_at_lo ? &n->root->lo : &n->root->hi, x);
  return true;
}

static void approximate_slope(arf_t out, const narrowing *n, const arf_t x) {
  arf_zero(out);
  for (slong i = n->degree; i > 0; i--) {
    arf_mul(out, out, x, n->precision, ARF_RND_DOWN);
    arf_addmul_si(out, arb_midref(n->p + i), i, n->precision, ARF_RND_DOWN);
  }
}

static void set_middle(arf_t out, const narrowing *n) {
  arf_add(out, &n->root->lo, &n->root->hi, n->precision, ARF_RND_NEAR);
  arf_mul_2exp_si(out, out, -1);
}

static bool is_inside(const narrowing *n, const arf_t x) {
  return arf_cmp(x, &n->root->lo) > 0 && arf_cmp(x, &n->root->hi) < 0;
}

/* Newton's method with bisection to fall back on, until x is the root up to rounding. */
static void approach(arf_t x, arf_t slope, narrowing *n) {
  arf_t next, step, last_step;
  arf_init(next);
  arf_init(step);
  arf_init(last_step);
  arf_pos_inf(last_step);
  for (set_middle(x, n);; arf_swap(x, next)) {
    bool certain = try_end(n, x);
    if (certain || arf_is_zero(slope))
      approximate_slope(slope, n, x);
    if (!certain)
      break;
    arf_div(step, arb_midref(n->value), slope, n->precision, ARF_RND_DOWN);
    arf_sub(next, x, step, n->precision, ARF_RND_NEAR);
    if (arf_equal(next, x))
      break;
    arf_mul_2exp_si(last_step, last_step, -1);
    if (!is_inside(n, next) || arf_cmpabs(step, last_step) > 0)
      set_middle(next, n);
    if (!is_inside(n, next))
      break;
    arf_sub(last_step, next, x, MAG_BITS, ARF_RND_DOWN);
  }
  arf_clear(next);
  arf_clear(step);
  arf_clear(last_step);
}

/* Only certain signs move the ends of a simple root's interval. */
static void narrow(agn_isolated *root, arb_srcptr p, slong degree, slong precision) {
  if (arb_is_zero(p) && arf_sgn(&root->lo) < 0 && arf_sgn(&root->hi) > 0) {
    arf_zero(&root->lo);
    arf_zero(&root->hi);
    return;
  }
  narrowing n = {.p = p, .degree = degree, .precision = precision, .root = root};
  arf_t x, slope, step, end;
  arb_init(n.value);
  arf_init(x);
  arf_init(slope);
  arf_init(step);
  arf_init(end);
  approach(x, slope, &n);
  arb_get_abs_ubound_arf(step, n.value, MAG_BITS);
  arf_div(step, step, slope, MAG_BITS, ARF_RND_UP);
  arf_mul_2exp_si(end, x, 1 - precision);
  if (arf_cmpabs(end, step) > 0)
    arf_set(step, end);
  // A short x may have had an exact value, which says nothing of the rounding beside it. So the step has no
  // limit.
  for (int tries = 0, open = 3; open && arf_is_normal(step); tries++) {
    arf_mul_2exp_si(step, step, 1 + tries);
    for (int side = 0; side < 2; side++) {
      arf_neg(step, step);
      arf_add(end, x, step, precision, ARF_RND_NEAR);
      if (open >> side & 1 && (!is_inside(&n, end) || try_end(&n, end)))
        open ^= 1 << side;
    }
  }
  arb_clear(n.value);
  arf_clear(x);
  arf_clear(slope);
  arf_clear(step);
  arf_clear(end);
}

/* If the second derivative has one sign there, a cluster holds at most two roots, and a double one is the
 * only root of the first. */
static bool narrow_double_root(agn_isolated *root, arb_srcptr p, slong degree, slong precision) {
  arb_ptr slope = _arb_vec_init(degree + 3), x = slope + degree, value = x + 1, bend = x + 2;
  _arb_poly_derivative(slope, p, degree + 1, precision);
  arb_set_interval_arf(x, &root->lo, &root->hi, precision);
  _arb_poly_evaluate2_horner(value, bend, slope, degree, x, precision);
  bool convex = !arb_contains_zero(bend);
  root->sign_at_lo = -arf_sgn(arb_midref(bend));
  if (convex)
    narrow(root, slope, degree - 1, precision);
  _arb_vec_clear(slope, degree + 3);
  return convex;
}

/* `doubled` is NULL if all roots must be simple. */
static slong find_roots(mpfi_ptr roots, slong *doubled, slong capacity, mpfi_srcptr coefficients,
                        slong degree) {
  slong precision = mpfi_get_prec(coefficients), clusters = 0;
  arb_ptr p = _arb_vec_init(degree + 1);
  for (slong i = 0; i <= degree; i++)
    arb_set_interval_mpfr(p + i, &coefficients[i].left, &coefficients[i].right, precision + 2);
  agn_isolation found = {0};
  bool decided = !arb_contains_zero(p + degree) &&
                 agn_isolate(&found, p, degree, (double)precision, doubled != NULL, NULL) &&
                 (slong)found.count <= capacity;
  slong count = (slong)found.count;
  for (slong i = 0; decided && i < count; i++) {
    if (found.at[i].is_cluster && doubled) {
      decided = narrow_double_root(found.at + i, p, degree, precision);
      *doubled = i, clusters++;
    } else {
      narrow(found.at + i, p, degree, precision);
    }
    agn_interval_set_arfs(roots + i, &found.at[i].lo, &found.at[i].hi);
    decided = decided && (i == 0 || agn_interval_order(roots + i - 1, roots + i) < 0);
  }
  agn_isolation_clear(&found);
  _arb_vec_clear(p, degree + 1);
  return decided && (!doubled || clusters) ? count : -1;
}

static bool has_degree(mpfi_srcptr coefficients, slong degree) {
  for (slong i = 0; i <= degree; i++)
    if (!mpfi_bounded_p(coefficients + i))
      return false;
  return agn_interval_sign(coefficients + degree);
}

slong agn_interval_roots(mpfi_ptr roots, slong capacity, mpfi_srcptr coefficients, slong degree) {
  if (!has_degree(coefficients, degree))
    return -1;
  if (degree == 0)
    return 0;
  if (degree == 1 && capacity > 0) {
    mpfi_div(roots, coefficients, coefficients + 1);
    mpfi_neg(roots, roots);
    return 1;
  }
  return find_roots(roots, NULL, capacity, coefficients, degree);
}

slong agn_interval_roots_with_double(mpfi_ptr roots, slong *doubled, slong capacity, mpfi_srcptr coefficients,
                                     slong degree) {
  return has_degree(coefficients, degree) ? find_roots(roots, doubled, capacity, coefficients, degree) : -1;
}

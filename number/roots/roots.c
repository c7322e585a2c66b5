/* Real root isolation, for real.h: chooses among doubles, Uspensky's method and Taylor expansions. */
#include "base/sort.h"
#include "number/bounded/float_poly.h"
#include "number/bounded/float_roots.h"
#include "number/bounded/interval.h"
#include "number/bounded/isolation.h"
#include "number/roots/descartes.h"
#include "number/roots/real.h"
#include "number/roots/s_t.h"
#include "number/roots/uspensky.h"

/* Multiple roots are often rational, which spares later algebra; looking is cheap up to this size. */
enum { RATIONAL_SEARCH_DEGREE = 12, RATIONAL_SEARCH_BITS = 1024 };

/* Without the filter, integer polynomials up to this size are isolated without any rounding. */
enum { USPENSKY_DEGREE = 12, USPENSKY_BITS = 512 };
/* Isolation leaves a root so deep inside a monotone stretch that the secant is good for about this many bits.
 */
enum { FIRST_PACE = 32 };

static agn_real *push_root(agn_roots *roots) {
  agn_root *root = AGN_PUSH(*roots);
  agn_real_init(&root->value);
  return &root->value;
}

static bool isolate_in_doubles(agn_roots *out, const fmpz_poly_t p, const agn_field *field) {
  int degree = (int)agn_poly_degree(p, field);
  if (degree < 1 || degree > AGN_FLOAT_MAX_DEGREE)
    return false;
  double values[degree + 1], errors[degree + 1];
  agn_range ranges[degree];
  agn_poly_to_doubles(values, errors, p, field);
  int count = agn_float_roots(ranges, values, errors, degree);
  int sign = (values[degree] > 0) == (count % 2 == 0) ? 1 : -1;
  for (int i = 0; i < count; i++, sign = -sign) {
    agn_real *root = push_root(out);
    agn_fmpq_set_double(root->lo, ranges[i].lo);
    agn_fmpq_set_double(root->hi, ranges[i].hi);
    root->sign_at_lo = sign;
  }
  if (count > 0)
    agn_roots_share_polynomial(out, out->count - (size_t)count, p);
  return count >= 0;
}

static void add_isolated(agn_roots *out, const agn_isolation *found, const fmpz_poly_t p,
                         const agn_field *field) {
  for (const agn_isolated *at = found->at; at && at < found->at + found->count; at++) {
    agn_real *root = push_root(out);
    if (arf_sgn(&at->lo) < 0 && arf_sgn(&at->hi) > 0 && !agn_field_sign(p->coeffs, field->degree, field))
      continue;
    arf_get_fmpq(root->lo, &at->lo);
    arf_get_fmpq(root->hi, &at->hi);
    root->sign_at_lo = at->sign_at_lo;
    root->pace = FIRST_PACE;
  }
  agn_roots_share_polynomial(out, out->count - found->count, p);
}

/* Integers are taken as they are. Other elements are enclosed, ever more tightly until that is enough. */
static bool isolate_by_expansions(agn_roots *out, const fmpz_poly_t p, const agn_field *field, agn_run *run) {
  slong degree = agn_poly_degree(p, field);
  arb_ptr balls = _arb_vec_init(degree + 1);
  bool rational = agn_poly_is_rational(p, field), done = false;
  for (slong precision = 2 * (slong)AGN_FIRST_PRECISION; !done && !agn_run_poll(run); precision *= 2) {
    mpfi_ptr element = agn_intervals_new(1, precision);
    for (slong i = 0; i <= degree && (rational || !agn_run_poll(run)); i++)
      if (rational) {
        arb_set_fmpz(balls + i, p->coeffs + i * field->degree);
      } else {
        agn_poly_enclose_coefficient(element, p, i, field);
        arb_set_interval_mpfr(balls + i, &element->left, &element->right, precision);
      }
    agn_isolation found = {0};
    done = !agn_run_poll(run) &&
           agn_isolate(&found, balls, degree, rational ? INFINITY : (double)precision, 0, run);
    if (done)
      add_isolated(out, &found, p, field);
    agn_isolation_clear(&found);
    agn_intervals_free(element, 1);
  }
  _arb_vec_clear(balls, degree + 1);
  return done;
}

static bool suits_uspensky(const fmpz_poly_t p, const agn_field *field, const agn_run *run) {
  if (run && (run->options.method == AGN_METHOD_PAPER || agn_uses_filter(&run->options)))
    return run->options.method == AGN_METHOD_PAPER;
  slong bits = fmpz_poly_max_bits(p);
  return agn_poly_degree(p, field) <= USPENSKY_DEGREE && FLINT_ABS(bits) <= USPENSKY_BITS;
}

static bool isolate_squarefree(agn_roots *out, const fmpz_poly_t p, const agn_field *field, agn_run *run) {
  bool rational = agn_poly_is_rational(p, field), linear = agn_poly_degree(p, field) == 1;
  if (linear && rational) {
    agn_real *root = push_root(out);
    agn_real_set_root(root, p, root->lo, root->hi, field);
    return true;
  }
  if (!linear && run && agn_uses_filter(&run->options) && isolate_in_doubles(out, p, field))
    return true;
  if (!rational || !suits_uspensky(p, field, run))
    return isolate_by_expansions(out, p, field, run);
  fmpz_poly_t plain;
  fmpz_poly_init(plain);
  agn_poly_to_rational(plain, p, field);
  agn_poly_remove_content(plain);
  bool going = agn_uspensky(out, plain, field, run);
  fmpz_poly_clear(plain);
  return going;
}

typedef struct {
  agn_root *roots;
  const agn_field *field;
} sorting;

static int by_value(void *context, uint32_t a, uint32_t b) {
  const sorting *s = context;
  return agn_real_separate(&s->roots[a].value, &s->roots[b].value, s->field);
}

/* Any sort compares all neighbours, which leaves their intervals disjoint. */
void agn_roots_sort(agn_roots *roots, const agn_field *field) {
  if (roots->count < 2)
    return;
  uint32_t *order = agn_first_ids(roots->count);
  agn_root *sorted = AGN_NEW(agn_root, roots->capacity);
  agn_sort_ids(order, roots->count, by_value, &(sorting){roots->at, field});
  for (size_t i = 0; i < roots->count; i++)
    sorted[i] = roots->at[order[i]];
  agn_free(roots->at);
  agn_free(order);
  roots->at = sorted;
}

bool agn_real_roots_of_factors(agn_roots *out, const fmpz_poly_factor_t factors, const agn_field *field,
                               agn_run *run) {
  bool going = true;
  for (slong k = 0; going && k < factors->num; k++) {
    const fmpz_poly_struct *factor = factors->p + k;
    size_t first = out->count;
    going = isolate_squarefree(out, factor, field, run);
    bool look = factors->exp[k] > 1 && agn_poly_degree(factor, field) <= RATIONAL_SEARCH_DEGREE &&
                fmpz_bits(fmpz_poly_lead(factor)) <= RATIONAL_SEARCH_BITS;
    for (size_t i = first; going && i < out->count; i++) {
      out->at[i].multiplicity = factors->exp[k];
      if (look)
        agn_real_find_rational(&out->at[i].value, field);
    }
  }
  if (going)
    agn_roots_sort(out, field);
  return going;
}

bool agn_real_roots(agn_roots *out, const fmpz_poly_t p, const agn_field *field, agn_run *run) {
  if (field->isolator == AGN_ISOLATE_S_T && agn_field_is_square_root(field))
    return agn_s_t_roots(out, p, field, run);
  if (field->isolator == AGN_ISOLATE_EXACT_DESCARTES)
    return agn_descartes_roots(out, p, field, run);
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  agn_poly_factor_by_multiplicity(factors, p, field);
  bool going = agn_real_roots_of_factors(out, factors, field, run);
  fmpz_poly_factor_clear(factors);
  return going;
}

void agn_roots_clear(agn_roots *roots) {
  for (size_t i = 0; i < roots->count; i++)
    agn_real_clear(&roots->at[i].value);
  agn_free(roots->at);
  *roots = (agn_roots){0};
}

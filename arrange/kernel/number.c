/* Real algebraic numbers with their minimal polynomials. */
#include "agnesi/map.h"
#include "arrange/circle/abscissa.h"
#include "arrange/kernel/kernel.h"
#include "base/host.h"
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"
#include "number/poly/poly_text.h"

enum { STURM_DEGREE = 4 };

agn_number *agn_number_of_fmpq(const fmpq_t value) {
  agn_number *a = AGN_NEW(agn_number, 1);
  agn_real_init(&a->real);
  agn_real_set_fmpq(&a->real, value);
  fmpz_poly_set_fmpz(a->real.poly, fmpq_numref(value));
  fmpz_poly_neg(a->real.poly, a->real.poly);
  fmpz_poly_set_coeff_fmpz(a->real.poly, 1, fmpq_denref(value));
  atomic_init(&a->owners, 1);
  return a;
}

/* From a root of an irreducible polynomial with a positive leading coefficient. */
static agn_number *number_of(agn_real *root) {
  if (root->poly->length == 2) {
    fmpq_set_fmpz_frac(root->lo, root->poly->coeffs, root->poly->coeffs + 1);
    fmpq_neg(root->lo, root->lo);
    fmpq_set(root->hi, root->lo);
  }
  agn_number *a = agn_number_of_fmpq(root->lo);
  if (!agn_real_is_rational(root))
    agn_real_set(&a->real, root);
  return a;
}

agn_number_list agn_number_roots(const fmpz_poly_t p) {
  agn_number_list list = {0};
  agn_roots roots = {0};
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  fmpz_poly_factor(factors, p);
  for (slong k = 0; k < factors->num; k++)
    fmpz_poly_primitive_part(factors->p + k, factors->p + k);
  agn_real_roots_of_factors(&roots, factors, &agn_rationals, NULL);
  AGN_RESERVE(list, roots.count);
  for (size_t i = 0; i < roots.count; i++)
    *AGN_PUSH(list) = number_of(&roots.at[i].value);
  agn_roots_clear(&roots);
  fmpz_poly_factor_clear(factors);
  return list;
}

agn_number **agn_polynomial_roots(const agn_polynomial *f, size_t *count, agn_error *error) {
  AGN_ENTER();
  agn_number_list roots = {0};
  if (f->f.rows > 1)
    agn_fail(error, AGN_BAD_INPUT,
             "the polynomial has y in it; agn_polynomials_solve takes two equations in x and y");
  else
    roots = agn_number_roots(f->f.row);
  *count = roots.count;
  return roots.at;
}

agn_number *agn_number_copy(const agn_number *a) {
  agn_number *shared = (agn_number *)a;
  if (shared)
    shared->owners++;
  return shared;
}

void agn_number_free(agn_number *a) {
  if (!a || --a->owners)
    return;
  agn_real_clear(&a->real);
  agn_free(a);
}

void agn_numbers_free(agn_number **numbers, size_t count) {
  for (size_t i = 0; i < count; i++)
    agn_number_free(numbers[i]);
  agn_free(numbers);
}

size_t agn_number_degree(const agn_number *a) {
  AGN_ENTER();
  return (size_t)fmpz_poly_degree(a->real.poly);
}

char *agn_number_minimal_polynomial(const agn_number *a) {
  agn_text text = {0};
  agn_text_poly(&text, a->real.poly, 'x', &agn_rationals);
  return agn_text_take(&text);
}

agn_range agn_number_range(const agn_number *a) {
  AGN_ENTER();
  agn_real *narrow = agn_real_new(&a->real);
  agn_real_refine_to(narrow, AGN_FIRST_PRECISION, &agn_rationals);
  agn_range range = agn_real_range(narrow);
  agn_real_free(narrow);
  return range;
}

char *agn_number_decimal(const agn_number *a, unsigned digits) {
  AGN_ENTER();
  char *text = AGN_NEW(char, AGN_DECIMAL_SIZE(digits));
  agn_real *narrow = agn_real_new(&a->real);
  bool written = false;
  for (slong precision = AGN_FIRST_PRECISION + 4 * (slong)digits; !written; precision *= 2) {
    mpfi_ptr value = agn_intervals_new(1, precision);
    agn_real_enclose(value, narrow, &agn_rationals);
    written = agn_decimal_of_interval(text, value, digits);
    agn_intervals_free(value, 1);
  }
  agn_real_free(narrow);
  return text;
}

static int sign_at(const fmpz_poly_t p, const fmpq_t x) {
  return p->length ? agn_poly_sign_at(p, x, &agn_rationals) : 0;
}

/* Sturm and Tarski: over an interval, the signed remainders of P and P' Q lose as many changes of sign as the
 * signs of Q at the roots of P add up to. The interval of a number holds one root. */
static int sign_by_sturm(const fmpz_poly_t q, const agn_real *a) {
  fmpz_poly_t current, next;
  fmpz_poly_init(current);
  fmpz_poly_init(next);
  fmpz_poly_set(current, a->poly);
  fmpz_poly_derivative(next, current);
  fmpz_poly_mul(next, next, q);
  int lost = 0, last[2] = {0, 0};
  while (current->length) {
    for (int end = 0; end < 2; end++) {
      int sign = sign_at(current, end ? a->hi : a->lo);
      lost += sign * last[end] < 0 ? 1 - 2 * end : 0;
      last[end] = sign ? sign : last[end];
    }
    ulong power = 0;
    if (!next->length)
      break;
    if (current->length >= next->length)
      fmpz_poly_pseudo_rem(current, &power, current, next);
    if (power % 2 == 0 || fmpz_sgn(fmpz_poly_lead(next)) > 0)
      fmpz_poly_neg(current, current);
    agn_poly_remove_content(current);
    fmpz_poly_swap(current, next);
  }
  fmpz_poly_clear(current);
  fmpz_poly_clear(next);
  return lost;
}

int agn_number_sign_of(const fmpz_poly_t p, const agn_number *a) {
  if (agn_number_degree(a) <= STURM_DEGREE)
    return agn_number_degree(a) == 1 ? sign_at(p, a->real.lo) : sign_by_sturm(p, &a->real);
  agn_real *narrow = agn_real_new(&a->real);
  int sign = agn_real_sign_of(p, narrow, &agn_rationals);
  agn_real_free(narrow);
  return sign;
}

/* Inside its interval, a number's polynomial has the sign of the lower end exactly left of the number. */
int agn_number_compare_fmpq(const agn_number *a, const fmpq_t value) {
  if (fmpq_cmp(value, a->real.lo) < 0)
    return 1;
  if (fmpq_cmp(value, a->real.hi) > 0)
    return -1;
  return sign_at(a->real.poly, value) * sign_at(a->real.poly, a->real.lo);
}

static void as_quadratic(agn_quadratic *out, const agn_real *a) {
  fmpz_mul_2exp(&out->a, a->poly->coeffs + 2, 1);
  fmpz_neg(&out->b, a->poly->coeffs + 1);
  fmpz_mul_2exp(&out->c, a->poly->coeffs, 1);
  out->side = -sign_at(a->poly, a->lo) * fmpz_sgn(&out->a);
}

static int compare_quadratics(const agn_real *a, const agn_real *b) {
  agn_quadratic first = {0}, second = {0};
  as_quadratic(&first, a);
  as_quadratic(&second, b);
  int order = agn_quadratic_compare(&first, &second);
  agn_quadratic_clear(&first);
  agn_quadratic_clear(&second);
  return order;
}

int agn_number_compare(const agn_number *a, const agn_number *b) {
  AGN_ENTER();
  if (a == b)
    return 0;
  if (agn_number_degree(a) > agn_number_degree(b))
    return -agn_number_compare(b, a);
  if (agn_number_degree(a) == 1)
    return -agn_number_compare_fmpq(b, a->real.lo);
  if (agn_number_compare_fmpq(a, b->real.lo) < 0)
    return -1;
  if (agn_number_compare_fmpq(a, b->real.hi) > 0)
    return 1;
  if (agn_number_degree(b) == 2)
    return compare_quadratics(&a->real, &b->real);
  return -agn_number_sign_of(b->real.poly, a) * sign_at(b->real.poly, b->real.lo);
}

void agn_number_between(fmpq_t out, const agn_number *a, const agn_number *b) {
  agn_real *lo = a ? agn_real_new(&a->real) : NULL, *hi = b ? agn_real_new(&b->real) : NULL;
  agn_real_between(out, lo, hi, &agn_rationals);
  agn_real_free(lo);
  agn_real_free(hi);
}

void agn_number_beside(fmpq_t out, const agn_number *x, int direction, const fmpz_poly_t avoid) {
  agn_roots roots = {0};
  agn_real *here = agn_real_new(&x->real), *nearest = NULL;
  agn_real_roots(&roots, avoid, &agn_rationals, NULL);
  for (size_t i = 0; !nearest && i < roots.count; i++) {
    agn_real *root = &roots.at[direction > 0 ? i : roots.count - 1 - i].value;
    nearest = direction * agn_real_compare(root, here, &agn_rationals) > 0 ? root : NULL;
  }
  agn_real_between(out, direction > 0 ? here : nearest, direction > 0 ? nearest : here, &agn_rationals);
  agn_real_free(here);
  agn_roots_clear(&roots);
}

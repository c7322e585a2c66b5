/* Real algebraic numbers. Their minimal polynomials are found only on demand, or to settle a tie. */
#include "agnesi/map.h"
#include "arrange/circle/abscissa.h"
#include "arrange/kernel/kernel.h"
#include "base/run/host.h"
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"
#include "number/poly/poly_text.h"
#include "number/roots/eliminant.h"
#include "number/roots/minimal.h"

/* Up to FACTORED_DEGREE, ties are settled through minimal polynomials. Heights are enclosed up to
 * LAST_ROUGH_PRECISION before they are made exact. */
enum { STURM_DEGREE = 4, FACTORED_DEGREE = 16, LAST_ROUGH_PRECISION = 512 };

agn_number *agn_number_of_real(const agn_real *value) {
  agn_number *a = AGN_NEW(agn_number, 1);
  agn_real_init(&a->real);
  if (value)
    agn_real_set(&a->real, value);
  atomic_init(&a->minimal, NULL);
  atomic_init(&a->owners, 1);
  return a;
}

agn_number *agn_number_of_fmpq(const fmpq_t value) {
  agn_number *a = agn_number_of_real(NULL);
  agn_real_set_fmpq(&a->real, value);
  return a;
}

/* The number of a root over any field. Its own interval may hold conjugates too. */
static agn_number *number_over(agn_real *root, const agn_field *field) {
  if (field->degree == 1 || agn_real_is_rational(root))
    return field->degree == 1 ? agn_number_of_real(root) : agn_number_of_fmpq(root->lo);
  agn_roots conjugates = {0};
  fmpz_poly_t minimal;
  fmpz_poly_init(minimal);
  agn_real_minimal_polynomial(minimal, root, field);
  agn_real_roots(&conjugates, minimal, &agn_rationals, NULL);
  const agn_root *found = NULL;
  for (slong precision = AGN_FIRST_PRECISION; !found; precision *= 2) {
    mpfi_ptr value = agn_intervals_new(1, precision);
    agn_real_enclose(value, root, field);
    found = agn_roots_find(&conjugates, value);
    agn_intervals_free(value, 1);
  }
  agn_number *a = agn_number_of_real(&found->value);
  agn_roots_clear(&conjugates);
  fmpz_poly_clear(minimal);
  return a;
}

agn_number *agn_number_of_element(const fmpz_poly_t element, const fmpz_t denominator,
                                  const agn_field *field) {
  agn_real value;
  agn_real_init(&value);
  agn_real_set_element(&value, element, denominator, field);
  agn_number *a = number_over(&value, field);
  agn_real_clear(&value);
  return a;
}

agn_number *agn_number_of_height(const agn_number *x, agn_level first, agn_level second) {
  agn_number *a = agn_number_of_real(NULL);
  a->x = agn_number_copy(x);
  a->on[0] = first, a->on[1] = second;
  agn_carrier_copy(first.carrier);
  agn_carrier_copy(second.carrier);
  return a;
}

agn_real *agn_number_real(const agn_number *a) {
  return agn_real_new(a->x || a->minimal ? agn_number_minimal(a) : &a->real);
}

void agn_number_enclose(mpfi_t out, const agn_number *a) {
  bool lifts = a->x && !a->minimal;
  agn_real *narrow = agn_number_real(lifts ? a->x : a);
  if (lifts) {
    agn_level on = a->on[a->on[1].carrier && a->on[1].carrier->curve.f.rows < a->on[0].carrier->curve.f.rows];
    agn_curve_height(out, &on.carrier->curve, on.column, on.rank, narrow);
  } else {
    agn_real_enclose(out, narrow, &agn_rationals);
  }
  agn_real_free(narrow);
}

/* A second curve through the point, or else the conjugates of its vertical line. */
static void eliminate_abscissa(fmpz_poly_t out, const agn_number *a) {
  const agn_curve *curve = &a->on[0].carrier->curve;
  uint32_t place = agn_curve_place(curve, a->on[0].column, a->on[0].rank);
  agn_poly2 other = {0};
  if (a->on[1].carrier)
    agn_poly2_set(&other, &a->on[1].carrier->polynomial.f);
  else if (agn_curve_place_is_node(curve, place))
    agn_poly2_set(&other, &curve->fy);
  else
    fmpz_poly_set(agn_poly2_row(&other, 0), agn_number_minimal(a->x)->poly);
  agn_eliminant(out, &curve->f, &other, AGN_AXIS_Y, &agn_rationals);
  agn_poly2_clear(&other);
}

static agn_real *height_as_root(const agn_number *a) {
  agn_roots roots = {0};
  fmpz_poly_t eliminant;
  fmpz_poly_init(eliminant);
  eliminate_abscissa(eliminant, a);
  agn_real_roots(&roots, eliminant, &agn_rationals, NULL);
  const agn_root *found = NULL;
  for (slong precision = AGN_FIRST_PRECISION; !found; precision *= 2) {
    mpfi_ptr height = agn_intervals_new(1, precision);
    agn_number_enclose(height, a);
    found = agn_roots_find(&roots, height);
    agn_intervals_free(height, 1);
  }
  agn_real *root = agn_real_new(&found->value);
  agn_roots_clear(&roots);
  fmpz_poly_clear(eliminant);
  return root;
}

/* Takes over a root, and gives it this minimal polynomial. Threads may race to do so; the first one wins. */
static void set_minimal(const agn_number *a, agn_real *root, const fmpz_poly_t minimal) {
  agn_real *none = NULL;
  if (!agn_real_is_rational(root))
    agn_real_set_root(root, minimal, root->lo, root->hi, &agn_rationals);
  fmpz_poly_set(root->poly, minimal);
  if (!atomic_compare_exchange_strong(&((agn_number *)a)->minimal, &none, root))
    agn_real_free(root);
}

const agn_real *agn_number_minimal(const agn_number *a) {
  if (!a->minimal) {
    agn_real *root = a->x ? height_as_root(a) : agn_real_new(&a->real);
    fmpz_poly_t minimal;
    fmpz_poly_init(minimal);
    agn_real_minimal_polynomial(minimal, root, &agn_rationals);
    set_minimal(a, root, minimal);
    fmpz_poly_clear(minimal);
  }
  return a->minimal;
}

agn_number_list agn_number_roots(const fmpz_poly_t p, const agn_field *field) {
  agn_number_list list = {0};
  agn_roots roots = {0};
  agn_real_roots(&roots, p, field, NULL);
  AGN_RESERVE(list, roots.count);
  for (size_t i = 0; i < roots.count; i++)
    *AGN_PUSH(list) = number_over(&roots.at[i].value, field);
  agn_roots_clear(&roots);
  return list;
}

agn_number **agn_polynomial_roots(const agn_polynomial *f, size_t *count, agn_error *error) {
  AGN_ENTER();
  agn_number_list roots = {0};
  if (f->f.rows > 1)
    agn_fail(error, AGN_BAD_INPUT,
             "the polynomial has y in it; agn_polynomials_solve takes two equations in x and y");
  else
    roots = agn_number_roots(f->f.row, f->field);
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
  agn_real_free(a->minimal);
  agn_number_free(a->x);
  agn_carrier_free(a->on[0].carrier);
  agn_carrier_free(a->on[1].carrier);
  agn_free(a);
}

void agn_numbers_free(agn_number **numbers, size_t count) {
  for (size_t i = 0; i < count; i++)
    agn_number_free(numbers[i]);
  agn_free(numbers);
}

size_t agn_number_degree(const agn_number *a) {
  AGN_ENTER();
  return (size_t)fmpz_poly_degree(agn_number_minimal(a)->poly);
}

char *agn_number_minimal_polynomial(const agn_number *a) {
  AGN_ENTER();
  agn_text text = {0};
  agn_text_poly(&text, agn_number_minimal(a)->poly, 'x', &agn_rationals);
  return agn_text_take(&text);
}

/* A height that is zero stays in doubt at any precision, so in the end it is made exact. */
agn_range agn_number_range(const agn_number *a) {
  AGN_ENTER();
  agn_range range = AGN_WHOLE_LINE;
  for (slong precision = 2 * (slong)AGN_FIRST_PRECISION, tight = false; !tight; precision *= 2) {
    mpfi_ptr value = agn_intervals_new(1, precision);
    if (precision > LAST_ROUGH_PRECISION)
      agn_number_minimal(a);
    agn_number_enclose(value, a);
    range = agn_interval_range(value);
    tight = !a->x || a->minimal || range.hi - range.lo <= 0x1p-51 * agn_range_magnitude(range);
    agn_intervals_free(value, 1);
  }
  return range;
}

char *agn_number_decimal(const agn_number *a, unsigned digits) {
  AGN_ENTER();
  char *text = AGN_NEW(char, AGN_DECIMAL_SIZE(digits));
  bool written = false;
  for (slong precision = AGN_FIRST_PRECISION + 4 * (slong)digits; !written; precision *= 2) {
    mpfi_ptr value = agn_intervals_new(1, precision);
    agn_number_enclose(value, a);
    written = agn_decimal_of_interval(text, value, digits);
    agn_intervals_free(value, 1);
  }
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

/* Inside its interval, a number's polynomial has the sign of the lower end exactly left of the number. */
static int compare_fmpq(const agn_real *a, const fmpq_t value) {
  if (fmpq_cmp(value, a->lo) < 0)
    return 1;
  if (fmpq_cmp(value, a->hi) > 0)
    return -1;
  return sign_at(a->poly, value) * sign_at(a->poly, a->lo);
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

/* Both have their minimal polynomials, and a's degree is the lesser and at most STURM_DEGREE. */
static int compare_minimal(const agn_real *a, const agn_real *b) {
  if (agn_real_is_rational(a))
    return -compare_fmpq(b, a->lo);
  if (compare_fmpq(a, b->lo) < 0)
    return -1;
  if (compare_fmpq(a, b->hi) > 0)
    return 1;
  if (fmpz_poly_degree(b->poly) == 2)
    return compare_quadratics(a, b);
  return -sign_by_sturm(b->poly, a) * sign_at(b->poly, b->lo);
}

static bool is_cheap_to_factor(const agn_number *a) {
  return a->x || a->minimal || fmpz_poly_degree(a->real.poly) <= FACTORED_DEGREE;
}

static int rough_order(const agn_number *a, const agn_number *b) {
  if (!a->x && !b->x)
    return (fmpq_cmp(a->real.lo, b->real.hi) > 0) - (fmpq_cmp(a->real.hi, b->real.lo) < 0);
  mpfi_ptr values = agn_intervals_new(2, 2 * (slong)AGN_FIRST_PRECISION);
  agn_number_enclose(values, a);
  agn_number_enclose(values + 1, b);
  int order = agn_interval_order(values, values + 1);
  agn_intervals_free(values, 2);
  return order;
}

int agn_number_compare(const agn_number *a, const agn_number *b) {
  AGN_ENTER();
  int order = a == b || (a->minimal && b->minimal) ? 0 : rough_order(a, b);
  if (order || a == b)
    return order;
  if (is_cheap_to_factor(a) && is_cheap_to_factor(b)) {
    const agn_real *first = agn_number_minimal(a), *second = agn_number_minimal(b);
    if (FLINT_MIN(first->poly->length, second->poly->length) <= STURM_DEGREE + 1)
      return first->poly->length <= second->poly->length ? compare_minimal(first, second)
                                                         : -compare_minimal(second, first);
  }
  agn_real *first = agn_number_real(a), *second = agn_number_real(b);
  order = agn_real_compare(first, second, &agn_rationals);
  agn_real_free(first);
  agn_real_free(second);
  return order;
}

void agn_number_between(fmpq_t out, const agn_number *a, const agn_number *b) {
  agn_real *lo = a ? agn_number_real(a) : NULL, *hi = b ? agn_number_real(b) : NULL;
  agn_real_between(out, lo, hi, &agn_rationals);
  agn_real_free(lo);
  agn_real_free(hi);
}

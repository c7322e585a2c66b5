#include "number/poly/poly.h"

#include "number/bounded/interval.h"
#include "number/poly/balls.h"

/* From this length on, converting to balls and back pays. */
enum { BALL_LENGTH = 5 };

/* How many of coefficient i's integers are stored. */
static slong stored_length(const fmpz_poly_t p, slong i, const agn_field *field) {
  return FLINT_MAX(0, FLINT_MIN(field->degree, p->length - i * field->degree));
}

static void finish(fmpz_poly_t out, fmpz_poly_t result, slong length) {
  _fmpz_poly_set_length(result, length);
  _fmpz_poly_normalise(result);
  fmpz_poly_swap(out, result);
  fmpz_poly_clear(result);
}

void agn_poly_coefficient(fmpz_poly_t element, const fmpz_poly_t p, slong i, const agn_field *field) {
  slong length = stored_length(p, i, field);
  fmpz_poly_t result;
  fmpz_poly_init2(result, length);
  if (length)
    _fmpz_vec_set(result->coeffs, p->coeffs + i * field->degree, length);
  finish(element, result, length);
}

void agn_poly_enclose_coefficient(mpfi_t out, const fmpz_poly_t p, slong i, const agn_field *field) {
  slong length = stored_length(p, i, field);
  agn_field_enclose(out, length ? p->coeffs + i * field->degree : NULL, length, field);
}

bool agn_poly_is_rational(const fmpz_poly_t p, const agn_field *field) {
  for (slong i = 0; field->degree > 1 && i < p->length; i++)
    if (i % field->degree && !fmpz_is_zero(p->coeffs + i))
      return false;
  return true;
}

/* Moves the first `kept` integers of each coefficient from one spacing to another. */
static void respace(fmpz_poly_t out, const fmpz_poly_t p, slong from, slong to, slong kept) {
  if (from == to || !p->length) {
    fmpz_poly_set(out, p);
    return;
  }
  slong length = ((p->length - 1) / from + 1) * to;
  fmpz_poly_t result;
  fmpz_poly_init2(result, length);
  for (slong source = 0, target = 0; source < p->length; source += from, target += to)
    _fmpz_vec_set(result->coeffs + target, p->coeffs + source, FLINT_MIN(kept, p->length - source));
  finish(out, result, length);
}

void agn_poly_from_rational(fmpz_poly_t out, const fmpz_poly_t p, const agn_field *field) {
  respace(out, p, 1, field->degree, 1);
}

void agn_poly_to_rational(fmpz_poly_t out, const fmpz_poly_t p, const agn_field *field) {
  respace(out, p, field->degree, 1, 1);
}

/* A generator that was scaled to be integral has powers of the scale in its minimal polynomial. So
 * coefficient i of that is written as parts[i] times all steps from i on, where each of these integers is
 * short. */
typedef struct {
  const fmpz *parts, *steps; /* no steps if they are not worth finding */
} reduction;

/* Reduces an element of `length` integers modulo the monic minimal polynomial, in place. */
static void reduce_element(fmpz *element, slong length, reduction by, slong degree) {
  for (slong k = length - 1; k >= degree; k--) {
    for (slong i = degree; i-- > 0 && !fmpz_is_zero(element + k);) {
      if (by.steps)
        fmpz_mul(element + k, element + k, by.steps + i);
      if (!fmpz_is_zero(by.parts + i))
        fmpz_submul(element + k - degree + i, by.parts + i, element + k);
    }
    fmpz_zero(element + k);
  }
}

void agn_poly_reduce(fmpz_poly_t out, fmpz_poly_t p, slong spacing, const agn_field *field) {
  enum { LONG_BITS = 1024 };
  slong d = field->degree;
  const fmpz *minimal = field->minimal->coeffs;
  bool is_long = d > 2 && fmpz_bits(minimal) > LONG_BITS && FLINT_ABS(fmpz_poly_max_bits(p)) > LONG_BITS;
  fmpz *parts = is_long ? _fmpz_vec_init(2 * d) : NULL, *steps = is_long ? parts + d : NULL;
  for (slong i = 0; is_long && i < d; i++) {
    fmpz_gcd(steps + i, i ? steps + i - 1 : minimal, minimal + i);
    fmpz_divexact(parts + i, minimal + i, steps + i);
    if (i)
      fmpz_divexact(steps + i - 1, steps + i - 1, steps + i);
  }
  for (slong start = 0; start < p->length; start += spacing)
    reduce_element(p->coeffs + start, FLINT_MIN(spacing, p->length - start),
                   (reduction){is_long ? parts : minimal, steps}, d);
  if (is_long)
    _fmpz_vec_clear(parts, 2 * d);
  respace(out, p, spacing, d, d);
}

void agn_poly_mul(fmpz_poly_t out, const fmpz_poly_t a, const fmpz_poly_t b, const agn_field *field) {
  // With a rational factor, no power of t overflows into the next coefficient.
  if (agn_poly_is_rational(a, field) || agn_poly_is_rational(b, field)) {
    fmpz_poly_mul(out, a, b);
    return;
  }
  slong d = field->degree, spacing = 2 * d - 1;
  fmpz_poly_t left, right;
  fmpz_poly_init(left);
  fmpz_poly_init(right);
  respace(left, a, d, spacing, d);
  respace(right, b, d, spacing, d);
  fmpz_poly_mul(left, left, right);
  agn_poly_reduce(out, left, spacing, field);
  fmpz_poly_clear(left);
  fmpz_poly_clear(right);
}

void agn_poly_derivative(fmpz_poly_t out, const fmpz_poly_t p, const agn_field *field) {
  fmpz_poly_shift_right(out, p, field->degree);
  for (slong i = field->degree; i < out->length; i++)
    fmpz_mul_si(out->coeffs + i, out->coeffs + i, i / field->degree + 1);
}

void agn_poly_remove_content(fmpz_poly_t p) {
  fmpz_t content;
  fmpz_init(content);
  fmpz_poly_content(content, p);
  if (fmpz_cmp_ui(content, 1) > 0)
    fmpz_poly_scalar_divexact_fmpz(p, p, content);
  fmpz_clear(content);
}

/* Where b leads with an integer, each step scales by no more of it than it must. So an exact quotient stays
 * as small as it is, where powers of that integer would swamp it. */
void agn_poly_pseudo_divide(fmpz_poly_t quotient, fmpz_poly_t remainder, const fmpz_poly_t a,
                            const fmpz_poly_t b, const agn_field *field) {
  fmpz_poly_t q, r, lead, tail, scale, term;
  fmpz_poly_struct *const all[] = {q, r, lead, tail, scale, term};
  fmpz_t common;
  for (size_t k = 0; k < sizeof all / sizeof *all; k++)
    fmpz_poly_init(all[k]);
  fmpz_init(common);
  slong degree = agn_poly_degree(b, field);
  agn_poly_coefficient(lead, b, degree, field);
  fmpz_poly_set_trunc(tail, b, degree * field->degree);
  fmpz_poly_set(r, a);
  for (slong top; (top = agn_poly_degree(r, field)) >= degree;) {
    slong shift = (top - degree) * field->degree;
    agn_poly_coefficient(term, r, top, field);
    fmpz_poly_truncate(r, top * field->degree);
    fmpz_one(common);
    if (lead->length == 1)
      _fmpz_vec_content_chained(common, term->coeffs, term->length, lead->coeffs);
    fmpz_poly_scalar_divexact_fmpz(term, term, common);
    fmpz_poly_scalar_divexact_fmpz(scale, lead, common);
    agn_poly_mul(q, q, scale, field);
    agn_poly_mul(r, r, scale, field);
    fmpz_poly_shift_left(scale, term, shift);
    fmpz_poly_add(q, q, scale);
    agn_poly_mul(term, term, tail, field);
    fmpz_poly_shift_left(term, term, shift);
    fmpz_poly_sub(r, r, term);
  }
  fmpz_poly_swap(quotient, q);
  fmpz_poly_swap(remainder, r);
  for (size_t k = 0; k < sizeof all / sizeof *all; k++)
    fmpz_poly_clear(all[k]);
  fmpz_clear(common);
}

/* Horner's rule over Q. Most denominators are powers of two. */
static void evaluate_rational(fmpz_poly_t out, const fmpz_poly_t p, const fmpz_t numerator,
                              const fmpz_t denominator, slong degree) {
  fmpz_t sum, term, power;
  fmpz_init(sum);
  fmpz_init(term);
  fmpz_init_set_ui(power, 1);
  ulong shift = fmpz_val2(denominator);
  bool dyadic = fmpz_bits(denominator) == shift + 1;
  for (slong i = degree; i >= 0; i--) {
    fmpz_mul(sum, sum, numerator);
    if (i < p->length && dyadic) {
      fmpz_mul_2exp(term, p->coeffs + i, shift * (ulong)(degree - i));
      fmpz_add(sum, sum, term);
    } else if (i < p->length) {
      fmpz_addmul(sum, p->coeffs + i, power);
    }
    if (i && !dyadic)
      fmpz_mul(power, power, denominator);
  }
  fmpz_poly_set_fmpz(out, sum);
  fmpz_clear(sum);
  fmpz_clear(term);
  fmpz_clear(power);
}

void agn_poly_evaluate(fmpz_poly_t out, const fmpz_poly_t p, const fmpz_poly_t numerator,
                       const fmpz_t denominator, slong degree, const agn_field *field) {
  if (field->degree == 1 && numerator->length) {
    evaluate_rational(out, p, numerator->coeffs, denominator, degree);
    return;
  }
  slong d = field->degree, top = agn_poly_degree(p, field);
  fmpz_poly_t sum;
  fmpz_t power;
  fmpz_poly_init2(sum, d);
  fmpz_init(power);
  fmpz_pow_ui(power, denominator, (ulong)(degree - FLINT_MAX(top, 0)));
  for (slong i = top; i >= 0; i--) {
    if (numerator->length == 1)
      _fmpz_vec_scalar_mul_fmpz(sum->coeffs, sum->coeffs, sum->length, numerator->coeffs);
    else
      agn_poly_mul(sum, sum, numerator, field);
    fmpz_poly_fit_length(sum, d);
    _fmpz_vec_zero(sum->coeffs + sum->length, d - sum->length);
    _fmpz_vec_scalar_addmul_fmpz(sum->coeffs, p->coeffs + i * d, stored_length(p, i, field), power);
    sum->length = d;
    _fmpz_poly_normalise(sum);
    if (i)
      fmpz_mul(power, power, denominator);
  }
  fmpz_poly_swap(out, sum);
  fmpz_poly_clear(sum);
  fmpz_clear(power);
}

void agn_poly_enclose(mpfi_t out, const fmpz_poly_t p, const mpfi_t x, const agn_field *field) {
  if (field->degree == 1 && p->length >= BALL_LENGTH && agn_poly_enclose_by_ball(out, p, x))
    return;
  mpfi_t coefficient;
  mpfi_init2(coefficient, mpfi_get_prec(out));
  mpfi_set_ui(out, 0);
  for (slong i = agn_poly_degree(p, field); i >= 0; i--) {
    mpfi_mul(out, out, x);
    agn_poly_enclose_coefficient(coefficient, p, i, field);
    mpfi_add(out, out, coefficient);
  }
  mpfi_clear(coefficient);
}

int agn_poly_sign_at(const fmpz_poly_t p, const fmpq_t x, const agn_field *field) {
  fmpz_poly_t value;
  fmpz_poly_init(value);
  fmpz_poly_set_fmpz(value, fmpq_numref(x));
  agn_poly_evaluate(value, p, value, fmpq_denref(x), FLINT_MAX(agn_poly_degree(p, field), 0), field);
  int sign = agn_field_sign(value->coeffs, value->length, field);
  fmpz_poly_clear(value);
  return sign;
}

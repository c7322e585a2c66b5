#include "number/poly/poly.h"

#include "number/bounded/interval.h"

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

/* Reduces an element of `length` integers modulo the monic minimal polynomial, in place. */
static void reduce_element(fmpz *element, slong length, const agn_field *field) {
  for (slong k = length - 1; k >= field->degree; k--) {
    if (fmpz_is_zero(element + k))
      continue;
    for (slong i = 0; i < field->degree; i++)
      if (!fmpz_is_zero(field->minimal->coeffs + i))
        fmpz_submul(element + k - field->degree + i, field->minimal->coeffs + i, element + k);
    fmpz_zero(element + k);
  }
}

void agn_poly_reduce(fmpz_poly_t out, fmpz_poly_t p, slong spacing, const agn_field *field) {
  for (slong start = 0; start < p->length; start += spacing)
    reduce_element(p->coeffs + start, FLINT_MIN(spacing, p->length - start), field);
  respace(out, p, spacing, field->degree, field->degree);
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

void agn_poly_pseudo_divide(fmpz_poly_t quotient, fmpz_poly_t remainder, const fmpz_poly_t a,
                            const fmpz_poly_t b, const agn_field *field) {
  fmpz_poly_t q, r, lead, term;
  fmpz_poly_init(q);
  fmpz_poly_init(r);
  fmpz_poly_init(lead);
  fmpz_poly_init(term);
  slong degree = agn_poly_degree(b, field);
  agn_poly_coefficient(lead, b, degree, field);
  fmpz_poly_set(r, a);
  for (slong top; (top = agn_poly_degree(r, field)) >= degree;) {
    agn_poly_coefficient(term, r, top, field);
    fmpz_poly_shift_left(term, term, (top - degree) * field->degree);
    agn_poly_mul(q, q, lead, field);
    fmpz_poly_add(q, q, term);
    agn_poly_mul(r, r, lead, field);
    agn_poly_mul(term, term, b, field);
    fmpz_poly_sub(r, r, term);
  }
  fmpz_poly_swap(quotient, q);
  fmpz_poly_swap(remainder, r);
  fmpz_poly_clear(q);
  fmpz_poly_clear(r);
  fmpz_poly_clear(lead);
  fmpz_poly_clear(term);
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

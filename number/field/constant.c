#include "number/field/constant.h"

#include "number/bounded/interval.h"
#include "number/field/source.h"
#include "number/poly/poly_text.h"
#include "number/roots/minimal.h"

void agn_constant_init(agn_constant *c) {
  *c = (agn_constant){.field = &agn_rationals, .denominator = {1}};
  fmpz_poly_init(c->element);
}

void agn_constant_clear(agn_constant *c) {
  agn_field_release(c->field);
  fmpz_poly_clear(c->element);
  fmpz_clear(c->denominator);
}

/* Calcium wants an enclosure in which it can prove the root alone, in the complex plane too. */
static void set_enclosure(qqbar_t number, agn_real *a, const agn_field *field) {
  acb_t ball;
  acb_init(ball);
  bool is_alone = false;
  for (slong precision = 2 * (slong)AGN_FIRST_PRECISION; !is_alone; precision *= 2) {
    mpfi_ptr x = agn_intervals_new(1, precision);
    agn_real_enclose(x, a, field);
    arb_set_interval_mpfr(acb_realref(ball), &x->left, &x->right, precision);
    is_alone = _qqbar_validate_uniqueness(QQBAR_ENCLOSURE(number), QQBAR_POLY(number), ball, 2 * precision);
    agn_intervals_free(x, 1);
  }
  acb_clear(ball);
}

static bool makes_integral(const fmpz_t scale, const fmpz_poly_t minimal) {
  fmpz_t power, product;
  fmpz_init_set_ui(power, 1);
  fmpz_init(product);
  for (slong i = minimal->length - 1; i-- > 0 && fmpz_is_zero(product);) {
    fmpz_mul(power, power, scale);
    fmpz_mod(power, power, fmpz_poly_lead(minimal));
    fmpz_mul(product, power, minimal->coeffs + i);
    fmpz_mod(product, product, fmpz_poly_lead(minimal));
  }
  bool integral = fmpz_is_zero(product);
  fmpz_clear(power);
  fmpz_clear(product);
  return integral;
}

/* The leading coefficient times a root is an algebraic integer, and often a part of it is enough. */
static void integral_scale(fmpz_t scale, const fmpz_poly_t minimal) {
  fmpz_t smaller;
  fmpz_init(smaller);
  fmpz_set(scale, fmpz_poly_lead(minimal));
  for (ulong prime = 2; prime < 30; prime = n_nextprime(prime, 1))
    for (ulong step = fmpz_bits(scale); step && !fmpz_fdiv_ui(scale, prime); step /= 2) {
      fmpz_ui_pow_ui(smaller, prime, step);
      if (!fmpz_divisible(scale, smaller))
        continue;
      fmpz_divexact(smaller, scale, smaller);
      if (makes_integral(smaller, minimal))
        fmpz_swap(scale, smaller);
    }
  fmpz_clear(smaller);
}

/* Turns the number into the generator of its field. Quadratic numbers share sqrt(c). */
static void take_generator(agn_constant *out, qqbar_t number) {
  if (qqbar_degree(number) > 2) {
    integral_scale(out->denominator, QQBAR_POLY(number));
    fmpz_poly_set_coeff_ui(out->element, 1, 1);
    qqbar_mul_fmpz(number, number, out->denominator);
    return;
  }
  enum { POWERS_OF_TWO = 0, SMALL_SQUARES = 2, SMALL_BITS = 40 };
  fmpq_t radicand;
  fmpz *parts = _fmpz_vec_init(2);
  fmpq_init(radicand);
  qqbar_get_quadratic(parts, parts + 1, fmpq_numref(radicand), out->denominator, number,
                      qqbar_height_bits(number) <= SMALL_BITS ? SMALL_SQUARES : POWERS_OF_TWO);
  for (slong k = 0; k < 2; k++)
    fmpz_poly_set_coeff_fmpz(out->element, k, parts + k);
  qqbar_fmpq_root_ui(number, radicand, 2);
  fmpq_clear(radicand);
  _fmpz_vec_clear(parts, 2);
}

bool agn_constant_set_real(agn_constant *out, agn_real *a, const agn_field *field) {
  agn_constant_clear(out);
  agn_constant_init(out);
  qqbar_t number;
  qqbar_init(number);
  fmpz_poly_struct *minimal = QQBAR_POLY(number);
  agn_real_minimal_polynomial(minimal, a, field);
  bool fits = fmpz_poly_degree(minimal) <= AGN_MAX_FIELD_DEGREE;
  if (minimal->length == 2) {
    fmpz_poly_set_fmpz(out->element, minimal->coeffs);
    fmpz_poly_neg(out->element, out->element);
    fmpz_set(out->denominator, minimal->coeffs + 1);
  } else if (fits) {
    set_enclosure(number, a, field);
    take_generator(out, number);
    out->field = &agn_field_source_of_constant(number, 0)->field;
  }
  qqbar_clear(number);
  return fits;
}

/* Which real root of its minimal polynomial t is, counted from 1. */
static size_t rank_of_generator(const agn_field *field) {
  agn_roots roots = {0};
  agn_real_roots(&roots, field->minimal, &agn_rationals, NULL);
  size_t below = 0;
  for (; below + 1 < roots.count; below++) {
    fmpq_t gap;
    fmpq_init(gap);
    agn_real_between(gap, &roots.at[below].value, &roots.at[below + 1].value, &agn_rationals);
    fmpz_neg(fmpq_numref(gap), fmpq_numref(gap));
    int side = agn_field_sign((const fmpz[]){*fmpq_numref(gap), *fmpq_denref(gap)}, 2, field);
    fmpq_clear(gap);
    if (side < 0)
      break;
  }
  agn_roots_clear(&roots);
  return below + 1;
}

static void put_constant(agn_text *text, const agn_field *field) {
  const fmpz *m = field->minimal->coeffs;
  if (field->order) {
    agn_text_printf(text, "2*cos(2*pi/%lu)", (unsigned long)field->order);
  } else if (_fmpz_vec_is_zero(m + 1, field->degree - 1) && qqbar_sgn_re(field->source->generator) > 0) {
    fmpz_t radicand;
    fmpz_init(radicand);
    fmpz_neg(radicand, m);
    agn_text_put(text, field->degree == 2 ? "sqrt(" : "");
    agn_text_fmpz(text, radicand);
    if (field->degree > 2)
      agn_text_printf(text, "^(1/%ld", (long)field->degree);
    agn_text_put(text, ")");
    fmpz_clear(radicand);
  } else {
    agn_text_put(text, "root(");
    agn_text_poly(text, field->minimal, 'x', &agn_rationals);
    agn_text_printf(text, ", %zu)", rank_of_generator(field));
  }
}

void agn_text_generator(agn_text *text, const agn_field *field) {
  const char *plus = "";
  for (size_t i = 0; i < field->source->subfields.count; i++) {
    const agn_subfield *part = field->source->subfields.at + i;
    if (!part->weight)
      continue;
    agn_text_put(text, plus);
    if (part->weight > 1)
      agn_text_printf(text, "%ld*", (long)part->weight);
    put_constant(text, part->field);
    plus = " + ";
  }
}

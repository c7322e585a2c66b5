#include "number/field/field.h"

#include "base/memory.h"
#include "number/bounded/interval.h"

const agn_field agn_rationals = {.degree = 1, .order = 4, .modular_filter = true};

/* The powers of t reach 2^degree and the coefficients of a cosine nearly so; their sum cancels. */
static slong stored_precision(const agn_field *field) {
  return 120 + 4 * field->degree;
}

/* The angle as a fraction of a full turn. */
static void to_turns(fmpq_t turns, const fmpq_t degrees) {
  fmpq_set_si(turns, 1, 360);
  fmpq_mul(turns, turns, degrees);
}

ulong agn_field_order_with(ulong order, const fmpq_t degrees) {
  fmpq_t turns;
  fmpq_init(turns);
  to_turns(turns, degrees);
  ulong steps = fmpz_bits(fmpq_denref(turns)) <= 24 ? fmpz_get_ui(fmpq_denref(turns)) : 0;
  fmpq_clear(turns);
  if (!steps)
    return 0;
  order = order / n_gcd(order, steps) * steps;
  return n_euler_phi(order) / 2 <= AGN_MAX_FIELD_DEGREE ? order : 0;
}

/* 2 cos((k + 1) a) = t 2 cos(k a) - 2 cos((k - 1) a), up to a quarter turn. */
static void tabulate_cosines(agn_field *field) {
  ulong count = field->order / 4 + 1;
  fmpz_poly_struct *table = field->cosines = AGN_NEW(fmpz_poly_struct, count);
  fmpz_poly_t excess;
  fmpz_poly_init(excess);
  fmpz_poly_set_ui(table, 2);
  fmpz_poly_set_coeff_ui(table + 1, 1, 1);
  field->reduction_bits = 2;
  for (fmpz_poly_struct *next = table + 2; next < table + count; next++) {
    fmpz_poly_shift_left(next, next - 1, 1);
    fmpz_poly_sub(next, next, next - 2);
    if (next->length > field->degree) {
      fmpz_poly_scalar_mul_fmpz(excess, field->minimal, next->coeffs + field->degree);
      fmpz_poly_sub(next, next, excess);
    }
    slong bits = fmpz_poly_max_bits(next);
    field->reduction_bits = FLINT_MAX(field->reduction_bits, FLINT_ABS(bits));
  }
  fmpz_poly_clear(excess);
}

/* 2 cos(2 pi k / order). */
static void twice_cosine(fmpz_poly_t out, ulong k, const agn_field *field) {
  k %= field->order;
  k = FLINT_MIN(k, field->order - k);
  if (field->degree == 1)
    fmpz_poly_set_si(out, 2 - 2 * (slong)k);
  else if (k <= field->order / 4)
    fmpz_poly_set(out, field->cosines + k);
  else
    fmpz_poly_neg(out, field->cosines + field->order / 2 - k);
}

static mpfi_ptr powers_of_generator(const agn_field *field, slong precision) {
  mpfi_ptr powers = agn_intervals_new(field->degree, precision);
  mpfi_set_ui(powers, 1);
  mpfi_const_pi(powers + 1);
  mpfi_div_ui(powers + 1, powers + 1, field->order / 2);
  mpfi_cos(powers + 1, powers + 1);
  mpfi_mul_2ui(powers + 1, powers + 1, 1);
  for (slong k = 2; k < field->degree; k++)
    mpfi_mul(powers + k, powers + k - 1, powers + 1);
  return powers;
}

void agn_field_init(agn_field *field, ulong order) {
  *field = agn_rationals;
  if (order == 4)
    return;
  field->order = order;
  fmpz_poly_init(field->minimal);
  fmpz_poly_cos_minpoly(field->minimal, order);
  field->degree = fmpz_poly_degree(field->minimal);
  field->powers = powers_of_generator(field, stored_precision(field));
  tabulate_cosines(field);
}

void agn_field_clear(agn_field *field) {
  if (field->degree > 1) {
    fmpz_poly_clear(field->minimal);
    agn_intervals_free(field->powers, field->degree);
    for (ulong k = 0; k <= field->order / 4; k++)
      fmpz_poly_clear(field->cosines + k);
    agn_free(field->cosines);
  }
}

void agn_field_turn(fmpz_poly_t cosine, fmpz_poly_t sine, const fmpq_t degrees, const agn_field *field) {
  fmpq_t turns;
  fmpq_init(turns);
  to_turns(turns, degrees);
  ulong k = fmpz_fdiv_ui(fmpq_numref(turns), field->order) * (field->order / fmpz_get_ui(fmpq_denref(turns)));
  fmpq_clear(turns);
  twice_cosine(cosine, k, field);
  twice_cosine(sine, k + 3 * (field->order / 4), field);
}

/* True if `out` came out nonzero and nearly as tight as its precision allows. */
static bool sum_powers(mpfi_t out, const fmpz *element, slong length, mpfi_srcptr powers) {
  mpfi_t sum, term;
  mpfi_init2(sum, mpfi_get_prec(powers));
  mpfi_init2(term, mpfi_get_prec(powers));
  agn_interval_set_fmpz(sum, element);
  for (slong k = 1; k < length; k++) {
    if (fmpz_is_zero(element + k))
      continue;
    if (COEFF_IS_MPZ(element[k]))
      mpfi_mul_z(term, powers + k, COEFF_TO_PTR(element[k]));
    else
      mpfi_mul_si(term, powers + k, element[k]);
    mpfi_add(sum, sum, term);
  }
  mpfi_set(out, sum);
  mpfr_sub(&term->right, &sum->right, &sum->left, MPFR_RNDU);
  bool tight =
      agn_interval_sign(sum) && (mpfr_zero_p(&term->right) ||
                                 mpfr_get_exp(&sum->left) - mpfr_get_exp(&term->right) > mpfi_get_prec(out));
  mpfi_clear(sum);
  mpfi_clear(term);
  return tight;
}

void agn_field_enclose(mpfi_t out, const fmpz *element, slong length, const agn_field *field) {
  while (length > 0 && fmpz_is_zero(element + length - 1))
    length--;
  if (length <= 0) {
    mpfi_set_ui(out, 0);
    return;
  }
  if (length == 1) {
    agn_interval_set_fmpz(out, element);
    return;
  }
  // The powers of t are independent over Q, so the element is not zero and the loop ends.
  slong precision = stored_precision(field);
  bool tight = precision > mpfi_get_prec(out) && sum_powers(out, element, length, field->powers);
  for (precision += mpfi_get_prec(out); !tight; precision *= 2) {
    mpfi_ptr powers = powers_of_generator(field, precision);
    tight = sum_powers(out, element, length, powers);
    agn_intervals_free(powers, field->degree);
  }
}

int agn_field_sign(const fmpz *element, slong length, const agn_field *field) {
  if (length <= 1)
    return length == 1 ? fmpz_sgn(element) : 0;
  mpfi_t value;
  mpfi_init2(value, 8);
  agn_field_enclose(value, element, length, field);
  int sign = agn_interval_sign(value);
  mpfi_clear(value);
  return sign;
}

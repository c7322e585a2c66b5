#include "number/bounded/interval.h"
#include "number/field/source.h"

#include <flint/nmod_poly_factor.h>

const agn_field agn_rationals = {.degree = 1, .modular_filter = true};

/* With r^d at least the sum of |m_i| r^i, reducing by m never adds to an element's weight. */
static slong weight_bits(const fmpz_poly_t minimal) {
  slong degree = fmpz_poly_degree(minimal), bits = 0;
  for (slong i = 0; i < degree; i++)
    bits = FLINT_MAX(bits, ((slong)fmpz_bits(minimal->coeffs + i) + degree - i - 1) / (degree - i));
  return bits + 1;
}

/* By Chebotarev's theorem, the minimal polynomial has a root modulo at least one prime in `degree`. */
static void find_residue(agn_field *field) {
  ulong value = 0, root = 0;
  for (bool found = false; !found;) {
    value = agn_prime_next(value, field->order, field->order ? field->degree : 1);
    if (field->order) {
      agn_prime_cosines(&root, 1, value, field->order);
      break;
    }
    nmod_poly_t image;
    nmod_poly_factor_t roots;
    nmod_poly_init(image, value);
    nmod_poly_factor_init(roots);
    fmpz_poly_get_nmod_poly(image, field->minimal);
    nmod_poly_roots(roots, image, 0);
    found = roots->num > 0;
    if (found)
      root = nmod_neg(roots->p->coeffs[0], image->mod);
    nmod_poly_factor_clear(roots);
    nmod_poly_clear(image);
  }
  agn_prime_init_at(&field->residue, value, field->degree, &root, 1);
}

agn_field_source *agn_field_source_new(const qqbar_t generator, ulong order) {
  AGN_REQUIRE(qqbar_degree(generator) > 1 && qqbar_is_algebraic_integer(generator));
  agn_field_source *source = AGN_NEW(agn_field_source, 1);
  agn_field *field = &source->field;
  *field = agn_rationals;
  field->degree = qqbar_degree(generator);
  field->order = order;
  field->source = source;
  fmpz_poly_init(field->minimal);
  fmpz_poly_set(field->minimal, QQBAR_POLY(generator));
  field->weight_bits = weight_bits(field->minimal);
  find_residue(field);
  atomic_init(&source->owners, 1);
  qqbar_init(source->generator);
  qqbar_set(source->generator, generator);
  return source;
}

agn_field_source *agn_field_source_of_constant(const qqbar_t generator, ulong order) {
  agn_field_source *source = agn_field_source_new(generator, order);
  agn_subfield *itself = AGN_PUSH(source->subfields);
  *itself = (agn_subfield){.field = &source->field, .weight = 1};
  fmpq_poly_init(itself->image);
  fmpq_poly_set_coeff_si(itself->image, 1, 1);
  return source;
}

const agn_field *agn_field_retain(const agn_field *field) {
  if (!field || !field->source)
    return field ? &agn_rationals : NULL;
  field->source->owners++;
  return &field->source->field;
}

void agn_field_release(const agn_field *field) {
  agn_field_source *source = field ? field->source : NULL;
  if (!source || --source->owners)
    return;
  for (size_t i = 0; i < source->subfields.count; i++) {
    if (source->subfields.at[i].field != &source->field)
      agn_field_release(source->subfields.at[i].field);
    fmpq_poly_clear(source->subfields.at[i].image);
  }
  for (size_t k = 0; k < source->num_cosines; k++)
    fmpz_poly_clear(source->cosines + k);
  for (int level = 0; level < AGN_PRECISION_LEVELS; level++)
    if (source->powers[level])
      agn_intervals_free(source->powers[level], field->degree);
  agn_free(source->subfields.at);
  agn_free(source->cosines);
  qqbar_clear(source->generator);
  agn_prime_clear(&source->field.residue);
  fmpz_poly_clear(source->field.minimal);
  agn_free(source);
}

bool agn_field_equal(const agn_field *a, const agn_field *b) {
  return a->source == b->source ||
         (a->degree == b->degree && qqbar_equal(a->source->generator, b->source->generator));
}

bool agn_field_is_square_root(const agn_field *field) {
  return field->degree == 2 && fmpz_is_zero(field->minimal->coeffs + 1) &&
         qqbar_sgn_re(field->source->generator) > 0;
}

/* The powers of a cosine reach 2^degree and the coefficients of another nearly so; their sum cancels. */
static slong precision_at(int level, const agn_field *field) {
  return (120 + 4 * field->degree) << level;
}

/* Threads that ask at once each make them, and the first to finish wins. */
static mpfi_srcptr powers_at(int level, const agn_field *field) {
  mpfi_ptr known = field->source->powers[level];
  if (known)
    return known;
  slong precision = precision_at(level, field), order = (slong)field->order;
  mpfi_ptr powers = agn_intervals_new(field->degree, precision);
  arb_t ball;
  arb_init(ball);
  if (order)
    arb_cos_pi_fmpq(ball, &(fmpq){1 + order % 2, order % 2 ? order : order / 2}, precision);
  else
    qqbar_get_arb(ball, field->source->generator, precision);
  arb_mul_2exp_si(ball, ball, order > 0);
  arb_get_interval_mpfr(&powers[1].left, &powers[1].right, ball);
  arb_clear(ball);
  mpfi_set_ui(powers, 1);
  for (slong k = 2; k < field->degree; k++)
    mpfi_mul(powers + k, powers + k - 1, powers + 1);
  if (atomic_compare_exchange_strong(field->source->powers + level, &known, powers))
    return powers;
  agn_intervals_free(powers, field->degree);
  return known;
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
  int level = 0;
  while (precision_at(level, field) <= mpfi_get_prec(out) ||
         !sum_powers(out, element, length, powers_at(level, field)))
    level++;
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

void agn_field_invert(fmpz_poly_t inverse, fmpz_t denominator, const fmpz_poly_t element,
                      const agn_field *field) {
  fmpq_poly_t gcd, s, t, a, minimal;
  fmpq_poly_struct *all[] = {gcd, s, t, a, minimal};
  for (int i = 0; i < 5; i++)
    fmpq_poly_init(all[i]);
  fmpq_poly_set_fmpz_poly(a, element);
  if (element->length == 1) {
    fmpq_poly_inv(s, a);
  } else {
    fmpq_poly_set_fmpz_poly(minimal, field->minimal);
    fmpq_poly_xgcd(gcd, s, t, a, minimal);
  }
  fmpq_poly_get_numerator(inverse, s);
  fmpz_set(denominator, fmpq_poly_denref(s));
  for (int i = 0; i < 5; i++)
    fmpq_poly_clear(all[i]);
}

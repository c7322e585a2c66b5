#include "scene/read/text/terms.h"

#include <math.h>

/* The cost of a slot in a dense row, and of a call on one coefficient, in the units of agn_reader_spend. */
static const double SLOT_WORK = 8, CALL_WORK = 20;

typedef struct {
  slong degree, width; /* the total degree, and the longest row */
  double monomials, slots, bits;
} extent;

static extent measure(const agn_poly2 *f) {
  extent e = {.slots = 8 * (double)f->rows};
  for (slong j = 0; j < f->rows; j++) {
    const fmpz_poly_struct *row = f->row + j;
    if (!row->length)
      continue;
    e.degree = FLINT_MAX(e.degree, j + row->length - 1);
    e.width = FLINT_MAX(e.width, row->length);
    e.slots += (double)row->length;
    e.bits = fmax(e.bits, fabs((double)fmpz_poly_max_bits(row)));
    for (slong i = 0; i < row->length; i++)
      e.monomials += !fmpz_is_zero(row->coeffs + i);
  }
  return e;
}

static slong degree_of(const agn_term *term) {
  slong degree = 0;
  for (slong j = 0; j < term->factor.rows; j++)
    if (term->factor.row[j].length)
      degree = FLINT_MAX(degree, j + term->factor.row[j].length - 1);
  return term->i + term->j + degree;
}

static bool allows_degree(agn_reader *reader, const char *at, double degree) {
  return degree <= AGN_MAX_DEGREE ||
         AGN_EXCEED(reader, at, "the degree passes the limit of %d", AGN_MAX_DEGREE);
}

void agn_term_clear(agn_term *term) {
  fmpq_clear(&term->coefficient);
  if (term->factor.row)
    agn_poly2_clear(&term->factor);
  *term = agn_term_integer(0);
}

void agn_term_copy(agn_term *out, const agn_term *term) {
  *out = (agn_term){.coefficient = {0, 1}, .i = term->i, .j = term->j};
  fmpq_set(&out->coefficient, &term->coefficient);
  agn_poly2_set(&out->factor, &term->factor);
}

void agn_terms_truncate(agn_terms *terms, size_t count) {
  while (terms->count > count)
    agn_term_clear(&terms->at[--terms->count]);
}

/* Where x^i y^j is kept, with room for `count` coefficients. Call normalise_rows afterwards. */
static fmpz *slots(agn_poly2 *f, slong i, slong j, slong count) {
  fmpz_poly_struct *row = agn_poly2_row(f, j);
  if (row->length < i + count) {
    fmpz_poly_fit_length(row, i + count);
    _fmpz_vec_zero(row->coeffs + row->length, i + count - row->length);
    row->length = i + count;
  }
  return row->coeffs + i;
}

static void normalise_rows(agn_poly2 *f) {
  for (slong j = 0; j < f->rows; j++)
    _fmpz_poly_normalise(f->row + j);
  agn_poly2_trim(f);
}

/* out += c x^i y^j f */
static void add_multiple(agn_poly2 *out, const fmpz_t c, slong i, slong j, const agn_poly2 *f) {
  for (slong k = f->rows - 1; k >= 0; k--)
    if (f->row[k].length)
      _fmpz_vec_scalar_addmul_fmpz(slots(out, i, j + k, f->row[k].length), f->row[k].coeffs, f->row[k].length,
                                   c);
}

static void multiply_by_monomials(agn_poly2 *out, const agn_poly2 *sparse, const agn_poly2 *other) {
  for (slong j = 0; j < sparse->rows; j++)
    for (slong i = 0; i < sparse->row[j].length; i++)
      if (!fmpz_is_zero(sparse->row[j].coeffs + i))
        add_multiple(out, sparse->row[j].coeffs + i, i, j, other);
}

static void pack(fmpz_poly_t out, const agn_poly2 *f, slong width) {
  fmpz_poly_init(out);
  for (slong j = f->rows - 1; j >= 0; j--)
    for (slong i = f->row[j].length - 1; i >= 0; i--)
      fmpz_poly_set_coeff_fmpz(out, j * width + i, f->row[j].coeffs + i);
}

/* Kronecker's substitution y = x^width, where no row of the product is longer than `width`. */
static void multiply_packed(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *g, slong width) {
  fmpz_poly_t a, b;
  pack(a, f, width);
  pack(b, g, width);
  fmpz_poly_mul(a, a, b);
  for (slong k = a->length - 1; k >= 0; k--)
    if (!fmpz_is_zero(a->coeffs + k))
      fmpz_swap(slots(out, k % width, k / width, 1), a->coeffs + k);
  fmpz_poly_clear(a);
  fmpz_poly_clear(b);
}

/* f *= g, by whichever method costs less. */
static bool multiply_factors(agn_reader *reader, const char *at, agn_poly2 *f, const agn_poly2 *g) {
  extent a = measure(f), b = measure(g);
  if (!f->rows) {
    agn_poly2_set(f, g);
    return agn_reader_spend(reader, at, b.slots * SLOT_WORK + b.monomials * agn_product_work(b.bits, 0));
  }
  slong width = a.width + b.width - 1;
  double packed_bits = (double)(width * (f->rows + g->rows - 1)) * (a.bits + b.bits + 16);
  double packed_work = agn_product_work(packed_bits, packed_bits);
  bool f_is_sparse = a.monomials < b.monomials;
  double sparse_work = (f_is_sparse ? a.monomials * b.slots : b.monomials * a.slots) * SLOT_WORK +
                       a.monomials * b.monomials * (CALL_WORK + agn_product_work(a.bits, b.bits));
  if (!agn_reader_allows_bits(reader, at, a.bits + b.bits - 1) ||
      !agn_reader_spend(reader, at, fmin(packed_work, sparse_work)))
    return false;
  agn_poly2 product = {0};
  if (packed_work < sparse_work)
    multiply_packed(&product, f, g, width);
  else
    multiply_by_monomials(&product, f_is_sparse ? f : g, f_is_sparse ? g : f);
  normalise_rows(&product);
  agn_poly2_clear(f);
  *f = product;
  return true;
}

bool agn_term_multiply(agn_reader *reader, const char *at, agn_term *term, const agn_term *other) {
  if (fmpq_is_zero(&term->coefficient) || fmpq_is_zero(&other->coefficient)) {
    agn_term_clear(term);
    return true;
  }
  if (!allows_degree(reader, at, (double)(degree_of(term) + degree_of(other))))
    return false;
  term->i += other->i;
  term->j += other->j;
  return (fmpq_is_one(&other->coefficient) ||
          agn_reader_mul(reader, at, &term->coefficient, &term->coefficient, &other->coefficient)) &&
         (!other->factor.rows || multiply_factors(reader, at, &term->factor, &other->factor));
}

bool agn_term_divide(agn_reader *reader, const char *at, agn_term *term, const agn_term *divisor) {
  if (!agn_term_is_constant(divisor))
    return AGN_REFUSE(reader, at,
                      "only a constant can divide; multiply both sides by the denominator instead");
  if (fmpq_is_zero(&divisor->coefficient))
    return AGN_REFUSE(reader, at, "division by zero");
  agn_term inverse = agn_term_integer(0);
  fmpq_inv(&inverse.coefficient, &divisor->coefficient);
  bool ok = agn_term_multiply(reader, at, term, &inverse);
  agn_term_clear(&inverse);
  return ok;
}

/* Powers of a fraction in lowest terms need no gcd. */
static bool raise_constant(agn_reader *reader, const char *at, fmpq_t base, const fmpz_t exponent) {
  if (fmpq_is_zero(base))
    return fmpz_sgn(exponent) > 0 || AGN_REFUSE(reader, at, "division by zero");
  if (fmpq_is_pm1(base)) {
    if (fmpz_is_even(exponent))
      fmpq_one(base);
    return true;
  }
  double size = COEFF_IS_MPZ(*exponent) ? INFINITY : fabs((double)*exponent);
  double bits = (double)fmpq_height_bits(base);
  if (!agn_reader_allows_bits(reader, at, size * (bits - 1)) ||
      !agn_reader_spend(reader, at, agn_product_work(size * bits, size * bits)))
    return false;
  fmpq_pow_si(base, base, fmpz_get_si(exponent));
  return agn_reader_allows_bits(reader, at, (double)fmpq_height_bits(base));
}

static bool raise_factor(agn_reader *reader, const char *at, agn_poly2 *f, ulong exponent) {
  agn_poly2 power = {0};
  bool ok = true;
  for (int bit = (int)FLINT_BIT_COUNT(exponent) - 1; ok && bit >= 0; bit--)
    ok = (!power.rows || multiply_factors(reader, at, &power, &power)) &&
         (!(exponent >> bit & 1) || multiply_factors(reader, at, &power, f));
  agn_poly2_clear(f);
  *f = power;
  return ok;
}

bool agn_term_raise(agn_reader *reader, const char *at, agn_term *term, const agn_term *exponent) {
  const fmpz *n = fmpq_numref(&exponent->coefficient);
  if (!agn_term_is_constant(exponent))
    return AGN_REFUSE(reader, at, "a variable in an exponent makes no polynomial; write a whole number");
  if (!fmpz_is_one(fmpq_denref(&exponent->coefficient)))
    return AGN_REFUSE(reader, at, "an exponent must be a whole number; for y = x^(1/2), write y^2 = x");
  if (fmpz_is_zero(n)) {
    agn_term_clear(term);
    *term = agn_term_integer(1);
    return true;
  }
  if (!agn_term_is_constant(term)) {
    if (fmpz_sgn(n) < 0)
      return AGN_REFUSE(reader, at, "a negative power of a variable makes no polynomial; multiply it away");
    if (!allows_degree(reader, at, COEFF_IS_MPZ(*n) ? INFINITY : (double)*n * (double)degree_of(term)))
      return false;
    term->i *= *n;
    term->j *= *n;
  }
  return raise_constant(reader, at, &term->coefficient, n) &&
         (!term->factor.rows || raise_factor(reader, at, &term->factor, (ulong)*n));
}

static bool common_denominator(agn_reader *reader, const char *at, fmpz_t out, const agn_term *terms,
                               size_t count) {
  for (size_t k = 0; k < count; k++) {
    const fmpz *denominator = fmpq_denref(&terms[k].coefficient);
    if (fmpz_is_one(denominator))
      continue;
    if (!agn_reader_spend(reader, at, agn_gcd_work((double)fmpz_bits(out), (double)fmpz_bits(denominator))))
      return false;
    fmpz_lcm(out, out, denominator);
    if (!agn_reader_allows_bits(reader, at, (double)fmpz_bits(out)))
      return false;
  }
  return true;
}

/* sum += multiplier * term, where the multiplier clears the term's denominator. Spoils the term. */
static bool accumulate(agn_reader *reader, const char *at, agn_poly2 *sum, agn_term *term,
                       const fmpz_t multiplier) {
  fmpz *c = fmpq_numref(&term->coefficient), *scale = fmpq_denref(&term->coefficient);
  if (!fmpz_is_one(multiplier)) {
    double other_bits = (double)fmpq_height_bits(&term->coefficient);
    if (!agn_reader_spend(reader, at, 2 * agn_product_work((double)fmpz_bits(multiplier), other_bits)))
      return false;
    fmpz_divexact(scale, multiplier, scale);
    fmpz_mul(c, c, scale);
  }
  if (!term->factor.rows) {
    fmpz *slot = slots(sum, term->i, term->j, 1);
    if (fmpz_is_zero(slot))
      fmpz_swap(slot, c);
    else
      fmpz_add(slot, slot, c);
    return true;
  }
  extent e = measure(&term->factor);
  if (!agn_reader_spend(reader, at,
                        e.slots * SLOT_WORK + e.monomials * agn_product_work(e.bits, (double)fmpz_bits(c))))
    return false;
  add_multiple(sum, c, term->i, term->j, &term->factor);
  return true;
}

/* Restores the form of a term whose coefficient is 1/d and whose factor may be any polynomial. */
static bool tidy(agn_reader *reader, const char *at, agn_term *term) {
  normalise_rows(&term->factor);
  extent e = measure(&term->factor);
  if (!agn_reader_spend(reader, at, e.slots * SLOT_WORK) || !agn_reader_allows_bits(reader, at, e.bits))
    return false;
  if (e.monomials == 0)
    agn_term_clear(term);
  if (e.monomials != 1)
    return true;
  term->j = term->factor.rows - 1;
  term->i = e.width - 1;
  const fmpq whole = {term->factor.row[term->j].coeffs[term->i], 1};
  bool ok = agn_reader_mul(reader, at, &term->coefficient, &term->coefficient, &whole);
  agn_poly2_clear(&term->factor);
  return ok;
}

bool agn_terms_add_up(agn_reader *reader, const char *at, agn_terms *terms, size_t first) {
  if (terms->count == first + 1)
    return true;
  agn_term sum = agn_term_integer(1);
  fmpz *denominator = fmpq_denref(&sum.coefficient);
  bool ok = common_denominator(reader, at, denominator, terms->at + first, terms->count - first);
  for (size_t k = first; ok && k < terms->count; k++)
    ok = accumulate(reader, at, &sum.factor, terms->at + k, denominator);
  ok = ok && tidy(reader, at, &sum);
  agn_terms_truncate(terms, first);
  *AGN_PUSH(*terms) = sum;
  return ok;
}

bool agn_term_to_curve(agn_reader *reader, const char *at, agn_term *term, agn_shape *curve) {
  agn_shape_init(curve, AGN_SHAPE_CURVE, 0);
  if (fmpq_is_zero(&term->coefficient))
    return AGN_REFUSE(reader, at, "this is the zero polynomial, which every point of the plane satisfies");
  fmpz *c = fmpq_numref(&term->coefficient);
  fmpz_set_si(c, fmpz_sgn(c));
  if (!term->factor.rows) {
    agn_poly2_set_term(&curve->polynomial, term->i, term->j, c);
  } else if (term->i || term->j || !fmpz_is_one(c)) {
    add_multiple(&curve->polynomial, c, term->i, term->j, &term->factor);
  } else {
    curve->polynomial = term->factor;
    term->factor = (agn_poly2){0};
  }
  agn_term_clear(term);
  return true;
}

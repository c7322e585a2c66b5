#include "scene/read/values/terms.h"

#include "number/poly/elements.h"
#include "scene/kinds.h"
#include "scene/read/values/numbers.h"

#include <math.h>

/* The cost of a slot in a dense row, and of a call on one coefficient, in the units of agn_reader_spend. */
static const double SLOT_WORK = 8, CALL_WORK = 20;

typedef struct {
  slong width; /* of the longest row */
  double monomials, slots, bits;
} extent;

static extent measure(const agn_poly2 *f) {
  extent e = {.slots = 8 * (double)f->rows};
  for (slong j = 0; j < f->rows; j++) {
    const fmpz_poly_struct *row = f->row + j;
    if (!row->length)
      continue;
    e.width = FLINT_MAX(e.width, row->length);
    e.slots += (double)row->length;
    e.bits = fmax(e.bits, fabs((double)fmpz_poly_max_bits(row)));
    for (slong i = 0; i < row->length; i++)
      e.monomials += !fmpz_is_zero(row->coeffs + i);
  }
  return e;
}

slong agn_term_degree(const agn_term *term) {
  return term->i + term->j + (term->factor.rows ? agn_poly2_degree(&term->factor, agn_term_field(term)) : 0);
}

bool agn_reader_allows_degree(agn_reader *reader, const char *at, double degree) {
  return degree <= AGN_MAX_DEGREE ||
         AGN_EXCEED(reader, at, "the degree passes the limit of %d", AGN_MAX_DEGREE);
}

int agn_term_sign(const agn_term *term) {
  return fmpq_sgn(&term->coefficient) *
         (term->field ? agn_poly2_leading_sign(&term->factor, term->field) : 1);
}

void agn_term_clear(agn_term *term) {
  fmpq_clear(&term->coefficient);
  if (term->factor.row)
    agn_poly2_clear(&term->factor);
  *term = agn_term_integer(0);
}

void agn_term_copy(agn_term *out, const agn_term *term) {
  *out = *term;
  fmpq_init(&out->coefficient);
  out->factor = (agn_poly2){0};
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

/* Reducing a product by the minimal polynomial costs about as much again, and lengthens its integers. */
static bool multiply_over(agn_reader *reader, const char *at, agn_poly2 *f, const agn_poly2 *g,
                          const agn_field *field) {
  if (!field || !f->rows)
    return multiply_factors(reader, at, f, g);
  extent a = measure(f), b = measure(g);
  double growth = (double)(field->degree * field->weight_bits);
  if (!agn_reader_allows_bits(reader, at, a.bits + b.bits - 1) ||
      !agn_reader_spend(reader, at, a.slots * b.slots * agn_product_work(a.bits + growth, b.bits) / 4))
    return false;
  if (g->rows == 1)
    agn_poly2_scale(f, g->row, field);
  else
    agn_poly2_mul(f, f, g, field);
  return true;
}

/* Restores the form of a term whose factor may be any polynomial over its field, zero included. */
static bool tidy(agn_reader *reader, const char *at, agn_term *term) {
  normalise_rows(&term->factor);
  if (term->field && agn_poly2_is_rational(&term->factor, term->field)) {
    agn_poly2_to_rational(&term->factor, &term->factor, term->field);
    term->field = NULL;
  }
  extent e = measure(&term->factor);
  if (!agn_reader_spend(reader, at, e.slots * SLOT_WORK) || !agn_reader_allows_bits(reader, at, e.bits))
    return false;
  if (e.monomials == 0)
    agn_term_clear(term);
  if (e.monomials != 1 || term->field)
    return true;
  term->j += term->factor.rows - 1;
  term->i += e.width - 1;
  const fmpq whole = {term->factor.row[term->factor.rows - 1].coeffs[e.width - 1], 1};
  bool ok = agn_reader_mul(reader, at, &term->coefficient, &term->coefficient, &whole);
  agn_poly2_clear(&term->factor);
  return ok;
}

bool agn_term_set(agn_reader *reader, const char *at, agn_term *out, agn_poly2 *f, const fmpz_t denominator,
                  const agn_field *field) {
  fmpq_set_fmpz_frac(&out->coefficient, &(fmpz){1}, denominator);
  out->factor = *f;
  out->field = field->degree > 1 ? field : NULL;
  *f = (agn_poly2){0};
  return tidy(reader, at, out);
}

void agn_term_get(agn_poly2 *out, fmpz_t denominator, const agn_term *term) {
  const fmpz *c = fmpq_numref(&term->coefficient);
  slong i = term->i * agn_term_field(term)->degree;
  agn_poly2_clear(out);
  if (term->factor.rows)
    add_multiple(out, c, i, term->j, &term->factor);
  else
    fmpz_set(slots(out, i, term->j, 1), c);
  normalise_rows(out);
  fmpz_set(denominator, fmpq_denref(&term->coefficient));
}

bool agn_term_embed(agn_reader *reader, const char *at, agn_term *term, const agn_field *field) {
  if (agn_term_field(term) == field)
    return true;
  const agn_embedding *embedding =
      term->factor.rows ? agn_reader_embedding(reader, agn_term_field(term), field) : NULL;
  term->field = field;
  if (!embedding)
    return true;
  extent e = measure(&term->factor);
  double added_bits = (double)fmpz_bits(embedding->denominator);
  if (!agn_reader_spend(reader, at, e.slots * (double)field->degree * agn_product_work(e.bits, added_bits))) {
    agn_term_clear(term);
    return false;
  }
  agn_embed_poly2(&term->factor, &term->factor, embedding);
  fmpq_div_fmpz(&term->coefficient, &term->coefficient, embedding->denominator);
  return true;
}

const agn_field *agn_terms_share_field(agn_reader *reader, const char *at, agn_term *terms, size_t count) {
  const agn_field *field = &agn_rationals;
  for (size_t k = 0; field && k < count; k++)
    if (terms[k].field)
      field = agn_reader_join(reader, at, field, terms[k].field);
  for (size_t k = 0; field && field->degree > 1 && k < count; k++)
    if (!agn_term_embed(reader, at, terms + k, field))
      return NULL;
  return field;
}

/* Both have factors, and one is irrational. */
static bool multiply_irrational(agn_reader *reader, const char *at, agn_term *term, const agn_term *other) {
  agn_term both[2] = {*term, {.coefficient = {1, 1}, .field = other->field}};
  agn_poly2_set(&both[1].factor, &other->factor);
  const agn_field *field = agn_terms_share_field(reader, at, both, 2);
  *term = both[0];
  bool ok = field && multiply_over(reader, at, &term->factor, &both[1].factor, field) &&
            agn_reader_mul(reader, at, &term->coefficient, &term->coefficient, &both[1].coefficient) &&
            tidy(reader, at, term);
  agn_term_clear(both + 1);
  return ok;
}

bool agn_term_multiply(agn_reader *reader, const char *at, agn_term *term, const agn_term *other) {
  if (fmpq_is_zero(&term->coefficient) || fmpq_is_zero(&other->coefficient)) {
    agn_term_clear(term);
    return true;
  }
  if (!agn_reader_allows_degree(reader, at, (double)(agn_term_degree(term) + agn_term_degree(other))))
    return false;
  term->i += other->i;
  term->j += other->j;
  if (!fmpq_is_one(&other->coefficient) &&
      !agn_reader_mul(reader, at, &term->coefficient, &term->coefficient, &other->coefficient))
    return false;
  if (!other->factor.rows)
    return true;
  if (term->factor.rows && (term->field || other->field))
    return multiply_irrational(reader, at, term, other);
  term->field = other->field;
  return multiply_factors(reader, at, &term->factor, &other->factor);
}

bool agn_term_invert(agn_reader *reader, const char *at, agn_term *term) {
  if (fmpq_is_zero(&term->coefficient))
    return AGN_REFUSE(reader, at, "division by zero");
  fmpq_inv(&term->coefficient, &term->coefficient);
  if (!term->field)
    return true;
  double degree = (double)term->field->degree;
  double bits =
      degree * (measure(&term->factor).bits + (double)(term->factor.row->length * term->field->weight_bits));
  if (!agn_reader_spend(reader, at, degree * agn_gcd_work(bits, bits) / 16))
    return false;
  fmpz_t denominator;
  fmpz_init(denominator);
  agn_field_invert(term->factor.row, denominator, term->factor.row, term->field);
  fmpq_div_fmpz(&term->coefficient, &term->coefficient, denominator);
  fmpz_clear(denominator);
  return tidy(reader, at, term);
}

/* Powers of a fraction in lowest terms need no gcd. */
static bool raise_constant(agn_reader *reader, const char *at, fmpq_t base, const fmpz_t exponent) {
  if (fmpq_is_zero(base))
    return true;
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

static bool raise_factor(agn_reader *reader, const char *at, agn_term *term, const fmpz_t exponent) {
  agn_poly2 power = {0};
  bool ok = true;
  for (ulong bit = fmpz_bits(exponent); ok && bit-- > 0;)
    ok = (!power.rows || multiply_over(reader, at, &power, &power, term->field)) &&
         (!fmpz_tstbit(exponent, bit) || multiply_over(reader, at, &power, &term->factor, term->field));
  agn_poly2_clear(&term->factor);
  term->factor = power;
  return ok && (!term->field || tidy(reader, at, term));
}

bool agn_term_raise(agn_reader *reader, const char *at, agn_term *term, const fmpz_t exponent) {
  if (fmpz_is_zero(exponent)) {
    agn_term_clear(term);
    *term = agn_term_integer(1);
    return true;
  }
  slong degree = agn_term_degree(term);
  if (degree) {
    if (!agn_reader_allows_degree(reader, at,
                                  COEFF_IS_MPZ(*exponent) ? INFINITY : (double)*exponent * (double)degree))
      return false;
    term->i *= *exponent;
    term->j *= *exponent;
  }
  fmpz_t size;
  fmpz_init(size);
  fmpz_abs(size, exponent);
  bool ok = (fmpz_sgn(exponent) > 0 || agn_term_invert(reader, at, term)) &&
            raise_constant(reader, at, &term->coefficient, size) &&
            (!term->factor.rows || raise_factor(reader, at, term, size));
  fmpz_clear(size);
  return ok;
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
  term->i *= agn_term_field(term)->degree;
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

bool agn_terms_add_up(agn_reader *reader, const char *at, agn_terms *terms, size_t first) {
  if (terms->count == first + 1)
    return true;
  agn_term sum = agn_term_integer(1);
  fmpz *denominator = fmpq_denref(&sum.coefficient);
  const agn_field *field = agn_terms_share_field(reader, at, terms->at + first, terms->count - first);
  sum.field = field && field->degree > 1 ? field : NULL;
  bool ok = field && common_denominator(reader, at, denominator, terms->at + first, terms->count - first);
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
  curve->field = agn_field_retain(term->field);
  curve->at_infinity = term->is_form ? FLINT_MAX(term->weight - agn_term_degree(term), 0) : 0;
  if (!term->factor.rows) {
    agn_poly2_set_term(&curve->polynomial, term->i, term->j, c);
  } else if (term->i || term->j || !fmpz_is_one(c)) {
    add_multiple(&curve->polynomial, c, term->i * agn_term_field(term)->degree, term->j, &term->factor);
  } else {
    curve->polynomial = term->factor;
    term->factor = (agn_poly2){0};
  }
  agn_term_clear(term);
  return !agn_kind_of(curve)->settle(curve);
}

#include "scene/read/locus/tower.h"

#include "scene/read/values/numbers.h"

#include <math.h>

static const double NODE_WORK = 200;

/* Each part of the tree is paid for, since names let a short text share its branches. */
static bool join_fields(agn_tower *tower, const agn_term *value) {
  if (value->node)
    return agn_reader_spend(tower->reader, tower->at, NODE_WORK) &&
           join_fields(tower, value->node->operands) && join_fields(tower, value->node->operands + 1);
  const agn_field *joined = agn_reader_join(tower->reader, tower->at, tower->field, agn_term_field(value));
  tower->field = joined ? joined : tower->field;
  return joined;
}

bool agn_tower_init(agn_tower *tower, agn_reader *reader, const char *at, const agn_term *values,
                    size_t count) {
  *tower = (agn_tower){.reader = reader, .at = at, .field = &agn_rationals};
  fmpz_mpoly_ctx_init(tower->ring, AGN_NUM_VARS, ORD_LEX);
  fmpz_mpoly_init(tower->minimal, tower->ring);
  bool ok = true;
  for (size_t i = 0; ok && i < count; i++)
    ok = join_fields(tower, values + i);
  ulong exponents[AGN_NUM_VARS] = {0}, *k = exponents + AGN_VAR_T;
  for (; (slong)*k < tower->field->minimal->length; ++*k)
    fmpz_mpoly_set_coeff_fmpz_ui(tower->minimal, tower->field->minimal->coeffs + *k, exponents, tower->ring);
  return ok;
}

void agn_tower_clear(agn_tower *tower) {
  for (int k = 0; k < tower->num_radicals; k++) {
    fmpz_mpoly_clear(tower->radicals[k].radicand, tower->ring);
    fmpz_mpoly_clear(tower->radicals[k].relation, tower->ring);
  }
  for (size_t i = 0; i < tower->domain.count; i++)
    fmpz_mpoly_clear(&tower->domain.at[i].polynomial, tower->ring);
  agn_free(tower->domain.at);
  fmpz_mpoly_clear(tower->minimal, tower->ring);
  fmpz_mpoly_ctx_clear(tower->ring);
}

void agn_fraction_clear(agn_fraction *fraction, const agn_tower *tower) {
  fmpz_mpoly_clear(fraction->numerator, tower->ring);
  fmpz_mpoly_clear(fraction->denominator, tower->ring);
}

static bool pay_for_product(agn_tower *tower, const fmpz_mpoly_t a, const fmpz_mpoly_t b, double times) {
  double bits[2] = {fabs((double)fmpz_mpoly_max_bits(a)), fabs((double)fmpz_mpoly_max_bits(b))};
  return !tower->reader->status && agn_reader_allows_bits(tower->reader, tower->at, bits[0] + bits[1]) &&
         agn_reader_spend(tower->reader, tower->at,
                          times * (double)a->length * (double)b->length * 4 *
                              agn_product_work(bits[0], bits[1]));
}

static void reduce_by(agn_tower *tower, fmpz_mpoly_t p, const fmpz_mpoly_t relation, slong variable) {
  slong excess =
      fmpz_mpoly_degree_si(p, variable, tower->ring) - fmpz_mpoly_degree_si(relation, variable, tower->ring);
  if (excess < 0 || !pay_for_product(tower, p, relation, 1))
    return;
  fmpz_mpoly_t quotient;
  fmpz_mpoly_init(quotient, tower->ring);
  fmpz_mpoly_divrem(quotient, p, p, relation, tower->ring);
  fmpz_mpoly_clear(quotient, tower->ring);
}

void agn_tower_multiply(agn_tower *tower, fmpz_mpoly_t out, const fmpz_mpoly_t a, const fmpz_mpoly_t b) {
  if (!pay_for_product(tower, a, b, 1))
    return;
  fmpz_mpoly_mul(out, a, b, tower->ring);
  for (int k = tower->num_radicals; k-- > 0;)
    reduce_by(tower, out, tower->radicals[k].relation, agn_radical_variable(k));
  if (tower->field->degree > 1)
    reduce_by(tower, out, tower->minimal, AGN_VAR_T);
  for (slong variable = AGN_VAR_SYMBOLS; variable < AGN_VAR_T; variable++)
    agn_reader_allows_degree(tower->reader, tower->at,
                             (double)fmpz_mpoly_degree_si(out, variable, tower->ring));
}

void agn_tower_raise(agn_tower *tower, fmpz_mpoly_t out, const fmpz_mpoly_t base, int exponent) {
  fmpz_mpoly_t power;
  fmpz_mpoly_init(power, tower->ring);
  fmpz_mpoly_one(power, tower->ring);
  while (exponent--)
    agn_tower_multiply(tower, power, power, base);
  fmpz_mpoly_swap(out, power, tower->ring);
  fmpz_mpoly_clear(power, tower->ring);
}

static void restrict_to(agn_tower *tower, const fmpz_mpoly_t p, bool is_divisor) {
  agn_restriction *restriction = AGN_PUSH(tower->domain);
  restriction->is_divisor = is_divisor;
  fmpz_mpoly_init(&restriction->polynomial, tower->ring);
  fmpz_mpoly_set(&restriction->polynomial, p, tower->ring);
}

/* Replaces p by its radical. */
static void take_radical(agn_tower *tower, fmpz_mpoly_t p, int order) {
  if (order == 2)
    restrict_to(tower, p, false);
  if (fmpz_mpoly_is_zero(p, tower->ring) || (order == 1 && fmpz_mpoly_is_fmpz(p, tower->ring))) {
    _fmpz_vec_scalar_abs(p->coeffs, p->coeffs, p->length);
    return;
  }
  int k = 0;
  while (k < tower->num_radicals && !(tower->radicals[k].order == order &&
                                      fmpz_mpoly_equal(tower->radicals[k].radicand, p, tower->ring)))
    k++;
  if (k == AGN_MAX_RADICALS) {
    agn_reader_report(tower->reader, AGN_LIMIT, tower->at,
                      "the roots and absolute values of one item pass the limit of %d", AGN_MAX_RADICALS);
    return;
  }
  if (k == tower->num_radicals) {
    agn_radical *radical = tower->radicals + k;
    radical->order = order;
    fmpz_mpoly_init(radical->radicand, tower->ring);
    fmpz_mpoly_init(radical->relation, tower->ring);
    fmpz_mpoly_set(radical->radicand, p, tower->ring);
    agn_tower_raise(tower, p, p, order == 1 ? 2 : 1);
    fmpz_mpoly_gen(radical->relation, agn_radical_variable(k), tower->ring);
    fmpz_mpoly_pow_ui(radical->relation, radical->relation, (ulong)FLINT_MAX(order, 2), tower->ring);
    fmpz_mpoly_sub(radical->relation, radical->relation, p, tower->ring);
    tower->num_radicals++;
  }
  fmpz_mpoly_gen(p, agn_radical_variable(k), tower->ring);
}

/* The root of n / d is that of n d^(order - 1), over d or, for a square root, over |d|. */
static void take_root(agn_tower *tower, agn_fraction *f, int order) {
  fmpz_mpoly_t power;
  fmpz_mpoly_init(power, tower->ring);
  for (int prime = 2; order > 1; prime++)
    for (; order % prime == 0; order /= prime) {
      agn_tower_raise(tower, power, f->denominator, prime - 1);
      agn_tower_multiply(tower, f->numerator, f->numerator, power);
      take_radical(tower, f->numerator, prime);
      if (prime == 2)
        take_radical(tower, f->denominator, 1);
    }
  fmpz_mpoly_clear(power, tower->ring);
}

/* Over the least common denominator, so that the degree grows no more than it must. Spoils b. */
static void add(agn_tower *tower, agn_fraction *a, agn_fraction *b) {
  fmpz_mpoly_t common, only_a;
  fmpz_mpoly_init(common, tower->ring);
  fmpz_mpoly_init(only_a, tower->ring);
  if (pay_for_product(tower, a->denominator, b->denominator, 10) &&
      fmpz_mpoly_gcd(common, a->denominator, b->denominator, tower->ring) && common->length) {
    fmpz_mpoly_divides(only_a, a->denominator, common, tower->ring);
    fmpz_mpoly_divides(b->denominator, b->denominator, common, tower->ring);
  } else {
    fmpz_mpoly_set(only_a, a->denominator, tower->ring);
  }
  agn_tower_multiply(tower, a->numerator, a->numerator, b->denominator);
  agn_tower_multiply(tower, a->denominator, a->denominator, b->denominator);
  agn_tower_multiply(tower, b->numerator, b->numerator, only_a);
  fmpz_mpoly_add(a->numerator, a->numerator, b->numerator, tower->ring);
  fmpz_mpoly_clear(common, tower->ring);
  fmpz_mpoly_clear(only_a, tower->ring);
}

static void apply(agn_tower *tower, const agn_node *node, agn_fraction *a, agn_fraction *b) {
  switch (node->kind) {
  case AGN_NODE_SUM:
    add(tower, a, b);
    return;
  case AGN_NODE_QUOTIENT:
    if (!b->numerator->length)
      agn_reader_report(tower->reader, AGN_BAD_INPUT, node->at, "division by zero");
    restrict_to(tower, b->numerator, true);
    agn_tower_multiply(tower, a->numerator, a->numerator, b->denominator);
    agn_tower_multiply(tower, a->denominator, a->denominator, b->numerator);
    return;
  case AGN_NODE_PRODUCT:
    agn_tower_multiply(tower, a->numerator, a->numerator, b->numerator);
    agn_tower_multiply(tower, a->denominator, a->denominator, b->denominator);
    return;
  case AGN_NODE_POWER:
    agn_tower_raise(tower, a->numerator, a->numerator, node->order);
    agn_tower_raise(tower, a->denominator, a->denominator, node->order);
    return;
  case AGN_NODE_ROOT:
    take_root(tower, a, node->order);
    return;
  case AGN_NODE_ABSOLUTE:
    take_radical(tower, a->numerator, 1);
    take_radical(tower, a->denominator, 1);
    return;
  case AGN_NODE_SYMBOL:
    fmpz_mpoly_gen(a->numerator, AGN_VAR_SYMBOLS + node->order, tower->ring);
    return;
  case AGN_NODE_COMPARISON:
  case AGN_NODE_AND:
  case AGN_NODE_OR:
    AGN_REQUIRE(!"a condition has no value");
  }
}

static void lift(agn_tower *tower, agn_fraction *out, const agn_term *polynomial) {
  agn_term copy;
  agn_poly2 f = {0};
  fmpz_t denominator;
  fmpz_init(denominator);
  agn_term_copy(&copy, polynomial);
  agn_term_embed(tower->reader, tower->at, &copy, tower->field);
  agn_term_get(&f, denominator, &copy);
  agn_poly2_lift(out->numerator, &f, AGN_TOWER_VARIABLES, agn_term_field(&copy), tower->ring);
  fmpz_mpoly_set_fmpz(out->denominator, denominator, tower->ring);
  agn_reader_spend(tower->reader, tower->at, NODE_WORK * (double)out->numerator->length);
  agn_term_clear(&copy);
  agn_poly2_clear(&f);
  fmpz_clear(denominator);
}

bool agn_tower_evaluate(agn_tower *tower, agn_fraction *out, const agn_term *value) {
  if (!value->node || tower->reader->status) {
    fmpz_mpoly_init(out->numerator, tower->ring);
    fmpz_mpoly_init(out->denominator, tower->ring);
    if (!tower->reader->status)
      lift(tower, out, value);
    return !tower->reader->status;
  }
  agn_fraction other;
  agn_tower_evaluate(tower, out, value->node->operands);
  if (agn_tower_evaluate(tower, &other, value->node->operands + 1))
    apply(tower, value->node, out, &other);
  agn_fraction_clear(&other, tower);
  fmpz_mpoly_scalar_mul_fmpz(out->numerator, out->numerator, fmpq_numref(&value->coefficient), tower->ring);
  fmpz_mpoly_scalar_mul_fmpz(out->denominator, out->denominator, fmpq_denref(&value->coefficient),
                             tower->ring);
  return !tower->reader->status;
}

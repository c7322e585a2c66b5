#include "number/field/turn.h"

#include "number/field/join.h"
#include "number/field/source.h"

enum { ORDER_BITS = 24 };

/* The angle as a fraction of a full turn. */
static void to_turns(fmpq_t turns, const fmpq_t degrees) {
  fmpq_set_si(turns, 1, 360);
  fmpq_mul(turns, turns, degrees);
}

ulong agn_field_order_with(ulong order, const fmpq_t degrees) {
  fmpq_t turns;
  fmpq_init(turns);
  to_turns(turns, degrees);
  ulong steps = fmpz_bits(fmpq_denref(turns)) <= ORDER_BITS ? fmpz_get_ui(fmpq_denref(turns)) : 0;
  fmpq_clear(turns);
  if (!steps)
    return 0;
  order = order / n_gcd(order, steps) * steps;
  return n_euler_phi(order) / 2 <= AGN_MAX_TURN_DEGREE ? order : 0;
}

/* 2 cos((k + 1) a) = t 2 cos(k a) - 2 cos((k - 1) a), as far as symmetry leaves them open. As t^k is a sum
 * of 2^k roots of unity, the largest of these bounds what reducing a product does. */
static void tabulate_cosines(agn_field_source *source) {
  agn_field *field = &source->field;
  source->num_cosines = field->order / (field->order % 2 ? 2 : 4) + 1;
  fmpz_poly_struct *table = source->cosines = AGN_NEW(fmpz_poly_struct, source->num_cosines);
  fmpz_poly_t excess;
  fmpz_poly_init(excess);
  fmpz_poly_set_ui(table, 2);
  fmpz_poly_set_coeff_ui(table + 1, 1, 1);
  field->weight_bits = 1;
  field->reduction_bits = 2;
  for (fmpz_poly_struct *next = table + 2; next < table + source->num_cosines; next++) {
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

const agn_field *agn_field_of_order(ulong order) {
  ulong degree = n_euler_phi(order) / 2;
  if (degree <= 1 || degree > AGN_MAX_TURN_DEGREE)
    return degree <= 1 ? &agn_rationals : NULL;
  qqbar_t generator;
  qqbar_init(generator);
  qqbar_cos_pi(generator, 2, order);
  qqbar_mul_2exp_si(generator, generator, 1);
  agn_field_source *source = agn_field_source_of_constant(generator, order);
  qqbar_clear(generator);
  tabulate_cosines(source);
  return &source->field;
}

void agn_field_cosine(fmpz_poly_t out, ulong k, ulong order, const agn_field *field) {
  static const slong by_twelfths[7] = {2, 0, 1, 0, -1, 0, -2};
  k %= order;
  k = FLINT_MIN(k, order - k);
  if (field->degree == 1)
    fmpz_poly_set_si(out, by_twelfths[12 * k / order]);
  else if (k < field->source->num_cosines)
    fmpz_poly_set(out, field->source->cosines + k);
  else
    fmpz_poly_neg(out, field->source->cosines + order / 2 - k);
}

static const agn_field *subfield_of_order(const agn_field *field, ulong order) {
  for (size_t i = 0; field->source && i < field->source->subfields.count; i++) {
    const agn_field *subfield = field->source->subfields.at[i].field;
    if (subfield->order && subfield->order % order == 0)
      return subfield;
  }
  return NULL;
}

bool agn_field_holds_order(const agn_field *field, ulong order) {
  return order == 4 || subfield_of_order(field, order);
}

void agn_field_rotation(fmpz_poly_t cosine, fmpz_poly_t sine, fmpz_t denominator, const fmpq_t degrees,
                        const agn_field *field) {
  ulong order = agn_field_order_with(4, degrees);
  const agn_field *home = order == 4 ? &agn_rationals : subfield_of_order(field, order);
  AGN_REQUIRE(home);
  order = home->order ? home->order : order;
  fmpq_t turns;
  fmpq_init(turns);
  to_turns(turns, degrees);
  ulong k = fmpz_fdiv_ui(fmpq_numref(turns), order) * (order / fmpz_get_ui(fmpq_denref(turns)));
  fmpq_clear(turns);
  agn_field_cosine(cosine, k, order, home);
  agn_field_cosine(sine, k + 3 * (order / 4), order, home);
  agn_embedding embedding;
  agn_embedding_init(&embedding, home, field);
  agn_embed_poly(cosine, cosine, &embedding);
  agn_embed_poly(sine, sine, &embedding);
  fmpz_mul_2exp(denominator, embedding.denominator, 1);
  agn_embedding_clear(&embedding);
}

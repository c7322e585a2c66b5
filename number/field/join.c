/* A joined field lists the fields of the constants in it, and its generator is a sum of theirs. So one field
 * finds another in itself by looking up those constants, and only a new constant costs algebra. */
#include "number/field/join.h"

#include "number/field/source.h"
#include "number/field/turn.h"

/* Bounds the bits of the polynomial that a join factors. */
static const double MAX_JOIN_BITS = 1 << 23;

/* p(value) in the field. `out` is not `value`. */
static void substitute(fmpq_poly_t out, const fmpq_poly_t p, const fmpq_poly_t value,
                       const agn_field *field) {
  fmpz_poly_t spread, numerator;
  fmpz_t denominator;
  fmpz_poly_init(spread);
  fmpz_poly_init(numerator);
  fmpz_init(denominator);
  slong degree = FLINT_MAX(fmpq_poly_degree(p), 0);
  fmpq_poly_get_numerator(spread, p);
  agn_poly_from_rational(spread, spread, field);
  fmpq_poly_get_numerator(numerator, value);
  agn_poly_evaluate(spread, spread, numerator, fmpq_poly_denref(value), degree, field);
  fmpz_pow_ui(denominator, fmpq_poly_denref(value), (ulong)degree);
  fmpz_mul(denominator, denominator, fmpq_poly_denref(p));
  fmpq_poly_set_fmpz_poly(out, spread);
  fmpq_poly_scalar_div_fmpz(out, out, denominator);
  fmpz_poly_clear(spread);
  fmpz_poly_clear(numerator);
  fmpz_clear(denominator);
}

/* Whether the field lists this constant, or an angle of which it is a multiple. `image` may be NULL. */
static bool find_constant(fmpq_poly_struct *image, const agn_field *field, const agn_field *constant) {
  for (size_t i = 0; field->source && i < field->source->subfields.count; i++) {
    const agn_subfield *known = field->source->subfields.at + i;
    bool is_multiple = constant->order && known->field->order && known->field->order % constant->order == 0;
    if (!is_multiple && !agn_field_equal(known->field, constant))
      continue;
    if (image && is_multiple) {
      fmpz_poly_t cosine;
      fmpz_poly_init(cosine);
      agn_field_cosine(cosine, known->field->order / constant->order, known->field->order, known->field);
      fmpq_poly_set_fmpz_poly(image, cosine);
      substitute(image, image, known->image, field);
      fmpz_poly_clear(cosine);
    } else if (image) {
      fmpq_poly_set(image, known->image);
    }
    return true;
  }
  return false;
}

bool agn_field_holds(const agn_field *field, const agn_field *part) {
  for (size_t i = 0; part->source && part->source != field->source && i < part->source->subfields.count; i++)
    if (!find_constant(NULL, field, part->source->subfields.at[i].field))
      return false;
  return true;
}

static void image_of_generator(fmpq_poly_t out, const agn_field *from, const agn_field *to) {
  fmpq_poly_t term;
  fmpq_poly_init(term);
  for (size_t i = 0; i < from->source->subfields.count; i++) {
    const agn_subfield *part = from->source->subfields.at + i;
    if (!part->weight)
      continue;
    find_constant(term, to, part->field);
    fmpq_poly_scalar_mul_si(term, term, part->weight);
    fmpq_poly_add(out, out, term);
  }
  fmpq_poly_clear(term);
}

void agn_embedding_init(agn_embedding *embedding, const agn_field *from, const agn_field *to) {
  *embedding = (agn_embedding){.from = from, .to = to, .denominator = {1}};
  if (from->degree == 1 || agn_field_equal(from, to))
    return;
  AGN_REQUIRE(agn_field_holds(to, from));
  fmpq_poly_t image;
  fmpz_poly_t numerator;
  fmpz *denominators = _fmpz_vec_init(from->degree + 1), *common = denominators + from->degree;
  fmpq_poly_init(image);
  fmpz_poly_init(numerator);
  image_of_generator(image, from, to);
  fmpq_poly_get_numerator(numerator, image);
  fmpz_poly_struct *powers = embedding->powers = AGN_NEW(fmpz_poly_struct, from->degree);
  fmpz_poly_one(powers);
  fmpz_one(denominators);
  for (slong k = 1; k < from->degree; k++) {
    agn_poly_mul(powers + k, powers + k - 1, numerator, to);
    fmpz_mul(denominators + k, denominators + k - 1, fmpq_poly_denref(image));
    fmpz_poly_content(common, powers + k);
    fmpz_gcd(common, common, denominators + k);
    fmpz_poly_scalar_divexact_fmpz(powers + k, powers + k, common);
    fmpz_divexact(denominators + k, denominators + k, common);
    fmpz_lcm(embedding->denominator, embedding->denominator, denominators + k);
  }
  for (slong k = 0; k < from->degree; k++) {
    fmpz_divexact(common, embedding->denominator, denominators + k);
    fmpz_poly_scalar_mul_fmpz(powers + k, powers + k, common);
  }
  _fmpz_vec_clear(denominators, from->degree + 1);
  fmpq_poly_clear(image);
  fmpz_poly_clear(numerator);
}

void agn_embedding_clear(agn_embedding *embedding) {
  for (slong k = 0; embedding->powers && k < embedding->from->degree; k++)
    fmpz_poly_clear(embedding->powers + k);
  agn_free(embedding->powers);
  fmpz_clear(embedding->denominator);
}

void agn_embed_poly(fmpz_poly_t out, const fmpz_poly_t p, const agn_embedding *embedding) {
  slong from = embedding->from->degree, to = embedding->to->degree;
  if (!embedding->powers) {
    agn_poly_from_rational(out, p, from == 1 ? embedding->to : &agn_rationals);
    return;
  }
  slong length = (agn_poly_degree(p, embedding->from) + 1) * to;
  fmpz_poly_t image;
  fmpz_poly_init2(image, length);
  for (slong i = 0; i < p->length; i++) {
    const fmpz_poly_struct *power = embedding->powers + i % from;
    _fmpz_vec_scalar_addmul_fmpz(image->coeffs + i / from * to, power->coeffs, power->length, p->coeffs + i);
  }
  _fmpz_poly_set_length(image, length);
  _fmpz_poly_normalise(image);
  fmpz_poly_swap(out, image);
  fmpz_poly_clear(image);
}

void agn_embed_poly2(agn_poly2 *out, const agn_poly2 *f, const agn_embedding *embedding) {
  agn_poly2_set(out, f);
  for (slong j = 0; j < out->rows; j++)
    agn_embed_poly(out->row + j, out->row + j, embedding);
}

void agn_embed_point(agn_field_point *point, const agn_embedding *embedding) {
  if (!embedding->powers)
    return;
  agn_embed_poly(point->x, point->x, embedding);
  agn_embed_poly(point->y, point->y, embedding);
  fmpz_mul(point->denominator, point->denominator, embedding->denominator);
  agn_field_point_normalise(point);
}

/* Writes the root u of `own` in the field, given that a t + b u is a root of `other`. It is the root that the
 * two conditions share; false unless they share just one. */
static bool express(fmpq_poly_t out, const fmpz_poly_t own, const fmpz_poly_t other, slong a, slong b,
                    const agn_field *field) {
  fmpz_poly_t modulus, line, sum, spare;
  fmpz_poly_init(modulus);
  fmpz_poly_init(line);
  fmpz_poly_init(sum);
  fmpz_poly_init(spare);
  agn_poly_from_rational(modulus, own, field);
  fmpz_poly_set_coeff_si(line, 1, a);
  fmpz_poly_set_coeff_si(line, field->degree, b);
  for (slong i = other->length; i-- > 0;) {
    agn_poly_mul(sum, sum, line, field);
    fmpz_poly_set_fmpz(spare, other->coeffs + i);
    fmpz_poly_add(sum, sum, spare);
    fmpz_poly_rem(sum, sum, modulus);
  }
  agn_poly_gcd(sum, modulus, sum, field);
  bool found = agn_poly_degree(sum, field) == 1;
  if (found) {
    agn_poly_coefficient(spare, sum, 0, field);
    fmpz_poly_neg(spare, spare);
    fmpq_poly_set_fmpz_poly(out, spare);
    fmpq_poly_scalar_div_fmpz(out, out, fmpz_poly_lead(sum));
  }
  fmpz_poly_clear(modulus);
  fmpz_poly_clear(line);
  fmpz_poly_clear(sum);
  fmpz_poly_clear(spare);
  return found;
}

/* A field with the generator of another, which bounds its products as that does. */
static agn_field_source *new_like(const agn_field *model) {
  agn_field_source *source = agn_field_source_new(model->source->generator, model->order);
  source->field.weight_bits = model->weight_bits;
  source->field.reduction_bits = model->reduction_bits;
  return source;
}

/* t = weights[0] old + weights[1] constant, and `images` are those of these two generators. */
typedef struct {
  agn_field_source *source;
  slong weights[2];
  fmpq_poly_t images[2];
} extension;

static void list_subfields(extension *e, const agn_field *old, const agn_field *constant) {
  for (size_t i = 0; i <= old->source->subfields.count; i++) {
    const agn_subfield *known = i < old->source->subfields.count ? old->source->subfields.at + i : NULL;
    agn_subfield *listed = AGN_PUSH(e->source->subfields);
    listed->field = agn_field_retain(known ? known->field : constant);
    listed->weight = known ? known->weight * e->weights[0] : e->weights[1];
    fmpq_poly_init(listed->image);
    if (known && e->weights[1])
      substitute(listed->image, known->image, e->images[0], &e->source->field);
    else
      fmpq_poly_set(listed->image, known ? known->image : e->images[1]);
  }
}

/* Tries sum = old + k constant. If that is no larger than one of the two, that one stays the generator. */
static bool try_sum(extension *e, const agn_field *old, const agn_field *constant, const qqbar_t sum,
                    slong k) {
  const fmpz_poly_struct *minimal = QQBAR_POLY(sum);
  bool found;
  if (qqbar_degree(sum) == old->degree || qqbar_degree(sum) == constant->degree) {
    int stays = qqbar_degree(sum) != old->degree;
    e->source = new_like(stays ? constant : old);
    e->weights[stays] = 1, e->weights[!stays] = 0;
    fmpq_poly_zero(e->images[stays]);
    fmpq_poly_set_coeff_si(e->images[stays], 1, 1);
    found = express(e->images[!stays], (stays ? old : constant)->minimal, minimal, stays ? k : 1,
                    stays ? 1 : k, &e->source->field);
  } else {
    e->source = agn_field_source_new(sum, 0);
    e->weights[0] = 1, e->weights[1] = k;
    found = express(e->images[1], constant->minimal, old->minimal, 1, -k, &e->source->field);
    fmpq_poly_zero(e->images[0]);
    fmpq_poly_set_coeff_si(e->images[0], 1, 1);
    fmpq_poly_t multiple;
    fmpq_poly_init(multiple);
    fmpq_poly_scalar_mul_si(multiple, e->images[1], k);
    fmpq_poly_sub(e->images[0], e->images[0], multiple);
    fmpq_poly_clear(multiple);
  }
  if (!found) {
    agn_field_release(&e->source->field);
    e->source = NULL;
  }
  return found;
}

static bool is_affordable(const agn_field *a, const agn_field *b) {
  slong degree = a->degree * b->degree;
  double bits = (double)degree * (double)(FLINT_MAX(a->weight_bits, b->weight_bits) + 1);
  return degree <= AGN_MAX_JOIN_DEGREE && (double)degree * bits <= MAX_JOIN_BITS;
}

/* All but finitely many k make old + k constant a primitive element. */
static void extend_by_sum(extension *e, const agn_field *old, const agn_field *constant) {
  slong least = old->degree / (slong)n_gcd((ulong)old->degree, (ulong)constant->degree) * constant->degree;
  slong most = FLINT_MAX(AGN_MAX_FIELD_DEGREE, FLINT_MAX(old->degree, constant->degree));
  if (least > most || !is_affordable(old, constant))
    return;
  qqbar_t sum;
  qqbar_init(sum);
  for (slong k = 1;; k++) {
    qqbar_mul_si(sum, constant->source->generator, k);
    qqbar_add(sum, sum, old->source->generator);
    if (qqbar_degree(sum) > most || (qqbar_degree(sum) % least == 0 && try_sum(e, old, constant, sum, k)))
      break;
  }
  qqbar_clear(sum);
}

/* The field of the least common order of two angles, unless their own cosines span a smaller one. */
static const agn_field *common_angle(const agn_field *a, const agn_field *b) {
  if (!a->order || !b->order)
    return NULL;
  ulong order = a->order / n_gcd(a->order, b->order) * b->order;
  slong product = a->degree * b->degree;
  return (slong)n_euler_phi(order) / 2 > product && product <= AGN_MAX_FIELD_DEGREE
             ? NULL
             : agn_field_of_order(order);
}

static const agn_field *adjoin(const agn_field *old, const agn_field *constant) {
  extension e = {0};
  fmpq_poly_init(e.images[0]);
  fmpq_poly_init(e.images[1]);
  const agn_field *angle = common_angle(old, constant);
  if (angle) {
    constant = angle;
    e.source = new_like(angle);
    e.weights[1] = 1;
    find_constant(e.images[0], angle, old);
    fmpq_poly_set_coeff_si(e.images[1], 1, 1);
  } else {
    extend_by_sum(&e, old, constant);
  }
  if (e.source)
    list_subfields(&e, old, constant);
  agn_field_release(angle);
  fmpq_poly_clear(e.images[0]);
  fmpq_poly_clear(e.images[1]);
  return e.source ? &e.source->field : NULL;
}

const agn_field *agn_field_join(const agn_field *a, const agn_field *b) {
  if (a->degree == 1 || b->degree == 1)
    return agn_field_retain(a->degree == 1 ? b : a);
  const agn_field *joined = agn_field_retain(a);
  for (size_t i = 0; joined && a->source != b->source && i < b->source->subfields.count; i++) {
    const agn_subfield *part = b->source->subfields.at + i;
    if (find_constant(NULL, joined, part->field))
      continue;
    const agn_field *larger = adjoin(joined, part->field);
    agn_field_release(joined);
    joined = larger;
  }
  return joined;
}

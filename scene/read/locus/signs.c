/* Each step takes out the latest radical r, from a polynomial a + b r + c r^2 + ... whose coefficients hold
 * only earlier ones. The rules hold at every point, so no branch is gained or lost. */
#include "scene/read/locus/signs.h"

#include "number/poly/factor.h"

static agn_diagram negative_of(agn_signs *s, agn_diagram d) {
  return agn_diagram_choose(&s->diagrams, d, AGN_POSITIVE, AGN_ZERO, AGN_NEGATIVE);
}

static agn_diagram times_power(agn_signs *s, agn_diagram d, agn_diagram base, slong exponent) {
  return exponent ? agn_diagram_choose(&s->diagrams, base, exponent % 2 ? negative_of(s, d) : d, AGN_ZERO, d)
                  : d;
}

/* Takes over f. */
static agn_diagram sign_of_curve(agn_signs *s, agn_poly2 *f) {
  agn_poly2_lead_with_integer(f, s->tower.field);
  agn_poly2_normalise(f);
  uint32_t id = 0;
  while (id < s->curves.count && !agn_poly2_equal(s->curves.at + id, f))
    id++;
  if (id == AGN_MAX_LOCUS_CURVES) {
    agn_reader_report(s->tower.reader, AGN_LIMIT, s->tower.at,
                      "the curves that make up this item pass the limit of %d", AGN_MAX_LOCUS_CURVES);
    return AGN_ZERO;
  }
  if (id == s->curves.count) {
    *AGN_PUSH(s->curves) = *f;
    *f = (agn_poly2){0};
  }
  return agn_diagram_of_curve(&s->diagrams, id);
}

static agn_diagram sign_of_polynomial(agn_signs *s, const fmpz_mpoly_t p) {
  agn_tower *tower = &s->tower;
  agn_poly2 f = {0};
  agn_factors factors = {0};
  agn_poly2_lower(&f, p, AGN_TOWER_VARIABLES, tower->field, tower->ring);
  double degree = (double)agn_poly2_degree(&f, tower->field), size = degree * (double)tower->field->degree;
  double bits = (double)FLINT_ABS(fmpz_mpoly_max_bits(p));
  agn_diagram sign = (agn_diagram)(AGN_ZERO + agn_poly2_leading_sign(&f, tower->field));
  if (degree > 0 && agn_reader_allows_degree(tower->reader, tower->at, degree) &&
      agn_reader_spend(tower->reader, tower->at,
                       (100 + size * size) * degree * agn_product_work(bits, bits)) &&
      !agn_poly2_factor_over(&factors, &f, tower->field))
    agn_reader_report(tower->reader, AGN_FAILED, tower->at, "FLINT could not factor this polynomial");
  for (size_t i = 0; i < factors.count; i++)
    sign = times_power(s, sign, sign_of_curve(s, &factors.at[i].polynomial), factors.at[i].exponent);
  agn_factors_clear(&factors);
  agn_poly2_clear(&f);
  return sign;
}

/* The parts a, b r and c r^2 of a polynomial, and room to work. */
typedef struct {
  agn_signs *signs;
  const agn_radical *radical;
  fmpz_mpoly_struct coefficient[3], power[3], spare[2];
  int exponent[3], count;
} parts;

static agn_diagram sign_of_sum(parts *p, const fmpz_mpoly_t a, int sign, const fmpz_mpoly_t b) {
  (sign > 0 ? fmpz_mpoly_add : fmpz_mpoly_sub)(p->spare, a, b, p->signs->tower.ring);
  return agn_sign_diagram(p->signs, p->spare);
}

static agn_diagram with_absolute_value(parts *p, agn_diagram radicand) {
  agn_tower_multiply(&p->signs->tower, p->power, p->coefficient + 1, p->radical->radicand);
  agn_diagram plus = sign_of_sum(p, p->coefficient, 1, p->power);
  return agn_diagram_choose(&p->signs->diagrams, radicand, sign_of_sum(p, p->coefficient, -1, p->power), plus,
                            plus);
}

/* Where a and b r pull against each other, the larger square wins. */
static agn_diagram with_square_root(parts *p, agn_diagram radicand) {
  agn_diagrams *all = &p->signs->diagrams;
  agn_diagram a = agn_sign_diagram(p->signs, p->coefficient),
              b = agn_sign_diagram(p->signs, p->coefficient + 1);
  agn_diagram a_wins = sign_of_sum(p, p->power, -1, p->power + 1);
  agn_diagram with_less = agn_diagram_choose(all, a, AGN_NEGATIVE, AGN_NEGATIVE, a_wins);
  agn_diagram with_more =
      agn_diagram_choose(all, a, negative_of(p->signs, a_wins), AGN_POSITIVE, AGN_POSITIVE);
  return agn_diagram_choose(all, radicand, a, a, agn_diagram_choose(all, b, with_less, a, with_more));
}

/* u^3 + v^3 + w^3 - 3 u v w is u + v + w times a sum of squares that is zero only if u = v = w. */
static agn_diagram with_three_cubes(parts *p) {
  agn_tower *tower = &p->signs->tower;
  agn_diagrams *all = &p->signs->diagrams;
  fmpz_mpoly_struct *rest = p->spare + 1;
  fmpz_mpoly_scalar_mul_si(rest, p->radical->radicand, -3, tower->ring);
  for (int i = 0; i < 3; i++)
    agn_tower_multiply(tower, rest, rest, p->coefficient + i);
  for (int i = 1; i < 3; i++)
    fmpz_mpoly_add(rest, rest, p->power + i, tower->ring);
  agn_diagram norm = sign_of_sum(p, p->power, 1, rest), sign = agn_sign_diagram(p->signs, p->coefficient);
  for (int i = 1; i < 3; i++)
    sign = agn_diagram_choose(all, sign_of_sum(p, p->power, -1, p->power + i), norm, sign, norm);
  return sign;
}

/* `exponent` is counted from the lowest. An odd power keeps the order of two parts. */
static agn_diagram sign_of_parts(parts *p, agn_diagram radicand) {
  agn_tower *tower = &p->signs->tower;
  int order = p->radical->order;
  if (p->count == 1)
    return agn_sign_diagram(p->signs, p->coefficient);
  if (order == 1)
    return with_absolute_value(p, radicand);
  for (int i = 0; i < p->count; i++) {
    agn_tower_raise(tower, p->power + i, p->coefficient + i, order);
    agn_tower_raise(tower, p->spare, p->radical->radicand, p->exponent[i] - p->exponent[0]);
    agn_tower_multiply(tower, p->power + i, p->power + i, p->spare);
  }
  return order == 2      ? with_square_root(p, radicand)
         : p->count == 2 ? sign_of_sum(p, p->power, 1, p->power + 1)
                         : with_three_cubes(p);
}

static bool take_apart(parts *p, const fmpz_mpoly_t whole, slong variable) {
  agn_tower *tower = &p->signs->tower;
  for (ulong k = 0; k < (ulong)FLINT_MAX(p->radical->order, 2); k++) {
    fmpz_mpoly_get_coeff_vars_ui(p->spare, whole, &variable, &k, 1, tower->ring);
    if (!p->spare->length)
      continue;
    if (p->count == 2 && p->radical->order > 3)
      return AGN_EXCEED(
          tower->reader, tower->at,
          "a root of order %d of a polynomial passes the limit when more than two of its powers "
          "meet; write the curve with parametric(X, Y)",
          p->radical->order);
    fmpz_mpoly_swap(p->coefficient + p->count, p->spare, tower->ring);
    p->exponent[p->count++] = (int)k;
  }
  return true;
}

agn_diagram agn_sign_diagram(agn_signs *signs, const fmpz_mpoly_t p) {
  agn_tower *tower = &signs->tower;
  if (tower->reader->status || !agn_reader_spend(tower->reader, tower->at, 1000 + 100 * (double)p->length))
    return AGN_ZERO;
  int k = tower->num_radicals - 1;
  while (k >= 0 && fmpz_mpoly_degree_si(p, agn_radical_variable(k), tower->ring) < 1)
    k--;
  if (k < 0)
    return sign_of_polynomial(signs, p);
  parts split = {.signs = signs, .radical = tower->radicals + k};
  fmpz_mpoly_struct *all[] = {split.coefficient, split.coefficient + 1, split.coefficient + 2,
                              split.power,       split.power + 1,       split.power + 2,
                              split.spare,       split.spare + 1};
  for (int i = 0; i < 8; i++)
    fmpz_mpoly_init(all[i], tower->ring);
  agn_diagram sign = AGN_ZERO, radicand = agn_sign_diagram(signs, split.radical->radicand);
  if (take_apart(&split, p, agn_radical_variable(k)))
    sign = times_power(signs, sign_of_parts(&split, radicand), radicand,
                       (slong)split.exponent[0] * (split.radical->order <= 2 ? 2 : 1));
  for (int i = 0; i < 8; i++)
    fmpz_mpoly_clear(all[i], tower->ring);
  return sign;
}

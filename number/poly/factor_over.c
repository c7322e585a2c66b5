/* Factors over a proper field, for factor.h, by Trager's method: once a shift has made the norm square-free,
 * each of its factors over Q shares one irreducible factor with the polynomial. */
#include "number/poly/elements.h"
#include "number/poly/factor.h"
#include "number/poly/rows.h"

/* f(x, y + shift t). */
static void shift_y(agn_poly2 *out, const agn_poly2 *f, slong shift, const agn_field *field) {
  const fmpz one = 1;
  agn_poly2 u = {0}, v = {0};
  agn_poly2_set_term(&u, field->degree, 0, &one);
  agn_poly2_set_term(&v, 0, 1, &one);
  agn_poly2_set_term(&v, 1, 0, &(fmpz){shift});
  agn_poly2_compose(out, f, &u, &v, &one, field);
  agn_poly2_clear(&u);
  agn_poly2_clear(&v);
}

static bool is_squarefree(const agn_factors *factors) {
  bool simple = true;
  for (size_t i = 0; i < factors->count; i++)
    simple &= factors->at[i].exponent == 1;
  return simple;
}

/* f is square-free and y-regular. All but finitely many shifts will do. */
static bool split_squarefree(agn_factors *out, const agn_poly2 *f, const agn_field *field) {
  agn_poly2 shifted = {0}, rest = {0}, spare = {0};
  agn_factors norms = {0};
  bool done = true, is_whole = agn_poly2_proved_irreducible(f, field);
  slong shift = agn_poly2_is_rational(f, field);
  for (; !is_whole; shift++) {
    shift_y(&shifted, f, shift, field);
    agn_poly2_norm(&spare, &shifted, field);
    done = agn_poly2_factor(&norms, &spare);
    if (!done || is_squarefree(&norms))
      break;
    agn_factors_clear(&norms);
  }
  if (done && norms.count <= 1) {
    *AGN_PUSH(*out) = (agn_factor){0};
    agn_poly2_set(&out->at[out->count - 1].polynomial, f);
  }
  for (size_t i = 0; done && norms.count > 1 && i < norms.count; i++) {
    agn_poly2 *norm = &norms.at[i].polynomial, common = {0};
    agn_poly2_from_rational(norm, norm, field);
    agn_poly2_split_common(&common, &rest, &spare, &shifted, norm, field);
    shift_y(&common, &common, -shift, field);
    *AGN_PUSH(*out) = (agn_factor){.polynomial = common};
  }
  agn_factors_clear(&norms);
  agn_poly2_clear(&shifted);
  agn_poly2_clear(&rest);
  agn_poly2_clear(&spare);
  return done;
}

/* Divides the irreducible factor out of f as often as it goes, and counts that. */
static slong divide_out(agn_poly2 *f, const agn_poly2 *factor, const agn_field *field) {
  agn_poly2 common = {0}, rest = {0}, spare = {0};
  slong count = 0;
  for (; f->rows > 1; count++) {
    agn_poly2_split_common(&common, &rest, &spare, f, factor, field);
    if (common.rows == 1)
      break;
    agn_poly2_set(f, &rest);
  }
  agn_poly2_clear(&common);
  agn_poly2_clear(&rest);
  agn_poly2_clear(&spare);
  return count;
}

/* In a shear where y has the full degree, so has it in each factor. */
static bool split(agn_factors *out, const agn_poly2 *f, slong exponent, const agn_field *field) {
  agn_poly2 sheared = {0}, derivative = {0}, repeated = {0}, simple = {0}, spare = {0};
  slong shear = 0, degree = agn_poly2_degree(f, field);
  for (agn_poly2_set(&sheared, f); sheared.rows <= degree;)
    agn_poly2_shear(&sheared, f, ++shear, field);
  agn_poly2_derivative_y(&derivative, &sheared);
  agn_poly2_split_common(&repeated, &simple, &spare, &sheared, &derivative, field);
  size_t first = out->count;
  bool done = split_squarefree(out, &simple, field);
  for (size_t i = first; i < out->count; i++) {
    agn_poly2 *factor = &out->at[i].polynomial;
    out->at[i].exponent = exponent * (1 + divide_out(&repeated, factor, field));
    agn_poly2_shear(factor, factor, -shear, field);
    agn_poly2_make_rational(factor, field);
    agn_poly2_normalise(factor);
  }
  agn_poly2 *all[] = {&sheared, &derivative, &repeated, &simple, &spare};
  for (int i = 0; i < 5; i++)
    agn_poly2_clear(all[i]);
  return done;
}

bool agn_poly2_factor_over(agn_factors *out, const agn_poly2 *f, const agn_field *field) {
  if (field->degree == 1 || agn_poly2_degree(f, field) < 1)
    return field->degree > 1 || agn_poly2_factor(out, f);
  agn_factors coarse = {0};
  agn_poly2 whole = {0};
  agn_poly2_set(&whole, f);
  bool done = true, is_rational = agn_poly2_make_rational(&whole, field);
  if (is_rational) {
    agn_poly2_to_rational(&whole, &whole, field);
    done = agn_poly2_factor(&coarse, &whole);
    agn_poly2_clear(&whole);
  } else {
    agn_poly2_normalise(&whole);
    *AGN_PUSH(coarse) = (agn_factor){whole, 1};
  }
  for (size_t i = 0; done && i < coarse.count; i++) {
    agn_factor *part = coarse.at + i;
    if (is_rational)
      agn_poly2_from_rational(&part->polynomial, &part->polynomial, field);
    if (agn_poly2_proved_irreducible(&part->polynomial, field)) {
      *AGN_PUSH(*out) = *part;
      *part = (agn_factor){0};
    } else {
      done = split(out, &part->polynomial, part->exponent, field);
    }
  }
  agn_factors_clear(&coarse);
  return done;
}

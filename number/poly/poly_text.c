#include "number/poly/poly_text.h"

static void put_power(agn_text *text, bool *follows, char variable, slong exponent) {
  if (!exponent)
    return;
  agn_text_printf(text, "%s%c", *follows ? "*" : "", variable);
  if (exponent > 1)
    agn_text_printf(text, "^%ld", (long)exponent);
  *follows = true;
}

/* Appends coefficient i of p, times variable^i y^j, to the sum that begins at `start`. */
static void put_term(agn_text *text, size_t start, const fmpz_poly_t p, char variable, slong i, slong j,
                     const agn_field *field) {
  fmpz_poly_t element;
  fmpz_poly_init(element);
  agn_poly_coefficient(element, p, i, field);
  if (element->length) {
    bool first = text->count == start, negative = fmpz_sgn(fmpz_poly_lead(element)) < 0;
    agn_text_put(text, negative ? (first ? "-" : " - ") : (first ? "" : " + "));
    if (negative)
      fmpz_poly_neg(element, element);
    bool follows = !fmpz_poly_is_one(element) || i + j == 0;
    if (element->length > 1) {
      agn_text_put(text, "(");
      agn_text_poly(text, element, 't', &agn_rationals);
      agn_text_put(text, ")");
    } else if (follows) {
      agn_text_fmpz(text, element->coeffs);
    }
    put_power(text, &follows, variable, i);
    put_power(text, &follows, 'y', j);
  }
  fmpz_poly_clear(element);
}

void agn_text_poly(agn_text *text, const fmpz_poly_t p, char variable, const agn_field *field) {
  size_t start = text->count;
  for (slong i = agn_poly_degree(p, field); i >= 0; i--)
    put_term(text, start, p, variable, i, 0, field);
  if (!p->length)
    agn_text_put(text, "0");
}

void agn_text_poly2(agn_text *text, const agn_poly2 *f, const agn_field *field) {
  size_t start = text->count;
  for (slong degree = agn_poly2_degree(f, field); degree >= 0; degree--)
    for (slong j = 0; j <= degree && j < f->rows; j++)
      put_term(text, start, f->row + j, 'x', degree - j, j, field);
  if (!f->rows)
    agn_text_put(text, "0");
}

void agn_text_curve(agn_text *text, const agn_poly2 *f, const agn_field *field) {
  size_t start = text->count;
  agn_text_poly2(text, f, field);
  if (text->at[start] != '-')
    return;
  agn_poly2 negated = {0};
  agn_poly2_set(&negated, f);
  agn_poly2_neg(&negated);
  text->count = start;
  agn_text_poly2(text, &negated, field);
  agn_poly2_clear(&negated);
}

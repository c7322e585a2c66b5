/* Shapes as text of the scene format. */
#include "number/field/constant.h"
#include "number/poly/poly_text.h"
#include "scene/kinds/operations.h"

void agn_text_exact(agn_text *text, const agn_poly2 *f, const fmpz_t denominator, const agn_field *field) {
  agn_text plain = {0}, generator = {0};
  agn_text_poly2(&plain, f, field);
  if (field->degree > 1)
    agn_text_generator(&generator, field);
  agn_text_put(text, fmpz_is_one(denominator) ? "" : "(");
  for (const char *at = plain.at; *at; at++)
    if (*at == 't')
      agn_text_printf(text, "(%s)", generator.at);
    else
      agn_text_append(text, at, 1);
  if (!fmpz_is_one(denominator)) {
    agn_text_put(text, ")/");
    agn_text_fmpz(text, denominator);
  }
  agn_free(plain.at);
  agn_free(generator.at);
}

void agn_word_curve(agn_text *text, const agn_shape *shape) {
  static const char *const relations[] = {" = 0", " < 0", " <= 0", " > 0", " >= 0"};
  agn_text_exact(text, &shape->polynomial, &(fmpz){1}, agn_shape_field(shape));
  agn_text_put(text, relations[shape->relation]);
}

void agn_word_call(agn_text *text, const agn_shape *shape) {
  agn_text_printf(text, "%s(", agn_kind_of(shape)->name);
  if (shape->parts.count)
    agn_text_shape(text, shape->parts.at);
  agn_poly2 number = {0};
  for (size_t i = 0; i < shape->num_numbers; i++) {
    agn_text_put(text, i || shape->parts.count ? ", " : "");
    if (shape->field) {
      fmpq_poly_get_numerator(agn_poly2_row(&number, 0), shape->elements + i);
      agn_poly2_trim(&number);
      agn_text_exact(text, &number, fmpq_poly_denref(shape->elements + i), shape->field);
    } else {
      agn_text_fmpq(text, shape->numbers + i);
    }
  }
  agn_poly2_clear(&number);
  agn_text_put(text, ")");
}

void agn_word_conic_arc(agn_text *text, const agn_shape *shape) {
  agn_poly2 side = {0};
  agn_conic_arc_side(&side, shape);
  agn_text_put(text, "clip(");
  agn_text_poly2(text, &shape->polynomial, &agn_rationals);
  agn_text_put(text, ", ");
  agn_text_poly2(text, &side, &agn_rationals);
  agn_text_put(text, " >= 0)");
  agn_poly2_clear(&side);
}

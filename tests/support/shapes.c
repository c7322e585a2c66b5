#include "tests/support/shapes.h"

#include "agnesi/read.h"
#include "number/field/join.h"
#include "number/poly/elements.h"

/* Equal numbers may be written over different fields, so both go to one. */
static bool same_polynomial(const agn_poly2 *const given[2], const agn_embedding into[2], bool keeps_sign) {
  agn_poly2 f[2] = {{0}, {0}};
  for (int i = 0; i < 2 && given[i]->rows; i++) {
    agn_embed_poly2(f + i, given[i], into + i);
    agn_poly2_lead_with_integer(f + i, into->to);
    (keeps_sign ? agn_poly2_remove_content : agn_poly2_normalise)(f + i);
  }
  bool same = given[0]->rows == given[1]->rows && agn_poly2_equal(f, f + 1);
  agn_poly2_clear(f);
  agn_poly2_clear(f + 1);
  return same;
}

/* The numbers as the rows of a polynomial, and their denominator as its last. */
static void list_numbers(agn_poly2 *out, const agn_shape *shape) {
  agn_cleared numbers;
  agn_cleared_init(&numbers, shape);
  fmpz_poly_set_fmpz(agn_poly2_row(out, (slong)numbers.count), numbers.denominator);
  for (size_t i = 0; i < numbers.count; i++)
    fmpz_poly_swap(out->row + i, numbers.at + i);
  agn_cleared_clear(&numbers);
}

static bool same_values(const agn_shape *a, const agn_shape *b) {
  const agn_field *field = agn_field_join(agn_shape_field(a), agn_shape_field(b));
  if (!field)
    return false;
  agn_embedding into[2];
  agn_poly2 numbers[2] = {{0}, {0}};
  for (int i = 0; i < 2; i++) {
    agn_embedding_init(into + i, agn_shape_field(i ? b : a), field);
    list_numbers(numbers + i, i ? b : a);
  }
  bool same = same_polynomial((const agn_poly2 *[]){&a->polynomial, &b->polynomial}, into,
                              a->relation != AGN_EQUAL) &&
              same_polynomial((const agn_poly2 *[]){numbers, numbers + 1}, into, true);
  for (int i = 0; i < 2; i++) {
    agn_embedding_clear(into + i);
    agn_poly2_clear(numbers + i);
  }
  agn_field_release(field);
  return same;
}

bool same_shape(const agn_shape *a, const agn_shape *b) {
  bool same = a->kind == b->kind && a->relation == b->relation && a->even_odd == b->even_odd &&
              a->starts_subpath == b->starts_subpath && a->or_next == b->or_next &&
              a->is_bounded == b->is_bounded && a->at_infinity == b->at_infinity &&
              a->num_numbers == b->num_numbers && a->parts.count == b->parts.count && same_values(a, b);
  for (size_t i = 0; same && i < a->parts.count; i++)
    same = same_shape(a->parts.at + i, b->parts.at + i);
  return same;
}

bool texts_read_back(const agn_scene *scene) {
  agn_scene *again = agn_scene_new();
  agn_error *error = agn_error_new();
  bool same = true;
  for (size_t i = 0; same && i < scene->items.count; i++) {
    const agn_item *item = scene->items.at[i];
    same = agn_scene_add(again, item->text, error) == AGN_OK &&
           same_shape(&item->shape, &again->items.at[i]->shape);
    if (!same)
      fprintf(stderr, "does not read back: %s\n%s\n", item->text, agn_error_message(error));
  }
  agn_error_free(error);
  agn_scene_free(again);
  return same;
}

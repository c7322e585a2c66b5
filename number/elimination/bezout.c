#include "number/elimination/bezout.h"

typedef fmpz_poly_struct poly;

typedef struct {
  poly steps[AGN_BEZOUT_STEPS(AGN_BEZOUT_MAX)], term;
  int used;
  const agn_field *field;
} workspace;

#include "number/elimination/bezout_minors.h"

static const poly *sum_of_products(workspace *room, const product *terms, int count) {
  poly *out = room->steps + room->used++;
  for (const product *t = terms; t < terms + count; t++) {
    agn_poly_mul(&room->term, t->a, t->b, room->field);
    (t->sign > 0 ? fmpz_poly_add : fmpz_poly_sub)(out, out, &room->term);
  }
  return out;
}

static void in_any_size(poly *out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field) {
  workspace room = {.field = field};
  poly on_f[AGN_BEZOUT_MAX + 1] = {{0}}, on_g[AGN_BEZOUT_MAX + 1] = {{0}};
  for (slong j = 0; j < f->rows; j++)
    on_f[j] = f->row[j];
  for (slong j = 0; j < g->rows; j++)
    on_g[j] = g->row[j];
  minors found = bezout_minors(&room, on_f, on_g, (int)FLINT_MAX(f->rows, g->rows) - 1);
  fmpz_poly_set(out + AGN_RESULTANT, found.resultant);
  fmpz_poly_set(out + AGN_SLOPE, found.slope);
  fmpz_poly_set(out + AGN_OFFSET, found.offset);
  while (room.used)
    fmpz_poly_clear(room.steps + --room.used);
  fmpz_poly_clear(&room.term);
}

static void from_words(fmpz_poly_t out, const agn_word_poly *p) {
  fmpz_poly_fit_length(out, p->length);
  for (int i = 0; i < p->length; i++)
    fmpz_set_signed_uiui(out->coeffs + i, (ulong)(p->at[i] >> 64), (ulong)p->at[i]);
  _fmpz_poly_set_length(out, p->length);
}

void agn_bezout(fmpz_poly_struct out[AGN_NUM_MINORS], const agn_poly2 *f, const agn_poly2 *g,
                const agn_field *field) {
  agn_word_poly words[AGN_NUM_MINORS];
  if (field->degree == 1 && agn_bezout_in_words(words, f, g)) {
    for (int k = 0; k < AGN_NUM_MINORS; k++)
      from_words(out + k, words + k);
  } else if (field->degree > 1 || !agn_bezout_in_limbs(out, f, g)) {
    in_any_size(out, f, g, field);
  }
}

#include "scene/affine.h"

/* `out` is zero. */
static void enclose_motion(arb_ptr out, const agn_shape *motion, slong precision) {
  if (motion->kind == AGN_SHAPE_ROTATE) {
    fmpq_t half_turns;
    fmpq_init(half_turns);
    fmpq_div_fmpz(half_turns, motion->numbers, &(const fmpz){180});
    arb_sin_cos_pi_fmpq(out + 1, out, half_turns, precision);
    arb_neg(out + 2, out + 1);
    arb_set(out + 3, out);
    fmpq_clear(half_turns);
    return;
  }
  arb_one(out);
  arb_one(out + 3);
  for (size_t i = 0; i < motion->num_numbers; i++)
    arb_set_fmpq(out + 6 - motion->num_numbers + i, motion->numbers + i, precision);
}

void agn_affine_prepend(arb_ptr matrix, const agn_shape *motion, slong precision) {
  arb_ptr inner = _arb_vec_init(12), product = inner + 6;
  enclose_motion(inner, motion, precision);
  for (int i = 0; i < 6; i += 2)
    agn_affine_apply(product + i, product + i + 1, matrix, inner + i, i == 4, precision);
  _arb_vec_set(matrix, product, 6);
  _arb_vec_clear(inner, 12);
}

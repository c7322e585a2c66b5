#include "study/region/follower.h"

#include "number/bounded/interval_roots.h"

enum { NEWTON_STEPS = 24, SCRATCH = 3 };

void agn_follower_init(agn_follower *out, agn_engine *engine, agn_track_id track, const agn_poly2 *f,
                       slong precision) {
  mpfi_ptr all = agn_intervals_new(2 * f->rows + SCRATCH, precision);
  *out = (agn_follower){engine, track, f, all, all + f->rows, all + 2 * f->rows, 0, 0};
}

void agn_follower_clear(agn_follower *follower) {
  agn_intervals_free(follower->fibre, 2 * follower->f->rows + SCRATCH);
}

void agn_follower_reset(agn_follower *follower) {
  follower->count = 0;
}

/* One step from y, on the lower ends of the coefficients; `slope` is the derivative before it. */
static void newton_step(mpfr_t y, mpfr_t step, mpfr_t slope, mpfi_srcptr fibre, slong degree) {
  mpfr_set(step, &fibre[degree].left, MPFR_RNDN);
  mpfr_set_zero(slope, 1);
  for (slong j = degree - 1; j >= 0; j--) {
    mpfr_fma(slope, slope, y, step, MPFR_RNDN);
    mpfr_fma(step, step, y, &fibre[j].left, MPFR_RNDN);
  }
  mpfr_div(step, step, slope, MPFR_RNDN);
  mpfr_sub(y, y, step, MPFR_RNDN);
}

static int sign_at(const agn_follower *follower, const mpfr_t y) {
  mpfi_ptr at = follower->scratch + 1, value = at + 1;
  mpfi_set_fr(at, y);
  agn_interval_evaluate(value, follower->fibre, follower->f->rows - 1, at);
  return agn_interval_sign(value);
}

/* Replaces the enclosure of a root by one of a root of the current fibre; false if none is found. */
static bool chase(mpfi_t root, const agn_follower *follower) {
  mpfr_ptr y = &root->left, step = &follower->scratch->left, slope = &follower->scratch->right;
  slong precision = mpfi_get_prec(root), degree = follower->f->rows - 1;
  bool settled = false;
  for (int i = 0; i < NEWTON_STEPS && !settled; i++) {
    newton_step(y, step, slope, follower->fibre, degree);
    if (!mpfr_regular_p(y))
      return false;
    settled = mpfr_zero_p(step) || mpfr_get_exp(step) < mpfr_get_exp(y) - precision / 2;
  }
  if (!settled)
    return false;
  // The value's enclosure over the slope tells how far the root may be.
  newton_step(y, step, slope, follower->fibre, degree);
  sign_at(follower, y);
  mpfi_mag(step, follower->scratch + 2);
  mpfr_div(step, step, slope, MPFR_RNDN);
  mpfr_abs(step, step, MPFR_RNDN);
  mpfr_mul_2ui(step, step, 2, MPFR_RNDN);
  mpfr_add(&root->right, y, step, MPFR_RNDU);
  mpfr_sub(y, y, step, MPFR_RNDD);
  return mpfr_number_p(step) && sign_at(follower, &root->left) * sign_at(follower, &root->right) < 0;
}

static bool chase_all(agn_follower *follower) {
  for (slong i = 0; i < follower->count; i++)
    if (!chase(follower->roots + i, follower) ||
        (i && agn_interval_order(follower->roots + i, follower->roots + i - 1) <= 0))
      return false;
  return follower->count;
}

void agn_follower_height(mpfi_t y, agn_follower *follower, const fmpq_t x) {
  slong degree = follower->f->rows - 1, known = follower->count;
  agn_interval_set_fmpq(follower->scratch, x);
  agn_poly2_enclose_fibre(follower->fibre, follower->f, follower->scratch, follower->engine->field);
  bool found = chase_all(follower);
  slong count = found ? known : agn_interval_roots(follower->roots, degree, follower->fibre, degree);
  if (known && count == known) {
    mpfi_set(y, follower->roots + follower->rank);
    return;
  }
  follower->engine->ops->height(follower->engine, follower->track, x, y);
  slong matches = 0;
  for (slong i = 0; i < count; i++)
    if (!agn_interval_order(y, follower->roots + i))
      follower->rank = i, matches++;
  follower->count = matches == 1 ? count : 0;
}

/* From items to circles of doubles. */
#include "arrange/circle/engine.h"
#include "arrange/perturb/perturbed.h"
#include "number/bounded/interval.h"
#include "scene/motion.h"
#include "scene/strokes.h"

#include <flint/fmpq_vec.h>

static double nearest(const fmpq_t value, bool take_root) {
  if (!take_root && fmpz_is_one(fmpq_denref(value)) && fmpz_bits(fmpq_numref(value)) <= 53)
    return fmpz_get_d(fmpq_numref(value));
  mpfr_t wide;
  mpfr_init2(wide, take_root ? 128 : 53);
  fmpq_get_mpfr(wide, value, MPFR_RNDN);
  if (take_root)
    mpfr_sqrt(wide, wide, MPFR_RNDN);
  double result = mpfr_get_d(wide, MPFR_RNDN);
  mpfr_clear(wide);
  return result;
}

/* The centre and the squared radius of a circle in any other form. */
static bool recognise(fmpq *out, const agn_shape *shape) {
  agn_poly2 f = {0};
  bool found = agn_shape_whole_curve(shape) && agn_field_holds_shape(&agn_rationals, shape) &&
               agn_shape_polynomial(&f, shape, &agn_rationals) && agn_circle_of_polynomial(out, &f) &&
               fmpq_sgn(out + 2) > 0;
  agn_poly2_clear(&f);
  return found;
}

static void refuse(agn_run *run, const agn_item *item) {
  agn_run_fail(run, AGN_BAD_INPUT, item->position,
               item->shape.kind == AGN_SHAPE_POINT
                   ? "controlled perturbation takes only circles of positive radius, and this is a point; "
                     "'agnesi arrange' takes any item"
                   : "controlled perturbation takes only circles with rational centres, such as "
                     "circle(x, y, r), and this is none; 'agnesi arrange' takes any item");
}

double agn_perturbed_read(agn_perturbed *map, double *rounding, agn_run *run) {
  fmpq *found = _fmpq_vec_init(3);
  double size = 0;
  for (size_t i = 0; i < map->scene->items.count && !agn_run_stopped(run); i++) {
    const agn_item *item = map->scene->items.at[i];
    bool is_plain = item->shape.kind == AGN_SHAPE_CIRCLE;
    if (!is_plain && !recognise(found, &item->shape)) {
      refuse(run, item);
      break;
    }
    const fmpq *exact = is_plain ? item->shape.numbers : found;
    agn_circle c = {nearest(exact, false), nearest(exact + 1, false), nearest(exact + 2, !is_plain)};
    agn_range x = agn_fmpq_range(exact), y = agn_fmpq_range(exact + 1);
    map->circles[i].given = map->circles[i].moved = c;
    rounding[i] = (x.hi - x.lo) + (y.hi - y.lo);
    size = fmax(fmax(size, c.r), fmax(fabs(c.x), fabs(c.y)));
    if (size > 1e60 || c.r < 1e-60)
      agn_run_fail(run, AGN_LIMIT, item->position,
                   "controlled perturbation takes numbers up to 1e60 and radii from 1e-60; "
                   "scale the scene, or use 'agnesi arrange'");
  }
  _fmpq_vec_clear(found, 3);
  return size;
}

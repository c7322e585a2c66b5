/* Whether a bounded or clipped stroke covers a given point of its support. */
#include "arrange/algebraic/state.h"
#include "number/bounded/interval.h"
#include "scene/bezier.h"

/* The sign of a polynomial that does not vanish at the point p, or else on the track over x. */
static int nonzero_sign(agn_algebraic *e, const agn_poly2 *f, agn_point_id p, agn_track_id track,
                        const fmpq *x) {
  int sign = 0;
  for (slong precision = AGN_FIRST_PRECISION; !sign && !agn_run_poll(e->base.run); precision *= 2) {
    mpfi_ptr t = agn_intervals_new(3, precision);
    agn_range y;
    if (x)
      agn_interval_set_fmpq(t, x);
    if (!x)
      agn_point_enclose(e, p, t, t + 1);
    else if (e->filter && precision == AGN_FIRST_PRECISION &&
             agn_track_height_range(e, track, agn_fmpq_range(x), &y))
      mpfi_interv_d(t + 1, y.lo, y.hi);
    else
      agn_track_height(t + 1, e, track, x);
    agn_poly2_enclose(t + 2, f, t, t + 1, &e->field);
    sign = agn_interval_sign(t + 2);
    agn_intervals_free(t, 3);
  }
  return sign;
}

static bool holds(agn_algebraic *e, const agn_stroke *stroke, agn_point_id p, agn_track_id track,
                  const fmpq *x) {
  agn_ids supports = {0};
  bool all = true;
  for (size_t k = 0; all && k < stroke->conditions.count; k++) {
    const agn_condition *condition = stroke->conditions.at + k;
    bool vanishes = !condition->polynomial.rows;
    supports.count = 0;
    agn_supports_of(&supports, e, &condition->factors);
    for (size_t i = 0; !vanishes && i < supports.count; i++)
      vanishes =
          x ? supports.at[i] == e->owner.at[track] : agn_point_place_on(e, p, supports.at[i]) != AGN_NIL;
    all = vanishes ? !condition->strict : nonzero_sign(e, &condition->polynomial, p, track, x) > 0;
  }
  agn_free(supports.at);
  return all;
}

bool agn_conditions_hold_on(agn_algebraic *e, const agn_stroke *stroke, agn_track_id track, const fmpq_t x) {
  return holds(e, stroke, AGN_NIL, track, x);
}

bool agn_conditions_hold_at(agn_algebraic *e, const agn_stroke *stroke, agn_point_id p) {
  return holds(e, stroke, p, AGN_NIL, NULL);
}

static int side_of_abscissa(const agn_field_point *p, const fmpq_t x, const agn_field *field) {
  agn_real abscissa;
  agn_real_init(&abscissa);
  agn_real_set_element(&abscissa, p->x, p->denominator, field);
  int side = agn_real_compare_fmpq(&abscissa, x, field);
  agn_real_clear(&abscissa);
  return side;
}

typedef struct {
  fmpz_poly_t x, y;
  fmpz_t denominator;
  agn_real *t;
  const agn_field *field;
} bezier_point;

static void enclose_bezier_height(mpfi_t out, void *context) {
  const bezier_point *b = context;
  mpfi_t t;
  mpfi_init2(t, mpfi_get_prec(out));
  if (mpfi_get_prec(out) > AGN_FIRST_PRECISION)
    agn_real_refine_to(b->t, mpfi_get_prec(out), b->field);
  agn_interval_set_ends(t, b->t->lo, b->t->hi);
  agn_poly_enclose(out, b->y, t, b->field);
  agn_interval_set_fmpz(t, b->denominator);
  mpfi_div(out, out, t);
  mpfi_clear(t);
}

/* Follows each parameter in [0, 1] that gives this abscissa to its place on the support. */
static bool bezier_covers(agn_algebraic *e, const agn_stroke *stroke, agn_track_id track, const fmpq_t x) {
  const fmpq zero = {0, 1}, one = {1, 1};
  bezier_point b = {.field = &e->field};
  agn_roots roots = {0};
  agn_real abscissa;
  fmpz_poly_init(b.x);
  fmpz_poly_init(b.y);
  fmpz_init(b.denominator);
  agn_real_init(&abscissa);
  agn_real_set_fmpq(&abscissa, x);
  agn_bezier_polynomials(b.x, b.y, b.denominator, stroke, b.field);
  fmpz_poly_scalar_mul_fmpz(b.x, b.x, fmpq_denref(x));
  fmpz_submul(b.x->coeffs, fmpq_numref(x), b.denominator);
  bool covers = false, going = agn_real_roots(&roots, b.x, b.field, e->base.run);
  for (size_t i = 0; going && !covers && i < roots.count; i++) {
    b.t = &roots.at[i].value;
    covers = agn_real_compare_fmpq(b.t, &zero, b.field) >= 0 &&
             agn_real_compare_fmpq(b.t, &one, b.field) <= 0 &&
             agn_place_by_height(e, agn_support_of(e, track), &abscissa, enclose_bezier_height, &b) == track;
  }
  agn_roots_clear(&roots);
  agn_real_clear(&abscissa);
  fmpz_poly_clear(b.x);
  fmpz_poly_clear(b.y);
  fmpz_clear(b.denominator);
  return covers;
}

bool agn_stroke_covers(agn_algebraic *e, const agn_stroke *stroke, agn_track_id track, const fmpq_t x) {
  switch (stroke->kind) {
  case AGN_STROKE_SEGMENT:
    return side_of_abscissa(stroke->points, x, &e->field) !=
           side_of_abscissa(stroke->points + 1, x, &e->field);
  case AGN_STROKE_CONIC_ARC:
    return nonzero_sign(e, &stroke->side, AGN_NIL, track, x) > 0;
  case AGN_STROKE_BEZIER:
    return bezier_covers(e, stroke, track, x);
  default:
    return true;
  }
}

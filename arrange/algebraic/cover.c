/* Whether a bounded or clipped stroke covers a given point of its support. */
#include "arrange/algebraic/state.h"
#include "number/bounded/interval.h"
#include "scene/passage.h"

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
  bool all = true, any = false;
  for (size_t k = 0; all && k < stroke->conditions.count; k++) {
    const agn_condition *condition = stroke->conditions.at + k;
    bool vanishes = !condition->polynomial.rows;
    supports.count = 0;
    agn_supports_of(&supports, e, &condition->factors);
    for (size_t i = 0; !vanishes && i < supports.count; i++)
      vanishes =
          x ? supports.at[i] == e->owner.at[track] : agn_point_place_on(e, p, supports.at[i]) != AGN_NIL;
    any = any || (vanishes ? !condition->strict : nonzero_sign(e, &condition->polynomial, p, track, x) > 0);
    all = any || condition->or_next;
    any = any && condition->or_next;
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

static void enclose_last_height(mpfi_t out, void *passages) {
  agn_passage_enclose(out, passages, ((const agn_passages *)passages)->count - 1, 1);
}

/* Follows each passage through this abscissa to its place on the support. */
static bool bezier_covers(agn_algebraic *e, const agn_stroke *stroke, agn_track_id track, const fmpq_t x) {
  agn_passages passages;
  agn_real abscissa;
  agn_real_init(&abscissa);
  agn_real_set_fmpq(&abscissa, x);
  agn_passages_init(&passages, stroke, 0, x, &e->field);
  while (passages.count &&
         agn_place_by_height(e, agn_support_of(e, track), &abscissa, enclose_last_height, &passages) != track)
    agn_passages_drop(&passages, passages.count - 1);
  bool covers = passages.count;
  agn_passages_clear(&passages);
  agn_real_clear(&abscissa);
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
  case AGN_STROKE_PARAMETRIC:
    return bezier_covers(e, stroke, track, x);
  case AGN_STROKE_POINT:
  case AGN_STROKE_CURVE:
    break;
  }
  return true;
}

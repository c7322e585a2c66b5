/* Whether two curves cross or touch at a common point, for meeting.h. */
#include "number/bounded/interval.h"
#include "study/report/meeting.h"

bool agn_encounter_is_singular(const agn_encounter *e, size_t hit, int side) {
  const agn_curve *curve = e->curve + side;
  uint32_t place = e->hits.at[hit].place[side];
  return agn_curve_place_is_node(curve, place) && curve->critical.at[place - curve->branches.count].milnor;
}

/* The half-branches of one curve on one side of the point: these ranks of a strip. */
typedef struct {
  const agn_curve *curve;
  int column, first, last;
} fan;

static fan fan_of(const agn_encounter *e, size_t hit, int side, int direction) {
  agn_curve_point p = agn_encounter_point(e, hit, side);
  uint32_t place = e->hits.at[hit].place[side];
  int column = p.column + p.column % 2 * direction;
  if (!agn_curve_place_is_node(p.curve, place)) {
    int rank = agn_curve_rank(p.curve, column, place);
    return (fan){p.curve, column, rank, rank};
  }
  size_t s = (size_t)p.column / 2;
  int count = direction < 0 ? agn_curve_arcs_before(p.curve, s) : agn_curve_arcs_after(p.curve, s);
  return (fan){p.curve, column, p.rank, p.rank + count - 1};
}

/* Keeps in `nearest` the closest abscissa beyond x. */
static void consider(agn_real **nearest, agn_real *other, agn_real *x, int direction,
                     const agn_field *field) {
  if (agn_real_compare(other, x, field) == direction &&
      (!*nearest || agn_real_compare(*nearest, other, field) == direction))
    *nearest = other;
}

/* A rational beside the hit, with no event in between. */
static void step_aside(agn_real *out, const agn_encounter *e, size_t hit, int direction) {
  agn_real *x = e->hits.at[hit].exact, *nearest = NULL;
  for (size_t i = 0; i < e->hits.count; i++)
    consider(&nearest, e->hits.at[i].exact, x, direction, e->field);
  for (int side = 0; side < 2; side++)
    for (size_t s = 0; s < e->curve[side].critical.count; s++)
      consider(&nearest, e->curve[side].critical.at[s].exact, x, direction, e->field);
  agn_real_between(out->lo, direction < 0 ? nearest : x, direction < 0 ? x : nearest, e->field);
  agn_real_set_fmpq(out, out->lo);
}

/* Whose lowest half-branch is lower over x. */
static int lower_side(const fan *fans, agn_real *x) {
  int order = 0;
  for (slong precision = AGN_FIRST_PRECISION; !order; precision *= 2) {
    mpfi_ptr heights = agn_intervals_new(2, precision);
    for (int side = 0; side < 2; side++)
      agn_curve_height(heights + side, fans[side].curve, fans[side].column, fans[side].first, x);
    order = agn_interval_order(heights, heights + 1);
    agn_intervals_free(heights, 2);
  }
  return order > 0;
}

/* The owners of the half-branches on one side, from below: the first, the last, and how often they change. */
typedef struct {
  int first, last, changes;
} sequence;

static sequence read_side(const agn_encounter *e, size_t hit, int direction) {
  fan fans[2] = {fan_of(e, hit, 0, direction), fan_of(e, hit, 1, direction)};
  sequence seen = {-1, -1, 0};
  agn_real x;
  agn_real_init(&x);
  step_aside(&x, e, hit, direction);
  while (fans[0].first <= fans[0].last || fans[1].first <= fans[1].last) {
    int side = fans[0].first > fans[0].last ? 1 : fans[1].first > fans[1].last ? 0 : lower_side(fans, &x);
    fans[side].first++;
    seen = (sequence){seen.first < 0 ? side : seen.first, side, seen.changes + (seen.last == !side)};
  }
  agn_real_clear(&x);
  return seen;
}

bool agn_encounter_crosses(const agn_encounter *e, size_t hit) {
  if (!agn_encounter_is_singular(e, hit, 0) && !agn_encounter_is_singular(e, hit, 1))
    return e->hits.at[hit].multiplicity % 2;
  sequence left = read_side(e, hit, -1), right = read_side(e, hit, 1);
  int changes = left.changes + right.changes;
  if (left.first >= 0 && right.first >= 0)
    changes += (left.first != right.first) + (left.last != right.last);
  return changes > 2;
}

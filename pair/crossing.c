/* Whether two curves cross or touch at a common point, for encounter.h. */
#include "number/bounded/interval.h"
#include "pair/encounter.h"

/* The half-branches of one curve on one side of the point: these ranks of a strip. */
typedef struct {
  const agn_curve *curve;
  int column, first, last;
} fan;

/* x lies beside the point, with no event in between. */
static fan fan_of(const agn_curve *curve, uint32_t place, agn_real *x, int direction) {
  fan found = {curve, 0, 0, -1};
  if (place == AGN_NIL)
    return found;
  found.column = agn_curve_column(curve, x);
  for (int rank = 0; rank < agn_curve_column_size(curve, found.column); rank++) {
    uint32_t branch = agn_curve_place(curve, found.column, rank);
    int end = direction < 0 ? curve->branches.at[branch].last : curve->branches.at[branch].first - 1;
    if (branch == place || (end >= 0 && agn_curve_node_place(curve, (size_t)end) == place)) {
      found.first = found.last < 0 ? rank : found.first;
      found.last = rank;
    }
  }
  return found;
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

static sequence followed_by(sequence seen, int side) {
  return (sequence){seen.first < 0 ? side : seen.first, side, seen.changes + (seen.last == !side)};
}

/* The halves of a vertical line count on both sides, which adds no change. `line` is its owner, or -1. */
static sequence read_side(const agn_encounter *e, size_t hit, int direction, int line) {
  sequence seen = {line, line, 0};
  agn_real x;
  agn_real_init(&x);
  step_aside(&x, e, hit, direction);
  const uint32_t *place = e->hits.at[hit].place;
  fan fans[2] = {fan_of(e->curve, place[0], &x, direction), fan_of(e->curve + 1, place[1], &x, direction)};
  while (fans[0].first <= fans[0].last || fans[1].first <= fans[1].last) {
    int side = fans[0].first > fans[0].last ? 1 : fans[1].first > fans[1].last ? 0 : lower_side(fans, &x);
    fans[side].first++;
    seen = followed_by(seen, side);
  }
  agn_real_clear(&x);
  return line < 0 ? seen : followed_by(seen, line);
}

bool agn_encounter_crosses(agn_encounter *e, size_t hit) {
  if (!agn_encounter_is_singular(e, hit, 0) && !agn_encounter_is_singular(e, hit, 1))
    return agn_encounter_multiplicity(e, hit) % 2;
  int line = agn_encounter_is_on_line(e, hit, 0) ? 0 : agn_encounter_is_on_line(e, hit, 1) ? 1 : -1;
  sequence left = read_side(e, hit, -1, line), right = read_side(e, hit, 1, line);
  int changes = left.changes + right.changes;
  if (left.first >= 0 && right.first >= 0)
    changes += (left.first != right.first) + (left.last != right.last);
  return changes > 2;
}

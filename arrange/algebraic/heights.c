/* From places to heights, and back. */
#include "arrange/algebraic/state.h"
#include "number/bounded/interval.h"

bool agn_track_height_range(const agn_algebraic *e, agn_track_id track, agn_range x, agn_range *y) {
  const agn_support *support = agn_support_of(e, track);
  const agn_curve *curve = &support->curve;
  agn_branch branch = curve->branches.at[track - support->first_place];
  int column = agn_curve_column_of_range(curve, x);
  agn_range heights[curve->f.rows];
  if (column < 2 * branch.first || column > 2 * branch.last ||
      !agn_curve_lift_range(heights, curve, column, x))
    return false;
  *y = heights[agn_curve_rank(curve, column, track - support->first_place)];
  return true;
}

void agn_place_height(mpfi_t out, const agn_algebraic *e, uint32_t place, agn_real *x) {
  const agn_support *support = agn_support_of(e, place);
  const agn_curve *curve = &support->curve;
  int column = agn_curve_column(curve, x);
  agn_curve_height(out, curve, column, agn_curve_rank(curve, column, place - support->first_place), x);
}

void agn_track_height(mpfi_t out, const agn_algebraic *e, agn_track_id track, const fmpq_t x) {
  agn_real abscissa;
  agn_real_init(&abscissa);
  agn_real_set_fmpq(&abscissa, x);
  agn_place_height(out, e, track, &abscissa);
  agn_real_clear(&abscissa);
}

static int rank_in_doubles(const agn_curve *curve, int column, agn_range x, agn_range y) {
  agn_range heights[curve->f.rows];
  int rank = -1, overlaps = 0;
  if (agn_curve_lift_range(heights, curve, column, x))
    for (int i = 0; i < agn_curve_column_size(curve, column); i++)
      if (!agn_range_order(heights[i], y))
        rank = i, overlaps++;
  return overlaps == 1 ? rank : -1;
}

uint32_t agn_place_by_height(const agn_algebraic *e, const agn_support *support, agn_real *x,
                             void (*enclose)(mpfi_t out, void *context), void *context) {
  const agn_curve *curve = &support->curve;
  int column = agn_curve_column(curve, x), count = agn_curve_column_size(curve, column);
  int rank = count == 1 ? 0 : -1;
  for (slong precision = AGN_FIRST_PRECISION; rank < 0; precision *= 2) {
    mpfi_ptr heights = agn_intervals_new(count + 1, precision), y = heights + count;
    enclose(y, context);
    if (e->filter && precision == AGN_FIRST_PRECISION)
      rank = rank_in_doubles(curve, column, agn_real_range(x), agn_interval_range(y));
    if (rank < 0 && agn_curve_lift(heights, curve, column, x)) {
      int overlaps = 0;
      for (int i = 0; i < count; i++)
        if (!agn_interval_order(heights + i, y))
          rank = i, overlaps++;
      rank = overlaps == 1 ? rank : -1;
    }
    agn_intervals_free(heights, count + 1);
  }
  return support->first_place + agn_curve_place(curve, column, rank);
}

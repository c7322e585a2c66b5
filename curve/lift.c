/* The heights of a curve's points over one abscissa, for curve.h. */
#include "curve/curve.h"
#include "number/bounded/float_roots.h"
#include "number/bounded/interval_roots.h"

bool agn_curve_fibre(agn_fibre *out, const agn_curve *curve, int column, agn_real *x, slong precision) {
  agn_fibre_init(out, &curve->f, agn_curve_fibre_degree(curve, column), x, precision, curve->field);
  if (column % 2 == 0)
    return true;
  const agn_critical *critical = curve->critical.at + column / 2;
  const agn_common *known = critical[-critical->lower].common;
  agn_eliminants pair = {.f = &curve->f, .g = &curve->fy, .field = curve->field};
  agn_common *found = known ? NULL : agn_common_new(&pair, x, !critical->drop);
  bool done =
      agn_fibre_set_common(out, known ? known : found, &curve->fy, x, curve->field) && agn_fibre_reduce(out);
  agn_common_free(found);
  agn_eliminants_clear(&pair);
  return done;
}

bool agn_curve_lift(mpfi_ptr heights, const agn_curve *curve, int column, agn_real *x) {
  int count = agn_curve_column_size(curve, column);
  if (!count)
    return true;
  agn_fibre fibre;
  bool done = agn_curve_fibre(&fibre, curve, column, x, mpfi_get_prec(heights)) &&
              agn_interval_roots(heights, count, fibre.fibre, fibre.degree) == count;
  agn_fibre_clear(&fibre);
  return done;
}

bool agn_curve_lift_range(agn_range *heights, const agn_curve *curve, int column, agn_range x) {
  int count = agn_curve_column_size(curve, column), rows = curve->approximation.rows;
  if (!count)
    return true;
  double values[rows], errors[rows];
  agn_range roots[rows];
  if (column % 2 == 0) {
    agn_float_fibre(values, errors, &curve->approximation, x);
    if (agn_float_roots(roots, values, errors, rows - 1) != count)
      return false;
  }
  for (int i = 0; i < count; i++)
    heights[i] = column % 2 ? curve->critical.at[column / 2].heights[i]
                            : agn_range_moved(roots[i], curve->approximation.origin[1]);
  return true;
}

void agn_curve_height(mpfi_t out, const agn_curve *curve, int column, int rank, agn_real *x) {
  int count = agn_curve_column_size(curve, column);
  for (slong precision = FLINT_MAX(mpfi_get_prec(out), AGN_FIRST_PRECISION), done = false; !done;
       precision *= 2) {
    mpfi_ptr heights = agn_intervals_new(count, precision);
    done = agn_curve_lift(heights, curve, column, x);
    mpfi_set(out, heights + rank);
    agn_intervals_free(heights, count);
  }
}

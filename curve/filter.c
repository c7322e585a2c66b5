#include "curve/filter.h"

#include "number/bounded/float_roots.h"

/* The roots of p, given that it has a double root at `node` and no other multiple root. Dividing twice by
 * y - node in interval arithmetic encloses the rest. Returns their number, or -1. */
static int other_roots(agn_range *roots, double *values, double *errors, int degree, agn_range node) {
  agn_range rest[degree + 1];
  for (int i = 0; i <= degree; i++)
    rest[i] = agn_range_around(values[i], errors[i]);
  for (int pass = 1; pass <= 2; pass++)
    for (int i = degree - 1; i >= pass; i--)
      rest[i] = agn_range_add(rest[i], agn_range_mul(rest[i + 1], node));
  for (int i = 2; i <= degree; i++) {
    values[i] = agn_range_middle(rest[i]);
    errors[i] = agn_range_radius(rest[i]);
  }
  return agn_float_roots(roots, values + 2, errors + 2, degree - 2);
}

/* Over a simple root of the discriminant lies one double root, which is the only root of f_y where f may
 * vanish. */
bool agn_lift_extreme_in_doubles(agn_critical *critical, const agn_curve *curve) {
  int degree = curve->approximation.rows - 1, candidates = 0;
  if (degree < 2)
    return false;
  const size_t length = (size_t)degree;
  double values[length + 1], errors[length + 1], slopes[length], slope_errors[length];
  agn_range roots[length], node = AGN_WHOLE_LINE;
  agn_float_fibre(values, errors, &curve->approximation, critical->x);
  for (int j = 1; j <= degree; j++) {
    slopes[j - 1] = j * values[j];
    slope_errors[j - 1] = (j * errors[j] + AGN_UNIT * fabs(slopes[j - 1])) * (1 + 0x1p-50);
  }
  for (int i = agn_float_roots(roots, slopes, slope_errors, degree - 1); i-- > 0;)
    if (!agn_range_sign(agn_float_evaluate(values, errors, degree, roots[i])))
      node = roots[i], candidates++;
  int count = candidates == 1 ? other_roots(roots, values, errors, degree, node) : -1, below = 0, above = 0;
  for (int i = 0; i < count; i++) {
    below += roots[i].hi < node.lo;
    above += roots[i].lo > node.hi;
  }
  if (below + above != count)
    return false;
  critical->points = count + 1;
  critical->node = below;
  critical->heights = AGN_NEW(agn_range, count + 1);
  for (int i = 0; i <= count; i++)
    critical->heights[i] =
        agn_range_moved(i == below ? node : roots[i - (i > below)], curve->approximation.origin[1]);
  return true;
}

int agn_count_arcs_in_doubles(const agn_curve *curve, size_t strip) {
  const agn_critical *critical = curve->critical.at;
  double lo = strip ? critical[strip - 1].x.hi : -INFINITY;
  double hi = strip < curve->critical.count ? critical[strip].x.lo : INFINITY;
  double x = agn_range_inside((agn_range){lo, hi});
  int rows = curve->approximation.rows;
  double values[rows], errors[rows];
  agn_range roots[rows];
  agn_float_fibre(values, errors, &curve->approximation, (agn_range){x, x});
  return lo < x && x < hi ? agn_float_roots(roots, values, errors, rows - 1) : -1;
}

static bool analyse_in_doubles(agn_curve *curve) {
  const agn_float_poly2 *f = &curve->approximation;
  if (f->degree > 3 || f->least_exponent < -200 || !agn_poly2_is_y_regular(&curve->f, curve->field))
    return false;
  double values[7], errors[7];
  agn_range roots[6];
  int degree = f->rows > 2 ? agn_float_discriminant(values, errors, f) : 0;
  int count = f->rows == 2 ? 0 : degree < 0 ? -1 : agn_float_roots(roots, values, errors, degree);
  for (int s = 0; s < count; s++) {
    agn_critical *critical = AGN_PUSH(curve->critical);
    *critical = (agn_critical){.x = agn_range_moved(roots[s], f->origin[0])};
    if ((s && !(critical[-1].x.hi < critical->x.lo)) || !agn_lift_extreme_in_doubles(critical, curve))
      return false;
  }
  for (int strip = 0; strip <= count; strip++) {
    int arcs = agn_count_arcs_in_doubles(curve, (size_t)strip);
    if (arcs < 0)
      return false;
    *AGN_PUSH(curve->arcs) = arcs;
  }
  return count >= 0;
}

bool agn_curve_filtered(agn_curve *curve, agn_run *run) {
  if (analyse_in_doubles(curve))
    return true;
  while (curve->critical.count)
    agn_free(curve->critical.at[--curve->critical.count].heights);
  curve->arcs.count = 0;
  return agn_curve_general(curve, run);
}

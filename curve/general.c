/* The analysis of one curve of any degree, by certified lifting. docs/methods.md gives the reasoning. */
#include "curve/covertical.h"
#include "curve/filter.h"
#include "number/bounded/interval_roots.h"

/* Doubles are tried on an abscissa known to ROUGH_BITS first. */
enum { ROUGH_BITS = 28, RANGE_BITS = 52 };

/* A line with one double root is lifted without a gcd, unless this precision does not suffice. */
enum { LAST_DOUBLE_ROOT_PRECISION = 1024 };

/* The real multiple roots of a fibre. */
typedef struct {
  int count;
  slong order; /* of the last one, in gcd(f, f_y) */
} nodes;

static void set_heights(agn_critical *critical, mpfi_srcptr heights, slong count) {
  critical->points = (int)count;
  critical->heights = AGN_NEW(agn_range, count);
  for (slong i = 0; i < count; i++)
    critical->heights[i] = agn_interval_range(heights + i);
  critical->x = agn_real_range(critical->exact);
}

/* Over a simple root of the discriminant lies one double root. It equals its conjugate, so it is real. */
static bool lift_extreme(agn_critical *critical, const agn_curve *curve, agn_run *run) {
  for (int tries = 0; agn_uses_filter(&run->options) && tries < 2; tries++) {
    if (agn_lift_extreme_in_doubles(critical, curve))
      return true;
    agn_real_refine_to(critical->exact, AGN_FIRST_PRECISION, curve->field);
    critical->x = agn_real_range(critical->exact);
  }
  slong count = -1, node = -1, degree = curve->f.rows - 1;
  for (slong precision = AGN_FIRST_PRECISION;
       count < 0 && precision <= LAST_DOUBLE_ROOT_PRECISION && !agn_run_poll(run); precision *= 2) {
    agn_fibre fibre;
    mpfi_ptr heights = agn_intervals_new(degree, precision);
    agn_fibre_init(&fibre, &curve->f, degree, critical->exact, precision, curve->field);
    count = agn_interval_roots_with_double(heights, &node, degree, fibre.fibre, degree);
    if (count >= 0) {
      set_heights(critical, heights, count);
      critical->node = (int)node;
    }
    agn_fibre_clear(&fibre);
    agn_intervals_free(heights, degree);
  }
  return count >= 0;
}

static bool lift_critical(agn_critical *critical, nodes *found, const agn_curve *curve, int column,
                          slong precision) {
  agn_fibre fibre;
  mpfi_ptr heights = agn_intervals_new(curve->f.rows, precision);
  slong count = agn_curve_fibre(&fibre, curve, column, critical->exact, precision)
                    ? agn_interval_roots(heights, curve->f.rows, fibre.fibre, fibre.degree)
                    : -1;
  *found = (nodes){0};
  critical->node = -1;
  slong orders[curve->f.rows];
  if (count > 0 && !agn_fibre_orders(orders, &fibre, &fibre, heights, count))
    count = -1;
  for (slong i = 0; i < count; i++)
    if (orders[i]) {
      *found = (nodes){found->count + 1, orders[i]};
      critical->node = (int)i;
    }
  if (count >= 0)
    set_heights(critical, heights, count);
  agn_fibre_clear(&fibre);
  agn_intervals_free(heights, curve->f.rows);
  return count >= 0;
}

/* By Teissier's lemma, f and f_y meet at a root of multiplicity m exactly mu + m - 1 times. So the Milnor
 * numbers on a fibre add up to the root's multiplicity in the discriminant minus the degree of the gcd. */
static bool analyse_critical(agn_curve *curve, agn_eliminants *pair, agn_eliminants *polar, agn_roots *roots,
                             size_t index) {
  agn_run *run = pair->run;
  agn_root *root = roots->at + index;
  agn_real_refine_to(&root->value, agn_uses_filter(&run->options) ? ROUGH_BITS : RANGE_BITS, curve->field);
  agn_critical *critical = agn_curve_add_critical(curve, &root->value);
  critical->drop = (int)(curve->f.rows - 1 - agn_fibre_degree(&curve->f, critical->exact, curve->field));
  if (root->multiplicity == 1 && !critical->drop && lift_extreme(critical, curve, run))
    return true;
  if (!(critical->common = agn_common_new(pair, critical->exact, !critical->drop)))
    return false;
  nodes found;
  for (slong precision = AGN_FIRST_PRECISION;
       !lift_critical(critical, &found, curve, 2 * (int)curve->critical.count - 1, precision); precision *= 2)
    if (agn_run_poll(run))
      return false;
  int milnor = found.count ? (int)(root->multiplicity - critical->common->degree) : 0;
  critical->is_crowded =
      critical->drop || found.count > 1 || (milnor && found.order < critical->common->degree);
  if (!critical->is_crowded) {
    critical->milnor = milnor;
    return true;
  }
  return agn_curve_split_critical(curve, polar, roots, index);
}

static int count_arcs(agn_curve *curve, size_t strip, agn_run *run) {
  const agn_critical *critical = curve->critical.at;
  if (strip < curve->critical.count && critical[strip].lower)
    return curve->arcs.at[strip - 1] - critical[strip - 1].before + critical[strip - 1].after;
  int count = agn_uses_filter(&run->options) ? agn_count_arcs_in_doubles(curve, strip) : -1;
  if (count >= 0)
    return count;
  agn_roots roots = {0};
  fmpz_poly_t fibre;
  fmpq_t x;
  fmpz_poly_init(fibre);
  fmpq_init(x);
  agn_real_between(x, strip ? curve->critical.at[strip - 1].exact : NULL,
                   strip < curve->critical.count ? curve->critical.at[strip].exact : NULL, curve->field);
  agn_poly2_fibre_at(fibre, &curve->f, x, curve->field);
  agn_real_roots(&roots, fibre, curve->field, run);
  count = (int)roots.count;
  agn_roots_clear(&roots);
  fmpz_poly_clear(fibre);
  fmpq_clear(x);
  return count;
}

bool agn_curve_general(agn_curve *curve, agn_run *run) {
  agn_eliminants pair = {.f = &curve->f, .g = &curve->fy, .field = curve->field, .run = run};
  agn_poly2 fx = {0};
  agn_eliminants polar = {.f = &curve->f, .g = &fx, .field = curve->field, .run = run};
  agn_roots roots = {0};
  agn_poly2_derivative_x(&fx, &curve->f, curve->field);
  bool going = agn_real_roots_of_resultant(&roots, &curve->f, &curve->fy, curve->field, run);
  for (size_t s = 0; going && s < roots.count; s++)
    going = !agn_run_poll(run) && analyse_critical(curve, &pair, &polar, &roots, s);
  for (size_t strip = 0; going && strip <= curve->critical.count; strip++) {
    int count = count_arcs(curve, strip, run);
    *AGN_PUSH(curve->arcs) = count;
    going = !agn_run_stopped(run);
  }
  agn_roots_clear(&roots);
  agn_eliminants_clear(&pair);
  agn_eliminants_clear(&polar);
  agn_poly2_clear(&fx);
  return going;
}

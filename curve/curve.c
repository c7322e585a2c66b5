/* A curve's columns, and how its branches join across them. */
#include "curve/curve.h"

#include "number/bounded/interval.h"

enum { RANGE_BITS = 52 };

void agn_curve_init(agn_curve *curve, const agn_poly2 *f, const agn_field *field) {
  *curve = (agn_curve){.field = field};
  agn_poly2_set(&curve->f, f);
  agn_poly2_derivative_y(&curve->fy, f);
  agn_float_poly2_init(&curve->approximation, f, field);
}

void agn_curve_clear(agn_curve *curve) {
  for (size_t s = 0; s < curve->critical.count; s++) {
    agn_real_free(curve->critical.at[s].exact);
    agn_common_free(curve->critical.at[s].common);
    agn_free(curve->critical.at[s].heights);
  }
  agn_poly2_clear(&curve->f);
  agn_poly2_clear(&curve->fy);
  agn_float_poly2_clear(&curve->approximation);
  agn_free(curve->critical.at);
  agn_free(curve->arcs.at);
  agn_free(curve->branches.at);
  agn_free(curve->places.at);
  agn_free(curve->column_start.at);
}

agn_critical *agn_curve_add_critical(agn_curve *curve, const agn_real *x) {
  agn_critical *critical = AGN_PUSH(curve->critical);
  *critical = (agn_critical){.exact = agn_real_new(x), .node = -1, .x = agn_real_range(x)};
  return critical;
}

static void start_column(agn_curve *curve) {
  *AGN_PUSH(curve->column_start) = (uint32_t)curve->places.count;
}

static void start_branches(agn_curve *curve, int strip, int count) {
  for (int i = 0; i < count; i++) {
    *AGN_PUSH(curve->places) = (uint32_t)curve->branches.count;
    *AGN_PUSH(curve->branches) = (agn_branch){strip, strip};
  }
}

/* Repeats the ranks [from, to) of a strip in the column under construction. */
static void repeat_branches(agn_curve *curve, int strip, int from, int to) {
  for (int rank = from; rank < to; rank++) {
    uint32_t branch = agn_curve_place(curve, 2 * strip, rank);
    *AGN_PUSH(curve->places) = branch;
  }
}

static bool has_entry_above(const agn_curve *curve, size_t s) {
  return s + 1 < curve->critical.count && curve->critical.at[s + 1].lower;
}

/* Every point but the nodes has one branch through it, and the other branches end at the nodes or escape. */
static void list_line(agn_curve *curve, int first, uint32_t first_node_place) {
  int rank = 0, point = 0, end = curve->arcs.at[first];
  for (size_t s = (size_t)first; s == (size_t)first || has_entry_above(curve, s - 1); s++) {
    const agn_critical *critical = curve->critical.at + s;
    if (critical->node >= 0) {
      repeat_branches(curve, first, rank, rank + critical->node - point);
      *AGN_PUSH(curve->places) = first_node_place + (uint32_t)s;
      rank += critical->node - point;
      point = critical->node + 1;
    }
    if (critical->escape > 0)
      end -= critical->before;
    else
      rank += critical->before;
  }
  repeat_branches(curve, first, rank, end);
}

static void list_strip_after(agn_curve *curve, int s) {
  const agn_critical *critical = curve->critical.at + s;
  int below = critical->escape > 0 ? critical->points : FLINT_MAX(critical->node, 0);
  for (int k = 1; k <= critical->lower; k++)
    below += critical[-k].after - !critical[-k].escape;
  size_t start = curve->places.count;
  repeat_branches(curve, s, 0, below);
  start_branches(curve, s + 1, critical->after);
  repeat_branches(curve, s, below + critical->before, curve->arcs.at[s]);
  for (size_t i = start; i < curve->places.count; i++)
    curve->branches.at[curve->places.at[i]].last = s + 1;
}

static void link_branches(agn_curve *curve) {
  uint32_t total = (uint32_t)curve->arcs.at[0];
  for (size_t s = 0; s < curve->critical.count; s++) {
    agn_critical *critical = curve->critical.at + s;
    if (critical->node >= 0 && !critical->lower && !has_entry_above(curve, s)) {
      critical->before = curve->arcs.at[s] - critical->points + 1;
      critical->after = curve->arcs.at[s + 1] - critical->points + 1;
    }
    total += (uint32_t)critical->after;
  }
  start_column(curve);
  start_branches(curve, 0, curve->arcs.at[0]);
  for (int s = 0; s < (int)curve->critical.count; s++) {
    start_column(curve);
    list_line(curve, s - curve->critical.at[s].lower, total);
    start_column(curve);
    list_strip_after(curve, s);
  }
  start_column(curve);
}

static bool complete_critical(agn_curve *curve, agn_eliminants *pair, size_t s) {
  agn_critical *critical = curve->critical.at + s;
  if (critical->heights)
    return true;
  agn_real_refine_to(critical->exact, RANGE_BITS, curve->field);
  critical->x = agn_real_range(critical->exact);
  if (!critical->common && !(critical->common = agn_common_new(pair, critical->exact, true)))
    return false;
  critical->heights = AGN_NEW(agn_range, critical->points);
  for (slong precision = AGN_FIRST_PRECISION, done = false; !done; precision *= 2) {
    mpfi_ptr heights = agn_intervals_new(critical->points, precision);
    done = agn_curve_lift(heights, curve, 2 * (int)s + 1, critical->exact);
    for (int i = 0; i < critical->points; i++)
      critical->heights[i] = agn_interval_range(heights + i);
    agn_intervals_free(heights, critical->points);
  }
  return true;
}

bool agn_curve_analyse(agn_curve *curve, agn_curve_method method, agn_run *run) {
  if (!method(curve, run))
    return false;
  link_branches(curve);
  agn_eliminants pair = {.f = &curve->f, .g = &curve->fy, .field = curve->field, .run = run};
  bool going = true;
  for (size_t s = 0; going && s < curve->critical.count; s++)
    going = complete_critical(curve, &pair, s);
  agn_eliminants_clear(&pair);
  return going;
}

int agn_curve_rank(const agn_curve *curve, int column, uint32_t place) {
  for (int rank = agn_curve_column_size(curve, column); rank-- > 0;)
    if (agn_curve_place(curve, column, rank) == place)
      return rank;
  const agn_critical *critical = curve->critical.at;
  size_t s = (size_t)column / 2, end = place - curve->branches.count;
  if (!agn_curve_place_is_node(curve, place)) {
    end = (size_t)curve->branches.at[place].last;
    if (end == curve->critical.count || end - (size_t)critical[end].lower != s - (size_t)critical[s].lower)
      end = (size_t)curve->branches.at[place].first - 1;
  }
  return critical[end].escape > 0 ? critical[end].points : critical[end].node;
}

agn_real *agn_curve_critical_x(const agn_curve *curve, size_t critical) {
  const agn_critical *at = curve->critical.at + critical;
  return at->exact ? agn_real_new(at->exact) : agn_resultant_root(&curve->f, &curve->fy, at->x, curve->field);
}

/* Threads share the critical abscissae, so it is a copy that gets narrowed. */
static int compare_with_critical(const agn_curve *curve, agn_real *x, agn_range rough, size_t s) {
  int order = agn_range_order(rough, curve->critical.at[s].x);
  if (order)
    return order;
  agn_real *copy = agn_curve_critical_x(curve, s);
  order = agn_real_compare(x, copy, curve->field);
  agn_real_free(copy);
  return order;
}

int agn_curve_column(const agn_curve *curve, agn_real *x) {
  agn_range rough = agn_real_range(x);
  size_t lo = 0, hi = curve->critical.count;
  while (lo < hi) {
    size_t middle = (lo + hi) / 2;
    int order = compare_with_critical(curve, x, rough, middle);
    if (!order)
      return 2 * (int)middle + 1;
    if (order > 0)
      lo = middle + 1;
    else
      hi = middle;
  }
  return 2 * (int)lo;
}

int agn_curve_column_of_range(const agn_curve *curve, agn_range x) {
  size_t passed = 0, ahead = 0;
  for (size_t s = 0; s < curve->critical.count; s++) {
    passed += x.lo > curve->critical.at[s].x.hi;
    ahead += x.hi < curve->critical.at[s].x.lo;
  }
  return passed + ahead == curve->critical.count ? 2 * (int)passed : -1;
}

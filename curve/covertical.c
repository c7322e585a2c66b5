#include "curve/covertical.h"

#include "number/bounded/interval_roots.h"

#include <string.h>

typedef struct {
  bool is_node, is_singular, is_doubtful;
  int arcs[2]; /* to the left and to the right */
} fibre_point;

typedef struct {
  agn_curve *curve;
  agn_eliminants *polar; /* f and f_x */
  agn_run *run;
  agn_real *x;
  int column, count;
  fibre_point *points;         /* with the bottom of the line at -1, and its top at `count` */
  fmpq *fences;                /* fence i is a height between points i - 1 and i */
  int first_fence, last_fence; /* the outer two are needed only at an asymptote */
} line;

/* Calls `examine` with the square-free fibre and its roots, at rising precision, until it is content. */
static bool with_lifted(line *l, bool (*examine)(line *, const agn_fibre *, mpfi_srcptr, const void *),
                        const void *context) {
  bool done = false;
  for (slong precision = AGN_FIRST_PRECISION; !done && !agn_run_poll(l->run); precision *= 2) {
    agn_fibre fibre;
    mpfi_ptr heights = agn_intervals_new(l->count, precision);
    done = agn_curve_fibre(&fibre, l->curve, l->column, l->x, precision) &&
           agn_interval_roots(heights, l->count, fibre.fibre, fibre.degree) == l->count &&
           examine(l, &fibre, heights, context);
    agn_fibre_clear(&fibre);
    agn_intervals_free(heights, l->count);
  }
  return done;
}

/* A short number above or below a height. */
static void fence_beyond(fmpq_t out, const fmpq_t height, int direction) {
  slong size = (slong)fmpz_bits(fmpq_numref(height)) - (slong)fmpz_bits(fmpq_denref(height));
  fmpq_set_si(out, direction, 1);
  fmpq_mul_2exp(out, out, (ulong)FLINT_MAX(size + 2, 0));
}

static bool find_nodes_and_fences(line *l, const agn_fibre *fibre, mpfi_srcptr heights, const void *unused) {
  (void)unused;
  mpfi_ptr t = agn_intervals_new(2, mpfi_get_prec(fibre->fibre));
  fmpq_t below, above;
  fmpq_init(below);
  fmpq_init(above);
  agn_real_enclose(t, l->x, l->curve->field);
  slong orders[l->count + 1], rows = FLINT_MAX(l->polar->g->rows, 1);
  mpfi_ptr fx = agn_intervals_new(rows, mpfi_get_prec(t));
  agn_poly2_enclose_fibre(fx, l->polar->g, t, l->curve->field);
  bool decided = agn_fibre_orders(orders, fibre, fibre, heights, l->count);
  for (int i = 0; decided && i < l->count; i++) {
    slong order = orders[i];
    agn_interval_evaluate(t + 1, fx, rows - 1, heights + i);
    l->points[i] = (fibre_point){.is_node = order > 0, .is_doubtful = order > 0 && !agn_interval_sign(t + 1)};
    agn_fmpq_set_mpfr(above, &heights[i].left);
    if (i)
      agn_fmpq_between(l->fences + i, below, above);
    else
      fence_beyond(l->fences, above, -1);
    agn_fmpq_set_mpfr(below, &heights[i].right);
  }
  fence_beyond(l->fences + l->count, below, 1);
  fmpq_clear(below);
  fmpq_clear(above);
  agn_intervals_free(t, 2);
  agn_intervals_free(fx, rows);
  return decided;
}

static bool avoids_fences(const line *l, const fmpq *ends, slong precision) {
  slong rows = l->curve->f.rows;
  mpfi_ptr t = agn_intervals_new(rows + 2, precision), fibre = t + 2;
  agn_interval_set_ends(t, ends, ends + 1);
  agn_poly2_enclose_fibre(fibre, &l->curve->f, t, l->curve->field);
  bool avoids = true;
  for (int i = l->first_fence; avoids && i <= l->last_fence; i++) {
    agn_interval_set_fmpq(t, l->fences + i);
    agn_interval_evaluate(t + 1, fibre, rows - 1, t);
    avoids = agn_interval_sign(t + 1);
  }
  agn_intervals_free(t, rows + 2);
  return avoids;
}

/* Moves an abscissa on one side of x closer, to a short number within about 2^-bits of the distance. */
static void approach(fmpq_t end, line *l, bool from_right, slong bits) {
  fmpq_t near;
  fmpq_init(near);
  agn_real_refine_to(l->x, 2 * bits, l->curve->field);
  const fmpq *edge = from_right ? l->x->hi : l->x->lo;
  fmpq_sub(near, end, edge);
  fmpq_div_2exp(near, near, (ulong)bits);
  fmpq_add(near, near, edge);
  agn_fmpq_between(end, from_right ? edge : near, from_right ? near : edge);
  fmpq_clear(near);
}

static bool count_between_fences(line *l, const fmpq_t x, int side) {
  agn_roots roots = {0};
  fmpz_poly_t fibre;
  fmpz_poly_init(fibre);
  agn_poly2_fibre_at(fibre, &l->curve->f, x, l->curve->field);
  bool going = agn_real_roots(&roots, fibre, l->curve->field, l->run);
  int i = l->first_fence;
  for (size_t k = 0; going && k < roots.count; k++) {
    while (i <= l->last_fence &&
           agn_real_compare_fmpq(&roots.at[k].value, l->fences + i, l->curve->field) > 0)
      i++;
    l->points[i - 1].arcs[side]++;
  }
  agn_roots_clear(&roots);
  fmpz_poly_clear(fibre);
  return going;
}

/* So close to the line that the curve crosses no fence, each branch leads to the point between its two
 * fences, or escapes beyond the last. */
static bool count_branches(line *l, agn_roots *roots, size_t index) {
  const agn_field *field = l->curve->field;
  fmpq *ends = _fmpq_vec_init(2);
  agn_real_between(ends, index ? &roots->at[index - 1].value : NULL, l->x, field);
  agn_real_between(ends + 1, l->x, index + 1 < roots->count ? &roots->at[index + 1].value : NULL, field);
  for (slong bits = 2; !avoids_fences(l, ends, AGN_FIRST_PRECISION + 4 * bits) && !agn_run_poll(l->run);
       bits += bits / 2)
    for (int side = 0; side < 2; side++)
      approach(ends + side, l, side, bits);
  bool going =
      !agn_run_stopped(l->run) && count_between_fences(l, ends, 0) && count_between_fences(l, ends + 1, 1);
  _fmpq_vec_clear(ends, 2);
  return going;
}

static bool mark_common_points(line *l, const agn_fibre *fibre, mpfi_srcptr heights, const void *context) {
  const agn_common *common = context;
  agn_fibre both;
  agn_fibre_init(&both, &l->curve->f, common->rows[0].high, l->x, mpfi_get_prec(heights), l->curve->field);
  slong order = agn_fibre_set_common(&both, common, l->polar->g, l->x, l->curve->field) ? 0 : -1;
  for (int i = 0; order >= 0 && i < l->count; i++)
    if (l->points[i].is_doubtful)
      l->points[i].is_singular = (order = agn_fibre_order(fibre, &both, heights + i)) > 0;
  agn_fibre_clear(&both);
  return order >= 0;
}

static bool contains_horizontal_line(const line *l) {
  fmpz_poly_t resultant;
  fmpz_poly_init(resultant);
  bool shared =
      agn_resultant(resultant, l->polar->f, l->polar->g, l->curve->field, l->run) && !resultant->length;
  fmpz_poly_clear(resultant);
  return shared;
}

/* A node is singular if f_x vanishes there. */
static bool settle_doubts(line *l) {
  if (l->curve->refuses_horizontal_lines && l->curve->field->degree > 1 && contains_horizontal_line(l))
    return agn_run_obstruct(l->run, "a curve with covertical nodes contains a horizontal line");
  agn_common *common = agn_common_new(l->polar, l->x, false);
  bool going = common && with_lifted(l, mark_common_points, common);
  agn_common_free(common);
  return going;
}

/* A regular point has two half-branches. */
static bool find_singular_nodes(line *l, bool has_any) {
  bool doubts = false;
  for (fibre_point *p = l->points; p < l->points + l->count; p++) {
    p->is_singular = p->arcs[0] + p->arcs[1] != 2;
    p->is_doubtful &= has_any && !p->is_singular;
    doubts |= p->is_doubtful;
  }
  return !doubts || settle_doubts(l);
}

static void add_entries(line *l) {
  agn_curve *curve = l->curve;
  size_t first = curve->critical.count - 1;
  for (int i = -1, lower = 0; i <= l->count; i++) {
    const fibre_point *point = l->points + i;
    int escape = (i == l->count) - (i < 0);
    if (escape ? !point->arcs[0] && !point->arcs[1] : !point->is_node)
      continue;
    agn_critical *entry = lower ? agn_curve_add_critical(curve, l->x) : curve->critical.at + first;
    if (lower) {
      entry->x = curve->critical.at[first].x;
      entry->points = l->count;
      entry->drop = curve->critical.at[first].drop;
      entry->is_crowded = true;
      entry->heights = AGN_NEW(agn_range, l->count);
      memcpy(entry->heights, curve->critical.at[first].heights, (size_t)l->count * sizeof *entry->heights);
    }
    entry->node = escape ? -1 : i;
    entry->escape = escape;
    entry->milnor = point->is_singular;
    entry->lower = lower++;
    entry->before = point->arcs[0];
    entry->after = point->arcs[1];
  }
}

bool agn_curve_split_critical(agn_curve *curve, agn_eliminants *polar, agn_roots *roots, size_t index) {
  const agn_critical *critical = curve->critical.at + curve->critical.count - 1;
  int count = critical->points;
  fibre_point *points = AGN_NEW(fibre_point, count + 2);
  line l = {.curve = curve,
            .polar = polar,
            .run = polar->run,
            .x = critical->exact,
            .column = 2 * (int)curve->critical.count - 1,
            .count = count,
            .points = points + 1,
            .fences = _fmpq_vec_init(count + 1),
            .first_fence = !critical->drop,
            .last_fence = count - !critical->drop};
  bool going = with_lifted(&l, find_nodes_and_fences, NULL) && count_branches(&l, roots, index) &&
               find_singular_nodes(&l, roots->at[index].multiplicity > critical->common->degree);
  if (going)
    add_entries(&l);
  agn_free(points);
  _fmpq_vec_clear(l.fences, count + 1);
  return going;
}

/* Analysed curves as the kernel's arcs and points. */
#include "arrange/kernel/kernel.h"
#include "number/poly/elements.h"
#include "number/poly/factor.h"
#include "pair/pair.h"

static void start_run(agn_run *run) {
  agn_run_init(run, &(agn_options){.threads = 1}, NULL);
}

static bool is_vertical(const agn_carrier *carrier) {
  return carrier->polynomial.f.rows == 1;
}

agn_carrier *agn_carrier_new(const agn_poly2 *f) {
  agn_carrier *carrier = AGN_NEW(agn_carrier, 1);
  atomic_init(&carrier->owners, 1);
  carrier->polynomial.field = &agn_rationals;
  agn_poly2_set(&carrier->polynomial.f, f);
  agn_poly2_normalise(&carrier->polynomial.f);
  if (!is_vertical(carrier)) {
    agn_run run;
    start_run(&run);
    agn_curve_init(&carrier->curve, &carrier->polynomial.f, &agn_rationals);
    agn_curve_analyse(&carrier->curve, agn_curve_general, &run);
  }
  return carrier;
}

bool agn_carriers_of(agn_carrier_list *out, const agn_poly2 *f, const agn_field *field, agn_error *error) {
  if (!agn_poly2_is_rational(f, field) && agn_poly2_degree(f, field) * field->degree > AGN_MAX_NORM_DEGREE) {
    agn_fail(error, AGN_LIMIT,
             "in the kernel, a curve's degree times that of its field passes the limit of %d",
             AGN_MAX_NORM_DEGREE);
    return false;
  }
  agn_factors factors = {0};
  agn_poly2 norm = {0};
  if (agn_poly2_is_rational(f, field))
    agn_poly2_to_rational(&norm, f, field);
  else
    agn_poly2_norm(&norm, f, field);
  bool done = agn_poly2_factor(&factors, &norm);
  agn_poly2_clear(&norm);
  for (size_t i = 0; i < factors.count; i++)
    *AGN_PUSH(*out) = agn_carrier_new(&factors.at[i].polynomial);
  agn_factors_clear(&factors);
  if (!done)
    agn_fail(error, AGN_FAILED, "FLINT could not factor this polynomial");
  return done;
}

void agn_carriers_clear(agn_carrier_list *carriers) {
  for (size_t i = 0; i < carriers->count; i++)
    agn_carrier_free(carriers->at[i]);
  agn_free(carriers->at);
}

agn_carrier *agn_carrier_copy(agn_carrier *carrier) {
  if (carrier)
    carrier->owners++;
  return carrier;
}

void agn_carrier_free(agn_carrier *carrier) {
  if (!carrier || --carrier->owners)
    return;
  if (!is_vertical(carrier))
    agn_curve_clear(&carrier->curve);
  agn_poly2_clear(&carrier->polynomial.f);
  agn_free(carrier);
}

bool agn_carriers_equal(const agn_carrier *a, const agn_carrier *b) {
  return a && b && (a == b || agn_poly2_equal(&a->polynomial.f, &b->polynomial.f));
}

int agn_carrier_column(const agn_carrier *carrier, const agn_number *x) {
  agn_real *copy = agn_number_real(x);
  int column = agn_curve_column(&carrier->curve, copy);
  agn_real_free(copy);
  return column;
}

static void add_column(agn_point_list *out, agn_carrier *carrier, int column, const agn_number *x) {
  for (int rank = 0; rank < agn_curve_column_size(&carrier->curve, column); rank++)
    *AGN_PUSH(*out) = agn_point_at_level(x, (agn_level){carrier, column, rank}, (agn_level){0});
}

static void add_vertical_lines(agn_x_arc_list *arcs, agn_carrier *carrier) {
  agn_number_list roots = agn_number_roots(carrier->polynomial.f.row, &agn_rationals);
  const agn_x_arc like = {.kind = AGN_ARC_VERTICAL, .carrier = carrier};
  for (size_t i = 0; i < roots.count; i++)
    *AGN_PUSH(*arcs) =
        agn_x_arc_new(&like, (agn_x_end){roots.at[i], NULL, -1}, (agn_x_end){roots.at[i], NULL, 1});
  agn_numbers_free(roots.at, roots.count);
}

/* A critical line, with its points from `first` on in a list. Without x, it is infinitely far. */
typedef struct {
  agn_number *x;
  int column;
  size_t first;
} line;

static agn_x_end end_on(line at, const agn_curve *curve, uint32_t branch, const agn_point_list *points,
                        int side) {
  if (!at.x)
    return (agn_x_end){.escape = side};
  int rank = agn_curve_rank(curve, at.column, branch);
  if (rank < 0 || rank == agn_curve_column_size(curve, at.column))
    return (agn_x_end){at.x, NULL, rank < 0 ? -1 : 1};
  return agn_end_at(points->at[at.first + (size_t)rank]);
}

void agn_carrier_branches(agn_x_arc_list *arcs, agn_point_list *points, agn_carrier *carrier) {
  if (is_vertical(carrier)) {
    add_vertical_lines(arcs, carrier);
    return;
  }
  const agn_curve *curve = &carrier->curve;
  line left = {0};
  for (size_t s = 0; s <= curve->critical.count; s++) {
    line right = {NULL, 2 * (int)s + 1, points->count};
    if (s < curve->critical.count) {
      if (curve->critical.at[s].lower)
        continue;
      right.x = agn_number_of_real(curve->critical.at[s].exact);
      add_column(points, carrier, right.column, right.x);
    }
    for (int rank = 0; rank < curve->arcs.at[s]; rank++) {
      uint32_t branch = agn_curve_place(curve, 2 * (int)s, rank);
      *AGN_PUSH(*arcs) =
          agn_x_arc_new(&(agn_x_arc){.kind = AGN_ARC_GRAPH, .carrier = carrier, .branch = (size_t)rank},
                        end_on(left, curve, branch, points, -1), end_on(right, curve, branch, points, 1));
    }
    agn_number_free(left.x);
    left = right;
  }
}

static agn_level level_of(agn_carrier *carrier, agn_real *x, uint32_t place) {
  int column = agn_curve_column(&carrier->curve, x);
  return (agn_level){carrier, column, agn_curve_rank(&carrier->curve, column, place)};
}

static void meet_curves(agn_point_list *out, agn_carrier *a, agn_carrier *b) {
  agn_hits hits = {0};
  agn_run run;
  start_run(&run);
  agn_pair_general(&hits, &a->curve, &b->curve, &run);
  agn_hits_make_exact(&hits, &a->curve, &b->curve, &run);
  for (size_t i = 0; i < hits.count; i++) {
    const agn_hit *hit = hits.at + i;
    agn_level on_a = level_of(a, hit->exact, hit->place[0]), on_b = level_of(b, hit->exact, hit->place[1]);
    agn_number *x = agn_number_of_real(hit->exact);
    *AGN_PUSH(*out) = agn_point_at_level(x, on_a, on_b);
    agn_number_free(x);
  }
  agn_hits_clear(&hits);
}

void agn_carriers_meet(agn_point_list *out, agn_carrier *a, agn_carrier *b) {
  if (agn_carriers_equal(a, b) || (is_vertical(a) && is_vertical(b)))
    return;
  if (!is_vertical(a) && !is_vertical(b)) {
    meet_curves(out, a, b);
    return;
  }
  agn_carrier *curved = is_vertical(a) ? b : a;
  agn_number_list lines = agn_number_roots((is_vertical(a) ? a : b)->polynomial.f.row, &agn_rationals);
  for (size_t i = 0; i < lines.count; i++)
    add_column(out, curved, agn_carrier_column(curved, lines.at[i]), lines.at[i]);
  agn_numbers_free(lines.at, lines.count);
}

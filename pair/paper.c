#include "pair/paper.h"

#include "curve/explain.h"
#include "curve/paper.h"
#include "curve/points/extension_point.h"
#include "number/elimination/resultant.h"
#include "number/poly/factor.h"
#include "number/roots/descartes.h"
#include "pair/slice.h"

static const char COVERTICAL[] = "two real or complex intersections lie on one vertical line";
static const char AT_EXTREME[] = "an intersection lies on the vertical line of an x-extreme point";
static const char BESIDE_SINGULARITY[] = "an intersection lies above or below a singular point";
static const char ACNODE_POLAR[] = "the other curve does not cross f_y = 0 at an irrational acnode";
static const char JACOBI_IRREGULAR[] = "the Jacobi curve has a vertical asymptote or line";
static const char JACOBI_EVENT[] = "a tangency lies on the vertical line of an event of the Jacobi curve";

static const char *const NAMES[2] = {"f", "g"};

/* A pair, and its root of the resultant that is being examined. */
typedef struct {
  const agn_curve *curve[2];
  agn_run *run;
  agn_roots events[2];           /* copies of the curves' critical abscissae */
  fmpz_poly_struct principal[2]; /* the resultant, and the first subresultant once it is needed */
  bool has_subresultant;
  agn_poly2 jacobi;          /* zero until it is needed */
  agn_roots jacobi_roots[3]; /* of its resultants with f, g and its own derivative */

  agn_real *x;
  slong multiplicity;
  int column[2], rank[2];
  fmpq_t a, b;      /* around x, with no other event of the pair between them */
  fmpq_t sliced_at; /* of the latest slice of f and g, which often serves the next root too */
  agn_slice latest;
} analysis;

/* Two curves' slices at a and b. */
typedef struct {
  agn_slice left, right;
} flanks;

static flanks slice_flanks(const analysis *p, const agn_poly2 *f, const agn_poly2 *g, const char *name_f,
                           const char *name_g) {
  flanks s = {agn_slice_at(f, g, p->a), agn_slice_at(f, g, p->b)};
  agn_slice_explain(p->run, &s.left, p->a, name_f, name_g);
  agn_slice_explain(p->run, &s.right, p->b, name_f, name_g);
  return s;
}

static int transposed(const flanks *s, int rank) {
  return agn_slice_transposed(&s->left, rank, &s->right, rank);
}

static agn_slice slice_pair(analysis *p, const fmpq_t x) {
  if (!p->latest.arcs[0] || !fmpq_equal(x, p->sliced_at))
    p->latest = agn_slice_at(&p->curve[0]->f, &p->curve[1]->f, x);
  fmpq_set(p->sliced_at, x);
  agn_slice_explain(p->run, &p->latest, x, "f", "g");
  return p->latest;
}

/* Theorem 9. */
static bool find_by_transposition(analysis *p) {
  agn_explain(p->run, "  Odd multiplicity %ld: the arcs that meet change places (Theorem 9" AGN_CITED ").\n",
              (long)p->multiplicity);
  bool is_plain = agn_curve_column_size(p->curve[0], p->column[0]) == 1 &&
                  agn_curve_column_size(p->curve[1], p->column[1]) == 1;
  p->rank[0] = p->rank[1] = 0;
  if (is_plain && !p->run->explanation)
    return true;
  flanks s = {.left = slice_pair(p, p->a)};
  if (agn_slice_transpose_only_neighbours(&p->latest))
    fmpq_set(p->sliced_at, p->b);
  s.right = slice_pair(p, p->b);
  for (p->rank[0] = 0; p->rank[0] < s.left.arcs[0]; p->rank[0]++)
    if ((p->rank[1] = transposed(&s, p->rank[0])) >= 0)
      return true;
  return agn_run_fail(p->run, AGN_FAILED, (agn_position){0}, "internal error: no arcs change places");
}

static bool shares_factor(const agn_poly2 *f, const agn_poly2 *g) {
  fmpz_poly_t resultant;
  fmpz_poly_init(resultant);
  agn_resultant(resultant, f, g, &agn_rationals, NULL);
  bool shared = fmpz_poly_is_zero(resultant);
  fmpz_poly_clear(resultant);
  return shared;
}

/* h is smooth at a tangency and crosses both curves there. So repeated factors, and those of f or g, lie
 * elsewhere; dropping them keeps the resultants from vanishing. */
static void drop_idle_factors(agn_poly2 *h, const agn_poly2 *f, const agn_poly2 *g) {
  agn_factors factors = {0};
  agn_poly2_factor(&factors, h);
  if (factors.count > 1) {
    agn_poly2_clear(h);
    fmpz_poly_one(agn_poly2_row(h, 0));
    for (const agn_factor *k = factors.at; k < factors.at + factors.count; k++)
      if (k->exponent == 1 && !shares_factor(&k->polynomial, f) && !shares_factor(&k->polynomial, g))
        agn_poly2_mul(h, h, &k->polynomial, &agn_rationals);
  }
  agn_factors_clear(&factors);
}

static bool make_jacobi_curve(analysis *p) {
  const agn_curve *f = p->curve[0], *g = p->curve[1];
  agn_poly2 *h = &p->jacobi, other = {0};
  agn_poly2_derivative_x(h, &f->f, &agn_rationals);
  agn_poly2_mul(h, h, &g->fy, &agn_rationals);
  agn_poly2_derivative_x(&other, &g->f, &agn_rationals);
  agn_poly2_mul(&other, &other, &f->fy, &agn_rationals);
  agn_poly2_sub(h, h, &other);
  bool regular = agn_poly2_is_y_regular(h, &agn_rationals);
  if (regular) {
    agn_poly2_normalise(h);
    drop_idle_factors(h, &f->f, &g->f);
    agn_poly2_derivative_y(&other, h);
    const agn_poly2 *partners[3] = {&f->f, &g->f, &other};
    for (int k = 0; k < 3; k++)
      agn_resultant_roots(p->jacobi_roots + k, h, partners[k], f->field);
  }
  agn_poly2_clear(&other);
  return regular || agn_run_obstruct(p->run, JACOBI_IRREGULAR);
}

/* Theorem 10. An arc of h that changes places with an arc of each curve passes through their common point. */
static bool find_by_jacobi_curve(analysis *p) {
  agn_explain(p->run, "  Multiplicity 2: no arcs change places, but the Jacobi curve h = f_x g_y - f_y g_x\n"
                      "  crosses both where they touch (Theorem 10" AGN_CITED ").\n");
  if (!p->jacobi.rows && !make_jacobi_curve(p))
    return false;
  agn_explain_curve(p->run, "  h", &p->jacobi, &agn_rationals);
  if (agn_exclude_roots(p->a, p->b, p->x, p->jacobi_roots + 2))
    return agn_run_obstruct(p->run, JACOBI_EVENT);
  flanks s[2];
  for (int side = 0; side < 2; side++)
    agn_exclude_roots(p->a, p->b, p->x, p->jacobi_roots + side);
  for (int side = 0; side < 2; side++)
    s[side] = slice_flanks(p, &p->jacobi, &p->curve[side]->f, "h", NAMES[side]);
  for (int k = 0; k < s[0].left.arcs[0]; k++)
    if ((p->rank[0] = transposed(s, k)) >= 0 && (p->rank[1] = transposed(s + 1, k)) >= 0)
      return true;
  return agn_run_fail(p->run, AGN_FAILED, (agn_position){0}, "internal error: a tangency is lost");
}

/* The curve's event over x, or NULL. */
static const agn_critical *event_of(const analysis *p, int side) {
  return p->column[side] % 2 ? p->curve[side]->critical.at + p->column[side] / 2 : NULL;
}

/* Up to degree 3, a fibre with two real roots has no complex one. */
static bool rank_exactly(analysis *p, int side, const agn_extension_point *point) {
  const agn_curve *curve = p->curve[side];
  int last = agn_curve_column_size(curve, p->column[side]) - 1;
  if (event_of(p, side)) {
    p->rank[side] = event_of(p, side)->node;
    return !agn_extension_point_sign(point, &curve->f, 0, 1) || agn_run_obstruct(p->run, BESIDE_SINGULARITY);
  }
  p->rank[side] = last ? last - agn_extension_point_roots_above(point, &curve->f) : 0;
  return true;
}

static bool find_exactly(analysis *p) {
  agn_extension_point point;
  bool found = agn_extension_point_init(&point, p->x, &p->curve[0]->f, &p->curve[1]->f)
                   ? rank_exactly(p, 0, &point) && rank_exactly(p, 1, &point)
                   : agn_run_obstruct(p->run, COVERTICAL);
  agn_extension_point_clear(&point);
  return found;
}

/* Proposition 12: the other curve cannot touch both branches, which swap their ranks at the crunode. */
static bool find_at_crunode(analysis *p, int side) {
  agn_explain(p->run,
              "  %s has an irrational crunode here, and an arc through it must change places with one\n"
              "  of the two branches (Proposition 12" AGN_CITED ").\n",
              NAMES[side]);
  flanks s = slice_flanks(p, &p->curve[side]->f, &p->curve[!side]->f, NAMES[side], NAMES[!side]);
  int lower = p->rank[side];
  for (int k = 0; k < 2; k++)
    if ((p->rank[!side] = agn_slice_transposed(&s.left, lower + k, &s.right, lower + !k)) >= 0)
      return true;
  return agn_run_obstruct(p->run, BESIDE_SINGULARITY);
}

/* Proposition 12: f_y has the acnode as one root, and its other root lies toward the third arc. */
static bool find_at_acnode(analysis *p, int side) {
  const agn_poly2 *polar = &p->curve[side]->fy, *other = &p->curve[!side]->f;
  const agn_field *field = p->curve[side]->field;
  agn_poly2 second = {0};
  agn_roots roots[2] = {{0}, {0}};
  agn_explain(p->run,
              "  %s has an irrational acnode here. It lies on an arc of the polar curve p = %s_y, and an arc "
              "through it\n"
              "  changes places with that one (Proposition 12" AGN_CITED ").\n",
              NAMES[side], NAMES[side]);
  agn_poly2_derivative_y(&second, polar);
  bool found = agn_resultant_roots(roots, polar, other, field) &&
               agn_resultant_roots(roots + 1, polar, &second, field);
  for (int k = 0; k < 2; k++) {
    agn_exclude_roots(p->a, p->b, p->x, roots + k);
    agn_roots_clear(roots + k);
  }
  if (found) {
    flanks s = slice_flanks(p, polar, other, "p", NAMES[!side]);
    found = (p->rank[!side] = transposed(&s, p->rank[side])) >= 0;
  }
  agn_poly2_clear(&second);
  return found || agn_run_obstruct(p->run, ACNODE_POLAR);
}

/* f_i g_j - f_j g_i, for i > j and curves of degree 2 or 3 in y. */
static void bezout_entry(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g, slong i, slong j) {
  fmpz_poly_t other;
  fmpz_poly_init(other);
  if (i < f->rows)
    fmpz_poly_mul(out, f->row + i, g->row + j);
  if (i < g->rows)
    fmpz_poly_mul(other, f->row + j, g->row + i);
  fmpz_poly_sub(out, out, other);
  fmpz_poly_clear(other);
}

/* Up to a constant, it is the leading principal minor of the Bezout matrix that lacks one row and column. */
static void first_subresultant(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g) {
  bezout_entry(out, f, g, 2, 1);
  if (f->rows == 3 && g->rows == 3)
    return;
  fmpz_poly_struct top[3];
  for (int j = 0; j < 3; j++) {
    fmpz_poly_init(top + j);
    bezout_entry(top + j, f, g, 3, j);
  }
  fmpz_poly_add(out, out, top);
  fmpz_poly_mul(out, out, top + 2);
  fmpz_poly_sqr(top, top + 1);
  fmpz_poly_sub(out, out, top);
  for (int j = 0; j < 3; j++)
    fmpz_poly_clear(top + j);
}

/* Over a multiple root, the fibres share two roots exactly if the first subresultant vanishes too. */
static bool has_one_common_root(analysis *p) {
  const agn_poly2 *f = &p->curve[0]->f, *g = &p->curve[1]->f;
  if (p->multiplicity == 1 || f->rows == 2 || g->rows == 2)
    return true;
  if (!p->has_subresultant) {
    agn_run_count(p->run, AGN_COUNT_SUBRESULTANTS, 1);
    first_subresultant(p->principal + 1, f, g);
    p->has_subresultant = true;
  }
  if (!agn_real_sign_of(p->principal + 1, p->x, p->curve[0]->field))
    return agn_run_obstruct(p->run, COVERTICAL);
  agn_explain(p->run, "  The fibres share only one root, as their first subresultant is not zero.\n");
  return true;
}

static bool find_in_singularity(analysis *p) {
  bool both = event_of(p, 0) && event_of(p, 1);
  int side = !event_of(p, 0);
  agn_real_find_rational(p->x, &agn_rationals);
  if (agn_real_is_rational(p->x)) {
    agn_explain(p->run,
                "  %s a rational singular point here, so compare the fibres exactly (Proposition %d" AGN_CITED
                ").\n",
                both   ? "Each curve has"
                : side ? "g has"
                       : "f has",
                both ? 13 : 12);
    return find_exactly(p);
  }
  // By Proposition 13, the two singular points differ.
  if (both)
    return agn_run_obstruct(p->run, BESIDE_SINGULARITY);
  if (!has_one_common_root(p))
    return false;
  p->rank[side] = event_of(p, side)->node;
  return event_of(p, side)->before ? find_at_crunode(p, side) : find_at_acnode(p, side);
}

static bool find_arcs(analysis *p) {
  for (int side = 0; side < 2; side++)
    if (event_of(p, side) && !event_of(p, side)->milnor)
      return agn_run_obstruct(p->run, AT_EXTREME);
  if (event_of(p, 0) || event_of(p, 1))
    return find_in_singularity(p);
  if (!has_one_common_root(p))
    return false;
  if (p->multiplicity % 2)
    return find_by_transposition(p);
  if (p->multiplicity == 2)
    return find_by_jacobi_curve(p);
  agn_explain(p->run,
              "  Even multiplicity %ld: x involves at most one square root, so compare the fibres\n"
              "  exactly (Proposition 11" AGN_CITED ").\n",
              (long)p->multiplicity);
  return find_exactly(p);
}

static int column_of(analysis *p, int side) {
  int column = 0;
  for (size_t s = 0; s < p->events[side].count && column == 2 * (int)s; s++)
    column += 1 + agn_real_compare(p->x, &p->events[side].at[s].value, p->curve[0]->field);
  return column;
}

/* Only the events on either side of x can be the nearest. */
static void exclude_events(analysis *p, int side) {
  size_t first = (size_t)AGN_MAX(p->column[side] / 2 - 1, 0);
  size_t end = AGN_MIN((size_t)(p->column[side] + 1) / 2 + 1, p->events[side].count);
  if (first < end)
    agn_exclude_roots(p->a, p->b, p->x, &(agn_roots){p->events[side].at + first, end - first, 0});
}

/* Copies of the resultant would cost a fifth of the time, and few are ever asked for. So a simple root is
 * kept as its interval alone, if that still isolates it with doubles for its ends. */
static void add_hit(agn_hits *out, const analysis *p, const agn_roots *roots, size_t i) {
  uint32_t on_f = agn_curve_place(p->curve[0], p->column[0], p->rank[0]);
  uint32_t on_g = agn_curve_place(p->curve[1], p->column[1], p->rank[1]);
  agn_range x = agn_real_range(p->x);
  if (p->multiplicity == 1 && !agn_real_is_rational(p->x) && isfinite(x.hi - x.lo) &&
      (!i || agn_real_range(&roots->at[i - 1].value).hi < x.lo) &&
      (i + 1 == roots->count || x.hi < agn_real_range(&roots->at[i + 1].value).lo))
    *AGN_PUSH(*out) = (agn_hit){{x, AGN_WHOLE_LINE}, NULL, {on_f, on_g}, 1};
  else
    agn_hits_add(out, p->x, on_f, on_g, (uint32_t)p->multiplicity);
}

static bool analyse_root(agn_hits *out, analysis *p, agn_roots *roots, size_t i) {
  p->x = &roots->at[i].value;
  p->multiplicity = roots->at[i].multiplicity;
  agn_explain_abscissa(p->run, p->x, &agn_rationals);
  if (i)
    fmpq_set(p->a, p->b);
  else
    agn_real_between(p->a, NULL, p->x, &agn_rationals);
  agn_real_between(p->b, p->x, i + 1 < roots->count ? &roots->at[i + 1].value : NULL, &agn_rationals);
  for (int side = 0; side < 2; side++) {
    p->column[side] = column_of(p, side);
    exclude_events(p, side);
  }
  if (!find_arcs(p))
    return false;
  agn_explain(p->run, "  So point %d of f on this line, from below, is point %d of g.\n", p->rank[0] + 1,
              p->rank[1] + 1);
  add_hit(out, p, roots, i);
  return true;
}

static void init_analysis(analysis *p, const agn_curve *f, const agn_curve *g, agn_run *run) {
  *p = (analysis){.curve = {f, g}, .run = run};
  fmpq_init(p->a);
  fmpq_init(p->b);
  fmpq_init(p->sliced_at);
  for (int side = 0; side < 2; side++) {
    fmpz_poly_init(p->principal + side);
    for (size_t s = 0; s < p->curve[side]->critical.count; s++) {
      agn_real *copy = &AGN_PUSH(p->events[side])->value;
      agn_real_init(copy);
      agn_real_set(copy, p->curve[side]->critical.at[s].exact);
    }
  }
}

static void clear_analysis(analysis *p) {
  fmpq_clear(p->a);
  fmpq_clear(p->b);
  fmpq_clear(p->sliced_at);
  for (int side = 0; side < 2; side++) {
    fmpz_poly_clear(p->principal + side);
    agn_roots_clear(p->events + side);
  }
  for (int k = 0; k < 3; k++)
    agn_roots_clear(p->jacobi_roots + k);
  agn_poly2_clear(&p->jacobi);
}

bool agn_pair_paper(agn_hits *out, const agn_curve *f, const agn_curve *g, agn_run *run) {
  analysis p;
  agn_roots roots = {0};
  init_analysis(&p, f, g, run);
  agn_run_count(run, AGN_COUNT_PAIRS_EXACT, 1);
  bool going = agn_resultant(p.principal, &f->f, &g->f, f->field, run) &&
               agn_descartes_roots(&roots, p.principal, f->field, run);
  for (size_t i = 0; going && i < roots.count; i++)
    going = analyse_root(out, &p, &roots, i);
  agn_roots_clear(&roots);
  clear_analysis(&p);
  return going;
}

#include "curve/paper.h"

#include "curve/explain.h"
#include "curve/points/extension_point.h"
#include "number/elimination/resultant.h"
#include "number/roots/descartes.h"

#include <flint/fmpq_vec.h>

static const char VERTICAL_FLEX[] = "a curve has a flex with a vertical tangent";
static const char VERTICAL_TANGENT[] = "a curve has a vertical tangent at a singular point";

static void count_root(void *count, agn_dyadic_root root) {
  (void)root;
  ++*(int *)count;
}

/* Over a rational that is not critical. */
static int count_arcs(const agn_poly2 *f, const fmpq_t x) {
  int count = 0;
  fmpz_poly_t fibre;
  fmpz_poly_init(fibre);
  agn_poly2_fibre_at(fibre, f, x, &agn_rationals);
  agn_descartes_visit(fibre, 1, count_root, &count);
  fmpz_poly_clear(fibre);
  return count;
}

/* A constant times f, modulo the y-regular g. */
static void reduce_in_y(agn_poly2 *f, const agn_poly2 *g) {
  fmpz_poly_t product;
  fmpz_poly_init(product);
  while (f->rows >= g->rows) {
    fmpz_poly_struct *top = f->row + f->rows - 1;
    for (slong j = 0, shift = f->rows - g->rows; j < f->rows - 1; j++) {
      fmpz_poly_scalar_mul_fmpz(f->row + j, f->row + j, g->row[g->rows - 1].coeffs);
      if (j >= shift) {
        fmpz_poly_mul(product, top, g->row + j - shift);
        fmpz_poly_sub(f->row + j, f->row + j, product);
      }
    }
    fmpz_poly_zero(top);
    agn_poly2_trim(f);
  }
  fmpz_poly_clear(product);
}

/* Reducing f brings a Jacobi curve down to the size of a Bezout matrix of cubics. */
bool agn_resultant_roots(agn_roots *out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field) {
  fmpz_poly_t resultant;
  fmpz_poly_init(resultant);
  agn_poly2 rest = {0};
  agn_poly2_set(&rest, f);
  reduce_in_y(&rest, g);
  if (rest.rows > 1)
    agn_resultant(resultant, g, &rest, field, NULL);
  else if (rest.rows)
    fmpz_poly_set(resultant, rest.row);
  else if (g->rows == 1)
    fmpz_poly_one(resultant);
  agn_poly2_clear(&rest);
  bool coprime = resultant->length && agn_descartes_roots(out, resultant, field, NULL);
  fmpz_poly_clear(resultant);
  return coprime;
}

bool agn_exclude_roots(fmpq_t a, fmpq_t b, agn_real *x, agn_roots *roots) {
  bool among = false;
  for (size_t i = 0; i < roots->count; i++) {
    agn_real *root = &roots->at[i].value;
    if (agn_real_compare_fmpq(root, a, &agn_rationals) < 0 ||
        agn_real_compare_fmpq(root, b, &agn_rationals) > 0)
      continue;
    int order = agn_real_compare(root, x, &agn_rationals);
    if (order < 0)
      agn_real_between(a, root, x, &agn_rationals);
    else if (order > 0)
      agn_real_between(b, x, root, &agn_rationals);
    among |= !order;
  }
  return among;
}

/* One critical abscissa, with a rational in the strip on either side. */
typedef struct {
  const agn_curve *curve;
  agn_critical *critical;
  slong multiplicity; /* in res(f, f_y) */
  fmpq *left, *right;
  int arcs_left, arcs_right;
  agn_run *run;
} event;

/* The sign of f / f_3 at the root of the linear f_yy over x. */
static int sign_at_inflection(const agn_poly2 *f, const fmpq_t x) {
  fmpz_poly_t fibre;
  fmpq_t c;
  fmpz_poly_init(fibre);
  fmpq_init(c);
  agn_poly2_fibre_at(fibre, f, x, &agn_rationals);
  fmpz_neg(fmpq_numref(c), fibre->coeffs + 2);
  fmpz_mul_ui(fmpq_denref(c), fibre->coeffs + 3, 3);
  fmpq_canonicalise(c);
  int sign = agn_poly_sign_at(fibre, c, &agn_rationals) * fmpz_sgn(fibre->coeffs + 3);
  fmpz_poly_clear(fibre);
  fmpq_clear(c);
  return sign;
}

/* Theorem 6. Close to the point, on the side with one arc, both roots of f_y and so their midpoint lie on the
 * same side of that arc as the point does. */
static bool extreme_point_is_below(const event *e) {
  agn_poly2 fyy = {0};
  agn_roots roots = {0};
  agn_poly2_derivative_y(&fyy, &e->curve->fy);
  agn_resultant_roots(&roots, &e->curve->fy, &fyy, e->curve->field);
  agn_exclude_roots(e->left, e->right, e->critical->exact, &roots);
  const fmpq *a = e->arcs_left < e->arcs_right ? e->left : e->right;
  bool below = sign_at_inflection(&e->curve->f, a) < 0;
  agn_explain(e->run, "  Over x = ");
  agn_explain_fmpq(e->run, a);
  agn_explain(e->run,
              ", the fibre divided by its leading coefficient is %s at its point of inflection.\n"
              "  So the extreme point lies %s the third arc (Theorem 6" AGN_CITED ").\n",
              below ? "negative" : "positive", below ? "below" : "above");
  agn_roots_clear(&roots);
  agn_poly2_clear(&fyy);
  return below;
}

static bool analyse_extreme_point(const event *e) {
  agn_explain(e->run, "  A simple root, so an x-extreme point, where two arcs %s.\n",
              e->arcs_left < e->arcs_right ? "begin" : "end");
  e->critical->points = (int)e->curve->f.rows - 2;
  e->critical->node = e->critical->points > 1 && !extreme_point_is_below(e);
  return true;
}

/* The sign of f_xy^2 - f_xx f_yy, the discriminant of the quadratic part. */
static int tangents_discriminant(const agn_extension_point *p, const agn_poly2 *f) {
  fmpq_poly_t second[3];
  for (int k = 0; k < 3; k++) {
    fmpq_poly_init(second[k]);
    agn_extension_point_partial(second[k], p, f, 2 - k, k);
  }
  fmpq_poly_mul(second[0], second[0], second[2]);
  fmpq_poly_mul(second[1], second[1], second[1]);
  fmpq_poly_sub(second[1], second[1], second[0]);
  int sign = agn_extension_point_sign_of(p, second[1]);
  for (int k = 0; k < 3; k++)
    fmpq_poly_clear(second[k]);
  return sign;
}

typedef struct {
  const char *reason;
  int milnor;
} singularity;

/* By the lowest terms of f around the point. The reason is NULL if they vanish on the vertical. */
static singularity rational_singularity(const event *e, const agn_extension_point *p) {
  const agn_poly2 *f = &e->curve->f;
  if (!agn_extension_point_sign(p, f, 0, 2)) {
    if (agn_extension_point_sign(p, f, 1, 1) || agn_extension_point_sign(p, f, 2, 0))
      return (singularity){0};
    return (singularity){e->arcs_left == 3
                             ? "the curve has no quadratic part and three arcs: a real triple point"
                             : "the curve has no quadratic part and one arc: a complex triple point",
                         4};
  }
  int discriminant = tangents_discriminant(p, f);
  if (discriminant)
    return (singularity){discriminant > 0 ? "the quadratic part has two real factors: a crunode"
                                          : "the quadratic part is definite: an acnode",
                         1};
  if (e->arcs_left != e->arcs_right)
    return (singularity){"the quadratic part is a square, with two arcs on one side only: a cusp", 2};
  return (singularity){"the quadratic part is a square, with two arcs on either side: a tacnode", 3};
}

/* Proposition 7: its conjugates are singular too, so it is a plain meeting of two components. */
static singularity irrational_singularity(const event *e) {
  if (e->arcs_left != e->arcs_right)
    return (singularity){0};
  return (singularity){e->arcs_left == e->curve->f.rows - 1
                           ? "two real components cross (Proposition 7" AGN_CITED "): a crunode"
                           : "two complex lines meet (Proposition 7" AGN_CITED "): an acnode",
                       1};
}

static bool classify_singularity(const event *e, const agn_extension_point *p, slong repeats) {
  const agn_poly2 *f = &e->curve->f;
  agn_critical *critical = e->critical;
  if (agn_extension_point_sign(p, f, 1, 0))
    return agn_run_obstruct(e->run, VERTICAL_FLEX);
  bool rational = fmpq_poly_degree(p->minimal) == 1;
  singularity found = rational ? rational_singularity(e, p) : irrational_singularity(e);
  if (!found.reason)
    return agn_run_obstruct(e->run, VERTICAL_TANGENT);
  critical->milnor = found.milnor;
  critical->points = (int)(f->rows - 1 - repeats);
  critical->node = critical->points - 1 - agn_extension_point_roots_above(p, f);
  agn_explain(e->run,
              "  A root of multiplicity %ld, where the derivative in x vanishes too: a%s singular point.\n  "
              "There %s.\n",
              (long)e->multiplicity, rational ? " rational" : "n irrational", found.reason);
  if (critical->points > 1)
    agn_explain(e->run, "  Exact arithmetic %s puts it %s the third arc.\n",
                rational ? "in rationals" : "in the field of this x", critical->node ? "above" : "below");
  return true;
}

/* By Lemma 2 the fibre has just one multiple root, so its height lies in the field of its abscissa. */
static bool analyse_multiple_root(const event *e) {
  agn_extension_point p;
  agn_real_find_rational(e->critical->exact, &agn_rationals);
  slong repeats = agn_extension_point_init(&p, e->critical->exact, &e->curve->f, &e->curve->fy);
  bool generic = classify_singularity(e, &p, repeats);
  agn_extension_point_clear(&p);
  return generic;
}

/* Lemma 1: between critical abscissae, any rational tells the number of arcs. */
static void sample_strips(fmpq *samples, agn_curve *curve, agn_roots *roots, agn_run *run) {
  agn_explain(run, "Between these roots the number of arcs is constant (Lemma 1" AGN_CITED "):\n");
  for (size_t s = 0; s <= roots->count; s++) {
    agn_real_between(samples + s, s ? &roots->at[s - 1].value : NULL,
                     s < roots->count ? &roots->at[s].value : NULL, &agn_rationals);
    *AGN_PUSH(curve->arcs) = count_arcs(&curve->f, samples + s);
    agn_explain(run, "  %d over x = ", curve->arcs.at[s]);
    agn_explain_fmpq(run, samples + s);
    agn_explain(run, "\n");
  }
}

bool agn_curve_paper(agn_curve *curve, agn_run *run) {
  if (!agn_poly2_is_y_regular(&curve->f, curve->field))
    return agn_run_obstruct(run, AGN_NOT_Y_REGULAR);
  agn_roots roots = {0};
  fmpz_poly_t resultant;
  fmpz_poly_init(resultant);
  bool going = agn_resultant(resultant, &curve->f, &curve->fy, curve->field, run) &&
               agn_descartes_roots(&roots, resultant, curve->field, run);
  fmpq *samples = _fmpq_vec_init((slong)roots.count + 1);
  if (going)
    sample_strips(samples, curve, &roots, run);
  for (size_t s = 0; going && s < roots.count; s++) {
    event e = {curve,
               agn_curve_add_critical(curve, &roots.at[s].value),
               roots.at[s].multiplicity,
               samples + s,
               samples + s + 1,
               curve->arcs.at[s],
               curve->arcs.at[s + 1],
               run};
    agn_explain_abscissa(run, e.critical->exact, curve->field);
    going = e.multiplicity == 1 ? analyse_extreme_point(&e) : analyse_multiple_root(&e);
  }
  _fmpq_vec_clear(samples, (slong)roots.count + 1);
  agn_roots_clear(&roots);
  fmpz_poly_clear(resultant);
  return going;
}

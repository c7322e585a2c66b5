/* The second rung, for filter.h. A degenerate pair has a resultant with multiple factors, but the roots of
 * each factor are simple, and doubles find them as they do a generic pair's. */
#include "modular/multiple.h"
#include "number/bounded/float_roots.h"
#include "number/bounded/interval.h"
#include "number/elimination/projection.h"
#include "pair/filter.h"
#include "pair/filter/projection.h"

/* Beyond this degree in y, residues give the resultant sooner than minors do. */
enum { MOST_FOR_MINORS = 4 };
/* In radii of a curve. */
enum { MILD = 16 };

typedef struct {
  const agn_curve *f, *g;
  const agn_field *field;
  agn_run *run;
  agn_eliminants eliminants;
  fmpz_poly_struct minor[AGN_NUM_MINORS];
  fmpz_poly_factor_t factors;
  bool has_minors; /* if not, only the factors are known, and `projection` has only its origin */
  agn_centred centred[2];
  agn_projection projection;
} analysis;

/* Both minors take the same power of two, so that their quotient stays. */
static void round_minors(analysis *a) {
  const double *origin = a->projection.origin;
  const agn_poly2 line = {(fmpz_poly_struct[]){a->minor[AGN_OFFSET], a->minor[AGN_SLOPE]},
                          a->minor[AGN_SLOPE].length ? 2 : 0, 2};
  agn_float_poly2 rounded = {0};
  if (line.rows)
    agn_float_poly2_init_about(&rounded, &line, a->field, origin);
  for (int j = 0; j < 2; j++) {
    agn_rounded *out = a->projection.minor + (j ? AGN_SLOPE : AGN_OFFSET);
    out->degree = rounded.width - 1;
    for (int i = 0; i < rounded.width; i++) {
      double value = rounded.at[j * rounded.width + i];
      agn_rounded_set(out, i, value, fabs(value), 2, out->degree);
    }
  }
  agn_float_poly2_clear(&rounded);
}

/* What is rounded only once can afford some cancellation, and is then spared an exact translation. */
static const double *origin_for(const agn_curve *f, const agn_curve *g) {
  static const double none[2] = {0, 0};
  const double *origin = agn_pair_origin(f, g);
  double radius = fmin(f->approximation.radius, g->approximation.radius);
  return fmax(fabs(origin[0]), fabs(origin[1])) < MILD * radius ? none : origin;
}

static bool eliminate(analysis *a) {
  const agn_poly2 *f = &a->f->f, *g = &a->g->f;
  const double *origin = a->projection.origin = origin_for(a->f, a->g);
  a->has_minors = agn_fits_filter(a->f) && agn_fits_filter(a->g) &&
                  AGN_MAX(f->rows, g->rows) - 1 <= MOST_FOR_MINORS &&
                  agn_centre(a->centred, a->f, origin, 1) && agn_centre(a->centred + 1, a->g, origin, 1);
  if (!a->has_minors)
    return agn_resultant_factors(a->factors, f, g, a->field, a->run);
  agn_bezout(a->minor, f, g, a->field);
  a->projection.side[0] = a->centred;
  a->projection.side[1] = a->centred + 1;
  round_minors(a);
  const fmpz_poly_struct *resultant = a->minor + AGN_RESULTANT;
  if (a->field->degree > 1 || !agn_guess_multiple_factors(a->factors, resultant))
    agn_poly_factor_by_multiplicity(a->factors, resultant, a->field);
  return true;
}

/* Fills a hit for each real root of a factor, as agn_lanes.place does. */
static int isolate(agn_hit *hits, analysis *a, const fmpz_poly_t factor) {
  const double *origin = a->projection.origin;
  agn_float_poly2 rounded;
  agn_float_poly2_init_about(&rounded, &(agn_poly2){(fmpz_poly_struct[]){*factor}, 1, 1}, a->field, origin);
  int degree = rounded.width - 1, count;
  if (a->has_minors) {
    agn_rounded *out = a->projection.minor + AGN_RESULTANT;
    out->degree = degree;
    for (int i = 0; i <= degree; i++)
      agn_rounded_set(out, i, rounded.at[i], fabs(rounded.at[i]), 2, degree);
    count = agn_lanes_for(agn_uses(&a->run->options, AGN_VECTOR_LANES))->place(hits, &a->projection);
  } else {
    double errors[degree + 1];
    agn_range roots[degree];
    for (int i = 0; i <= degree; i++)
      errors[i] = 2 * AGN_UNIT * fabs(rounded.at[i]) + AGN_TINY;
    count = agn_float_roots(roots, rounded.at, errors, degree);
    for (int i = 0; i < count; i++)
      hits[i] = (agn_hit){{agn_range_moved(roots[i], origin[0]), AGN_WHOLE_LINE}, .place = {AGN_NIL}};
  }
  agn_float_poly2_clear(&rounded);
  return count;
}

typedef struct {
  agn_hit hit;
  const fmpz_poly_struct *factor;
} root;

/* Fills in the real roots of the resultant, ascending. Returns their number, or -1. */
static int isolate_all(root *roots, analysis *a, slong degree) {
  agn_hit hits[degree];
  int total = 0;
  for (slong k = 0; k < a->factors->num; k++) {
    int count = isolate(hits, a, a->factors->p + k);
    if (count < 0)
      return -1;
    for (agn_hit *hit = hits; hit < hits + count; hit++) {
      int i = total++;
      for (; i && roots[i - 1].hit.box.x.lo > hit->box.x.lo; i--)
        roots[i] = roots[i - 1];
      hit->multiplicity = (uint32_t)a->factors->exp[k];
      roots[i] = (root){*hit, a->factors->p + k};
    }
  }
  for (int i = 1; i < total; i++)
    if (!(roots[i - 1].hit.box.x.hi < roots[i].hit.box.x.lo))
      return -1;
  return total;
}

/* One common point lies over a root that is simple, or where the slope is not zero. It equals its conjugate,
 * so it is real, and the root's multiplicity is its own. */
static bool add_points_over(agn_hits *out, analysis *a, root r) {
  bool is_single = r.hit.multiplicity == 1 || isfinite(r.hit.box.y.hi - r.hit.box.y.lo);
  if (r.hit.place[0] != AGN_NIL || (is_single && agn_place_by_lifting(&r.hit, a->f, a->g))) {
    *AGN_PUSH(*out) = r.hit;
    return true;
  }
  agn_run_count(a->run, AGN_COUNT_FIBRES_LIFTED, 1);
  agn_real x;
  agn_real_init(&x);
  agn_fmpq_set_double(x.lo, r.hit.box.x.lo);
  agn_fmpq_set_double(x.hi, r.hit.box.x.hi);
  agn_real_set_root(&x, r.factor, x.lo, x.hi, a->field);
  bool going = agn_pair_slice(out, a->f, a->g, &x, r.hit.multiplicity, &a->eliminants);
  agn_real_clear(&x);
  return going;
}

static bool add_points_exactly(agn_hits *out, analysis *a) {
  agn_roots roots = {0};
  bool going = agn_real_roots_of_factors(&roots, a->factors, a->field, a->run);
  for (size_t i = 0; going && i < roots.count; i++)
    going = agn_pair_slice(out, a->f, a->g, &roots.at[i].value, roots.at[i].multiplicity, &a->eliminants);
  agn_roots_clear(&roots);
  return going;
}

static bool add_points(agn_hits *out, analysis *a) {
  slong degree = 0;
  for (slong k = 0; k < a->factors->num; k++)
    degree += agn_poly_degree(a->factors->p + k, a->field);
  if (degree < 1)
    return true;
  if (degree > AGN_FLOAT_MAX_DEGREE)
    return add_points_exactly(out, a);
  root roots[degree];
  int count = isolate_all(roots, a, degree);
  bool going = count >= 0 || add_points_exactly(out, a);
  for (int i = 0; going && i < count; i++)
    going = add_points_over(out, a, roots[i]);
  return going;
}

bool agn_pair_rounded(agn_hits *out, const agn_curve *f, const agn_curve *g, agn_run *run) {
  analysis a;
  a.f = f, a.g = g, a.field = f->field, a.run = run;
  a.eliminants = (agn_eliminants){.f = &f->f, .g = &g->f, .field = f->field, .run = run};
  for (int k = 0; k < AGN_NUM_MINORS; k++)
    fmpz_poly_init(a.minor + k);
  fmpz_poly_factor_init(a.factors);
  agn_run_count(run, AGN_COUNT_PAIRS_EXACT, 1);
  bool going = eliminate(&a) && add_points(out, &a);
  for (int k = 0; k < AGN_NUM_MINORS; k++)
    fmpz_poly_clear(a.minor + k);
  fmpz_poly_factor_clear(a.factors);
  agn_eliminants_clear(&a.eliminants);
  return going;
}

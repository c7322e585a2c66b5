#include "curve/invariants/invariants.h"

#include "number/bounded/interval.h"
#include "number/elimination/resultant.h"

#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>
#include <flint/nmod_poly_factor.h>
#include <string.h>

/* Lines on which each prime is searched for a smooth point of a factor. */
enum { LINES_PER_PRIME = 4 };

typedef struct {
  agn_invariants *out;
  agn_run *run;
  agn_component *factors;
  size_t count;
  agn_poly2 *curves; /* in the chart: the whole curve, and then its factors */
  slong *deltas;     /* of the same */
  ulong last_prime;
  /* Modulo one prime: */
  agn_reduced_curve *reduced;
  nmod_poly_factor_t roots; /* of the discriminant, by multiplicity */
} study;

/* The next prime modulo which the field's generator has a value. False if the run stops first. */
static bool next_prime(agn_prime *prime, study *s) {
  const agn_field *field = s->out->field;
  ulong root = 0;
  for (bool found = false; !found;) {
    s->last_prime = agn_prime_next(s->last_prime, field->order, field->order ? field->degree : 1);
    if (field->degree == 1 || agn_run_poll(s->run))
      break;
    nmod_poly_t minimal;
    nmod_poly_factor_t roots;
    nmod_poly_init(minimal, s->last_prime);
    nmod_poly_factor_init(roots);
    fmpz_poly_get_nmod_poly(minimal, field->minimal);
    nmod_poly_roots(roots, minimal, 0);
    if ((found = roots->num))
      root = nmod_neg(roots->p->coeffs[0], minimal->mod);
    nmod_poly_factor_clear(roots);
    nmod_poly_clear(minimal);
  }
  agn_prime_clear(prime);
  agn_prime_init_at(prime, s->last_prime, field->degree, &root, 1);
  return !agn_run_poll(s->run);
}

/* Initialises `out`. */
static void reduce(nmod_poly_t out, const fmpz_poly_t p, const agn_prime *prime, const agn_field *field) {
  slong length = agn_poly_degree(p, field) + 1;
  nmod_poly_init2(out, prime->mod.n, length + 1);
  agn_prime_reduce(out->coeffs, p, length, 1, prime);
  out->length = length;
  _nmod_poly_normalise(out);
}

static void fibre_at(nmod_poly_t out, const agn_reduced_curve *f, ulong x) {
  nmod_poly_zero(out);
  for (slong j = f->degree; j >= 0; j--)
    nmod_poly_set_coeff_ui(out, j, nmod_poly_evaluate_nmod(f->row + j, x));
}

/* Fills `roots`. False unless it has its full degree, which says that the chart's line at infinity is
 * transversal. */
static bool find_discriminant(study *s) {
  const agn_reduced_curve *f = s->reduced;
  slong length = f->degree * (f->degree - 1) + 1;
  ulong *xs = AGN_NEW(ulong, 2 * length), *values = xs + length;
  nmod_poly_t p;
  nmod_poly_init_mod(p, f->row->mod);
  for (slong i = 0; i < length && !agn_run_poll(s->run); i++) {
    fibre_at(p, f, xs[i] = (ulong)i);
    values[i] = nmod_poly_discriminant(p);
  }
  if (!agn_run_stopped(s->run))
    nmod_poly_interpolate_nmod_vec(p, xs, values, length);
  bool full = !agn_run_stopped(s->run) && p->length == length;
  if (full && length > 1)
    nmod_poly_factor_squarefree(s->roots, p);
  nmod_poly_clear(p);
  agn_free(xs);
  return full;
}

static void drop_reduction(study *s) {
  for (size_t k = 0; k <= s->count; k++) {
    for (slong j = 0; s->reduced[k].row && j <= s->reduced[k].degree; j++)
      nmod_poly_clear(s->reduced[k].row + j);
    agn_free(s->reduced[k].row);
    s->reduced[k].row = NULL;
  }
  s->roots->num = 0;
}

/* False if the chart is not in general position to the curve modulo the next prime. */
static bool reduce_curves(study *s, agn_prime *prime) {
  drop_reduction(s);
  bool regular = next_prime(prime, s);
  for (size_t k = 0; regular && k <= s->count; k++) {
    agn_reduced_curve *f = s->reduced + k;
    if (s->curves[k].rows <= f->degree)
      return false;
    f->row = AGN_NEW(nmod_poly_struct, f->degree + 1);
    for (slong j = 0; j <= f->degree; j++)
      reduce(f->row + j, s->curves[k].row + j, prime, s->out->field);
    regular = f->row[f->degree].length;
  }
  return regular && find_discriminant(s);
}

static slong count_roots(const study *s) {
  slong count = 0;
  for (slong k = 0; k < s->roots->num; k++)
    count += nmod_poly_degree(s->roots->p + k);
  return count;
}

static void drop_orbits(agn_invariants *invariants) {
  while (invariants->orbits.count)
    nmod_poly_clear(invariants->orbits.at[--invariants->orbits.count].abscissa);
  invariants->num_singular = 0;
}

static bool add_orbit(study *s, const nmod_poly_t abscissa, slong exponent) {
  agn_germ *germs = AGN_NEW(agn_germ, s->count + 1);
  bool alone = agn_germs_over(germs, s->reduced, s->count > 1 ? s->count + 1 : 1, abscissa, exponent);
  if (alone && germs->multiplicity > 1) {
    agn_orbit *orbit = AGN_PUSH(s->out->orbits);
    nmod_poly_init_mod(orbit->abscissa, abscissa->mod);
    nmod_poly_set(orbit->abscissa, abscissa);
    orbit->germ = *germs;
    s->out->num_singular += nmod_poly_degree(abscissa);
    for (size_t k = 1; k <= s->count; k++)
      s->deltas[k] += germs[s->count > 1 ? k : 0].delta * nmod_poly_degree(abscissa);
  }
  agn_free(germs);
  return alone;
}

/* False if two points share a vertical line. */
static bool find_orbits(study *s) {
  bool apart = true;
  drop_orbits(s->out);
  memset(s->deltas, 0, (s->count + 1) * sizeof *s->deltas);
  for (slong k = 0; apart && k < s->roots->num; k++) {
    nmod_poly_factor_t abscissae;
    nmod_poly_factor_init(abscissae);
    if (s->roots->exp[k] > 1)
      nmod_poly_factor(abscissae, s->roots->p + k);
    for (slong i = 0; apart && i < abscissae->num; i++)
      apart = !agn_run_poll(s->run) && add_orbit(s, abscissae->p + i, s->roots->exp[k]);
    nmod_poly_factor_clear(abscissae);
  }
  return apart;
}

/* The number of distinct roots of the exact discriminant, which it keeps. */
static slong count_exact_roots(study *s) {
  const agn_field *field = s->out->field;
  agn_poly2 fy = {0};
  fmpz_poly_t discriminant;
  fmpz_poly_factor_t parts;
  fmpz_poly_init(discriminant);
  fmpz_poly_factor_init(parts);
  agn_poly2_derivative_y(&fy, s->curves);
  agn_factors_clear(&s->out->roots);
  if (agn_resultant(discriminant, s->curves, &fy, field, s->run))
    agn_poly_factor_by_multiplicity(parts, discriminant, field);
  slong count = 0;
  for (slong k = 0; k < parts->num; k++) {
    agn_factor *part = AGN_PUSH(s->out->roots);
    *part = (agn_factor){.exponent = parts->exp[k]};
    fmpz_poly_swap(agn_poly2_row(&part->polynomial, 0), parts->p + k);
    count += agn_poly_degree(part->polynomial.row, field);
  }
  fmpz_poly_factor_clear(parts);
  fmpz_poly_clear(discriminant);
  agn_poly2_clear(&fy);
  return count;
}

static void enter_chart(study *s, unsigned attempt) {
  const agn_field *field = s->out->field;
  s->out->chart = agn_chart_generic(attempt);
  agn_poly2_clear(s->curves);
  fmpz_poly_one(agn_poly2_row(s->curves, 0));
  for (size_t k = 0; k < s->count; k++) {
    agn_chart_curve(s->curves + k + 1, s->factors[k].polynomial, s->factors[k].degree, &s->out->chart, field,
                    s->run);
    agn_poly2_mul(s->curves, s->curves, s->curves + k + 1, field);
  }
}

/* A curve that is smooth modulo a prime is smooth. Any other needs a prime that merges no roots. */
static void find_good_reduction(study *s) {
  for (unsigned attempt = 0; !agn_run_stopped(s->run); attempt++) {
    enter_chart(s, attempt);
    if (reduce_curves(s, &s->out->prime) && find_orbits(s) &&
        (!s->out->num_singular || count_exact_roots(s) == count_roots(s)))
      return;
  }
}

/* The height of a smooth point over x, with coordinates in the prime field; false if there is none. */
static bool find_smooth_point(ulong *y, const agn_reduced_curve *f, ulong x) {
  nmod_poly_t fibre;
  nmod_poly_factor_t roots;
  nmod_poly_init_mod(fibre, f->row->mod);
  nmod_poly_factor_init(roots);
  fibre_at(fibre, f, x);
  nmod_poly_roots(roots, fibre, 1);
  bool found = roots->num && roots->exp[0] == 1;
  if (found)
    *y = nmod_neg(roots->p->coeffs[0], fibre->mod);
  nmod_poly_factor_clear(roots);
  nmod_poly_clear(fibre);
  return found;
}

/* The degree of a component, or 0 if this prime does not show one. Frobenius fixes the one component through
 * a smooth point of the prime field, so that component is a factor there. */
static slong component_degree(const agn_reduced_curve *f) {
  ulong point[2] = {0, 0}; /* y, x */
  while (!find_smooth_point(point, f, ++point[1]))
    if (point[1] == LINES_PER_PRIME)
      return 0;
  nmod_mpoly_ctx_t ring;
  nmod_mpoly_t whole;
  nmod_mpoly_factor_t factors;
  nmod_mpoly_ctx_init(ring, 2, ORD_LEX, f->row->mod.n);
  nmod_mpoly_init(whole, ring);
  nmod_mpoly_factor_init(factors, ring);
  for (slong j = f->degree; j >= 0; j--)
    for (slong i = f->row[j].length; i-- > 0;)
      if (f->row[j].coeffs[i])
        nmod_mpoly_push_term_ui_ui(whole, f->row[j].coeffs[i], (const ulong[]){(ulong)j, (ulong)i}, ring);
  slong degree = 0;
  for (slong k = nmod_mpoly_factor(factors, whole, ring) ? factors->num : 0; k-- > 0;)
    if (!nmod_mpoly_evaluate_all_ui(factors->poly + k, point, ring))
      degree = nmod_mpoly_total_degree_si(factors->poly + k, ring);
  nmod_mpoly_factor_clear(factors, ring);
  nmod_mpoly_clear(whole, ring);
  nmod_mpoly_ctx_clear(ring);
  return degree;
}

/* Two components would meet in at least a quarter of the squared degree. The arithmetic genus, less the
 * deltas, is the sum of the components' g - 1, plus 1. */
static void count_components(study *s) {
  agn_prime prime = {0};
  slong num_roots = count_roots(s);
  bool is_good = true;
  for (size_t k = 0; k < s->count && !agn_run_stopped(s->run);) {
    agn_component *factor = s->factors + k;
    slong degree = factor->degree, delta = s->deltas[k + 1];
    slong each = 4 * delta < degree * degree ? degree : is_good ? component_degree(s->reduced + k + 1) : 0;
    if (!each) {
      is_good = reduce_curves(s, &prime) && count_roots(s) == num_roots;
      continue;
    }
    factor->conjugates = degree / each;
    factor->genus = ((degree - 1) * (degree - 2) / 2 - delta - 1) / factor->conjugates + 1;
    k++;
  }
  agn_prime_clear(&prime);
}

bool agn_invariants_init(agn_invariants *out, agn_component *factors, size_t count, const agn_field *field,
                         agn_run *run) {
  *out = (agn_invariants){.field = field};
  study s = {out,
             run,
             factors,
             count,
             .curves = AGN_NEW(agn_poly2, count + 1),
             .deltas = AGN_NEW(slong, count + 1),
             .reduced = AGN_NEW(agn_reduced_curve, count + 1)};
  nmod_poly_factor_init(s.roots);
  for (size_t k = 0; k < count; k++)
    s.reduced->degree += s.reduced[k + 1].degree = factors[k].degree;
  find_good_reduction(&s);
  count_components(&s);
  drop_reduction(&s);
  nmod_poly_factor_clear(s.roots);
  for (size_t k = 0; k <= count; k++)
    agn_poly2_clear(s.curves + k);
  agn_free(s.curves);
  agn_free(s.deltas);
  agn_free(s.reduced);
  return !agn_run_stopped(run);
}

void agn_invariants_clear(agn_invariants *invariants) {
  drop_orbits(invariants);
  agn_free(invariants->orbits.at);
  agn_prime_clear(&invariants->prime);
  agn_factors_clear(&invariants->roots);
}

/* The germ of all orbits that fit, or all zero if they differ. `abscissa` may be NULL. */
static agn_germ common_germ(const agn_invariants *invariants, slong multiplicity, slong milnor,
                            const nmod_poly_struct *abscissa) {
  agn_germ found = {0};
  nmod_poly_t rest;
  nmod_poly_init_mod(rest, invariants->prime.mod);
  for (size_t i = 0; i < invariants->orbits.count; i++) {
    agn_germ germ = invariants->orbits.at[i].germ;
    if (abscissa)
      nmod_poly_rem(rest, abscissa, invariants->orbits.at[i].abscissa);
    if (rest->length || germ.multiplicity != multiplicity || 2 * germ.delta - germ.branches + 1 != milnor)
      continue;
    if (found.delta && found.delta != germ.delta) {
      found = (agn_germ){0};
      break;
    }
    found = germ;
  }
  nmod_poly_clear(rest);
  return found;
}

/* Of coprime polynomials in x, the one that has the point's abscissa in the chart as a root; NULL if the run
 * stops. */
static const agn_poly2 *vanishing(const agn_invariants *invariants, const agn_factors *all,
                                  agn_enclosable point, bool at_infinity, agn_run *run) {
  const agn_poly2 *found = NULL;
  size_t candidates = 2;
  for (slong precision = AGN_FIRST_PRECISION; candidates > 1 && !agn_run_poll(run); precision *= 2) {
    mpfi_ptr xy = agn_intervals_new(2, precision);
    point.enclose(point.context, xy, xy + 1);
    agn_chart_intervals(xy, xy + 1, at_infinity, &invariants->chart);
    for (size_t i = candidates = 0; i < all->count; i++) {
      agn_poly_enclose(xy + 1, all->at[i].polynomial.row, xy, invariants->field);
      if (!agn_interval_sign(xy + 1))
        found = &all->at[i].polynomial, candidates++;
    }
    agn_intervals_free(xy, 2);
  }
  return candidates == 1 ? found : NULL;
}

/* Mostly the two numbers decide. If not, the point's conjugates over the field are those to which the roots
 * of its abscissa's minimal polynomial reduce. */
agn_germ agn_invariants_germ(const agn_invariants *invariants, slong multiplicity, slong milnor,
                             agn_enclosable point, bool at_infinity, agn_run *run) {
  agn_germ germ = common_germ(invariants, multiplicity, milnor, NULL);
  if (germ.delta)
    return germ;
  agn_factors factors = {0};
  const agn_poly2 *minimal = vanishing(invariants, &invariants->roots, point, at_infinity, run);
  if (minimal && agn_poly2_factor_over(&factors, minimal, invariants->field) &&
      (minimal = vanishing(invariants, &factors, point, at_infinity, run))) {
    nmod_poly_t reduced;
    reduce(reduced, minimal->row, &invariants->prime, invariants->field);
    germ = common_germ(invariants, multiplicity, milnor, reduced);
    nmod_poly_clear(reduced);
  }
  agn_factors_clear(&factors);
  if (!germ.delta)
    agn_run_fail(run, AGN_FAILED, (agn_position){0}, "internal error: a singular point has no residue");
  return germ;
}

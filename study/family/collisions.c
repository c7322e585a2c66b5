#include "study/family/collisions.h"

#include "base/random.h"

#include <math.h>

/* In products of words, of which a core does about 10^9 a second. The first is for the resultants that tell
 * what the second will be. */
static const double MAX_PROJECTION_WORK = 1e9, MAX_COLLISION_WORK = 1e11;

static size_t line_at_infinity(const agn_collisions *c) {
  return c->template->curves.count - 1;
}

static slong degree_of(const agn_collisions *c, size_t curve) {
  return fmpz_mpoly_degree_si(c->views->curves.at + curve, AGN_Y, c->ring);
}

static bool refuse_work(agn_run *run, double work, double limit) {
  agn_text cause = {0};
  agn_text_printf(
      &cause,
      "the template passes a limit: its resultants would take 10^%d operations, and 10^%d are allowed; "
      "try a lower degree, fewer curves or one parameter",
      (int)ceil(log10(work)), (int)lrint(log10(limit)));
  agn_run_fail(run, AGN_LIMIT, (agn_position){0}, cause.at);
  agn_free(cause.at);
  return false;
}

static void clear_view(agn_family_view *view, agn_ring ring) {
  agn_mpolys_clear(&view->curves, ring);
  agn_mpolys_clear(&view->resultants, ring);
  agn_mpolys_clear(&view->radicals, ring);
}

/* False if the centre stays on one of the curves. */
static bool set_chart(agn_family_view *view, const agn_template *template) {
  agn_ring ring = template->ring;
  agn_mpolys images = {0};
  fmpz_mpoly_struct *each[AGN_NUM_VARIABLES];
  for (int k = 0; k < AGN_NUM_VARIABLES; k++)
    fmpz_mpoly_gen(agn_mpolys_push(&images, ring), k == AGN_Z ? AGN_Y : k, ring);
  for (int k = 0; k < AGN_NUM_VARIABLES; k++)
    each[k] = images.at + k;
  const ulong x[AGN_NUM_VARIABLES] = {[AGN_X] = 1}, y[AGN_NUM_VARIABLES] = {[AGN_Y] = 1};
  fmpz_mpoly_set_coeff_si_ui(each[AGN_X], view->m, y, ring);
  fmpz_mpoly_one(each[AGN_Y], ring);
  fmpz_mpoly_set_coeff_si_ui(each[AGN_Y], view->r, x, ring);
  fmpz_mpoly_set_coeff_si_ui(each[AGN_Y], view->n, y, ring);
  bool is_generic = true;
  for (size_t i = 0; is_generic && i < template->curves.count; i++) {
    const fmpz_mpoly_struct *curve = template->curves.at + i;
    fmpz_mpoly_struct *seen = agn_mpolys_push(&view->curves, ring);
    fmpz_mpoly_compose_fmpz_mpoly(seen, curve, each, ring, ring);
    is_generic = fmpz_mpoly_degree_si(seen, AGN_Y, ring) == FLINT_MAX(agn_mpoly_curve_degree(curve, ring), 1);
  }
  agn_mpolys_clear(&images, ring);
  return is_generic;
}

/* Whether a resultant is nonzero on the line from its view's centre to that of another. */
static bool misses_centre(const fmpz_mpoly_t resultant, const agn_family_view *view,
                          const agn_family_view *other, agn_ring ring) {
  slong x = other->m - view->m, w = other->n - view->n - view->r * x;
  fmpz_mpoly_t sum, coefficient;
  fmpz_t power;
  fmpz_mpoly_init(sum, ring);
  fmpz_mpoly_init(coefficient, ring);
  fmpz_init_set_ui(power, 1);
  for (ulong e = (ulong)fmpz_mpoly_degree_si(resultant, AGN_X, ring) + 1; e--; fmpz_mul_si(power, power, w)) {
    fmpz_mpoly_get_coeff_vars_ui(coefficient, resultant, &(slong){AGN_X}, &e, 1, ring);
    fmpz_mpoly_scalar_mul_fmpz(coefficient, coefficient, power, ring);
    fmpz_mpoly_scalar_mul_si(sum, sum, x, ring);
    fmpz_mpoly_add(sum, sum, coefficient, ring);
  }
  bool misses = !fmpz_mpoly_is_zero(sum, ring);
  fmpz_mpoly_clear(sum, ring);
  fmpz_mpoly_clear(coefficient, ring);
  fmpz_clear(power);
  return misses;
}

typedef struct {
  agn_collisions *c;
  agn_run *run;
  agn_ids pairs; /* the larger and the smaller curve of each resultant that is needed */
  atomic_bool is_special;
} job;

static void project_pair(void *context, size_t index) {
  job *j = context;
  agn_collisions *c = j->c;
  agn_family_view *view = c->views + index % c->num_views;
  size_t i = j->pairs.at[index / c->num_views * 2], k = j->pairs.at[index / c->num_views * 2 + 1];
  fmpz_mpoly_struct *resultant = view->resultants.at + agn_pair_index(i, k);
  if (i == k)
    fmpz_mpoly_derivative(resultant, view->curves.at + i, AGN_Y, c->ring);
  if (j->is_special || !agn_mpoly_eliminate(resultant, view->curves.at + i,
                                            i == k ? resultant : view->curves.at + k, AGN_Y, c->ring, j->run))
    return;
  bool is_generic =
      fmpz_mpoly_degree_si(resultant, AGN_X, c->ring) == degree_of(c, i) * (degree_of(c, k) - (i == k));
  for (const agn_family_view *other = c->views; i != k && other < c->views + c->num_views; other++)
    is_generic = is_generic && (other == view || misses_centre(resultant, view, other, c->ring));
  if (is_generic)
    agn_mpoly_radical(view->radicals.at + agn_pair_index(i, k), resultant, AGN_X, c->ring);
  else
    j->is_special = true;
}

/* Sets the views. `is_special` tells that these centres will not do. */
static bool project(job *j, unsigned attempt) {
  agn_collisions *c = j->c;
  uint64_t state = attempt, range = UINT64_C(12) << FLINT_MIN(attempt, 24);
  double work = 0;
  j->is_special = false;
  for (agn_family_view *view = c->views; view < c->views + c->num_views; view++) {
    clear_view(view, c->ring);
    view->m = (slong)(agn_random(&state) % (2 * range)) - (slong)range;
    view->n = (slong)(agn_random(&state) % (2 * range)) - (slong)range;
    view->r = 3 + (view - c->views) + AGN_MAX_VIEWS * (slong)(agn_random(&state) % (range / 6));
    j->is_special = !set_chart(view, c->template);
    if (j->is_special)
      return true;
    for (size_t i = 0; i < agn_pair_index(view->curves.count, 0); i++) {
      agn_mpolys_push(&view->resultants, c->ring);
      agn_mpolys_push(&view->radicals, c->ring);
    }
    for (size_t i = 0; i < j->pairs.count; i += 2)
      work += agn_elimination_work(view->curves.at + j->pairs.at[i], view->curves.at + j->pairs.at[i + 1],
                                   AGN_Y, c->ring);
  }
  return (work <= MAX_PROJECTION_WORK || refuse_work(j->run, work, MAX_PROJECTION_WORK)) &&
         agn_run_parallel(j->run, j->pairs.count / 2 * c->num_views, project_pair, j);
}

/* Where z = 0 is no curve, it only matters that no other comes to hold it, and so loses a degree. */
static bool is_about_degree(const agn_collisions *c, const agn_collision *one) {
  return one->curves[one->count - 1] == line_at_infinity(c) && !c->template->infinity_counts;
}

static size_t index_of(const agn_collision *one, size_t which) {
  return agn_pair_index(one->curves[one->count - 1], one->curves[which]);
}

static double collision_work(const agn_collisions *c, const agn_collision *one) {
  const fmpz_mpoly_struct *radicals = c->views->radicals.at;
  return is_about_degree(c, one)
             ? 0
             : (double)c->num_views * agn_elimination_work(radicals + index_of(one, 0),
                                                           radicals + index_of(one, one->count == 3), AGN_X,
                                                           c->ring);
}

/* Vanishes where roots of a resultant run together, also at infinity, or where all of it vanishes. */
static bool eliminate_own(fmpz_mpoly_t out, fmpz_mpoly_t witness, const agn_family_view *view, size_t index,
                          agn_ring ring, agn_run *run) {
  const fmpz_mpoly_struct *radical = view->radicals.at + index;
  fmpz_mpoly_t factor;
  fmpz_mpoly_init(factor, ring);
  fmpz_mpoly_derivative(witness, radical, AGN_X, ring);
  bool done = true;
  agn_mpoly_leading(out, radical, AGN_X, ring);
  if (fmpz_mpoly_degree_si(radical, AGN_X, ring) > 1 &&
      (done = agn_mpoly_eliminate(factor, radical, witness, AGN_X, ring, run))) {
    fmpz_mpoly_scalar_mul_fmpz(factor, factor, out->coeffs, ring); /* both are known only up to a constant */
    fmpz_mpoly_divides(out, factor, out, ring);
  }
  fmpz_mpoly_content_vars(factor, view->resultants.at + index, &(slong){AGN_X}, 1, ring);
  fmpz_mpoly_mul(out, out, factor, ring);
  fmpz_mpoly_clear(factor, ring);
  return done;
}

/* Vanishes where a root of one resultant meets one of another. Roots that they always share may hide a point,
 * so then their own collisions count too. */
static bool eliminate_between(fmpz_mpoly_t out, fmpz_mpoly_t witness, agn_collision *one,
                              const agn_family_view *view, agn_ring ring, agn_run *run) {
  fmpz_mpoly_t common, other;
  fmpz_mpoly_init(common, ring);
  fmpz_mpoly_init(other, ring);
  fmpz_mpoly_gcd_cofactors(common, witness, other, view->radicals.at + index_of(one, 0),
                           view->radicals.at + index_of(one, 1), ring);
  bool shares = fmpz_mpoly_degree_si(common, AGN_X, ring) > 0;
  bool done = agn_mpoly_eliminate(out, witness, other, AGN_X, ring, run);
  one->is_pure |= !shares;
  for (size_t which = 0; done && shares && which < 2; which++)
    if (agn_mpoly_has_unknown(view->resultants.at + index_of(one, which), ring)) {
      done = eliminate_own(other, common, view, index_of(one, which), ring, run);
      fmpz_mpoly_mul(out, out, other, ring);
    }
  fmpz_mpoly_clear(common, ring);
  fmpz_mpoly_clear(other, ring);
  return done;
}

/* Moves the factors that two views have in common from the rests to the factors. */
static void vote(agn_collision *one, agn_ring ring, agn_run *run) {
  fmpz_mpoly_t common;
  fmpz_mpoly_init(common, ring);
  for (size_t i = 0; i < one->rests.count; i++)
    for (size_t k = 0; k < i && !agn_run_poll(run); k++) {
      size_t known = one->factors.count;
      fmpz_mpoly_gcd(common, one->rests.at + i, one->rests.at + k, ring);
      agn_mpolys_add_factors(&one->factors, common, ring, run);
      for (; known < one->factors.count; known++)
        for (fmpz_mpoly_struct *rest = one->rests.at; rest < one->rests.at + one->rests.count; rest++)
          while (fmpz_mpoly_divides(common, rest, one->factors.at + known, ring))
            fmpz_mpoly_swap(rest, common, ring);
    }
  fmpz_mpoly_clear(common, ring);
}

static void find_collision(void *context, size_t index) {
  const job *j = context;
  const agn_collisions *c = j->c;
  agn_collision *one = c->list.at + index;
  for (const agn_family_view *view = c->views; view < c->views + c->num_views; view++) {
    fmpz_mpoly_struct *out = agn_mpolys_push(&one->rests, c->ring);
    fmpz_mpoly_struct *witness = agn_mpolys_push(&one->witnesses, c->ring);
    const fmpz_mpoly_struct *resultant = view->resultants.at + index_of(one, 0);
    slong roots = fmpz_mpoly_degree_si(resultant, AGN_X, c->ring);
    if (is_about_degree(c, one)) {
      agn_mpoly_leading(out, resultant, AGN_X, c->ring);
      fmpz_mpoly_one(witness, c->ring);
    } else if (one->count == 3 ? !eliminate_between(out, witness, one, view, c->ring, j->run)
                               : !eliminate_own(out, witness, view, index_of(one, 0), c->ring, j->run)) {
      return;
    } else if (one->count < 3) {
      one->is_pure |= roots > 1 && fmpz_mpoly_degree_si(witness, AGN_X, c->ring) == roots - 1;
    }
  }
  vote(one, c->ring, j->run);
}

static void list_collisions(job *j) {
  agn_collisions *c = j->c;
  size_t moving = c->template->num_moving;
  for (size_t i = 0; moving && i <= line_at_infinity(c); i++)
    for (size_t k = 0; k <= i; k++) {
      bool meets = k < i && (i < line_at_infinity(c) || c->template->infinity_counts);
      if (k < moving)
        *AGN_PUSH(c->list) = (agn_collision){.count = 1 + (k < i), .curves = {k, i}};
      for (size_t l = 0; meets && l < FLINT_MIN(k, moving); l++)
        *AGN_PUSH(c->list) = (agn_collision){.count = 3, .curves = {l, k, i}};
      if (k < moving || meets) {
        *AGN_PUSH(j->pairs) = (uint32_t)i;
        *AGN_PUSH(j->pairs) = (uint32_t)k;
      }
    }
}

bool agn_collisions_init(agn_collisions *c, const agn_template *template, size_t num_unknowns, agn_run *run) {
  *c = (agn_collisions){.template = template, .ring = template->ring, .num_views = 2 + num_unknowns};
  job j = {.c = c, .run = run};
  list_collisions(&j);
  for (unsigned attempt = 0; project(&j, attempt) && j.is_special;)
    attempt++;
  agn_free(j.pairs.at);
  double work = 0;
  for (size_t i = 0; !agn_run_stopped(run) && i < c->list.count; i++)
    work += collision_work(c, c->list.at + i);
  if (work > MAX_COLLISION_WORK)
    return refuse_work(run, work, MAX_COLLISION_WORK);
  if (agn_run_stopped(run) || !agn_run_parallel(run, c->list.count, find_collision, &j))
    return false;
  for (size_t i = 0; i <= c->list.count; i++) {
    const agn_mpolys *factors = i < c->list.count ? &c->list.at[i].factors : &template->walls;
    for (size_t k = 0; k < factors->count; k++)
      if (agn_mpolys_find(&c->factors, factors->at + k, c->ring) == AGN_NONE)
        fmpz_mpoly_set(agn_mpolys_push(&c->factors, c->ring), factors->at + k, c->ring);
  }
  return true;
}

void agn_collisions_clear(agn_collisions *c) {
  for (size_t i = 0; i < c->num_views; i++)
    clear_view(c->views + i, c->ring);
  for (size_t i = 0; i < c->list.count; i++) {
    agn_mpolys_clear(&c->list.at[i].factors, c->ring);
    agn_mpolys_clear(&c->list.at[i].rests, c->ring);
    agn_mpolys_clear(&c->list.at[i].witnesses, c->ring);
  }
  agn_free(c->list.at);
  agn_mpolys_clear(&c->factors, c->ring);
}

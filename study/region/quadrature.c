#include "study/region/quadrature.h"

#include "number/bounded/interval.h"
#include "number/poly/resultant.h"
#include "study/region/follower.h"

#include <math.h>

/* Bounds and step sizes need few bits. */
enum { ROUGH = 32, MAX_POWER = 840 };

bool agn_branching_init(agn_branching *out, const agn_poly2 *f, const agn_field *field, agn_run *run) {
  agn_poly2 fy = {0};
  fmpz_poly_init(out->polynomial);
  out->real = (agn_roots){0};
  agn_poly2_derivative_y(&fy, f);
  bool going = agn_resultant(out->polynomial, f, &fy, field, run) &&
               agn_real_roots(&out->real, out->polynomial, field, run);
  if (going)
    agn_poly_squarefree_part(out->polynomial, out->polynomial, field);
  out->num_principal = 0;
  for (size_t i = 0; going && i < out->real.count && f->rows > 4; i++)
    if (out->real.at[i].multiplicity > 2)
      out->num_principal = FLINT_MIN(f->rows - 2, AGN_MAX_PRINCIPAL);
  for (slong k = 0; k < out->num_principal; k++)
    fmpz_poly_init(out->principal + k);
  if (out->num_principal)
    going = agn_principal_subresultants(out->principal, out->num_principal, f, &fy, field, run);
  agn_poly2_clear(&fy);
  return going;
}

void agn_branching_clear(agn_branching *branching) {
  fmpz_poly_clear(branching->polynomial);
  agn_roots_clear(&branching->real);
  for (slong k = 0; k < branching->num_principal; k++)
    fmpz_poly_clear(branching->principal + k);
}

void agn_quadrature_clear(agn_quadrature *q) {
  for (size_t i = 0; i < q->rules.count; i++)
    agn_intervals_free(q->rules.at[i].table, q->rules.at[i].count);
  agn_free(q->rules.at);
}

/* Node k is cos a with a = (2k + 1) pi / 2n, and weighs (2 - 4 sum cos(2ja) / (4j^2 - 1)) / n, for 0 < 2j <
 * n. */
static agn_rule make_rule(slong n, slong precision) {
  agn_rule rule = {n, agn_intervals_new(n, precision)};
  mpfi_ptr cosines = agn_intervals_new(2 * n + 2, precision), term = cosines + 2 * n + 1;
  for (slong i = 0; i <= n; i++) {
    mpfi_const_pi(term);
    mpfi_mul_si(term, term, i);
    mpfi_div_si(term, term, 2 * n);
    mpfi_cos(cosines + i, term);
    mpfi_neg(cosines + 2 * n - i, cosines + i);
  }
  for (slong k = 0; k < n / 2; k++) {
    mpfi_ptr weight = rule.table + n / 2 + k;
    mpfi_set(rule.table + k, cosines + 2 * k + 1);
    for (slong j = 1; 2 * j < n; j++) {
      slong angle = 2 * j * (2 * k + 1) % (4 * n);
      mpfi_div_si(term, cosines + FLINT_MIN(angle, 4 * n - angle), 4 * j * j - 1);
      mpfi_add(weight, weight, term);
    }
    mpfi_mul_si(weight, weight, -4);
    mpfi_add_ui(weight, weight, 2);
    mpfi_div_si(weight, weight, n);
  }
  agn_intervals_free(cosines, 2 * n + 2);
  return rule;
}

static agn_rule rule_with(agn_quadrature *q, slong least) {
  slong count = 2;
  while (count < least)
    count += 2 + count / 16 * 2;
  for (size_t i = 0; i < q->rules.count; i++)
    if (q->rules.at[i].count == count)
      return q->rules.at[i];
  agn_rule rule = make_rule(count, q->precision);
  return *AGN_PUSH(q->rules) = rule;
}

/* One end of a stretch without real branch points inside; `power` makes y analytic in (x - end)^(1 / power).
 */
typedef struct {
  mpfi_srcptr x;
  slong power;
  bool branches;
} stretch_end;

/* The integral over one piece, as it is summed. Offsets run from `end` in the direction `way`. */
typedef struct {
  agn_quadrature *q;
  const agn_branching *branching;
  mpfi_ptr sum;
  mpfr_t height; /* bounds every root y, for complex x far around the piece */
  mpfr_t tiny;   /* a length whose share may be given up */
  stretch_end end;
  int way;
  agn_follower *follower;
} integral;

/* Fujiwara's bound on the roots of f(x, y) for |x| <= radius. The leading coefficient is a constant. */
static void bound_heights(mpfr_t out, const agn_poly2 *f, const mpfr_t radius, const agn_field *field) {
  mpfi_ptr row = agn_intervals_new(3, AGN_FIRST_PRECISION), term = row + 1, lead = row + 2;
  MPFR_DECL_INIT(root, ROUGH);
  agn_poly_enclose_coefficient(lead, f->row + f->rows - 1, 0, field);
  mpfr_set_zero(out, 1);
  for (slong j = 0; j + 1 < f->rows; j++) {
    mpfi_set_ui(row, 0);
    for (slong k = agn_poly_degree(f->row + j, field); k >= 0; k--) {
      agn_poly_enclose_coefficient(term, f->row + j, k, field);
      mpfi_abs(term, term);
      mpfi_mul_fr(row, row, radius);
      mpfi_add(row, row, term);
    }
    mpfi_div(row, row, lead);
    mpfi_mag(root, row);
    mpfr_rootn_ui(root, root, (ulong)(f->rows - 1 - j), MPFR_RNDU);
    mpfr_max(out, out, root, MPFR_RNDU);
  }
  mpfr_mul_2ui(out, out, 1, MPFR_RNDU);
  agn_intervals_free(row, 3);
}

/* Widens the sum by what the track can add over a length. */
static void give_up(const integral *job, const mpfr_t length) {
  MPFR_DECL_INIT(error, ROUGH);
  mpfr_mul(error, length, job->height, MPFR_RNDU);
  mpfi_increase(job->sum, error);
}

static void give_up_between(const integral *job, const mpfi_t a, const mpfi_t b) {
  mpfi_ptr gap = agn_intervals_new(1, job->q->precision);
  MPFR_DECL_INIT(length, ROUGH);
  mpfi_sub(gap, a, b);
  mpfi_mag(length, gap);
  give_up(job, length);
  agn_intervals_free(gap, 1);
}

/* Shrinks `radius` until the disc around x has no branch point, by Rouche's theorem; or none but x itself if
 * `is_root`. It ends at 0 once it is below job->tiny. */
static void clear_radius(mpfr_t radius, const integral *job, const mpfi_t x, bool is_root) {
  const agn_field *field = agn_map_field(job->q->map);
  slong degree = agn_poly_degree(job->branching->polynomial, field);
  mpfi_ptr c = agn_intervals_new(degree + 2, job->q->precision), term = c + degree + 1;
  for (slong k = 0; k <= degree; k++)
    agn_poly_enclose_coefficient(c + k, job->branching->polynomial, k, field);
  for (slong i = 0; i < degree; i++)
    for (slong k = degree - 1; k >= i; k--) {
      mpfi_mul(term, c + k + 1, x);
      mpfi_add(c + k, c + k, term);
    }
  MPFR_DECL_INIT(rest, ROUGH);
  MPFR_DECL_INIT(size, ROUGH);
  for (; mpfr_greater_p(radius, job->tiny); mpfr_mul_d(radius, radius, 0.875, MPFR_RNDD)) {
    mpfr_set_zero(rest, 1);
    for (slong k = degree; k > is_root; k--) {
      mpfi_mag(size, c + k);
      mpfr_add(rest, rest, size, MPFR_RNDU);
      mpfr_mul(rest, rest, radius, MPFR_RNDU);
    }
    mpfi_mig(size, c + is_root);
    if (mpfr_less_p(rest, size))
      break;
  }
  if (!mpfr_greater_p(radius, job->tiny))
    mpfr_set_zero(radius, 1);
  agn_intervals_free(c, degree + 2);
}

static void abscissa_at(mpfi_t x, const integral *job, const mpfi_t offset) {
  (job->way > 0 ? mpfi_add : mpfi_sub)(x, job->end.x, offset);
}

/* Encloses y at an offset, around which y is analytic within twice `clearance`. It is found at a rational
 * nearby, and Cauchy's estimate bounds the slope in between by height / clearance. */
static void height_at(mpfi_t y, const integral *job, const mpfi_t offset, const mpfr_t clearance) {
  MPFR_DECL_INIT(error, ROUGH);
  abscissa_at(y, job, offset);
  mpfi_diam_abs(error, y);
  mpfr_div(error, error, clearance, MPFR_RNDU);
  if (mpfr_number_p(error) && mpfr_cmp_ui(error, 1) < 0 && mpfr_greater_p(&offset->right, job->tiny)) {
    fmpq_t x;
    fmpq_init(x);
    agn_fmpq_set_mpfr(x, &y->left);
    agn_follower_height(y, job->follower, x);
    fmpq_clear(x);
  } else {
    mpfi_set_ui(y, 0);
    mpfr_set_ui(error, 1, MPFR_RNDU);
  }
  mpfr_mul(error, error, job->height, MPFR_RNDU);
  mpfi_increase(y, error);
}

/* Chooses the rule for an integrand that is at most `size` on the disc of three times the panel's radius, and
 * widens the sum by its error: 2 size radius 2^(-2.5 (n - 1)). */
static agn_rule rule_for(const integral *job, const mpfr_t size, const mpfi_t radius) {
  MPFR_DECL_INIT(error, ROUGH);
  mpfr_mul(error, size, &radius->right, MPFR_RNDU);
  slong bits = mpfr_get_exp(error) - mpfr_get_exp(job->height) - mpfr_get_exp(job->tiny);
  agn_rule rule = rule_with(job->q, 2 + bits * 2 / 5);
  mpfr_mul_2si(error, error, 1 - (rule.count - 1) * 5 / 2, MPFR_RNDU);
  mpfi_increase(job->sum, error);
  return rule;
}

/* Adds the integral of y(t^power) power t^(power - 1) dt over centre - radius <= t <= centre + radius. With a
 * power above 1 the panel starts at t = 0. */
static void add_panel(const integral *job, const mpfi_t centre, const mpfi_t radius, slong power) {
  mpfi_ptr t = agn_intervals_new(4, job->q->precision), factor = t + 1, offset = t + 2, y = t + 3;
  MPFR_DECL_INIT(bound, ROUGH);
  mpfr_mul_2ui(bound, &radius->right, 2, MPFR_RNDU);
  mpfr_pow_si(bound, bound, power - 1, MPFR_RNDU);
  mpfr_mul_si(bound, bound, power, MPFR_RNDU);
  mpfr_mul(bound, bound, job->height, MPFR_RNDU);
  agn_rule rule = rule_for(job, bound, radius);
  for (slong k = 0; k < rule.count && !agn_run_poll(job->q->run); k++) {
    // Descending, so that each node is near the one before.
    slong node = FLINT_MIN(k, rule.count - 1 - k);
    mpfi_mul(t, rule.table + node, radius);
    (node == k ? mpfi_add : mpfi_sub)(t, centre, t);
    mpfr_pow_si(&factor->left, &t->left, power - 1, MPFR_RNDD);
    mpfr_pow_si(&factor->right, &t->right, power - 1, MPFR_RNDU);
    mpfi_mul(offset, factor, t);
    mpfr_div_2ui(bound, power > 1 ? &offset->left : &radius->left, 2, MPFR_RNDD);
    height_at(y, job, offset, bound);
    mpfi_mul(y, y, factor);
    mpfi_mul_si(y, y, power);
    mpfi_mul(y, y, radius);
    mpfi_mul(y, y, rule.table + rule.count / 2 + node);
    mpfi_add(job->sum, job->sum, y);
  }
  agn_intervals_free(t, 4);
}

/* The panel between two offsets; with a power above 1, `inner` is 0. */
static void add_between(const integral *job, const mpfr_t inner, const mpfr_t outer, slong power) {
  mpfi_ptr centre = agn_intervals_new(2, job->q->precision), radius = centre + 1;
  mpfr_rootn_ui(&radius->left, outer, (ulong)power, MPFR_RNDD);
  mpfr_rootn_ui(&radius->right, outer, (ulong)power, MPFR_RNDU);
  mpfi_sub_fr(radius, radius, inner);
  mpfi_div_2ui(radius, radius, 1);
  mpfi_add_fr(centre, radius, inner);
  add_panel(job, centre, radius, power);
  agn_intervals_free(centre, 2);
}

/* Adds the offsets from 0 to `length`: in panels that shrink toward the end, and then in one that starts
 * there. False if the precision does not find room for a panel. */
static bool add_from_end(const integral *job, const mpfr_t length) {
  mpfi_ptr x = agn_intervals_new(2, job->q->precision), span = x + 1;
  mpfr_ptr inner = &span->left, outer = &span->right;
  MPFR_DECL_INIT(last, ROUGH);
  MPFR_DECL_INIT(radius, ROUGH);
  mpfr_mul_2ui(last, length, 1, MPFR_RNDU);
  clear_radius(last, job, job->end.x, job->end.branches);
  mpfr_div_2si(last, last, job->end.power, MPFR_RNDD);
  bool reaches_end = mpfr_greater_p(last, job->tiny), going = true;
  mpfr_max(last, last, job->tiny, MPFR_RNDD);
  mpfr_set(radius, length, MPFR_RNDD);
  for (mpfr_set(outer, length, MPFR_RNDN); going && mpfr_greater_p(outer, last); mpfr_swap(outer, inner)) {
    mpfi_set_fr(x, outer);
    abscissa_at(x, job, x);
    mpfr_mul_2ui(radius, radius, 1, MPFR_RNDD);
    mpfr_min(radius, radius, length, MPFR_RNDD);
    clear_radius(radius, job, x, false);
    mpfr_div_2ui(inner, radius, 1, MPFR_RNDD);
    mpfr_sub(inner, outer, inner, MPFR_RNDU);
    mpfr_max(inner, inner, last, MPFR_RNDU);
    // Next to `tiny` no radius is found any more, and none is needed.
    if (mpfr_get_exp(outer) <= mpfr_get_exp(job->tiny) + 12 && mpfr_zero_p(radius)) {
      reaches_end = false;
      break;
    }
    if ((going = mpfr_less_p(inner, outer) && !agn_run_stopped(job->q->run)))
      add_between(job, inner, outer, 1);
  }
  mpfr_set_zero(inner, 1);
  if (going && reaches_end)
    add_between(job, inner, outer, job->end.power);
  else
    give_up(job, outer);
  agn_intervals_free(x, 2);
  return going;
}

static bool add_stretch(integral *job, stretch_end left, stretch_end right) {
  if (agn_interval_order(right.x, left.x) <= 0) {
    give_up_between(job, left.x, right.x);
    return true;
  }
  mpfi_ptr length = agn_intervals_new(1, job->q->precision);
  mpfi_sub(length, right.x, left.x);
  give_up_between(job, length, length);
  mpfi_div_2ui(length, length, 1);
  bool going = true;
  agn_follower_reset(job->follower);
  for (job->way = 1; going && job->way >= -1; job->way -= 2) {
    job->end = job->way > 0 ? left : right;
    going = add_from_end(job, &length->left);
  }
  agn_intervals_free(length, 1);
  return going;
}

/* Around a branch point, the roots y are permuted in cycles of at most one more than the degree of gcd(f,
 * f_y) there. That degree is at most the multiplicity, and at most k if principal coefficient k does not
 * vanish. */
static stretch_end end_at_root(const integral *job, mpfi_srcptr x, slong multiplicity, const agn_poly2 *f) {
  slong common = FLINT_MIN(multiplicity, f->rows - 2);
  mpfi_ptr value = agn_intervals_new(1, job->q->precision);
  for (slong k = 1; k < FLINT_MIN(common, job->branching->num_principal); k++) {
    agn_poly_enclose(value, job->branching->principal + k, x, agn_map_field(job->q->map));
    common = agn_interval_sign(value) ? k : common;
  }
  agn_intervals_free(value, 1);
  ulong power = 1;
  for (ulong cycle = 2; cycle <= (ulong)common + 1; cycle++) {
    power *= cycle / n_gcd(power, cycle);
    if (power > MAX_POWER)
      return (stretch_end){x, WORD(1) << 24, true}; /* so large that the last panel is given up */
  }
  return (stretch_end){x, (slong)power, true};
}

/* A root that the precision does not tell from an end of the piece takes that end's place. */
static bool add_piece(integral *job, mpfi_srcptr a, mpfi_srcptr b, const agn_poly2 *f, agn_roots *roots) {
  mpfi_ptr xs = agn_intervals_new((slong)roots->count + 1, job->q->precision);
  stretch_end left = {a, 1, false}, right = {b, 1, false};
  bool going = true;
  for (size_t i = 0; going && i < roots->count && !right.branches; i++) {
    agn_real_enclose(xs + i, &roots->at[i].value, agn_map_field(job->q->map));
    if (agn_interval_order(xs + i, a) < 0 || agn_interval_order(xs + i, b) > 0)
      continue;
    stretch_end root = end_at_root(job, xs + i, roots->at[i].multiplicity, f);
    if (!agn_interval_order(root.x, a)) {
      give_up_between(job, left.x, root.x);
      left = root;
    } else if (!agn_interval_order(root.x, b)) {
      give_up_between(job, b, root.x);
      right = root;
    } else {
      going = add_stretch(job, left, root);
      left = root;
    }
  }
  going = going && add_stretch(job, left, right);
  agn_intervals_free(xs, (slong)roots->count + 1);
  return going;
}

void agn_integrate(mpfi_t out, agn_quadrature *q, uint32_t half, const agn_poly2 *f,
                   agn_branching *branching) {
  const agn_subdivision *s = agn_map_subdivision(q->map);
  agn_engine *engine = agn_map_engine(q->map);
  agn_follower follower;
  agn_follower_init(&follower, engine, agn_half_cover(s, half).track, f, q->precision);
  integral job = {.q = q, .branching = branching, .sum = out, .follower = &follower};
  mpfi_ptr a = agn_intervals_new(3, q->precision), b = a + 1, span = a + 2;
  mpfr_inits2(ROUGH, job.height, job.tiny, (mpfr_ptr)NULL);
  engine->ops->enclose(engine, agn_half_point(s, half & ~1U), a, span);
  engine->ops->enclose(engine, agn_half_point(s, half | 1), b, span);
  // Every disc that is used lies within twice the piece's length of it.
  MPFR_DECL_INIT(reach, ROUGH);
  mpfi_union(span, a, b);
  mpfi_diam_abs(job.tiny, span);
  mpfi_mag(reach, span);
  mpfr_mul_2ui(job.tiny, job.tiny, 2, MPFR_RNDU);
  mpfr_add(reach, reach, job.tiny, MPFR_RNDU);
  mpfr_div_2si(job.tiny, job.tiny, q->bits + 2, MPFR_RNDU);
  bound_heights(job.height, f, reach, engine->field);
  mpfi_set_ui(out, 0);
  bool usable = mpfr_regular_p(job.tiny) && mpfr_regular_p(job.height);
  if (!usable || !add_piece(&job, a, b, f, &branching->real) || agn_run_stopped(q->run))
    mpfi_interv_d(out, -INFINITY, INFINITY);
  if (half & 1)
    mpfi_neg(out, out);
  agn_follower_clear(&follower);
  mpfr_clears(job.height, job.tiny, (mpfr_ptr)NULL);
  agn_intervals_free(a, 3);
}

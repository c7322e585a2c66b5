#include "study/region/quadrature.h"

#include "number/bounded/range.h"
#include "number/elimination/resultant.h"

#if __FLINT_RELEASE >= 30000
#include <flint/arb_hypgeom.h>
#else
#include <arb_hypgeom.h>
#endif

/* Each squaring of the roots takes the square root of the factor by which their bound is off. */
enum { SQUARINGS = 3, ROUGH = 64 };

bool agn_branching_init(agn_branching *out, const agn_poly2 *f, const agn_field *field, agn_run *run) {
  agn_poly2 fy = {0};
  *out = (agn_branching){.balls = AGN_NEW(arb_poly_struct, f->rows + 1), .rows = f->rows};
  agn_poly2_derivative_y(&fy, f);
  bool going = agn_resultant(out->polynomial, f, &fy, field, run) &&
               agn_real_roots(&out->real, out->polynomial, field, run);
  if (going)
    agn_poly_squarefree_part(out->polynomial, out->polynomial, field);
  agn_poly2_clear(&fy);
  return going;
}

void agn_branching_clear(agn_branching *branching) {
  fmpz_poly_clear(branching->polynomial);
  agn_roots_clear(&branching->real);
  for (slong j = 0; j <= branching->rows; j++)
    arb_poly_clear(branching->balls + j);
  agn_free(branching->balls);
}

void agn_quadrature_clear(agn_quadrature *q) {
  for (size_t i = 0; i < q->rules.count; i++)
    _arb_vec_clear(q->rules.at[i].table, q->rules.at[i].count);
  agn_free(q->rules.at);
}

static agn_rule rule_with(agn_quadrature *q, slong least) {
  slong count = 2;
  while (count < least)
    count += 2 + count / 16 * 2;
  for (size_t i = 0; i < q->rules.count; i++)
    if (q->rules.at[i].count == count)
      return q->rules.at[i];
  agn_rule rule = {count, _arb_vec_init(count)};
  for (slong k = 0; k < count / 2 && !agn_run_poll(q->run); k++)
    arb_hypgeom_legendre_p_ui_root(rule.table + k, rule.table + count / 2 + k, (ulong)count, (ulong)k,
                                   q->precision);
  return *AGN_PUSH(q->rules) = rule;
}

/* How the offset from an end depends on the variable t of a panel. At a branch point, y is analytic in t. */
typedef enum {
  PLAIN,      /* t */
  SQUARE,     /* t^2, where at most two roots y meet */
  EXPONENTIAL /* reach * exp(-t), where more do, for all t of positive real part */
} substitution;

/* One end of a stretch without real branch points inside. */
typedef struct {
  arb_srcptr x;
  substitution near;
} stretch_end;

/* The integral over one piece, as it is summed. Offsets run from `end` in the direction `way`. */
typedef struct {
  agn_quadrature *q;
  agn_engine *engine;
  agn_track_id track;
  const agn_branching *branching;
  slong precision;
  arb_ptr sum, limits; /* x of the two ends, and then their y */
  arb_poly_t fibre;
  mag_t height; /* bounds every root y, for complex x far around the piece */
  mag_t tiny;   /* a length whose share may be given up */
  mag_t reach;  /* within it, the end has no other branch point */
  stretch_end end;
  int way;
} integral;

static void enclose_fibre(integral *job, const arb_t x) {
  slong rows = job->branching->rows, length = 1;
  const arb_poly_struct *f = job->branching->balls;
  for (slong j = 0; j < rows; j++)
    length = FLINT_MAX(length, f[j].length);
  arb_ptr powers = _arb_vec_init(length);
  _arb_vec_set_powers(powers, x, length, job->precision);
  arb_poly_fit_length(job->fibre, rows);
  _arb_poly_set_length(job->fibre, rows);
  for (slong j = 0; j < rows; j++)
    arb_dot(job->fibre->coeffs + j, NULL, 0, f[j].coeffs, 1, powers, 1, f[j].length, job->precision);
  _arb_vec_clear(powers, length);
}

/* Fujiwara's bound for all complex x up to the radius: a real ball around 0 bounds each row there too. The
 * leading coefficient is a constant. */
static void bound_heights(integral *job, const mag_t radius) {
  arb_t disc;
  arb_init(disc);
  mag_set(arb_radref(disc), radius);
  enclose_fibre(job, disc);
  arb_poly_root_bound_fujiwara(job->height, job->fibre);
  arb_clear(disc);
}

/* Widens the sum by what the track can add over a length. */
static void give_up(const integral *job, const arb_t length) {
  mag_t size;
  mag_init(size);
  arb_get_mag(size, length);
  mag_addmul(arb_radref(job->sum), size, job->height);
  mag_clear(size);
}

static void give_up_between(const integral *job, const arb_t a, const arb_t b) {
  arb_t gap;
  arb_init(gap);
  arb_sub(gap, a, b, job->precision);
  give_up(job, gap);
  arb_clear(gap);
}

/* The radius, up to `most`, of a disc around x without a branch point; or none but x itself if `is_root`. It
 * is the inverse of a bound on the inverses of the other roots. */
static void find_clearance(mag_t out, const integral *job, const arb_t x, bool is_root, const mag_t most) {
  arb_poly_t p, squared;
  arb_poly_init(p);
  arb_poly_init(squared);
  arb_poly_taylor_shift(p, job->branching->balls + job->branching->rows, x, job->precision);
  arb_poly_shift_right(p, p, is_root);
  _arb_poly_reverse(p->coeffs, p->coeffs, p->length, p->length);
  if (p->length > 1) {
    for (int i = 0; i < SQUARINGS; i++) {
      arb_poly_graeffe_transform(squared, p, ROUGH);
      arb_poly_swap(p, squared);
    }
    _arb_poly_root_bound_fujiwara(out, p->coeffs, p->length);
    mag_root(out, out, 1 << SQUARINGS);
    mag_inv_lower(out, out);
  } else {
    mag_inf(out);
  }
  mag_min(out, out, most);
  arb_poly_clear(p);
  arb_poly_clear(squared);
}

static void abscissa_at(arb_t x, const integral *job, const arb_t offset) {
  (job->way > 0 ? arb_add : arb_sub)(x, job->end.x, offset, job->precision);
}

static bool is_inside_piece(const integral *job, const arb_t x) {
  return arb_gt(x, job->limits) && arb_lt(x, job->limits + 1);
}

/* An interval Newton step on the fibre. `out` is not y. */
static void newton_step(arb_t out, const integral *job, const arb_t y) {
  arb_ptr middle = _arb_vec_init(2), slope = middle + 1;
  arb_poly_evaluate2_horner(out, slope, job->fibre, y, job->precision);
  arb_get_mid_arb(middle, y);
  arb_poly_evaluate_horner(out, job->fibre, middle, job->precision);
  arb_div(out, out, slope, job->precision);
  arb_sub(out, middle, out, job->precision);
  _arb_vec_clear(middle, 2);
}

/* Doubles give the track's height nearby. If a band around it holds one root all the way to x, that is the
 * track. False unless this narrows y to the bits that are aimed at. */
static bool polish_height(arb_t y, integral *job, const arb_t x) {
  double near = arf_get_d(arb_midref(x), ARF_RND_NEAR);
  agn_range rough;
  arb_ptr way = _arb_vec_init(2), next = way + 1;
  arb_set_d(way, near);
  arb_union(way, way, x, job->precision);
  bool holds = is_inside_piece(job, way) &&
               job->engine->ops->height_range(job->engine, job->track, near, &rough) &&
               isfinite(rough.hi - rough.lo);
  if (holds) {
    arb_set_d(y, agn_range_middle(rough));
    mag_set_d(arb_radref(y), 64 * (agn_range_radius(rough) + 0x1p-48 * agn_range_magnitude(rough)));
    enclose_fibre(job, way);
    newton_step(next, job, y);
    holds = arb_contains_interior(y, next);
  }
  if (holds)
    enclose_fibre(job, x);
  mag_mul_2exp_si(arb_radref(way), job->height, -job->q->bits - 2);
  while (holds && mag_cmp(arb_radref(y), arb_radref(way)) > 0) {
    newton_step(next, job, y);
    mag_mul_2exp_si(arb_radref(y), arb_radref(y), -1);
    holds = mag_cmp(arb_radref(next), arb_radref(y)) < 0;
    arb_swap(y, next);
  }
  _arb_vec_clear(way, 2);
  return holds;
}

/* Encloses y over the middle of x, which is inside the piece. */
static void ask_engine(arb_t y, const integral *job, const arb_t x) {
  mpfi_ptr height = agn_intervals_new(1, job->precision);
  fmpq_t middle;
  fmpq_init(middle);
  arf_get_fmpq(middle, arb_midref(x));
  job->engine->ops->height(job->engine, job->track, middle, height);
  agn_arb_set_interval(y, height);
  fmpq_clear(middle);
  agn_intervals_free(height, 1);
}

/* Encloses y over x, around which it is analytic within twice `clearance`. Failing Newton's method, it is
 * found at a rational nearby, and Cauchy's estimate bounds the slope in between by height / clearance. */
static void height_at(arb_t y, integral *job, const arb_t x, const mag_t clearance) {
  if (polish_height(y, job, x))
    return;
  mag_t share;
  mag_init(share);
  mag_div(share, arb_radref(x), clearance);
  if (mag_cmp_2exp_si(share, 0) < 0 && is_inside_piece(job, x)) {
    ask_engine(y, job, x);
  } else {
    arb_zero(y);
    mag_one(share);
  }
  mag_addmul(arb_radref(y), share, job->height);
  mag_clear(share);
}

/* Chooses the rule from a bound on the integrand over the disc of three times the panel's radius, and widens
 * the sum by its error: 2 bound radius 2^(-2.5 (2 n - 1)). */
static agn_rule rule_for(const integral *job, substitution kind, const arb_t radius) {
  mag_t error, ratio;
  mag_init(error);
  mag_init(ratio);
  arb_get_mag(error, radius);
  if (kind == SQUARE)
    mag_mul_2exp_si(ratio, error, 3);
  if (kind != PLAIN)
    mag_mul(error, error, kind == SQUARE ? ratio : job->reach);
  mag_div(ratio, error, job->tiny);
  agn_rule rule = rule_with(job->q, (FLINT_MAX(fmpz_get_si(MAG_EXPREF(ratio)), 0) + 6) / 5);
  mag_mul_2exp_si(error, error, 4 - 5 * rule.count);
  mag_addmul(arb_radref(job->sum), error, job->height);
  mag_clear(error);
  mag_clear(ratio);
  return rule;
}

/* The offset at t, and the size of its derivative. */
static void substitute(arb_t offset, arb_t factor, const integral *job, substitution kind, const arb_t t) {
  if (kind == PLAIN) {
    arb_set(offset, t);
    arb_one(factor);
  } else if (kind == SQUARE) {
    arb_sqr(offset, t, job->precision);
    arb_mul_2exp_si(factor, t, 1);
  } else {
    arb_neg(offset, t);
    arb_exp(offset, offset, job->precision);
    arb_zero(factor);
    arf_set_mag(arb_midref(factor), job->reach);
    arb_mul(offset, offset, factor, job->precision);
    arb_set(factor, offset);
  }
}

/* Adds the integral over from <= t <= to. */
static void add_panel(integral *job, substitution kind, const arb_t from, const arb_t to) {
  slong precision = job->precision;
  arb_ptr centre = _arb_vec_init(6), radius = centre + 1, t = centre + 2, x = centre + 3, factor = centre + 4,
          y = centre + 5;
  mag_t clearance;
  mag_init(clearance);
  arb_sub(radius, to, from, precision);
  arb_mul_2exp_si(radius, radius, -1);
  arb_add(centre, from, radius, precision);
  agn_rule rule = rule_for(job, kind, radius);
  for (slong k = 0; k < rule.count && !agn_run_poll(job->q->run); k++) {
    arb_set(t, centre);
    (k % 2 ? arb_addmul : arb_submul)(t, rule.table + k / 2, radius, precision);
    substitute(x, factor, job, kind, t);
    arb_get_mag_lower(clearance, kind == PLAIN ? radius : x);
    mag_mul_2exp_si(clearance, clearance, -2);
    abscissa_at(x, job, x);
    height_at(y, job, x, clearance);
    arb_mul(y, y, factor, precision);
    arb_mul(y, y, radius, precision);
    arb_addmul(job->sum, y, rule.table + rule.count / 2 + k / 2, precision);
  }
  mag_clear(clearance);
  _arb_vec_clear(centre, 6);
}

/* Adds the offsets up to `last`, which is at most half the reach; a quarter for a square. Exponential panels
 * double in length, so a handful of them leave a negligible rest. */
static void add_up_to(integral *job, const arb_t last) {
  arb_ptr from = _arb_vec_init(4), to = from + 1, rest = from + 2, factor = from + 3;
  if (job->end.near != EXPONENTIAL) {
    arb_root_ui(to, last, job->end.near == SQUARE ? 2 : 1, job->precision);
    add_panel(job, job->end.near, from, to);
  } else {
    arf_set_mag(arb_midref(from), job->reach);
    arb_div(from, from, last, job->precision);
    arb_log(from, from, job->precision);
    arb_set(rest, last);
    for (; arf_cmpabs_mag(arb_midref(rest), job->tiny) > 0 && !agn_run_stopped(job->q->run);
         arb_swap(from, to)) {
      // The panel need not go far past the point where the rest is tiny.
      double enough = 0.7 * (mag_get_d_log2_approx(job->reach) - mag_get_d_log2_approx(job->tiny) + 3);
      arb_mul_2exp_si(to, from, 1);
      arb_set_d(factor, enough);
      if (arb_lt(factor, to) && arb_gt(factor, from))
        arb_swap(to, factor);
      add_panel(job, EXPONENTIAL, from, to);
      substitute(rest, factor, job, EXPONENTIAL, to);
    }
    give_up(job, rest);
  }
  _arb_vec_clear(from, 4);
}

/* Adds the offsets from 0 to an exact length: in plain panels toward the end, until that is within reach.
 * Offsets stay exact. Where the precision finds no room for a panel, the rest is given up. */
static void add_from_end(integral *job, const arb_t length) {
  arb_ptr outer = _arb_vec_init(4), inner = outer + 1, last = outer + 2, x = outer + 3;
  mag_t most, radius;
  mag_init(most);
  mag_init(radius);
  arb_get_mag_lower(most, length);
  mag_mul_2exp_si(most, most, 2);
  find_clearance(job->reach, job, job->end.x, job->end.near != PLAIN, most);
  arf_set_mag(arb_midref(last), job->reach);
  arb_mul_2exp_si(last, last, job->end.near == SQUARE ? -2 : -1);
  bool has_room = true;
  for (arb_set(outer, length); has_room && arb_gt(outer, last) && !agn_run_stopped(job->q->run);) {
    abscissa_at(x, job, outer);
    find_clearance(radius, job, x, false, most);
    if (!(has_room = mag_cmp(radius, job->tiny) > 0))
      break;
    arf_set_mag(arb_midref(inner), radius);
    arb_mul_2exp_si(inner, inner, -1);
    arb_sub(inner, outer, inner, ARF_PREC_EXACT);
    arf_max(arb_midref(inner), arb_midref(inner), arb_midref(last));
    add_panel(job, PLAIN, inner, outer);
    arb_swap(outer, inner);
  }
  if (has_room && !arb_is_zero(outer))
    add_up_to(job, outer);
  else
    give_up(job, outer);
  mag_clear(most);
  mag_clear(radius);
  _arb_vec_clear(outer, 4);
}

static void add_stretch(integral *job, stretch_end left, stretch_end right) {
  arb_ptr length = _arb_vec_init(2), half = length + 1;
  arb_sub(length, right.x, left.x, job->precision);
  if (arb_is_positive(length)) {
    arb_get_lbound_arf(arb_midref(half), length, job->precision);
    give_up_between(job, length, half);
    arb_mul_2exp_si(half, half, -1);
    for (job->way = 1; job->way >= -1; job->way -= 2) {
      job->end = job->way > 0 ? left : right;
      add_from_end(job, half);
    }
  } else {
    give_up(job, length);
  }
  _arb_vec_clear(length, 2);
}

/* Pellet's test: whether a small disc around y holds one or two roots over all of x. A track that is at y
 * somewhere over x then stays in it. */
static bool has_few_neighbours(integral *job, const arb_t x, const arb_t y) {
  arb_ptr radius = _arb_vec_init(3), power = radius + 1, total = radius + 2;
  enclose_fibre(job, x);
  arb_poly_taylor_shift(job->fibre, job->fibre, y, job->precision);
  arb_ptr terms = job->fibre->coeffs;
  arf_set_mag(arb_midref(radius), job->height);
  arb_mul_2exp_si(radius, radius, -job->precision / 4);
  arb_one(power);
  for (slong j = 0; j < job->fibre->length; j++) {
    arb_abs(terms + j, terms + j);
    arb_mul(terms + j, terms + j, power, ROUGH);
    arb_add(total, total, terms + j, ROUGH);
    arb_mul(power, power, radius, ROUGH);
  }
  arb_mul_2exp_si(total, total, -1);
  bool few = job->fibre->length <= 3 || arb_gt(terms + 1, total) || arb_gt(terms + 2, total);
  _arb_vec_clear(radius, 3);
  return few;
}

/* `end` is the one whose place the root takes, or -1. */
static substitution substitution_at(integral *job, const arb_t root, slong multiplicity, int end) {
  if (multiplicity == 1)
    return SQUARE;
  arb_ptr x = _arb_vec_init(2), y = x + 1;
  arb_union(x, root, end < 0 ? root : job->limits + end, job->precision);
  if (end < 0)
    ask_engine(y, job, root);
  bool few = has_few_neighbours(job, x, end < 0 ? y : job->limits + 2 + end);
  _arb_vec_clear(x, 2);
  return few ? SQUARE : EXPONENTIAL;
}

/* A root that the precision does not tell from an end of the piece takes that end's place. */
static void add_piece(integral *job, agn_roots *roots) {
  arb_srcptr a = job->limits, b = a + 1;
  arb_ptr xs = _arb_vec_init((slong)roots->count + 1);
  mpfi_ptr enclosure = agn_intervals_new(1, job->precision);
  stretch_end left = {a, PLAIN}, right = {b, PLAIN};
  for (size_t i = 0; i < roots->count && right.near == PLAIN; i++) {
    agn_real_enclose(enclosure, &roots->at[i].value, job->engine->field);
    agn_arb_set_interval(xs + i, enclosure);
    if (arb_lt(xs + i, a) || arb_gt(xs + i, b))
      continue;
    int end = arb_overlaps(xs + i, a) ? 0 : arb_overlaps(xs + i, b) ? 1 : -1;
    stretch_end root = {xs + i, substitution_at(job, xs + i, roots->at[i].multiplicity, end)};
    if (!end) {
      give_up_between(job, left.x, root.x);
      left = root;
    } else if (end == 1) {
      give_up_between(job, b, root.x);
      right = root;
    } else {
      add_stretch(job, left, root);
      left = root;
    }
  }
  add_stretch(job, left, right);
  agn_intervals_free(enclosure, 1);
  _arb_vec_clear(xs, (slong)roots->count + 1);
}

void agn_integrate(arb_t out, agn_quadrature *q, uint32_t half, const agn_poly2 *f,
                   agn_branching *branching) {
  const agn_subdivision *s = agn_map_subdivision(q->map);
  agn_engine *engine = agn_map_engine(q->map);
  for (slong j = 0; branching->precision != q->precision && j <= f->rows; j++)
    agn_poly_enclose_all(branching->balls + j, j < f->rows ? f->row + j : branching->polynomial,
                         engine->field, q->precision);
  branching->precision = q->precision;
  integral job = {
      q, engine, agn_half_cover(s, half).track, branching, q->precision, out, .limits = _arb_vec_init(5)};
  arb_ptr span = job.limits + 4;
  mpfi_ptr xy = agn_intervals_new(2, q->precision);
  for (uint32_t end = 0; end < 2; end++) {
    engine->ops->enclose(engine, agn_half_point(s, (half & ~1U) | end), xy, xy + 1);
    agn_arb_set_interval(job.limits + end, xy);
    agn_arb_set_interval(job.limits + 2 + end, xy + 1);
  }
  // Every disc that is used lies within twice the piece's length of it.
  arb_union(span, job.limits, job.limits + 1, q->precision);
  mag_mul_2exp_si(job.tiny, arb_radref(span), 1 - q->bits);
  mag_mul_2exp_si(arb_radref(span), arb_radref(span), 3);
  arb_get_mag(job.reach, span);
  bound_heights(&job, job.reach);
  arb_zero(out);
  bool usable = !mag_is_special(job.tiny) && mag_is_finite(job.height);
  if (usable)
    add_piece(&job, &branching->real);
  if (!usable || agn_run_stopped(q->run))
    arb_zero_pm_inf(out);
  if (half & 1)
    arb_neg(out, out);
  mag_clear(job.height);
  mag_clear(job.tiny);
  mag_clear(job.reach);
  arb_poly_clear(job.fibre);
  agn_intervals_free(xy, 2);
  _arb_vec_clear(job.limits, 5);
}

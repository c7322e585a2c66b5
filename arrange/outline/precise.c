/* Parts and points to any precision, by interval Newton steps from the ranges that doubles have proved. */
#include "arrange/bezier_part.h"
#include "arrange/outline/state.h"
#include "scene/affine.h"
#include "scene/motion.h"

/* A parameter is precise if it lacks at most LOST_BITS, so that one step from doubles serves twelve digits.
 */
enum { KEPT_CURVES = 4, LOST_BITS = 54 };

typedef struct {
  uint32_t part;
  slong precision; /* 0 while the slot is empty */
  arb_poly_struct at[2];
} curve;

/* A walk along a boundary asks for each part and each crossing a few times in a row. */
struct agn_precise_cache {
  curve curves[KEPT_CURVES];
  unsigned oldest;
  uint32_t placement;
  agn_point_id crossing;
  slong placement_precision, crossing_precision;
  arb_ptr matrix, parameters;
};

static struct agn_precise_cache *cache_of(agn_outlines *e) {
  if (!e->cache) {
    e->cache = AGN_NEW(struct agn_precise_cache, 1);
    e->cache->matrix = _arb_vec_init(8);
    e->cache->parameters = e->cache->matrix + 6;
  }
  return e->cache;
}

void agn_precise_clear(agn_outlines *e) {
  if (!e->cache)
    return;
  for (int i = 0; i < 2 * KEPT_CURVES; i++)
    arb_poly_clear(e->cache->curves[i / 2].at + i % 2);
  _arb_vec_clear(e->cache->matrix, 8);
  agn_free(e->cache);
}

static void enclose_placement(arb_ptr out, const agn_shape *outermost, const agn_frame *frame,
                              slong precision) {
  _arb_vec_zero(out, 6);
  for (int i = 0; i < 4; i++)
    arb_set_fmpq(out + i, frame->forward + (i % 2 ? 2 : 0) + i / 2, precision);
  agn_shape centring = {.kind = AGN_SHAPE_TRANSLATE, .numbers = (fmpq *)frame->origin, .num_numbers = 2};
  agn_affine_prepend(out, &centring, precision);
  _arb_vec_neg(out + 4, out + 4, 2);
  for (const agn_shape *motion = outermost; agn_shape_is_motion(motion); motion = motion->parts.at)
    agn_affine_prepend(out, motion, precision);
}

static agn_range range_of(const arb_t value) {
  mpfi_t interval;
  mpfi_init2(interval, 53);
  agn_interval_set_arb(interval, value);
  agn_range range = agn_interval_range(interval);
  mpfi_clear(interval);
  return range;
}

static void set_range(arb_t out, agn_range range) {
  arb_set_d(out, agn_range_middle(range));
  mag_set_d(arb_radref(out), agn_range_radius(range));
}

void agn_placement_init(agn_placement *out, const agn_shape *outermost, const agn_outlines *e) {
  arb_ptr matrix = _arb_vec_init(6);
  enclose_placement(matrix, outermost, &e->base.frame, 2 * (slong)AGN_FIRST_PRECISION);
  out->outermost = outermost;
  for (int i = 0; i < 6; i++)
    out->matrix[i] = agn_ball_of(range_of(matrix + i));
  _arb_vec_clear(matrix, 6);
}

static arb_srcptr matrix_of(agn_outlines *e, const agn_part *part, slong precision) {
  struct agn_precise_cache *cache = cache_of(e);
  if (cache->placement != part->placement || cache->placement_precision != precision)
    enclose_placement(cache->matrix, e->placements.at[part->placement].outermost, &e->base.frame, precision);
  cache->placement = part->placement;
  cache->placement_precision = precision;
  return cache->matrix;
}

static void place(arb_ptr out, agn_outlines *e, const agn_part *part, const fmpq *xy, slong precision) {
  arb_ptr given = _arb_vec_init(2);
  precision += e->lost_bits;
  arb_set_fmpq(given, xy, precision);
  arb_set_fmpq(given + 1, xy + 1, precision);
  agn_affine_apply(out, out + 1, matrix_of(e, part, precision), given, true, precision);
  _arb_vec_clear(given, 2);
}

void agn_precise_place(agn_ball out[2], agn_outlines *e, const agn_part *part, const fmpq *xy) {
  arb_ptr placed = _arb_vec_init(2);
  place(placed, e, part, xy, AGN_FIRST_PRECISION + 16);
  for (int axis = 0; axis < 2; axis++)
    out[axis] = agn_ball_of(range_of(placed + axis));
  _arb_vec_clear(placed, 2);
}

/* The coefficient of t^k is a binomial times the k-th difference of the control points. */
static void enclose_curve(curve *out, agn_outlines *e, const agn_part *part, slong precision) {
  precision += e->lost_bits;
  slong degree = part->sketch.degree, count = 2 * degree + 2;
  arb_ptr c = _arb_vec_init(count);
  for (slong i = 0; i < count; i++) {
    slong index = i < count - 2 ? i : (slong)part->shape->num_numbers - count + i;
    arb_set_fmpq(c + i, part->shape->numbers + index, precision);
  }
  for (slong k = 1; k <= degree; k++)
    for (slong i = count - 1; i >= 2 * k; i--)
      arb_sub(c + i, c + i, c + i - 2, precision);
  for (slong i = 2; i < count - 2; i++)
    arb_mul_si(c + i, c + i, degree, precision);
  for (int axis = 0; axis < 2; axis++) {
    arb_poly_fit_length(out->at + axis, degree + 1);
    _arb_poly_set_length(out->at + axis, degree + 1);
  }
  for (slong k = 0; k <= degree; k++)
    agn_affine_apply(out->at[0].coeffs + k, out->at[1].coeffs + k, matrix_of(e, part, precision), c + 2 * k,
                     !k, precision);
  _arb_vec_clear(c, count);
}

/* x(t) and y(t) of a track. They last through the next call, since a slot in use is never the oldest. */
static const arb_poly_struct *curve_of(agn_outlines *e, agn_track_id track, slong precision) {
  struct agn_precise_cache *cache = cache_of(e);
  uint32_t part = e->tracks.at[track].part;
  unsigned slot = 0;
  while (slot < KEPT_CURVES &&
         (cache->curves[slot].part != part || cache->curves[slot].precision != precision))
    slot++;
  if (slot == KEPT_CURVES) {
    curve *fresh = cache->curves + (slot = cache->oldest);
    enclose_curve(fresh, e, e->parts.at + part, precision);
    fresh->part = part;
    fresh->precision = precision;
  }
  if (slot == cache->oldest)
    cache->oldest = (slot + 1) % KEPT_CURVES;
  return cache->curves[slot].at;
}

static bool is_precise(const arb_t t, slong lacking_from) {
  return mag_cmp_2exp_si(arb_radref(t), -lacking_from) <= 0;
}

/* The value at the middle of t, and the derivative over all of it. */
static void evaluate(arb_t value, arb_t slope, const arb_poly_t p, const arb_t t, slong precision) {
  arb_t middle;
  arb_init(middle);
  arb_poly_evaluate2_horner(value, slope, p, t, precision);
  arb_get_mid_arb(middle, t);
  arb_poly_evaluate_horner(value, p, middle, precision);
  arb_clear(middle);
}

/* Replaces t by its middle plus the step, if that halves it. Either holds the solution. */
static bool advance(arb_t t, arb_t step, slong precision) {
  arb_add_arf(step, step, arb_midref(t), precision);
  mag_mul_2exp_si(arb_radref(step), arb_radref(step), 1);
  bool gains = arb_is_finite(step) && mag_cmp(arb_radref(step), arb_radref(t)) < 0;
  mag_mul_2exp_si(arb_radref(step), arb_radref(step), -1);
  if (gains)
    arb_swap(t, step);
  return gains;
}

/* Narrows t, which holds a solution of p(t) = level. */
static bool solve(arb_t t, const arb_poly_t p, const arb_t level, slong precision) {
  arb_ptr step = _arb_vec_init(2), slope = step + 1;
  for (bool gains = true; gains && !is_precise(t, precision - LOST_BITS);) {
    evaluate(step, slope, p, t, precision);
    arb_sub(step, level, step, precision);
    arb_div(step, step, slope, precision);
    gains = advance(t, step, precision);
  }
  _arb_vec_clear(step, 2);
  return is_precise(t, precision / 3);
}

static bool step_to_crossing(arb_ptr t, const arb_poly_struct *a, const arb_poly_struct *b, slong precision) {
  arb_ptr gap = _arb_vec_init(8), u = gap + 2, v = gap + 4, determinant = gap + 6, step = gap + 7;
  for (int axis = 0; axis < 2; axis++) {
    evaluate(step, u + axis, a + axis, t, precision);
    evaluate(gap + axis, v + axis, b + axis, t + 1, precision);
    arb_sub(gap + axis, gap + axis, step, precision);
  }
  arb_mul(determinant, u, v + 1, precision);
  arb_submul(determinant, u + 1, v, precision);
  bool gains = false;
  for (int k = 0; k < 2; k++) {
    arb_mul(step, gap, (k ? u : v) + 1, precision);
    arb_submul(step, gap + 1, k ? u : v, precision);
    arb_div(step, step, determinant, precision);
    gains |= advance(t + k, step, precision);
  }
  _arb_vec_clear(gap, 8);
  return gains;
}

/* The parameters of a crossing on its two tracks, or NULL. */
static arb_srcptr solve_crossing(agn_outlines *e, agn_point_id p, slong precision) {
  struct agn_precise_cache *cache = cache_of(e);
  const agn_outline_point *point = e->points.at + p;
  arb_ptr t = cache->parameters;
  if (cache->crossing != p || cache->crossing_precision != precision) {
    const arb_poly_struct *a = curve_of(e, point->on[0], precision),
                          *b = curve_of(e, point->on[1], precision);
    set_range(t, point->at.t[0]);
    set_range(t + 1, point->at.t[1]);
    for (bool gains = true;
         gains && !(is_precise(t, precision - LOST_BITS) && is_precise(t + 1, precision - LOST_BITS));)
      gains = step_to_crossing(t, a, b, precision);
    cache->crossing = p;
    cache->crossing_precision = precision;
  }
  return is_precise(t, precision / 3) && is_precise(t + 1, precision / 3) ? t : NULL;
}

static bool solve_turn(arb_t t, agn_outlines *e, agn_track_id track, slong precision) {
  arb_poly_t velocity;
  arb_t zero;
  arb_poly_init(velocity);
  arb_init(zero);
  arb_poly_derivative(velocity, curve_of(e, track, precision), precision);
  bool done = solve(t, velocity, zero, precision);
  arb_poly_clear(velocity);
  arb_clear(zero);
  return done;
}

static bool solve_by_abscissa(arb_t t, agn_outlines *e, agn_track_id track, agn_point_id p, slong precision) {
  mpfi_ptr xy = agn_intervals_new(2, precision);
  arb_t x;
  arb_init(x);
  e->base.ops->enclose(&e->base, p, xy, xy + 1);
  agn_arb_set_interval(x, xy);
  bool done = solve(t, curve_of(e, track, precision), x, precision);
  arb_clear(x);
  agn_intervals_free(xy, 2);
  return done;
}

static bool find_parameter(arb_t t, agn_outlines *e, agn_track_id track, agn_point_id p, slong precision) {
  const agn_outline_point *point = e->points.at + p;
  bool is_own;
  agn_range range = agn_outline_parameter(e, track, p, &is_own);
  set_range(t, range);
  if (!is_own)
    return solve_by_abscissa(t, e, track, p, precision);
  if (point->kind != AGN_POINT_CROSSING || (point->on[0] != track && point->on[1] != track))
    return range.lo == range.hi || solve_turn(t, e, track, precision);
  arb_srcptr both = solve_crossing(e, p, precision);
  if (both)
    arb_set(t, both + (point->on[1] == track));
  return both;
}

static void put_coordinate(mpfi_t out, const arb_poly_t coordinate, const arb_t t, slong precision) {
  arb_t value;
  arb_init(value);
  arb_poly_evaluate_horner(value, coordinate, t, precision);
  agn_interval_set_arb(out, value);
  arb_clear(value);
}

bool agn_precise_point(mpfi_t x, mpfi_t y, agn_outlines *e, agn_point_id p) {
  const agn_outline_point *point = e->points.at + p;
  slong precision = mpfi_get_prec(x);
  arb_ptr t = _arb_vec_init(4);
  bool done = point->kind == AGN_POINT_GIVEN;
  if (done) {
    const agn_part *part = e->parts.at + point->on[0];
    place(t + 2, e, part, part->shape->numbers + 2 * (size_t)point->on[1], precision);
    agn_interval_set_arb(x, t + 2);
    agn_interval_set_arb(y, t + 3);
  } else if (point->kind != AGN_POINT_EXACT && (done = find_parameter(t, e, point->on[0], p, precision))) {
    for (int axis = 0; axis < 2; axis++)
      put_coordinate(axis ? y : x, curve_of(e, point->on[0], precision) + axis, t, precision);
  }
  _arb_vec_clear(t, 4);
  return done;
}

bool agn_precise_height(mpfi_t y, agn_outlines *e, agn_track_id track, const fmpq_t x) {
  const agn_outline_track *own = e->tracks.at + track;
  if (own->support)
    return false;
  slong precision = mpfi_get_prec(y);
  const arb_poly_struct *at = curve_of(e, track, precision);
  arb_ptr t = _arb_vec_init(2), level = t + 1;
  set_range(t, agn_sketch_parameter(agn_sketch_of(e, own), &own->run, agn_fmpq_range(x)));
  arb_set_fmpq(level, x, precision);
  bool done = solve(t, at, level, precision);
  put_coordinate(y, at + 1, t, precision);
  _arb_vec_clear(t, 2);
  return done;
}

bool agn_precise_part(agn_engine *engine, const agn_track_id tracks[2], const agn_point_id ends[2],
                      agn_bezier_part *out) {
  agn_outlines *e = (agn_outlines *)engine;
  const agn_outline_track *first = e->tracks.at + tracks[0];
  if (first->support || first->part != e->tracks.at[tracks[1]].part ||
      !find_parameter(out->ends, e, tracks[0], ends[0], out->precision) ||
      !find_parameter(out->ends + 1, e, tracks[1], ends[1], out->precision))
    return false;
  for (int axis = 0; axis < 2; axis++)
    arb_poly_set(out->at + axis, curve_of(e, tracks[0], out->precision) + axis);
  return true;
}

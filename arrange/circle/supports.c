/* Entering circles, lines and points. Equal supports get one number. */
#include "arrange/circle/state.h"
#include "number/bounded/interval.h"

enum { SMALL_BITS = 25 };

static agn_ball ball_of_ratio(const agn_circles *e, const fmpz_t top, const fmpz_t bottom) {
  if (!e->filter)
    return AGN_ANY_BALL;
  if (fmpz_is_one(bottom) && fmpz_bits(top) <= 53)
    return (agn_ball){(double)*top, 0};
  if (fmpz_bits(top) > 500 || fmpz_bits(bottom) > 500)
    return agn_ball_of(agn_fmpq_range(&(const fmpq){*top, *bottom}));
  // Two truncations of 2^-52 each, and one rounding.
  double quotient = fmpz_get_d(top) / fmpz_get_d(bottom);
  return (agn_ball){quotient, 6 * AGN_UNIT * fabs(quotient)};
}

static agn_circle_sketch sketch_of(const agn_circles *e, const fmpz *f) {
  agn_circle_sketch sketch = {.is_line = fmpz_is_zero(f + AGN_W)};
  fmpz scale = 0, size = 0;
  fmpz_abs(&scale, !sketch.is_line                                ? f + AGN_W
                   : fmpz_cmpabs(f + AGN_ALPHA, f + AGN_BETA) > 0 ? f + AGN_ALPHA
                                                                  : f + AGN_BETA);
  sketch.x = ball_of_ratio(e, f + AGN_ALPHA, &scale);
  sketch.y = ball_of_ratio(e, f + AGN_BETA, &scale);
  if (sketch.is_line) {
    fmpz_set(&size, f + AGN_C);
    fmpz_mul_2exp(&scale, &scale, 1);
  } else {
    agn_circle_discriminant(&size, f);
    fmpz_mul(&scale, &scale, &scale);
  }
  sketch.size = ball_of_ratio(e, &size, &scale);
  fmpz_clear(&scale);
  fmpz_clear(&size);
  return sketch;
}

static void add_extreme_points(agn_circles *e, uint32_t circle) {
  const agn_circle_sketch *sketch = e->sketches.at + circle;
  e->supports.at[circle].leftmost = (agn_point_id)e->points.count;
  for (int side = -1; side <= 1; side += 2) {
    agn_ball x = agn_ball_add(sketch->x, agn_ball_signed(agn_ball_sqrt(sketch->size), side));
    agn_circle_point p = {.range = {agn_ball_range(x), agn_ball_range(sketch->y)},
                          .on = {circle, circle},
                          .tie = {AGN_NIL, AGN_NIL},
                          .kind = AGN_EXTREME_POINT,
                          .side = (int8_t)side};
    agn_circle_point_tighten(e, &p, 0x1p-20);
    *AGN_PUSH(e->points) = p;
  }
}

/* Takes over the coprime integers of a support. `sketch` may be NULL. */
static uint32_t enter_support(agn_circles *e, agn_circle_support support, const agn_circle_sketch *sketch) {
  uint64_t hash = 0;
  support.is_small = e->filter;
  for (int i = 0; i < 4; i++) {
    bool is_word = !COEFF_IS_MPZ(support.at[i]);
    support.is_small &= is_word && FLINT_ABS(support.at[i]) < WORD(1) << SMALL_BITS;
    hash =
        agn_mix(hash + (is_word ? (ulong)support.at[i] : fmpz_fdiv_ui(support.at + i, (UWORD(1) << 61) - 1)));
  }
  size_t cursor = 0;
  for (uint32_t known; (known = agn_table_next(&e->support_index, hash, &cursor)) != AGN_NIL;)
    if (_fmpz_vec_equal(e->supports.at[known].at, support.at, 4)) {
      _fmpz_vec_zero(support.at, 4);
      return known;
    }
  uint32_t number = (uint32_t)e->supports.count;
  agn_table_insert(&e->support_index, hash, number);
  *AGN_PUSH(e->supports) = support;
  *AGN_PUSH(e->sketches) = sketch ? *sketch : sketch_of(e, support.at);
  for (int half = 0; half < 2; half++)
    *AGN_PUSH(e->reach) = (agn_box){{INFINITY, -INFINITY}, {INFINITY, -INFINITY}};
  if (!e->sketches.at[number].is_line)
    add_extreme_points(e, number);
  return number;
}

/* Takes over the four rationals of a support, one of which is 1 or -1: so the integers come out coprime. */
static uint32_t add_support(agn_circles *e, fmpq *coefficients) {
  agn_circle_support support = {0};
  fmpz common = 1;
  for (int i = 0; i < 4; i++)
    if (!fmpz_is_one(fmpq_denref(coefficients + i)))
      fmpz_lcm(&common, &common, fmpq_denref(coefficients + i));
  for (int i = 0; i < 4; i++) {
    fmpz_divexact(support.at + i, &common, fmpq_denref(coefficients + i));
    fmpz_mul(support.at + i, support.at + i, fmpq_numref(coefficients + i));
    fmpq_clear(coefficients + i);
  }
  fmpz_clear(&common);
  return enter_support(e, support, NULL);
}

static bool is_small_integer(const fmpq_t value, int bits) {
  fmpz top = *fmpq_numref(value);
  return *fmpq_denref(value) == 1 && !COEFF_IS_MPZ(top) && (int64_t)FLINT_ABS(top) < (int64_t)1 << bits;
}

void agn_circle_reserve(agn_circles *e, size_t count) {
  count += e->supports.count;
  AGN_RESERVE(e->supports, count);
  AGN_RESERVE(e->sketches, count);
  AGN_RESERVE(e->reach, 2 * count);
  AGN_RESERVE(e->points, 2 * count + 1);
  agn_table_reserve(&e->support_index, count);
}

uint32_t agn_circle_add(agn_circles *e, const fmpq *centre, const fmpq_t squared_radius) {
  if (FLINT_BITS == 64 && e->filter && is_small_integer(centre, 30) && is_small_integer(centre + 1, 30) &&
      is_small_integer(squared_radius, 53)) {
    slong x = *fmpq_numref(centre), y = *fmpq_numref(centre + 1), size = *fmpq_numref(squared_radius);
    return enter_support(
        e, (agn_circle_support){.at = {1, x, y, x * x + y * y - size}},
        &(agn_circle_sketch){.x = {(double)x, 0}, .y = {(double)y, 0}, .size = {(double)size, 0}});
  }
  fmpq f[4] = {{1, 1}, {0, 1}, {0, 1}, {0, 1}};
  fmpq_neg(f + AGN_C, squared_radius);
  for (int i = 0; i < 2; i++) {
    fmpq_set(f + AGN_ALPHA + i, centre + i);
    fmpq_addmul(f + AGN_C, centre + i, centre + i);
  }
  return add_support(e, f);
}

uint32_t agn_circle_add_line(agn_circles *e, const fmpq *p, const fmpq *q) {
  fmpq f[4] = {{0, 1}, {0, 1}, {-1, 1}, {0, 1}};
  fmpq_sub(f + AGN_ALPHA, q + 1, p + 1);
  fmpq_sub(f + AGN_C, q, p);
  fmpq_div(f + AGN_ALPHA, f + AGN_ALPHA, f + AGN_C);
  fmpq_mul(f + AGN_C, f + AGN_ALPHA, p);
  fmpq_sub(f + AGN_C, f + AGN_C, p + 1);
  fmpq_mul_2exp(f + AGN_C, f + AGN_C, 1);
  return add_support(e, f);
}

void agn_circle_set_point(agn_circles *e, agn_point_id p, const fmpq_t x, const fmpq_t y) {
  agn_circle_point *point = e->points.at + p;
  agn_surd_point *exact = e->given.at + point->on[0];
  point->range[0] = agn_fmpq_range(x);
  point->range[1] = agn_fmpq_range(y);
  fmpz_mul(&exact->x, fmpq_numref(x), fmpq_denref(y));
  fmpz_mul(&exact->y, fmpq_numref(y), fmpq_denref(x));
  fmpz_mul(&exact->w, fmpq_denref(x), fmpq_denref(y));
}

agn_point_id agn_circle_add_point(agn_circles *e, const fmpq *xy) {
  agn_point_id p = (agn_point_id)e->points.count;
  *AGN_PUSH(e->points) = (agn_circle_point){
      .on = {(uint32_t)e->given.count, AGN_NIL}, .tie = {AGN_NIL, AGN_NIL}, .kind = AGN_GIVEN_POINT};
  *AGN_PUSH(e->given) = (agn_surd_point){0};
  agn_circle_set_point(e, p, xy, xy + 1);
  return p;
}

static void extend(agn_range *range, agn_range part) {
  part = agn_range_meet(AGN_WHOLE_LINE, part);
  *range = (agn_range){agn_min(range->lo, part.lo), agn_max(range->hi, part.hi)};
}

void agn_circle_extend_reach(agn_circles *e, agn_span span) {
  agn_box *reach = e->reach.at + span.track;
  if (span.left == AGN_MINUS_INFINITY) {
    *reach = (agn_box){AGN_WHOLE_LINE, AGN_WHOLE_LINE};
    return;
  }
  const agn_circle_point *left = e->points.at + span.left, *right = e->points.at + span.right;
  extend(&reach->x, (agn_range){left->range[0].lo, right->range[0].hi});
  extend(&reach->y, left->range[1]);
  extend(&reach->y, right->range[1]);
  const agn_circle_sketch *s = e->sketches.at + span.track / 2;
  int half = agn_track_half(e, span.track);
  if (half && !agn_range_order(reach->x, agn_ball_range(s->x)))
    extend(&reach->y, agn_ball_range(agn_ball_add(s->y, agn_ball_signed(agn_ball_sqrt(s->size), half))));
}

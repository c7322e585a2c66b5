/* Where two tracks, or two supports, meet. */
#include "arrange/circle/state.h"

#define HOT __attribute__((always_inline)) static inline

/* Wider boxes would send many comparisons to the integers. */
static const double loosest_box = 0x1p-20;

/* The common points of a circle and another support, of side 1 and side -1. */
typedef struct {
  double x[2], y[2];
  double error; /* of each coordinate */
  int count;
} chord;

/* What is asked: two tracks, in the order of a point's supports. */
typedef struct {
  agn_circles *engine;
  agn_track_id a, b;
  agn_point_id after;
  agn_crossing *out;
} question;

static agn_circle_point meeting_point(question q, int side) {
  return (agn_circle_point){
      .on = {q.a / 2, q.b / 2}, .tie = {AGN_NIL, AGN_NIL}, .kind = AGN_MEETING_POINT, .side = (int8_t)side};
}

/* How many common points the supports have, and whether that of side 1 is the right one. */
static int count_exactly(question q, bool *is_reversed) {
  agn_circle_point p = meeting_point(q, 1);
  agn_surd_point exact = {0};
  agn_circle_point_construct(&exact, q.engine, &p);
  int count = fmpz_is_zero(&exact.w) ? 0 : 1 + fmpz_sgn(&exact.radicand);
  if (is_reversed)
    *is_reversed = fmpz_sgn(&exact.u) > 0;
  agn_surd_point_clear(&exact);
  return count;
}

/* Seen from the centre, the chord is on the line n . X = offset, and its ends are along n + across n', with
 * n' a quarter turn from n. Vectors have one error, in the 1-norm, which halves the work of balls. */
HOT bool find_chord(chord *out, question q, bool only_count) {
  const agn_circle_sketch *f = q.engine->sketches.at + q.a / 2, *g = q.engine->sketches.at + q.b / 2;
  double nx = g->x.mid - (g->is_line ? 0 : f->x.mid), ny = g->y.mid - (g->is_line ? 0 : f->y.mid);
  double length = fabs(nx) + fabs(ny), centre_error = f->x.rad + f->y.rad;
  double n_error = g->x.rad + g->y.rad + (g->is_line ? 0 : centre_error) + AGN_UNIT * length;
  agn_ball norm = {nx * nx + ny * ny, 0}, offset;
  norm.rad = n_error * (2 * length + n_error) + (2 * AGN_UNIT * norm.mid + AGN_TINY);
  if (g->is_line) {
    offset = agn_ball_sub(g->size, agn_ball_dot(g->x, f->x, g->y, f->y));
  } else {
    offset = agn_ball_add(norm, agn_ball_sub(f->size, g->size));
    offset = (agn_ball){offset.mid / 2, offset.rad / 2};
  }
  agn_ball radicand = agn_ball_cross(f->size, norm, offset, offset);
  out->count =
      fabs(radicand.mid) > agn_ball_radius(radicand) ? 2 * (radicand.mid > 0) : count_exactly(q, NULL);
  if (!out->count || only_count)
    return out->count;
  agn_ball scale = agn_ball_inverse(norm), along = agn_ball_mul(offset, scale);
  agn_ball across = agn_ball_mul(out->count == 1 ? (agn_ball){0, 0} : agn_ball_sqrt(radicand), scale);
  double x = f->x.mid + along.mid * nx, y = f->y.mid + along.mid * ny;
  double error = (along.rad + across.rad) * (length + n_error) +
                 (fabs(along.mid) + across.mid) * (n_error + 3 * AGN_UNIT * length) +
                 (centre_error + 2 * AGN_UNIT * (fabs(f->x.mid) + fabs(f->y.mid)) + AGN_TINY);
  *out = (chord){{x + across.mid * ny, x - across.mid * ny},
                 {y - across.mid * nx, y + across.mid * nx},
                 error,
                 out->count};
  // The bound is on the terms, and stays finite where only their sum overflows.
  if (!isfinite((fabs(x) + fabs(y)) + across.mid * length))
    out->error = INFINITY;
  return true;
}

/* An end of a half circle counts as off it: the sweep stops there anyway. */
static bool is_exactly_on_tracks(question q, int side) {
  agn_circle_point p = meeting_point(q, side);
  int half = agn_track_half(q.engine, q.b);
  return agn_circle_exact_half(q.engine, &p, q.a / 2) == agn_track_half(q.engine, q.a) &&
         (!half || agn_circle_exact_half(q.engine, &p, q.b / 2) == half);
}

/* A bit for each end of the chord that is on both tracks. The answer is as good as random, so this avoids
 * branching on it. */
HOT unsigned ends_on_tracks(question q, const chord *c) {
  static const double upward[2] = {-1, 1};
  const agn_circle_sketch *sketches = q.engine->sketches.at;
  agn_track_id b = sketches[q.b / 2].is_line ? q.a : q.b;
  agn_ball first = sketches[q.a / 2].y, second = sketches[b / 2].y;
  double error = agn_ball_radius((agn_ball){0, c->error + first.rad + second.rad});
  unsigned ends = 0;
  for (int i = 0; i < 2; i++) {
    double depth = upward[q.a % 2] * (c->y[i] - first.mid), other = upward[b % 2] * (c->y[i] - second.mid);
    depth = depth < other ? depth : other;
    ends |= (unsigned)(fabs(depth) > error ? depth > 0 : is_exactly_on_tracks(q, 1 - 2 * i)) << i;
  }
  return ends & (c->count == 1 ? 1 : 3);
}

HOT uint8_t code_of_halves(question q) {
  return (uint8_t)(4 + 2 * (q.a % 2) + q.b % 2);
}

/* The point that the question starts from, if these supports made it; or NULL. */
HOT const agn_circle_point *own_start(question q) {
  if (q.after == AGN_MINUS_INFINITY)
    return NULL;
  const agn_circle_point *p = q.engine->points.at + q.after;
  return (p->on[0] ^ q.a / 2) | (p->on[1] ^ q.b / 2) ? NULL : p;
}

HOT void set_box(const agn_circles *e, agn_circle_point *p, agn_ball x, agn_ball y) {
  p->range[0] = agn_ball_range(x);
  p->range[1] = agn_ball_range(y);
  if (!(x.rad + y.rad < loosest_box * (fabs(x.mid) + fabs(y.mid))))
    agn_circle_point_tighten(e, p, 0);
}

/* Gives the point an id if it follows `after`. Ties point to earlier ids only, so the last can be taken back.
 */
HOT bool offer(question q, int side, bool is_last, agn_ball x, agn_ball y) {
  agn_circles *e = q.engine;
  agn_range range = agn_ball_range(x);
  agn_range start =
      q.after == AGN_MINUS_INFINITY ? (agn_range){-INFINITY, -INFINITY} : e->points.at[q.after].range[0];
  if (range.hi < start.lo)
    return false;
  q.out->point = (agn_point_id)e->points.count;
  agn_circle_point *p = AGN_PUSH(e->points);
  *p = meeting_point(q, side);
  p->last_on = (uint8_t)(is_last * code_of_halves(q));
  set_box(e, p, x, y);
  range = q.out->x = p->range[0];
  if (range.lo > start.hi || q.after == AGN_MINUS_INFINITY ||
      agn_circle_compare_xy(e, q.out->point, q.after) > 0)
    return true;
  e->points.count--;
  return false;
}

/* False if they are parallel. */
static bool find_corner(agn_ball *xy, question q) {
  const agn_circle_sketch *f = q.engine->sketches.at + q.a / 2, *g = q.engine->sketches.at + q.b / 2;
  agn_ball determinant = agn_ball_cross(f->x, g->y, g->x, f->y), scale = agn_ball_inverse(determinant);
  xy[0] = agn_ball_mul(agn_ball_cross(f->size, g->y, g->size, f->y), scale);
  xy[1] = agn_ball_mul(agn_ball_cross(f->x, g->size, g->x, f->size), scale);
  return agn_ball_sign(determinant) || count_exactly(q, NULL);
}

static bool cross_lines(question q) {
  agn_ball xy[2];
  q.out->multiplicity = 1;
  return find_corner(xy, q) && offer(q, 1, true, xy[0], xy[1]);
}

/* The question starts from the common point of side `behind`, or from another if that is 0. */
HOT bool cross_circle(question q, int behind) {
  chord c;
  if (!find_chord(&c, q, false))
    return false;
  unsigned ends = ends_on_tracks(q, &c);
  bool is_reversed = c.x[0] > c.x[1];
  if (ends == 3 && !(fabs(c.x[0] - c.x[1]) > 3 * c.error))
    count_exactly(q, &is_reversed);
  q.out->multiplicity = c.count == 1 ? 2 : 1;
  while (ends) {
    unsigned i = (ends >> 1) & (~ends | is_reversed) & 1;
    int side = 1 - 2 * (int)i;
    ends ^= 1U << i;
    if (side != behind && offer(q, side, !ends, (agn_ball){c.x[i], c.error}, (agn_ball){c.y[i], c.error}))
      return true;
  }
  return false;
}

/* AVX2's three-operand forms save many moves, and round alike. The loader chooses; sanitizers are not ready
 * then. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(AGN_SANITIZED)
#define CLONED __attribute__((target_clones("avx2", "default"))) static
#else
#define CLONED static
#endif

HOT question question_of(const agn_circles *e, agn_track_id a, agn_track_id b, agn_point_id after,
                         agn_crossing *out) {
  bool a_is_line = e->sketches.at[a / 2].is_line, b_is_line = e->sketches.at[b / 2].is_line;
  agn_track_id first = a_is_line == b_is_line ? AGN_MIN(a, b) : a_is_line ? b : a;
  return (question){(agn_circles *)e, first, a ^ b ^ first, after, out};
}

CLONED bool find_crossing(agn_circles *e, agn_track_id a, agn_track_id b, agn_point_id after,
                          agn_crossing *out) {
  question q = question_of(e, a, b, after, out);
  const agn_circle_point *start = own_start(q);
  if (start && start->last_on == code_of_halves(q))
    return false;
  agn_range y = e->reach.at[a].y, other = e->reach.at[b].y;
  if ((a / 2 == b / 2) | (y.lo > other.hi) | (other.lo > y.hi))
    return false;
  if (e->points.count >= AGN_MINUS_INFINITY - 1)
    return agn_run_fail(e->base.run, AGN_LIMIT, (agn_position){0}, "the map needs more than 2^32 points");
  return e->sketches.at[q.a / 2].is_line ? cross_lines(q) : cross_circle(q, start ? start->side : 0);
}

HOT bool may_reach(const agn_circles *e, agn_track_id track, const agn_circle_point *p) {
  const agn_box *reach = e->reach.at + track;
  return e->sketches.at[track / 2].is_whole ||
         !((p->range[0].hi < reach->x.lo) | (p->range[0].lo > reach->x.hi) | (p->range[1].hi < reach->y.lo) |
           (p->range[1].lo > reach->y.hi));
}

/* Whether the point may lie inside spans of both supports. The end of a half circle does not. */
HOT bool settle(agn_circle_point *p, question q, agn_ball x, agn_ball y) {
  const agn_circles *e = q.engine;
  set_box(e, p, x, y);
  for (int i = 0; i < 2; i++) {
    const agn_circle_sketch *s = e->sketches.at + p->on[i];
    if (s->is_line)
      continue;
    agn_ball height = agn_ball_sub(y, s->y);
    p->upper[i] = height.mid > 0;
    if (fabs(height.mid) > agn_ball_radius(height))
      continue;
    int half = agn_circle_exact_half(e, p, p->on[i]);
    if (!half)
      return false;
    p->upper[i] = half > 0;
  }
  return may_reach(e, q.a + p->upper[0], p) && may_reach(e, q.b + p->upper[1], p);
}

CLONED size_t meet(agn_circle_point *out, const agn_circles *e, uint32_t a, uint32_t b) {
  question q = question_of(e, 2 * a, 2 * b, AGN_NIL, NULL);
  bool are_lines = e->sketches.at[q.a / 2].is_line;
  agn_ball xy[2];
  chord c = {.count = 1};
  if (are_lines ? !find_corner(xy, q) : !find_chord(&c, q, false))
    return 0;
  size_t count = 0;
  for (int i = 0; i < c.count; i++) {
    // Member by member: a copy of the whole would wait for the stores of its small ones.
    agn_circle_point *p = out + count;
    p->on[0] = q.a / 2, p->on[1] = q.b / 2, p->tie[0] = p->tie[1] = AGN_NIL;
    p->kind = AGN_MEETING_POINT, p->side = (int8_t)(1 - 2 * i), p->last_on = p->upper[0] = p->upper[1] = 0;
    p->multiplicity = are_lines || c.count == 2 ? 1 : 2;
    if (settle(p, q, are_lines ? xy[0] : (agn_ball){c.x[i], c.error},
               are_lines ? xy[1] : (agn_ball){c.y[i], c.error}))
      count++;
  }
  return count;
}

CLONED size_t count_meetings(const agn_circles *e, uint32_t a, uint32_t b) {
  agn_circle_point points[2];
  chord c;
  if (!e->sketches.at[a].is_whole || !e->sketches.at[b].is_whole)
    return meet(points, e, a, b);
  find_chord(&c, (question){(agn_circles *)e, 2 * AGN_MIN(a, b), 2 * AGN_MAX(a, b), AGN_NIL, NULL}, true);
  return (size_t)c.count;
}

/* GCC would export the clones of a function that is not static. */
bool agn_circle_next_crossing(void *engine, agn_track_id a, agn_track_id b, agn_point_id after,
                              agn_crossing *out) {
  return find_crossing(engine, a, b, after, out);
}

size_t agn_circle_meet(agn_circle_point *out, const agn_circles *e, uint32_t a, uint32_t b) {
  return meet(out, e, a, b);
}

size_t agn_circle_count_meetings(const agn_circles *e, uint32_t a, uint32_t b) {
  return count_meetings(e, a, b);
}

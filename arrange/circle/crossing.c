/* Where two tracks meet. That costs less to compute again than to look up, so there is no table of pairs. */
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
HOT bool find_chord(chord *out, question q) {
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
  if (!out->count)
    return false;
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
  p->range[0] = q.out->x = range;
  p->range[1] = agn_ball_range(y);
  if (!(x.rad + y.rad < loosest_box * (fabs(x.mid) + fabs(y.mid)))) {
    agn_circle_point_tighten(e, p, 0);
    range = q.out->x = p->range[0];
  }
  if (range.lo > start.hi || q.after == AGN_MINUS_INFINITY ||
      agn_circle_compare_xy(e, q.out->point, q.after) > 0)
    return true;
  e->points.count--;
  return false;
}

static bool cross_lines(question q) {
  const agn_circle_sketch *f = q.engine->sketches.at + q.a / 2, *g = q.engine->sketches.at + q.b / 2;
  agn_ball determinant = agn_ball_cross(f->x, g->y, g->x, f->y), scale = agn_ball_inverse(determinant);
  if (!agn_ball_sign(determinant) && !count_exactly(q, NULL))
    return false;
  q.out->multiplicity = 1;
  return offer(q, 1, true, agn_ball_mul(agn_ball_cross(f->size, g->y, g->size, f->y), scale),
               agn_ball_mul(agn_ball_cross(f->x, g->size, g->x, f->size), scale));
}

HOT bool cross_circle(question q, const agn_circle_point *start) {
  chord c;
  if (!find_chord(&c, q))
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
    if (!(start && start->side == side) &&
        offer(q, side, !ends, (agn_ball){c.x[i], c.error}, (agn_ball){c.y[i], c.error}))
      return true;
  }
  return false;
}

/* AVX2's three-operand forms save many moves, and round alike. The loader chooses; sanitizers are not ready
 * then. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(AGN_SANITIZED)
__attribute__((target_clones("avx2", "default")))
#endif
static bool
find_crossing(void *engine, agn_track_id a, agn_track_id b, agn_point_id after, agn_crossing *out) {
  agn_circles *e = engine;
  bool a_is_line = e->sketches.at[a / 2].is_line, b_is_line = e->sketches.at[b / 2].is_line;
  agn_track_id first = a_is_line == b_is_line ? FLINT_MIN(a, b) : a_is_line ? b : a;
  question q = {e, first, a ^ b ^ first, after, out};
  const agn_circle_point *start = own_start(q);
  if (start && start->last_on == code_of_halves(q))
    return false;
  agn_range y = e->reach.at[a].y, other = e->reach.at[b].y;
  if ((a / 2 == b / 2) | (y.lo > other.hi) | (other.lo > y.hi))
    return false;
  if (e->points.count >= AGN_MINUS_INFINITY - 1)
    return agn_run_fail(e->base.run, AGN_LIMIT, (agn_position){0}, "the map needs more than 2^32 points");
  return a_is_line && b_is_line ? cross_lines(q) : cross_circle(q, start);
}

/* GCC would export the clones of a function that is not static. */
bool agn_circle_next_crossing(void *engine, agn_track_id a, agn_track_id b, agn_point_id after,
                              agn_crossing *out) {
  return find_crossing(engine, a, b, after, out);
}

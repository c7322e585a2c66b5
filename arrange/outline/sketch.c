#include "arrange/outline/sketch.h"

/* Between these, no product of two numbers overflows, or underflows to more than the errors. */
static const double LARGEST = 0x1p200, LEAST_ERROR = 0x1p-300;

enum { MAX_STEPS = 48 };

bool agn_sketch_init(agn_sketch *out, const agn_ball *points, int degree, const bool rests[2]) {
  *out =
      (agn_sketch){.origin = {points[0].mid, points[1].mid}, .degree = degree, .rests = {rests[0], rests[1]}};
  double radius = 0;
  for (int axis = 0; axis < 2; axis++)
    for (int i = 0; i <= degree; i++) {
      out->at[axis][i] = points[2 * i + axis].mid - out->origin[axis];
      out->size = agn_max(out->size, fabs(out->at[axis][i]));
      radius = agn_max(radius, agn_ball_radius(points[2 * i + axis]));
      if (i)
        out->steps[axis][i - 1] = out->at[axis][i] - out->at[axis][i - 1];
    }
  out->error = (radius + 20 * AGN_UNIT * out->size) * (1 + 0x1p-16) + LEAST_ERROR;
  return out->size + out->error + fabs(out->origin[0]) + fabs(out->origin[1]) < LARGEST;
}

static inline double value_at(const double *c, int degree, double t) {
  return agn_blossom(c, degree, t, t, 0);
}

/* A step is at most 2 size, and so a difference of two at most 4 size. */
agn_ball agn_sketch_velocity(const agn_sketch *s, int axis, agn_range t) {
  double drift = (s->degree - 1) * 4 * (s->size + s->error) * agn_range_radius(t);
  return (agn_ball){value_at(s->steps[axis], s->degree - 1, agn_range_middle(t)), 2 * s->error + drift};
}

agn_range agn_sketch_coordinate(const agn_sketch *s, int axis, agn_range t) {
  agn_ball velocity = agn_sketch_velocity(s, axis, t);
  agn_ball offset = {value_at(s->at[axis], s->degree, agn_range_middle(t)),
                     s->error + s->degree * (fabs(velocity.mid) + velocity.rad) * agn_range_radius(t)};
  return agn_ball_range(agn_ball_add((agn_ball){s->origin[axis], 0}, offset));
}

agn_range agn_sketch_extent(const agn_sketch *s, int axis, agn_range t) {
  agn_range hull = {INFINITY, -INFINITY};
  for (int i = 0; i <= s->degree; i++) {
    double control = agn_blossom(s->at[axis], s->degree, t.lo, t.hi, i);
    hull = (agn_range){agn_min(hull.lo, control), agn_max(hull.hi, control)};
  }
  return agn_range_add(hull, agn_range_around(s->origin[axis], s->error));
}

/* A polynomial in Bernstein form less `level`, computed to within `error`. */
typedef struct {
  const double *c;
  int degree;
  double level, error;
} equation;

/* Between run->from and run->to, the equation has the sign -heading before its solution and heading after it.
 * Newton's method guesses, and signs prove each bound; the run's own bound stands in for one that fails. */
static agn_range solve(equation e, const agn_run_of_x *run) {
  double steps[4] = {0}, lo = run->from.hi, hi = run->to.lo, t = 0.5 * (lo + hi), reach = 1;
  for (int i = 0; i < e.degree; i++)
    steps[i] = e.degree * (e.c[i + 1] - e.c[i]);
  for (int i = 0; i < MAX_STEPS; i++) {
    double value = value_at(e.c, e.degree, t) - e.level, slope = value_at(steps, e.degree - 1, t);
    if (fabs(value) <= e.error) {
      reach = (fabs(value) + 1.5 * e.error) / fabs(slope) + 0x1p-52;
      break;
    }
    *(value * run->heading > 0 ? &hi : &lo) = t;
    double next = t - value / slope;
    t = lo < next && next < hi ? next : 0.5 * (lo + hi);
  }
  lo = t - reach, hi = t + reach;
  bool after_lo = lo > run->from.hi && (value_at(e.c, e.degree, lo) - e.level) * run->heading < -e.error;
  bool before_hi = hi < run->to.lo && (value_at(e.c, e.degree, hi) - e.level) * run->heading > e.error;
  return (agn_range){after_lo ? lo : run->from.lo, before_hi ? hi : run->to.hi};
}

agn_range agn_sketch_parameter(const agn_sketch *s, const agn_run_of_x *run, agn_range x) {
  agn_ball level = agn_ball_sub(agn_ball_of(x), (agn_ball){s->origin[0], 0});
  double error = (s->error + agn_ball_radius(level)) * (1 + 0x1p-40);
  return error < LARGEST ? solve((equation){s->at[0], s->degree, level.mid, error}, run)
                         : (agn_range){run->from.lo, run->to.hi};
}

/* How often x' changes sign, from its control values other than those that rest; -1 if that is not certain.
 * With two changes, the parabola's vertex lies between them. */
static int count_turns(const agn_ball *c, int count, double *between) {
  int first = agn_ball_sign(c[0]), last = agn_ball_sign(c[count - 1]);
  if (!first || !last)
    return -1;
  if (first != last || count < 3 || agn_ball_sign(c[1]) == first)
    return first != last;
  int discriminant = agn_ball_sign(agn_ball_cross(c[1], c[1], c[0], c[2]));
  *between = (c[0].mid - c[1].mid) / (c[0].mid - 2 * c[1].mid + c[2].mid);
  return discriminant < 0 ? 0 : discriminant && agn_ball_sign(c[1]) ? 2 : -1;
}

int agn_sketch_runs(agn_run_of_x out[3], const agn_sketch *s) {
  agn_ball c[3] = {{0}};
  int count = 0;
  for (int i = s->rests[0]; i < s->degree - s->rests[1]; i++)
    c[count++] = (agn_ball){s->steps[0][i], 2 * s->error};
  double between = 1;
  int turns = count ? count_turns(c, count, &between) : -1, heading = agn_ball_sign(c[0]);
  if (turns == 2 &&
      !(between > 0 && between < 1 && value_at(s->steps[0], 2, between) * heading < -2 * s->error))
    return 0;
  agn_range from = {0, 0};
  for (int i = 0; i <= turns; i++, heading = -heading) {
    agn_range to = {1, 1};
    if (i < turns) {
      double lo = i ? between : 0, hi = i + 1 < turns ? between : 1;
      to = solve((equation){s->steps[0], s->degree - 1, 0, 2 * s->error},
                 &(agn_run_of_x){{lo, lo}, {hi, hi}, -heading});
      if (to.lo == lo || to.hi == hi || !agn_ball_sign(agn_sketch_velocity(s, 1, to)))
        return 0;
    }
    out[i] = (agn_run_of_x){from, to, heading};
    from = to;
  }
  return turns + 1;
}

/* Bezout's determinant of the two coordinates, less those of the point. */
agn_ball agn_sketch_implicit(const agn_sketch *s, int degree, const double point[2]) {
  static const double binomial[4][4] = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}};
  agn_ball a[2][4] = {{{0}}}, c[4][3];
  for (int axis = 0; axis < 2; axis++) {
    agn_ball *power = a[axis];
    for (int i = 0; i <= s->degree; i++)
      power[i] = (agn_ball){s->at[axis][i], s->error};
    for (int k = 1; k <= s->degree; k++)
      for (int i = s->degree; i >= k; i--)
        power[i] = agn_ball_sub(power[i], power[i - 1]);
    for (int k = 1; k <= s->degree; k++)
      power[k] = agn_ball_mul(power[k], (agn_ball){binomial[s->degree][k], 0});
    power[0] =
        agn_ball_add(power[0], agn_ball_sub((agn_ball){s->origin[axis], 0}, (agn_ball){point[axis], 0}));
  }
  for (int i = 1; i <= 3; i++)
    for (int j = 0; j < i; j++)
      c[i][j] = agn_ball_cross(a[0][i], a[1][j], a[0][j], a[1][i]);
  if (degree < 3)
    return degree == 1 ? c[1][0] : agn_ball_cross(c[2][1], c[1][0], c[2][0], c[2][0]);
  agn_ball middle = agn_ball_add(c[2][1], c[3][0]);
  return agn_ball_add(agn_ball_cross(c[1][0], agn_ball_cross(c[3][2], middle, c[3][1], c[3][1]), c[2][0],
                                     agn_ball_cross(c[3][2], c[2][0], c[3][1], c[3][0])),
                      agn_ball_mul(c[3][0], agn_ball_cross(c[3][1], c[2][0], middle, c[3][0])));
}

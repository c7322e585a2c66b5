/* The crossings of two sketches. A cell of parameters is halved until the curves' hulls part, or their
 * tangents do, which leaves room for one common point. Newton's method then finds and proves it. */
#include "arrange/outline/sketch.h"

/* Cells overlap by MARGIN, so that each point is well inside one. A guess may be off by NEAR. */
static const double MARGIN = 0x1p-24, NEAR = 0x1p-26;

enum { MAX_CELLS = 600, NEWTON_STEPS = 8 };

/* One curve over a range of parameters, with its control points there. */
typedef struct {
  agn_range t, wide; /* without and with the margin */
  double at[2][4];
  int degree;
} portion;

typedef struct {
  const agn_sketch *const *sketches;
  double shift[2]; /* from the first origin to the second */
  double slack;    /* bounds the error of a difference between points of the two curves */
  agn_junctions *list;
  int cells;
} search;

static void cut(portion *out, const search *job, int which, agn_range t) {
  const agn_sketch *s = job->sketches[which];
  *out = (portion){.t = t, .degree = s->degree};
  out->wide = (agn_range){t.lo > MARGIN ? t.lo - MARGIN : 0, t.hi + MARGIN < 1 ? t.hi + MARGIN : 1};
  for (int axis = 0; axis < 2; axis++)
    for (int i = 0; i <= s->degree; i++)
      out->at[axis][i] =
          agn_blossom(s->at[axis], s->degree, out->wide.lo, out->wide.hi, i) + which * job->shift[axis];
}

static inline agn_range shadow(const portion *p, double dx, double dy) {
  agn_range hull = {INFINITY, -INFINITY};
  for (int i = 0; i <= p->degree; i++) {
    double value = dx * p->at[0][i] + dy * p->at[1][i];
    hull = (agn_range){value < hull.lo ? value : hull.lo, value > hull.hi ? value : hull.hi};
  }
  return hull;
}

static inline bool part_along(const search *job, const portion *a, const portion *b, double dx, double dy) {
  agn_range p = shadow(a, dx, dy), q = shadow(b, dx, dy);
  double slack = (fabs(dx) + fabs(dy)) * job->slack + AGN_TINY;
  return q.lo - p.hi > slack || p.lo - q.hi > slack;
}

static inline double chord(const portion *p, int axis) {
  return p->at[axis][p->degree] - p->at[axis][0];
}

static bool hulls_part(const search *job, const portion *a, const portion *b) {
  return part_along(job, a, b, -chord(a, 1), chord(a, 0)) ||
         part_along(job, a, b, -chord(b, 1), chord(b, 0)) || part_along(job, a, b, 1, 0) ||
         part_along(job, a, b, 0, 1);
}

/* Vectors of which each chord over the range is a positive combination. Returns their number. */
static int tangents(double out[3][2], const agn_sketch *s, agn_range t) {
  int count = 0;
  for (int i = s->rests[0] && t.lo == 0; i < s->degree - (s->rests[1] && t.hi == 1); i++, count++)
    for (int axis = 0; axis < 2; axis++)
      out[count][axis] = agn_blossom(s->steps[axis], s->degree - 1, t.lo, t.hi, i);
  return count;
}

/* Then no chord of one is parallel to a chord of the other, and two common points would make such a chord. */
static bool tangents_part(const search *job, const portion *a, const portion *b) {
  double u[3][2], v[3][2], error_u = 3 * job->sketches[0]->error, error_v = 3 * job->sketches[1]->error;
  int m = tangents(u, job->sketches[0], a->wide), n = tangents(v, job->sketches[1], b->wide), sum = 0;
  for (int i = 0; i < m; i++)
    for (int j = 0; j < n; j++) {
      double cross = u[i][0] * v[j][1] - u[i][1] * v[j][0];
      double error =
          (fabs(u[i][0]) + fabs(u[i][1]) + 2 * error_u) * error_v + (fabs(v[j][0]) + fabs(v[j][1])) * error_u;
      sum += (cross > error) - (cross < -error);
    }
  return sum == m * n || sum == -m * n;
}

/* A curve does not meet itself while y is monotone. */
static bool is_simple(const search *job, const portion *a, const portion *b) {
  const agn_sketch *s = job->sketches[0];
  double u[3][2];
  int count = tangents(u, s, (agn_range){agn_min(a->wide.lo, b->wide.lo), agn_max(a->wide.hi, b->wide.hi)});
  int sum = 0;
  for (int i = 0; i < count; i++)
    sum += agn_ball_sign((agn_ball){u[i][1], 2 * s->error});
  return sum == count || sum == -count;
}

static inline bool is_within(agn_range inner, agn_range outer) {
  return outer.lo <= inner.lo && inner.hi <= outer.hi;
}

static bool holds(const portion *a, const portion *b, const agn_junction *j) {
  return is_within(j->t[0], a->wide) && is_within(j->t[1], b->wide);
}

static inline double gap(const search *job, int axis, const double t[2]) {
  const agn_sketch *a = job->sketches[0], *b = job->sketches[1];
  return agn_blossom(b->at[axis], b->degree, t[1], t[1], 0) + job->shift[axis] -
         agn_blossom(a->at[axis], a->degree, t[0], t[0], 0);
}

/* False if the guess leaves the curves, or does not settle. */
static bool guess(double t[2], const search *job) {
  for (int step = 0; step < NEWTON_STEPS; step++) {
    double v[2][2], dx = gap(job, 0, t), dy = gap(job, 1, t), moved = 0;
    for (int k = 0; k < 4; k++) {
      const agn_sketch *s = job->sketches[k / 2];
      v[k / 2][k % 2] = s->degree * agn_blossom(s->steps[k % 2], s->degree - 1, t[k / 2], t[k / 2], 0);
    }
    for (int k = 0; k < 2; k++) {
      double move = (dx * v[!k][1] - dy * v[!k][0]) / (v[0][0] * v[1][1] - v[0][1] * v[1][0]);
      t[k] += move;
      moved += fabs(move);
    }
    if (moved < 0x1p-30)
      return t[0] > -MARGIN && t[0] < 1 + MARGIN && t[1] > -MARGIN && t[1] < 1 + MARGIN;
  }
  return false;
}

/* An interval Newton step that stays within NEAR of the guess proves that one point is there. */
static bool prove(agn_junction *out, const search *job, const double t[2]) {
  agn_ball v[2][2], dx = {gap(job, 0, t), job->slack}, dy = {gap(job, 1, t), job->slack};
  for (int k = 0; k < 4; k++) {
    const agn_sketch *s = job->sketches[k / 2];
    v[k / 2][k % 2] = agn_ball_mul(agn_sketch_velocity(s, k % 2, agn_range_around(t[k / 2], NEAR)),
                                   (agn_ball){s->degree, 0});
  }
  agn_ball inverse = agn_ball_inverse(agn_ball_cross(v[0][0], v[1][1], v[0][1], v[1][0]));
  for (int k = 0; k < 2; k++) {
    agn_ball move = agn_ball_mul(agn_ball_cross(dx, v[!k][1], dy, v[!k][0]), inverse);
    if (!(fabs(move.mid) + agn_ball_radius(move) < 0.5 * NEAR))
      return false;
    out->t[k] = agn_ball_range(agn_ball_add((agn_ball){t[k], 0}, move));
  }
  return true;
}

typedef enum { OPEN, SETTLED, TIED } verdict;

/* For a cell with at most one common point. */
static verdict find_only_point(search *job, const portion *a, const portion *b) {
  agn_junctions *list = job->list;
  for (int i = 0; i < list->count; i++)
    if (holds(a, b, list->at + i))
      return SETTLED;
  double t[2] = {agn_range_middle(a->t), agn_range_middle(b->t)};
  agn_junction found;
  if (!guess(t, job) || !prove(&found, job, t) || !holds(a, b, &found))
    return OPEN;
  for (int i = 0; i < list->count; i++)
    if (!agn_range_order(found.t[0], list->at[i].t[0]) && !agn_range_order(found.t[1], list->at[i].t[1]))
      return TIED;
  if (list->count == AGN_MAX_JUNCTIONS)
    return TIED;
  list->at[list->count++] = found;
  return SETTLED;
}

static double spread(const portion *p) {
  double length = 0;
  for (int i = 0; i < p->degree; i++)
    length += fabs(p->at[0][i + 1] - p->at[0][i]) + fabs(p->at[1][i + 1] - p->at[1][i]);
  return p->t.hi - p->t.lo < MARGIN ? -1 : length;
}

static bool search_cell(search *job, const portion *a, const portion *b) {
  if (hulls_part(job, a, b) || (job->sketches[0] == job->sketches[1] && is_simple(job, a, b)))
    return true;
  verdict v = tangents_part(job, a, b) ? find_only_point(job, a, b) : OPEN;
  if (v != OPEN)
    return v == SETTLED;
  int which = spread(b) > spread(a);
  agn_range t = (which ? b : a)->t;
  if (t.hi - t.lo < MARGIN || ++job->cells > MAX_CELLS)
    return false;
  double ends[3] = {t.lo, agn_range_middle(t), t.hi};
  for (int i = 0; i < 2; i++) {
    portion half;
    cut(&half, job, which, (agn_range){ends[i], ends[i + 1]});
    if (!search_cell(job, which ? a : &half, which ? &half : b))
      return false;
  }
  return true;
}

bool agn_sketches_cross(agn_junctions *list, const agn_sketch *const sketches[2],
                        const agn_run_of_x *const runs[2]) {
  const agn_sketch *a = sketches[0], *b = sketches[1];
  search job = {sketches, {b->origin[0] - a->origin[0], b->origin[1] - a->origin[1]}, .list = list};
  job.slack =
      a->error + b->error + 8 * AGN_UNIT * (a->size + b->size + fabs(job.shift[0]) + fabs(job.shift[1]));
  portion whole[2];
  for (int k = 0; k < 2; k++)
    cut(whole + k, &job, k, (agn_range){runs[k]->from.lo, runs[k]->to.hi});
  int shared = list->count, kept = 0;
  if (!search_cell(&job, whole, whole + 1))
    return false;
  for (int i = shared; i < list->count; i++) {
    const agn_range *t = list->at[i].t;
    if (agn_range_order(t[0], whole[0].t) || agn_range_order(t[1], whole[1].t))
      continue;
    for (int k = 0; k < 2; k++)
      if (t[k].lo <= runs[k]->from.hi || t[k].hi >= runs[k]->to.lo)
        return false;
    list->at[kept++] = list->at[i];
  }
  list->count = kept;
  return true;
}

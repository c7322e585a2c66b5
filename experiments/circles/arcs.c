/* Section 6.2 of the curved kernel paper: its five inputs. */
#include "experiments/circles/arcs.h"

#include "base/random.h"

#include <math.h>

enum { SIDE = 1 << 16, CELL = 10000, JITTER = 100, CUTTER_TRIES = 10000 };

static exp_circle random_circle(uint64_t *random) {
  exp_circle c;
  c.x = agn_random_between(random, 0, SIDE - 1);
  c.y = agn_random_between(random, 0, SIDE - 1);
  c.r = agn_random_between(random, 1, SIDE / 2);
  return c;
}

/* Row by row. A circle touches those a cell away. */
static exp_circle grid_circle(uint64_t *random, exp_input input, size_t index, size_t n) {
  size_t per_cell = input == EXP_G || input == EXP_PG ? 2 : 1, cell = index / per_cell;
  size_t columns = (size_t)ceil(sqrt((double)n / (double)per_cell));
  slong offset = (slong)(index % per_cell) * CELL / 2;
  slong numbers[3] = {(slong)(cell % columns) * CELL + offset, (slong)(cell / columns) * CELL + offset,
                      CELL / 2};
  for (int i = 0; input >= EXP_PG && i < 3; i++)
    numbers[i] += agn_random_between(random, -JITTER, JITTER - 1);
  return (exp_circle){numbers[0], numbers[1], numbers[2]};
}

static bool cross(exp_circle a, exp_circle b) {
  slong square = (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
  return (a.r - b.r) * (a.r - b.r) < square && square < (a.r + b.r) * (a.r + b.r);
}

/* Roughly, in (-pi, pi]. */
static double angle_of_cut(exp_circle c, exp_circle other, bool is_second) {
  double dx = (double)(other.x - c.x), dy = (double)(other.y - c.y), distance = hypot(dx, dy);
  double cosine =
      (distance * distance + (double)(c.r * c.r - other.r * other.r)) / (2 * distance * (double)c.r);
  bool is_anticlockwise = is_second == (dy < 0 || (dy == 0 && dx > 0));
  return remainder(atan2(dy, dx) + (is_anticlockwise ? 1 : -1) * acos(fmax(-1, fmin(cosine, 1))), 2 * M_PI);
}

/* The two other circles are drawn again until they fit, so that the arc's own is like any random circle. Only
 * one that is tiny, and so is hardly ever crossed, is given up. */
static bool draw_arc(exp_arcs *arcs, size_t i, bool monotone, uint64_t *random) {
  exp_circle own = arcs->circles.at[i] = random_circle(random),
             *others = arcs->circles.at + arcs->count + 2 * i;
  exp_cut *cuts = arcs->cuts.at + 2 * i;
  double angles[2];
  int found = 0;
  for (int tries = 0; found < 2 && tries < CUTTER_TRIES; tries++) {
    if (!cross(own, others[found] = random_circle(random)))
      continue;
    cuts[found] = (exp_cut){(uint32_t)(others + found - arcs->circles.at), agn_random(random) % 2};
    angles[found] = angle_of_cut(own, others[found], cuts[found].is_second);
    found += !found || !monotone || angles[0] * angles[1] > 0;
  }
  if (found == 2 && monotone && angles[0] > angles[1]) {
    exp_cut first = cuts[0];
    cuts[0] = cuts[1], cuts[1] = first;
  }
  return found == 2;
}

exp_arcs exp_arcs_draw(exp_input input, size_t n, uint64_t seed) {
  size_t cuts = input >= EXP_RMA ? 2 * n : 0;
  exp_arcs arcs = {
      n, {AGN_NEW(exp_circle, n + cuts), n + cuts, n + cuts}, {AGN_NEW(exp_cut, cuts + 1), cuts, cuts}};
  for (size_t i = 0; i < n;)
    if (cuts)
      i += draw_arc(&arcs, i, input == EXP_RMA, &seed);
    else
      arcs.circles.at[i] = input == EXP_RFC ? random_circle(&seed) : grid_circle(&seed, input, i, n), i++;
  return arcs;
}

void exp_arcs_clear(exp_arcs *arcs) {
  agn_free(arcs->circles.at);
  agn_free(arcs->cuts.at);
}

char *exp_circles_text(const exp_arcs *arcs) {
  agn_text text = {0};
  for (const exp_circle *c = arcs->circles.at; c && c < arcs->circles.at + arcs->circles.count; c++)
    agn_text_printf(&text, "circle(%ld, %ld, %ld)\n", (long)c->x, (long)c->y, (long)c->r);
  return agn_text_take(&text);
}

char *exp_arcs_text(const exp_arcs *arcs) {
  if (!arcs->cuts.count)
    return exp_circles_text(arcs);
  agn_text text = {0};
  agn_text_put(&text, "# The points are rounded. The experiment's arcs end exactly on other circles.\n");
  for (size_t i = 0; i < arcs->count; i++) {
    exp_circle c = arcs->circles.at[i];
    const exp_cut *cuts = arcs->cuts.at + 2 * i;
    double from = angle_of_cut(c, arcs->circles.at[cuts[0].circle], cuts[0].is_second);
    double turn = fmod(angle_of_cut(c, arcs->circles.at[cuts[1].circle], cuts[1].is_second) - from + 2 * M_PI,
                       2 * M_PI);
    long x[3], y[3];
    for (int k = 0; k < 3; k++) {
      x[k] = c.x + lround((double)c.r * cos(from + turn * k / 2));
      y[k] = c.y + lround((double)c.r * sin(from + turn * k / 2));
    }
    if ((x[1] - x[0]) * (y[2] - y[0]) == (x[2] - x[0]) * (y[1] - y[0]))
      agn_text_printf(&text, "segment(%ld, %ld, %ld, %ld)\n", x[0], y[0], x[2], y[2]);
    else
      agn_text_printf(&text, "arc(%ld, %ld, %ld, %ld, %ld, %ld)\n", x[0], y[0], x[1], y[1], x[2], y[2]);
  }
  return agn_text_take(&text);
}

typedef struct {
  const agn_geometry_ops *ops;
  void *geometry;
  agn_span *halves; /* per circle the lower, and then the upper */
} cutter;

typedef struct {
  agn_point_id point;
  bool is_upper;
} arc_end;

/* A geometry may pass over a crossing that ends a half, so those are tried as well. */
static arc_end find_end(const cutter *c, size_t circle, exp_cut cut) {
  arc_end found = {AGN_NIL, false};
  for (int k = 0; k < 4; k++) {
    const agn_span *own = c->halves + 2 * circle + k / 2, *other = c->halves + 2 * (size_t)cut.circle + k % 2;
    agn_point_id candidates[6] = {own->left, own->right, other->left, other->right},
                 after = AGN_MINUS_INFINITY;
    int count = 4;
    for (agn_crossing next;
         count < 6 && c->ops->next_crossing(c->geometry, own->track, other->track, after, &next);)
      after = candidates[count++] = next.point;
    for (int i = 0; i < count; i++) {
      agn_point_id p = candidates[i];
      const agn_span *span = i < 2 ? other : own;
      bool is_common = i >= 4 || (c->ops->compare_x(c->geometry, span->left, p) <= 0 &&
                                  c->ops->compare_x(c->geometry, p, span->right) <= 0 &&
                                  !c->ops->compare_y_at_x(c->geometry, p, span->track));
      if (is_common && (found.point == AGN_NIL ||
                        c->ops->compare_xy(c->geometry, p, found.point) * (cut.is_second ? 1 : -1) > 0))
        found = (arc_end){p, k / 2};
    }
  }
  AGN_REQUIRE(found.point != AGN_NIL);
  return found;
}

/* Anticlockwise, the lower half runs to the right and the upper half to the left. */
static void cover(agn_layout *out, const cutter *c, const agn_span *half, bool is_upper, agn_point_id from,
                  agn_point_id to) {
  if (c->ops->compare_xy(c->geometry, from, to))
    *AGN_PUSH(out->spans) = (agn_span){half->track, is_upper ? to : from, is_upper ? from : to, half->item};
}

static void lay_out_arc(agn_layout *out, const cutter *c, size_t i, const exp_cut *cuts) {
  arc_end at = find_end(c, i, cuts[0]), end = find_end(c, i, cuts[1]);
  while (at.is_upper != end.is_upper ||
         c->ops->compare_xy(c->geometry, at.point, end.point) * (at.is_upper ? -1 : 1) > 0) {
    const agn_span *half = c->halves + 2 * i + at.is_upper;
    agn_point_id turn = at.is_upper ? half->left : half->right;
    cover(out, c, half, at.is_upper, at.point, turn);
    at = (arc_end){turn, !at.is_upper};
  }
  cover(out, c, c->halves + 2 * i + at.is_upper, at.is_upper, at.point, end.point);
}

void exp_arcs_lay_out(agn_layout *out, const exp_arcs *arcs, const agn_layout *circles,
                      const agn_geometry_ops *ops, void *geometry) {
  AGN_REQUIRE(circles->spans.count == 2 * arcs->circles.count);
  cutter c = {ops, geometry, AGN_NEW(agn_span, circles->spans.count)};
  bool *has_one = AGN_NEW(bool, arcs->circles.count);
  for (const agn_span *s = circles->spans.at; s && s < circles->spans.at + circles->spans.count; s++) {
    agn_span *halves = c.halves + 2 * (size_t)s->item;
    halves[1] = halves[0];
    halves[has_one[s->item] && ops->compare_y_to_right(geometry, s->track, halves->track, s->left) > 0] = *s;
    has_one[s->item] = true;
  }
  for (size_t i = 0; i < arcs->count; i++) {
    for (size_t half = 0; !arcs->cuts.count && half < 2; half++)
      *AGN_PUSH(out->spans) = c.halves[2 * i + half];
    if (arcs->cuts.count)
      lay_out_arc(out, &c, i, arcs->cuts.at + 2 * i);
  }
  agn_free(c.halves);
  agn_free(has_one);
}

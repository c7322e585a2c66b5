/* Point location in doubles: the first circle on a ray, if their error bounds leave no doubt about it. */
#include "arrange/perturb/perturbed.h"
#include "base/run/host.h"

enum { MOST_RAYS = 64 };

/* The points (x + slope t, y + t) for t >= 0. */
typedef struct {
  const agn_perturbed *map;
  agn_ball x, y, slope, norm;
  const agn_kd_entry *first; /* the circle whose `t` has the least upper end, or NULL */
  agn_range t;
  double rival; /* no other circle is met before this */
  bool grazes;  /* the first circle may be missed */
} ray;

/* Negative inside the circle. */
static agn_ball power(const ray *r, agn_circle c, agn_ball *along) {
  agn_ball dx = agn_ball_sub(r->x, (agn_ball){c.x, 0}), dy = agn_ball_sub(r->y, (agn_ball){c.y, 0});
  *along = agn_ball_add(agn_ball_mul(r->slope, dx), dy);
  return agn_ball_sub(agn_ball_dot(dx, dx, dy, dy), agn_ball_mul((agn_ball){c.r, 0}, (agn_ball){c.r, 0}));
}

/* Solves norm t^2 + 2 along t + power = 0. */
static void try_circle(ray *r, const agn_kd_entry *entry) {
  agn_ball along, start = power(r, entry->circle, &along);
  int side = agn_ball_sign(start);
  if (!side)
    r->rival = -INFINITY;
  agn_ball discriminant = agn_ball_cross(along, along, r->norm, start);
  if (side > 0 && (agn_ball_sign(along) > 0 || agn_ball_sign(discriminant) < 0))
    return;
  agn_range t = agn_ball_range(agn_ball_mul(
      agn_ball_sub(agn_ball_signed(agn_ball_sqrt(discriminant), -side), along), agn_ball_inverse(r->norm)));
  r->rival = fmin(r->rival, t.hi < r->t.hi ? r->t.lo : t.lo);
  if (t.hi < r->t.hi) {
    r->first = entry;
    r->t = t;
    r->grazes = side > 0 && (agn_ball_sign(along) >= 0 || agn_ball_sign(discriminant) <= 0);
  }
}

/* The boxes' margins cover the rounding here. */
static bool may_enter(const ray *r, const agn_box *box) {
  double from = fmax(box->y.lo - r->y.mid, 0), to = fmin(box->y.hi - r->y.mid, r->t.hi);
  double x0 = r->x.mid + r->slope.mid * from, x1 = r->x.mid + r->slope.mid * to;
  return from <= to && fmin(x0, x1) <= box->x.hi && fmax(x0, x1) >= box->x.lo;
}

static void follow(ray *r, size_t node) {
  const agn_kd_tree *tree = &r->map->tree;
  if (!may_enter(r, tree->boxes + node))
    return;
  if (node < tree->leaves) {
    size_t lower = 2 * node + (tree->boxes[2 * node + 1].y.lo < tree->boxes[2 * node].y.lo);
    follow(r, lower);
    follow(r, lower ^ 1);
    return;
  }
  for (size_t bucket = node - tree->leaves, i = 0; i < tree->filled[bucket]; i++)
    try_circle(r, tree->entries + bucket * AGN_KD_BUCKET + i);
}

/* The hit is on one of the two edges at the nearer vertex. One is inside the other circle of that vertex, and
 * one outside; the hit is on the same side as the ray's start. */
static uint32_t edge_hit(const ray *r) {
  const agn_perturbed *map = r->map;
  const agn_placed_circle *c = map->circles + r->first->index;
  if (!c->ring.count)
    return c->whole_edge;
  double t = agn_range_middle(r->t);
  agn_xy hit = {r->x.mid + r->slope.mid * t, r->y.mid + t};
  agn_ring_entry around[2];
  agn_ring_neighbours(around, &c->ring, &map->nodes, agn_bearing_on(c->moved, hit));
  uint32_t edge = around[agn_squared_distance(hit, map->vertices.at[around[1].edge / 2].at) <
                         agn_squared_distance(hit, map->vertices.at[around[0].edge / 2].at)]
                      .edge;
  agn_ball along;
  int side =
      agn_ball_sign(power(r, map->circles[map->vertices.at[edge / 2].circles[1 - edge % 2]].moved, &along));
  if (!side)
    return AGN_NIL;
  return (side < 0) == (edge % 2 == 0) ? edge : map->beside[2 * edge + 1];
}

uint32_t agn_perturbed_shoot(const agn_perturbed *map, agn_ball x, agn_ball y, double slope) {
  agn_ball one = {1, 0}, along;
  ray r = {.map = map, .x = x, .y = y, .slope = {slope, 0}, .t = {INFINITY, INFINITY}, .rival = INFINITY};
  r.norm = agn_ball_dot(one, one, r.slope, r.slope);
  follow(&r, 1);
  if (!r.first)
    return 0;
  if (r.grazes || r.rival <= r.t.hi || r.t.hi - r.t.lo > map->bounds.eta / 8)
    return AGN_NIL;
  uint32_t edge = edge_hit(&r);
  return edge == AGN_NIL ? edge : map->faces[2 * edge + (power(&r, r.first->circle, &along).mid > 0)];
}

size_t agn_perturbed_locate(const agn_perturbed *map, double x, double y) {
  AGN_ENTER();
  if (isnan(x) || isnan(y))
    return AGN_NONE;
  if (fmax(fabs(x), fabs(y)) > 3 * map->bounds.size)
    return 0;
  uint64_t random = 0;
  for (int tried = 0; tried < MOST_RAYS; tried++) {
    uint32_t face =
        agn_perturbed_shoot(map, (agn_ball){x, 0}, (agn_ball){y, 0}, agn_random_unit(&random) / 2);
    if (face != AGN_NIL)
      return face;
  }
  return AGN_NONE;
}

/* Placing one circle after another, where it is in no near degeneracy with those before it. */
#include "arrange/perturb/perturbed.h"
#include "base/sort.h"

enum { FEWEST_TRIES = 4, MOST_TRIES = 512, SECTOR_BITS = 7, CLEAR = -1 };

/* A vertex that the circle on trial would make. Of each two, it enters the other's disc at the first. */
typedef struct {
  agn_xy at;
  uint32_t other, bearing, bearing_on_other;
} meeting;

typedef struct {
  agn_perturbed *map;
  uint64_t random;
  agn_kd_entries near;
  AGN_ARRAY(meeting) meetings;
  agn_ids order;  /* of the meetings, around the circle */
  agn_xy trouble; /* where the last trial failed */
} placer;

static agn_xy spot_of(const agn_perturbed *map, agn_ring_entry entry) {
  return map->vertices.at[entry.edge / 2].at;
}

static bool are_apart(placer *w, agn_xy p, agn_xy q) {
  w->trouble = p;
  return agn_squared_distance(p, q) > w->map->bounds.vertex_margin;
}

/* The point of a circle that is nearest to another's centre, or furthest (direction -1). */
static agn_xy towards(agn_circle c, agn_circle other, double direction) {
  double dx = other.x - c.x, dy = other.y - c.y, length = sqrt(dx * dx + dy * dy);
  return length > 0 ? (agn_xy){c.x + direction * c.r * dx / length, c.y + direction * c.r * dy / length}
                    : (agn_xy){c.x, c.y + c.r};
}

/* Tests for types 1, 2 and 4, and notes where the two cross. Taking the root of the product of the tangency
 * tests, where the paper subtracts two large squares, is what keeps the error below 2^-24 M. */
static int meet(placer *w, agn_circle c, const agn_kd_entry *entry) {
  const agn_resolution *bounds = &w->map->bounds;
  agn_circle other = entry->circle;
  double dx = other.x - c.x, dy = other.y - c.y, square = dx * dx + dy * dy;
  double sum = c.r + other.r, difference = c.r - other.r;
  double outer = sum * sum - square, inner = square - difference * difference;
  if (fabs(outer) <= bounds->tangency_margin || fabs(inner) <= bounds->tangency_margin) {
    bool is_outer = fabs(outer) <= bounds->tangency_margin;
    w->trouble = towards(c, other, is_outer || difference > 0 ? 1 : -1);
    return is_outer ? AGN_OUTER_TANGENCY : AGN_INNER_TANGENCY;
  }
  if (outer < 0 || inner < 0)
    return CLEAR;
  double scale = 0.5 / square, s = sum * difference * scale + 0.5, t = sqrt(outer * inner) * scale;
  agn_xy ends[2] = {{c.x + (s * dx + t * dy), c.y + (s * dy - t * dx)},
                    {c.x + (s * dx - t * dy), c.y + (s * dy + t * dx)}};
  if (!are_apart(w, ends[0], ends[1]))
    return s >= 0 && s <= 1 ? AGN_OUTER_TANGENCY : AGN_INNER_TANGENCY;
  if (square <= bounds->centre_margin)
    return AGN_CLOSE_CENTRES;
  agn_ring_prefetch(&w->map->circles[entry->index].ring, &w->map->nodes);
  for (int i = 0; i < 2; i++)
    *AGN_PUSH(w->meetings) =
        (meeting){ends[i], entry->index, agn_bearing_on(c, ends[i]), agn_bearing_on(other, ends[i])};
  return CLEAR;
}

/* A wide gap between the bearings saves looking the vertices up. */
static bool is_clear_on_other(placer *w, const meeting *m) {
  const agn_perturbed *map = w->map;
  const agn_placed_circle *other = map->circles + m->other;
  agn_ring_entry around[2];
  if (!other->ring.count)
    return true;
  agn_ring_neighbours(around, &other->ring, &map->nodes, m->bearing_on_other);
  uint32_t gap = FLINT_MIN(m->bearing_on_other - around[0].bearing, around[1].bearing - m->bearing_on_other);
  return gap * 0x1p-30 * other->moved.r > 2 * map->bounds.resolution ||
         (are_apart(w, m->at, spot_of(map, around[0])) && are_apart(w, m->at, spot_of(map, around[1])));
}

static int by_bearing(void *meetings, uint32_t a, uint32_t b) {
  const meeting *at = meetings;
  return (at[a].bearing > at[b].bearing) - (at[a].bearing < at[b].bearing);
}

/* Dealing them into sectors first leaves few to compare. */
static void order_meetings(placer *w) {
  uint32_t count = (uint32_t)w->meetings.count, ends[(1 << SECTOR_BITS) + 1] = {0};
  const meeting *at = w->meetings.at;
  AGN_RESERVE(w->order, count);
  w->order.count = count;
  for (uint32_t i = 0; i < count; i++)
    ends[(at[i].bearing >> (32 - SECTOR_BITS)) + 1]++;
  for (int sector = 0; sector < 1 << SECTOR_BITS; sector++)
    ends[sector + 1] += ends[sector];
  for (uint32_t i = 0; i < count; i++)
    w->order.at[ends[at[i].bearing >> (32 - SECTOR_BITS)]++] = i;
  for (uint32_t sector = 0, begin = 0; sector < 1 << SECTOR_BITS; begin = ends[sector++])
    if (ends[sector] - begin > 1)
      agn_sort_ids(w->order.at + begin, ends[sector] - begin, by_bearing, w->meetings.at);
}

/* The first near degeneracy of a placement, or CLEAR. */
static int judge(placer *w, agn_circle c) {
  agn_kd_near(&w->near, &w->map->tree, c, w->map->bounds.resolution);
  w->meetings.count = 0;
  for (size_t i = 0; i < w->near.count; i++)
    __builtin_prefetch(&w->map->circles[w->near.at[i].index].ring);
  for (size_t i = 0; i < w->near.count; i++) {
    int verdict = meet(w, c, w->near.at + i);
    if (verdict != CLEAR)
      return verdict;
  }
  const meeting *at = w->meetings.at;
  size_t count = w->meetings.count;
  for (uint32_t i = 0; i < count; i++)
    if (!is_clear_on_other(w, at + i))
      return AGN_COMMON_POINT;
  order_meetings(w);
  for (size_t i = 0; i < count; i++)
    if (!are_apart(w, at[w->order.at[i]].at, at[w->order.at[i ? i - 1 : count - 1]].at))
      return AGN_COMMON_POINT;
  return CLEAR;
}

static void commit(placer *w, uint32_t index) {
  agn_perturbed *map = w->map;
  uint32_t first = map->circles[index].first_vertex = (uint32_t)map->vertices.count;
  for (uint32_t i = 0; i < w->meetings.count; i++) {
    const meeting *m = w->meetings.at + i;
    *AGN_PUSH(map->vertices) =
        (agn_plain_vertex){m->at, {i % 2 ? m->other : index, i % 2 ? index : m->other}};
    agn_ring_insert(&map->circles[m->other].ring, &map->nodes,
                    (agn_ring_entry){m->bearing_on_other, 2 * (first + i) + 1 - i % 2});
  }
  for (size_t k = 0; k < w->order.count; k++) {
    uint32_t i = w->order.at[k];
    agn_ring_insert(&map->circles[index].ring, &map->nodes,
                    (agn_ring_entry){w->meetings.at[i].bearing, 2 * (first + i) + i % 2});
  }
  agn_kd_insert(&map->tree, index, map->circles[index].moved, map->bounds.resolution);
}

/* A random direction, and a distance that is uniform up to the radius. */
static agn_circle draw_near(placer *w, agn_circle c, double radius) {
  double dx, dy, square;
  do {
    dx = agn_random_unit(&w->random);
    dy = agn_random_unit(&w->random);
    square = dx * dx + dy * dy;
  } while (square > 1 || square == 0);
  double scale = radius * agn_random_unit(&w->random) / sqrt(square);
  return (agn_circle){c.x + scale * dx, c.y + scale * dy, c.r};
}

static bool give_up(const placer *w, agn_run *run, uint32_t index, int type, double leeway) {
  static const char *const troubles[] = {
      "touches an earlier one from outside", "touches an earlier one from inside, or repeats it",
      "passes through a crossing of two earlier ones", "crosses an earlier one that has nearly its centre"};
  const agn_perturbed *map = w->map;
  char cause[512];
  snprintf(cause, sizeof cause,
           "this circle %s, or nearly so, and no place within %.3g of its centre was found that doubles can "
           "resolve (their resolution at this scene's size is %.3g); %s",
           troubles[type], leeway, map->bounds.resolution,
           leeway < map->bounds.size ? "allow a larger move, or use 'agnesi arrange', which moves nothing"
                                     : "the circles are too dense, so use 'agnesi arrange'");
  return agn_run_fail(run, AGN_LIMIT, map->scene->items.at[index]->position, cause);
}

/* How often a radius is tried. Doubling it costs the user little while it is tiny against the scene. */
static int patience(const agn_resolution *bounds, double radius) {
  return (int)fmin(FEWEST_TRIES * (1 + 0x1p14 * radius / bounds->size), MOST_TRIES);
}

/* The radius of the search starts at twice the resolution, and doubles after a few failures. */
static bool place(placer *w, uint32_t index, double leeway, agn_run *run) {
  const agn_resolution *bounds = &w->map->bounds;
  agn_placed_circle *c = w->map->circles + index;
  int first = judge(w, c->given), verdict = first;
  c->trouble = w->trouble;
  double radius = 2 * bounds->resolution;
  for (int tries = 0; verdict != CLEAR; tries++) {
    if (tries >= patience(bounds, radius) && radius < leeway) {
      radius *= 2;
      tries = 0;
    }
    if (tries == MOST_TRIES)
      return give_up(w, run, index, first, leeway);
    if (agn_run_poll(run))
      return false;
    c->moved = draw_near(w, c->given, fmin(radius, leeway));
    if (fmax(fabs(c->moved.x), fabs(c->moved.y)) > bounds->size ||
        agn_perturbed_move(w->map, index) * (1 + 0x1p-48) > leeway)
      continue;
    w->map->counts[verdict]++;
    verdict = judge(w, c->moved);
  }
  if (w->map->vertices.count + w->meetings.count > 1U << 29)
    return agn_run_fail(run, AGN_LIMIT, (agn_position){0}, "the map has more than 2^30 edges");
  commit(w, index);
  return true;
}

bool agn_perturbed_place(agn_perturbed *map, const double *leeway, agn_run *run) {
  placer w = {.map = map, .random = run->options.seed};
  size_t count = map->scene->items.count;
  for (uint32_t i = 0; i < count && place(&w, i, leeway[i], run);)
    if (++i % 16 == 0 && agn_run_advance(run, i, count))
      break;
  agn_free(w.near.at);
  agn_free(w.meetings.at);
  agn_free(w.order.at);
  return !agn_run_stopped(run);
}

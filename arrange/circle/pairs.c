/* Finds all crossings before the sweep, on the run's threads, where that is cheaper than asking neighbours.
 *
 * The supports are sorted by the left sides of their boxes. A support's row holds the later ones that begin
 * before it ends. The rows are passed twice: to count the points, and to put them in their places. */
#include "arrange/circle/state.h"
#include "base/radix.h"

/* What it costs, roughly in nanoseconds, to compare two boxes, to intersect two supports, and to list a
 * point; and what the sweep spends on each support and crossing if it has no list. */
enum { BOX_COST = 1, PAIR_COST = 32, POINT_COST = 64, SWEEP_COST = 256 };
/* A few rows estimate those costs. If they were wrong by more than this factor, the list is given up. */
enum { SAMPLE = 16, OVERDRAFT = 4 };
enum { LEAST_ROWS = 16, MOST_BLOCKS = 128, STRIDE = 256, WORD_BITS = 32 };

typedef struct {
  uint32_t a, b;
} pair;

/* Some rows. */
typedef struct {
  AGN_ARRAY(pair) pairs; /* of supports that meet */
  size_t first_point, num_points;
} block;

typedef struct {
  agn_circles *engine;
  size_t count, rows_per_block;
  uint32_t *support;
  double *left, *right;
  int32_t *bottom, *top;    /* by height_key, and padded to whole words */
  uint32_t bits[WORD_BITS]; /* the powers of two */
  block *blocks;
  size_t budget;
  atomic_size_t spent;
} lister;

/* It never falls as y grows, and vector instructions compare many at once. */
static int32_t height_key(double y) {
  return (int32_t)((int64_t)(agn_key_of(y) >> 32) + INT32_MIN);
}

static void sort_supports(lister *l) {
  const agn_box *reach = l->engine->reach.at;
  size_t count = l->count;
  agn_keyed *order = agn_resize(NULL, count, sizeof *order);
  for (size_t s = 0; s < count; s++)
    order[s] = (agn_keyed){agn_key_of(AGN_MIN(reach[2 * s].x.lo, reach[2 * s + 1].x.lo)), (uint32_t)s};
  agn_sort_keyed(order, count);
  l->support = agn_resize(NULL, count, sizeof *l->support);
  l->left = agn_resize(NULL, 2 * count, sizeof *l->left);
  l->right = l->left + count;
  l->bottom = AGN_NEW(int32_t, 2 * count + WORD_BITS);
  l->top = l->bottom + count;
  for (size_t i = 0; i < count; i++) {
    const agn_box *halves = reach + 2 * (size_t)order[i].id;
    l->support[i] = order[i].id;
    l->left[i] = AGN_MIN(halves[0].x.lo, halves[1].x.lo);
    l->right[i] = AGN_MAX(halves[0].x.hi, halves[1].x.hi);
    l->bottom[i] = height_key(AGN_MIN(halves[0].y.lo, halves[1].y.lo));
    l->top[i] = height_key(AGN_MAX(halves[0].y.hi, halves[1].y.hi));
  }
  agn_free(order);
}

static size_t row_end(const lister *l, size_t row) {
  size_t last = row;
  for (size_t rest = l->count - row, half; (half = rest / 2); rest -= half)
    last += l->left[last + half] <= l->right[row] ? half : 0;
  return last + 1;
}

/* Those from `first` to `end` whose heights overlap the row's. */
static size_t select_by_height(uint32_t *restrict out, const lister *l, size_t row, size_t first,
                               size_t end) {
  int32_t bottom = l->bottom[row], top = l->top[row];
  size_t count = 0;
  for (; first < end; first += WORD_BITS) {
    uint32_t word = 0;
#pragma GCC unroll 1
    for (size_t i = 0; i < WORD_BITS; i++)
      word |= l->bits[i] & -(uint32_t)((l->bottom[first + i] <= top) & (l->top[first + i] >= bottom));
    for (word &= end - first < WORD_BITS ? l->bits[end - first] - 1 : UINT32_MAX; word; word &= word - 1)
      out[count++] = (uint32_t)first + (uint32_t)__builtin_ctz(word);
  }
  return count;
}

typedef struct {
  size_t pairs, points, distinct;
} tally;

/* Points whose boxes overlap count as one. */
static void sample_support(tally *sum, const lister *l, size_t row) {
  AGN_ARRAY(agn_circle_point) points = {0};
  for (size_t i = 0, end = row_end(l, row); i < end; i++)
    if ((AGN_MAX(l->bottom[i], l->bottom[row]) <= AGN_MIN(l->top[i], l->top[row])) &
        (l->right[i] >= l->left[row]) & (i != row)) {
      AGN_RESERVE(points, points.count + 2);
      points.count += agn_circle_meet(points.at + points.count, l->engine, l->support[row], l->support[i]);
      sum->pairs++;
    }
  agn_keyed *order = agn_resize(NULL, points.count, sizeof *order);
  for (uint32_t i = 0; i < points.count; i++)
    order[i] = (agn_keyed){agn_key_of(points.at[i].range[0].lo), i};
  agn_sort_keyed(order, points.count);
  for (size_t i = 0; i < points.count; i++) {
    const agn_range *here = points.at[order[i].id].range, *before = points.at[order[i - !!i].id].range;
    sum->distinct += !i || agn_range_order(here[0], before[0]) || agn_range_order(here[1], before[1]);
  }
  sum->points += points.count;
  agn_free(order);
  agn_free(points.at);
}

/* What the list may cost; 0 if it will not pay. It gains nothing at a point of three or more supports. */
static size_t find_budget(const lister *l) {
  if (l->count <= SAMPLE)
    return SIZE_MAX;
  tally sum = {0};
  size_t boxes = 0, pairs_per_sample = l->count / (2 * (size_t)SAMPLE) + 1;
  for (size_t row = 0; row < l->count; row++)
    boxes += row_end(l, row) - row - 1;
  for (size_t i = 0; i < SAMPLE && !agn_run_poll(l->engine->base.run); i++)
    sample_support(&sum, l, (2 * i + 1) * l->count / (2 * (size_t)SAMPLE));
  size_t listing = BOX_COST * boxes + pairs_per_sample * (PAIR_COST * sum.pairs + POINT_COST * sum.points);
  size_t sweeping = SWEEP_COST * (l->count + pairs_per_sample * sum.distinct);
  return listing <= sweeping && 4 * sum.points <= 5 * sum.distinct ? OVERDRAFT * sweeping : 0;
}

/* Returns what it cost. */
static size_t count_row(block *b, const lister *l, size_t row) {
  size_t cost = 0;
  for (size_t first = row + 1, end = row_end(l, row); first < end; first += STRIDE) {
    uint32_t others[STRIDE];
    size_t count = select_by_height(others, l, row, first, AGN_MIN(first + STRIDE, end));
    uint8_t found[STRIDE];
    for (size_t i = 0; i < count; i++)
      found[i] =
          (uint8_t)agn_circle_count_meetings(l->engine, l->support[row], others[i] = l->support[others[i]]);
    AGN_RESERVE(b->pairs, b->pairs.count + count);
    for (size_t i = 0; i < count; i++) {
      b->pairs.at[b->pairs.count] = (pair){l->support[row], others[i]};
      b->pairs.count += found[i] > 0;
      b->num_points += found[i];
      cost += PAIR_COST + POINT_COST * (size_t)found[i];
    }
  }
  return cost;
}

static void count_block(void *context, size_t index) {
  lister *l = context;
  block b = {0};
  size_t end = AGN_MIN((index + 1) * l->rows_per_block, l->count);
  for (size_t row = index * l->rows_per_block, cost = 0; row < end && l->spent <= l->budget; row++) {
    cost += count_row(&b, l, row);
    if (row % LEAST_ROWS && row + 1 < end)
      continue;
    l->spent += cost;
    cost = 0;
    if (agn_run_poll(l->engine->base.run))
      break;
  }
  l->blocks[index] = b;
}

static void fill_block(void *context, size_t index) {
  const lister *l = context;
  const block *b = l->blocks + index;
  agn_circle_point *out = l->engine->points.at + b->first_point;
  agn_fetch_pages(out, b->num_points * sizeof *out);
  agn_circle_point *end = out + b->num_points, last[2];
  for (size_t i = 0; i < b->pairs.count; i++) {
    const pair *p = b->pairs.at + i;
    // There must be room for two points, even if fewer are kept.
    bool has_room = end - out >= 2;
    size_t found = agn_circle_meet(has_room ? out : last, l->engine, p->a, p->b);
    if (!has_room && found)
      *out = *last;
    out += found;
  }
  while (out < end)
    *out++ = (agn_circle_point){.kind = AGN_UNUSED_POINT};
}

static bool describe(const void *engine, agn_point_id id, agn_known_crossing *out) {
  const agn_circle_point *p = ((const agn_circles *)engine)->points.at + id;
  *out = (agn_known_crossing){
      p->range[0], {2 * p->on[0] + p->upper[0], 2 * p->on[1] + p->upper[1]}, p->multiplicity};
  return p->kind == AGN_MEETING_POINT;
}

static void list_points(lister *l, size_t num_blocks, agn_layout *out) {
  agn_circles *e = l->engine;
  if (!agn_run_parallel(e->base.run, num_blocks, count_block, l) || l->spent > l->budget)
    return;
  size_t total = e->points.count;
  for (size_t i = 0; i < num_blocks; total += l->blocks[i++].num_points)
    l->blocks[i].first_point = total;
  if (total > INT32_MAX)
    return;
  // The sweep makes a few points of its own.
  AGN_RESERVE(e->points, total + total / 8);
  if (!agn_run_parallel(e->base.run, num_blocks, fill_block, l))
    return;
  out->num_points = e->points.count = total;
  out->describe = describe;
}

void agn_circle_list_crossings(agn_circles *e, agn_layout *out) {
  lister l = {.engine = e, .count = e->supports.count};
  for (int i = 0; i < WORD_BITS; i++)
    l.bits[i] = (uint32_t)1 << i;
  sort_supports(&l);
  l.budget = find_budget(&l);
  l.rows_per_block = AGN_MAX(LEAST_ROWS, l.count / MOST_BLOCKS + 1);
  size_t num_blocks = (l.count + l.rows_per_block - 1) / l.rows_per_block;
  l.blocks = AGN_NEW(block, num_blocks);
  if (l.budget)
    list_points(&l, num_blocks, out);
  for (size_t i = 0; i < num_blocks; i++)
    agn_free(l.blocks[i].pairs.at);
  agn_free(l.blocks);
  agn_free(l.support);
  agn_free(l.left);
  agn_free(l.bottom);
}

/* The cache of pair analyses. */
#include "arrange/algebraic/state.h"
#include "pair/filter.h"

/* Pairs are analysed ahead if one in DENSE_SHARE of a sample meets. Workers take GROUP pairs at a time, while
 * this thread merges their results in order. A ROUND of groups bounds the memory in transit. */
enum { SAMPLE = 48, DENSE_SHARE = 4, GROUP = 32, ROUND = 128, MOST_RESERVED = 1 << 20 };

typedef struct {
  uint32_t first, count;
} stretch;

/* Pairs of one support with earlier ones. */
typedef struct {
  uint32_t support, count, others[GROUP];
  agn_hits hits;
  stretch found[GROUP]; /* in `hits` */
} group;

static void analyse_group(const agn_algebraic *e, group *g) {
  agn_run *run = e->base.run;
  const agn_curve *f = &e->supports.at[g->support].curve, *others[GROUP];
  int counts[GROUP] = {0};
  for (uint32_t k = 0; k < g->count; k++) {
    others[k] = &e->supports.at[g->others[k]].curve;
    counts[k] = -1;
  }
  if (e->filter)
    agn_filter_pairs(&g->hits, counts, f, others, g->count, agn_uses(&run->options, AGN_VECTOR_LANES));
  agn_pair_method method = e->filter              ? agn_pair_rounded
                           : run->frames.is_fixed ? agn_pair_general
                                                  : e->analysis.pair;
  uint32_t position = 0, decided = 0;
  for (uint32_t k = 0; k < g->count; k++) {
    if (counts[k] >= 0) {
      g->found[k] = (stretch){position, (uint32_t)counts[k]};
      position += (uint32_t)counts[k];
      decided++;
      continue;
    }
    size_t before = g->hits.count;
    if (f->f.rows == 1 || others[k]->f.rows == 1)
      agn_vertical_meet(&g->hits, f, others[k]);
    else if (agn_run_stopped(run) || !method(&g->hits, f, others[k], run))
      agn_hits_truncate(&g->hits, before);
    g->found[k] = (stretch){(uint32_t)before, (uint32_t)(g->hits.count - before)};
  }
  agn_run_count(run, AGN_COUNT_PAIRS_FILTERED, decided);
}

static agn_meeting *find_meeting(agn_algebraic *e, uint32_t later, uint32_t earlier) {
  if (later < e->tabled)
    return agn_tabled_meeting(e, later, earlier);
  uint64_t key = (uint64_t)later << 32 | earlier;
  uint32_t index = agn_table_find(&e->meeting_index, key);
  if (index != AGN_NIL)
    return e->meetings.at + index;
  agn_table_insert(&e->meeting_index, key, (uint32_t)e->meetings.count);
  *AGN_PUSH(e->meetings) = (agn_meeting){.first = AGN_NIL};
  return e->meetings.at + e->meetings.count - 1;
}

/* Moves the hits into the engine's points, and leaves the group empty. */
static void merge_group(agn_algebraic *e, group *g) {
  for (uint32_t k = 0; k < g->count && !agn_run_stopped(e->base.run); k++) {
    uint32_t on_f = e->supports.at[g->support].first_place, on_g = e->supports.at[g->others[k]].first_place;
    agn_meeting *meeting = find_meeting(e, g->support, g->others[k]);
    *meeting = (agn_meeting){.first = (agn_point_id)e->points.count, .count = (uint16_t)g->found[k].count};
    for (uint32_t i = 0; i < g->found[k].count; i++) {
      agn_hit *hit = g->hits.at + g->found[k].first + i;
      agn_point point = {hit->box,
                         {on_f + hit->place[0], on_g + hit->place[1]},
                         AGN_NIL,
                         (uint16_t)hit->multiplicity,
                         false};
      if (hit->place[0] == AGN_NIL || hit->place[1] == AGN_NIL)
        point = (agn_point){hit->box, {point.place[hit->place[0] == AGN_NIL], AGN_NIL}, .polished = true};
      if (i < AGN_TAGS)
        meeting->tags[i] = agn_tag_of(point.place[0], point.place[1]);
      if (hit->exact)
        agn_point_add(e, point, hit->exact);
      else
        *AGN_PUSH(e->points) = point;
      hit->exact = NULL;
    }
  }
  if (e->points.count > INT32_MAX)
    agn_run_fail(e->base.run, AGN_LIMIT, (agn_position){0}, "the curves meet in more than 2^31 points");
  agn_hits_truncate(&g->hits, 0);
  g->count = 0;
}

agn_meeting agn_supports_meet(agn_algebraic *e, uint32_t a, uint32_t b) {
  uint32_t later = FLINT_MAX(a, b), earlier = FLINT_MIN(a, b);
  agn_meeting known = *find_meeting(e, later, earlier);
  if (known.first != AGN_NIL && agn_uses(&e->base.run->options, AGN_PAIR_CACHE))
    return known;
  group g = {.support = later, .count = 1, .others = {earlier}};
  analyse_group(e, &g);
  if (known.first == AGN_NIL)
    merge_group(e, &g);
  agn_hits_clear(&g.hits);
  return *find_meeting(e, later, earlier);
}

typedef struct {
  agn_algebraic *engine;
  group groups[ROUND];
  size_t used;
} round_of_groups;

static void analyse_in_round(void *context, size_t index) {
  round_of_groups *r = context;
  analyse_group(r->engine, r->groups + index);
}

static bool finish_round(round_of_groups *r) {
  agn_run *run = r->engine->base.run;
  agn_crew *crew = agn_crew_start(run, r->used, analyse_in_round, r);
  for (size_t i = 0; i < r->used && agn_crew_await(crew, i); i++) {
    merge_group(r->engine, r->groups + i);
    if (!run->progress.reports_elsewhere)
      agn_run_advance(run, i, r->used);
  }
  agn_crew_dismiss(crew);
  r->used = 0;
  return !agn_run_stopped(r->engine->base.run);
}

static bool may_meet(const agn_algebraic *e, uint32_t a, uint32_t b) {
  return agn_boxes_meet(e->supports.at[a].reach, e->supports.at[b].reach);
}

/* Whether a and b meet within their reach, in a point that `other` misses. */
static bool have_own_vertex(agn_algebraic *e, uint32_t a, uint32_t b, uint32_t other) {
  agn_meeting meeting = may_meet(e, a, b) ? agn_supports_meet(e, a, b) : (agn_meeting){0};
  for (uint32_t i = 0; i < meeting.count; i++) {
    agn_box box = e->points.at[meeting.first + i].box;
    if (agn_boxes_meet(box, e->supports.at[a].reach) && agn_boxes_meet(box, e->supports.at[b].reach) &&
        (!e->filter || agn_range_sign(agn_float_value(&e->supports.at[other].curve.approximation, box))))
      return true;
  }
  return false;
}

/* All pairs are worth their analysis if many give vertices of their own, as those of a pencil do not. If many
 * need exact fibres, the scene is likely symmetric about a horizontal line, and a shear parts its crossings.
 */
static bool pays_to_prepare(agn_algebraic *e) {
  agn_run *run = e->base.run;
  const int64_t count = (int64_t)e->supports.count;
  const size_t lifted = run->stats.counters[AGN_COUNT_FIBRES_LIFTED];
  uint64_t random = 0;
  int productive = 0, tried = 0;
  if (count * (count - 1) / 2 <= SAMPLE)
    return true;
  for (; tried < SAMPLE && productive * DENSE_SHARE < SAMPLE && !agn_run_poll(run); tried++) {
    int64_t a = agn_random_between(&random, 0, count - 1), b = agn_random_between(&random, 0, count - 2);
    b += b >= a;
    productive += have_own_vertex(e, (uint32_t)a, (uint32_t)b, (uint32_t)((a + b + tried + 1) % count));
  }
  if (e->shear_is_cheap &&
      (run->stats.counters[AGN_COUNT_FIBRES_LIFTED] - lifted) * DENSE_SHARE > (size_t)tried)
    return agn_run_obstruct(run, "many crossings share their vertical lines");
  return productive * DENSE_SHARE >= SAMPLE;
}

/* Moves what was found by hash into a full table. */
static void make_table(agn_algebraic *e) {
  agn_meeting *hashed = e->meetings.at;
  e->tabled = (uint32_t)e->supports.count;
  e->meetings.count = e->meetings.capacity = (size_t)e->tabled * (e->tabled - 1) / 2;
  e->meetings.at = agn_resize(NULL, e->meetings.count, sizeof *hashed);
  for (size_t i = 0; i < e->meetings.count; i++)
    e->meetings.at[i] = (agn_meeting){.first = AGN_NIL};
  for (size_t i = 0; i < e->meeting_index.capacity; i++) {
    agn_table_slot slot = e->meeting_index.slots[i];
    if (slot.stored)
      *find_meeting(e, (uint32_t)(slot.key >> 32), (uint32_t)slot.key) = hashed[slot.stored - 1];
  }
  agn_free(hashed);
  agn_free(e->meeting_index.slots);
  e->meeting_index = (agn_table){0};
}

/* Room for as many points as Bezout's theorem allows, within reason. Only what is used takes memory. */
static void reserve_points(agn_algebraic *e) {
  size_t degrees = 0, bound = 0;
  for (size_t i = 0; i < e->supports.count; i++) {
    size_t degree = (size_t)e->supports.at[i].curve.approximation.degree;
    bound += degree * degrees;
    degrees += degree;
  }
  AGN_RESERVE(e->points, e->points.count + FLINT_MIN(bound, MOST_RESERVED));
}

/* Queues the missing pairs of one support. Those of high degree go one by one, to share the work evenly. */
static bool queue_row(round_of_groups *r, uint32_t later) {
  agn_algebraic *e = r->engine;
  uint32_t size = e->supports.at[later].curve.approximation.degree <= 4 ? GROUP : 1;
  group *open = NULL;
  for (uint32_t earlier = 0; earlier < later; earlier++) {
    if (!may_meet(e, later, earlier) || find_meeting(e, later, earlier)->first != AGN_NIL)
      continue;
    if (!open || open->count == size) {
      if (r->used == ROUND && !finish_round(r))
        return false;
      open = r->groups + r->used++;
      open->support = later;
    }
    open->others[open->count++] = earlier;
  }
  return true;
}

bool agn_pairs_prepare(agn_algebraic *e) {
  agn_run *run = e->base.run;
  if (e->supports.count < 2 || e->keeps_verticals || !agn_uses(&run->options, AGN_PAIR_CACHE) ||
      !pays_to_prepare(e))
    return !agn_run_stopped(run);
  make_table(e);
  reserve_points(e);
  round_of_groups *r = AGN_NEW(round_of_groups, 1);
  r->engine = e;
  run->progress.reports_elsewhere = e->meetings.count > ROUND;
  for (uint32_t later = 1; later < e->tabled && queue_row(r, later); later++)
    agn_run_advance(run, (size_t)later * (later - 1) / 2, e->meetings.count);
  bool going = finish_round(r);
  run->progress.reports_elsewhere = false;
  for (size_t i = 0; i < ROUND; i++)
    agn_hits_clear(&r->groups[i].hits);
  agn_free(r);
  return going;
}

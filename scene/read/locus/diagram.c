#include "scene/read/locus/diagram.h"

#include <string.h>

static const double RESULT_WORK = 400, VISIT_WORK = 20;

typedef enum { BRANCH, CHOOSE, GIVEN, OFF_CURVES } operation;

typedef struct agn_known_result {
  uint32_t question[5]; /* an operation and its arguments */
  agn_diagram answer;
} known_result;

void agn_diagrams_init(agn_diagrams *all, agn_reader *reader, const char *at) {
  *all = (agn_diagrams){.reader = reader, .at = at};
  for (agn_diagram sign = AGN_NEGATIVE; sign <= AGN_POSITIVE; sign++)
    *AGN_PUSH(all->points) = (agn_branching_point){AGN_NIL, {sign, sign, sign}};
}

void agn_diagrams_clear(agn_diagrams *all) {
  agn_free(all->points.at);
  agn_free(all->results.at);
  agn_free(all->index.slots);
}

static uint64_t hash_of(const known_result *r) {
  uint64_t hash = 0;
  for (int i = 0; i < 5; i++)
    hash = agn_mix(hash + r->question[i]);
  return hash;
}

/* False if the answer has yet to be worked out. */
static bool recall(agn_diagrams *all, known_result *r) {
  size_t cursor = 0;
  for (uint32_t id; (id = agn_table_next(&all->index, hash_of(r), &cursor)) != AGN_NIL;)
    if (!memcmp(all->results.at[id].question, r->question, sizeof r->question)) {
      r->answer = all->results.at[id].answer;
      return true;
    }
  r->answer = AGN_NO;
  return all->reader->status || !agn_reader_spend(all->reader, all->at, RESULT_WORK);
}

static agn_diagram remember(agn_diagrams *all, known_result r, agn_diagram answer) {
  r.answer = answer;
  agn_table_insert(&all->index, hash_of(&r), (uint32_t)all->results.count);
  *AGN_PUSH(all->results) = r;
  return answer;
}

static agn_diagram branch(agn_diagrams *all, uint32_t curve, const agn_diagram ways[3]) {
  known_result r = {{BRANCH, curve, ways[0], ways[1], ways[2]}, ways[0]};
  if ((ways[0] == ways[1] && ways[1] == ways[2]) || recall(all, &r))
    return r.answer;
  *AGN_PUSH(all->points) = (agn_branching_point){curve, {ways[0], ways[1], ways[2]}};
  return remember(all, r, (agn_diagram)all->points.count - 1);
}

agn_diagram agn_diagram_of_curve(agn_diagrams *all, uint32_t curve) {
  return branch(all, curve, (const agn_diagram[]){AGN_NEGATIVE, AGN_ZERO, AGN_POSITIVE});
}

/* No lower curve matters to d. */
static agn_diagram way(const agn_diagrams *all, agn_diagram d, uint32_t curve, uint32_t sign) {
  return all->points.at[d].curve == curve ? all->points.at[d].ways[sign] : d;
}

agn_diagram agn_diagram_choose(agn_diagrams *all, agn_diagram d, agn_diagram if_negative, agn_diagram if_zero,
                               agn_diagram if_positive) {
  known_result r = {{CHOOSE, d, if_negative, if_zero, if_positive}, AGN_NO};
  const agn_diagram *given = r.question + 1;
  if (d <= AGN_POSITIVE)
    return given[1 + d];
  if (recall(all, &r))
    return r.answer;
  uint32_t curve = AGN_NIL;
  for (int i = 0; i < 4; i++)
    curve = AGN_MIN(curve, all->points.at[given[i]].curve);
  agn_diagram ways[3];
  for (uint32_t s = 0; s < 3; s++)
    ways[s] = agn_diagram_choose(all, way(all, d, curve, s), way(all, if_negative, curve, s),
                                 way(all, if_zero, curve, s), way(all, if_positive, curve, s));
  return remember(all, r, branch(all, curve, ways));
}

agn_diagram agn_diagram_given(agn_diagrams *all, agn_diagram d, uint32_t curve, uint32_t sign) {
  agn_branching_point point = all->points.at[d];
  known_result r = {{GIVEN, d, curve, sign}, AGN_NO};
  if (point.curve >= curve)
    return way(all, d, curve, sign);
  if (recall(all, &r))
    return r.answer;
  for (int s = 0; s < 3; s++)
    point.ways[s] = agn_diagram_given(all, point.ways[s], curve, sign);
  return remember(all, r, branch(all, point.curve, point.ways));
}

agn_diagram agn_diagram_off_curves(agn_diagrams *all, agn_diagram d, bool strict) {
  agn_branching_point point = all->points.at[d];
  known_result r = {{OFF_CURVES, d, strict}, d};
  if (d <= AGN_POSITIVE || recall(all, &r))
    return r.answer;
  agn_diagram below = agn_diagram_off_curves(all, point.ways[AGN_NEGATIVE], strict);
  agn_diagram above = agn_diagram_off_curves(all, point.ways[AGN_POSITIVE], strict);
  agn_diagram on = strict && below != above ? AGN_NO : above;
  return remember(all, r, branch(all, point.curve, (const agn_diagram[]){below, on, above}));
}

bool agn_diagram_depends_on(agn_diagrams *all, agn_diagram d, uint32_t curve) {
  return agn_diagram_given(all, d, curve, AGN_ZERO) != d;
}

static bool pay_for_visit(agn_diagrams *all, double count) {
  return !all->reader->status && agn_reader_spend(all->reader, all->at, count * VISIT_WORK);
}

/* The signs whose way is that of this one, if it is the first of them; else none. */
static uint8_t signs_like(const agn_branching_point *point, int sign) {
  unsigned signs = 0;
  for (int s = 0; s < 3; s++)
    signs |= (unsigned)(point->ways[s] == point->ways[sign]) << s;
  return signs & ((1U << sign) - 1) ? 0 : (uint8_t)signs;
}

static bool fails_throughout(agn_diagrams *all, agn_diagram d, const uint8_t *cube) {
  const agn_branching_point *point = all->points.at + d;
  if (d <= AGN_POSITIVE || !pay_for_visit(all, 1))
    return d == AGN_NO;
  for (int s = 0; s < 3; s++)
    if (signs_like(point, s) & cube[point->curve] && !fails_throughout(all, point->ways[s], cube))
      return false;
  return true;
}

typedef struct {
  agn_diagrams *all;
  agn_diagram whole;
  agn_cubes *out;
  uint8_t *path;
  size_t width;
} search;

static bool is_covered(const search *s) {
  for (size_t first = 0; first < s->out->count; first += s->width) {
    size_t i = 0;
    while (i < s->width && !(s->path[i] & ~s->out->at[first + i]))
      i++;
    if (i == s->width || !pay_for_visit(s->all, 1))
      return true;
  }
  return false;
}

/* Widens the path as far as it goes, so that each row asks little. In a conjunction, its last step is all. */
static void add_failure(search *s, uint32_t last) {
  if (!pay_for_visit(s->all, (double)s->width) || is_covered(s))
    return;
  AGN_RESERVE(*s->out, s->out->count + s->width);
  uint8_t *cube = s->out->at + s->out->count;
  s->out->count += s->width;
  memset(cube, AGN_ANY_SIGN, s->width);
  cube[last] = s->path[last];
  if (fails_throughout(s->all, s->whole, cube))
    return;
  memcpy(cube, s->path, s->width);
  for (size_t i = 0; i < s->width; i++)
    for (unsigned bit = 1; bit < AGN_ANY_SIGN; bit *= 2)
      if (!(cube[i] & bit)) {
        cube[i] |= bit;
        cube[i] ^= fails_throughout(s->all, s->whole, cube) ? 0 : bit;
      }
}

static void follow(search *s, agn_diagram d, uint32_t last) {
  const agn_branching_point *point = s->all->points.at + d;
  if (d == AGN_NO)
    add_failure(s, last);
  if (d <= AGN_POSITIVE || !pay_for_visit(s->all, 1))
    return;
  for (int sign = 0; sign < 3; sign++)
    if ((s->path[point->curve] = signs_like(point, sign)))
      follow(s, point->ways[sign], point->curve);
  s->path[point->curve] = AGN_ANY_SIGN;
}

void agn_diagram_failures(agn_cubes *out, agn_diagrams *all, agn_diagram d, size_t num_curves) {
  AGN_REQUIRE(d != AGN_NO);
  search s = {all, d, out, AGN_NEW(uint8_t, num_curves + 1), num_curves};
  memset(s.path, AGN_ANY_SIGN, num_curves);
  follow(&s, d, 0);
  agn_free(s.path);
}

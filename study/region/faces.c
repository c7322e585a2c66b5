/* Which faces are in the region. A walk from face to face keeps each test's sign or winding number, which
 * only the outlines along the crossed edge can change. */
#include "agnesi/sample.h"
#include "study/region/circuit.h"
#include "study/region/course.h"
#include "study/region/region.h"

typedef struct {
  uint32_t test;
  int value;
} change;

typedef struct {
  uint32_t face, next_side;
  size_t changes; /* how many there were before the face was entered */
} visit;

typedef struct {
  const agn_region *region;
  agn_sampler *sampler;
  int *values; /* per test */
  agn_circuit circuit;
  agn_stroke_cache strokes;
  AGN_ARRAY(change) changes;
} walk;

static bool passes(agn_test test, int value) {
  return test == AGN_TEST_NEGATIVE   ? value < 0
         : test == AGN_TEST_POSITIVE ? value > 0
         : test == AGN_TEST_ODD      ? value % 2 != 0
                                     : value != 0;
}

static void set_value(walk *w, uint32_t test, int value) {
  if (passes(w->region->tests.at[test], value) != passes(w->region->tests.at[test], w->values[test]))
    agn_circuit_flip(&w->circuit, test);
  w->values[test] = value;
}

static bool asks_for_sign(const walk *w, uint32_t test) {
  return w->region->tests.at[test] == AGN_TEST_NEGATIVE || w->region->tests.at[test] == AGN_TEST_POSITIVE;
}

static bool always_changes_sign(const agn_stroke *stroke) {
  for (size_t i = 0; i < stroke->factors.count; i++)
    if (stroke->factors.at[i].exponent % 2 == 0)
      return false;
  return true;
}

/* From the half-edge's face to the one on its right. */
static void cross(walk *w, uint32_t half) {
  const agn_subdivision *s = agn_map_subdivision(w->region->map);
  uint32_t set = agn_half_cover(s, half).items;
  for (size_t i = 0; i < agn_set_size(&s->sets, set); i++) {
    uint32_t outline = agn_set_member(&s->sets, set, i), test = w->region->outlines.at[outline].test;
    int value = w->values[test];
    *AGN_PUSH(w->changes) = (change){test, value};
    if (!asks_for_sign(w, test))
      value -= agn_item_course(&w->strokes, outline, half);
    else if (always_changes_sign(agn_item_strokes(&w->strokes, outline)->at))
      value = -value;
    else
      value = agn_sampler_sign(w->sampler, agn_half_face(s, half ^ 1), outline);
    set_value(w, test, value);
  }
}

static void undo(walk *w, size_t kept) {
  while (w->changes.count > kept) {
    change last = w->changes.at[--w->changes.count];
    set_value(w, last.test, last.value);
  }
}

/* No path winds around an unbounded face. */
static void start_in(walk *w, uint32_t unbounded_face) {
  for (size_t i = 0; i < w->region->outlines.count; i++)
    if (asks_for_sign(w, w->region->outlines.at[i].test))
      set_value(w, w->region->outlines.at[i].test, agn_sampler_sign(w->sampler, unbounded_face, i));
}

bool *agn_region_choose_faces(const agn_region *region) {
  const agn_subdivision *s = agn_map_subdivision(region->map);
  walk w = {.region = region,
            .sampler = agn_sampler_new(region->map),
            .values = AGN_NEW(int, region->tests.count + 1),
            .strokes = {region->map}};
  agn_circuit_init(&w.circuit, &region->formula, region->tests.count);
  bool *inside = AGN_NEW(bool, s->faces.count), *seen = AGN_NEW(bool, s->faces.count);
  agn_sides sides = agn_face_sides(s);
  AGN_ARRAY(visit) path = {0};
  uint32_t first = agn_half_face(s, 2 * AGN_FLOOR);
  AGN_RESERVE(w.changes, 1);
  start_in(&w, first);
  *AGN_PUSH(path) = (visit){first, sides.first[first], 0};
  while (path.count) {
    visit *here = path.at + path.count - 1;
    if (!seen[here->face])
      inside[here->face] = agn_circuit_holds(&w.circuit);
    seen[here->face] = true;
    if (here->next_side == sides.first[here->face + 1]) {
      undo(&w, here->changes);
      path.count--;
      continue;
    }
    uint32_t half = sides.halves[here->next_side++], beyond = agn_half_face(s, half ^ 1);
    if (!seen[beyond]) {
      *AGN_PUSH(path) = (visit){beyond, sides.first[beyond], w.changes.count};
      cross(&w, half);
    }
  }
  agn_sides_clear(&sides);
  agn_sampler_free(w.sampler);
  agn_free(path.at);
  agn_free(seen);
  agn_free(w.values);
  agn_circuit_clear(&w.circuit);
  agn_stroke_cache_clear(&w.strokes);
  agn_free(w.changes.at);
  return inside;
}

/* The polynomial method against root isolation, and the circle engine against the general one. */
#include "agnesi/locate.h"
#include "arrange/arrangement.h"
#include "arrange/circle/abscissa.h"
#include "arrange/circle/engine.h"
#include "number/bounded/interval.h"
#include "number/bounded/range.h"
#include "number/roots/real.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <stdlib.h>

/* The circle around a random centre through (x, y), a little larger by `nudge`, cut by a line through it. */
static agn_arc_end end_near(uint64_t *random, int64_t size, double x, double nudge) {
  double y = (double)agn_random_between(random, -size, size), w = agn_random(random) % 4 ? 1 : 3;
  agn_arc_end end = {.w = w, .side = agn_random(random) % 2 ? 1 : -1};
  while (end.p == 0 && end.q == 0) {
    double *const drawn[] = {&end.alpha, &end.beta, &end.p, &end.q};
    for (int i = 0; i < 4; i++)
      *drawn[i] = (double)agn_random_between(random, -size, size) * (i < 2 ? 1 : 4);
  }
  end.c = 2 * (end.alpha * x + end.beta * y) - w * (x * x + y * y) - nudge;
  end.s = -end.p * x - end.q * y;
  return end;
}

/* Eliminates y with FLINT's polynomials, and isolates the roots. */
static void isolate(agn_real *out, const agn_arc_end *end) {
  fmpz_poly_t qy, sum, term;
  fmpz_poly_init(qy);
  fmpz_poly_init(sum);
  fmpz_poly_init(term);
  fmpz_poly_set_coeff_si(qy, 1, (slong)-end->p);
  fmpz_poly_set_coeff_si(qy, 0, (slong)-end->s);
  for (int i = 0; i < 3; i++)
    fmpz_poly_set_coeff_si(sum, i, (slong)(const double[]){end->c, -2 * end->alpha, end->w}[i]);
  fmpz_poly_scalar_mul_si(sum, sum, (slong)(end->q * end->q));
  fmpz_poly_scalar_mul_si(term, qy, (slong)(-2 * end->beta * end->q));
  fmpz_poly_add(sum, sum, term);
  fmpz_poly_sqr(term, qy);
  fmpz_poly_scalar_mul_si(term, term, (slong)end->w);
  fmpz_poly_add(sum, sum, term);
  agn_roots roots = {0};
  agn_real_roots(&roots, sum, &agn_rationals, NULL);
  agn_real_set(out, &roots.at[end->side > 0 ? roots.count - 1 : 0].value);
  agn_roots_clear(&roots);
  fmpz_poly_clear(qy);
  fmpz_poly_clear(sum);
  fmpz_poly_clear(term);
}

static void no_filter_contradicts_root_isolation(void) {
  int (*const filters[])(const agn_arc_end *, const agn_arc_end *) = {
      agn_ends_static, agn_ends_semi_static, agn_ends_interval, agn_ends_naive_interval};
  uint64_t random = 5;
  size_t decided[4] = {0}, ties = 0, wrong_without_bounds = 0;
  agn_real *roots[2] = {agn_real_new(NULL), agn_real_new(NULL)};
  for (int round = 0; round < test_rounds(30000); round++) {
    int64_t size = (const int64_t[]){1, 3, 1 << 8, 1 << 16, 1 << 22}[round % 5];
    double x = (double)agn_random_between(&random, -size, size);
    double other_x = round % 7 ? x : (double)agn_random_between(&random, -size, size);
    agn_arc_end ends[2] = {end_near(&random, size, x, round % 3 == 0), end_near(&random, size, other_x, 0)};
    isolate(roots[0], ends);
    isolate(roots[1], ends + 1);
    int order = agn_real_compare(roots[0], roots[1], &agn_rationals);
    order = (order > 0) - (order < 0);
    CU_ASSERT_EQUAL(agn_ends_exact(ends, ends + 1), order)
    CU_ASSERT_EQUAL(agn_ends_compare(ends + 1, ends), -order)
    for (int i = !(agn_end_fits_static_filter(ends) && agn_end_fits_static_filter(ends + 1)); i < 4; i++) {
      int answer = filters[i](ends, ends + 1);
      CU_ASSERT(answer == order || answer == AGN_UNDECIDED)
      decided[i] += answer == order;
    }
    ties += !order;
    wrong_without_bounds += agn_ends_unchecked(ends, ends + 1) != order;
  }
  CU_ASSERT(ties > 3000 && wrong_without_bounds > 300)
  CU_ASSERT(decided[0] > 1000 && decided[1] > 20000 && decided[2] > 15000 && decided[3] > 15000)
  agn_real_free(roots[0]);
  agn_real_free(roots[1]);
}

static void put_item(agn_text *out, uint64_t *random, const char *unit) {
  int n[6];
  for (int i = 0; i < 6; i++)
    n[i] = (int)agn_random_between(random, -2, 2);
  switch (agn_random(random) % 8) {
  case 0:
    agn_text_printf(out, "point(%d%s, %d%s)", n[0], unit, n[1], unit);
    break;
  case 1:
    agn_text_printf(out, "%d*x + %d*y = %d%s", n[0], n[0] ? n[1] : 1, n[2], unit);
    break;
  case 2:
    agn_text_printf(out, "(x - %d%s)^2 + (y - %d%s)^2 = %d%s%s", n[0], unit, n[1], unit, n[2] + n[3] + 2,
                    unit, unit);
    break;
  case 3:
    agn_text_printf(out, "circle(%d%s, %d%s, %d%s)", n[0], unit, n[1], unit, abs(n[2]), unit);
    break;
  default: {
    bool bent = (n[2] - n[0]) * (n[5] - n[1]) != (n[3] - n[1]) * (n[4] - n[0]) && agn_random(random) % 4;
    for (int i = 0; i < (bent ? 6 : 4); i++)
      agn_text_printf(out, "%s%d%s", i ? ", " : bent ? "arc(" : "segment(", n[i], unit);
    agn_text_put(out, ")");
  }
  }
}

/* Degenerate by accident; some at scales and offsets where doubles fail, and some a hair off. */
static char *coarse_scene(int seed) {
  static const char *const units[] = {"", "", "", "/3", "*10^9", "*10^200", "/10^200", "*10^400"};
  static const char *const shifts[] = {"0", "0", "0", "10^25", "10^-9", "10^-16", "10^-40"};
  uint64_t random = (uint64_t)seed;
  agn_text text = {0};
  for (int i = 0; i < 7; i++) {
    agn_text_put(&text, "translate(rotate(");
    put_item(&text, &random, units[seed % 8]);
    agn_text_printf(&text, ", %d), %s, 0)\n", 90 * (int)agn_random_between(&random, -4, 4),
                    seed % 8 < 4 && (seed % 7 == 3 || i % 2) ? shifts[seed % 7] : "0");
  }
  return agn_text_take(&text);
}

static const agn_options general = {.method = AGN_METHOD_GENERAL};

static bool uses_circle_engine(const agn_map *map) {
  agn_run run;
  agn_run_init(&run, NULL, NULL);
  agn_engine *engine = agn_circle_engine_new(&run, 0);
  bool same = engine->ops == map->engine->ops;
  engine->ops->free(engine);
  return same;
}

static void maps_equal_those_of_the_general_method(void) {
  for (int seed = 0; seed < test_rounds(56); seed++) {
    char *text = coarse_scene(seed);
    agn_map *expected = map_of(text, general);
    assert_same_map(expected, text, (agn_options){0});
    assert_same_map(expected, text, (agn_options){.seed = (uint64_t)seed, .first_shear = 1 + seed % 3});
    assert_same_map(expected, text, (agn_options){.switched_off = 1 << AGN_DOUBLE_FILTER});
    assert_same_map(expected, text, (agn_options){.seed = (uint64_t)seed, .incremental = true});
    agn_map_free(expected);
    agn_free(text);
  }
}

static void the_engine_takes_what_it_can(void) {
  static const struct {
    const char *text;
    bool taken;
  } cases[] = {{"path(\"M0 0 h4 a2 2 0 0 1 0 4 a2 2 0 0 0 -4 0 z\")\ncircle(3, 3, 2)", true},
               {"<svg><g transform='matrix(3 4 4 -3 1 0)'><path d='M0 0 A2 2 0 0 1 4 0 Z'/></g>"
                "<circle r='9'/></svg>",
                true},
               {"3\n2x^2 + 2y^2 + 1\nx = 1\ny = 2", true},
               {"circle(0, 0, 1)\nx^2 + 2y^2 = 1", false},
               {"rotate(circle(1, 0, 1), 45)", false},
               {"clip(circle(0, 0, 1), x >= 0)", false}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    agn_map *map = map_of(cases[i].text, (agn_options){0});
    agn_map *off = map_of(cases[i].text, (agn_options){.switched_off = 1 << AGN_CIRCLE_KERNEL});
    CU_ASSERT_EQUAL(uses_circle_engine(map), cases[i].taken)
    CU_ASSERT(!uses_circle_engine(off) && same_map(map, off))
    agn_map_free(map);
    agn_map_free(off);
  }
}

static void inserting_a_cubic_changes_the_engine(void) {
  agn_map *map = map_of("circle(0, 0, 1)\nsegment(-2, 0, 2, 0)", (agn_options){0});
  agn_scene *vertical = scene_of("segment(0, -2, 0, 2)"), *cubic = scene_of("y = x^3");
  CU_ASSERT(agn_map_insert(map, vertical, NULL) == AGN_OK && uses_circle_engine(map))
  CU_ASSERT(agn_map_insert(map, cubic, NULL) == AGN_OK && !uses_circle_engine(map))
  assert_same_map(map, "circle(0, 0, 1)\nsegment(-2, 0, 2, 0)\nsegment(0, -2, 0, 2)\ny = x^3", general);
  agn_scene_free(vertical);
  agn_scene_free(cubic);
  agn_map_free(map);
}

static void check_enclosures(agn_engine *engine, agn_point_id p) {
  mpfi_ptr t = agn_intervals_new(3, 300);
  agn_poly2 equations[2] = {{0}, {0}};
  agn_box box = engine->ops->box(engine, p);
  engine->ops->enclose(engine, p, t, t + 1);
  CU_ASSERT(!agn_range_order(agn_interval_range(t), engine->ops->geometry->x_range(engine, p)))
  CU_ASSERT(!agn_range_order(agn_interval_range(t), box.x) &&
            !agn_range_order(agn_interval_range(t + 1), box.y))
  engine->ops->equations(engine, p, equations, equations + 1);
  for (int i = 0; i < 2; i++) {
    agn_poly2_enclose(t + 2, equations + i, t, t + 1, engine->field);
    CU_ASSERT(equations[i].rows && mpfi_has_zero(t + 2))
    agn_poly2_clear(equations + i);
  }
  agn_intervals_free(t, 3);
}

static void check_height(agn_engine *engine, agn_track_id track, double x) {
  mpfi_ptr t = agn_intervals_new(3, 300);
  agn_poly2 support = {0};
  agn_range y;
  fmpq_t exact;
  fmpq_init(exact);
  agn_fmpq_set_double(exact, x);
  mpfi_set_d(t, x);
  engine->ops->height(engine, track, exact, t + 1);
  engine->ops->support(engine, track, &support);
  agn_poly2_enclose(t + 2, &support, t, t + 1, engine->field);
  CU_ASSERT(mpfi_has_zero(t + 2))
  CU_ASSERT(!engine->ops->height_range(engine, track, x, &y) ||
            !agn_range_order(y, agn_interval_range(t + 1)))
  agn_poly2_clear(&support);
  agn_intervals_free(t, 3);
  fmpq_clear(exact);
}

static void boxes_hold_their_points(void) {
  for (int seed = 0; seed < test_rounds(56); seed++) {
    char *text = coarse_scene(seed);
    agn_map *map = map_of(text, (agn_options){0});
    const agn_subdivision *s = &map->subdivision;
    for (size_t v = AGN_FIRST_VERTEX; v < s->vertices.count; v++)
      check_enclosures(map->engine, s->vertices.at[v].point);
    for (uint32_t half = 2 * AGN_FIRST_PIECE; half < 2 * s->pieces.count; half += 2) {
      uint32_t left = agn_half_origin(s, half), right = agn_half_origin(s, half + 1);
      if (left < AGN_FIRST_VERTEX || right < AGN_FIRST_VERTEX)
        continue;
      agn_range gap = {map->engine->ops->box(map->engine, s->vertices.at[left].point).x.hi,
                       map->engine->ops->box(map->engine, s->vertices.at[right].point).x.lo};
      if (gap.lo < agn_range_middle(gap) && agn_range_middle(gap) < gap.hi)
        check_height(map->engine, agn_half_cover(s, half).track, agn_range_middle(gap));
    }
    agn_map_free(map);
    agn_free(text);
  }
}

TEST_MAIN(TEST(no_filter_contradicts_root_isolation), TEST(maps_equal_those_of_the_general_method),
          TEST(the_engine_takes_what_it_can), TEST(inserting_a_cubic_changes_the_engine),
          TEST(boxes_hold_their_points))

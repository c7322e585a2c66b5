/* Scenes that are scaled and moved to where doubles overflow and underflow must keep their maps. */
#include "agnesi/agnesi.h"
#include "base/io/writer.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

enum { ITEMS = 3, QUERIES = 6 };

/* x goes to 2^scale x + shift[0], and y likewise. */
typedef struct {
  int scale;
  const char *shift[2];
} placement;

static void put_number(agn_text *out, placement to, int value, int axis) {
  agn_text_printf(out, "(%d*2^(%d) + %s)", value, to.scale, axis < 0 ? "0" : to.shift[axis]);
}

static void put_call(agn_text *out, uint64_t *random, placement to, const char *name, int count) {
  agn_text_put(out, name);
  for (int i = 0; i < count; i++) {
    agn_text_put(out, i ? ", " : "(");
    bool is_radius = count == 3 && i == 2;
    put_number(out, to, (int)agn_random_between(random, is_radius ? 1 : -3, 3), is_radius ? -1 : i % 2);
  }
  agn_text_put(out, ")\n");
}

static void put_curve(agn_text *out, uint64_t *random, placement to, int degree) {
  for (int i = 0; i <= degree; i++)
    for (int j = 0; i + j <= degree; j++)
      agn_text_printf(out, " %+d*((x - (%s))/2^(%d))^%d*((y - (%s))/2^(%d))^%d",
                      (int)agn_random_between(random, -4, 4) | (j == degree), to.shift[0], to.scale, i,
                      to.shift[1], to.scale, j);
  agn_text_put(out, "\n");
}

/* The first kinds alone suit perturbation, the first two the circle kernel. */
static char *placed_scene(uint64_t seed, int kinds, placement to) {
  agn_text text = {0};
  for (int i = 0; i < ITEMS + (kinds < 3) * 2; i++) {
    int kind = (int)agn_random_between(&seed, 0, kinds - 1);
    if (kind < 3)
      put_call(&text, &seed, to, (const char *[]){"circle", "segment", "bezier"}[kind],
               (int[]){3, 4, 8}[kind]);
    else
      put_curve(&text, &seed, to, kind - 2);
  }
  return agn_text_take(&text);
}

/* Near a power of doubles' range, from its first to its sixth root; sometimes at the largest double. */
static placement draw_placement(uint64_t *random) {
  static const char *const shifts[] = {"0", "2^1024 - 2^971", "2^971 - 2^1024", "2^512", "2^1023"};
  int edge = agn_random(random) % 2 ? 1024 : agn_random(random) % 2 ? -1074 : -900;
  int root = agn_random(random) % 2 ? 1 : (int)agn_random_between(random, 2, 6);
  placement to = {edge / root + (int)agn_random_between(random, -4, 2), {"0", "0"}};
  if (agn_random(random) % 3 == 0)
    to = (placement){agn_random(random) % 2 ? (int)agn_random_between(random, 965, 1022) : 0,
                     {shifts[agn_random(random) % 5], shifts[agn_random(random) % 5]}};
  return to;
}

/* What a cell is, whatever its number. */
static size_t describe_cell(const agn_map *map, placement to, int x, int y) {
  agn_text at[2] = {{0}, {0}};
  put_number(at, to, x, 0);
  put_number(at + 1, to, y, 1);
  agn_cell cell = {0};
  CU_ASSERT_EQUAL(agn_map_locate(map, at[0].at, at[1].at, &cell, NULL), AGN_OK);
  agn_free(at[0].at);
  agn_free(at[1].at);
  size_t sides = cell.kind == AGN_VERTEX ? agn_vertex_degree(map, cell.index) : 0;
  for (size_t e = 0; cell.kind == AGN_FACE && e < agn_map_num_edges(map); e++)
    sides += (size_t)(agn_edge_left(map, e) == cell.index) + (agn_edge_right(map, e) == cell.index);
  return 3 * sides + cell.kind;
}

static bool draws_finite_numbers(const agn_map *map) {
  agn_text text = {0};
  bool finite = agn_map_write_svg(map, NULL, agn_text_sink(&text), NULL) == AGN_OK &&
                agn_map_write_json(map, NULL, agn_text_sink(&text), NULL) == AGN_OK &&
                !strstr(text.at, "nan") && !strstr(text.at, "inf ") && !strstr(text.at, "9223372036854");
  agn_free(text.at);
  return finite;
}

static void maps_locations_and_pictures(void) {
  const placement home = {0, {"0", "0"}};
  for (int round = 0; round < test_rounds(24); round++) {
    uint64_t random = (uint64_t)round;
    placement to = draw_placement(&random);
    int kinds = (int[]){2, 3, 6}[round % 3];
    char *plain = placed_scene(random, kinds, home), *text = placed_scene(random, kinds, to);
    agn_map *expected = map_of(plain, (agn_options){0}), *map = map_of(text, (agn_options){0});
    bool same = topology_hash(map) == topology_hash(expected) && (round % 2 || draws_finite_numbers(map));
    for (int k = 0; k < QUERIES; k++) {
      int x = (int)agn_random_between(&random, -3, 3), y = (int)agn_random_between(&random, -3, 3);
      same &= describe_cell(map, to, x, y) == describe_cell(expected, home, x, y);
    }
    if (!same)
      fprintf(stderr, "round %d:\n%s", round, text);
    CU_ASSERT(same);
    agn_map_free(expected);
    agn_map_free(map);
    agn_free(plain);
    agn_free(text);
  }
}

/* From 2^-199 to 2^197 lies all that it takes. The size may be far above the circles'. */
static void perturbation_at_its_limits(void) {
  agn_perturb_options *options = agn_perturb_options_new();
  for (int round = 0; round < test_rounds(24); round++) {
    char *text = placed_scene((uint64_t)round, 1, (placement){round % 2 ? 197 : -199, {"0", "0"}});
    agn_scene *scene = scene_of(text);
    agn_perturb_options_set_bounds(options, round % 4 < 2 ? AGN_BOUNDS_TIGHT : AGN_BOUNDS_PAPER);
    agn_perturb_options_set_size(options, round % 3 ? 0 : round % 2 ? 1e61 : 0x1p-192);
    agn_perturbed *perturbed = agn_perturb(scene, NULL, options, NULL);
    CU_ASSERT_PTR_NOT_NULL_FATAL(perturbed);
    agn_scene *moved = agn_perturbed_scene(perturbed);
    agn_map *exact = agn_arrange(moved, NULL, NULL);
    CU_ASSERT(agn_perturbed_num_vertices(perturbed) == agn_map_num_vertices(exact) &&
              agn_perturbed_num_faces(perturbed) == agn_map_num_faces(exact));
    CU_ASSERT_EQUAL(agn_perturbed_locate(perturbed, -0x1.fffffffffffffp1023, 0x1p-1074), 0);
    agn_map_free(exact);
    agn_scene_free(moved);
    agn_perturbed_free(perturbed);
    agn_scene_free(scene);
    agn_free(text);
  }
  agn_perturb_options_free(options);
}

TEST_MAIN(TEST(maps_locations_and_pictures), TEST(perturbation_at_its_limits))

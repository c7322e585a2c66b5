/* The scenes in tests/scenes, against the answers that CGAL gave for them, by every method. */
#include "base/io/file.h"
#include "tests/support/maps.h"
#include "tests/support/suite.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

/* The number after a key in the scene's last line; 0 if the key is missing. */
static size_t expected(const char *answer, const char *key) {
  char quoted[32];
  snprintf(quoted, sizeof quoted, "\"%s\": ", key);
  const char *found = strstr(answer, quoted);
  return found ? strtoul(found + strlen(quoted), NULL, 10) : 0;
}

/* The answers leave out vertices of degree 2. */
static bool has_expected_counts(const agn_map *map, const char *answer) {
  bool right = agn_map_num_faces(map) == expected(answer, "faces") &&
               count_unbounded_faces(map) == expected(answer, "unbounded");
  for (size_t degree = 0; degree <= 2 * agn_map_num_edges(map) && degree < 200; degree++) {
    char key[24];
    snprintf(key, sizeof key, "%zu", degree);
    right &= degree == 2 || count_vertices_of_degree(map, degree) == expected(answer, key);
  }
  return right;
}

static void check_scene(const char *path, bool is_cubic) {
  agn_text text = {0};
  CU_ASSERT_EQUAL(agn_read_file(&text, path, NULL), AGN_OK);
  agn_text_put(&text, "\n");
  agn_map *map = map_of(text.at, (agn_options){0});
  bool right = has_expected_counts(map, strstr(text.at, "# expect"));
  if (!right)
    fprintf(stderr, "\n%s\n", path);
  CU_ASSERT(right);
  bool is_small = agn_map_num_vertices(map) < 1000;
  if (is_small)
    assert_same_map(map, text.at, (agn_options){.method = AGN_METHOD_GENERAL, .seed = 1});
  assert_same_map(map, text.at, (agn_options){.incremental = true, .seed = 2});
  if (is_cubic && is_small)
    assert_same_map(map, text.at, (agn_options){.method = AGN_METHOD_PAPER, .seed = 3});
  agn_map_free(map);
  agn_free(text.at);
}

static void check_folder(const char *pattern, bool is_cubic) {
  glob_t files;
  CU_ASSERT_EQUAL_FATAL(glob(pattern, 0, NULL, &files), 0);
  for (size_t i = 0; i < files.gl_pathc; i++)
    check_scene(files.gl_pathv[i], is_cubic);
  globfree(&files);
}

#define FOLDER(name) AGN_SOURCE_DIR "/tests/scenes/" name "/*.txt"

static void cubics(void) {
  check_folder(FOLDER("cubics"), true);
}

static void higher_degrees(void) {
  check_folder(FOLDER("higher"), false);
}

static void bounded_items(void) {
  check_folder(FOLDER("arcs"), false);
  check_folder(FOLDER("beziers"), true);
}

static void irrational_numbers(void) {
  check_folder(FOLDER("irrational"), false);
}

static void written_forms(void) {
  check_folder(FOLDER("written"), false);
}

static void rotations(void) {
  check_folder(FOLDER("rotated"), false);
}

static void assert_counts(const char *text, size_t vertices, size_t edges, size_t faces) {
  agn_map *map = map_of(text, (agn_options){0});
  bool right = agn_map_num_vertices(map) == vertices && agn_map_num_edges(map) == edges &&
               agn_map_num_faces(map) == faces;
  if (!right)
    fprintf(stderr, "\n%s: %zu, %zu, %zu\n", text, agn_map_num_vertices(map), agn_map_num_edges(map),
            agn_map_num_faces(map));
  CU_ASSERT(right);
  agn_map_free(map);
}

/* Which points of degree 2 are vertices, which the stored answers cannot tell. */
static void vertices_of_degree_two(void) {
  assert_counts("y^2 = x^3", 1, 2, 2);
  assert_counts("y^3 + 2x^2 y = x^4", 1, 2, 2);
  assert_counts("x^2 + y^2 = 1\n2x^2 + 2y^2 = 2", 0, 1, 2);
  assert_counts("y (x^2 + y^2)", 1, 2, 2);
  assert_counts("bezier(0, 0, 1, 1, 0, 1, 1, 0)", 3, 2, 1);
  assert_counts("bezier(0, 0, 3, 3, -3, 3, 0, 0)", 1, 1, 2);
  assert_counts("bezier(0, 0, 4, 0, 1, 0)", 3, 2, 1);
  assert_counts("segment(0, 0, 1, 0)\nsegment(1, 0, 2, 0)", 3, 2, 1);
}

/* Through the origin pass one real branch of each of the first two curves, and two lines. CGAL 5.5.1 loses
 * one. */
static void eight_edges_at_a_triple_point(void) {
  agn_map *map =
      map_of("x - y^2 - x y^3\nx^3 - y^3 - 2x^2 y^3 - x y^4\n2x^3 - x^2 y\n2x^2 + x + 2", (agn_options){0});
  CU_ASSERT_EQUAL(count_vertices_of_degree(map, 8), 1);
  agn_map_free(map);
}

static void clips_are_closed(void) {
  assert_counts("clip(y = x^2, y <= 0)", 1, 0, 1);
  assert_counts("clip(y = x^2, y < 0)", 0, 0, 1);
  assert_counts("clip(y = x^2, y > 0)", 0, 1, 2);
  assert_counts("clip(x y, y >= 0)", 1, 3, 3);
  assert_counts("clip(x y, y > 0)", 1, 1, 1);
  assert_counts("clip(x^2 + y^2 = 2, x y >= 1)", 2, 0, 1);
  assert_counts("clip(point(1, 1), x > y)", 0, 0, 1);
}

static void rotated_curves_share_components(void) {
  assert_counts("rotate(x^2 - 3y^2, 30)\ny = 0", 1, 4, 4);
  assert_counts("rotate(x^2 - 3y^2, 60)\nx^2 - 3y^2", 1, 6, 6);
  assert_counts("rotate(x^2 + y^2 = 1, 1)\nrotate(circle(0, 0, 1), 40)", 0, 1, 2);
  assert_counts("rotate(segment(0, 0, 2, 0), 45)\ny = x", 2, 3, 2);
}

static void numbers_beyond_doubles(void) {
  assert_counts("x^2 + y^2 = 10^800\ny = x^3", 2, 5, 4);
  assert_counts("x^2 + y^2 = 10^-800\ny = x^3", 2, 5, 4);
  assert_counts("y = x^2\ny = 10^-700", 2, 6, 5);
  assert_counts("(x - 10^400)^2 + y^3 = y\nx = 10^400 + 1/10", 3, 8, 6);
}

static void sparse_curves_of_high_degree(void) {
  assert_counts("x^100 + y^100 = 1\nx = 1/2", 2, 5, 4);
  assert_counts("y^4 - 2y^2 + x^100", 1, 2, 3);
  assert_counts("y^60 = x^59", 1, 2, 2);
}

TEST_MAIN(TEST(cubics), TEST(higher_degrees), TEST(bounded_items), TEST(rotations), TEST(irrational_numbers),
          TEST(written_forms), TEST(vertices_of_degree_two), TEST(eight_edges_at_a_triple_point),
          TEST(clips_are_closed), TEST(rotated_curves_share_components), TEST(sparse_curves_of_high_degree),
          TEST(numbers_beyond_doubles))

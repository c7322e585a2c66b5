/* The writers and the regions, as the library's callers see them. */
#include "agnesi/read.h"
#include "agnesi/write.h"
#include "base/io/writer.h"
#include "tests/support/suite.h"
#include "write/draw/picture.h"

static agn_scene *scene_of(const char *text) {
  agn_scene *scene = agn_scene_new();
  CU_ASSERT_EQUAL(agn_scene_read(scene, text, strlen(text), NULL, NULL, NULL), AGN_OK);
  return scene;
}

static agn_map *map_of(const char *text) {
  agn_scene *scene = scene_of(text);
  agn_map *map = agn_arrange(scene, NULL, NULL);
  agn_scene_free(scene);
  return map;
}

static bool refuse(void *calls, const char *bytes, size_t length) {
  (void)bytes, (void)length;
  ++*(int *)calls;
  return false;
}

static void a_refusing_sink_fails_each_writer_once(void) {
  agn_map *map = map_of("circle(0, 0, 1)\ny = x");
  int calls = 0;
  agn_sink sink = {refuse, &calls};
  CU_ASSERT_EQUAL(agn_map_write_svg(map, NULL, sink, NULL), AGN_FAILED);
  CU_ASSERT_EQUAL(agn_map_write_html(map, NULL, sink, NULL), AGN_FAILED);
  CU_ASSERT_EQUAL(agn_map_write_json(map, NULL, sink, NULL), AGN_FAILED);
  CU_ASSERT_EQUAL(calls, 3);
  agn_map_free(map);
}

static void digits_agree_with_printf(void) {
  uint64_t random = 1;
  for (int i = 0; i < 20000; i++) {
    uint64_t value = i < 10001 ? (uint64_t)i * 10001 : agn_random(&random) >> i % 64;
    char ours[AGN_DIGITS_ROOM + 1], theirs[AGN_DIGITS_ROOM + 1];
    ours[agn_write_digits(ours, value)] = '\0';
    snprintf(theirs, sizeof theirs, "%llu", (unsigned long long)value);
    CU_ASSERT_STRING_EQUAL(ours, theirs);
  }
}

static void notes_are_drawn_or_refused(void) {
  agn_map *map = map_of("xy");
  agn_picture *picture = agn_picture_new();
  agn_text text = {0};
  agn_picture_label_vertex(picture, 0, "node");
  agn_picture_set_item_colour(picture, 0, 0x123456);
  CU_ASSERT_EQUAL(agn_picture_add_mark(picture, "1e6", "1/3", "far", NULL), AGN_OK);
  CU_ASSERT_EQUAL(agn_picture_add_mark(picture, "1", "one", "lost", NULL), AGN_BAD_INPUT);
  CU_ASSERT_EQUAL(agn_map_write_svg(map, picture, agn_text_sink(&text), NULL), AGN_OK);
  CU_ASSERT(text.at && strstr(text.at, ">node<") && strstr(text.at, ">far<") && strstr(text.at, "#123456") &&
            !strstr(text.at, "lost"));
  text.count = 0;
  agn_picture_label_vertex(picture, 1, "absent");
  CU_ASSERT_EQUAL(agn_map_write_svg(map, picture, agn_text_sink(&text), NULL), AGN_BAD_INPUT);
  CU_ASSERT_EQUAL(text.count, 0);
  agn_free(text.at);
  agn_picture_free(picture);
  agn_map_free(map);
}

static void neighbouring_faces_get_different_tints(void) {
  agn_text scene = {0};
  for (int k = 0; k < 24; k++)
    agn_text_printf(&scene, "circle(%d, %d, %d)\n", k * k % 11, k % 7, 1 + k % 5);
  agn_map *map = map_of(scene.at);
  agn_picture *picture = agn_picture_new();
  agn_drawing drawing;
  agn_picture_fill_all_faces(picture);
  CU_ASSERT_EQUAL(agn_drawing_init(&drawing, map, picture, NULL), AGN_OK);
  for (size_t e = 0; e < agn_map_num_edges(map); e++)
    CU_ASSERT_NOT_EQUAL(drawing.face_colours[agn_edge_left(map, e)],
                        drawing.face_colours[agn_edge_right(map, e)]);
  agn_drawing_clear(&drawing);
  agn_picture_free(picture);
  agn_map_free(map);
  agn_free(scene.at);
}

static void components_have_their_own_areas_and_cycles(void) {
  agn_scene *scene = scene_of("path(\"M0 0H3V3H0Z M1 1V2H2V1Z\")\nx > 5");
  agn_region *region = agn_region_new(scene, "0 | 1", NULL, NULL);
  const agn_map *map = agn_region_map(region);
  size_t ring = agn_region_is_bounded(region, 1);
  char *area = agn_region_area(region, ring, 20, NULL, NULL);
  CU_ASSERT(area && !strcmp(area, "8"));
  CU_ASSERT_PTR_NULL(agn_region_area(region, AGN_NONE, 20, NULL, NULL));
  CU_ASSERT_EQUAL(agn_region_num_holes(region, ring), 1);
  CU_ASSERT_EQUAL(agn_region_num_cycles(region), 3);
  for (size_t cycle = 0; cycle < agn_region_num_cycles(region); cycle++)
    for (size_t i = 0; i < agn_region_cycle_length(region, cycle); i++) {
      size_t half = agn_region_cycle_half_edge(region, cycle, i);
      size_t face = (half % 2 ? agn_edge_right : agn_edge_left)(map, half / 2);
      CU_ASSERT_EQUAL(agn_region_face_component(region, face), agn_region_cycle_component(region, cycle));
    }
  agn_string_free(area);
  agn_region_free(region);
  agn_scene_free(scene);
}

static bool cancel(void *user, const char *stage, size_t done, size_t total) {
  (void)user, (void)stage, (void)done, (void)total;
  return false;
}

static void a_long_area_can_be_cancelled(void) {
  agn_scene *scene = scene_of("x^4 + y^4 + xy < 1");
  agn_region *region = agn_region_new(scene, "0", NULL, NULL);
  agn_options *options = agn_options_new();
  agn_error *error = agn_error_new();
  agn_options_set_progress(options, cancel, NULL);
  CU_ASSERT_PTR_NULL(agn_region_area(region, AGN_NONE, 300, options, error));
  CU_ASSERT_EQUAL(agn_error_status(error), AGN_CANCELLED);
  agn_error_free(error);
  agn_options_free(options);
  agn_region_free(region);
  agn_scene_free(scene);
}

TEST_MAIN(TEST(a_refusing_sink_fails_each_writer_once), TEST(digits_agree_with_printf),
          TEST(notes_are_drawn_or_refused), TEST(neighbouring_faces_get_different_tints),
          TEST(components_have_their_own_areas_and_cycles), TEST(a_long_area_can_be_cancelled))

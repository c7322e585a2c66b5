/* Progress and cancelling, where the work cannot poll. */
#include "agnesi/agnesi.h"
#include "base/io/writer.h"
#include "base/run/aside.h"
#include "tests/support/maps.h"
#include "tests/support/suite.h"

#include <semaphore.h>

typedef struct {
  pthread_t caller;
  int calls, patience;
} watcher;

static bool watch(void *user, const char *stage, size_t done, size_t total) {
  (void)stage, (void)done, (void)total;
  watcher *w = user;
  CU_ASSERT(pthread_equal(w->caller, pthread_self()));
  return ++w->calls <= w->patience;
}

/* Stands for a call of FLINT that lasts until the test lets it go. */
typedef struct {
  sem_t may_end, result_is_freed;
} stall;

static void *sit(void *input, const agn_options *options, agn_error *error) {
  (void)options, (void)error;
  sem_wait(&((stall *)input)->may_end);
  return input;
}

static void keep(void *input) {
  (void)input;
}

static void note_freeing(void *result) {
  sem_post(&((stall *)result)->result_is_freed);
}

static void stalled_work_shows_progress_and_is_left_behind(void) {
  static const agn_errand errand = {sit, keep, note_freeing};
  static stall s;
  sem_init(&s.may_end, 0, 0);
  sem_init(&s.result_is_freed, 0, 0);
  watcher w = {pthread_self(), .patience = 2};
  agn_error *error = agn_error_new();
  CU_ASSERT_PTR_NULL(
      agn_run_aside(&errand, &s, &(agn_options){.progress = watch, .progress_user = &w}, error));
  CU_ASSERT(agn_error_status(error) == AGN_CANCELLED && w.calls == 3);
  agn_error_free(error);
  sem_post(&s.may_end);
  CU_ASSERT_EQUAL(sem_wait(&s.result_is_freed), 0);
}

static void work_aside_gives_the_same_maps_and_errors(void) {
  static const char text[] = "rotate(y = x^2, 30)\nx^8 + y^8 = 2";
  watcher w = {pthread_self(), .patience = INT_MAX};
  agn_options watched = {.progress = watch, .progress_user = &w};
  agn_map *here = map_of(text, (agn_options){0}), *aside = map_of(text, watched);
  assert_same_bytes(here, aside);
  CU_ASSERT(w.calls > 0);
  agn_error *error = agn_error_new();
  watched.method = AGN_METHOD_PAPER;
  CU_ASSERT_PTR_NULL(agn_arrange(agn_map_scene(here), &watched, error));
  CU_ASSERT(agn_error_status(error) == AGN_LIMIT && agn_error_line(error) == 2);
  agn_error_free(error);
  agn_map_free(here);
  agn_map_free(aside);
}

static void later_work_on_a_map_can_be_cancelled(void) {
  agn_map *map = map_of("y = x^2\ny = 0\nx^2 + y^2 = 1", (agn_options){0});
  agn_scene *more = scene_of("y = x^3 - 1");
  agn_json_options *json = agn_json_options_new();
  agn_json_options_include(json, AGN_JSON_EXACT, true);
  agn_text text = {0};
  watcher w = {pthread_self(), .patience = 0};
  agn_map_set_progress(map, watch, &w);
  CU_ASSERT(!agn_vertex_exact(map, 0) && !agn_map_degeneracies(map, NULL));
  CU_ASSERT_EQUAL(agn_map_write_exact(map, 12, agn_text_sink(&text), NULL), AGN_CANCELLED);
  CU_ASSERT_EQUAL(agn_map_write_json(map, json, agn_text_sink(&text), NULL), AGN_CANCELLED);
  CU_ASSERT_EQUAL(agn_map_insert(map, more, NULL), AGN_CANCELLED);
  CU_ASSERT(!text.count && agn_map_num_vertices(map) == 5);
  w.patience = INT_MAX;
  CU_ASSERT_EQUAL(agn_map_insert(map, more, NULL), AGN_OK);
  assert_same_map(map, "y = x^2\ny = 0\nx^2 + y^2 = 1\ny = x^3 - 1", (agn_options){0});
  agn_json_options_free(json);
  agn_scene_free(more);
  agn_map_free(map);
}

static void reading_can_be_cancelled(void) {
  static const char text[] = "circle(0, 0, 1)\n(x + 2y + 1)^60 = 1\ny = x";
  agn_read_options *options = agn_read_options_new();
  agn_scene *scene = agn_scene_new();
  watcher w = {pthread_self(), .patience = 0};
  agn_read_options_set_progress(options, watch, &w);
  CU_ASSERT_EQUAL(agn_scene_read(scene, text, strlen(text), NULL, options, NULL), AGN_CANCELLED);
  CU_ASSERT(w.calls == 1 && !agn_scene_num_items(scene));
  agn_scene_free(scene);
  agn_read_options_free(options);
}

TEST_MAIN(TEST(reading_can_be_cancelled), TEST(stalled_work_shows_progress_and_is_left_behind),
          TEST(work_aside_gives_the_same_maps_and_errors), TEST(later_work_on_a_map_can_be_cancelled))

/* Region expressions, files of points to locate, and the windows of pictures. */
#include "agnesi/locate.h"
#include "agnesi/write.h"
#include "tests/fuzz/support.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

static void check_cell(void *user, const char *x, const char *y, agn_cell cell) {
  (void)user, (void)x, (void)y;
  fuzz_require(cell.kind == AGN_FACE && cell.index == 0, "the empty map has one face");
}

static void try_points(const uint8_t *data, size_t size) {
  int file = memfd_create("points", 0);
  fuzz_require(write(file, data, size) == (ssize_t)size, "the input is written");
  char path[32], *text = fuzz_string(data, size);
  snprintf(path, sizeof path, "/dev/fd/%d", file);
  agn_scene *scene = agn_scene_new();
  agn_error *error = agn_error_new();
  agn_map *map = agn_arrange(scene, NULL, error);
  if (agn_map_locate_file(map, path, check_cell, NULL, error) != AGN_OK)
    fuzz_check_failure(error, true);
  agn_picture *picture = agn_picture_new();
  agn_picture_set_view(picture, text, error);
  agn_picture_free(picture);
  agn_map_free(map);
  agn_error_free(error);
  agn_scene_free(scene);
  agn_string_free(text);
  close(file);
}

static void try_expression(const uint8_t *data, size_t size) {
  static const char ITEMS[] = "a: x < 0\nb: y < 0\na-b: x > y\n\"c d\": x > 1\nb: y > 1\nline: x = 2\n";
  char *expression = fuzz_string(data, size);
  agn_scene *scene = agn_scene_new();
  agn_error *error = agn_error_new();
  agn_options *options = fuzz_impatient_options();
  fuzz_require(!agn_scene_read(scene, ITEMS, sizeof ITEMS - 1, NULL, NULL, NULL), "the scene is read");
  agn_region *region = agn_region_new(scene, expression, options, error);
  if (!region)
    fuzz_check_failure(error, false);
  agn_region_free(region);
  agn_options_free(options);
  agn_error_free(error);
  agn_scene_free(scene);
  agn_string_free(expression);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  try_points(data, size);
  try_expression(data, size);
  return 0;
}

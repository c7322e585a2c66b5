/* Encodings, the choice of a format, and the scene format. A first line "#U,V" names the variables. */
#include "tests/fuzz/support.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  char *text = fuzz_string(data, size);
  agn_scene *scene = agn_scene_new();
  agn_scene_add(scene, text, NULL);
  agn_scene_free(scene);
  agn_string_free(agn_read_number(text, NULL, NULL));
  text[strcspn(text, "\n")] = '\0';
  fuzz_read(data, size, AGN_FORMAT_AUTO, *text == '#' ? text + 1 : NULL);
  agn_string_free(text);
  return 0;
}

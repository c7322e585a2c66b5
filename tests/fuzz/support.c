#include "tests/fuzz/support.h"

#include "base/arithmetic.h"
#include "tests/support/shapes.h"

#include <stdlib.h>
#include <string.h>

void fuzz_require(bool holds, const char *promise) {
  if (holds)
    return;
  fprintf(stderr, "broken promise: %s\n", promise);
  abort();
}

char *fuzz_string(const uint8_t *data, size_t size) {
  agn_text text = {0};
  agn_text_append(&text, (const char *)data, size);
  return text.at;
}

void fuzz_check_failure(const agn_error *error, bool needs_place) {
  agn_status status = agn_error_status(error);
  const char *message = agn_error_message(error);
  fuzz_require(status == AGN_BAD_INPUT || status == AGN_LIMIT || status == AGN_CANCELLED, message);
  fuzz_require(*message && !strchr(message, '\n'), "a message is one line");
  fuzz_require(!needs_place || (agn_error_line(error) && agn_error_column(error)), "a message has a place");
}

static void check_warning(void *user, const char *message) {
  (void)user;
  fuzz_require(!strncmp(message, "input:", 6), "a warning has a place");
}

void fuzz_read(const uint8_t *data, size_t size, agn_format format, const char *variables) {
  agn_scene *scene = agn_scene_new();
  agn_error *error = agn_error_new();
  agn_read_options *options = agn_read_options_new();
  agn_read_options_set_format(options, format);
  agn_read_options_set_warning(options, check_warning, NULL);
  if (variables)
    agn_read_options_set_variables(options, variables, NULL);
  if (agn_scene_read(scene, (const char *)data, size, "input", options, error) == AGN_OK) {
    fuzz_require(texts_read_back(scene), "an item's text reads back as the item");
  } else {
    fuzz_check_failure(error, true);
    fuzz_require(!agn_scene_num_items(scene), "a failure leaves the scene unchanged");
  }
  agn_read_options_free(options);
  agn_error_free(error);
  agn_scene_free(scene);
}

static bool cancel(void *user, const char *stage, size_t done, size_t total) {
  (void)user, (void)stage, (void)done, (void)total;
  return false;
}

agn_options *fuzz_impatient_options(void) {
  agn_options *options = agn_options_new();
  agn_options_set_threads(options, 1);
  agn_options_set_progress(options, cancel, NULL);
  return options;
}

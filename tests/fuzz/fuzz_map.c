/* Saved maps. */
#include "agnesi/store.h"
#include "tests/fuzz/support.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  agn_options *options = fuzz_impatient_options();
  agn_error *error = agn_error_new();
  agn_map *map = agn_map_load((const char *)data, size, "input", options, error);
  if (map)
    fuzz_require(agn_map_validate(map, NULL) == AGN_OK, "a loaded map is valid");
  else
    fuzz_check_failure(error, false);
  agn_map_free(map);
  agn_error_free(error);
  agn_options_free(options);
  return 0;
}

/* Saved censuses, and with them templates and parameters. */
#include "agnesi/census.h"
#include "base/io/writer.h"
#include "tests/fuzz/support.h"

static char *saved(const agn_census *census) {
  agn_text text = {0};
  agn_census_save(census, agn_text_sink(&text), NULL);
  return text.at;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  agn_census *census = agn_census_new(), *again = agn_census_new();
  agn_error *error = agn_error_new();
  if (agn_census_merge(census, (const char *)data, size, "input", error) == AGN_OK) {
    agn_text report = {0};
    agn_census_write_json(census, 3, agn_text_sink(&report), error);
    agn_census_check_complete(census, error);
    char *first = saved(census);
    fuzz_require(!agn_census_merge(again, first, strlen(first), NULL, NULL), "a saved census opens");
    fuzz_require(!agn_census_merge(again, first, strlen(first), NULL, NULL), "a census merges with itself");
    char *second = saved(again);
    fuzz_require(!strcmp(first, second), "a repeated shard counts once");
    agn_free(first);
    agn_free(second);
    agn_free(report.at);
  } else {
    fuzz_check_failure(error, true);
  }
  agn_error_free(error);
  agn_census_free(census);
  agn_census_free(again);
  return 0;
}

/* SVG drawings: path data, transforms, lengths, styles and references. */
#include "tests/fuzz/support.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz_read(data, size, AGN_FORMAT_SVG, NULL);
  return 0;
}

/* CGAL's polynomials and lists of Bezier curves, and tables of circles. */
#include "tests/fuzz/support.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz_read(data, size, AGN_FORMAT_CGAL, NULL);
  fuzz_read(data, size, AGN_FORMAT_BEZIER, NULL);
  fuzz_read(data, size, AGN_FORMAT_CSV, NULL);
  return 0;
}

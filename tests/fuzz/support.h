/* What the fuzz targets share. A broken promise aborts, which libFuzzer reports like a crash. */
#ifndef AGN_FUZZ_SUPPORT_H
#define AGN_FUZZ_SUPPORT_H

#include "agnesi/read.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void fuzz_require(bool holds, const char *promise);
/* A terminated copy, for agn_string_free. */
char *fuzz_string(const uint8_t *data, size_t size);
/* The failure blames the input, in one line that has a place if `needs_place`. */
void fuzz_check_failure(const agn_error *error, bool needs_place);
/* Either that holds and the scene is empty, or each item's text reads back as the item. */
void fuzz_read(const uint8_t *data, size_t size, agn_format format, const char *variables);
/* Options that cancel a computation which the input makes long, since only the parser is under test. */
agn_options *fuzz_impatient_options(void);

#endif

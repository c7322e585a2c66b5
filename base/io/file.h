/* Reading whole files. */
#ifndef AGN_BASE_IO_FILE_H
#define AGN_BASE_IO_FILE_H

#include "base/arithmetic.h"
#include "base/error.h"

#define AGN_SAVED_MAP_MAGIC "agnesi-map "
#define AGN_SAVED_CENSUS_MAGIC "agnesi-census "

enum { AGN_MAX_FILE_BYTES = 1 << 27 };

/* In UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
bool agn_is_saved_map(const char *bytes, size_t length);
/* What messages call a path; "-" is standard input. */
const char *agn_file_name(const char *path);
/* Fills the empty `bytes`, which the caller frees even on failure. Unless the file is a saved map or census,
 * it stops just past the readers' limit on size, which they then report. */
agn_status agn_read_file(agn_text *bytes, const char *path, agn_error *error);

#endif

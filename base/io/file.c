#include "base/io/file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static bool starts_with(const char *bytes, size_t length, const char *magic) {
  return length >= strlen(magic) && !memcmp(bytes, magic, strlen(magic));
}

static bool may_go_on(const agn_text *bytes) {
  return bytes->count <= AGN_MAX_FILE_BYTES || agn_is_saved_map(bytes->at, bytes->count) ||
         starts_with(bytes->at, bytes->count, AGN_SAVED_CENSUS_MAGIC);
}

bool agn_is_saved_map(const char *bytes, size_t length) {
  static const char padding[] = "\xEF\xBB\xBF\xFE\xFF"; // byte-order marks, and the zeros of wide characters
  const char *magic = AGN_SAVED_MAP_MAGIC;
  for (size_t i = 0; i < length && *magic; i++) {
    if (bytes[i] == *magic)
      magic++;
    else if (!memchr(padding, bytes[i], sizeof padding) || i >= 4 * sizeof AGN_SAVED_MAP_MAGIC)
      return false;
  }
  return !*magic;
}

const char *agn_file_name(const char *path) {
  return strcmp(path, "-") ? path : "<stdin>";
}

/* Returns errno's value, or 0. */
static int read_bytes(FILE *file, agn_text *bytes) {
  struct stat facts;
  size_t chunk = 1 << 16;
  if (!fstat(fileno(file), &facts) && S_ISREG(facts.st_mode) && facts.st_size > 0)
    chunk = (size_t)FLINT_MIN(facts.st_size, AGN_MAX_FILE_BYTES) + 1;
  for (; may_go_on(bytes) && !feof(file); chunk = 1 << 16) {
    AGN_RESERVE(*bytes, bytes->count + chunk);
    bytes->count += fread(bytes->at + bytes->count, 1, chunk, file);
    if (ferror(file))
      return errno ? errno : EIO;
  }
  return 0;
}

agn_status agn_read_file(agn_text *bytes, const char *path, agn_error *error) {
  bool standard = !strcmp(path, "-");
  FILE *file = standard ? stdin : fopen(path, "rb");
  int fault = file ? read_bytes(file, bytes) : errno;
  if (file && !standard)
    fclose(file);
  return fault ? agn_fail(error, AGN_FAILED, "cannot read %s: %s", agn_file_name(path), strerror(fault))
               : AGN_OK;
}

/* Output files. A regular file is written beside its place and renamed into it, so that it is whole or
 * untouched. Devices, pipes and open descriptors cannot be replaced, and are written directly. */
#include "cli/frame.h"

#include <errno.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };
static const char TEMPORARY_NAME[] = ".agnesi-XXXXXX";

typedef struct output {
  struct output *next;
  FILE *stream;
  char name[PATH_MAX];                              /* as the user gave it */
  char target[PATH_MAX];                            /* with the links followed */
  char temporary[PATH_MAX + sizeof TEMPORARY_NAME]; /* empty if it is written directly */
} output;

/* Signal handlers walk this list. */
static _Atomic(output *) outputs;

__attribute__((noreturn)) static void cannot_write(const char *name, int cause) {
  cli_die(AGN_FAILED, "cannot write %s: %s", name, strerror(cause ? cause : EIO));
}

static bool same_file(const struct stat *a, const struct stat *b) {
  return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_open_as(const char *path, int descriptor) {
  struct stat named, opened;
  return !stat(path, &named) && !fstat(descriptor, &opened) && same_file(&named, &opened);
}

bool cli_is_stdout(const char *path) {
  return path && (!strcmp(path, "-") || (strcmp(path, "/dev/null") != 0 && is_open_as(path, STDOUT_FILENO)));
}

static size_t folder_length(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? (size_t)(slash - path) + 1 : 0;
}

/* Follows links to where the file is or will be, so that a link stays a link. False if it cannot be replaced.
 */
static bool find_target(char target[PATH_MAX], const char *path) {
  struct stat status;
  if (!stat(path, &status) && !S_ISREG(status.st_mode)) {
    if (S_ISDIR(status.st_mode))
      cannot_write(path, EISDIR);
    return false;
  }
  if (snprintf(target, PATH_MAX, "%s", path) >= PATH_MAX)
    cannot_write(path, ENAMETOOLONG);
  for (int links = 0; links < MAX_LINKS; links++) {
    if (!strncmp(target, "/dev/fd/", 8) || !strncmp(target, "/proc/", 6))
      return false;
    char link[PATH_MAX];
    ssize_t length = readlink(target, link, sizeof link);
    if (length <= 0)
      return true;
    size_t kept = link[0] == '/' ? 0 : folder_length(target);
    if (kept + (size_t)length >= PATH_MAX)
      cannot_write(path, ENAMETOOLONG);
    memcpy(target + kept, link, (size_t)length);
    target[kept + (size_t)length] = '\0';
  }
  cannot_write(path, ELOOP);
}

/* Renaming would go ahead even over a file that is write-protected. */
static void check_access(const char *path, const char *target) {
  char folder[PATH_MAX + 1];
  snprintf(folder, sizeof folder, "%.*s.", (int)folder_length(target), target);
  if ((access(target, W_OK) && errno != ENOENT) || access(folder, W_OK | X_OK))
    cannot_write(path, errno);
}

/* Whether two targets are one file, or will be. */
static bool same_target(const char *a, const char *b) {
  const char *paths[2] = {a, b};
  struct stat facts[2];
  if (!stat(a, facts) && !stat(b, facts + 1))
    return same_file(facts, facts + 1);
  for (int i = 0; i < 2; i++) {
    char folder[PATH_MAX + 1];
    snprintf(folder, sizeof folder, "%.*s.", (int)folder_length(paths[i]), paths[i]);
    if (stat(folder, facts + i))
      return false;
  }
  return same_file(facts, facts + 1) && !strcmp(a + folder_length(a), b + folder_length(b));
}

static bool reads_from(const char *input, const char *target) {
  return strcmp(input, "-") ? !access(input, F_OK) && same_target(input, target)
                            : is_open_as(target, STDIN_FILENO);
}

static bool is_input(const cli_call *call, const char *target) {
  for (size_t i = 0; i < call->num_arguments; i++)
    if (reads_from(call->arguments[i], target))
      return true;
  for (const cli_flag *flag = call->command->flags; flag && flag->name; flag++) {
    const char *input;
    for (size_t i = 0;
         flag->value && !strcmp(flag->value, "FILE") && (input = cli_text_at(call, flag->name, i)); i++)
      if (reads_from(input, target))
        return true;
  }
  return false;
}

/* Against the flags that were checked before. A NULL target is standard output. */
static void check_clashes(const cli_call *call, const char *flag, const char *target) {
  enum { MAX_OUTPUT_FLAGS = 16 };
  static const char *earlier[MAX_OUTPUT_FLAGS];
  size_t i = 0;
  for (; i + 1 < MAX_OUTPUT_FLAGS && earlier[i] && strcmp(earlier[i], flag) != 0; i++) {
    const char *path = cli_text(call, earlier[i]);
    char other[PATH_MAX];
    if (cli_is_stdout(path) ? !target : target && find_target(other, path) && same_target(other, target))
      cli_usage_error(call, "%s and %s cannot both go to %s", earlier[i], flag,
                      target ? path : "standard output");
  }
  earlier[i] = flag;
}

void cli_check_output(const cli_call *call, const char *flag) {
  const char *path = cli_text(call, flag);
  char target[PATH_MAX];
  if (cli_is_stdout(path)) {
    if (call->json)
      cli_usage_error(call, "%s and --json cannot both go to standard output", flag);
    check_clashes(call, flag, NULL);
  } else if (path && find_target(target, path)) {
    check_access(path, target);
    if (is_input(call, target))
      cli_usage_error(call, "%s would overwrite the input, %s", flag, path);
    check_clashes(call, flag, target);
  }
}

static mode_t permissions_for(const char *target) {
  struct stat status;
  if (!stat(target, &status))
    return status.st_mode & 0777;
  mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

static FILE *open_temporary(output *file) {
  check_access(file->name, file->target);
  snprintf(file->temporary, sizeof file->temporary, "%.*s%s", (int)folder_length(file->target), file->target,
           TEMPORARY_NAME);
  int descriptor = mkstemp(file->temporary);
  if (descriptor < 0)
    return NULL;
  // Some file systems have no permissions to set.
  (void)fchmod(descriptor, permissions_for(file->target));
  return fdopen(descriptor, "w");
}

FILE *cli_create(const char *path) {
  if (cli_is_stdout(path))
    return stdout;
  output *file = cli_alloc(1, sizeof *file);
  snprintf(file->name, sizeof file->name, "%s", path);
  file->next = outputs;
  outputs = file;
  file->stream = find_target(file->target, path) ? open_temporary(file) : fopen(path, "a");
  if (!file->stream)
    cannot_write(path, errno);
  return file->stream;
}

static output *output_of(const FILE *stream) {
  output *file = outputs;
  while (file && file->stream != stream)
    file = file->next;
  return file;
}

__attribute__((noreturn)) static void stream_failed(const FILE *stream) {
  const output *file = output_of(stream);
  cannot_write(file ? file->name : "standard output", errno);
}

static void flush(FILE *stream) {
  errno = 0;
  if (fflush(stream) || ferror(stream))
    stream_failed(stream);
}

static void close_stream(output *file) {
  flush(file->stream);
  if (fclose(file->stream))
    cannot_write(file->name, errno);
  file->stream = NULL;
}

static void put_in_place(output *file) {
  if (file->temporary[0] && rename(file->temporary, file->target))
    cannot_write(file->name, errno);
  if (outputs == file)
    outputs = file->next;
  for (output *before = outputs; before; before = before->next)
    if (before->next == file)
      before->next = file->next;
  free(file);
}

void cli_commit(FILE *stream) {
  output *file = output_of(stream);
  if (!file) {
    flush(stream);
    return;
  }
  close_stream(file);
  put_in_place(file);
}

void cli_commit_outputs(void) {
  // No file is replaced until all are known to be whole.
  for (output *file = outputs; file; file = file->next)
    close_stream(file);
  flush(stdout);
  while (outputs)
    put_in_place(outputs);
}

void cli_discard_outputs(void) {
  for (const output *file = outputs; file; file = file->next)
    if (file->temporary[0])
      unlink(file->temporary);
}

static bool write_stream(void *stream, const char *bytes, size_t length) {
  if (stream == stdout)
    cli_progress_clear();
  if (fwrite(bytes, 1, length, stream) < length)
    stream_failed(stream);
  return true;
}

agn_sink cli_sink(FILE *stream) {
  return (agn_sink){write_stream, stream};
}

const char *cli_plural(size_t count) {
  return count == 1 ? "" : "s";
}

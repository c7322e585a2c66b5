/* The ways in which the program ends early: errors, signals and exhausted memory. */
#include "cli/frame.h"

#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <gmp.h>

#include <flint/flint.h>

__attribute__((format(printf, 1, 0))) static void complain(const char *format, va_list values) {
  cli_progress_clear();
  cli_discard_outputs();
  fputs("agnesi: ", stderr);
  vfprintf(stderr, format, values);
  fputc('\n', stderr);
}

void cli_usage_error(const cli_call *call, const char *format, ...) {
  va_list values;
  va_start(values, format);
  complain(format, values);
  va_end(values);
  fprintf(stderr, "Try 'agnesi %s%s--help'.\n", call ? call->command->name : "", call ? " " : "");
  _exit(AGN_BAD_INPUT);
}

void cli_die(int status, const char *format, ...) {
  va_list values;
  va_start(values, format);
  complain(format, values);
  va_end(values);
  _exit(status);
}

int cli_fail(const cli_call *call) {
  cli_progress_clear();
  fprintf(stderr, "%s%s\n", agn_error_line(call->error) ? "" : "agnesi: ", agn_error_message(call->error));
  agn_status status = agn_error_status(call->error);
  return status == AGN_BAD_INPUT || status == AGN_LIMIT ? (int)status : AGN_FAILED;
}

static void *checked(void *block) {
  static atomic_flag reported = ATOMIC_FLAG_INIT;
  if (block)
    return block;
  // Several workers may run out at once; the first ends the process.
  while (atomic_flag_test_and_set(&reported))
    pause();
  cli_die(AGN_FAILED, "out of memory");
}

void *cli_alloc(size_t count, size_t size) {
  return checked(count && size ? calloc(count, size) : malloc(1));
}

static void *allocate(size_t size) {
  return checked(malloc(size ? size : 1));
}

static void *reallocate(void *block, size_t size) {
  return checked(realloc(block, size ? size : 1));
}

static void *reallocate_for_gmp(void *block, size_t old_size, size_t size) {
  (void)old_size;
  return reallocate(block, size);
}

/* The signal is raised again, with its default action, so that the shell sees what happened. */
static void stop(int number) {
  cli_progress_clear();
  cli_discard_outputs();
  raise(number);
}

static void catch_signals(void) {
  static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGABRT};
  struct sigaction action = {.sa_handler = stop, .sa_flags = (int)SA_RESETHAND}, before;
  sigfillset(&action.sa_mask);
  for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
    if (!sigaction(fatal[i], NULL, &before) && before.sa_handler == SIG_DFL)
      sigaction(fatal[i], &action, NULL);
  // A file size limit then fails a write, like a full disk.
  signal(SIGXFSZ, SIG_IGN);
}

/* A closed standard stream must go on failing, and not become the next file that is opened. */
static void occupy_closed_streams(void) {
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
    if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0)
      return;
}

/* Fresh pages cost as much as a large sweep does. So freed memory is kept for reuse, and all but the start of
 * the heap, which serves small runs, is on huge pages. */
static void prepare_heap(void) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(AGN_SANITIZED)
  enum { SMALL_RUN = 1 << 19, LARGEST_BLOCK = 1 << 23, STEP = 1 << 26 };
  mallopt(M_MMAP_THRESHOLD, LARGEST_BLOCK);
  mallopt(M_TRIM_THRESHOLD, 2 * STEP);
  mallopt(M_TOP_PAD, STEP);
  char *start = malloc(SMALL_RUN), *first = start + SMALL_RUN, *end = sbrk(0);
  first -= (uintptr_t)first % (uintptr_t)sysconf(_SC_PAGESIZE);
  if (start && first < end && end - first < 2 * (ptrdiff_t)STEP)
    (void)madvise(first, (size_t)(end - first), MADV_HUGEPAGE);
  free(start);
  mallopt(M_TOP_PAD, SMALL_RUN);
#endif
}

void cli_guard_process(void) {
  prepare_heap();
  mp_set_memory_functions(allocate, reallocate_for_gmp, NULL);
  __flint_set_memory_functions(allocate, cli_alloc, reallocate, free);
  catch_signals();
  occupy_closed_streams();
}

/* The threads of a run. */
#include "base/arithmetic.h"
#include "base/host.h"
#include "base/run.h"

#include <sched.h>
#include <unistd.h>

enum { MAX_THREADS = 256 };

typedef struct {
  agn_run *run;
  void (*task)(void *context, size_t index);
  void *context;
  size_t count;
  atomic_size_t next;
} job;

static void work(job *shared, bool reports) {
  for (size_t index; (index = shared->next++) < shared->count;) {
    if (reports ? agn_run_advance(shared->run, index, shared->count) : agn_run_poll(shared->run))
      return;
    shared->task(shared->context, index);
  }
}

static void *worker(void *shared) {
  AGN_ENTER();
  work(shared, false);
  flint_cleanup();
  return NULL;
}

/* Those that this process may use, where the system tells. */
static size_t core_count(void) {
#ifdef CPU_COUNT
  cpu_set_t cores;
  if (!sched_getaffinity(0, sizeof cores, &cores))
    return (size_t)CPU_COUNT(&cores);
#endif
  long online = sysconf(_SC_NPROCESSORS_ONLN);
  return online > 0 ? (size_t)online : 1;
}

size_t agn_thread_count(const agn_options *options) {
  size_t wanted = options->threads ? options->threads : core_count();
  return FLINT_MIN(wanted, MAX_THREADS);
}

bool agn_run_parallel(agn_run *run, size_t count, void (*task)(void *context, size_t index), void *context) {
  job shared = {run, task, context, count, 0};
  if (!run || run->workers_busy || run->explanation || count < 2) {
    work(&shared, false);
    return !run || !agn_run_stopped(run);
  }
  pthread_t threads[MAX_THREADS];
  size_t started = 0, wanted = agn_thread_count(&run->options);
  run->workers_busy = true;
  // A thread that cannot be started only leaves more for the others.
  while (started + 1 < FLINT_MIN(wanted, count) && !pthread_create(&threads[started], NULL, worker, &shared))
    started++;
  work(&shared, !run->progress.reports_elsewhere);
  while (started)
    pthread_join(threads[--started], NULL);
  run->workers_busy = false;
  return !agn_run_stopped(run);
}

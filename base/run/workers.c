/* The threads of a run. */
#include "base/arithmetic.h"
#include "base/run/host.h"
#include "base/run/run.h"

#include <sched.h>
#include <unistd.h>

/* Linux often starts a thread on its creator's core, and moves it only milliseconds later. So each worker
 * starts on a core of its own, and is then free to go. */
#if defined(__linux__) && defined(__GLIBC__)
#define PLACES_THREADS
#endif

enum { MAX_THREADS = 256, PART_SIZE = 1 << 14, FETCH_SIZE = 1 << 21 };

struct agn_crew {
  agn_run *run;
  void (*task)(void *context, size_t index);
  void *context;
  size_t count;
  atomic_size_t next;
  atomic_bool *done; /* per task, if some are awaited */
  bool has_workers;  /* the run's, even if there are none */
  size_t started;
  pthread_t threads[MAX_THREADS];
#ifdef PLACES_THREADS
  cpu_set_t cores; /* the caller's */
  int home, core;  /* where the caller runs, or -1 if that is not known; where the last worker started */
#endif
};

/* False if none is left, or the run has stopped. */
static bool do_next_task(agn_crew *crew, bool reports) {
  size_t index = crew->next++;
  if (index >= crew->count ||
      (reports ? agn_run_advance(crew->run, index, crew->count) : agn_run_poll(crew->run)))
    return false;
  crew->task(crew->context, index);
  if (crew->done)
    crew->done[index] = true;
  return true;
}

static void *worker(void *context) {
  AGN_ENTER();
  agn_crew *crew = context;
#ifdef PLACES_THREADS
  if (crew->home >= 0)
    (void)sched_setaffinity(0, sizeof crew->cores, &crew->cores);
#endif
  while (do_next_task(crew, false))
    continue;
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

static bool start_worker(agn_crew *crew) {
  pthread_t *thread = crew->threads + crew->started;
#ifdef PLACES_THREADS
  if (!crew->started)
    crew->home = crew->core = sched_getaffinity(0, sizeof crew->cores, &crew->cores) ? -1 : sched_getcpu();
  pthread_attr_t placed;
  if (crew->home >= 0 && !pthread_attr_init(&placed)) {
    do
      crew->core = (crew->core + 1) % CPU_SETSIZE;
    while (!CPU_ISSET(crew->core, &crew->cores));
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(crew->core, &one);
    bool started = !pthread_attr_setaffinity_np(&placed, sizeof one, &one) &&
                   !pthread_create(thread, &placed, worker, crew);
    pthread_attr_destroy(&placed);
    if (started)
      return true;
  }
#endif
  return !pthread_create(thread, NULL, worker, crew);
}

/* A thread that cannot be started only leaves more for the others. */
static void start_workers(agn_crew *crew) {
  agn_run *run = crew->run;
  crew->has_workers = run && !run->workers_busy && !run->explanation && crew->count > 1;
  if (!crew->has_workers)
    return;
  size_t wanted = agn_thread_count(&run->options);
  run->workers_busy = true;
  while (crew->started + 1 < AGN_MIN(wanted, crew->count) && start_worker(crew))
    crew->started++;
}

static void join_workers(agn_crew *crew) {
  while (crew->started)
    pthread_join(crew->threads[--crew->started], NULL);
  if (crew->has_workers)
    crew->run->workers_busy = false;
}

bool agn_run_parallel(agn_run *run, size_t count, void (*task)(void *context, size_t index), void *context) {
  agn_crew crew = {.run = run, .task = task, .context = context, .count = count};
  start_workers(&crew);
  while (do_next_task(&crew, crew.has_workers && !run->progress.reports_elsewhere))
    continue;
  join_workers(&crew);
  return !run || !agn_run_stopped(run);
}

typedef struct {
  void (*part)(void *context, size_t first, size_t end);
  void *context;
  size_t count, size;
} parts;

static void do_part(void *context, size_t index) {
  const parts *all = context;
  all->part(all->context, index * all->size, AGN_MIN((index + 1) * all->size, all->count));
}

/* A run of its own, which nothing stops, lends the threads. */
static void do_parts(const agn_run *run, parts all) {
  agn_run lender = {.options.threads = run && !run->workers_busy ? run->options.threads : 1};
  agn_run_parallel(&lender, (all.count + all.size - 1) / all.size, do_part, &all);
}

void agn_run_in_parts(const agn_run *run, size_t count, void (*part)(void *context, size_t first, size_t end),
                      void *context) {
  do_parts(run, (parts){part, context, count, PART_SIZE});
}

static void fetch_part(void *start, size_t first, size_t end) {
  agn_fetch_pages((char *)start + first, end - first);
}

void agn_run_fetch_pages(agn_run *run, void *start, size_t size) {
  do_parts(run, (parts){fetch_part, start, size, FETCH_SIZE});
}

agn_crew *agn_crew_start(agn_run *run, size_t count, void (*task)(void *context, size_t index),
                         void *context) {
  agn_crew *crew = AGN_NEW(agn_crew, 1);
  *crew = (agn_crew){
      .run = run, .task = task, .context = context, .count = count, .done = AGN_NEW(atomic_bool, count)};
  start_workers(crew);
  return crew;
}

bool agn_crew_await(agn_crew *crew, size_t index) {
  while (!crew->done[index] && !agn_run_poll(crew->run))
    if (!do_next_task(crew, false))
      sched_yield();
  return crew->done[index];
}

void agn_crew_dismiss(agn_crew *crew) {
  crew->next = crew->count;
  join_workers(crew);
  agn_free(crew->done);
  agn_free(crew);
}

/* One computation: its options, its fate, its progress, its counters and its workers. */
#ifndef AGN_BASE_RUN_RUN_H
#define AGN_BASE_RUN_RUN_H

#include "base/error.h"
#include "base/io/text.h"
#include "base/run/options.h"
#include "base/run/stats.h"

#include <pthread.h>
#include <stdatomic.h>

/* How a run ends. The first failure stands. */
typedef struct {
  atomic_int status; /* an agn_status */
  agn_error *error;
} agn_fate;

/* What the progress callback is told, and when. */
typedef struct {
  size_t done, total;
  double next_report;
  pthread_t owner;        /* the one thread that may call it */
  bool reports_elsewhere; /* if set, agn_run_parallel leaves `done` and `total` alone */
} agn_meter;

/* The search for working coordinates. */
typedef struct {
  _Atomic(const char *) obstacle; /* why the present ones will not do, or NULL */
  bool is_fixed;                  /* a map stands in them, so pairs must be analysed without obstacles */
} agn_frame_search;

typedef struct {
  agn_options options;
  agn_fate fate;
  agn_meter progress;
  agn_frame_search frames;
  agn_stats stats;
  agn_text *explanation; /* if set, the analyses tell their reasoning here, on one thread */
  bool workers_busy;
} agn_run;

/* `options` and `error` may be NULL. A run needs no clearing. */
void agn_run_init(agn_run *run, const agn_options *options, agn_error *error);
/* Readies a finished run for more work on the calling thread. Times and counters go on. */
void agn_run_resume(agn_run *run, agn_error *error);

/* True once the run has failed, been cancelled, or met an obstacle. */
static inline bool agn_run_stopped(const agn_run *run) {
  return run->fate.status != AGN_OK || run->frames.obstacle;
}

/* Reports progress when it is due, and then says whether the run has stopped. Any thread; NULL never stops.
 */
bool agn_run_poll(agn_run *run);
/* Sets the progress of the stage, and polls. Owner's thread only. */
bool agn_run_advance(agn_run *run, size_t done, size_t total);
/* Charges the time since the last call to the current stage, and starts another. */
void agn_run_enter(agn_run *run, agn_stage stage);

/* Asks for another coordinate system; `reason` is a string literal. Any thread. Returns false. */
bool agn_run_obstruct(agn_run *run, const char *reason);
/* Ends the run with a cause, unless it has failed already. Any thread. Returns false. */
bool agn_run_fail(agn_run *run, agn_status status, agn_position position, const char *cause);

static inline void agn_run_count(agn_run *run, agn_counter counter, size_t amount) {
  atomic_fetch_add_explicit(&run->stats.counters[counter], amount, memory_order_relaxed);
}

/* Calls task(context, i) for each i below count, on the run's threads, until the run stops. A call from
 * inside a task, or with a NULL run, stays on its thread. True if the run has not stopped. */
bool agn_run_parallel(agn_run *run, size_t count, void (*task)(void *context, size_t index), void *context);
/* Calls part(context, first, end) for runs of indices that make up those below count, on the run's threads.
 * It is for short work, and completes it even if the run has stopped. */
void agn_run_in_parts(const agn_run *run, size_t count, void (*part)(void *context, size_t first, size_t end),
                      void *context);
/* agn_fetch_pages, on the run's threads. */
void agn_run_fetch_pages(agn_run *run, void *start, size_t size);

/* The same tasks as those of agn_run_parallel, done in order while the caller goes on with other work. */
typedef struct agn_crew agn_crew;
agn_crew *agn_crew_start(agn_run *run, size_t count, void (*task)(void *context, size_t index),
                         void *context);
/* Helps until that task is done. False if the run stops first. */
bool agn_crew_await(agn_crew *crew, size_t index);
/* Waits for the tasks that have begun, and drops the others. */
void agn_crew_dismiss(agn_crew *crew);

/* How many threads a run has at most. */
size_t agn_thread_count(const agn_options *options);

#endif

#include "base/run/aside.h"

#include "base/arithmetic.h"
#include "base/run/host.h"
#include "base/run/run.h"

#include <time.h>

enum { STACK_BYTES = 8 << 20, TICK_NANOSECONDS = 50000000, TICKS_OF_GRACE = 5 };

typedef struct {
  char stage[32];
  size_t done, total;
} reading;

/* Whichever thread is done with it last frees it. */
typedef struct {
  const agn_errand *errand;
  void *input, *result;
  agn_options options;
  agn_error *error;
  pthread_mutex_t lock; /* guards what follows */
  pthread_cond_t finishes;
  reading latest;
  bool is_finished, is_cancelled, is_abandoned;
} job;

static bool relay(void *context, const char *stage, size_t done, size_t total) {
  job *shared = context;
  pthread_mutex_lock(&shared->lock);
  shared->latest = (reading){.done = done, .total = total};
  snprintf(shared->latest.stage, sizeof shared->latest.stage, "%s", stage);
  bool goes_on = !shared->is_cancelled;
  pthread_mutex_unlock(&shared->lock);
  return goes_on;
}

static void job_free(job *shared) {
  if (shared->result)
    shared->errand->free_result(shared->result);
  agn_error_free(shared->error);
  pthread_cond_destroy(&shared->finishes);
  pthread_mutex_destroy(&shared->lock);
  agn_free(shared);
}

static void *do_errand(const agn_errand *errand, void *input, const agn_options *options, agn_error *error) {
  void *result = errand->work(input, options, error);
  errand->free_input(input);
  return result;
}

static void *work(void *context) {
  AGN_ENTER();
  job *shared = context;
  shared->result = do_errand(shared->errand, shared->input, &shared->options, shared->error);
  pthread_mutex_lock(&shared->lock);
  shared->is_finished = true;
  bool is_alone = shared->is_abandoned;
  pthread_cond_signal(&shared->finishes);
  pthread_mutex_unlock(&shared->lock);
  if (is_alone)
    job_free(shared);
  flint_cleanup();
  return NULL;
}

static bool start(pthread_t *thread, job *shared) {
  pthread_attr_t roomy;
  pthread_attr_init(&roomy);
  pthread_attr_setstacksize(&roomy, STACK_BYTES);
  bool started = !pthread_create(thread, &roomy, work, shared);
  pthread_attr_destroy(&roomy);
  return started;
}

static void wait_a_tick(job *shared) {
  struct timespec until;
  clock_gettime(CLOCK_REALTIME, &until);
  until.tv_nsec += TICK_NANOSECONDS;
  until.tv_sec += until.tv_nsec / 1000000000;
  until.tv_nsec %= 1000000000;
  pthread_cond_timedwait(&shared->finishes, &shared->lock, &until);
}

static bool tell_host(const agn_options *options, const reading *latest) {
  AGN_CALL_HOST();
  return options->progress(options->progress_user, latest->stage, latest->done, latest->total);
}

/* False if the job is abandoned, and must no longer be touched. */
static bool watch(job *shared, const agn_options *options) {
  pthread_mutex_lock(&shared->lock);
  do {
    reading latest = shared->latest;
    pthread_mutex_unlock(&shared->lock);
    bool goes_on = tell_host(options, &latest);
    pthread_mutex_lock(&shared->lock);
    shared->is_cancelled = !goes_on;
    if (goes_on && !shared->is_finished)
      wait_a_tick(shared);
  } while (!shared->is_finished && !shared->is_cancelled);
  for (int ticks = 0; !shared->is_finished && ticks < TICKS_OF_GRACE; ticks++)
    wait_a_tick(shared);
  bool is_finished = shared->is_finished;
  shared->is_abandoned = !is_finished;
  pthread_mutex_unlock(&shared->lock);
  return is_finished;
}

void *agn_run_aside(const agn_errand *errand, void *input, const agn_options *options, agn_error *error) {
  if (!options || !options->progress || options->progress == relay)
    return do_errand(errand, input, options, error);
  job *shared = AGN_NEW(job, 1);
  *shared = (job){errand, input, .options = *options, .error = agn_error_new(), .latest.stage = "curves"};
  agn_options_set_progress(&shared->options, relay, shared);
  pthread_mutex_init(&shared->lock, NULL);
  pthread_cond_init(&shared->finishes, NULL);
  pthread_t thread;
  if (!start(&thread, shared)) {
    job_free(shared);
    return do_errand(errand, input, options, error);
  }
  if (!watch(shared, options)) {
    pthread_detach(thread);
    agn_fail(error, AGN_CANCELLED, "cancelled");
    return NULL;
  }
  pthread_join(thread, NULL);
  void *result = NULL;
  if (shared->is_cancelled)
    agn_fail(error, AGN_CANCELLED, "cancelled");
  else if ((result = shared->result))
    shared->result = NULL;
  else
    agn_error_move(error, shared->error);
  job_free(shared);
  return result;
}

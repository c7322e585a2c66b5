#include "base/run/run.h"

#include "base/run/host.h"

static const double REPORT_INTERVAL = 0.05;

void agn_run_init(agn_run *run, const agn_options *options, agn_error *error) {
  *run = (agn_run){.options = options ? *options : (agn_options){0}};
  agn_run_resume(run, error);
}

void agn_run_resume(agn_run *run, agn_error *error) {
  run->fate.error = error;
  run->fate.status = AGN_OK;
  run->frames.obstacle = NULL;
  run->progress.owner = pthread_self();
  run->stats.stage_began = agn_seconds();
  run->progress.next_report = 0;
}

bool agn_run_poll(agn_run *run) {
  static const char *const stages[AGN_NUM_STAGES] = {"curves", "pairs", "sweep", "map"};
  if (!run)
    return false;
  const agn_options *options = &run->options;
  if (options->progress && pthread_equal(run->progress.owner, pthread_self()) && run->fate.status == AGN_OK) {
    double now = agn_seconds();
    if (now >= run->progress.next_report) {
      run->progress.next_report = now + REPORT_INTERVAL;
      AGN_CALL_HOST();
      if (!options->progress(options->progress_user, stages[run->stats.stage], run->progress.done,
                             run->progress.total))
        agn_run_fail(run, AGN_CANCELLED, (agn_position){0}, "cancelled");
    }
  }
  return agn_run_stopped(run);
}

bool agn_run_advance(agn_run *run, size_t done, size_t total) {
  run->progress.done = done;
  run->progress.total = total;
  return agn_run_poll(run);
}

void agn_run_enter(agn_run *run, agn_stage stage) {
  agn_stats_enter(&run->stats, stage);
  run->progress.done = run->progress.total = 0;
}

bool agn_run_obstruct(agn_run *run, const char *reason) {
  const char *none = NULL;
  atomic_compare_exchange_strong(&run->frames.obstacle, &none, reason);
  return false;
}

bool agn_run_fail(agn_run *run, agn_status status, agn_position position, const char *cause) {
  int fine = AGN_OK;
  if (atomic_compare_exchange_strong(&run->fate.status, &fine, (int)status))
    agn_fail_at(run->fate.error, status, position, "%s", cause);
  return false;
}

/* A race against CGAL. The program carries experiments/peers/, unpacks it, and runs its race.py. */
#include "experiments/embedded.h"
#include "experiments/report.h"
#include "experiments/series.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { CONIC_BITS = 16 };
enum { EDGES, FACES, SECONDS, PEER_FACES, PEER_SECONDS, NUM_FIGURES };

/* The last is written for each heat. */
static const char *const FILES[] = {"race.py", "cgal.py", "timing.py", "timed.hpp", "algebraic.cpp", "scene"};
enum { NUM_FILES = sizeof FILES / sizeof *FILES };

/* Collects all that a program prints. */
static void execute(exp_run *run, const char *const *words, char *output, size_t room) {
  FILE *log = tmpfile();
  if (!log)
    cli_die(AGN_FAILED, "cannot create a temporary file: %s", strerror(errno));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++)
    posix_spawn_file_actions_adddup2(&actions, fileno(log), stream);
  pid_t child;
  int failure = posix_spawnp(&child, words[0], &actions, NULL, (char *const *)words, environ);
  while (!failure && !waitpid(child, NULL, WNOHANG)) {
    cli_progress(NULL, run->stage, 0, 0);
    nanosleep(&(struct timespec){.tv_nsec = 50000000}, NULL);
  }
  if (failure)
    fprintf(log, "the race cannot run %s: %s", words[0], strerror(failure));
  posix_spawn_file_actions_destroy(&actions);
  rewind(log);
  output[fread(output, 1, room - 1, log)] = 0;
  fclose(log);
}

static void run_race(exp_run *run, const char *scene, char *output, size_t room) {
  const char *temporary = getenv("TMPDIR"), *include = cli_text(run->call, "--cgal");
  char folder[PATH_MAX], paths[NUM_FILES][PATH_MAX + 16], program[PATH_MAX] = "", flags[64];
  snprintf(folder, sizeof folder, "%s/agnesi-XXXXXX", temporary && *temporary ? temporary : "/tmp");
  if (!mkdtemp(folder))
    cli_die(AGN_FAILED, "cannot create %s: %s", folder, strerror(errno));
  for (size_t i = 0; i < NUM_FILES; i++) {
    snprintf(paths[i], sizeof paths[i], "%s/%s", folder, FILES[i]);
    FILE *out = cli_create(paths[i]);
    fputs(i + 1 < NUM_FILES ? exp_embedded(FILES[i]) : scene, out);
    cli_commit(out);
  }
  if (readlink("/proc/self/exe", program, sizeof program - 1) < 0)
    strcpy(program, "agnesi");
  snprintf(flags, sizeof flags, "--flags=--threads %u --method %s", run->options.threads,
           (const char *[]){"auto", "paper", "general"}[run->options.method]);
  execute(run,
          (const char *[]){"python3", "-B", paths[0], program, paths[NUM_FILES - 1], "--plain", flags,
                           include ? "--cgal" : NULL, include, NULL},
          output, room);
  for (size_t i = 0; i < NUM_FILES; i++)
    unlink(paths[i]);
  rmdir(folder);
}

/* Takes over the text. */
static void race(exp_run *run, exp_table *table, exp_plot *plot, const char *series, size_t n, uint64_t seed,
                 char *text) {
  char output[1024], *rest = output, line[64];
  double figures[NUM_FIGURES];
  exp_save_scene(run, text, "%s-%zu-seed%llu", series, n, (unsigned long long)seed);
  exp_stage(run, "%s %zu (CGAL's driver is compiled once, in about a minute)", series, n);
  run_race(run, text, output, sizeof output);
  agn_free(text);
  for (int k = 0; k < NUM_FIGURES; k++)
    figures[k] = strtod(rest, &rest);
  if (rest == output)
    cli_die(AGN_FAILED, "%s", output);
  exp_text(table, "%s", series);
  exp_number(table, (double)n, 0);
  exp_number(table, figures[FACES], 0);
  exp_number(table, figures[PEER_FACES], 0);
  exp_number(table, figures[PEER_SECONDS], EXP_SIGNIFICANT);
  exp_number(table, figures[SECONDS], EXP_SIGNIFICANT);
  exp_number(table, figures[PEER_SECONDS] / figures[SECONDS], 0);
  exp_text(table, "%.*s", (int)strcspn(rest + 1, "\n"), rest + 1);
  if (isnan(figures[PEER_FACES]))
    exp_note(table, "CGAL failed on %s %zu.", series, n);
  else if (figures[PEER_FACES] != figures[FACES])
    exp_note(table, "The face counts of %s %zu differ, so one of the programs is wrong.", series, n);
  for (int ours = 0; ours < 2; ours++) {
    snprintf(line, sizeof line, "%s, %s", series, ours ? "Agnesi" : "CGAL");
    exp_plot_add(plot, line, 2 * figures[EDGES], figures[ours ? SECONDS : PEER_SECONDS]);
  }
}

static void perform(exp_run *run) {
  const char *title = "Agnesi against CGAL";
  exp_sizes n = exp_get_sizes(run, "30,60", "10", EXP_MAX_CURVES);
  size_t seeds = exp_get_seeds(run, 1);
  exp_table *table = exp_table_new(run, "peers", title,
                                   "series, n, faces, CGAL faces, CGAL seconds, seconds, speed-up, peer");
  exp_plot *plot = exp_plot_new(run, "peers", title, "half-edges", "seconds", EXP_LOG_X | EXP_LOG_Y);
  for (size_t i = 0; i < n.count; i++)
    for (uint64_t seed = run->seed; seed - run->seed < seeds; seed++) {
      for (exp_series series = EXP_RANDOM; series <= EXP_DEGENERATE; series++)
        race(run, table, plot, exp_series_name(series), n.at[i], seed,
             exp_cubics(series, n.at[i], 1, seed).text);
      race(run, table, plot, "conics", n.at[i], seed, exp_dense_curves(n.at[i], 2, CONIC_BITS, 0, seed));
    }
  exp_note(table,
           "CGAL's time is that of building the map from parsed polynomials, with "
           "Arr_algebraic_segment_traits_2 on CORE::BigInt. Ours is the median of five whole processes.");
}

const exp_experiment exp_experiment_peers = {"peers", "A race against CGAL, if it is installed",
                                             "numbers of curves", perform};

/* A race against CGAL. The program carries experiments/peers/, unpacks it, and runs its race.py. */
#include "experiments/cubics.h"
#include "experiments/published.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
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
    exp_fail(run, AGN_FAILED, "cannot create a temporary file: %s", strerror(errno));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++)
    posix_spawn_file_actions_adddup2(&actions, fileno(log), stream);
  pid_t child;
  int failure = posix_spawnp(&child, words[0], &actions, NULL, (char *const *)words, environ);
  while (!failure && !waitpid(child, NULL, WNOHANG)) {
    run->host->progress(NULL, run->stage, 0, 0);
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
  const char *temporary = getenv("TMPDIR"), *include = run->request.cgal;
  char folder[PATH_MAX], paths[NUM_FILES][PATH_MAX + 16], program[PATH_MAX] = "", flags[64];
  snprintf(folder, sizeof folder, "%s/agnesi-XXXXXX", temporary && *temporary ? temporary : "/tmp");
  if (!mkdtemp(folder))
    exp_fail(run, AGN_FAILED, "cannot create %s: %s", folder, strerror(errno));
  for (size_t i = 0; i < NUM_FILES; i++) {
    snprintf(paths[i], sizeof paths[i], "%s/%s", folder, FILES[i]);
    run->host->write_file(paths[i], i + 1 < NUM_FILES ? exp_embedded(FILES[i]) : scene);
  }
  if (readlink("/proc/self/exe", program, sizeof program - 1) < 0)
    strcpy(program, "agnesi");
  snprintf(flags, sizeof flags, "--flags=--threads %u --method %s", run->options.threads,
           exp_method_name(run->options.method));
  execute(run,
          (const char *[]){"python3", "-B", paths[0], program, paths[NUM_FILES - 1], "--plain", flags,
                           include ? "--cgal" : NULL, include, NULL},
          output, room);
  for (size_t i = 0; i < NUM_FILES; i++)
    unlink(paths[i]);
  rmdir(folder);
}

typedef struct {
  double figures[NUM_FIGURES];
  double version[2]; /* of CGAL */
} heat;

static heat run_heat(exp_run *run, const char *text) {
  char output[1024], *rest = output;
  heat h = {0};
  if (exp_recall(run, &h, sizeof h))
    return h;
  run_race(run, text, output, sizeof output);
  for (int k = 0; k < NUM_FIGURES; k++)
    h.figures[k] = strtod(rest, &rest);
  if (rest == output)
    exp_fail(run, AGN_FAILED, "%s", output);
  for (int k = 0; k < 2; k++)
    h.version[k] = (double)strtol(rest + strcspn(rest, "0123456789"), &rest, 10);
  exp_record(run, &h, sizeof h);
  return h;
}

/* Takes over the text. */
static void race(exp_run *run, exp_table *table, const char *series, size_t n, unsigned long long seed,
                 char *text) {
  const char *method = exp_method_name(run->options.method);
  exp_save_scene(run, text, "%s-%zu-seed%llu", series, n, seed);
  exp_stage(run, "%s %zu, seed %llu, %s (the first run compiles for a minute)", series, n, seed, method);
  heat h = run_heat(run, text);
  agn_free(text);
  exp_text(table, "%s", series);
  exp_number(table, (double)n, 0);
  exp_method(table, method);
  exp_number(table, h.figures[FACES], 0);
  exp_number(table, h.figures[PEER_FACES], 0);
  exp_number(table, h.figures[PEER_SECONDS], EXP_TIME);
  exp_number(table, h.figures[SECONDS], EXP_TIME);
  exp_number(table, h.figures[PEER_SECONDS] / h.figures[SECONDS], 0);
  exp_text(table, isnan(h.figures[PEER_FACES]) ? "CGAL, which failed" : "CGAL %.0f.%.0f", h.version[0],
           h.version[1]);
  if (!isnan(h.figures[PEER_FACES]) && h.figures[PEER_FACES] != h.figures[FACES])
    exp_note(table, "The face counts of %s %zu differ, so one of the programs is wrong.", series, n);
}

static void perform(exp_run *run) {
  exp_sizes n = exp_get_sizes(run, "30,60", "10", EXP_MAX_CURVES);
  const exp_plot plot = {"faces", "CGAL seconds, seconds", "series", "seconds", EXP_LOG_X | EXP_LOG_Y};
  exp_table *table =
      exp_table_new(&run->tables, (exp_table){"peers", "Agnesi against CGAL", .plot = plot},
                    "series, n, method, faces, CGAL faces, CGAL seconds, seconds, speed-up, peer");
  for (size_t i = 0; i < n.count; i++)
    for (uint64_t seed = run->options.seed; seed - run->options.seed < exp_get_seeds(run, 1); seed++) {
      for (exp_series series = EXP_RANDOM; series <= EXP_DEGENERATE; series++)
        race(run, table, exp_series_name(series), n.at[i], seed, exp_cubics(series, n.at[i], 1, seed).text);
      race(run, table, "conics", n.at[i], seed, exp_dense_curves(n.at[i], 2, CONIC_BITS, 0, seed));
    }
  exp_note(table,
           "CGAL's time is that of building the map from parsed polynomials, with "
           "Arr_algebraic_segment_traits_2 on CORE::BigInt. Ours is the median of five whole processes.");
}

const exp_experiment exp_experiment_peers = {"peers", "A race against CGAL, if it is installed",
                                             "numbers of curves", .run = perform};

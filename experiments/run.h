/* What an experiment may ask of the run that it is part of. A failure ends the program. */
#ifndef EXPERIMENTS_RUN_H
#define EXPERIMENTS_RUN_H

#include "agnesi/map.h"
#include "base/arithmetic.h"
#include "base/run/options.h"
#include "experiments/experiments.h"
#include "experiments/journal.h"
#include "experiments/report/table.h"

#include <string.h>

struct exp_run {
  exp_request request;
  const exp_host *host;
  const char *name; /* of the experiment under way */
  agn_options options;
  agn_error *error;
  char stage[128];
  exp_journal journal;
  exp_tables tables;
};

__attribute__((noreturn, format(printf, 3, 4))) void exp_fail(const exp_run *run, agn_status status,
                                                              const char *format, ...);
/* Fails with run->error unless `succeeded`. */
void exp_check(const exp_run *run, bool succeeded);

enum { EXP_MAX_SIZES = 32 };

typedef struct {
  size_t at[EXP_MAX_SIZES], count;
} exp_sizes;

/* --sizes, or else one of these lists, such as "30,60,90". A size outside [1, most] is bad input. */
exp_sizes exp_get_sizes(const exp_run *run, const char *usual, const char *quick, size_t most);
/* How many instances to draw for a row: --seeds, or else `usual`, or 1 if quick. Instance i has seed + i. */
size_t exp_get_seeds(const exp_run *run, size_t usual);
/* Whether to run a method: the one that was named, or in a report 'paper' and 'auto', or else `usually`. */
bool exp_wants(const exp_run *run, agn_method method, bool usually);
const char *exp_method_name(agn_method method);

/* In the order of the tables' rows. */
enum { EXP_NUM_METHODS = 3 };
extern const agn_method exp_methods[EXP_NUM_METHODS];

/* Names the current step in the progress display. */
__attribute__((format(printf, 2, 3))) void exp_stage(exp_run *run, const char *format, ...);
/* With --save-scenes, writes the text to FOLDER/EXPERIMENT-NAME.txt. */
__attribute__((format(printf, 3, 4))) void exp_save_scene(exp_run *run, const char *text, const char *name,
                                                          ...);

/* measure.c */

/* Fills `figures` if an interrupted run measured them at this stage, whose name must be unique. Otherwise the
 * caller measures them, and then passes them to exp_record. */
bool exp_recall(exp_run *run, void *figures, size_t size);
/* `figures` is `size` bytes of doubles. */
void exp_record(exp_run *run, const void *figures, size_t size);

/* The scene with this text, for the caller to free. */
agn_scene *exp_scene(exp_run *run, const char *text);
/* The validated map, for the caller to free, and the time that agn_arrange took. */
agn_map *exp_arrange(exp_run *run, const agn_scene *scene, const agn_options *options, double *seconds);

typedef struct {
  double seconds;
  double vertices, half_edges, faces, shears;                   /* of the user's map */
  double segments, sweep_vertices, sweep_edges, unbounded_ends; /* of the sweep's */
  double more;
} exp_timing;

#define EXP_TIMING_NOTE "Short runs here are repeated up to five times, and the fastest counts."

/* Arranges a scene, or recalls having done so at this stage. `more` may be NULL. */
exp_timing exp_time(exp_run *run, const char *text, const agn_options *options,
                    double (*more)(const agn_map *map));
/* Fails unless the maps have the same size. */
void exp_expect_same(const exp_run *run, exp_timing a, exp_timing b);

#endif

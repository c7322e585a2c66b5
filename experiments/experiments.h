/* The published experiments, for a program that runs them. */
#ifndef EXPERIMENTS_EXPERIMENTS_H
#define EXPERIMENTS_EXPERIMENTS_H

#include "agnesi/core.h"

typedef struct exp_run exp_run;

/* experiments/series/NAME.c defines `exp_experiment_NAME`, and the build finds it. */
typedef struct {
  const char *name;
  const char *summary; /* one line, without a full stop */
  const char *sizes;   /* what --sizes means to it; NULL if it takes none */
  void (*run)(exp_run *run);
  int place; /* in "all", from 1; 0 if no paper published it */
} exp_experiment;

/* Ends with NULL. */
extern const exp_experiment *const exp_catalogue[];

/* What only the program can do. */
typedef struct {
  void (*fail)(agn_status status, const char *cause); /* does not return */
  void (*print)(const char *text);
  void (*write_file)(const char *path, const char *text); /* whole or not at all */
  agn_progress progress;                                  /* takes NULL for its user */
} exp_host;

typedef enum { EXP_TEXT, EXP_MARKDOWN, EXP_JSON } exp_format;

typedef struct {
  const char *name;           /* of an experiment, or "all" */
  const agn_options *options; /* its method counts only if `method_is_given` */
  bool method_is_given, quick, save_scenes;
  bool report;        /* run the paper's method and 'auto', and write index.html */
  const char *folder; /* for the files */
  const char *sizes;  /* such as "30,60"; NULL for the usual ones */
  size_t seeds;       /* instances for each row; 0 for the usual number */
  const char *cgal;   /* an include folder, or NULL */
  exp_format format;
} exp_request;

/* Runs it, prints its tables, and writes each as a CSV file and each plot as an SVG file. */
void exp_perform(const exp_request *request, const exp_host *host);

#endif

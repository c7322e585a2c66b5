/* The frame that every experiment runs in.
 *
 * experiments/series/NAME.c defines `exp_experiment_NAME`, and the build finds it. An
 * experiment fills tables and plots, which the frame owns. When it returns, the frame prints the tables, and
 * writes each as a CSV file and each plot as an SVG file. A failure ends the program. */
#ifndef EXPERIMENTS_EXPERIMENT_H
#define EXPERIMENTS_EXPERIMENT_H

#include "base/options.h"
#include "base/text.h"
#include "cli/cli.h"

typedef struct exp_table exp_table;
typedef struct exp_plot exp_plot;

typedef struct {
  const cli_call *call;
  const char *name;
  agn_options options; /* from the common flags, with one thread unless --threads says otherwise */
  uint64_t seed;
  bool quick; /* small instances, to be done in about a second */
  /* The frame's own: */
  const char *folder;
  char stage[96];
  AGN_ARRAY(exp_table *) tables;
  AGN_ARRAY(exp_plot *) plots;
} exp_run;

typedef struct {
  const char *name;
  const char *summary; /* one line, without a full stop */
  const char *sizes;   /* what --sizes means to it; NULL if it takes none */
  void (*run)(exp_run *run);
} exp_experiment;

/* Instances. */

enum { EXP_MAX_SIZES = 32 };

typedef struct {
  size_t at[EXP_MAX_SIZES], count;
} exp_sizes;

/* --sizes, or else one of these lists, such as "30,60,90". A size outside [1, most] is a usage error. */
exp_sizes exp_get_sizes(const exp_run *run, const char *usual, const char *quick, size_t most);
/* How many instances to draw for a row: --seeds, or else `usual`, or 1 if quick. Instance i has seed + i. */
size_t exp_get_seeds(const exp_run *run, size_t usual);
/* Names the current step in the progress display. */
__attribute__((format(printf, 2, 3))) void exp_stage(exp_run *run, const char *format, ...);
/* With --save-scenes, writes the text to FOLDER/EXPERIMENT-NAME.txt. */
__attribute__((format(printf, 3, 4))) void exp_save_scene(exp_run *run, const char *text, const char *name,
                                                          ...);
/* The scene with this text, for the caller to free. */
agn_scene *exp_scene(exp_run *run, const char *text);
/* The validated map, for the caller to free, and the time that agn_arrange took. */
agn_map *exp_arrange(exp_run *run, const agn_scene *scene, const agn_options *options, double *seconds);
/* One of the map's stats, by its name. */
double exp_stat(const agn_map *map, const char *name);

/* Published figures, from paper-data/FILE.csv. There, lines that start with '#' give the source and the
 * machine, the next line names the columns, and no field holds a comma. */

/* The number in a column of the row that starts with these fields, such as "random,30"; NAN if none. */
__attribute__((format(printf, 3, 4))) double exp_published(const char *file, const char *column,
                                                           const char *key, ...);
/* Adds the file's source and machine to the table's notes. */
void exp_cite(exp_table *table, const char *file);

/* Tables. Cells are added from left to right and row after row. NAN leaves a cell empty. */

/* Empty when zeroed. */
typedef struct {
  size_t count;
  double mean, squares; /* of the deviations from the mean */
} exp_sample;

void exp_sample_add(exp_sample *sample, double value);

/* As `decimals`: three significant digits, as for times. */
enum { EXP_SIGNIFICANT = -1 };

/* `columns` are separated by commas. The file is FOLDER/NAME.csv. */
exp_table *exp_table_new(exp_run *run, const char *name, const char *title, const char *columns);
__attribute__((format(printf, 2, 3))) void exp_text(exp_table *table, const char *format, ...);
void exp_number(exp_table *table, double value, int decimals);
/* The mean and the standard deviation, which gets a column of its own in CSV and JSON. */
void exp_mean(exp_table *table, exp_sample sample, int decimals);
/* A paragraph below the table. */
__attribute__((format(printf, 2, 3))) void exp_note(exp_table *table, const char *format, ...);

/* Plots. */

enum { EXP_LINEAR = 0, EXP_LOG_X = 1, EXP_LOG_Y = 2 };

/* The file is FOLDER/NAME.svg. The strings outlive the run. */
exp_plot *exp_plot_new(exp_run *run, const char *name, const char *title, const char *x_label,
                       const char *y_label, unsigned scales);
/* Appends a point to the line of this name, unless the axes cannot show it, as with NAN. */
void exp_plot_add(exp_plot *plot, const char *line, double x, double y);

#endif

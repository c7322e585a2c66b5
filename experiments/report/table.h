/* Tables of results. Cells are added from left to right and row after row. NAN leaves a cell empty.
 *
 * A row starts with its keys, such as the series and the size, and then names its method. Its figures are set
 * against those of the published row with the same keys, which comes first. */
#ifndef EXPERIMENTS_REPORT_TABLE_H
#define EXPERIMENTS_REPORT_TABLE_H

#include "base/io/text.h"

#include <stdbool.h>

/* The method of a row that is copied from a paper. */
#define EXP_PUBLISHED "published"

/* As `decimals`: three significant digits; and the same for a time, which depends on the machine. */
enum { EXP_SIGNIFICANT = -1, EXP_TIME = -2 };

typedef struct {
  char *shown;
  bool is_text, is_time;
  double value, spread, published; /* NAN if there is none */
} exp_cell;

enum { EXP_LINEAR = 0, EXP_LOG_X = 1, EXP_LOG_Y = 2 };

/* Columns by their names. There is a line for each method, each column in y, and each value in `by`. */
typedef struct {
  const char *x;  /* NULL makes a category of each row's keys */
  const char *y;  /* a list; NULL for no plot */
  const char *by; /* may be NULL */
  const char *unit;
  unsigned scales;
} exp_plot;

typedef struct {
  const char *name, *title;
  const char *data; /* the file in paper-data/ that it follows, or NULL */
  exp_plot plot;
  size_t columns, keys;
  AGN_ARRAY(exp_cell) cells; /* the heading first */
  AGN_ARRAY(char *) notes;
} exp_table;

typedef AGN_ARRAY(exp_table *) exp_tables;

/* `columns` is a list with commas, in which "method" follows the keys. A column "source" after that says
 * "paper" or "here" to programs, and is not shown. The other strings outlive the table. */
exp_table *exp_table_new(exp_tables *tables, exp_table about, const char *columns);
void exp_tables_clear(exp_tables *tables);

/* Empty when zeroed. */
typedef struct {
  size_t count;
  double mean, squares; /* of the deviations from the mean */
} exp_sample;

void exp_sample_add(exp_sample *sample, double value);

__attribute__((format(printf, 2, 3))) void exp_text(exp_table *table, const char *format, ...);
/* Fills "method", and "source" if it follows. */
void exp_method(exp_table *table, const char *method);
void exp_number(exp_table *table, double value, int decimals);
/* The mean and the standard deviation, which gets a column of its own in CSV and JSON. */
void exp_mean(exp_table *table, exp_sample sample, int decimals);
/* Sets the latest figure against a published one that has no row of its own. */
void exp_against(exp_table *table, double published);
/* After the keys: completes the published row from the columns of the same names in the table's data. */
__attribute__((format(printf, 2, 3))) void exp_published_row(exp_table *table, const char *key, ...);
/* A paragraph below the table. */
__attribute__((format(printf, 2, 3))) void exp_note(exp_table *table, const char *format, ...);

/* For readers of a table. Row 0 is the heading. */

static inline size_t exp_rows(const exp_table *table) {
  return table->cells.count / table->columns;
}

static inline const exp_cell *exp_cell_at(const exp_table *table, size_t row, size_t column) {
  return table->cells.at + row * table->columns + column;
}

/* The number of columns if there is no such name, which ends at a comma. */
size_t exp_column(const exp_table *table, const char *name);
bool exp_is_published(const exp_table *table, size_t row);
bool exp_same_keys(const exp_table *table, size_t row, size_t other);
/* Whether it is more than a tenth away from the published figure. */
bool exp_differs(const exp_cell *cell);

typedef struct {
  size_t width;
  bool has_numbers, has_spread, is_shown;
} exp_column_shape;

exp_column_shape exp_shape_of(const exp_table *table, size_t column);
/* In characters. */
size_t exp_width_of(const char *utf8);

#endif

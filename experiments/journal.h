/* A file that holds a run's measurements until the run is complete, so that an interrupted one can go on. */
#ifndef EXPERIMENTS_JOURNAL_H
#define EXPERIMENTS_JOURNAL_H

#include "base/io/text.h"

#include <stdbool.h>

typedef struct {
  char *path;
  agn_text earlier; /* the line of settings, and the whole lines that earlier runs added */
  bool is_begun;    /* whether the file has been cut back to those */
  size_t recalled;
} exp_journal;

/* Reads the file, unless it is missing or was written under other settings. */
void exp_journal_open(exp_journal *journal, const char *path, const char *settings);
bool exp_journal_recall(exp_journal *journal, const char *key, double *figures, size_t count);
/* False leaves the cause in errno. */
bool exp_journal_record(exp_journal *journal, const char *key, const double *figures, size_t count);
/* Deletes the file. */
void exp_journal_discard(exp_journal *journal);

#endif

/* Each line holds a key, a tab, and figures. A line that an interruption tore has no end, and is dropped. */
#include "experiments/journal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void exp_journal_open(exp_journal *journal, const char *path, const char *settings) {
  *journal = (exp_journal){.path = agn_copy_string(path)};
  agn_text_printf(&journal->earlier, "%s\n", settings);
  FILE *file = fopen(path, "r");
  if (!file)
    return;
  char *line = NULL;
  size_t room = 0;
  bool fits = getline(&line, &room, file) > 0 && !strcmp(line, journal->earlier.at);
  for (ssize_t length; fits && (length = getline(&line, &room, file)) > 0 && line[length - 1] == '\n';)
    agn_text_append(&journal->earlier, line, (size_t)length);
  journal->is_begun = fits && !truncate(path, (off_t)journal->earlier.count);
  free(line);
  fclose(file);
}

bool exp_journal_recall(exp_journal *journal, const char *key, double *figures, size_t count) {
  agn_text start = {0};
  agn_text_printf(&start, "\n%s\t", key);
  char *rest = strstr(journal->earlier.at, start.at);
  size_t read = 0;
  for (rest = rest ? rest + start.count : NULL; rest && read < count && *rest == ' '; read++)
    figures[read] = strtod(rest, &rest);
  agn_free(start.at);
  bool found = rest && read == count && *rest == '\n';
  journal->recalled += found;
  if (!found)
    memset(figures, 0, read * sizeof *figures);
  return found;
}

bool exp_journal_record(exp_journal *journal, const char *key, const double *figures, size_t count) {
  FILE *file = fopen(journal->path, journal->is_begun ? "a" : "w");
  if (!file)
    return false;
  fprintf(file, "%s%s\t", journal->is_begun ? "" : journal->earlier.at, key);
  for (size_t i = 0; i < count; i++)
    fprintf(file, " %.17g", figures[i]);
  fputc('\n', file);
  journal->is_begun = true;
  return !fclose(file);
}

void exp_journal_discard(exp_journal *journal) {
  unlink(journal->path);
  agn_free(journal->path);
  agn_free(journal->earlier.at);
}

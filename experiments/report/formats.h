/* Finished tables, for readers and for programs. Each function appends to a text. */
#ifndef EXPERIMENTS_REPORT_FORMATS_H
#define EXPERIMENTS_REPORT_FORMATS_H

#include "base/run/options.h"
#include "experiments/report/table.h"

/* What made the figures, apart from each row's method. */
typedef struct {
  const char *version, *compiler;
  char seed[24], processor[96];
  char build[48]; /* tells programs of one version apart */
  unsigned threads;
  size_t resumed; /* measurements that an interrupted run made */
} exp_provenance;

/* provenance.c */
exp_provenance exp_provenance_of(const agn_options *options);
/* As a sentence. */
void exp_put_provenance(agn_text *out, const exp_provenance *made);

/* text.c */
void exp_put_text(agn_text *out, const exp_table *table, const exp_provenance *made, bool markdown);
void exp_put_csv(agn_text *out, const exp_table *table, const exp_provenance *made);
void exp_put_json(agn_text *text, const char *experiment, const exp_tables *tables,
                  const exp_provenance *made);
/* The source and the machine of a table that has data. */
void exp_put_citation(agn_text *out, const exp_table *table);

/* plot.c: an SVG element, for a table that has a plot. */
void exp_put_plot(agn_text *out, const exp_table *table);
/* `text`, escaped, between two pieces of markup. */
void exp_put_between(agn_text *out, const char *before, const char *text, const char *after);

/* page.c */
void exp_put_page(agn_text *out, const exp_tables *tables, const exp_provenance *made, bool quick);

#endif

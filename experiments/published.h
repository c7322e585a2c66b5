/* Files of the source tree that are compiled into the program: paper-data/, the peers and the page's style.
 *
 * In paper-data/FILE.csv, lines "# FACT: text" come first, the next line names the columns, and no field
 * holds a comma. */
#ifndef EXPERIMENTS_PUBLISHED_H
#define EXPERIMENTS_PUBLISHED_H

#include "base/io/text.h"

/* The text of the file with this name, without its folder. There is one. */
const char *exp_embedded(const char *name);

/* The number in a column of the row that starts with these fields, such as "random,30"; NAN if none. */
__attribute__((format(printf, 3, 4))) double exp_published(const char *file, const char *column,
                                                           const char *key, ...);
/* The file's "Paper", "Source" or "Machine", for agn_free. */
char *exp_published_fact(const char *file, const char *fact);

#endif

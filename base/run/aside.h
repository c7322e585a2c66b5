/* Work that may sit for long in one call of FLINT, where nothing polls.
 *
 * It runs on a thread of its own, while the caller's reports progress. After a cancel the caller waits a
 * moment, and then leaves the thread to reach its next poll and to clean up alone. So the work borrows
 * nothing. */
#ifndef AGN_BASE_RUN_ASIDE_H
#define AGN_BASE_RUN_ASIDE_H

#include "agnesi/core.h"

typedef struct {
  void *(*work)(void *input, const agn_options *options, agn_error *error); /* NULL on failure */
  void (*free_input)(void *input);
  void (*free_result)(void *result);
} agn_errand;

/* The errand's result, or NULL. It takes over the input. Without a progress callback nobody could cancel, so
 * the work then stays on the calling thread. */
void *agn_run_aside(const agn_errand *errand, void *input, const agn_options *options, agn_error *error);

#endif

/* Recording failures. */
#ifndef AGN_BASE_ERROR_H
#define AGN_BASE_ERROR_H

#include "agnesi/core.h"

/* A position in the user's input. Lines and columns count from 1. */
typedef struct {
  const char *file;
  size_t line, column;
} agn_position;

/* Both return `status`, and accept a NULL error. */
__attribute__((format(printf, 3, 4))) agn_status agn_fail(agn_error *error, agn_status status,
                                                          const char *format, ...);
__attribute__((format(printf, 4, 5))) agn_status agn_fail_at(agn_error *error, agn_status status,
                                                             agn_position position, const char *format, ...);
/* Hands a failure on. `to` may be NULL. */
void agn_error_move(agn_error *to, agn_error *from);

#endif

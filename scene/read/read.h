/* Reading, for the rest of the library. */
#ifndef AGN_SCENE_READ_READ_H
#define AGN_SCENE_READ_READ_H

#include "agnesi/read.h"
#include "base/error.h"
#include "number/field/constant.h"

/* The exact value of a constant expression in UTF-8, which starts at `start` in the user's input. */
agn_status agn_read_fmpq(fmpq_t out, const char *text, size_t length, agn_position start, agn_error *error);

/* The same for any real algebraic number. `out` is initialised. */
agn_status agn_read_constant(agn_constant *out, const char *text, size_t length, agn_position start,
                             agn_error *error);

#endif

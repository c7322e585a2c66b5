/* Where the analysis that runs is not the one that the options name. */
#ifndef AGN_PAIR_ANALYSIS_H
#define AGN_PAIR_ANALYSIS_H

#include "base/run/options.h"
#include "number/field/field.h"

/* A sentence that says what runs instead over this field, and why; or NULL. */
const char *agn_substitution(const agn_options *options, const agn_field *field);

#endif

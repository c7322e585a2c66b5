/* The names that a scene has given to values. */
#ifndef AGN_SCENE_READ_TEXT_NAMES_H
#define AGN_SCENE_READ_TEXT_NAMES_H

#include "base/table.h"
#include "scene/read/values/values.h"

typedef struct {
  char *name;
  char *text; /* of the value, in brackets and without names; items hold it in the name's place */
  agn_term value;
  bool has_arguments; /* it was defined as f(x, y) */
} agn_name;

/* Empty when zeroed. */
typedef struct {
  AGN_ARRAY(agn_name) all;
  agn_table index;
} agn_names;

/* Past a name: Latin or Greek letters, and after the first also digits and underscores. */
const char *agn_skip_name(const char *at);
/* Finds the longest name that starts here, and moves *end there, unless that would move it back. */
bool agn_names_match(const agn_names *names, const char *start, const char **end, size_t *index);
/* Copies the value. `text` is as it was written, or NULL if there is only the value, which is a polynomial.
 */
agn_name *agn_names_define(agn_names *names, const char *start, const char *end, const agn_term *value,
                           const char *text);
void agn_names_clear(agn_names *names);

#endif

/* Sets of items, each stored once and named by a number. Set 0 is empty. */
#ifndef AGN_SWEEP_MAP_SETS_H
#define AGN_SWEEP_MAP_SETS_H

#include "base/table.h"

/* Holds only the empty set when zeroed. */
typedef struct {
  agn_ids words;   /* set s has its size at s - 1, and its ascending members after it */
  agn_table index; /* of the larger sets */
  agn_ids singles; /* per small item, the set of it alone, or 0 */
} agn_sets;

/* The set of these items, which it sorts in place; repeats are allowed. */
uint32_t agn_sets_intern(agn_sets *sets, uint32_t *items, size_t count);
/* The set with one more item. */
uint32_t agn_sets_with(agn_sets *sets, uint32_t set, uint32_t item);
void agn_sets_clear(agn_sets *sets);

static inline size_t agn_set_size(const agn_sets *sets, uint32_t set) {
  return set ? sets->words.at[set - 1] : 0;
}

static inline uint32_t agn_set_member(const agn_sets *sets, uint32_t set, size_t index) {
  return sets->words.at[set + index];
}

/* The size. If the members fit in `capacity`, they are written to `out`. */
static inline size_t agn_set_list(const agn_sets *sets, uint32_t set, size_t *out, size_t capacity) {
  size_t count = agn_set_size(sets, set);
  for (size_t i = 0; count <= capacity && i < count; i++)
    out[i] = agn_set_member(sets, set, i);
  return count;
}

#endif

#include "sweep/map/sets.h"

#include "base/sort.h"

#include <string.h>

/* A geometry of the user's may number its items sparsely. */
enum { MOST_SINGLES = 1 << 22 };

static uint32_t adopt_single(agn_sets *sets, size_t start, uint32_t item) {
  while (sets->singles.count <= item)
    *AGN_PUSH(sets->singles) = 0;
  if (!sets->singles.at[item]) {
    sets->singles.at[item] = (uint32_t)start + 1;
    sets->words.count += 2;
  }
  return sets->singles.at[item];
}

/* The set whose size and members were written at `start`, the end of the words in use. They come into use
 * only if the set is new. */
static uint32_t adopt(agn_sets *sets, size_t start) {
  const uint32_t *words = sets->words.at + start;
  size_t length = (size_t)words[0] + 1, cursor = 0;
  if (length == 2 && words[1] < MOST_SINGLES)
    return adopt_single(sets, start, words[1]);
  uint64_t hash = 0;
  for (size_t i = 0; i < length; i++)
    hash = agn_mix(hash) + words[i];
  for (uint32_t set; (set = agn_table_next(&sets->index, hash, &cursor)) != AGN_NIL;)
    if (agn_set_size(sets, set) == words[0] &&
        !memcmp(sets->words.at + set - 1, words, length * sizeof *words))
      return set;
  sets->words.count += length;
  agn_table_insert(&sets->index, hash, (uint32_t)start + 1);
  return (uint32_t)start + 1;
}

uint32_t agn_sets_intern(agn_sets *sets, uint32_t *items, size_t count) {
  if (!count)
    return 0;
  if (count > 1)
    count = agn_sort_unique(items, count);
  size_t start = sets->words.count;
  AGN_RESERVE(sets->words, start + count + 1);
  sets->words.at[start] = (uint32_t)count;
  memcpy(sets->words.at + start + 1, items, count * sizeof *items);
  return adopt(sets, start);
}

uint32_t agn_sets_with(agn_sets *sets, uint32_t set, uint32_t item) {
  size_t size = agn_set_size(sets, set), smaller = 0, start = sets->words.count;
  while (smaller < size && agn_set_member(sets, set, smaller) < item)
    smaller++;
  if (smaller < size && agn_set_member(sets, set, smaller) == item)
    return set;
  AGN_RESERVE(sets->words, start + size + 2);
  uint32_t *words = sets->words.at + start;
  words[0] = (uint32_t)size + 1;
  words[1 + smaller] = item;
  for (size_t i = 0; i < size; i++)
    words[1 + i + (i >= smaller)] = agn_set_member(sets, set, i);
  return adopt(sets, start);
}

void agn_sets_clear(agn_sets *sets) {
  agn_free(sets->words.at);
  agn_free(sets->index.slots);
  agn_free(sets->singles.at);
  *sets = (agn_sets){0};
}

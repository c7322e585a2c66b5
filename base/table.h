/* A hash table from 64-bit keys to 32-bit values. A key may occur more than once, so keys may be hashes. */
#ifndef AGN_BASE_TABLE_H
#define AGN_BASE_TABLE_H

#include "base/memory.h"
#include "base/random.h"

typedef struct {
  uint64_t key;
  uint32_t stored; /* the value plus one; 0 in a free slot */
} agn_table_slot;

/* Empty when zeroed. Release it with agn_free(table.slots). */
typedef struct {
  agn_table_slot *slots;
  size_t count, capacity;
} agn_table;

/* Makes room for so many entries in all. */
void agn_table_reserve(agn_table *table, size_t count);
void agn_table_insert(agn_table *table, uint64_t key, uint32_t value);

/* The next value under `key`, or AGN_NIL. `cursor` starts at 0. */
static inline uint32_t agn_table_next(const agn_table *table, uint64_t key, size_t *cursor) {
  for (uint64_t home = agn_mix(key); table->capacity;) {
    const agn_table_slot *slot = &table->slots[(home + (*cursor)++) & (table->capacity - 1)];
    if (!slot->stored || slot->key == key)
      return slot->stored - 1;
  }
  return AGN_NIL;
}

static inline uint32_t agn_table_find(const agn_table *table, uint64_t key) {
  size_t cursor = 0;
  return agn_table_next(table, key, &cursor);
}

#endif

#include "base/table.h"

#include <string.h>

static void place(agn_table_slot *slots, size_t capacity, agn_table_slot entry) {
  size_t at = agn_mix(entry.key) & (capacity - 1);
  while (slots[at].stored)
    at = (at + 1) & (capacity - 1);
  slots[at] = entry;
}

void agn_table_reserve(agn_table *table, size_t count) {
  if (2 * count <= table->capacity)
    return;
  size_t capacity = 16;
  while (capacity < 2 * count)
    capacity *= 2;
  agn_table_slot *slots = agn_resize(NULL, capacity, sizeof *slots);
  agn_fetch_pages(slots, capacity * sizeof *slots);
  memset(slots, 0, capacity * sizeof *slots);
  for (size_t i = 0; i < table->capacity; i++)
    if (table->slots[i].stored)
      place(slots, capacity, table->slots[i]);
  agn_free(table->slots);
  table->slots = slots;
  table->capacity = capacity;
}

void agn_table_insert(agn_table *table, uint64_t key, uint32_t value) {
  agn_table_reserve(table, ++table->count);
  place(table->slots, table->capacity, (agn_table_slot){key, value + 1});
}

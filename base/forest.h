/* Union-find, on an array that holds each id's parent. A root is its own, so agn_first_ids is a forest of
 * single ids. */
#ifndef AGN_BASE_FOREST_H
#define AGN_BASE_FOREST_H

#include <stdbool.h>
#include <stdint.h>

/* Halves the path on its way. */
static inline uint32_t agn_forest_root(uint32_t *parent, uint32_t id) {
  while (parent[id] != id)
    id = parent[id] = parent[parent[id]];
  return id;
}

/* The lesser root stays, so no parent exceeds its child. True if the two were apart. */
static inline bool agn_forest_unite(uint32_t *parent, uint32_t a, uint32_t b) {
  a = agn_forest_root(parent, a);
  b = agn_forest_root(parent, b);
  parent[a > b ? a : b] = a > b ? b : a;
  return a != b;
}

#endif

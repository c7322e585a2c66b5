/* Sorting by integer keys, in a few steps for each element. */
#ifndef AGN_BASE_RADIX_H
#define AGN_BASE_RADIX_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
  uint64_t key;
  uint32_t id;
} agn_keyed;

/* An integer that orders as x does. Adding zero makes -0 equal to 0. */
static inline uint64_t agn_key_of(double x) {
  uint64_t bits;
  x += 0.0;
  memcpy(&bits, &x, sizeof bits);
  return bits ^ (-(bits >> 63) | (uint64_t)1 << 63);
}

/* Stable. There are fewer than 2^32 elements. */
void agn_sort_keyed(agn_keyed *at, size_t count);

#endif

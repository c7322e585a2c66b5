#include "base/radix.h"

#include "base/memory.h"

enum { SHORT_RUN = 24, MOST_BITS = 12 };

static void sort_by_insertion(agn_keyed *out, const agn_keyed *in, size_t count) {
  for (size_t i = 0; i < count; i++) {
    agn_keyed next = in[i];
    size_t place = i;
    for (; place && out[place - 1].key > next.key; place--)
      out[place] = out[place - 1];
    out[place] = next;
  }
}

/* Deals the keys into equal buckets between the least and the greatest, and sorts the full ones likewise. */
static void sort_by_buckets(agn_keyed *at, agn_keyed *spare, size_t count) {
  uint64_t least = at[0].key, greatest = least;
  size_t descents = 0;
  for (size_t i = 1; i < count; i++) {
    descents += at[i].key < at[i - 1].key;
    least = AGN_MIN(least, at[i].key);
    greatest = AGN_MAX(greatest, at[i].key);
  }
  if (!descents)
    return;
  int bits = AGN_MIN(65 - __builtin_clzll(count), MOST_BITS);
  int shift = AGN_MAX(64 - __builtin_clzll(greatest - least) - bits, 0);
  size_t buckets = (size_t)((greatest - least) >> shift) + 1;
  uint32_t *ends = AGN_NEW(uint32_t, buckets + 1), fullest = 0;
  for (size_t i = 0; i < count; i++)
    ends[((at[i].key - least) >> shift) + 1]++;
  for (size_t b = 0; b < buckets; b++) {
    fullest = AGN_MAX(fullest, ends[b + 1]);
    ends[b + 1] += ends[b];
  }
  for (size_t i = 0; i < count; i++)
    spare[ends[(at[i].key - least) >> shift]++] = at[i];
  for (size_t b = 0, first = 0; fullest > SHORT_RUN && b < buckets; first = ends[b++])
    if (ends[b] - first > SHORT_RUN)
      sort_by_buckets(spare + first, at + first, ends[b] - first);
  sort_by_insertion(at, spare, count);
  agn_free(ends);
}

void agn_sort_keyed(agn_keyed *at, size_t count) {
  if (count <= SHORT_RUN) {
    sort_by_insertion(at, at, count);
    return;
  }
  agn_keyed *spare = agn_resize(NULL, count, sizeof *spare);
  sort_by_buckets(at, spare, count);
  agn_free(spare);
}

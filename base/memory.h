/* Allocation and growing arrays. It goes through FLINT, so that one hook sees all exhaustion. */
#ifndef AGN_BASE_MEMORY_H
#define AGN_BASE_MEMORY_H

#include "base/require.h"

#include <stddef.h>
#include <stdint.h>

/* "No index" in the 32-bit tables. */
#define AGN_NIL UINT32_MAX

#define AGN_MIN(a, b) ((a) < (b) ? (a) : (b))
#define AGN_MAX(a, b) ((a) > (b) ? (a) : (b))

/* These never return NULL. agn_alloc zeroes its block. */
__attribute__((returns_nonnull)) void *agn_alloc(size_t count, size_t size);
__attribute__((returns_nonnull)) void *agn_resize(void *block, size_t count, size_t size);
__attribute__((returns_nonnull)) char *agn_copy_string(const char *string);
__attribute__((returns_nonnull)) void *agn_copy_block(const void *block, size_t count, size_t size);
void agn_free(void *block);
/* A hint that these bytes will soon be written. Any thread, even while another writes them. */
void agn_fetch_pages(void *start, size_t size);

#define AGN_NEW(type, count) ((type *)agn_alloc(count, sizeof(type)))

/* A growing array, empty when zeroed. Release it with agn_free(array.at). Growth moves the elements. */
#define AGN_ARRAY(type)                                                                                      \
  struct {                                                                                                   \
    type *at; /* NOLINT(bugprone-macro-parentheses) */                                                       \
    size_t count, capacity;                                                                                  \
  }

__attribute__((returns_nonnull)) void *agn_grow(void *block, size_t *capacity, size_t needed, size_t size);

#define AGN_RESERVE(array, needed)                                                                           \
  ((void)((!(array).at || (array).capacity < (needed)) &&                                                    \
          ((array).at = agn_grow((array).at, &(array).capacity, (needed), sizeof *(array).at))))

/* Appends an uninitialised element and points to it: `*AGN_PUSH(array) = value`. C leaves the order of the
 * two sides open, so `value` must not read or grow the array. */
#define AGN_PUSH(array) (AGN_RESERVE(array, (array).count + 1), &(array).at[(array).count++])

typedef AGN_ARRAY(uint32_t) agn_ids;

#endif

#include "base/memory.h"

#include "agnesi/core.h"
#include "base/arithmetic.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { WORTH_FETCHING = 1 << 14, HUGE_PAGE = 1 << 21 };

/* An overflowing size asks for more than any machine has, so that it fails like other exhaustion. */
static size_t bytes(size_t count, size_t size) {
  size_t total;
  if (__builtin_mul_overflow(count, size, &total))
    return PTRDIFF_MAX;
  return total ? total : 1;
}

void *agn_alloc(size_t count, size_t size) {
  return flint_calloc(bytes(count, size), 1);
}

/* The sweep reads its large arrays at random, and with small pages waits mostly for address translation. The
 * advice covers the allocator's header too, so that the mapping stays whole and can be moved. */
static void ask_for_huge_pages(char *block, size_t size) {
#ifdef MADV_HUGEPAGE
  size_t offset = (uintptr_t)block % (uintptr_t)sysconf(_SC_PAGESIZE);
  (void)madvise(block - offset, offset + size + 1, MADV_HUGEPAGE);
#else
  (void)block, (void)size;
#endif
}

void *agn_resize(void *block, size_t count, size_t size) {
  size = bytes(count, size);
  block = block ? flint_realloc(block, size) : flint_malloc(size);
  if (size >= HUGE_PAGE)
    ask_for_huge_pages(block, size);
  return block;
}

/* One call for many pages costs half as much as a fault on each. */
void agn_fetch_pages(void *start, size_t size) {
#ifdef MADV_POPULATE_WRITE
  size_t offset = (uintptr_t)start % (uintptr_t)sysconf(_SC_PAGESIZE);
  if (size >= WORTH_FETCHING)
    (void)madvise((char *)start - offset, offset + size, MADV_POPULATE_WRITE);
#else
  (void)start, (void)size;
#endif
}

void *agn_grow(void *block, size_t *capacity, size_t needed, size_t size) {
  size_t doubled = *capacity ? 2 * *capacity : 4;
  *capacity = needed > doubled ? needed : doubled;
  return agn_resize(block, *capacity, size);
}

void *agn_copy_block(const void *block, size_t count, size_t size) {
  void *copy = agn_resize(NULL, count, size);
  return count ? memcpy(copy, block, count * size) : copy;
}

char *agn_copy_string(const char *string) {
  return agn_copy_block(string, strlen(string) + 1, 1);
}

void agn_free(void *block) {
  if (block)
    flint_free(block);
}

void agn_string_free(char *string) {
  agn_free(string);
}

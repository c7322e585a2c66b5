/* Preconditions. They catch mistakes in code, never in input, which gets an error instead. */
#ifndef AGN_BASE_REQUIRE_H
#define AGN_BASE_REQUIRE_H

/* Test builds abort if the condition is false; others do not evaluate it. The program of a test build may
 * well be timed, so keep it out of hot loops. */
#ifdef AGN_CHECKED
#undef NDEBUG
#include <assert.h>
#define AGN_REQUIRE(condition) assert(condition)
#else
#define AGN_REQUIRE(condition) ((void)sizeof !(condition))
#endif

#endif

/* Statuses, errors and options, which every other header uses.
 *
 * Throughout the library: `_new` results belong to the caller and go to the matching `_free`, which accepts
 * NULL. A `const` pointer from an accessor is lent for as long as its owner lives. A `char *` result goes to
 * agn_string_free. An `agn_error *` argument may be NULL, and so may an `agn_options *`, for the defaults.
 * All memory comes from FLINT's and GMP's allocators, so their hooks decide what exhaustion does. */
#ifndef AGNESI_CORE_H
#define AGNESI_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define AGN_API extern "C" __attribute__((visibility("default")))
#else
#define AGN_API __attribute__((visibility("default")))
#endif

/* The index of nothing: the end of an edge at infinity, for instance. */
#define AGN_NONE SIZE_MAX

/* The first four values are the program's exit statuses. */
typedef enum {
  AGN_OK = 0,
  AGN_FAILED = 1,    /* input, output or an internal check */
  AGN_BAD_INPUT = 2, /* the scene or an argument is at fault */
  AGN_LIMIT = 3,     /* a stated limit was passed */
  AGN_CANCELLED = 4  /* the progress callback asked to stop */
} agn_status;

/* A closed interval of the real line. Its ends may be infinite. */
typedef struct {
  double lo, hi;
} agn_range;

typedef struct {
  agn_range x, y;
} agn_box;

AGN_API const char *agn_version(void);
AGN_API void agn_string_free(char *string);

/* Holds the latest failure of the calls that it was passed to. */
typedef struct agn_error agn_error;

AGN_API agn_error *agn_error_new(void);
AGN_API void agn_error_free(agn_error *error);
AGN_API agn_status agn_error_status(const agn_error *error);
/* "FILE:LINE:COLUMN: cause" if the failure has a place, or else the cause. Valid until the next failure. */
AGN_API const char *agn_error_message(const agn_error *error);
/* Counted from 1; 0 if the failure has no place. */
AGN_API size_t agn_error_line(const agn_error *error);
AGN_API size_t agn_error_column(const agn_error *error);

typedef enum { AGN_METHOD_AUTO, AGN_METHOD_PAPER, AGN_METHOD_GENERAL } agn_method;

/* Accelerations that can be switched off to measure them. None changes a result. */
typedef enum {
  AGN_DOUBLE_FILTER,  /* doubles with proved error bounds, in AGN_METHOD_AUTO */
  AGN_MODULAR_FILTER, /* residues before gcds; without it, gcds use subresultants */
  AGN_PAIR_CACHE,     /* without it, a pair is analysed again whenever it is needed */
  AGN_VECTOR_LANES,   /* AVX2 or AVX-512 in the double filter */
  AGN_CIRCLE_KERNEL   /* degree-2 arithmetic for scenes of circles, arcs and segments */
} agn_acceleration;

/* How roots are isolated where doubles do not suffice. The last two are those of the paper on rotated conics.
 */
typedef enum {
  AGN_ISOLATE_DESCARTES,      /* the default, on enclosed coefficients */
  AGN_ISOLATE_S_T,            /* by integer polynomials alone, over a field of one square root */
  AGN_ISOLATE_EXACT_DESCARTES /* the rule of signs on exact coefficients */
} agn_isolator;

/* Called on the calling thread, about twenty times a second. `total` is 0 if unknown. False cancels. */
typedef bool (*agn_progress)(void *user, const char *stage, size_t done, size_t total);

typedef struct agn_options agn_options;

AGN_API agn_options *agn_options_new(void);
AGN_API void agn_options_free(agn_options *options);
AGN_API void agn_options_set_seed(agn_options *options, uint64_t seed);
/* 0, the default, takes all cores. */
AGN_API void agn_options_set_threads(agn_options *options, unsigned threads);
AGN_API void agn_options_set_method(agn_options *options, agn_method method);
/* Inserts the items one by one, in an order drawn from the seed, instead of sweeping. */
AGN_API void agn_options_set_incremental(agn_options *options, bool incremental);
/* Maps and reports are then those of the real projective plane: see projective.h. */
AGN_API void agn_options_set_projective(agn_options *options, bool projective);
AGN_API void agn_options_set_acceleration(agn_options *options, agn_acceleration which, bool on);
AGN_API void agn_options_set_isolator(agn_options *options, agn_isolator isolator);
/* Skips this many coordinate systems, the first of which is the user's own, to measure what a shear costs. */
AGN_API void agn_options_set_first_shear(agn_options *options, unsigned attempt);
AGN_API void agn_options_set_progress(agn_options *options, agn_progress callback, void *user);

#endif

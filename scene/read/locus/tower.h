/* Trees of values, worked out as fractions of polynomials in x, y and radicals. A radical is a real root of
 * prime order, or the absolute value, of a polynomial in the earlier ones. A function that returns false, or
 * leaves the reader's status set, has recorded why. */
#ifndef AGN_SCENE_READ_LOCUS_TOWER_H
#define AGN_SCENE_READ_LOCUS_TOWER_H

#include "number/poly/elements.h"
#include "scene/read/values/values.h"

/* The ring's variables. Later radicals lead, so that dividing by their relations reduces a polynomial. */
enum {
  AGN_MAX_RADICALS = 16,
  AGN_VAR_SYMBOLS = AGN_MAX_RADICALS, /* two of them */
  AGN_VAR_Y = AGN_VAR_SYMBOLS + 2,
  AGN_VAR_X,
  AGN_VAR_T, /* the field's generator */
  AGN_NUM_VARS
};

#define AGN_TOWER_VARIABLES ((agn_variables){AGN_VAR_X, AGN_VAR_Y, AGN_VAR_T})

static inline slong agn_radical_variable(int radical) {
  return AGN_MAX_RADICALS - 1 - radical;
}

typedef struct {
  int order; /* 1 for an absolute value */
  fmpz_mpoly_t radicand, relation;
} agn_radical;

/* A value is defined only where a divisor is not zero, and the radicand of an even root not negative. */
typedef struct {
  fmpz_mpoly_struct polynomial;
  bool is_divisor;
} agn_restriction;

typedef struct agn_tower {
  agn_reader *reader;
  const char *at;
  const agn_field *field;
  fmpz_mpoly_ctx_t ring;
  fmpz_mpoly_t minimal;
  agn_radical radicals[AGN_MAX_RADICALS];
  int num_radicals;
  AGN_ARRAY(agn_restriction) domain; /* of all that was evaluated, in order */
} agn_tower;

typedef struct agn_fraction {
  fmpz_mpoly_t numerator, denominator;
} agn_fraction;

/* Over the least field for these values. Clear it even after a failure. */
bool agn_tower_init(agn_tower *tower, agn_reader *reader, const char *at, const agn_term *values,
                    size_t count);
void agn_tower_clear(agn_tower *tower);
/* Initialises `out`, also on failure. */
bool agn_tower_evaluate(agn_tower *tower, agn_fraction *out, const agn_term *value);
void agn_fraction_clear(agn_fraction *fraction, const agn_tower *tower);
/* Paid for, and reduced. They do nothing once the reader has failed. */
void agn_tower_multiply(agn_tower *tower, fmpz_mpoly_t out, const fmpz_mpoly_t a, const fmpz_mpoly_t b);
void agn_tower_raise(agn_tower *tower, fmpz_mpoly_t out, const fmpz_mpoly_t base, int exponent);

#endif

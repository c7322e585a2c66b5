/* Where a point is in a subdivision. */
#ifndef AGN_SWEEP_MAP_SPOT_H
#define AGN_SWEEP_MAP_SPOT_H

#include <stdint.h>

typedef struct {
  enum { AGN_IN_FACE, AGN_ON_PIECE, AGN_AT_VERTEX } kind;
  uint32_t index;
} agn_spot;

#endif

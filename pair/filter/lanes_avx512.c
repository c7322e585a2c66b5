/* The filter in eight lanes. */
#define LANES 8
#define LANES_NAME agn_lanes_avx512
#include "pair/filter/lanes.h"

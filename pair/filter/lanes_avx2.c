/* The filter in four lanes. */
#define LANES 4
#define LANES_NAME agn_lanes_avx2
#include "pair/filter/lanes.h"

/* The filter in two lanes. */
#define LANES 2
#define LANES_NAME agn_lanes_baseline
#include "pair/filter/lanes.h"

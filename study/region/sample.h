/* A short decimal point inside a face. */
#ifndef AGN_STUDY_REGION_SAMPLE_H
#define AGN_STUDY_REGION_SAMPLE_H

#include "arrange/map.h"

/* Sets (x, y), in the user's coordinates, to multiples of 10^e, and returns e. */
slong agn_face_sample(fmpq_t x, fmpq_t y, const agn_map *map, uint32_t face);

#endif

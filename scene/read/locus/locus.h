/* From conditions to curves, clips and loci. `condition` is a comparison, or comparisons joined by "and" and
 * "or"; both functions spoil it. The caller clears the shape even after a failure. */
#ifndef AGN_SCENE_READ_LOCUS_LOCUS_H
#define AGN_SCENE_READ_LOCUS_LOCUS_H

#include "scene/read/values/values.h"

/* An equation gives the closure of its points. An inequality gives its region and the curve of its equation,
 * and several give their region and its boundary. `shape` is empty. */
bool agn_condition_to_shape(agn_reader *reader, const char *at, agn_term *condition, agn_shape *shape);
/* Appends parts to a clip. */
bool agn_condition_to_clip(agn_reader *reader, const char *at, agn_term *condition, agn_shape *clip);

#endif

/* Lists and tables of points. */
#ifndef AGN_SCENE_READ_TABLE_POINTS_H
#define AGN_SCENE_READ_TABLE_POINTS_H

#include "scene/read/reader.h"

typedef AGN_ARRAY(fmpq) agn_coordinates;

/* Appends x and y of each point. The caller clears them, also on failure. */
bool agn_read_points(agn_reader *reader, agn_coordinates *out);

#endif

/* Progress and cancelling, for the making of a map and for later work on it. */
#ifndef AGN_ARRANGE_WATCH_H
#define AGN_ARRANGE_WATCH_H

#include "arrange/map.h"

/* Whether a single call of FLINT may take long on this scene, so that work on it should go aside
 * (base/run/aside.h). Small scenes are spared the thread. */
bool agn_scene_is_heavy(const agn_scene *scene);

/* A run of one thread for a question to the map, with the callback of agn_map_set_progress. */
void agn_map_start_run(agn_run *run, const agn_map *map, agn_error *error);

#endif

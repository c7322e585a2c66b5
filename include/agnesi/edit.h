/* Removing items from a map, and laying one map over another. locate.h has insertion. */
#ifndef AGNESI_EDIT_H
#define AGNESI_EDIT_H

#include "map.h"

/* Removes these items, which may repeat; the others close ranks. It takes one pass over the map, and no
 * geometry. Vertices, edges and faces are numbered afresh. No other thread may use the map meanwhile. On
 * failure the map is as it was. */
AGN_API agn_status agn_map_remove(agn_map *map, const size_t *items, size_t count, agn_error *error);

/* The map of the items of two maps, those of the first before those of the second. Both are projective or
 * neither is, and the result follows them, whatever the options say. NULL on failure. */
AGN_API agn_map *agn_overlay(const agn_map *first, const agn_map *second, const agn_options *options,
                             agn_error *error);
/* True from agn_overlay until the next insertion or removal. Saving and loading keep it. */
AGN_API bool agn_map_is_overlay(const agn_map *map);
/* The face of the first (0) or the second (1) map that holds a face of their overlay; AGN_NONE if it is none.
 */
AGN_API size_t agn_face_source(const agn_map *map, size_t face, unsigned which);

#endif

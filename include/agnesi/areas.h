/* The areas of a map's faces. Threads may share a `const agn_areas *`. */
#ifndef AGNESI_AREAS_H
#define AGNESI_AREAS_H

#include "map.h"

typedef struct agn_areas agn_areas;

/* Each area is proved to be within 10^-digits times itself of the truth. Of the options, only the progress
 * callback matters. The result does not refer to the map. NULL on failure; a projective map is AGN_BAD_INPUT.
 */
AGN_API agn_areas *agn_map_areas(const agn_map *map, unsigned digits, const agn_options *options,
                                 agn_error *error);
AGN_API void agn_areas_free(agn_areas *areas);

/* A face's area as a JSON number, which is lent; NULL if the face is unbounded. */
AGN_API const char *agn_areas_at(const agn_areas *areas, size_t face);
/* The sum over the bounded faces, as good as each of them. */
AGN_API const char *agn_areas_total(const agn_areas *areas);

#endif

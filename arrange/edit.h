/* Changes to a map that only the library makes. */
#ifndef AGN_ARRANGE_EDIT_H
#define AGN_ARRANGE_EDIT_H

#include "arrange/map.h"

/* The affine map of the items from `first` to `end` alone. It borrows the engine, so it is only for
 * questions, by the one thread that has `map`. `face_of` gets the face that holds each affine face of that.
 */
agn_map *agn_map_part(const agn_map *map, size_t first, size_t end, uint32_t *face_of);
/* Gives each affine cell in `from` the number at the same place in `to`. Closed edges stay last. */
void agn_map_renumber(agn_map *map, const agn_numbering *from, const agn_numbering *to);
/* Takes over what agn_face_source answers, two numbers for each face. */
void agn_map_set_sources(agn_map *map, agn_ids sources);

#endif

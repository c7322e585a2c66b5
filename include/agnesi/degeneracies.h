/* The vertices of a map that are no simple crossings of two items, and the edges that items share. */
#ifndef AGNESI_DEGENERACIES_H
#define AGNESI_DEGENERACIES_H

#include "map.h"
#include "sink.h"

typedef struct agn_degeneracies agn_degeneracies;

/* NULL on failure. The map outlives the result, and does not change meanwhile. */
AGN_API agn_degeneracies *agn_map_degeneracies(const agn_map *map, agn_error *error);
AGN_API void agn_degeneracies_free(agn_degeneracies *list);

/* The vertices, ascending. agn_half_edge_next gives the cyclic order of their edges. */
AGN_API size_t agn_degeneracies_num_vertices(const agn_degeneracies *list);
AGN_API size_t agn_degeneracies_vertex(const agn_degeneracies *list, size_t index);
/* What it is, for a reader: "cusp of cissoid, contact of order 2 between #1 and #2". The list owns it. */
AGN_API const char *agn_degeneracies_name(const agn_degeneracies *list, size_t index);
/* The pairs of items that have a curve through that vertex. */
AGN_API size_t agn_degeneracies_num_pairs(const agn_degeneracies *list, size_t index);
/* Sets the two items, and returns the intersection number of their supporting curves there, shared factors
 * left out. AGN_NONE if they overlap there, or meet only in a shared factor. */
AGN_API size_t agn_degeneracies_pair(const agn_degeneracies *list, size_t index, size_t pair, size_t *first,
                                     size_t *second);

/* An overlap holds all edges that have the same two or more items, which agn_edge_items lists. */
AGN_API size_t agn_degeneracies_num_overlaps(const agn_degeneracies *list);
AGN_API size_t agn_degeneracies_num_edges(const agn_degeneracies *list, size_t overlap);
AGN_API size_t agn_degeneracies_edge(const agn_degeneracies *list, size_t overlap, size_t index);

/* For a reader. `digits` is as in agn_vertex_decimals, but vertices that would print alike get more. `exact`
 * adds exact coordinates. */
AGN_API agn_status agn_degeneracies_write_text(const agn_degeneracies *list, unsigned digits, bool exact,
                                               agn_sink sink, agn_error *error);

#endif

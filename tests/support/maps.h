/* Building and comparing maps. */
#ifndef AGN_TESTS_MAPS_H
#define AGN_TESTS_MAPS_H

#include "agnesi/map.h"
#include "base/run/options.h"

/* Both assert success, and the map is audited. */
agn_scene *scene_of(const char *text);
agn_map *map_of(const char *text, agn_options options);

/* Equal for maps that an orientation-preserving homeomorphism takes to each other, item for item. */
uint64_t topology_hash(const agn_map *map);
/* The same topology, and each vertex of one overlaps one of the other. */
bool same_map(const agn_map *a, const agn_map *b);
/* Prints the scene on failure. */
void assert_same_map(const agn_map *expected, const char *text, agn_options options);
/* Of their JSON. */
void assert_same_bytes(const agn_map *a, const agn_map *b);
size_t count_vertices_of_degree(const agn_map *map, size_t degree);
size_t count_unbounded_faces(const agn_map *map);

#endif

/* The planar map of a scene.
 *
 * Its vertices are the singular points of the union of the items, the ends of bounded items, and points.
 * Indices must be below the matching count. Any number of threads may share a `const agn_map *`. */
#ifndef AGNESI_MAP_H
#define AGNESI_MAP_H

#include "scene.h"

typedef struct agn_map agn_map;

/* NULL on failure. The map keeps its own copy of the scene. */
AGN_API agn_map *agn_arrange(const agn_scene *scene, const agn_options *options, agn_error *error);
AGN_API void agn_map_free(agn_map *map);
/* A callback for later work that takes no options: insertion, exact coordinates, degeneracies and polylines.
 * Those fail with AGN_CANCELLED, or return NULL, if it cancels. NULL, the default, removes it. */
AGN_API void agn_map_set_progress(agn_map *map, agn_progress callback, void *user);
AGN_API const agn_scene *agn_map_scene(const agn_map *map);
/* NULL if the method and the isolator that the options named made the map. Otherwise a sentence that says
 * what ran instead, and why. It is never freed. */
AGN_API const char *agn_map_substitution(const agn_map *map);
/* Audits the links, the faces and Euler's formula. */
AGN_API agn_status agn_map_validate(const agn_map *map, agn_error *error);

AGN_API size_t agn_map_num_vertices(const agn_map *map);
AGN_API size_t agn_map_num_edges(const agn_map *map);
AGN_API size_t agn_map_num_faces(const agn_map *map);

/* Contains the vertex, usually to 13 digits; beyond the range of doubles an end is infinite. */
AGN_API agn_box agn_vertex_box(const agn_map *map, size_t vertex);
/* Writes both coordinates as JSON numbers within 10^-digits * max(1, size) of the truth. Each buffer holds
 * AGN_DECIMAL_SIZE(digits) bytes. */
#define AGN_DECIMAL_SIZE(digits) ((size_t)(digits) + 40)
AGN_API void agn_vertex_decimals(const agn_map *map, size_t vertex, unsigned digits, char *x, char *y);
AGN_API size_t agn_vertex_degree(const agn_map *map, size_t vertex);
/* A half-edge that leaves the vertex; AGN_NONE if it is isolated. */
AGN_API size_t agn_vertex_half_edge(const agn_map *map, size_t vertex);
/* The face around an isolated vertex; AGN_NONE for any other. */
AGN_API size_t agn_vertex_face(const agn_map *map, size_t vertex);
/* How many items hold the vertex. If they fit in `capacity`, they are written to `items`, ascending. */
AGN_API size_t agn_vertex_items(const agn_map *map, size_t vertex, size_t *items, size_t capacity);

/* AGN_NONE at infinity, and at both ends of a closed edge. */
AGN_API size_t agn_edge_source(const agn_map *map, size_t edge);
AGN_API size_t agn_edge_target(const agn_map *map, size_t edge);
/* The faces seen going from source to target, with y up. */
AGN_API size_t agn_edge_left(const agn_map *map, size_t edge);
AGN_API size_t agn_edge_right(const agn_map *map, size_t edge);
/* True for an oval without a vertex. These are the last edges. */
AGN_API bool agn_edge_is_closed(const agn_map *map, size_t edge);
AGN_API size_t agn_edge_items(const agn_map *map, size_t edge, size_t *items, size_t capacity);

/* Half-edge 2e runs along edge e from source to target, and 2e + 1 runs back; each has its face on its left.
 * This is the next one around that face. After an end at infinity comes the face's next edge from infinity.
 * So agn_half_edge_next(map, h ^ 1) is the half-edge that follows h clockwise around its origin. */
AGN_API size_t agn_half_edge_next(const agn_map *map, size_t half_edge);

AGN_API bool agn_face_is_bounded(const agn_map *map, size_t face);
/* A half-edge of the outer boundary; AGN_NONE if the face surrounds the whole scene. */
AGN_API size_t agn_face_boundary(const agn_map *map, size_t face);
/* One half-edge of each hole, and the isolated vertices, counted and written as by agn_vertex_items. */
AGN_API size_t agn_face_holes(const agn_map *map, size_t face, size_t *half_edges, size_t capacity);
AGN_API size_t agn_face_isolated_vertices(const agn_map *map, size_t face, size_t *vertices, size_t capacity);

/* Stage times, whose names end in "seconds", and counters. Later releases may add more. */
AGN_API size_t agn_map_num_stats(const agn_map *map);
AGN_API const char *agn_map_stat_name(const agn_map *map, size_t index);
AGN_API double agn_map_stat_value(const agn_map *map, size_t index);

#endif

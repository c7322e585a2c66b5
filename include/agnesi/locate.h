/* Exact point location, and adding items to a map. */
#ifndef AGNESI_LOCATE_H
#define AGNESI_LOCATE_H

#include "map.h"

typedef enum { AGN_FACE, AGN_EDGE, AGN_VERTEX } agn_cell_kind;

/* A face, an edge or a vertex of a map. */
typedef struct {
  agn_cell_kind kind;
  size_t index;
} agn_cell;

/* Finds the cell that holds a point, given in exact numbers such as "-1.5e-3" or "1/3". The first call builds
 * a search structure; each then takes O(log n) comparisons. */
AGN_API agn_status agn_map_locate(const agn_map *map, const char *x, const char *y, agn_cell *out,
                                  agn_error *error);

typedef void (*agn_located)(void *user, const char *x, const char *y, agn_cell cell);

/* Reads a file of points, "X Y" or "X, Y" on each line, and then reports each in turn, with its coordinates
 * as "P" or "P/Q". Nothing is reported if the file is at fault. The path "-" is standard input. */
AGN_API agn_status agn_map_locate_file(const agn_map *map, const char *path, agn_located report, void *user,
                                       agn_error *error);

/* Adds all items of a scene, numbered after the map's own, by walking their zones. Vertices, edges and faces
 * are numbered afresh, in one pass over the map when they are next asked for. No other thread may use the map
 * meanwhile. On failure the map is as it was. */
AGN_API agn_status agn_map_insert(agn_map *map, const agn_scene *items, agn_error *error);

#endif

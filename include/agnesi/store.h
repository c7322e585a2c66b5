/* Saving a scene, or a map with its scene, and loading that again. docs/locate.md describes the format. */
#ifndef AGNESI_STORE_H
#define AGNESI_STORE_H

#include "map.h"
#include "read.h"
#include "sink.h"

/* In the scene format, which reads back as the same items and labels. */
AGN_API agn_status agn_scene_write(const agn_scene *scene, agn_sink sink, agn_error *error);

AGN_API agn_status agn_map_save(const agn_map *map, agn_sink sink, agn_error *error);

/* The saved map, with the same numbers for all items, vertices, edges and faces. Its exact geometry is
 * derived from the scene again, and checked against the saved topology. Of the options, the threads and the
 * progress callback matter. `name` stands for the file in messages, and may be NULL. NULL on failure. */
AGN_API agn_map *agn_map_load(const char *bytes, size_t length, const char *name, const agn_options *options,
                              agn_error *error);

/* Loads a file that holds a saved map, and arranges one that holds a scene. The path "-" is standard input.
 */
AGN_API agn_map *agn_map_read_file(const char *path, const agn_read_options *read_options,
                                   const agn_options *options, agn_error *error);

#endif

/* SVG path data. */
#ifndef AGN_SCENE_READ_PATH_PATH_H
#define AGN_SCENE_READ_PATH_PATH_H

#include "scene/read/reader.h"

/* Appends the parts to `path`. The byte at `end` is a quote or 0. */
bool agn_read_path(agn_reader *reader, const char *start, const char *end, agn_shape *path);
/* How much of the data is well formed: all of it, or up to the piece that has a fault. */
size_t agn_sound_path_length(const char *data);
/* Past white space with at most one comma in it. */
const char *agn_skip_svg_separator(const char *at);

#endif

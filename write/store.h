/* What saving and loading a map share. docs/locate.md describes the format. */
#ifndef AGN_WRITE_STORE_H
#define AGN_WRITE_STORE_H

#include "agnesi/store.h"
#include "base/io/writer.h"

enum { AGN_MAP_FORMAT = 2 };

/* By agn_method. */
extern const char *const agn_method_names[];

/* The lines from `counts` to the last edge, of an affine map. */
void agn_put_topology(agn_writer *out, const agn_map *map);

#endif

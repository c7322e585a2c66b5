/* What the JSON writers of maps and of regions share. Options may be NULL. */
#ifndef AGN_WRITE_JSON_H
#define AGN_WRITE_JSON_H

#include "agnesi/write.h"
#include "base/io/json.h"
#include "write/draw/polylines.h"

unsigned agn_json_digits(const agn_json_options *options);
/* Fills the zeroed `out` if the options ask for polylines. */
agn_status agn_json_trace(agn_polylines *out, const agn_map *map, const agn_json_options *options,
                          agn_error *error);
/* A map's format, version and counts. */
void agn_json_put_head(agn_writer *out, size_t vertices, size_t edges, size_t faces);
/* Each item's label and text. */
void agn_json_put_items(agn_writer *out, const char *key, const agn_scene *scene);

/* The members "x" and "y" and, in the projective plane, "homogeneous". At infinity, x and y are its X and Y.
 */
void agn_json_put_point(agn_writer *out, const char *x, const char *y, bool projective, bool at_infinity);

#endif

/* The exact partition of a family's parameters by topological type. docs/families.md proves it complete. */
#ifndef AGNESI_PARTITION_H
#define AGNESI_PARTITION_H

#include "census.h"

/* With one unknown, its cells ascend, and intervals and values alternate; a value is a cell if and only if
 * the type is not constant around it. With two, they are the faces of the map of the boundary. */
typedef struct agn_partition agn_partition;

/* The family has a template and one or two unknowns, and each other parameter has one value. It studies shard
 * number `shard`, from 1 to `num_shards`, of the cells. `digits` is as in agn_vertex_decimals. NULL on
 * failure. */
AGN_API agn_partition *agn_family_partition(const agn_family *family, unsigned shard, unsigned num_shards,
                                            unsigned digits, const agn_options *options, agn_error *error);
/* A partition of nothing. Until something is merged, only agn_partition_free and the merges take it. */
AGN_API agn_partition *agn_partition_new(void);
AGN_API void agn_partition_free(agn_partition *partition);

/* These work as those of a census do. A partition has no cells until it is complete. */
AGN_API agn_status agn_partition_save(const agn_partition *partition, agn_sink sink, agn_error *error);
AGN_API agn_status agn_partition_merge(agn_partition *partition, const char *bytes, size_t length,
                                       const char *name, agn_error *error);
AGN_API agn_status agn_partition_merge_file(agn_partition *partition, const char *path, agn_error *error);
AGN_API agn_status agn_partition_check_complete(const agn_partition *partition, agn_error *error);

/* Irreducible polynomials in the two unknowns, off which the type is locally constant. */
AGN_API size_t agn_partition_num_boundaries(const agn_partition *partition);
AGN_API const char *agn_partition_boundary(const agn_partition *partition, size_t index);

typedef enum { AGN_PARTITION_INTERVAL, AGN_PARTITION_VALUE, AGN_PARTITION_CHAMBER } agn_partition_kind;

AGN_API size_t agn_partition_num_cells(const agn_partition *partition);
AGN_API agn_partition_kind agn_partition_cell_kind(const agn_partition *partition, size_t cell);
/* An unknown, 0 or 1, at a point of the cell, in the scene format: rational, or as "root(4*x^3 + 27, 1)". */
AGN_API const char *agn_partition_cell_point(const agn_partition *partition, size_t cell, size_t unknown);
/* Of a value, as a JSON number; NULL for other cells. */
AGN_API const char *agn_partition_cell_decimal(const agn_partition *partition, size_t cell);
/* As agn_scene_type gives them; `counts` may be NULL. NULL if the cell's members are no valid scenes. */
AGN_API const char *agn_partition_cell_form(const agn_partition *partition, size_t cell, size_t counts[3]);
/* The member at the cell's point; NULL on failure. */
AGN_API agn_scene *agn_partition_cell_member(const agn_partition *partition, size_t cell, agn_error *error);
/* What happens at a value, as in "items 0 and 1 touch at (2, 0)". */
AGN_API size_t agn_partition_num_events(const agn_partition *partition, size_t cell);
AGN_API const char *agn_partition_event(const agn_partition *partition, size_t cell, size_t index);

/* AGN_BAD_INPUT, before anything is written, unless the partition is complete. */
AGN_API agn_status agn_partition_write_text(const agn_partition *partition, agn_sink sink, agn_error *error);
AGN_API agn_status agn_partition_write_json(const agn_partition *partition, agn_sink sink, agn_error *error);
/* The cells along the unknown's axis, or the diagram of the chambers with a member of each type. Members are
 * drawn as in agn_census_write_svg; with two unknowns, the picture's window is that of the diagram. */
AGN_API agn_status agn_partition_write_svg(const agn_partition *partition, const agn_picture *picture,
                                           const agn_options *options, agn_sink sink, agn_error *error);
AGN_API agn_status agn_partition_write_tikz(const agn_partition *partition, const agn_picture *picture,
                                            const agn_options *options, agn_sink sink, agn_error *error);
/* One file that needs no network, on which a slider or a click shows the members. */
AGN_API agn_status agn_partition_write_html(const agn_partition *partition, const agn_picture *picture,
                                            const agn_options *options, agn_sink sink, agn_error *error);

#endif

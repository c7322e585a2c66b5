/* What the figure and the page of a partition share. */
#ifndef AGN_WRITE_DRAW_FAMILY_FAMILY_H
#define AGN_WRITE_DRAW_FAMILY_FAMILY_H

#include "study/family/partition.h"
#include "write/draw/sheet.h"

typedef struct {
  const agn_partition *partition;
  const agn_family *family;
  agn_picture picture; /* for the members; it shares what it points to with the caller's */
  agn_options options;
  size_t *types; /* of each cell */
  agn_error *error;
  agn_error *own_error; /* if the caller gave none */
} agn_family_drawing;

/* False, with nothing to clear, unless the partition is complete. */
bool agn_family_drawing_init(agn_family_drawing *d, const agn_partition *partition,
                             const agn_picture *picture, const agn_options *options, agn_error *error);
/* Finishes the writer too. `ok` is false if the error holds a failure already. */
agn_status agn_family_drawing_finish(agn_family_drawing *d, agn_writer *out, bool ok);

/* The map of the member at a point; NULL on failure. */
agn_map *agn_member_map(const agn_family_drawing *d, char *const *point);
/* `map` is NULL if the member is no valid scene. */
bool agn_draw_member(agn_figure *card, const agn_family_drawing *d, const agn_map *map, double side);
/* A pale colour that tells a type from those near it in number. */
uint32_t agn_type_colour(size_t type);

/* The chambers, coloured and numbered by type. Each is one path, whose item is the number of its face; the
 * empty `cells` gets the cell of each face, or AGN_NIL. */
bool agn_draw_diagram(agn_figure *figure, agn_ids *cells, const agn_family_drawing *d,
                      const agn_picture *picture, double side);

#endif

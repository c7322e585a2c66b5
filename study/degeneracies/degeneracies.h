/* The layout of a map's degeneracies. */
#ifndef AGN_STUDY_DEGENERACIES_DEGENERACIES_H
#define AGN_STUDY_DEGENERACIES_DEGENERACIES_H

#include "agnesi/degeneracies.h"
#include "base/writer.h"
#include "curve/singularity.h"

typedef struct {
  uint32_t item[2];
  uint32_t multiplicity; /* 0 for none */
} agn_contact;

typedef struct {
  size_t vertex, first, count; /* of its contacts */
  size_t first_singular, num_singular;
} agn_degenerate_vertex;

/* An item whose curves through a vertex are singular there. */
typedef struct {
  uint32_t item;
  agn_singularity singularity;
} agn_singular_item;

struct agn_degeneracies {
  const agn_map *map;
  AGN_ARRAY(agn_degenerate_vertex) vertices;
  AGN_ARRAY(agn_contact) contacts;
  AGN_ARRAY(agn_singular_item) singular; /* only from agn_map_contacts */
  AGN_ARRAY(agn_ids) overlaps;           /* their edges */
};

/* As agn_map_degeneracies, with the types of the singular points. */
agn_degeneracies *agn_map_contacts(const agn_map *map, const agn_options *options, agn_error *error);

/* The members "degeneracies" and "overlaps" of a map's object. */
void agn_json_put_degeneracies(agn_writer *out, const agn_degeneracies *list);

#endif

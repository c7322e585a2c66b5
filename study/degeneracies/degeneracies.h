/* The layout of a map's degeneracies. */
#ifndef AGN_STUDY_DEGENERACIES_DEGENERACIES_H
#define AGN_STUDY_DEGENERACIES_DEGENERACIES_H

#include "agnesi/degeneracies.h"
#include "base/writer.h"

typedef struct {
  uint32_t item[2];
  uint32_t multiplicity; /* 0 for none */
} agn_contact;

typedef struct {
  size_t vertex, first, count; /* of its contacts */
} agn_degenerate_vertex;

struct agn_degeneracies {
  const agn_map *map;
  AGN_ARRAY(agn_degenerate_vertex) vertices;
  AGN_ARRAY(agn_contact) contacts;
  AGN_ARRAY(agn_ids) overlaps; /* their edges */
};

/* The members "degeneracies" and "overlaps" of a map's object. */
void agn_json_put_degeneracies(agn_writer *out, const agn_degeneracies *list);

#endif

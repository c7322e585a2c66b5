/* The layout of a map's degeneracies. */
#ifndef AGN_STUDY_DEGENERACIES_DEGENERACIES_H
#define AGN_STUDY_DEGENERACIES_DEGENERACIES_H

#include "agnesi/degeneracies.h"
#include "base/io/text.h"
#include "base/io/writer.h"
#include "curve/points/singularity.h"

typedef struct {
  uint32_t item[2];
  uint32_t multiplicity; /* 0 for none */
} agn_contact;

typedef struct {
  size_t vertex, first, count; /* of its contacts */
  size_t first_singular, num_singular;
  char *name;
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
  AGN_ARRAY(agn_singular_item) singular;
  AGN_ARRAY(agn_ids) overlaps; /* their edges */
};

/* What a vertex is to one item, if that does more than run through it. */
typedef struct {
  uint32_t item;
  const char *noun;
  bool is_rough; /* it need not have one tangent there */
} agn_role;

typedef AGN_ARRAY(agn_role) agn_roles;

/* As agn_map_degeneracies, but a joint of two curves is a singular point too. */
agn_degeneracies *agn_map_contacts(const agn_map *map, const agn_options *options, agn_error *error);

/* Its label, or "#" and its number. */
void agn_text_item(agn_text *text, const agn_map *map, size_t item);
/* The caller frees it. */
char *agn_name_vertex(const agn_degeneracies *list, const agn_degenerate_vertex *v, const agn_roles *roles);

/* The members "degeneracies" and "overlaps" of a map's object. */
void agn_json_put_degeneracies(agn_writer *out, const agn_degeneracies *list);

#endif

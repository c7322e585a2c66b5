/* A census, and its table of types. */
#ifndef AGN_STUDY_CENSUS_CENSUS_H
#define AGN_STUDY_CENSUS_CENSUS_H

#include "base/table.h"
#include "study/census/family.h"

enum { AGN_MAX_SHARDS = 1000000 };

typedef struct {
  char *form; /* NULL for the skipped members */
  uint64_t count, cells[3];
  uint64_t example, height;
} agn_type;

struct agn_census {
  agn_family *family; /* NULL until something is merged */
  char *definition;   /* of the family */
  uint64_t size;      /* of the family */
  unsigned num_shards;
  agn_ids shards; /* those that are counted, ascending, from 1 */
  AGN_ARRAY(agn_type) types;
  agn_table index; /* into `types`, by the hash of a form */
  agn_type skipped;
};

/* Takes over the form. */
void agn_census_add(agn_census *census, agn_type type);
/* The commonest first, and then by form. */
void agn_census_sort(agn_census *census);
/* Shard k holds the members that are k - 1 modulo the number of shards. */
uint64_t agn_shard_size(const agn_census *census, unsigned shard);
/* Gives an empty census its family, from the lines of agn_family_describe, which it takes over. `start` is
 * the place of the first line. */
agn_status agn_census_define(agn_census *census, char *definition, agn_position start, agn_error *error);

#endif

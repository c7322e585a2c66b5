/* A census, and its table of types. */
#ifndef AGN_STUDY_CENSUS_CENSUS_H
#define AGN_STUDY_CENSUS_CENSUS_H

#include "base/table.h"
#include "study/census/share.h"

typedef struct {
  char *form; /* NULL for the skipped members */
  uint64_t count, cells[3];
  uint64_t example, height;
} agn_type;

struct agn_census {
  agn_share share;
  uint64_t size; /* of the family */
  AGN_ARRAY(agn_type) types;
  agn_table index; /* into `types`, by the hash of a form */
  agn_type skipped;
  agn_options options; /* for the audits of what is merged */
};

/* The type of one member. Its form is NULL if the member is no valid scene. False if arranging it fails. */
bool agn_census_classify(agn_type *out, const agn_family *family, uint64_t member, const agn_options *options,
                         agn_error *error);
/* NULL if the census has no such type. */
agn_type *agn_census_find(const agn_census *census, const char *form);
/* Takes over the form. */
void agn_census_add(agn_census *census, agn_type type);
/* The commonest first, and then by form. */
void agn_census_sort(agn_census *census);

/* Returns why the piece cannot be added, or NULL. It may take the piece's content. */
const char *agn_census_absorb(agn_census *census, agn_census *piece);
/* The first type that is not true of the family, with the cause; AGN_NONE if it finds none. It arranges each
 * example, and every member of a small census. If that fails, the cause is NULL and the error tells. */
size_t agn_census_audit(const agn_census *census, const agn_options *options, const char **cause,
                        agn_error *error);

#endif

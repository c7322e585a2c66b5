/* Canonical forms that also tell contacts apart. */
#ifndef AGN_STUDY_CENSUS_FORM_H
#define AGN_STUDY_CENSUS_FORM_H

#include "agnesi/census.h"

/* Words that an isomorphism must keep; NULL where there is none. */
typedef struct {
  char **of_vertex, **of_half_edge;
} agn_contact_notes;

/* `notes` may be NULL. */
char *agn_form_with_notes(const agn_map *map, unsigned distinctions, const agn_contact_notes *notes);

#endif

/* Canonical forms that also tell contacts apart. */
#ifndef AGN_STUDY_CENSUS_FORM_H
#define AGN_STUDY_CENSUS_FORM_H

#include "agnesi/census.h"
#include "agnesi/degeneracies.h"

/* Words that an isomorphism must keep; NULL where there is none. */
typedef struct {
  char **of_half_edge, **of_corner, **of_vertex; /* a corner goes by the half-edge that has it on its left */
  size_t count;
} agn_contact_notes;

/* From agn_map_contacts. */
void agn_contact_notes_init(agn_contact_notes *out, const agn_degeneracies *list, bool labelled);
void agn_contact_notes_clear(agn_contact_notes *notes);

/* `notes` may be NULL. */
char *agn_form_with_notes(const agn_map *map, unsigned distinctions, const agn_contact_notes *notes);

#endif

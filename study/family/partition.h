/* The layout of a partition. It holds only text and counts, so that it is saved as it is. */
#ifndef AGN_STUDY_FAMILY_PARTITION_H
#define AGN_STUDY_FAMILY_PARTITION_H

#include "agnesi/partition.h"
#include "study/census/share.h"

typedef struct {
  char *kind, *text;
  char *at[2];         /* decimals, or NULL for an event without a place */
  bool is_at_infinity; /* then `at` is a direction */
  agn_ids items;
} agn_family_event;

typedef struct {
  uint64_t index; /* among all candidates */
  agn_partition_kind kind;
  bool is_outside; /* of the range, and studied only to tell whether the type changes at its end */
  char *point[AGN_MAX_UNKNOWNS], *decimal, *form;
  uint64_t counts[3];
  AGN_ARRAY(agn_family_event) events;
} agn_candidate;

typedef AGN_ARRAY(char *) agn_strings;

struct agn_partition {
  agn_share share;
  agn_strings boundary;
  uint64_t size;                       /* the number of candidates in all shards */
  AGN_ARRAY(agn_candidate) candidates; /* those of the share */
  agn_ids cells;                       /* the candidates that stand for the cells */
};

void agn_candidate_clear(agn_candidate *candidate);
/* Sorts the candidates. Once all shards are there, joins those between which the type does not change. */
void agn_partition_settle(agn_partition *partition);

static inline const agn_candidate *agn_partition_cell(const agn_partition *partition, size_t cell) {
  return partition->candidates.at + partition->cells.at[cell];
}

/* Equal for NULL too. */
bool agn_same_form(const char *a, const char *b);
/* For each cell, the number of its type, from 0 in the order of appearance. For agn_free. */
size_t *agn_partition_types(const agn_partition *partition);
/* "1 < t < 5/2" or "t = 1.414…", with decimals of about this length; for a chamber, its sample. */
void agn_text_cell_extent(agn_text *text, const agn_partition *partition, size_t cell, size_t length);
/* The map of the polynomials, with the first unknown for x. NULL on failure. */
agn_map *agn_boundary_map(const agn_family *family, const agn_strings *boundary, const agn_options *options,
                          agn_error *error);

#endif

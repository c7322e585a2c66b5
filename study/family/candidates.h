/* The cells of the unknowns on which the type is proved constant, and what happens at each value. */
#ifndef AGN_STUDY_FAMILY_CANDIDATES_H
#define AGN_STUDY_FAMILY_CANDIDATES_H

#include "number/roots/real.h"
#include "study/family/collisions.h"
#include "study/family/partition.h"

/* A real root of one of the collisions' factors. */
typedef struct {
  agn_real number;
  const fmpz_mpoly_struct *factor;
  size_t rank, candidate; /* among the factor's real roots, from 1; and in the partition, or AGN_NONE */
} agn_critical_value;

typedef AGN_ARRAY(agn_critical_value) agn_critical_values;

/* These give the partition its candidates, without forms and events. False if the run fails. */
bool agn_list_intervals(agn_partition *partition, agn_critical_values *values,
                        const agn_collisions *collisions, unsigned digits, agn_run *run);
bool agn_list_chambers(agn_partition *partition, const agn_collisions *collisions, agn_run *run);

/* A rational between lo < hi with a small denominator, in the middle half of that interval. NULL is infinite.
 */
void agn_sample_between(fmpq_t out, const fmpq *lo, const fmpq *hi);

void agn_add_event(agn_candidate *candidate, const char *kind, const char *text);
/* Adds the events of the member at a value, whose map this is. False leaves the cause in the error. */
bool agn_find_events(agn_candidate *candidate, agn_critical_value *value, const agn_map *map,
                     const agn_collisions *collisions, unsigned digits, const agn_options *options,
                     agn_error *error);

#endif

/* Joining the shards of a census, and checking them against their family. */
#include "base/run/host.h"
#include "study/census/census.h"

#include <string.h>

/* An audit counts a census again if it has no more members than this. */
enum { MOST_RECOUNTED = 500 };

const char *agn_census_absorb(agn_census *census, agn_census *piece) {
  agn_join how;
  const char *obstacle = agn_share_join(&how, &census->share, &piece->share);
  if (how == AGN_JOIN_REPLACE) {
    agn_census contained = *census;
    *census = *piece;
    *piece = contained;
    census->options = contained.options;
  }
  if (how != AGN_JOIN_ADD)
    return obstacle;
  agn_census_add(census, piece->skipped);
  while (piece->types.count)
    agn_census_add(census, piece->types.at[--piece->types.count]);
  return NULL;
}

/* A later release may read members that were skipped, so a type may have more members than it claims. */
static size_t recount(const agn_census *census, const agn_options *options, const char **cause,
                      agn_error *error) {
  uint64_t *counts = AGN_NEW(uint64_t, census->types.count);
  bool going = true;
  for (size_t i = 0; i < census->share.shards.count; i++)
    for (uint64_t member = census->share.shards.at[i] - 1; going && member < census->size;
         member += census->share.num_shards) {
      agn_type found;
      going = agn_census_classify(&found, census->share.family, member, options, error);
      const agn_type *listed = found.form ? agn_census_find(census, found.form) : NULL;
      if (listed)
        counts[listed - census->types.at]++;
      agn_free(found.form);
    }
  size_t type = 0;
  while (going && type < census->types.count && counts[type] >= census->types.at[type].count)
    type++;
  agn_free(counts);
  if (going && type == census->types.count)
    return AGN_NONE;
  *cause = going ? "the family has fewer members of this type" : NULL;
  return type;
}

size_t agn_census_audit(const agn_census *census, const agn_options *options, const char **cause,
                        agn_error *error) {
  for (size_t i = 0; i < census->types.count; i++) {
    const agn_type *listed = census->types.at + i;
    agn_type found;
    if (!agn_census_classify(&found, census->share.family, listed->example, options, error))
      return i;
    *cause = !agn_share_holds(&census->share, listed->example) ? "this example is in none of its shards"
             : !found.form || strcmp(found.form, listed->form) != 0
                 ? "by the family above, this example has another type"
             : memcmp(found.cells, listed->cells, sizeof found.cells) != 0
                 ? "this type has other numbers of vertices, edges and faces"
                 : NULL;
    agn_free(found.form);
    if (*cause)
      return i;
  }
  return agn_census_num_scenes(census) <= MOST_RECOUNTED ? recount(census, options, cause, error) : AGN_NONE;
}

agn_status agn_census_check_complete(const agn_census *census, agn_error *error) {
  return agn_share_check_complete(&census->share, error);
}

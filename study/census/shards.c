/* Joining the shards of a census, and checking them against their family. */
#include "base/host.h"
#include "base/sort.h"
#include "study/census/census.h"

#include <string.h>

/* An audit counts a census again if it has no more members than this. */
enum { MOST_RECOUNTED = 500 };

static size_t count_common(const agn_ids *a, const agn_ids *b) {
  size_t common = 0;
  for (size_t i = 0, k = 0; i < a->count; i++) {
    while (k < b->count && b->at[k] < a->at[i])
      k++;
    common += k < b->count && b->at[k] == a->at[i];
  }
  return common;
}

const char *agn_census_absorb(agn_census *census, agn_census *piece) {
  if (census->family && strcmp(census->definition, piece->definition) != 0)
    return "this census is of another family than those before it";
  if (census->family && census->num_shards != piece->num_shards)
    return "this census is cut into another number of shards than those before it";
  size_t common = count_common(&census->shards, &piece->shards);
  if (common == piece->shards.count)
    return NULL;
  if (common == census->shards.count) {
    agn_census contained = *census;
    *census = *piece;
    *piece = contained;
    census->options = contained.options;
    return NULL;
  }
  if (common)
    return "this census shares only some shards with those before it; name it first, or merge the single "
           "shards";
  for (size_t i = 0; i < piece->shards.count; i++)
    *AGN_PUSH(census->shards) = piece->shards.at[i];
  agn_sort_unique(census->shards.at, census->shards.count);
  agn_census_add(census, piece->skipped);
  while (piece->types.count)
    agn_census_add(census, piece->types.at[--piece->types.count]);
  return NULL;
}

static bool holds_member(const agn_census *census, uint64_t member) {
  agn_ids shard = {&(uint32_t){(uint32_t)(member % census->num_shards) + 1}, 1, 1};
  return count_common(&shard, &census->shards);
}

/* A later release may read members that were skipped, so a type may have more members than it claims. */
static size_t recount(const agn_census *census, const agn_options *options, const char **cause,
                      agn_error *error) {
  uint64_t *counts = AGN_NEW(uint64_t, census->types.count);
  bool going = true;
  for (size_t i = 0; i < census->shards.count; i++)
    for (uint64_t member = census->shards.at[i] - 1; going && member < census->size;
         member += census->num_shards) {
      agn_type found;
      going = agn_census_classify(&found, census->family, member, options, error);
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
    if (!agn_census_classify(&found, census->family, listed->example, options, error))
      return i;
    *cause = !holds_member(census, listed->example) ? "this example is in none of its shards"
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
  if (census->shards.count == census->num_shards)
    return AGN_OK;
  agn_text missing = {0};
  for (size_t i = 0; i <= census->shards.count; i++) {
    unsigned first = i ? census->shards.at[i - 1] + 1 : 1;
    unsigned last = i < census->shards.count ? census->shards.at[i] - 1 : census->num_shards;
    if (first <= last)
      agn_text_printf(&missing, "%s%u", missing.count ? "," : "", first);
    if (first < last)
      agn_text_printf(&missing, "-%u", last);
  }
  agn_fail(error, AGN_BAD_INPUT, "of the %u shards, these are missing: %s", census->num_shards, missing.at);
  agn_free(missing.at);
  return AGN_BAD_INPUT;
}

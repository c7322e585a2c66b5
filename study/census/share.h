/* A share of the work on a family: some of the shards that its members are dealt into. */
#ifndef AGN_STUDY_CENSUS_SHARE_H
#define AGN_STUDY_CENSUS_SHARE_H

#include "base/run/options.h"
#include "study/census/family.h"

enum { AGN_MAX_SHARDS = 1000000 };

/* Zeroed, it is the share of nothing. Shard k holds the members that are k - 1 modulo `num_shards`. */
typedef struct {
  agn_family *family;
  char *definition; /* of the family */
  unsigned num_shards;
  agn_ids shards; /* ascending, from 1 */
} agn_share;

/* One shard of a copy of the family. Clear the share even if this fails. */
agn_status agn_share_init(agn_share *share, const agn_family *family, unsigned shard, unsigned num_shards,
                          agn_error *error);
/* Gives a zeroed share its family, from the lines of agn_family_describe, which it takes over. `start` is the
 * place of the first line. */
agn_status agn_share_define(agn_share *share, char *definition, agn_position start, agn_error *error);
void agn_share_clear(agn_share *share);

bool agn_share_holds(const agn_share *share, uint64_t member);
/* How many of the members below `size` it holds. */
uint64_t agn_share_size(const agn_share *share, uint64_t size);
/* AGN_BAD_INPUT, naming the missing shards, unless it has them all. `error` may be NULL. */
agn_status agn_share_check_complete(const agn_share *share, agn_error *error);

/* What to do with the results of a piece: they are known already, they replace those so far, or they add to
 * them. */
typedef enum { AGN_JOIN_IGNORE, AGN_JOIN_REPLACE, AGN_JOIN_ADD } agn_join;
/* Returns NULL, or why the piece does not fit, as in "is of another family". Only for AGN_JOIN_ADD is the
 * share changed. */
const char *agn_share_join(agn_join *how, agn_share *share, const agn_share *piece);

/* The options are for one thread, and stop it once another has failed. False leaves the cause in `error`. */
typedef bool (*agn_member_task)(void *context, uint64_t member, const agn_options *options, agn_error *error);
/* Does the task, on all threads, for each member below `size` of a share of one shard. */
bool agn_share_visit(const agn_share *share, uint64_t size, agn_member_task task, void *context,
                     const agn_options *options, agn_error *error);

#endif

#include "study/census/share.h"

#include "base/run/run.h"
#include "base/sort.h"

#include <string.h>

agn_status agn_share_define(agn_share *share, char *definition, agn_position start, agn_error *error) {
  share->definition = definition;
  share->family = agn_family_new();
  agn_error *cause = agn_error_new();
  for (char *line = definition, *end; !agn_error_status(cause) && (end = strchr(line, '\n'));
       line = end + 1) {
    *end = '\0';
    start.line += agn_family_take_line(share->family, line, cause) == AGN_OK;
    *end = '\n';
  }
  if (!agn_error_status(cause))
    agn_family_check(share->family, cause);
  agn_status status = agn_error_status(cause);
  if (status != AGN_OK)
    agn_fail_at(error, status, start, "the saved family is damaged: %s", agn_error_message(cause));
  agn_error_free(cause);
  return status;
}

agn_status agn_share_init(agn_share *share, const agn_family *family, unsigned shard, unsigned num_shards,
                          agn_error *error) {
  *share = (agn_share){.num_shards = num_shards};
  if (!shard || shard > num_shards || num_shards > AGN_MAX_SHARDS)
    return agn_fail(error, AGN_BAD_INPUT, "shards are numbered from 1 to their number, which is at most %d",
                    AGN_MAX_SHARDS);
  *AGN_PUSH(share->shards) = shard;
  return agn_share_define(share, agn_family_describe(family), (agn_position){0}, error);
}

void agn_share_clear(agn_share *share) {
  agn_free(share->shards.at);
  agn_free(share->definition);
  agn_family_free(share->family);
}

static size_t count_common(const agn_ids *a, const agn_ids *b) {
  size_t common = 0;
  for (size_t i = 0, k = 0; i < a->count; i++) {
    while (k < b->count && b->at[k] < a->at[i])
      k++;
    common += k < b->count && b->at[k] == a->at[i];
  }
  return common;
}

bool agn_share_holds(const agn_share *share, uint64_t member) {
  agn_ids shard = {&(uint32_t){(uint32_t)(member % share->num_shards) + 1}, 1, 1};
  return count_common(&shard, &share->shards);
}

uint64_t agn_share_size(const agn_share *share, uint64_t size) {
  uint64_t count = 0;
  for (size_t i = 0; i < share->shards.count; i++)
    count += (size + share->num_shards - share->shards.at[i]) / share->num_shards;
  return count;
}

agn_status agn_share_check_complete(const agn_share *share, agn_error *error) {
  if (share->shards.count == share->num_shards)
    return AGN_OK;
  agn_text missing = {0};
  for (size_t i = 0; i <= share->shards.count; i++) {
    unsigned first = i ? share->shards.at[i - 1] + 1 : 1;
    unsigned last = i < share->shards.count ? share->shards.at[i] - 1 : share->num_shards;
    if (first <= last)
      agn_text_printf(&missing, "%s%u", missing.count ? "," : "", first);
    if (first < last)
      agn_text_printf(&missing, "-%u", last);
  }
  agn_fail(error, AGN_BAD_INPUT, "of the %u shards, these are missing: %s", share->num_shards, missing.at);
  agn_free(missing.at);
  return AGN_BAD_INPUT;
}

const char *agn_share_join(agn_join *how, agn_share *share, const agn_share *piece) {
  *how = AGN_JOIN_IGNORE;
  if (share->family && strcmp(share->definition, piece->definition) != 0)
    return "is of another family than those before it";
  if (share->family && share->num_shards != piece->num_shards)
    return "is cut into another number of shards than those before it";
  size_t common = count_common(&share->shards, &piece->shards);
  if (common == piece->shards.count)
    return NULL;
  if (common && common < share->shards.count)
    return "shares only some shards with those before it; name it first, or merge the single "
           "shards";
  *how = common == share->shards.count ? AGN_JOIN_REPLACE : AGN_JOIN_ADD;
  for (size_t i = 0; *how == AGN_JOIN_ADD && i < piece->shards.count; i++)
    *AGN_PUSH(share->shards) = piece->shards.at[i];
  agn_sort_unique(share->shards.at, share->shards.count);
  return NULL;
}

typedef struct {
  const agn_share *share;
  agn_member_task task;
  void *context;
  agn_run run;
  agn_options each; /* for one member */
} visit;

static bool goes_on(void *run, const char *stage, size_t done, size_t total) {
  (void)stage, (void)done, (void)total;
  return !agn_run_poll(run);
}

static bool report_progress(void *options, const char *stage, size_t done, size_t total) {
  const agn_options *outer = options;
  (void)stage;
  return outer->progress(outer->progress_user, "scenes", done, total);
}

static void visit_member(void *context, size_t index) {
  visit *v = context;
  agn_error *error = agn_error_new();
  if (!v->task(v->context, index * v->share->num_shards + v->share->shards.at[0] - 1, &v->each, error))
    agn_run_fail(&v->run, agn_error_status(error), (agn_position){0}, agn_error_message(error));
  agn_error_free(error);
}

bool agn_share_visit(const agn_share *share, uint64_t size, agn_member_task task, void *context,
                     const agn_options *options, agn_error *error) {
  agn_options outer = options ? *options : (agn_options){0};
  visit v = {share, task, context, .each = outer};
  v.each.threads = 1;
  agn_options_set_progress(&v.each, goes_on, &v.run);
  agn_run_init(&v.run, options, error);
  agn_options_set_progress(&v.run.options, outer.progress ? report_progress : NULL, &outer);
  return agn_run_parallel(&v.run, agn_share_size(share, size), visit_member, &v);
}

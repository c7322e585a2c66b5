#include "study/family/candidates.h"

#include "base/run/aside.h"
#include "base/run/host.h"

#include <stdlib.h>
#include <string.h>

agn_partition *agn_partition_new(void) {
  return AGN_NEW(agn_partition, 1);
}

void agn_candidate_clear(agn_candidate *candidate) {
  for (size_t i = 0; i < candidate->events.count; i++) {
    agn_family_event *event = candidate->events.at + i;
    void *blocks[] = {event->kind, event->text, event->at[0], event->at[1], event->items.at};
    for (size_t k = 0; k < sizeof blocks / sizeof *blocks; k++)
      agn_free(blocks[k]);
  }
  void *blocks[] = {candidate->events.at, candidate->point[0], candidate->point[1], candidate->decimal,
                    candidate->form};
  for (size_t k = 0; k < sizeof blocks / sizeof *blocks; k++)
    agn_free(blocks[k]);
}

void agn_partition_free(agn_partition *partition) {
  if (!partition)
    return;
  for (size_t i = 0; i < partition->candidates.count; i++)
    agn_candidate_clear(partition->candidates.at + i);
  for (size_t i = 0; i < partition->boundary.count; i++)
    agn_free(partition->boundary.at[i]);
  agn_free(partition->candidates.at);
  agn_free(partition->boundary.at);
  agn_free(partition->cells.at);
  agn_share_clear(&partition->share);
  agn_free(partition);
}

bool agn_same_form(const char *a, const char *b) {
  return a && b ? !strcmp(a, b) : a == b;
}

static int by_index(const void *first, const void *second) {
  const agn_candidate *a = first, *b = second;
  return (a->index > b->index) - (a->index < b->index);
}

/* Of the intervals that make one cell, the one with the shortest sample stands for it. */
static bool is_plainer(const agn_candidate *a, const agn_candidate *b) {
  return !a->is_outside && (b->is_outside || strlen(a->point[0]) < strlen(b->point[0]));
}

void agn_partition_settle(agn_partition *partition) {
  agn_candidate *at = partition->candidates.at;
  size_t count = partition->candidates.count;
  partition->cells.count = 0;
  if (count)
    qsort(at, count, sizeof *at, by_index);
  for (size_t i = 0; i < count && count == partition->size; i++) {
    size_t best = i;
    for (; at[i].kind == AGN_PARTITION_INTERVAL && i + 2 < count &&
           agn_same_form(at[i].form, at[i + 1].form) && agn_same_form(at[i].form, at[i + 2].form);
         i += 2)
      best = is_plainer(at + i + 2, at + best) ? i + 2 : best;
    if (!at[best].is_outside)
      *AGN_PUSH(partition->cells) = (uint32_t)best;
  }
}

typedef struct {
  agn_partition *partition;
  agn_collisions collisions;
  agn_critical_values values;
  unsigned digits;
} study;

static agn_critical_value *value_of(const study *s, size_t candidate) {
  for (size_t i = 0; i < s->values.count; i++)
    if (s->values.at[i].candidate == candidate)
      return s->values.at + i;
  return NULL;
}

static bool study_candidate(void *context, uint64_t index, const agn_options *options, agn_error *error) {
  const study *s = context;
  const agn_family *family = s->partition->share.family;
  agn_candidate *candidate = s->partition->candidates.at + index;
  agn_scene *scene = agn_template_member(family, candidate->point, error);
  if (!scene) {
    if (candidate->kind == AGN_PARTITION_VALUE)
      agn_add_event(candidate, "invalid", agn_error_message(error));
    return agn_error_status(error) == AGN_BAD_INPUT;
  }
  agn_options chosen = *options;
  chosen.projective = family->distinctions & AGN_PROJECTIVE;
  agn_map *map = agn_arrange(scene, &chosen, error);
  bool done = map && (candidate->form = agn_map_type(map, family->distinctions, &chosen, error));
  if (done) {
    candidate->counts[0] = agn_map_num_vertices(map);
    candidate->counts[1] = agn_map_num_edges(map);
    candidate->counts[2] = agn_map_num_faces(map);
  }
  if (done && candidate->kind == AGN_PARTITION_VALUE)
    done = agn_find_events(candidate, value_of(s, index), map, &s->collisions, s->digits, &chosen, error);
  agn_map_free(map);
  agn_scene_free(scene);
  return done;
}

static void keep_share(agn_partition *partition) {
  partition->size = partition->candidates.count;
  partition->candidates.count = 0;
  for (uint64_t i = 0; i < partition->size; i++) {
    agn_candidate *candidate = partition->candidates.at + i;
    candidate->index = i;
    if (agn_share_holds(&partition->share, i))
      partition->candidates.at[partition->candidates.count++] = *candidate;
    else
      agn_candidate_clear(candidate);
  }
}

static agn_status check_parameters(const agn_family *family, agn_error *error) {
  if (!family->num_unknowns || family->samples)
    return agn_fail(error, AGN_BAD_INPUT,
                    "a partition needs one or two parameters that vary, and takes no samples");
  for (size_t i = 0; i < family->names.count; i++)
    if (family->values.at[i].count > 1)
      return agn_fail(error, AGN_BAD_INPUT,
                      "%s has several values; give it one, or a range, or take a census",
                      family->names.at[i]);
  return agn_family_check(family, error);
}

static bool partition_share(agn_partition *partition, unsigned digits, const agn_options *options,
                            agn_error *error) {
  const agn_family *family = partition->share.family;
  study s = {.partition = partition, .digits = digits};
  agn_run run;
  agn_template template;
  fmpz_mpoly_ctx_t ring;
  agn_run_init(&run, options, error);
  fmpz_mpoly_ctx_init(ring, AGN_NUM_VARIABLES, ORD_LEX);
  bool done =
      agn_template_init(&template, family, ring, &run) &&
      agn_collisions_init(&s.collisions, &template, family->num_unknowns, &run) &&
      (family->num_unknowns == 1 ? agn_list_intervals(partition, &s.values, &s.collisions, digits, &run)
                                 : agn_list_chambers(partition, &s.collisions, &run)) &&
      agn_share_visit(&partition->share, partition->candidates.count, study_candidate, &s, options, error);
  for (size_t i = 0; i < s.values.count; i++)
    agn_real_clear(&s.values.at[i].number);
  agn_free(s.values.at);
  agn_collisions_clear(&s.collisions);
  agn_template_clear(&template);
  fmpz_mpoly_ctx_clear(ring);
  return done;
}

typedef struct {
  agn_partition *partition; /* with its share, and no more */
  unsigned digits;
} request;

static void *fill(void *context, const agn_options *options, agn_error *error) {
  request *r = context;
  agn_partition *partition = r->partition;
  if (!partition_share(partition, r->digits, options, error))
    return NULL;
  keep_share(partition);
  agn_partition_settle(partition);
  r->partition = NULL;
  return partition;
}

static void free_request(void *context) {
  agn_partition_free(((request *)context)->partition);
  agn_free(context);
}

static void free_partition(void *partition) {
  agn_partition_free(partition);
}

agn_partition *agn_family_partition(const agn_family *family, unsigned shard, unsigned num_shards,
                                    unsigned digits, const agn_options *options, agn_error *error) {
  AGN_ENTER();
  agn_partition *partition = agn_partition_new();
  if (check_parameters(family, error) != AGN_OK ||
      agn_share_init(&partition->share, family, shard, num_shards, error) != AGN_OK) {
    agn_partition_free(partition);
    return NULL;
  }
  if (family->name)
    partition->share.family->name = agn_copy_string(family->name);
  static const agn_errand errand = {fill, free_request, free_partition};
  request *r = AGN_NEW(request, 1);
  *r = (request){partition, digits};
  return agn_run_aside(&errand, r, options, error);
}

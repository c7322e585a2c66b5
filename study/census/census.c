#include "study/census/census.h"

#include "base/host.h"
#include "base/run.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

agn_census *agn_census_new(void) {
  return AGN_NEW(agn_census, 1);
}

void agn_census_set_options(agn_census *census, const agn_options *options) {
  census->options = options ? *options : (agn_options){0};
}

void agn_census_free(agn_census *census) {
  if (!census)
    return;
  for (size_t i = 0; i < census->types.count; i++)
    agn_free(census->types.at[i].form);
  agn_free(census->types.at);
  agn_free(census->index.slots);
  agn_free(census->shards.at);
  agn_free(census->definition);
  agn_family_free(census->family);
  agn_free(census);
}

static uint64_t hash_of(const char *form) {
  return agn_hash_bytes(0, form, strlen(form));
}

agn_type *agn_census_find(const agn_census *census, const char *form) {
  uint64_t key = hash_of(form);
  size_t cursor = 0;
  for (uint32_t i; (i = agn_table_next(&census->index, key, &cursor)) != AGN_NIL;)
    if (census->types.at[i].form && !strcmp(census->types.at[i].form, form))
      return census->types.at + i;
  return NULL;
}

void agn_census_add(agn_census *census, agn_type type) {
  agn_type *known = &census->skipped;
  if (type.form && !(known = agn_census_find(census, type.form))) {
    agn_table_insert(&census->index, hash_of(type.form), (uint32_t)census->types.count);
    *AGN_PUSH(census->types) = type;
    return;
  }
  if (type.count && (!known->count || type.height < known->height ||
                     (type.height == known->height && type.example < known->example))) {
    known->height = type.height;
    known->example = type.example;
  }
  known->count += type.count;
  agn_free(type.form);
}

static int compare_types(const void *first, const void *second) {
  const agn_type *a = first, *b = second;
  return a->count != b->count ? (a->count < b->count ? 1 : -1) : strcmp(a->form, b->form);
}

void agn_census_sort(agn_census *census) {
  if (census->types.count)
    qsort(census->types.at, census->types.count, sizeof(agn_type), compare_types);
  agn_free(census->index.slots);
  census->index = (agn_table){0};
  for (size_t i = 0; i < census->types.count; i++)
    agn_table_insert(&census->index, hash_of(census->types.at[i].form), (uint32_t)i);
}

uint64_t agn_shard_size(const agn_census *census, unsigned shard) {
  return (census->size + census->num_shards - shard) / census->num_shards;
}

agn_status agn_census_define(agn_census *census, char *definition, agn_position start, agn_error *error) {
  census->definition = definition;
  census->family = agn_family_new();
  agn_error *cause = agn_error_new();
  for (char *line = definition, *end; !agn_error_status(cause) && (end = strchr(line, '\n'));
       line = end + 1) {
    *end = '\0';
    start.line += agn_family_take_line(census->family, line, cause) == AGN_OK;
    *end = '\n';
  }
  if (!agn_error_status(cause))
    census->size = agn_family_size(census->family, cause);
  agn_status status = agn_error_status(cause);
  if (status != AGN_OK)
    agn_fail_at(error, status, start, "the census is damaged: %s", agn_error_message(cause));
  agn_error_free(cause);
  return status;
}

typedef struct {
  agn_census *census;
  agn_run run;
  agn_options each; /* for one member */
  pthread_mutex_t lock;
} survey;

static bool goes_on(void *run, const char *stage, size_t done, size_t total) {
  (void)stage, (void)done, (void)total;
  return !agn_run_poll(run);
}

static bool report_progress(void *options, const char *stage, size_t done, size_t total) {
  const agn_options *outer = options;
  (void)stage;
  return outer->progress(outer->progress_user, "scenes", done, total);
}

static void fail_at_member(survey *s, uint64_t member, const agn_error *error) {
  agn_text cause = {0};
  agn_text_printf(&cause, "member %" PRIu64 " of the family: %s", member, agn_error_message(error));
  agn_run_fail(&s->run, agn_error_status(error), (agn_position){0}, cause.at);
  agn_free(cause.at);
}

bool agn_census_classify(agn_type *out, const agn_family *family, uint64_t member, const agn_options *options,
                         agn_error *error) {
  size_t cells[3] = {0};
  agn_scene *scene = agn_family_member(family, member, NULL, NULL);
  char *form = scene ? agn_scene_type(scene, family->distinctions, options, cells, error) : NULL;
  *out = (agn_type){form, 1, {cells[0], cells[1], cells[2]}, member, agn_family_height(family, member)};
  bool done = form || !scene;
  agn_scene_free(scene);
  return done;
}

static void count_member(void *context, size_t index) {
  survey *s = context;
  uint64_t member = index * s->census->num_shards + s->census->shards.at[0] - 1;
  agn_type type;
  agn_error *error = agn_error_new();
  if (!agn_census_classify(&type, s->census->family, member, &s->each, error))
    fail_at_member(s, member, error);
  pthread_mutex_lock(&s->lock);
  agn_census_add(s->census, type);
  pthread_mutex_unlock(&s->lock);
  agn_error_free(error);
}

/* A mistake in the template spoils every member. Each shard tries the same ones, so all agree. */
static bool has_valid_member(const agn_family *family, uint64_t size, agn_error *error) {
  enum { PROBES = 1000 };
  agn_error *cause = agn_error_new();
  agn_scene *scene = NULL;
  for (uint64_t k = 0; !scene && k < FLINT_MIN(size, PROBES) && agn_error_status(cause) != AGN_LIMIT; k++)
    scene = agn_family_member(family, size <= PROBES ? k : agn_mix(k) % size, NULL, cause);
  if (!scene)
    agn_scene_free(agn_family_member(family, 0, family->name, error));
  agn_scene_free(scene);
  agn_error_free(cause);
  return scene;
}

agn_census *agn_census_run(const agn_family *family, unsigned shard, unsigned num_shards,
                           const agn_options *options, agn_error *error) {
  AGN_ENTER();
  if (!shard || shard > num_shards || num_shards > AGN_MAX_SHARDS) {
    agn_fail(error, AGN_BAD_INPUT, "shards are numbered from 1 to their number, which is at most %d",
             AGN_MAX_SHARDS);
    return NULL;
  }
  uint64_t size = agn_family_size(family, error);
  if (!size || !has_valid_member(family, size, error))
    return NULL;
  agn_options outer = options ? *options : (agn_options){0};
  survey s = {.census = agn_census_new(), .each = outer, .lock = PTHREAD_MUTEX_INITIALIZER};
  s.census->num_shards = num_shards;
  *AGN_PUSH(s.census->shards) = shard;
  s.each.threads = 1;
  agn_options_set_progress(&s.each, goes_on, &s.run);
  agn_run_init(&s.run, options, error);
  agn_options_set_progress(&s.run.options, outer.progress ? report_progress : NULL, &outer);
  if (agn_census_define(s.census, agn_family_describe(family), (agn_position){0}, error) != AGN_OK ||
      !agn_run_parallel(&s.run, agn_shard_size(s.census, shard), count_member, &s)) {
    agn_census_free(s.census);
    return NULL;
  }
  agn_census_sort(s.census);
  return s.census;
}

uint64_t agn_census_num_scenes(const agn_census *census) {
  uint64_t count = 0;
  for (size_t i = 0; i < census->shards.count; i++)
    count += agn_shard_size(census, census->shards.at[i]);
  return count;
}

uint64_t agn_census_num_skipped(const agn_census *census) {
  return census->skipped.count;
}

size_t agn_census_num_types(const agn_census *census) {
  return census->types.count;
}

const char *agn_census_type_form(const agn_census *census, size_t type) {
  return census->types.at[type].form;
}

uint64_t agn_census_type_count(const agn_census *census, size_t type) {
  return census->types.at[type].count;
}

void agn_census_type_cells(const agn_census *census, size_t type, uint64_t cells[3]) {
  memcpy(cells, census->types.at[type].cells, sizeof census->types.at->cells);
}

agn_scene *agn_census_type_example(const agn_census *census, size_t type, agn_error *error) {
  AGN_ENTER();
  return agn_family_member(census->family, census->types.at[type].example, "<template>", error);
}

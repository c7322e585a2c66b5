#include "study/census/census.h"

#include "base/run/host.h"

#include <inttypes.h>
#include <pthread.h>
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
  agn_share_clear(&census->share);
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

bool agn_census_classify(agn_type *out, const agn_family *family, uint64_t member, const agn_options *options,
                         agn_error *error) {
  size_t cells[3] = {0};
  agn_scene *scene = agn_family_bare_member(family, member);
  char *form = scene ? agn_scene_type(scene, family->distinctions, options, cells, error) : NULL;
  *out = (agn_type){form, 1, {cells[0], cells[1], cells[2]}, member, agn_family_height(family, member)};
  bool done = form || !scene;
  agn_scene_free(scene);
  return done;
}

typedef struct {
  agn_census *census;
  pthread_mutex_t lock;
} survey;

static bool count_member(void *context, uint64_t member, const agn_options *options, agn_error *error) {
  survey *s = context;
  agn_type type;
  if (!agn_census_classify(&type, s->census->share.family, member, options, error)) {
    char *cause = agn_copy_string(agn_error_message(error));
    agn_fail(error, agn_error_status(error), "member %" PRIu64 " of the family: %s", member, cause);
    agn_free(cause);
    return false;
  }
  pthread_mutex_lock(&s->lock);
  agn_census_add(s->census, type);
  pthread_mutex_unlock(&s->lock);
  return true;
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
  survey s = {.census = agn_census_new(), .lock = PTHREAD_MUTEX_INITIALIZER};
  agn_census *census = s.census;
  if (!(census->size = agn_family_size(family, error)) ||
      agn_share_init(&census->share, family, shard, num_shards, error) != AGN_OK ||
      !has_valid_member(family, census->size, error) ||
      !agn_share_visit(&census->share, census->size, count_member, &s, options, error)) {
    agn_census_free(census);
    return NULL;
  }
  agn_census_sort(census);
  return census;
}

uint64_t agn_census_num_scenes(const agn_census *census) {
  return agn_share_size(&census->share, census->size);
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
  return agn_family_member(census->share.family, census->types.at[type].example, "<template>", error);
}

/* Saving censuses, and merging them. docs/census.md describes the file. */
#include "base/file.h"
#include "base/host.h"
#include "base/sort.h"
#include "base/writer.h"
#include "study/census/census.h"

#include <inttypes.h>

enum { VERSION = 1 };

agn_status agn_census_save(const agn_census *census, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_writer out;
  agn_writer_init(&out, sink);
  agn_putf(&out, AGN_SAVED_CENSUS_MAGIC "%d\n%sshards %u", VERSION, census->definition, census->num_shards);
  for (size_t i = 0; i < census->shards.count; i++)
    agn_putf(&out, " %u", census->shards.at[i]);
  agn_putf(&out, "\nskipped %" PRIu64 " %" PRIu64 "\n", census->skipped.count, census->skipped.example);
  for (size_t i = 0; i < census->types.count; i++) {
    const agn_type *t = census->types.at + i;
    agn_putf(&out, "type %" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64 " %s\n", t->count,
             t->example, t->cells[0], t->cells[1], t->cells[2], t->form);
  }
  agn_put(&out, "end\n");
  return agn_writer_finish(&out, error);
}

typedef struct {
  const char *at;
  agn_position position; /* of the line at `at` */
  agn_error *error;
} loader;

static bool refuse(const loader *in, const char *cause) {
  agn_fail_at(in->error, AGN_BAD_INPUT, in->position, "%s",
              strchr(in->at, '\n') ? cause : "the census is cut short; run its shard again");
  return false;
}

static bool damaged(const loader *in) {
  return refuse(in, "the census is damaged here; run its shard again");
}

static bool end_line(loader *in) {
  if (!agn_take_word(&in->at, "\n"))
    return damaged(in);
  in->position.line++;
  return true;
}

static bool take_family(loader *in, agn_census *piece) {
  uint64_t version;
  if (!agn_take_word(&in->at, AGN_SAVED_CENSUS_MAGIC) || !agn_take_number(&in->at, &version))
    return refuse(in, "this is not a saved census; agnesi census --save writes one");
  if (version != VERSION)
    return refuse(in, "this census was saved in a later format; a newer Agnesi opens it");
  if (!end_line(in))
    return false;
  agn_position start = in->position;
  agn_text definition = {0};
  for (const char *end; strncmp(in->at, "shards ", 7) != 0 && (end = strchr(in->at, '\n'));
       in->at = end + 1) {
    agn_text_append(&definition, in->at, (size_t)(end - in->at) + 1);
    in->position.line++;
  }
  if (strchr(in->at, '\n'))
    return agn_census_define(piece, agn_text_take(&definition), start, in->error) == AGN_OK;
  agn_free(definition.at);
  return damaged(in);
}

static bool take_shards(loader *in, agn_census *piece) {
  uint64_t total, shard, previous = 0;
  if (!agn_take_word(&in->at, "shards ") || !agn_take_number(&in->at, &total) || total > AGN_MAX_SHARDS)
    return damaged(in);
  piece->num_shards = (unsigned)total;
  for (; !previous || *in->at != '\n'; previous = shard) {
    if (!agn_take_number(&in->at, &shard) || shard <= previous || shard > total)
      return damaged(in);
    *AGN_PUSH(piece->shards) = (uint32_t)shard;
  }
  return end_line(in);
}

/* `left` is the number of members that the lines so far have not counted. */
static bool take_type(loader *in, agn_census *piece, bool has_form, uint64_t *left) {
  agn_type type = {0};
  if (!agn_take_number(&in->at, &type.count) || type.count > *left ||
      !agn_take_number(&in->at, &type.example) || type.example >= piece->size)
    return damaged(in);
  for (int i = 0; has_form && i < 3; i++)
    if (!agn_take_number(&in->at, type.cells + i))
      return damaged(in);
  size_t length = strspn(in->at, "(){}[]<>*.oev0123456789");
  if (has_form != (length > 0) || (has_form && !type.count))
    return damaged(in);
  agn_text form = {0};
  if (has_form)
    agn_text_append(&form, in->at, length);
  in->at += length;
  *left -= type.count;
  type.form = form.at;
  type.height = agn_family_height(piece->family, type.example);
  agn_census_add(piece, type);
  return end_line(in);
}

static bool take_census(loader *in, agn_census *piece) {
  if (!take_family(in, piece) || !take_shards(in, piece))
    return false;
  uint64_t left = agn_census_num_scenes(piece);
  bool ok = (agn_take_word(&in->at, "skipped ") || damaged(in)) && take_type(in, piece, false, &left);
  while (ok && agn_take_word(&in->at, "type "))
    ok = take_type(in, piece, true, &left);
  return ok && ((!left && agn_take_word(&in->at, "end")) || damaged(in)) && end_line(in);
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

/* Returns why the piece cannot be added, or NULL. It may take the piece's content. */
static const char *absorb(agn_census *census, agn_census *piece) {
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

static bool merge_one(loader *in, agn_census *census) {
  agn_position start = in->position;
  agn_census *piece = agn_census_new();
  bool ok = take_census(in, piece);
  const char *obstacle = ok ? absorb(census, piece) : NULL;
  if (obstacle)
    agn_fail_at(in->error, AGN_BAD_INPUT, start, "%s", obstacle);
  agn_census_free(piece);
  return ok && !obstacle;
}

agn_status agn_census_merge(agn_census *census, const char *bytes, size_t length, const char *name,
                            agn_error *error) {
  AGN_ENTER();
  agn_text text = {0};
  agn_error *own = error ? NULL : agn_error_new();
  bool is_text = !agn_decode_text(&text, (const unsigned char *)bytes, length);
  loader in = {text.at, {name ? name : "<text>", 1, 1}, error ? error : own};
  bool ok = merge_one(&in, census);
  while (ok && (*in.at || !is_text))
    ok = merge_one(&in, census);
  agn_census_sort(census);
  agn_status status = ok ? AGN_OK : agn_error_status(in.error);
  agn_free(text.at);
  agn_error_free(own);
  return status;
}

agn_status agn_census_merge_file(agn_census *census, const char *path, agn_error *error) {
  AGN_ENTER();
  agn_text bytes = {0};
  agn_status status = agn_read_file(&bytes, path, error);
  if (status == AGN_OK)
    status = agn_census_merge(census, bytes.at, bytes.count, agn_file_name(path), error);
  agn_free(bytes.at);
  return status;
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

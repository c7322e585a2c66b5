/* Saved censuses. docs/census.md describes the file. */
#include "base/file.h"
#include "base/host.h"
#include "base/writer.h"
#include "study/census/census.h"

#include <inttypes.h>

enum { VERSION = 2, FIRST_VERSION_WITH_CHECKSUM = 2 };

/* FNV-1a. Saved files hold it, so it must never change. */
static uint64_t checksum(const char *start, const char *end) {
  uint64_t sum = UINT64_C(0xcbf29ce484222325);
  for (; start < end; start++)
    sum = (sum ^ (unsigned char)*start) * UINT64_C(0x100000001b3);
  return sum;
}

agn_status agn_census_save(const agn_census *census, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_text text = {0};
  agn_text_printf(&text, AGN_SAVED_CENSUS_MAGIC "%d\n%sshards %u", VERSION, census->definition,
                  census->num_shards);
  for (size_t i = 0; i < census->shards.count; i++)
    agn_text_printf(&text, " %u", census->shards.at[i]);
  agn_text_printf(&text, "\nskipped %" PRIu64 " %" PRIu64 "\n", census->skipped.count,
                  census->skipped.example);
  for (size_t i = 0; i < census->types.count; i++) {
    const agn_type *t = census->types.at + i;
    agn_text_printf(&text, "type %" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64 " %s\n", t->count,
                    t->example, t->cells[0], t->cells[1], t->cells[2], t->form);
  }
  agn_writer out;
  agn_writer_init(&out, sink);
  agn_put(&out, text.at);
  agn_putf(&out, "end %" PRIu64 "\n", checksum(text.at, text.at + text.count));
  agn_free(text.at);
  return agn_writer_finish(&out, error);
}

typedef struct {
  const char *at;
  agn_position position; /* of the line at `at` */
  uint64_t version;
  const agn_options *options;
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
  if (!agn_take_word(&in->at, AGN_SAVED_CENSUS_MAGIC) || !agn_take_number(&in->at, &in->version))
    return refuse(in, "this is not a saved census; agnesi census --save writes one");
  if (!in->version || in->version > VERSION)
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
  size_t length = strcspn(in->at, "\n");
  if (has_form != (length > 0) || (has_form && !type.count))
    return damaged(in);
  agn_text form = {0};
  if (has_form)
    agn_text_append(&form, in->at, length);
  in->at += length;
  *left -= type.count;
  type.form = form.at;
  type.height = agn_family_height(piece->family, type.example);
  size_t known = piece->types.count;
  agn_census_add(piece, type);
  return (piece->types.count == known + has_form || refuse(in, "this type is listed twice")) && end_line(in);
}

/* A file that its checksum does not vouch for is compared with its family, which also finds the place of an
 * edit. The types stand in the order of their lines. */
static bool is_true(loader *in, const agn_census *piece, bool may_stand) {
  const char *cause = NULL;
  size_t type = agn_census_audit(piece, in->options, &cause, in->error);
  if (type == AGN_NONE && may_stand)
    return true;
  in->position.line -= type == AGN_NONE ? 0 : piece->types.count - type;
  if (type == AGN_NONE || cause)
    agn_fail_at(in->error, AGN_BAD_INPUT, in->position, "the census was edited: %s; run its shard again",
                cause ? cause : "this checksum does not fit the lines above");
  return false;
}

static bool take_census(loader *in, agn_census *piece) {
  const char *start = in->at;
  if (!take_family(in, piece) || !take_shards(in, piece))
    return false;
  uint64_t left = agn_census_num_scenes(piece), sum = 0;
  bool ok = (agn_take_word(&in->at, "skipped ") || damaged(in)) && take_type(in, piece, false, &left);
  while (ok && agn_take_word(&in->at, "type "))
    ok = take_type(in, piece, true, &left);
  if (!ok)
    return false;
  const char *end = in->at;
  bool has_sum = in->version >= FIRST_VERSION_WITH_CHECKSUM;
  if (!agn_take_word(&in->at, has_sum ? "end " : "end") || (has_sum && !agn_take_number(&in->at, &sum)))
    return damaged(in);
  if (!(has_sum && sum == checksum(start, end)) && !is_true(in, piece, !has_sum))
    return false;
  return (!left || refuse(in, "the counts above do not add up to the shards' members")) && end_line(in);
}

static bool merge_one(loader *in, agn_census *census) {
  agn_position start = in->position;
  agn_census *piece = agn_census_new();
  bool ok = take_census(in, piece);
  const char *obstacle = ok ? agn_census_absorb(census, piece) : NULL;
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
  loader in = {
      text.at, {name ? name : "<text>", 1, 1}, .options = &census->options, .error = error ? error : own};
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

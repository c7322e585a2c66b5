/* Saved censuses. docs/census.md describes the file. */
#include "base/io/file.h"
#include "base/run/host.h"
#include "study/census/census.h"
#include "write/share_store.h"

#include <inttypes.h>
#include <string.h>

enum { FIRST_VERSION_WITH_CHECKSUM = 2 };
static const agn_share_format FORMAT = {"census", 2};

agn_status agn_census_save(const agn_census *census, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_text text = {0};
  agn_text_share(&text, FORMAT, &census->share);
  agn_text_printf(&text, "skipped %" PRIu64 " %" PRIu64 "\n", census->skipped.count, census->skipped.example);
  for (size_t i = 0; i < census->types.count; i++) {
    const agn_type *t = census->types.at + i;
    agn_text_printf(&text, "type %" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64 " %s\n", t->count,
                    t->example, t->cells[0], t->cells[1], t->cells[2], t->form);
  }
  return agn_share_save(&text, sink, error);
}

/* `left` is the number of members that the lines so far have not counted. */
static bool take_type(agn_loader *in, agn_census *piece, bool has_form, uint64_t *left) {
  agn_type type = {0};
  if (!agn_take_number(&in->at, &type.count) || type.count > *left ||
      !agn_take_number(&in->at, &type.example) || type.example >= piece->size)
    return agn_loader_damaged(in);
  for (int i = 0; has_form && i < 3; i++)
    if (!agn_take_number(&in->at, type.cells + i))
      return agn_loader_damaged(in);
  size_t length = strcspn(in->at, "\n");
  if (has_form != (length > 0) || (has_form && !type.count))
    return agn_loader_damaged(in);
  agn_text form = {0};
  if (has_form)
    agn_text_append(&form, in->at, length);
  in->at += length;
  *left -= type.count;
  type.form = form.at;
  type.height = agn_family_height(piece->share.family, type.example);
  size_t known = piece->types.count;
  agn_census_add(piece, type);
  return (piece->types.count == known + has_form || agn_loader_refuse(in, "this type is listed twice")) &&
         agn_loader_end_line(in);
}

/* A file that its checksum does not vouch for is compared with its family, which also finds the place of an
 * edit. The types stand in the order of their lines. */
static bool is_true(agn_loader *in, const agn_census *piece, bool may_stand) {
  const char *cause = NULL;
  size_t type = agn_census_audit(piece, &piece->options, &cause, in->error);
  if (type == AGN_NONE && may_stand)
    return true;
  in->position.line -= type == AGN_NONE ? 0 : piece->types.count - type;
  if (type == AGN_NONE || cause)
    agn_fail_at(in->error, AGN_BAD_INPUT, in->position, "the census was edited: %s; run its shard again",
                cause ? cause : "this checksum does not fit the lines above");
  return false;
}

static bool take_census(agn_loader *in, agn_census *piece) {
  const char *start = in->at;
  if (!agn_loader_take_share(in, &piece->share))
    return false;
  if (!(piece->size = agn_family_size(piece->share.family, NULL)))
    return agn_loader_damaged(in);
  uint64_t left = agn_census_num_scenes(piece), sum = 0;
  bool ok =
      (agn_take_word(&in->at, "skipped ") || agn_loader_damaged(in)) && take_type(in, piece, false, &left);
  while (ok && agn_take_word(&in->at, "type "))
    ok = take_type(in, piece, true, &left);
  if (!ok)
    return false;
  const char *end = in->at;
  bool has_sum = in->version >= FIRST_VERSION_WITH_CHECKSUM;
  if (!agn_take_word(&in->at, has_sum ? "end " : "end") || (has_sum && !agn_take_number(&in->at, &sum)))
    return agn_loader_damaged(in);
  if (!(has_sum && sum == agn_checksum(start, end)) && !is_true(in, piece, !has_sum))
    return false;
  return (!left || agn_loader_refuse(in, "the counts above do not add up to the shards' members")) &&
         agn_loader_end_line(in);
}

static bool merge_one(agn_loader *in, void *whole) {
  agn_census *census = whole;
  agn_position start = in->position;
  agn_census *piece = agn_census_new();
  piece->options = census->options;
  bool ok = take_census(in, piece);
  const char *obstacle = ok ? agn_census_absorb(census, piece) : NULL;
  if (obstacle)
    agn_fail_at(in->error, AGN_BAD_INPUT, start, "this census %s", obstacle);
  agn_census_free(piece);
  return ok && !obstacle;
}

agn_status agn_census_merge(agn_census *census, const char *bytes, size_t length, const char *name,
                            agn_error *error) {
  AGN_ENTER();
  agn_status status = agn_share_merge(merge_one, census, FORMAT, bytes, length, name, error);
  agn_census_sort(census);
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

#include "write/share_store.h"

#include "base/io/writer.h"

#include <inttypes.h>

/* FNV-1a. Saved files hold it, so it must never change. */
uint64_t agn_checksum(const char *start, const char *end) {
  uint64_t sum = UINT64_C(0xcbf29ce484222325);
  for (; start < end; start++)
    sum = (sum ^ (unsigned char)*start) * UINT64_C(0x100000001b3);
  return sum;
}

void agn_text_share(agn_text *text, agn_share_format format, const agn_share *share) {
  agn_text_printf(text, "agnesi-%s %u\n%sshards %u", format.noun, format.version, share->definition,
                  share->num_shards);
  for (size_t i = 0; i < share->shards.count; i++)
    agn_text_printf(text, " %u", share->shards.at[i]);
  agn_text_put(text, "\n");
}

agn_status agn_share_save(agn_text *text, agn_sink sink, agn_error *error) {
  agn_writer out;
  agn_writer_init(&out, sink);
  agn_put(&out, text->at);
  agn_putf(&out, "end %" PRIu64 "\n", agn_checksum(text->at, text->at + text->count));
  agn_free(text->at);
  return agn_writer_finish(&out, error);
}

/* The cause is `before`, the format's noun, and `after`. */
static bool refuse_around(const agn_loader *in, const char *before, const char *after) {
  bool is_cut = !strchr(in->at, '\n');
  agn_fail_at(in->error, AGN_BAD_INPUT, in->position, "%s%s%s", is_cut ? "the " : before,
              is_cut || after ? in->format.noun : "",
              is_cut  ? " is cut short; run its shard again"
              : after ? after
                      : "");
  return false;
}

bool agn_loader_refuse(const agn_loader *in, const char *cause) {
  return refuse_around(in, cause, NULL);
}

bool agn_loader_damaged(const agn_loader *in) {
  return refuse_around(in, "the ", " is damaged here; run its shard again");
}

bool agn_loader_end_line(agn_loader *in) {
  if (!agn_take_word(&in->at, "\n"))
    return agn_loader_damaged(in);
  in->position.line++;
  return true;
}

static bool take_family(agn_loader *in, agn_share *share) {
  if (!agn_take_word(&in->at, "agnesi-") || !agn_take_word(&in->at, in->format.noun) ||
      !agn_take_word(&in->at, " ") || !agn_take_number(&in->at, &in->version))
    return refuse_around(in, "this is not a saved ", "; --save writes one");
  if (!in->version || in->version > in->format.version)
    return refuse_around(in, "this ", " was saved in a later format; a newer Agnesi opens it");
  if (!agn_loader_end_line(in))
    return false;
  agn_position start = in->position;
  agn_text definition = {0};
  for (const char *end; strncmp(in->at, "shards ", 7) != 0 && (end = strchr(in->at, '\n'));
       in->at = end + 1) {
    agn_text_append(&definition, in->at, (size_t)(end - in->at) + 1);
    in->position.line++;
  }
  if (strchr(in->at, '\n'))
    return agn_share_define(share, agn_text_take(&definition), start, in->error) == AGN_OK;
  agn_free(definition.at);
  return agn_loader_damaged(in);
}

bool agn_loader_take_share(agn_loader *in, agn_share *share) {
  uint64_t total, shard, previous = 0;
  if (!take_family(in, share))
    return false;
  if (!agn_take_word(&in->at, "shards ") || !agn_take_number(&in->at, &total) || total > AGN_MAX_SHARDS)
    return agn_loader_damaged(in);
  share->num_shards = (unsigned)total;
  for (; !previous || *in->at != '\n'; previous = shard) {
    if (!agn_take_number(&in->at, &shard) || shard <= previous || shard > total)
      return agn_loader_damaged(in);
    *AGN_PUSH(share->shards) = (uint32_t)shard;
  }
  return agn_loader_end_line(in);
}

agn_status agn_share_merge(bool (*merge_one)(agn_loader *in, void *whole), void *whole,
                           agn_share_format format, const char *bytes, size_t length, const char *name,
                           agn_error *error) {
  agn_text text = {0};
  agn_error *own = error ? NULL : agn_error_new();
  bool is_text = !agn_decode_text(&text, (const unsigned char *)bytes, length);
  agn_loader in = {format, text.at, {name ? name : "<text>", 1, 1}, .error = error ? error : own};
  bool ok = merge_one(&in, whole);
  while (ok && (*in.at || !is_text))
    ok = merge_one(&in, whole);
  agn_status status = ok ? AGN_OK : agn_error_status(in.error);
  agn_free(text.at);
  agn_error_free(own);
  return status;
}

/* Saved partitions. docs/families.md describes the file. */
#include "base/io/file.h"
#include "base/run/host.h"
#include "study/family/partition.h"
#include "write/share_store.h"

#include <inttypes.h>
#include <string.h>

static const agn_share_format FORMAT = {"partition", 1};
static const char DECIMAL[] = "0123456789+-.e";

static void put_line(agn_text *text, const char *key, const char *value) {
  if (!value)
    return;
  agn_text_printf(text, "%s ", key);
  for (; *value; value++)
    agn_text_append(text, *value == '\n' || *value == '\r' ? " " : value, 1);
  agn_text_put(text, "\n");
}

static void put_candidate(agn_text *text, const agn_candidate *c) {
  agn_text_printf(text, "cell %" PRIu64 " %d %d %" PRIu64 " %" PRIu64 " %" PRIu64 "\n", c->index,
                  (int)c->kind, c->is_outside, c->counts[0], c->counts[1], c->counts[2]);
  put_line(text, "point", c->point[0]);
  put_line(text, "point", c->point[1]);
  put_line(text, "decimal", c->decimal);
  put_line(text, "form", c->form);
  for (size_t i = 0; i < c->events.count; i++) {
    const agn_family_event *event = c->events.at + i;
    agn_text_printf(text, "event %d", event->is_at_infinity);
    for (size_t k = 0; k < event->items.count; k++)
      agn_text_printf(text, " %u", event->items.at[k]);
    agn_text_put(text, "\n");
    put_line(text, "kind", event->kind);
    put_line(text, "text", event->text);
    put_line(text, "at", event->at[0]);
    put_line(text, "at", event->at[1]);
  }
}

agn_status agn_partition_save(const agn_partition *partition, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_text text = {0};
  agn_text_share(&text, FORMAT, &partition->share);
  agn_text_printf(&text, "cells %" PRIu64 "\n", partition->size);
  for (size_t i = 0; i < partition->boundary.count; i++)
    put_line(&text, "boundary", partition->boundary.at[i]);
  for (size_t i = 0; i < partition->candidates.count; i++)
    put_candidate(&text, partition->candidates.at + i);
  return agn_share_save(&text, sink, error);
}

/* The rest of the line, if it starts with the key; else NULL. */
static char *take_line(agn_loader *in, const char *key) {
  const char *end = strchr(in->at, '\n');
  if (!end || !agn_take_word(&in->at, key))
    return NULL;
  agn_text value = {0};
  agn_text_append(&value, in->at, (size_t)(end - in->at));
  in->at = end + 1;
  in->position.line++;
  return value.at;
}

static bool is_decimal(const char *text) {
  return text && *text && !text[strspn(text, DECIMAL)];
}

static bool take_event(agn_loader *in, agn_family_event *event) {
  uint64_t number;
  if (!agn_take_number(&in->at, &number))
    return agn_loader_damaged(in);
  event->is_at_infinity = number;
  while (agn_take_number(&in->at, &number))
    *AGN_PUSH(event->items) = (uint32_t)number;
  if (!agn_loader_end_line(in))
    return false;
  event->kind = take_line(in, "kind ");
  event->text = take_line(in, "text ");
  for (int k = 0; k < 2; k++)
    event->at[k] = take_line(in, "at ");
  return (event->kind && event->text &&
          (!event->at[0] || (is_decimal(event->at[0]) && is_decimal(event->at[1])))) ||
         agn_loader_damaged(in);
}

static bool take_candidate(agn_loader *in, const agn_partition *piece, agn_candidate *c) {
  uint64_t v[6];
  for (int i = 0; i < 6; i++)
    if (!agn_take_number(&in->at, v + i))
      return agn_loader_damaged(in);
  bool is_plane = piece->share.family->num_unknowns == 2;
  *c = (agn_candidate){v[0],
                       is_plane   ? AGN_PARTITION_CHAMBER
                       : v[0] % 2 ? AGN_PARTITION_VALUE
                                  : AGN_PARTITION_INTERVAL,
                       v[2], .counts = {v[3], v[4], v[5]}};
  bool may_be_outside = !is_plane && (!c->index || c->index + 1 == piece->size);
  if (c->kind != v[1] || c->index >= piece->size || !agn_share_holds(&piece->share, c->index) ||
      (c > piece->candidates.at && c->index <= c[-1].index) || (c->is_outside && !may_be_outside))
    return agn_loader_damaged(in);
  if (!agn_loader_end_line(in))
    return false;
  for (int k = 0; k <= is_plane; k++)
    c->point[k] = take_line(in, "point ");
  c->decimal = c->kind == AGN_PARTITION_VALUE ? take_line(in, "decimal ") : NULL;
  c->form = take_line(in, "form ");
  bool ok = (c->point[is_plane] && (c->kind != AGN_PARTITION_VALUE || is_decimal(c->decimal))) ||
            agn_loader_damaged(in);
  while (ok && agn_take_word(&in->at, "event ")) {
    *AGN_PUSH(c->events) = (agn_family_event){0};
    ok = take_event(in, c->events.at + c->events.count - 1);
  }
  return ok;
}

static bool take_partition(agn_loader *in, agn_partition *piece) {
  const char *start = in->at;
  if (!agn_loader_take_share(in, &piece->share))
    return false;
  size_t unknowns = piece->share.family->num_unknowns;
  if (!unknowns || !agn_take_word(&in->at, "cells ") || !agn_take_number(&in->at, &piece->size) ||
      !piece->size || piece->size >= AGN_NIL || (unknowns == 1 && piece->size % 2 == 0))
    return agn_loader_damaged(in);
  bool ok = agn_loader_end_line(in);
  for (char *line; ok && (line = take_line(in, "boundary "));)
    *AGN_PUSH(piece->boundary) = line;
  while (ok && agn_take_word(&in->at, "cell ")) {
    *AGN_PUSH(piece->candidates) = (agn_candidate){0};
    ok = take_candidate(in, piece, piece->candidates.at + piece->candidates.count - 1);
  }
  uint64_t expected = agn_checksum(start, in->at), sum;
  if (!ok)
    return false;
  if (!agn_take_word(&in->at, "end ") || !agn_take_number(&in->at, &sum) ||
      piece->candidates.count != agn_share_size(&piece->share, piece->size))
    return agn_loader_damaged(in);
  return sum == expected
             ? agn_loader_end_line(in)
             : agn_loader_refuse(in, "this checksum does not fit the lines above; run its shard again");
}

static const char *absorb(agn_partition *partition, agn_partition *piece) {
  agn_join how;
  if (partition->size && partition->size != piece->size &&
      !strcmp(partition->share.definition, piece->share.definition))
    return "has other cells than those before it; run all shards with one release";
  const char *obstacle = agn_share_join(&how, &partition->share, &piece->share);
  if (how == AGN_JOIN_REPLACE) {
    agn_partition contained = *partition;
    *partition = *piece;
    *piece = contained;
  }
  for (size_t i = 0; how == AGN_JOIN_ADD && i < piece->candidates.count; i++)
    *AGN_PUSH(partition->candidates) = piece->candidates.at[i];
  if (how == AGN_JOIN_ADD)
    piece->candidates.count = 0;
  agn_partition_settle(partition);
  return obstacle;
}

static bool merge_one(agn_loader *in, void *whole) {
  agn_position start = in->position;
  agn_partition *piece = agn_partition_new();
  bool ok = take_partition(in, piece);
  const char *obstacle = ok ? absorb(whole, piece) : NULL;
  if (obstacle)
    agn_fail_at(in->error, AGN_BAD_INPUT, start, "this partition %s", obstacle);
  agn_partition_free(piece);
  return ok && !obstacle;
}

agn_status agn_partition_merge(agn_partition *partition, const char *bytes, size_t length, const char *name,
                               agn_error *error) {
  AGN_ENTER();
  return agn_share_merge(merge_one, partition, FORMAT, bytes, length, name, error);
}

agn_status agn_partition_merge_file(agn_partition *partition, const char *path, agn_error *error) {
  AGN_ENTER();
  agn_text bytes = {0};
  agn_status status = agn_read_file(&bytes, path, error);
  if (status == AGN_OK)
    status = agn_partition_merge(partition, bytes.at, bytes.count, agn_file_name(path), error);
  agn_free(bytes.at);
  return status;
}

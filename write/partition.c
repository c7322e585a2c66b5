/* A partition as a table and as JSON. */
#include "study/family/partition.h"
#include "base/io/json.h"
#include "base/run/host.h"

#include <inttypes.h>

enum { TABLE_DECIMAL = 10, LONGEST_EXACT = 80 };

static const char *const KINDS[] = {"interval", "value", "chamber"};

static void put_padded(agn_writer *out, const char *text, size_t width) {
  agn_put(out, text);
  for (; *text; text++)
    width -= width && (*text & 0xC0) != 0x80;
  agn_putf(out, "%*s", (int)width, "");
}

static size_t widest_extent(const agn_partition *partition) {
  size_t widest = 0;
  agn_text extent = {0};
  for (size_t i = 0; i < partition->cells.count; i++, extent.count = 0) {
    agn_text_cell_extent(&extent, partition, i, TABLE_DECIMAL);
    widest = AGN_MAX(widest, extent.count);
  }
  agn_free(extent.at);
  return AGN_MAX(widest, 6);
}

static void put_row(agn_writer *out, const agn_partition *partition, size_t index, size_t type,
                    size_t width) {
  const agn_candidate *cell = agn_partition_cell(partition, index);
  agn_text extent = {0};
  agn_text_cell_extent(&extent, partition, index, TABLE_DECIMAL);
  put_padded(out, extent.at, width);
  agn_free(extent.at);
  if (cell->form)
    agn_putf(out, " %4zu %8" PRIu64 " %5" PRIu64 " %5" PRIu64 "\n", type + 1, cell->counts[0],
             cell->counts[1], cell->counts[2]);
  else
    agn_putf(out, " %4zu  no valid scene\n", type + 1);
  if (cell->decimal && *cell->point[0] == 'r' && strlen(cell->point[0]) <= LONGEST_EXACT)
    agn_putf(out, "    exactly %s\n", cell->point[0]);
  for (size_t k = 0; k < cell->events.count; k++)
    agn_putf(out, "    %s\n", cell->events.at[k].text);
}

agn_status agn_partition_write_text(const agn_partition *partition, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  if (agn_partition_check_complete(partition, error) != AGN_OK)
    return AGN_BAD_INPUT;
  bool is_plane = partition->share.family->num_unknowns == 2;
  size_t *types = agn_partition_types(partition), num_types = 0, count = 0, width = widest_extent(partition);
  for (size_t i = 0; i < partition->cells.count; i++) {
    num_types = AGN_MAX(num_types, types[i] + 1);
    count += agn_partition_cell(partition, i)->kind != AGN_PARTITION_INTERVAL;
  }
  agn_writer out;
  agn_writer_init(&out, sink);
  agn_putf(&out, "%zu %s%s, %zu type%s\n", count, is_plane ? "chamber" : "critical value",
           count == 1 ? "" : "s", num_types, num_types == 1 ? "" : "s");
  for (size_t i = 0; i < partition->boundary.count; i++)
    agn_putf(&out, "boundary: %s\n", partition->boundary.at[i]);
  agn_put(&out, "\n");
  put_padded(&out, is_plane ? "sample" : "cell", width);
  agn_put(&out, " type vertices edges faces\n");
  for (size_t i = 0; i < partition->cells.count; i++)
    put_row(&out, partition, i, types[i], width);
  agn_free(types);
  return agn_writer_finish(&out, error);
}

static void put_number(agn_writer *out, const char *key, const char *decimal) {
  agn_json_key(out, key);
  agn_put(out, decimal ? decimal : "null");
}

static void put_event(agn_writer *out, const agn_family_event *event) {
  agn_json_open(out, NULL, '{');
  agn_json_string(out, "kind", event->kind);
  agn_json_open(out, "curves", '[');
  for (size_t i = 0; i < event->items.count; i++)
    agn_json_size(out, NULL, event->items.at[i]);
  agn_json_close(out, ']');
  put_number(out, "x", event->is_at_infinity ? NULL : event->at[0]);
  put_number(out, "y", event->is_at_infinity ? NULL : event->at[1]);
  if (event->at[0]) {
    agn_json_open(out, "homogeneous", '[');
    for (int k = 0; k < 3; k++)
      put_number(out, NULL, k < 2 ? event->at[k] : event->is_at_infinity ? "0" : "1");
    agn_json_close(out, ']');
  }
  agn_json_string(out, "text", event->text);
  agn_json_close(out, '}');
}

static void put_cell(agn_writer *out, const agn_candidate *cell, size_t type) {
  static const char *const COUNTS[] = {"vertices", "edges", "faces"};
  agn_json_open(out, NULL, '{');
  agn_json_string(out, "kind", KINDS[cell->kind]);
  if (cell->kind == AGN_PARTITION_VALUE) {
    put_number(out, "value", cell->decimal);
    agn_json_string(out, "exact", cell->point[0]);
  } else if (cell->kind == AGN_PARTITION_INTERVAL) {
    agn_json_string(out, "sample", cell->point[0]);
  } else {
    agn_json_open(out, "sample", '[');
    agn_json_string(out, NULL, cell->point[0]);
    agn_json_string(out, NULL, cell->point[1]);
    agn_json_close(out, ']');
  }
  if (cell->form) {
    agn_json_open(out, "counts", '{');
    for (int i = 0; i < 3; i++)
      agn_json_size(out, COUNTS[i], cell->counts[i]);
    agn_json_close(out, '}');
  } else {
    put_number(out, "counts", NULL);
  }
  agn_json_string(out, "form", cell->form);
  agn_json_size(out, "type", type + 1);
  if (cell->kind == AGN_PARTITION_VALUE) {
    agn_json_open(out, "events", '[');
    for (size_t k = 0; k < cell->events.count; k++)
      put_event(out, cell->events.at + k);
    agn_json_close(out, ']');
  }
  agn_json_close(out, '}');
}

agn_status agn_partition_write_json(const agn_partition *partition, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  if (agn_partition_check_complete(partition, error) != AGN_OK)
    return AGN_BAD_INPUT;
  const agn_family *family = partition->share.family;
  size_t *types = agn_partition_types(partition);
  agn_writer out;
  agn_writer_init(&out, sink);
  agn_json_open(&out, NULL, '{');
  agn_json_string(&out, "format", "agnesi-family");
  agn_json_size(&out, "version", 1);
  agn_json_open(&out, "parameters", '[');
  for (size_t i = 0; i < family->num_unknowns; i++)
    agn_json_string(&out, NULL, family->unknowns[i].name);
  agn_json_close(&out, ']');
  if (family->num_unknowns == 2) {
    agn_json_open(&out, "boundary", '[');
    for (size_t i = 0; i < partition->boundary.count; i++)
      agn_json_string(&out, NULL, partition->boundary.at[i]);
    agn_json_close(&out, ']');
  }
  agn_json_open(&out, "cells", '[');
  for (size_t i = 0; i < partition->cells.count; i++)
    put_cell(&out, agn_partition_cell(partition, i), types[i]);
  agn_json_close(&out, ']');
  agn_json_close(&out, '}');
  agn_free(types);
  return agn_writer_finish(&out, error);
}

/* Asking a partition for its cells. */
#include "base/run/host.h"
#include "base/table.h"
#include "study/family/partition.h"
#include "study/family/template.h"

#include <string.h>

agn_status agn_partition_check_complete(const agn_partition *partition, agn_error *error) {
  return agn_share_check_complete(&partition->share, error);
}

size_t agn_partition_num_boundaries(const agn_partition *partition) {
  return partition->boundary.count;
}

const char *agn_partition_boundary(const agn_partition *partition, size_t index) {
  return partition->boundary.at[index];
}

size_t agn_partition_num_cells(const agn_partition *partition) {
  return partition->cells.count;
}

agn_partition_kind agn_partition_cell_kind(const agn_partition *partition, size_t cell) {
  return agn_partition_cell(partition, cell)->kind;
}

const char *agn_partition_cell_point(const agn_partition *partition, size_t cell, size_t unknown) {
  return agn_partition_cell(partition, cell)->point[unknown];
}

const char *agn_partition_cell_decimal(const agn_partition *partition, size_t cell) {
  return agn_partition_cell(partition, cell)->decimal;
}

const char *agn_partition_cell_form(const agn_partition *partition, size_t cell, size_t counts[3]) {
  for (int i = 0; counts && i < 3; i++)
    counts[i] = agn_partition_cell(partition, cell)->counts[i];
  return agn_partition_cell(partition, cell)->form;
}

agn_scene *agn_partition_cell_member(const agn_partition *partition, size_t cell, agn_error *error) {
  AGN_ENTER();
  return agn_template_member(partition->share.family, agn_partition_cell(partition, cell)->point, error);
}

size_t agn_partition_num_events(const agn_partition *partition, size_t cell) {
  return agn_partition_cell(partition, cell)->events.count;
}

const char *agn_partition_event(const agn_partition *partition, size_t cell, size_t index) {
  return agn_partition_cell(partition, cell)->events.at[index].text;
}

size_t *agn_partition_types(const agn_partition *partition) {
  size_t *types = AGN_NEW(size_t, partition->cells.count + 1), count = 0;
  agn_table firsts = {0};
  for (uint32_t i = 0; i < partition->cells.count; i++) {
    const char *form = agn_partition_cell(partition, i)->form;
    uint64_t key = form ? agn_hash_bytes(0, form, strlen(form)) : 0;
    size_t cursor = 0;
    uint32_t first;
    do
      first = agn_table_next(&firsts, key, &cursor);
    while (first != AGN_NIL && !agn_same_form(form, agn_partition_cell(partition, first)->form));
    if (first == AGN_NIL)
      agn_table_insert(&firsts, key, i);
    types[i] = first == AGN_NIL ? count++ : types[first];
  }
  agn_free(firsts.slots);
  return types;
}

static bool is_irrational(const agn_candidate *cell) {
  return cell->decimal && *cell->point[0] == 'r';
}

/* A short rational as it is. Any other value is cut off after so many characters, and an ellipsis says so. */
static void put_value(agn_text *text, const agn_candidate *value, size_t length) {
  const char *decimal = value->decimal, *exponent = decimal + strcspn(decimal, "e");
  if (!is_irrational(value) && strlen(value->point[0]) <= length) {
    agn_text_put(text, value->point[0]);
    return;
  }
  length = AGN_MAX(length + (*decimal == '-'), strcspn(decimal, ".e"));
  agn_text_printf(text, "%.*s…%s", (int)AGN_MIN(length, (size_t)(exponent - decimal)), decimal, exponent);
}

void agn_text_cell_extent(agn_text *text, const agn_partition *partition, size_t cell, size_t length) {
  const agn_unknown *unknown = partition->share.family->unknowns;
  const agn_candidate *own = agn_partition_cell(partition, cell);
  bool has_left = cell > 0, has_right = cell + 1 < partition->cells.count;
  if (own->kind == AGN_PARTITION_CHAMBER) {
    agn_text_printf(text, "%s = %s, %s = %s", unknown[0].name, own->point[0], unknown[1].name, own->point[1]);
    return;
  }
  if (own->kind == AGN_PARTITION_VALUE) {
    agn_text_printf(text, "%s = ", unknown->name);
    put_value(text, own, length);
    return;
  }
  if (has_left)
    put_value(text, agn_partition_cell(partition, cell - 1), length);
  else if (unknown->has_ends)
    agn_text_fmpq(text, unknown->ends);
  else
    agn_text_put(text, "-∞");
  agn_text_printf(text, " %s %s %s ", !has_left && unknown->has_ends ? "<=" : "<", unknown->name,
                  !has_right && unknown->has_ends ? "<=" : "<");
  if (has_right)
    put_value(text, agn_partition_cell(partition, cell + 1), length);
  else if (unknown->has_ends)
    agn_text_fmpq(text, unknown->ends + 1);
  else
    agn_text_put(text, "∞");
}

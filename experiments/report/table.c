#include "experiments/report/table.h"

#include "experiments/published.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const double TOLERANCE = 0.1;
enum { MOST_DECIMALS = 7 };

void exp_sample_add(exp_sample *sample, double value) {
  double step = value - sample->mean;
  sample->mean += step / (double)++sample->count;
  sample->squares += step * (value - sample->mean);
}

exp_table *exp_table_new(exp_tables *tables, exp_table about, const char *columns) {
  exp_table *table = AGN_NEW(exp_table, 1);
  *AGN_PUSH(*tables) = table;
  *table = about;
  while (*columns) {
    size_t length = strcspn(columns, ",");
    exp_text(table, "%.*s", (int)length, columns);
    columns += length + strspn(columns + length, ", ");
  }
  table->columns = table->cells.count;
  table->keys = exp_column(table, "method");
  AGN_REQUIRE(table->keys < table->columns);
  return table;
}

void exp_tables_clear(exp_tables *tables) {
  for (size_t t = 0; t < tables->count; t++) {
    exp_table *table = tables->at[t];
    for (size_t i = 0; i < table->cells.count; i++)
      agn_free(table->cells.at[i].shown);
    for (size_t i = 0; i < table->notes.count; i++)
      agn_free(table->notes.at[i]);
    agn_free(table->cells.at);
    agn_free(table->notes.at);
    agn_free(table);
  }
  agn_free(tables->at);
}

size_t exp_column(const exp_table *table, const char *name) {
  size_t column = 0, length = strcspn(name, ",");
  while (column < table->columns && (strlen(table->cells.at[column].shown) != length ||
                                     strncmp(table->cells.at[column].shown, name, length) != 0))
    column++;
  return column;
}

bool exp_is_published(const exp_table *table, size_t row) {
  return !strcmp(exp_cell_at(table, row, table->keys)->shown, EXP_PUBLISHED);
}

bool exp_same_keys(const exp_table *table, size_t row, size_t other) {
  bool same = true;
  for (size_t k = 0; k < table->keys; k++)
    same &= !strcmp(exp_cell_at(table, row, k)->shown, exp_cell_at(table, other, k)->shown);
  return same;
}

bool exp_differs(const exp_cell *cell) {
  return fabs(cell->value - cell->published) > TOLERANCE * fabs(cell->published);
}

void exp_text(exp_table *table, const char *format, ...) {
  agn_text text = {0};
  va_list values;
  va_start(values, format);
  agn_text_vprintf(&text, format, values);
  va_end(values);
  *AGN_PUSH(table->cells) = (exp_cell){agn_text_take(&text), true, false, NAN, NAN, NAN};
}

void exp_method(exp_table *table, const char *method) {
  AGN_REQUIRE(table->cells.count % table->columns == table->keys);
  exp_text(table, "%s", method);
  if (exp_column(table, "source") == table->keys + 1)
    exp_text(table, "%s", strcmp(method, EXP_PUBLISHED) ? "here" : "paper");
}

void exp_note(exp_table *table, const char *format, ...) {
  agn_text text = {0};
  va_list values;
  va_start(values, format);
  agn_text_vprintf(&text, format, values);
  va_end(values);
  *AGN_PUSH(table->notes) = agn_text_take(&text);
}

/* The published figure above the cell that comes next. */
static double published_above(const exp_table *table) {
  size_t row = exp_rows(table), column = table->cells.count % table->columns;
  for (size_t above = row - 1; column > table->keys && above > 0 && exp_same_keys(table, above, row); above--)
    if (exp_is_published(table, above))
      return exp_cell_at(table, above, column)->value;
  return NAN;
}

static void add_figure(exp_table *table, double value, double spread, int decimals) {
  exp_cell cell = {NULL, false, decimals == EXP_TIME, value, spread, published_above(table)};
  agn_text text = {0};
  if (isfinite(value) && decimals < 0)
    decimals = value != 0 ? (int)fmax(0, 2 - floor(log10(fabs(value)))) : 0;
  bool is_tiny = decimals > MOST_DECIMALS;
  if (isfinite(value))
    agn_text_printf(&text, is_tiny ? "%.*e" : "%.*f", is_tiny ? 2 : decimals, value);
  if (isfinite(spread))
    agn_text_printf(&text, is_tiny ? " ± %.*e" : " ± %.*f", is_tiny ? 2 : decimals, spread);
  cell.shown = agn_text_take(&text);
  *AGN_PUSH(table->cells) = cell;
}

void exp_number(exp_table *table, double value, int decimals) {
  add_figure(table, value, NAN, decimals);
}

void exp_mean(exp_table *table, exp_sample sample, int decimals) {
  add_figure(table, sample.count ? sample.mean : NAN,
             sample.count > 1 ? sqrt(sample.squares / (double)(sample.count - 1)) : NAN, decimals);
}

void exp_against(exp_table *table, double published) {
  table->cells.at[table->cells.count - 1].published = published;
}

/* As many as the paper gives, but for trailing zeros. */
static int decimals_of(double value) {
  int decimals = 0;
  for (; decimals < MOST_DECIMALS && fabs(value - round(value)) > 1e-6; decimals++)
    value *= 10;
  return decimals;
}

void exp_published_row(exp_table *table, const char *key, ...) {
  char fields[128];
  va_list values;
  va_start(values, key);
  vsnprintf(fields, sizeof fields, key, values);
  va_end(values);
  exp_method(table, EXP_PUBLISHED);
  for (size_t column; (column = table->cells.count % table->columns);) {
    double value = exp_published(table->data, table->cells.at[column].shown, "%s", fields);
    exp_number(table, value, decimals_of(value));
  }
}

size_t exp_width_of(const char *utf8) {
  size_t width = 0;
  for (; *utf8; utf8++)
    width += (*utf8 & 0xC0) != 0x80;
  return width;
}

exp_column_shape exp_shape_of(const exp_table *table, size_t column) {
  exp_column_shape shape = {0};
  for (size_t row = 0; row < exp_rows(table); row++) {
    const exp_cell *c = exp_cell_at(table, row, column);
    shape.width = AGN_MAX(shape.width, exp_width_of(c->shown));
    shape.has_numbers |= !c->is_text;
    shape.has_spread |= isfinite(c->spread);
    shape.is_shown |= row && *c->shown && column != exp_column(table, "source");
  }
  return shape;
}

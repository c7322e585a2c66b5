/* Tables as aligned text, Markdown, CSV and JSON. */
#include "base/io/json.h"
#include "experiments/published.h"
#include "experiments/report/formats.h"

#include <stdio.h>

enum { LINE_WIDTH = 100, STORED_DIGITS = 10, NUM_FACTS = 4 };

static const char *const FACTS[NUM_FACTS] = {"seed", "version", "compiler", "processor"};

/* Empty for a published row. */
static const char *fact_of(const exp_table *table, size_t row, const exp_provenance *made, int fact) {
  const char *facts[NUM_FACTS] = {made->seed, made->version, made->compiler, made->processor};
  return !row ? FACTS[fact] : exp_is_published(table, row) ? "" : facts[fact];
}

void exp_put_citation(agn_text *out, const exp_table *table) {
  char *source = exp_published_fact(table->data, "Source"),
       *machine = exp_published_fact(table->data, "Machine");
  agn_text_printf(out, "Source: %s Machine: %s", source, machine);
  agn_free(source);
  agn_free(machine);
}

static void put_paragraph(agn_text *out, const char *text) {
  for (size_t start = out->count; *text; text += strspn(text, " ")) {
    size_t length = strcspn(text, " ");
    bool is_full = out->count - start + length >= LINE_WIDTH;
    if (out->count > start)
      agn_text_put(out, is_full ? "\n" : " ");
    start = is_full ? out->count : start;
    agn_text_append(out, text, length);
    text += length;
  }
  agn_text_put(out, "\n\n");
}

/* True if it marks a figure. */
static bool put_row(agn_text *out, const exp_table *table, size_t row, bool markdown) {
  bool marks = false;
  for (size_t k = 0; k < table->columns; k++) {
    exp_column_shape shape = exp_shape_of(table, k);
    const exp_cell *cell = exp_cell_at(table, row, k);
    bool is_marked = exp_differs(cell) && !cell->is_time;
    int gap = (int)(shape.width - exp_width_of(cell->shown));
    if (shape.is_shown && markdown)
      agn_text_printf(out, "| %s%s ", cell->shown, is_marked ? " !" : "");
    else if (shape.is_shown)
      agn_text_printf(out, " %*s%s%*s%c", shape.has_numbers ? gap : 0, "", cell->shown,
                      shape.has_numbers ? 0 : gap, "", is_marked ? '!' : ' ');
    marks |= is_marked;
  }
  while (!markdown && out->at[out->count - 1] == ' ')
    out->count--;
  agn_text_put(out, markdown ? "|\n" : "\n");
  return marks;
}

void exp_put_text(agn_text *out, const exp_table *table, const exp_provenance *made, bool markdown) {
  agn_text origin = {0};
  bool marks = false;
  agn_text_printf(out, markdown ? "**%s**\n\n" : "%s\n\n", table->title);
  put_row(out, table, 0, markdown);
  for (size_t k = 0; markdown && k < table->columns; k++)
    if (exp_shape_of(table, k).is_shown)
      agn_text_put(out, exp_shape_of(table, k).has_numbers ? "|---:" : "|---");
  agn_text_put(out, markdown ? "|\n" : "");
  for (size_t row = 1; row < exp_rows(table); row++)
    marks |= put_row(out, table, row, markdown);
  agn_text_put(out, marks ? "\n! More than 10% from the published figure. Times are not marked.\n\n" : "\n");
  for (size_t i = 0; i < table->notes.count; i++)
    put_paragraph(out, table->notes.at[i]);
  if (table->data) {
    exp_put_citation(&origin, table);
    agn_text_put(&origin, " ");
  }
  exp_put_provenance(&origin, made);
  put_paragraph(out, origin.at);
  agn_free(origin.at);
}

/* A spreadsheet would take text that starts with a sign for a formula. */
static void put_field(agn_text *out, const char *text, const char *suffix) {
  bool quoted = strpbrk(text, ",\"\n");
  agn_text_printf(out, "%s%s", quoted ? "\"" : "", *text && strchr("=+-@\t\r", *text) ? "'" : "");
  for (; *text; text++)
    agn_text_printf(out, *text == '"' ? "\"%c" : "%c", *text);
  agn_text_printf(out, "%s%s,", suffix, quoted ? "\"" : "");
}

static void put_figure(agn_text *out, double value) {
  if (isfinite(value))
    agn_text_printf(out, "%.*g", STORED_DIGITS, value);
  agn_text_put(out, ",");
}

void exp_put_csv(agn_text *out, const exp_table *table, const exp_provenance *made) {
  for (size_t row = 0; row < exp_rows(table); row++) {
    for (size_t k = 0; k < table->columns; k++) {
      const exp_cell *c = exp_cell_at(table, row, k);
      if (c->is_text)
        put_field(out, c->shown, "");
      else
        put_figure(out, c->value);
      if (exp_shape_of(table, k).has_spread && row)
        put_figure(out, c->spread);
      else if (exp_shape_of(table, k).has_spread)
        put_field(out, c->shown, " sd");
    }
    for (int fact = 0; fact < NUM_FACTS; fact++)
      put_field(out, fact_of(table, row, made, fact), "");
    out->at[out->count - 1] = '\n';
  }
}

static void put_json_row(agn_writer *out, const exp_table *table, size_t row, const exp_provenance *made) {
  agn_json_open(out, NULL, '{');
  for (size_t k = 0; k < table->columns; k++) {
    const exp_cell *c = exp_cell_at(table, row, k);
    const char *heading = table->cells.at[k].shown;
    char spread_heading[strlen(heading) + sizeof " sd"];
    snprintf(spread_heading, sizeof spread_heading, "%s sd", heading);
    if (c->is_text)
      agn_json_string(out, heading, c->shown);
    else
      agn_json_double(out, heading, c->value, STORED_DIGITS);
    if (exp_shape_of(table, k).has_spread)
      agn_json_double(out, spread_heading, c->spread, STORED_DIGITS);
  }
  for (int fact = 0; fact < NUM_FACTS; fact++)
    agn_json_string(out, FACTS[fact], exp_is_published(table, row) ? NULL : fact_of(table, row, made, fact));
  agn_json_close(out, '}');
}

static void put_json_table(agn_writer *out, const exp_table *table, const exp_provenance *made) {
  agn_text citation = {0};
  agn_json_open(out, NULL, '{');
  agn_json_string(out, "name", table->name);
  agn_json_string(out, "title", table->title);
  agn_json_open(out, "rows", '[');
  for (size_t row = 1; row < exp_rows(table); row++)
    put_json_row(out, table, row, made);
  agn_json_close(out, ']');
  agn_json_open(out, "notes", '[');
  for (size_t i = 0; i < table->notes.count; i++)
    agn_json_string(out, NULL, table->notes.at[i]);
  if (table->data) {
    exp_put_citation(&citation, table);
    agn_json_string(out, NULL, citation.at);
  }
  agn_json_close(out, ']');
  agn_json_close(out, '}');
  agn_free(citation.at);
}

void exp_put_json(agn_text *text, const char *experiment, const exp_tables *tables,
                  const exp_provenance *made) {
  agn_writer out;
  agn_writer_init(&out, agn_text_sink(text));
  agn_json_open(&out, NULL, '{');
  agn_json_string(&out, "format", "agnesi-experiment");
  agn_json_size(&out, "version", 1);
  agn_json_string(&out, "experiment", experiment);
  agn_json_size(&out, "resumed", made->resumed);
  agn_json_open(&out, "tables", '[');
  for (size_t i = 0; i < tables->count; i++)
    put_json_table(&out, tables->at[i], made);
  agn_json_close(&out, ']');
  agn_json_close(&out, '}');
  agn_writer_finish(&out, NULL);
}

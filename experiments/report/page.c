/* All tables and plots of a run as one page, which needs no other file and no script. */
#include "experiments/published.h"
#include "experiments/report/formats.h"

#include <math.h>
#include <string.h>

static const char GUIDE[] =
    "<p>Rows marked <i>published</i> are copied from the paper. <i>paper</i> is that paper's method as "
    "Agnesi "
    "implements it, and <i>auto</i> is Agnesi's default. No paper publishes its instances, so they are drawn "
    "again "
    "from its description; ± is the standard deviation over the instances of a row.</p>\n"
    "<p>A figure that is more than 10% from the published one is marked, and so is its column: "
    "<span class=\"differs\">a count or a ratio</span>, or <span class=\"machine\">a time</span>, which also "
    "reflects the machine.</p>\n";

static const char *mark_of(const exp_cell *cell) {
  return !exp_differs(cell) ? "" : cell->is_time ? " machine" : " differs";
}

static void put_heading(agn_text *out, const exp_table *table) {
  agn_text_put(out, "<thead><tr>");
  for (size_t k = 0; k < table->columns; k++) {
    const char *mark = "";
    for (size_t row = 1; row < exp_rows(table) && !*mark; row++)
      mark = mark_of(exp_cell_at(table, row, k));
    if (!exp_shape_of(table, k).is_shown)
      continue;
    agn_text_printf(out, "<th class=\"%s%s\">", exp_shape_of(table, k).has_numbers ? "figure" : "name", mark);
    // Long headings are sums of filters, which may break after each plus.
    for (const char *c = table->cells.at[k].shown; *c; c++)
      exp_put_between(out, "", (char[]){*c, 0}, *c == '+' ? "<wbr>" : "");
    agn_text_put(out, "</th>");
  }
  agn_text_put(out, "</tr></thead>\n");
}

/* The first of a group of rows gives their keys; for the others `group` is 0. */
static void put_row(agn_text *out, const exp_table *table, size_t row, size_t group) {
  agn_text_put(out, exp_is_published(table, row) ? "<tr class=\"published\">" : "<tr>");
  for (size_t k = group ? 0 : table->keys; k < table->columns; k++) {
    const exp_cell *cell = exp_cell_at(table, row, k);
    if (!exp_shape_of(table, k).is_shown)
      continue;
    agn_text_printf(out, "<td class=\"%s%s\"", cell->is_text ? "name" : "figure", mark_of(cell));
    if (k < table->keys)
      agn_text_printf(out, " rowspan=\"%zu\"", group);
    if (exp_differs(cell))
      agn_text_printf(out, " title=\"published: %.10g\"", cell->published);
    exp_put_between(out, ">", cell->shown, "</td>");
  }
  agn_text_put(out, "</tr>\n");
}

static void put_figures(agn_text *out, const exp_table *table) {
  agn_text_put(out, "<div class=\"scroll\"><table>\n");
  put_heading(out, table);
  for (size_t first = 1, end = 1; first < exp_rows(table); first = end) {
    while (end < exp_rows(table) && exp_same_keys(table, first, end))
      end++;
    agn_text_put(out, "<tbody>");
    for (size_t row = first; row < end; row++)
      put_row(out, table, row, row == first ? end - first : 0);
    agn_text_put(out, "</tbody>\n");
  }
  agn_text_put(out, "</table></div>\n");
}

static void put_table(agn_text *out, const exp_table *table, const exp_provenance *made) {
  agn_text origin = {0};
  agn_text_printf(out, "<section id=\"%s\">\n", table->name);
  exp_put_between(out, "<h3>", table->title, "</h3>\n<p class=\"origin\">");
  if (table->data) {
    exp_put_citation(&origin, table);
    exp_put_between(out, "", origin.at, "<br>");
    origin.count = 0;
  }
  exp_put_provenance(&origin, made);
  exp_put_between(out, "", origin.at, "");
  agn_text_printf(out, " <a href=\"%s.csv\">%s.csv</a></p>\n", table->name, table->name);
  put_figures(out, table);
  for (size_t i = 0; i < table->notes.count; i++)
    exp_put_between(out, "<p>", table->notes.at[i], "</p>\n");
  if (table->plot.y)
    exp_put_plot(out, table);
  agn_text_put(out, "</section>\n");
  agn_free(origin.at);
}

static void put_entry(agn_text *out, const exp_table *table) {
  size_t compared = 0, differing = 0;
  for (const exp_cell *c = table->cells.at; c && c < table->cells.at + table->cells.count; c++)
    if (!c->is_time && isfinite(c->published) && isfinite(c->value))
      compared++, differing += exp_differs(c);
  agn_text_printf(out, "<li><a href=\"#%s\">", table->name);
  exp_put_between(out, "", table->title, "</a>");
  if (compared)
    agn_text_printf(out, ": %zu of %zu counts and ratios within 10%%", compared - differing, compared);
  agn_text_put(out, "</li>\n");
}

/* Puts the name of the table's paper, unless that is the previous table's too. */
static void put_paper(agn_text *out, const exp_tables *tables, size_t i, const char *before,
                      const char *after) {
  char *names[2];
  for (size_t back = 0; back < 2; back++) {
    const char *data = i >= back ? tables->at[i - back]->data : NULL;
    names[back] = data ? exp_published_fact(data, "Paper") : agn_copy_string("");
  }
  if (strcmp(names[0], names[1]) != 0)
    exp_put_between(out, before, names[0], after);
  agn_free(names[0]);
  agn_free(names[1]);
}

void exp_put_page(agn_text *out, const exp_tables *tables, const exp_provenance *made, bool quick) {
  agn_text_printf(
      out,
      "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width\">\n<link rel=\"icon\" href=\"data:,\">\n"
      "<title>Experiments run by Agnesi</title>\n<style>\n%s</style>\n"
      "<h1>Experiments run by Agnesi</h1>\n%s",
      exp_embedded("page.css"), GUIDE);
  if (quick)
    agn_text_put(out, "<p><b>This is a quick run</b>, on small sizes and few instances.</p>\n");
  if (made->resumed)
    agn_text_printf(out, "<p>Measurements taken over from an interrupted run: %zu.</p>\n", made->resumed);
  agn_text_put(out, "<nav><ul>\n");
  for (size_t i = 0; i < tables->count; i++) {
    put_paper(out, tables, i, "</ul><b>", "</b><ul>\n");
    put_entry(out, tables->at[i]);
  }
  agn_text_put(out, "</ul></nav>\n");
  for (size_t i = 0; i < tables->count; i++) {
    put_paper(out, tables, i, "<h2>", "</h2>\n");
    put_table(out, tables->at[i], made);
  }
  agn_text_put(out, "</html>\n");
}

/* Tables of circles. */
#include "scene/read/table/sheet.h"

#include <string.h>

/* A scene may be named .csv by mistake; its items have brackets or operators, which a heading seldom has. */
static bool is_named_as_table(const agn_reader *reader) {
  const char *at = agn_skip_blank_lines(reader->text);
  char stop = at[strcspn(at, "(^*=<>,;\t\n")];
  return (agn_reader_has_suffix(reader, ".csv") || agn_reader_has_suffix(reader, ".tsv")) && stop &&
         strchr(",;\t", stop);
}

bool agn_is_csv(const agn_reader *reader) {
  const char *at = agn_skip_blank_lines(reader->text);
  char stop = at[strcspn(at, "^*<>\n")];
  if (stop && stop != '\n' && !is_named_as_table(reader))
    return false;
  agn_reader unchanged = *reader;
  agn_sheet s = {&unchanged, .numbers = 3};
  bool found = agn_sheet_find(&s) && !agn_sheet_may_be_scene(&s);
  agn_free(s.cells.at);
  return found || is_named_as_table(reader);
}

static void read_label(agn_text *label, const agn_sheet *s) {
  label->count = 0;
  if (s->column[AGN_COLUMN_LABEL] >= s->cells.count)
    return;
  agn_sheet_cell c = s->cells.at[s->column[AGN_COLUMN_LABEL]];
  agn_reader_put_as_typed(label, s->reader, c.start, c.end);
  char *to = label->at;
  for (const char *at = to; *at; at += *at == '"' && at[1] == '"' ? 2 : 1)
    *to++ = (char)((unsigned char)*at < ' ' ? ' ' : *at);
  *to = '\0';
}

static void take_circle(agn_sheet *s, const char *row, void *context) {
  agn_text *label = context;
  agn_shape circle;
  agn_shape_init(&circle, AGN_SHAPE_CIRCLE, 3);
  agn_sheet_numbers(s, circle.numbers);
  fmpq_div_2exp(circle.numbers + 2, circle.numbers + 2, s->has_diameter);
  read_label(label, s);
  agn_reader_push_numbers(s->reader, row, &circle, label->count ? label->at : NULL);
}

bool agn_read_csv(agn_reader *reader) {
  const char *start = agn_skip_blank_lines(reader->text);
  agn_sheet s = {reader, .numbers = 3};
  agn_text label = {0};
  if (agn_sheet_find(&s))
    agn_sheet_read(&s, take_circle, &label);
  else if (*start)
    agn_reader_report(
        reader, AGN_BAD_INPUT, start,
        "expected a table of circles: a header that names the columns x, y and r (or radius, or "
        "diameter), or rows of just those three numbers");
  agn_free(label.at);
  agn_free(s.cells.at);
  return !reader->status;
}

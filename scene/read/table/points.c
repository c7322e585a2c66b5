#include "scene/read/table/points.h"

#include "scene/read/table/sheet.h"

#include <string.h>

static const char *skip_one_of(const char *at, const char *marks) {
  at = agn_skip_spaces(at);
  return *at && strchr(marks, *at) ? agn_skip_spaces(at + 1) : at;
}

/* Without `out`, this only skips what may be a number. */
static bool read_coordinate(agn_reader *reader, const char **at, fmpq *out) {
  const char *start = *at += **at == '"';
  *at += out ? 0 : strspn(*at, "0123456789+-./eE");
  bool done = out ? agn_read_fraction(reader, at, out) : *at > start;
  *at += **at == '"';
  return done;
}

/* A line such as 1 2 or (1, 2). Without `out`, this only tells whether the line has that form. */
static bool read_pair(agn_reader *reader, const char *at, fmpq *out) {
  static const char advice[] = "write one point a line, as two numbers such as 1.5 -3/7, with a point for "
                               "decimals, or add a header row that names the columns x and y";
  at = skip_one_of(at, "([");
  if (!read_coordinate(reader, &at, out))
    return false;
  const char *second = skip_one_of(at, ",;");
  if (second == at || !*second || *second == '\n')
    return out && AGN_REFUSE(reader, second, "a second coordinate is missing; %s", advice);
  if (!read_coordinate(reader, &second, out ? out + 1 : NULL))
    return false;
  at = skip_one_of(skip_one_of(second, ")]"), ",;");
  return !*at || *at == '\n' || *at == '#' ||
         (out && AGN_REFUSE(reader, at, "the point goes on; %s", advice));
}

/* Where there are only x and y, the rows need not agree on a separator. */
static void take_point(agn_sheet *s, const char *row, void *points) {
  agn_coordinates *out = points;
  for (int i = 0; i < 2; i++)
    fmpq_init(AGN_PUSH(*out));
  fmpq *xy = out->at + out->count - 2;
  bool is_plain = s->width == 2 && !s->column[AGN_COLUMN_X] && !s->has_decimal_comma &&
                  fmpq_is_one(s->scale + AGN_COLUMN_Y);
  if (is_plain && (read_pair(s->reader, row, NULL) || (!s->header && *agn_skip_spaces(row) != '#')))
    read_pair(s->reader, row, xy);
  else
    agn_sheet_numbers(s, xy);
}

bool agn_read_points(agn_reader *reader, agn_coordinates *out) {
  agn_sheet s = {reader, .numbers = 2};
  if (!agn_sheet_find(&s)) {
    agn_free(s.cells.at);
    s = (agn_sheet){reader, 2, ',', {0, 1, AGN_NONE, AGN_NONE}, .body = reader->text, .width = 2};
  }
  agn_sheet_read(&s, take_point, out);
  agn_free(s.cells.at);
  return !reader->status;
}

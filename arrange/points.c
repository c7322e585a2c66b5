/* The points of locate.h, as text. */
#include "arrange/arrangement.h"
#include "base/file.h"
#include "base/host.h"
#include "scene/read/reader.h"

#include <string.h>

agn_status agn_map_locate(const agn_map *map, const char *x, const char *y, agn_cell *out, agn_error *error) {
  AGN_ENTER();
  fmpq_t u, v;
  fmpq_init(u);
  fmpq_init(v);
  agn_status status = agn_read_fmpq(u, x, strlen(x), (agn_position){"<x>", 1, 1}, error);
  if (status == AGN_OK &&
      (status = agn_read_fmpq(v, y, strlen(y), (agn_position){"<y>", 1, 1}, error)) == AGN_OK)
    *out = agn_map_find(map, u, v);
  fmpq_clear(u);
  fmpq_clear(v);
  return status;
}

typedef AGN_ARRAY(fmpq) numbers;

static const char *skip_one_of(const char *at, const char *marks) {
  at = agn_skip_spaces(at);
  return *at && strchr(marks, *at) ? agn_skip_spaces(at + 1) : at;
}

static bool read_coordinate(agn_reader *reader, const char **at, numbers *out) {
  fmpq *number = AGN_PUSH(*out);
  fmpq_init(number);
  *at += **at == '"';
  bool done = agn_read_fraction(reader, at, number);
  *at += **at == '"';
  return done;
}

static bool read_point(agn_reader *reader, const char **at, numbers *out) {
  static const char advice[] =
      "write one point a line, as two numbers such as 1.5 -3/7, with a point for decimals";
  *at = skip_one_of(*at, "([");
  if (!read_coordinate(reader, at, out))
    return false;
  const char *second = skip_one_of(*at, ",;");
  if (second == *at || !*second || *second == '\n')
    return AGN_REFUSE(reader, second, "a second coordinate is missing; %s", advice);
  *at = second;
  if (!read_coordinate(reader, at, out))
    return false;
  *at = skip_one_of(skip_one_of(*at, ")]"), ",;");
  return !**at || **at == '\n' || **at == '#' || AGN_REFUSE(reader, *at, "the point goes on; %s", advice);
}

/* Past a spreadsheet's heading, such as x,y. */
static const char *skip_heading(const char *start) {
  const char *at = start;
  for (int column = 0; column < 2; column++) {
    at = skip_one_of(at, "\"");
    if ((*at | 32) != "xy"[column])
      return start;
    at = skip_one_of(skip_one_of(at + 1, "\""), ",;");
  }
  return agn_skip_blank_lines(at);
}

static agn_status read_points(numbers *out, const agn_text *bytes, const char *name, agn_error *error) {
  agn_reader reader;
  if (agn_reader_open(&reader, bytes->at, bytes->count, (agn_position){name, 1, 1}, NULL, error))
    for (const char *at = skip_heading(agn_skip_blank_lines(reader.text));
         *at && read_point(&reader, &at, out);)
      at = agn_skip_blank_lines(at);
  return agn_reader_close(&reader);
}

agn_status agn_map_locate_file(const agn_map *map, const char *path, agn_located report, void *user,
                               agn_error *error) {
  AGN_ENTER();
  agn_text bytes = {0}, x = {0}, y = {0};
  numbers points = {0};
  agn_status status = agn_read_file(&bytes, path, error);
  if (status == AGN_OK)
    status = read_points(&points, &bytes, agn_file_name(path), error);
  for (size_t i = 0; status == AGN_OK && i < points.count; i += 2) {
    x.count = y.count = 0;
    agn_text_fmpq(&x, points.at + i);
    agn_text_fmpq(&y, points.at + i + 1);
    agn_cell cell = agn_map_find(map, points.at + i, points.at + i + 1);
    AGN_CALL_HOST();
    report(user, x.at, y.at, cell);
  }
  for (size_t i = 0; i < points.count; i++)
    fmpq_clear(points.at + i);
  agn_free(points.at);
  agn_free(bytes.at);
  agn_free(x.at);
  agn_free(y.at);
  return status;
}

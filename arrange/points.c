/* Locating the points of a file. */
#include "scene/read/table/points.h"
#include "arrange/arrangement.h"
#include "base/io/file.h"
#include "base/run/host.h"

#include <string.h>

static agn_status read_points(agn_coordinates *out, const agn_text *bytes, const char *name,
                              agn_error *error) {
  agn_reader reader;
  if (agn_reader_open(&reader, bytes->at, bytes->count, (agn_position){name, 1, 1}, NULL, error))
    agn_read_points(&reader, out);
  return agn_reader_close(&reader);
}

agn_status agn_map_locate_file(const agn_map *map, const char *path, agn_located report, void *user,
                               agn_error *error) {
  AGN_ENTER();
  agn_text bytes = {0}, x = {0}, y = {0};
  agn_coordinates points = {0};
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

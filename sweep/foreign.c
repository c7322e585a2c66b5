#include "sweep/foreign.h"

#include "base/run/host.h"

static agn_range x_range(void *foreign, agn_point_id p) {
  AGN_CALL_HOST();
  const agn_foreign *host = foreign;
  return host->ops->x_range(host->geometry, p);
}

static int compare_x(void *foreign, agn_point_id p, agn_point_id q) {
  AGN_CALL_HOST();
  const agn_foreign *host = foreign;
  return host->ops->compare_x(host->geometry, p, q);
}

static int compare_xy(void *foreign, agn_point_id p, agn_point_id q) {
  AGN_CALL_HOST();
  const agn_foreign *host = foreign;
  return host->ops->compare_xy(host->geometry, p, q);
}

static int compare_y_at_x(void *foreign, agn_point_id p, agn_track_id track) {
  AGN_CALL_HOST();
  const agn_foreign *host = foreign;
  return host->ops->compare_y_at_x(host->geometry, p, track);
}

static int compare_y_to_right(void *foreign, agn_track_id a, agn_track_id b, agn_point_id p) {
  AGN_CALL_HOST();
  const agn_foreign *host = foreign;
  return host->ops->compare_y_to_right(host->geometry, a, b, p);
}

static int compare_y_to_left(void *foreign, agn_track_id a, agn_track_id b, agn_point_id p) {
  AGN_CALL_HOST();
  const agn_foreign *host = foreign;
  return host->ops->compare_y_to_left(host->geometry, a, b, p);
}

static bool next_crossing(void *foreign, agn_track_id a, agn_track_id b, agn_point_id after,
                          agn_crossing *out) {
  AGN_CALL_HOST();
  const agn_foreign *host = foreign;
  return host->ops->next_crossing(host->geometry, a, b, after, out);
}

static bool failed(void *foreign) {
  AGN_CALL_HOST();
  const agn_foreign *host = foreign;
  return host->ops->failed && host->ops->failed(host->geometry);
}

const agn_geometry_ops agn_foreign_ops = {.size = sizeof agn_foreign_ops,
                                          .x_range = x_range,
                                          .compare_x = compare_x,
                                          .compare_xy = compare_xy,
                                          .compare_y_at_x = compare_y_at_x,
                                          .compare_y_to_right = compare_y_to_right,
                                          .compare_y_to_left = compare_y_to_left,
                                          .next_crossing = next_crossing,
                                          .failed = failed};

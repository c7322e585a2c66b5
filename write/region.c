/* A region as JSON. */
#include "study/region/region.h"
#include "base/run/host.h"
#include "write/json.h"

typedef struct {
  agn_writer out;
  const agn_region *region;
  unsigned digits;
  char *x, *y;
  size_t *items; /* room for all */
  agn_polylines polylines;
} region_job;

static void put_point(region_job *job, const char *key) {
  agn_json_open(&job->out, key, '{');
  agn_json_raw(&job->out, "x", job->x);
  agn_json_raw(&job->out, "y", job->y);
  agn_json_close(&job->out, '}');
}

static void put_end(region_job *job, const char *key, size_t half_edge) {
  const agn_map *map = job->region->map;
  size_t vertex = (half_edge % 2 ? agn_edge_target : agn_edge_source)(map, half_edge / 2);
  if (vertex == AGN_NONE) {
    agn_json_raw(&job->out, key, "null");
    return;
  }
  agn_vertex_decimals(map, vertex, job->digits, job->x, job->y);
  put_point(job, key);
}

static void put_piece(region_job *job, size_t half_edge) {
  agn_writer *out = &job->out;
  const agn_region *region = job->region;
  size_t edge = half_edge / 2;
  agn_json_open(out, NULL, '{');
  put_end(job, "from", half_edge);
  agn_region_edge_decimals(region, edge, job->digits, job->x, job->y);
  put_point(job, "through");
  put_end(job, "to", half_edge ^ 1);
  agn_json_sizes(out, "curves", job->items,
                 agn_region_edge_items(region, edge, job->items, region->scene->items.count));
  agn_edge_items(region->map, edge, job->items, region->outlines.count);
  agn_json_size(out, "outline", job->items[0]);
  if (agn_edge_is_closed(region->map, edge))
    agn_json_bool(out, "closed", true);
  if (job->polylines.starts) {
    agn_json_key(out, "polyline");
    agn_put_polyline(out, &job->polylines, half_edge);
  }
  agn_json_close(out, '}');
}

static void put_boundary(region_job *job) {
  agn_writer *out = &job->out;
  agn_json_open(out, "boundary", '[');
  for (size_t i = 0; i < job->region->cycles.count; i++) {
    agn_cycle cycle = job->region->cycles.at[i];
    agn_json_open(out, NULL, '{');
    agn_json_size(out, "component", cycle.component);
    agn_json_bool(out, "hole", cycle.is_hole);
    agn_json_open(out, "pieces", '[');
    for (size_t k = 0; k < cycle.length; k++)
      put_piece(job, agn_region_cycle_half_edge(job->region, i, k));
    agn_json_close(out, ']');
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
}

static void put_measures(region_job *job, size_t component, const char *area) {
  agn_json_raw(&job->out, "area", area ? area : "null");
  agn_json_bool(&job->out, "bounded", agn_region_is_bounded(job->region, component));
  agn_json_size(&job->out, "holes", agn_region_num_holes(job->region, component));
}

static void put_region(region_job *job, const agn_areas *areas) {
  agn_writer *out = &job->out;
  const agn_region *region = job->region;
  agn_json_open(out, NULL, '{');
  agn_json_string(out, "format", "agnesi-region");
  agn_json_size(out, "version", 1);
  agn_json_string(out, "expression", region->expression);
  put_measures(job, AGN_NONE, agn_region_is_bounded(region, AGN_NONE) ? agn_areas_total(areas) : NULL);
  agn_json_size(out, "components", region->components.count);
  agn_json_open(out, "parts", '[');
  for (size_t i = 0; i < region->components.count; i++) {
    agn_json_open(out, NULL, '{');
    put_measures(job, i, agn_areas_at(areas, i));
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
  char *path = agn_region_path(region, AGN_NONE, job->digits);
  agn_json_string(out, "path", path);
  agn_free(path);
  if (job->polylines.starts)
    agn_json_double(out, "tolerance", job->polylines.tolerance, 15);
  agn_json_put_items(out, "items", region->scene);
  agn_json_put_items(out, "outlines", agn_map_scene(region->map));
  put_boundary(job);
  agn_json_close(out, '}');
}

agn_status agn_region_write_json(const agn_region *region, const agn_json_options *json,
                                 const agn_options *options, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  region_job job = {.region = region, .digits = agn_json_digits(json)};
  agn_areas *areas = NULL;
  agn_status status = agn_json_trace(&job.polylines, region->map, json, error);
  if (status == AGN_OK && !(areas = agn_region_areas(region, AGN_NONE, job.digits, options, error)))
    status = error ? agn_error_status(error) : AGN_CANCELLED;
  if (status == AGN_OK) {
    job.x = AGN_NEW(char, 2 * AGN_DECIMAL_SIZE(job.digits));
    job.y = job.x + AGN_DECIMAL_SIZE(job.digits);
    job.items = AGN_NEW(size_t, region->outlines.count + 1);
    agn_writer_init(&job.out, sink);
    put_region(&job, areas);
    status = agn_writer_finish(&job.out, error);
  }
  agn_areas_free(areas);
  agn_free(job.x);
  agn_free(job.items);
  agn_polylines_clear(&job.polylines);
  return status;
}

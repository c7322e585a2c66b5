/* A map as JSON. */
#include "write/json.h"

#include "agnesi/edit.h"
#include "agnesi/sample.h"
#include "arrange/watch.h"
#include "base/run/host.h"
#include "study/degeneracies/degeneracies.h"
#include "study/degeneracies/exact.h"
#include "write/draw/picture.h"
#include "write/draw/polylines.h"

enum { DEFAULT_DIGITS = 12 };

struct agn_json_options {
  unsigned digits;
  unsigned parts; /* a bit for each agn_json_part */
  double tolerance;
  bool has_polylines, has_view;
  agn_window view;
  const agn_areas *areas;
};

agn_json_options *agn_json_options_new(void) {
  AGN_ENTER();
  agn_json_options *options = AGN_NEW(agn_json_options, 1);
  options->digits = DEFAULT_DIGITS;
  agn_window_init(&options->view);
  return options;
}

void agn_json_options_free(agn_json_options *options) {
  if (options)
    agn_window_clear(&options->view);
  agn_free(options);
}

void agn_json_options_set_digits(agn_json_options *options, unsigned digits) {
  options->digits = digits;
}

void agn_json_options_include(agn_json_options *options, agn_json_part part, bool included) {
  options->parts = (options->parts & ~(1U << part)) | (unsigned)included << part;
}

void agn_json_options_set_areas(agn_json_options *options, const agn_areas *areas) {
  options->areas = areas;
}

agn_status agn_json_options_set_polylines(agn_json_options *options, double tolerance, const char *view,
                                          agn_error *error) {
  AGN_ENTER();
  if (!(tolerance >= 0 && isfinite(tolerance)))
    return agn_fail(error, AGN_BAD_INPUT, "the tolerance of polylines must be finite and not negative");
  agn_status status = view ? agn_window_read(&options->view, view, error) : AGN_OK;
  if (status == AGN_OK) {
    options->tolerance = tolerance;
    options->has_polylines = true;
    options->has_view = view;
  }
  return status;
}

typedef struct {
  agn_writer out;
  agn_run run;
  const agn_map *map;
  const agn_json_options *options;
  agn_polylines polylines;
  AGN_ARRAY(size_t) items;
  agn_degeneracies *degeneracies;
} json_job;

static bool includes(const json_job *job, agn_json_part part) {
  return job->options->parts >> part & 1;
}

unsigned agn_json_digits(const agn_json_options *options) {
  return options ? options->digits : DEFAULT_DIGITS;
}

agn_status agn_json_trace(agn_polylines *out, const agn_map *map, const agn_json_options *options,
                          agn_error *error) {
  if (!options || !options->has_polylines)
    return AGN_OK;
  return agn_polylines_trace(out, agn_map_affine(map), options->tolerance,
                             options->has_view ? &options->view : NULL, error);
}

void agn_json_put_head(agn_writer *out, size_t vertices, size_t edges, size_t faces) {
  agn_json_string(out, "format", "agnesi-arrangement");
  agn_json_size(out, "version", 1);
  agn_json_open(out, "counts", '{');
  agn_json_size(out, "vertices", vertices);
  agn_json_size(out, "edges", edges);
  agn_json_size(out, "faces", faces);
  agn_json_close(out, '}');
}

void agn_json_put_items(agn_writer *out, const char *key, const agn_scene *scene) {
  agn_json_open(out, key, '[');
  for (size_t i = 0; i < agn_scene_num_items(scene); i++) {
    agn_json_open(out, NULL, '{');
    agn_json_string(out, "label", agn_scene_item_label(scene, i));
    agn_json_string(out, "text", agn_scene_item_text(scene, i));
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
}

void agn_json_put_point(agn_writer *out, const char *x, const char *y, bool projective, bool at_infinity) {
  agn_json_raw(out, "x", at_infinity ? "null" : x);
  agn_json_raw(out, "y", at_infinity ? "null" : y);
  if (!projective)
    return;
  agn_json_open(out, "homogeneous", '[');
  agn_json_raw(out, NULL, x);
  agn_json_raw(out, NULL, y);
  agn_json_size(out, NULL, !at_infinity);
  agn_json_close(out, ']');
}

static void put_curves(json_job *job, size_t index,
                       size_t (*get)(const agn_map *, size_t, size_t *, size_t)) {
  size_t count = get(job->map, index, job->items.at, job->items.capacity);
  if (count > job->items.capacity) {
    AGN_RESERVE(job->items, count);
    get(job->map, index, job->items.at, count);
  }
  agn_json_sizes(&job->out, "curves", job->items.at, count);
}

static void put_vertices(json_job *job) {
  agn_writer *out = &job->out;
  size_t size = AGN_DECIMAL_SIZE(job->options->digits);
  char *x = AGN_NEW(char, 2 * size), *y = x + size;
  agn_solver solver = {.field = agn_map_field(job->map), .run = &job->run};
  agn_json_open(out, "vertices", '[');
  for (size_t v = 0; v < agn_map_num_vertices(job->map) && !out->failed; v++) {
    agn_vertex_decimals(job->map, v, job->options->digits, x, y);
    agn_json_open(out, NULL, '{');
    agn_json_put_point(out, x, y, agn_map_is_projective(job->map), agn_vertex_is_at_infinity(job->map, v));
    put_curves(job, v, agn_vertex_items);
    if (agn_vertex_face(job->map, v) != AGN_NONE)
      agn_json_size(out, "face", agn_vertex_face(job->map, v));
    if (includes(job, AGN_JSON_EXACT)) {
      agn_exact *exact = agn_solve_vertex(&solver, job->map, v);
      out->failed |= !exact;
      if (exact)
        agn_json_put_exact(out, exact);
      agn_exact_free(exact);
    }
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
  agn_solver_clear(&solver);
  agn_free(x);
}

/* A projective edge has one between each two passes through infinity. */
static void put_polylines(json_job *job, size_t edge) {
  agn_writer *out = &job->out;
  bool several = agn_map_is_projective(job->map);
  if (several)
    agn_json_open(out, "polylines", '[');
  for (size_t half = AGN_NONE; (half = agn_edge_affine(job->map, edge, half)) != AGN_NONE;) {
    agn_json_key(out, several ? NULL : "polyline");
    agn_put_polyline(out, &job->polylines, half);
  }
  if (several)
    agn_json_close(out, ']');
}

static void put_edges(json_job *job) {
  agn_writer *out = &job->out;
  const agn_map *map = job->map;
  agn_json_open(out, "edges", '[');
  for (size_t e = 0; e < agn_map_num_edges(map); e++) {
    agn_json_open(out, NULL, '{');
    agn_json_size(out, "source", agn_edge_source(map, e));
    agn_json_size(out, "target", agn_edge_target(map, e));
    agn_json_size(out, "left", agn_edge_left(map, e));
    agn_json_size(out, "right", agn_edge_right(map, e));
    put_curves(job, e, agn_edge_items);
    if (agn_edge_is_closed(map, e))
      agn_json_bool(out, "closed", true);
    if (agn_map_is_projective(map))
      agn_json_bool(out, agn_edge_is_closed(map, e) ? "one_sided" : "twisted", agn_edge_is_twisted(map, e));
    if (job->polylines.starts)
      put_polylines(job, e);
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
}

static void put_signs(json_job *job, agn_sampler *sampler, size_t face) {
  static const char *const words[] = {"-1", "null", "1"};
  agn_writer *out = &job->out;
  const char *x, *y;
  agn_sampler_point(sampler, face, &x, &y);
  agn_json_open(out, "point", '{');
  agn_json_raw(out, "x", x);
  agn_json_raw(out, "y", y);
  agn_json_close(out, '}');
  agn_json_open(out, "signs", '[');
  for (size_t i = 0; i < agn_map_scene(job->map)->items.count; i++)
    agn_json_raw(out, NULL, words[agn_sampler_sign(sampler, face, i) + 1]);
  agn_json_close(out, ']');
}

static void put_faces(json_job *job) {
  agn_writer *out = &job->out;
  agn_sampler *sampler = includes(job, AGN_JSON_SIGNS) ? agn_sampler_new(job->map) : NULL;
  const agn_areas *areas = job->options->areas;
  agn_json_open(out, "faces", '[');
  for (size_t f = 0; f < agn_map_num_faces(job->map) && !out->failed; f++) {
    agn_json_open(out, NULL, '{');
    agn_json_bool(out, "bounded", agn_face_is_bounded(job->map, f));
    if (agn_map_is_projective(job->map))
      agn_json_bool(out, "orientable", agn_face_is_orientable(job->map, f));
    if (agn_map_is_overlay(job->map))
      agn_json_sizes(out, "from",
                     (size_t[]){agn_face_source(job->map, f, 0), agn_face_source(job->map, f, 1)}, 2);
    if (areas)
      agn_json_raw(out, "area", agn_areas_at(areas, f) ? agn_areas_at(areas, f) : "null");
    if (sampler)
      put_signs(job, sampler, f);
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
  agn_sampler_free(sampler);
}

static void put_map(json_job *job) {
  agn_writer *out = &job->out;
  agn_json_open(out, NULL, '{');
  agn_json_put_head(out, agn_map_num_vertices(job->map), agn_map_num_edges(job->map),
                    agn_map_num_faces(job->map));
  if (agn_map_substitution(job->map))
    agn_json_string(out, "substitution", agn_map_substitution(job->map));
  if (agn_map_is_projective(job->map))
    agn_json_bool(out, "projective", true);
  if (job->polylines.starts)
    agn_json_double(out, "tolerance", job->polylines.tolerance, 15);
  agn_json_put_items(out, "items", agn_map_scene(job->map));
  put_vertices(job);
  put_edges(job);
  put_faces(job);
  if (job->degeneracies)
    agn_json_put_degeneracies(out, job->degeneracies);
  agn_json_close(out, '}');
}

agn_status agn_map_write_json(const agn_map *map, const agn_json_options *options, agn_sink sink,
                              agn_error *error) {
  AGN_ENTER();
  static const agn_json_options defaults = {.digits = DEFAULT_DIGITS};
  options = options ? options : &defaults;
  json_job job = {.map = map, .options = options};
  agn_status status = agn_json_trace(&job.polylines, map, options, error);
  if (status == AGN_OK && includes(&job, AGN_JSON_DEGENERACIES) &&
      !(job.degeneracies = agn_map_degeneracies(map, error)))
    status = AGN_FAILED;
  if (status == AGN_OK) {
    agn_map_start_run(&job.run, map, error);
    agn_writer_init(&job.out, sink);
    put_map(&job);
    status = agn_writer_conclude(&job.out, &job.run);
  }
  agn_polylines_clear(&job.polylines);
  agn_degeneracies_free(job.degeneracies);
  agn_free(job.items.at);
  return status;
}

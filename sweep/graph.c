/* The public face of the sweep. */
#include "agnesi/sweep.h"
#include "base/run/host.h"
#include "sweep/foreign.h"
#include "sweep/sweep.h"

struct agn_graph {
  agn_subdivision map;
};

static bool is_complete(const agn_geometry_ops *ops, bool incremental) {
  return ops->size >= sizeof *ops && ops->x_range && ops->compare_xy && ops->compare_y_at_x &&
         ops->compare_y_to_right && ops->next_crossing && (!incremental || ops->compare_y_to_left);
}

static bool runs_rightward(agn_foreign *host, agn_span span) {
  if (span.left == AGN_PLUS_INFINITY || span.right == AGN_MINUS_INFINITY)
    return false;
  return span.left == AGN_MINUS_INFINITY || span.right == AGN_PLUS_INFINITY ||
         agn_foreign_ops.compare_xy(host, span.left, span.right) < 0;
}

static agn_status check(agn_foreign *host, const agn_layout *layout, agn_run *run) {
  if (!is_complete(host->ops, run->options.incremental))
    return agn_fail(run->fate.error, AGN_BAD_INPUT, "the geometry lacks its size or an operation");
  for (size_t i = 0; i < layout->spans.count; i++)
    if (!runs_rightward(host, layout->spans.at[i]))
      return agn_fail(run->fate.error, AGN_BAD_INPUT, "span %zu does not run from left to right", i);
  for (size_t i = 0; i < layout->marks.count; i++)
    if (layout->marks.at[i].point >= AGN_MINUS_INFINITY)
      return agn_fail(run->fate.error, AGN_BAD_INPUT, "mark %zu is at infinity", i);
  return AGN_OK;
}

agn_graph *agn_sweep(const agn_geometry_ops *ops, void *geometry, const agn_span *spans, size_t num_spans,
                     const agn_mark *marks, size_t num_marks, const agn_options *options, agn_error *error) {
  AGN_ENTER();
  const agn_layout layout = {.spans = {(agn_span *)spans, num_spans, 0},
                             .marks = {(agn_mark *)marks, num_marks, 0}};
  agn_run run;
  agn_run_init(&run, options, error);
  agn_run_enter(&run, AGN_STAGE_SWEEP);
  agn_foreign host = {ops, geometry};
  if (check(&host, &layout, &run) != AGN_OK)
    return NULL;
  agn_graph *graph = AGN_NEW(agn_graph, 1);
  if ((run.options.incremental ? agn_insert_layout : agn_sweep_layout)(&graph->map, &agn_foreign_ops, &host,
                                                                       &layout, &run))
    return graph;
  agn_run_fail(&run, AGN_FAILED, (agn_position){0}, "the geometry failed");
  agn_graph_free(graph);
  return NULL;
}

void agn_graph_free(agn_graph *graph) {
  if (graph)
    agn_subdivision_clear(&graph->map);
  agn_free(graph);
}

size_t agn_graph_num_vertices(const agn_graph *graph) {
  return graph->map.vertices.count - AGN_FIRST_VERTEX;
}

size_t agn_graph_num_edges(const agn_graph *graph) {
  return graph->map.pieces.count - AGN_FIRST_PIECE;
}

size_t agn_graph_num_faces(const agn_graph *graph) {
  return graph->map.faces.count;
}

agn_point_id agn_graph_vertex_point(const agn_graph *graph, size_t vertex) {
  return graph->map.vertices.at[vertex + AGN_FIRST_VERTEX].point;
}

size_t agn_graph_vertex_face(const agn_graph *graph, size_t vertex) {
  const agn_vertex *at = graph->map.vertices.at + vertex + AGN_FIRST_VERTEX;
  return at->half == AGN_NIL ? at->face : AGN_NONE;
}

static uint32_t half_of(size_t half_edge) {
  return (uint32_t)half_edge + 2 * AGN_FIRST_PIECE;
}

agn_track_id agn_graph_edge_track(const agn_graph *graph, size_t edge) {
  return agn_half_cover(&graph->map, half_of(2 * edge)).track;
}

size_t agn_graph_edge_items(const agn_graph *graph, size_t edge, size_t *items, size_t capacity) {
  return agn_set_list(&graph->map.sets, agn_half_cover(&graph->map, half_of(2 * edge)).items, items,
                      capacity);
}

size_t agn_graph_half_edge_origin(const agn_graph *graph, size_t half_edge) {
  uint32_t vertex = agn_half_origin(&graph->map, half_of(half_edge));
  return vertex < AGN_FIRST_VERTEX ? AGN_NONE : vertex - AGN_FIRST_VERTEX;
}

size_t agn_graph_half_edge_face(const agn_graph *graph, size_t half_edge) {
  return agn_half_face(&graph->map, half_of(half_edge));
}

size_t agn_graph_half_edge_next(const agn_graph *graph, size_t half_edge) {
  uint32_t next = agn_half_next(&graph->map, half_of(half_edge));
  while (next < half_of(0))
    next = agn_half_next(&graph->map, next);
  return next - half_of(0);
}

bool agn_graph_face_is_bounded(const agn_graph *graph, size_t face) {
  return graph->map.faces.at[face].bounded;
}

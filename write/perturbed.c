/* A perturbed map as JSON. */
#include "arrange/perturb/perturbed.h"
#include "base/run/host.h"
#include "write/json.h"

static void put_report(agn_writer *out, const agn_perturbed *map) {
  static const char *const types[] = {"outer_tangency", "inner_tangency", "common_point", "close_centres"};
  agn_json_open(out, "perturbation", '{');
  agn_json_size(out, "moved", agn_perturbed_num_moved(map));
  agn_json_double(out, "mean_move", agn_perturbed_mean_move(map), 17);
  agn_json_double(out, "largest_move", agn_perturbed_largest_move(map), 17);
  agn_json_double(out, "resolution", map->bounds.resolution, 17);
  agn_json_double(out, "size", map->bounds.size, 17);
  if (map->precision) {
    agn_json_size(out, "density", map->density);
    agn_json_double(out, "move_bound", map->move_bound, 17);
    agn_json_size(out, "precision", map->precision);
  }
  agn_json_open(out, "degeneracies", '{');
  for (int type = 0; type < 4; type++)
    agn_json_size(out, types[type], map->counts[type]);
  agn_json_close(out, '}');
  agn_json_close(out, '}');
}

static void put_circles(agn_writer *out, const agn_perturbed *map) {
  static const char *const keys[] = {"x", "y", "r"};
  agn_text digits = {0};
  agn_json_open(out, "circles", '[');
  for (size_t i = 0; i < agn_perturbed_num_circles(map); i++) {
    agn_circle c = map->circles[i].moved;
    agn_json_open(out, NULL, '{');
    for (int k = 0; k < 3; k++) {
      digits.count = 0;
      agn_text_exact_double(&digits, (const double[]){c.x, c.y, c.r}[k]);
      agn_json_raw(out, keys[k], digits.at);
    }
    agn_json_double(out, "move", agn_perturbed_move(map, i), 17);
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
  agn_free(digits.at);
}

static void put_crossings(agn_writer *out, const agn_perturbed *map, unsigned digits) {
  char *x = AGN_NEW(char, 2 * AGN_DECIMAL_SIZE(digits)), *y = x + AGN_DECIMAL_SIZE(digits);
  agn_json_open(out, "vertices", '[');
  for (size_t v = 0, circles[2]; v < map->vertices.count && !out->failed; v++) {
    agn_perturbed_vertex_decimals(map, v, digits, x, y);
    agn_perturbed_vertex_circles(map, v, circles);
    agn_json_open(out, NULL, '{');
    agn_json_raw(out, "x", x);
    agn_json_raw(out, "y", y);
    agn_json_sizes(out, "curves", circles, 2);
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
  agn_free(x);
}

static void put_arcs(agn_writer *out, const agn_perturbed *map) {
  agn_json_open(out, "edges", '[');
  for (size_t e = 0; e < agn_perturbed_num_edges(map); e++) {
    agn_perturbed_edge edge = agn_perturbed_edge_at(map, e);
    agn_json_open(out, NULL, '{');
    agn_json_size(out, "source", edge.source);
    agn_json_size(out, "target", edge.target);
    agn_json_size(out, "left", edge.left);
    agn_json_size(out, "right", edge.right);
    agn_json_sizes(out, "curves", &edge.circle, 1);
    if (edge.source == AGN_NONE)
      agn_json_bool(out, "closed", true);
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
}

agn_status agn_perturbed_write_json(const agn_perturbed *map, unsigned digits, agn_sink sink,
                                    agn_error *error) {
  AGN_ENTER();
  agn_writer out;
  agn_scene *moved = agn_perturbed_scene(map);
  agn_writer_init(&out, sink);
  agn_json_open(&out, NULL, '{');
  agn_json_put_head(&out, map->vertices.count, agn_perturbed_num_edges(map), map->num_faces);
  put_report(&out, map);
  put_circles(&out, map);
  agn_json_put_items(&out, "items", moved);
  agn_scene_free(moved);
  put_crossings(&out, map, digits);
  put_arcs(&out, map);
  agn_json_open(&out, "faces", '[');
  for (size_t face = 0; face < map->num_faces; face++) {
    agn_json_open(&out, NULL, '{');
    agn_json_bool(&out, "bounded", face);
    agn_json_close(&out, '}');
  }
  agn_json_close(&out, ']');
  agn_json_close(&out, '}');
  return agn_writer_finish(&out, error);
}

/* The report on two items that are not both whole curves. It is read from their map. */
#include "agnesi/degeneracies.h"
#include "arrange/map.h"
#include "curve/explain.h"
#include "study/report/report.h"

/* How the two items leave a vertex. */
typedef struct {
  size_t spokes[2], changes; /* the latter from one item to the other, once around */
  bool overlap;
} star;

static star star_of(const agn_map *map, size_t vertex) {
  star s = {0};
  size_t first = agn_vertex_half_edge(map, vertex), items[2], next_items[2];
  for (size_t half = first, next; half != AGN_NONE; half = next == first ? AGN_NONE : next) {
    next = agn_half_edge_next(map, half ^ 1);
    s.overlap |= agn_edge_items(map, half / 2, items, 2) > 1;
    agn_edge_items(map, next / 2, next_items, 2);
    s.spokes[items[0]]++;
    s.changes += items[0] != next_items[0];
  }
  return s;
}

/* The degeneracies leave out the simple crossings. `cursor` follows the vertices through them. */
static size_t multiplicity_at(const agn_degeneracies *list, size_t *cursor, size_t vertex) {
  size_t first, second, count = agn_degeneracies_num_vertices(list);
  while (*cursor < count && agn_degeneracies_vertex(list, *cursor) < vertex)
    ++*cursor;
  if (*cursor == count || agn_degeneracies_vertex(list, *cursor) != vertex)
    return 1;
  return agn_degeneracies_num_pairs(list, *cursor) ? agn_degeneracies_pair(list, *cursor, 0, &first, &second)
                                                   : AGN_NONE;
}

static void add_meetings(agn_report *report, const agn_map *map, const agn_degeneracies *list) {
  report->figures[AGN_REPORT_INTERSECTIONS] = 0;
  for (size_t v = 0, cursor = 0; v < agn_map_num_vertices(map) && !agn_run_poll(&report->run); v++) {
    star s = star_of(map, v);
    if (s.overlap || agn_vertex_items(map, v, NULL, 0) < 2)
      continue;
    agn_feature *found = agn_report_add_vertex(report, AGN_REPORT_INTERSECTIONS, (agn_vertex_ref){map, v});
    found->multiplicity = multiplicity_at(list, &cursor, v);
    found->type = s.changes >= 4 ? "cross" : "touch";
    for (int side = 0; side < 2; side++)
      found->singular[side] = s.spokes[side] > 2;
  }
}

/* The product of the curves along which the items overlap. */
static void find_common(agn_report *report, const agn_map *map) {
  agn_engine *engine = agn_map_acquire(map);
  const agn_subdivision *s = agn_map_subdivision(map);
  agn_poly2 product = {0}, support = {0}, shared = {0}, rests[2] = {{0}, {0}};
  fmpz_poly_one(agn_poly2_row(&product, 0));
  for (uint32_t piece = AGN_FIRST_PIECE; piece < s->pieces.count; piece++) {
    agn_cover cover = agn_half_cover(s, 2 * piece);
    if (agn_set_size(&s->sets, cover.items) < 2)
      continue;
    engine->ops->support(engine, cover.track, &support);
    agn_frame_curve_to_user(&support, &support, &engine->frame, engine->field);
    agn_poly2_split_common(&shared, rests, rests + 1, &support, &product, engine->field);
    agn_poly2_mul(&product, &product, rests, engine->field);
  }
  agn_map_release(map);
  agn_report_set_common(report, &product);
  agn_poly2 *all[] = {&product, &support, &shared, rests, rests + 1};
  for (int i = 0; i < 5; i++)
    agn_poly2_clear(all[i]);
}

bool agn_report_parts(agn_report *report, const agn_options *options, agn_error *error) {
  agn_map *map = agn_arrange(report->scene, options, error);
  agn_degeneracies *list = map ? agn_map_degeneracies(map, error) : NULL;
  if (list) {
    add_meetings(report, map, list);
    find_common(report, map);
    agn_explain(&report->run,
                "The items are not both whole curves, so their meetings are read from their map.\n");
  }
  agn_degeneracies_free(list);
  agn_map_free(map);
  return list;
}

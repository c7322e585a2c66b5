/* A map's degeneracies for a reader, and as JSON. */
#include "study/degeneracies/degeneracies.h"
#include "arrange/map.h"
#include "arrange/watch.h"
#include "base/host.h"
#include "base/json.h"
#include "study/degeneracies/exact.h"

typedef AGN_ARRAY(size_t) indices;

typedef struct {
  agn_writer *out;
  const agn_degeneracies *list;
  indices items, spokes;
} listing;

static void load_items(listing *l, size_t (*get)(const agn_map *, size_t, size_t *, size_t), size_t index) {
  l->items.count = get(l->list->map, index, NULL, 0);
  AGN_RESERVE(l->items, l->items.count);
  get(l->list->map, index, l->items.at, l->items.count);
}

/* The edges around a vertex, counter-clockwise. */
static void load_spokes(listing *l, size_t vertex) {
  const agn_map *map = l->list->map;
  l->spokes.count = agn_vertex_degree(map, vertex);
  AGN_RESERVE(l->spokes, l->spokes.count);
  for (size_t k = l->spokes.count, half = agn_vertex_half_edge(map, vertex); k-- > 0;) {
    l->spokes.at[k] = half / 2;
    half = agn_half_edge_next(map, half ^ 1);
  }
}

static void put_json_vertex(listing *l, size_t index) {
  agn_writer *out = l->out;
  size_t vertex = agn_degeneracies_vertex(l->list, index), pair[2];
  agn_json_open(out, NULL, '{');
  agn_json_size(out, "vertex", vertex);
  load_items(l, agn_vertex_items, vertex);
  agn_json_sizes(out, "curves", l->items.at, l->items.count);
  load_spokes(l, vertex);
  agn_json_sizes(out, "edges", l->spokes.at, l->spokes.count);
  agn_json_open(out, "order", '[');
  for (size_t k = 0; k < l->spokes.count; k++) {
    load_items(l, agn_edge_items, l->spokes.at[k]);
    agn_json_sizes(out, NULL, l->items.at, l->items.count);
  }
  agn_json_close(out, ']');
  agn_json_open(out, "multiplicities", '[');
  for (size_t k = 0; k < agn_degeneracies_num_pairs(l->list, index); k++) {
    size_t multiplicity = agn_degeneracies_pair(l->list, index, k, pair, pair + 1);
    agn_json_open(out, NULL, '{');
    agn_json_sizes(out, "curves", pair, 2);
    agn_json_size(out, "multiplicity", multiplicity);
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
  agn_json_close(out, '}');
}

void agn_json_put_degeneracies(agn_writer *out, const agn_degeneracies *list) {
  listing l = {.out = out, .list = list};
  agn_json_open(out, "degeneracies", '[');
  for (size_t i = 0; i < list->vertices.count; i++)
    put_json_vertex(&l, i);
  agn_json_close(out, ']');
  agn_json_open(out, "overlaps", '[');
  for (size_t i = 0; i < list->overlaps.count; i++) {
    const agn_ids *edges = list->overlaps.at + i;
    load_items(&l, agn_edge_items, edges->at[0]);
    agn_json_open(out, NULL, '{');
    agn_json_sizes(out, "curves", l.items.at, l.items.count);
    agn_json_open(out, "edges", '[');
    for (size_t k = 0; k < edges->count; k++)
      agn_json_size(out, NULL, edges->at[k]);
    agn_json_close(out, ']');
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
  agn_free(l.items.at);
  agn_free(l.spokes.at);
}

static void put_item(const listing *l, size_t item) {
  const char *label = agn_scene_item_label(agn_map_scene(l->list->map), item);
  if (label)
    agn_put(l->out, label);
  else
    agn_put_size(l->out, item);
}

static void put_items(const listing *l, const char *separator) {
  for (size_t k = 0; k < l->items.count; k++) {
    agn_put(l->out, k ? separator : "");
    put_item(l, l->items.at[k]);
  }
}

/* Among many curves most pairs just cross, so those are only counted. */
static void put_multiplicities(const listing *l, size_t index) {
  size_t count = agn_degeneracies_num_pairs(l->list, index), shown = 0, first, second;
  if (!count)
    return;
  agn_put(l->out, "  multiplicities:");
  for (size_t k = 0; k < count; k++) {
    size_t multiplicity = agn_degeneracies_pair(l->list, index, k, &first, &second);
    if (multiplicity == 1 && count > 1)
      continue;
    agn_put(l->out, shown++ ? ", (" : " (");
    put_item(l, first);
    agn_put(l->out, ", ");
    put_item(l, second);
    if (multiplicity == AGN_NONE)
      agn_put(l->out, ") on one curve");
    else
      agn_putf(l->out, ") %zu", multiplicity);
  }
  agn_put(l->out, shown == count ? "\n" : shown ? ", and 1 for every other pair\n" : " 1 for every pair\n");
}

static void put_text_vertex(listing *l, size_t index, unsigned digits, agn_solver *solver) {
  size_t vertex = agn_degeneracies_vertex(l->list, index);
  agn_put_vertex(l->out, l->list->map, vertex, digits);
  load_items(l, agn_vertex_items, vertex);
  agn_put(l->out, l->items.count == 1 ? " on item " : " on items ");
  put_items(l, ", ");
  agn_put_char(l->out, '\n');
  if (solver) {
    agn_exact *exact = agn_solve_vertex(solver, l->list->map, vertex);
    if (exact)
      agn_put_exact(l->out, exact);
    agn_exact_free(exact);
  }
  load_spokes(l, vertex);
  agn_put(l->out, l->spokes.count ? "  edges, counter-clockwise:" : "  isolated");
  for (size_t k = 0; k < l->spokes.count; k++) {
    load_items(l, agn_edge_items, l->spokes.at[k]);
    agn_put_char(l->out, ' ');
    put_items(l, "=");
  }
  agn_put_char(l->out, '\n');
  put_multiplicities(l, index);
}

agn_status agn_degeneracies_write_text(const agn_degeneracies *list, unsigned digits, bool exact,
                                       agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_run run;
  agn_map_start_run(&run, list->map, error);
  agn_solver solver = {.field = agn_map_field(list->map), .run = &run};
  agn_writer out;
  listing l = {.out = &out, .list = list};
  agn_writer_init(&out, sink);
  agn_putf(&out, "Vertices that are no simple crossings: %zu\n", list->vertices.count);
  for (size_t i = 0; i < list->vertices.count && !out.failed; i++)
    put_text_vertex(&l, i, digits, exact ? &solver : NULL);
  agn_putf(&out, "Overlaps: %zu\n", list->overlaps.count);
  for (size_t i = 0; i < list->overlaps.count; i++) {
    const agn_ids *edges = list->overlaps.at + i;
    load_items(&l, agn_edge_items, edges->at[0]);
    agn_put(&out, "Items ");
    put_items(&l, ", ");
    agn_put(&out, edges->count == 1 ? " share edge" : " share edges");
    for (size_t k = 0; k < edges->count; k++)
      agn_putf(&out, "%s %u", k ? "," : "", (unsigned)edges->at[k]);
    agn_put_char(&out, '\n');
  }
  agn_free(l.items.at);
  agn_free(l.spokes.at);
  agn_solver_clear(&solver);
  return agn_writer_conclude(&out, &run);
}

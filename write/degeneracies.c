/* A map's degeneracies for a reader, and as JSON. */
#include "study/degeneracies/degeneracies.h"
#include "arrange/map.h"
#include "arrange/watch.h"
#include "base/io/json.h"
#include "base/run/host.h"
#include "base/sort.h"
#include "number/bounded/decimal.h"
#include "study/degeneracies/exact.h"

#include <string.h>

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
  agn_json_string(out, "name", agn_degeneracies_name(l->list, index));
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
  agn_text name = {0};
  agn_text_item(&name, l->list->map, item);
  agn_put(l->out, name.at);
  agn_free(name.at);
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
  agn_putf(l->out, "\n  %s\n", agn_degeneracies_name(l->list, index));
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

static int by_text(void *context, uint32_t a, uint32_t b) {
  char **places = context;
  return strcmp(places[a], places[b]);
}

static char *place_of(const agn_map *map, size_t vertex, unsigned digits) {
  char *x = AGN_NEW(char, 2 * AGN_DECIMAL_SIZE(digits)), *y = x + AGN_DECIMAL_SIZE(digits);
  agn_text place = {0};
  agn_vertex_decimals(map, vertex, digits, x, y);
  agn_text_printf(&place, "%d %s %s", agn_vertex_is_at_infinity(map, vertex), x, y);
  agn_free(x);
  return agn_text_take(&place);
}

/* For each vertex, the digits that tell it from the others. The caller frees them. */
static unsigned *telling_digits(const agn_degeneracies *list, unsigned digits) {
  size_t count = list->vertices.count;
  unsigned *telling = AGN_NEW(unsigned, count);
  uint32_t *alike = AGN_NEW(uint32_t, count);
  char **places = AGN_NEW(char *, count);
  for (size_t i = 0; i < count; i++)
    alike[i] = (uint32_t)i;
  for (; count; digits = agn_more_digits(digits)) {
    for (size_t i = 0; i < count; i++) {
      agn_free(places[alike[i]]);
      places[alike[i]] = place_of(list->map, agn_degeneracies_vertex(list, alike[i]), digits);
      telling[alike[i]] = digits;
    }
    agn_sort_ids(alike, count, by_text, places);
    size_t kept = 0;
    for (size_t i = 0, like_last = false; i < count && digits < AGN_MOST_TELLING_DIGITS; i++) {
      bool like_next = i + 1 < count && !by_text(places, alike[i], alike[i + 1]);
      if (like_last || like_next)
        alike[kept++] = alike[i];
      like_last = like_next;
    }
    count = kept;
  }
  for (size_t i = 0; i < list->vertices.count; i++)
    agn_free(places[i]);
  agn_free(places);
  agn_free(alike);
  return telling;
}

agn_status agn_degeneracies_write_text(const agn_degeneracies *list, unsigned digits, bool exact,
                                       agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_run run;
  agn_map_start_run(&run, list->map, error);
  agn_solver solver = {.field = agn_map_field(list->map), .run = &run};
  agn_writer out;
  listing l = {.out = &out, .list = list};
  unsigned *telling = telling_digits(list, digits);
  agn_writer_init(&out, sink);
  agn_putf(&out, "Vertices that are no simple crossings: %zu\n", list->vertices.count);
  for (size_t i = 0; i < list->vertices.count && !out.failed; i++)
    put_text_vertex(&l, i, telling[i], exact ? &solver : NULL);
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
  agn_free(telling);
  agn_solver_clear(&solver);
  return agn_writer_conclude(&out, &run);
}

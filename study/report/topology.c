/* A curve's components, and how its ovals nest. */
#include "arrange/map.h"
#include "base/forest.h"
#include "base/sort.h"
#include "study/report/report.h"

#include <stdlib.h>

static void count_components(agn_report *report) {
  const agn_map *map = report->map;
  size_t components = agn_map_num_vertices(map), ends = 0;
  uint32_t *parent = agn_first_ids(components);
  for (size_t e = 0; e < agn_map_num_edges(map); e++) {
    size_t source = agn_edge_source(map, e), target = agn_edge_target(map, e);
    size_t open = (size_t)(source == AGN_NONE) + (target == AGN_NONE);
    if (open == 2)
      components++;
    else if (!open)
      components -= agn_forest_unite(parent, source, target);
  }
  map = agn_map_affine(map);
  for (size_t e = 0; e < agn_map_num_edges(map) && !agn_edge_is_closed(map, e); e++)
    ends += (size_t)(agn_edge_source(map, e) == AGN_NONE) + (agn_edge_target(map, e) == AGN_NONE);
  report->figures[AGN_REPORT_COMPONENTS] = components;
  report->figures[AGN_REPORT_UNBOUNDED_ENDS] = ends;
  agn_free(parent);
}

/* The ovals cut the plane into zones, and are the edges of a tree on them. */
typedef struct {
  size_t zone[2];
} oval;

typedef AGN_ARRAY(oval) ovals;

typedef struct {
  char *scheme, *json;
} nest;

static int by_size(const void *a, const void *b) {
  const char *p = ((const nest *)a)->json, *q = ((const nest *)b)->json;
  return strlen(p) != strlen(q) ? (strlen(p) < strlen(q) ? -1 : 1) : strcmp(p, q);
}

/* What lies in a zone, which was entered from `outside`. Sorting makes it canonical. */
static nest describe(const ovals *all, size_t zone, size_t outside) {
  AGN_ARRAY(nest) inner = {0};
  for (size_t i = 0; i < all->count; i++)
    for (int k = 0; k < 2; k++)
      if (all->at[i].zone[k] == zone && all->at[i].zone[!k] != outside) {
        nest child = describe(all, all->at[i].zone[!k], zone);
        *AGN_PUSH(inner) = child;
      }
  if (inner.count)
    qsort(inner.at, inner.count, sizeof *inner.at, by_size);
  agn_text scheme = {0}, json = {0};
  agn_text_put(&json, "[");
  for (size_t i = 0, alike = 1; i < inner.count; i++, alike++) {
    const nest *child = inner.at + i;
    agn_text_printf(&json, "%s%s", i ? ", " : "", child->json);
    if (i + 1 == inner.count || by_size(child, child + 1)) {
      agn_text_printf(&scheme, "%s%zu", scheme.count ? " + " : "", alike);
      if (*child->scheme)
        agn_text_printf(&scheme, "<%s>", child->scheme);
      alike = 0;
    }
    agn_free(child->scheme);
    agn_free(child->json);
  }
  agn_text_put(&json, "]");
  agn_free(inner.at);
  return (nest){agn_text_take(&scheme), agn_text_take(&json)};
}

static bool is_oval(const agn_map *map, size_t edge) {
  return agn_edge_is_closed(map, edge) && !agn_edge_is_twisted(map, edge);
}

/* One that no oval surrounds. */
static uint32_t outer_face(const agn_map *map) {
  size_t one_sided = agn_map_one_sided_part(map);
  uint32_t face = 0;
  if (one_sided != AGN_NONE)
    return (uint32_t)agn_edge_left(map, one_sided / 2);
  while (agn_map_is_projective(map) ? agn_face_is_orientable(map, face) : agn_face_is_bounded(map, face))
    face++;
  return face;
}

static char *viro_scheme(const agn_map *map, const char *nests) {
  agn_text text = {0};
  if (agn_map_one_sided_part(map) == AGN_NONE)
    agn_text_put(&text, *nests ? nests : "0");
  else
    agn_text_printf(&text, "J%s%s", *nests ? " + " : "", nests);
  return text.at;
}

static void nest_ovals(agn_report *report) {
  const agn_map *map = report->map;
  uint32_t *zone = agn_first_ids(agn_map_num_faces(map));
  ovals all = {0};
  for (size_t e = 0; e < agn_map_num_edges(map); e++)
    if (!is_oval(map, e))
      agn_forest_unite(zone, agn_edge_left(map, e), agn_edge_right(map, e));
  for (size_t e = 0; e < agn_map_num_edges(map); e++)
    if (is_oval(map, e))
      *AGN_PUSH(all) = (oval){
          {agn_forest_root(zone, agn_edge_left(map, e)), agn_forest_root(zone, agn_edge_right(map, e))}};
  nest forest = describe(&all, agn_forest_root(zone, outer_face(map)), AGN_NONE);
  report->figures[AGN_REPORT_OVALS] = all.count;
  report->nesting = forest.json;
  if (agn_map_is_projective(map))
    report->scheme = agn_map_num_vertices(map) ? NULL : viro_scheme(map, forest.scheme);
  else if (all.count)
    report->scheme = agn_copy_string(forest.scheme);
  agn_free(forest.scheme);
  agn_free(all.at);
  agn_free(zone);
}

void agn_report_topology(agn_report *report) {
  count_components(report);
  nest_ovals(report);
}

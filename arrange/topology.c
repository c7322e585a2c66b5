/* The public accessors for vertices, edges and faces. A projective map asks its glue. */
#include "arrange/arrangement.h"
#include "base/run/host.h"
#include "base/sort.h"

static size_t index_or_none(uint32_t index) {
  return index == AGN_NIL ? AGN_NONE : index;
}

size_t agn_map_num_vertices(const agn_map *map) {
  return map->glue ? map->glue->first_far_vertex + map->glue->vertices.count
                   : agn_view_of(map)->vertices.count;
}

size_t agn_map_num_edges(const agn_map *map) {
  return map->glue ? map->glue->edges.count : agn_view_of(map)->edges.count;
}

size_t agn_map_num_faces(const agn_map *map) {
  return map->glue ? map->glue->faces.count : map->subdivision.faces.count;
}

static agn_vertex vertex_at(const agn_map *map, size_t vertex) {
  return map->subdivision.vertices.at[agn_view_of(map)->vertices.at[vertex]];
}

size_t agn_vertex_degree(const agn_map *map, size_t vertex) {
  const agn_far_vertex *far = agn_far_vertex_of(map, vertex);
  if (map->glue)
    return far ? far->degree : agn_vertex_degree(map->affine, vertex);
  uint32_t first = vertex_at(map, vertex).half;
  size_t degree = first != AGN_NIL;
  for (uint32_t half = first; degree && (half = agn_half_turn(&map->subdivision, half)) != first;)
    degree++;
  return degree;
}

size_t agn_vertex_half_edge(const agn_map *map, size_t vertex) {
  if (map->glue) {
    const agn_far_vertex *far = agn_far_vertex_of(map, vertex);
    size_t link = far ? index_or_none(far->link) : agn_vertex_half_edge(map->affine, vertex);
    return link == AGN_NONE ? link : agn_glue_half(map->glue, (uint32_t)link);
  }
  uint32_t half = vertex_at(map, vertex).half;
  return half == AGN_NIL ? AGN_NONE : agn_view_half(agn_view_of(map), half);
}

size_t agn_vertex_face(const agn_map *map, size_t vertex) {
  if (map->glue) {
    const agn_far_vertex *far = agn_far_vertex_of(map, vertex);
    size_t face = !far ? agn_vertex_face(map->affine, vertex) : far->degree ? AGN_NONE : far->face;
    return face == AGN_NONE ? face : map->glue->face_of[face] / 2;
  }
  agn_vertex v = vertex_at(map, vertex);
  return v.half == AGN_NIL ? v.face : AGN_NONE;
}

/* A list of items that stays on the stack while it is short. */
enum { FEW_ITEMS = 16 };
typedef struct {
  uint32_t few[FEW_ITEMS];
  agn_ids many;
  size_t count;
} item_list;

static void gather(item_list *list, const agn_sets *sets, uint32_t set) {
  for (size_t i = 0; i < agn_set_size(sets, set); i++, list->count++)
    *(list->count < FEW_ITEMS ? list->few + list->count : AGN_PUSH(list->many)) =
        agn_set_member(sets, set, i);
}

static size_t list_ids(const uint32_t *ids, size_t count, size_t *out, size_t capacity) {
  for (size_t i = 0; count <= capacity && i < count; i++)
    out[i] = ids[i];
  return count;
}

size_t agn_vertex_items(const agn_map *map, size_t vertex, size_t *items, size_t capacity) {
  AGN_ENTER();
  const agn_far_vertex *far = agn_far_vertex_of(map, vertex);
  if (far)
    return list_ids(far->items.at, far->items.count, items, capacity);
  map = agn_map_affine(map);
  const agn_subdivision *s = &map->subdivision;
  agn_vertex v = vertex_at(map, vertex);
  item_list list = {.count = 0};
  gather(&list, &s->sets, v.marks);
  for (uint32_t half = v.half; half != AGN_NIL; half = half == v.half ? AGN_NIL : half) {
    gather(&list, &s->sets, agn_half_cover(s, half).items);
    half = agn_half_turn(s, half);
  }
  for (size_t i = 0; list.count > FEW_ITEMS && i < FEW_ITEMS; i++)
    *AGN_PUSH(list.many) = list.few[i];
  uint32_t *all = list.many.at ? list.many.at : list.few;
  size_t count = list_ids(all, agn_sort_unique(all, list.count), items, capacity);
  agn_free(list.many.at);
  return count;
}

/* The last of the subdivision's half-edges along one of the user's. */
static uint32_t last_half(const agn_map *map, size_t half_edge) {
  uint32_t first = agn_view_of(map)->edges.at[half_edge / 2], last = first;
  if (half_edge % 2)
    return first ^ 1;
  for (uint32_t next; (next = agn_view_follow(agn_view_of(map), &map->subdivision, first, last)) != AGN_NIL;)
    last = next;
  return last;
}

static size_t head_of(const agn_map *map, size_t half_edge) {
  if (map->glue)
    return agn_glue_origin(map->glue, half_edge ^ 1);
  return index_or_none(
      agn_view_of(map)->vertex_of[agn_half_origin(&map->subdivision, last_half(map, half_edge) ^ 1)]);
}

size_t agn_edge_source(const agn_map *map, size_t edge) {
  return head_of(map, 2 * edge + 1);
}

size_t agn_edge_target(const agn_map *map, size_t edge) {
  return head_of(map, 2 * edge);
}

size_t agn_edge_left(const agn_map *map, size_t edge) {
  if (map->glue)
    return agn_glue_corner(map->glue, 2 * edge) / 2;
  return agn_half_face(&map->subdivision, agn_view_of(map)->edges.at[edge]);
}

size_t agn_edge_right(const agn_map *map, size_t edge) {
  if (map->glue)
    return agn_glue_corner(map->glue, agn_glue_next(map->glue, 2 * edge + 1)) / 2;
  return agn_half_face(&map->subdivision, agn_view_of(map)->edges.at[edge] ^ 1);
}

bool agn_edge_is_closed(const agn_map *map, size_t edge) {
  if (map->glue)
    return map->glue->edges.at[edge].closed;
  return agn_view_is_auxiliary(agn_view_of(map),
                               agn_half_origin(&map->subdivision, agn_view_of(map)->edges.at[edge]));
}

size_t agn_edge_items(const agn_map *map, size_t edge, size_t *items, size_t capacity) {
  if (map->glue) {
    size_t half = agn_edge_affine(map, edge, AGN_NONE);
    return half == AGN_NONE ? list_ids(map->glue->line_items.at, map->glue->line_items.count, items, capacity)
                            : agn_edge_items(map->affine, half / 2, items, capacity);
  }
  const agn_subdivision *s = &map->subdivision;
  return agn_set_list(&s->sets, agn_half_cover(s, agn_view_of(map)->edges.at[edge]).items, items, capacity);
}

/* The first half-edge of the user's from this one on, around its face. */
static size_t skip_frame(const agn_map *map, uint32_t half) {
  for (int steps = 0; steps < 2 && half / 2 < AGN_FIRST_PIECE; steps++)
    half = agn_half_next(&map->subdivision, half);
  return half / 2 < AGN_FIRST_PIECE ? AGN_NONE : agn_view_half(agn_view_of(map), half);
}

size_t agn_half_edge_next(const agn_map *map, size_t half_edge) {
  if (map->glue)
    return agn_glue_next(map->glue, half_edge);
  return skip_frame(map, agn_half_next(&map->subdivision, last_half(map, half_edge)));
}

bool agn_face_is_bounded(const agn_map *map, size_t face) {
  return agn_map_subdivision(map)->faces.at[agn_face_affine(map, face)].bounded;
}

size_t agn_face_boundary(const agn_map *map, size_t face) {
  return map->glue ? agn_glue_boundary(map->glue, face)
                   : skip_frame(map, map->subdivision.faces.at[face].outer);
}

static size_t list_islands(const agn_map *map, size_t face, bool holes, size_t *out) {
  if (map->glue)
    return agn_glue_islands(map->glue, face, holes, out);
  const agn_subdivision *s = &map->subdivision;
  size_t count = 0;
  for (uint32_t i = s->faces.at[face].islands; i != AGN_NIL; i = s->islands.at[i].next) {
    agn_island island = s->islands.at[i];
    if ((island.half != AGN_NIL) != holes)
      continue;
    if (out)
      out[count] =
          holes ? agn_view_half(agn_view_of(map), island.half) : agn_view_of(map)->vertex_of[island.vertex];
    count++;
  }
  return count;
}

size_t agn_face_holes(const agn_map *map, size_t face, size_t *half_edges, size_t capacity) {
  size_t count = list_islands(map, face, true, NULL);
  return count <= capacity ? list_islands(map, face, true, half_edges) : count;
}

size_t agn_face_isolated_vertices(const agn_map *map, size_t face, size_t *vertices, size_t capacity) {
  size_t count = list_islands(map, face, false, NULL);
  return count <= capacity ? list_islands(map, face, false, vertices) : count;
}

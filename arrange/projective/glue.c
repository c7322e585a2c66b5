/* The vertices at infinity, and the edges through it. */
#include "arrange/projective/glue.h"

#include "base/sort.h"

#include <string.h>

static uint32_t items_on(const agn_glue *glue, const agn_end *end) {
  return agn_half_cover(agn_map_subdivision(glue->affine), end->piece).items;
}

/* True if one smooth branch is all there is. Its two ends may lie on either side, or on the same. */
static bool is_passage(const agn_glue *glue, const agn_rim *rim, const agn_rim_point *point) {
  if (rim->line_items.count || point->marks.count || point->count[0] + point->count[1] != 2)
    return false;
  const agn_end *a = rim->ends.at + point->first[!point->count[0]];
  const agn_end *b = point->count[0] == 1 ? rim->ends.at + point->first[1] : a + 1;
  return a->support == b->support && !a->bearing.direction->singular &&
         items_on(glue, a) == items_on(glue, b);
}

static void add_items(agn_ids *out, const uint32_t *items, size_t count) {
  for (size_t i = 0; i < count; i++)
    *AGN_PUSH(*out) = items[i];
}

static agn_far_vertex *add_vertex(agn_glue *glue, const agn_rim *rim, size_t index) {
  const agn_rim_point *point = rim->points.at + index;
  const agn_sets *sets = &agn_map_subdivision(glue->affine)->sets;
  agn_far_vertex *vertex = AGN_PUSH(glue->vertices);
  *vertex = (agn_far_vertex){.link = AGN_NIL, .face = agn_rim_face_after(rim, glue->affine, index, 0)};
  agn_heading_init(&vertex->heading, point->bearing.direction, glue->affine);
  add_items(&vertex->items, point->marks.at, point->marks.count);
  add_items(&vertex->items, rim->line_items.at, rim->line_items.count);
  for (int side = 0; side < 2; side++)
    for (uint32_t i = 0; i < point->count[side]; i++) {
      uint32_t set = items_on(glue, rim->ends.at + point->first[side] + i);
      for (size_t k = 0; k < agn_set_size(sets, set); k++)
        *AGN_PUSH(vertex->items) = agn_set_member(sets, set, k);
    }
  vertex->items.count = agn_sort_unique(vertex->items.at, vertex->items.count);
  return vertex;
}

static void add_spoke(agn_glue *glue, agn_spoke spoke) {
  *AGN_PUSH(glue->spokes) = spoke;
  glue->spoke_of[spoke.link] = (uint32_t)glue->spokes.count;
}

static agn_spoke along_end(const agn_glue *glue, const agn_end *end) {
  return (agn_spoke){.link = end->half,
                     .track = agn_half_cover(agn_map_subdivision(glue->affine), end->piece).track,
                     .face = agn_half_face(agn_map_subdivision(glue->affine), end->piece ^ end->side),
                     .mirrored = end->side,
                     .face_mirrored = end->side};
}

/* Arc k runs from point k to the next, with side 0 on its left. At the first point the sides change places.
 */
static agn_spoke along_arc(const agn_glue *glue, const agn_rim *rim, size_t point, bool back) {
  bool wraps = back && !point;
  size_t arc = wraps ? AGN_MAX(rim->points.count, 1) - 1 : point - back;
  return (agn_spoke){.link = 2 * (glue->first_arc + (uint32_t)arc) + back,
                     .track = AGN_NIL,
                     .face = agn_rim_face_after(rim, glue->affine, arc, back != wraps),
                     .mirrored = wraps,
                     .face_mirrored = back};
}

/* Seen from side 0, clockwise around the point: the line backwards, the ends of side 0 in their order, the
 * line forwards, and the ends of side 1 against theirs. A line at infinity that nothing meets closes up at a
 * point of its own. */
static void add_point(agn_glue *glue, const agn_rim *rim, size_t index) {
  const agn_rim_point *point = rim->points.count ? rim->points.at + index : NULL;
  agn_far_vertex *vertex = !point || is_passage(glue, rim, point) ? NULL : add_vertex(glue, rim, index);
  size_t first = glue->spokes.count;
  for (int side = 0; side < 2; side++) {
    if (rim->line_items.count)
      add_spoke(glue, along_arc(glue, rim, index, !side));
    for (uint32_t i = 0, count = point ? point->count[side] : 0; i < count; i++)
      add_spoke(glue, along_end(glue, rim->ends.at + point->first[side] + (side ? count - 1 - i : i)));
  }
  size_t degree = glue->spokes.count - first;
  for (size_t i = 0; i < degree; i++) {
    agn_spoke *spoke = glue->spokes.at + first + i;
    spoke->vertex = vertex ? glue->first_far_vertex + (uint32_t)glue->vertices.count - 1 : AGN_NIL;
    spoke->turn = glue->spokes.at[first + (i + 1) % degree].link;
  }
  if (vertex && degree) {
    vertex->degree = (uint32_t)degree;
    vertex->link = glue->spokes.at[first].link;
  }
}

static bool leaves_passage(const agn_glue *glue, uint32_t link) {
  return glue->spoke_of[link] && agn_glue_spoke(glue, link)->vertex == AGN_NIL;
}

static bool is_mirrored(const agn_glue *glue, uint32_t link) {
  return glue->spoke_of[link] && agn_glue_spoke(glue, link)->mirrored;
}

/* Makes an edge of the links from `first` onward. */
static void add_edge(agn_glue *glue, uint32_t first, bool closed) {
  agn_chain chain = {.start = {first}, .closed = closed};
  uint32_t link = first;
  do {
    glue->half_of[link / 2] = 2 * (uint32_t)glue->edges.count | (link & 1);
    chain.twisted ^= is_mirrored(glue, link) != is_mirrored(glue, link ^ 1);
    chain.start[1] = link ^ 1;
  } while (leaves_passage(glue, link ^ 1) && (link = agn_glue_spoke(glue, link ^ 1)->turn) != first);
  glue->edges.at[glue->edges.count++] = chain;
}

static void add_edges(agn_glue *glue, uint32_t num_links) {
  uint32_t first_oval = glue->first_arc;
  while (first_oval && agn_edge_is_closed(glue->affine, first_oval - 1))
    first_oval--;
  AGN_RESERVE(glue->edges, num_links);
  glue->half_of = agn_resize(NULL, num_links + 1, sizeof *glue->half_of);
  memset(glue->half_of, 0xff, num_links * sizeof *glue->half_of);
  for (uint32_t link = 0; link < 2 * num_links; link++)
    if (glue->half_of[link / 2] == AGN_NIL && !leaves_passage(glue, link) &&
        (link / 2 < first_oval || link / 2 >= glue->first_arc))
      add_edge(glue, link, false);
  for (uint32_t e = 0; e < num_links; e++)
    if (glue->half_of[e] == AGN_NIL)
      add_edge(glue, 2 * e, true);
}

agn_glue *agn_glue_new(const agn_map *affine, agn_run *run) {
  agn_rim rim = {0};
  agn_glue *glue = NULL;
  if (agn_rim_find(&rim, affine, run)) {
    glue = AGN_NEW(agn_glue, 1);
    glue->affine = affine;
    glue->first_far_vertex = (uint32_t)agn_map_num_vertices(affine);
    glue->first_arc = (uint32_t)agn_map_num_edges(affine);
    add_items(&glue->line_items, rim.line_items.at, rim.line_items.count);
    uint32_t num_links =
        glue->first_arc + (rim.line_items.count ? AGN_MAX((uint32_t)rim.points.count, 1) : 0);
    glue->spoke_of = AGN_NEW(uint32_t, 2 * (size_t)num_links);
    for (size_t i = 0; i < AGN_MAX(rim.points.count, 1); i++)
      add_point(glue, &rim, i);
    add_edges(glue, num_links);
    agn_glue_faces(glue, &rim);
  }
  agn_rim_clear(&rim);
  return glue;
}

void agn_glue_free(agn_glue *glue) {
  if (!glue)
    return;
  for (size_t i = 0; i < glue->vertices.count; i++) {
    agn_real_clear(&glue->vertices.at[i].heading.x);
    agn_free(glue->vertices.at[i].items.at);
  }
  void *blocks[] = {glue->line_items.at, glue->vertices.at, glue->spokes.at, glue->edges.at, glue->faces.at,
                    glue->islands.at,    glue->spoke_of,    glue->half_of,   glue->face_of,  glue};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
    agn_free(blocks[i]);
}

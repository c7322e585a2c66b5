/* The faces of a projective map.
 *
 * Faces and connected parts, joined where they border on each other, form a tree. Any two one-sided loops
 * meet, so exactly one of them holds such loops: that is the root. Each other face has its outer boundary on
 * its parent, and each other part is a hole in its own. Both kinds of gluing are done on two copies of
 * everything, one for each orientation, which is the sphere that covers the plane. What is one-sided joins
 * its copies. */
#include "arrange/projective/glue.h"

#include "base/forest.h"
#include "base/sort.h"

static void unite_copies(uint32_t *forest, uint32_t a, uint32_t b) {
  agn_forest_unite(forest, a, b);
  agn_forest_unite(forest, a ^ 1, b ^ 1);
}

static bool is_one_sided(uint32_t *forest, uint32_t index) {
  return agn_forest_root(forest, 2 * index) == agn_forest_root(forest, 2 * index + 1);
}

/* Across each arc of the line at infinity, the orientation turns over. */
static void join_faces(agn_glue *glue, const agn_rim *rim) {
  uint32_t count = (uint32_t)agn_map_num_faces(glue->affine), *forest = agn_first_ids(2 * (size_t)count);
  for (size_t arc = 0; !rim->line_items.count && arc < AGN_MAX(rim->points.count, 1); arc++)
    unite_copies(forest, 2 * agn_rim_face_after(rim, glue->affine, arc, 0),
                 2 * agn_rim_face_after(rim, glue->affine, arc, 1) + 1);
  glue->face_of = AGN_NEW(uint32_t, count);
  glue->one_sided_face = AGN_NIL;
  glue->one_sided_link = rim->line_items.count ? 2 * glue->first_arc : AGN_NIL;
  AGN_RESERVE(glue->faces, count);
  for (uint32_t f = 0; f < count; f++) {
    uint32_t root = agn_forest_root(forest, 2 * f);
    if (root != 2 * f) {
      glue->face_of[f] = glue->face_of[root / 2] ^ (root & 1);
      continue;
    }
    if (is_one_sided(forest, f))
      glue->one_sided_face = (uint32_t)glue->faces.count;
    glue->face_of[f] = 2 * (uint32_t)glue->faces.count;
    glue->faces.at[glue->faces.count++] = (agn_glued_face){f, AGN_NIL, AGN_NIL};
  }
  agn_free(forest);
}

static void add_island(agn_glue *glue, uint32_t affine_face, uint32_t link, uint32_t vertex) {
  agn_glued_face *face = glue->faces.at + glue->face_of[affine_face] / 2;
  *AGN_PUSH(glue->islands) = (agn_island){link, vertex, face->islands};
  face->islands = (uint32_t)glue->islands.count - 1;
}

static void keep_islands(agn_glue *glue) {
  const agn_subdivision *s = agn_map_subdivision(glue->affine);
  const agn_view *view = agn_map_view(glue->affine);
  for (uint32_t f = 0; f < s->faces.count; f++)
    for (uint32_t i = s->faces.at[f].islands; i != AGN_NIL; i = s->islands.at[i].next) {
      agn_island island = s->islands.at[i];
      if (island.half == AGN_NIL)
        add_island(glue, f, AGN_NIL, view->vertex_of[island.vertex]);
      else
        add_island(glue, f, agn_view_half(view, island.half), AGN_NIL);
    }
  for (uint32_t v = 0; v < glue->vertices.count; v++)
    if (!glue->vertices.at[v].degree)
      add_island(glue, glue->vertices.at[v].face, AGN_NIL, glue->first_far_vertex + v);
}

static uint32_t face_before(const agn_glue *glue, const agn_end *end) {
  return agn_half_face(agn_map_subdivision(glue->affine), end->piece);
}

/* A forest on the two sides of each point at infinity. Where an affine face comes back to the rim, its
 * boundary has joined the end after its last gap to the end before this one. */
static uint32_t *join_parts(const agn_glue *glue, const agn_rim *rim) {
  uint32_t *forest = agn_first_ids(2 * rim->points.count);
  const agn_end **latest = AGN_NEW(const agn_end *, agn_map_num_faces(glue->affine));
  for (size_t k = 1, count = rim->ends.count; k <= 2 * count; k++) {
    const agn_end *before = rim->ends.at + (k - 1) % count, *after = rim->ends.at + k % count;
    const agn_end **earlier = latest + face_before(glue, after);
    if (*earlier)
      unite_copies(forest, 2 * (*earlier)->point + (*earlier)->side, 2 * before->point + before->side);
    *earlier = after;
  }
  agn_free(latest);
  return forest;
}

/* Going round the rim from the root is a walk in the tree, which reaches everything from its parent first. */
static void sort_boundaries(agn_glue *glue, const agn_rim *rim) {
  uint32_t *parts = join_parts(glue, rim);
  bool *is_placed = AGN_NEW(bool, rim->points.count);
  size_t start = 0, count = rim->ends.count;
  while (glue->face_of[face_before(glue, rim->ends.at + start)] / 2 != glue->one_sided_face &&
         !is_one_sided(parts, rim->ends.at[start].point))
    start++;
  if (glue->one_sided_face == AGN_NIL)
    glue->one_sided_link = rim->ends.at[start].half;
  for (size_t k = start; k < start + count; k++) {
    const agn_end *end = rim->ends.at + k % count;
    uint32_t part = agn_forest_root(parts, 2 * end->point) / 2;
    if (!is_placed[part] && !is_one_sided(parts, part))
      add_island(glue, face_before(glue, end), end->half, AGN_NIL);
    is_placed[part] = true;
    uint32_t next = glue->face_of[face_before(glue, rim->ends.at + (k + 1) % count)] / 2;
    if (next != glue->one_sided_face && glue->faces.at[next].boundary == AGN_NIL)
      glue->faces.at[next].boundary = end->half;
  }
  agn_free(parts);
  agn_free(is_placed);
}

void agn_glue_faces(agn_glue *glue, const agn_rim *rim) {
  join_faces(glue, rim);
  keep_islands(glue);
  // The line at infinity, if it is in the map, is the root and borders on all that reaches it.
  for (size_t i = 0; rim->line_items.count && i < glue->spokes.count; i++)
    glue->faces.at[glue->face_of[glue->spokes.at[i].face] / 2].boundary = glue->spokes.at[i].link;
  if (!rim->line_items.count && rim->ends.count)
    sort_boundaries(glue, rim);
}

/* The canonical form of a map.
 *
 * With one vertex added at infinity, each connected part is a map on the sphere. From a given half-edge, the
 * tour around its depth-first tree spells a word that determines it: ( and ) for the two sides of a tree
 * edge, [ and ] for the two ends of any other. The word also says what lies in each face, so parts are named
 * from the inside out. A part's name is its least word, over the half-edges of its outer boundary, or those
 * from infinity: an isomorphism must take these to each other. */
#include "agnesi/census.h"
#include "base/arithmetic.h"
#include "base/host.h"
#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

/* The letters of a word are characters, or numbers marked so. */
#define FACE_RANK (1U << 31)
#define ITEM_NUMBER (1U << 30)

typedef struct {
  uint32_t half, outside;        /* the face around it is AGN_NIL for the part at infinity */
  uint32_t first_face, end_face; /* its other faces, in `faces` */
  char *name;
} part;

typedef struct {
  uint32_t first_part, end_part;
  uint32_t rank; /* among the faces of its part, by content; 0 if it is empty */
  size_t stamp;
  char *content;
} face_state;

typedef struct {
  const agn_map *map;
  bool labelled, mirrored;
  uint32_t infinity;
  uint32_t *step[2], *origin, *left; /* by half-edge; the steps go forward and back around a face */
  AGN_ARRAY(part) parts;             /* outer ones first */
  agn_ids faces;
  face_state *face;
  size_t tour, *vertex_stamp, *edge_stamp;
  bool *in_tree;
  agn_ids word, best;
  int verdict; /* how `word` compares with `best` so far */
  AGN_ARRAY(size_t) list;
} namer;

typedef size_t (*lister)(const agn_map *map, size_t index, size_t *out, size_t capacity);

static void fill_list(namer *n, lister list, size_t index) {
  AGN_RESERVE(n->list, list(n->map, index, NULL, 0));
  n->list.count = list(n->map, index, n->list.at, n->list.capacity);
}

static void read_links(namer *n, size_t num_edges) {
  for (size_t h = 0; h < 2 * num_edges; h++) {
    size_t origin = (h % 2 ? agn_edge_target : agn_edge_source)(n->map, h / 2);
    n->origin[h] = origin == AGN_NONE ? n->infinity : (uint32_t)origin;
    n->left[h] = (uint32_t)(h % 2 ? agn_edge_right : agn_edge_left)(n->map, h / 2);
    n->step[0][h] = (uint32_t)agn_half_edge_next(n->map, h);
    n->step[1][n->step[0][h]] = (uint32_t)h;
  }
}

static void add_face(namer *n, uint32_t face) {
  *AGN_PUSH(n->faces) = face;
  fill_list(n, agn_face_holes, face);
  n->face[face] =
      (face_state){(uint32_t)n->parts.count, (uint32_t)(n->parts.count + n->list.count), .stamp = 1};
  for (size_t i = 0; i < n->list.count; i++)
    *AGN_PUSH(n->parts) = (part){.half = (uint32_t)n->list.at[i], .outside = face};
}

/* Finds the faces of each part, and so the parts inside them, without recursion: ovals may nest deeply. */
static void find_parts(namer *n) {
  for (size_t p = 0, next = n->faces.count; p < n->parts.count; p++) {
    n->parts.at[p].first_face = (uint32_t)next;
    for (uint32_t start = n->parts.at[p].half;;
         start = (uint32_t)agn_face_boundary(n->map, n->faces.at[next++])) {
      uint32_t h = start;
      do {
        if (!n->face[n->left[h ^ 1]].stamp)
          add_face(n, n->left[h ^ 1]);
      } while ((h = n->step[0][h]) != start);
      if (next == n->faces.count)
        break;
    }
    n->parts.at[p].end_face = (uint32_t)next;
  }
}

static void spell(namer *n, uint32_t letter) {
  size_t at = n->word.count;
  *AGN_PUSH(n->word) = letter;
  if (!n->verdict)
    n->verdict = at == n->best.count || letter > n->best.at[at] ? 1 : -(letter < n->best.at[at]);
}

static void spell_items(namer *n, char mark, lister list, size_t index) {
  if (!n->labelled)
    return;
  fill_list(n, list, index);
  for (size_t i = 0; i < n->list.count; i++) {
    spell(n, (uint32_t)mark);
    spell(n, ITEM_NUMBER | (uint32_t)n->list.at[i]);
  }
}

/* False if the tour has been there. */
static bool reach_vertex(namer *n, uint32_t vertex) {
  bool is_new = n->vertex_stamp[vertex] != n->tour;
  n->vertex_stamp[vertex] = n->tour;
  return is_new;
}

static void spell_vertex(namer *n, uint32_t vertex) {
  if (vertex != n->infinity)
    spell_items(n, 'v', agn_vertex_items, vertex);
}

static void spell_face(namer *n, uint32_t half) {
  face_state *face = n->face + n->left[half];
  if (face->rank && face->stamp != n->tour)
    spell(n, FACE_RANK | face->rank);
  face->stamp = n->tour;
}

/* In the mirror image, each half-edge runs backwards and keeps its face. */
static void try_tour(namer *n, uint32_t start) {
  n->tour++;
  n->word.count = 0;
  n->verdict = n->best.count ? 0 : -1;
  reach_vertex(n, n->origin[start ^ n->mirrored]);
  spell_vertex(n, n->origin[start ^ n->mirrored]);
  uint32_t h = start;
  do {
    uint32_t edge = h / 2, head = n->origin[h ^ !n->mirrored];
    bool is_new = n->edge_stamp[edge] != n->tour;
    n->edge_stamp[edge] = n->tour;
    if (is_new)
      n->in_tree[edge] = reach_vertex(n, head);
    spell_face(n, h);
    spell(n, (uint32_t)(n->in_tree[edge] ? ")(" : "][")[is_new]);
    if (is_new)
      spell_items(n, 'e', agn_edge_items, edge);
    if (is_new && n->in_tree[edge])
      spell_vertex(n, head);
    h = n->step[n->mirrored][h ^ !n->in_tree[edge]];
  } while (h != start && n->verdict <= 0);
  if (n->verdict < 0 || (!n->verdict && n->word.count < n->best.count)) {
    agn_ids loser = n->best;
    n->best = n->word;
    n->word = loser;
  }
}

/* `by_rank` holds a face of each rank, from 1. */
static char *write_word(const namer *n, const agn_ids *word, const char *ends, const uint32_t *by_rank) {
  agn_text text = {0};
  agn_text_append(&text, ends, 1);
  for (size_t i = 0; i < word->count; i++) {
    uint32_t letter = word->at[i];
    if (by_rank && letter & FACE_RANK)
      agn_text_put(&text, n->face[by_rank[(letter ^ FACE_RANK) - 1]].content);
    else if (letter & ITEM_NUMBER)
      agn_text_printf(&text, "%u", letter ^ ITEM_NUMBER);
    else
      agn_text_append(&text, &(char){(char)letter}, 1);
  }
  agn_text_put(&text, ends + 1);
  return text.at;
}

static int compare_names(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Takes the names of the parts in the face. */
static void name_content(namer *n, uint32_t index) {
  face_state *face = n->face + index;
  size_t num_points = agn_face_isolated_vertices(n->map, index, NULL, 0);
  size_t count = num_points + face->end_part - face->first_part;
  if (!count)
    return;
  size_t *points = AGN_NEW(size_t, num_points);
  char **names = AGN_NEW(char *, count);
  agn_face_isolated_vertices(n->map, index, points, num_points);
  for (size_t i = 0; i < count; i++) {
    n->word.count = 0;
    n->verdict = -1;
    if (i < num_points)
      spell_vertex(n, (uint32_t)points[i]);
    names[i] = i < num_points ? write_word(n, &n->word, ".", NULL)
                              : n->parts.at[face->first_part + i - num_points].name;
  }
  qsort(names, count, sizeof *names, compare_names);
  agn_text text = {0};
  for (size_t i = 0; i < count; i++) {
    agn_text_put(&text, i ? "" : "{");
    agn_text_put(&text, names[i]);
    agn_free(names[i]);
  }
  agn_text_put(&text, "}");
  face->content = text.at;
  agn_free(names);
  agn_free(points);
}

static int compare_contents(void *context, uint32_t a, uint32_t b) {
  const face_state *faces = context;
  return strcmp(faces[a].content, faces[b].content);
}

/* Returns the faces that have content, sorted by it; the rank of each is the first place of that content. */
static agn_ids rank_faces(namer *n, const part *p) {
  agn_ids filled = {0};
  for (uint32_t i = p->first_face; i < p->end_face; i++) {
    name_content(n, n->faces.at[i]);
    if (n->face[n->faces.at[i]].content)
      *AGN_PUSH(filled) = n->faces.at[i];
  }
  agn_sort_ids(filled.at, filled.count, compare_contents, n->face);
  for (size_t i = 0; i < filled.count; i++)
    n->face[filled.at[i]].rank = i && !compare_contents(n->face, filled.at[i - 1], filled.at[i])
                                     ? n->face[filled.at[i - 1]].rank
                                     : (uint32_t)i + 1;
  return filled;
}

static void name_part(namer *n, part *p) {
  agn_ids filled = rank_faces(n, p);
  bool is_oval = agn_edge_is_closed(n->map, p->half / 2), is_infinite = p->outside == AGN_NIL;
  n->best.count = 0;
  if (is_oval) {
    n->tour++;
    n->word.count = 0;
    n->verdict = -1;
    spell_items(n, 'e', agn_edge_items, p->half / 2);
    spell_face(n, p->half ^ 1);
  } else {
    uint32_t first = p->half ^ (is_infinite && n->mirrored), h = first;
    do
      try_tour(n, h);
    while ((h = n->step[n->mirrored][h ^ is_infinite]) != first);
  }
  p->name = write_word(n, is_oval ? &n->word : &n->best, is_oval ? "o" : is_infinite ? "*" : "<>", filled.at);
  for (size_t i = 0; i < filled.count; i++) {
    face_state *face = n->face + filled.at[i];
    agn_free(face->content);
    face->content = NULL;
    face->rank = 0;
  }
  agn_free(filled.at);
}

/* `surrounding` is the face around everything, or AGN_NIL if the first part is at infinity. */
static char *name_map(namer *n, uint32_t surrounding) {
  for (size_t p = n->parts.count; p--;)
    name_part(n, n->parts.at + p);
  if (surrounding == AGN_NIL)
    return n->parts.at->name;
  name_content(n, surrounding);
  return n->face[surrounding].content ? n->face[surrounding].content : agn_copy_string("{}");
}

static uint32_t find_outermost(namer *n, size_t num_edges) {
  for (uint32_t h = 0; h < 2 * num_edges; h++)
    if (n->origin[h] == n->infinity && !agn_edge_is_closed(n->map, h / 2)) {
      *AGN_PUSH(n->parts) = (part){.half = h, .outside = AGN_NIL};
      return AGN_NIL;
    }
  uint32_t face = 0;
  while (agn_face_is_bounded(n->map, face))
    face++;
  add_face(n, face);
  return face;
}

char *agn_map_canonical_form(const agn_map *map, unsigned distinctions) {
  AGN_ENTER();
  size_t num_vertices = agn_map_num_vertices(map), num_edges = agn_map_num_edges(map);
  uint32_t *links = AGN_NEW(uint32_t, 8 * num_edges);
  namer n = {.map = map,
             .labelled = distinctions & AGN_LABELLED,
             .infinity = (uint32_t)num_vertices,
             .step = {links, links + 2 * num_edges},
             .origin = links + 4 * num_edges,
             .left = links + 6 * num_edges,
             .face = AGN_NEW(face_state, agn_map_num_faces(map)),
             .tour = 1,
             .vertex_stamp = AGN_NEW(size_t, num_vertices + 1),
             .edge_stamp = AGN_NEW(size_t, num_edges),
             .in_tree = AGN_NEW(bool, num_edges)};
  read_links(&n, num_edges);
  uint32_t surrounding = find_outermost(&n, num_edges);
  find_parts(&n);
  char *form = name_map(&n, surrounding);
  if (!(distinctions & AGN_ORIENTED)) {
    n.mirrored = true;
    char *image = name_map(&n, surrounding), *greater = strcmp(image, form) < 0 ? form : image;
    form = greater == form ? image : form;
    agn_free(greater);
  }
  void *blocks[] = {links,      n.face,     n.vertex_stamp, n.edge_stamp, n.in_tree,
                    n.parts.at, n.faces.at, n.word.at,      n.best.at,    n.list.at};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
    agn_free(blocks[i]);
  return form;
}

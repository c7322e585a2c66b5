/* The canonical form of a map.
 *
 * With one vertex added at infinity, each connected part of an affine map is a map on the sphere. From a
 * given half-edge, the tour around its depth-first tree spells a word that determines it: ( and ) for the two
 * sides of a tree edge, [ and ] for the two ends of any other. The word also says what lies in each face, so
 * parts are named from the inside out. A part's name is its least word, over the half-edges of its outer
 * boundary, or those from infinity: an isomorphism must take these to each other.
 *
 * A tour has a hand: it turns clockwise or, as in the mirror image, the other way. So each part and each
 * face's content has two names. In the projective plane the hand changes along a twisted edge. An edge that
 * closes a one-sided loop with the tree is spelt ~ at both ends; any two of these cross, which pairs the
 * ends. The one-sided part has no outer boundary, and its tours start anywhere. A part in the one-sided face
 * can be slid round to its mirror image, so it takes the lesser of its names. */
#include "study/census/form.h"

#include "arrange/map.h"
#include "base/io/text.h"
#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

/* The letters of a word are characters, or numbers marked so. */
#define FACE_RANK (1U << 31)
#define ITEM_NUMBER (1U << 30)

typedef struct {
  uint32_t half;                 /* with the face around the part on its left */
  bool is_root;                  /* no face is around it: it is at infinity, or one-sided */
  uint32_t first_face, end_face; /* its other faces, in `faces` */
  char *name[2];                 /* by the hand in the face around it */
} part;

typedef struct {
  uint32_t first_part, end_part;
  size_t stamp;
  char *content[2]; /* by hand; NULL if it is empty */
  uint32_t rank[2]; /* of these among the contents of the part's faces; 0 if it is empty */
} face_state;

typedef struct {
  size_t stamp;
  bool hand;
} vertex_state;

typedef struct {
  size_t stamp;
  bool twisted;
  const char *letters; /* for its first and its second visit on this tour */
} edge_state;

/* About to leave a vertex along a half-edge, with the face on the left; or on the right, if `hand` is 1. */
typedef struct {
  uint32_t half;
  bool hand;
} walker;

typedef struct {
  const agn_map *map;
  const agn_contact_notes *notes; /* or NULL */
  bool labelled;
  int num_hands;
  uint32_t infinity;
  uint32_t *turn[2], *origin, *corner; /* by half-edge; the turns go clockwise and back */
  AGN_ARRAY(part) parts;               /* outer ones first */
  agn_ids faces;
  face_state *face;
  vertex_state *vertex;
  edge_state *edge;
  size_t tour;
  agn_ids word, best;
  int verdict; /* how `word` compares with `best` so far */
  AGN_ARRAY(size_t) list;
} namer;

static const char TREE_EDGE[] = "()", OTHER_EDGE[] = "[]", ONE_SIDED_EDGE[] = "~~";

typedef size_t (*lister)(const agn_map *map, size_t index, size_t *out, size_t capacity);

static void fill_list(namer *n, lister list, size_t index) {
  AGN_RESERVE(n->list, list(n->map, index, NULL, 0));
  n->list.count = list(n->map, index, n->list.at, n->list.capacity);
}

static void read_links(namer *n, size_t num_edges) {
  for (size_t h = 0; h < 2 * num_edges; h++) {
    size_t origin = (h % 2 ? agn_edge_target : agn_edge_source)(n->map, h / 2);
    n->origin[h] = origin == AGN_NONE ? n->infinity : (uint32_t)origin;
    n->corner[h] = agn_half_edge_corner(n->map, h);
    n->turn[0][h] = (uint32_t)agn_half_edge_next(n->map, h ^ 1);
    n->turn[1][n->turn[0][h]] = (uint32_t)h;
    n->edge[h / 2].twisted = agn_edge_is_twisted(n->map, h / 2);
  }
}

static walker turn(const namer *n, walker w) {
  return (walker){n->turn[w.hand][w.half], w.hand};
}

/* To the other end of the edge, facing back. */
static walker cross(const namer *n, walker w) {
  return (walker){w.half ^ 1, w.hand != n->edge[w.half / 2].twisted};
}

static bool same_walker(walker a, walker b) {
  return a.half == b.half && a.hand == b.hand;
}

static uint32_t corner_beside(const namer *n, walker w) {
  return w.hand ? n->turn[0][w.half] : w.half;
}

/* Twice the walker's face, plus its hand by that face's orientation. */
static uint32_t face_beside(const namer *n, walker w) {
  return n->corner[corner_beside(n, w)] ^ w.hand;
}

/* A walker in the corner left of a half-edge, with this hand by the orientation of the face there. */
static walker walker_in(const namer *n, uint32_t half, bool hand) {
  hand ^= n->corner[half] & 1;
  return (walker){hand ? n->turn[1][half] : half, hand};
}

static void add_face(namer *n, uint32_t face) {
  if (n->face[face].stamp)
    return;
  *AGN_PUSH(n->faces) = face;
  fill_list(n, agn_face_holes, face);
  n->face[face] =
      (face_state){(uint32_t)n->parts.count, (uint32_t)(n->parts.count + n->list.count), .stamp = 1};
  for (size_t i = 0; i < n->list.count; i++)
    *AGN_PUSH(n->parts) = (part){.half = (uint32_t)n->list.at[i]};
}

/* Finds the faces of each part, and so the parts inside them, without recursion: ovals may nest deeply. */
static void find_parts(namer *n) {
  for (size_t p = 0, next = n->faces.count; p < n->parts.count; p++) {
    n->parts.at[p].first_face = (uint32_t)next;
    for (walker start = {n->parts.at[p].half, 0};;
         start.half = (uint32_t)agn_face_boundary(n->map, n->faces.at[next++])) {
      walker w = start;
      do
        add_face(n, face_beside(n, (walker){w.half, !w.hand}) / 2);
      while (!same_walker(w = turn(n, cross(n, w)), start));
      if (next == n->faces.count)
        break;
    }
    n->parts.at[p].end_face = (uint32_t)next;
  }
}

static void start_word(namer *n) {
  n->tour++;
  n->word.count = 0;
  n->verdict = n->best.count ? 0 : -1;
}

static void spell(namer *n, uint32_t letter) {
  size_t at = n->word.count;
  *AGN_PUSH(n->word) = letter;
  if (!n->verdict)
    n->verdict = at == n->best.count || letter > n->best.at[at] ? 1 : -(letter < n->best.at[at]);
}

static void keep_if_least(namer *n) {
  if (n->verdict < 0 || (!n->verdict && n->word.count < n->best.count)) {
    agn_ids loser = n->best;
    n->best = n->word;
    n->word = loser;
  }
}

static void spell_note(namer *n, const char *note) {
  while (note && *note)
    spell(n, (uint32_t)*note++);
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

static void spell_vertex(namer *n, uint32_t vertex) {
  if (vertex == n->infinity)
    return;
  spell_items(n, 'v', agn_vertex_items, vertex);
  if (n->notes && n->notes->of_vertex[vertex]) {
    spell(n, '!');
    spell_note(n, n->notes->of_vertex[vertex]);
  }
}

static void spell_face(namer *n, walker w) {
  uint32_t beside = face_beside(n, w);
  face_state *face = n->face + beside / 2;
  if (face->rank[beside & 1] && face->stamp != n->tour)
    spell(n, FACE_RANK | face->rank[beside & 1]);
  face->stamp = n->tour;
}

/* What an edge is, when the tour first comes to it. */
static const char *letters_of(namer *n, walker arrival) {
  vertex_state *head = n->vertex + n->origin[arrival.half];
  if (head->stamp == n->tour)
    return head->hand == arrival.hand ? OTHER_EDGE : ONE_SIDED_EDGE;
  *head = (vertex_state){n->tour, arrival.hand};
  return TREE_EDGE;
}

static void try_tour(namer *n, walker start) {
  start_word(n);
  n->vertex[n->origin[start.half]] = (vertex_state){n->tour, start.hand};
  spell_vertex(n, n->origin[start.half]);
  walker w = start;
  do {
    edge_state *edge = n->edge + w.half / 2;
    bool is_new = edge->stamp != n->tour;
    edge->stamp = n->tour;
    if (is_new)
      edge->letters = letters_of(n, cross(n, w));
    spell_face(n, w);
    if (n->notes) {
      spell_note(n, n->notes->of_corner[corner_beside(n, w)]);
      spell_note(n, n->notes->of_half_edge[w.half]);
    }
    spell(n, (uint32_t)edge->letters[!is_new]);
    if (is_new)
      spell_items(n, 'e', agn_edge_items, w.half / 2);
    if (is_new && edge->letters == TREE_EDGE)
      spell_vertex(n, n->origin[w.half ^ 1]);
    w = turn(n, edge->letters == TREE_EDGE ? cross(n, w) : w);
  } while (w.half != start.half && n->verdict <= 0);
  keep_if_least(n);
}

/* A closed edge has no vertex to tour from; `inward` has the face that it encloses beside it. */
static void try_loop(namer *n, walker inward) {
  start_word(n);
  spell_items(n, 'e', agn_edge_items, inward.half / 2);
  spell_face(n, inward);
  keep_if_least(n);
}

/* `by_rank` holds a face and a hand of each rank, from 1. */
static char *write_word(const namer *n, const agn_ids *word, const char *ends, const uint32_t *by_rank) {
  agn_text text = {0};
  agn_text_append(&text, ends, 1);
  for (size_t i = 0; i < word->count; i++) {
    uint32_t letter = word->at[i];
    if (by_rank && letter & FACE_RANK) {
      uint32_t beside = by_rank[(letter ^ FACE_RANK) - 1];
      agn_text_put(&text, n->face[beside / 2].content[beside & 1]);
    } else if (letter & ITEM_NUMBER) {
      agn_text_printf(&text, "%u", letter ^ ITEM_NUMBER);
    } else {
      agn_text_append(&text, &(char){(char)letter}, 1);
    }
  }
  agn_text_put(&text, ends + 1);
  return text.at;
}

static int compare_names(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Keeps the lesser of two names in the first place. */
static void drop_greater(char **names) {
  if (!names[1])
    return;
  int lesser = strcmp(names[1], names[0]) < 0;
  agn_free(names[!lesser]);
  names[0] = names[lesser];
  names[1] = NULL;
}

/* Takes the names of the parts in the face. */
static void name_content(namer *n, uint32_t index, int hand) {
  face_state *face = n->face + index;
  size_t num_points = agn_face_isolated_vertices(n->map, index, NULL, 0);
  size_t count = num_points + face->end_part - face->first_part;
  if (!count)
    return;
  size_t *points = AGN_NEW(size_t, num_points);
  char **names = AGN_NEW(char *, count);
  agn_face_isolated_vertices(n->map, index, points, num_points);
  for (size_t i = 0; i < count; i++) {
    n->best.count = 0;
    start_word(n);
    if (i < num_points)
      spell_vertex(n, (uint32_t)points[i]);
    names[i] = i < num_points ? write_word(n, &n->word, ".", NULL)
                              : n->parts.at[face->first_part + i - num_points].name[hand];
  }
  qsort(names, count, sizeof *names, compare_names);
  agn_text text = {0};
  for (size_t i = 0; i < count; i++) {
    agn_text_put(&text, i ? "" : "{");
    agn_text_put(&text, names[i]);
    agn_free(names[i]);
  }
  agn_text_put(&text, "}");
  face->content[hand] = text.at;
  agn_free(names);
  agn_free(points);
}

static int compare_contents(void *context, uint32_t a, uint32_t b) {
  const face_state *faces = context;
  return strcmp(faces[a / 2].content[a & 1], faces[b / 2].content[b & 1]);
}

/* Returns the faces and hands that have content, sorted by it; the rank of each is the first place of that
 * content. */
static agn_ids rank_faces(namer *n, const part *p) {
  agn_ids filled = {0};
  for (uint32_t i = p->first_face; i < p->end_face; i++)
    for (int hand = 0; hand < n->num_hands; hand++) {
      name_content(n, n->faces.at[i], hand);
      if (n->face[n->faces.at[i]].content[hand])
        *AGN_PUSH(filled) = 2 * n->faces.at[i] + (uint32_t)hand;
    }
  agn_sort_ids(filled.at, filled.count, compare_contents, n->face);
  for (uint32_t i = 0, rank = 0; i < filled.count; i++) {
    if (!i || compare_contents(n->face, filled.at[i - 1], filled.at[i]))
      rank = i + 1;
    n->face[filled.at[i] / 2].rank[filled.at[i] & 1] = rank;
  }
  return filled;
}

/* Leaves the part's least word in `best`, and returns the characters that enclose it. */
static const char *find_least_word(namer *n, const part *p, bool hand) {
  walker first = walker_in(n, p->half, hand), w = first;
  bool is_one_sided = p->is_root && agn_map_is_projective(n->map);
  n->best.count = 0;
  if (agn_edge_is_closed(n->map, p->half / 2)) {
    try_loop(n, is_one_sided ? first : turn(n, first));
    return is_one_sided ? "J" : "o";
  }
  if (is_one_sided) {
    // Its faces' orientations have nothing to do with each other, so both hands compete for one name.
    for (uint32_t i = 2 * p->first_face; i < 2 * p->end_face; i++) {
      w = first = walker_in(n, (uint32_t)agn_face_boundary(n->map, n->faces.at[i / 2]), i % 2);
      do
        try_tour(n, w);
      while (!same_walker(w = turn(n, cross(n, w)), first));
    }
    return "<>";
  }
  do
    try_tour(n, w);
  while (!same_walker(w = turn(n, p->is_root ? w : cross(n, w)), first));
  return p->is_root ? "*" : "<>";
}

static void name_part(namer *n, part *p) {
  agn_ids filled = rank_faces(n, p);
  bool has_one_name = p->is_root && agn_map_is_projective(n->map) && !agn_edge_is_closed(n->map, p->half / 2);
  for (int hand = 0; hand < (has_one_name ? 1 : n->num_hands); hand++) {
    const char *ends = find_least_word(n, p, hand);
    p->name[hand] = write_word(n, &n->best, ends, filled.at);
  }
  for (size_t i = 0; i < filled.count; i++) {
    face_state *face = n->face + filled.at[i] / 2;
    agn_free(face->content[filled.at[i] & 1]);
    face->rank[filled.at[i] & 1] = 0;
  }
  agn_free(filled.at);
}

/* The face around everything; or AGN_NIL, and then the first part is the root. */
static uint32_t find_root(namer *n, size_t num_edges) {
  size_t root = agn_map_one_sided_part(n->map);
  for (size_t h = 0; root == AGN_NONE && h < 2 * num_edges; h++)
    if (n->origin[h] == n->infinity && !agn_edge_is_closed(n->map, h / 2))
      root = h;
  if (root != AGN_NONE) {
    *AGN_PUSH(n->parts) = (part){.half = (uint32_t)root, .is_root = true};
    return AGN_NIL;
  }
  uint32_t face = 0;
  while (agn_face_is_bounded(n->map, face) || agn_face_boundary(n->map, face) != AGN_NONE)
    face++;
  add_face(n, face);
  return face;
}

static char *name_surrounding_face(namer *n, uint32_t index) {
  face_state *face = n->face + index;
  bool is_one_sided = !agn_face_is_orientable(n->map, index);
  for (uint32_t p = face->first_part; is_one_sided && p < face->end_part; p++)
    drop_greater(n->parts.at[p].name);
  for (int hand = 0; hand < (is_one_sided ? 1 : n->num_hands); hand++)
    name_content(n, index, hand);
  drop_greater(face->content);
  agn_text form = {0};
  agn_text_printf(&form, "%s%s", is_one_sided ? "~" : "", face->content[0] ? face->content[0] : "{}");
  agn_free(face->content[0]);
  return form.at;
}

char *agn_form_with_notes(const agn_map *map, unsigned distinctions, const agn_contact_notes *notes) {
  size_t num_vertices = agn_map_num_vertices(map), num_edges = agn_map_num_edges(map);
  uint32_t *links = AGN_NEW(uint32_t, 8 * num_edges);
  namer n = {.map = map,
             .notes = notes,
             .labelled = distinctions & AGN_LABELLED,
             .num_hands = distinctions & AGN_ORIENTED && !agn_map_is_projective(map) ? 1 : 2,
             .infinity = (uint32_t)num_vertices,
             .turn = {links, links + 2 * num_edges},
             .origin = links + 4 * num_edges,
             .corner = links + 6 * num_edges,
             .face = AGN_NEW(face_state, agn_map_num_faces(map)),
             .vertex = AGN_NEW(vertex_state, num_vertices + 1),
             .edge = AGN_NEW(edge_state, num_edges),
             .tour = 1};
  read_links(&n, num_edges);
  uint32_t surrounding = find_root(&n, num_edges);
  find_parts(&n);
  for (size_t p = n.parts.count; p--;)
    name_part(&n, n.parts.at + p);
  if (surrounding == AGN_NIL)
    drop_greater(n.parts.at->name);
  char *form = surrounding == AGN_NIL ? n.parts.at->name[0] : name_surrounding_face(&n, surrounding);
  void *blocks[] = {links, n.face, n.vertex, n.edge, n.parts.at, n.faces.at, n.word.at, n.best.at, n.list.at};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
    agn_free(blocks[i]);
  return form;
}

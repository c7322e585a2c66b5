#include "sweep/map/remove.h"

#include "base/forest.h"
#include "base/sort.h"
#include "sweep/map/nest.h"

/* What becomes of a vertex. One that has lost an item is first TOUCHED, and then settled. */
enum { STAYS, TOUCHED, JOINS, GOES };

typedef struct {
  agn_subdivision *s;
  const uint32_t *heirs;
  agn_sets sets; /* the new ones */
  agn_ids items;
  uint8_t *fate;                            /* per vertex */
  uint32_t *face_of, *vertex_of, *piece_of; /* the new numbers; the first starts as a union-find forest */
} remover;

static uint32_t inherit(remover *r, uint32_t set, bool *has_lost) {
  size_t size = agn_set_size(&r->s->sets, set);
  r->items.count = 0;
  for (size_t i = 0; i < size; i++) {
    uint32_t heir = r->heirs[agn_set_member(&r->s->sets, set, i)];
    if (heir != AGN_NIL)
      *AGN_PUSH(r->items) = heir;
  }
  *has_lost = r->items.count < size;
  return agn_sets_intern(&r->sets, r->items.at, r->items.count);
}

static bool is_bare(const agn_subdivision *s, uint32_t piece) {
  return piece >= AGN_FIRST_PIECE && !s->covers.at[s->pieces.at[piece].cover].items;
}

/* Renews all sets, and unites the faces beside each piece that is left bare. */
static void strip_items(remover *r) {
  agn_subdivision *s = r->s;
  bool *has_lost = AGN_NEW(bool, s->covers.count), lost;
  for (size_t c = 0; c < s->covers.count; c++)
    s->covers.at[c].items = inherit(r, s->covers.at[c].items, has_lost + c);
  for (size_t v = 0; v < s->vertices.count; v++)
    if (s->vertices.at[v].marks) {
      s->vertices.at[v].marks = inherit(r, s->vertices.at[v].marks, &lost);
      r->fate[v] = lost ? TOUCHED : STAYS;
    }
  for (uint32_t e = 0; e < s->pieces.count; e++) {
    const agn_piece *piece = s->pieces.at + e;
    if (!has_lost[piece->cover])
      continue;
    r->fate[piece->origin[0]] = r->fate[piece->origin[1]] = TOUCHED;
    if (is_bare(s, e))
      agn_forest_unite(r->face_of, piece->face[0], piece->face[1]);
  }
  agn_sets_clear(&s->sets);
  s->sets = r->sets;
  agn_free(has_lost);
}

/* Links the half-edges that are left around a vertex, and tells its fate. */
static uint8_t settle(agn_subdivision *s, uint32_t vertex, agn_ids *around) {
  agn_vertex *at = s->vertices.at + vertex;
  around->count = 0;
  for (uint32_t half = at->half; half != AGN_NIL; half = half == at->half ? AGN_NIL : half) {
    if (!is_bare(s, half / 2))
      *AGN_PUSH(*around) = half;
    half = agn_half_turn(s, half);
  }
  if (!around->count) {
    at->face = at->half == AGN_NIL ? at->face : agn_half_face(s, at->half);
    at->half = AGN_NIL;
    return at->marks ? STAYS : GOES;
  }
  at->half = around->at[0];
  for (size_t i = 0; i < around->count; i++)
    agn_half_link(s, around->at[i] ^ 1, around->at[i + 1 < around->count ? i + 1 : 0]);
  if (around->count != 2 || at->marks || vertex < AGN_FIRST_VERTEX)
    return STAYS;
  agn_cover one = agn_half_cover(s, around->at[0]), other = agn_half_cover(s, around->at[1]);
  return one.track == other.track && one.items == other.items ? JOINS : STAYS;
}

static void close_up_vertices(remover *r) {
  agn_subdivision *s = r->s;
  agn_ids around = {0};
  uint32_t count = 0;
  for (uint32_t v = 0; v < s->vertices.count; v++) {
    if (r->fate[v] == TOUCHED)
      r->fate[v] = settle(s, v, &around);
    r->vertex_of[v] = count;
    s->vertices.at[count] = s->vertices.at[v];
    count += r->fate[v] == STAYS;
  }
  s->vertices.count = count;
  agn_free(around.at);
}

static void close_up_faces(remover *r) {
  agn_subdivision *s = r->s;
  uint32_t *face_of = r->face_of, count = 0;
  for (uint32_t f = 0; f < s->faces.count; f++) {
    bool bounded = s->faces.at[f].bounded;
    if (face_of[f] == f)
      s->faces.at[face_of[f] = count++].bounded = bounded;
    else
      s->faces.at[face_of[f] = face_of[face_of[f]]].bounded &= bounded;
  }
  s->faces.count = count;
}

/* A piece takes in those that follow it past joining vertices. They get its number, and lose their cover. */
static void join_pieces(remover *r) {
  agn_subdivision *s = r->s;
  uint32_t count = 0;
  for (uint32_t e = 0; e < s->pieces.count; e++) {
    agn_piece *piece = s->pieces.at + e;
    if (r->fate[piece->origin[0]] == JOINS || is_bare(s, e)) {
      piece->cover = AGN_NIL;
      continue;
    }
    while (r->fate[piece->origin[1]] == JOINS) {
      uint32_t rest = piece->next[0] / 2;
      r->piece_of[rest] = count;
      piece->origin[1] = s->pieces.at[rest].origin[1];
      piece->next[0] = s->pieces.at[rest].next[0];
    }
    r->piece_of[e] = count++;
  }
}

static inline uint32_t half_of(const remover *r, uint32_t half) {
  return 2 * r->piece_of[half / 2] + half % 2;
}

static void close_up_pieces(remover *r) {
  agn_subdivision *s = r->s;
  size_t count = 0;
  for (size_t e = 0; e < s->pieces.count; e++) {
    const agn_piece *old = s->pieces.at + e;
    if (old->cover == AGN_NIL)
      continue;
    agn_piece *piece = s->pieces.at + count++;
    piece->cover = old->cover;
    for (int side = 0; side < 2; side++) {
      piece->origin[side] = r->vertex_of[old->origin[side]];
      piece->face[side] = old->face[side] == AGN_NIL ? AGN_NIL : r->face_of[old->face[side]];
      piece->next[side] = half_of(r, old->next[side]);
    }
  }
  s->pieces.count = count;
  for (agn_vertex *at = s->vertices.at; at < s->vertices.at + s->vertices.count; at++)
    if (at->half == AGN_NIL)
      at->face = r->face_of[at->face];
    else
      at->half = half_of(r, at->half);
}

static uint32_t *new_ids(size_t count) {
  uint32_t *ids = agn_resize(NULL, count, sizeof *ids);
  agn_fetch_pages(ids, count * sizeof *ids);
  return ids;
}

void agn_subdivision_remove(agn_subdivision *s, const uint32_t *heirs, uint32_t *face_of) {
  remover r = {.s = s,
               .heirs = heirs,
               .fate = AGN_NEW(uint8_t, s->vertices.count),
               .face_of = face_of ? face_of : new_ids(s->faces.count),
               .vertex_of = new_ids(s->vertices.count),
               .piece_of = new_ids(s->pieces.count)};
  for (uint32_t f = 0; f < s->faces.count; f++)
    r.face_of[f] = f;
  strip_items(&r);
  close_up_vertices(&r);
  close_up_faces(&r);
  join_pieces(&r);
  close_up_pieces(&r);
  if (!face_of)
    agn_free(r.face_of);
  agn_free(r.items.at);
  agn_free(r.fate);
  agn_free(r.vertex_of);
  agn_free(r.piece_of);
  agn_subdivision_nest(s);
}

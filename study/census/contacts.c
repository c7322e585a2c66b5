/* The notes by which a form tells contacts apart.
 *
 * At a vertex, an item's signature is the type of its singular point, if it has one there, and its
 * intersection numbers above 1 with the others. The vertex is marked with all signatures. Labels tie those to
 * the edges; without labels, each edge is marked with its own, and each corner with the intersection number
 * of its two sides. */
#include "arrange/map.h"
#include "base/io/text.h"
#include "study/census/form.h"
#include "study/degeneracies/degeneracies.h"

#include <stdlib.h>
#include <string.h>

typedef AGN_ARRAY(char *) words;

typedef struct {
  const agn_degeneracies *list;
  const agn_map *map;
  bool labelled;
  /* Of one vertex, and by item: */
  agn_degenerate_vertex at;
  words *facts;
  size_t *items[2], capacity;
} annotator;

static int by_text(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Sorted, between quotes; NULL if there are none. Takes the words. */
static char *join(words *all, const char *separator, const char *quote) {
  agn_text text = {0};
  if (all->count)
    qsort(all->at, all->count, sizeof *all->at, by_text);
  for (size_t i = 0; i < all->count; i++) {
    agn_text_printf(&text, "%s%s%s", i ? separator : quote, all->at[i], i + 1 < all->count ? "" : quote);
    agn_free(all->at[i]);
  }
  agn_free(all->at);
  *all = (words){0};
  return text.at;
}

static void gather_facts(annotator *a) {
  agn_text fact = {0};
  for (size_t i = 0; i < a->at.num_singular; i++) {
    const agn_singular_item *s = a->list->singular.at + a->at.first_singular + i;
    if (*s->singularity.name)
      agn_text_put(&fact, s->singularity.name);
    else
      agn_text_printf(&fact, "M%zu.%zu", s->singularity.multiplicity, s->singularity.milnor);
    *AGN_PUSH(a->facts[s->item]) = agn_text_take(&fact);
  }
  for (size_t i = 0; i < a->at.count; i++) {
    agn_contact contact = a->list->contacts.at[a->at.first + i];
    for (int side = 0; contact.multiplicity > 1 && side < 2; side++) {
      agn_text_printf(&fact, "i%u", contact.multiplicity);
      if (a->labelled)
        agn_text_printf(&fact, "@%u", contact.item[!side]);
      *AGN_PUSH(a->facts[contact.item[side]]) = agn_text_take(&fact);
    }
  }
}

static char *note_of(const annotator *a, char *const *signatures, size_t count) {
  words chosen = {0};
  for (size_t i = 0; i < count; i++) {
    size_t item = a->items[0][i];
    agn_text word = {0};
    if (signatures[item] && a->labelled)
      agn_text_printf(&word, "%zu:", item);
    if (signatures[item]) {
      agn_text_put(&word, signatures[item]);
      *AGN_PUSH(chosen) = word.at;
    }
  }
  return join(&chosen, ",", "|");
}

static bool is_among(size_t item, const size_t *items, size_t count) {
  while (count && items[count - 1] != item)
    count--;
  return count;
}

/* The greatest between an item of one edge and an item of the other. */
static uint32_t contact_between(const annotator *a, size_t first, size_t second) {
  size_t counts[2] = {agn_edge_items(a->map, first, a->items[0], a->capacity),
                      agn_edge_items(a->map, second, a->items[1], a->capacity)};
  uint32_t greatest = 0;
  for (const agn_contact *c = a->list->contacts.at + a->at.first, *end = c + a->at.count; c < end; c++)
    for (int side = 0; c->multiplicity > greatest && side < 2; side++)
      if (is_among(c->item[side], a->items[0], counts[0]) && is_among(c->item[!side], a->items[1], counts[1]))
        greatest = c->multiplicity;
  return greatest;
}

static void note_spokes(agn_contact_notes *out, annotator *a, char *const *signatures) {
  size_t half = agn_vertex_half_edge(a->map, a->at.vertex);
  for (size_t k = agn_vertex_degree(a->map, a->at.vertex); k > 0; k--) {
    size_t next = agn_half_edge_next(a->map, half ^ 1);
    agn_text corner = {0};
    out->of_half_edge[half] =
        note_of(a, signatures, agn_edge_items(a->map, half / 2, a->items[0], a->capacity));
    uint32_t contact = contact_between(a, half / 2, next / 2);
    if (contact > 1)
      agn_text_printf(&corner, "^%u", contact);
    out->of_corner[half = next] = corner.at;
  }
}

void agn_contact_notes_init(agn_contact_notes *out, const agn_degeneracies *list, bool labelled) {
  const agn_map *map = list->map;
  size_t num_items = agn_scene_num_items(agn_map_scene(map)), num_halves = 2 * agn_map_num_edges(map);
  out->count = agn_map_num_vertices(map) + 2 * num_halves;
  out->of_half_edge = AGN_NEW(char *, out->count);
  out->of_corner = out->of_half_edge + num_halves;
  out->of_vertex = out->of_corner + num_halves;
  size_t *items = AGN_NEW(size_t, 3 * num_items), *present = items + 2 * num_items;
  char **signatures = AGN_NEW(char *, num_items);
  annotator a = {list,     map, labelled, .facts = AGN_NEW(words, num_items), {items, items + num_items},
                 num_items};
  for (size_t i = 0; i < list->vertices.count; i++) {
    a.at = list->vertices.at[i];
    gather_facts(&a);
    size_t count = agn_vertex_items(map, a.at.vertex, present, num_items);
    for (size_t k = 0; k < count; k++)
      signatures[items[k] = present[k]] = join(a.facts + present[k], "", "");
    out->of_vertex[a.at.vertex] = note_of(&a, signatures, count);
    if (out->of_vertex[a.at.vertex] && !labelled && a.at.count)
      note_spokes(out, &a, signatures);
    for (size_t k = 0; k < count; k++)
      agn_free(signatures[present[k]]);
  }
  agn_free(signatures);
  agn_free(items);
  agn_free(a.facts);
}

void agn_contact_notes_clear(agn_contact_notes *notes) {
  for (size_t i = 0; i < notes->count; i++)
    agn_free(notes->of_half_edge[i]);
  agn_free(notes->of_half_edge);
}

/* What a degenerate vertex is, in words. */
#include "study/degeneracies/degeneracies.h"

#include "agnesi/scene.h"

/* Among many curves, a kind of phrase that comes more often than this is only counted. */
enum { MOST_PHRASES = 3 };

void agn_text_item(agn_text *text, const agn_map *map, size_t item) {
  const char *label = agn_scene_item_label(agn_map_scene(map), item);
  if (label)
    agn_text_put(text, label);
  else
    agn_text_printf(text, "#%zu", item);
}

static void start_phrase(agn_text *name) {
  agn_text_put(name, name->count ? ", " : "");
}

static void name_roles(agn_text *name, const agn_map *map, const agn_roles *roles) {
  size_t shown = roles->count > MOST_PHRASES + 1 ? MOST_PHRASES : roles->count;
  for (size_t i = 0; i < shown; i++) {
    start_phrase(name);
    agn_text_printf(name, "%s of ", roles->at[i].noun);
    agn_text_item(name, map, roles->at[i].item);
  }
  if (shown < roles->count)
    agn_text_printf(name, ", special points of %zu more items", roles->count - shown);
}

static bool is_rough(const agn_roles *roles, uint32_t item) {
  for (size_t i = 0; i < roles->count; i++)
    if (roles->at[i].item == item && roles->at[i].is_rough)
      return true;
  return false;
}

/* At a singular point or a joint, a high multiplicity need not mean a common tangent. */
static bool touches(const agn_roles *roles, agn_contact contact) {
  return contact.multiplicity > 1 && !is_rough(roles, contact.item[0]) && !is_rough(roles, contact.item[1]);
}

static void name_contacts(agn_text *name, const agn_degeneracies *list, const agn_degenerate_vertex *v,
                          const agn_roles *roles) {
  const agn_contact *contacts = list->contacts.at;
  size_t count = 0;
  for (size_t i = v->first; i < v->first + v->count; i++)
    count += touches(roles, contacts[i]);
  if (count > MOST_PHRASES) {
    start_phrase(name);
    agn_text_printf(name, "%zu pairs in contact", count);
    return;
  }
  for (size_t i = v->first; i < v->first + v->count; i++)
    if (touches(roles, contacts[i])) {
      start_phrase(name);
      agn_text_printf(name, "contact of order %u between ", (unsigned)contacts[i].multiplicity);
      agn_text_item(name, list->map, contacts[i].item[0]);
      agn_text_put(name, " and ");
      agn_text_item(name, list->map, contacts[i].item[1]);
    }
}

char *agn_name_vertex(const agn_degeneracies *list, const agn_degenerate_vertex *v, const agn_roles *roles) {
  agn_text name = {0};
  name_roles(&name, list->map, roles);
  name_contacts(&name, list, v, roles);
  size_t count = agn_vertex_items(list->map, v->vertex, NULL, 0);
  if (!name.count && count == 1)
    agn_text_put(&name, "point of one item");
  else if (!name.count)
    agn_text_printf(&name, "meeting of %zu items", count);
  return agn_text_take(&name);
}

const char *agn_degeneracies_name(const agn_degeneracies *list, size_t index) {
  return list->vertices.at[index].name;
}

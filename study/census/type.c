/* The topological type of a map, and of a scene. */
#include "base/run/host.h"
#include "base/run/options.h"
#include "study/census/form.h"
#include "study/degeneracies/degeneracies.h"

char *agn_map_canonical_form(const agn_map *map, unsigned distinctions) {
  return agn_map_type(map, distinctions, NULL, NULL);
}

char *agn_map_type(const agn_map *map, unsigned distinctions, const agn_options *options, agn_error *error) {
  AGN_ENTER();
  if (!(distinctions & AGN_CONTACTS))
    return agn_form_with_notes(map, distinctions, NULL);
  agn_degeneracies *list = agn_map_contacts(map, options, error);
  if (!list)
    return NULL;
  agn_contact_notes notes;
  agn_contact_notes_init(&notes, list, distinctions & AGN_LABELLED);
  char *form = agn_form_with_notes(map, distinctions, &notes);
  agn_contact_notes_clear(&notes);
  agn_degeneracies_free(list);
  return form;
}

char *agn_scene_type(const agn_scene *scene, unsigned distinctions, const agn_options *options,
                     size_t cells[3], agn_error *error) {
  AGN_ENTER();
  agn_options chosen = options ? *options : (agn_options){0};
  chosen.projective = distinctions & AGN_PROJECTIVE;
  agn_map *map = agn_arrange(scene, &chosen, error);
  if (!map)
    return NULL;
  char *form = agn_map_type(map, distinctions, options, error);
  if (cells) {
    cells[0] = agn_map_num_vertices(map);
    cells[1] = agn_map_num_edges(map);
    cells[2] = agn_map_num_faces(map);
  }
  agn_map_free(map);
  return form;
}

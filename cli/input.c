/* Reading scenes and maps, as every command does. */
#include "agnesi/edit.h"
#include "agnesi/locate.h"
#include "agnesi/store.h"
#include "cli/frame.h"

#include <stdlib.h>
#include <string.h>

static void print_warning(void *user, const char *message) {
  (void)user;
  cli_progress_clear();
  fprintf(stderr, "%s\n", message);
}

void cli_note(const char *note) {
  cli_progress_clear();
  fprintf(stderr, "agnesi: note: %s\n", note);
}

agn_read_options *cli_read_options(const cli_call *call) {
  agn_read_options *options = agn_read_options_new();
  const char *format = cli_text(call, "--input-format");
  agn_read_options_set_warning(options, print_warning, NULL);
  agn_read_options_set_progress(options, cli_progress, NULL);
  if (call->vars && agn_read_options_set_variables(options, call->vars, call->error) != AGN_OK)
    cli_usage_error(call, "--vars: %s", agn_error_message(call->error));
  if (format && agn_read_options_set_format_name(options, format, call->error) != AGN_OK)
    cli_usage_error(call, "--input-format: %s", agn_error_message(call->error));
  return options;
}

agn_scene *cli_read_scene(const cli_call *call, const char *path) {
  agn_read_options *options = cli_read_options(call);
  agn_scene *scene = agn_scene_new();
  agn_status status = agn_scene_read_file(scene, path, options, call->error);
  agn_read_options_free(options);
  if (status == AGN_OK)
    return scene;
  agn_scene_free(scene);
  return NULL;
}

/* As in a region's expression, a label goes before a number, and stands for all items that have it. */
static void choose_items(bool *chosen, const agn_scene *scene, const char *name) {
  size_t count = agn_scene_num_items(scene);
  bool is_label = false;
  for (size_t i = 0; i < count; i++)
    if (agn_scene_item_label(scene, i) && !strcmp(agn_scene_item_label(scene, i), name))
      is_label = chosen[i] = true;
  if (is_label)
    return;
  if (!*name || name[strspn(name, "0123456789")])
    cli_die(AGN_BAD_INPUT, "--remove: no item has the label '%s'; give a label, or a number from 0", name);
  if (strtoull(name, NULL, 10) >= count)
    cli_die(AGN_BAD_INPUT, "--remove: there is no item %s; the scene has %zu, numbered from 0", name, count);
  chosen[strtoull(name, NULL, 10)] = true;
}

static void remove_items(const cli_call *call, agn_map *map) {
  size_t total = agn_scene_num_items(agn_map_scene(map)), count = 0, *items = cli_alloc(total, sizeof *items);
  bool *chosen = cli_alloc(total, sizeof *chosen);
  const char *name;
  for (size_t i = 0; (name = cli_text_at(call, "--remove", i)); i++)
    choose_items(chosen, agn_map_scene(map), name);
  for (size_t i = 0; i < total; i++)
    if (chosen[i])
      items[count++] = i;
  agn_map_remove(map, items, count, NULL);
  free(chosen);
  free(items);
}

agn_map *cli_read_map(const cli_call *call, const char *path) {
  agn_read_options *options = cli_read_options(call);
  agn_map *map = agn_map_read_file(path, options, call->options, call->error);
  agn_read_options_free(options);
  if (map)
    agn_map_set_progress(map, cli_progress, NULL);
  for (size_t i = 0; map && (path = cli_text_at(call, "--insert", i)); i++) {
    agn_scene *items = cli_read_scene(call, path);
    if (!items || agn_map_insert(map, items, call->error) != AGN_OK) {
      agn_map_free(map);
      map = NULL;
    }
    agn_scene_free(items);
  }
  if (map && cli_has(call, "--remove"))
    remove_items(call, map);
  cli_progress_clear();
  if (map && agn_map_substitution(map))
    cli_note(agn_map_substitution(map));
  if (map && call->stats)
    cli_print_stats(map);
  return map;
}

void cli_drop_map(agn_map *map) {
#ifdef CLI_CHECK_LEAKS
  agn_map_free(map);
#else
  (void)map;
#endif
}

void cli_print_stats(const agn_map *map) {
  cli_progress_clear();
  for (size_t i = 0; i < agn_map_num_stats(map); i++) {
    const char *name = agn_map_stat_name(map, i);
    fprintf(stderr, "%-20s %12.*f\n", name, strstr(name, "seconds") ? 6 : 0, agn_map_stat_value(map, i));
  }
}

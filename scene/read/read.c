/* The public entries of the readers, their options, and the choice of a format. */
#include "base/io/file.h"
#include "base/run/host.h"
#include "scene/read/reader.h"

#include <string.h>

agn_read_options *agn_read_options_new(void) {
  return AGN_NEW(agn_read_options, 1);
}

void agn_read_options_free(agn_read_options *options) {
  for (int i = 0; options && i < 2; i++)
    agn_free(options->variables[i]);
  agn_free(options);
}

/* Reads a name such as u, x1, x_{1}, x[1] or \alpha, and the spaces around it. NULL if there is none. */
static char *read_variable_name(const char **at) {
  const char *start = agn_skip_spaces(*at), *end = start + (*start == '\\');
  if (!agn_is_letter(*end) && !(*end & 0x80))
    return NULL;
  while (agn_is_letter(*end) || agn_is_digit(*end) || *end & 0x80 || (*end && strchr("_{}[]", *end)))
    end++;
  *at = agn_skip_spaces(end);
  agn_text name = {0};
  agn_text_append(&name, start, (size_t)(end - start));
  return name.at;
}

agn_status agn_read_options_set_variables(agn_read_options *options, const char *names, agn_error *error) {
  const char *at = names;
  char *found[2] = {read_variable_name(&at), NULL};
  if (found[0] && *at++ == ',')
    found[1] = read_variable_name(&at);
  bool ok = found[1] && !*at && strcmp(found[0], found[1]) != 0;
  bool usual = ok && !strcmp(found[0], "x") && !strcmp(found[1], "y");
  for (int i = 0; i < 2; i++) {
    if (ok) {
      agn_free(options->variables[i]);
      options->variables[i] = usual ? NULL : agn_copy_string(found[i]);
    }
    agn_free(found[i]);
  }
  return ok ? AGN_OK
            : agn_fail(error, AGN_BAD_INPUT, "the variables must be two different names, as in u,v, not '%s'",
                       names);
}

void agn_read_options_set_format(agn_read_options *options, agn_format format) {
  options->format = format;
}

agn_status agn_read_options_set_format_name(agn_read_options *options, const char *name, agn_error *error) {
  static const char *const NAMES[] = {"auto", "scene", "svg", "cgal", "bezier", "csv"};
  for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++)
    if (agn_is_word(name, name + strlen(name), NAMES[i])) {
      options->format = (agn_format)i;
      return AGN_OK;
    }
  return agn_fail(error, AGN_BAD_INPUT, "unknown format '%s'; choose auto, scene, svg, cgal, bezier or csv",
                  name);
}

void agn_read_options_set_progress(agn_read_options *options, agn_progress callback, void *user) {
  options->progress = callback;
  options->progress_user = user;
}

void agn_read_options_set_warning(agn_read_options *options, agn_warning callback, void *user) {
  options->warning = callback;
  options->warning_user = user;
}

static agn_position start_of(const char *name) {
  return (agn_position){name ? name : "<text>", 1, 1};
}

static bool read_svg(agn_reader *reader) {
  size_t first = reader->scene->items.count;
  bool ok = agn_read_svg(reader);
  for (size_t i = first; i < reader->scene->items.count; i++)
    reader->scene->items.at[i]->y_down = true;
  return ok;
}

static bool read_any_format(agn_reader *reader) {
  static const struct {
    agn_format format;
    bool (*fits)(const agn_reader *);
    bool (*read)(agn_reader *);
  } FORMATS[] = {{AGN_FORMAT_SVG, agn_is_svg, read_svg},
                 {AGN_FORMAT_CGAL, agn_is_cgal, agn_read_cgal},
                 {AGN_FORMAT_BEZIER, agn_is_bezier_list, agn_read_bezier_list},
                 {AGN_FORMAT_CSV, agn_is_csv, agn_read_csv}};
  if (agn_is_saved_map(reader->text, (size_t)(reader->end - reader->text)))
    return AGN_REFUSE(reader, reader->text, "this is a saved map, not a scene; arrange and locate open it");
  agn_format chosen = reader->options->format;
  for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++)
    if (chosen == AGN_FORMAT_AUTO ? FORMATS[i].fits(reader) : chosen == FORMATS[i].format)
      return FORMATS[i].read(reader);
  return agn_read_scene_lines(reader);
}

static agn_status read_with(bool (*read)(agn_reader *), agn_scene *scene, const char *bytes, size_t length,
                            const char *name, const agn_read_options *options, agn_error *error) {
  agn_reader reader;
  size_t count = scene->items.count;
  if (agn_reader_open(&reader, bytes, length, start_of(name), options, error)) {
    reader.scene = scene;
    if (!read(&reader))
      agn_scene_truncate(scene, count);
  }
  return agn_reader_close(&reader);
}

agn_status agn_scene_read(agn_scene *scene, const char *bytes, size_t length, const char *name,
                          const agn_read_options *options, agn_error *error) {
  AGN_ENTER();
  return read_with(read_any_format, scene, bytes, length, name, options, error);
}

agn_status agn_scene_read_item(agn_scene *scene, const char *text, const char *name,
                               const agn_read_options *options, agn_error *error) {
  AGN_ENTER();
  return read_with(agn_read_one_item, scene, text, strlen(text), name, options, error);
}

agn_status agn_scene_add(agn_scene *scene, const char *text, agn_error *error) {
  return agn_scene_read_item(scene, text, NULL, NULL, error);
}

agn_status agn_scene_read_file(agn_scene *scene, const char *path, const agn_read_options *options,
                               agn_error *error) {
  AGN_ENTER();
  agn_text bytes = {0};
  agn_status status = agn_read_file(&bytes, path, error);
  if (status == AGN_OK)
    status = agn_scene_read(scene, bytes.at, bytes.count, agn_file_name(path), options, error);
  agn_free(bytes.at);
  return status;
}

/* Opening saved maps. The scene is arranged again, and checked against the saved topology.
 *
 * Format 1 relies on getting the numbering of version 1.0 from its frames, sweep and insertion. Format 2
 * takes whatever numbering comes, and changes it to the saved one by the canonical order of the cells. */
#include "arrange/edit.h"
#include "base/io/file.h"
#include "base/run/host.h"
#include "scene/read/reader.h"
#include "study/query/canon.h"
#include "write/store.h"

#include <flint/fmpq_vec.h>

static const char CUT_SHORT[] = "the saved map is cut short";
static const char UNTRUE[] = "the saved map is damaged: this line is not true of its scene";

typedef struct {
  const char *at, *end;
  agn_position position; /* of the line at `at` */
  agn_text value;        /* of the line last taken */
  agn_error *error;
  uint64_t format;
} loader;

static bool refuse(loader *in, size_t lines_back, const char *cause) {
  agn_position position = in->position;
  position.line -= lines_back;
  agn_fail_at(in->error, AGN_BAD_INPUT, position, "%s", cause);
  return false;
}

static int hex_digit(const loader *in, const char *at) {
  static const char digits[] = "0123456789ABCDEF";
  const char *found = at < in->end && *at ? strchr(digits, *at) : NULL;
  return found ? (int)(found - digits) : -1;
}

static bool comes_next(const loader *in, const char *key) {
  return (size_t)(in->end - in->at) >= strlen(key) && !memcmp(in->at, key, strlen(key));
}

/* Takes the next line if it starts with `key`, and leaves the rest of it in in->value. */
static bool take(loader *in, const char *key) {
  if (!comes_next(in, key))
    return false;
  in->value.count = 0;
  agn_text_put(&in->value, "");
  for (in->at += strlen(key); in->at < in->end && *in->at != '\n'; in->at++) {
    char c = *in->at;
    if (c == '%' && hex_digit(in, in->at + 1) >= 0 && hex_digit(in, in->at + 2) >= 0) {
      c = (char)(16 * hex_digit(in, in->at + 1) + hex_digit(in, in->at + 2));
      in->at += 2;
    } else if (c == '\r') {
      continue;
    }
    agn_text_append(&in->value, &c, 1);
  }
  in->at += in->at < in->end;
  in->position.line++;
  return true;
}

/* Moves past the digits. */
static bool read_number(const char **at, uint64_t most, uint64_t *out) {
  bool valid = agn_is_digit(**at);
  for (*out = 0; valid && agn_is_digit(**at); ++*at)
    valid = !__builtin_mul_overflow(*out, 10, out) && !__builtin_add_overflow(*out, **at - '0', out);
  return valid && *out <= most;
}

static bool take_number(loader *in, const char *key, uint64_t most, uint64_t *out) {
  if (!take(in, key))
    return refuse(in, 0, "the saved map is damaged: a setting is missing here");
  const char *at = in->value.at;
  return (read_number(&at, most, out) && !*at) ||
         refuse(in, 1, "the saved map is damaged: this setting has no proper value");
}

static bool take_settings(loader *in, agn_options *options) {
  uint64_t first_shear, switched_off, incremental;
  if (!comes_next(in, AGN_SAVED_MAP_MAGIC))
    return refuse(in, 0, "this is not a saved map");
  if (!take_number(in, AGN_SAVED_MAP_MAGIC, UINT64_MAX, &in->format))
    return false;
  if (!in->format || in->format > AGN_MAP_FORMAT)
    return refuse(in, 1, "this map was saved in a later format; a newer Agnesi opens it");
  if (!take_number(in, "seed ", UINT64_MAX, &options->seed) ||
      !take_number(in, "first-shear ", UINT32_MAX, &first_shear) ||
      !take_number(in, "switched-off ", UINT32_MAX, &switched_off) ||
      !take_number(in, "incremental ", 1, &incremental))
    return false;
  options->first_shear = (unsigned)first_shear;
  options->switched_off = (unsigned)switched_off;
  options->incremental = incremental;
  options->released_frames = in->format == 1;
  bool named = take(in, "method ");
  for (options->method = AGN_METHOD_AUTO; named && options->method <= AGN_METHOD_GENERAL; options->method++)
    if (!strcmp(in->value.at, agn_method_names[options->method]))
      return true;
  return refuse(in, named, "the saved map is damaged: it names no method");
}

/* The item's own errors have positions inside its text, so they are told again at its line. */
static bool take_item(loader *in, agn_scene *scene) {
  agn_position position = {in->position.file, in->position.line - 1, 1};
  agn_error *cause = agn_error_new();
  agn_status status = agn_scene_read_item(scene, in->value.at, "item", NULL, cause);
  if (status != AGN_OK)
    agn_fail_at(in->error, status, position, "the saved map is damaged: %s", agn_error_message(cause));
  agn_error_free(cause);
  if (status == AGN_OK && take(in, "label ")) {
    agn_item *item = scene->items.at[scene->items.count - 1];
    agn_free(item->label);
    item->label = agn_copy_string(in->value.at);
  }
  return status == AGN_OK;
}

static agn_scene *take_items(loader *in) {
  agn_scene *scene = agn_scene_new();
  while (take(in, "item "))
    if (!take_item(in, scene)) {
      agn_scene_free(scene);
      return NULL;
    }
  return scene;
}

static agn_map *replay(loader *in, const agn_options *options) {
  agn_scene *scene = take(in, "arrange") || refuse(in, 0, "the saved map is damaged: its scene is missing")
                         ? take_items(in)
                         : NULL;
  agn_map *map = scene ? agn_arrange(scene, options, in->error) : NULL;
  while (map && in->format == 1 && take(in, "insert")) {
    agn_scene_free(scene);
    if (!(scene = take_items(in)) || agn_map_insert(map, scene, in->error) != AGN_OK) {
      agn_map_free(map);
      map = NULL;
    }
  }
  agn_scene_free(scene);
  return map;
}

/* A line that should be here is not. */
static bool refuse_next(loader *in) {
  return refuse(in, 0, in->at == in->end ? CUT_SHORT : UNTRUE);
}

static bool take_witnesses(loader *in, const agn_map *map, agn_ids *faces) {
  fmpq *xy = _fmpq_vec_init(2);
  bool valid = true;
  while (valid && take(in, "witness ")) {
    const char *x = in->value.at, *y = x + strcspn(x, " ");
    valid = agn_read_fmpq(xy, x, (size_t)(y - x), in->position, NULL) == AGN_OK &&
            agn_read_fmpq(xy + 1, y, strlen(y), in->position, NULL) == AGN_OK;
    agn_cell cell = valid ? agn_map_find(map, xy, xy + 1) : (agn_cell){AGN_EDGE, 0};
    *AGN_PUSH(*faces) = (uint32_t)cell.index;
    valid = cell.kind == AGN_FACE;
  }
  _fmpq_vec_clear(xy, 2);
  return valid || refuse(in, 1, UNTRUE);
}

/* Takes lines of `count` numbers in all. If `per_cell` is not 0, so many numbers in a row belong to one of
 * `count` cells, and each cell comes once. */
static bool take_list(loader *in, const char *key, size_t count, size_t per_cell, agn_ids *out) {
  bool *listed = AGN_NEW(bool, count), valid = true;
  while (valid && take(in, key))
    for (const char *at = in->value.at; valid && *at; at += *at == ' ') {
      uint64_t number;
      valid = out->count < count &&
              read_number(&at, per_cell ? per_cell * count - 1 : AGN_NIL - 1, &number) &&
              !(per_cell && listed[number / per_cell]);
      if (valid && per_cell)
        listed[number / per_cell] = true;
      if (valid)
        *AGN_PUSH(*out) = (uint32_t)number;
    }
  agn_free(listed);
  return valid ? out->count == count || refuse_next(in) : refuse(in, 1, UNTRUE);
}

static bool keeps_closed_edges_last(const agn_map *map, const agn_ids *found, const agn_ids *saved) {
  for (size_t i = 0; i < found->count && i < saved->count; i++)
    if (agn_edge_is_closed(map, found->at[i] / 2) != agn_edge_is_closed(map, saved->at[i] / 2))
      return false;
  return true;
}

static bool take_numbering(loader *in, agn_map *map) {
  const agn_map *affine = agn_map_affine(map);
  agn_ids witnesses = {0};
  agn_numbering found = {0}, saved = {0};
  bool valid = take_witnesses(in, affine, &witnesses) &&
               (agn_canonical_numbering(&found, affine, &witnesses) || refuse_next(in)) &&
               take_list(in, "vertices ", found.vertices.count, 1, &saved.vertices) &&
               take_list(in, "halves ", found.halves.count, 2, &saved.halves) &&
               (keeps_closed_edges_last(affine, &found.halves, &saved.halves) || refuse(in, 1, UNTRUE)) &&
               take_list(in, "faces ", found.faces.count, 1, &saved.faces);
  if (valid)
    agn_map_renumber(map, &found, &saved);
  agn_numbering_clear(&found);
  agn_numbering_clear(&saved);
  agn_free(witnesses.at);
  return valid;
}

/* They name the faces of the map as it was saved, so one that is now made projective does without them. */
static bool take_sources(loader *in, agn_map *map, bool was_projective) {
  agn_ids sources = {0};
  size_t count = 2 * agn_map_num_faces(was_projective ? map : agn_map_affine(map));
  bool valid = !comes_next(in, "from ") || take_list(in, "from ", count, 0, &sources);
  sources.count = was_projective == agn_map_is_projective(map) ? sources.count : 0;
  agn_map_set_sources(map, sources);
  return valid;
}

static bool matches(void *user, const char *bytes, size_t length) {
  loader *in = user;
  for (size_t i = 0; i < length; i++, in->at++) {
    in->at += in->at < in->end && *in->at == '\r';
    if (in->at == in->end || *in->at != bytes[i])
      return false;
    in->position.line += bytes[i] == '\n';
  }
  return true;
}

static bool has_saved_topology(loader *in, const agn_map *map) {
  agn_writer out;
  agn_writer_init(&out, (agn_sink){matches, in});
  agn_put_topology(&out, map);
  return agn_writer_finish(&out, NULL) == AGN_OK || refuse_next(in);
}

static bool take_end(loader *in) {
  if (!comes_next(in, "end"))
    return refuse_next(in);
  in->position.column += strlen("end");
  for (in->at += strlen("end"); in->at < in->end; in->at++) {
    if (!*in->at || !strchr(" \t\r\n", *in->at))
      return refuse(in, 0, "text follows the end of the saved map; add items with --insert");
    in->position.line += *in->at == '\n';
    in->position.column = *in->at == '\n' ? 1 : in->position.column + 1;
  }
  return true;
}

static agn_map *load(loader *in, agn_options settings) {
  if (!take_settings(in, &settings))
    return NULL;
  bool was_projective = take(in, "projective");
  settings.projective |= was_projective;
  agn_map *map = replay(in, &settings);
  if (map && (in->format == 1 || (take_numbering(in, map) && take_sources(in, map, was_projective))) &&
      has_saved_topology(in, agn_map_affine(map)) && take_end(in))
    return map;
  agn_map_free(map);
  return NULL;
}

agn_map *agn_map_load(const char *bytes, size_t length, const char *name, const agn_options *options,
                      agn_error *error) {
  AGN_ENTER();
  loader in = {bytes, bytes + length, {name ? name : "<text>", 1, 1}, .error = error};
  agn_text decoded = {0};
  const char *fault = NULL;
  // An editor or a shell may have changed the encoding.
  if (!comes_next(&in, AGN_SAVED_MAP_MAGIC) && agn_is_saved_map(bytes, length)) {
    fault = agn_decode_text(&decoded, (const unsigned char *)bytes, length);
    in.at = decoded.at;
    in.end = decoded.at + decoded.count;
  }
  for (; fault && in.at < in.end; in.at++)
    in.position.line += *in.at == '\n';
  agn_map *map = !fault || refuse(&in, 0, fault) ? load(&in, options ? *options : (agn_options){0}) : NULL;
  agn_free(in.value.at);
  agn_free(decoded.at);
  return map;
}

agn_map *agn_map_read_file(const char *path, const agn_read_options *read_options, const agn_options *options,
                           agn_error *error) {
  AGN_ENTER();
  agn_text bytes = {0};
  agn_scene *scene = agn_scene_new();
  agn_map *map = NULL;
  if (agn_read_file(&bytes, path, error) == AGN_OK) {
    if (agn_is_saved_map(bytes.at, bytes.count))
      map = agn_map_load(bytes.at, bytes.count, agn_file_name(path), options, error);
    else if (agn_scene_read(scene, bytes.at, bytes.count, agn_file_name(path), read_options, error) == AGN_OK)
      map = agn_arrange(scene, options, error);
  }
  agn_scene_free(scene);
  agn_free(bytes.at);
  return map;
}

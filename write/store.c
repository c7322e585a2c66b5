/* Saved maps. */
#include "agnesi/store.h"

#include "arrange/map.h"
#include "base/file.h"
#include "base/host.h"
#include "base/writer.h"

#include <inttypes.h>

enum { VERSION = 1 };

static const char *const METHODS[] = {"auto", "paper", "general"};

/* Control characters and '%' become %XX, so that a text stays on its line. */
static void put_escaped(agn_writer *out, const char *key, const char *text) {
  agn_put(out, key);
  for (const unsigned char *c = (const unsigned char *)text; *c; c++)
    if (*c < ' ' || *c == '%')
      agn_putf(out, "%%%02X", *c);
    else
      agn_put_char(out, (char)*c);
  agn_put_char(out, '\n');
}

static void put_index(agn_writer *out, size_t index) {
  agn_put_char(out, ' ');
  if (index == AGN_NONE)
    agn_put_char(out, '-');
  else
    agn_put_size(out, index);
}

static void put_topology(agn_writer *out, const agn_map *map) {
  const agn_subdivision *s = agn_map_subdivision(map);
  agn_putf(out, "counts %zu %zu %zu\n", agn_map_num_vertices(map), agn_map_num_edges(map),
           agn_map_num_faces(map));
  for (size_t v = 0; v < agn_map_num_vertices(map); v++)
    if (agn_vertex_face(map, v) != AGN_NONE)
      agn_putf(out, "isolated %zu %zu\n", v, agn_vertex_face(map, v));
  for (size_t e = 0; e < agn_map_num_edges(map); e++) {
    uint32_t items = agn_half_cover(s, agn_map_first_half(map, e)).items;
    agn_put(out, agn_edge_is_closed(map, e) ? "oval" : "edge");
    put_index(out, agn_edge_source(map, e));
    put_index(out, agn_edge_target(map, e));
    put_index(out, agn_edge_left(map, e));
    put_index(out, agn_edge_right(map, e));
    for (size_t i = 0; i < agn_set_size(&s->sets, items); i++)
      put_index(out, agn_set_member(&s->sets, items, i));
    agn_put_char(out, '\n');
  }
  agn_put(out, "end\n");
}

agn_status agn_map_save(const agn_map *map, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  const agn_options *options = agn_map_options(map);
  agn_writer out;
  agn_writer_init(&out, sink);
  agn_putf(&out,
           AGN_SAVED_MAP_MAGIC "%d\nseed %" PRIu64
                               "\nfirst-shear %u\nswitched-off %u\nincremental %d\nmethod %s\n",
           VERSION, options->seed, options->first_shear, options->switched_off, options->incremental,
           METHODS[options->method]);
  if (agn_map_is_projective(map))
    agn_put(&out, "projective\n");
  map = agn_map_affine(map);
  for (size_t batch = 0, i = 0; batch < agn_map_batches(map)->count; batch++) {
    agn_put(&out, batch ? "insert\n" : "arrange\n");
    for (; i < agn_map_batches(map)->at[batch]; i++) {
      put_escaped(&out, "item ", agn_scene_item_text(agn_map_scene(map), i));
      if (agn_scene_item_label(agn_map_scene(map), i))
        put_escaped(&out, "label ", agn_scene_item_label(agn_map_scene(map), i));
    }
  }
  put_topology(&out, map);
  return agn_writer_finish(&out, error);
}

typedef struct {
  const char *at, *end;
  agn_position position; /* of the line at `at` */
  agn_text value;        /* of the line last taken */
  agn_error *error;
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

/* Takes the next line if it starts with `key`, and leaves the rest of it in in->value. */
static bool take(loader *in, const char *key) {
  if ((size_t)(in->end - in->at) < strlen(key) || memcmp(in->at, key, strlen(key)) != 0)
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

static bool take_number(loader *in, const char *key, uint64_t most, uint64_t *out) {
  if (!take(in, key))
    return refuse(in, 0, "the saved map is damaged: a setting is missing here");
  bool valid = in->value.count;
  *out = 0;
  for (const char *c = in->value.at; valid && *c; c++)
    valid = *c >= '0' && *c <= '9' && !__builtin_mul_overflow(*out, 10, out) &&
            !__builtin_add_overflow(*out, *c - '0', out);
  return (valid && *out <= most) ||
         refuse(in, 1, "the saved map is damaged: this setting has no proper value");
}

static bool take_settings(loader *in, agn_options *options) {
  uint64_t version, first_shear, switched_off, incremental;
  if (!agn_is_saved_map(in->at, (size_t)(in->end - in->at)))
    return refuse(in, 0, "this is not a saved map");
  if (!take_number(in, AGN_SAVED_MAP_MAGIC, UINT64_MAX, &version))
    return false;
  if (version != VERSION)
    return refuse(in, 1, "this map was saved in a later format; a newer Agnesi opens it");
  if (!take_number(in, "seed ", UINT64_MAX, &options->seed) ||
      !take_number(in, "first-shear ", UINT32_MAX, &first_shear) ||
      !take_number(in, "switched-off ", UINT32_MAX, &switched_off) ||
      !take_number(in, "incremental ", 1, &incremental))
    return false;
  options->first_shear = (unsigned)first_shear;
  options->switched_off = (unsigned)switched_off;
  options->incremental = incremental;
  options->released_frames = true;
  bool named = take(in, "method ");
  for (options->method = AGN_METHOD_AUTO; named && options->method <= AGN_METHOD_GENERAL; options->method++)
    if (!strcmp(in->value.at, METHODS[options->method]))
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
  while (map && take(in, "insert")) {
    agn_scene_free(scene);
    if (!(scene = take_items(in)) || agn_map_insert(map, scene, in->error) != AGN_OK) {
      agn_map_free(map);
      map = NULL;
    }
  }
  agn_scene_free(scene);
  return map;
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
  put_topology(&out, map);
  return agn_writer_finish(&out, NULL) == AGN_OK ||
         refuse(in, 0,
                in->at == in->end ? "the saved map is cut short"
                                  : "the saved map is damaged: this line is not true of its scene");
}

agn_map *agn_map_load(const char *bytes, size_t length, const char *name, const agn_options *options,
                      agn_error *error) {
  AGN_ENTER();
  loader in = {bytes, bytes + length, {name ? name : "<text>", 1, 1}, .error = error};
  agn_options settings = options ? *options : (agn_options){0};
  bool understood = take_settings(&in, &settings);
  settings.projective |= understood && take(&in, "projective");
  agn_map *map = understood ? replay(&in, &settings) : NULL;
  agn_free(in.value.at);
  if (!map || has_saved_topology(&in, agn_map_affine(map)))
    return map;
  agn_map_free(map);
  return NULL;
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

/* Saving maps. */
#include "write/store.h"

#include "agnesi/edit.h"
#include "base/io/file.h"
#include "base/run/host.h"
#include "study/query/canon.h"
#include "study/region/sample.h"

#include <inttypes.h>

enum { NUMBERS_PER_LINE = 32 };

const char *const agn_method_names[] = {"auto", "paper", "general"};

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

void agn_put_topology(agn_writer *out, const agn_map *map) {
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
}

static void put_list(agn_writer *out, const char *key, const agn_ids *list) {
  for (size_t i = 0; i < list->count; i++) {
    if (i % NUMBERS_PER_LINE == 0)
      agn_put(out, key);
    put_index(out, list->at[i]);
    if ((i + 1) % NUMBERS_PER_LINE == 0 || i + 1 == list->count)
      agn_put_char(out, '\n');
  }
}

static void put_witness(agn_writer *out, const agn_map *map, uint32_t face) {
  agn_text line = {0};
  fmpq_t x, y;
  fmpq_init(x);
  fmpq_init(y);
  agn_face_sample(x, y, map, face);
  agn_text_fmpq(&line, x);
  agn_text_put(&line, " ");
  agn_text_fmpq(&line, y);
  put_escaped(out, "witness ", line.at);
  agn_free(line.at);
  fmpq_clear(x);
  fmpq_clear(y);
}

static void put_numbering(agn_writer *out, const agn_map *map) {
  agn_ids witnesses = agn_witness_faces(map);
  agn_numbering numbering = {0};
  for (size_t i = 0; i < witnesses.count && !out->failed; i++)
    put_witness(out, map, witnesses.at[i]);
  agn_canonical_numbering(&numbering, map, &witnesses);
  put_list(out, "vertices", &numbering.vertices);
  put_list(out, "halves", &numbering.halves);
  put_list(out, "faces", &numbering.faces);
  agn_numbering_clear(&numbering);
  agn_free(witnesses.at);
}

static void put_sources(agn_writer *out, const agn_map *map) {
  agn_ids sources = {0};
  for (size_t i = 0; agn_map_is_overlay(map) && i < 2 * agn_map_num_faces(map); i++)
    *AGN_PUSH(sources) = (uint32_t)agn_face_source(map, i / 2, i % 2);
  put_list(out, "from", &sources);
  agn_free(sources.at);
}

agn_status agn_map_save(const agn_map *map, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  const agn_options *options = agn_map_options(map);
  agn_writer out;
  agn_writer_init(&out, sink);
  agn_putf(&out,
           AGN_SAVED_MAP_MAGIC "%d\nseed %" PRIu64
                               "\nfirst-shear %u\nswitched-off %u\nincremental %d\nmethod %s\n",
           AGN_MAP_FORMAT, options->seed, options->first_shear, options->switched_off, options->incremental,
           agn_method_names[options->method]);
  if (agn_map_is_projective(map))
    agn_put(&out, "projective\n");
  agn_put(&out, "arrange\n");
  for (size_t i = 0; i < agn_scene_num_items(agn_map_scene(map)); i++) {
    put_escaped(&out, "item ", agn_scene_item_text(agn_map_scene(map), i));
    if (agn_scene_item_label(agn_map_scene(map), i))
      put_escaped(&out, "label ", agn_scene_item_label(agn_map_scene(map), i));
  }
  put_numbering(&out, agn_map_affine(map));
  put_sources(&out, map);
  agn_put_topology(&out, agn_map_affine(map));
  agn_put(&out, "end\n");
  return agn_writer_finish(&out, error);
}

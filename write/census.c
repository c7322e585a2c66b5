/* A census as JSON, as a sheet of pictures, and as a page. */
#include "study/census/census.h"
#include "agnesi/write.h"
#include "base/host.h"
#include "base/json.h"

#include <flint/fmpq_vec.h>

#include <inttypes.h>

enum { CELL_WIDTH = 280, CELL_HEIGHT = 330, MAX_COLUMNS = 5, CAPTION_BYTES = 44 };

static void put_json_type(agn_writer *out, const agn_census *census, size_t index, const agn_scene *example) {
  static const char *const CELLS[] = {"vertices", "edges", "faces"};
  const agn_type *type = census->types.at + index;
  const agn_family *family = census->family;
  agn_json_open(out, NULL, '{');
  agn_json_size(out, "count", type->count);
  for (int i = 0; i < 3; i++)
    agn_json_size(out, CELLS[i], type->cells[i]);
  agn_json_string(out, "form", type->form);
  agn_json_open(out, "parameters", '{');
  fmpq *values = agn_family_values(family, type->example);
  agn_text value = {0};
  for (size_t i = 0; i < family->names.count; i++) {
    value.count = 0;
    agn_text_fmpq(&value, values + i);
    agn_json_string(out, family->names.at[i], value.at); /* a name needs no escapes */
  }
  agn_free(value.at);
  _fmpq_vec_clear(values, (slong)agn_family_num_values(family) + 1);
  agn_json_close(out, '}');
  agn_json_open(out, "example", '[');
  for (size_t i = 0; i < agn_scene_num_items(example); i++)
    agn_json_string(out, NULL, agn_scene_item_text(example, i));
  agn_json_close(out, ']');
  agn_json_close(out, '}');
}

/* An earlier failure keeps its message. */
static agn_status finish(agn_writer *out, bool ok, agn_error *error) {
  agn_status status = agn_writer_finish(out, ok ? error : NULL);
  return ok ? status : error ? agn_error_status(error) : AGN_FAILED;
}

agn_status agn_census_write_json(const agn_census *census, size_t most, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_writer out;
  agn_writer_init(&out, sink);
  char *cause = agn_census_skip_cause(census);
  agn_json_open(&out, NULL, '{');
  agn_json_string(&out, "format", "agnesi-census");
  agn_json_size(&out, "version", 1);
  agn_json_bool(&out, "complete", census->shards.count == census->num_shards);
  agn_json_size(&out, "scenes", agn_census_num_scenes(census));
  agn_json_size(&out, "skipped", census->skipped.count);
  agn_json_string(&out, "skip_cause", cause);
  agn_json_size(&out, "num_types", census->types.count);
  agn_json_open(&out, "types", '[');
  bool ok = true;
  for (size_t i = 0; ok && i < FLINT_MIN(most, census->types.count); i++) {
    agn_scene *example = agn_census_type_example(census, i, error);
    if ((ok = example))
      put_json_type(&out, census, i, example);
    agn_scene_free(example);
  }
  agn_json_close(&out, ']');
  agn_json_close(&out, '}');
  agn_free(cause);
  return finish(&out, ok, error);
}

/* As an image of its own, a picture's ids and styles cannot collide with another's. */
static void put_data_address(agn_writer *out, const agn_text *svg) {
  static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  agn_put(out, "data:image/svg+xml;base64,");
  for (size_t i = 0; i < svg->count; i += 3) {
    uint32_t group = 0;
    for (size_t k = i; k < i + 3; k++)
      group = group << 8 | (k < svg->count ? (unsigned char)svg->at[k] : 0U);
    for (size_t k = 0; k < 4; k++)
      agn_put_char(out, (char)(i + k <= svg->count ? DIGITS[group >> (18 - 6 * k) & 63] : '='));
  }
}

typedef struct {
  size_t index;
  agn_text svg, heading, cells, example;
  char *parameters;
} card;

static bool make_card(card *out, const agn_census *census, const agn_picture *picture,
                      const agn_options *options, agn_error *error) {
  const agn_type *type = census->types.at + out->index;
  agn_scene *scene = agn_census_type_example(census, out->index, error);
  agn_map *map = scene ? agn_arrange(scene, options, error) : NULL;
  agn_picture *plain = agn_picture_new();
  agn_picture_set_size(plain, AGN_CENSUS_PIXELS);
  agn_picture_show(plain, AGN_PICTURE_AXES, false);
  agn_picture_show(plain, AGN_PICTURE_LEGEND, false);
  bool ok =
      map && agn_map_write_svg(map, picture ? picture : plain, agn_text_sink(&out->svg), error) == AGN_OK;
  agn_text_printf(&out->heading, "Type %zu: %" PRIu64 " scene%s", out->index + 1, type->count,
                  type->count == 1 ? "" : "s");
  agn_text_printf(&out->cells, "vertices %" PRIu64 ", edges %" PRIu64 ", faces %" PRIu64, type->cells[0],
                  type->cells[1], type->cells[2]);
  agn_text_put(&out->example, "");
  for (size_t i = 0; scene && i < agn_scene_num_items(scene); i++)
    agn_text_printf(&out->example, "%s%s", i ? "\n" : "", agn_scene_item_text(scene, i));
  out->parameters = agn_census_type_parameters(census, out->index);
  agn_picture_free(plain);
  agn_map_free(map);
  agn_scene_free(scene);
  return ok;
}

static bool put_cards(agn_writer *out, const agn_census *census, size_t count, const agn_picture *picture,
                      const agn_options *options, void (*put)(agn_writer *, card *), agn_error *error) {
  bool ok = true;
  for (size_t i = 0; ok && i < count && !out->failed; i++) {
    card c = {.index = i};
    if ((ok = make_card(&c, census, picture, options, error)))
      put(out, &c);
    void *blocks[] = {c.svg.at, c.heading.at, c.cells.at, c.example.at, c.parameters};
    for (size_t k = 0; k < sizeof blocks / sizeof *blocks; k++)
      agn_free(blocks[k]);
  }
  return ok;
}

static void put_svg_card(agn_writer *out, card *c) {
  agn_putf(out, "<g transform=\"translate(%zu %zu)\"><title>", c->index % MAX_COLUMNS * CELL_WIDTH + 10,
           c->index / MAX_COLUMNS * CELL_HEIGHT + 10);
  agn_put_xml(out, c->example.at);
  agn_putf(out, "</title><image width=\"%d\" height=\"%d\" xlink:href=\"", AGN_CENSUS_PIXELS,
           AGN_CENSUS_PIXELS);
  put_data_address(out, &c->svg);
  agn_putf(out,
           "\"/><text x=\"130\" y=\"276\" font-weight=\"bold\">%s</text><text x=\"130\" y=\"291\">%s</text>",
           c->heading.at, c->cells.at);
  agn_put(out, "<text x=\"130\" y=\"306\">");
  char *caption = *c->parameters ? c->parameters : c->example.at;
  size_t length = FLINT_MIN(strcspn(caption, "\n"), CAPTION_BYTES);
  while (length && (caption[length] & 0xC0) == 0x80)
    length--;
  bool is_cut = caption[length];
  caption[length] = '\0';
  agn_put_xml(out, caption);
  agn_put(out, is_cut ? " \u2026</text></g>\n" : "</text></g>\n");
}

agn_status agn_census_write_svg(const agn_census *census, size_t most, const agn_picture *picture,
                                const agn_options *options, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  size_t count = FLINT_MIN(most, census->types.count), cells = FLINT_MAX(count, 1);
  size_t width = FLINT_MIN(cells, MAX_COLUMNS) * CELL_WIDTH,
         height = ((cells - 1) / MAX_COLUMNS + 1) * CELL_HEIGHT;
  agn_writer out;
  agn_writer_init(&out, sink);
  agn_putf(
      &out,
      "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%zu\" "
      "height=\"%zu\" viewBox=\"0 0 %zu %zu\" font-family=\"sans-serif\" font-size=\"11\" "
      "text-anchor=\"middle\">\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
      width, height, width, height);
  bool ok = put_cards(&out, census, count, picture, options, put_svg_card, error);
  agn_put(&out, "</svg>\n");
  return finish(&out, ok, error);
}

static void put_html_card(agn_writer *out, card *c) {
  agn_putf(out, "<figure><img alt=\"The map of type %zu\" src=\"", c->index + 1);
  put_data_address(out, &c->svg);
  agn_putf(out, "\"><figcaption><b>%s</b><br>%s<br>", c->heading.at, c->cells.at);
  agn_put_xml(out, c->parameters);
  agn_put(out, "<pre>");
  agn_put_xml(out, c->example.at);
  agn_put(out, "</pre></figcaption></figure>\n");
}

agn_status agn_census_write_html(const agn_census *census, size_t most, const agn_picture *picture,
                                 const agn_options *options, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_writer out;
  agn_writer_init(&out, sink);
  agn_putf(
      &out,
      "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\">"
      "<meta name=\"viewport\" content=\"width=device-width\"><title>Census</title>\n"
      "<style>body{font:14px sans-serif;margin:2em}main{display:flex;flex-wrap:wrap;gap:2em}"
      "figure{margin:0;width:%dpx}img{width:100%%;aspect-ratio:1;object-fit:contain;border:1px solid #ddd}"
      "pre{white-space:pre-wrap;overflow-wrap:anywhere}</style>\n"
      "<h1>Census</h1><p>Types: %zu. Scenes: %" PRIu64 ", of which %" PRIu64 " skipped.%s</p><main>\n",
      AGN_CENSUS_PIXELS, census->types.count, agn_census_num_scenes(census), census->skipped.count,
      census->shards.count == census->num_shards ? "" : " Some shards are missing.");
  bool ok =
      put_cards(&out, census, FLINT_MIN(most, census->types.count), picture, options, put_html_card, error);
  agn_put(&out, "</main></html>\n");
  return finish(&out, ok, error);
}
